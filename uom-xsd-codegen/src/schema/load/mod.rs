//! Reads the entry schemas, and all that they include, redefine and import.

mod files;
mod locate;
mod missing;
mod parse;
mod tree;
mod versioning;
mod vocabulary;

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::path::PathBuf;
use std::rc::Rc;

use uom_xsd_xml::catalog::Catalog;

use super::report::Report;
use super::{Place, Reach, SchemaLimits, Sources};
use crate::{Diagnostic, Error, ErrorKind};
use locate::Source;
use missing::MissingFiles;
pub(super) use tree::Node;
use tree::Tree;
pub(super) use versioning::{ONLY_1_0, is_1_1_type};
pub(super) use vocabulary::{Attr, Tag};

/// The documents of a schema.
#[derive(Default)]
pub(super) struct SchemaSet {
    /// Each entry with what it includes, then the imports from the nearest, then the built-in ones.
    pub documents: Vec<Document>,
    pub files_read: Vec<PathBuf>,
    pub missing: MissingFiles,
}

/// A file in one namespace. One without a namespace of its own is a document in each that includes it.
pub(super) struct Document {
    pub id: u32,
    pub path: PathBuf,
    pub text: Rc<str>,
    pub tree: Rc<Tree>,
    /// The namespace of its components; empty for none.
    pub namespace: String,
    /// Whether it has adopted that namespace.
    pub is_chameleon: bool,
    pub reach: Reach,
    /// The entry or import whose includes brought it in.
    pub origin: u32,
    /// The namespaces that it imports.
    pub imports: BTreeSet<String>,
    /// Its `xs:include` and `xs:redefine` nodes, each with the document that it names.
    pub parts: Vec<(usize, usize)>,
    /// The address that a catalog mapped to it.
    url: Option<String>,
}

/// Loads a schema set. Only a fault in the files that the options name is returned; others are reported.
pub(super) fn load(sources: &Sources, report: &Report) -> Result<SchemaSet, Error> {
    if sources.schemas.is_empty() {
        let diagnostic = Diagnostic::error("no schema is given")
            .with_help("name an XSD file with the option `schema`");
        return Err(Error::new(ErrorKind::Options, [diagnostic]));
    }
    let catalog = sources
        .catalog
        .as_deref()
        .map(files::load_catalog)
        .transpose()?;
    let mut loader = Loader {
        set: SchemaSet::default(),
        catalog,
        limits: sources.limits,
        report,
        files: BTreeMap::new(),
        instances: BTreeMap::new(),
        imports: VecDeque::new(),
        wanted_built_in: VecDeque::new(),
    };
    let catalogs = loader.catalog.iter().flat_map(Catalog::files);
    loader
        .set
        .files_read
        .extend(catalogs.map(|path| files::absolute(path)));

    for path in &sources.schemas {
        let source = Source::File {
            path: path.clone(),
            url: None,
        };
        match loader.open(source, "") {
            Ok(entry) => loader.add_parts(entry, Reach::Entry),
            Err(refusal) => {
                return Err(refusal
                    .of_entry(path)
                    .with_files_read(loader.set.files_read));
            }
        }
    }
    loader.add_imports();
    loader.set.missing.report(&loader.set.documents, report);
    Ok(loader.set)
}

struct Loader<'a> {
    set: SchemaSet,
    catalog: Option<Catalog>,
    limits: SchemaLimits,
    report: &'a Report,
    /// The first document of each file, by canonical path.
    files: BTreeMap<PathBuf, usize>,
    /// The further documents of a chameleon, by its first document and their namespace.
    instances: BTreeMap<(usize, String), usize>,
    /// The `xs:import` nodes that are still to be followed, by document and position.
    imports: VecDeque<(usize, usize)>,
    /// Namespaces that take a built-in schema, unless a file turns up for them.
    wanted_built_in: VecDeque<String>,
}

/// A document that is loaded, and whether it has just been.
#[derive(Clone, Copy)]
struct Opened {
    document: usize,
    is_new: bool,
}

