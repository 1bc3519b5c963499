//! [`AnyElement`] and its parts.

use uom_xsd_runtime::AnyMeasure;

use super::Step;
use crate::value::QName;

/// An element of any name, with all that it holds.
///
/// Two elements are equal if their names, attributes and content are. Prefixes do not count.
///
/// ```
/// # use uom_xsd_xml::{tree::AnyElement, value::QName};
/// let depth = AnyElement::new(QName::new("urn:example", "depth"))
///     .with_attribute(QName::new("", "uom"), "m")
///     .with_text("12.5");
/// assert_eq!(depth.attribute("uom"), Some("m"));
/// ```
#[derive(Default)]
pub struct AnyElement {
    pub(crate) tag: Box<Tag>,
    pub(crate) children: Vec<AnyNode>,
}

/// All of an element but its children.
#[derive(Clone, Default)]
pub(crate) struct Tag {
    pub name: QName,
    pub prefix: String,
    pub attributes: Vec<Attribute>,
    pub xsi_type: Option<QName>,
    pub nil: bool,
    pub bindings: Vec<(String, String)>,
    pub measure: Option<AnyMeasure>,
}

/// A piece of the content of an [`AnyElement`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum AnyNode {
    /// Characters, with references and CDATA sections decoded.
    Text(String),
    /// A child element.
    Element(AnyElement),
}

/// An attribute that no field was generated for.
#[derive(Clone, Debug, Default)]
pub struct Attribute {
    name: QName,
    prefix: String,
    value: String,
    /// Outside a tree: the prefixes that its value may need.
    pub(crate) bindings: Vec<(String, String)>,
}

impl Attribute {
    /// An attribute with this name and value.
    pub fn new(name: QName, value: impl Into<String>) -> Self {
        Self {
            name,
            prefix: String::new(),
            value: value.into(),
            bindings: Vec::new(),
        }
    }

    /// Suggests a prefix to the writer.
    #[must_use]
    pub fn with_prefix(mut self, prefix: impl Into<String>) -> Self {
        self.prefix = prefix.into();
        self
    }

    /// Its name.
    pub fn name(&self) -> &QName {
        &self.name
    }

    /// The prefix it was read with; empty for none.
    pub fn prefix(&self) -> &str {
        &self.prefix
    }

    /// Its value.
    pub fn value(&self) -> &str {
        &self.value
    }
}

impl PartialEq for Attribute {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name && self.value == other.value
    }
}

impl AnyElement {
    /// An empty element.
    pub fn new(name: QName) -> Self {
        let mut element = Self::default();
        element.tag.name = name;
        element
    }

    /// Suggests a prefix to the writer.
    #[must_use]
    pub fn with_prefix(mut self, prefix: impl Into<String>) -> Self {
        self.tag.prefix = prefix.into();
        self
    }

    /// Adds an attribute, or replaces the one of that name.
    #[must_use]
    pub fn with_attribute(mut self, name: QName, value: impl Into<String>) -> Self {
        self.set_attribute(name, value);
        self
    }

    /// Appends text.
    #[must_use]
    pub fn with_text(mut self, text: &str) -> Self {
        self.push_text(text);
        self
    }

    /// Appends a child.
    #[must_use]
    pub fn with_child(mut self, child: Self) -> Self {
        self.children_mut().push(AnyNode::Element(child));
        self
    }

    /// Sets `xsi:type`.
    #[must_use]
    pub fn with_xsi_type(mut self, name: QName) -> Self {
        self.tag.xsi_type = Some(name);
        self
    }

    /// Sets `xsi:nil`.
    #[must_use]
    pub fn with_nil(mut self, nil: bool) -> Self {
        self.tag.nil = nil;
        self
    }

    /// Binds a prefix that the element's text or attribute values use.
    #[must_use]
    pub fn with_binding(mut self, prefix: impl Into<String>, namespace: impl Into<String>) -> Self {
        let prefix = prefix.into();
        self.tag.bindings.retain(|(bound, _)| *bound != prefix);
        self.tag.bindings.push((prefix, namespace.into()));
        self
    }

    /// Adds an attribute, or replaces the one of that name. The element forgets its measure.
    pub fn set_attribute(&mut self, name: QName, value: impl Into<String>) {
        self.tag.measure = None;
        let attributes = &mut self.tag.attributes;
        match attributes.iter_mut().find(|known| known.name == name) {
            Some(known) => known.value = value.into(),
            None => attributes.push(Attribute::new(name, value)),
        }
    }

    /// Its content, for changing. The element forgets its measure.
    pub fn children_mut(&mut self) -> &mut Vec<AnyNode> {
        self.tag.measure = None;
        &mut self.children
    }

    /// Its name.
    pub fn name(&self) -> &QName {
        &self.tag.name
    }

    /// The prefix it was read with; empty for none.
    pub fn prefix(&self) -> &str {
        &self.tag.prefix
    }

    /// Its attributes, without namespace declarations, `xsi:type` and `xsi:nil`.
    pub fn attributes(&self) -> &[Attribute] {
        &self.tag.attributes
    }

    /// The value of the first attribute with this local name, in whichever namespace.
    pub fn attribute(&self, local: &str) -> Option<&str> {
        let mut attributes = self.attributes().iter();
        attributes
            .find(|attribute| attribute.name.local() == local)
            .map(Attribute::value)
    }

    /// Its text and child elements, in order.
    pub fn children(&self) -> &[AnyNode] {
        &self.children
    }

    /// Its child elements.
    pub fn elements(&self) -> impl Iterator<Item = &Self> {
        self.children.iter().filter_map(|child| match child {
            AnyNode::Element(element) => Some(element),
            AnyNode::Text(_) => None,
        })
    }

    /// The first child element with this local name, in whichever namespace.
    pub fn child(&self, local: &str) -> Option<&Self> {
        self.elements().find(|child| child.name().local() == local)
    }

    /// All the text in it, at any depth.
    pub fn text(&self) -> String {
        let texts = self.walk().filter_map(|step| match step {
            Step::Text(text) => Some(text),
            _ => None,
        });
        texts.collect()
    }

    /// The type that `xsi:type` names.
    pub fn xsi_type(&self) -> Option<&QName> {
        self.tag.xsi_type.as_ref()
    }

    /// Whether `xsi:nil` is true.
    pub fn is_nil(&self) -> bool {
        self.tag.nil
    }

    /// The prefixes that its text and attribute values use, with their namespaces.
    pub fn bindings(&self) -> &[(String, String)] {
        &self.tag.bindings
    }

    /// The measure that the reader found this element to be.
    pub fn measure(&self) -> Option<&AnyMeasure> {
        self.tag.measure.as_ref()
    }

    /// The measures of this element and of all in it, in document order.
    pub fn measures(&self) -> impl Iterator<Item = &AnyMeasure> {
        self.walk().filter_map(|step| match step {
            Step::Open(element) => element.measure(),
            _ => None,
        })
    }

    pub(crate) fn push_text(&mut self, text: &str) {
        match self.children_mut().last_mut() {
            Some(AnyNode::Text(last)) => last.push_str(text),
            _ if text.is_empty() => {}
            _ => self.children.push(AnyNode::Text(text.to_owned())),
        }
    }
}
