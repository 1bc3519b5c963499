//! Measures that may hold a code word where a number would stand.

use std::cmp::Ordering;
use std::fmt;

use super::{Quantity, carried_unit, carry, display, shared_api};
use crate::dimension::dim;
use crate::error::{Quoted, UnitError, UnitErrorKind};
use crate::unit::{Accuracy, TargetUnit, Unit, UnitData, UnitOf};

/// A bare number, or a code word such as `GND`.
#[derive(Clone, Debug, PartialEq)]
pub enum CodedValue {
    /// A number, in the unit of its measure.
    Number(f64),
    /// A word, which is no number.
    Word(String),
}

impl CodedValue {
    fn to(&self, from: &UnitData, to: &UnitData, accuracy: Accuracy) -> Result<f64, UnitError> {
        match self {
            Self::Number(value) => from.convert(*value, to, accuracy),
            Self::Word(word) => {
                let message = format!("{} is a code word, not a number", Quoted(word));
                let error = UnitError::new(UnitErrorKind::InvalidValue, message);
                Err(error.with_help("test for it with `word`"))
            }
        }
    }

    fn carry(&self, from: &UnitData, to: &UnitData) -> Result<Self, UnitError> {
        match self {
            Self::Number(value) => carry(*value, from, to).map(Self::Number),
            Self::Word(_) => Ok(self.clone()),
        }
    }

    fn equals(&self, unit: &UnitData, other: &Self, other_unit: &UnitData) -> bool {
        match (self, other) {
            (Self::Number(x), Self::Number(y)) => {
                unit.compare(*x, other_unit, *y) == Some(Ordering::Equal)
            }
            _ => self == other,
        }
    }
}

impl From<f64> for CodedValue {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<&str> for CodedValue {
    fn from(word: &str) -> Self {
        Self::Word(word.to_owned())
    }
}

impl From<String> for CodedValue {
    fn from(word: String) -> Self {
        Self::Word(word)
    }
}

impl fmt::Display for CodedValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            // A precision is meant for numbers, and would cut a word short.
            Self::Word(word) => f.write_str(word),
        }
    }
}

/// A number or a code word, with its unit: AIXM's `<upperLimit uom="FT">GND</upperLimit>`.
///
/// ```
/// use uom_xsd_runtime::units::{FOOT, METRE};
/// use uom_xsd_runtime::{Coded, dim};
///
/// assert_eq!(Coded::<dim::Length>::new(1250.0, FOOT).to(METRE)?, 381.0);
/// let ground = Coded::<dim::Length>::new("GND", FOOT);
/// assert_eq!(ground.word(), Some("GND"));
/// assert!(ground.to(METRE).is_err());
/// # Ok::<(), uom_xsd_runtime::UnitError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Coded<D = dim::Any> {
    value: CodedValue,
    unit: Unit<D>,
}

shared_api!(Coded, value);

impl<D: dim::Kind> Coded<D> {
    /// A number or a word in `unit`.
    pub fn new(value: impl Into<CodedValue>, unit: impl UnitOf<D>) -> Self {
        Self {
            value: value.into(),
            unit: unit.into_unit(),
        }
    }

    /// The quantity, unless this is a word.
    pub fn quantity(&self) -> Option<Quantity<D>> {
        match self.value {
            CodedValue::Number(value) => Some(Quantity::new(value, self.unit.clone())),
            CodedValue::Word(_) => None,
        }
    }

    /// The word, unless this is a number.
    pub fn word(&self) -> Option<&str> {
        match &self.value {
            CodedValue::Number(_) => None,
            CodedValue::Word(word) => Some(word),
        }
    }

    /// The number or word as it was written, whatever its unit.
    pub fn raw_value(&self) -> &CodedValue {
        &self.value
    }

    /// Whether this is a number, and one of the reader's null values.
    pub fn is_null(&self) -> bool {
        matches!(self.value, CodedValue::Number(value) if self.unit.data().is_null(value))
    }

    /// The number in `unit`. Fails for a word, and where [`Quantity::to`] does.
    pub fn to(&self, unit: impl TargetUnit<D>) -> Result<f64, UnitError> {
        self.value
            .to(self.unit.data(), unit.target().data(), Accuracy::Exact)
    }

    /// As [`to`](Self::to), but accepts rough conversions, best guesses and flight levels.
    pub fn to_approximate(&self, unit: impl TargetUnit<D>) -> Result<f64, UnitError> {
        self.value.to(
            self.unit.data(),
            unit.target().data(),
            Accuracy::Approximate,
        )
    }

