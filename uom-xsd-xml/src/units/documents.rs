//! Dictionaries, and the other documents that a reference may lead into.

use std::collections::HashMap;
use std::fs::File;
use std::io::ErrorKind::NotFound;
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use uom_xsd_runtime::{Dictionary, Loader, Scope, UnitError, UnitErrorKind};

use super::{UnitContext, UnitReader};
use crate::catalog::Catalog;
use crate::error::{Error, ErrorKind, Result, quoted};
use crate::limits::Limits;
use crate::location;
use crate::syntax::{Source, Tokenizer};
use crate::validate::{Event, Settings, Validator};

const REGISTER: &str =
    "register it as a dictionary (`--dictionary URI=FILE`), or map it in a catalog";

/// Reads the unit definitions of a file, in any dialect and wherever they stand in it.
pub fn dictionary_from_path(path: impl AsRef<Path>, limits: &Limits) -> Result<Dictionary> {
    let path = path.as_ref();
    let dictionary = read_file(path, limits).and_then(refuse_empty);
    dictionary.map_err(|error| error.in_file(path))
}

/// Reads the unit definitions of a text, in any dialect and wherever they stand in it.
pub fn dictionary_from_str(text: &str, limits: &Limits) -> Result<Dictionary> {
    read(Source::Str(text), limits).and_then(refuse_empty)
}

fn read_file(path: &Path, limits: &Limits) -> Result<Dictionary> {
    read(Source::Read(Box::new(File::open(path)?)), limits)
}

fn read(source: Source<'_>, limits: &Limits) -> Result<Dictionary> {
    let context = UnitContext::default();
    let validator = Validator::new(None, Tokenizer::new(source, limits), Settings::default());
    let mut reader = UnitReader::new(validator, &context, None, None);
    while reader.next()? != Event::Eof {}
    Ok(reader.into_definitions().dictionary)
}

fn refuse_empty(dictionary: Dictionary) -> Result<Dictionary> {
    if !dictionary.is_empty() {
        return Ok(dictionary);
    }
    let help = "give a file of `UnitOfMeasure`, `UOMDefinition` or GML unit elements, or the \
                Energistics dictionary";
    Err(Error::new(ErrorKind::Unit, "the dictionary defines no unit").with_help(help.to_owned()))
}

/// Opens what the catalog maps, and files in or below the main document's folder. Nothing else.
pub struct Documents {
    catalog: Option<Arc<Catalog>>,
    folder: Option<PathBuf>,
    limits: Limits,
    /// By real path, since a file has any number of spellings.
    loaded: Mutex<HashMap<PathBuf, Result<Arc<Dictionary>>>>,
}

impl Documents {
    pub fn new(context: &UnitContext, document: Option<&Path>, limits: &Limits) -> Self {
        Self {
            catalog: context.catalog.clone(),
            folder: document
                .and_then(Path::parent)
                .map(|folder| Path::new(".").join(folder)),
            limits: limits.clone(),
            loaded: Mutex::default(),
        }
    }

    /// A scope with no definitions, that opens other documents here.
    pub fn scope(self: &Arc<Self>, context: &UnitContext) -> Scope {
        let scope = match self.limits.reference_chain {
            limit if limit == Limits::new().reference_chain => Scope::new(&context.options),
            limit => Scope::new(&context.options.clone().chain_limit(limit)),
        };
        scope.with_loader(self.clone())
    }

    /// The real path of the file, or why it may not be opened and what to do.
    fn find(&self, location: &str) -> Result<PathBuf, (String, &'static str)> {
        let refuse = |why: &str| Err((why.to_owned(), REGISTER));
        let real = |path: &Path| {
            path.canonicalize().map_err(|error| match error.kind() {
                NotFound => (
                    "does not exist".to_owned(),
                    "correct the reference, or give it an alias",
                ),
                _ => (format!("cannot be read ({error})"), REGISTER),
            })
        };
        if let Some(mapped) = self
            .catalog
            .as_ref()
            .and_then(|catalog| catalog.resolve(location))
        {
            return real(&mapped).map_err(|(why, _)| {
                let why = format!(
                    "is mapped to {}, which {why}",
                    quoted(&mapped.to_string_lossy())
                );
                (why, "correct the catalog")
            });
        }
        let Some(path) = location::to_path(location) else {
            return refuse("is not at hand, and nothing is downloaded");
        };
        let Some(folder) = &self.folder else {
            return refuse("is not opened, since the document was not read from a path");
        };
        let folder = real(folder)?;
        // The first test touches nothing outside, and the second sees through symbolic links.
        let path = without_dots(&folder.join(path));
        if !path.starts_with(&folder) {
            return refuse("is outside the document's folder, so it is not opened");
        }
        match real(&path)? {
            path if !path.starts_with(&folder) => {
                refuse("is a link to a file outside the document's folder, so it is not opened")
            }
            path if !path.is_file() => refuse("is not a file"),
            path => Ok(path),
        }
    }
}

impl Loader for Documents {
    fn load(&self, location: &str) -> Result<Arc<Dictionary>, UnitError> {
        let unavailable = |(why, help): (String, &str)| {
            let message = format!("the document {} {why}", quoted(location));
            UnitError::new(UnitErrorKind::Unavailable, message).with_help(help)
        };
        let path = self.find(location).map_err(unavailable)?;
        let mut loaded = self.loaded.lock().unwrap_or_else(PoisonError::into_inner);
        let dictionary = loaded
            .entry(path)
            .or_insert_with_key(|path| read_file(path, &self.limits).map(Arc::new));
        dictionary.clone().map_err(|error| {
            let line = error.line().map(|line| format!("line {line}: "));
            let why = format!(
                "cannot be read ({}{})",
                line.unwrap_or_default(),
                error.message()
            );
            unavailable((why, "mend that file"))
        })
    }
}

fn without_dots(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for component in path.components() {
        match component {
            Component::ParentDir => drop(plain.pop()),
            other => plain.push(other),
        }
    }
    plain
}
