//! Finds each child's place in its parent's content model.

use super::content::{Candidate, Declared, Model, Move, Progress, StateId, Tally};
use super::explain::{self, Misfit};
use super::name::Known;
use super::schema::Schema;
use super::validator::{Inside, Validator};
use crate::error::{Error, ErrorKind, Result};
use crate::grammar::{ElementId, Process, TypeId};

/// How far an open element's children have come.
#[derive(Clone, Copy)]
pub(super) struct Children<'a> {
    pub ty: TypeId,
    pub model: &'a Model,
    /// `None` while the progress is in [`Validator::counted`].
    pub state: Option<StateId>,
    pub order: Order,
}

/// Whether the children have kept the model's order.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Order {
    Kept,
    /// They have not, and lenient mode now only counts them.
    Counted,
    /// They have not, which was an error. One is enough, so they are now known by name alone.
    Broken,
}

/// What governs an element that has just started.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub element: Option<Declared>,
    pub process: Process,
    pub leaf: Option<u32>,
    /// The parent's state before it.
    pub before: Option<StateId>,
}

impl<'a> Validator<'a> {
    /// Places the element that has just started. `None` if it has no place and is to be skipped.
    #[inline]
    pub(super) fn place(&mut self, schema: &'a Schema) -> Result<Option<Place>> {
        let name = self.element_key();
        if let Some(frame) = self.frames.last_mut()
            && let Inside::Model(children) = &mut frame.inside
            && let Some(state) = children.state
            && let Some(step) = self.lease.automaton.scan(state, name)
        {
            children.state = step.next;
            return Ok(Some(self.take(step, Some(state))));
        }
        self.place_by_name(schema)
    }

    #[inline]
    fn take(&mut self, step: Move, before: Option<StateId>) -> Place {
        if self.settings.lenient {
            self.tallies[self.frames.len() - 1].add(step.leaf);
        }
        Place {
            element: step.element,
            process: step.process,
            leaf: Some(step.leaf),
            before,
        }
    }

    #[inline(never)]
    fn place_by_name(&mut self, schema: &'a Schema) -> Result<Option<Place>> {
        let outside_model = |element: Option<ElementId>, process| Place {
            element: element.map(|id| Declared::new(schema.grammar(), id)),
            process,
            leaf: None,
            before: None,
        };
        let Some(frame) = self.frames.last() else {
            let root = self.find_root(schema);
            let process = if schema.is_by_local_name() {
                Process::Lax
            } else {
                Process::Strict
            };
            return Ok(root.map(|element| outside_model(element, process)));
        };
        let mut children = match frame.inside {
            Inside::Model(children) => children,
            Inside::Skipped => return Ok(Some(outside_model(None, Process::Skip))),
            Inside::Lax => {
                let element = self
                    .element_key()
                    .name()
                    .and_then(|name| schema.global_element(name));
                return Ok(Some(outside_model(element, Process::Lax)));
            }
        };
        if let Some((literal, _)) = frame.fixed {
            self.report(explain::child_in_fixed(
                self.tokenizer.local_name(),
                literal,
            ));
            return Ok(None);
        }
        let (child, before) = (self.element_key().known(schema.grammar()), children.state);
        let step = match children.order {
            Order::Kept => self.step_in_order(schema, &mut children, child)?,
            Order::Counted | Order::Broken => None,
        };
        let step = step.or_else(|| self.step_out_of_order(schema, &mut children, child));
        if let Some(frame) = self.frames.last_mut() {
            frame.inside = Inside::Model(children);
        }
        Ok(step.map(|step| self.take(step, before)))
    }

    /// `Some(None)` is a root that only its `xsi:type` can vouch for.
    fn find_root(&mut self, schema: &Schema) -> Option<Option<ElementId>> {
        let (name, grammar) = (self.element_key().name(), schema.grammar());
        if self.settings.roots.is_empty() {
            return Some(name.and_then(|name| schema.global_element(name)));
        }
        let mut roots = self.settings.roots.iter().copied();
        let root = roots.find(|&root| Some(grammar[root].name) == name);
        if root.is_none() {
            self.report(explain::wrong_root(
                grammar,
                self.name(),
                &self.settings.roots,
            ));
        }
        root.map(Some)
    }