    /// The same in another unit. A word or a null value stays as it is.
    pub fn convert(&self, unit: impl TargetUnit<D>) -> Result<Self, UnitError> {
        let value = self.value.carry(self.unit.data(), unit.target().data())?;
        let unit = Unit::adopt(unit.target().erase());
        Ok(Self {
            value,
            unit: carried_unit(&self.unit, unit),
        })
    }
}

impl<D: dim::Kind> From<Quantity<D>> for Coded<D> {
    fn from(quantity: Quantity<D>) -> Self {
        Self::new(quantity.raw_value(), quantity.unit().clone())
    }
}

impl<D> Default for Coded<D> {
    fn default() -> Self {
        Self {
            value: CodedValue::Number(0.0),
            unit: Unit::missing(),
        }
    }
}

/// Numbers are equal if their quantities are, and words whatever their units.
impl<D> PartialEq for Coded<D> {
    fn eq(&self, other: &Self) -> bool {
        self.value
            .equals(self.unit.data(), &other.value, other.unit.data())
    }
}

/// The number and the unit, or the word alone.
impl<D> fmt::Display for Coded<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.value {
            CodedValue::Number(value) => display(&[value], self.unit.data(), f),
            word => word.fmt(f),
        }
    }
}

/// A list of numbers and code words in one unit, such as GML's `MeasureOrNilReasonListType`.
#[derive(Clone, Debug)]
pub struct CodedList<D = dim::Any> {
    values: Vec<CodedValue>,
    unit: Unit<D>,
}

shared_api!(CodedList, values);

impl<D: dim::Kind> CodedList<D> {
    /// `values` in `unit`.
    pub fn new(values: impl Into<Vec<CodedValue>>, unit: impl UnitOf<D>) -> Self {
        Self {
            values: values.into(),
            unit: unit.into_unit(),
        }
    }

    /// The numbers in `unit`, with `None` for each word and null value.
    pub fn to(&self, unit: impl TargetUnit<D>) -> Result<Vec<Option<f64>>, UnitError> {
        self.numbers(unit.target().data(), Accuracy::Exact)
    }

    /// As [`to`](Self::to), but accepts rough conversions, best guesses and flight levels.
    pub fn to_approximate(&self, unit: impl TargetUnit<D>) -> Result<Vec<Option<f64>>, UnitError> {
        self.numbers(unit.target().data(), Accuracy::Approximate)
    }

    fn numbers(&self, to: &UnitData, accuracy: Accuracy) -> Result<Vec<Option<f64>>, UnitError> {
        let from = self.unit.data();
        let number = |value: &CodedValue| match *value {
            CodedValue::Number(value) if !from.is_null(value) => {
                from.convert(value, to, accuracy).map(Some)
            }
            _ => Ok(None),
        };
        self.values.iter().map(number).collect()
    }

    /// The same list in another unit. Words and null values stay as they are.
    pub fn convert(&self, unit: impl TargetUnit<D>) -> Result<Self, UnitError> {
        let (from, to) = (self.unit.data(), unit.target().data());
        let values = self
            .values
            .iter()
            .map(|value| value.carry(from, to))
            .collect::<Result<_, _>>()?;
        let unit = Unit::adopt(unit.target().erase());
        Ok(Self {
            values,
            unit: carried_unit(&self.unit, unit),
        })
    }

    /// The numbers and words as they were written, whatever their unit.
    pub fn raw_values(&self) -> &[CodedValue] {
        &self.values
    }

    /// How many items there are.
    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// Whether there are no items.
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// The item at `index`.
    pub fn get(&self, index: usize) -> Option<Coded<D>> {
        Some(Coded::new(
            self.values.get(index)?.clone(),
            self.unit.clone(),
        ))
    }

    /// Each item with the unit.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Coded<D>> + DoubleEndedIterator {
        self.values
            .iter()
            .map(|value| Coded::new(value.clone(), self.unit.clone()))
    }
}

impl<D> Default for CodedList<D> {
    fn default() -> Self {
        Self {
            values: Vec::new(),
            unit: Unit::missing(),
        }
    }
}

/// Lists are equal if their items are.
impl<D> PartialEq for CodedList<D> {
    fn eq(&self, other: &Self) -> bool {
        let mut pairs = self.values.iter().zip(&other.values);
        self.values.len() == other.values.len()
            && pairs.all(|(ours, theirs)| ours.equals(self.unit.data(), theirs, other.unit.data()))
    }
}

impl<D> fmt::Display for CodedList<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(&self.values, self.unit.data(), f)
    }
}
