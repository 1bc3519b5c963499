//! The validator's state, its event loop, and what it tells of the current element.

use std::collections::VecDeque;

use super::children::{Children, Order};
use super::content::{Progress, Tally};
use super::identity::{Constraints, Field, Fingerprints, Table};
use super::name::NameKey;
use super::schema::{Lease, Plan, Schema};
use super::stored::{Attributes, LeafValue, Origin};
use super::{Attribute, Event, Matched, Settings};
use crate::error::{Error, ErrorKind, Position, Result};
use crate::grammar::{Literal, TypeId};
use crate::syntax::{Token, Tokenizer};
use crate::value::{Scratch, Value};

/// Validates one document while it is read.
pub struct Validator<'a> {
    pub(super) schema: Option<&'a Schema>,
    pub(super) tokenizer: Tokenizer<'a>,
    pub(super) settings: Settings,
    pub(super) lease: Lease<'a>,
    /// The open elements, but for a leaf.
    pub(super) frames: Vec<Frame<'a>>,
    /// By frame: the progress that the automaton has not kept.
    pub(super) counted: Vec<Progress>,
    pub(super) spare_progress: Progress,
    /// By frame, in lenient mode.
    pub(super) tallies: Vec<Tally>,
    pub(super) matched: Matched,
    pub(super) plan: Option<&'a Plan>,
    pub(super) attributes: Attributes<'a>,
    pub(super) value: LeafValue,
    pub(super) scratch: Scratch,
    pub(super) ids: Table,
    pub(super) fingerprints: Fingerprints,
    pub(super) constraints: Constraints,
    pub(super) fields: Vec<Field>,
    /// While this many frames or more are open, an invalid element hides their events.
    pub(super) hidden_from: usize,
    pub(super) errors: VecDeque<Error>,
    /// The event that follows the errors.
    held: Option<Event>,
    /// Whether the next call has something other than reading to do.
    is_interrupted: bool,
    failure: Option<Error>,
    warnings: Vec<Error>,
    warning_count: usize,
    pub(super) most_diagnostics: usize,
}

/// An open element that began with [`Event::Start`].
pub(super) struct Frame<'a> {
    pub inside: Inside<'a>,
    pub allows_text: bool,
    /// The text that mixed content must have, and whether it has had some.
    pub fixed: Option<(&'a Literal, bool)>,
}

/// How an open element's children are validated.
pub(super) enum Inside<'a> {
    /// By its type's content model.
    Model(Children<'a>),
    /// Each by its global declaration, if it has one.
    Lax,
    /// Not at all.
    Skipped,
}

impl<'a> Validator<'a> {
    /// With no schema, everything is undeclared content.
    pub fn new(schema: Option<&'a Schema>, tokenizer: Tokenizer<'a>, settings: Settings) -> Self {
        let scratch = Scratch::new(settings.want_numbers);
        Self {
            schema,
            most_diagnostics: tokenizer.limits().diagnostics,
            tokenizer,
            settings,
            lease: Lease::new(schema),
            frames: Vec::new(),
            counted: Vec::new(),
            spare_progress: Progress::default(),
            tallies: Vec::new(),
            matched: Matched::default(),
            plan: None,
            attributes: Attributes::default(),
            value: LeafValue::default(),
            scratch,
            ids: Table::default(),
            fingerprints: Fingerprints::default(),
            constraints: Constraints::default(),
            fields: Vec::new(),
            hidden_from: usize::MAX,
            errors: VecDeque::new(),
            held: None,
            is_interrupted: false,
            failure: None,
            warnings: Vec::new(),
            warning_count: 0,
        }
    }

