//! A schema document as a flat tree of XSD's own elements.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;

use super::{Attr, Document, Tag};
use crate::schema::{Place, XML};

/// The elements of one file in document order. Empty if the file is no schema.
#[derive(Default)]
pub(in crate::schema) struct Tree {
    pub(super) nodes: Vec<NodeData>,
    pub(super) attributes: Vec<(Attr, Range<usize>)>,
    pub(super) scopes: Vec<Scope>,
    /// Attribute values and documentation, end to end.
    pub(super) strings: String,
}

pub(super) struct NodeData {
    pub tag: Tag,
    pub offset: u32,
    pub parent: usize,
    /// One past its last descendant.
    pub end: usize,
    pub scope: Option<usize>,
    pub attributes: Range<usize>,
    /// The text of an `xs:documentation`.
    pub text: Range<usize>,
}

/// The prefixes that one element declares.
pub(super) struct Scope {
    pub outer: Option<usize>,
    pub bindings: BTreeMap<String, String>,
}

impl Tree {
    pub fn len(&self) -> usize {
        self.nodes.len()
    }
}

/// An element of a schema document.
#[derive(Clone, Copy)]
pub(in crate::schema) struct Node<'a> {
    pub document: &'a Document,
    /// Its position in document order.
    pub index: usize,
    data: &'a NodeData,
}

impl Document {
    /// The `xs:schema` element, unless the file is no schema.
    pub fn root(&self) -> Option<Node<'_>> {
        (!self.tree.nodes.is_empty()).then(|| self.node(0))
    }

    /// The children of `xs:schema`.
    pub fn top_level(&self) -> impl Iterator<Item = Node<'_>> {
        self.root().into_iter().flat_map(Node::children)
    }

    pub fn node(&self, index: usize) -> Node<'_> {
        Node {
            document: self,
            index,
            data: &self.tree.nodes[index],
        }
    }
}

impl<'a> Node<'a> {
    pub fn tag(self) -> Tag {
        self.data.tag
    }

    /// The root is its own parent.
    pub fn parent(self) -> Self {
        self.document.node(self.data.parent)
    }

    /// The `xs:schema` around it.
    pub fn schema(self) -> Self {
        self.document.node(0)
    }

    /// Whether it stands directly in `xs:schema` or `xs:redefine`.
    pub fn is_global(self) -> bool {
        matches!(self.parent().tag(), Tag::Schema | Tag::Redefine)
    }

    /// The global component that it is, or is part of.
    pub fn enclosing_global(mut self) -> Self {
        while !self.is_global() {
            self = self.parent();
        }
        self
    }

    pub fn children(self) -> Children<'a> {
        Children {
            document: self.document,
            next: self.index + 1,
            end: self.data.end,
        }
    }

    pub fn child(self, tag: Tag) -> Option<Self> {
        self.children().find(|child| child.tag() == tag)
    }

    /// The children but for annotations.
    pub fn content(self) -> impl Iterator<Item = Self> + Clone {
        self.children()
            .filter(|child| !matches!(child.tag(), Tag::Annotation))
    }

    /// Itself, then all below it.
    pub fn subtree(self) -> impl Iterator<Item = Self> {
        (self.index..self.data.end).map(move |index| self.document.node(index))
    }

    pub fn attributes(self) -> impl Iterator<Item = (Attr, &'a str)> {
        let tree = &*self.document.tree;
        tree.attributes[self.data.attributes.clone()]
            .iter()
            .map(|(name, value)| (*name, &tree.strings[value.clone()]))
    }

    /// An attribute's value. Whitespace is collapsed, except in `value`, `default` and `fixed`.
    pub fn get(self, wanted: Attr) -> Option<&'a str> {
        // A plain loop, since this is the hottest path of an unoptimised build.
        let tree = &*self.document.tree;
        let mut index = self.data.attributes.start;
        while index < self.data.attributes.end {
            let (name, value) = &tree.attributes[index];
            if *name as u8 == wanted as u8 {
                return Some(&tree.strings[value.start..value.end]);
            }
            index += 1;
        }
        None
    }

    pub fn has(self, attribute: Attr) -> bool {
        self.get(attribute).is_some()
    }

    /// A boolean attribute.
    pub fn flag(self, attribute: Attr) -> Option<bool> {
        let value = self.get(attribute)?;
        Some(matches!(value.trim_ascii(), "true" | "1"))
    }

    /// Its `name`; empty if it has none.
    pub fn name(self) -> &'a str {
        self.get(Attr::Name).unwrap_or("")
    }

    /// The texts of the `xs:documentation` elements in its annotations, trimmed and not empty.
    pub fn documentation(self) -> impl Iterator<Item = &'a str> {
        let annotations = self
            .children()
            .filter(|child| child.tag() == Tag::Annotation);
        annotations
            .flat_map(Self::children)
            .map(|part| part.document.tree.strings[part.data.text.clone()].trim_ascii())
            .filter(|text| !text.is_empty())
    }

    /// The namespace that a prefix stands for here. With no default namespace, the empty prefix
    /// stands for the empty URI.
    pub fn resolve_prefix(self, prefix: &str) -> Option<&'a str> {
        let mut scope = self.data.scope;
        while let Some(index) = scope {
            let Scope { outer, bindings } = &self.document.tree.scopes[index];
            if let Some(uri) = bindings.get(prefix) {
                return Some(uri);
            }
            scope = *outer;
        }
        match prefix {
            "" => Some(""),
            "xml" => Some(XML),
            _ => None,
        }
    }

    /// The place of one of its attributes, or its own if it has no such attribute.
    pub fn at(self, attribute: Attr) -> Place {
        attribute_place(self.into(), &self.document.text, attribute.name())
    }
}

