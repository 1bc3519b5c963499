//! Values that a schema writes: enumerated, default and fixed.

use uom_xsd_xml::grammar::{Literal, TypeId, ValueConstraint};
use uom_xsd_xml::value::Scratch;

use super::Model;
use crate::schema::load::{Attr, Node};

impl Model<'_> {
    /// Text of a type, with the prefixes that it needs from around a node.
    pub(super) fn literal(&self, text: &str, ty: TypeId, node: Node<'_>) -> Literal {
        let mut prefixes = Vec::new();
        if self.types[ty.index()].may_hold_names {
            for name in text.split_ascii_whitespace() {
                let prefix = name.split_once(':').map_or("", |(prefix, _)| prefix);
                let uri = node.resolve_prefix(prefix).filter(|uri| !uri.is_empty());
                prefixes.extend(uri.map(|uri| (prefix.to_owned(), uri.to_owned())));
            }
            prefixes.sort();
            prefixes.dedup();
        }
        let text = text.to_owned();
        Literal { text, prefixes }
    }

    /// The `default` or `fixed` of a declaration whose text has this type.
    pub(super) fn value_constraint(&self, node: Node<'_>, ty: TypeId) -> Option<ValueConstraint> {
        let fixed = node.get(Attr::Fixed);
        Some(ValueConstraint {
            is_fixed: fixed.is_some(),
            literal: self.literal(fixed.or(node.get(Attr::Default))?, ty, node),
        })
    }

    /// Why a literal is not a value of a simple type, if it is not.
    pub fn objection(&self, literal: &Literal, ty: TypeId) -> Option<String> {
        if self
            .values
            .member(&self.grammar, ty, &literal.text, literal)
            .is_some()
        {
            return None;
        }
        if !self.report.may_search() {
            return Some("the type does not allow it".to_owned());
        }
        let mut scratch = Scratch::new(false);
        let checked = (self.values).check(&self.grammar, ty, &literal.text, literal, &mut scratch);
        checked.err().map(|error| error.message)
    }

    /// Whether two literals are the same value of a type. Mixed content compares as text.
    pub fn is_same_value(&self, a: &Literal, b: &Literal, ty: TypeId) -> bool {
        let Some(ty) = self.grammar.text_type(ty) else {
            return a.text == b.text;
        };
        let key = |literal: &Literal| (self.values).key(&self.grammar, ty, &literal.text, literal);
        a == b || key(a) == key(b)
    }
}
