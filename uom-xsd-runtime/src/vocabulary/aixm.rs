//! The symbols of AIXM's own value types.

use super::{Refusal, energistics, look_up};
use crate::error::{UnitError, UnitErrorKind};
use crate::meaning::{Form, Meaning};

/// Each symbol, and what it is in the Energistics grammar.
pub(super) const SYMBOLS: &[(&str, &str)] = &[
    ("M", "m"),
    ("KM", "km"),
    ("CM", "cm"),
    ("MM", "mm"),
    ("FT", "ft"),
    ("IN", "in"),
    ("MI", "mi"),
    ("NM", "mi[naut]"),
    ("FL", "100 ft"),
    ("SM", "10 m"),
    ("HR", "h"),
    ("MIN", "min"),
    ("SEC", "s"),
    ("HZ", "Hz"),
    ("KHZ", "kHz"),
    ("MHZ", "MHz"),
    ("GHZ", "GHz"),
    ("CD", "cd"),
    ("PA", "Pa"),
    ("HPA", "hPa"),
    ("MPA", "MPa"),
    ("PSI", "psi"),
    ("BAR", "bar"),
    ("TORR", "torr"),
    ("ATM", "atm"),
    ("M_SEC", "m/s"),
    ("M_MIN", "m/min"),
    ("KM_H", "km/h"),
    ("FT_SEC", "ft/s"),
    ("FT_MIN", "ft/min"),
    ("MPH", "mi/h"),
    ("KT", "knot"),
    // Only its dimension counts.
    ("MACH", "m/s"),
    ("C", "degC"),
    ("F", "degF"),
    ("K", "K"),
    ("KG", "kg"),
    ("T", "t"),
    ("LB", "lbm"),
    ("TON", "ton[US]"),
];

pub(super) fn meaning(symbol: &str) -> Result<Meaning, Refusal> {
    if symbol == "OTHER" || symbol.starts_with("OTHER:") {
        let message = "AIXM uses it for any unit outside its lists";
        return Err(UnitError::new(UnitErrorKind::Unknown, message).into());
    }
    let form = match symbol {
        "FL" | "SM" => Form::FlightLevel,
        "MACH" => Form::Mach,
        _ => Form::Exact,
    };
    let definition = look_up(SYMBOLS, symbol).ok_or(Refusal::Unknown)?;
    Ok(energistics::meaning(definition)?.with_form(form))
}
