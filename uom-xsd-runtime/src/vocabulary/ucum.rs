//! UCUM. The library parses and holds the atoms; the algebra is ours, since UCUM takes a mole
//! for a number and allows no offset unit or bel in a compound.

use octofhir_ucum::{Number, SpecialKind, UnitExpr, UnitRecord};

use super::{Refusal, energistics, look_up};
use crate::conversion::Conversion;
use crate::dimension::{Axis, Dimension};
use crate::error::UnitError;
use crate::meaning::Meaning;

/// An everyday symbol that UCUM reads as something else.
pub(crate) struct Misleading {
    pub atom: &'static str,
    /// What UCUM takes it for.
    pub reading: &'static str,
    meant: &'static str,
}

const fn misleading(atom: &'static str, reading: &'static str, meant: &'static str) -> Misleading {
    Misleading {
        atom,
        reading,
        meant,
    }
}

/// Refused everywhere, inside compounds too.
static NEVER_MEANT: &[Misleading] = &[
    misleading("ft", "femtotonne", "[ft_i]"),
    misleading("kt", "kilotonne", "[kn_i]"),
    misleading("ct", "centitonne", "[car_m]"),
    misleading("at", "attotonne", "att"),
    misleading("cu", "centidalton", "dam-1"),
    misleading("mph", "milliphot", "[mi_i]/h"),
    misleading("kph", "kilophot", "km/h"),
    misleading("pH", "picohenry", "[pH]"),
];

/// Refused alone, where nobody chose UCUM.
static DOUBTFUL: &[Misleading] = &[
    misleading("C", "coulomb", "Cel"),
    misleading("F", "farad", "[degF]"),
    misleading("nm", "nanometre", "[nmi_i]"),
];

/// Atoms whose dimension UCUM's own table does not tell, in the Energistics grammar.
const REDEFINED: &[(&str, &str)] = &[
    ("mol", "mol"),
    ("eq", "mol"),
    ("osm", "mol"),
    ("kat", "mol/s"),
    ("U", "umol/min"),
    ("bit", "bit"),
    ("By", "byte"),
    ("B", "B"),
    ("Cel", "degC"),
    ("[degF]", "degF"),
    ("[degR]", "degR"),
    ("deg", "dega"),
];

/// Levels over another reference of the same quantity, and the bels to add.
const LEVELS: &[(&str, (&str, f64))] = &[
    ("B[kW]", ("B[W]", 3.0)),
    ("B[mV]", ("B[V]", -6.0)),
    ("B[uV]", ("B[V]", -12.0)),
    ("B[10.nV]", ("B[V]", -16.0)),
];

pub(super) fn misleading_if_assumed(symbol: &str) -> Option<&'static Misleading> {
    let annotated = symbol
        .strip_suffix('}')
        .and_then(|rest| rest.split_once('{'));
    let atom = annotated
        .filter(|(_, note)| !note.contains('}'))
        .map_or(symbol, |(atom, _)| atom);
    DOUBTFUL.iter().find(|doubtful| doubtful.atom == atom)
}

/// `symbol` with each misleading atom replaced by what was probably meant.
pub(super) fn as_meant(symbol: &str) -> String {
    if let Some(doubtful) = misleading_if_assumed(symbol) {
        return doubtful.meant.to_owned();
    }
    let respell = |piece: &str| {
        let atom = piece.trim_end_matches(['.', '/', '(', ')', '{']);
        let atom = atom.trim_end_matches(|c: char| c.is_ascii_digit() || c == '-' || c == '+');
        let rest = &piece[atom.len()..];
        match NEVER_MEANT
            .iter()
            .find(|misleading| misleading.atom == atom)
        {
            Some(Misleading { meant, .. }) if meant.contains('/') && atom != symbol => {
                format!("({meant}){rest}")
            }
            Some(Misleading { meant, .. }) => format!("{meant}{rest}"),
            None => piece.to_owned(),
        }
    };
    symbol
        .split_inclusive(['.', '/', '(', ')', '{'])
        .map(respell)
        .collect()
}

