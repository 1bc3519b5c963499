//! The schema for schemas: the attributes and children of each element, where it stands.

use crate::schema::load::{Attr, Node, Tag};

/// What an element of XSD may have, besides an `id` and a leading annotation.
pub(super) struct Shape {
    pub required: &'static [Attr],
    pub optional: &'static [Attr],
    /// The children, in order.
    pub slots: &'static [Slot],
}

/// Some children of a few kinds.
pub(super) struct Slot {
    pub tags: &'static [Tag],
    pub is_required: bool,
    pub repeats: bool,
}

const fn slot(tags: &'static [Tag], is_required: bool, repeats: bool) -> Slot {
    Slot {
        tags,
        is_required,
        repeats,
    }
}

const fn one(tags: &'static [Tag]) -> Slot {
    slot(tags, true, false)
}

const fn maybe(tags: &'static [Tag]) -> Slot {
    slot(tags, false, false)
}

const fn many(tags: &'static [Tag]) -> Slot {
    slot(tags, false, true)
}

const DIRECTIVES: Slot = many(&[Tag::Include, Tag::Import, Tag::Redefine]);
const GLOBALS: Slot = many(&[
    Tag::Element,
    Tag::ComplexType,
    Tag::SimpleType,
    Tag::Attribute,
    Tag::AttributeGroup,
    Tag::Group,
    Tag::Notation,
]);
const REDEFINABLE: Slot = many(&[
    Tag::SimpleType,
    Tag::ComplexType,
    Tag::Group,
    Tag::AttributeGroup,
]);
const PROSE: Slot = many(&[Tag::Documentation, Tag::AppInfo]);
const ANY_TYPE: Slot = maybe(&[Tag::SimpleType, Tag::ComplexType]);
const SIMPLE_TYPE: Slot = maybe(&[Tag::SimpleType]);
const MEMBER_TYPES: Slot = many(&[Tag::SimpleType]);
const VARIETY: Slot = one(&[Tag::Restriction, Tag::List, Tag::Union]);
const FACETS: Slot = many(Tag::FACETS);
const CONTENT: Slot = one(&[Tag::SimpleContent, Tag::ComplexContent]);
const DERIVATION: Slot = one(&[Tag::Restriction, Tag::Extension]);
const MODEL: Slot = maybe(&[Tag::Sequence, Tag::Choice, Tag::All, Tag::Group]);
const COMPOSITOR: Slot = one(&[Tag::Sequence, Tag::Choice, Tag::All]);
const PARTICLES: Slot = many(&[
    Tag::Element,
    Tag::Sequence,
    Tag::Choice,
    Tag::Group,
    Tag::Any,
]);
const ELEMENTS: Slot = many(&[Tag::Element]);
const ATTRIBUTES: Slot = many(&[Tag::Attribute, Tag::AttributeGroup]);
const ANY_ATTRIBUTE: Slot = maybe(&[Tag::AnyAttribute]);
const CONSTRAINTS: Slot = many(&[Tag::Unique, Tag::Key, Tag::KeyRef]);
const SELECTOR: Slot = one(&[Tag::Selector]);
const FIELDS: Slot = slot(&[Tag::Field], true, true);

