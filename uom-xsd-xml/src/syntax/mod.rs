//! Turns bytes into well-formed, namespace-resolved XML events.
