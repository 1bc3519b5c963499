//! An element's start tag: its declaration, its type, and which event it becomes.

use super::children::Place;
use super::explain;
use super::schema::{Body, Schema};
use super::validator::{Frame, Inside, Validator};
use super::{Event, Matched};
use crate::error::{Error, Result};
use crate::grammar::{ElementDecl, Process};

/// How an element's start tag, or a leaf's content, stands. Worse is greater.
#[derive(Clone, Copy, PartialEq, PartialOrd, Eq, Ord)]
pub(super) enum Verdict {
    Valid,
    /// Lenient mode has warned, and leaves the element out.
    LeftOut,
    /// An error has been reported.
    Invalid,
}

impl<'a> Validator<'a> {
    #[inline]
    pub(super) fn start_element(&mut self) -> Result<Option<Event>> {
        let Some(schema) = self.schema else {
            return Ok(self.start_untyped(None, None));
        };
        let Some(place) = self.place(schema)? else {
            return self.skip_element().map(|()| None);
        };
        if place.process == Process::Skip {
            return Ok(self.start_untyped(place.leaf, None));
        }
        let unusual = place.element.filter(|element| !element.is_plain);
        let unusual = unusual.map(|element| &schema.grammar()[element.id]);
        self.matched = Matched {
            declaration: place.element.map(|element| element.id),
            ty: place.element.map(|element| element.ty),
            xsi_type: false,
            nil: false,
            leaf: place.leaf,
            is_invalid: false,
        };
        self.attributes.clear();
        if self.has_xsi_attributes()
            && let Err(error) = self.apply_xsi(schema)
        {
            return self.refuse_element(place, error);
        }
        let Some(ty) = self.matched.ty else {
            return self.start_undeclared(schema, place);
        };
        let plan = schema.plan(ty);
        if plan.is_abstract || unusual.is_some_and(|declaration| declaration.is_abstract) {
            let error = explain::is_abstract(
                schema.grammar(),
                self.name().1,
                self.matched.declaration,
                ty,
            );
            self.report(error);
            return self.skip_element().map(|()| None);
        }
        self.plan = Some(plan);
        let is_leaf = self.matched.nil || !matches!(plan.body, Body::Elements { .. });
        let verdict = match self.tokenizer.attribute_count() + plan.missed.len() {
            0 => Verdict::Valid,
            _ => self.read_attributes(schema, plan, is_leaf.then_some(&place)),
        };
        match &plan.body {
            Body::Elements { model, mixed } if !is_leaf => {
                let inside = Inside::Model(self.begin_children(ty, model));
                Ok(self.open(unusual, inside, *mixed, verdict))
            }
            body => self.read_leaf(schema, place, unusual, body, verdict),
        }
    }

    /// Gives the element a frame. One whose unit attribute is at fault is still validated, but gives
    /// no events: the numbers within it would take some other unit. `unusual` is its declaration,
    /// unless that is plain.
    #[inline]
    fn open(
        &mut self,
        unusual: Option<&'a ElementDecl>,
        inside: Inside<'a>,
        allows_text: bool,
        verdict: Verdict,
    ) -> Option<Event> {
        let value = unusual.and_then(|declaration| declaration.value.as_ref());
        let fixed = value
            .filter(|value| value.is_fixed)
            .map(|value| (&value.literal, false));
        let is_skipped = matches!(inside, Inside::Skipped);
        self.frames.push(Frame {
            inside,
            allows_text,
            fixed,
        });
        if fixed.is_some() {
            self.forbid_children();
        }
        if !is_skipped && self.needs_constraints(unusual) {
            self.enter_constraints(false);
        }
        if verdict != Verdict::Valid {
            self.matched.is_invalid = true;
            let unit = self.plan.and_then(|plan| plan.unit_attribute);
            if unit.is_some_and(|slot| self.attribute_value(slot).is_none()) {
                self.hidden_from = self.hidden_from.min(self.frames.len());
            }
        }
        self.shown(Event::Start)
    }

    /// An element that has neither a declaration nor an `xsi:type`.
    fn start_undeclared(&mut self, schema: &'a Schema, place: Place) -> Result<Option<Event>> {
        if place.process == Process::Lax {
            return Ok(self.start_untyped(place.leaf, Some(schema)));
        }
        if self.frames.is_empty() {
            self.report(explain::wrong_root(schema.grammar(), self.name(), &[]));
        } else if self.settings.lenient {
            self.warn("it was skipped", |this| {
                explain::undeclared(schema.grammar(), this.name(), false)
            });
            self.take_back(place);
        } else {
            self.report(explain::undeclared(schema.grammar(), self.name(), true));
        }
        self.skip_element().map(|()| None)
    }

    /// An element without a type. With a schema, what it holds is validated where it is declared.
    #[inline(never)]
    fn start_untyped(&mut self, leaf: Option<u32>, lax: Option<&'a Schema>) -> Option<Event> {
        self.matched = Matched {
            leaf,
            ..Matched::default()
        };
        self.plan = None;
        self.attributes.clear();
        let verdict = self.read_untyped_attributes(lax);
        let inside = if lax.is_some() {
            Inside::Lax
        } else {
            Inside::Skipped
        };
        self.open(None, inside, true, verdict)
    }

    /// Skips an element whose `xsi:type` or `xsi:nil` is wrong.
    #[cold]
    fn refuse_element(&mut self, place: Place, error: Error) -> Result<Option<Event>> {
        if self.refuse_value(Some(&place), error) == Verdict::LeftOut {
            self.take_back(place);
        }
        self.skip_element().map(|()| None)
    }

    /// Reports an invalid value, unless lenient mode can leave out the element at `place` instead.
    #[cold]
    pub(super) fn refuse_value(&mut self, place: Option<&Place>, error: Error) -> Verdict {
        if !place.is_some_and(|&place| self.is_optional(place)) {
            self.report(error);
            Verdict::Invalid
        } else if self.settings.lenient {
            self.warn("the element was left out", |_| error);
            Verdict::LeftOut
        } else {
            self.report(explain::or_lenient(
                error,
                "leaves out an optional value that is invalid",
            ));
            Verdict::Invalid
        }
    }
}
