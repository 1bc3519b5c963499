//! Which units the compiler lets a measure be made of, and converted to.

use super::Unit;
use crate::dimension::dim::{Any, Kind, Known};

mod sealed {
    pub trait Sealed {}

    impl<D> Sealed for super::Unit<D> {}

    impl<U: Sealed> Sealed for &U {}
}

/// A unit, or a reference to one, that a measure of the dimension `D` can be made of: a
/// `Unit<D>`, or any unit if `D` is [`Any`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a unit of `{D}`",
    label = "expected a unit of `{D}`",
    note = "constants are in the module `units`; check a parsed unit with `unit.typed()?`"
)]
pub trait UnitOf<D>: sealed::Sealed + Clone {
    #[doc(hidden)]
    fn into_unit(self) -> Unit<D>;
}

#[diagnostic::do_not_recommend]
impl<D: Kind> UnitOf<D> for Unit<D> {
    #[inline]
    fn into_unit(self) -> Unit<D> {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<D: Known> UnitOf<Any> for Unit<D> {
    fn into_unit(self) -> Unit {
        self.retype()
    }
}

#[diagnostic::do_not_recommend]
impl<D, U: UnitOf<D>> UnitOf<D> for &U {
    fn into_unit(self) -> Unit<D> {
        U::clone(self).into_unit()
    }
}

/// A unit, or a reference to one, that a measure of the dimension `D` can be converted to.
///
/// The compiler refuses a unit of another dimension. Where either is [`Any`], the check is made
/// at run time.
#[diagnostic::on_unimplemented(
    message = "a measure of `{D}` cannot be converted to `{Self}`",
    label = "expected a unit of `{D}`",
    note = "constants are in the module `units`; `Unit::parse` reads a symbol"
)]
pub trait TargetUnit<D>: sealed::Sealed {
    #[doc(hidden)]
    type Dimension;

    #[doc(hidden)]
    fn target(&self) -> &Unit<Self::Dimension>;
}

macro_rules! target_unit {
    ($bound:ident: $from:ty => $to:ty) => {
        #[diagnostic::do_not_recommend]
        impl<D: $bound> TargetUnit<$from> for Unit<$to> {
            type Dimension = $to;

            #[inline]
            fn target(&self) -> &Self {
                self
            }
        }
    };
}

target_unit!(Kind: D => D);
target_unit!(Known: D => Any);
target_unit!(Known: Any => D);

#[diagnostic::do_not_recommend]
impl<D, U: TargetUnit<D>> TargetUnit<D> for &U {
    type Dimension = U::Dimension;

    #[inline]
    fn target(&self) -> &Unit<U::Dimension> {
        U::target(self)
    }
}