impl Document {
    /// Every prefix that the document declares, with its namespace.
    pub fn prefixes(&self) -> impl Iterator<Item = (&str, &str)> {
        let bindings = self.tree.scopes.iter().flat_map(|scope| &scope.bindings);
        bindings.map(|(prefix, uri)| (&**prefix, &**uri))
    }
}

/// Finds an attribute in the start tag at a place.
pub(super) fn attribute_place(tag: Place, text: &str, name: &str) -> Place {
    let mut rest = text.get(tag.offset as usize..).unwrap_or("");
    while let Some((before, after)) = rest.find(['=', '>']).map(|end| rest.split_at(end)) {
        let before = before.trim_ascii_end();
        let Some(value) = after.strip_prefix('=').map(str::trim_ascii_start) else {
            break;
        };
        if before.rsplit(|c: char| c.is_ascii_whitespace()).next() == Some(name) {
            let offset = (text.len() - rest.len() + before.len() - name.len()) as u32;
            return Place { offset, ..tag };
        }
        let mut characters = value.chars();
        let closed = characters
            .next()
            .and_then(|quote| characters.as_str().split_once(quote));
        rest = closed.map_or("", |(_, after)| after);
    }
    tag
}

impl From<Node<'_>> for Place {
    fn from(node: Node<'_>) -> Self {
        Self {
            document: node.document.id,
            offset: node.data.offset,
        }
    }
}

impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.document.id == other.document.id && self.index == other.index
    }
}

/// Names the component that the node declares, as in "type `Lease`".
impl fmt::Display for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = match self.tag() {
            Tag::ComplexType | Tag::SimpleType => "type",
            Tag::AttributeGroup => "attribute group",
            tag => tag.name(),
        };
        if let Some(name) = self.get(Attr::Name).or(self.get(Attr::Ref)) {
            return write!(f, "{kind} `{name}`");
        }
        let mut owner = self.parent();
        while !owner.has(Attr::Name) && owner.index != 0 {
            owner = owner.parent();
        }
        match owner.tag() {
            _ if owner.index == 0 => write!(f, "the {kind}"),
            Tag::Element | Tag::Attribute => write!(f, "the {kind} of {owner}"),
            _ => write!(f, "the {kind} inside {owner}"),
        }
    }
}

/// The child elements of a [`Node`].
#[derive(Clone)]
pub(in crate::schema) struct Children<'a> {
    document: &'a Document,
    next: usize,
    end: usize,
}

impl<'a> Iterator for Children<'a> {
    type Item = Node<'a>;

    fn next(&mut self) -> Option<Node<'a>> {
        if self.next >= self.end {
            return None;
        }
        let node = self.document.node(self.next);
        self.next = node.data.end;
        Some(node)
    }
}
