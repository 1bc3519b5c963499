//! What `xsi:type` adds to a struct.

use crate::tree::{AnyElement, Attribute};
use crate::value::QName;

/// The `xsi:type` of an element whose Rust type is the struct of its declared type, with all that
/// the named type adds to that one.
///
/// The `polymorphic` option makes an enum of typed structs instead.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Derived(Box<Parts>);

#[derive(Clone, Debug, Default, PartialEq)]
struct Parts {
    name: QName,
    attributes: Vec<Attribute>,
    children: Vec<AnyElement>,
}

impl Derived {
    /// Names a type, with the attributes and children that the declared type lacks.
    pub fn new(name: QName, attributes: Vec<Attribute>, children: Vec<AnyElement>) -> Self {
        Self(Box::new(Parts {
            name,
            attributes,
            children,
        }))
    }

    /// The type's name.
    pub fn name(&self) -> &QName {
        &self.0.name
    }

    /// The attributes that the declared type lacks.
    pub fn attributes(&self) -> &[Attribute] {
        &self.0.attributes
    }

    /// The children that follow those of the declared type.
    pub fn children(&self) -> &[AnyElement] {
        &self.0.children
    }
}
