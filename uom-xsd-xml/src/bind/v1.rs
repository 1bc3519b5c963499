//! All that generated code of format 1 names.
//!
//! Users check that code in, so these names and the syntax of these macros never change. What the
//! macros expand to may.

pub use super::Tables;
pub use super::glue::{angle, assert_layout, blank, conversion, definition, with_defaults};
pub use crate::{
    __v1_choice as choice, __v1_deref as deref, __v1_element as element,
    __v1_enumeration as enumeration, __v1_newtype as newtype, __v1_record as record,
    __v1_shared as shared,
};

/// What the macros expand to.
pub mod support {
    pub use core::option::Option::{None, Some};
    pub use core::primitive::{bool, str, u32};
    pub use core::result::Result::{self, Err, Ok};
    pub use core::{fmt, ops};
    pub use std::vec::Vec;

    pub use super::super::containers::reset;
    pub use super::super::glue::{enumerated, fill_parsed, not_enumerated};
    pub use super::super::{
        ANY_VARIANT, Binding, Blank, Element, Filler, Node, ShapeId, Shown, Viewer,
    };
    pub use crate::value::ValueError;
    #[cfg(feature = "serde")]
    pub use {super::super::json::deserialize, super::super::json::serialize, serde};
}

#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __v1_serde {
    ($name:ident) => {};
}

