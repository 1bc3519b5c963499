//! The derive macros of uom-xsd.
