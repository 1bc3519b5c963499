//! The checks that need no schema.

use uom_xsd_runtime::Dimension;

use super::message::{Message, message};
use crate::derived::description::{Class, DeclaredUnit, Item, Kind, Member, Place};

/// What is wrong with a field in itself.
pub const fn own_fault(member: &Member, owner: Kind) -> Option<Message> {
    if member.is_excused() {
        return None;
    }
    match misshapen(member, owner) {
        None => unit_fault(member),
        fault => fault,
    }
}

/// With no schema: text beside child elements is mixed content, which has no type.
pub const fn mixed_fault(member: &Member, mut members: &[Member]) -> Option<Message> {
    let is_string =
        matches!(member.ty.item, Item::Scalar(Class::Text, _)) && member.ty.vectors == 0;
    while let [other, rest @ ..] = members
        && matches!(member.place, Place::Text)
        && !(is_string || member.is_excused())
    {
        if matches!(other.place, Place::Child) && !other.is_excused() {
            return Some(message!(
                "only a `String` can hold text that stands beside child elements such as `{}`: mark that field `#[xsd(attribute)]`, or change this type",
                other.name.rust.as_bytes()
            ));
        }
        members = rest;
    }
    None
}

/// Whether no schema could fill a field of this type at this place.
pub(super) const fn misshapen(member: &Member, owner: Kind) -> Option<Message> {
    let (name, ty) = (member.name.rust.as_bytes(), member.ty);
    let is_child = matches!(member.place, Place::Child);
    let is_choice = matches!(ty.item, Item::Derived(Kind::Choice(_), ..));
    let elements = ty.vectors.saturating_sub(ty.item.is_simple() as u8);
    Some(match (member.place, ty.item) {
        _ if ty.has_inner_option => message!(
            "`{}` has an `Option` inside a `Vec` or another `Option`: take the inner one away",
            name
        ),
        _ if elements > 1 => message!(
            "`{}` has more `Vec`s than XML has ways to repeat a value: take one away",
            name
        ),
        _ if matches!(owner, Kind::Choice(_)) && (ty.is_optional || elements > 0 || is_choice) => {
            message!(
                "the variant `{}` stands for one element: put the `Option` or `Vec` around the enum, and a further choice in a struct",
                name
            )
        }
        (Place::Attribute, Item::Measure(..)) => message!(
            "`{}` is an attribute, which has no unit of its own: make it an element, or a number with `#[xsd(unitless)]`",
            name
        ),
        (_, Item::Tree | Item::Derived(Kind::Struct | Kind::Choice(_), ..)) if !is_child => {
            message!(
                "`{}` holds elements, so it cannot be an attribute or text: give it a simple type, or leave out its `#[xsd(…)]`",
                name
            )
        }
        _ if !is_child && elements > 0 => message!(
            "`{}` is an attribute or text, which cannot repeat: take a `Vec` away",
            name
        ),
        _ => return None,
    })
}

const fn unit_fault(member: &Member) -> Option<Message> {
    let name = member.name.rust.as_bytes();
    let is_attribute = matches!(member.place, Place::Attribute);
    Some(match (member.ty.item, member.unit) {
        (Item::Scalar(Class::Float, rust), DeclaredUnit::Nothing) if is_attribute => message!(
            "`{}` holds an `{}` with no unit: an attribute has none, so add `#[xsd(unitless)]`, or make it an element with a measure",
            name,
            rust.as_bytes()
        ),
        (Item::Scalar(Class::Float, rust), DeclaredUnit::Nothing) => message!(
            "`{}` holds an `{}` with no unit: use a measure such as `Length`, or add `#[xsd(uom = \"…\")]` or `#[xsd(unitless)]`",
            name,
            rust.as_bytes()
        ),
        (Item::Scalar(Class::Float, _), DeclaredUnit::Symbol { .. }) if is_attribute => message!(
            "`{}` is an attribute, which has no unit to convert from: make it an element, or say `#[xsd(unitless)]`",
            name
        ),
        (Item::Scalar(Class::Float, _), _) | (_, DeclaredUnit::Nothing) => return None,
        (Item::Scalar(Class::Decimal | Class::Integer, _), DeclaredUnit::Unitless) => return None,
        (
            Item::Measure(_, held),
            DeclaredUnit::Symbol {
                symbol, dimension, ..
            },
        ) if clash(held, dimension) => message!(
            "`{}` is a unit of {}, but `{}` is a measure of {}; it keeps its own unit, so leave out `uom`",
            symbol.as_bytes(),
            name_of(dimension),
            name,
            name_of(held)
        ),
        (Item::Measure(..), _) => message!(
            "`{}` is a measure, which keeps its own unit: `uom` and `unitless` are for `f64` and `f32`",
            name
        ),
        _ => message!(
            "`{}` holds no `f64` or `f32`, and `uom` and `unitless` are for those",
            name
        ),
    })
}

/// Whether both are known, and differ.
pub(super) const fn clash(a: Option<Dimension>, b: Option<Dimension>) -> bool {
    matches!((a, b), (Some(a), Some(b)) if !a.equals(&b))
}

pub(super) const fn name_of(dimension: Option<Dimension>) -> &'static [u8] {
    match dimension {
        Some(dimension) if let Some(name) = dimension.common_name() => name.as_bytes(),
        _ => b"another dimension",
    }
}
