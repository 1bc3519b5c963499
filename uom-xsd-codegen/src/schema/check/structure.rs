//! Checks each element of a schema document against the schema for schemas.

use std::collections::BTreeSet;

use super::lexical;
use super::shapes::{self, Shape, Slot};
use crate::schema::load::{Attr, Node, ONLY_1_0, Tag};
use crate::schema::model::occurrences;
use crate::schema::report::Report;

pub(super) fn check_document(root: Node<'_>, report: &Report) {
    let mut ids = BTreeSet::new();
    let mut pending = vec![root];
    while let Some(node) = pending.pop() {
        let shape = shapes::of(node);
        let first_child = pending.len();
        let attributes_fit = check_attributes(node, &shape, report);
        check_children(node, &shape, &mut pending, report);
        pending[first_child..].reverse();
        if attributes_fit {
            check_combinations(node, report);
        }
        if let Some(id) = node.get(Attr::Id).filter(|&id| !ids.insert(id)) {
            let message = format!("the id `{id}` is used twice in this file");
            report.flaw(node.at(Attr::Id), message, "change or remove one");
        }
    }
}

/// Names an element by where it stands, since that decides what it may have.
fn role(node: Node<'_>) -> String {
    let tag = node.tag();
    match tag {
        Tag::Element
        | Tag::Attribute
        | Tag::Group
        | Tag::AttributeGroup
        | Tag::ComplexType
        | Tag::SimpleType => match node.is_global() {
            true => format!("a global {tag}"),
            false if node.has(Attr::Ref) => format!("an {tag} with `ref`"),
            false => format!("a local {tag}"),
        },
        _ if tag.is_compositor() && node.parent().tag() == Tag::Group => {
            format!("the {tag} of a named group")
        }
        _ => tag.to_string(),
    }
}

fn list<T: ToString>(items: impl IntoIterator<Item = T>, joint: &str) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    items.join(joint)
}

/// Whether the node has the right attributes, with well-formed values.
fn check_attributes(node: Node<'_>, shape: &Shape, report: &Report) -> bool {
    let mut fit = true;
    let takes_id = !matches!(node.tag(), Tag::Documentation | Tag::AppInfo);
    for (attribute, value) in node.attributes() {
        let is_allowed = shape.required.contains(&attribute)
            || shape.optional.contains(&attribute)
            || attribute == Attr::Lang
            || attribute == Attr::Id && takes_id;
        if is_allowed {
            fit &= lexical::check_value(node, attribute, value, report);
            continue;
        }
        fit = false;
        let (at, message) = (
            node.at(attribute),
            format!("{} cannot have {attribute}", role(node)),
        );
        let allowed = list(shape.required.iter().chain(shape.optional), ", ");
        match (node.tag(), attribute) {
            (Tag::Element | Tag::Attribute, Attr::TargetNamespace)
            | (Tag::Unique | Tag::Key | Tag::KeyRef, Attr::Ref) => {
                report.error(
                    at,
                    format!("{attribute} on {} belongs to XSD 1.1", node.tag()),
                    ONLY_1_0,
                );
            }
            (Tag::Annotation | Tag::Documentation | Tag::AppInfo, _) => {
                report.flaw(at, message, "remove it")
            }
            _ if allowed.is_empty() => report.error(at, message, "remove it"),
            _ => report.error(at, message, format!("remove it; it can have {allowed}")),
        }
    }
    for &attribute in shape.required {
        if !node.has(attribute) && fit {
            fit = false;
            let message = format!("{} needs the attribute {attribute}", role(node));
            report.error(node, message, "add it");
        }
    }
    fit
}

/// Checks the order and number of the children, and lists those that may stand there.
fn check_children<'a>(
    node: Node<'a>,
    shape: &Shape,
    accepted: &mut Vec<Node<'a>>,
    report: &Report,
) {
    let slots = shape.slots;
    // The last slot that was filled, and by what.
    let mut last: Option<(usize, Tag)> = None;
    let mut is_complete = true;
    for child in node.children() {
        let tag = child.tag();
        if tag == Tag::Annotation {
            let is_first = child.index == node.index + 1 && node.tag() != Tag::Annotation;
            if !is_first && !matches!(node.tag(), Tag::Schema | Tag::Redefine) {
                let message = format!("{tag} cannot stand here in {}", node.tag());
                report.flaw(child, message, "write one annotation, as the first child");
            }
            accepted.push(child);
            continue;
        }
        let Some(slot) = slots.iter().position(|slot| slot.tags.contains(&tag)) else {
            refuse_child(node, child, slots, report);
            is_complete = false;
            continue;
        };
        accepted.push(child);
        match last {
            Some((filled, other)) if slot < filled => {
                let (message, help) = (format!("{tag} must come before {other}"), "move it up");
                match node.tag() {
                    Tag::Schema => report.flaw(child, message, help),
                    _ => report.error(child, message, help),
                }
            }
            Some((filled, other)) if slot == filled && !slots[slot].repeats => {
                let message = format!("{} already has an {other}", node.tag());
                report.error(child, message, "keep one of the two");
            }
            _ => last = Some((slot, tag)),
        }
    }
    for slot in slots {
        if slot.is_required
            && is_complete
            && !node
                .children()
                .any(|child| slot.tags.contains(&child.tag()))
        {
            let message = format!("{} needs an {}", node.tag(), list(slot.tags, " or "));
            report.error(node, message, "add one as its child");
        }
    }
}

