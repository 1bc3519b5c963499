//! The unit-of-measure types of the OGC and POSC recommendations, as XSD files for uom-xsd.