    /// Reads on to the next event. Only an [`ErrorKind::Invalid`] error lets the read go on; any
    /// other is given again by every later call.
    #[expect(
        clippy::should_implement_trait,
        reason = "its accessors borrow from it"
    )]
    pub fn next(&mut self) -> Result<Event> {
        loop {
            if self.is_interrupted
                && let Some(outcome) = self.resume()
            {
                return outcome;
            }
            match self.step() {
                Ok(Some(event)) if self.errors.is_empty() => return Ok(event),
                Ok(None) if self.errors.is_empty() => continue,
                Ok(event) => self.held = event,
                Err(error) => self.failure = Some(error),
            }
            self.is_interrupted = true;
        }
    }

    #[cold]
    fn resume(&mut self) -> Option<Result<Event>> {
        if let Some(error) = self.errors.pop_front().or_else(|| self.failure.clone()) {
            return Some(Err(error));
        }
        self.is_interrupted = false;
        self.held.take().map(Ok)
    }

    /// Handles one token. Invalid content goes to `errors`; an `Err` ends the read.
    #[inline]
    fn step(&mut self) -> Result<Option<Event>> {
        let token = match self.frames.last() {
            Some(frame) if frame.allows_text => self.tokenizer.next()?,
            _ => self.tokenizer.next_skipping_whitespace()?,
        };
        match token {
            Token::Start => self.start_element(),
            Token::Text => Ok(self.text_among_children()),
            Token::End => Ok(self.end_element()),
            Token::Eof => {
                self.check_id_references();
                Ok(Some(Event::Eof))
            }
        }
    }

    /// The event, unless it is inside an invalid element.
    #[inline]
    pub(super) fn shown(&self, event: Event) -> Option<Event> {
        (self.frames.len() < self.hidden_from).then_some(event)
    }

    #[inline]
    fn text_among_children(&mut self) -> Option<Event> {
        let frame = self.frames.last_mut()?;
        if !frame.allows_text {
            self.refuse_text();
            return None;
        }
        if let Some((literal, has_text)) = &mut frame.fixed {
            *has_text = true;
            if literal.text != self.tokenizer.text() {
                let error = super::explain::not_fixed(self.tokenizer.text(), literal);
                self.report(error);
            }
        }
        self.shown(Event::Text)
    }

    #[inline]
    fn end_element(&mut self) -> Option<Event> {
        if let Some(Inside::Model(children)) = self.frames.last().map(|frame| &frame.inside) {
            let is_plainly_complete = children.order == Order::Kept
                && children
                    .state
                    .is_some_and(|state| self.lease.automaton.is_complete(state));
            if !is_plainly_complete {
                self.check_complete();
            }
        }
        let is_validated = |frame: &Frame<'_>| !matches!(frame.inside, Inside::Skipped);
        if self.constraints.is_active() && self.frames.last().is_some_and(is_validated) {
            self.leave_constraints();
        }
        let event = self.shown(Event::End);
        if self.frames.len() == self.hidden_from {
            self.hidden_from = usize::MAX;
        }
        self.frames.pop();
        event
    }

    /// Reads to the end of the element that has just started.
    pub(super) fn skip_element(&mut self) -> Result<()> {
        let mut open = 1_usize;
        while open > 0 {
            match self.tokenizer.next()? {
                Token::Start => open += 1,
                Token::End | Token::Eof => open -= 1,
                Token::Text => {}
            }
        }
        Ok(())
    }

    /// Queues an error about the current element.
    #[cold]
    pub(super) fn report(&mut self, error: Error) {
        self.errors.push_back(self.locate(error));
    }

    /// Keeps a warning of lenient mode about the current element, which says what was `done`.
    #[cold]
    pub(super) fn warn(&mut self, done: &str, error: impl FnOnce(&Self) -> Error) {
        self.warning_count += 1;
        let warning = match self.warnings.len().cmp(&self.most_diagnostics) {
            std::cmp::Ordering::Less => super::explain::as_warning(error(self), done),
            std::cmp::Ordering::Equal => {
                Error::new(ErrorKind::Limit, "further warnings are not listed")
                    .with_help("raise the limit on diagnostics to see them".to_owned())
            }
            std::cmp::Ordering::Greater => return,
        };
        self.warnings.push(self.locate(warning));
    }

    #[inline]
    pub(super) fn element_key(&self) -> NameKey {
        NameKey::of_element(self.schema, &self.tokenizer)
    }

    #[inline]
    pub(super) fn attribute_key(&self, index: usize) -> NameKey {
        NameKey::of_attribute(self.schema, &self.tokenizer, index)
    }
}

