//! Fills a typed value from one element: its type and its text.

use super::fillers::{InScope, Refusal, Simple, fill_fields, fill_owned, fill_variant, unparsed};
use super::foreign::Foreign;
use super::nil::NIL;
use super::tables::position;
use super::{Bound, Field, Members, Nil, Node, Owned, Shape, ShapeId, Source, StackGuard};
use crate::error::{Error, ErrorKind, Result, quoted};
use crate::grammar::{Builtin, TypeId};
use crate::tree::{self, Attribute};
use crate::units::UnitReader;
use crate::validate::{Event, Validator};
use crate::value::Value;

const SHARED_NILS: usize = 8;

/// A recursive descent over the shapes, with one event of look-ahead.
pub(super) struct Binder<'a> {
    pub bound: &'static Bound,
    pub reader: UnitReader<'a>,
    /// The last event that the reader gave.
    pub event: Event,
    /// Whether that event has yet to be dealt with.
    pub pending: bool,
    /// The first error. Once it is set, nothing more is read.
    pub error: Option<Error>,
    /// Set while the children of an element are not those of its struct's type.
    pub foreign: Option<Box<Foreign>>,
    pub stack: StackGuard,
    /// The latest distinct nil elements.
    nils: Vec<Nil>,
}

impl<'a> Binder<'a> {
    pub fn new(bound: &'static Bound, reader: UnitReader<'a>) -> Self {
        let stack = StackGuard::new(0);
        Self {
            bound,
            reader,
            event: Event::Eof,
            pending: false,
            error: None,
            foreign: None,
            stack,
            nils: Vec::new(),
        }
    }

