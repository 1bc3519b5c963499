//! The names of XSD's own elements and attributes.

use std::fmt;

macro_rules! names {
    ($(#[$doc:meta])* $kind:ident, $shown:literal, $($variant:ident $name:literal)*) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(in crate::schema) enum $kind {
            $($variant,)*
        }

        impl $kind {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            pub fn named(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Self::$variant),)*
                    _ => None,
                }
            }

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }

        impl fmt::Display for $kind {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, $shown, self.name())
            }
        }
    };
}

names! {
    /// An element of XSD 1.0.
    Tag, "`xs:{}`",
    Schema "schema" Include "include" Import "import" Redefine "redefine"
    Annotation "annotation" Documentation "documentation" AppInfo "appinfo"
    Element "element" Attribute "attribute" Notation "notation"
    ComplexType "complexType" SimpleContent "simpleContent" ComplexContent "complexContent"
    Extension "extension" Restriction "restriction"
    Group "group" Sequence "sequence" Choice "choice" All "all" Any "any"
    AttributeGroup "attributeGroup" AnyAttribute "anyAttribute"
    SimpleType "simpleType" List "list" Union "union"
    Unique "unique" Key "key" KeyRef "keyref" Selector "selector" Field "field"
    Enumeration "enumeration" Pattern "pattern" WhiteSpace "whiteSpace"
    Length "length" MinLength "minLength" MaxLength "maxLength"
    MinInclusive "minInclusive" MinExclusive "minExclusive"
    MaxInclusive "maxInclusive" MaxExclusive "maxExclusive"
    TotalDigits "totalDigits" FractionDigits "fractionDigits"
}

impl Tag {
    /// The facets, which close the list.
    pub const FACETS: &[Self] = Self::ALL.split_at(Self::Enumeration as usize).1;

    pub fn is_facet(self) -> bool {
        self as u8 >= Self::Enumeration as u8
    }

    pub fn is_compositor(self) -> bool {
        matches!(self, Self::Sequence | Self::Choice | Self::All)
    }
}

names! {
    /// An attribute of XSD 1.0.
    Attr, "`{}`",
    Name "name" Type "type" Ref "ref" Value "value" Base "base"
    MinOccurs "minOccurs" MaxOccurs "maxOccurs" Nillable "nillable" Use "use"
    SubstitutionGroup "substitutionGroup" Abstract "abstract" Default "default" Fixed "fixed"
    Id "id" Form "form" Block "block" Final "final" Mixed "mixed"
    ItemType "itemType" MemberTypes "memberTypes"
    Namespace "namespace" ProcessContents "processContents" SchemaLocation "schemaLocation"
    Refer "refer" XPath "xpath" Public "public" System "system" Source "source"
    TargetNamespace "targetNamespace" Version "version"
    ElementFormDefault "elementFormDefault" AttributeFormDefault "attributeFormDefault"
    BlockDefault "blockDefault" FinalDefault "finalDefault" Lang "xml:lang"
}
