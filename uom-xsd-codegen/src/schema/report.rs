//! Collects the faults of a schema set.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

use uom_xsd_xml::value::nearest;

use super::Place;
use super::load::Document;
use crate::{Diagnostic, Severity};

/// The most diagnostics of one severity that are kept.
const KEPT: usize = 100;

/// The most faults whose cure is searched for among all names or values.
const SEARCHED: usize = 20;

/// The faults found so far.
pub(super) struct Report {
    strict: bool,
    stopped: Cell<bool>,
    searches: Cell<usize>,
    errors: RefCell<Faults>,
    warnings: RefCell<Faults>,
}

#[derive(Default)]
struct Faults {
    /// The help, by place and message: a fault in a shared group is met once for each use.
    kept: BTreeMap<(Place, String), String>,
    overflowed: bool,
}

impl Faults {
    fn add(&mut self, place: Place, message: String, help: String) {
        let key = (place, message);
        if self.kept.len() < KEPT {
            self.kept.entry(key).or_insert(help);
        } else {
            self.overflowed |= !self.kept.contains_key(&key);
        }
    }
}

impl Report {
    pub fn new(strict: bool) -> Self {
        Self {
            strict,
            stopped: Cell::new(false),
            searches: Cell::new(0),
            errors: RefCell::default(),
            warnings: RefCell::default(),
        }
    }

    /// A fault that leaves the meaning in doubt.
    pub fn error(&self, at: impl Into<Place>, message: impl Into<String>, help: impl Into<String>) {
        self.stopped.set(true);
        let mut errors = self.errors.borrow_mut();
        errors.add(at.into(), message.into(), help.into());
    }

    /// A fault that leaves the meaning clear: an error only in strict mode.
    pub fn flaw(&self, at: impl Into<Place>, message: impl Into<String>, help: impl Into<String>) {
        let faults = if self.strict {
            &self.errors
        } else {
            &self.warnings
        };
        let mut faults = faults.borrow_mut();
        faults.add(at.into(), message.into(), help.into());
    }

    /// Something that XSD allows and that the user should know of: a warning in any mode.
    pub fn warn(&self, at: impl Into<Place>, message: impl Into<String>, help: impl Into<String>) {
        let mut warnings = self.warnings.borrow_mut();
        warnings.add(at.into(), message.into(), help.into());
    }

    /// `Some` if the next stage can rely on what the last one made.
    pub fn go_on(&self) -> Option<()> {
        (!self.stopped.get()).then_some(())
    }

    /// Whether the schema is refused.
    pub fn fails(&self) -> bool {
        !self.errors.borrow().kept.is_empty()
    }

    /// Whether one more fault is worth a slow search for what was meant.
    pub fn may_search(&self) -> bool {
        self.searches.replace(self.searches.get() + 1) < SEARCHED
    }

    /// Whether further errors are dropped.
    pub fn is_full(&self) -> bool {
        self.errors.borrow().overflowed
    }

    /// The errors if there are any, and else the warnings, in document order.
    pub fn into_diagnostics(self, documents: &[Document]) -> Vec<Diagnostic> {
        let (severity, faults) = match self.fails() {
            true => (Severity::Error, self.errors.into_inner()),
            false => (Severity::Warning, self.warnings.into_inner()),
        };
        let render = |((place, message), help): ((Place, String), String)| {
            let document = &documents[place.document as usize];
            Diagnostic::new(severity, message)
                .in_file(&document.path)
                .at(&document.text, place.offset as usize)
                .with_help(help)
        };
        let mut diagnostics: Vec<_> = faults.kept.into_iter().map(render).collect();
        if faults.overflowed {
            let message = format!("only the first {KEPT} {severity}s are shown");
            diagnostics.push(Diagnostic::new(severity, message));
        }
        diagnostics
    }
}

/// A cure that offers the name nearest to a mistyped one, if one is near.
pub(super) fn did_you_mean<'a>(
    wrong: &str,
    names: impl IntoIterator<Item = &'a str>,
) -> Option<String> {
    // A slip seldom changes both ends of a name, and the search is slow in an unoptimised build.
    let ends = |name: &str| {
        [name.bytes().next(), name.bytes().next_back()]
            .map(|end| end.map(|byte| byte.to_ascii_lowercase()))
    };
    let [first, last] = ends(wrong);
    let likely = names
        .into_iter()
        .filter(|name| ends(name)[0] == first || ends(name)[1] == last);
    nearest(wrong, likely).map(|name| format!("did you mean `{name}`?"))
}
