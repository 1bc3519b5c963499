//! What the derive says of a user's type, as constant data.

use uom_xsd_runtime::{Dimension, Vocabulary};

use crate::grammar::MeasureForm;

/// A struct or enum that derives `Element`.
pub struct Description {
    /// Tells it from every other derived type.
    pub id: u64,
    /// Its name, and that of its element where there is no schema.
    pub name: Name<'static>,
    /// The namespace of its children, if it names one.
    pub namespace: Option<&'static str>,
    /// The vocabularies that it names for the units in its documents.
    pub vocabularies: &'static [Vocabulary],
    /// The fingerprint of the schema, and the type in it, that its own derive checks it against.
    pub checked_against: Option<(u64, u32)>,
    /// What it is.
    pub kind: Kind,
    /// Its fields, or its variants that hold a value.
    pub members: &'static [Member],
}

/// The kinds of derived type. Variants are named here too, so that a field of this type can be
/// checked without a look at their types, which may lead back to it.
#[derive(Clone, Copy)]
pub enum Kind {
    /// A struct.
    Struct,
    /// An enum whose variants are elements.
    Choice(&'static [Name<'static>]),
    /// An enum whose variants are words.
    Enumeration {
        /// The words.
        words: &'static [Name<'static>],
        /// Whether a last variant holds any other text.
        is_open: bool,
    },
}

/// A field, or a variant of a choice.
pub struct Member {
    /// What it is called.
    pub name: Name<'static>,
    /// Where its value stands.
    pub place: Place,
    /// The namespace of its attribute or element, if it names one.
    pub namespace: Option<&'static str>,
    /// What it says of the unit of a bare number.
    pub unit: DeclaredUnit,
    /// Its type.
    pub ty: FieldType,
    /// Whether the derive has refused its attributes, so that more errors would only distract.
    pub is_refused: bool,
}

/// The names of a field or variant.
#[derive(Clone, Copy)]
pub struct Name<'a> {
    /// In Rust.
    pub rust: &'a str,
    /// The prefix that the user has given; else empty.
    pub prefix: &'a str,
    /// In XML.
    pub local: &'a str,
    /// Whether the user has given it, so that no other spelling will do.
    pub is_exact: bool,
}

/// Where a value stands in its element.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    /// In a child element.
    Child,
    /// In an attribute.
    Attribute,
    /// Between the tags.
    Text,
}

/// What `#[xsd(uom = "…")]` or `#[xsd(unitless)]` says.
#[derive(Clone, Copy)]
pub enum DeclaredUnit {
    /// Neither is there.
    Nothing,
    /// The number has no unit.
    Unitless,
    /// The number is in this unit.
    Symbol {
        /// As the user wrote it.
        symbol: &'static str,
        /// Where it is from; `None` where UCUM is only assumed.
        vocabulary: Option<Vocabulary>,
        /// What it measures, if that is one of the known dimensions.
        dimension: Option<Dimension>,
    },
}

/// A field's type: one item in its wrappers.
#[derive(Clone, Copy)]
pub struct FieldType {
    /// What is innermost.
    pub item: Item,
    /// Whether an `Option` is outermost.
    pub is_optional: bool,
    /// How many `Vec`s there are.
    pub vectors: u8,
    /// Whether an `Option` stands further in, where it has no meaning.
    pub has_inner_option: bool,
}

/// One value of a field.
#[derive(Clone, Copy)]
pub enum Item {
    /// A simple value: its class, and its Rust name.
    Scalar(Class, &'static str),
    /// One of the runtime's measures.
    Measure(MeasureForm, Option<Dimension>),
    /// A type that the derive has refused, so that the build fails anyway.
    Refused,
    /// `AnyElement`.
    Tree,
    /// A derived type. A function leads to its description, since types may be recursive.
    Derived(Kind, &'static str, fn() -> &'static Description),
}

/// The classes of simple values that need Rust types of their own.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "they are named after the types")]
pub enum Class {
    Text,
    Boolean,
    Integer,
    Decimal,
    Float,
    DateTime,
    Date,
    Time,
    Duration,
    PartialDate,
    QName,
    Binary,
}

impl Class {
    /// Its place in a set of classes.
    pub const fn bit(self) -> u32 {
        1 << self as u32
    }

    /// The set of classes whose values the Rust types of this one can hold.
    pub const fn holds(self) -> u32 {
        match self {
            Self::Text => u32::MAX,
            Self::Float => Self::Float.bit() | Self::Decimal.holds(),
            Self::Decimal => Self::Decimal.bit() | Self::Integer.bit(),
            _ => self.bit(),
        }
    }
}

impl FieldType {
    /// The item with no wrapper.
    pub const fn of(item: Item) -> Self {
        Self {
            item,
            is_optional: false,
            vectors: 0,
            has_inner_option: false,
        }
    }

    /// This in an `Option`.
    pub const fn optional(self) -> Self {
        Self {
            is_optional: true,
            has_inner_option: self.has_inner_option || self.is_optional,
            ..self
        }
    }

    /// This in a `Vec`.
    pub const fn repeated(self) -> Self {
        Self {
            is_optional: false,
            vectors: self.vectors.saturating_add(1),
            ..self.optional()
        }
    }
}

impl Item {
    /// Whether it is read from text alone.
    pub const fn is_simple(self) -> bool {
        matches!(
            self,
            Self::Scalar(..) | Self::Derived(Kind::Enumeration { .. }, ..)
        )
    }
}

impl Member {
    /// Whether an error has been given for it already.
    pub const fn is_excused(&self) -> bool {
        self.is_refused || matches!(self.ty.item, Item::Refused)
    }

    /// The variants of its type, if that is a choice.
    pub fn variants(&self) -> Option<&'static [Self]> {
        match self.ty.item {
            Item::Derived(Kind::Choice(_), _, description) => Some(description().members),
            _ => None,
        }
    }

    /// Whether the innermost `Vec` holds the items of one text, rather than repeated elements.
    pub const fn is_list(&self, text_is_list: bool) -> bool {
        let is_single = !matches!(self.place, Place::Child);
        self.ty.item.is_simple()
            && self.ty.vectors > 0
            && (self.ty.vectors > 1 || is_single || text_is_list)
    }

    /// Whether it can hold several elements.
    pub const fn is_repeated(&self, text_is_list: bool) -> bool {
        self.ty.vectors > self.is_list(text_is_list) as u8
    }
}

/// Hashes bytes onto a seed (FNV-1a).
pub const fn fingerprint(mut hash: u64, mut bytes: &[u8]) -> u64 {
    while let [byte, rest @ ..] = bytes {
        hash = (hash ^ *byte as u64).wrapping_mul(0x100_0000_01b3);
        bytes = rest;
    }
    hash
}
