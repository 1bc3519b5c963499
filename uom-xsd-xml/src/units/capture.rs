//! Picks definitions and sexagesimal angles out of the stream, as small trees.

use super::{dialects, names};
use crate::tree::{AnyElement, AnyNode, Builder, opening};
use crate::validate::{Event, Validator};

/// Far more events than any definition has. It bounds what a look-alike can cost.
const MOST_EVENTS: usize = 10_000;

/// What a captured element is taken for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// A definition, or a pointer to one.
    Definition,
    /// An undeclared element with an id, which is a definition if its children say so.
    Candidate,
    /// Degrees, minutes and seconds.
    Dms,
}

/// An element with only those of its children that matter.
pub struct Captured {
    pub kind: Kind,
    pub element: AnyElement,
    /// Whether something in it was invalid and is left out.
    pub is_incomplete: bool,
    depth: usize,
    events: usize,
}

pub struct Capture {
    open: Vec<Captured>,
    /// The child of the innermost open element that is being read.
    child: Builder,
    /// How many warnings the validator had given at the last event.
    warnings: usize,
}

impl Default for Capture {
    fn default() -> Self {
        Self {
            open: Vec::new(),
            child: Builder::keeping_defaults(),
            warnings: 0,
        }
    }
}

impl Capture {
    #[inline]
    pub fn is_active(&self) -> bool {
        !self.open.is_empty()
    }

    /// Whether the current element stands in what is sure to be a definition.
    pub fn is_in_definition(&self) -> bool {
        (self.open.last()).is_some_and(|open| open.kind == Kind::Definition)
    }

    /// Begins to capture the element that has just started.
    pub fn begin(&mut self, validator: &Validator<'_>, kind: Kind) {
        if self.child.is_open() {
            let is_doubtful = |open: &Captured| open.kind == Kind::Candidate;
            if kind == Kind::Candidate || !self.open.last().is_some_and(is_doubtful) {
                return;
            }
            // What holds a definition was no part of one after all.
            self.child = Builder::keeping_defaults();
        }
        self.warnings = validator.warning_count();
        self.open.push(Captured {
            kind,
            element: opening(validator, true),
            is_incomplete: false,
            depth: validator.depth(),
            events: 0,
        });
    }

    /// Notes that the validator has left something out here.
    pub fn spoil(&mut self) {
        if let Some(open) = self.open.last_mut() {
            open.is_incomplete |= open.kind == Kind::Dms || self.child.is_open();
        }
    }

    /// Takes in an event, and gives the captured element that it ends.
    pub fn feed(&mut self, validator: &Validator<'_>, event: Event) -> Option<Captured> {
        if std::mem::replace(&mut self.warnings, validator.warning_count()) != self.warnings {
            self.spoil();
        }
        let (depth, open) = (validator.depth(), self.open.last_mut()?);
        let is_child = matches!(event, Event::Start | Event::Leaf) && depth == open.depth + 1;
        if self.child.is_open() || is_child && matters(validator, open.kind) {
            open.events += 1;
            if open.events > MOST_EVENTS {
                (open.is_incomplete, self.child) = (true, Builder::keeping_defaults());
                return None;
            }
            self.child.feed(validator, event);
            if matches!(event, Event::Leaf | Event::End) {
                let child = self.child.close().map(AnyNode::Element);
                open.element.children_mut().extend(child);
            }
            return None;
        }
        self.open
            .pop_if(|open| matches!(event, Event::Leaf | Event::End) && depth == open.depth)
    }
}

fn matters(validator: &Validator<'_>, kind: Kind) -> bool {
    let (_, name) = validator.name();
    if kind == Kind::Dms {
        return names::is_dms_part(name);
    }
    // A child with an id is a definition of its own, as GML's `BaseUnit` is.
    let mut attributes = (0..validator.attribute_count()).map(|index| validator.attribute(index));
    dialects::is_part(name) && !attributes.any(|attribute| names::is_id(attribute.local))
}

/// What an element of a type that may point to a unit is taken for.
pub fn kind_of_pointer(validator: &Validator<'_>) -> Kind {
    let (_, name) = validator.name();
    let typed = validator.schema().zip(validator.element().ty);
    let is_sure = names::is_pointer(name)
        || names::is_entry(name)
        || typed.is_some_and(|(schema, ty)| names::has_pointer_type(schema.grammar(), ty));
    if is_sure {
        Kind::Definition
    } else {
        Kind::Candidate
    }
}

/// What an undeclared element that has just started may be.
pub fn kind_of_undeclared(validator: &Validator<'_>) -> Option<Kind> {
    let (namespace, name) = validator.name();
    if dialects::is_energistics_unit(namespace, name) {
        return Some(Kind::Definition);
    }
    let count = validator.attribute_count();
    let mut attributes = (0..count).map(|index| validator.attribute(index));
    match attributes.find(|attribute| names::is_id(attribute.local)) {
        Some(_) if names::is_definition(name) || names::is_pointer(name) => Some(Kind::Definition),
        // Nearly every object of a GML document has an id, and few are units.
        Some(id) if !names::is_gml(id.namespace) || names::mentions_unit(name) => {
            Some(Kind::Candidate)
        }
        _ => (count > 0 && names::is_entry(name)).then_some(Kind::Definition),
    }
}