fn refuse_child(node: Node<'_>, child: Node<'_>, slots: &[Slot], report: &Report) {
    let mut message = format!("{} cannot stand in {}", child.tag(), role(node));
    let help = match (node.tag(), child.tag()) {
        (Tag::All, Tag::Any | Tag::Group) => {
            message += " before XSD 1.1";
            "use an `xs:choice` that repeats in place of `xs:all`".to_owned()
        }
        (_, Tag::Documentation | Tag::AppInfo) => {
            return report.error(child, message, "wrap it in `xs:annotation`");
        }
        _ if slots.is_empty() => "remove it".to_owned(),
        _ => format!(
            "expected {}",
            list(slots.iter().flat_map(|slot| slot.tags), ", ")
        ),
    };
    report.error(child, message, help);
}

/// The rules that tie an element's attributes and children together.
fn check_combinations(node: Node<'_>, report: &Report) {
    match node.tag() {
        Tag::Element => {
            check_declaration(node, report);
            check_occurrences(node, report);
        }
        Tag::Attribute => {
            check_declaration(node, report);
            check_attribute(node, report);
        }
        Tag::Sequence | Tag::Choice | Tag::All | Tag::Group | Tag::Any => {
            check_occurrences(node, report)
        }
        Tag::Restriction if node.parent().tag() == Tag::SimpleType => {
            check_one_type(node, Attr::Base, report)
        }
        Tag::List => check_one_type(node, Attr::ItemType, report),
        Tag::Union
            if node.get(Attr::MemberTypes).is_none_or(str::is_empty)
                && node.content().next().is_none() =>
        {
            let help = "name them in `memberTypes`, or add `xs:simpleType` children";
            report.error(node, "`xs:union` has no members", help);
        }
        Tag::Notation if !node.has(Attr::Public) && !node.has(Attr::System) => {
            report.flaw(
                node,
                format!("{node} has no identifier"),
                "add `public` or `system`",
            );
        }
        Tag::Import => check_import(node, report),
        _ => {}
    }
}

fn check_declaration(node: Node<'_>, report: &Report) {
    if node.has(Attr::Default) && node.has(Attr::Fixed) {
        let message = format!("{node} has both `default` and `fixed`");
        report.error(node.at(Attr::Default), message, "keep one");
    }
    let is_type = |child: &Node<'_>| matches!(child.tag(), Tag::SimpleType | Tag::ComplexType);
    if let Some(anonymous) = node
        .children()
        .find(is_type)
        .filter(|_| node.has(Attr::Type))
    {
        let message = format!("{node} has both `type` and an {}", anonymous.tag());
        report.error(node.at(Attr::Type), message, "keep one");
    }
}

fn check_attribute(node: Node<'_>, report: &Report) {
    if node.name() == "xmlns" {
        let message = "an attribute cannot be named `xmlns`";
        report.error(
            node.at(Attr::Name),
            message,
            "remove it: every element may declare namespaces",
        );
    }
    if let Some(usage) = node
        .get(Attr::Use)
        .filter(|&usage| usage != "optional" && node.has(Attr::Default))
    {
        let message = format!("{node} is {usage}, so its default never applies");
        report.flaw(
            node.at(Attr::Default),
            message,
            "remove `default`, or make it optional",
        );
    }
}

fn check_occurrences(node: Node<'_>, report: &Report) {
    let (min, max) = occurrences(node);
    if max == 0 && !node.has(Attr::MinOccurs) {
        let message = "`maxOccurs` is 0, but `minOccurs` is 1 by default";
        report.flaw(node.at(Attr::MaxOccurs), message, "add `minOccurs=\"0\"`");
    } else if min > max {
        let message = "`minOccurs` is greater than `maxOccurs`";
        report.error(
            node.at(Attr::MinOccurs),
            message,
            "raise `maxOccurs`, which is 1 by default",
        );
    } else if node.tag() == Tag::All && max == 0 {
        report.flaw(
            node.at(Attr::MaxOccurs),
            "the `maxOccurs` of `xs:all` must be 1",
            "remove the group",
        );
    } else if max > 1 && (node.tag() == Tag::All || node.parent().tag() == Tag::All) {
        let message = "neither `xs:all` nor, before XSD 1.1, its elements can repeat";
        let help = "use an `xs:choice` that repeats in place of `xs:all`";
        report.error(node.at(Attr::MaxOccurs), message, help);
    }
}

fn check_one_type(node: Node<'_>, attribute: Attr, report: &Report) {
    if node.has(attribute) == node.child(Tag::SimpleType).is_some() {
        let message = format!(
            "{} needs either {attribute} or an `xs:simpleType`",
            node.tag()
        );
        report.error(node, message, "give exactly one of them");
    }
}

fn check_import(node: Node<'_>, report: &Report) {
    if node.get(Attr::Namespace) == node.schema().get(Attr::TargetNamespace) {
        let message = "a schema cannot import its own namespace";
        report.flaw(node.at(Attr::Namespace), message, "use `xs:include`");
    }
}
