//! Hands the children of an element to its fields, groups and choices.
//!
//! The validator has already said which leaf of the content model each child is. What is left to
//! decide is where one occurrence of a repeated group ends: as late as it can.

use super::binder::Binder;
use super::fillers::{fill_fields, fill_variant};
use super::{Field, Members, Node, Occurs, Shape, Source};
use crate::error::{Error, ErrorKind};
use crate::validate::Event;

/// Which fields of a struct have been filled.
#[derive(Default)]
pub(super) struct Filled {
    first: u128,
    rest: Vec<usize>,
    required: u32,
}

impl Filled {
    #[inline]
    pub fn has(&self, index: usize) -> bool {
        if index < 128 {
            self.first >> index & 1 == 1
        } else {
            self.rest.contains(&index)
        }
    }

    /// Whether the field can take an occurrence.
    #[inline]
    fn has_room(&self, index: usize, field: &Field) -> bool {
        field.occurs == Occurs::Many || !self.has(index)
    }

    #[inline]
    fn add(&mut self, index: usize, field: &Field) {
        self.required += u32::from(field.occurs == Occurs::One);
        self.mark(index);
    }

    #[inline]
    pub fn mark(&mut self, index: usize) {
        if index < 128 {
            self.first |= 1 << index;
        } else if !self.has(index) {
            self.rest.push(index);
        }
    }
}

impl Binder<'_> {
    /// The next event within the current element; `Eof` once there is an error.
    #[inline]
    pub(super) fn peek(&mut self) -> Event {
        if self.error.is_some() {
            return Event::Eof;
        }
        if !self.pending {
            match self.reader.next() {
                Ok(event) => (self.event, self.pending) = (event, true),
                Err(error) => {
                    self.stop(error);
                    return Event::Eof;
                }
            }
            if self.foreign.is_some() && matches!(self.event, Event::Start | Event::Leaf) {
                self.find_foreign_leaf();
            }
        }
        self.event
    }

    /// The field for the next event, if that is a child within a group whose leaves start at `base`.
    #[inline]
    fn next_field(&mut self, members: &Members, base: u32) -> Option<usize> {
        if !matches!(self.peek(), Event::Start | Event::Leaf) {
            return None;
        }
        let leaf = match &self.foreign {
            None => self.validator().element().leaf,
            Some(foreign) => foreign.leaf,
        };
        members.route(leaf?.checked_sub(base)?)
    }

    /// Everything up to the end tag. At this level any order will do, which lenient mode needs.
    pub(super) fn children(&mut self, members: &'static Members, nodes: &mut [&mut dyn Node]) {
        if let Err(error) = self.stack.check() {
            return self.fail(error);
        }
        let mut filled = Filled::default();
        let mut text = String::new();
        loop {
            let next = self.next_field(members, 0);
            match (next, self.peek()) {
                (_, Event::Text) => {
                    self.pending = false;
                    text.push_str(self.validator().text());
                }
                (Some(index), _) if filled.has_room(index, &members.fields[index]) => {
                    self.flush_text(&mut text, members, nodes);
                    filled.add(index, &members.fields[index]);
                    self.field(&members.fields[index], 0, nodes[index]);
                }
                (_, Event::Start | Event::Leaf) => self.stray_child(next.is_some()),
                (_, Event::End | Event::Eof) => break,
            }
        }
        self.pending = false;
        self.flush_text(&mut text, members, nodes);
        if filled.required < members.required_children {
            self.cannot_group();
        }
    }

    #[inline]
    fn flush_text(&mut self, text: &mut String, members: &Members, nodes: &mut [&mut dyn Node]) {
        match members.text {
            _ if text.is_empty() => {}
            Some(index) => self.note(self.text(&members.fields[index], text, nodes[index])),
            None => self.refuse("a struct that has no text", None),
        }
        text.clear();
    }

    /// A child that has no field, or whose field is taken.
    fn stray_child(&mut self, is_taken: bool) {
        if self.foreign.is_some() {
            let child = self.tree();
            self.foreign
                .iter_mut()
                .zip(child)
                .for_each(|(foreign, child)| foreign.children.push(child));
        } else if is_taken {
            self.cannot_group();
        } else {
            self.skip();
        }
    }

    /// Passes over the current element, which is still validated.
    pub(super) fn skip(&mut self) {
        self.pending = false;
        let mut open = usize::from(self.event == Event::Start);
        while open > 0 {
            match self.reader.next() {
                Ok(Event::Start) => open += 1,
                Ok(Event::End | Event::Eof) => open -= 1,
                Ok(Event::Leaf | Event::Text) => {}
                Err(error) => return self.stop(error),
            }
        }
    }

    /// Fills one occurrence of a field, from the child at hand.
    #[inline]
    fn field(&mut self, field: &Field, base: u32, node: &mut dyn Node) {
        let base = match field.source {
            Source::Group(first) => base + first,
            Source::Mixed => base,
            _ => return self.element(field.shape, node),
        };
        let refusal = match &self.bound[field.shape] {
            Shape::Group(members) => fill_fields(node, |nodes| self.sequence(members, base, nodes)),
            Shape::Choice(members) => match self.next_field(members, base) {
                Some(index) => fill_variant(node, index as u32, |payload| {
                    self.branch(members, base, index, payload)
                }),
                None => Some("any variant of its choice"),
            },
            _ => Some("its group"),
        };
        self.note(refusal);
    }

    fn branch(&mut self, members: &Members, base: u32, index: usize, payload: &mut dyn Node) {
        let field = &members.fields[index];
        self.field(field, base, payload);
        while field.occurs == Occurs::Many && self.next_field(members, base) == Some(index) {
            self.field(field, base, payload);
        }
    }

    /// One occurrence of a sequence. It takes a child out of order only while it is incomplete.
    fn sequence(&mut self, members: &Members, base: u32, nodes: &mut [&mut dyn Node]) {
        if let Err(error) = self.stack.check() {
            return self.fail(error);
        }
        let (mut filled, mut last) = (Filled::default(), None);
        while let Some(index) = self
            .next_field(members, base)
            .filter(|&index| index < nodes.len())
        {
            let field = &members.fields[index];
            let is_complete = filled.required == members.required_children;
            if !filled.has_room(index, field) || is_complete && Some(index) < last {
                break;
            }
            filled.add(index, field);
            last = Some(index);
            self.field(field, base, nodes[index]);
        }
        if last.is_none() || filled.required < members.required_children {
            self.cannot_group();
        }
    }

    #[cold]
    fn cannot_group(&mut self) {
        let error = Error::new(
            ErrorKind::Unrepresentable,
            "the children here cannot be sorted into the fields of their type",
        );
        self.fail(error.with_help("put them in the schema's order; if they are, the schema's content model is ambiguous".to_owned()));
    }
}