/// `element!(Name = TABLES[shape])`: the type can be read and written.
#[doc(hidden)]
#[macro_export]
macro_rules! __v1_element {
    ($name:ident = $tables:ident[$shape:literal]) => {
        impl $crate::__m::Element for $name {
            #[inline]
            fn binding() -> $crate::__m::Binding {
                $crate::__m::Binding {
                    tables: &$tables,
                    shape: $crate::__m::ShapeId($shape),
                }
            }
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __v1_blank {
    (!) => {
        $crate::__m::Blank::blank($crate::__m::ANY_VARIANT)
    };
    (?) => {
        $crate::__m::None
    };
    (*) => {
        const { $crate::__m::Vec::new() }
    };
}

/// `record!(Name: one! optional? many*)`: a struct and its fields.
#[doc(hidden)]
#[macro_export]
macro_rules! __v1_record {
    ($name:ident: $($field:ident $occurs:tt)*) => {
        $crate::__v1_serde!($name);

        impl $crate::__m::Node for $name {
            fn fill(&mut self, from: &mut dyn $crate::__m::Filler) {
                from.fields(<Self as $crate::__m::Blank>::NAMES, &mut [$(&mut self.$field),*]);
            }

            fn show(&self, to: &mut dyn $crate::__m::Viewer) {
                to.fields(<Self as $crate::__m::Blank>::NAMES, &[$(&self.$field),*]);
            }
        }

        impl $crate::__m::Blank for $name {
            const NAMES: &'static $crate::__m::str = ::core::stringify!($($field)*);

            fn blank(_: $crate::__m::u32) -> Self {
                Self { $($field: $crate::__v1_blank!($occurs),)* }
            }
        }
    };
}

/// `choice!(Name(Blank, is_simple): 0 First 1 Second)`: an enum whose variants each have a payload.
#[doc(hidden)]
#[macro_export]
macro_rules! __v1_choice {
    ($name:ident($blank:ident, $simple:literal): $($index:literal $variant:ident)*) => {
        $crate::__v1_serde!($name);

        impl $crate::__m::Node for $name {
            fn fill(&mut self, from: &mut dyn $crate::__m::Filler) {
                let wanted = from.variant(<Self as $crate::__m::Blank>::NAMES);
                let mut is_reset = false;
                loop {
                    let (index, payload): ($crate::__m::u32, &mut dyn $crate::__m::Node) = match self {
                        $(Self::$variant(payload) => ($index, payload),)*
                    };
                    if index == wanted || is_reset {
                        return from.payload(payload);
                    }
                    $crate::__m::reset(self, wanted);
                    is_reset = true;
                }
            }

            fn show(&self, to: &mut dyn $crate::__m::Viewer) {
                match self {
                    $(Self::$variant(payload) => to.variant($index, ::core::stringify!($variant), payload),)*
                }
            }
        }

        impl $crate::__m::Blank for $name {
            const IS_SIMPLE: $crate::__m::bool = $simple;
            const NAMES: &'static $crate::__m::str = ::core::stringify!($($variant)*);

            fn blank(variant: $crate::__m::u32) -> Self {
                match variant {
                    $($index => Self::$variant($crate::__m::Blank::blank($crate::__m::ANY_VARIANT)),)*
                    _ => Self::$blank($crate::__m::Blank::blank($crate::__m::ANY_VARIANT)),
                }
            }
        }
    };
}

/// `newtype!(Name)`: a root element, which is read and written as its content is.
#[doc(hidden)]
#[macro_export]
macro_rules! __v1_newtype {
    ($name:ident) => {
        $crate::__v1_serde!($name);

        impl $crate::__m::Node for $name {
            fn fill(&mut self, from: &mut dyn $crate::__m::Filler) {
                $crate::__m::Node::fill(&mut self.0, from);
            }

            fn show(&self, to: &mut dyn $crate::__m::Viewer) {
                $crate::__m::Node::show(&self.0, to);
            }
        }

        impl $crate::__m::Blank for $name {
            fn blank(variant: $crate::__m::u32) -> Self {
                Self($crate::__m::Blank::blank(variant))
            }
        }
    };
}

/// `deref!(Name[field]: Target)`
#[doc(hidden)]
#[macro_export]
macro_rules! __v1_deref {
    ($name:ident [$field:tt]: $target:ty) => {
        impl $crate::__m::ops::Deref for $name {
            type Target = $target;

            #[inline]
            fn deref(&self) -> &$target {
                &self.$field
            }
        }

        impl $crate::__m::ops::DerefMut for $name {
            #[inline]
            fn deref_mut(&mut self) -> &mut $target {
                &mut self.$field
            }
        }
    };
}

/// `enumeration!(Name: First "first" Second "second"; Other)`: listed values, and perhaps any other.
#[doc(hidden)]
#[macro_export]
macro_rules! __v1_enumeration {
    ($name:ident: $first:ident $first_text:literal $($variant:ident $text:literal)* $(; $other:ident)?) => {
        impl $name {
            /// The value as a document writes it.
            pub fn as_str(&self) -> &$crate::__m::str {
                match self {
                    Self::$first => $first_text,
                    $(Self::$variant => $text,)*
                    $(Self::$other(text) => text,)?
                }
            }
        }

        impl $crate::__m::fmt::Display for $name {
            #[inline]
            fn fmt(&self, f: &mut $crate::__m::fmt::Formatter<'_>) -> $crate::__m::fmt::Result {
                f.pad(self.as_str())
            }
        }

        impl ::core::str::FromStr for $name {
            type Err = $crate::__m::ValueError;

            fn from_str(text: &$crate::__m::str) -> $crate::__m::Result<Self, $crate::__m::ValueError> {
                const TEXTS: &[&$crate::__m::str] = &[$first_text, $($text),*];
                const VALUES: &[$name] = &[$name::$first, $($name::$variant),*];
                match $crate::__m::enumerated(TEXTS, text) {
                    $crate::__m::Some(index) => $crate::__m::Ok(::core::clone::Clone::clone(&VALUES[index])),
                    _ => $crate::__v1_unlisted!(TEXTS text $($other)?),
                }
            }
        }

        $crate::__v1_serde!($name);

        impl $crate::__m::Node for $name {
            fn fill(&mut self, from: &mut dyn $crate::__m::Filler) {
                $crate::__m::fill_parsed(self, from);
            }

            fn show(&self, to: &mut dyn $crate::__m::Viewer) {
                to.value($crate::__m::Shown::Text(self.as_str()));
            }
        }

        impl $crate::__m::Blank for $name {
            const IS_SIMPLE: $crate::__m::bool = true;
            const NAMES: &'static $crate::__m::str = ::core::stringify!($first $($variant)* $($other)?);

            fn blank(_: $crate::__m::u32) -> Self {
                Self::$first
            }
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __v1_unlisted {
    ($texts:ident $text:ident) => {
        $crate::__m::Err($crate::__m::not_enumerated($texts, $text))
    };
    ($texts:ident $text:ident $other:ident) => {
        $crate::__m::Ok(Self::$other(::core::convert::From::from($text)))
    };
}

/// `shared!(Name[First Second] field: Type,)`: access to the fields that all variants have.
#[doc(hidden)]
#[macro_export]
macro_rules! __v1_shared {
    ($name:ident $variants:tt $($field:ident: $ty:ty,)*) => {
        impl $name {$(
            /// The field of this name, which every variant has.
            #[inline]
            pub fn $field(&self) -> &$ty {
                $crate::__v1_shared!(@ self $field $variants)
            }
        )*}
    };
    (@ $this:ident $field:ident [$($variant:ident)*]) => {
        match $this { $(Self::$variant(member) => &member.$field,)* }
    };
}
