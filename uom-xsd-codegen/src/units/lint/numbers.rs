//! Numbers that may go without a unit (recommendations 1 and 2).

use std::collections::BTreeSet;

use uom_xsd_xml::grammar::{ElementId, Grammar, TypeId, UnitRole};

use super::{Linter, OPTIONAL_UOM, Subject, UNIT_NAME, UNITLESS_NUMBER};
use crate::units::LintLevel;
use crate::units::query::{attribute_where, children, complex_types, elements, name_of, role_of};
use crate::units::selector::select;
use crate::units::values::{form, fractional_form};

pub fn check(linter: &mut Linter<'_>) {
    let misnamed = misnamed_units(linter);
    unitless_elements(linter, &misnamed);
    unitless_attributes(linter);
    optional_units(linter);
}

fn members(grammar: &Grammar, ty: TypeId) -> impl Iterator<Item = ElementId> {
    let children = children(grammar, ty).into_iter();
    children.flat_map(|child| grammar.members(child))
}

/// The types given and all that their content leads to, but not beyond one that `stops`.
fn reachable(
    grammar: &Grammar,
    start: impl Iterator<Item = TypeId>,
    stops: impl Fn(TypeId) -> bool,
) -> BTreeSet<TypeId> {
    let (mut reached, mut pending) = (BTreeSet::new(), Vec::from_iter(start));
    while let Some(ty) = pending.pop() {
        if reached.insert(ty) && !stops(ty) {
            pending.extend(members(grammar, ty).map(|child| grammar[child].ty));
        }
    }
    reached
}

/// Reports `unit` and `units` beside numbers, and gives the types that have them.
fn misnamed_units(linter: &mut Linter<'_>) -> BTreeSet<TypeId> {
    let (grammar, settings) = (linter.grammar, linter.settings);
    let is_misnamed = |name: &str| {
        ["unit", "units"]
            .iter()
            .any(|wrong| name.eq_ignore_ascii_case(wrong))
            && !settings.is_unit_attribute(name)
    };
    let holds_numbers = |ty| {
        grammar
            .text_type(ty)
            .and_then(|text| form(grammar, text))
            .is_some()
    };
    let mut types = BTreeSet::new();
    for (ty, complex) in complex_types(grammar) {
        let children = children(grammar, ty);
        let attribute = attribute_where(grammar, ty, is_misnamed).map(|index| {
            let name = grammar.local(complex.attributes[index as usize].name);
            (name, linter.attribute_place(ty, index as usize))
        });
        let child = children.iter().find_map(|&child| {
            let name = name_of(grammar, child);
            (is_misnamed(name) && grammar.text_type(grammar[child].ty).is_some())
                .then(|| (name, linter.place(Subject::Element(child))))
        });
        let Some((name, place)) = attribute.or(child) else {
            continue;
        };
        let is_bare = |ty| holds_numbers(ty) && *role_of(grammar, ty) == UnitRole::None;
        if is_bare(ty) || children.iter().any(|&child| is_bare(grammar[child].ty)) {
            types.insert(ty);
            linter.report(
                UNIT_NAME,
                (Subject::Type(ty), place),
                format!("`{name}` is not read as a unit of measure"),
                "call it `uom` (recommendation 1), or name it with the `unit_attribute` option",
            );
        }
    }
    types
}

