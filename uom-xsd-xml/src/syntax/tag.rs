//! Start tags and end tags.

use std::cell::Cell;

use super::chars::{describe_first, is_space, name_length};
use super::entities::{angle_in_value, name_too_long, tag_too_long};
use super::names::{After, EMPTY, Symbol, UriId};
use super::scan::{same, skip_space, value_end};
use super::tokenizer::{Attribute, OpenElement, Place, Span, State, Token, Tokenizer};
use super::{malformed, malformed_with_help};
use crate::error::{Error, Result, quoted};
use crate::limits::exceeded;

/// The outcome of scanning part of a tag. `Err(None)` means that the window ended first.
type Scan<T> = Result<T, Option<Error>>;

struct StartTag {
    name: Symbol,
    end: usize,
    is_empty: bool,
    /// Whether every attribute is unprefixed, declares nothing, and needs no normalising.
    is_plain: bool,
}

impl Tokenizer<'_> {
    /// Reads the start tag at the window's offset.
    pub(super) fn start_tag(&mut self) -> Result<Token> {
        if self.names.is_overgrown() {
            self.names
                .rebuild(self.open.iter_mut().map(|element| &mut element.name));
            self.previous_tag.0 = EMPTY;
        }
        let tag = loop {
            match self.scan_start_tag() {
                Ok(tag) => break tag,
                Err(Some(error)) => return Err(error),
                Err(None) => self.refill_tag("a start tag")?,
            }
        };
        if tag.end - self.window.at > self.limits.tag_size {
            return Err(tag_too_long(&self.limits));
        }
        if self.open.len() >= self.limits.depth {
            return Err(exceeded(
                "depth",
                format!("elements nest more than {} deep", self.limits.depth),
            ));
        }
        let outer_bindings = self.names.binding_count();
        if !tag.is_plain || !self.attribute_lists.is_empty() {
            self.complete_attributes(tag.name)?;
        }
        let namespace = self.namespace_of(tag.name)?;
        self.token_start = match self.inclusions.first() {
            None => Place::Offset(self.window.at),
            Some(outermost) => Place::Known(outermost.position),
        };
        self.open.push(OpenElement {
            name: tag.name,
            namespace,
            outer_bindings,
            start: Cell::new(self.token_start),
        });
        self.previous_tag = (tag.name, After::StartTag);
        self.window.at = tag.end;
        self.state = if tag.is_empty {
            State::EmptyElement
        } else {
            State::Content
        };
        Ok(Token::Start)
    }

    #[cold]
    fn refill_tag(&mut self, what: &str) -> Result<()> {
        if self.window.rest().len() > self.limits.tag_size {
            return Err(tag_too_long(&self.limits));
        }
        self.refill_inside(what)
    }

    #[inline(always)]
    fn byte(&self, at: usize) -> Scan<u8> {
        self.window.text.as_bytes().get(at).copied().ok_or(None)
    }

    #[inline(always)]
    fn after_space(&self, at: usize) -> usize {
        skip_space(self.window.text.as_bytes(), at)
    }

    #[inline(always)]
    fn scan_start_tag(&mut self) -> Scan<StartTag> {
        self.attributes.clear();
        self.tag_number += 1;
        let (name, mut at) = self.scan_name(self.window.at + 1, self.previous_tag)?;
        let (mut previous, mut is_plain) = (name, true);
        loop {
            match self.byte(at)? {
                b'>' => {
                    return Ok(StartTag {
                        name,
                        end: at + 1,
                        is_empty: false,
                        is_plain,
                    });
                }
                b'/' if self.byte(at + 1)? == b'>' => {
                    return Ok(StartTag {
                        name,
                        end: at + 2,
                        is_empty: true,
                        is_plain,
                    });
                }
                byte if is_space(byte) => at = self.after_space(at + 1),
                _ => return Err(self.unexpected(at, "white space, `>` or `/>`")),
            }
            if !matches!(self.byte(at)?, b'>' | b'/') {
                let attribute = self.scan_attribute(at, previous)?;
                let name = &self.names[attribute.name];
                is_plain &= !attribute.raw && !name.declares && name.prefix == EMPTY;
                (previous, at) = (attribute.name, attribute.value.range.end + 1);
                self.add_attribute(attribute)?;
            }
        }
    }

    #[inline(always)]
    pub(super) fn add_attribute(&mut self, attribute: Attribute) -> Result<()> {
        let limit = self.limits.attributes;
        if self.attributes.len() >= limit {
            return Err(exceeded(
                "attributes",
                format!("an element has more than {limit} attributes"),
            ));
        }
        self.attributes.push(attribute);
        Ok(())
    }

    #[inline(always)]
    fn scan_attribute(&mut self, start: usize, previous: Symbol) -> Scan<Attribute> {
        let (name, mut at) = self.scan_name(start, (previous, After::Name))?;
        if std::mem::replace(&mut self.names[name].seen_in, self.tag_number) == self.tag_number {
            return Err(Some(self.repeated(name).at(self.locate(start))));
        }
        if self.byte(at)? != b'=' {
            at = self.after_space(at);
            if self.byte(at)? != b'=' {
                return Err(self.unexpected(at, "`=` and the attribute's value"));
            }
        }
        at = self.after_space(at + 1);
        let quote = self.byte(at)?;
        if !matches!(quote, b'"' | b'\'') {
            return Err(self.unexpected(at, "a value in straight quotes"));
        }
        let (value_start, mut raw) = (at + 1, false);
        loop {
            at = value_end(self.window.text.as_bytes(), at + 1, quote).ok_or(None)?;
            match self.byte(at)? {
                byte if byte == quote => break,
                b'<' => return Err(Some(angle_in_value().at(self.locate(at)))),
                _ => raw = true,
            }
        }
        let value = Span {
            range: value_start..at,
            in_scratch: false,
        };
        Ok(Attribute {
            name,
            namespace: UriId::NONE,
            raw,
            value,
        })
    }

    /// The name at `at`, and its end. It is most often the one that came next the last time, and
    /// then one comparison does for scanning, checking and looking it up.
    #[inline(always)]
    fn scan_name(
        &mut self,
        at: usize,
        (previous, after): (Symbol, After),
    ) -> Scan<(Symbol, usize)> {
        let guess = self.names[previous].guesses[after as usize][0];
        match self.match_name(at, guess) {
            Some(end) => Ok((guess, end)),
            None => self.scan_unexpected_name(at, previous, after),
        }
    }

    #[inline(always)]
    fn match_name(&self, at: usize, name: Symbol) -> Option<usize> {
        let (bytes, name) = (
            self.window.text.as_bytes(),
            self.names[name].text.as_bytes(),
        );
        let end = at + name.len();
        let ends_name = matches!(bytes.get(end)?, b'>' | b' ' | b'=' | b'/' | b'\n' | b'\t');
        (ends_name && !name.is_empty() && same(bytes.get(at..end)?, name)).then_some(end)
    }

    #[inline(never)]
    fn scan_unexpected_name(
        &mut self,
        at: usize,
        previous: Symbol,
        after: After,
    ) -> Scan<(Symbol, usize)> {
        let [first, second] = self.names[previous].guesses[after as usize];
        let (name, end) = match self.match_name(at, second) {
            Some(end) => (second, end),
            None => {
                let end = self.name_end(at)?;
                let name = self.names.intern(&self.window.text[at..end]);
                (name.map_err(|error| error.at(self.locate(at)))?, end)
            }
        };
        self.names[previous].guesses[after as usize] = [name, first];
        Ok((name, end))
    }

    /// The end of the run of name characters at `at`, which must not be empty.
    fn name_end(&self, at: usize) -> Scan<usize> {
        let length = name_length(&self.window.text[at..]);
        if length > self.limits.name_size {
            return Err(Some(name_too_long(&self.limits).at(self.locate(at))));
        }
        self.byte(at + length)?;
        if length == 0 {
            let help =
                (at == self.window.at + 1).then(|| "write a literal `<` as `&lt;`".to_owned());
            return Err(self
                .unexpected(at, "a name")
                .map(|error| error.with_help(help)));
        }
        Ok(at + length)
    }

    #[cold]
    fn unexpected(&self, at: usize, expected: &str) -> Option<Error> {
        let found = describe_first(&self.window.text[at..]);
        Some(malformed(format!("a tag has {found} where {expected} should be")).at(self.locate(at)))
    }

    #[cold]
    pub(super) fn repeated(&self, name: Symbol) -> Error {
        malformed(format!(
            "the attribute {} is given twice",
            quoted(&self.names[name].text)
        ))
    }

    #[inline(always)]
    pub(super) fn namespace_of(&self, name: Symbol) -> Result<UriId> {
        self.names
            .namespace_of(name)
            .ok_or_else(|| self.undeclared_prefix(name))
    }

    #[cold]
    fn undeclared_prefix(&self, name: Symbol) -> Error {
        let (name, prefix) = (&self.names[name].text, self.names[name].prefix_text());
        malformed_with_help(
            format!("the prefix of {} is not declared", quoted(name)),
            format!(
                "add {} to this element or to one around it",
                quoted(&format!("xmlns:{prefix}=\"…\""))
            ),
        )
    }

    /// Reads the end tag at the window's offset.
    #[inline(always)]
    pub(super) fn end_tag(&mut self) -> Result<Token> {
        let name = self.open.last().map_or(EMPTY, |element| element.name);
        let (bytes, name) = (
            self.window.text.as_bytes(),
            self.names[name].text.as_bytes(),
        );
        let close = self.window.at + 2 + name.len();
        let is_usual =
            bytes.get(close) == Some(&b'>') && same(&bytes[self.window.at + 2..close], name);
        let end = if is_usual && self.inclusions.is_empty() {
            close + 1
        } else {
            self.unusual_end_tag()?
        };
        self.token_start = Place::Offset(self.window.at);
        self.window.at = end;
        self.state = State::Closed;
        Ok(Token::End)
    }

    #[cold]
    fn unusual_end_tag(&mut self) -> Result<usize> {
        if self
            .inclusions
            .last()
            .is_some_and(|inclusion| inclusion.depth == self.open.len())
        {
            return Err(malformed(
                "the text of an entity closes an element that it did not open",
            ));
        }
        loop {
            match self.scan_end_tag() {
                Ok(end) => return Ok(end),
                Err(Some(error)) => return Err(error),
                Err(None) => self.refill_tag("an end tag")?,
            }
        }
    }

    fn scan_end_tag(&self) -> Scan<usize> {
        let start = self.window.at + 2;
        let end = self.name_end(start)?;
        let name = &self.window.text[start..end];
        if self
            .open
            .last()
            .is_none_or(|element| *self.names[element.name].text != *name)
        {
            let open = self.describe_open_element();
            return Err(Some(malformed(format!(
                "the end tag {} does not match {open}",
                quoted(name)
            ))));
        }
        let close = self.after_space(end);
        if self.byte(close)? != b'>' {
            return Err(self.unexpected(close, "`>`"));
        }
        if close + 1 - self.window.at > self.limits.tag_size {
            return Err(Some(tag_too_long(&self.limits)));
        }
        Ok(close + 1)
    }
}
