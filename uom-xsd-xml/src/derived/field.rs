//! The types that a field of a derived struct can have.

use std::collections::HashSet;

use uom_xsd_runtime::{Coded, CodedList, Quantity, QuantityList, dim};

use super::check::NoMembers;
use super::description::{Class, Description, FieldType, Item, Kind, Member};
use crate::bind::{Blank, Node};
use crate::grammar::MeasureForm;
use crate::tree::AnyElement;
use crate::value::{Binary, Date, DateTime, Decimal, Duration, PartialDate, QName, Time};

/// A type that `#[derive(Element)]` can read and write.
///
/// The derive reaches a field only through this trait, so that a wrong type gives one error.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be read from XML",
    label = "not a type that `#[derive(Element)]` knows",
    note = "use a measure such as `Length`, a `String`, `bool`, number or date type, or a type of your own that derives `Element`; `Option`, `Vec` and `Box` may hold those"
)]
pub trait Field: Sized {
    /// What it is.
    const TYPE: FieldType;

    /// Has the `const fn walk` that checks the type within.
    type Walker;

    /// A value of it, so that a type that is no `Field` gives no second error where `walk` is called.
    const WALKER: Self::Walker;

    /// A value to fill.
    fn blank() -> Self;

    /// It, to be looked at.
    fn node(&self) -> &dyn Node;

    /// It, to be filled.
    fn node_mut(&mut self) -> &mut dyn Node;
}

/// Implements [`Field`] for a type that is [`Blank`].
#[doc(hidden)]
#[macro_export]
macro_rules! __derived_field {
    ($walker:ty = $value:expr, $ty:expr) => {
        const TYPE: $crate::derived::description::FieldType = $ty;

        type Walker = $walker;

        const WALKER: Self::Walker = $value;

        fn blank() -> Self {
            <Self as $crate::bind::Blank>::blank($crate::bind::ANY_VARIANT)
        }

        fn node(&self) -> &dyn $crate::bind::Node {
            self
        }

        fn node_mut(&mut self) -> &mut dyn $crate::bind::Node {
            self
        }
    };
}

macro_rules! fields {
    ($([$($bounds:tt)*] $ty:ty: $walker:ty = $value:expr, $description:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($bounds)*> Field for $ty {
            __derived_field!($walker = $value, $description);
        }
    )*};
}

macro_rules! scalars {
    ($($class:ident: $($ty:ident)*;)*) => {
        fields! { $($([] $ty: NoMembers = NoMembers, FieldType::of(Item::Scalar(Class::$class, stringify!($ty)));)*)* }
    };
}

scalars! {
    Text: String;
    Boolean: bool;
    Integer: i8 i16 i32 i64 isize u8 u16 u32 u64 usize;
    Decimal: Decimal;
    Float: f32 f64;
    DateTime: DateTime;
    Date: Date;
    Time: Time;
    Duration: Duration;
    PartialDate: PartialDate;
    QName: QName;
    Binary: Binary;
}

fields! {
    [D: dim::Kind] Quantity<D>: NoMembers = NoMembers, FieldType::of(Item::Measure(MeasureForm::Number, D::DIMENSION));
    [D: dim::Kind] QuantityList<D>: NoMembers = NoMembers, FieldType::of(Item::Measure(MeasureForm::List, D::DIMENSION));
    [D: dim::Kind] Coded<D>: NoMembers = NoMembers, FieldType::of(Item::Measure(MeasureForm::Coded, D::DIMENSION));
    [D: dim::Kind] CodedList<D>: NoMembers = NoMembers, FieldType::of(Item::Measure(MeasureForm::CodedList, D::DIMENSION));
    [] AnyElement: NoMembers = NoMembers, FieldType::of(Item::Tree);
    [T: Field + Blank] Option<T>: T::Walker = T::WALKER, T::TYPE.optional();
    [T: Field + Blank] Vec<T>: T::Walker = T::WALKER, T::TYPE.repeated();
    [T: Field + Blank] Box<T>: T::Walker = T::WALKER, T::TYPE;
}

/// The variant of a choice to make when any will do: one whose blank does not hold the choice again.
pub fn shallowest_variant(choice: &'static Description) -> u32 {
    let (mut reached, mut next) = (vec![choice], 0);
    while let Some(ty) = reached.get(next) {
        for inner in ty.members.iter().filter_map(always_held) {
            if reached.iter().all(|other| other.id != inner.id) {
                reached.push(inner);
            }
        }
        next += 1;
    }
    // Each round finds the types whose blanks are one level deeper.
    let mut finite = HashSet::new();
    for _ in 0..reached.len() {
        let ends =
            |member: &Member| always_held(member).is_none_or(|inner| finite.contains(&inner.id));
        if let Some(variant) = choice.members.iter().position(ends) {
            return variant as u32;
        }
        let found = reached.iter().filter(|ty| match ty.kind {
            Kind::Choice(_) => ty.members.iter().any(ends),
            _ => ty.members.iter().all(ends),
        });
        finite = found.map(|ty| ty.id).collect();
    }
    0
}

/// The derived type of which even a blank member holds a value.
fn always_held(member: &Member) -> Option<&'static Description> {
    match member.ty.item {
        Item::Derived(.., description) if !member.ty.is_optional && member.ty.vectors == 0 => {
            Some(description())
        }
        _ => None,
    }
}
