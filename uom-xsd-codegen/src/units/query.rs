//! Questions about a grammar that the rules and the lints both ask.

use std::collections::BTreeSet;

use uom_xsd_xml::grammar::{
    ComplexType, Content, ElementId, Grammar, Particle, Term, TypeId, UnitRole, UnitRule,
};

/// Every complex type but `anyType`.
pub fn complex_types(grammar: &Grammar) -> impl Iterator<Item = (TypeId, &ComplexType)> {
    let types = (1..grammar.types.len() as u32).map(TypeId);
    types.filter_map(|ty| Some((ty, grammar.complex(ty)?)))
}

pub fn elements(grammar: &Grammar) -> impl Iterator<Item = ElementId> + use<> {
    (0..grammar.elements.len() as u32).map(ElementId)
}

/// The particles of a type, groups included, in order. A group used twice is entered once.
pub fn particles(grammar: &Grammar, ty: TypeId) -> Vec<&Particle> {
    let mut pending = match grammar.complex(ty).map(|complex| &complex.content) {
        Some(Content::Elements { particle, .. }) => vec![particle],
        _ => return Vec::new(),
    };
    let (mut found, mut entered) = (Vec::new(), BTreeSet::new());
    while let Some(particle) = pending.pop() {
        found.push(particle);
        if let Term::Group(group) = particle.term
            && entered.insert(group)
        {
            pending.extend(grammar[group].particles.iter().rev());
        }
    }
    found
}

pub fn element_of(particle: &Particle) -> Option<ElementId> {
    match particle.term {
        Term::Element(element) => Some(element),
        _ => None,
    }
}

/// The elements that a type's content names, without their substitutes.
pub fn children(grammar: &Grammar, ty: TypeId) -> Vec<ElementId> {
    let particles = particles(grammar, ty);
    particles.into_iter().filter_map(element_of).collect()
}

pub fn name_of(grammar: &Grammar, element: ElementId) -> &str {
    grammar.local(grammar[element].name)
}

/// The position of the first attribute whose local name passes the test.
pub fn attribute_where(grammar: &Grammar, ty: TypeId, test: impl Fn(&str) -> bool) -> Option<u32> {
    let mut attributes = grammar.complex(ty)?.attributes.iter();
    let position = attributes.position(|attribute| test(grammar.local(attribute.name)))?;
    Some(position as u32)
}

pub fn rule_of(grammar: &Grammar, ty: TypeId) -> Option<&UnitRule> {
    grammar.complex(ty).map(|complex| &complex.units)
}

pub fn role_of(grammar: &Grammar, ty: TypeId) -> &UnitRole {
    rule_of(grammar, ty).map_or(&UnitRole::None, |rule| &rule.role)
}
