//! The uom-xsd command: generate bindings, check documents, list measures, vendor schemas.
