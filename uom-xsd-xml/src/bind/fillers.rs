//! The small fillers through which the binder offers each kind of content.

use super::{Bound, Filler, Node, Owned, Shape, ShapeId, Wanted};
use crate::grammar::{Builtin, Literal, TypeId, Variety};
use crate::validate::Validator;
use crate::value::{Binary, Context, QName, Value, items};

/// The Rust type that some content did not fit, if any.
pub(super) type Refusal = Option<&'static str>;

struct Fields<F>(F, Refusal);

impl<F: FnMut(&mut [&mut dyn Node])> Filler for Fields<F> {
    fn fields(&mut self, _: &'static str, nodes: &mut [&mut dyn Node]) {
        self.0(nodes);
    }

    fn refuse(&mut self, rust_type: &'static str) {
        self.1 = Some(rust_type);
    }
}

/// Fills a struct.
#[inline]
pub(super) fn fill_fields(node: &mut dyn Node, fill: impl FnMut(&mut [&mut dyn Node])) -> Refusal {
    let mut filler = Fields(fill, None);
    node.fill(&mut filler);
    filler.1
}

struct Variant<F>(u32, F, Refusal);

impl<F: FnMut(&mut dyn Node)> Filler for Variant<F> {
    fn hint(&self) -> u32 {
        self.0
    }

    fn payload(&mut self, node: &mut dyn Node) {
        self.1(node);
    }

    fn refuse(&mut self, rust_type: &'static str) {
        self.2 = Some(rust_type);
    }
}

/// Fills one variant of an enum.
#[inline]
pub(super) fn fill_variant(
    node: &mut dyn Node,
    index: u32,
    fill: impl FnMut(&mut dyn Node),
) -> Refusal {
    let mut filler = Variant(index, fill, None);
    node.fill(&mut filler);
    filler.2
}

struct Ready(Option<Owned>, Refusal);

impl Filler for Ready {
    fn take(&mut self, _: Wanted) -> Option<Owned> {
        self.0.take()
    }

    fn refuse(&mut self, rust_type: &'static str) {
        self.1 = Some(rust_type);
    }
}

/// Hands over a finished value.
#[inline]
pub(super) fn fill_owned(node: &mut dyn Node, value: Owned) -> Refusal {
    let mut filler = Ready(Some(value), None);
    node.fill(&mut filler);
    filler.1
}

/// The prefixes in force for the validator's current value, or for one of its attributes.
pub(super) struct InScope<'v, 'a>(pub &'v Validator<'a>, pub Option<usize>);

impl InScope<'_, '_> {
    /// The schema's value, if that is what stands here. Its prefixes are the schema's.
    fn supplied(&self) -> Option<&Literal> {
        let (matched, grammar) = (self.0.element(), self.0.schema()?.grammar());
        let value = match self.1.map(|index| self.0.attribute_slot(index)) {
            Some((slot, true)) => grammar
                .complex(matched.ty?)?
                .attributes
                .get(slot? as usize)?
                .value
                .as_ref(),
            Some((_, false)) => None,
            None => grammar[matched.declaration?]
                .value
                .as_ref()
                .filter(|value| {
                    Some(value.literal.text.trim()) == self.0.value().map(|value| value.text)
                }),
        };
        Some(&value?.literal)
    }
}

impl Context for InScope<'_, '_> {
    fn resolve_prefix(&self, prefix: &str) -> Option<&str> {
        self.supplied()
            .map_or(self.0.resolve_prefix(prefix), |literal| {
                literal.resolve_prefix(prefix)
            })
    }

    fn is_unparsed_entity(&self, name: &str) -> bool {
        self.0.tokenizer().is_unparsed_entity(name)
    }
}

/// Offers a valid simple value.
pub(super) struct Simple<'v> {
    bound: &'v Bound,
    context: &'v dyn Context,
    shape: &'v Shape,
    value: Value<'v>,
    refusal: Refusal,
}

/// A value of which only the text and the type are known.
pub(super) fn unparsed(text: &str, member: TypeId) -> Value<'_> {
    Value {
        text,
        number: None,
        numbers: &[],
        member,
    }
}

impl<'v> Simple<'v> {
    #[inline]
    pub fn new(
        bound: &'v Bound,
        context: &'v dyn Context,
        shape: ShapeId,
        value: Value<'v>,
    ) -> Self {
        Self {
            bound,
            context,
            shape: &bound[shape],
            value,
            refusal: None,
        }
    }

    #[inline]
    pub fn fill(mut self, node: &mut dyn Node) -> Refusal {
        node.fill(&mut self);
        self.refusal
    }

    fn member_of(&self, ty: TypeId, text: &str) -> Option<TypeId> {
        self.bound
            .schema
            .values()
            .member(self.bound.grammar(), ty, text, self.context)
    }

    fn variety(&self, ty: TypeId) -> Option<&'v Variety> {
        Some(&self.bound.grammar().simple(ty)?.variety)
    }

    fn union_variant(&self) -> Option<(u32, ShapeId)> {
        let Shape::Union(variants) = self.shape else {
            return None;
        };
        // `xsi:type` may have named a type that derives from a member.
        let mut ancestry = self.bound.grammar().ancestry(self.value.member);
        let index = ancestry.find_map(|ty| {
            variants
                .iter()
                .position(|(members, _)| members.contains(&ty))
        })?;
        Some((index as u32, variants[index].1))
    }
}

impl Filler for Simple<'_> {
    fn hint(&self) -> u32 {
        self.union_variant()
            .map_or(super::ANY_VARIANT, |(index, _)| index)
    }

    fn payload(&mut self, node: &mut dyn Node) {
        self.refusal = match self.union_variant() {
            Some((_, shape)) => Simple::new(self.bound, self.context, shape, self.value).fill(node),
            None => Some("the enum of its union"),
        };
    }

    fn items(&mut self, each: &mut dyn FnMut(&mut dyn Filler)) -> bool {
        let (&Shape::List(shape), Some(&Variety::List(ty))) =
            (self.shape, self.variety(self.value.member))
        else {
            return false;
        };
        let is_union = matches!(self.variety(ty), Some(Variety::Union(_)));
        for text in items(self.value.text) {
            let member = if is_union {
                self.member_of(ty, text).unwrap_or(ty)
            } else {
                ty
            };
            let mut item = Simple::new(self.bound, self.context, shape, unparsed(text, member));
            each(&mut item);
            self.refusal = self.refusal.or(item.refusal);
        }
        true
    }

    fn text(&self) -> Option<&str> {
        Some(self.value.text)
    }

    fn number(&self) -> Option<f64> {
        self.value.number
    }

    fn numbers(&self) -> Option<&[f64]> {
        Some(self.value.numbers)
            .filter(|numbers| matches!(self.shape, Shape::List(_)) && !numbers.is_empty())
    }

    fn take(&mut self, _: Wanted) -> Option<Owned> {
        let text = self.value.text;
        match self.variety(self.value.member)? {
            Variety::Atomic(Builtin::HexBinary) => Binary::from_hex(text).ok().map(Owned::Binary),
            Variety::Atomic(Builtin::Base64Binary) => {
                Binary::from_base64(text).ok().map(Owned::Binary)
            }
            _ => QName::resolve(text, self.context).map(Owned::QName),
        }
    }

    fn refuse(&mut self, rust_type: &'static str) {
        self.refusal = Some(rust_type);
    }
}
