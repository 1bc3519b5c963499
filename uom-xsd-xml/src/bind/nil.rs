//! Elements that may be nil.

use std::fmt;
use std::sync::Arc;

use super::containers::reset;
use super::{ANY_VARIANT, Blank, Filler, Node, Viewer};
use crate::tree::Attribute;
use crate::value::QName;

/// A nillable element: its value, or what `xsi:nil="true"` leaves of it.
#[derive(Clone, Debug, PartialEq)]
pub enum Nillable<T> {
    /// The element has a value.
    Value(T),
    /// The element is nil.
    Nil(Nil),
}

impl<T> Nillable<T> {
    /// A nil element with no attributes.
    pub const fn nil() -> Self {
        Self::Nil(Nil::new())
    }

    /// The value, unless the element is nil.
    pub const fn value(&self) -> Option<&T> {
        match self {
            Self::Value(value) => Some(value),
            Self::Nil(_) => None,
        }
    }

    /// The value, unless the element is nil.
    pub const fn value_mut(&mut self) -> Option<&mut T> {
        match self {
            Self::Value(value) => Some(value),
            Self::Nil(_) => None,
        }
    }

    /// The value, unless the element is nil.
    pub fn into_value(self) -> Option<T> {
        match self {
            Self::Value(value) => Some(value),
            Self::Nil(_) => None,
        }
    }

    /// Whether the element is nil.
    pub const fn is_nil(&self) -> bool {
        matches!(self, Self::Nil(_))
    }

    /// The `nilReason` of a nil element.
    pub fn nil_reason(&self) -> Option<&str> {
        match self {
            Self::Value(_) => None,
            Self::Nil(nil) => nil.reason(),
        }
    }
}

impl<T> From<T> for Nillable<T> {
    fn from(value: T) -> Self {
        Self::Value(value)
    }
}

/// The attributes of a nil element.
#[derive(Clone, Default)]
pub struct Nil(Option<Arc<Parts>>);

#[derive(Clone, Default)]
struct Parts {
    attributes: Vec<Attribute>,
    xsi_type: Option<QName>,
}

impl Nil {
    /// With no attributes.
    pub const fn new() -> Self {
        Self(None)
    }

    /// Adds the unqualified attribute `nilReason`, as GML, AIXM and IWXXM have it.
    #[must_use]
    pub fn with_reason(self, reason: impl Into<String>) -> Self {
        self.with_attribute(Attribute::new(QName::new("", "nilReason"), reason))
    }

    /// Adds an attribute, in place of any that has its name.
    #[must_use]
    pub fn with_attribute(mut self, attribute: Attribute) -> Self {
        let attributes = &mut Arc::make_mut(self.0.get_or_insert_default()).attributes;
        attributes.retain(|other| other.name() != attribute.name());
        attributes.reserve_exact(1);
        attributes.push(attribute);
        self
    }

    /// Names the element's type with `xsi:type`.
    #[must_use]
    pub fn with_xsi_type(mut self, name: QName) -> Self {
        Arc::make_mut(self.0.get_or_insert_default()).xsi_type = Some(name);
        self
    }

    /// The attribute `nilReason`, of any namespace.
    pub fn reason(&self) -> Option<&str> {
        let mut attributes = self.attributes().iter();
        attributes
            .find(|attribute| attribute.name().local() == "nilReason")
            .map(Attribute::value)
    }

    /// All attributes but those of `xsi`.
    pub fn attributes(&self) -> &[Attribute] {
        self.0.as_ref().map_or(&[], |parts| &parts.attributes)
    }

    /// The type that `xsi:type` names.
    pub fn xsi_type(&self) -> Option<&QName> {
        self.0.as_ref()?.xsi_type.as_ref()
    }
}

impl PartialEq for Nil {
    fn eq(&self, other: &Self) -> bool {
        let (ours, theirs) = (self.attributes(), other.attributes());
        self.xsi_type() == other.xsi_type()
            && ours.len() == theirs.len()
            && ours.iter().all(|attribute| theirs.contains(attribute))
    }
}

impl fmt::Debug for Nil {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let attributes = self
            .attributes()
            .iter()
            .map(|attribute| (attribute.name(), attribute.value()));
        let xsi_type = self.xsi_type().map(|name| ("xsi:type", name));
        f.debug_map().entries(xsi_type).entries(attributes).finish()
    }
}

/// The variant of a nil element.
pub(super) const NIL: u32 = 1;
/// Its name, which no field can have. The other variant has none, and so does not show.
pub(super) const NIL_NAME: &str = "$nil";

impl<T: Blank> Node for Nillable<T> {
    fn fill(&mut self, from: &mut dyn Filler) {
        match (&*self, from.variant(Self::NAMES)) {
            (Self::Value(_), 0) | (Self::Nil(_), NIL) => {}
            (_, variant) => reset(self, variant),
        }
        match self {
            Self::Value(value) => from.payload(value),
            Self::Nil(nil) => from.payload(nil),
        }
    }

    fn show(&self, to: &mut dyn Viewer) {
        match self {
            Self::Value(value) => to.variant(0, "", value),
            Self::Nil(nil) => to.variant(NIL, NIL_NAME, nil),
        }
    }
}

impl<T: Blank> Blank for Nillable<T> {
    const NAMES: &'static str = NIL_NAME;

    fn blank(variant: u32) -> Self {
        match variant {
            0 => Self::Value(T::blank(ANY_VARIANT)),
            // Nil ends a type that requires a nillable element of its own type.
            _ => Self::Nil(Nil(None)),
        }
    }
}
