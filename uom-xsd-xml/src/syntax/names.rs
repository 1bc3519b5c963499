//! The names and namespaces of one document, each stored and checked once.

use std::cell::Cell;
use std::rc::Rc;

use foldhash::{HashMap, HashMapExt};

use super::chars::is_plain_name;
use super::{malformed, malformed_with_help};
use crate::error::{Result, quoted};
use crate::limits::{Limits, exceeded};

/// The namespace of the prefix `xml`.
pub const XML_NAMESPACE: &str = "http://www.w3.org/XML/1998/namespace";
const XMLNS_NAMESPACE: &str = "http://www.w3.org/2000/xmlns/";

/// The table is rebuilt when it has grown by this many bytes, so that endless new names cannot
/// fill the memory.
const TABLE_BUDGET: usize = 2 << 20;

/// A namespace, numbered from 0 in the order in which the document declares them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct UriId(pub u32);

impl UriId {
    /// No namespace. Its URI is the empty string.
    pub const NONE: Self = Self(0);
    /// The namespace of the prefix `xml`.
    pub const XML: Self = Self(1);

    /// The number, for indexing a table.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// An index into [`Names`].
pub(super) type Symbol = u32;

/// The empty name: the prefix of unprefixed names, and a guess that never matches.
pub(super) const EMPTY: Symbol = 0;
const XML: Symbol = 1;
const XMLNS: Symbol = 2;

/// What came just before a name. Documents repeat themselves, so this predicts it well.
#[derive(Clone, Copy)]
pub(super) enum After {
    StartTag,
    EndTag,
    /// The name of an element or of an attribute, earlier in the same tag.
    Name,
}

/// A qualified name as it is spelt, or a prefix.
pub(super) struct Name {
    pub(super) text: Rc<str>,
    local_start: usize,
    pub(super) prefix: Symbol,
    /// As an attribute: whether it is `xmlns` or `xmlns:…`.
    pub(super) declares: bool,
    /// As a prefix: its namespace at this point of the document.
    bound: Option<UriId>,
    /// The last two names that followed, for each kind of [`After`].
    pub(super) guesses: [[Symbol; 2]; 3],
    /// The last tag in which this was an attribute.
    pub(super) seen_in: u64,
    /// The caller's note, and the namespace for which it holds.
    pub(super) note: Cell<Option<(UriId, u32)>>,
}

impl Name {
    #[inline]
    pub(super) fn local(&self) -> &str {
        &self.text[self.local_start..]
    }

    #[inline]
    pub(super) fn prefix_text(&self) -> &str {
        &self.text[..self.local_start.saturating_sub(1)]
    }
}

struct Binding {
    prefix: Symbol,
    shadowed: Option<UriId>,
}

pub(super) struct Names {
    names: Vec<Name>,
    symbols: HashMap<Rc<str>, Symbol>,
    growth: usize,
    uris: Vec<Rc<str>>,
    uri_ids: HashMap<Rc<str>, UriId>,
    bindings: Vec<Binding>,
}

impl std::ops::Index<Symbol> for Names {
    type Output = Name;

    #[inline]
    fn index(&self, symbol: Symbol) -> &Name {
        &self.names[symbol as usize]
    }
}

impl std::ops::IndexMut<Symbol> for Names {
    #[inline]
    fn index_mut(&mut self, symbol: Symbol) -> &mut Name {
        &mut self.names[symbol as usize]
    }
}

impl Names {
    pub(super) fn new() -> Self {
        let uris: Vec<Rc<str>> = vec!["".into(), XML_NAMESPACE.into()];
        let mut names = Self {
            names: Vec::with_capacity(64),
            symbols: HashMap::with_capacity(64),
            growth: 0,
            uri_ids: uris
                .iter()
                .cloned()
                .zip([UriId::NONE, UriId::XML])
                .collect(),
            uris,
            bindings: Vec::new(),
        };
        names.add_reserved();
        names
    }

    fn add_reserved(&mut self) {
        for name in ["", "xml", "xmlns"] {
            self.add(name);
        }
        self[EMPTY].bound = Some(UriId::NONE);
        self[XML].bound = Some(UriId::XML);
    }

    /// The symbol of a run of name characters, if it is a qualified name.
    pub(super) fn intern(&mut self, text: &str) -> Result<Symbol> {
        if let Some(&symbol) = self.symbols.get(text) {
            return Ok(symbol);
        }
        if !text.splitn(2, ':').all(is_plain_name) {
            return Err(malformed_with_help(
                format!("{} is not a valid name", quoted(text)),
                "a name starts with a letter or `_`, and may have one prefix and colon before that",
            ));
        }
        Ok(self.add(text))
    }

    fn find_or_add(&mut self, text: &str) -> Symbol {
        self.symbols
            .get(text)
            .copied()
            .unwrap_or_else(|| self.add(text))
    }

