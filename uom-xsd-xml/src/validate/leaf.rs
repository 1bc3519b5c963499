//! The content of an element that has a simple value or nothing at all.

use super::Event;
use super::children::Place;
use super::element::Verdict;
use super::explain;
use super::schema::{Body, Schema};
use super::validator::{InDocument, Validator};
use crate::error::{Error, Result};
use crate::grammar::{ElementDecl, TypeId, ValueConstraint};
use crate::syntax::Token;
use crate::value::{Context, Value};

/// The value of the current leaf, kept while the tokenizer moves on to the end tag.
#[derive(Default)]
pub(super) struct LeafValue {
    text: String,
    number: Option<f64>,
    numbers: Vec<f64>,
    /// `None` if there is no value.
    member: Option<TypeId>,
}

impl LeafValue {
    #[inline]
    pub fn get(&self) -> Option<Value<'_>> {
        self.member.map(|member| Value {
            text: &self.text,
            number: self.number,
            numbers: &self.numbers,
            member,
        })
    }

    #[inline]
    fn set(&mut self, value: Value<'_>) {
        self.text.clear();
        self.text.push_str(value.text);
        self.numbers.clear();
        if !value.numbers.is_empty() {
            self.numbers.extend_from_slice(value.numbers);
        }
        (self.number, self.member) = (value.number, Some(value.member));
    }
}

impl<'a> Validator<'a> {
    /// Reads from a leaf's start tag to its end tag.
    #[inline]
    pub(super) fn read_leaf(
        &mut self,
        schema: &'a Schema,
        place: Place,
        declaration: Option<&'a ElementDecl>,
        body: &Body,
        mut verdict: Verdict,
    ) -> Result<Option<Event>> {
        self.value.member = None;
        let simple = match *body {
            Body::Simple { ty, has_ids } if !self.matched.nil => Some((ty, has_ids)),
            _ => None,
        };
        let constraint = declaration.and_then(|declaration| declaration.value.as_ref());
        let (mut fault, mut has_text) = (None, false);
        loop {
            match self.tokenizer.next()? {
                Token::End | Token::Eof => break,
                Token::Start => verdict = verdict.max(self.refuse_child_of_leaf()?),
                Token::Text => match simple {
                    Some((ty, _)) if !has_text || self.is_better_text(&mut fault) => {
                        has_text = true;
                        fault = self.check_text(schema, ty, constraint).err();
                    }
                    Some(_) => {}
                    None => fault = fault.or_else(|| self.refuse_text_in_empty()),
                },
            }
        }
        if let Some((ty, _)) = simple.filter(|_| !has_text) {
            fault = self.check_empty(schema, ty, constraint).err();
        }
        if let Some(error) = fault.filter(|_| verdict == Verdict::Valid) {
            verdict = self.refuse_value(Some(place), error);
        }
        if verdict == Verdict::LeftOut {
            self.take_back(place);
            return Ok(None);
        }
        self.note_attribute_ids(schema);
        if let (Some((ty, true)), Some(_)) = (simple, self.value.member) {
            self.note_value_ids(schema, ty);
        }
        if verdict == Verdict::Invalid {
            return Ok(None);
        }
        if self.needs_constraints(declaration) {
            self.enter_constraints(declaration, true);
            self.leave_constraints();
        }
        Ok(self.shown(Event::Leaf))
    }

    #[inline]
    fn check_text(
        &mut self,
        schema: &Schema,
        ty: TypeId,
        constraint: Option<&ValueConstraint>,
    ) -> Result<()> {
        let (text, context) = (self.tokenizer.text(), InDocument(&self.tokenizer));
        match schema
            .values()
            .check(schema.grammar(), ty, text, &context, &mut self.scratch)
        {
            Ok(value) => self.value.set(value),
            Err(error) => return Err(explain::bad_value(None, text, error)),
        }
        match constraint {
            Some(ValueConstraint {
                is_fixed: true,
                literal,
            }) if !schema.is_same_value(ty, text, &context, literal) => {
                Err(explain::not_fixed(&self.value.text, literal))
            }
            _ => Ok(()),
        }
    }

    /// An element without text has its default, or else the empty string.
    fn check_empty(
        &mut self,
        schema: &Schema,
        ty: TypeId,
        constraint: Option<&ValueConstraint>,
    ) -> Result<()> {
        let in_document = InDocument(&self.tokenizer);
        let (text, context): (&str, &dyn Context) = match constraint {
            Some(default) => (&default.literal.text, &default.literal),
            None => ("", &in_document),
        };
        let value = schema
            .values()
            .check(schema.grammar(), ty, text, context, &mut self.scratch);
        self.value
            .set(value.map_err(|error| explain::bad_value(None, text, error))?);
        Ok(())
    }

    /// Whether text after a skipped child takes the place of the text before it. Two pieces are
    /// never joined, since that would make up a value.
    #[cold]
    fn is_better_text(&mut self, fault: &mut Option<Error>) -> bool {
        if self.tokenizer.is_whitespace() {
            return false;
        }
        let earlier = match fault {
            Some(error) => error.found().unwrap_or_default().trim_matches('`'),
            None => &self.value.text,
        };
        let was_blank = earlier.trim_ascii().is_empty();
        if !was_blank {
            *fault = Some(explain::stray_text(
                self.tokenizer.text(),
                "one value, in one piece",
            ));
        }
        was_blank
    }

    #[cold]
    fn refuse_text_in_empty(&mut self) -> Option<Error> {
        let (nil, is_blank) = (self.matched.nil, self.tokenizer.is_whitespace());
        let error = |this: &Self| explain::not_empty(this.tokenizer.text(), nil);
        match (is_blank, self.settings.lenient) {
            (true, true) => self.warn("it was ignored", error),
            _ => return Some(error(self)),
        }
        None
    }

    #[cold]
    fn refuse_child_of_leaf(&mut self) -> Result<Verdict> {
        let nil = self.matched.nil;
        let error = |this: &Self| explain::child_of_leaf(this.tokenizer.local_name(), nil);
        // The children of a nil element may well be declared, and would be lost.
        let verdict = if self.settings.lenient && !nil {
            self.warn("it was skipped", error);
            Verdict::Valid
        } else {
            let error = error(self);
            self.report(if nil {
                error
            } else {
                explain::or_lenient(error, "skips undeclared elements")
            });
            Verdict::Invalid
        };
        self.skip_element().map(|()| verdict)
    }
}