impl Loader<'_> {
    /// Follows the includes of an entry or import, at any depth, and queues their imports.
    fn add_parts(&mut self, root: Opened, reach: Reach) {
        let own = &mut self.set.documents[root.document].reach;
        *own = reach.min(*own);
        if !root.is_new {
            return;
        }
        // What this loop opens comes after the root, so the list of documents is its queue.
        let mut next = root.document;
        while let Some(document) = self.set.documents.get_mut(next) {
            document.origin = root.document as u32;
            if document.reach != Reach::BuiltIn {
                document.reach = document.reach.min(reach.max(Reach::Included));
            }
            let directives: Vec<_> = (document.top_level())
                .filter(|node| matches!(node.tag(), Tag::Import | Tag::Include | Tag::Redefine))
                .map(|node| (node.tag(), node.index))
                .collect();
            for (tag, node) in directives {
                match tag {
                    Tag::Import => self.imports.push_back((next, node)),
                    _ => self.include(next, node),
                }
            }
            next += 1;
        }
    }

    fn include(&mut self, from: usize, index: usize) {
        let document = &self.set.documents[from];
        let (node, namespace) = (document.node(index), document.namespace.clone());
        let Some(location) = node.get(Attr::SchemaLocation) else {
            return;
        };
        let source = match locate::find(location, document, self.catalog.as_ref()) {
            Ok(source) => source,
            Err(tried) => {
                return self.set.missing.add(node, &namespace, tried);
            }
        };
        let at = node.at(Attr::SchemaLocation);
        let help = "use `xs:import` for a schema of another namespace";
        if let Some(part) = self.follow(source, at, (&namespace, &namespace), help) {
            self.set.documents[from].parts.push((index, part.document));
        }
    }

    fn add_imports(&mut self) {
        loop {
            if let Some((from, node)) = self.imports.pop_front() {
                self.import(from, node);
            } else if let Some(namespace) = self.wanted_built_in.pop_front() {
                if let Some(file) = uom_xsd_schemas::for_namespace(&namespace)
                    && !self
                        .set
                        .documents
                        .iter()
                        .any(|file| file.namespace == namespace)
                    && let Ok(opened) = self.open(Source::BuiltIn(file), "")
                {
                    self.add_parts(opened, Reach::BuiltIn);
                }
            } else {
                return;
            }
        }
    }

    fn import(&mut self, from: usize, index: usize) {
        let document = &self.set.documents[from];
        let node = document.node(index);
        let namespace = node.get(Attr::Namespace).unwrap_or("").to_owned();
        let at = node.at(Attr::SchemaLocation);
        let catalog = self.catalog.as_ref();
        let location = node.get(Attr::SchemaLocation);
        let found = location
            .map_or(Err(None), |location| {
                locate::find(location, document, catalog)
            })
            .or_else(|tried| locate::find_namespace(&namespace, catalog).ok_or(tried));

        match found {
            Ok(Source::BuiltIn(file)) if file.namespace == Some(&namespace) => {
                self.wanted_built_in.push_back(namespace.clone());
            }
            Ok(source) => {
                let help = "make `namespace` equal the imported file's `targetNamespace`";
                if let Some(opened) = self.follow(source, at, (&namespace, ""), help) {
                    self.add_parts(opened, Reach::Imported);
                }
            }
            Err(_) if location.is_none_or(locate::is_well_known) => {
                self.wanted_built_in.push_back(namespace.clone());
            }
            Err(tried) => self.set.missing.add(node, &namespace, tried),
        }
        self.set.documents[from].imports.insert(namespace);
    }

    /// Opens the document that a directive names, which must be of the expected namespace.
    fn follow(
        &mut self,
        source: Source,
        at: Place,
        (expected, adopted): (&str, &str),
        help: &str,
    ) -> Option<Opened> {
        let opened = self
            .open(source, adopted)
            .map_err(|refusal| refusal.report(at, self.report))
            .ok()?;
        let document = &self.set.documents[opened.document];
        if document.namespace != expected && document.root().is_some() {
            let shown = |namespace: &str| match namespace {
                "" => "no namespace".to_owned(),
                _ => format!("the namespace `{namespace}`"),
            };
            let (file, found) = (document.path.display(), shown(&document.namespace));
            let message = format!("{file} has {found}, where {} is expected", shown(expected));
            self.report.error(at, message, help);
        }
        Some(opened)
    }
}
