//! Serialises a typed value, as it is shown.

use serde::ser::{Error, Serialize, SerializeSeq, Serializer};
use uom_xsd_runtime::AnyMeasure;

use super::generic::{StoredAttribute, StoredElement};
use crate::bind::{Node, Shown, StackGuard, Viewer};
use crate::value::write_double;

/// Serialises any generated type.
pub fn serialize<S: Serializer>(node: &dyn Node, serializer: S) -> Result<S::Ok, S::Error> {
    Guarded(Part::Node(node), StackGuard::new(0)).serialize(serializer)
}

enum Part<'n> {
    Node(&'n dyn Node),
    Object(Vec<(&'static str, &'n dyn Node)>),
    Value(Shown<'n>),
}

struct Guarded<'n>(Part<'n>, StackGuard);

impl Serialize for Guarded<'_> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let stack = self.1;
        stack
            .check()
            .map_err(|error| S::Error::custom(error.message()))?;
        match &self.0 {
            Part::Value(value) => serialize_value(value, to),
            Part::Object(entries) => to.collect_map(entries.iter().map(|&(name, node)| {
                (
                    name.trim_start_matches("r#"),
                    Guarded(Part::Node(node), stack),
                )
            })),
            Part::Node(node) => {
                let mut output = Output {
                    state: Some(State::Fresh(to)),
                    stack,
                };
                node.show(&mut output);
                match output.state {
                    Some(State::Done(result)) => result,
                    Some(State::Fresh(to)) => to.serialize_none(),
                    _ => Err(S::Error::custom("a list did not end")),
                }
            }
        }
    }
}

/// Spends a serializer on what one node shows.
struct Output<S: Serializer> {
    state: Option<State<S>>,
    stack: StackGuard,
}

enum State<S: Serializer> {
    Fresh(S),
    InList(S::SerializeSeq),
    Done(Result<S::Ok, S::Error>),
}

impl<S: Serializer> Output<S> {
    fn put(&mut self, part: Part<'_>) {
        let part = Guarded(part, self.stack);
        self.state = self.state.take().map(|state| match state {
            State::Fresh(to) => State::Done(part.serialize(to)),
            State::InList(mut list) => match list.serialize_element(&part) {
                Ok(()) => State::InList(list),
                Err(error) => State::Done(Err(error)),
            },
            done => done,
        });
    }
}

impl<S: Serializer> Viewer for Output<S> {
    fn fields(&mut self, names: &'static str, nodes: &[&dyn Node]) {
        let fields = names.split_whitespace().zip(nodes.iter().copied());
        self.put(Part::Object(
            fields
                .filter(|&(_, node)| Presence::of(node) != Presence::Absent)
                .collect(),
        ));
    }

    fn variant(&mut self, _: u32, name: &'static str, payload: &dyn Node) {
        self.put(if name.is_empty() {
            Part::Node(payload)
        } else {
            Part::Object(vec![(name, payload)])
        });
    }

    fn value(&mut self, value: Shown<'_>) {
        self.put(Part::Value(value));
    }

    fn list(&mut self, whole: &dyn Node) -> bool {
        let is_item = !matches!(self.state, Some(State::Fresh(_)));
        if is_item {
            self.put(Part::Node(whole));
        }
        is_item
    }

    fn open_list(&mut self) {
        self.state = self.state.take().map(|state| match state {
            State::Fresh(to) => to
                .serialize_seq(None)
                .map_or_else(|error| State::Done(Err(error)), State::InList),
            other => other,
        });
    }

    fn close_list(&mut self) {
        self.state = self.state.take().map(|state| match state {
            State::InList(list) => State::Done(list.end()),
            other => other,
        });
    }
}

fn serialize_value<S: Serializer>(value: &Shown<'_>, to: S) -> Result<S::Ok, S::Error> {
    let stored = |stored: Option<StoredElement>| {
        stored.ok_or_else(|| S::Error::custom("a generic tree is nested too deeply"))
    };
    // JSON has no `INF` or `NaN`.
    let spelt = |number: f64| {
        let mut text = String::new();
        write_double(number, &mut text);
        text
    };
    match *value {
        Shown::Text(text) => to.serialize_str(text),
        Shown::Boolean(truth) => to.serialize_bool(truth),
        Shown::Integer(number) => match (i64::try_from(number), u64::try_from(number)) {
            (Ok(number), _) => to.serialize_i64(number),
            (_, Ok(number)) => to.serialize_u64(number),
            _ => to.collect_str(&number),
        },
        Shown::Float(number) if number.is_finite() => to.serialize_f32(number),
        Shown::Double(number) if number.is_finite() => to.serialize_f64(number),
        Shown::Float(number) => to.serialize_str(&spelt(number.into())),
        Shown::Double(number) => to.serialize_str(&spelt(number)),
        Shown::QName(name) => name.serialize(to),
        Shown::Binary(bytes) => bytes.serialize(to),
        Shown::Measure(AnyMeasure::Number(quantity)) => quantity.serialize(to),
        Shown::Measure(AnyMeasure::List(list)) => list.serialize(to),
        Shown::Measure(AnyMeasure::Coded(coded)) => coded.serialize(to),
        Shown::Measure(AnyMeasure::CodedList(list)) => list.serialize(to),
        Shown::Unit(unit) => unit.serialize(to),
        Shown::Attribute(attribute) => StoredAttribute::from(attribute).serialize(to),
        Shown::Element(tree) => stored(StoredElement::of_tree(tree))?.serialize(to),
        Shown::Derived(derived) => stored(StoredElement::of_derived(derived))?.serialize(to),
        Shown::Nil(nil) => StoredElement::of_nil(nil).serialize(to),
    }
}

/// What a field holds, at a glance.
#[derive(PartialEq)]
pub(super) enum Presence {
    Absent,
    EmptyList,
    Present,
}

impl Presence {
    pub fn of(node: &dyn Node) -> Self {
        let mut presence = Self::Absent;
        node.show(&mut presence);
        presence
    }
}

impl Viewer for Presence {
    fn fields(&mut self, _: &'static str, _: &[&dyn Node]) {
        *self = Self::Present;
    }

    fn variant(&mut self, _: u32, _: &'static str, _: &dyn Node) {
        *self = Self::Present;
    }

    fn value(&mut self, _: Shown<'_>) {
        *self = Self::Present;
    }

    fn open_list(&mut self) {
        *self = Self::EmptyList;
    }
}
