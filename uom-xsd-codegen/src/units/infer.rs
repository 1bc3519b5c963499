//! Gives every complex type its unit rule.

use std::collections::{BTreeMap, BTreeSet};

use uom_xsd_runtime::{Dimension, dim};
use uom_xsd_xml::grammar::{ElementId, Grammar, MeasureForm, TypeId, TypeKind, UnitRole, UnitRule};

use super::dimensions::{Overrides, of_standard_type};
use super::query::{children, complex_types, elements, name_of, role_of};
use super::roles::Shapes;
use super::selector::select;
use super::symbols::{Symbols, UnitSlot};
use super::{UnitSettings, lint};
use crate::diagnostic::{Diagnostic, Error, ErrorKind};
use crate::schema::Compiled;

/// Fills in the unit rule of each type and the dimension of each element.
pub fn infer(compiled: &mut Compiled, settings: &UnitSettings) -> Result<(), Error> {
    let mut errors = lint::check_settings(&compiled.grammar, settings);
    let overrides = Overrides::new(&compiled.grammar, settings, &mut errors);
    let mut excluded = BTreeSet::new();
    for selector in &settings.excluded {
        match select(&compiled.grammar, selector, "the exclusion") {
            Ok(selected) => {
                let grammar = &compiled.grammar;
                let is_typed = |element: &ElementId| selected.types.contains(&grammar[*element].ty);
                excluded.extend(elements(grammar).filter(is_typed));
                excluded.extend(selected.elements);
            }
            Err(error) => errors.push(error),
        }
    }

    for (ty, rule) in rules(compiled, settings, &overrides, &excluded) {
        *rule_mut(&mut compiled.grammar, ty) = rule;
    }
    let grammar = &mut compiled.grammar;
    for (ty, form) in types_only_of_values(grammar) {
        rule_mut(grammar, ty).role = UnitRole::Measure(form);
    }
    for element in angle_quantities(grammar) {
        grammar[element].dimension = Dimension::of::<dim::Angle>().map(|angle| angle.exponents());
    }
    for element in elements(grammar) {
        // A simple type has no rule to hold a dimension.
        let ty = grammar[element].ty;
        let of_type = || {
            grammar
                .simple(ty)
                .and_then(|_| overrides.of_type(grammar, ty)?)
        };
        if let Some(dimension) = overrides.elements.get(&element).copied().or_else(of_type) {
            grammar[element].dimension = Some(dimension.exponents());
        }
    }
    errors.extend(idle_overrides(grammar, settings));
    match errors.is_empty() {
        true => Ok(()),
        false => Err(Error::new(ErrorKind::Options, errors)),
    }
}

fn rule_mut(grammar: &mut Grammar, ty: TypeId) -> &mut UnitRule {
    match &mut grammar[ty].kind {
        TypeKind::Complex(complex) => &mut complex.units,
        TypeKind::Simple(_) => unreachable!("rules are made for complex types only"),
    }
}

fn rules(
    compiled: &Compiled,
    settings: &UnitSettings,
    overrides: &Overrides,
    excluded: &BTreeSet<ElementId>,
) -> Vec<(TypeId, UnitRule)> {
    let grammar = &compiled.grammar;
    let shapes = Shapes::new(grammar, settings, excluded);
    let mut symbols = Symbols::new();
    let rule_for = |(ty, _)| {
        let attribute = shapes.attribute(ty);
        let mut rule = UnitRule {
            role: shapes.role(ty, attribute),
            attribute,
            ..UnitRule::default()
        };
        if let Some(slot) = UnitSlot::find(compiled, ty, &rule.role, |ty| shapes.attribute(ty)) {
            rule.vocabulary = slot.vocabulary(compiled, settings);
            let dimension = overrides.of_type(grammar, ty).unwrap_or_else(|| {
                of_standard_type(grammar, ty)
                    .or_else(|| symbols.dimension(&slot.symbols(grammar), &rule))
            });
            rule.dimension = dimension.map(|dimension| dimension.exponents());
        }
        (ty, rule)
    };
    complex_types(grammar).map(rule_for).collect()
}

/// The complex types with no unit attribute whose elements all take the unit of their parent.
fn types_only_of_values(grammar: &Grammar) -> BTreeMap<TypeId, MeasureForm> {
    let mut found = BTreeMap::new();
    for (_, complex) in complex_types(grammar) {
        if let UnitRole::Parent { values, .. } = &complex.units.role {
            let types = values
                .iter()
                .map(|&(child, form)| (grammar[child].ty, form));
            found.extend(types.filter(|&(ty, _)| grammar.complex(ty).is_some()));
        }
    }
    if found.is_empty() {
        return found;
    }
    for (ty, complex) in complex_types(grammar) {
        for child in children(grammar, ty) {
            for member in grammar.members(child) {
                if complex.units.role.form_of(member).is_none() {
                    found.remove(&grammar[member].ty);
                }
            }
        }
    }
    found
}

/// The measures that stand beside a `dms` in an angle choice.
fn angle_quantities(grammar: &Grammar) -> Vec<ElementId> {
    complex_types(grammar)
        .filter(|(_, complex)| complex.units.role == UnitRole::AngleChoice)
        .flat_map(|(ty, _)| children(grammar, ty))
        .filter(|&child| uom_xsd_xml::units::names::is_angle_quantity(name_of(grammar, child)))
        .filter(|&child| matches!(role_of(grammar, grammar[child].ty), UnitRole::Measure(_)))
        .collect()
}

/// An option that sets the dimension of something with no unit would silently do nothing.
fn idle_overrides(grammar: &Grammar, settings: &UnitSettings) -> Vec<Diagnostic> {
    let has_unit = |ty| {
        grammar.complex(ty).is_some_and(|complex| {
            let role = &complex.units.role;
            complex.units.attribute.is_some()
                || matches!(role, UnitRole::Measure(_) | UnitRole::Parent { .. })
        })
    };
    let is_idle = |selector: &&String| {
        let Ok(selected) = select(grammar, selector, "") else {
            return false;
        };
        let is_selected = |ty| grammar.ancestry(ty).any(|ty| selected.types.contains(&ty));
        let is_value = |&(child, _): &(ElementId, _)| {
            selected.elements.contains(&child) || is_selected(grammar[child].ty)
        };
        let reaches = |(ty, complex): (_, &uom_xsd_xml::grammar::ComplexType)| {
            has_unit(ty) && is_selected(ty)
                || matches!(&complex.units.role, UnitRole::Parent { values, .. } if values.iter().any(is_value))
        };
        !selected
            .elements
            .iter()
            .any(|&element| has_unit(grammar[element].ty))
            && !complex_types(grammar).any(reaches)
    };
    let selectors = settings.dimensions.iter().map(|(selector, _)| selector);
    let complain = |selector| {
        Diagnostic::error(format!(
            "`{selector}` has no unit, so it cannot have a dimension"
        ))
        .with_help("name a measure, or give this one a `uom` attribute")
    };
    selectors.filter(is_idle).map(complain).collect()
}
