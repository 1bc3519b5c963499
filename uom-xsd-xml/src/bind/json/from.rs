//! Fills a typed value from a self-describing format. The schema's facets are checked on writing.

use serde::de::{Deserialize, Deserializer, Error};
use serde_json::Value;
use uom_xsd_runtime::AnyMeasure;

use super::generic::{StoredAttribute, StoredElement};
use super::to::Presence;
use crate::bind::nil::{NIL, NIL_NAME};
use crate::bind::{ANY_VARIANT, Blank, Filler, Nillable, Node, Owned, Wanted};

/// Deserialises any generated type.
pub fn deserialize<'de, T: Blank, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    let mut value = T::blank(ANY_VARIANT);
    fill(&Value::deserialize(deserializer)?, &mut value).map_err(D::Error::custom)?;
    Ok(value)
}

fn fill(value: &Value, node: &mut dyn Node) -> Result<(), String> {
    let mut input = Input {
        value,
        text: None,
        lists: Vec::new(),
        path: Vec::new(),
        error: None,
    };
    input.enter(value);
    node.fill(&mut input);
    input.error.map_or(Ok(()), Err)
}

struct Input<'v> {
    value: &'v Value,
    /// The value as text, if it is a number or a boolean.
    text: Option<String>,
    lists: Vec<&'v [Value]>,
    path: Vec<&'v str>,
    error: Option<String>,
}

impl<'v> Input<'v> {
    fn enter(&mut self, value: &'v Value) {
        self.value = value;
        self.text = matches!(value, Value::Number(_) | Value::Bool(_)).then(|| value.to_string());
    }

    fn fail(&mut self, message: impl std::fmt::Display) {
        self.error
            .get_or_insert_with(|| format!("at `/{}`: {message}", self.path.join("/")));
    }

    fn parsed<T: Deserialize<'v>>(&mut self) -> Option<T> {
        T::deserialize(self.value)
            .map_err(|error| self.fail(error))
            .ok()
    }
}

fn names(names: &'static str) -> impl Iterator<Item = &'static str> {
    names
        .split_whitespace()
        .map(|name| name.trim_start_matches("r#"))
}

impl Filler for Input<'_> {
    fn more(&mut self, done: usize) -> bool {
        if done == 0 {
            let items = self.value.as_array().map(Vec::as_slice);
            if items.is_none() {
                self.refuse("a list");
            }
            self.lists.push(items.unwrap_or_default());
        }
        let item = self
            .lists
            .last()
            .and_then(|items| items.get(done))
            .filter(|_| self.error.is_none());
        match item {
            Some(item) => self.enter(item),
            None => _ = self.lists.pop(),
        }
        item.is_some()
    }

    fn fields(&mut self, all: &'static str, nodes: &mut [&mut dyn Node]) {
        let Some(object) = self.value.as_object() else {
            return self.refuse("a struct");
        };
        if let Some(unknown) = object
            .keys()
            .find(|key| names(all).all(|name| name != *key))
        {
            return self.fail(format_args!("unknown field `{unknown}`"));
        }
        for (name, node) in names(all).zip(nodes) {
            match object.get(name).filter(|value| !value.is_null()) {
                Some(value) => {
                    self.path.push(name);
                    self.enter(value);
                    node.fill(self);
                    self.path.pop();
                }
                None if Presence::of(*node) == Presence::Present => {
                    self.fail(format_args!("missing field `{name}`"))
                }
                None => {}
            }
        }
    }

    fn variant(&mut self, all: &'static str) -> u32 {
        let entry = self
            .value
            .as_object()
            .filter(|object| object.len() == 1)
            .and_then(|object| object.iter().next());
        let index = match entry {
            _ if all != <Nillable<bool>>::NAMES => {
                entry.and_then(|(key, _)| names(all).position(|name| name == key))
            }
            Some((key, _)) if key == NIL_NAME => Some(NIL as usize),
            _ => return 0,
        };
        match index.zip(entry) {
            Some((_, (_, payload))) => self.enter(payload),
            None => self.fail(format_args!(
                "expected an object with one of the keys {}",
                names(all).take(20).collect::<Vec<_>>().join(", ")
            )),
        }
        index.map_or(ANY_VARIANT, |index| index as u32)
    }

    fn payload(&mut self, node: &mut dyn Node) {
        if self.error.is_none() {
            node.fill(self);
        }
    }

    fn text(&self) -> Option<&str> {
        self.value.as_str().or(self.text.as_deref())
    }

    fn take(&mut self, wanted: Wanted) -> Option<Owned> {
        Some(match wanted {
            Wanted::Quantity => Owned::Measure(AnyMeasure::Number(self.parsed()?)),
            Wanted::QuantityList => Owned::Measure(AnyMeasure::List(self.parsed()?)),
            Wanted::Coded => Owned::Measure(AnyMeasure::Coded(self.parsed()?)),
            Wanted::CodedList => Owned::Measure(AnyMeasure::CodedList(self.parsed()?)),
            Wanted::Unit => Owned::Unit(self.parsed()?),
            Wanted::QName => Owned::QName(self.parsed()?),
            Wanted::Binary => Owned::Binary(self.parsed()?),
            Wanted::Attribute => {
                Owned::Attribute(Box::new(self.parsed::<StoredAttribute>()?.into()))
            }
            Wanted::Element => {
                Owned::Element(Box::new(self.parsed::<StoredElement>()?.into_tree()?))
            }
            Wanted::Nil => Owned::Nil(self.parsed::<StoredElement>()?.into_nil()),
            Wanted::Derived => Owned::Derived(self.parsed::<StoredElement>()?.into_derived()?),
        })
    }

    fn refuse(&mut self, rust_type: &'static str) {
        let found = crate::error::quoted(&self.value.to_string());
        self.fail(format_args!("{found} does not fit {rust_type}"));
    }
}
