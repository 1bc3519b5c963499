//! The units of the EPSG Dataset, which is owned by IOGP and provided as is under its terms of
//! use (<https://epsg.org/terms-of-use.html>). The factors are numerically equivalent to EPSG's.

use super::{Refusal, energistics, look_up};
use crate::meaning::{Form, Meaning};

/// The abbreviations in appendix B of OGC 01-044r2 and the angles of its appendix D, with their
/// codes. Its `mil` is left out, since a circle may have 6,000, 6,300 or 6,400 of them.
pub(super) const ABBREVIATIONS: &[(&str, u16)] = &[
    ("m", 9001),
    ("ft", 9002),
    ("ftUS", 9003),
    ("ftCla", 9005),
    ("f", 9014),
    ("NM", 9030),
    ("GLM", 9031),
    ("chUS", 9033),
    ("lkUS", 9034),
    ("miUS", 9035),
    ("km", 9036),
    ("rad", 9101),
    ("deg", 9102),
    ("min", 9103),
    ("sec", 9104),
    ("grad", 9105),
];

/// Each code that is a scale, and what it is in the Energistics grammar. Where codes mean the
/// same, the first is the one to write.
#[rustfmt::skip]
pub(super) const SCALES: &[(u16, &str)] = &[
    (9001, "m"), (9002, "ft"), (9003, "ft[US]"), (9005, "ft[Cla]"), (9014, "fathom"),
    (9030, "mi[naut]"), (9031, "m[Ger]"), (9033, "chain[US]"), (9034, "link[US]"), (9035, "mi[US]"),
    (9036, "km"), (9037, "yd[Cla]"), (9038, "chain[Cla]"), (9039, "link[Cla]"),
    (9040, "yd[Se]"), (9041, "ft[Se]"), (9042, "chain[Se]"), (9043, "link[Se]"),
    (9050, "yd[BnA]"), (9051, "ft[BnA]"), (9052, "chain[BnA]"), (9053, "link[BnA]"),
    (9060, "yd[BnB]"), (9061, "ft[BnB]"), (9062, "chain[BnB]"), (9063, "link[BnB]"),
    (9070, "ft[Br65]"), (9080, "ft[Ind]"), (9081, "ft[Ind37]"), (9082, "ft[Ind62]"), (9083, "ft[Ind75]"),
    (9084, "yd[Ind]"), (9085, "yd[Ind37]"), (9086, "yd[Ind62]"), (9087, "yd[Ind75]"),
    (9093, "mi"), (9094, "ft[GC]"), (9095, "ft[Br36]"), (9096, "yd"), (9097, "chain"), (9098, "link"),
    (9099, "yd[SeT]"), (9300, "ft[SeT]"), (9301, "chain[SeT]"), (9302, "link[SeT]"),
    (9101, "rad"), (9102, "dega"), (9103, "mina"), (9104, "seca"), (9105, "gon"), (9106, "gon"),
    (9109, "urad"), (9112, "cgr"), (9113, "ccgr"), (9114, "mila"), (9122, "dega"),
    (9201, "1"), (9202, "ppm"), (9203, "1"),
    (9204, "330 ft[US]"), (9205, "165 ft[US]"), (9206, "82.5 ft[US]"), (9207, "37.5 m"),
    (9208, "25 m"), (9209, "12.5 m"), (9210, "6.25 m"), (9211, "3.125 m"),
    (1024, "1"), (1025, "mm"), (1026, "m/s"), (1027, "mm/a[t]"), (1028, "1E-9 1"), (1029, "a[t]"),
    (1030, "1E-9 1/a[t]"), (1031, "mseca"), (1032, "mseca/a[t]"), (1033, "cm"), (1034, "cm/a[t]"),
    (1035, "rad/s"), (1036, "1/s"), (1040, "s"), (1041, "ppm/a[t]"), (1042, "m/a[t]"), (1043, "seca/a[t]"),
];

pub(crate) const PACKED_DMS: u16 = 9110;

/// The other sexagesimal and hemisphere notations.
pub(super) const NOTATIONS: &[u16] = &[9107, 9108, 9111, 9115, 9116, 9117, 9118, 9119, 9120, 9121];

pub(super) fn abbreviation(symbol: &str) -> Result<Meaning, Refusal> {
    let code = look_up(ABBREVIATIONS, symbol).ok_or(Refusal::Unknown)?;
    Ok(by_code(code)?.0)
}

/// The unit with this code, and a symbol to display it by.
pub(super) fn by_code(code: u16) -> Result<(Meaning, String), Refusal> {
    if let Some((_, definition)) = SCALES.iter().find(|(listed, _)| *listed == code) {
        let is_plain = definition
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || byte == b'/');
        let label = match *definition {
            "dega" => "°".to_owned(),
            "mina" => "′".to_owned(),
            "seca" => "″".to_owned(),
            _ if is_plain || definition.ends_with("[US]") && code < 9204 => {
                (*definition).to_owned()
            }
            _ => format!("EPSG:{code}"),
        };
        return Ok((energistics::meaning(definition)?, label));
    }
    let form = match code {
        PACKED_DMS => Form::PackedDms,
        _ if NOTATIONS.contains(&code) => Form::Notation(code),
        _ => return Err(Refusal::Unknown),
    };
    Ok((
        energistics::meaning("dega")?.with_form(form),
        format!("EPSG:{code}"),
    ))
}
