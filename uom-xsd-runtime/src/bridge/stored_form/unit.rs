//! The stored form of a unit.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::definition::StoredDefinition;
use super::is_false;
use super::measure::{Number, numbers, plain};
use super::problem::StoredProblem;
use crate::conversion::Conversion;
use crate::dimension::{AXES, Dimension, SI_AXES, dim};
use crate::error::{Quoted, UnitError, UnitErrorKind};
use crate::meaning::{Class, Form, MAX_EXPONENT, Meaning};
use crate::reference::Definition;
use crate::unit::{Origin, State, Unit, UnitData};
use crate::vocabulary::PACKED_DMS;

#[rustfmt::skip]
const AXIS_NAMES: [&str; AXES] = [
    "length", "mass", "time", "current", "temperature_difference", "amount", "luminous_intensity",
    "angle", "temperature", "level", "information", "frequency_interval", "api_gamma_ray",
    "api_neutron", "api_gravity", "standard_volume_15c", "standard_volume_0c", "gas_unit", "acidity",
];

#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "a unit with its meaning")]
struct StoredUnit {
    #[serde(skip_serializing_if = "Option::is_none")]
    spelling: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    display: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    dimension: Option<BTreeMap<String, f64>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    classes: Vec<StoredClass>,
    #[serde(skip_serializing_if = "Option::is_none")]
    to_base: Option<[f64; 4]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    form: Option<StoredForm>,
    #[serde(skip_serializing_if = "Option::is_none")]
    problem: Option<StoredProblem>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    null_values: Vec<Number>,
    #[serde(skip_serializing_if = "is_false")]
    implied: bool,
    #[serde(skip_serializing_if = "is_false")]
    external: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    definition: Option<StoredDefinition>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    via: Vec<StoredDefinition>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredClass {
    key: String,
    symbol: String,
    exponent: i32,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum StoredForm {
    Rough,
    Guess,
    FlightLevel,
    Mach,
    Epsg(u16),
}

impl<D> Serialize for Unit<D> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let data = self.data();
        let display = data
            .label
            .as_deref()
            .filter(|label| Some(*label) != self.spelling());
        let mut stored = StoredUnit {
            spelling: self.spelling().map(str::to_owned),
            display: display.map(str::to_owned),
            null_values: numbers(&data.null_values),
            implied: self.is_implied(),
            external: matches!(data.origin, Origin::External),
            definition: self.definition().map(StoredDefinition::from),
            ..StoredUnit::default()
        };
        if let Origin::Local(passed) = &data.origin {
            stored.via = passed
                .iter()
                .map(|definition| StoredDefinition::from(&**definition))
                .collect();
        }
        match &data.state {
            State::Resolved(meaning) => stored.set_meaning(meaning),
            State::Unresolved(problem) => stored.problem = Some(problem.into()),
            State::Missing => {}
        }
        stored.serialize(serializer)
    }
}

/// Fails if the unit is of another dimension.
impl<'de, D: dim::Kind> Deserialize<'de> for Unit<D> {
    fn deserialize<R: Deserializer<'de>>(deserializer: R) -> Result<Self, R::Error> {
        let stored = StoredUnit::deserialize(deserializer)?;
        let is_implied = stored.implied;
        let data = stored.restore().map_err(de::Error::custom)?;
        if let Some(misfit) = D::DIMENSION.and_then(|expected| data.misfit(expected)) {
            return Err(de::Error::custom(misfit.message()));
        }
        let unit = Self::from_data(data);
        Ok(if is_implied { unit.implied() } else { unit })
    }
}

