//! Interns namespaces and names.

use uom_xsd_xml::grammar::{Name, NameId, Namespace, NamespaceId};

use super::Model;
use crate::schema::load::{Attr, Node, Tag};
use crate::schema::{XML, XSD};

impl<'a> Model<'a> {
    pub(super) fn name_namespaces(&mut self) {
        self.namespace("");
        for document in &self.set.documents {
            let target = self.namespace(&document.namespace);
            self.targets.push(target);
        }
        self.namespace(XSD);
    }

    pub(super) fn namespace(&mut self, uri: &'a str) -> NamespaceId {
        let namespaces = &mut self.grammar.namespaces;
        *self.namespace_ids.entry(uri).or_insert_with(|| {
            namespaces.push(Namespace {
                uri: uri.to_owned(),
                prefix: String::from(if uri == XML { "xml" } else { "" }),
            });
            NamespaceId(namespaces.len() as u32 - 1)
        })
    }

    /// The id of a namespace, if any component has it.
    pub fn find_namespace(&self, uri: &str) -> Option<NamespaceId> {
        self.namespace_ids.get(uri).copied()
    }

    pub(super) fn name(&mut self, namespace: NamespaceId, local: &'a str) -> NameId {
        let names = &mut self.grammar.names;
        *self.name_ids.entry((namespace, local)).or_insert_with(|| {
            let local = local.to_owned();
            names.push(Name { namespace, local });
            NameId(names.len() as u32 - 1)
        })
    }

    /// The id of a name, if any component has it.
    pub fn find_name(&self, namespace: NamespaceId, local: &str) -> Option<NameId> {
        self.name_ids.get(&(namespace, local)).copied()
    }

    /// The target namespace of the node's document.
    pub fn target(&self, node: Node<'_>) -> NamespaceId {
        self.targets[node.document.id as usize]
    }

    /// The namespace of the name that a node declares.
    pub fn declared_namespace(&self, node: Node<'_>) -> NamespaceId {
        let default = match node.tag() {
            _ if node.is_global() => return self.target(node),
            Tag::Element => Attr::ElementFormDefault,
            Tag::Attribute => Attr::AttributeFormDefault,
            _ => return self.target(node),
        };
        match node.get(Attr::Form).or_else(|| node.schema().get(default)) {
            Some("qualified") => self.target(node),
            _ => NamespaceId::NONE,
        }
    }

    /// The name that a node declares.
    pub(super) fn declared_name(&mut self, node: Node<'a>) -> NameId {
        self.name(self.declared_namespace(node), node.name())
    }
}
