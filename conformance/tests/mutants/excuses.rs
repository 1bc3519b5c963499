//! The differences from xmllint that are understood.

use uom_xsd_xml::error::Error;

const LONG_NUMBER: &str = "xmllint holds 24 digits at most, but integers and decimals have no such \
     bound (XSD 1.0 part 2, 3.2.3 and 3.3.13)";
const WHITE_SPACE: &str = "xmllint does not collapse the white space around some values, which \
     every type but the strings does (XSD 1.0 part 2, 4.3.6)";
const ID_REFERENCE: &str = "xmllint does not look for the id that an IDREF names (XSD 1.0 part 1, \
     3.3.4, Validation Root Valid)";
const BRACKETS: &str = "we allow brackets anywhere in an xs:anyURI, on purpose: GML 3.1 and OGC \
     02-007r4 give `uom` that type, and UCUM's symbols have them";

/// The reason for a difference, if one explains all that the refusing side says.
pub fn for_difference(ours: &[Error], theirs: &[String]) -> Option<&'static str> {
    if !ours.is_empty() {
        let dangles = |error: &Error| error.message().starts_with("no element has the id");
        return ours.iter().all(dangles).then_some(ID_REFERENCE);
    }
    let reasons: Option<Vec<_>> = theirs.iter().map(|message| for_refusal(message)).collect();
    reasons?.pop()
}

fn for_refusal(message: &str) -> Option<&'static str> {
    let (before, ty) = (message.split_once("' is not a valid value of the "))
        .or_else(|| message.split_once("' has no corresponding namespace declaration"))?;
    let value = before.rsplit_once(" '")?.1;
    let digits = value.trim().bytes().filter(u8::is_ascii_digit).count();
    if value.starts_with(' ') && value.trim() != "" {
        Some(WHITE_SPACE)
    } else if digits > 24 && value.parse::<f64>().is_ok() {
        Some(LONG_NUMBER)
    } else if value.contains(['[', ']']) && (ty.contains("URI") || !ty.starts_with("atomic")) {
        Some(BRACKETS)
    } else {
        None
    }
}
