//! What lies between tags: text, references, CDATA sections, comments and processing instructions.

use std::mem;

use memchr::memmem;

use super::chars::{is_plain_name, is_space, name_length};
use super::entities::{Reference, name_too_long, predefined, reference};
use super::malformed_with_help;
use super::scan::{same, skip_indent, text_end};
use super::tokenizer::{Inclusion, Place, Span, State, Token, Tokenizer};
use crate::error::{Error, Result, quoted};
use crate::limits::exceeded;

impl Tokenizer<'_> {
    /// Reads the next token inside an element. Text that lies whole in the window, and needs no
    /// change, is not copied.
    #[inline(always)]
    pub(super) fn content<const SKIP_WHITESPACE: bool>(&mut self) -> Result<Token> {
        let (bytes, start) = (self.window.text.as_bytes(), self.window.at);
        let indent_end = skip_indent(bytes, start);
        let is_whitespace = bytes.get(indent_end) == Some(&b'<');
        let end = if is_whitespace {
            indent_end
        } else {
            text_end(bytes, indent_end)
        };
        let second = match bytes.get(end..end + 2) {
            Some(&[b'<', second])
                if !matches!(second, b'!' | b'?') && end - start <= self.limits.text_size =>
            {
                second
            }
            _ => return self.gather_text(SKIP_WHITESPACE),
        };
        self.window.at = end;
        if end == start || (SKIP_WHITESPACE && is_whitespace) {
            return if second == b'/' {
                self.end_tag()
            } else {
                self.start_tag()
            };
        }
        self.token_start = Place::Offset(start);
        self.text = Span {
            range: start..end,
            in_scratch: false,
        };
        self.is_whitespace = is_whitespace;
        Ok(Token::Text)
    }

    /// At a `Start`: goes straight to the `End` if only plain text lies before it, all in the
    /// window. The attributes then stay valid, and `text` is what lay between, which may be empty.
    #[inline]
    pub fn skip_to_plain_end(&mut self) -> bool {
        let (bytes, start) = (self.window.text.as_bytes(), self.window.at);
        let mut end = start;
        if self.state == State::Content {
            end = text_end(bytes, start);
            let name = self
                .open
                .last()
                .map_or("", |element| &self.names[element.name].text);
            let close = end + 2 + name.len();
            let Some([b'<', b'/', found @ .., b'>']) = bytes.get(end..=close) else {
                return false;
            };
            let fits = end - start <= self.limits.text_size && self.inclusions.is_empty();
            if !fits || !same(found, name.as_bytes()) {
                return false;
            }
            self.token_start = Place::Offset(end);
            self.window.at = close + 1;
        }
        self.text = Span {
            range: start..end,
            in_scratch: false,
        };
        self.state = State::Closed;
        true
    }

    /// Collects the text up to the next tag from its pieces.
    #[inline(never)]
    fn gather_text(&mut self, skip_whitespace: bool) -> Result<Token> {
        self.token_start = Place::Known(self.locate(self.window.at));
        self.forget_spans();
        self.scratch.clear();
        while self.gather_piece()? {}
        self.is_whitespace = self.scratch.bytes().all(is_space);
        if self.scratch.is_empty() || (skip_whitespace && self.is_whitespace) {
            return if self.window.rest().starts_with("</") {
                self.end_tag()
            } else {
                self.start_tag()
            };
        }
        self.text = Span {
            range: 0..self.scratch.len(),
            in_scratch: true,
        };
        Ok(Token::Text)
    }

    /// Returns false at a tag.
    fn gather_piece(&mut self) -> Result<bool> {
        self.keep_text(text_end(self.window.text.as_bytes(), self.window.at) - self.window.at)?;
        match self.window.rest().as_bytes() {
            [] => self.continue_after_window()?,
            [b'&', ..] => self.reference()?,
            [b']', ..] => {
                if self.next_is("]]>")? {
                    return Err(malformed_with_help(
                        "text holds `]]>`",
                        "write it as `]]&gt;`",
                    ));
                }
                self.keep_text(1)?;
            }
            [_] => self.refill_inside("a tag")?,
            [_, b'?', ..] => self.processing_instruction()?,
            [_, b'!', ..] => {
                if self.next_is("<!--")? {
                    self.comment()?;
                } else if self.next_is("<![CDATA[")? {
                    self.cdata()?;
                } else {
                    return Err(self.unknown_markup());
                }
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Whether `literal` comes next. It reads no further than it must to tell.
    pub(super) fn next_is(&mut self, literal: &str) -> Result<bool> {
        while self.window.rest().len() < literal.len()
            && literal.starts_with(self.window.rest())
            && self.refill()?
        {}
        Ok(self.window.rest().starts_with(literal))
    }

    /// The fault at a `<!` that starts nothing that is allowed here.
    pub(super) fn unknown_markup(&mut self) -> Error {
        let rest = match self.look_ahead("<![CDATA[".len()) {
            Ok(rest) => rest,
            Err(error) => return error,
        };
        if ["<!--", "<![CDATA[", "<!DOCTYPE"]
            .iter()
            .any(|whole| whole.len() > rest.len() && whole.starts_with(rest))
        {
            return self.truncated("a tag");
        }
        malformed_with_help(
            "`<!` starts nothing that is allowed here",
            "a comment starts with `<!--`, a CDATA section with `<![CDATA[` inside an element, and \
             the one `<!DOCTYPE` comes before the root",
        )
    }

    fn keep_text(&mut self, length: usize) -> Result<()> {
        self.make_room(length)?;
        self.scratch.push_str(&self.window.rest()[..length]);
        self.window.at += length;
        Ok(())
    }

    fn make_room(&self, length: usize) -> Result<()> {
        let limit = self.limits.text_size;
        if self.scratch.len() + length > limit {
            return Err(
                exceeded("text_size", format!("a text is longer than {limit} bytes"))
                    .at(self.position()),
            );
        }
        Ok(())
    }

    fn continue_after_window(&mut self) -> Result<()> {
        let depth = self.open.len();
        if let Some(inclusion) = self.inclusions.pop_if(|inclusion| inclusion.depth == depth) {
            self.window.text = inclusion.outer_text;
            self.window.at = inclusion.reference.end;
        } else if !self.refill()? {
            return Err(self.truncated(&self.describe_open_element()));
        }
        Ok(())
    }

    fn reference(&mut self) -> Result<()> {
        self.note_document_size();
        let rest = self.window.rest();
        if name_length(rest[1..].trim_start_matches('#')) > self.limits.name_size {
            return Err(name_too_long(&self.limits));
        }
        let Some((meaning, length)) = reference(rest)? else {
            return self.refill_inside("a reference");
        };
        let c = match meaning {
            Reference::Char(c) => c,
            Reference::Entity(name) if let Some(c) = predefined(name) => c,
            Reference::Entity(name) => {
                let entity = self.entities.text_of(name)?;
                self.entities.admit(
                    name,
                    &entity,
                    self.inclusions.iter().map(|inclusion| &inclusion.entity),
                )?;
                let start = mem::take(&mut self.window.at);
                let position = self.locate(start);
                self.inclusions.push(Inclusion {
                    outer_text: mem::replace(&mut self.window.text, (*entity).to_owned()),
                    reference: start..start + length,
                    entity,
                    depth: self.open.len(),
                    position,
                });
                return Ok(());
            }
        };
        self.make_room(c.len_utf8())?;
        self.scratch.push(c);
        self.window.at += length;
        Ok(())
    }

    fn cdata(&mut self) -> Result<()> {
        self.window.at += "<![CDATA[".len();
        self.read_past("]]>", "a CDATA section", true)
    }

    pub(super) fn comment(&mut self) -> Result<()> {
        self.window.at += "<!--".len();
        self.read_past("--", "a comment", false)?;
        match self.look_ahead(1)?.as_bytes() {
            [b'>', ..] => self.window.at += 1,
            [] => return Err(self.truncated("a comment")),
            _ => return Err(double_hyphen()),
        }
        Ok(())
    }

    pub(super) fn processing_instruction(&mut self) -> Result<()> {
        const WHAT: &str = "a processing instruction";
        loop {
            let rest = &self.window.rest()[2..];
            let (target, after) = rest.split_at(name_length(rest));
            if target.len() > self.limits.name_size {
                return Err(name_too_long(&self.limits));
            }
            if !matches!(after, "" | "?") {
                check_target(target, after)?;
                self.window.at += 2 + target.len();
                return self.read_past("?>", WHAT, false);
            }
            self.refill_inside(WHAT)?;
        }
    }

    /// Moves past the next `close`, without holding what comes before it in the window.
    fn read_past(&mut self, close: &str, what: &str, is_text: bool) -> Result<()> {
        loop {
            let rest = self.window.rest();
            let found = memmem::find(rest.as_bytes(), close.as_bytes());
            let length = found.unwrap_or_else(|| {
                rest.floor_char_boundary(rest.len().saturating_sub(close.len() - 1))
            });
            if is_text {
                self.keep_text(length)?;
            } else {
                self.window.at += length;
            }
            if found.is_some() {
                self.window.at += close.len();
                return Ok(());
            }
            self.refill_inside(what)?;
        }
    }
}

pub(super) fn double_hyphen() -> Error {
    malformed_with_help(
        "a comment holds `--`",
        "XML allows two hyphens only in the closing `-->`",
    )
}

/// Checks the name of a processing instruction, given the text that follows it.
pub(super) fn check_target(target: &str, after: &str) -> Result<()> {
    if target == "xml" {
        return Err(malformed_with_help(
            "an XML declaration is allowed only at the very start of the document",
            "remove what comes before it; if two documents were joined, split them",
        ));
    }
    let is_closed = after.starts_with("?>") || after.bytes().next().is_some_and(is_space);
    if !is_plain_name(target) || target.eq_ignore_ascii_case("xml") || !is_closed {
        return Err(malformed_with_help(
            format!(
                "{} does not start a valid processing instruction",
                quoted(&format!("<?{target}"))
            ),
            "it takes a name with no colon and then a space; the XML declaration is `<?xml`, in lower case",
        ));
    }
    Ok(())
}
