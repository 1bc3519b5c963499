//! Reads each file once, however it is reached.

use std::collections::BTreeSet;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use uom_xsd_xml::catalog::Catalog;
use uom_xsd_xml::syntax::decode;

use super::locate::{Source, tidy};
use super::parse::{parse, report_malformed};
use super::{Attr, Document, Loader, Opened, Tree};
use crate::schema::report::Report;
use crate::schema::{Place, Reach};
use crate::{Diagnostic, Error, ErrorKind};

/// Why a file was not loaded.
pub(super) struct Refusal {
    kind: ErrorKind,
    message: String,
    help: &'static str,
}

impl Refusal {
    fn unreadable(path: &Path, error: &io::Error) -> Self {
        let is_address = path.to_string_lossy().contains("://");
        Self {
            kind: ErrorKind::Io,
            message: format!("cannot read the schema {}: {error}", path.display()),
            help: match is_address {
                true => "nothing is downloaded while building: fetch it with `uom-xsd vendor`",
                false => "check the path, and that it names a file that you may read",
            },
        }
    }

    pub fn of_entry(self, path: &Path) -> Error {
        let diagnostic = Diagnostic::error(self.message).in_file(path);
        Error::new(self.kind, [diagnostic.with_help(self.help)])
    }

    pub fn report(self, at: Place, report: &Report) {
        report.error(at, self.message, self.help);
    }
}

pub(super) fn load_catalog(path: &Path) -> Result<Catalog, Error> {
    Catalog::load(path).map_err(|error| {
        let kind = match error.kind() {
            uom_xsd_xml::error::ErrorKind::Io => ErrorKind::Io,
            _ => ErrorKind::Options,
        };
        let at = error.line().zip(error.column());
        let at = at.map_or(String::new(), |(line, column)| format!(":{line}:{column}"));
        let file = error.file().unwrap_or(path);
        let message = format!(
            "cannot read the catalog {}{at}: {}",
            file.display(),
            error.message()
        );
        let help = error
            .help()
            .unwrap_or("name an OASIS XML catalog, as `uom-xsd vendor` writes");
        let files: Vec<_> = [path, file]
            .into_iter()
            .filter(|path| path.is_file())
            .map(absolute)
            .collect();
        Error::new(kind, [Diagnostic::error(message).with_help(help)]).with_files_read(files)
    })
}

pub(super) fn absolute(path: &Path) -> PathBuf {
    std::path::absolute(path).unwrap_or_else(|_| path.to_owned())
}

impl Loader<'_> {
    /// The document for a file. If the file has no namespace, it takes the adopted one.
    pub(super) fn open(&mut self, source: Source, adopted: &str) -> Result<Opened, Refusal> {
        let (path, identity) = match &source {
            Source::File { path, .. } => (
                path.clone(),
                path.canonicalize().unwrap_or_else(|_| tidy(path)),
            ),
            Source::BuiltIn(file) => {
                let label = PathBuf::from(format!("<built-in>/{}", file.name));
                (label.clone(), label)
            }
        };
        let first = self.files.get(&identity).copied();
        if let Some(first) = first {
            let known = &self.set.documents[first];
            let is_adoptable = known.is_chameleon || known.namespace.is_empty();
            let found = match is_adoptable && known.namespace != adopted {
                true => self.instances.get(&(first, adopted.to_owned())).copied(),
                false => Some(first),
            };
            if let Some(document) = found {
                let is_new = false;
                return Ok(Opened { document, is_new });
            }
        }

        let id = self.set.documents.len();
        if id >= self.limits.files {
            return Err(Refusal {
                kind: ErrorKind::Schema,
                message: format!(
                    "the schema set has more than {} documents",
                    self.limits.files
                ),
                help: "import less, or raise the schema limit `files`",
            });
        }
        let (text, tree) = match first {
            Some(first) => {
                self.instances.insert((first, adopted.to_owned()), id);
                let known = &self.set.documents[first];
                (known.text.clone(), known.tree.clone())
            }
            None => {
                let (text, tree) = self.read(&source, id as u32)?;
                self.files.insert(identity, id);
                (text.into(), Rc::new(tree))
            }
        };
        self.set
            .documents
            .push(Document::new(id, path, source, text, tree, adopted));
        Ok(Opened {
            document: id,
            is_new: true,
        })
    }

    fn read(&mut self, source: &Source, id: u32) -> Result<(String, Tree), Refusal> {
        let text = match source {
            Source::BuiltIn(file) => file.text.to_owned(),
            Source::File { path, .. } => {
                let bytes = self.read_bytes(path)?;
                match decode(&bytes) {
                    Ok(text) => text,
                    Err(error) => {
                        let text = String::from_utf8_lossy(&bytes).into_owned();
                        report_malformed(&error, &text, id, self.report);
                        return Ok((text, Tree::default()));
                    }
                }
            }
        };
        let tree = parse(&text, id, self.limits.file_depth, self.report);
        Ok((text, tree))
    }

    fn read_bytes(&mut self, path: &Path) -> Result<Vec<u8>, Refusal> {
        // Places are 32 bits wide, and decoding can triple the size.
        let limit = self.limits.file_size.min(1 << 30);
        let mut bytes = Vec::new();
        File::open(path)
            .and_then(|file| file.take(limit as u64 + 1).read_to_end(&mut bytes))
            .map_err(|error| Refusal::unreadable(path, &error))?;
        self.set.files_read.push(absolute(path));
        if bytes.len() > limit {
            return Err(Refusal {
                kind: ErrorKind::Schema,
                message: format!("{} is larger than {limit} bytes", path.display()),
                help: "split it, or raise the schema limit `file_size`",
            });
        }
        Ok(bytes)
    }
}

impl Document {
    fn new(
        id: usize,
        path: PathBuf,
        source: Source,
        text: Rc<str>,
        tree: Rc<Tree>,
        adopted: &str,
    ) -> Self {
        let (url, reach) = match source {
            Source::File { url, .. } => (url, Reach::Imported),
            Source::BuiltIn(_) => (None, Reach::BuiltIn),
        };
        let mut document = Self {
            id: id as u32,
            path,
            text,
            tree,
            namespace: String::new(),
            is_chameleon: false,
            reach,
            origin: id as u32,
            imports: BTreeSet::new(),
            parts: Vec::new(),
            url,
        };
        let own = document
            .root()
            .and_then(|root| root.get(Attr::TargetNamespace));
        let own = own.filter(|uri| !uri.is_empty()).map(str::to_owned);
        document.is_chameleon = own.is_none() && !adopted.is_empty();
        document.namespace = own.unwrap_or_else(|| adopted.to_owned());
        document
    }
}