/// What the validator tells of the event that it has just given.
impl<'a> Validator<'a> {
    /// The schema.
    #[inline]
    pub fn schema(&self) -> Option<&'a Schema> {
        self.schema
    }

    /// The settings.
    #[inline]
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// The tokenizer, which stands at the end tag of a leaf.
    #[inline]
    pub fn tokenizer(&self) -> &Tokenizer<'a> {
        &self.tokenizer
    }

    /// At `Start` and `Leaf`: what the schema makes of the element.
    #[inline]
    pub fn element(&self) -> Matched {
        self.matched
    }

    /// At `Start`, `Leaf` and `End`: the element's namespace URI and local name.
    #[inline]
    pub fn name(&self) -> (&str, &str) {
        (
            self.tokenizer.uri(self.tokenizer.namespace()),
            self.tokenizer.local_name(),
        )
    }

    /// At `Start` and `Leaf`: the element's prefix as written.
    #[inline]
    pub fn prefix(&self) -> &str {
        self.tokenizer.prefix()
    }

    /// At `Start` and `Leaf`: the number of attributes, with those that the schema supplies.
    #[inline]
    pub fn attribute_count(&self) -> usize {
        self.attributes.entries.len()
    }

    /// At `Start` and `Leaf`: an attribute. Those that the schema supplies come last.
    #[inline]
    pub fn attribute(&self, index: usize) -> Attribute<'_> {
        self.attributes
            .get(index, self.schema.zip(self.plan), &self.tokenizer)
    }

    /// At `Start` and `Leaf`: just an attribute's slot, and whether the schema supplied it.
    #[inline]
    pub fn attribute_slot(&self, index: usize) -> (Option<u32>, bool) {
        let entry = &self.attributes.entries[index];
        (entry.slot, matches!(entry.origin, Origin::Supplied(_)))
    }

    /// At `Start` and `Leaf`: just an attribute's value, and the type that accepted it.
    #[inline]
    pub fn attribute_text(&self, index: usize) -> (&str, Option<TypeId>) {
        let entry = &self.attributes.entries[index];
        (
            self.attributes.value(entry, &self.tokenizer),
            entry.types.map(|(_, member)| member),
        )
    }

    /// At `Start` and `Leaf`: the value of one of the type's attributes, and whether the schema
    /// supplied it.
    #[inline]
    pub fn attribute_value(&self, slot: u32) -> Option<(&str, bool)> {
        let index = self
            .attributes
            .entries
            .iter()
            .position(|entry| entry.slot == Some(slot))?;
        Some((self.attribute_text(index).0, self.attribute_slot(index).1))
    }

    /// At `Start` and `Leaf`: the `xsi:type` as written, also of an element that is not validated.
    pub fn xsi_type(&self) -> Option<&str> {
        self.matched.xsi_type.then_some(&*self.attributes.xsi_type)
    }

    /// At `Leaf`: the value, or its default. `None` if the element is nil or its type has none.
    #[inline]
    pub fn value(&self) -> Option<Value<'_>> {
        self.value.get(&self.tokenizer, &self.scratch)
    }

    /// At `Text`: the text.
    #[inline]
    pub fn text(&self) -> &str {
        self.tokenizer.text()
    }

    /// The depth of the current element; 1 for the root.
    #[inline]
    pub fn depth(&self) -> usize {
        self.tokenizer.depth()
    }

    /// The local names from the root to the current element, joined by `/`.
    pub fn path(&self) -> String {
        self.tokenizer.path()
    }

    /// Where the current element starts.
    pub fn element_position(&self) -> Position {
        self.tokenizer.element_position()
    }

    /// The namespace URI that a prefix has at the current element.
    pub fn resolve_prefix(&self, prefix: &str) -> Option<&str> {
        self.tokenizer.resolve_prefix(prefix)
    }

    /// Each prefix in force at the current element, with its namespace URI.
    pub fn prefixes_in_scope(&self) -> impl Iterator<Item = (&str, &str)> {
        self.tokenizer.prefixes_in_scope()
    }

    /// Adds the position and path of the current element.
    #[cold]
    pub fn locate(&self, error: Error) -> Error {
        error.at(self.element_position()).with_path(self.path())
    }

    /// How many warnings lenient mode has given, those that are not kept included.
    #[inline]
    pub fn warning_count(&self) -> usize {
        self.warning_count
    }

    /// The warnings of lenient mode since the last call.
    pub fn take_warnings(&mut self) -> Vec<Error> {
        std::mem::take(&mut self.warnings)
    }
}
