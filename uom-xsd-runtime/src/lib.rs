//! Units, vocabularies, conversion and unit references for uom-xsd.
