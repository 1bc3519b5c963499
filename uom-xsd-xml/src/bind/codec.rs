//! Format 1 of the tables, as text that generated code embeds in a string literal.
//!
//! Users check that code in, so this format never changes: a change to the grammar or the shapes
//! needs a second format beside it.
//!
//! A number is written in base 32, lowest digit first; a digit that others follow comes from the
//! first half of `DIGITS`. A string is its length in bytes and its text, a list is its length and
//! its items, a struct is its fields, and an enum is its tag and its fields.

use super::shape::{Field, Members, Occurs, Shape, ShapeId, Source};
use crate::grammar::*;

const DIGITS: &[u8; 64] = b"!#$%&()*+,-.:;<=>?@[]^_{|}~/WXYZ0123456789abcdefghijklmnopqrstuv";

const VALUES: [u8; 256] = {
    let (mut values, mut value) = ([u8::MAX; 256], 0);
    while value < DIGITS.len() {
        values[DIGITS[value] as usize] = value as u8;
        value += 1;
    }
    values
};

/// The tables as text.
pub fn encode(grammar: &Grammar, shapes: &[Shape]) -> String {
    let mut text = String::new();
    grammar.put(&mut text);
    put_all(shapes, &mut text);
    text
}

/// The tables, or `None` if the text is not what [`encode`] wrote.
pub fn decode(mut text: &str) -> Option<(Grammar, Vec<Shape>)> {
    let tables = Code::take(&mut text)?;
    text.is_empty().then_some(tables)
}

trait Code: Sized {
    fn put(&self, out: &mut String);
    fn take(text: &mut &str) -> Option<Self>;
}

impl Code for u64 {
    fn put(&self, out: &mut String) {
        let mut rest = *self;
        while rest >= 32 {
            out.push(char::from(DIGITS[(rest % 32) as usize]));
            rest /= 32;
        }
        out.push(char::from(DIGITS[32 + rest as usize]));
    }

    fn take(text: &mut &str) -> Option<Self> {
        let (mut number, mut index) = (0, 0);
        loop {
            let value = VALUES[*text.as_bytes().get(index)? as usize];
            if value == u8::MAX {
                return None;
            }
            number |= u64::from(value % 32).checked_shl(5 * index as u32)?;
            index += 1;
            if value >= 32 {
                *text = &text[index..];
                return Some(number);
            }
        }
    }
}

macro_rules! numbers {
    ($($ty:ty: $to:expr, $from:expr;)*) => {$(
        impl Code for $ty {
            fn put(&self, out: &mut String) {
                let to: fn(Self) -> u64 = $to;
                to(*self).put(out);
            }

            fn take(text: &mut &str) -> Option<Self> {
                let from: fn(u64) -> Option<Self> = $from;
                from(u64::take(text)?)
            }
        }
    )*};
}

numbers! {
    u32: u64::from, |number| number.try_into().ok();
    usize: |number| number as u64, |number| number.try_into().ok();
    i8: |number| number.cast_unsigned().into(), |number| number.try_into().ok().map(u8::cast_signed);
    bool: u64::from, |number| Some(number != 0);
    Builtin: |builtin| builtin as u64, |number| Builtin::ALL.get(number as usize).copied();
}

impl Code for String {
    fn put(&self, out: &mut String) {
        self.len().put(out);
        out.push_str(self);
    }

    fn take(text: &mut &str) -> Option<Self> {
        let length = usize::take(text)?;
        let (string, rest) = text.split_at_checked(length)?;
        *text = rest;
        Some(string.to_owned())
    }
}

fn put_all<T: Code>(items: &[T], out: &mut String) {
    items.len().put(out);
    items.iter().for_each(|item| item.put(out));
}

impl<T: Code> Code for Vec<T> {
    fn put(&self, out: &mut String) {
        put_all(self, out);
    }

    fn take(text: &mut &str) -> Option<Self> {
        let length = usize::take(text)?;
        let mut items = Vec::with_capacity(length.min(text.len()));
        for _ in 0..length {
            items.push(T::take(text)?);
        }
        Some(items)
    }
}

impl<T: Code> Code for Option<T> {
    fn put(&self, out: &mut String) {
        put_all(self.as_slice(), out);
    }

    fn take(text: &mut &str) -> Option<Self> {
        match bool::take(text)? {
            true => T::take(text).map(Some),
            false => Some(None),
        }
    }
}

impl<A: Code, B: Code> Code for (A, B) {
    fn put(&self, out: &mut String) {
        self.0.put(out);
        self.1.put(out);
    }

    fn take(text: &mut &str) -> Option<Self> {
        Some((A::take(text)?, B::take(text)?))
    }
}

impl Code for Members {
    fn put(&self, out: &mut String) {
        self.fields.put(out);
        self.routes.put(out);
    }

    fn take(text: &mut &str) -> Option<Self> {
        Some(Self::new(Code::take(text)?, Code::take(text)?))
    }
}

