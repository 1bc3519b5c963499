//! `xs:redefine`: a new definition takes over a name, and alone still sees the old one.

use std::collections::BTreeSet;

use super::Model;
use super::declare::is_same_definition;
use super::resolve::{Space, expand};
use crate::schema::graph::dependencies_first;
use crate::schema::load::{Attr, Node, Tag};

/// A definition, and the one that it replaces.
#[derive(Clone, Copy)]
pub(in crate::schema) struct Redefinition<'a> {
    pub new: Node<'a>,
    pub old: Node<'a>,
    /// Whether the new one refers to the old one. A group that does not must restrict it.
    pub builds_on_old: bool,
}

impl<'a> Model<'a> {
    /// Applies every redefinition, the innermost first, and lists the new definitions.
    pub(super) fn redefine(&mut self) -> Option<Vec<Node<'a>>> {
        let documents = &self.set.documents;
        let order = dependencies_first(documents.len(), |index| {
            documents[index].parts.iter().map(|part| part.1).collect()
        });
        for document in order.nodes.into_iter().map(|index| &documents[index]) {
            for &(node, part) in &document.parts {
                let node = document.node(node);
                if node.content().next().is_some() {
                    let redefined = self.with_parts(part);
                    self.spend(redefined.len(), node)?;
                    node.content().for_each(|new| self.replace(new, &redefined));
                }
            }
        }
        let position = |node: Node<'_>| (node.document.id, node.index);
        self.redefinitions.sort_by_key(|each| position(each.new));
        Some(self.redefinitions.iter().map(|each| each.new).collect())
    }

    /// A document with all that it includes or redefines.
    fn with_parts(&self, document: usize) -> BTreeSet<usize> {
        let mut found = BTreeSet::new();
        let mut pending = vec![document];
        while let Some(document) = pending.pop() {
            if found.insert(document) {
                pending.extend(self.set.documents[document].parts.iter().map(|part| part.1));
            }
        }
        found
    }

    fn replace(&mut self, new: Node<'a>, redefined: &BTreeSet<usize>) {
        let Some(space) = Space::declared_by(new.tag()) else {
            return;
        };
        let key = (space, self.declared_name(new));
        let at = new.at(Attr::Name);
        let old = self.symbols.get(&key).copied();
        let is_in_reach = |old: &Node<'_>| redefined.contains(&(old.document.id as usize));
        match old {
            Some(old) if is_in_reach(&old) && old.parent() != new.parent() => {
                let builds_on_old = self.check_self_references(new);
                self.symbols.insert(key, new);
                self.redefinitions.push(Redefinition {
                    new,
                    old,
                    builds_on_old,
                });
            }
            Some(other) if other.parent().tag() == Tag::Redefine => {
                let message = format!("{new} is redefined twice");
                let file = other.document.path.display();
                let help = format!("keep one redefinition; the other is in {file}");
                match is_same_definition(other, new) {
                    true => self.report.flaw(at, message, help),
                    false => self.report.error(at, message, help),
                }
            }
            _ => self.report.error(
                at,
                format!("the redefined schema has no {new}"),
                "correct the name, or move the definition out of `xs:redefine`",
            ),
        }
    }

    /// Checks how a redefinition refers to what it replaces, and tells whether it does.
    fn check_self_references(&self, new: Node<'a>) -> bool {
        let mut references = new.subtree().filter(|&node| refers_to_old(node, new));
        let first = references.next();
        if let Some(second) = references.next() {
            let message = format!("the redefinition of {new} refers to it more than once");
            self.report.flaw(second, message, "keep one reference");
        }
        match first {
            None if matches!(new.tag(), Tag::SimpleType | Tag::ComplexType) => self.report.flaw(
                new,
                format!("the redefinition of {new} does not derive from it"),
                format!("restrict or extend it, with `base` naming `{}`", new.name()),
            ),
            Some(reference) if super::occurrences(reference) != (1, 1) => self.report.flaw(
                reference,
                format!("the redefinition of {new} must use it exactly once"),
                "remove `minOccurs` and `maxOccurs` from the reference",
            ),
            _ => {}
        }
        first.is_some()
    }

    /// The replaced definition, if that is what the node's `base` or `ref` means.
    pub(super) fn replaced_definition(&self, node: Node<'a>) -> Option<Node<'a>> {
        if self.redefinitions.is_empty() {
            return None;
        }
        let new = node.enclosing_global();
        let position = |node: Node<'_>| (node.document.id, node.index);
        let found = self
            .redefinitions
            .binary_search_by_key(&position(new), |each| position(each.new));
        refers_to_old(node, new).then_some(self.redefinitions[found.ok()?].old)
    }
}

fn refers_to_old(node: Node<'_>, new: Node<'_>) -> bool {
    let attribute = match (new.tag(), node.tag()) {
        (Tag::SimpleType, Tag::Restriction) if node.parent() == new => Attr::Base,
        (Tag::ComplexType, Tag::Restriction | Tag::Extension) if node.parent().parent() == new => {
            Attr::Base
        }
        (Tag::Group, Tag::Group) | (Tag::AttributeGroup, Tag::AttributeGroup) => Attr::Ref,
        _ => return false,
    };
    let name = node.get(attribute).and_then(|name| expand(node, name));
    name == Some((&new.document.namespace, new.name())) && !is_within_element(node, new)
}

/// Whether a reference belongs to the type of a local element, and so means the new definition.
fn is_within_element(mut node: Node<'_>, new: Node<'_>) -> bool {
    while node != new && node.tag() != Tag::Element {
        node = node.parent();
    }
    node != new
}
