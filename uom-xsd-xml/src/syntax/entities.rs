//! References to characters and entities, and the bounds on expanding them.

use std::collections::HashMap;
use std::rc::Rc;

use super::chars::{is_char, is_name_start, name_length};
use super::{malformed, malformed_with_help};
use crate::error::{Error, Result, quoted};
use crate::limits::{Limits, exceeded};

/// Entities may add this many times the document's own size before the limit starts to count.
const FREE_AMPLIFICATION: u64 = 10;

pub(super) enum Entity {
    Internal(Rc<str>),
    External,
    Unparsed,
}

pub(super) enum Reference<'t> {
    Char(char),
    Entity(&'t str),
}

/// Reads the reference at the start of `text`, and its length. `None` if `text` ends first.
pub(super) fn reference(text: &str) -> Result<Option<(Reference<'_>, usize)>> {
    let numeric = text[1..].starts_with('#');
    let start = 1 + usize::from(numeric);
    let end = start + name_length(&text[start..]);
    let name = &text[start..end];
    let reference = match text.as_bytes().get(end) {
        None => return Ok(None),
        Some(b';') if numeric => Reference::Char(character(name)?),
        Some(b';') if name.starts_with(is_name_start) => Reference::Entity(name),
        Some(_) => return Err(bare_ampersand()),
    };
    Ok(Some((reference, end + 1)))
}

pub(super) fn bare_ampersand() -> Error {
    malformed_with_help(
        "`&` does not start a reference that ends in `;`",
        "write a literal `&` as `&amp;`",
    )
}

fn character(digits: &str) -> Result<char> {
    let code = match digits.strip_prefix('x') {
        Some(hex) => u32::from_str_radix(hex, 16),
        None => digits.parse(),
    };
    code.ok()
        .and_then(char::from_u32)
        .filter(|&c| is_char(c))
        .ok_or_else(|| {
            malformed(format!(
                "{} is not a character that XML allows",
                quoted(&format!("&#{digits};"))
            ))
        })
}

pub(super) fn predefined(name: &str) -> Option<char> {
    Some(match name {
        "lt" => '<',
        "gt" => '>',
        "amp" => '&',
        "apos" => '\'',
        "quot" => '"',
        _ => return None,
    })
}

/// The general entities of a document, and how much they have added to it.
pub(super) struct Entities {
    pub(super) declared: HashMap<String, Entity>,
    /// Whether the `DOCTYPE` has parts in other files, which may declare more.
    pub(super) incomplete: bool,
    /// How much of the document has been read.
    pub(super) document_size: u64,
    added: u64,
    limits: Limits,
}

impl Entities {
    pub(super) fn new(limits: &Limits) -> Self {
        Self {
            declared: HashMap::new(),
            incomplete: false,
            document_size: 0,
            added: 0,
            limits: limits.clone(),
        }
    }

    /// Accounts for text that the document does not spell out.
    pub(super) fn charge(&mut self, length: usize) -> Result<()> {
        self.added += length as u64;
        let limit = self.limits.entity_expansion;
        if self
            .added
            .saturating_sub(FREE_AMPLIFICATION * self.document_size)
            > limit as u64
        {
            let message =
                format!("entities and attribute defaults expand to more than {limit} bytes");
            return Err(exceeded("entity_expansion", message));
        }
        Ok(())
    }

    /// Checks that the entity `name` may be expanded inside those whose texts are `active`.
    pub(super) fn admit<'t>(
        &mut self,
        name: &str,
        text: &Rc<str>,
        mut active: impl ExactSizeIterator<Item = &'t Rc<str>>,
    ) -> Result<()> {
        let (depth, limit) = (active.len(), self.limits.entity_depth);
        if active.any(|outer| Rc::ptr_eq(outer, text)) {
            return Err(malformed(format!(
                "the entity {} refers to itself",
                quoted(name)
            )));
        }
        if depth >= limit {
            return Err(exceeded(
                "entity_depth",
                format!("entities nest more than {limit} deep"),
            ));
        }
        self.charge(text.len())
    }

    /// The replacement text of a general entity.
    pub(super) fn text_of(&self, name: &str) -> Result<Rc<str>> {
        let (problem, help) = match self.declared.get(name) {
            Some(Entity::Internal(text)) => return Ok(text.clone()),
            Some(Entity::External) => (
                "is external, and external entities are never loaded",
                "put its text in the document",
            ),
            Some(Entity::Unparsed) => (
                "is unparsed data, not text",
                "name it in an attribute instead",
            ),
            None if self.incomplete => (
                "is not declared in the document, and external DTDs are never loaded",
                "write the text itself, or declare the entity at the start of the `DOCTYPE`",
            ),
            None => (
                "is not declared",
                "XML predefines only `&lt;`, `&gt;`, `&amp;`, `&apos;` and `&quot;`: write the \
                 character itself, or its number, as in `&#176;`",
            ),
        };
        Err(malformed_with_help(
            format!("the entity {} {problem}", quoted(name)),
            help,
        ))
    }

    /// Appends an attribute's value with references expanded and white space made spaces.
    pub(super) fn normalise_value(&mut self, raw: &str, out: &mut String) -> Result<()> {
        let mut raw_at = 0;
        let mut active: Vec<(Rc<str>, usize)> = Vec::new();
        loop {
            let (text, at) = match active.last_mut() {
                Some((text, at)) => (&**text, at),
                None => (raw, &mut raw_at),
            };
            let entity = copy_to_entity(text, at, out)?.map(str::to_owned);
            if out.len() > self.limits.tag_size {
                return Err(tag_too_long(&self.limits));
            }
            match entity {
                Some(name) => {
                    let text = self.text_of(&name)?;
                    self.admit(&name, &text, active.iter().map(|(text, _)| text))?;
                    active.push((text, 0));
                }
                None if active.pop().is_none() => return Ok(()),
                None => {}
            }
        }
    }
}

/// Normalises `text` from `at` up to the next entity that must be looked up, and names that.
fn copy_to_entity<'t>(text: &'t str, at: &mut usize, out: &mut String) -> Result<Option<&'t str>> {
    while let Some(found) = text[*at..].find(['&', '<', '\t', '\n', '\r']) {
        out.push_str(&text[*at..*at + found]);
        *at += found;
        let (meaning, length) = match text.as_bytes()[*at] {
            b'&' => reference(&text[*at..])?.ok_or_else(bare_ampersand)?,
            b'<' => return Err(angle_in_value()),
            _ => (Reference::Char(' '), 1),
        };
        *at += length;
        match meaning {
            Reference::Char(c) => out.push(c),
            Reference::Entity(name) => match predefined(name) {
                Some(c) => out.push(c),
                None => return Ok(Some(name)),
            },
        }
    }
    out.push_str(&text[*at..]);
    Ok(None)
}

pub(super) fn angle_in_value() -> Error {
    malformed_with_help(
        "an attribute's value holds `<`",
        "write it as `&lt;`, or add the missing closing quote",
    )
}

pub(super) fn tag_too_long(limits: &Limits) -> Error {
    exceeded(
        "tag_size",
        format!("a tag is longer than {} bytes", limits.tag_size),
    )
}

pub(super) fn name_too_long(limits: &Limits) -> Error {
    exceeded(
        "name_size",
        format!("a name is longer than {} bytes", limits.name_size),
    )
}