    fn add(&mut self, text: &str) -> Symbol {
        let colon = text.find(':');
        let prefix = colon.map_or(EMPTY, |colon| self.find_or_add(&text[..colon]));
        let symbol = self.names.len() as Symbol;
        let text: Rc<str> = text.into();
        self.growth += text.len() + size_of::<Name>();
        self.symbols.insert(text.clone(), symbol);
        self.names.push(Name {
            text,
            local_start: colon.map_or(0, |colon| colon + 1),
            prefix,
            declares: prefix == XMLNS || symbol == XMLNS,
            bound: None,
            guesses: [[EMPTY; 2]; 3],
            seen_in: 0,
            note: Cell::new(None),
        });
        symbol
    }

    #[inline]
    pub(super) fn is_overgrown(&self) -> bool {
        self.growth > TABLE_BUDGET
    }

    /// Forgets every name but the prefixes in scope and those in `kept`, which are renumbered.
    #[cold]
    pub(super) fn rebuild<'s>(&mut self, kept: impl Iterator<Item = &'s mut Symbol>) {
        let old = std::mem::take(&mut self.names);
        self.symbols.clear();
        self.add_reserved();
        for symbol in kept {
            *symbol = self.find_or_add(&old[*symbol as usize].text);
        }
        for index in 0..self.bindings.len() {
            let name = &old[self.bindings[index].prefix as usize];
            let prefix = self.find_or_add(&name.text);
            self[prefix].bound = name.bound;
            self.bindings[index].prefix = prefix;
        }
        self.growth = 0;
    }

    /// Applies the namespace declaration `attribute="uri"`.
    pub(super) fn bind(&mut self, attribute: Symbol, uri: &str, limits: &Limits) -> Result<()> {
        let text = self[attribute].text.clone();
        let prefix = self.find_or_add(text.strip_prefix("xmlns:").unwrap_or_default());
        if prefix == XMLNS || uri == XMLNS_NAMESPACE {
            return Err(malformed(
                "the prefix `xmlns` and its namespace cannot be declared",
            ));
        }
        if (prefix == XML) != (uri == XML_NAMESPACE) {
            return Err(malformed(format!(
                "the prefix `xml` and the namespace `{XML_NAMESPACE}` belong to each other only"
            )));
        }
        if uri.is_empty() && prefix != EMPTY {
            return Err(malformed_with_help(
                format!(
                    "{} is empty, but a prefix must have a namespace",
                    quoted(&text)
                ),
                "give the namespace, or remove the declaration",
            ));
        }
        let id = self.intern_uri(uri, limits)?;
        let shadowed = self[prefix].bound.replace(id);
        self.bindings.push(Binding { prefix, shadowed });
        Ok(())
    }

    fn intern_uri(&mut self, uri: &str, limits: &Limits) -> Result<UriId> {
        if let Some(&id) = self.uri_ids.get(uri) {
            return Ok(id);
        }
        if uri.len() > limits.name_size {
            let message = format!("a namespace is longer than {} bytes", limits.name_size);
            return Err(exceeded("name_size", message));
        }
        let id = UriId(self.uris.len() as u32);
        if id.index() - UriId::XML.index() > limits.namespaces {
            let message = format!(
                "the document declares more than {} namespaces",
                limits.namespaces
            );
            return Err(exceeded("namespaces", message));
        }
        let uri: Rc<str> = uri.into();
        self.uris.push(uri.clone());
        self.uri_ids.insert(uri, id);
        Ok(id)
    }

    #[inline]
    pub(super) fn binding_count(&self) -> usize {
        self.bindings.len()
    }

    /// Undoes all but the first `count` declarations.
    #[inline]
    pub(super) fn unbind_to(&mut self, count: usize) {
        while self.bindings.len() > count
            && let Some(binding) = self.bindings.pop()
        {
            self[binding.prefix].bound = binding.shadowed;
        }
    }

    /// The namespace of the name's prefix, which for no prefix is the default namespace.
    #[inline]
    pub(super) fn namespace_of(&self, name: Symbol) -> Option<UriId> {
        self[self[name].prefix].bound
    }

    #[inline]
    pub(super) fn uri(&self, id: UriId) -> &str {
        &self.uris[id.index()]
    }

    pub(super) fn resolve(&self, prefix: &str) -> Option<&str> {
        Some(self.uri(self[*self.symbols.get(prefix)?].bound?))
    }

    pub(super) fn declared_since(&self, count: usize) -> impl Iterator<Item = (&str, &str)> {
        self.bindings[count..].iter().filter_map(|binding| {
            let prefix = &self[binding.prefix];
            Some((&*prefix.text, self.uri(prefix.bound?)))
        })
    }

    pub(super) fn in_scope(&self) -> impl Iterator<Item = (&str, &str)> {
        // Only the outermost declaration of a prefix shadows nothing, so each is listed once.
        let prefixes = self
            .bindings
            .iter()
            .filter(|binding| binding.shadowed.is_none());
        std::iter::once(EMPTY)
            .chain(prefixes.map(|binding| binding.prefix))
            .filter_map(|prefix| {
                let id = self[prefix].bound.filter(|&id| id != UriId::NONE)?;
                Some((&*self[prefix].text, self.uri(id)))
            })
    }
}