    #[inline]
    pub fn validator(&self) -> &Validator<'a> {
        self.reader.validator()
    }

    /// Reads on, outside any value.
    pub fn advance(&mut self) -> Result<Event> {
        self.event = self.reader.next()?;
        Ok(self.event)
    }

    /// Fills a value from the element that `advance` has just begun.
    pub fn read(&mut self, shape: ShapeId, node: &mut dyn Node) -> Result<()> {
        self.stack = StackGuard::new(self.validator().tokenizer().limits().depth);
        self.element(shape, node);
        self.error.take().map_or(Ok(()), Err)
    }

    #[cold]
    pub fn fail(&mut self, error: Error) {
        if self.error.is_none() {
            self.error = Some(self.validator().locate(error));
        }
    }

    /// Keeps an error of the reader. It comes with no event, and the last one is an earlier one.
    #[cold]
    pub fn stop(&mut self, error: Error) {
        (self.error, self.event) = (Some(error), Event::Start);
    }

    #[inline]
    pub fn note(&mut self, refusal: Refusal) {
        if let Some(rust_type) = refusal {
            self.refuse(rust_type, None);
        }
    }

    #[cold]
    pub fn refuse(&mut self, rust_type: &str, attribute: Option<usize>) {
        let validator = self.validator();
        let (what, found) = match attribute.map(|index| validator.attribute(index)) {
            Some(attribute) => (
                format!("attribute `{}`", attribute.local),
                Some(attribute.value),
            ),
            None => (
                "the value".to_owned(),
                validator
                    .value()
                    .filter(|_| self.event == Event::Leaf)
                    .map(|value| value.text),
            ),
        };
        let error = Error::new(
            ErrorKind::Unrepresentable,
            format!("{what} is valid, but does not fit {rust_type}"),
        );
        let error = found
            .into_iter()
            .fold(error, |error, found| error.with_found(quoted(found)));
        self.fail(
            error.with_help(
                "read it with a struct of your own (`#[derive(Element)]`) whose field can hold it"
                    .to_owned(),
            ),
        );
    }

    /// Consumes the element whose Start or Leaf is the current event.
    pub fn element(&mut self, shape: ShapeId, node: &mut dyn Node) {
        self.pending = false;
        let matched = self.validator().element();
        let choice = match &self.bound[shape] {
            Shape::Root(_, inner) => return self.element(*inner, node),
            Shape::Any => return self.any(node),
            Shape::Nillable(_) if matched.nil => return self.nil(node),
            Shape::Nillable(inner) => Some((0, *inner)),
            Shape::Elements(variants) => matched
                .declaration
                .and_then(|element| position(variants, element)),
            _ if matched.nil => return self.refuse("a type that cannot be nil", None),
            Shape::Types(_, variants) => matched.ty.and_then(|ty| position(variants, ty)),
            Shape::Record(ty, members) => {
                let refusal = fill_fields(node, |nodes| self.record(*ty, members, nodes));
                return self.note(refusal);
            }
            Shape::Picked(picks) => {
                let refusal = fill_fields(node, |nodes| self.pick(picks, nodes));
                return self.note(refusal);
            }
            _ => return self.leaf(shape, node),
        };
        let refusal = match choice {
            Some((index, inner)) => {
                fill_variant(node, index, |payload| self.element(inner, payload))
            }
            None => Some("any variant of its enum"),
        };
        self.note(refusal);
    }

    pub fn tree(&mut self) -> Option<tree::AnyElement> {
        self.pending = false;
        tree::read(&mut self.reader, self.event)
            .map_err(|error| self.stop(error))
            .ok()
    }

    fn any(&mut self, node: &mut dyn Node) {
        if let Some(element) = self.tree() {
            self.note(fill_owned(node, Owned::Element(Box::new(element))));
        }
    }

    fn nil(&mut self, node: &mut dyn Node) {
        let mut nil = Some(Owned::Nil(self.current_nil()));
        self.note(fill_variant(node, NIL, |payload| {
            _ = nil.take().map(|nil| fill_owned(payload, nil))
        }));
    }

    /// A document has thousands of nil elements but few reasons, so equal ones share their parts.
    fn current_nil(&mut self) -> Nil {
        let (validator, xsi_type) = (self.reader.validator(), self.xsi_type());
        let indices =
            (0..validator.attribute_count()).filter(|&at| !validator.attribute_slot(at).1);
        let written = || indices.clone().map(|index| validator.attribute(index));
        let is_same = |nil: &&Nil| {
            let mut known = nil.attributes().iter();
            written().all(|found| {
                known
                    .next()
                    .is_some_and(|known| known.is_read_from(validator, found))
            }) && known.len() == 0
                && nil.xsi_type() == xsi_type.as_ref()
        };
        if let Some(nil) = self.nils.iter().find(is_same) {
            return nil.clone();
        }
        let attributes = written().map(|attribute| Attribute::read(validator, attribute));
        let nil = attributes.fold(Nil::new(), Nil::with_attribute);
        let nil = xsi_type.into_iter().fold(nil, Nil::with_xsi_type);
        self.nils.truncate(SHARED_NILS - 1);
        self.nils.insert(0, nil.clone());
        nil
    }

    /// An element whose Rust type is its value alone.
    fn leaf(&mut self, shape: ShapeId, node: &mut dyn Node) {
        if self.validator().element().xsi_type {
            self.refuse_added_attributes(shape);
        }
        self.value(shape, node);
    }

    /// The simple content of the current Leaf.
    #[inline]
    fn value(&mut self, shape: ShapeId, node: &mut dyn Node) {
        let refusal = match (&self.bound[shape], self.event) {
            (Shape::Measure, Event::Leaf) => match self.reader.measure() {
                Some(measure) => fill_owned(node, Owned::Measure(measure)),
                None => Some("a measure"),
            },
            (_, Event::Leaf) => match self.validator().value() {
                Some(value) => self.simple(shape, value, node),
                None => Some("a simple type"),
            },
            _ => Some("a simple type"),
        };
        self.note(refusal);
    }

    #[inline]
    pub fn simple(&self, shape: ShapeId, value: Value<'_>, node: &mut dyn Node) -> Refusal {
        Simple::new(self.bound, &InScope(self.validator(), None), shape, value).fill(node)
    }

    /// Gives text of mixed content to a field that is a `String`, or a `Vec` of parts.
    pub fn text(&self, field: &Field, text: &str, node: &mut dyn Node) -> Refusal {
        let text = unparsed(text, Builtin::String.id());
        let Shape::Choice(parts) = &self.bound[field.shape] else {
            return self.simple(field.shape, text, node);
        };
        let index = parts.text?;
        fill_variant(node, index as u32, |payload| {
            _ = self.simple(parts.fields[index].shape, text, payload)
        })
    }

    fn record(&mut self, ty: TypeId, members: &'static Members, nodes: &mut [&mut dyn Node]) {
        if nodes.len() != members.fields.len() {
            return self.refuse("a struct that has been edited", None);
        }
        let matched = self.validator().element();
        let derives = |actual: TypeId| self.bound.grammar().ancestry(actual).any(|base| base == ty);
        if !matched.ty.is_some_and(derives) {
            return self.refuse("a struct of another type", None);
        }
        let is_retyped = matched.xsi_type
            && matched
                .declaration
                .is_some_and(|element| self.bound.grammar()[element].ty == ty);
        let foreign =
            (matched.ty != Some(ty) || is_retyped && members.derived.is_some()).then(|| {
                Box::new(Foreign::new(
                    self.bound.grammar(),
                    ty,
                    matched.ty.unwrap_or(ty),
                    self.xsi_type(),
                ))
            });
        let outer = std::mem::replace(&mut self.foreign, foreign);
        if self.validator().attribute_count() > 0 || members.required_attributes > 0 {
            self.attributes(ty, members, nodes);
        }
        match members.text.map(|index| (&members.fields[index], index)) {
            _ if self.event == Event::Start => self.children(members, nodes),
            _ if members.required_children > 0 => {
                self.refuse("a struct that requires children", None)
            }
            Some((field, index)) if field.source == Source::Value => {
                self.value(field.shape, nodes[index])
            }
            Some((field, index)) => {
                let text = self
                    .validator()
                    .value()
                    .map(|value| value.text)
                    .filter(|text| !text.is_empty());
                self.note(text.and_then(|text| self.text(field, text, nodes[index])));
            }
            None => {}
        }
        if let Some(foreign) = std::mem::replace(&mut self.foreign, outer) {
            self.keep_derived(*foreign, ty, members, nodes);
        }
    }
}
