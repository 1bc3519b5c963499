//! The open elements that have a say in the units of those inside them.

use std::collections::BTreeMap;
use std::ops::Range;

use uom_xsd_runtime::{UnitError, UnitErrorKind};

use super::site::Symbols;
use crate::grammar::UnitRule;

/// Why no reference is in force.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Absence {
    /// Nothing names a unit.
    Unnamed,
    /// A `unitref` stands between the value and the ancestor that names a unit.
    Blocked,
    /// The unit child comes after the value, or not at all.
    NotYet,
}

impl Absence {
    pub fn problem(self) -> UnitError {
        let (why, help) = match self {
            Self::Unnamed => ("", "give it a `uom` attribute"),
            Self::Blocked => (
                ", since a nearer unit reference stands between it and the ancestor that has one",
                "give it a `uom` attribute of its own",
            ),
            Self::NotYet => (
                ", since no element before it names one",
                "add the unit beside it",
            ),
        };
        UnitError::new(
            UnitErrorKind::Missing,
            format!("the value has no unit{why}"),
        )
        .with_help(help)
    }
}

/// A reference, and whose symbols it is written in.
pub type Reference<'t, 'a> = (&'t str, Symbols<'a>);

/// What is learnt of an element only after a value in it has been handed out: for its ordinal, the
/// reference of its unit child, or `None` for a `unitref` that stops inheritance.
pub type LateChildren = BTreeMap<u64, Option<Box<str>>>;

pub struct Frame<'a> {
    pub depth: usize,
    /// `None` for an undeclared element.
    pub rule: Option<&'a UnitRule>,
    symbols: Symbols<'a>,
    /// Where this frame's part of the text begins.
    start: usize,
    attribute: Option<Range<usize>>,
    /// Whether the attribute is only the schema's default.
    is_default: bool,
    unit_child: Option<Range<usize>>,
    /// Whether a child names a unit, so that those of further ancestors do not reach inside.
    is_barrier: bool,
    /// The ordinal of the last element that took this attribute.
    last_heir: u64,
    /// Whether a value has asked for the unit child before it came.
    is_awaited: bool,
}

#[derive(Default)]
pub struct Ancestors<'a> {
    frames: Vec<Frame<'a>>,
    text: String,
}

impl<'a> Ancestors<'a> {
    /// The frame of the element at this depth, if it is the innermost.
    #[inline]
    pub fn at(&self, depth: usize) -> Option<&Frame<'a>> {
        self.frames.last().filter(|frame| frame.depth == depth)
    }

    pub fn enter(&mut self, depth: usize, rule: Option<&'a UnitRule>, symbols: Symbols<'a>) {
        self.frames.push(Frame {
            depth,
            rule,
            symbols,
            start: self.text.len(),
            attribute: None,
            is_default: false,
            unit_child: None,
            is_barrier: false,
            last_heir: 0,
            is_awaited: false,
        });
    }

    #[inline]
    pub fn leave(&mut self, depth: usize) {
        if let Some(frame) = self.frames.pop_if(|frame| frame.depth == depth) {
            self.text.truncate(frame.start);
        }
    }

    fn store(&mut self, text: &str) -> Range<usize> {
        self.text.push_str(text);
        self.text.len() - text.len()..self.text.len()
    }

    /// Gives the innermost frame its attribute.
    pub fn set_attribute(&mut self, spelling: &str, is_default: bool) {
        let attribute = Some(self.store(spelling));
        if let Some(frame) = self.frames.last_mut() {
            (frame.attribute, frame.is_default) = (attribute, is_default);
        }
    }

    /// Gives the innermost frame its unit child. True if a value has already gone without it.
    pub fn set_unit_child(&mut self, spelling: &str) -> bool {
        let range = self.store(spelling);
        self.frames
            .last_mut()
            .is_some_and(|frame| frame.unit_child.replace(range).is_none() && frame.is_awaited)
    }

    /// Stops inheritance at the element with this depth and ordinal. True if a value in it has
    /// already inherited.
    pub fn block(&mut self, depth: usize, ordinal: u64) -> bool {
        // With no ancestor to inherit from, there is nothing to stop.
        if self.frames.is_empty() {
            return false;
        }
        if self.at(depth).is_none() {
            self.enter(depth, None, Symbols::Undeclared(None));
        }
        let Some((frame, further)) = self.frames.split_last_mut() else {
            return false;
        };
        !std::mem::replace(&mut frame.is_barrier, true)
            && further.iter().any(|further| further.last_heir > ordinal)
    }

    /// The innermost frame's own attribute.
    pub fn attribute(&self) -> Option<Reference<'_, 'a>> {
        let frame = self.frames.last()?;
        Some((&self.text[frame.attribute.clone()?], frame.symbols))
    }

    /// The reference for a value that stands beside the innermost frame's unit child.
    pub fn beside<'t>(
        &'t mut self,
        heir: u64,
        default: Option<Reference<'t, 'a>>,
    ) -> Result<Reference<'t, 'a>, Absence> {
        let Some(frame) = self.frames.last_mut() else {
            return Err(Absence::Unnamed);
        };
        let symbols = frame.symbols;
        if let Some(range) = frame.unit_child.clone() {
            return Ok((&self.text[range], symbols));
        }
        frame.is_awaited = true;
        self.inherit(heir, default).map_err(|_| Absence::NotYet)
    }

    /// The reference of the nearest ancestor that has one; else the heir's default; else the
    /// nearest default of an ancestor.
    pub fn inherit<'t>(
        &'t mut self,
        heir: u64,
        default: Option<Reference<'t, 'a>>,
    ) -> Result<Reference<'t, 'a>, Absence> {
        let (mut is_blocked, mut fallback) = (false, default.map(Ok));
        for frame in self.frames.iter_mut().rev() {
            if let Some(range) = frame.attribute.clone() {
                let found = match is_blocked {
                    true => Err(Absence::Blocked),
                    false => Ok((&self.text[range], frame.symbols)),
                };
                if !frame.is_default || fallback.is_none() {
                    frame.last_heir = heir;
                    fallback = Some(found);
                }
                if !frame.is_default {
                    break;
                }
            }
            is_blocked |= frame.is_barrier;
        }
        fallback.unwrap_or(Err(Absence::Unnamed))
    }
}