macro_rules! structs {
    ($($name:ident { $($field:tt)* })*) => {$(
        impl Code for $name {
            fn put(&self, out: &mut String) {
                $(self.$field.put(out);)*
            }

            fn take(text: &mut &str) -> Option<Self> {
                Some(Self { $($field: Code::take(text)?,)* })
            }
        }
    )*};
}

structs! {
    NamespaceId { 0 }
    NameId { 0 }
    ElementId { 0 }
    TypeId { 0 }
    GroupId { 0 }
    ConstraintId { 0 }
    ShapeId { 0 }
    Grammar { namespaces names elements attributes types groups constraints }
    Namespace { uri prefix }
    Name { namespace local }
    ElementDecl {
        name ty is_global is_abstract nillable value block substitutes constraints dimension
    }
    ValueConstraint { is_fixed literal }
    Derivations { extension restriction }
    Type { name base extends kind }
    ComplexType { is_abstract block attributes any_attribute content units }
    AttributeUse { name ty required value }
    Particle { min max term }
    Group { compositor particles }
    Wildcard { negated namespaces process }
    Constraint { name kind selector fields }
    NodePath { descendants steps attribute }
    SimpleType { variety whitespace facets }
    Facets { min_length max_length lower upper total_digits fraction_digits patterns enumeration }
    Bound { text inclusive }
    Literal { text prefixes }
    UnitRule { role attribute vocabulary dimension }
    Field { source shape occurs }
}

/// A variant after a minus sign exists only at run time.
macro_rules! enums {
    ($($name:ident {
        $($tag:literal $variant:ident $(($($item:ident)*))? $({$($field:ident)*})?,)*
    } $(- $unstored:ident)?)*) => {$(
        impl Code for $name {
            fn put(&self, out: &mut String) {
                match self {$(
                    Self::$variant $(($($item),*))? $({$($field),*})? => {
                        u64::put(&$tag, out);
                        $($($item.put(out);)*)?
                        $($($field.put(out);)*)?
                    })*
                    $(Self::$unstored(..) => {})?
                }
            }

            fn take(text: &mut &str) -> Option<Self> {
                match u64::take(text)? {
                    $($tag => {
                        $($(let $item = Code::take(text)?;)*)?
                        $($(let $field = Code::take(text)?;)*)?
                        Some(Self::$variant $(($($item),*))? $({$($field),*})?)
                    })*
                    _ => None,
                }
            }
        }
    )*};
}

enums! {
    TypeKind { 0 Simple(simple), 1 Complex(complex), }
    Content { 0 Empty, 1 Simple(ty), 2 Elements { particle mixed }, }
    Term { 0 Element(element), 1 Any(wildcard), 2 Group(group), }
    Compositor { 0 Sequence, 1 Choice, 2 All, }
    Process { 0 Skip, 1 Lax, 2 Strict, }
    ConstraintKind { 0 Unique, 1 Key, 2 KeyRef(key), }
    NameTest { 0 Any, 1 Namespace(namespace), 2 Name(name), }
    Variety { 0 Atomic(builtin), 1 List(item), 2 Union(members), }
    Whitespace { 0 Preserve, 1 Replace, 2 Collapse, }
    UnitRole {
        0 None, 1 Measure(form), 2 Reference, 3 Parent { unit values }, 4 AngleChoice, 5 Dms,
        6 Conversion, 7 Definition, 8 Pointer,
    }
    MeasureForm { 0 Number, 1 List, 2 Coded, 3 CodedList, }
    Shape {
        0 Scalar, 1 List(item), 2 Union(variants), 3 Measure, 4 Unit, 5 Any, 6 Nillable(value),
        7 Record(ty members), 8 Group(members), 9 Choice(members), 10 Elements(variants),
        11 Types(declared variants), 12 Root(element value),
    } - Picked
    Occurs { 0 One, 1 Optional, 2 Many, }
    Source {
        0 Attribute(slot), 1 OtherAttributes, 2 Value, 3 Text, 4 Mixed, 5 Element(element),
        6 Wildcard, 7 Group(first), 8 Derived,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_come_back() {
        for number in [0, 31, 32, 1023, 1024, u64::from(u32::MAX), u64::MAX] {
            let mut text = String::new();
            number.put(&mut text);
            assert_eq!(u64::take(&mut text.as_str()), Some(number));
        }
    }

    #[test]
    fn damaged_text_is_refused() {
        let grammar = Grammar {
            namespaces: vec![Namespace {
                uri: "urn:é".into(),
                prefix: "p".into(),
            }],
            ..Grammar::default()
        };
        let text = encode(&grammar, &[Shape::Scalar]);
        assert_eq!(decode(&text), Some((grammar, vec![Shape::Scalar])));
        for (end, _) in text.char_indices() {
            assert_eq!(decode(&text[..end]), None);
        }
    }
}
