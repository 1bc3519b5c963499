//! Units and kinds of quantity by their English names.

use super::{energistics, look_up};
use crate::dimension::Dimension;
use crate::meaning::Meaning;

/// Names in the singular, and what they are in the Energistics grammar.
#[rustfmt::skip]
const UNITS: &[(&str, &str)] = &[
    ("metre", "m"), ("meter", "m"), ("mètre", "m"), ("kilogram", "kg"), ("kilogramme", "kg"),
    ("second", "s"), ("ampere", "A"), ("kelvin", "K"), ("degree kelvin", "K"), ("mole", "mol"),
    ("candela", "cd"), ("radian", "rad"), ("steradian", "sr"), ("hertz", "Hz"), ("newton", "N"),
    ("pascal", "Pa"), ("joule", "J"), ("watt", "W"), ("coulomb", "C"), ("volt", "V"), ("farad", "F"),
    ("ohm", "ohm"), ("siemens", "S"), ("weber", "Wb"), ("tesla", "T"), ("henry", "H"), ("lumen", "lm"),
    ("lux", "lx"), ("becquerel", "Bq"), ("gray", "Gy"), ("sievert", "Sv"), ("katal", "kat"),
    ("unity", "1"), ("one", "1"), ("euclid", "1"),
    // Units outside the SI, which must not be taken for the SI unit with the same initial.
    ("celsius", "degC"), ("centigrade", "degC"), ("degree celsius", "degC"), ("degree centigrade", "degC"),
    ("fahrenheit", "degF"), ("degree fahrenheit", "degF"), ("rankine", "degR"), ("degree rankine", "degR"),
    ("kilometre", "km"), ("kilometer", "km"), ("centimetre", "cm"), ("centimeter", "cm"),
    ("millimetre", "mm"), ("millimeter", "mm"), ("foot", "ft"), ("feet", "ft"), ("inch", "in"),
    ("inches", "in"), ("yard", "yd"), ("mile", "mi"), ("statute mile", "mi"), ("nautical mile", "mi[naut]"),
    ("fathom", "fathom"), ("furlong", "fur[US]"), ("chain", "chain"), ("angstrom", "angstrom"),
    ("acre", "acre"), ("are", "100 m2"), ("hectare", "ha"), ("litre", "L"), ("liter", "L"), ("barrel", "bbl"),
    ("gram", "g"), ("tonne", "t"), ("metric ton", "t"), ("pound", "lbm"), ("minute", "min"), ("hour", "h"),
    ("day", "d"), ("week", "wk"), ("year", "a"), ("annum", "a"), ("degree", "dega"), ("arc second", "seca"),
    ("arc minute", "mina"), ("arcsecond", "seca"), ("knot", "knot"), ("bar", "bar"), ("calorie", "cal[th]"),
    ("curie", "Ci"), ("percent", "%"), ("per cent", "%"), ("bel", "B"), ("decibel", "dB"), ("cumec", "m3/s"),
];

/// Words that mark a name as that of a unit outside the SI, whatever else it says.
const FOREIGN_WORDS: &[&str] = &[
    "celsius",
    "centigrade",
    "fahrenheit",
    "foot",
    "feet",
    "inch",
    "mile",
    "ton",
    "gallon",
    "pound",
    "month",
    "mach",
    "arc",
    "legal",
    "gauge",
    "survey",
];

#[rustfmt::skip]
const PREFIXES: &[(&str, i32)] = &[
    ("pico", -12), ("nano", -9), ("micro", -6), ("milli", -3), ("centi", -2), ("deci", -1),
    ("deca", 1), ("deka", 1), ("hecto", 2), ("kilo", 3), ("mega", 6), ("giga", 9), ("tera", 12),
];

/// Kinds of quantity beside the names of the common dimensions, and a unit of each.
#[rustfmt::skip]
const KINDS: &[(&str, &str)] = &[
    ("distance", "m"), ("depth", "m"), ("height", "m"), ("plane angle", "rad"), ("duration", "s"),
    ("thermodynamic temperature", "K"), ("delta temperature", "deltaK"),
    ("temperature interval", "deltaK"), ("velocity", "m/s"), ("angular velocity", "rad/s"),
    ("scale", "1"), ("scale factor", "1"), ("dimensionless", "1"), ("charge", "C"), ("current", "A"),
    ("capacitance", "F"), ("inductance", "H"), ("conductance", "S"), ("magnetic flux", "Wb"),
    ("electric potential", "V"), ("torque", "J"), ("work", "J"), ("stress", "Pa"),
    ("absorbed dose", "Gy"), ("illuminance", "lx"), ("luminous flux", "lm"),
];

