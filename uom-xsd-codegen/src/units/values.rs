//! Which simple types hold numbers.

use std::collections::BTreeSet;

use uom_xsd_xml::grammar::{Builtin, Grammar, MeasureForm, SimpleType, TypeId, Variety};
use uom_xsd_xml::value::{Spelt, parse_double, spelt_by, trim};

/// The type and all its items and members, at any depth.
pub fn parts(grammar: &Grammar, ty: TypeId) -> Vec<&SimpleType> {
    let (mut found, mut seen, mut pending) = (Vec::new(), BTreeSet::new(), vec![ty]);
    while let Some(ty) = pending.pop() {
        let Some(simple) = grammar.simple(ty).filter(|_| seen.insert(ty)) else {
            continue;
        };
        match &simple.variety {
            Variety::Atomic(_) => {}
            Variety::List(item) => pending.push(*item),
            Variety::Union(members) => pending.extend(members.iter().rev()),
        }
        found.push(simple);
    }
    found
}

/// The form of a measure whose text has this type, unless the type holds no numbers.
pub fn form(grammar: &Grammar, ty: TypeId) -> Option<MeasureForm> {
    let (mut is_list, mut all) = (false, Spelt::default());
    for part in parts(grammar, ty) {
        match part.variety {
            Variety::Atomic(builtin) => {
                let spelt = spelt(part, builtin);
                all.numbers |= spelt.numbers;
                all.words |= spelt.words;
            }
            Variety::List(_) => is_list = true,
            Variety::Union(_) => {}
        }
    }
    all.numbers.then_some(match (is_list, all.words) {
        (false, false) => MeasureForm::Number,
        (true, false) => MeasureForm::List,
        (false, true) => MeasureForm::Coded,
        (true, true) => MeasureForm::CodedList,
    })
}

/// The same, if the type holds floating-point or decimal numbers, and no dates.
pub fn fractional_form(grammar: &Grammar, ty: TypeId) -> Option<MeasureForm> {
    let mut is_fractional = false;
    for part in parts(grammar, ty) {
        let Variety::Atomic(builtin) = part.variety else {
            continue;
        };
        match builtin {
            Builtin::Float | Builtin::Double => is_fractional = true,
            Builtin::Decimal => is_fractional |= part.facets.fraction_digits != Some(0),
            Builtin::DateTime | Builtin::Date | Builtin::Time => return None,
            _ => {}
        }
    }
    is_fractional.then(|| form(grammar, ty)).flatten()
}

fn spelt(simple: &SimpleType, builtin: Builtin) -> Spelt {
    let only = |numbers: bool| Spelt {
        numbers,
        words: !numbers,
    };
    let either = |all: Spelt, one: Spelt| Spelt {
        numbers: all.numbers || one.numbers,
        words: all.words || one.words,
    };
    let facets = &simple.facets;
    match builtin.primitive() {
        Builtin::Decimal | Builtin::Float | Builtin::Double => only(true),
        Builtin::String if !facets.enumeration.is_empty() => (facets.enumeration.iter())
            .map(|literal| only(parse_double(trim(&literal.text)).is_some()))
            .fold(Spelt::default(), either),
        // A value matches every step of patterns, so the narrowest step decides.
        Builtin::String => (facets.patterns.iter())
            .map(|step| {
                (step.iter().map(|pattern| spelt_by(pattern))).fold(Spelt::default(), either)
            })
            .fold(only(false), |all, step| Spelt {
                numbers: all.numbers || step.numbers,
                words: all.words && step.words,
            }),
        _ => only(false),
    }
}
