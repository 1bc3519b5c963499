//! The small pieces that declarations are made of.

use crate::error::{Error, Result};
use crate::limits::Limits;
use crate::syntax::chars::{
    describe_first, is_name_start, is_plain_name, is_space_char, name_length,
};
use crate::syntax::entities::name_too_long;
use crate::syntax::malformed;

pub(super) struct Cursor<'t> {
    pub(super) rest: &'t str,
    pub(super) limits: &'t Limits,
}

impl<'t> Cursor<'t> {
    pub(super) fn expected(&self, what: &str) -> Error {
        malformed(format!(
            "the `DOCTYPE` has {} where {what} should be",
            describe_first(self.rest)
        ))
    }

    pub(super) fn eat(&mut self, literal: &str) -> bool {
        self.rest
            .strip_prefix(literal)
            .map(|rest| self.rest = rest)
            .is_some()
    }

    pub(super) fn expect(&mut self, literal: &str) -> Result<()> {
        if self.eat(literal) {
            Ok(())
        } else {
            Err(self.expected(&format!("`{literal}`")))
        }
    }

    /// Skips white space, and tells whether there was any.
    pub(super) fn skip_space(&mut self) -> bool {
        let before = self.rest.len();
        self.rest = self.rest.trim_start_matches(is_space_char);
        self.rest.len() < before
    }

    pub(super) fn space(&mut self) -> Result<()> {
        if self.skip_space() {
            Ok(())
        } else {
            Err(self.expected("white space"))
        }
    }

    /// The end of a declaration.
    pub(super) fn close(&mut self) -> Result<()> {
        self.skip_space();
        self.expect(">")
    }

    fn run(&mut self, what: &str, is_valid: fn(&str) -> bool) -> Result<&'t str> {
        let (run, rest) = self.rest.split_at(name_length(self.rest));
        if run.len() > self.limits.name_size {
            return Err(name_too_long(self.limits));
        }
        if !is_valid(run) {
            return Err(self.expected(what));
        }
        self.rest = rest;
        Ok(run)
    }

    pub(super) fn name_token(&mut self) -> Result<&'t str> {
        self.run("a name", |run| !run.is_empty())
    }

    pub(super) fn name(&mut self) -> Result<&'t str> {
        self.run("a name", |run| run.starts_with(is_name_start))
    }

    pub(super) fn plain_name(&mut self) -> Result<&'t str> {
        self.run("a name with no colon", is_plain_name)
    }

    pub(super) fn at_literal(&self) -> bool {
        self.rest.starts_with(['"', '\''])
    }

    pub(super) fn literal(&mut self) -> Result<&'t str> {
        if !self.at_literal() {
            return Err(self.expected("text in quotes"));
        }
        let (quote, rest) = self.rest.split_at(1);
        self.rest = rest;
        self.until(quote)
    }

    /// The text before the next `close`, which is skipped too.
    pub(super) fn until(&mut self, close: &str) -> Result<&'t str> {
        let missing = || malformed(format!("a closing `{close}` is missing in the `DOCTYPE`"));
        let (text, rest) = self.rest.split_once(close).ok_or_else(missing)?;
        self.rest = rest;
        Ok(text)
    }

    /// `SYSTEM "…"` or `PUBLIC "…" "…"`. Only a notation may leave out the last part.
    pub(super) fn external_id(&mut self, is_notation: bool) -> Result<()> {
        if self.eat("PUBLIC") {
            self.space()?;
            let is_allowed =
                |c: char| c.is_ascii_alphanumeric() || " \r\n-'()+,./:=?;!*#@$_%".contains(c);
            if !self.literal()?.chars().all(is_allowed) {
                return Err(malformed(
                    "a public identifier holds a character that it may not",
                ));
            }
            if is_notation && self.rest.trim_start_matches(is_space_char).starts_with('>') {
                return Ok(());
            }
        } else if !self.eat("SYSTEM") {
            return Err(self.expected("`SYSTEM` or `PUBLIC`"));
        }
        self.space()?;
        self.literal().map(drop)
    }

    /// The rest of `(a | b | c)`, after its first item. Tells whether there were more.
    pub(super) fn alternatives(&mut self, item: fn(&mut Self) -> Result<&'t str>) -> Result<bool> {
        let mut any = false;
        loop {
            self.skip_space();
            if !self.eat("|") {
                return self.expect(")").map(|()| any);
            }
            self.skip_space();
            item(self)?;
            any = true;
        }
    }

    /// Checks the syntax of an element's content model, which is not otherwise used.
    pub(super) fn content_model(&mut self) -> Result<()> {
        if self.eat("EMPTY") || self.eat("ANY") {
            return Ok(());
        }
        self.expect("(")?;
        self.skip_space();
        if self.eat("#PCDATA") {
            let has_names = self.alternatives(Self::name)?;
            return if self.eat("*") || !has_names {
                Ok(())
            } else {
                Err(self.expected("`*`"))
            };
        }
        // The separator of each open group, once it is known.
        let mut groups = vec![None];
        loop {
            while self.eat("(") {
                groups.push(None);
                self.skip_space();
            }
            self.name()?;
            loop {
                self.rest = self.rest.strip_prefix(['?', '*', '+']).unwrap_or(self.rest);
                let Some(separator) = groups.last_mut() else {
                    return Ok(());
                };
                self.skip_space();
                if !self.eat(")") {
                    let first = if self.rest.starts_with('|') { "|" } else { "," };
                    self.expect(separator.get_or_insert(first))?;
                    self.skip_space();
                    break;
                }
                groups.pop();
            }
        }
    }
}
