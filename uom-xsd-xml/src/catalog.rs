//! OASIS XML catalogs, which map the URIs of schemas and dictionaries to local files.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use crate::error::{Error, ErrorKind, Result, quoted};
use crate::limits::Limits;
use crate::location;
use crate::syntax::{Source, Token, Tokenizer, UriId};

/// The namespace of a catalog's elements.
pub const NAMESPACE: &str = "urn:oasis:names:tc:entity:xmlns:xml:catalog";

/// A catalog file, with all those that it leads to.
#[derive(Clone, Debug, Default)]
pub struct Catalog {
    files: Vec<PathBuf>,
    /// The entries of each file.
    entries: Vec<Vec<Entry>>,
    /// The file that each `nextCatalog` or delegate entry names, if it is there.
    links: HashMap<String, usize>,
}

#[derive(Clone, Debug)]
struct Entry {
    rule: Rule,
    space: Space,
    /// What the entry matches, in the form of [`comparable`].
    key: String,
    /// An absolute URI.
    target: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Rule {
    Exact,
    Rewrite,
    Suffix,
    Delegate,
    Next,
}

/// The two kinds of identifier that catalogs keep apart. A schema's location may be either.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Space {
    Uri,
    System,
}

/// For each kind of entry: its element, and the attributes of its key and its target.
const ENTRIES: [(&str, Rule, Space, &str, &str); 9] = [
    ("uri", Rule::Exact, Space::Uri, "name", "uri"),
    ("system", Rule::Exact, Space::System, "systemId", "uri"),
    (
        "rewriteURI",
        Rule::Rewrite,
        Space::Uri,
        "uriStartString",
        "rewritePrefix",
    ),
    (
        "rewriteSystem",
        Rule::Rewrite,
        Space::System,
        "systemIdStartString",
        "rewritePrefix",
    ),
    ("uriSuffix", Rule::Suffix, Space::Uri, "uriSuffix", "uri"),
    (
        "systemSuffix",
        Rule::Suffix,
        Space::System,
        "systemIdSuffix",
        "uri",
    ),
    (
        "delegateURI",
        Rule::Delegate,
        Space::Uri,
        "uriStartString",
        "catalog",
    ),
    (
        "delegateSystem",
        Rule::Delegate,
        Space::System,
        "systemIdStartString",
        "catalog",
    ),
    ("nextCatalog", Rule::Next, Space::Uri, "catalog", "catalog"),
];

impl Catalog {
    /// Reads a catalog and those that it names. As the standard asks, a further catalog that is
    /// missing or remote is passed over.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let mut catalog = Self {
            files: vec![path.to_owned()],
            ..Self::default()
        };
        let mut known = HashMap::from([(path.canonicalize().unwrap_or_default(), 0)]);
        while let Some(file) = catalog.files.get(catalog.entries.len()) {
            let entries = read_entries(file).map_err(|error| error.in_file(file))?;
            for entry in entries
                .iter()
                .filter(|entry| matches!(entry.rule, Rule::Next | Rule::Delegate))
            {
                let file =
                    location::to_path(&entry.target).and_then(|file| file.canonicalize().ok());
                if let Some(file) = file.filter(|file| file.is_file()) {
                    let index = *known.entry(file.clone()).or_insert_with(|| {
                        catalog.files.push(file);
                        catalog.files.len() - 1
                    });
                    catalog.links.insert(entry.target.clone(), index);
                }
            }
            catalog.entries.push(entries);
        }
        Ok(catalog)
    }

    /// Every catalog file that was read.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// The local file that the catalog gives for a URI or a system identifier. It may not exist.
    pub fn resolve(&self, uri: &str) -> Option<PathBuf> {
        // Dot segments go first, so that a rewritten URI stays below the entry's folder.
        let key = comparable(uri);
        [Space::Uri, Space::System]
            .into_iter()
            .find_map(|space| location::to_path(&self.look_up(&key, space)?))
    }

    fn look_up(&self, key: &str, space: Space) -> Option<String> {
        let mut visited = vec![false; self.entries.len()];
        let mut pending = vec![0];
        while let Some(file) = pending.pop() {
            if std::mem::replace(visited.get_mut(file)?, true) {
                continue;
            }
            let entries = &self.entries[file];
            // The best match comes last: the longest, and of those the first in the file.
            let matches = |rule| {
                let applies = |entry: &&Entry| entry.rule == rule && entry.matches(key, space);
                let mut found: Vec<_> = entries.iter().rev().filter(applies).collect();
                found.sort_by_key(|entry| entry.key.len());
                found
            };
            if let Some(entry) = [Rule::Exact, Rule::Rewrite, Rule::Suffix]
                .into_iter()
                .find_map(|rule| matches(rule).pop())
            {
                let rest = if entry.rule == Rule::Rewrite {
                    &key[entry.key.len()..]
                } else {
                    ""
                };
                return Some(format!("{}{}", entry.target, rest.replace('%', "%25")));
            }
            let mut next = matches(Rule::Delegate);
            if next.is_empty() {
                next = matches(Rule::Next);
            } else {
                pending.clear();
            }
            pending.extend(
                next.iter()
                    .filter_map(|entry| self.links.get(&entry.target)),
            );
        }
        None
    }
}

