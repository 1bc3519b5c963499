//! The lists of symbols that are built in.

mod advice;
mod aixm;
mod atoms;
mod energistics;
mod epsg;
pub(crate) mod identifier;
pub(crate) mod names;
mod posc;
mod spelling;
mod ucum;

use std::fmt;
use std::str::FromStr;

#[cfg(feature = "serde")]
pub(crate) use epsg::PACKED_DMS;
pub(crate) use spelling::spellings;

use crate::dimension::Dimension;
use crate::error::{Quoted, UnitError, UnitErrorKind};
use crate::meaning::Meaning;

/// The longest symbol, in bytes. This also bounds nesting and the number of factors.
const MAX_SYMBOL_LENGTH: usize = 128;

/// A list of unit symbols. A symbol means something only within one: `C` is Celsius in AIXM and
/// the coulomb in UCUM.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Vocabulary {
    /// `ucum`: case-sensitive UCUM, for GML, SWE and IWXXM. `[ft_i]`, `Cel`, `W/(m.K)`.
    Ucum,
    /// `posc`: WITSML and PRODML 1.x. `dega`, `ftUS`, `galUS/min`.
    Posc,
    /// `energistics`: WITSML, PRODML and RESQML 2.x. `ft[US]`, `W/(m.deltaK)`, `1000 ft3`.
    Energistics,
    /// `aixm`: AIXM's own value types. `FT`, `KT`, `KM_H`, `FL`.
    Aixm,
    /// `epsg`: the abbreviations of OGC 01-044r2, appendix B. `ftUS`, `ftCla`, `NM`.
    Epsg,
}

/// How namespaces begin, after `http://` or `https://`.
const NAMESPACES: &[(&str, Vocabulary)] = &[
    ("www.opengis.net/gml", Vocabulary::Ucum),
    ("www.opengis.net/citygml/", Vocabulary::Ucum),
    ("www.opengis.net/swe", Vocabulary::Ucum),
    ("www.opengis.net/sensorml/", Vocabulary::Ucum),
    ("www.opengis.net/sensorML/", Vocabulary::Ucum),
    ("www.opengis.net/om/", Vocabulary::Ucum),
    ("www.opengis.net/waterml", Vocabulary::Ucum),
    ("icao.int/iwxxm/", Vocabulary::Ucum),
    ("www.witsml.org/schemas/", Vocabulary::Posc),
    ("www.prodml.org/schemas/", Vocabulary::Posc),
    ("www.resqml.org/schemas/", Vocabulary::Posc),
    (
        "www.energistics.org/energyml/data/",
        Vocabulary::Energistics,
    ),
    ("www.aixm.aero/schema/", Vocabulary::Aixm),
];

impl Vocabulary {
    /// Every vocabulary.
    pub const ALL: &[Self] = &[
        Self::Ucum,
        Self::Posc,
        Self::Energistics,
        Self::Aixm,
        Self::Epsg,
    ];

    /// The vocabulary that the standard with this namespace prescribes.
    /// With `None`, UCUM is only assumed.
    pub fn of_namespace(uri: &str) -> Option<Self> {
        let rest = uri
            .strip_prefix("http://")
            .or_else(|| uri.strip_prefix("https://"))?;
        let found = NAMESPACES.iter().find(|(start, _)| rest.starts_with(start));
        found.map(|&(_, vocabulary)| vocabulary)
    }

    /// The name, such as `ucum`.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Ucum => "ucum",
            Self::Posc => "posc",
            Self::Energistics => "energistics",
            Self::Aixm => "aixm",
            Self::Epsg => "epsg",
        }
    }

    /// What `symbol` means here. The error is bare of advice.
    pub(crate) fn meaning(self, symbol: &str) -> Result<Meaning, Refusal> {
        if symbol.len() > MAX_SYMBOL_LENGTH {
            let message = format!("a symbol has at most {MAX_SYMBOL_LENGTH} bytes");
            return Err(UnitError::new(UnitErrorKind::Limit, message).into());
        }
        match self {
            Self::Ucum => ucum::meaning(symbol),
            Self::Posc => posc::meaning(symbol),
            Self::Energistics => energistics::meaning(symbol),
            Self::Aixm => aixm::meaning(symbol),
            Self::Epsg => epsg::abbreviation(symbol),
        }
    }
}

/// Why a vocabulary gives a symbol no meaning.
pub(crate) enum Refusal {
    Unknown,
    Misleading(&'static ucum::Misleading),
    /// It has this meaning, which is not of the dimension that is expected.
    Misfit(Meaning),
    Faulty(UnitError),
}

impl From<UnitError> for Refusal {
    fn from(error: UnitError) -> Self {
        Self::Faulty(error)
    }
}

/// What `symbol` means in a field of the vocabulary `field`, where `None` assumes UCUM. The user's
/// `chosen` vocabularies replace UCUM, and the first that reads the symbol as `expected` wins.
pub(crate) fn read(
    symbol: &str,
    field: Option<Vocabulary>,
    chosen: &[Vocabulary],
    expected: Option<Dimension>,
) -> Result<Meaning, UnitError> {
    let own = [field.unwrap_or(Vocabulary::Ucum)];
    let replaceable = own == [Vocabulary::Ucum];
    let tried = if replaceable && !chosen.is_empty() {
        chosen
    } else {
        &own
    };
    let assumed = field.is_none() && chosen.is_empty();
    let attempt = |vocabulary: Vocabulary| {
        if assumed && let Some(misleading) = ucum::misleading_if_assumed(symbol) {
            return Err(Refusal::Misleading(misleading));
        }
        match vocabulary.meaning(symbol)? {
            meaning if expected.is_none_or(|expected| meaning.is(expected)) => Ok(meaning),
            meaning => Err(Refusal::Misfit(meaning)),
        }
    };
    attempt(tried[0]).or_else(|refusal| {
        let later = tried[1..]
            .iter()
            .find_map(|&vocabulary| attempt(vocabulary).ok());
        later.ok_or_else(|| {
            advice::Case {
                symbol,
                tried,
                replaceable,
                expected,
            }
            .explain(refusal)
        })
    })
}

/// The value beside `key` in a table.
fn look_up<T: Copy>(table: &[(&str, T)], key: &str) -> Option<T> {
    table
        .iter()
        .find(|(symbol, _)| *symbol == key)
        .map(|&(_, value)| value)
}

impl FromStr for Vocabulary {
    type Err = UnitError;

    fn from_str(name: &str) -> Result<Self, UnitError> {
        let found = Self::ALL
            .iter()
            .find(|vocabulary| vocabulary.as_str() == name);
        found.copied().ok_or_else(|| {
            UnitError::new(
                UnitErrorKind::Unknown,
                format!("{} is not a vocabulary", Quoted(name)),
            )
            .with_help("choose `ucum`, `posc`, `energistics`, `aixm` or `epsg`")
        })
    }
}

impl fmt::Display for Vocabulary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}
