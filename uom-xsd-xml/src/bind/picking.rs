//! Fills a struct that holds only some parts of an element.

use std::cell::OnceCell;

use uom_xsd_runtime::{AnyMeasure, Unit, UnitError};

use super::binder::Binder;
use super::children::Filled;
use super::fillers::{Refusal, fill_owned, fill_variant, unparsed};
use super::picks::{Pick, Picks, Take, Target};
use super::{ANY_VARIANT, Filler, Node, Occurs, Owned, Shape};
use crate::error::{Error, ErrorKind};
use crate::grammar::Builtin;
use crate::units::names;
use crate::validate::Event;
use crate::value::{Value, items};

/// A value that is ready for its field.
enum Converted {
    Measure(AnyMeasure),
    Number(f64),
    Numbers(Vec<f64>),
}

impl Binder<'_> {
    /// Consumes the element whose Start or Leaf is the current event.
    pub(super) fn pick(&mut self, picks: &'static Picks, nodes: &mut [&mut dyn Node]) {
        let mut filled = Filled::default();
        if !picks.attributes.is_empty() {
            self.pick_attributes(picks, nodes, &mut filled);
        }
        let text = picks
            .text
            .and_then(|index| Some((index, picks.fields[index].targets[0].as_ref()?)));
        if self.event == Event::Start {
            let mixed = self.pick_children(picks, nodes, &mut filled);
            if let Some((index, target)) = text.filter(|(index, _)| {
                !mixed.is_empty() || picks.fields[*index].occurs == Occurs::One
            }) {
                self.note(self.take_simple(
                    &target.take,
                    unparsed(&mixed, Builtin::String.id()),
                    nodes[index],
                ));
                filled.mark(index);
            }
        } else if let Some((index, target)) = text
            && self.take(target, &picks.fields[index], None, nodes[index])
        {
            filled.mark(index);
        }
        let mut fields = picks.fields.iter().enumerate();
        if let Some((_, missing)) =
            fields.find(|&(index, field)| field.occurs == Occurs::One && !filled.has(index))
        {
            self.misfit(
                format!("{} is missing, nil or null", missing.label),
                "an `Option`",
            );
        }
    }

    fn pick_attributes(&mut self, picks: &Picks, nodes: &mut [&mut dyn Node], filled: &mut Filled) {
        let grammar = self.bound.grammar();
        let Some(complex) = self
            .validator()
            .element()
            .ty
            .and_then(|ty| grammar.complex(ty))
        else {
            return;
        };
        for index in 0..self.validator().attribute_count() {
            let attribute = self.validator().attribute(index);
            let name = attribute
                .slot
                .map(|slot| complex.attributes[slot as usize].name);
            let Some((route, field, target)) =
                name.and_then(|name| picks.follow(&picks.attributes, name))
            else {
                continue;
            };
            if filled.has(route.field) {
                return self.misfit(
                    format!("{} is there in two spellings", field.label),
                    "one field for each",
                );
            }
            filled.mark(route.field);
            let value = unparsed(
                attribute.value,
                attribute.member.unwrap_or(Builtin::String.id()),
            );
            if let Some(rust_type) = self.take_simple(&target.take, value, nodes[route.field]) {
                self.refuse(rust_type, Some(index));
            }
        }
    }

    /// Reads up to the end tag, and returns the text between the children if it is wanted.
    fn pick_children(
        &mut self,
        picks: &'static Picks,
        nodes: &mut [&mut dyn Node],
        filled: &mut Filled,
    ) -> String {
        let mut text = String::new();
        if let Err(error) = self.stack.check() {
            self.fail(error);
        }
        loop {
            let event = self.peek();
            self.pending = false;
            match event {
                Event::Text if picks.text.is_some() => text.push_str(self.validator().text()),
                Event::Text => {}
                Event::Start | Event::Leaf => self.pick_child(picks, nodes, filled),
                Event::End | Event::Eof => return text,
            }
        }
    }

    #[inline]
    fn pick_child(
        &mut self,
        picks: &'static Picks,
        nodes: &mut [&mut dyn Node],
        filled: &mut Filled,
    ) {
        let matched = self.validator().element();
        let name = matched
            .declaration
            .map(|element| self.bound.grammar()[element].name);
        let Some((route, field, target)) =
            name.and_then(|name| picks.follow(&picks.children, name))
        else {
            return self.skip();
        };
        if matched.nil
            && !matches!(target.take, Take::Shaped(shape) if self.bound[shape] == Shape::Any)
        {
            return self.skip();
        }
        if field.occurs != Occurs::Many && filled.has(route.field) {
            return self.misfit(format!("{} is repeated", field.label), "a `Vec`");
        }
        if self.take(
            target,
            field,
            field.is_choice.then_some(route.target as u32),
            nodes[route.field],
        ) {
            filled.mark(route.field);
        }
    }

    /// Fills a field, or a variant in it, from the current element. False if that holds no value.
    fn take(
        &mut self,
        target: &'static Target,
        field: &Pick,
        variant: Option<u32>,
        node: &mut dyn Node,
    ) -> bool {
        let measure = match &target.take {
            Take::Measure { unit, is_list } if self.event == Event::Leaf => {
                Some((self.reader.measure(), unit, *is_list))
            }
            Take::Angle { unit, .. } => Some((self.angle(), unit, false)),
            _ => None,
        };
        let mut converted = match measure
            .map(|(measure, unit, is_list)| convert(measure, unit.as_ref(), is_list))
        {
            None => None,
            Some(Ok(None)) => return false,
            Some(Ok(converted)) => converted,
            Some(Err(problem)) => {
                self.fail(unconverted(&field.label, problem));
                return false;
            }
        };
        let mut fill = |node: &mut dyn Node| {
            let refusal = match converted.take() {
                Some(Converted::Measure(measure)) => fill_owned(node, Owned::Measure(measure)),
                Some(Converted::Number(number)) => Numbers::new(&[number], false).fill(node),
                Some(Converted::Numbers(numbers)) => Numbers::new(&numbers, true).fill(node),
                None => self.take_unconverted(target, field, node),
            };
            self.note(refusal);
        };
        match variant {
            Some(variant) => _ = fill_variant(node, variant, fill),
            None => fill(node),
        }
        true
    }

    fn take_unconverted(
        &mut self,
        target: &'static Target,
        field: &Pick,
        node: &mut dyn Node,
    ) -> Refusal {
        match target.take {
            Take::Shaped(shape) if matches!(self.bound[shape], Shape::Picked(_) | Shape::Any) => {
                self.element(shape, node);
                return None;
            }
            Take::Wrapped { ref picks, .. } => {
                self.pick(picks, &mut [node]);
                return None;
            }
            Take::Unitless(_) => self.refuse_unit(field),
            _ => {}
        }
        match self
            .validator()
            .value()
            .filter(|_| self.event == Event::Leaf)
        {
            Some(value) => self.take_simple(&target.take, value, node),
            None => Some("a simple type"),
        }
    }

    fn take_simple(&self, take: &Take, value: Value<'_>, node: &mut dyn Node) -> Refusal {
        match take {
            Take::Shaped(shape) | Take::Unitless(shape) => self.simple(*shape, value, node),
            Take::Words { spellings, is_list } => Words {
                spellings,
                text: value.text,
                is_list: *is_list,
                refusal: None,
            }
            .fill(node),
            Take::Measure { .. } | Take::Angle { .. } => Some("a measure"),
            Take::Wrapped { .. } => Some("a choice"),
        }
    }

    /// Consumes the current element, and gives the first measure in it.
    fn angle(&mut self) -> Option<AnyMeasure> {
        let (mut open, mut found) = (
            usize::from(self.event == Event::Start),
            self.reader.measure(),
        );
        while open > 0 {
            match self.peek() {
                Event::Start => open += 1,
                Event::End => open -= 1,
                Event::Eof => return None,
                Event::Leaf | Event::Text => {}
            }
            self.pending = false;
            found = found.or_else(|| self.reader.measure());
        }
        found
    }

    fn refuse_unit(&mut self, field: &Pick) {
        let validator = self.validator();
        let mut attributes =
            (0..validator.attribute_count()).map(|index| validator.attribute(index));
        if let Some(unit) = attributes.find(|attribute| names::is_unit_attribute(attribute.local)) {
            let error = Error::new(
                ErrorKind::Unit,
                format!(
                    "{} is declared `unitless`, but has the unit `{}`",
                    field.label, unit.value
                ),
            );
            self.fail(error.with_help(
                "make the field a measure, or give it `#[xsd(uom = \"…\")]`".to_owned(),
            ));
        }
    }

    #[cold]
    fn misfit(&mut self, message: String, cure: &str) {
        let kind = if self.bound.schema.is_by_local_name() {
            ErrorKind::Invalid
        } else {
            ErrorKind::Unrepresentable
        };
        self.fail(
            Error::new(kind, message)
                .with_help(format!("if documents may be like this, use {cure}")),
        );
    }
}