impl Entry {
    fn matches(&self, key: &str, space: Space) -> bool {
        match self.rule {
            Rule::Next => true,
            _ if self.space != space => false,
            Rule::Exact => key == self.key,
            Rule::Rewrite => key
                .strip_prefix(&self.key)
                .is_some_and(|rest| rest.split('/').all(|segment| segment != "..")),
            Rule::Delegate => key.starts_with(&self.key),
            Rule::Suffix => key.ends_with(&self.key),
        }
    }
}

/// One spelling for the ways in which a URI can be written.
fn comparable(uri: &str) -> String {
    let uri = location::percent_decode(uri.trim()).replace('\\', "/");
    if location::scheme(&uri).is_some() {
        location::join(&uri, &uri)
    } else {
        uri
    }
}

fn read_entries(path: &Path) -> Result<Vec<Entry>> {
    let bytes = std::fs::read(path)?;
    let mut tokens = Tokenizer::new(Source::Bytes(&bytes), &Limits::new());
    // The base URI in each open element, or `None` inside one of another vocabulary.
    let mut bases = vec![Some(location::file_url(&std::path::absolute(path)?))];
    let mut entries = Vec::new();
    loop {
        match tokens.next()? {
            Token::Start => {
                let is_ours = matches!(tokens.uri(tokens.namespace()), NAMESPACE | "");
                if tokens.depth() == 1 && !(is_ours && tokens.local_name() == "catalog") {
                    let error = invalid(
                        &tokens,
                        format!(
                            "the root {} is not that of an XML catalog",
                            quoted(tokens.local_name())
                        ),
                    );
                    return Err(
                        error.with_expected(format!("`catalog` in the namespace `{NAMESPACE}`"))
                    );
                }
                let outer = bases.last().cloned().flatten().filter(|_| is_ours);
                let base = outer.map(|outer| match attribute(&tokens, UriId::XML, "base") {
                    Some(base) => location::join(&outer, base),
                    None => outer,
                });
                if let Some(base) = &base {
                    entries.extend(read_entry(&tokens, base)?);
                }
                bases.push(base);
            }
            Token::End => drop(bases.pop()),
            Token::Text => {}
            Token::Eof => return Ok(entries),
        }
    }
}