    fn step_in_order(
        &mut self,
        schema: &Schema,
        children: &mut Children<'_>,
        child: Known,
    ) -> Result<Option<Move>> {
        let name = self.element_key();
        let automaton = &mut self.lease.automaton;
        if let Some(step) = children
            .state
            .and_then(|state| automaton.look_up(state, name))
        {
            children.state = step.next;
            return Ok(Some(step));
        }
        let level = self.frames.len() - 1;
        if self.counted.len() <= level {
            self.counted.resize_with(level + 1, Progress::default);
        }
        let progress = children
            .state
            .map_or(&self.counted[level], |state| automaton.progress(state));
        let next = &mut self.spare_progress;
        let Some(candidate) = progress.step(children.model, child, next) else {
            return Ok(None);
        };
        if next.len() > Progress::MAX_READINGS {
            let message = format!(
                "the children so far fit the content model in over {} ways",
                Progress::MAX_READINGS
            );
            let help = "simplify the schema's nested or ambiguous groups".to_owned();
            return Err(self.locate(Error::new(ErrorKind::Limit, message).with_help(help)));
        }
        let step = to_move(
            schema,
            child,
            candidate,
            automaton.keep(children.ty, children.model, next),
        );
        match (children.state, step.next) {
            (Some(from), Some(_)) => automaton.remember(from, name, step),
            // The earlier progress stays in `spare_progress`, for `take_back`.
            _ => std::mem::swap(&mut self.counted[level], next),
        }
        children.state = step.next;
        Ok(Some(step))
    }

    #[cold]
    fn step_out_of_order(
        &mut self,
        schema: &Schema,
        children: &mut Children<'_>,
        child: Known,
    ) -> Option<Move> {
        let (model, was_in_order) = (children.model, children.order == Order::Kept);
        let before = *children;
        let explain = |this: &Self, misfit| {
            let progress = was_in_order.then(|| this.progress(&before));
            explain::misplaced(schema, this.name(), child, model, progress, misfit)
        };
        let first = model.candidates(child).next();
        let is_declared = first.is_some_and(|first| first.element.is_some());
        let lenient = self.settings.lenient;
        let chosen = match (lenient, children.order) {
            (true, Order::Kept | Order::Counted) => {
                let tally = &mut self.tallies[self.frames.len() - 1];
                let mut fitting = model
                    .candidates(child)
                    .filter(|c| c.element.is_some() == is_declared);
                fitting.find(|candidate| tally.has_room(model, candidate.leaf))
            }
            (_, Order::Kept) => first.filter(|first| {
                let is_repeat = self.progress(children).last_leaf(model) == Some(first.leaf);
                !is_repeat
            }),
            _ => first,
        };
        let Some(chosen) = chosen else {
            match (is_declared, lenient) {
                (true, _) => self.report(explain(self, Misfit::Surplus)),
                (false, true) => self.warn("it was skipped", |this| explain(this, Misfit::Skipped)),
                (false, false) => self.report(explain(self, Misfit::Undeclared)),
            }
            return None;
        };
        if was_in_order && lenient {
            self.warn("it was read all the same", |this| {
                explain(this, Misfit::Accepted)
            });
            children.order = Order::Counted;
        } else if was_in_order {
            if !is_declared {
                self.report(explain(self, Misfit::Undeclared));
                return None;
            }
            self.report(explain(self, Misfit::OutOfOrder));
            children.order = Order::Broken;
        }
        children.state = None;
        Some(to_move(schema, child, chosen, None))
    }

    /// The progress of the innermost open element, whose children have kept their order.
    fn progress(&self, children: &Children<'_>) -> &Progress {
        match children.state {
            Some(state) => self.lease.automaton.progress(state),
            None => &self.counted[self.frames.len() - 1],
        }
    }

