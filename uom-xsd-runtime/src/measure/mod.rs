//! Values with their units.

mod any;
mod coded;
mod list;
mod quantity;

use std::fmt;

pub use any::AnyMeasure;
pub use coded::{Coded, CodedList, CodedValue};
pub use list::QuantityList;
pub use quantity::{Measure, Quantity};

use crate::error::UnitError;
use crate::unit::{Accuracy, Unit, UnitData};

/// What the four shapes of measure have in common. `$value` is the field beside `unit`.
macro_rules! shared_api {
    ($shape:ident, $value:ident) => {
        impl<D: dim::Kind> $shape<D> {
            /// The unit, which may be missing or unresolved.
            pub fn unit(&self) -> &Unit<D> {
                &self.unit
            }

            /// The same, with its dimension known only at run time.
            pub fn erase(&self) -> $shape {
                $shape {
                    $value: Clone::clone(&self.$value),
                    unit: self.unit.erase(),
                }
            }

            /// Retypes without failing: a unit of another dimension becomes an unresolved one.
            #[doc(hidden)]
            #[inline]
            pub fn adopt(untyped: $shape) -> Self {
                Self {
                    $value: untyped.$value,
                    unit: Unit::adopt(untyped.unit),
                }
            }
        }

        impl $shape {
            /// The same, with the dimension `E` in its type.
            /// Fails if the unit is unresolved or measures something else.
            pub fn typed<E: dim::Kind>(&self) -> Result<$shape<E>, UnitError> {
                Ok($shape {
                    unit: self.unit.typed()?,
                    $value: Clone::clone(&self.$value),
                })
            }
        }

        impl<D: dim::Known> From<$shape<D>> for $shape {
            fn from(typed: $shape<D>) -> Self {
                Self {
                    $value: typed.$value,
                    unit: typed.unit.into(),
                }
            }
        }

        impl<D: dim::Known> TryFrom<$shape> for $shape<D> {
            type Error = UnitError;

            fn try_from(untyped: $shape) -> Result<Self, UnitError> {
                Ok(Self {
                    unit: untyped.unit.typed()?,
                    $value: untyped.$value,
                })
            }
        }
    };
}
use shared_api;

/// `value` for a measure that moves from one unit to another. A null value stays as it is.
fn carry(value: f64, from: &UnitData, to: &UnitData) -> Result<f64, UnitError> {
    if from.is_null(value) {
        return Ok(value);
    }
    from.convert(value, to, Accuracy::Exact)
}

/// The unit of a measure that has moved from `from` to `to`: it keeps its own null values.
fn carried_unit<D, E>(from: &Unit<D>, to: Unit<E>) -> Unit<E> {
    to.with_null_values(&from.data().null_values)
}

/// Writes the values, each with the formatter's options, and then the unit.
fn display<T: fmt::Display>(
    values: &[T],
    unit: &UnitData,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    for (index, value) in values.iter().enumerate() {
        if index > 0 {
            f.write_str(" ")?;
        }
        value.fmt(f)?;
    }
    match unit.label() {
        "" | "1" => Ok(()),
        label if matches!(label, "°" | "′" | "″") || label.starts_with("°/") => {
            f.write_str(label)
        }
        label => write!(f, " {label}"),
    }
}
