//! Degrees, minutes and seconds (recommendations 9 and 10).

use uom_xsd_xml::grammar::{Compositor, ElementId, Grammar, Term, UnitRole};
use uom_xsd_xml::units::names;

use super::{BOTH_DMS_VARIANTS, DMS_ONLY, Linter, Subject};
use crate::units::query::{
    children, complex_types, element_of, elements, name_of, particles, role_of,
};

#[derive(Clone, Copy, PartialEq)]
enum Variant {
    Children,
    Text,
}

pub fn check(linter: &mut Linter<'_>) {
    only_dms(linter);
    both_variants(linter);
}

fn variant(grammar: &Grammar, element: ElementId) -> Option<Variant> {
    let ty = grammar[element].ty;
    match role_of(grammar, ty) {
        UnitRole::Dms => Some(Variant::Children),
        UnitRole::None if grammar.text_type(ty).is_some() => {
            // A choice that has both variants cannot call both `dms`.
            let name = name_of(grammar, element);
            (names::is_dms(name) || matches!(name, "dmsText" | "dmsString" | "dmsFormat"))
                .then_some(Variant::Text)
        }
        _ => None,
    }
}

fn only_dms(linter: &mut Linter<'_>) {
    let grammar = linter.grammar;
    let is_measure =
        |child: ElementId| matches!(role_of(grammar, grammar[child].ty), UnitRole::Measure(_));
    for (ty, _) in complex_types(grammar) {
        if !linter.is_covered(linter.place(Subject::Type(ty))) {
            continue;
        }
        let particles = particles(grammar, ty);
        let has_alternative = |dms| {
            particles.iter().any(|particle| match particle.term {
                Term::Group(group) => {
                    let members = || grammar[group].particles.iter();
                    let is_open = grammar[group].compositor == Compositor::Choice
                        || members()
                            .any(|member| element_of(member) == Some(dms) && member.min == 0);
                    let mut members = members().filter_map(element_of);
                    is_open
                        && members.clone().any(|member| member == dms)
                        && members.any(is_measure)
                }
                _ => false,
            })
        };
        for child in particles.iter().copied().filter_map(element_of) {
            if variant(grammar, child).is_some() && !has_alternative(child) {
                let (subject, parent) = (Subject::Element(child), Subject::Type(ty));
                let is_wrapped = names::is_dms(name_of(grammar, child)) || grammar[child].is_global;
                let subject = if is_wrapped { parent } else { subject };
                linter.report(
                    DMS_ONLY,
                    linter.at(subject),
                    format!("`{}` takes an angle only in degrees, minutes and seconds", linter.name(subject)),
                    "make it a choice of `angleQuantity` and `dms`, as `AngleChoiceType` is (recommendation 9)",
                );
            }
        }
    }
}

fn both_variants(linter: &mut Linter<'_>) {
    let grammar = linter.grammar;
    let mut uses = Vec::new();
    for element in elements(grammar) {
        let (place, ty) = (linter.place(Subject::Element(element)), grammar[element].ty);
        if !linter.is_covered(place) {
            continue;
        }
        let mut holders = vec![element];
        if *role_of(grammar, ty) == UnitRole::AngleChoice {
            holders = children(grammar, ty);
        }
        let variants = holders
            .into_iter()
            .filter_map(|holder| variant(grammar, holder));
        uses.extend(variants.map(|variant| (place, element, variant)));
    }
    uses.sort_by_key(|&(place, ..)| place);
    let Some(&(_, first, usual)) = uses.first() else {
        return;
    };
    if let Some(&(_, other, _)) = uses.iter().find(|&&(.., variant)| variant != usual) {
        let (as_text, as_children) = match usual {
            Variant::Text => (first, other),
            Variant::Children => (other, first),
        };
        linter.report(
            BOTH_DMS_VARIANTS,
            linter.at(Subject::Element(other)),
            format!(
                "degrees, minutes and seconds are text in `{}`, but child elements in `{}`",
                name_of(grammar, as_text),
                name_of(grammar, as_children),
            ),
            "use one variant throughout the schema (recommendation 10)",
        );
    }
}
