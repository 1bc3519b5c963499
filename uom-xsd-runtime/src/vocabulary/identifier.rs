//! URNs and URLs that name a unit without a document behind them.

use super::{Vocabulary, energistics, epsg, look_up};
use crate::error::{Quoted, UnitError, UnitErrorKind};
use crate::meaning::Meaning;
use crate::reference::percent_decode;

const URN_STARTS: &[&str] = &[
    "urn:ogc:def:uom:",
    "urn:x-ogc:def:uom:",
    "urn:opengis:def:uom:",
];

const URL_STARTS: &[&str] = &[
    "http://www.opengis.net/def/uom/",
    "https://www.opengis.net/def/uom/",
];

/// The units of OGC's own authority, and their EPSG codes.
const OGC: &[(&str, u16)] = &[
    ("metre", 9001),
    ("degree", 9102),
    ("radian", 9101),
    ("unity", 9201),
];

/// The units of the German surveying authorities (AdV), in the Energistics grammar.
const ADV: &[(&str, &str)] = &[
    ("m", "m"),
    ("mm", "mm"),
    ("km", "km"),
    ("m2", "m2"),
    ("m3", "m3"),
    // Grad is German for degree.
    ("grad", "dega"),
    ("gon", "gon"),
    ("rad", "rad"),
    ("ms-2", "m/s2"),
    ("m2s-2", "m2/s2"),
    ("kV", "kV"),
];

/// The meaning of an identifier and a symbol to display it by, or `None` if it is in no scheme
/// that is built in.
pub(crate) fn read(identifier: &str) -> Option<Result<(Meaning, String), UnitError>> {
    let unknown = |what: &str, help: &str| {
        let message = format!("{} {what}", Quoted(identifier));
        UnitError::new(UnitErrorKind::Unknown, message)
            .with_help(format!("{help}, or give it an alias"))
    };
    if let Some(code) = strip_start(identifier, &["urn:adv:uom:"]) {
        let meaning = look_up(ADV, code).and_then(|symbol| energistics::meaning(symbol).ok());
        let found = meaning.map(|meaning| (meaning, code.to_owned()));
        return Some(found.ok_or_else(|| unknown("is not one of AdV's units", "correct it")));
    }
    let (authority, code) = split(identifier)?;
    let by_code = |code: Option<u16>| epsg::by_code(code?).ok();
    Some(match authority.to_ascii_uppercase().as_str() {
        "EPSG" => by_code(code.parse().ok())
            .ok_or_else(|| unknown("is not the code of an EPSG unit", "correct it")),
        "OGC" => by_code(look_up(OGC, code)).ok_or_else(|| {
            unknown(
                "is not one of OGC's units",
                "use `metre`, `degree`, `radian` or `unity`",
            )
        }),
        "UCUM" if is_version_or_divisor(identifier) => Err(unknown(
            "has either an empty version or a symbol that starts with a slash",
            "write the version, as in `UCUM/0/m`",
        )),
        "UCUM" => {
            let symbol = percent_decode(code);
            let meaning = super::read(&symbol, Some(Vocabulary::Ucum), &[], None);
            // No choice of vocabulary changes what this identifier means.
            meaning.map(|meaning| (meaning, symbol)).map_err(|error| {
                let help = error.help().and_then(|help| help.split(", or ").next());
                unknown(
                    &format!("names no unit, since {}", error.message()),
                    help.unwrap_or("correct it"),
                )
            })
        }
        "ISO-8601" => Err(unknown(
            "names a calendar, not a unit",
            "read the value as a date",
        )),
        _ => Err(unknown(
            "is of an authority that is not built in",
            "use EPSG, OGC or UCUM",
        )),
    })
}

/// `UCUM//m` may be the metre, or one per metre.
fn is_version_or_divisor(identifier: &str) -> bool {
    strip_start(identifier, URL_STARTS).is_some_and(|rest| strip_start(rest, &["UCUM//"]).is_some())
}

/// The error for a URI that is in no built-in scheme and names no definition.
pub(crate) fn unknown_scheme(identifier: &str) -> UnitError {
    let message = format!(
        "{} is not an identifier of a known unit",
        Quoted(identifier)
    );
    UnitError::new(UnitErrorKind::Unknown, message)
        .with_help("give it an alias, or register a resolver")
}

/// The authority and the code. The version between them is optional, and changes nothing.
fn split(identifier: &str) -> Option<(&str, &str)> {
    if let Some(code) = strip_start(identifier, &["EPSG:"]) {
        return Some(("EPSG", code.strip_prefix(':').unwrap_or(code)));
    }
    let (rest, separator) = match strip_start(identifier, URN_STARTS) {
        Some(rest) => (rest, ':'),
        None => (strip_start(identifier, URL_STARTS)?, '/'),
    };
    let (authority, rest) = rest.split_once(separator)?;
    let is_version = |text: &str| {
        // A UCUM symbol has slashes of its own, and the 1 of `1/s` is no version.
        let may_be_a_factor = separator == '/' && authority.eq_ignore_ascii_case("UCUM");
        text.bytes()
            .all(|byte| byte.is_ascii_digit() || byte == b'.')
            && (!may_be_a_factor || text == "0" || text.contains('.'))
    };
    let versioned = rest
        .split_once(separator)
        .filter(|(version, _)| is_version(version));
    Some((authority, versioned.map_or(rest, |(_, code)| code)))
}

fn strip_start<'a>(text: &'a str, starts: &[&str]) -> Option<&'a str> {
    starts.iter().find_map(|start| {
        let (head, rest) = text.split_at_checked(start.len())?;
        head.eq_ignore_ascii_case(start).then_some(rest)
    })
}
