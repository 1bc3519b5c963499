//! Fills a typed value from one element: its type, attributes and text.

use uom_xsd_runtime::Unit;

use super::children::Foreign;
use super::fillers::{Refusal, Simple, fill_fields, fill_owned, fill_variant, unparsed};
use super::nil::NIL;
use super::tables::position;
use super::{
    Bound, Derived, Field, Members, Nil, Node, Occurs, Owned, Shape, ShapeId, Source, StackGuard,
};
use crate::error::{Error, ErrorKind, Result, quoted};
use crate::grammar::{Builtin, TypeId, UnitRole};
use crate::tree::{self, Attribute};
use crate::units::UnitReader;
use crate::validate::{self, Event, Validator};
use crate::value::{Context, QName, Value};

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
}

/// The prefixes in force at the validator's place.
struct InScope<'v, 'a>(&'v Validator<'a>);

impl Context for InScope<'_, '_> {
    fn resolve_prefix(&self, prefix: &str) -> Option<&str> {
        self.0.resolve_prefix(prefix)
    }

    fn is_unparsed_entity(&self, name: &str) -> bool {
        self.0.tokenizer().is_unparsed_entity(name)
    }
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
        let validator = self.validator();
        let attributes = (0..validator.attribute_count()).map(|index| validator.attribute(index));
        let written = attributes
            .filter(|attribute| !attribute.defaulted)
            .map(owned_attribute);
        let mut nil = written.fold(Nil::new(), Nil::with_attribute);
        if let Some(name) = self.xsi_type() {
            nil = nil.with_xsi_type(name);
        }
        let mut nil = Some(Owned::Nil(nil));
        self.note(fill_variant(node, NIL, |payload| {
            _ = nil.take().map(|nil| fill_owned(payload, nil))
        }));
    }

    fn xsi_type(&self) -> Option<QName> {
        let (matched, grammar) = (self.validator().element(), self.bound.grammar());
        let name = grammar[matched.ty.filter(|_| matched.xsi_type)?].name?;
        Some(QName::new(grammar.namespace(name), grammar.local(name)))
    }

    /// An element whose Rust type is its value alone.
    fn leaf(&mut self, shape: ShapeId, node: &mut dyn Node) {
        if self.validator().element().xsi_type {
            self.refuse_added_attributes(shape);
        }
        self.value(shape, node);
    }

    #[cold]
    fn refuse_added_attributes(&mut self, shape: ShapeId) {
        let (validator, grammar) = (self.validator(), self.bound.grammar());
        let matched = validator.element();
        let rule = matched
            .ty
            .and_then(|ty| grammar.complex(ty))
            .map(|complex| &complex.units);
        let kept = rule.filter(|rule| {
            self.bound[shape] == Shape::Measure && matches!(rule.role, UnitRole::Measure(_))
        });
        let kept = kept.and_then(|rule| rule.attribute);
        let mut attributes =
            (0..validator.attribute_count()).map(|index| validator.attribute(index));
        if let Some(added) = attributes
            .find(|attribute| !attribute.defaulted && (kept.is_none() || attribute.slot != kept))
        {
            let declared = matched
                .declaration
                .and_then(|element| grammar[grammar[element].ty].name);
            self.fail(lost_to_xsi_type(
                &format!("attribute `{}`", added.local),
                declared.map(|name| grammar.local(name)),
            ));
        }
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
        Simple::new(self.bound, &InScope(self.validator()), shape, value).fill(node)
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

    #[cold]
    fn keep_derived(
        &mut self,
        foreign: Foreign,
        ty: TypeId,
        members: &Members,
        nodes: &mut [&mut dyn Node],
    ) {
        let Foreign {
            name,
            attributes,
            children,
            ..
        } = foreign;
        let added = attributes
            .iter()
            .map(Attribute::name)
            .chain(children.iter().map(tree::AnyElement::name))
            .next();
        match (members.derived.zip(name), added) {
            (Some((index, name)), _) => {
                self.note(fill_owned(
                    nodes[index],
                    Owned::Derived(Derived::new(name, attributes, children)),
                ));
            }
            (None, Some(added)) => {
                let grammar = self.bound.grammar();
                let declared = grammar[ty].name.map(|name| grammar.local(name));
                self.fail(lost_to_xsi_type(&quoted(added.local()), declared));
            }
            (None, _) => {}
        }
    }

    fn attributes(&mut self, ty: TypeId, members: &Members, nodes: &mut [&mut dyn Node]) {
        let mut required = 0;
        for index in 0..self.validator().attribute_count() {
            let validator = self.reader.validator();
            let (slot, is_defaulted) = validator.attribute_slot(index);
            let slot = match self.foreign {
                None => slot,
                Some(_) => self.slot_by_name(ty, &validator.attribute(index)),
            };
            let Some(slot) = slot else {
                self.other_attribute(ty, index, members, nodes);
                continue;
            };
            let Some(&Some(at)) = members.slots.get(slot as usize) else {
                continue;
            };
            let (field, node) = (&members.fields[at as usize], &mut *nodes[at as usize]);
            if is_defaulted && field.occurs != Occurs::One {
                continue;
            }
            required += u32::from(field.occurs == Occurs::One);
            let refusal = match self.bound[field.shape] {
                Shape::Unit => fill_owned(
                    node,
                    Owned::Unit(self.reader.unit().unwrap_or_else(Unit::missing)),
                ),
                _ => {
                    let (text, member) = validator.attribute_text(index);
                    self.simple(
                        field.shape,
                        unparsed(text, member.unwrap_or(Builtin::String.id())),
                        node,
                    )
                }
            };
            if let Some(rust_type) = refusal {
                self.refuse(rust_type, Some(index));
            }
        }
        if required < members.required_attributes {
            self.supply_defaults(ty, members, nodes);
        }
    }

    /// An attribute that has a default is never absent from its struct, even if the document's own
    /// value was left out, or `xsi:type` names a type that prohibits it.
    #[cold]
    fn supply_defaults(&mut self, ty: TypeId, members: &Members, nodes: &mut [&mut dyn Node]) {
        let validator = self.validator();
        let attributes = (0..validator.attribute_count()).map(|index| validator.attribute(index));
        let present: Vec<u32> = attributes
            .filter_map(|attribute| self.slot_by_name(ty, &attribute))
            .collect();
        if !super::glue::fill_defaults(self.bound, ty, members, nodes, &present) {
            self.refuse("a struct that requires one more attribute", None);
        }
    }

    #[cold]
    fn slot_by_name(&self, ty: TypeId, attribute: &validate::Attribute<'_>) -> Option<u32> {
        let name = self
            .bound
            .schema
            .find_name(attribute.namespace, attribute.local)?;
        let declared = &self.bound.grammar().complex(ty)?.attributes;
        declared
            .iter()
            .position(|declared| declared.name == name)
            .map(|slot| slot as u32)
    }

    /// One that a wildcard allows, or that the type named by `xsi:type` adds.
    fn other_attribute(
        &mut self,
        ty: TypeId,
        index: usize,
        members: &Members,
        nodes: &mut [&mut dyn Node],
    ) {
        let attribute = self.reader.validator().attribute(index);
        let wildcard = self
            .bound
            .grammar()
            .complex(ty)
            .and_then(|complex| complex.any_attribute.as_ref());
        let is_allowed = |wildcard: &crate::grammar::Wildcard| {
            wildcard.allows(self.bound.schema.find_namespace(attribute.namespace))
        };
        match (&mut self.foreign, members.other_attributes) {
            _ if attribute.defaulted => {}
            (Some(foreign), _) if !wildcard.is_some_and(is_allowed) => {
                foreign.attributes.push(owned_attribute(attribute))
            }
            (_, Some(field)) => self.note(fill_owned(
                nodes[field],
                Owned::Attribute(Box::new(owned_attribute(attribute))),
            )),
            (_, None) => {}
        }
    }
}

fn owned_attribute(attribute: validate::Attribute<'_>) -> Attribute {
    Attribute::new(
        QName::new(attribute.namespace, attribute.local),
        attribute.value,
    )
    .with_prefix(attribute.prefix)
}

fn lost_to_xsi_type(what: &str, declared: Option<&str>) -> Error {
    let message =
        format!("`xsi:type` adds {what}, for which the Rust type of this element has no place");
    let help = format!(
        "generate the bindings with the option `polymorphic = \"{}\"`",
        declared.unwrap_or("TYPE")
    );
    Error::new(ErrorKind::Unrepresentable, message).with_help(help)
}
