//! The stage that gives each measured value its unit.

mod branches;
mod late;
mod leaves;

use std::path::Path;

use uom_xsd_runtime::{Angle, AnyMeasure, Measure, Unit, UnitError, UnitErrorKind, Vocabulary};

use super::ancestors::{Ancestors, LateChildren, Reference};
use super::capture::{Capture, Captured, Kind};
use super::site::{Site, Symbols};
use super::spellings::{Slot, Spellings};
use super::{Definitions, Report, UnitContext, angle, dialects, names, value};
use crate::error::Result;
use crate::grammar::{ComplexType, Grammar, MeasureForm, TypeId, UnitRole, UnitRule};
use crate::validate::{Event, Validator};
use crate::value::trim;

/// Passes a validator's events on, and knows the measure at each.
pub struct UnitReader<'a> {
    validator: Validator<'a>,
    grammar: Option<&'a Grammar>,
    spellings: Spellings<'a>,
    ancestors: Ancestors<'a>,
    capture: Capture,
    current: Current,
    /// How many elements have begun.
    ordinal: u64,
    /// The ordinals of the open elements.
    open: Vec<u64>,
    late: LateChildren,
    /// The ordinal of the next element that the first pass knows a late child of.
    next_late: u64,
    has_new_late: bool,
    /// The text of the innermost element, while it has a unit attribute and no children.
    text: String,
    is_collecting: bool,
}

/// What the current event is, as to units.
pub(super) enum Current {
    Nothing,
    Value {
        /// `None` if the element is nil.
        form: Option<MeasureForm>,
        slot: Slot,
        is_implied: bool,
        /// Whether the text is the reader's, not the validator's.
        is_collected: bool,
    },
    Angle(Box<(String, Result<Angle, UnitError>)>),
}

impl<'a> UnitReader<'a> {
    /// `path` is where the document is, and `known` is what a first pass has found.
    pub fn new(
        validator: Validator<'a>,
        context: &'a UnitContext,
        path: Option<&Path>,
        mut known: Option<Definitions>,
    ) -> Self {
        let late = known
            .as_mut()
            .map(|known| std::mem::take(&mut known.late))
            .unwrap_or_default();
        Self {
            grammar: validator.schema().map(|schema| schema.grammar()),
            spellings: Spellings::new(context, path, &validator, known),
            validator,
            ancestors: Ancestors::default(),
            capture: Capture::default(),
            current: Current::Nothing,
            ordinal: 0,
            open: Vec::new(),
            next_late: late.keys().next().copied().unwrap_or(0),
            late,
            has_new_late: false,
            text: String::new(),
            is_collecting: false,
        }
    }

    /// For a caller that cannot read twice. A unit defined further down is then a problem, and
    /// whatever later changes the meaning of a value already handed out is an error.
    #[must_use]
    pub fn streaming(mut self) -> Self {
        self.spellings.is_streaming = true;
        self
    }

