//! The writer builder, and the rounds of drafting and review.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::Path;

use uom_xsd_runtime::{Scope, Unit};

use super::draft::Drafter;
use super::markup::Markup;
use super::namespaces::Namespaces;
use super::review::review;
use crate::bind::{Binding, Bound, Element, Node, Shape};
use crate::error::{Error, ErrorKind, Result};
use crate::grammar::ElementId;
use crate::limits::Limits;
use crate::syntax::{Source, Tokenizer};
use crate::tree::{self, AnyElement};
use crate::units::{Definitions, UnitContext, UnitReader};
use crate::validate::{Settings, Validator};

/// Writes documents with choices of your own. What it writes is valid UTF-8 XML that reads back as
/// the same quantities; if it cannot be, the result is an error and nothing is written.
#[derive(Clone, Debug, Default)]
pub struct Writer {
    indent: Option<usize>,
    locations: Vec<(String, String)>,
    limits: Limits,
}

/// What earlier drafts have taught.
#[derive(Default)]
struct Lessons {
    no_default_namespace: bool,
    definitions: Option<Definitions>,
    in_force: BTreeMap<usize, Unit>,
}

impl Writer {
    /// A writer of compact XML.
    pub fn new() -> Self {
        Self::default()
    }

    /// Puts each element on a line of its own, indented by this many spaces for each level. Mixed
    /// and wildcard content is left as it is.
    #[must_use]
    pub fn indent(mut self, spaces: u8) -> Self {
        self.indent = Some(spaces.into());
        self
    }

    /// Adds a pair to the root's `xsi:schemaLocation`. With an empty namespace, it sets
    /// `xsi:noNamespaceSchemaLocation`.
    #[must_use]
    pub fn schema_location(mut self, namespace: &str, location: &str) -> Self {
        self.locations
            .push((namespace.to_owned(), location.replace(' ', "%20")));
        self
    }

    /// Replaces the default limits, within which what is written must be readable.
    #[must_use]
    pub fn limits(mut self, limits: Limits) -> Self {
        self.limits = limits;
        self
    }

    /// The document as text.
    pub fn write_string<T: Element>(&self, value: &T) -> Result<String> {
        // A line and column would point into a draft that nobody sees.
        self.write(T::binding(), value)
            .map_err(|error| error.at(None))
    }

    /// Writes the document to a stream, once it is whole and has been checked.
    pub fn write_to<T: Element>(&self, mut stream: impl Write, value: &T) -> Result<()> {
        stream.write_all(self.write_string(value)?.as_bytes())?;
        Ok(stream.flush()?)
    }

    /// Writes the document to a file. An existing file is replaced in one step, or not at all.
    pub fn write_path<T: Element>(&self, path: impl AsRef<Path>, value: &T) -> Result<()> {
        let write = || {
            Ok(crate::files::replace(
                path.as_ref(),
                self.write_string(value)?.as_bytes(),
            )?)
        };
        write().map_err(|error: Error| error.in_file(path.as_ref()))
    }

