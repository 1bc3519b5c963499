//! Finds the component that a qualified name refers to.

use std::fmt;

use uom_xsd_xml::grammar::{Builtin, TypeId};

use super::{Model, builtins};
use crate::schema::XSD;
use crate::schema::load::{Attr, Node, ONLY_1_0, Tag, is_1_1_type};
use crate::schema::report::did_you_mean;

const DEFINE_IT: &str = "define it, or include the file that does";

/// A symbol space: names clash only within one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Space {
    Type,
    Element,
    Attribute,
    Group,
    AttributeGroup,
    Notation,
    Constraint,
}

impl Space {
    /// The space of a global definition.
    pub fn declared_by(tag: Tag) -> Option<Self> {
        Some(match tag {
            Tag::SimpleType | Tag::ComplexType => Self::Type,
            Tag::Element => Self::Element,
            Tag::Attribute => Self::Attribute,
            Tag::Group => Self::Group,
            Tag::AttributeGroup => Self::AttributeGroup,
            Tag::Notation => Self::Notation,
            _ => return None,
        })
    }
}

impl fmt::Display for Space {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Type => "type",
            Self::Element => "global element",
            Self::Attribute => "global attribute",
            Self::Group => "group",
            Self::AttributeGroup => "attribute group",
            Self::Notation => "notation",
            Self::Constraint => "key",
        })
    }
}

/// The namespace and local part of a reference; `None` if its prefix is not declared.
pub(super) fn expand<'a>(node: Node<'a>, name: &'a str) -> Option<(&'a str, &'a str)> {
    let (prefix, local) = name.split_once(':').unwrap_or(("", name));
    match node.resolve_prefix(prefix)? {
        "" if node.document.is_chameleon => Some((&node.document.namespace, local)),
        uri => Some((uri, local)),
    }
}

impl<'a> Model<'a> {
    /// The global definition with this name.
    pub(super) fn find(&self, space: Space, uri: &str, local: &str) -> Option<Node<'a>> {
        let name = self.find_name(self.find_namespace(uri)?, local)?;
        self.symbols.get(&(space, name)).copied()
    }

    /// The id of the component that an attribute names. `None` if the node has no such attribute,
    /// or if there is no such component, which is reported.
    pub(super) fn resolve(&self, space: Space, node: Node<'a>, attribute: Attr) -> Option<u32> {
        self.resolve_name(space, node, attribute, node.get(attribute)?)
    }

    /// The same for one of several names in an attribute.
    pub(super) fn resolve_name(
        &self,
        space: Space,
        node: Node<'a>,
        attribute: Attr,
        name: &'a str,
    ) -> Option<u32> {
        let Some((uri, local)) = expand(node, name) else {
            let prefix = name.split(':').next().unwrap_or(name);
            self.report.error(
                node.at(attribute),
                format!("the prefix `{prefix}` of `{name}` is not declared"),
                format!("add `xmlns:{prefix}=\"…\"` to `xs:schema`"),
            );
            return None;
        };
        if space == Space::Type
            && uri == XSD
            && let Some(builtin) = builtins::named(local)
        {
            return Some(builtin.0);
        }
        let replaced = self.replaced_definition(node);
        let Some(found) = replaced.or_else(|| self.find(space, uri, local)) else {
            self.report_unresolved(space, node, attribute, name, (uri, local));
            return None;
        };
        if uri != node.document.namespace && !node.document.imports.contains(uri) {
            let message = format!("`{name}` is of a namespace that this file does not import");
            self.report
                .flaw(node.at(attribute), message, add_import(uri));
        }
        Some(self.id(found))
    }

    /// The type that an attribute names, or else the node's anonymous one.
    pub(super) fn type_of(&self, node: Node<'a>, attribute: Attr) -> Option<TypeId> {
        if node.has(attribute) {
            return self.resolve(Space::Type, node, attribute).map(TypeId);
        }
        let is_type = |child: &Node<'_>| matches!(child.tag(), Tag::SimpleType | Tag::ComplexType);
        node.children()
            .find(is_type)
            .map(|child| TypeId(self.id(child)))
    }

    /// Refuses a complex type where only a simple one can stand.
    pub(super) fn require_simple(
        &self,
        ty: TypeId,
        node: Node<'a>,
        attribute: Attr,
    ) -> Option<TypeId> {
        if self.grammar.simple(ty).is_none() {
            let message = format!(
                "{} is complex, and {node} needs a simple type",
                self.describe(ty)
            );
            let help = "name a simple type; only an `xs:complexType` can derive from a complex one";
            self.report.error(node.at(attribute), message, help);
            return None;
        }
        Some(ty)
    }

    fn report_unresolved(
        &self,
        space: Space,
        node: Node<'a>,
        attribute: Attr,
        name: &str,
        (uri, local): (&str, &str),
    ) {
        // One mistake, one error: a file that is not there explains all that its namespace lacks.
        if self.set.missing.blame(uri, self.report) {
            return;
        }
        let at = node.at(attribute);
        if uri == XSD && space == Space::Type && is_1_1_type(local) {
            let message = format!("the type `{name}` belongs to XSD 1.1");
            return self.report.error(at, message, ONLY_1_0);
        }
        let place = match uri {
            "" => "without a namespace".to_owned(),
            _ => format!("in the namespace `{uri}`"),
        };
        let message = format!("there is no {space} `{local}` {place}");
        let help = match self.report.may_search() {
            true => self.cure(space, node, uri, local),
            false => DEFINE_IT.to_owned(),
        };
        self.report.error(at, message, help);
    }

    fn cure(&self, space: Space, node: Node<'a>, uri: &str, local: &str) -> String {
        let mut known: Vec<_> = (self.symbols.keys())
            .map(|&(space, name)| {
                (
                    space,
                    self.grammar.namespace(name),
                    self.grammar.local(name),
                )
            })
            .chain(
                Builtin::ALL
                    .iter()
                    .map(|builtin| (Space::Type, XSD, builtin.name())),
            )
            .filter(|&(_, namespace, name)| namespace == uri || name == local)
            .collect();
        known.sort_unstable();

        let is_loaded = self.set.documents.iter().any(|file| file.namespace == uri);
        let is_imported = node.document.imports.contains(uri);
        let elsewhere = known.iter().find(|each| each.0 == space && each.2 == local);
        let other_kind = known.iter().find(|each| each.1 == uri && each.2 == local);
        let neighbours = known.iter().filter(|each| each.0 == space && each.1 == uri);
        if is_imported && !is_loaded {
            "give its `xs:import` a `schemaLocation`, or map the namespace in a catalog".to_owned()
        } else if let Some((_, namespace, _)) = elsewhere {
            match *namespace {
                "" => "there is one without a namespace: write it with no prefix, where `xmlns=\"\"` holds".into(),
                _ => format!("there is one in `{namespace}`: write it with a prefix for that namespace"),
            }
        } else if let Some((kind, ..)) = other_kind {
            format!("that is the name of a {kind}; name a {space} here")
        } else if !is_loaded && uri != XSD {
            add_import(uri)
        } else {
            did_you_mean(local, neighbours.map(|each| each.2)).unwrap_or(DEFINE_IT.into())
        }
    }
}

fn add_import(uri: &str) -> String {
    match uri {
        "" => "add an `xs:import` with no `namespace`".to_owned(),
        _ => format!("add `<xs:import namespace=\"{uri}\"/>`"),
    }
}
