//! What belongs to XSD 1.1, and the `vc:` attributes that hide it from an XSD 1.0 processor.

use uom_xsd_xml::grammar::Builtin;
use uom_xsd_xml::syntax::Tokenizer;

use super::Tag;
use crate::schema::XSD;

/// The namespace of the `vc:` attributes.
pub(super) const VERSIONING: &str = "http://www.w3.org/2007/XMLSchema-versioning";

/// The cure for any construct of XSD 1.1.
pub(in crate::schema) const ONLY_1_0: &str =
    "only XSD 1.0 is supported: remove it, or mark its element with `vc:minVersion=\"1.1\"`";

pub(super) fn is_1_1_element(local: &str) -> bool {
    matches!(
        local,
        "alternative"
            | "assert"
            | "assertion"
            | "defaultOpenContent"
            | "explicitTimezone"
            | "openContent"
            | "override"
    )
}

pub(super) fn is_1_1_attribute(local: &str) -> bool {
    matches!(
        local,
        "defaultAttributes"
            | "defaultAttributesApply"
            | "inheritable"
            | "notNamespace"
            | "notQName"
            | "xpathDefaultNamespace"
    )
}

pub(in crate::schema) fn is_1_1_type(local: &str) -> bool {
    matches!(
        local,
        "anyAtomicType" | "dateTimeStamp" | "dayTimeDuration" | "error" | "yearMonthDuration"
    )
}

/// Whether a `vc:` attribute tells an XSD 1.0 processor to ignore its element.
pub(super) fn hides(attribute: &str, value: &str, tokenizer: &Tokenizer<'_>) -> bool {
    let version = || value.trim().parse::<f64>().ok();
    let all = |is_known: fn(&str) -> bool| {
        value.split_ascii_whitespace().all(|name| {
            let (prefix, local) = name.split_once(':').unwrap_or(("", name));
            tokenizer.resolve_prefix(prefix) == Some(XSD) && is_known(local)
        })
    };
    let is_type =
        |local: &str| local == "anyType" || Builtin::ALL.iter().any(|b| b.name() == local);
    let is_facet = |local: &str| Tag::named(local).is_some_and(Tag::is_facet);
    match attribute {
        "minVersion" => version().is_some_and(|version| version > 1.0),
        "maxVersion" => version().is_some_and(|version| version <= 1.0),
        "typeAvailable" => !all(is_type),
        "typeUnavailable" => all(is_type),
        "facetAvailable" => !all(is_facet),
        "facetUnavailable" => all(is_facet),
        _ => false,
    }
}
