//! Writes typed values as XML.
