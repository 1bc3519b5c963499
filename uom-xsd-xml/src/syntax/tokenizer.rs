//! The tokenizer's state, what it shows its caller, and how it gets more text.

use std::cell::Cell;
use std::ops::Range;
use std::rc::Rc;

use super::dtd::AttributeLists;
use super::entities::{Entities, Entity};
use super::input::Source;
use super::names::{After, EMPTY, Names, Symbol, UriId};
use super::window::Window;
use super::{malformed, malformed_with_help};
use crate::error::{Error, ErrorKind, Position, Result, quoted};
use crate::limits::Limits;

/// What [`Tokenizer::next`] found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    /// A start tag. An empty-element tag is a `Start` and then an `End`.
    Start,
    /// All the text between two tags, never empty: references are expanded, CDATA sections are
    /// unwrapped, and comments and processing instructions are left out.
    Text,
    /// An end tag.
    End,
    /// The end of a well-formed document.
    Eof,
}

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

/// A streaming reader of XML 1.0 with namespaces, which checks well-formedness in full.
///
/// The accessors describe the last token. At an `End`, its element still counts as open.
pub struct Tokenizer<'a> {
    pub(super) window: Window<'a>,
    pub(super) state: State,
    pub(super) limits: Limits,
    pub(super) names: Names,
    pub(super) entities: Entities,
    pub(super) attribute_lists: AttributeLists,
    /// The entities being read, outermost first. The window holds the text of the last.
    pub(super) inclusions: Vec<Inclusion>,
    pub(super) open: Vec<OpenElement>,
    /// How many of `open` have their position worked out.
    located: Cell<usize>,
    pub(super) previous_tag: (Symbol, After),
    /// Numbers each scan of a start tag, to find repeated attributes without comparing them.
    pub(super) tag_number: u64,
    pub(super) attributes: Vec<Attribute>,
    pub(super) text: Span,
    pub(super) is_whitespace: bool,
    /// Text and attribute values that differ from what the window holds.
    pub(super) scratch: String,
    pub(super) token_start: Place,
    pub(super) looks_like_html: bool,
    failure: Option<Error>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum State {
    Content,
    /// The last token was the `Start` of an empty-element tag.
    EmptyElement,
    /// The last token was an `End`.
    Closed,
    Prolog,
    Finished,
}

/// Where something starts. Lines are counted only on demand, or before the window moves on.
#[derive(Clone, Copy)]
pub(super) enum Place {
    Offset(usize),
    Known(Position),
}

#[derive(Clone, Default)]
pub(super) struct Span {
    pub(super) range: Range<usize>,
    pub(super) in_scratch: bool,
}

pub(super) struct OpenElement {
    pub(super) name: Symbol,
    pub(super) namespace: UriId,
    pub(super) outer_bindings: usize,
    pub(super) start: Cell<Place>,
}

pub(super) struct Attribute {
    pub(super) name: Symbol,
    pub(super) namespace: UriId,
    /// Whether the value is still to be normalised.
    pub(super) raw: bool,
    pub(super) value: Span,
}

/// An entity being read, and the text to go back to after it.
pub(super) struct Inclusion {
    pub(super) entity: Rc<str>,
    pub(super) outer_text: String,
    pub(super) reference: Range<usize>,
    pub(super) depth: usize,
    pub(super) position: Position,
}

impl<'a> Tokenizer<'a> {
    /// A tokenizer that has read nothing yet.
    pub fn new(source: Source<'a>, limits: &Limits) -> Self {
        Self {
            window: Window::new(source),
            state: State::Prolog,
            limits: limits.clone(),
            names: Names::new(),
            entities: Entities::new(limits),
            attribute_lists: AttributeLists::new(),
            inclusions: Vec::new(),
            open: Vec::new(),
            located: Cell::new(0),
            previous_tag: (EMPTY, After::StartTag),
            tag_number: 0,
            attributes: Vec::new(),
            text: Span::default(),
            is_whitespace: false,
            scratch: String::new(),
            token_start: Place::Offset(0),
            looks_like_html: false,
            failure: None,
        }
    }

