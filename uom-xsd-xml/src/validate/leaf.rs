//! The content of an element that has a simple value or nothing at all.

use super::Event;
use super::children::Place;
use super::element::Verdict;
use super::explain;
use super::schema::{Body, Schema};
use super::validator::Validator;
use super::values::{InDocument, Simple};
use crate::error::{Error, Result};
use crate::grammar::{ElementDecl, TypeId, ValueConstraint};
use crate::syntax::Token;
use crate::value::Context;

impl<'a> Validator<'a> {
    /// Reads from a leaf's start tag to its end tag. `unusual` is its declaration, unless plain.
    #[inline]
    pub(super) fn read_leaf(
        &mut self,
        schema: &'a Schema,
        place: Place,
        unusual: Option<&'a ElementDecl>,
        body: &Body,
        mut verdict: Verdict,
    ) -> Result<Option<Event>> {
        self.value.member = None;
        let simple = match *body {
            Body::Simple(simple) if !self.matched.nil => Some(simple),
            _ => None,
        };
        let constraint = unusual.and_then(|declaration| declaration.value.as_ref());
        let fault = if !self.tokenizer.skip_to_plain_end() {
            self.read_pieces(schema, simple, constraint, &mut verdict)?
        } else {
            match (simple, self.tokenizer.text().is_empty()) {
                (Some(simple), false) => self.check_text(schema, simple, constraint, true).err(),
                (Some(simple), true) => self.check_empty(schema, simple.ty, constraint).err(),
                (None, false) => self.refuse_text_in_empty(),
                (None, true) => None,
            }
        };
        if let Some(error) = fault.filter(|_| verdict == Verdict::Valid) {
            verdict = self.refuse_value(Some(&place), error);
        }
        if verdict == Verdict::LeftOut {
            self.take_back(place);
            return Ok(None);
        }
        self.note_attribute_ids(schema);
        if let Some(simple) = simple.filter(|simple| simple.has_ids) {
            self.note_value_ids(schema, simple.ty);
        }
        if verdict == Verdict::Invalid {
            return Ok(None);
        }
        if self.needs_constraints(unusual) {
            self.enter_constraints(true);
            self.leave_constraints();
        }
        Ok(self.shown(Event::Leaf))
    }

    /// Reads content that is more than plain text, token by token, and gives its fault.
    #[inline(never)]
    fn read_pieces(
        &mut self,
        schema: &Schema,
        simple: Option<Simple>,
        constraint: Option<&ValueConstraint>,
        verdict: &mut Verdict,
    ) -> Result<Option<Error>> {
        self.attributes.detach(&self.tokenizer);
        let (mut fault, mut has_text) = (None, false);
        loop {
            match (self.tokenizer.next()?, simple) {
                (Token::End | Token::Eof, Some(simple)) if !has_text => {
                    return Ok(self.check_empty(schema, simple.ty, constraint).err());
                }
                (Token::End | Token::Eof, _) => return Ok(fault),
                (Token::Start, _) if *verdict == Verdict::Invalid => self.skip_element()?,
                (Token::Start, _) => *verdict = self.refuse_child_of_leaf()?.max(*verdict),
                (Token::Text, Some(simple)) if !has_text || self.is_better_text(&mut fault) => {
                    has_text = true;
                    fault = self.check_text(schema, simple, constraint, false).err();
                }
                (Token::Text, Some(_)) => {}
                (Token::Text, None) => fault = fault.or_else(|| self.refuse_text_in_empty()),
            }
        }
    }

    /// `is_at_end` if the tokenizer will not move before the value has been used.
    #[inline(always)]
    fn check_text(
        &mut self,
        schema: &Schema,
        simple: Simple,
        constraint: Option<&ValueConstraint>,
        is_at_end: bool,
    ) -> Result<()> {
        let (tokenizer, recent) = (&self.tokenizer, &mut self.lease.recent);
        let text = tokenizer.text();
        match simple.check(schema, text, tokenizer, recent, &mut self.scratch) {
            Ok(value) => self.value.set(value, is_at_end.then_some(text)),
            Err(error) => return Err(explain::bad_value(None, text, error)),
        }
        match constraint {
            Some(ValueConstraint {
                is_fixed: true,
                literal,
            }) if !schema.is_same_value(simple.ty, text, &InDocument(tokenizer), literal) => Err(
                explain::not_fixed(self.value.text(&self.tokenizer), literal),
            ),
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
        self.value.set(
            value.map_err(|error| explain::bad_value(None, text, error))?,
            None,
        );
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
            None => self.value.text(&self.tokenizer),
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
