//! The stored form of generic content.

use serde::{Deserialize, Serialize};
use uom_xsd_runtime::AnyMeasure;

use crate::bind::{Derived, Nil};
use crate::tree::{AnyElement, AnyNode, Attribute, Step};
use crate::value::QName;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct StoredAttribute {
    name: QName,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    prefix: String,
    value: String,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    bindings: Vec<(String, String)>,
}

/// An element; or, with some parts absent, what a nil element or an `xsi:type` leaves.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct StoredElement {
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<QName>,
    #[serde(skip_serializing_if = "String::is_empty")]
    prefix: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    xsi_type: Option<QName>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    nil: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    bindings: Vec<(String, String)>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    attributes: Vec<StoredAttribute>,
    #[serde(skip_serializing_if = "Option::is_none")]
    measure: Option<AnyMeasure>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    children: Vec<StoredNode>,
}

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum StoredNode {
    Text(String),
    Element(Box<StoredElement>),
}

impl From<&Attribute> for StoredAttribute {
    fn from(attribute: &Attribute) -> Self {
        Self {
            name: attribute.name().clone(),
            prefix: attribute.prefix().to_owned(),
            value: attribute.value().to_owned(),
            bindings: attribute.bindings.clone(),
        }
    }
}

impl From<StoredAttribute> for Attribute {
    fn from(stored: StoredAttribute) -> Self {
        let mut attribute = Self::new(stored.name, stored.value).with_prefix(stored.prefix);
        attribute.bindings = stored.bindings;
        attribute
    }
}

impl StoredElement {
    /// Serialising recurses, so a deeper tree is refused.
    const DEPTH: usize = 256;

    fn with(xsi_type: Option<&QName>, attributes: &[Attribute]) -> Self {
        Self {
            xsi_type: xsi_type.cloned(),
            attributes: attributes.iter().map(Into::into).collect(),
            ..Self::default()
        }
    }

    pub fn of_tree(tree: &AnyElement) -> Option<Self> {
        let mut open: Vec<Self> = Vec::new();
        for step in tree.walk() {
            let node = match step {
                Step::Open(_) if open.len() == Self::DEPTH => return None,
                Step::Open(element) => {
                    open.push(Self {
                        name: Some(element.name().clone()),
                        prefix: element.prefix().to_owned(),
                        nil: element.is_nil(),
                        bindings: element.bindings().to_vec(),
                        measure: element.measure().cloned(),
                        ..Self::with(element.xsi_type(), element.attributes())
                    });
                    continue;
                }
                Step::Text(text) => StoredNode::Text(text.to_owned()),
                Step::Close if open.len() == 1 => break,
                Step::Close => StoredNode::Element(Box::new(open.pop()?)),
            };
            open.last_mut()?.children.push(node);
        }
        open.pop()
    }

    pub fn of_nil(nil: &Nil) -> Self {
        Self::with(nil.xsi_type(), nil.attributes())
    }

    pub fn of_derived(derived: &Derived) -> Option<Self> {
        let children = derived
            .children()
            .iter()
            .map(|child| Some(StoredNode::Element(Box::new(Self::of_tree(child)?))));
        Some(Self {
            children: children.collect::<Option<_>>()?,
            ..Self::with(Some(derived.name()), derived.attributes())
        })
    }

    pub fn into_tree(self) -> Option<AnyElement> {
        let mut tree = AnyElement::new(self.name?)
            .with_prefix(self.prefix)
            .with_nil(self.nil);
        tree.tag.attributes = self.attributes.into_iter().map(Into::into).collect();
        (tree.tag.xsi_type, tree.tag.bindings, tree.tag.measure) =
            (self.xsi_type, self.bindings, self.measure);
        for child in self.children {
            tree.children.push(match child {
                StoredNode::Text(text) => AnyNode::Text(text),
                StoredNode::Element(element) => AnyNode::Element(element.into_tree()?),
            });
        }
        Some(tree)
    }

    pub fn into_nil(self) -> Nil {
        let nil = self
            .xsi_type
            .into_iter()
            .fold(Nil::new(), Nil::with_xsi_type);
        self.attributes
            .into_iter()
            .map(Into::into)
            .fold(nil, Nil::with_attribute)
    }

    pub fn into_derived(self) -> Option<Derived> {
        let children = self.children.into_iter().map(|child| match child {
            StoredNode::Element(element) => element.into_tree(),
            StoredNode::Text(_) => None,
        });
        let attributes = self.attributes.into_iter().map(Into::into).collect();
        Some(Derived::new(
            self.xsi_type?,
            attributes,
            children.collect::<Option<_>>()?,
        ))
    }
}