/// The shape of a node where it stands.
#[rustfmt::skip]
pub(super) fn of(node: Node<'_>) -> Shape {
    use Attr::*;
    let parent = node.parent().tag();
    let is_global = node.is_global();
    let (required, optional, slots): (&[Attr], &[Attr], &[Slot]) = match node.tag() {
        Tag::Schema => (
            &[],
            &[TargetNamespace, Version, ElementFormDefault, AttributeFormDefault, BlockDefault, FinalDefault],
            &[DIRECTIVES, GLOBALS],
        ),
        Tag::Include => (&[SchemaLocation], &[], &[]),
        Tag::Import => (&[], &[Namespace, SchemaLocation], &[]),
        Tag::Redefine => (&[SchemaLocation], &[], &[REDEFINABLE]),
        Tag::Annotation => (&[], &[], &[PROSE]),
        Tag::Documentation | Tag::AppInfo => (&[], &[Source], &[]),
        Tag::Notation => (&[Name], &[Public, System], &[]),

        Tag::Element if is_global => (
            &[Name],
            &[Type, SubstitutionGroup, Nillable, Abstract, Default, Fixed, Block, Final],
            &[ANY_TYPE, CONSTRAINTS],
        ),
        Tag::Element if node.has(Ref) => (&[Ref], &[MinOccurs, MaxOccurs], &[]),
        Tag::Element => (
            &[Name],
            &[Type, MinOccurs, MaxOccurs, Nillable, Default, Fixed, Block, Form],
            &[ANY_TYPE, CONSTRAINTS],
        ),
        Tag::Attribute if is_global => (&[Name], &[Type, Default, Fixed], &[SIMPLE_TYPE]),
        Tag::Attribute if node.has(Ref) => (&[Ref], &[Use, Default, Fixed], &[]),
        Tag::Attribute => (&[Name], &[Type, Use, Default, Fixed, Form], &[SIMPLE_TYPE]),
        Tag::AttributeGroup if is_global => (&[Name], &[], &[ATTRIBUTES, ANY_ATTRIBUTE]),
        Tag::AttributeGroup => (&[Ref], &[], &[]),
        Tag::AnyAttribute => (&[], &[Namespace, ProcessContents], &[]),

        Tag::ComplexType => {
            let is_derived = node.content().any(|child| CONTENT.tags.contains(&child.tag()));
            let slots: &[Slot] = if is_derived { &[CONTENT] } else { &[MODEL, ATTRIBUTES, ANY_ATTRIBUTE] };
            match is_global {
                true => (&[Name], &[Abstract, Mixed, Block, Final], slots),
                false => (&[], &[Mixed], slots),
            }
        }
        Tag::SimpleContent => (&[], &[], &[DERIVATION]),
        Tag::ComplexContent => (&[], &[Mixed], &[DERIVATION]),
        Tag::Restriction if parent == Tag::SimpleType => (&[], &[Base], &[SIMPLE_TYPE, FACETS]),
        Tag::Restriction if parent == Tag::SimpleContent => {
            (&[Base], &[], &[SIMPLE_TYPE, FACETS, ATTRIBUTES, ANY_ATTRIBUTE])
        }
        Tag::Extension if parent == Tag::SimpleContent => (&[Base], &[], &[ATTRIBUTES, ANY_ATTRIBUTE]),
        Tag::Restriction | Tag::Extension => (&[Base], &[], &[MODEL, ATTRIBUTES, ANY_ATTRIBUTE]),

        Tag::Group if is_global => (&[Name], &[], &[COMPOSITOR]),
        Tag::Group => (&[Ref], &[MinOccurs, MaxOccurs], &[]),
        Tag::All if parent == Tag::Group => (&[], &[], &[ELEMENTS]),
        Tag::All => (&[], &[MinOccurs, MaxOccurs], &[ELEMENTS]),
        Tag::Sequence | Tag::Choice if parent == Tag::Group => (&[], &[], &[PARTICLES]),
        Tag::Sequence | Tag::Choice => (&[], &[MinOccurs, MaxOccurs], &[PARTICLES]),
        Tag::Any => (&[], &[Namespace, ProcessContents, MinOccurs, MaxOccurs], &[]),

        Tag::Unique | Tag::Key => (&[Name], &[], &[SELECTOR, FIELDS]),
        Tag::KeyRef => (&[Name, Refer], &[], &[SELECTOR, FIELDS]),
        Tag::Selector | Tag::Field => (&[XPath], &[], &[]),

        Tag::SimpleType if is_global => (&[Name], &[Final], &[VARIETY]),
        Tag::SimpleType => (&[], &[], &[VARIETY]),
        Tag::List => (&[], &[ItemType], &[SIMPLE_TYPE]),
        Tag::Union => (&[], &[MemberTypes], &[MEMBER_TYPES]),
        Tag::Enumeration | Tag::Pattern => (&[Value], &[], &[]),
        _ => (&[Value], &[Fixed], &[]),
    };
    Shape { required, optional, slots }
}
