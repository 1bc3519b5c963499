//! One number with its unit.

use std::cmp::Ordering;
use std::fmt;

use super::{carried_unit, carry, display, shared_api};
use crate::dimension::dim;
use crate::error::UnitError;
use crate::unit::{Accuracy, TargetUnit, Unit, UnitOf};

/// A number with its unit, of the dimension `D`.
///
/// ```
/// use uom_xsd_runtime::Length;
/// use uom_xsd_runtime::units::{FOOT, INCH, METRE};
///
/// let height = Length::new(3.0, FOOT);
/// assert_eq!(height.to(METRE)?, 0.9144);
/// assert_eq!(height.to_string(), "3 ft");
/// assert!(height == Length::new(36.0, INCH) && height < Length::new(1.0, METRE));
/// # Ok::<(), uom_xsd_runtime::UnitError>(())
/// ```
///
/// A unit of another dimension does not compile:
///
/// ```compile_fail,E0277
/// # use uom_xsd_runtime::{Length, units::{DEGREE, FOOT}};
/// Length::new(3.0, FOOT).to(DEGREE);
/// ```
///
/// Quantities are compared across units, to within the rounding of the conversion. One that does
/// not convert equals only the same number in the same unit. The default is zero with no unit.
#[derive(Clone, Debug)]
pub struct Quantity<D = dim::Any> {
    value: f64,
    unit: Unit<D>,
}

/// A [`Quantity`] whose dimension is known only at run time.
pub type Measure = Quantity<dim::Any>;

shared_api!(Quantity, value);

impl<D: dim::Kind> Quantity<D> {
    /// `value` in `unit`.
    #[inline]
    pub fn new(value: f64, unit: impl UnitOf<D>) -> Self {
        Self {
            value,
            unit: unit.into_unit(),
        }
    }

    /// The value in `unit`.
    ///
    /// # Errors
    ///
    /// If either unit is missing, unresolved, approximate or not a scale; if they measure
    /// different things; or if the value is null or at the pole of the conversion.
    #[inline]
    pub fn to(&self, unit: impl TargetUnit<D>) -> Result<f64, UnitError> {
        self.unit
            .data()
            .convert(self.value, unit.target().data(), Accuracy::Exact)
    }

    /// As [`to`](Self::to), but accepts rough conversions, best guesses and flight levels.
    pub fn to_approximate(&self, unit: impl TargetUnit<D>) -> Result<f64, UnitError> {
        self.unit
            .data()
            .convert(self.value, unit.target().data(), Accuracy::Approximate)
    }

    /// The value in the unit's [base](Unit::base). Fails as [`to`](Self::to) does.
    pub fn to_base(&self) -> Result<f64, UnitError> {
        self.unit.data().base_value(self.value, Accuracy::Exact)
    }

    /// As [`to_base`](Self::to_base), but accepts approximate units.
    pub fn to_base_approximate(&self) -> Result<f64, UnitError> {
        self.unit
            .data()
            .base_value(self.value, Accuracy::Approximate)
    }

    /// The same quantity in another unit. Fails as [`to`](Self::to) does, but a null value
    /// stays null.
    pub fn convert(&self, unit: impl TargetUnit<D>) -> Result<Self, UnitError> {
        let value = carry(self.value, self.unit.data(), unit.target().data())?;
        let unit = Unit::adopt(unit.target().erase());
        Ok(Self {
            value,
            unit: carried_unit(&self.unit, unit),
        })
    }

    /// The number as it was written, whatever its unit.
    pub fn raw_value(&self) -> f64 {
        self.value
    }

    /// Whether the number is one of the reader's null values, such as -999.25.
    pub fn is_null(&self) -> bool {
        self.unit.data().is_null(self.value)
    }
}

impl<D> Default for Quantity<D> {
    fn default() -> Self {
        Self {
            value: 0.0,
            unit: Unit::missing(),
        }
    }
}

impl<D> PartialEq for Quantity<D> {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl<D> PartialOrd for Quantity<D> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.unit
            .data()
            .compare(self.value, other.unit.data(), other.value)
    }
}

/// The number and the unit. Width and precision apply to the number.
impl<D> fmt::Display for Quantity<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(&[self.value], self.unit.data(), f)
    }
}