/// A null value gives no number. The error is `None` if there is no measure of the wanted form.
fn convert(
    measure: Option<AnyMeasure>,
    unit: Option<&Unit>,
    is_list: bool,
) -> Result<Option<Converted>, Option<UnitError>> {
    Ok(Some(match (measure.ok_or(None)?, unit) {
        (measure, None) => Converted::Measure(measure),
        (AnyMeasure::Number(number), Some(_)) if number.is_null() && !is_list => return Ok(None),
        (AnyMeasure::Number(number), Some(unit)) if is_list => {
            Converted::Numbers(vec![number.to(unit)?])
        }
        (AnyMeasure::Number(number), Some(unit)) => Converted::Number(number.to(unit)?),
        (AnyMeasure::List(list), Some(unit)) if is_list => Converted::Numbers(list.to(unit)?),
        _ => return Err(None),
    }))
}

#[cold]
fn unconverted(label: &str, problem: Option<UnitError>) -> Error {
    match problem {
        Some(problem) => Error::from(problem),
        None => Error::new(
            ErrorKind::Unrepresentable,
            format!("{label} does not hold the kind of measure that its field does"),
        ),
    }
}

/// Offers one number, or a list of them.
struct Numbers<'v> {
    numbers: &'v [f64],
    is_list: bool,
    /// An `f32` is made from text.
    text: OnceCell<String>,
    refusal: Refusal,
}