    /// Reads the next token. After an error or the end, it gives the same again.
    #[allow(
        clippy::should_implement_trait,
        reason = "tokens borrow from the tokenizer"
    )]
    pub fn next(&mut self) -> Result<Token> {
        self.advance::<false>().map_err(|error| self.fail(error))
    }

    /// As [`next`](Self::next), but passes over text that is only white space.
    pub fn next_skipping_whitespace(&mut self) -> Result<Token> {
        self.advance::<true>().map_err(|error| self.fail(error))
    }

    #[inline(always)]
    fn advance<const SKIP_WHITESPACE: bool>(&mut self) -> Result<Token> {
        match self.state {
            State::Content => {}
            State::Closed => {
                if let Some(element) = self.open.pop() {
                    self.names.unbind_to(element.outer_bindings);
                    self.previous_tag = (element.name, After::EndTag);
                }
                self.located.set(self.located.get().min(self.open.len()));
                if self.open.is_empty() {
                    return self.epilog();
                }
                self.state = State::Content;
            }
            State::EmptyElement => {
                self.state = State::Closed;
                return Ok(Token::End);
            }
            State::Prolog => return self.prolog(),
            State::Finished => return self.failure.clone().map_or(Ok(Token::Eof), Err),
        }
        self.content::<SKIP_WHITESPACE>()
    }

    #[cold]
    fn fail(&mut self, mut error: Error) -> Error {
        if self.failure.is_none() {
            let position = match error.line().zip(error.column()) {
                Some((line, column)) => Position { line, column },
                None => self.locate(self.window.at),
            };
            if self.looks_like_html && error.kind() == ErrorKind::Malformed {
                error = malformed_with_help(
                    format!("the input is an HTML page, not XML: {}", error.message()),
                    "a download may have saved an error page or a preview instead of the file itself",
                );
            }
            if let Some(doubt) = self.encoding_doubt().filter(|_| error.help().is_none()) {
                error = error.with_help(doubt.message().to_owned());
            }
            error = error.at(position).with_path(self.path());
            self.failure = Some(error.clone());
            self.state = State::Finished;
        }
        error
    }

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

    #[inline]
    fn key(&self, name: Symbol, namespace: UriId, look_up: impl FnOnce(&str, &str) -> u32) -> u32 {
        let name = &self.names[name];
        match name.note.get() {
            Some((noted, key)) if noted == namespace => key,
            _ => {
                let key = look_up(self.uri(namespace), name.local());
                name.note.set(Some((namespace, key)));
                key
            }
        }
    }

    /// At a `Start`: how many attributes it has.
    #[inline]
    pub fn attribute_count(&self) -> usize {
        self.attributes.len()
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
        names.collect::<Vec<_>>().join("/")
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

    fn position_of(&self, place: Place) -> Position {
        match place {
            Place::Offset(offset) => self.locate(offset),
            Place::Known(position) => position,
        }
    }

    /// The position of an offset. Open elements before it are located on the way, so that no text
    /// is counted twice.
    pub(super) fn locate(&self, offset: usize) -> Position {
        if let Some(outermost) = self.inclusions.first() {
            return outermost.position;
        }
        for element in &self.open[self.located.get()..] {
            if let Place::Offset(start) = element.start.get() {
                element.start.set(Place::Known(self.window.locate(start)));
            }
        }
        self.located.set(self.open.len());
        self.window.locate(offset)
    }

    /// Adds text to the window, which keeps only what is not yet scanned. Returns false at the end
    /// of the document, or of the entity being read.
    pub(super) fn refill(&mut self) -> Result<bool> {
        if !self.inclusions.is_empty() {
            return Ok(false);
        }
        self.token_start = Place::Known(self.position());
        self.locate(self.window.at);
        self.forget_spans();
        self.window.discard();
        let kept = self.window.text.len();
        let more = self
            .window
            .append()
            .map_err(|error| error.at(self.locate(kept)))?;
        // A long token is scanned again after each refill, so the window doubles. A fault in the
        // input is not lost here: the next refill reports it.
        while kept > 256
            && self.window.text.len() < 2 * kept
            && self.window.append().unwrap_or(false)
        {}
        Ok(more)
    }

    /// Drops the offsets into the window and the scratch, before either is changed.
    pub(super) fn forget_spans(&mut self) {
        self.text = Span::default();
        self.attributes.clear();
    }

    /// Refills until `length` bytes are ahead, or no more come.
    pub(super) fn look_ahead(&mut self, length: usize) -> Result<&str> {
        while self.window.rest().len() < length && self.refill()? {}
        Ok(self.window.rest())
    }

    /// Refills in the middle of `what`, where the end would be a fault.
    pub(super) fn refill_inside(&mut self, what: &str) -> Result<()> {
        if self.refill()? {
            Ok(())
        } else {
            Err(self.truncated(what))
        }
    }

    #[cold]
    pub(super) fn truncated(&self, what: &str) -> Error {
        let end = self.locate(self.window.text.len());
        if !self.inclusions.is_empty() {
            return malformed(format!("the text of an entity ends inside {what}")).at(end);
        }
        malformed_with_help(
            format!("the document is truncated: it ends inside {what}"),
            "check that the file was written or downloaded whole",
        )
        .at(end)
    }

    /// The innermost open element and its line, for a message.
    pub(super) fn describe_open_element(&self) -> String {
        let name = self
            .open
            .last()
            .map_or("", |element| &self.names[element.name].text);
        format!(
            "the element {} of line {}",
            quoted(name),
            self.element_position().line
        )
    }

    /// Tells the entities how far the document has been read, which sets their allowance.
    pub(super) fn note_document_size(&mut self) {
        if self.inclusions.is_empty() {
            self.entities.document_size = self.window.discarded + self.window.at as u64;
        }
    }
}
