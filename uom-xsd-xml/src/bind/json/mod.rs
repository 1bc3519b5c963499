//! `Serialize` and `Deserialize` for generated types, through the same reflection as XML.
//!
//! serde's derives would multiply the build time of a large schema. The form is a stored format,
//! which `docs/features.md` lays down.

mod from;
mod generic;
mod to;

pub use from::deserialize;
pub use to::serialize;

use super::{Blank, Derived, Nil, Nillable};
use crate::tree::{AnyElement, Attribute};

/// Implements both traits for a [`Blank`].
#[doc(hidden)]
#[macro_export]
macro_rules! __v1_serde {
    ($name:ident $(<$T:ident>)?) => {
        impl$(<$T: Blank>)? $crate::__m::serde::Serialize for $name$(<$T>)? {
            fn serialize<__S: $crate::__m::serde::Serializer>(&self, to: __S) -> $crate::__m::Result<__S::Ok, __S::Error> {
                $crate::__m::serialize(self, to)
            }
        }

        impl<'de $(, $T: Blank)?> $crate::__m::serde::Deserialize<'de> for $name$(<$T>)? {
            fn deserialize<__D: $crate::__m::serde::Deserializer<'de>>(from: __D) -> $crate::__m::Result<Self, __D::Error> {
                $crate::__m::deserialize(from)
            }
        }
    };
}

__v1_serde!(Nillable<T>);
__v1_serde!(Nil);
__v1_serde!(AnyElement);
__v1_serde!(Attribute);
__v1_serde!(Derived);