    fn write(&self, binding: Binding, value: &dyn Node) -> Result<String> {
        let bound = binding.tables.get()?;
        let (root, context) = (root(bound, binding)?, UnitContext::default());
        let mut lessons = Lessons::default();
        loop {
            let scope = lessons
                .definitions
                .as_ref()
                .unwrap_or(&Definitions::default())
                .scope(&context);
            let mut draft = self.draft(binding, root, value, &scope, &lessons)?;
            if draft.markup.namespaces.default_is_in_the_way {
                lessons.no_default_namespace = true;
                continue;
            }
            let xml = draft.markup.finish();
            let settings = Settings {
                roots: bound.roots(binding.shape).to_vec(),
                ..Settings::default()
            };
            let validator = Validator::new(
                Some(&bound.schema),
                Tokenizer::new(Source::Str(&xml), &self.limits),
                settings,
            );
            let reader = UnitReader::new(validator, &context, None, lessons.definitions.clone());
            let (fault, named) = (draft.markup.error, draft.named);
            let review = review(reader, &draft.unlabelled, &scope)
                .map_err(|error| fault.clone().unwrap_or(error))?;
            if lessons.definitions.is_none() && !review.definitions.is_empty() {
                lessons.definitions = Some(review.definitions);
                continue;
            }
            if let Some(error) = fault.or(review.error.map(without_reading_advice)) {
                return Err(error);
            }
            if review.misread.is_empty() {
                return Ok(xml);
            }
            for misread in review.misread {
                // The value's own unit attributes know what only the reader's dictionaries could say.
                let known = misread
                    .unit
                    .spelling()
                    .and_then(|spelling| named.get(spelling))
                    .filter(|_| !misread.unit.is_resolved());
                if lessons
                    .in_force
                    .insert(misread.element, known.cloned().unwrap_or(misread.unit))
                    .is_some()
                {
                    return Err(misread.error);
                }
            }
        }
    }

    fn draft<'a>(
        &'a self,
        binding: Binding,
        root: ElementId,
        value: &dyn Node,
        scope: &'a Scope,
        lessons: &'a Lessons,
    ) -> Result<Drafter<'a>> {
        let bound = binding.tables.get()?;
        let grammar = bound.grammar();
        let home = &grammar[grammar[grammar[root].name].namespace];
        let is_default = home.prefix.is_empty() && !lessons.no_default_namespace;
        let markup = Markup::new(
            Namespaces::new(grammar, if is_default { &home.uri } else { "" }),
            self.indent,
        );
        let mut drafter = Drafter::new(
            bound,
            markup,
            scope,
            &lessons.in_force,
            &self.locations,
            self.limits.depth,
        );
        drafter.root(root, binding.shape, value);
        Ok(drafter)
    }
}

/// The element that a value is written as. An enum of elements names its own.
fn root(bound: &Bound, binding: Binding) -> Result<ElementId> {
    let (grammar, roots) = (bound.grammar(), bound.roots(binding.shape));
    let names_itself = matches!(bound[binding.shape], Shape::Elements(_) | Shape::Root(..));
    match roots {
        [first, others @ ..]
            if names_itself
                || others
                    .iter()
                    .all(|&other| grammar[other].name == grammar[*first].name) =>
        {
            Ok(*first)
        }
        _ => {
            let error = Error::new(
                ErrorKind::Unrepresentable,
                "this type does not say which element to write it as",
            );
            Err(error.with_help(
                "wrap it in the type of a root element, or write the value that contains it"
                    .to_owned(),
            ))
        }
    }
}

/// Lenient mode is no cure for a value that is being written.
fn without_reading_advice(error: Error) -> Error {
    let help = error
        .help()
        .filter(|help| !help.contains("lenient"))
        .map(str::to_owned);
    error.with_help(help)
}

/// A value as a generic tree, unchecked.
pub(crate) fn to_tree(binding: Binding, value: &dyn Node) -> Result<AnyElement> {
    let (writer, context, bound) = (Writer::new(), UnitContext::default(), binding.tables.get()?);
    let (scope, lessons) = (
        Definitions::default().scope(&context),
        Lessons {
            no_default_namespace: true,
            ..Lessons::default()
        },
    );
    let root = bound
        .roots(binding.shape)
        .first()
        .copied()
        .unwrap_or(ElementId(0));
    if root.index() >= bound.grammar().elements.len() {
        return Err(Error::new(
            ErrorKind::Unrepresentable,
            "the schema declares no element",
        ));
    }
    let xml = writer
        .draft(binding, root, value, &scope, &lessons)?
        .markup
        .finish();
    let validator = Validator::new(
        None,
        Tokenizer::new(Source::Str(&xml), &writer.limits),
        Settings::default(),
    );
    let mut reader = UnitReader::new(validator, &context, None, None);
    let first = reader.next()?;
    tree::read(&mut reader, first)
}
