//! The functions behind the methods of generated types.

use uom_xsd_runtime::{
    Angle, AnyMeasure, Conversion, Definition, Scope, UnitError, UnitErrorKind, UnitOptions,
};

use super::fillers::{Simple, fill_fields, fill_owned};
use super::{
    ANY_VARIANT, Binding, Blank, Bound, Element, Filler, Members, Node, Occurs, Owned, Shape,
    Source,
};
use crate::error::quoted;
use crate::grammar::TypeId;
use crate::tree::AnyElement;
use crate::units;
use crate::value::{Scratch, ValueError, nearest};

/// A value whose required fields the caller is about to set.
pub fn blank<T: Blank>() -> T {
    T::blank(ANY_VARIANT)
}

/// As [`blank`], with the default and fixed values of the type's attributes.
pub fn with_defaults<T: Element>() -> T {
    let mut value = blank();
    apply_defaults(T::binding(), &mut value);
    value
}

fn apply_defaults(binding: Binding, value: &mut dyn Node) {
    if let Ok(bound) = binding.tables.get()
        && let Shape::Record(ty, members) = &bound[binding.shape]
    {
        fill_fields(value, |nodes| {
            _ = fill_defaults(bound, *ty, members, nodes, &[])
        });
    }
}

/// Gives each attribute that always has a value, and is not `present`, the schema's value.
/// Returns whether the schema had one for each.
pub(super) fn fill_defaults(
    bound: &Bound,
    ty: TypeId,
    members: &Members,
    nodes: &mut [&mut dyn Node],
    present: &[u32],
) -> bool {
    let grammar = bound.grammar();
    let Some(complex) = grammar.complex(ty) else {
        return false;
    };
    let mut is_complete = true;
    for (field, node) in members.fields.iter().zip(nodes) {
        let Source::Attribute(slot) = field.source else {
            continue;
        };
        if field.occurs != Occurs::One || present.contains(&slot) {
            continue;
        }
        let attribute = &complex.attributes[slot as usize];
        let Some(literal) = attribute.value.as_ref().map(|value| &value.literal) else {
            is_complete = false;
            continue;
        };
        if bound[field.shape] == Shape::Unit {
            let vocabulary = complex.units.vocabularies().next().flatten();
            fill_owned(
                *node,
                Owned::Unit(Scope::new(&UnitOptions::default()).resolve(
                    &literal.text,
                    vocabulary,
                    None,
                )),
            );
        } else if let Ok(value) = bound.schema.values().check(
            grammar,
            attribute.ty,
            &literal.text,
            literal,
            &mut Scratch::default(),
        ) {
            is_complete &= Simple::new(bound, literal, field.shape, value)
                .fill(*node)
                .is_none();
        }
    }
    is_complete
}

/// The position of an enumerated value. `None` is any other value.
pub fn enumerated(texts: &[&str], text: &str) -> Option<usize> {
    texts.iter().position(|listed| *listed == text)
}

/// Why a text is no value of a closed enumeration.
pub fn not_enumerated(texts: &[&str], text: &str) -> ValueError {
    let listed: Vec<String> = texts.iter().take(12).map(|listed| quoted(listed)).collect();
    let more = if texts.len() > listed.len() {
        ", …"
    } else {
        ""
    };
    ValueError {
        message: format!("{} is not a listed value", quoted(text)),
        expected: Some(format!("one of {}{more}", listed.join(", "))),
        help: nearest(text, texts.iter().copied())
            .map(|near| format!("did you mean {}?", quoted(near))),
    }
}

/// Fills an enumeration.
pub fn fill_parsed<T: std::str::FromStr>(value: &mut T, from: &mut dyn Filler) {
    if let Some(text) = from.text()
        && let Ok(parsed) = T::from_str(text)
    {
        *value = parsed;
    } else {
        from.refuse("its enumeration");
    }
}

/// Fails the build if a reused type is not the one that these bindings were generated for.
pub const fn assert_layout<T: Blank>(names: &str) {
    const fn next(text: &[u8], mut at: usize) -> usize {
        while at < text.len() && text[at].is_ascii_whitespace() {
            at += 1;
        }
        at
    }
    let (ours, theirs) = (names.as_bytes(), T::NAMES.as_bytes());
    let (mut left, mut right) = (next(ours, 0), next(theirs, 0));
    while left < ours.len() && right < theirs.len() && ours[left] == theirs[right] {
        (left, right) = (next(ours, left + 1), next(theirs, right + 1));
    }
    assert!(
        left == ours.len() && right == theirs.len(),
        "a reused type has other fields than expected: generate the reused bindings from the same schema files, with no `rename` or `polymorphic`"
    );
}

fn as_tree<T: Element>(value: &T) -> Result<AnyElement, UnitError> {
    crate::write::to_tree(T::binding(), value)
        .map_err(|error| UnitError::new(UnitErrorKind::InvalidDefinition, error.message()))
}

/// The angle of an angle choice, or of degrees, minutes and seconds.
pub fn angle<T: Element>(value: &T) -> Result<Angle, UnitError> {
    // An extension of the choice may hold measures of its own, which come after the choice's.
    let tree = as_tree(value);
    let is_dms = |child: &AnyElement| units::names::is_dms(child.name().local());
    let has_dms = tree.as_ref().is_ok_and(|tree| tree.elements().any(is_dms));
    match super::measures(value)
        .first()
        .map(super::FoundMeasure::measure)
    {
        Some(AnyMeasure::Number(quantity)) if !has_dms => Ok(Angle::adopt(quantity.clone())),
        _ => units::angle_of(&tree?),
    }
}

/// The formula of a conversion.
pub fn conversion<T: Element>(value: &T) -> Result<Conversion, UnitError> {
    units::conversion_of(&as_tree(value)?)
}

/// What a unit definition says.
pub fn definition<T: Element>(value: &T) -> Result<Definition, UnitError> {
    units::definition_of(&as_tree(value)?)
}
