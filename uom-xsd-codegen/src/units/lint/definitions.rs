//! Definitions that need not say what their unit means (recommendation 6).

use std::collections::BTreeMap;

use uom_xsd_xml::grammar::{
    Compositor, Content, Grammar, GroupId, Particle, Term, TypeId, UnitRole,
};
use uom_xsd_xml::units::names;

use super::{INCOMPLETE_DEFINITION, Linter, Subject};
use crate::units::query::{attribute_where, children, complex_types, elements, name_of};

pub fn check(linter: &mut Linter<'_>) {
    let grammar = linter.grammar;
    let named_so: Vec<TypeId> = elements(grammar)
        .filter(|&element| sounds_like_definition(name_of(grammar, element)))
        .map(|element| grammar[element].ty)
        .collect();
    for (ty, complex) in complex_types(grammar) {
        let subject = Subject::Type(ty);
        if !linter.is_covered(linter.place(subject)) || complex.is_abstract {
            continue;
        }
        let is_definition = match complex.units.role {
            // GML has a type of definition for each kind of unit.
            UnitRole::Definition => (children(grammar, ty).into_iter())
                .any(|child| names::is_defining(name_of(grammar, child))),
            UnitRole::None => {
                (named_so.contains(&ty) || sounds_like_definition(linter.name(subject)))
                    && attribute_where(grammar, ty, names::is_id).is_some()
            }
            _ => false,
        };
        let is_complete = || match &complex.content {
            Content::Elements { particle, .. } => demands_meaning(grammar, particle),
            _ => false,
        };
        if is_definition && !is_complete() {
            linter.report(
                INCOMPLETE_DEFINITION,
                linter.at(subject),
                format!("`{}` lets a unit be defined with neither a base unit nor a conversion", linter.name(subject)),
                "require a choice of `BaseUnit` and `ConversionToBaseUnit` (recommendations 6 to 8)",
            );
        }
    }
}

fn sounds_like_definition(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    let name = name
        .strip_suffix("type")
        .unwrap_or(&name)
        .trim_end_matches('_');
    matches!(
        name,
        "uomdefinition" | "unitdefinition" | "unitofmeasure" | "unitofmeasuredefinition"
    )
}

/// Whether every way through the particle passes a base unit or a conversion, or the chance to
/// call the unit unknown.
fn demands_meaning(grammar: &Grammar, root: &Particle) -> bool {
    let mut demanding: BTreeMap<GroupId, bool> = BTreeMap::new();
    let judge = |demanding: &BTreeMap<GroupId, bool>, particle: &Particle| match particle.term {
        Term::Element(element) => {
            let name = name_of(grammar, element);
            Ok(name == "unknown" || particle.min > 0 && names::is_defining(name))
        }
        Term::Any(_) => Ok(false),
        Term::Group(group) => {
            (demanding.get(&group).map(|&all| all && particle.min > 0)).ok_or(group)
        }
    };
    let mut pending = Vec::from_iter(judge(&demanding, root).err());
    while let Some(&id) = pending.last() {
        let group = &grammar[id];
        let members: Result<Vec<bool>, GroupId> = group
            .particles
            .iter()
            .map(|member| judge(&demanding, member))
            .collect();
        match members {
            Err(unjudged) => pending.push(unjudged),
            Ok(members) => {
                let is_choice = group.compositor == Compositor::Choice;
                let demands = members.contains(&true) && !(is_choice && members.contains(&false));
                demanding.insert(id, demands);
                pending.pop();
            }
        }
    }
    judge(&demanding, root) == Ok(true)
}
