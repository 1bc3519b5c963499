//! The differences that the specification shows to be xmllint's.

use uom_xsd_xml::error::Error;

/// Why xmllint is wrong, if one of its known faults explains all that the refusing side says.
pub fn for_xmllint(ours: &[Error], theirs: &[&str]) -> Option<&'static str> {
    let _ = (ours, theirs);
    None
}
