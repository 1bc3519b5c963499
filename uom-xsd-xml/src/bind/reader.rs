//! The reader builder, and reading a whole document.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use uom_xsd_runtime::{Dictionary, UnitOptions};

use super::binder::Binder;
use super::{ANY_VARIANT, Binding, Element, Records};
use crate::catalog::Catalog;
use crate::error::{Error, ErrorKind, Result};
use crate::grammar::ElementId;
use crate::limits::Limits;
use crate::syntax::{Source, Tokenizer};
use crate::units::{self, Definitions, Report, UnitContext, UnitReader};
use crate::validate::{Event, Settings, Validator};

/// Reads documents with choices of your own, and reports on them. One reader serves any number
/// of documents, on any number of threads.
#[derive(Clone, Debug, Default)]
pub struct Reader {
    lenient: bool,
    limits: Limits,
    units: UnitContext,
}

impl Reader {
    /// A strict reader, with no dictionaries.
    pub fn new() -> Self {
        Self::default()
    }

    /// Skips undeclared elements and attributes, accepts children out of order, and leaves out an
    /// optional value that is invalid. Each gives a warning in the report.
    #[must_use]
    pub fn lenient(mut self, lenient: bool) -> Self {
        self.lenient = lenient;
        self
    }

    /// Replaces the default limits.
    #[must_use]
    pub fn limits(mut self, limits: Limits) -> Self {
        self.limits = limits;
        self
    }

    /// Sets how units are resolved: dictionaries, aliases, vocabularies and null values.
    #[must_use]
    pub fn units(mut self, options: UnitOptions) -> Self {
        self.units.options = options;
        self
    }

    /// Loads an OASIS XML catalog, which maps the dictionaries that units refer to onto files.
    pub fn catalog(mut self, path: impl AsRef<Path>) -> Result<Self> {
        self.units.catalog = Some(Catalog::load(path.as_ref())?.into());
        Ok(self)
    }

    /// Reads the unit definitions in a file, of any dialect.
    pub fn dictionary_from_path(&self, path: impl AsRef<Path>) -> Result<Dictionary> {
        units::dictionary_from_path(path.as_ref(), &self.limits)
    }

    /// Reads the unit definitions in a document, of any dialect.
    pub fn dictionary_from_str(&self, xml: &str) -> Result<Dictionary> {
        units::dictionary_from_str(xml, &self.limits)
    }

    /// Reads a document from text.
    pub fn read_str<T: Element>(&self, xml: &str) -> Result<(T, Report)> {
        self.read(None, &|| Ok(Source::Str(xml)))
    }

    /// Reads a document from bytes, in the encoding that they declare.
    pub fn read_slice<T: Element>(&self, xml: &[u8]) -> Result<(T, Report)> {
        self.read(None, &|| Ok(Source::Bytes(xml)))
    }

    /// Reads a document from a stream. It is held in memory meanwhile, since a unit defined at its
    /// end takes a second pass; [`read_path`](Self::read_path) and [`records`](Self::records) do not do that.
    pub fn read_from<T: Element>(&self, mut stream: impl Read) -> Result<(T, Report)> {
        let mut bytes = Vec::new();
        stream.read_to_end(&mut bytes)?;
        self.read_slice(&bytes)
    }

    /// Reads a document from a file. Its units may refer to files in or below its folder.
    pub fn read_path<T: Element>(&self, path: impl AsRef<Path>) -> Result<(T, Report)> {
        let path = path.as_ref();
        let read = || match path.is_file() {
            true => self.read(Some(path), &|| {
                Ok(Source::Read(Box::new(File::open(path)?)))
            }),
            // A pipe cannot be opened twice.
            false => self.read_from(File::open(path)?),
        };
        read()
            .map(|(value, report)| (value, report.in_file(path)))
            .map_err(|error| error.in_file(path))
    }

    /// Streams every outermost element that `T` stands for, and validates all around them.
    pub fn records<'a, T: Element>(&'a self, stream: impl Read + 'a) -> Records<'a, T> {
        Records::new(self, Ok(Source::Read(Box::new(stream))), None)
    }

    /// As [`records`](Self::records), from a file. Its units may refer to files in or below its folder.
    pub fn records_from_path<T: Element>(&self, path: impl AsRef<Path>) -> Records<'_, T> {
        let source = File::open(&path).map(|file| Source::Read(Box::new(file)));
        Records::new(self, source.map_err(Error::from), Some(path.as_ref()))
    }

    fn read<'a, T: Element>(
        &'a self,
        path: Option<&Path>,
        open: &dyn Fn() -> Result<Source<'a>>,
    ) -> Result<(T, Report)> {
        let mut known = None;
        loop {
            let mut value = T::blank(ANY_VARIANT);
            match self.pass(T::binding(), &mut value, open()?, path, known)? {
                Outcome::Done(report) => return Ok((value, report)),
                Outcome::Again(definitions) => known = Some(definitions),
            }
        }
    }

    fn pass(
        &self,
        binding: Binding,
        value: &mut dyn super::Node,
        source: Source<'_>,
        path: Option<&Path>,
        known: Option<Definitions>,
    ) -> Result<Outcome> {
        let is_first = known.is_none();
        let roots = binding.tables.get()?.roots(binding.shape).to_vec();
        let mut binder = Binder::new(
            binding.tables.get()?,
            self.open(binding, source, roots, path, known)?,
        );
        binder.advance()?;
        // A unit that is unknown now may be defined further down.
        let unit_error = match binder.read(binding.shape, value) {
            Err(error) if error.kind() != ErrorKind::Unit => return Err(error),
            result => result.err(),
        };
        while binder.advance()? != Event::Eof {}
        match unit_error {
            _ if is_first && binder.reader.needs_second_pass() => {
                Ok(Outcome::Again(binder.reader.into_definitions()))
            }
            Some(error) => Err(error),
            None => binder.reader.finish().map(Outcome::Done),
        }
    }

    pub(super) fn open<'a>(
        &'a self,
        binding: Binding,
        source: Source<'a>,
        roots: Vec<ElementId>,
        path: Option<&Path>,
        known: Option<Definitions>,
    ) -> Result<UnitReader<'a>> {
        let settings = Settings {
            lenient: self.lenient,
            want_numbers: true,
            roots,
        };
        let validator = Validator::new(
            Some(&binding.tables.get()?.schema),
            Tokenizer::new(source, &self.limits),
            settings,
        );
        Ok(UnitReader::new(validator, &self.units, path, known))
    }
}

enum Outcome {
    Done(Report),
    Again(Definitions),
}