impl<'v> Numbers<'v> {
    fn new(numbers: &'v [f64], is_list: bool) -> Self {
        Self {
            numbers,
            is_list,
            text: OnceCell::new(),
            refusal: None,
        }
    }

    fn fill(mut self, node: &mut dyn Node) -> Refusal {
        node.fill(&mut self);
        self.refusal
    }
}

impl Filler for Numbers<'_> {
    fn items(&mut self, each: &mut dyn FnMut(&mut dyn Filler)) -> bool {
        for number in self.numbers.chunks(1).filter(|_| self.is_list) {
            let mut item = Numbers::new(number, false);
            each(&mut item);
            self.refusal = self.refusal.or(item.refusal);
        }
        self.is_list
    }

    fn text(&self) -> Option<&str> {
        let number = self
            .number()
            .filter(|&number| (number as f32).is_finite() == number.is_finite())?;
        Some(self.text.get_or_init(|| number.to_string()))
    }

    fn number(&self) -> Option<f64> {
        self.numbers.first().copied().filter(|_| !self.is_list)
    }

    fn numbers(&self) -> Option<&[f64]> {
        self.is_list.then_some(self.numbers)
    }

    fn refuse(&mut self, rust_type: &'static str) {
        self.refusal = Some(rust_type);
    }
}

/// Offers the variant of one word, or of each word of a list.
struct Words<'v> {
    spellings: &'v [(String, u32)],
    text: &'v str,
    is_list: bool,
    refusal: Refusal,
}

impl Words<'_> {
    fn fill(mut self, node: &mut dyn Node) -> Refusal {
        node.fill(&mut self);
        self.refusal
    }
}

impl Filler for Words<'_> {
    fn hint(&self) -> u32 {
        let found = self
            .spellings
            .iter()
            .find(|(spelling, _)| spelling == self.text);
        found.map_or(ANY_VARIANT, |&(_, variant)| variant)
    }

    fn items(&mut self, each: &mut dyn FnMut(&mut dyn Filler)) -> bool {
        for text in items(if self.is_list { self.text } else { "" }) {
            let mut item = Words {
                text,
                is_list: false,
                ..*self
            };
            each(&mut item);
            self.refusal = item.refusal;
        }
        self.is_list
    }

    fn text(&self) -> Option<&str> {
        Some(self.text)
    }

    fn refuse(&mut self, rust_type: &'static str) {
        self.refusal = Some(rust_type);
    }
}
