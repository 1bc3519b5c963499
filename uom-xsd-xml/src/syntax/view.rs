//! What the tokenizer shows of its last token.

use super::entities::Entity;
use super::names::{EMPTY, Name, Symbol, UriId};
use super::tokenizer::{Place, Span, Tokenizer};
use crate::error::{Error, Position};
use crate::limits::Limits;

/// An attribute that is not a namespace declaration.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RawAttribute<'t> {
    /// Its namespace.
    pub namespace: UriId,
    /// Its prefix, or the empty string.
    pub prefix: &'t str,
    /// Its local name.
    pub local: &'t str,
    /// Its value, normalised as XML prescribes.
    pub value: &'t str,
}

impl Tokenizer<'_> {
    /// The local name of the innermost open element.
    #[inline]
    pub fn local_name(&self) -> &str {
        self.open
            .last()
            .map_or("", |element| self.names[element.name].local())
    }

    /// Its prefix, or the empty string.
    #[inline]
    pub fn prefix(&self) -> &str {
        self.open
            .last()
            .map_or("", |element| self.names[element.name].prefix_text())
    }

    /// Its namespace.
    #[inline]
    pub fn namespace(&self) -> UriId {
        self.open
            .last()
            .map_or(UriId::NONE, |element| element.namespace)
    }

    /// The URI of a namespace of this document.
    #[inline]
    pub fn uri(&self, id: UriId) -> &str {
        self.names.uri(id)
    }

    /// What `look_up(uri, local)` gives for the element's name. The answer is remembered with the
    /// name, for elements and attributes alike, so `look_up` must be the same function every time.
    #[inline]
    pub fn name_key(&self, look_up: impl FnOnce(&str, &str) -> u32) -> u32 {
        let name = self.open.last().map_or(EMPTY, |element| element.name);
        self.key(name, self.namespace(), look_up)
    }

    /// As [`name_key`](Self::name_key), for an attribute.
    #[inline]
    pub fn attribute_key(&self, index: usize, look_up: impl FnOnce(&str, &str) -> u32) -> u32 {
        let attribute = &self.attributes[index];
        self.key(attribute.name, attribute.namespace, look_up)
    }

    #[inline(always)]
    fn key(&self, name: Symbol, namespace: UriId, look_up: impl FnOnce(&str, &str) -> u32) -> u32 {
        let name = &self.names[name];
        match name.note.get() {
            Some((noted, key)) if noted == namespace => key,
            _ => self.learn_key(name, namespace, look_up),
        }
    }

    #[cold]
    fn learn_key(
        &self,
        name: &Name,
        namespace: UriId,
        look_up: impl FnOnce(&str, &str) -> u32,
    ) -> u32 {
        let key = look_up(self.uri(namespace), name.local());
        name.note.set(Some((namespace, key)));
        key
    }

    /// At a `Start`: how many attributes it has.
    #[inline]
    pub fn attribute_count(&self) -> usize {
        self.attributes.len()
    }

    /// At a `Start`: whether any attribute has a namespace.
    #[inline]
    pub fn has_qualified_attributes(&self) -> bool {
        self.attributes
            .iter()
            .any(|attribute| attribute.namespace != UriId::NONE)
    }

    /// At a `Start`: one of its attributes.
    #[inline]
    pub fn attribute(&self, index: usize) -> RawAttribute<'_> {
        let attribute = &self.attributes[index];
        let name = &self.names[attribute.name];
        RawAttribute {
            namespace: attribute.namespace,
            prefix: name.prefix_text(),
            local: name.local(),
            value: self.spanned(&attribute.value),
        }
    }

    /// At a `Start`: just the value of one of its attributes.
    #[inline]
    pub fn attribute_value(&self, index: usize) -> &str {
        self.spanned(&self.attributes[index].value)
    }

    /// At a `Text`: the text.
    #[inline]
    pub fn text(&self) -> &str {
        self.spanned(&self.text)
    }

    #[inline]
    fn spanned(&self, span: &Span) -> &str {
        let text = if span.in_scratch {
            &self.scratch
        } else {
            &self.window.text
        };
        &text[span.range.clone()]
    }

    /// At a `Text`: whether it is all white space.
    #[inline]
    pub fn is_whitespace(&self) -> bool {
        self.is_whitespace
    }

    /// The namespace of a prefix. The empty prefix gives the default namespace, or `Some("")`.
    pub fn resolve_prefix(&self, prefix: &str) -> Option<&str> {
        self.names.resolve(prefix)
    }

    /// Each declared prefix with its namespace, once. The default namespace has the empty prefix.
    pub fn prefixes_in_scope(&self) -> impl Iterator<Item = (&str, &str)> {
        self.names.in_scope()
    }

    /// The declarations on the innermost open element's own start tag. `xmlns=""` is `("", "")`.
    pub fn declared_prefixes(&self) -> impl Iterator<Item = (&str, &str)> {
        self.names
            .declared_since(self.open.last().map_or(0, |element| element.outer_bindings))
    }

    /// At a `Start`: the offset of its `<`, or of the entity reference that it comes from, in the
    /// text that [`decode`](super::decode) gives.
    pub fn offset(&self) -> usize {
        let offset = match (self.inclusions.first(), self.token_start) {
            (Some(outermost), _) => outermost.reference.start,
            (None, Place::Offset(offset)) => offset,
            (None, Place::Known(_)) => self.window.at,
        };
        self.window.discarded as usize + offset
    }

    /// How many elements are open: 1 at the root's `Start` and at its `End`.
    #[inline]
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    /// The local names of the open elements, joined by `/`.
    pub fn path(&self) -> String {
        let names = self
            .open
            .iter()
            .map(|element| self.names[element.name].local());
        let mut path = String::with_capacity(names.clone().map(|name| name.len() + 1).sum());
        path.extend(names.flat_map(|name| [name, "/"]));
        path.pop();
        path
    }

    /// Where the token starts. Inside an entity, that is where the document refers to it.
    pub fn position(&self) -> Position {
        self.position_of(self.token_start)
    }

    /// Where the start tag of the innermost open element starts.
    pub fn element_position(&self) -> Position {
        self.position_of(
            self.open
                .last()
                .map_or(self.token_start, |element| element.start.get()),
        )
    }

    /// How many bytes have been taken from the source.
    pub fn bytes_read(&self) -> u64 {
        self.window.input.bytes_read
    }

    /// A warning, if what has been read looks like UTF-8 but declares a legacy encoding.
    pub fn encoding_doubt(&self) -> Option<Error> {
        let doubt = self.window.input.decoder.as_ref()?.doubt()?;
        Some(doubt.at(Position { line: 1, column: 1 }))
    }

    /// Whether the `DOCTYPE` declares an unparsed entity of this name.
    pub fn is_unparsed_entity(&self, name: &str) -> bool {
        matches!(self.entities.declared.get(name), Some(Entity::Unparsed))
    }

    /// The limits in force.
    pub fn limits(&self) -> &Limits {
        &self.limits
    }
}
