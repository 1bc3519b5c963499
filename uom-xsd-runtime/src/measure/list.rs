//! Numbers that share a unit.

use std::cmp::Ordering;
use std::fmt;

use super::{Quantity, carried_unit, carry, display, shared_api};
use crate::dimension::dim;
use crate::error::UnitError;
use crate::unit::{Accuracy, TargetUnit, Unit, UnitOf};

/// A list of numbers in one unit, of the dimension `D`.
///
/// ```
/// use uom_xsd_runtime::units::{FOOT, INCH};
/// use uom_xsd_runtime::{QuantityList, dim};
///
/// let lengths = QuantityList::<dim::Length>::new([1.0, 2.5], FOOT);
/// assert_eq!(lengths.to(INCH)?, [12.0, 30.0]);
/// # Ok::<(), uom_xsd_runtime::UnitError>(())
/// ```
#[derive(Clone, Debug)]
pub struct QuantityList<D = dim::Any> {
    values: Vec<f64>,
    unit: Unit<D>,
}

shared_api!(QuantityList, values);

impl<D: dim::Kind> QuantityList<D> {
    /// `values` in `unit`.
    pub fn new(values: impl Into<Vec<f64>>, unit: impl UnitOf<D>) -> Self {
        Self {
            values: values.into(),
            unit: unit.into_unit(),
        }
    }

    /// The values in `unit`. Fails if [`Quantity::to`] does for any of them; go through
    /// [`iter`](Self::iter) to step over null values.
    pub fn to(&self, unit: impl TargetUnit<D>) -> Result<Vec<f64>, UnitError> {
        let (from, to) = (self.unit.data(), unit.target().data());
        self.each(|value| from.convert(value, to, Accuracy::Exact))
    }

    /// As [`to`](Self::to), but accepts rough conversions, best guesses and flight levels.
    pub fn to_approximate(&self, unit: impl TargetUnit<D>) -> Result<Vec<f64>, UnitError> {
        let (from, to) = (self.unit.data(), unit.target().data());
        self.each(|value| from.convert(value, to, Accuracy::Approximate))
    }

    /// The same list in another unit. Null values stay null.
    pub fn convert(&self, unit: impl TargetUnit<D>) -> Result<Self, UnitError> {
        let values = self.each(|value| carry(value, self.unit.data(), unit.target().data()))?;
        let unit = Unit::adopt(unit.target().erase());
        Ok(Self {
            values,
            unit: carried_unit(&self.unit, unit),
        })
    }

    fn each(&self, convert: impl Fn(f64) -> Result<f64, UnitError>) -> Result<Vec<f64>, UnitError> {
        let mut converted = Vec::with_capacity(self.values.len());
        for &value in &self.values {
            converted.push(convert(value)?);
        }
        Ok(converted)
    }

    /// The numbers as they were written, whatever their unit.
    pub fn raw_values(&self) -> &[f64] {
        &self.values
    }

    /// How many numbers there are.
    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// Whether there are no numbers.
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// The quantity at `index`.
    pub fn get(&self, index: usize) -> Option<Quantity<D>> {
        Some(Quantity::new(*self.values.get(index)?, self.unit.clone()))
    }

    /// Each number with the unit.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Quantity<D>> + DoubleEndedIterator {
        self.values
            .iter()
            .map(|&value| Quantity::new(value, self.unit.clone()))
    }
}

impl<D> Default for QuantityList<D> {
    fn default() -> Self {
        Self {
            values: Vec::new(),
            unit: Unit::missing(),
        }
    }
}

/// Lists are equal if their quantities are.
impl<D> PartialEq for QuantityList<D> {
    fn eq(&self, other: &Self) -> bool {
        let (ours, theirs) = (self.unit.data(), other.unit.data());
        let equal = |(&x, &y)| ours.compare(x, theirs, y) == Some(Ordering::Equal);
        self.values.len() == other.values.len() && self.values.iter().zip(&other.values).all(equal)
    }
}

impl<D> fmt::Display for QuantityList<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(&self.values, self.unit.data(), f)
    }
}
