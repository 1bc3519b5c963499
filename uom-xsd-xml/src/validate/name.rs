//! A document's names as numbers, which the tokenizer remembers so that each is looked up once.

use super::schema::Schema;
use crate::grammar::{Grammar, NameId, NamespaceId};
use crate::syntax::Tokenizer;
use crate::units::names::is_unit_attribute;

pub const XSI: &str = "http://www.w3.org/2001/XMLSchema-instance";

/// The name of an element or attribute, as far as the grammar knows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Known {
    pub namespace: Option<NamespaceId>,
    pub name: Option<NameId>,
}

/// The attributes that every element may have.
#[derive(Clone, Copy, PartialEq)]
pub enum Xsi {
    Type = 1,
    Nil,
    Location,
}

/// A [`Known`] and an [`Xsi`] in one word. Names with equal keys validate alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NameKey(u32);

impl NameKey {
    const XSI_SHIFT: u32 = 30;
    /// Marks a name that the grammar lacks. The id below is then its namespace's.
    const UNKNOWN: u32 = 1 << 29;
    const ID: u32 = Self::UNKNOWN - 1;

    #[inline]
    pub fn of_element(schema: Option<&Schema>, tokenizer: &Tokenizer<'_>) -> Self {
        Self(tokenizer.name_key(|uri, local| Self::look_up_element(schema, uri, local).0))
    }

    #[cold]
    fn look_up_element(schema: Option<&Schema>, uri: &str, local: &str) -> Self {
        let key = Self::look_up(schema, uri, local);
        match key.name().is_none() && schema.is_some_and(Schema::is_by_local_name) {
            true => Self::look_up(schema, "", local),
            false => key,
        }
    }

    #[inline]
    pub fn of_attribute(schema: Option<&Schema>, tokenizer: &Tokenizer<'_>, index: usize) -> Self {
        Self(tokenizer.attribute_key(index, |uri, local| {
            Self::look_up_attribute(schema, uri, local).0
        }))
    }

    /// A unit attribute that went unseen would let the value inherit another unit.
    #[cold]
    fn look_up_attribute(schema: Option<&Schema>, uri: &str, local: &str) -> Self {
        let key = Self::look_up(schema, uri, local);
        match key.name().is_none()
            && schema.is_some_and(Schema::is_by_local_name)
            && is_unit_attribute(local)
        {
            true => Self::look_up(schema, "", "uom"),
            false => key,
        }
    }

    #[cold]
    pub fn look_up(schema: Option<&Schema>, uri: &str, local: &str) -> Self {
        let xsi = match local {
            _ if uri != XSI => 0,
            "type" => Xsi::Type as u32,
            "nil" => Xsi::Nil as u32,
            "schemaLocation" | "noNamespaceSchemaLocation" => Xsi::Location as u32,
            _ => 0,
        };
        let namespace = schema.and_then(|schema| schema.find_namespace(uri));
        let name = schema
            .zip(namespace)
            .and_then(|(schema, id)| schema.name_in(id, local));
        let unknown = Self::UNKNOWN | namespace.map_or(Self::ID, |namespace| namespace.0);
        Self(xsi << Self::XSI_SHIFT | name.map_or(unknown, |name| name.0))
    }

    #[inline]
    pub fn xsi(self) -> Option<Xsi> {
        match self.0 >> Self::XSI_SHIFT {
            0 => None,
            1 => Some(Xsi::Type),
            2 => Some(Xsi::Nil),
            _ => Some(Xsi::Location),
        }
    }

    #[inline]
    pub fn name(self) -> Option<NameId> {
        (self.0 & Self::UNKNOWN == 0).then_some(NameId(self.0 & Self::ID))
    }

    pub fn known(self, grammar: &Grammar) -> Known {
        let (name, id) = (self.name(), self.0 & Self::ID);
        let namespace = match name {
            Some(name) => Some(grammar[name].namespace),
            None => (id != Self::ID).then_some(NamespaceId(id)),
        };
        Known { namespace, name }
    }
}