fn words(name: &str) -> Vec<String> {
    let spaced = name.to_lowercase().replace('/', " per ");
    let words = spaced
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty());
    words.map(str::to_owned).collect()
}

/// The unit with this name, such as `Metres per second squared`. A single letter is no name.
pub(crate) fn meaning(name: &str) -> Option<Meaning> {
    const MAX_WORDS: usize = 8;
    let words = words(name);
    if words.is_empty() || words.len() > MAX_WORDS {
        return None;
    }
    simple(&words).or_else(|| compound(&words))
}

fn simple(words: &[String]) -> Option<Meaning> {
    let singular: Vec<&str> = words
        .iter()
        .map(|word| word.strip_suffix('s').unwrap_or(word))
        .collect();
    let first_singular = [
        &singular[..1],
        &words[1..].iter().map(String::as_str).collect::<Vec<_>>(),
    ]
    .concat();
    let forms = [
        words.join(" "),
        singular.join(" "),
        first_singular.join(" "),
    ];
    let listed = |form: &str| energistics::meaning(look_up(UNITS, form)?).ok();
    let prefixed = |form: &str| {
        let mut prefixes = PREFIXES.iter();
        prefixes
            .find_map(|(prefix, power)| listed(form.strip_prefix(prefix)?)?.prefixed(*power).ok())
    };
    (forms.iter().find_map(|form| listed(form)))
        .or_else(|| forms.iter().find_map(|form| prefixed(form)))
}

fn compound(words: &[String]) -> Option<Meaning> {
    let mut factors: Vec<(Meaning, i32)> = Vec::new();
    let (mut sign, mut power) = (1, 1);
    for word in words {
        match word.as_str() {
            "per" => sign = -1,
            "square" => power = 2,
            "cubic" => power = 3,
            "squared" => factors.last_mut()?.1 *= 2,
            "cubed" => factors.last_mut()?.1 *= 3,
            _ => factors.push((
                simple(std::slice::from_ref(word))?,
                sign * std::mem::replace(&mut power, 1),
            )),
        }
    }
    if factors.is_empty() || power != 1 {
        return None;
    }
    factors
        .iter()
        .try_fold(Meaning::ONE, |product, (unit, power)| {
            product.times(unit, *power).ok()
        })
}

/// Whether the name, though it may be unknown, is plainly that of a unit outside the SI.
pub(crate) fn is_foreign(name: &str) -> bool {
    let is_foreign = |word: &str| FOREIGN_WORDS.contains(&word);
    let words = words(name);
    // As in `millimetre of mercury`.
    let is_other_unit = matches!(&*words, [first, of, ..] if of == "of"
        && simple(std::slice::from_ref(first)).is_some_and(|unit| !unit.is_coherent()));
    let is_standard_volume =
        |pair: &[String]| matches!(&*pair[0], "standard" | "normal") && pair[1] == "cubic";
    is_other_unit
        || words.windows(2).any(is_standard_volume)
        || (words.iter())
            .any(|word| is_foreign(word) || word.strip_suffix('s').is_some_and(is_foreign))
}

/// Whether a text speaks of a temperature, or of degrees of some kind: `°C`, `degF`.
pub(crate) fn tells_of_temperature(text: &str) -> bool {
    let starts = ["deg", "temp", "celsius", "centigrade", "fahrenheit"];
    text.contains(['°', 'º', '℃', '℉'])
        || (words(text).iter()).any(|word| starts.iter().any(|start| word.starts_with(start)))
}

/// The dimension of the kind of quantity with this name, such as `plane angle`.
pub(crate) fn kind(name: &str) -> Option<Dimension> {
    let name = words(name).join(" ");
    Dimension::named(&name)
        .or_else(|| Some(energistics::meaning(look_up(KINDS, &name)?).ok()?.dimension))
}