    /// Whether lenient mode could leave out the element that has just been placed.
    pub(super) fn is_optional(&self, place: Place) -> bool {
        match (self.frames.last().map(|frame| &frame.inside), place.leaf) {
            (Some(Inside::Model(children)), Some(leaf)) => {
                let (model, least) = (children.model, children.model.least(leaf));
                let before = place.before.map_or(&self.spare_progress, |state| {
                    self.lease.automaton.progress(state)
                });
                let is_repeat =
                    children.order == Order::Kept && before.last_leaf(model) == Some(leaf);
                // Lenient mode waits to see whether enough valid ones come. A hint cannot wait.
                match self.settings.lenient {
                    true => {
                        least < model.most(leaf)
                            && (is_repeat && model.repeats(leaf) || !model.marks_a_round(leaf))
                    }
                    false => least <= u32::from(is_repeat),
                }
            }
            (parent, _) => parent.is_some(),
        }
    }

    /// In lenient mode: goes on as if the element that has just been placed were not there.
    pub(super) fn take_back(&mut self, place: Place) {
        let level = self.frames.len().wrapping_sub(1);
        if let (Some(frame), Some(leaf)) = (self.frames.last_mut(), place.leaf)
            && let Inside::Model(children) = &mut frame.inside
        {
            self.tallies[level].remove(leaf);
            if children.order == Order::Kept {
                children.state = place.before;
                if place.before.is_none() {
                    std::mem::swap(&mut self.counted[level], &mut self.spare_progress);
                }
            }
        }
    }

    /// The state for the children of the element that is about to get its frame.
    #[inline]
    pub(super) fn begin_children(&mut self, ty: TypeId, model: &'a Model) -> Children<'a> {
        if self.settings.lenient {
            let level = self.frames.len();
            if self.tallies.len() <= level {
                self.tallies.resize_with(level + 1, Tally::default);
            }
            self.tallies[level].reset(model);
        }
        let state = Some(self.lease.automaton.start(ty, model));
        Children {
            ty,
            model,
            state,
            order: Order::Kept,
        }
    }

    /// Makes every child of the innermost open element take the slow path, which refuses it.
    pub(super) fn forbid_children(&mut self) {
        let level = self.frames.len() - 1;
        if self.counted.len() <= level {
            self.counted.resize_with(level + 1, Progress::default);
        }
        self.counted[level] = Progress::default();
        if let Inside::Model(children) = &mut self.frames[level].inside {
            children.state = None;
        }
    }

    /// At an end tag: reports the children that are missing.
    #[inline(never)]
    pub(super) fn check_complete(&mut self) {
        let level = self.frames.len() - 1;
        let (Some(schema), &Inside::Model(children)) = (self.schema, &self.frames[level].inside)
        else {
            return;
        };
        let model = children.model;
        let missing = match children.order {
            Order::Kept => {
                let progress = self.progress(&children);
                (!progress.is_complete(model)).then(|| progress.expected(model))
            }
            Order::Counted => self.tallies[level].missing(model),
            Order::Broken => None,
        };
        if let Some(leaves) = missing {
            let parent = self.tokenizer.local_name();
            self.report(explain::incomplete(
                schema.grammar(),
                parent,
                model,
                &leaves,
            ));
        }
    }

    #[cold]
    pub(super) fn refuse_text(&mut self) {
        let error = explain::stray_text(self.tokenizer.text(), "child elements only");
        self.errors
            .push_back(self.locate(error).at(self.tokenizer.position()));
    }
}

fn to_move(schema: &Schema, child: Known, candidate: Candidate, next: Option<StateId>) -> Move {
    let global = || {
        let name = child.name.filter(|_| candidate.process != Process::Skip);
        name.and_then(|name| schema.global_element(name))
    };
    Move {
        leaf: candidate.leaf,
        element: candidate
            .element
            .or_else(global)
            .map(|id| Declared::new(schema.grammar(), id)),
        process: candidate.process,
        next,
    }
}
