//! Simple types and their facets.

use super::TypeId;

/// A simple type, with all that it inherits.
#[derive(Clone, Debug, PartialEq)]
pub struct SimpleType {
    /// Atomic, list or union.
    pub variety: Variety,
    /// How its text is normalised. A union leaves that to its members, and says `Preserve`.
    pub whitespace: Whitespace,
    /// The facets in force, its bases' included.
    pub facets: Facets,
}

/// How a simple type's values are made up.
#[derive(Clone, Debug, PartialEq)]
pub enum Variety {
    /// One value of its nearest built-in ancestor, whose own rules are not repeated as facets.
    Atomic(Builtin),
    /// Items of this type, separated by spaces.
    List(TypeId),
    /// A value of the first of these types that accepts it.
    Union(Vec<TypeId>),
}

/// The `whiteSpace` facet, from the weakest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Whitespace {
    /// Kept as it is.
    Preserve,
    /// Tabs and line ends become spaces.
    Replace,
    /// Runs become one space, and the ends are trimmed.
    Collapse,
}

/// The constraining facets of a simple type.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Facets {
    /// `minLength`, or `length`.
    pub min_length: Option<u64>,
    /// `maxLength`, or `length`.
    pub max_length: Option<u64>,
    /// `minInclusive` or `minExclusive`.
    pub lower: Option<Bound>,
    /// `maxInclusive` or `maxExclusive`.
    pub upper: Option<Bound>,
    /// `totalDigits`.
    pub total_digits: Option<u64>,
    /// `fractionDigits`.
    pub fraction_digits: Option<u64>,
    /// One entry for each step of derivation that has patterns. A value matches at least one
    /// pattern of every entry.
    pub patterns: Vec<Vec<String>>,
    /// The values of the nearest step that lists any; empty if none does.
    pub enumeration: Vec<Literal>,
}

/// One end of a range.
#[derive(Clone, Debug, PartialEq)]
pub struct Bound {
    /// The value, as the schema writes it.
    pub text: String,
    /// Whether the value itself is allowed.
    pub inclusive: bool,
}

/// A value as a schema writes it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Literal {
    /// The text.
    pub text: String,
    /// The prefixes and namespace URIs that the text needs, if its type may hold a `QName`.
    pub prefixes: Vec<(String, String)>,
}

macro_rules! builtins {
    ($($variant:ident $name:literal $base:ident,)*) => {
        /// A built-in simple type of XSD 1.0.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Builtin {
            $(#[doc = concat!("`xs:", $name, "`")] $variant,)*
        }

        impl Builtin {
            /// Each of them, bases first.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// Its local name.
            pub const fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            /// The type it restricts; itself for `anySimpleType`.
            pub const fn base(self) -> Self {
                match self { $(Self::$variant => Self::$base,)* }
            }
        }
    };
}

builtins! {
    AnySimpleType "anySimpleType" AnySimpleType,
    String "string" AnySimpleType,
    Boolean "boolean" AnySimpleType,
    Decimal "decimal" AnySimpleType,
    Float "float" AnySimpleType,
    Double "double" AnySimpleType,
    Duration "duration" AnySimpleType,
    DateTime "dateTime" AnySimpleType,
    Time "time" AnySimpleType,
    Date "date" AnySimpleType,
    GYearMonth "gYearMonth" AnySimpleType,
    GYear "gYear" AnySimpleType,
    GMonthDay "gMonthDay" AnySimpleType,
    GDay "gDay" AnySimpleType,
    GMonth "gMonth" AnySimpleType,
    HexBinary "hexBinary" AnySimpleType,
    Base64Binary "base64Binary" AnySimpleType,
    AnyUri "anyURI" AnySimpleType,
    QName "QName" AnySimpleType,
    Notation "NOTATION" AnySimpleType,
    NormalizedString "normalizedString" String,
    Token "token" NormalizedString,
    Language "language" Token,
    NmToken "NMTOKEN" Token,
    Name "Name" Token,
    NcName "NCName" Name,
    Id "ID" NcName,
    IdRef "IDREF" NcName,
    Entity "ENTITY" NcName,
    NmTokens "NMTOKENS" AnySimpleType,
    IdRefs "IDREFS" AnySimpleType,
    Entities "ENTITIES" AnySimpleType,
    Integer "integer" Decimal,
    NonPositiveInteger "nonPositiveInteger" Integer,
    NegativeInteger "negativeInteger" NonPositiveInteger,
    Long "long" Integer,
    Int "int" Long,
    Short "short" Int,
    Byte "byte" Short,
    NonNegativeInteger "nonNegativeInteger" Integer,
    UnsignedLong "unsignedLong" NonNegativeInteger,
    UnsignedInt "unsignedInt" UnsignedLong,
    UnsignedShort "unsignedShort" UnsignedInt,
    UnsignedByte "unsignedByte" UnsignedShort,
    PositiveInteger "positiveInteger" NonNegativeInteger,
}

impl Builtin {
    /// Its place in every grammar.
    pub const fn id(self) -> TypeId {
        TypeId(self as u32 + 1)
    }

    /// The primitive type that it derives from, or is.
    pub const fn primitive(mut self) -> Self {
        while !matches!(self.base(), Self::AnySimpleType) {
            self = self.base();
        }
        self
    }

    /// Whether it is `ancestor`, or derives from it.
    pub const fn is(mut self, ancestor: Self) -> bool {
        while self as u8 != ancestor as u8 && !matches!(self, Self::AnySimpleType) {
            self = self.base();
        }
        self as u8 == ancestor as u8
    }
}
