//! Whether a restriction of a complex type, or a redefined group, allows only what its base does.

use uom_xsd_xml::grammar::{Content, GroupId, Particle, Term, TypeId, ValueConstraint};

use super::particle_restriction;
use crate::schema::load::{Node, Tag};
use crate::schema::model::{AttributeSet, Methods, Model, derivation_step, is_subset};

const CURE: &str = "a restriction may only narrow its base; until then it is used as it is written";

pub(super) fn check(model: &Model<'_>) {
    for (id, node) in model.defined_types() {
        let ty = &model.grammar[id];
        if node.tag() == Tag::ComplexType && !ty.extends && ty.base != TypeId::ANY {
            let step = derivation_step(node);
            let (own, inherited) = (model.attributes_of(id), model.attributes_of(ty.base));
            let faults = content_fault(model, id, step).into_iter();
            for (at, fault) in faults.chain(attribute_faults(model, &own, &inherited, step)) {
                let message = format!(
                    "{node} is not a legal restriction of {}: {fault}",
                    model.describe(ty.base)
                );
                model.report.flaw(at, message, CURE);
            }
        }
    }
    for redefinition in model
        .redefinitions
        .iter()
        .filter(|each| !each.builds_on_old)
    {
        let (new, old) = (redefinition.new, redefinition.old);
        let attributes = |node| &model.attribute_groups[model.id(node) as usize].1;
        let particle = |node| Particle {
            min: 1,
            max: 1,
            term: Term::Group(GroupId(model.id(node))),
        };
        let faults = match new.tag() {
            Tag::AttributeGroup => attribute_faults(model, attributes(new), attributes(old), new),
            Tag::Group => Vec::from_iter(particle_restriction::fault(
                model,
                &particle(new),
                &particle(old),
                new,
            )),
            _ => continue,
        };
        for (at, fault) in faults {
            let message =
                format!("the redefinition of {new} neither refers to it nor restricts it: {fault}");
            model.report.flaw(at, message, CURE);
        }
    }
}

/// A place, and what is wrong there.
pub(super) type Fault<'a> = (Node<'a>, String);

fn content_fault<'a>(model: &Model<'a>, id: TypeId, step: Node<'a>) -> Option<Fault<'a>> {
    let content = |ty| model.grammar.complex(ty).map(|complex| &complex.content);
    let fault = match (content(id)?, content(model.grammar[id].base)?) {
        (Content::Simple(own), Content::Simple(base)) if !restricts(model, *own, *base, step) => {
            "the type of its text does not derive from the base's"
        }
        (Content::Simple(_), _) | (Content::Empty, Content::Empty) => return None,
        (_, Content::Simple(_)) => "the base has simple content",
        (Content::Empty, Content::Elements { particle, .. }) if model.is_emptiable(particle) => {
            return None;
        }
        (Content::Empty, _) => "it is empty, but the base requires children",
        (
            Content::Elements { mixed: true, .. },
            Content::Empty | Content::Elements { mixed: false, .. },
        ) => "it is mixed, but the base is not",
        (_, Content::Empty) if model.grammar.leaves(id).is_empty() => return None,
        (_, Content::Empty) => "the base allows no children",
        (Content::Elements { particle: own, .. }, Content::Elements { particle: base, .. }) => {
            return particle_restriction::fault(model, own, base, step);
        }
    };
    Some((step, fault.to_owned()))
}

fn attribute_faults<'a>(
    model: &Model<'a>,
    own: &AttributeSet<'a>,
    base: &AttributeSet<'a>,
    step: Node<'a>,
) -> Vec<Fault<'a>> {
    let grammar = &model.grammar;
    let mut faults = Vec::new();
    for (attribute, origin) in own.iter() {
        let namespace = Some(grammar[attribute.name].namespace);
        let fault = match base.get(attribute.name) {
            None if base
                .wildcard
                .as_ref()
                .is_some_and(|any| any.allows(namespace)) =>
            {
                continue;
            }
            None => "is not in the base",
            Some(old) if old.required && !attribute.required => "is required in the base",
            Some(old) if !restricts(model, attribute.ty, old.ty, step) => {
                "has a type that does not derive from its type in the base"
            }
            Some(old) if !keeps_fixed_value(model, &attribute.value, &old.value, old.ty) => {
                "does not keep the base's fixed value"
            }
            Some(_) => continue,
        };
        let at = if origin.node.parent() == step {
            origin.node
        } else {
            step
        };
        faults.push((
            at,
            format!("the attribute `{}` {fault}", grammar.local(attribute.name)),
        ));
    }
    for dropped in base
        .uses
        .iter()
        .filter(|old| old.required && own.get(old.name).is_none())
    {
        let name = grammar.local(dropped.name);
        faults.push((
            step,
            format!("the attribute `{name}` is required in the base"),
        ));
    }
    let fault = match (&own.wildcard, &base.wildcard) {
        (Some(_), None) => "the base has no attribute wildcard",
        (Some(own), Some(base)) if !is_subset(own, base) => {
            "its attribute wildcard allows more namespaces"
        }
        (Some(own), Some(base)) if own.process < base.process => {
            "its attribute wildcard has a weaker `processContents`"
        }
        _ => return faults,
    };
    faults.push((
        step.child(Tag::AnyAttribute).unwrap_or(step),
        fault.to_owned(),
    ));
    faults
}

/// Whether a type is another, or derives from it with no extension.
pub(super) fn restricts(model: &Model<'_>, ty: TypeId, base: TypeId, at: Node<'_>) -> bool {
    ty == base
        || model.spend(model.derivation_cost(ty, base), at).is_none()
        || (model.derivation(ty, base))
            .is_some_and(|way| !way.methods.intersects(Methods::EXTENSION))
}

pub(super) fn keeps_fixed_value(
    model: &Model<'_>,
    own: &Option<ValueConstraint>,
    base: &Option<ValueConstraint>,
    ty: TypeId,
) -> bool {
    match (own, base) {
        (Some(own), Some(base)) if own.is_fixed && base.is_fixed => {
            model.is_same_value(&own.literal, &base.literal, ty)
        }
        (_, base) => !base.as_ref().is_some_and(|base| base.is_fixed),
    }
}
