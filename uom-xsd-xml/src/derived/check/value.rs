//! Whether a field's type can hold the value that the schema has there.

use uom_xsd_runtime::{Dimension, dim};

use super::message::{Message, message};
use super::names::find_word;
use super::own::{clash, name_of};
use crate::derived::description::{Class, DeclaredUnit, Item, Kind, Member, Name, Place};
use crate::derived::outline::{Flag, View};
use crate::grammar::MeasureForm;

/// `what` names the subject in a sentence.
pub const fn value_fault(member: &Member, what: &[u8], subject: View) -> Option<Message> {
    let (meaning, suitable) = (subject.meaning(), subject.rust_type());
    let is_list = member.is_list(subject.is(Flag::List));
    let is_angle = subject.is(Flag::Angle);
    let form = if is_angle {
        Some(MeasureForm::Number)
    } else {
        subject.form()
    };
    let dimension = if is_angle {
        Dimension::of::<dim::Angle>()
    } else {
        subject.dimension()
    };
    let has_unit = form.is_some() || subject.is(Flag::MayBeMeasure);
    let fits = match (member.ty.item, member.unit) {
        (Item::Refused | Item::Tree | Item::Derived(Kind::Struct | Kind::Choice(_), ..), _) => true,
        (Item::Measure(..), _) | (Item::Scalar(Class::Float, _), DeclaredUnit::Symbol { .. })
            if !has_unit && subject.is(Flag::Simple) =>
        {
            return Some(message!(
                "{} has no unit in the schema, so it is no measure: it is {}; use {}",
                what,
                meaning,
                suitable
            ));
        }
        (Item::Measure(_, held), _) if clash(held, dimension) => {
            return Some(message!(
                "{} is {} in the schema, not one of {}: use {}",
                what,
                meaning,
                name_of(held),
                suitable
            ));
        }
        (Item::Measure(held, _), _) => has_unit && takes(held, form),
        (
            Item::Scalar(Class::Float, _),
            DeclaredUnit::Symbol {
                symbol,
                dimension: held,
                ..
            },
        ) => {
            if clash(held, dimension) {
                return Some(message!(
                    "{} is {} in the schema, but `{}` is a unit of {}: correct `uom`, or use {}",
                    what,
                    meaning,
                    symbol.as_bytes(),
                    name_of(held),
                    suitable
                ));
            }
            has_unit
                && takes(
                    if is_list {
                        MeasureForm::List
                    } else {
                        MeasureForm::Number
                    },
                    form,
                )
        }
        (Item::Scalar(Class::Float | Class::Decimal | Class::Integer, rust), _)
            if form.is_some() =>
        {
            let or_convert: &[u8] = match form {
                Some(MeasureForm::Number | MeasureForm::List) => {
                    b", or `f64` with `#[xsd(uom = \"...\")]`"
                }
                _ => b"",
            };
            return Some(message!(
                "{} is {} in the schema, and a bare `{}` would lose its unit: use {}{}",
                what,
                meaning,
                rust.as_bytes(),
                suitable,
                or_convert
            ));
        }
        _ if form.is_some() => false,
        (Item::Scalar(Class::Text, _), _) if subject.is(Flag::Mixed) => {
            matches!(member.place, Place::Text) && !is_list
        }
        _ if !subject.is(Flag::Simple) => false,
        (Item::Scalar(Class::Text, _), _) if !is_list => true,
        _ if is_list != subject.is(Flag::List) => false,
        (Item::Scalar(class, _), _) => subject.classes() & !class.holds() == 0,
        (Item::Derived(Kind::Enumeration { words, is_open }, rust, _), _) => {
            if !is_open && let Some(word) = unheld_word(words, subject) {
                return Some(message!(
                    "{} may be `{}` in the schema, and `{}` has no variant for that: add one, or a last variant `#[xsd(other)] Other(String)`",
                    what,
                    word,
                    rust.as_bytes()
                ));
            }
            true
        }
    };
    if fits {
        return None;
    }
    let held: &[u8] = match member.ty.item {
        Item::Scalar(_, rust) | Item::Derived(_, rust, _) => rust.as_bytes(),
        Item::Measure(MeasureForm::Number, _) => b"Quantity",
        Item::Measure(MeasureForm::List, _) => b"QuantityList",
        Item::Measure(MeasureForm::Coded, _) => b"Coded",
        Item::Measure(MeasureForm::CodedList, _) => b"CodedList",
        Item::Tree | Item::Refused => b"AnyElement",
    };
    let held = if is_list {
        message!("Vec<{}>", held)
    } else {
        message!("{}", held)
    };
    Some(message!(
        "{} is {} in the schema, which `{}` cannot hold: use {}",
        what,
        meaning,
        held.as_bytes(),
        suitable
    ))
}

/// Free text has no form of its own, and is judged when it is read.
const fn takes(held: MeasureForm, form: Option<MeasureForm>) -> bool {
    match form {
        Some(form) => form as u8 == held as u8,
        None => true,
    }
}

/// A listed value that no variant stands for. If a variant is misspelled, that is the mistake.
const fn unheld_word(variants: &[Name], subject: View) -> Option<&'static [u8]> {
    // One more value than there are variants is enough to find one.
    let mut is_held = [false; super::MAX_MEMBERS + 1];
    let mut index = 0;
    while index < variants.len() {
        match find_word(&variants[index], subject) {
            Ok(Some(word)) if word < is_held.len() => is_held[word] = true,
            Ok(_) => {}
            Err(_) => return None,
        }
        index += 1;
    }
    index = 0;
    while is_held[index] {
        index += 1;
    }
    subject.listed(index)
}
