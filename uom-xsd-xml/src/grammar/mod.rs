//! A compiled schema, as plain data.
//!
//! The engine makes a [`Grammar`]; generated code embeds it; the validator and the writer walk it.
//! It holds content models as particles. Their automata, and compiled patterns, are made on first
//! use, so a huge schema costs only what a document touches.

mod builtins;
mod content;
mod identity;
mod simple;
mod units;

pub use content::*;
pub use identity::*;
pub use simple::*;
pub use units::*;

/// Every component of a schema set, each in a table of its kind.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Grammar {
    /// Entry 0 is "no namespace", with an empty URI.
    pub namespaces: Vec<Namespace>,
    /// Distinct expanded names: equal names have equal ids.
    pub names: Vec<Name>,
    /// Global and local element declarations.
    pub elements: Vec<ElementDecl>,
    /// Global attribute declarations, for wildcards.
    pub attributes: Vec<AttributeUse>,
    /// Entry 0 is `anyType`; then come the built-in simple types in the order of [`Builtin::ALL`].
    pub types: Vec<Type>,
    /// Model groups. Every reference to a named group shares one entry, and so does an extension
    /// with its base.
    pub groups: Vec<Group>,
    /// `unique`, `key` and `keyref` constraints.
    pub constraints: Vec<Constraint>,
}

macro_rules! tables {
    ($($id:ident: $table:ident of $item:ty;)*) => {$(
        #[doc = concat!("An index into [`Grammar::", stringify!($table), "`].")]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $id(pub u32);

        impl $id {
            /// The position in its table.
            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl std::ops::Index<$id> for Grammar {
            type Output = $item;

            #[inline]
            fn index(&self, id: $id) -> &$item {
                &self.$table[id.index()]
            }
        }

        impl std::ops::IndexMut<$id> for Grammar {
            fn index_mut(&mut self, id: $id) -> &mut $item {
                &mut self.$table[id.index()]
            }
        }
    )*};
}

tables! {
    NamespaceId: namespaces of Namespace;
    NameId: names of Name;
    ElementId: elements of ElementDecl;
    TypeId: types of Type;
    GroupId: groups of Group;
    ConstraintId: constraints of Constraint;
}

impl NamespaceId {
    /// No namespace.
    pub const NONE: Self = Self(0);
}

impl TypeId {
    /// `xs:anyType`.
    pub const ANY: Self = Self(0);
}

/// A namespace, and the prefix that its schemas use for it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Namespace {
    /// Empty for no namespace.
    pub uri: String,
    /// A prefix that the schemas bind to it; empty if they have none. Two namespaces may share one.
    pub prefix: String,
}

/// An expanded name.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Name {
    /// Its namespace.
    pub namespace: NamespaceId,
    /// Its local part.
    pub local: String,
}

/// An element declaration.
#[derive(Clone, Debug, PartialEq)]
pub struct ElementDecl {
    /// The name in documents.
    pub name: NameId,
    /// The declared type.
    pub ty: TypeId,
    /// Whether it is declared at the top of a schema.
    pub is_global: bool,
    /// Whether only its substitutes may appear.
    pub is_abstract: bool,
    /// Whether `xsi:nil` is allowed.
    pub nillable: bool,
    /// The default or fixed value.
    pub value: Option<ValueConstraint>,
    /// Derivations that `xsi:type` may not use here.
    pub block: Derivations,
    /// The concrete elements that may stand for this one: transitive, with `block` applied, in
    /// declaration order, and without the element itself.
    pub substitutes: Vec<ElementId>,
    /// The identity constraints whose scope it is.
    pub constraints: Vec<ConstraintId>,
    /// A dimension that overrides the one of its type.
    pub dimension: Option<Exponents>,
}

/// A default or fixed value.
#[derive(Clone, Debug, PartialEq)]
pub struct ValueConstraint {
    /// Fixed, rather than a default.
    pub is_fixed: bool,
    /// The value.
    pub literal: Literal,
}

/// A set of derivation methods.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Derivations {
    /// By extension.
    pub extension: bool,
    /// By restriction.
    pub restriction: bool,
}

/// A simple or complex type definition.
#[derive(Clone, Debug, PartialEq)]
pub struct Type {
    /// `None` for an anonymous type, and for one that `redefine` has replaced.
    pub name: Option<NameId>,
    /// The type it derives from: `anySimpleType` for a list or union, and itself for `anyType`.
    pub base: TypeId,
    /// Whether it derives by extension, rather than by restriction.
    pub extends: bool,
    /// What it allows.
    pub kind: TypeKind,
}

/// The two kinds of type.
#[derive(Clone, Debug, PartialEq)]
pub enum TypeKind {
    /// Text only.
    Simple(SimpleType),
    /// Attributes and content.
    Complex(ComplexType),
}

/// A complex type, with all that it inherits.
#[derive(Clone, Debug, PartialEq)]
pub struct ComplexType {
    /// Whether an element needs `xsi:type` to have it.
    pub is_abstract: bool,
    /// Derivations that may not stand for it.
    pub block: Derivations,
    /// The base's attributes first; prohibited ones are left out.
    pub attributes: Vec<AttributeUse>,
    /// Further attributes that it allows.
    pub any_attribute: Option<Wildcard>,
    /// What stands between the tags.
    pub content: Content,
    /// What it has to do with units.
    pub units: UnitRule,
}

/// An attribute of a complex type, or a global attribute declaration.
#[derive(Clone, Debug, PartialEq)]
pub struct AttributeUse {
    /// The name in documents.
    pub name: NameId,
    /// A simple type.
    pub ty: TypeId,
    /// Whether it must be present.
    pub required: bool,
    /// The default or fixed value, of the use or else of the declaration.
    pub value: Option<ValueConstraint>,
}

impl Grammar {
    /// The local part of a name.
    pub fn local(&self, name: NameId) -> &str {
        &self[name].local
    }

    /// The namespace URI of a name; empty for none.
    pub fn namespace(&self, name: NameId) -> &str {
        &self[self[name].namespace].uri
    }

    /// The type, if it is simple.
    #[inline]
    pub fn simple(&self, ty: TypeId) -> Option<&SimpleType> {
        match &self[ty].kind {
            TypeKind::Simple(simple) => Some(simple),
            TypeKind::Complex(_) => None,
        }
    }

    /// The type, if it is complex.
    #[inline]
    pub fn complex(&self, ty: TypeId) -> Option<&ComplexType> {
        match &self[ty].kind {
            TypeKind::Simple(_) => None,
            TypeKind::Complex(complex) => Some(complex),
        }
    }

    /// The simple type of an element's text: the type itself, or its simple content.
    #[inline]
    pub fn text_type(&self, ty: TypeId) -> Option<TypeId> {
        match self.complex(ty).map(|complex| &complex.content) {
            None => Some(ty),
            Some(Content::Simple(text)) => Some(*text),
            Some(_) => None,
        }
    }

    /// The type, its base, and so on up to `anyType`.
    pub fn ancestry(&self, ty: TypeId) -> impl Iterator<Item = TypeId> {
        std::iter::successors(Some(ty), |&ty| (ty != TypeId::ANY).then(|| self[ty].base))
    }

    /// The concrete elements that a reference to this declaration allows.
    pub fn members(&self, element: ElementId) -> impl Iterator<Item = ElementId> {
        let declaration = &self[element];
        let itself = (!declaration.is_abstract).then_some(element);
        itself
            .into_iter()
            .chain(declaration.substitutes.iter().copied())
    }
}