fn read_entry(tokens: &Tokenizer<'_>, base: &str) -> Result<Option<Entry>> {
    let Some(&(element, rule, space, key, target)) =
        ENTRIES.iter().find(|kind| kind.0 == tokens.local_name())
    else {
        return Ok(None);
    };
    let required = |name| {
        attribute(tokens, UriId::NONE, name).ok_or_else(|| {
            invalid(
                tokens,
                format!("the catalog entry `{element}` lacks its attribute `{name}`"),
            )
        })
    };
    let key = if rule == Rule::Next {
        String::new()
    } else {
        comparable(required(key)?)
    };
    let target = match required(target)? {
        "" => ".",
        target => target,
    };
    Ok(Some(Entry {
        rule,
        space,
        key,
        target: location::join(base, target),
    }))
}

fn attribute<'t>(tokens: &'t Tokenizer<'_>, namespace: UriId, local: &str) -> Option<&'t str> {
    let mut all = (0..tokens.attribute_count()).map(|index| tokens.attribute(index));
    Some(
        all.find(|attribute| attribute.namespace == namespace && attribute.local == local)?
            .value,
    )
}

fn invalid(tokens: &Tokenizer<'_>, message: String) -> Error {
    Error::new(ErrorKind::Invalid, message).at(tokens.position())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn load(files: &[(&str, &str)]) -> (tempfile::TempDir, Result<Catalog>) {
        let folder = tempfile::Builder::new()
            .prefix("a #b%20")
            .tempdir()
            .unwrap();
        for (name, entries) in files {
            std::fs::write(
                folder.path().join(name),
                format!("<catalog xmlns='{NAMESPACE}'>{entries}</catalog>"),
            )
            .unwrap();
        }
        let catalog = Catalog::load(folder.path().canonicalize().unwrap().join(files[0].0));
        (folder, catalog)
    }

    #[test]
    fn entries_apply_in_the_order_of_the_standard() {
        let (folder, catalog) = load(&[
            ("main.xml", "<nextCatalog catalog='absent.xml'/><nextCatalog catalog='next.xml'/>
              <uriSuffix uriSuffix='/s.xsd' uri='suffix.xsd'/>
              <rewriteURI uriStartString='http://a/' rewritePrefix='short/'/>
              <rewriteURI uriStartString='http://a/b/' rewritePrefix='long/'/>
              <uri name='http://a/b/x y.xsd' uri='exact.xsd'/><uri name='http://a/b/x y.xsd' uri='second.xsd'/>
              <group xml:base='base/'><system systemId='urn:s' uri='system.xsd'/></group>
              <o:other xmlns:o='urn:o'><uri name='urn:hidden' uri='hidden.xsd'/></o:other>
              <delegateURI uriStartString='urn:d:' catalog='delegate.xml'/>"),
            ("next.xml", "<nextCatalog catalog='main.xml'/><uri name='urn:n' uri='n.xsd'/><uri name='urn:d:2' uri='no.xsd'/>"),
            ("delegate.xml", "<uri name='urn:d:1' uri='d.xsd'/>"),
        ]);
        let (folder, catalog) = (folder.path().canonicalize().unwrap(), catalog.unwrap());
        assert_eq!(catalog.files().len(), 3);
        for (uri, file) in [
            ("http://a/b/x%20y.xsd", Some("exact.xsd")),
            ("http://a/b/s.xsd", Some("long/s.xsd")),
            ("http://a/b/../../%2e%2e/c.xsd", Some("short/c.xsd")),
            ("http://z/s.xsd", Some("suffix.xsd")),
            ("urn:s", Some("base/system.xsd")),
            ("urn:n", Some("n.xsd")),
            ("urn:d:1", Some("d.xsd")),
            ("urn:d:2", None),
            ("urn:hidden", None),
        ] {
            assert_eq!(
                catalog.resolve(uri),
                file.map(|file| folder.join(file)),
                "{uri}"
            );
        }
    }

    #[test]
    fn an_incomplete_entry_is_a_located_error() {
        let error = load(&[("main.xml", "\n<uri name='a'/>")]).1.unwrap_err();
        assert!(
            error
                .to_string()
                .ends_with("main.xml:2:1: the catalog entry `uri` lacks its attribute `uri`"),
            "{error}"
        );
    }
}
