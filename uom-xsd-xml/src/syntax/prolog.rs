//! What lies before and after the root element.

use super::chars::{describe_first, is_space, is_space_char};
use super::scan::skip_space;
use super::tokenizer::{State, Token, Tokenizer};
use super::{dtd, malformed, malformed_with_help};
use crate::error::{Error, Result, quoted};
use crate::limits::exceeded;

impl Tokenizer<'_> {
    /// Reads up to and including the root's start tag.
    #[inline(never)]
    pub(super) fn prolog(&mut self) -> Result<Token> {
        let mut is_standalone = false;
        if self.at_declaration()? {
            let length = self.hold("the XML declaration", |text| Some(text.find('>')? + 1))?;
            is_standalone = check_declaration(&self.window.rest()[..length])?;
            self.window.at += length;
        } else {
            self.skip_blanks()?;
            if self.at_declaration()? {
                return Err(malformed_with_help(
                    "a blank line or white space comes before the XML declaration",
                    "remove it: `<?xml` must be the very first thing in the file",
                ));
            }
        }
        self.skip_miscellany()?;
        self.note_html()?;
        if self.next_is("<!DOCTYPE")? {
            self.doctype(is_standalone)?;
            self.skip_miscellany()?;
        }
        match self.look_ahead(2)?.as_bytes() {
            [] => Err(malformed(
                "the document has no root element: it is empty or truncated",
            )),
            [b'<', b'!', ..] => Err(self.unknown_markup()),
            [b'<', ..] => self.start_tag(),
            _ => Err(text_before_root(self.window.rest())),
        }
    }

    /// Reads from the root's end tag to the end of the input.
    #[inline(never)]
    pub(super) fn epilog(&mut self) -> Result<Token> {
        self.skip_miscellany()?;
        let message = match self.look_ahead(2)?.as_bytes() {
            [] => {
                self.state = State::Finished;
                return Ok(Token::Eof);
            }
            [b'<'] | [b'<', b'!', ..] => return Err(self.unknown_markup()),
            [b'<', b'/', ..] => "an end tag follows the end of the root element",
            [b'<', ..] => "a second root element follows the first",
            _ => "text follows the end of the root element",
        };
        Err(malformed_with_help(
            message,
            "a document has one root element; if two were joined, split them",
        ))
    }

    fn at_declaration(&mut self) -> Result<bool> {
        Ok(self.next_is("<?xml")?
            && self
                .look_ahead(6)?
                .as_bytes()
                .get(5)
                .is_some_and(|&byte| is_space(byte) || byte == b'?'))
    }

    /// XHTML is XML, so this only changes the message of a later fault.
    fn note_html(&mut self) -> Result<()> {
        for start in [
            "<!DOCTYPE html",
            "<!DOCTYPE HTML",
            "<!doctype html",
            "<!doctype HTML",
            "<html",
            "<HTML",
        ] {
            self.looks_like_html |= self.next_is(start)?;
        }
        Ok(())
    }

    fn skip_blanks(&mut self) -> Result<()> {
        loop {
            self.window.at = skip_space(self.window.text.as_bytes(), self.window.at);
            if !self.window.rest().is_empty() || !self.refill()? {
                return Ok(());
            }
        }
    }

    /// Skips white space, comments and processing instructions.
    fn skip_miscellany(&mut self) -> Result<()> {
        loop {
            self.skip_blanks()?;
            if self.next_is("<?")? {
                self.processing_instruction()?;
            } else if self.next_is("<!--")? {
                self.comment()?;
            } else {
                return Ok(());
            }
        }
    }

    /// Refills until the window holds all of `what`, and gives its length.
    fn hold(&mut self, what: &str, length_of: fn(&str) -> Option<usize>) -> Result<usize> {
        loop {
            let (length, limit) = (length_of(self.window.rest()), self.limits.tag_size);
            if length.unwrap_or(self.window.rest().len()) > limit {
                return Err(exceeded(
                    "tag_size",
                    format!("{what} is longer than {limit} bytes"),
                ));
            }
            match length {
                Some(length) => return Ok(length),
                None => self.refill_inside(what)?,
            }
        }
    }

    fn doctype(&mut self, is_standalone: bool) -> Result<()> {
        let length = self.hold("the `DOCTYPE`", dtd::length)?;
        self.note_document_size();
        let text = &self.window.rest()[..length];
        let lists = dtd::read(text, is_standalone, &mut self.entities, &self.limits);
        self.attribute_lists =
            lists.map_err(|(offset, error)| error.at(self.locate(self.window.at + offset)))?;
        self.window.at += length;
        Ok(())
    }
}

fn text_before_root(text: &str) -> Error {
    if text.starts_with(['{', '[']) {
        return malformed("the input looks like JSON, not XML");
    }
    if text.starts_with(['\u{feff}', 'ï']) {
        return malformed_with_help(
            "a stray byte-order mark comes before the root element",
            "the file was joined or converted wrongly: remove everything before the first `<`",
        );
    }
    malformed_with_help(
        format!(
            "the input does not start as XML does: it has {} where `<` should be",
            describe_first(text)
        ),
        "check that this is the file you meant, and remove any text before the root element",
    )
}

/// Checks `<?xml … ?>`, and tells whether it says that the document stands alone.
fn check_declaration(declaration: &str) -> Result<bool> {
    let fault = |problem: String| {
        malformed(format!("the XML declaration {problem}")).with_expected(
            "`<?xml version=\"1.0\"?>`, with an optional `encoding` and then `standalone`",
        )
    };
    let mut rest = &declaration["<?xml".len()..];
    let version = pseudo_attribute(&mut rest, "version")
        .ok_or_else(|| fault("does not start with a version".into()))?;
    let is_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    if !version.strip_prefix("1.").is_some_and(is_number) {
        return Err(fault(format!(
            "has the unknown version {}",
            quoted(version)
        )));
    }
    if let Some(name) = pseudo_attribute(&mut rest, "encoding") {
        let is_allowed = |c: char| c.is_ascii_alphanumeric() || matches!(c, '.' | '_' | '-');
        if !name.starts_with(|c: char| c.is_ascii_alphabetic()) || !name.chars().all(is_allowed) {
            return Err(fault(format!(
                "has the malformed encoding {}",
                quoted(name)
            )));
        }
    }
    let standalone = pseudo_attribute(&mut rest, "standalone");
    if !matches!(standalone, None | Some("yes" | "no")) {
        return Err(fault(
            "has a `standalone` that is neither `yes` nor `no`".into(),
        ));
    }
    match rest.trim_start_matches(is_space_char) {
        "?>" => Ok(standalone == Some("yes")),
        rest => Err(fault(format!("has {} where `?>` should be", quoted(rest)))),
    }
}

fn pseudo_attribute<'t>(text: &mut &'t str, name: &str) -> Option<&'t str> {
    let rest = text
        .strip_prefix(is_space_char)?
        .trim_start_matches(is_space_char)
        .strip_prefix(name)?;
    let rest = rest
        .trim_start_matches(is_space_char)
        .strip_prefix('=')?
        .trim_start_matches(is_space_char);
    let quote = rest.chars().next().filter(|c| matches!(c, '"' | '\''))?;
    let (value, rest) = rest[1..].split_once(quote)?;
    *text = rest;
    Some(value)
}