fn unitless_elements(linter: &mut Linter<'_>, misnamed: &BTreeSet<TypeId>) {
    let grammar = linter.grammar;
    let is_exempt = |ty| {
        matches!(
            role_of(grammar, ty),
            UnitRole::Definition | UnitRole::Conversion | UnitRole::Dms
        )
    };
    let types = || complex_types(grammar).map(|(ty, _)| ty);
    let conversions = types().filter(|&ty| *role_of(grammar, ty) == UnitRole::Conversion);
    let terms = reachable(grammar, conversions, |_| false);
    let excluded: Vec<_> = (linter.settings.excluded.iter())
        .filter_map(|selector| select(grammar, selector, "").ok())
        .collect();

    // An element is bare if any parent leaves it so, or if it has no parent.
    let (mut placed, mut bare, mut explained) = (BTreeSet::new(), BTreeSet::new(), BTreeSet::new());
    for ty in types() {
        let role = role_of(grammar, ty);
        for child in members(grammar, ty) {
            placed.insert(child);
            let is_dms = *role == UnitRole::AngleChoice
                && uom_xsd_xml::units::names::is_dms(name_of(grammar, child));
            if misnamed.contains(&ty) {
                explained.insert(child);
            }
            if !(is_exempt(ty) || terms.contains(&ty) || is_dms || role.form_of(child).is_some()) {
                bare.insert(child);
            }
        }
    }
    for element in elements(grammar) {
        let (subject, ty) = (Subject::Element(element), grammar[element].ty);
        let is_bare = (bare.contains(&element) || !placed.contains(&element))
            && linter.is_covered(linter.place(subject))
            && !grammar[element].is_abstract
            && grammar
                .complex(ty)
                .is_none_or(|complex| complex.units == Default::default())
            && attribute_where(grammar, ty, |name| name == "currency").is_none()
            && grammar
                .text_type(ty)
                .is_some_and(|text| fractional_form(grammar, text).is_some())
            && !excluded
                .iter()
                .any(|named| named.elements.contains(&element) || named.types.contains(&ty));
        // One mistake gets one warning.
        let is_explained = (misnamed.contains(&ty) || explained.contains(&element))
            && linter.level(UNITLESS_NUMBER, subject) != Some(LintLevel::Deny);
        if is_bare && !is_explained {
            linter.report(
                UNITLESS_NUMBER,
                linter.at(subject),
                format!("`{}` is a number with no unit", linter.name(subject)),
                "give its type or its parent a `uom` attribute (recommendation 2); if it is a plain number, allow this lint for it",
            );
        }
    }
}

fn unitless_attributes(linter: &mut Linter<'_>) {
    let grammar = linter.grammar;
    for (ty, complex) in complex_types(grammar) {
        if complex.units != Default::default() {
            continue;
        }
        for (index, attribute) in complex.attributes.iter().enumerate() {
            let (place, name) = (
                linter.attribute_place(ty, index),
                grammar.local(attribute.name),
            );
            let is_version = name.to_ascii_lowercase().ends_with("version");
            if linter.is_covered(place)
                && !is_version
                && fractional_form(grammar, attribute.ty).is_some()
            {
                let owner = linter.name(Subject::Type(ty));
                linter.report(
                    UNITLESS_NUMBER,
                    (Subject::Type(ty), place),
                    format!("the attribute `{name}` of `{owner}` is a number with no unit"),
                    format!("make it an element with a `uom` attribute; if it is a plain number, allow this lint for `{owner}`"),
                );
            }
        }
    }
}

fn optional_units(linter: &mut Linter<'_>) {
    let grammar = linter.grammar;
    let has_attribute = |ty| {
        grammar
            .complex(ty)
            .is_some_and(|complex| complex.units.attribute.is_some())
    };
    let optional: Vec<_> = complex_types(grammar)
        .filter_map(|(ty, complex)| {
            let index = complex.units.attribute? as usize;
            let (attribute, place) = (
                &complex.attributes[index],
                linter.attribute_place(ty, index),
            );
            let has_values = matches!(
                complex.units.role,
                UnitRole::Measure(_) | UnitRole::Parent { unit: None, .. }
            );
            (has_values
                && !attribute.required
                && attribute.value.is_none()
                && linter.is_covered(place))
            .then_some((ty, place))
        })
        .collect();
    if optional.is_empty() {
        return;
    }
    let types = || complex_types(grammar).map(|(ty, _)| ty);
    let placed: BTreeSet<_> = types().flat_map(|ty| members(grammar, ty)).collect();
    let roots = elements(grammar).filter(|element| !placed.contains(element));
    let outside = reachable(grammar, roots.map(|root| grammar[root].ty), has_attribute);
    let below = types()
        .filter(|&ty| has_attribute(ty))
        .flat_map(|ty| members(grammar, ty));
    let inside = reachable(grammar, below.map(|child| grammar[child].ty), |_| false);
    let is_base = |ty| types().any(|derived| grammar[derived].base == ty);
    for (ty, place) in optional {
        if outside.contains(&ty) || !inside.contains(&ty) && !is_base(ty) {
            linter.report(
                OPTIONAL_UOM,
                (Subject::Type(ty), place),
                format!("the unit of `{}` is optional, and nothing stands in for it", linter.name(Subject::Type(ty))),
                "write `use=\"required\"`, give it a default, or give an ancestor a `uom` attribute (recommendation 2)",
            );
        }
    }
}
