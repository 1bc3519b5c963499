//! The one streaming validator, which walks a grammar.
