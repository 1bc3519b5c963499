//! Includes and imports whose files are not there.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use uom_xsd_xml::location;

use super::locate::BUILT_IN;
use super::{Attr, Document, Node, Tag};
use crate::schema::report::Report;
use crate::schema::{Place, XSD, XSI};

/// The locations that lead to no file, by the namespace that their components would have.
#[derive(Default)]
pub(in crate::schema) struct MissingFiles(BTreeMap<String, BTreeMap<String, MissingFile>>);

/// The first directive that names a missing file. It is filed under its message.
struct MissingFile {
    at: Place,
    help: String,
    is_import: bool,
    is_redefined: bool,
}

impl MissingFiles {
    pub(super) fn add(&mut self, directive: Node<'_>, namespace: &str, tried: Option<PathBuf>) {
        let location = directive.get(Attr::SchemaLocation).unwrap_or("");
        let is_import = directive.tag() == Tag::Import;
        let is_remote = location::to_path(location).is_none();
        let subject = match directive.tag() {
            Tag::Import if namespace.is_empty() => format!("the import `{location}`"),
            Tag::Import => format!("`{location}`, the import of `{namespace}`"),
            Tag::Include => format!("the included schema `{location}`"),
            _ => format!("the redefined schema `{location}`"),
        };
        let cause = match tried {
            Some(path) if is_remote => {
                format!("the catalog maps it to the missing file {}", path.display())
            }
            Some(path) => format!("there is no file {}", path.display()),
            None if location.starts_with(BUILT_IN) => "no built-in schema has that name".to_owned(),
            None => "no catalog maps it, and nothing is downloaded".to_owned(),
        };
        let file = MissingFile {
            at: directive.at(Attr::SchemaLocation),
            help: cure(location, is_remote, is_import.then_some(namespace)),
            is_import,
            is_redefined: directive.content().next().is_some(),
        };
        let files = self.0.entry(namespace.to_owned()).or_default();
        files
            .entry(format!("cannot find {subject}: {cause}"))
            .or_insert(file);
    }

    /// Reports each one. XSD lets a location fail, so that is a warning, unless it leaves a whole
    /// namespace undefined: documents would then be refused for no visible reason.
    pub(super) fn report(&self, documents: &[Document], report: &Report) {
        let loaded = documents.iter().map(|document| &*document.namespace);
        let defined: BTreeSet<_> = loaded.chain([XSD, XSI]).collect();
        for (namespace, files) in &self.0 {
            for (message, file) in files {
                match file.is_redefined || file.is_import && !defined.contains(&**namespace) {
                    true => report.error(file.at, message, &file.help),
                    false => report.warn(file.at, message, &file.help),
                }
            }
        }
    }

    /// Makes errors of the missing files of a namespace that lacks a component, if there are any.
    pub fn blame(&self, namespace: &str, report: &Report) -> bool {
        let files = self.0.get(namespace);
        for (message, file) in files
            .into_iter()
            .flatten()
            .take_while(|_| !report.is_full())
        {
            report.error(file.at, message, &file.help);
        }
        files.is_some()
    }
}

fn cure(location: &str, is_remote: bool, imported: Option<&str>) -> String {
    if location.starts_with(BUILT_IN) {
        let names: Vec<_> = uom_xsd_schemas::FILES
            .iter()
            .map(|file| file.name)
            .collect();
        return format!("name one of {}", names.join(", "));
    }
    let mut help = match is_remote {
        true => format!(
            "run `uom-xsd vendor {location} --into FOLDER` (or vendor your own schema, for all its imports) and name the catalog that it writes in the `catalog` option"
        ),
        false => {
            "copy that file too, correct the location, or fetch the whole set with `uom-xsd vendor`"
                .to_owned()
        }
    };
    help += "; or map the location to a file in a catalog of your own";
    if let Some(file) = imported.and_then(uom_xsd_schemas::for_namespace) {
        help += &format!(
            "; or, in a schema of your own, drop `schemaLocation` to take the built-in {}",
            file.name
        );
    }
    help
}
