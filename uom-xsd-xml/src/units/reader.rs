//! The stage that gives each measured value its unit.

use std::path::Path;

use uom_xsd_runtime::{Angle, AnyMeasure, Measure, Unit, UnitError, UnitErrorKind, Vocabulary};

use super::ancestors::{Absence, Ancestors, LateChildren};
use super::capture::{Capture, Captured, Kind, kind_of_undeclared};
use super::site::{Site, Symbols};
use super::spellings::{Slot, Spellings};
use super::{Definitions, Report, UnitContext, angle, dialects, names, value};
use crate::error::{Error, ErrorKind, Result};
use crate::grammar::{ComplexType, Grammar, MeasureForm, TypeId, UnitRole, UnitRule, Variety};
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
    /// How many warnings the validator had given before this event.
    warnings_seen: usize,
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
            warnings_seen: 0,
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
    /// [`ErrorKind::Unit`] too, after the event that they are about; no event is lost to them.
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
        self.warnings_seen = self.validator.warning_count();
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
    pub fn measure(&mut self) -> Option<AnyMeasure> {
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
        if let Some(number) = self.validator.value().and_then(|value| value.number)
            && matches!(
                self.current,
                Current::Value {
                    is_collected: false,
                    ..
                }
            )
        {
            return Some(Measure::new(number, self.form_and_unit()?.1));
        }
        match self.measure()? {
            AnyMeasure::Number(number) => Some(number),
            AnyMeasure::Coded(coded) => coded.quantity(),
            _ => None,
        }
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

    #[inline]
    fn start(&mut self) {
        self.ordinal += 1;
        self.open.push(self.ordinal);
        self.is_collecting = false;
        match self.complex() {
            Some(complex) if is_plain(&complex.units) => {}
            Some(complex) => self.start_declared(complex),
            None => self.start_undeclared(),
        }
        if self.ordinal == self.next_late {
            self.recall_late_child();
        }
    }

    #[inline(never)]
    fn start_declared(&mut self, complex: &'a ComplexType) {
        let (rule, depth) = (&complex.units, self.open.len());
        match rule.role {
            UnitRole::Definition | UnitRole::Pointer => self.begin_capture(Kind::Definition),
            UnitRole::Dms => self.begin_capture(Kind::Dms),
            UnitRole::Conversion => {}
            _ => {
                self.ancestors
                    .enter(depth, Some(rule), Symbols::Declared(rule));
                match own_attribute(&self.validator, complex) {
                    Some((spelling, is_default)) => {
                        self.ancestors.set_attribute(spelling, is_default);
                        self.text.clear();
                        self.is_collecting = true;
                    }
                    None if rule.attribute.is_some() && self.has_dropped_something() => {
                        self.ancestors.block(depth, self.ordinal, Absence::Dropped);
                    }
                    None => {}
                }
            }
        }
    }

    #[inline(never)]
    fn start_undeclared(&mut self) {
        let validator = &self.validator;
        let mut attributes =
            (0..validator.attribute_count()).map(|index| validator.attribute(index));
        if let Some(unit) = attributes.find(|attribute| names::is_unit_attribute(attribute.local)) {
            let symbols = Symbols::Undeclared(Vocabulary::of_namespace(validator.name().0));
            self.ancestors.enter(self.open.len(), None, symbols);
            self.ancestors.set_attribute(unit.value, false);
            self.text.clear();
            self.is_collecting = true;
        } else if let Some(kind) = kind_of_undeclared(validator) {
            self.begin_capture(kind);
        }
    }

    #[inline]
    fn end(&mut self) {
        if self.is_collecting {
            self.end_collected();
        }
        self.ancestors.leave(self.open.len());
        self.open.pop();
    }

    /// An element that no type calls a measure is one if it has a unit and holds numbers.
    #[inline(never)]
    fn end_collected(&mut self) {
        self.is_collecting = false;
        let rule = self
            .ancestors
            .at(self.open.len())
            .and_then(|frame| frame.rule);
        if let Some(form) = value::form_of(&self.text)
            && let Some((spelling, symbols)) = self.ancestors.attribute()
        {
            let dimension = rule.and_then(|rule| rule.dimension.as_ref());
            let slot = self.spellings.find(spelling, Site { symbols, dimension });
            self.spellings
                .note_value(slot, &self.text, form, &self.validator);
            self.current = Current::Value {
                form: Some(form),
                slot,
                is_implied: false,
                is_collected: true,
            };
        }
    }

    #[inline]
    fn leaf(&mut self) {
        self.ordinal += 1;
        self.is_collecting = false;
        let complex = self.complex().filter(|complex| !is_plain(&complex.units));
        let parent = self
            .ancestors
            .at(self.open.len())
            .and_then(|frame| frame.rule);
        if let Some(parent) = parent
            && self.leaf_of_parent(parent, complex)
        {
            return;
        }
        let Some(complex) = complex else {
            return;
        };
        match complex.units.role {
            UnitRole::Measure(form) => self.measure_leaf(complex, form),
            _ => self.other_leaf(complex),
        }
    }

    fn measure_leaf(&mut self, complex: &'a ComplexType, form: MeasureForm) {
        let rule = &complex.units;
        let site = self.site(Symbols::Declared(rule), Some(rule));
        let own = rule
            .attribute
            .and_then(|index| self.validator.attribute_value(index));
        if let Some((spelling, false)) = own {
            let slot = self.spellings.find(spelling, site);
            return self.set_value(form, slot, false);
        }
        let has_dropped = rule.attribute.is_some() && self.has_dropped_something();
        let reference = match own_attribute(&self.validator, complex) {
            Some((fixed, false)) => Ok((fixed, site.symbols)),
            None if has_dropped => Err(Absence::Dropped),
            default => {
                let default = default.map(|(spelling, _)| (spelling, site.symbols));
                self.ancestors.inherit(self.ordinal, default)
            }
        };
        let slot = self.spellings.find_reference(reference, site);
        self.set_value(form, slot, true);
    }

    /// Handles a leaf that is what it is because of its parent. False if it is not such a one.
    #[inline(never)]
    fn leaf_of_parent(&mut self, parent: &'a UnitRule, complex: Option<&'a ComplexType>) -> bool {
        let (Some(grammar), Some(child)) = (self.grammar, self.validator.element().declaration)
        else {
            return false;
        };
        let (name, text) = (
            self.validator.name().1,
            self.validator.value().map(|value| value.text),
        );
        let unit_child = match parent.role {
            UnitRole::Parent { unit, .. } => unit,
            UnitRole::AngleChoice if complex.is_none() && names::is_dms(name) => {
                if let Some(text) = text {
                    self.set_angle(text.to_owned(), angle::from_text(text));
                }
                return true;
            }
            _ => return false,
        };
        if unit_child == Some(child) {
            self.unit_child(complex);
            return true;
        }
        // Such as the value of a SWE `Time`, which is either a date or a number.
        let happens_to_be_one = || {
            let is_value = unit_child.is_some() && complex.is_none() && names::is_value_child(name);
            let is_typed = |ty| {
                grammar
                    .simple(ty)
                    .is_some_and(|simple| !matches!(simple.variety, Variety::Atomic(_)))
            };
            value::form_of(text.filter(|_| is_value && is_typed(grammar[child].ty))?)
        };
        let Some(form) = parent.role.form_of(child).or_else(happens_to_be_one) else {
            return false;
        };
        let site = self.site(Symbols::Declared(parent), Some(parent));
        let reference = match unit_child {
            Some(unit) => {
                let default = grammar[unit]
                    .value
                    .as_ref()
                    .map(|value| &*value.literal.text);
                self.ancestors.beside(self.ordinal, default)
            }
            None => self.ancestors.inherit(self.ordinal, None),
        };
        let slot = self.spellings.find_reference(reference, site);
        self.set_value(form, slot, true);
        true
    }

    fn unit_child(&mut self, complex: Option<&'a ComplexType>) {
        let validator = &self.validator;
        let mut attributes =
            (0..validator.attribute_count()).map(|index| validator.attribute(index));
        let spelling = (validator.value().map(|value| value.text))
            .or_else(|| Some(own_attribute(validator, complex?)?.0))
            .or_else(|| {
                Some(
                    attributes
                        .find(|attribute| attribute.local == "href")?
                        .value,
                )
            });
        if let Some(spelling) = spelling
            && self.ancestors.set_unit_child(spelling)
        {
            return self.learn_late_child(Some(spelling.into()));
        }
        self.block_inheritance();
    }

    #[inline(never)]
    fn other_leaf(&mut self, complex: &'a ComplexType) {
        let rule = &complex.units;
        let site = self.site(Symbols::Declared(rule), Some(rule));
        let own = own_attribute(&self.validator, complex);
        match rule.role {
            UnitRole::Definition | UnitRole::Pointer => self.begin_capture(Kind::Definition),
            UnitRole::Reference if !self.capture.is_in_definition() => {
                // SWE's `code` also labels data that is out of reach, so it is judged by its values.
                let is_code = |index: u32| {
                    let name = complex.attributes[index as usize].name;
                    self.grammar
                        .is_some_and(|grammar| grammar.local(name) == "code")
                };
                if let Some((spelling, _)) = own.filter(|_| !rule.attribute.is_some_and(is_code)) {
                    let slot = self.spellings.find(spelling, site);
                    self.spellings.note_use(slot, &self.validator);
                }
                self.block_inheritance();
            }
            // Free text with a unit attribute is a measure whenever it is all numbers.
            UnitRole::None => {
                let form = self
                    .validator
                    .value()
                    .and_then(|value| value::form_of(value.text));
                if let (Some((spelling, is_default)), Some(form)) = (own, form) {
                    let slot = self.spellings.find(spelling, site);
                    self.set_value(form, slot, is_default);
                }
            }
            _ => {}
        }
    }

    #[inline]
    fn set_value(&mut self, form: MeasureForm, slot: Slot, is_implied: bool) {
        let text = self.validator.value().map(|value| value.text);
        if let Some(text) = text {
            self.spellings.note_value(slot, text, form, &self.validator);
        }
        self.current = Current::Value {
            form: text.map(|_| form),
            slot,
            is_implied,
            is_collected: false,
        };
    }

    fn set_angle(&mut self, text: String, angle: Result<Angle, UnitError>) {
        if let Err(problem) = &angle {
            self.spellings
                .warn(|| self.validator.locate(problem.clone().into()));
        }
        self.current = Current::Angle(Box::new((text, angle)));
    }

    /// Whether lenient mode has left something out on the way to this event.
    fn has_dropped_something(&self) -> bool {
        self.validator.warning_count() != self.warnings_seen
    }

    fn block_inheritance(&mut self) {
        if let Some(&parent) = self.open.last()
            && self
                .ancestors
                .block(self.open.len(), parent, Absence::Blocked)
        {
            self.learn_late_child(None);
        }
    }

    #[cold]
    fn learn_late_child(&mut self, spelling: Option<Box<str>>) {
        if self.spellings.is_streaming {
            let message =
                "this unit comes after a value that it bears on, which has been read without it";
            let error = Error::new(ErrorKind::Unit, message)
                .with_help("read the document whole, with `from_path` or its kin".to_owned());
            self.spellings.failure = Some(self.validator.locate(error));
        } else if let Some(&parent) = self.open.last() {
            self.late.insert(parent, spelling);
            self.has_new_late = true;
        }
    }

    #[cold]
    fn recall_late_child(&mut self) {
        if let Some(Some(spelling)) = self.late.get(&self.ordinal) {
            self.ancestors.set_unit_child(spelling);
        }
        self.ancestors
            .block(self.open.len(), self.ordinal, Absence::Blocked);
        self.next_late = self
            .late
            .range(self.ordinal + 1..)
            .next()
            .map_or(0, |(&next, _)| next);
    }

    fn begin_capture(&mut self, kind: Kind) {
        if !self.capture.is_in_part() && (kind == Kind::Dms || self.spellings.wants_definitions()) {
            self.capture.begin(&self.validator, kind);
        }
    }

    #[inline(never)]
    fn feed_capture(&mut self, event: Event) {
        if self.has_dropped_something() {
            self.capture.spoil();
        }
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
                    self.spellings.define(found, &self.validator);
                }
            }
            None => {}
        }
    }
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
