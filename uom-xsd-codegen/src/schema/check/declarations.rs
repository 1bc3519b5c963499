//! Constraints on element and attribute declarations.

use uom_xsd_xml::error::quoted;
use uom_xsd_xml::grammar::{
    AttributeUse, Builtin, Content, ElementId, TypeId, ValueConstraint, Variety,
};

use crate::schema::load::{Attr, Node};
use crate::schema::model::Model;

pub(super) fn check(model: &Model<'_>) {
    for index in 0..model.elements.len() {
        check_element(model, ElementId(index as u32));
    }
    let globals = model.attributes.iter().zip(&model.grammar.attributes);
    let uses = model.attribute_uses.iter().map(|(node, each)| (node, each));
    for (&node, attribute) in globals.chain(uses) {
        check_notation(model, node, attribute.ty);
        if let Some(value) = &attribute.value
            && (node.has(Attr::Default) || node.has(Attr::Fixed))
        {
            check_value(model, node, value, attribute.ty);
        }
    }
    for (node, group) in &model.attribute_groups {
        check_single_id(model, *node, &group.uses);
    }
    for (ty, node) in model.defined_types() {
        if let Some(complex) = model.grammar.complex(ty) {
            check_single_id(model, node, &complex.attributes);
        }
    }
}

fn check_element(model: &Model<'_>, id: ElementId) {
    let (element, facts) = (&model.grammar[id], &model.elements[id.index()]);
    let node = facts.node;
    check_notation(model, node, element.ty);
    if let Some(head) = facts.head {
        check_substitute(model, id, head);
    }
    let Some(value) = &element.value else {
        return;
    };
    let content = model.grammar.complex(element.ty).map(|ty| &ty.content);
    match (model.grammar.text_type(element.ty), content) {
        (Some(text), _) => check_value(model, node, value, text),
        (
            _,
            Some(Content::Elements {
                particle,
                mixed: true,
            }),
        ) if model.is_emptiable(particle) => {}
        _ => model.report.error(
            node.at(attribute_of(value)),
            format!(
                "{node} has a {} value, but cannot hold just text",
                attribute_of(value).name()
            ),
            "remove the value, or give the element a simple type",
        ),
    }
}

fn check_substitute(model: &Model<'_>, member: ElementId, head: ElementId) {
    let (node, facts) = (
        model.elements[member.index()].node,
        &model.elements[head.index()],
    );
    let (ty, head_type) = (model.grammar[member].ty, model.grammar[head].ty);
    let (message, help) = match model.derivation(ty, head_type) {
        None => (
            format!(
                "the type of {node} does not derive from that of its head, {}",
                facts.node
            ),
            format!("derive it from {}", model.describe(head_type)),
        ),
        Some(way) if way.methods.intersects(facts.forbids) => (
            format!(
                "{} is final for the way that the type of {node} derives",
                facts.node
            ),
            "change the head's `final`, or its schema's `finalDefault`".to_owned(),
        ),
        Some(_) => return,
    };
    model
        .report
        .flaw(node.at(Attr::SubstitutionGroup), message, help);
}

fn attribute_of(value: &ValueConstraint) -> Attr {
    match value.is_fixed {
        true => Attr::Fixed,
        false => Attr::Default,
    }
}

fn check_value(model: &Model<'_>, node: Node<'_>, value: &ValueConstraint, ty: TypeId) {
    let (attribute, text) = (attribute_of(value), quoted(&value.literal.text));
    if let Some(objection) = model.objection(&value.literal, ty) {
        let message = format!(
            "the {} value {text} of {node} is not valid: {objection}",
            attribute.name()
        );
        let help = format!("write a value of {}", model.describe(ty));
        model.report.error(node.at(attribute), message, help);
    } else if is_atomic(model, ty, Builtin::Id) {
        let message = format!(
            "{node} is an ID, which cannot have a {} value",
            attribute.name()
        );
        model
            .report
            .flaw(node.at(attribute), message, "remove the value");
    }
}

fn is_atomic(model: &Model<'_>, ty: TypeId, builtin: Builtin) -> bool {
    matches!(model.grammar.simple(ty), Some(simple) if simple.variety == Variety::Atomic(builtin))
}

fn check_notation(model: &Model<'_>, node: Node<'_>, ty: TypeId) {
    let is_open =
        |ty| (model.grammar.simple(ty)).is_some_and(|simple| simple.facets.enumeration.is_empty());
    if is_atomic(model, ty, Builtin::Notation) && is_open(ty) && !node.has(Attr::Ref) {
        let message = format!("{node} is an `xs:NOTATION` that lists no notations");
        let help = "restrict the type with an `xs:enumeration` for each";
        model.report.flaw(node.at(Attr::Type), message, help);
    }
}

fn check_single_id(model: &Model<'_>, owner: Node<'_>, attributes: &[AttributeUse]) {
    let mut ids = attributes
        .iter()
        .filter(|each| is_atomic(model, each.ty, Builtin::Id));
    if let (Some(first), Some(second)) = (ids.next(), ids.next()) {
        let [first, second] = [first, second].map(|each| model.grammar.local(each.name));
        let message = format!("{owner} has two ID attributes, `{first}` and `{second}`");
        model
            .report
            .flaw(owner, message, "give one of them the type `xs:NCName`");
    }
}
