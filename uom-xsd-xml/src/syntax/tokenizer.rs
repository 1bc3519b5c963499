//! The tokenizer's state, and how it gets more text.

use std::cell::Cell;
use std::ops::Range;
use std::rc::Rc;

use super::dtd::AttributeLists;
use super::entities::Entities;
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

    pub(super) fn position_of(&self, place: Place) -> Position {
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
