//! The `DOCTYPE`: its syntax is checked, and its entities and attribute defaults are kept.
//! Parts that lie in other files are never loaded.

mod cursor;

use std::collections::HashMap;
use std::rc::Rc;

use self::cursor::Cursor;
use super::entities::{Entities, Entity, Reference, bare_ampersand, reference};
use super::malformed;
use super::text::{check_target, double_hyphen};
use crate::error::{Error, Result, quoted};
use crate::limits::Limits;

/// The declared attributes of each element, by its name as spelt.
pub(super) type AttributeLists = HashMap<String, Rc<AttributeList>>;

#[derive(Clone, Default)]
pub(super) struct AttributeList {
    /// For each attribute, whether its type is other than `CDATA`, so that its spaces collapse.
    pub(super) is_tokenised: HashMap<String, bool>,
    pub(super) defaults: Vec<(String, String)>,
}

pub(super) fn collapse_spaces(value: &str) -> String {
    value
        .split(' ')
        .filter(|token| !token.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}

/// The length of the `DOCTYPE` that `text` starts with, if all of it is there.
pub(super) fn length(text: &str) -> Option<usize> {
    let (mut at, mut in_subset) = (1, false);
    loop {
        at += text[at..].find(['"', '\'', '<', '>', '[', ']'])?;
        let (open, close) = match &text.as_bytes()[at..] {
            [b'"', ..] => (1, "\""),
            [b'\'', ..] => (1, "'"),
            [b'<', b'!', b'-', b'-', ..] => (4, "-->"),
            [b'<', b'?', ..] => (2, "?>"),
            [b'>', ..] if !in_subset => return Some(at + 1),
            [bracket @ (b'[' | b']'), ..] => {
                in_subset = *bracket == b'[';
                (1, "")
            }
            _ => (1, ""),
        };
        at += open + text[at + open..].find(close)? + close.len();
    }
}

/// Reads a whole `DOCTYPE`. An error comes with its offset in `text`.
pub(super) fn read(
    text: &str,
    is_standalone: bool,
    entities: &mut Entities,
    limits: &Limits,
) -> Result<AttributeLists, (usize, Error)> {
    let mut cursor = Cursor { rest: text, limits };
    let mut reader = Reader {
        entities,
        parameters: HashMap::new(),
        lists: HashMap::new(),
        is_standalone,
        has_included: false,
        is_ignoring: false,
    };
    match reader.doctype(&mut cursor) {
        Ok(()) => Ok(reader.lists),
        Err(error) => Err((text.len() - cursor.rest.len(), error)),
    }
}

struct Reader<'e> {
    entities: &'e mut Entities,
    parameters: HashMap<String, Entity>,
    lists: AttributeLists,
    is_standalone: bool,
    /// Once a parameter entity has been used, an undeclared one is a matter of validity only.
    has_included: bool,
    /// Set after a parameter entity that was not read, since it could override what follows.
    is_ignoring: bool,
}