impl StoredUnit {
    fn set_meaning(&mut self, meaning: &Meaning) {
        let axes = AXIS_NAMES
            .iter()
            .zip(meaning.dimension.halves)
            .filter(|(_, halves)| *halves != 0);
        self.dimension = Some(
            axes.map(|(name, halves)| (name.to_string(), f64::from(halves) / 2.0))
                .collect(),
        );
        let stored = |Class {
                          key,
                          symbol,
                          exponent,
                      }| StoredClass {
            key,
            symbol,
            exponent,
        };
        self.classes = meaning.classes.iter().cloned().map(stored).collect();
        self.to_base = Some(meaning.to_base.terms());
        self.form = match meaning.form {
            Form::Exact => None,
            Form::Rough => Some(StoredForm::Rough),
            Form::Guess => Some(StoredForm::Guess),
            Form::FlightLevel => Some(StoredForm::FlightLevel),
            Form::Mach => Some(StoredForm::Mach),
            Form::PackedDms => Some(StoredForm::Epsg(PACKED_DMS)),
            Form::Notation(code) => Some(StoredForm::Epsg(code)),
        };
    }

    fn restore(self) -> Result<UnitData, UnitError> {
        let state = match (&self.spelling, &self.dimension, self.to_base, self.problem) {
            (None, None, None, None) => State::Missing,
            (Some(_), None, None, Some(problem)) => State::Unresolved(problem.into()),
            (Some(_), Some(exponents), Some([a, b, c, d]), None) => State::Resolved(Meaning {
                dimension: restore_dimension(exponents)?,
                classes: restore_classes(self.classes)?,
                to_base: Conversion::formula(a, b, c, d)?.in_range()?,
                form: restore_form(self.form),
            }),
            _ => {
                let message = "a unit needs a `spelling`, with either `dimension` and `to_base` or a `problem`";
                return Err(invalid(message));
            }
        };
        let definition = |stored| Definition::try_from(stored).map(Arc::new);
        let via: Vec<_> = self
            .via
            .into_iter()
            .map(definition)
            .collect::<Result<_, _>>()?;
        let origin = match self.external {
            true => Origin::External,
            false if via.is_empty() => Origin::Symbol,
            false => Origin::Local(via),
        };
        Ok(UnitData {
            state,
            spelling: self.spelling.map(Into::into),
            label: self.display.map(Into::into),
            definition: self.definition.map(definition).transpose()?,
            origin,
            null_values: plain(&self.null_values),
        })
    }
}

fn restore_dimension(exponents: &BTreeMap<String, f64>) -> Result<Dimension, UnitError> {
    let mut dimension = Dimension::NONE;
    for (name, exponent) in exponents {
        let axis = AXIS_NAMES.iter().position(|known| known == name);
        let axis =
            axis.ok_or_else(|| invalid(format!("{} is not a base quantity", Quoted(name))))?;
        let halves = (exponent * 2.0) as i8;
        if f64::from(halves) != exponent * 2.0 || (axis >= SI_AXES && halves % 2 != 0) {
            return Err(invalid(format!(
                "`{name}` cannot have the exponent {exponent}"
            )));
        }
        dimension.halves[axis] = halves;
    }
    Ok(dimension)
}

fn restore_classes(stored: Vec<StoredClass>) -> Result<Vec<Class>, UnitError> {
    let class = |StoredClass {
                     key,
                     symbol,
                     exponent,
                 }| Class {
        key,
        symbol,
        exponent,
    };
    let mut classes: Vec<Class> = stored.into_iter().map(class).collect();
    classes.sort_by(|x, y| x.key.cmp(&y.key));
    if classes
        .iter()
        .any(|class| !(1..=MAX_EXPONENT).contains(&class.exponent.saturating_abs()))
    {
        return Err(invalid("the exponent of a class is zero or out of range"));
    }
    Ok(classes)
}

fn restore_form(stored: Option<StoredForm>) -> Form {
    match stored {
        None => Form::Exact,
        Some(StoredForm::Rough) => Form::Rough,
        Some(StoredForm::Guess) => Form::Guess,
        Some(StoredForm::FlightLevel) => Form::FlightLevel,
        Some(StoredForm::Mach) => Form::Mach,
        Some(StoredForm::Epsg(PACKED_DMS)) => Form::PackedDms,
        Some(StoredForm::Epsg(code)) => Form::Notation(code),
    }
}

fn invalid(message: impl Into<String>) -> UnitError {
    UnitError::new(UnitErrorKind::InvalidDefinition, message)
}
