//! Includes and imports whose files are not there.

use std::path::PathBuf;

use uom_xsd_xml::location;

use super::{Attr, Node, SchemaSet, Tag};
use crate::schema::report::Report;
use crate::schema::{Place, XSD, XSI};

/// A location that leads to no file.
pub(super) struct MissingFile {
    /// The namespace that its components would have.
    namespace: String,
    /// Whether the schema is incomplete without it, even if no reference says so.
    is_needed: bool,
    is_import: bool,
    at: Place,
    message: String,
    help: String,
}

impl MissingFile {
    pub fn new(directive: Node<'_>, namespace: &str, tried: Option<PathBuf>) -> Self {
        let location = directive.get(Attr::SchemaLocation).unwrap_or("");
        let is_import = directive.tag() == Tag::Import;
        let mut message = match directive.tag() {
            Tag::Import if namespace.is_empty() => format!("cannot find the import `{location}`"),
            Tag::Import => format!("cannot find `{location}`, the import of `{namespace}`"),
            Tag::Include => format!("cannot find the included schema `{location}`"),
            _ => format!("cannot find the redefined schema `{location}`"),
        };
        let is_remote = location::to_path(location).is_none();
        message += &match tried {
            Some(path) if is_remote => format!(
                ": the catalog maps it to {}, which is no file",
                path.display()
            ),
            Some(path) => format!(": {} is no file", path.display()),
            None => ": no catalog maps it, and nothing is downloaded".to_owned(),
        };
        let mut help = match is_remote {
            true => format!(
                "run `uom-xsd vendor {location} --into FOLDER` and pass the catalog that it writes, or map the address to a file in your own catalog"
            ),
            false => "correct the location, map it to a file in a catalog, or fetch the whole set with `uom-xsd vendor`".to_owned(),
        };
        if is_import && uom_xsd_schemas::for_namespace(namespace).is_some() {
            help += "; with no `schemaLocation`, the import takes the built-in schema";
        }
        Self {
            namespace: namespace.to_owned(),
            is_needed: directive.content().next().is_some(),
            is_import,
            at: directive.at(Attr::SchemaLocation),
            message,
            help,
        }
    }

    fn refuse(&self, report: &Report) {
        report.error(self.at, &self.message, &self.help);
    }
}

impl SchemaSet {
    /// Reports each missing file. XSD lets a location fail, so that is a warning, unless it
    /// leaves a whole namespace undefined: documents could then be refused for no visible reason.
    pub(super) fn report_missing_files(&self, report: &Report) {
        for missing in &self.missing {
            let namespace = &*missing.namespace;
            let is_defined = matches!(namespace, XSD | XSI)
                || self
                    .documents
                    .iter()
                    .any(|file| file.namespace == namespace);
            match missing.is_needed || missing.is_import && !is_defined {
                true => missing.refuse(report),
                false => report.warn(missing.at, &missing.message, &missing.help),
            }
        }
    }

    /// Makes errors of the missing files of a namespace that lacks a component, if there are any.
    pub fn blame_missing_files(&self, namespace: &str, report: &Report) -> bool {
        let files = self
            .missing
            .iter()
            .filter(|file| file.namespace == namespace);
        files.map(|file| file.refuse(report)).count() > 0
    }
}
