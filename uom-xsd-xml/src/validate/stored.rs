//! Where the current element's attributes and value are. They stay in the tokenizer if they can,
//! and are copied if normalising changes them or the tokenizer must move on.

use std::ops::Range;

use super::Attribute;
use super::schema::{Plan, Schema};
use crate::grammar::TypeId;
use crate::syntax::{RawAttribute, Tokenizer, UriId};
use crate::value::{Scratch, Value};

/// The attributes of the current element.
#[derive(Default)]
pub(super) struct Attributes<'a> {
    pub entries: Vec<Entry<'a>>,
    /// The entries that may hold an `ID` or `IDREF`.
    pub with_ids: Vec<usize>,
    pub xsi_type: String,
    copies: Vec<Copied>,
    text: String,
}

#[derive(Clone, Copy)]
pub(super) struct Entry<'a> {
    pub slot: Option<u32>,
    /// The declared type and the one that accepted the value, if it was validated.
    pub types: Option<(TypeId, TypeId)>,
    pub origin: Origin<'a>,
}

#[derive(Clone, Copy)]
pub(super) enum Origin<'a> {
    /// This attribute of the tokenizer.
    InTag(usize),
    /// This one of the copies.
    Copied(usize),
    /// The schema, with this value.
    Supplied(&'a str),
}

struct Copied {
    namespace: UriId,
    prefix: Range<usize>,
    local: Range<usize>,
    value: Range<usize>,
}

impl<'a> Attributes<'a> {
    #[inline]
    pub fn clear(&mut self) {
        self.entries.clear();
        self.with_ids.clear();
        self.copies.clear();
        self.text.clear();
    }

    #[inline]
    pub fn push(&mut self, entry: Entry<'a>, has_ids: bool) {
        if has_ids {
            self.with_ids.push(self.entries.len());
        }
        self.entries.push(entry);
    }

    /// The origin of one of the tokenizer's attributes, given its normalised value.
    #[inline(always)]
    pub fn origin(&mut self, tokenizer: &Tokenizer<'_>, index: usize, value: &str) -> Origin<'a> {
        match std::ptr::eq(value, tokenizer.attribute_value(index)) {
            true => Origin::InTag(index),
            false => self.copy(RawAttribute {
                value,
                ..tokenizer.attribute(index)
            }),
        }
    }

    /// Copies all that is still in the tokenizer.
    pub fn detach(&mut self, tokenizer: &Tokenizer<'_>) {
        for entry in 0..self.entries.len() {
            if let Origin::InTag(index) = self.entries[entry].origin {
                self.entries[entry].origin = self.copy(tokenizer.attribute(index));
            }
        }
    }

    #[inline(never)]
    fn copy(&mut self, raw: RawAttribute<'_>) -> Origin<'a> {
        let [prefix, local, value] = [raw.prefix, raw.local, raw.value].map(|part| {
            self.text.push_str(part);
            self.text.len() - part.len()..self.text.len()
        });
        self.copies.push(Copied {
            namespace: raw.namespace,
            prefix,
            local,
            value,
        });
        Origin::Copied(self.copies.len() - 1)
    }

    #[inline]
    pub fn value<'v>(&'v self, entry: &Entry<'a>, tokenizer: &'v Tokenizer<'_>) -> &'v str {
        match entry.origin {
            Origin::InTag(index) => tokenizer.attribute_value(index),
            Origin::Copied(index) => &self.text[self.copies[index].value.clone()],
            Origin::Supplied(value) => value,
        }
    }

    #[inline]
    pub fn get<'v>(
        &'v self,
        index: usize,
        declared: Option<(&'v Schema, &'v Plan)>,
        tokenizer: &'v Tokenizer<'_>,
    ) -> Attribute<'v> {
        let entry = &self.entries[index];
        let (namespace, prefix, local) = match (entry.origin, declared.zip(entry.slot)) {
            (Origin::InTag(index), _) => {
                let raw = tokenizer.attribute(index);
                (tokenizer.uri(raw.namespace), raw.prefix, raw.local)
            }
            (Origin::Copied(index), _) => {
                let Copied {
                    namespace,
                    prefix,
                    local,
                    ..
                } = &self.copies[index];
                (
                    tokenizer.uri(*namespace),
                    &self.text[prefix.clone()],
                    &self.text[local.clone()],
                )
            }
            (Origin::Supplied(_), Some(((schema, plan), slot))) => {
                let (grammar, name) = (schema.grammar(), plan.attributes[slot as usize].name);
                (grammar.namespace(name), "", grammar.local(name))
            }
            (Origin::Supplied(_), None) => ("", "", ""),
        };
        Attribute {
            slot: entry.slot,
            namespace,
            prefix,
            local,
            value: self.value(entry, tokenizer),
            member: entry.types.map(|(_, member)| member),
            defaulted: matches!(entry.origin, Origin::Supplied(_)),
        }
    }
}

/// The value of the current leaf. The numbers of a list are in the checker's scratch space.
#[derive(Default)]
pub(super) struct LeafValue {
    /// `None` if there is no value.
    pub member: Option<TypeId>,
    number: Option<f64>,
    is_copied: bool,
    copy: String,
}

impl LeafValue {
    /// `lasting` is the tokenizer's text, if that will be there for as long as the value is needed.
    #[inline]
    pub fn set(&mut self, value: Value<'_>, lasting: Option<&str>) {
        (self.number, self.member) = (value.number, Some(value.member));
        self.is_copied = !lasting.is_some_and(|text| std::ptr::eq(text, value.text));
        if self.is_copied {
            self.copy.clear();
            self.copy.push_str(value.text);
        }
    }

    #[inline]
    pub fn text<'v>(&'v self, tokenizer: &'v Tokenizer<'_>) -> &'v str {
        if self.is_copied {
            &self.copy
        } else {
            tokenizer.text()
        }
    }

    #[inline]
    pub fn get<'v>(
        &'v self,
        tokenizer: &'v Tokenizer<'_>,
        scratch: &'v Scratch,
    ) -> Option<Value<'v>> {
        Some(Value {
            member: self.member?,
            text: self.text(tokenizer),
            number: self.number,
            numbers: scratch.numbers(),
        })
    }
}