    /// The validator, for all that it knows of the current event.
    #[inline]
    pub fn validator(&self) -> &Validator<'a> {
        &self.validator
    }

    /// Reads on, as [`Validator::next`] does. While streaming there are errors of the kind
    /// `ErrorKind::Unit` too, after the event that they are about; no event is lost to them.
    #[inline]
    #[expect(
        clippy::should_implement_trait,
        reason = "its accessors borrow from it"
    )]
    pub fn next(&mut self) -> Result<Event> {
        if let Some(failure) = self.spellings.failure.take() {
            return Err(failure);
        }
        self.current = Current::Nothing;

        let event = match self.validator.next() {
            Ok(event) => event,
            Err(error) => {
                self.capture.spoil();
                return Err(error);
            }
        };
        match event {
            Event::Start => self.start(),
            Event::Leaf => self.leaf(),
            Event::End => self.end(),
            Event::Text if self.is_collecting => self.text.push_str(self.validator.text()),
            Event::Text => {}
            Event::Eof => self.spellings.settle()?,
        }
        if self.capture.is_active() {
            self.feed_capture(event);
        }
        Ok(event)
    }

    /// The measure that the current `Leaf` is, or that the current `End` closes.
    #[inline]
    pub fn measure(&mut self) -> Option<AnyMeasure> {
        self.parsed_number()
            .map(AnyMeasure::Number)
            .or_else(|| self.measure_from_text())
    }

    /// The usual case: one number, which the validator has already parsed.
    #[inline]
    fn parsed_number(&self) -> Option<Measure> {
        let Current::Value {
            form: Some(MeasureForm::Number),
            slot,
            is_implied,
            is_collected: false,
        } = self.current
        else {
            return None;
        };
        let number = self.validator.value()?.number?;
        Some(Measure::new(number, self.spellings.unit(slot, is_implied)))
    }

    fn measure_from_text(&self) -> Option<AnyMeasure> {
        if let Current::Angle(angle) = &self.current {
            return angle.1.clone().ok().map(AnyMeasure::from);
        }
        let (form, unit) = self.form_and_unit()?;
        let (text, parsed) = self.text_and_numbers()?;
        Some(value::measure(text, parsed, form, unit))
    }

    /// The same, if it is one number.
    #[inline]
    pub fn number(&mut self) -> Option<Measure> {
        self.parsed_number()
            .or_else(|| match self.measure_from_text()? {
                AnyMeasure::Number(number) => Some(number),
                AnyMeasure::Coded(coded) => coded.quantity(),
                _ => None,
            })
    }

    /// At `Start` and `Leaf`: what the element's unit attribute names.
    pub fn unit(&mut self) -> Option<Unit> {
        let complex = self.complex()?;
        let (spelling, is_supplied) = self.validator.attribute_value(complex.units.attribute?)?;
        let site = self.site(Symbols::Declared(&complex.units), Some(&complex.units));
        let slot = self.spellings.find(spelling, site);
        Some(self.spellings.unit(slot, is_supplied))
    }

    /// At `Eof`: whether something further down has changed a unit that was handed out.
    pub fn needs_second_pass(&self) -> bool {
        self.has_new_late || self.spellings.has_changed
    }

    /// What a second pass, or the writer, needs to know of the document.
    pub fn into_definitions(self) -> Definitions {
        let mut definitions = self.spellings.into_definitions();
        definitions.late = self.late;
        definitions
    }

    /// At `Eof`: the report. If units are required, the first that is unresolved is the error.
    pub fn finish(mut self) -> Result<Report> {
        let mut warnings = self.validator.take_warnings();
        warnings.extend(self.validator.tokenizer().encoding_doubt());
        self.spellings.report(warnings)
    }

    pub(super) fn current(&self) -> &Current {
        &self.current
    }

    pub(super) fn spellings(&self) -> &Spellings<'a> {
        &self.spellings
    }

    #[inline]
    fn form_and_unit(&self) -> Option<(MeasureForm, Unit)> {
        match self.current {
            Current::Value {
                form,
                slot,
                is_implied,
                ..
            } => Some((form?, self.spellings.unit(slot, is_implied))),
            _ => None,
        }
    }

    pub(super) fn text_and_numbers(&self) -> Option<(&str, &[f64])> {
        match self.current {
            Current::Value {
                is_collected: true, ..
            } => Some((trim(&self.text), &[])),
            _ => self
                .validator
                .value()
                .map(|value| (value.text, value.numbers)),
        }
    }

    /// The current element's type, if it is complex and declared.
    #[inline]
    fn complex(&self) -> Option<&'a ComplexType> {
        let ty = self
            .validator
            .element()
            .ty
            .filter(|&ty| ty != TypeId::ANY)?;
        self.grammar?.complex(ty)
    }

    /// A grammar that is made from a Rust type leaves the vocabulary to the element's namespace.
    #[inline]
    fn symbols(&self, rule: &'a UnitRule) -> Symbols<'a> {
        let is_open = self
            .validator
            .schema()
            .is_some_and(|schema| schema.is_by_local_name());
        match is_open && rule.vocabulary.is_empty() {
            true => Symbols::Undeclared(uom_xsd_runtime::Vocabulary::of_namespace(
                self.validator.name().0,
            )),
            false => Symbols::Declared(rule),
        }
    }

    /// The site of the current element, whose dimension is its own or else the rule's.
    #[inline]
    fn site(&self, symbols: Symbols<'a>, rule: Option<&'a UnitRule>) -> Site<'a> {
        let declared = self.grammar.zip(self.validator.element().declaration);
        let own = declared.and_then(|(grammar, element)| grammar[element].dimension.as_ref());
        Site {
            symbols,
            dimension: own.or_else(|| rule?.dimension.as_ref()),
        }
    }

    fn set_angle(&mut self, text: String, angle: Result<Angle, UnitError>) {
        if let Err(problem) = &angle {
            self.spellings
                .warn(|| self.validator.locate(problem.clone().into()));
        }
        self.current = Current::Angle(Box::new((text, angle)));
    }

    fn begin_capture(&mut self, kind: Kind) {
        self.capture.begin(&self.validator, kind);
    }

    #[inline(never)]
    fn feed_capture(&mut self, event: Event) {
        match self.capture.feed(&self.validator, event) {
            Some(Captured {
                kind: Kind::Dms,
                element,
                is_incomplete,
                ..
            }) => {
                let angle = match is_incomplete {
                    true => Err(UnitError::new(
                        UnitErrorKind::InvalidValue,
                        "a part of the angle is invalid",
                    )),
                    false => angle::from_parts(&element),
                };
                self.set_angle(angle::parts_as_text(&element), angle);
            }
            Some(captured) => {
                if let Some(found) = dialects::read(&captured) {
                    if dialects::is_surely_a_unit(&captured) {
                        self.spellings.note_definition(found.id(), &self.validator);
                    }
                    self.spellings.define(found, &self.validator);
                }
            }
            None => {}
        }
    }
}

/// An attribute that names a unit though no type declares it, and whose symbols it is written in.
fn undeclared_attribute<'v>(validator: &'v Validator<'_>) -> Option<Reference<'v, 'static>> {
    let attributes = (0..validator.attribute_count()).map(|index| validator.attribute(index));
    let unit = attributes
        .filter(|attribute| names::is_unit_attribute(attribute.local))
        .min_by_key(|attribute| !attribute.namespace.is_empty())?;
    let vocabulary = Vocabulary::of_namespace(validator.name().0);
    Some((unit.value, Symbols::Undeclared(vocabulary)))
}

#[inline]
fn is_plain(rule: &UnitRule) -> bool {
    rule.attribute.is_none() && matches!(rule.role, UnitRole::None)
}

/// The element's unit attribute, and whether it is only the schema's default.
#[inline]
fn own_attribute<'v>(
    validator: &'v Validator<'_>,
    complex: &ComplexType,
) -> Option<(&'v str, bool)> {
    let index = complex.units.attribute?;
    let (spelling, is_supplied) = validator.attribute_value(index)?;
    let constraint = complex.attributes[index as usize].value.as_ref();
    Some((
        spelling,
        is_supplied && constraint.is_some_and(|value| !value.is_fixed),
    ))
}