impl Reader<'_> {
    fn doctype(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        cursor.expect("<!DOCTYPE")?;
        cursor.space()?;
        cursor.name()?;
        if cursor.skip_space() && !cursor.rest.starts_with(['[', '>']) {
            cursor.external_id(false)?;
            cursor.skip_space();
            self.entities.incomplete = true;
        }
        if cursor.eat("[") {
            while let Some(name) = self.declarations(cursor)? {
                self.include(name, cursor.limits)?;
            }
            cursor.expect("]")?;
        }
        cursor.close()
    }

    /// Reads declarations up to the next reference to a parameter entity, and names that.
    fn declarations<'t>(&mut self, cursor: &mut Cursor<'t>) -> Result<Option<&'t str>> {
        loop {
            cursor.skip_space();
            if cursor.rest.is_empty() || cursor.rest.starts_with(']') {
                return Ok(None);
            }
            if cursor.eat("%") {
                let name = cursor.plain_name()?;
                return cursor.expect(";").map(|()| Some(name));
            }
            self.declaration(cursor)?;
        }
    }

    /// Reads the declarations in a parameter entity, and in those that it refers to.
    fn include(&mut self, name: &str, limits: &Limits) -> Result<()> {
        let mut active = Vec::new();
        self.enter(name, &mut active)?;
        while let Some((text, at)) = active.last_mut() {
            let text = text.clone();
            let mut cursor = Cursor {
                rest: &text[*at..],
                limits,
            };
            let inner = self.declarations(&mut cursor)?;
            *at = text.len() - cursor.rest.len();
            match inner {
                Some(name) => self.enter(name, &mut active)?,
                None if cursor.rest.is_empty() => drop(active.pop()),
                None => return Err(cursor.expected("a declaration")),
            }
        }
        Ok(())
    }

    fn enter(&mut self, name: &str, active: &mut Vec<(Rc<str>, usize)>) -> Result<()> {
        match self.parameters.get(name) {
            Some(Entity::Internal(text)) => {
                self.entities
                    .admit(name, text, active.iter().map(|(text, _)| text))?;
                active.push((text.clone(), 0));
                self.has_included = true;
            }
            None if self.is_standalone || !(self.entities.incomplete || self.has_included) => {
                return Err(malformed(format!(
                    "the parameter entity {} is not declared",
                    quoted(name)
                )));
            }
            _ => {
                self.entities.incomplete = true;
                self.is_ignoring = !self.is_standalone;
            }
        }
        Ok(())
    }

    fn declaration(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        if cursor.eat("<!--") {
            cursor.until("--")?;
            return if cursor.eat(">") {
                Ok(())
            } else {
                Err(double_hyphen())
            };
        }
        if cursor.eat("<?") {
            check_target(cursor.name()?, cursor.rest)?;
            return cursor.until("?>").map(drop);
        }
        if cursor.eat("<!ENTITY") {
            self.entity(cursor)?;
        } else if cursor.eat("<!ATTLIST") {
            cursor.space()?;
            let element = cursor.name()?;
            while cursor.skip_space() && !cursor.rest.starts_with('>') {
                self.attribute(element, cursor)?;
            }
        } else if cursor.eat("<!ELEMENT") {
            cursor.space()?;
            cursor.name()?;
            cursor.space()?;
            cursor.content_model()?;
        } else if cursor.eat("<!NOTATION") {
            cursor.space()?;
            cursor.plain_name()?;
            cursor.space()?;
            cursor.external_id(true)?;
        } else {
            return Err(cursor.expected("a declaration"));
        }
        cursor.close()
    }

    fn entity(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        cursor.space()?;
        let is_parameter = cursor.eat("%");
        if is_parameter {
            cursor.space()?;
        }
        let name = cursor.plain_name()?;
        cursor.space()?;
        let entity = if cursor.at_literal() {
            Entity::Internal(replacement_text(cursor.literal()?)?.into())
        } else {
            cursor.external_id(false)?;
            if cursor.skip_space() && !is_parameter && cursor.eat("NDATA") {
                cursor.space()?;
                cursor.plain_name()?;
                Entity::Unparsed
            } else {
                Entity::External
            }
        };
        if !self.is_ignoring {
            let table = if is_parameter {
                &mut self.parameters
            } else {
                &mut self.entities.declared
            };
            table.entry(name.to_owned()).or_insert(entity);
        }
        Ok(())
    }

    fn attribute(&mut self, element: &str, cursor: &mut Cursor<'_>) -> Result<()> {
        let name = cursor.name()?;
        cursor.space()?;
        let is_tokenised = attribute_type(cursor)?;
        cursor.space()?;
        let mut default = None;
        if !cursor.eat("#REQUIRED") && !cursor.eat("#IMPLIED") {
            if cursor.eat("#FIXED") {
                cursor.space()?;
            }
            default = Some(cursor.literal()?);
        }
        if self.is_ignoring {
            return Ok(());
        }
        let mut value = String::new();
        self.entities
            .normalise_value(default.unwrap_or_default(), &mut value)?;
        let list = Rc::make_mut(self.lists.entry(element.to_owned()).or_default());
        if !list.is_tokenised.contains_key(name) {
            list.is_tokenised.insert(name.to_owned(), is_tokenised);
            if default.is_some() {
                list.defaults.push((
                    name.to_owned(),
                    if is_tokenised {
                        collapse_spaces(&value)
                    } else {
                        value
                    },
                ));
            }
        }
        Ok(())
    }
}

/// Tells whether the type is other than `CDATA`.
fn attribute_type(cursor: &mut Cursor<'_>) -> Result<bool> {
    if cursor.eat("CDATA") {
        return Ok(false);
    }
    let keywords = [
        "IDREFS", "IDREF", "ID", "ENTITY", "ENTITIES", "NMTOKENS", "NMTOKEN",
    ];
    if !keywords.iter().any(|keyword| cursor.eat(keyword)) {
        let is_notation = cursor.eat("NOTATION");
        if is_notation {
            cursor.space()?;
        }
        if !cursor.eat("(") {
            return Err(cursor.expected("the attribute's type"));
        }
        let item = if is_notation {
            Cursor::plain_name
        } else {
            Cursor::name_token
        };
        cursor.skip_space();
        item(cursor)?;
        cursor.alternatives(item)?;
    }
    Ok(true)
}

/// An entity's value with character references expanded. Entities wait until it is used.
fn replacement_text(mut literal: &str) -> Result<String> {
    if literal.contains('%') {
        return Err(
            malformed("an entity's value holds `%`").with_help("write it as `&#37;`".to_owned())
        );
    }
    let mut text = String::new();
    while let Some(at) = literal.find('&') {
        let (meaning, length) = reference(&literal[at..])?.ok_or_else(bare_ampersand)?;
        text.push_str(&literal[..at]);
        match meaning {
            Reference::Char(c) => text.push(c),
            Reference::Entity(_) => text.push_str(&literal[at..at + length]),
        }
        literal = &literal[at + length..];
    }
    Ok(text + literal)
}
