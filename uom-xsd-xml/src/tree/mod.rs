//! A generic element tree, for content that the schema leaves open.
