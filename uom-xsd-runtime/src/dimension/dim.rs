//! Dimensions as types: the `D` of [`Quantity<D>`](crate::Quantity) and [`Unit<D>`](crate::Unit).

use std::fmt::Debug;

use super::Dimension;
pub use super::common::markers::*;

pub(super) mod sealed {
    pub trait Sealed {}
}

/// A marker type of this module.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a dimension",
    note = "the dimensions are in the module `dim`, such as `dim::Length`"
)]
pub trait Kind: sealed::Sealed + Copy + Debug + PartialEq + Send + Sync + 'static {
    /// The dimension, or `None` for [`Any`].
    const DIMENSION: Option<Dimension>;
}

/// A dimension that is known while compiling: every [`Kind`] but [`Any`].
pub trait Known: Kind {}

/// A dimension that is known only at run time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Any;

impl sealed::Sealed for Any {}

impl Kind for Any {
    const DIMENSION: Option<Dimension> = None;
}

macro_rules! by_exponents {
    ($($axis:ident)*) => {
        /// A dimension that has no marker of its own, by its exponents: `Of<1, 0, -3>` is m/s³.
        ///
        /// Where there is a named marker, use it: `Of<1>` is not the type [`Length`].
        /// Bit *n* of `ROOTS` adds one half to the *n*th of the first seven exponents.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct Of<$(const $axis: i8 = 0),*>;

        impl<$(const $axis: i8),*> sealed::Sealed for Of<$($axis),*> {}

        impl<$(const $axis: i8),*> Known for Of<$($axis),*> {}

        impl<$(const $axis: i8),*> Kind for Of<$($axis),*> {
            const DIMENSION: Option<Dimension> = Some(Dimension::from_exponents(&[$($axis),*]));
        }
    };
}

by_exponents! {
    LENGTH MASS TIME CURRENT TEMPERATURE_DIFFERENCE AMOUNT LUMINOUS_INTENSITY ANGLE TEMPERATURE
    LEVEL INFORMATION FREQUENCY_INTERVAL API_GAMMA_RAY API_NEUTRON API_GRAVITY
    STANDARD_VOLUME_15C STANDARD_VOLUME_0C GAS_UNIT ACIDITY ROOTS
}