pub(super) fn meaning(symbol: &str) -> Result<Meaning, Refusal> {
    // The library takes an empty expression for unity.
    if symbol.is_empty() || symbol.contains(char::is_whitespace) && !symbol.contains('{') {
        return Err(Refusal::Unknown);
    }
    evaluate(&octofhir_ucum::parse_expression(symbol).map_err(|_| Refusal::Unknown)?)
}

/// The codes of the atoms.
pub(super) fn atoms() -> impl Iterator<Item = &'static str> {
    octofhir_ucum::get_all_units()
        .iter()
        .map(|record| record.code)
}

fn evaluate(expression: &UnitExpr) -> Result<Meaning, Refusal> {
    Ok(match expression {
        UnitExpr::Symbol(symbol) => simple_unit(symbol)?,
        UnitExpr::Numeric(number) => scaled(Meaning::ONE, *number, 0)?,
        UnitExpr::Annotation(_) => Meaning::ONE,
        UnitExpr::Annotated(inner, _) | UnitExpr::Power(inner, 1) => evaluate(inner)?,
        UnitExpr::Power(base, exponent) => Meaning::ONE.times(&evaluate(base)?, *exponent)?,
        UnitExpr::Reciprocal(divisor) => Meaning::ONE.times(&evaluate(divisor)?, -1)?,
        UnitExpr::Quotient(dividend, divisor) => {
            evaluate(dividend)?.times(&evaluate(divisor)?, -1)?
        }
        UnitExpr::Product(factors) => {
            let mut product = Meaning::ONE;
            for factor in factors {
                product = product.times(&evaluate(factor)?, 1)?;
            }
            product
        }
    })
}

/// An atom, with or without a prefix.
fn simple_unit(symbol: &str) -> Result<Meaning, Refusal> {
    if let Some(misleading) = NEVER_MEANT
        .iter()
        .find(|misleading| misleading.atom == symbol)
    {
        return Err(Refusal::Misleading(misleading));
    }
    if let Some(record) = octofhir_ucum::find_unit(symbol) {
        return atom(record);
    }
    for prefix in octofhir_ucum::get_all_prefixes() {
        let record = symbol
            .strip_prefix(prefix.symbol)
            .and_then(octofhir_ucum::find_unit);
        if let Some(record) = record.filter(|record| record.is_metric) {
            return Ok(scaled(atom(record)?, prefix.factor, 0)?);
        }
    }
    Err(Refusal::Unknown)
}

fn atom(record: &UnitRecord) -> Result<Meaning, Refusal> {
    let own_class = |code: &str| Meaning::own_class(format!("ucum {code}"), code.to_owned());
    if let Some(definition) = look_up(REDEFINED, record.code) {
        return energistics::meaning(definition);
    }
    if let Some((base, bels)) = look_up(LEVELS, record.code) {
        return Ok(own_class(base).reached_by(Conversion::formula(bels, 1.0, 1.0, 0.0)?)?);
    }
    if record.special == SpecialKind::Reaumur {
        return Ok(energistics::meaning("degC")?.scaled(5.0, 4.0)?);
    }
    if record.special == SpecialKind::PH {
        return Ok(Meaning::base(Axis::Acidity));
    }
    if record.special.is_special() {
        return Ok(own_class(record.code));
    }
    let [length, time, mass, angle, temperature, charge, luminous] = record.dim.0;
    let exponents = [
        length,
        mass,
        time + charge,
        charge,
        temperature,
        0,
        luminous,
        angle,
    ];
    let mut meaning = match Dimension::from_exponents(&exponents) {
        lone if lone == Dimension::along(Axis::TemperatureDifference) => {
            Meaning::base(Axis::Temperature)
        }
        dimension => Meaning::coherent(dimension),
    };
    for &(code, exponent) in record.arbitrary {
        meaning = meaning.times(&own_class(code), exponent)?;
    }
    // UCUM's base is the gram.
    Ok(scaled(meaning, record.factor, -3 * i32::from(mass))?)
}

/// `meaning` times `factor` times ten to the `power`.
fn scaled(meaning: Meaning, factor: Number, power: i32) -> Result<Meaning, UnitError> {
    let (digits, exponent) = factor.to_integer_and_exponent();
    let decimal = format!("{digits}e{}", exponent.saturating_add(power));
    meaning.scaled(decimal.parse().unwrap_or(f64::NAN), 1.0)
}
