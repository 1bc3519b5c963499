//! Turns a schema's documentation into doc comments that are only ever text.

use uom_xsd_xml::bind::Source;
use uom_xsd_xml::grammar::NameId;

use super::{Emitter, line};
use crate::plan::{Field, Item, Key, Role};

const WIDTH: usize = 88;

/// A character that would end a comment, or that the compiler refuses in one.
fn is_unsafe(c: char) -> bool {
    c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// A name or value, as inline code.
pub(super) fn code(text: &str) -> String {
    match text.trim().is_empty() {
        true => "blank".to_owned(),
        false => format!(
            "`{}`",
            text.replace(|c| is_unsafe(c) || c == '`', "\u{fffd}")
        ),
    }
}

/// Writes paragraphs with all that Markdown would take for code, a link, a list or HTML escaped.
fn write_text(text: &str, level: usize, out: &mut String) {
    let mut current = String::new();
    let mut flush = |current: &mut String| {
        line!(out, level, "///{current}");
        current.clear();
    };
    let mut is_after_gap = false;
    for source in text.lines() {
        if source.trim().is_empty() {
            is_after_gap = true;
            continue;
        }
        if std::mem::take(&mut is_after_gap) && !current.is_empty() {
            flush(&mut current);
            flush(&mut current);
        }
        for word in source.split_whitespace() {
            if current.len() + word.len() > WIDTH && !current.is_empty() {
                flush(&mut current);
            }
            push_word(word, &mut current);
        }
    }
    flush(&mut current);
}

fn push_word(word: &str, line: &mut String) {
    let starts_line = line.is_empty();
    line.push(' ');
    if word
        .bytes()
        .all(|byte| byte.is_ascii_alphabetic() || byte == b',')
    {
        return line.push_str(word);
    }
    for (at, c) in word.char_indices().filter(|&(_, c)| !is_unsafe(c)) {
        let is_markup = match c {
            '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '>' | '&' | '~' | '|' => true,
            '#' | '+' | '-' | '=' => starts_line && at == 0,
            '.' | ')' => starts_line && word[..at].bytes().all(|byte| byte.is_ascii_digit()),
            ':' => word[at..].starts_with("://"),
            _ => false,
        };
        line.extend(is_markup.then_some('\\'));
        line.push(c);
    }
}

impl Emitter<'_> {
    /// The schema's text, or else ours.
    fn doc(&mut self, level: usize, text: &str, fallback: impl FnOnce() -> String) {
        if text.trim().is_empty() {
            line!(self.out, level, "/// {}", fallback());
        } else {
            write_text(text, level, self.out);
        }
    }

    pub(super) fn item_doc(&mut self, item: &Item) {
        let (schema, grammar) = (self.schema, &self.schema.grammar);
        let named =
            |name: Option<NameId>| name.map_or(String::new(), |name| code(grammar.local(name)));
        let (text, fallback): (&str, String) = match item.key {
            Key::AnyRoot => (
                "",
                "Any element that may be the root of a document.".to_owned(),
            ),
            Key::Record(ty) | Key::Enumeration(ty) | Key::Union(ty) => {
                let note = &schema.types[ty.index()];
                let of = if grammar[ty].name.is_none() {
                    "of "
                } else {
                    ""
                };
                (
                    &note.doc,
                    format!("The type {of}{}.", named(grammar[ty].name.or(note.name))),
                )
            }
            Key::Types(ty) => (
                "",
                format!(
                    "The types that `xsi:type` may put for {}.",
                    named(grammar[ty].name)
                ),
            ),
            Key::Elements(head) => (
                "",
                format!(
                    "The elements that may stand for {}.",
                    named(Some(grammar[head].name))
                ),
            ),
            Key::Root(element) => (
                &schema.elements[element.index()].doc,
                format!("The element {}.", named(Some(grammar[element].name))),
            ),
            Key::Choice { group, .. } => (
                &schema.groups[group.index()].doc,
                "A choice of children.".to_owned(),
            ),
            Key::Group { group, .. } => (
                &schema.groups[group.index()].doc,
                "Children that occur together.".to_owned(),
            ),
            Key::Mixed(_) => ("", "A part of mixed content.".to_owned()),
        };
        self.doc(1, text, || fallback);
    }

    pub(super) fn field_doc(&mut self, item: &Item, field: &Field) {
        let schema = self.schema;
        let text = match (&field.role, item.key) {
            // The members of a substitution group are documented by their types.
            (Role::Part(Source::Element(_)), Key::Elements(_) | Key::AnyRoot) => None,
            (Role::Part(Source::Element(element)), _) => {
                Some(&schema.elements[element.index()].doc)
            }
            (Role::Part(Source::Attribute(slot)), Key::Record(ty)) => schema
                .attributes
                .get(&ty)
                .and_then(|notes| notes.get(*slot as usize))
                .map(|note| &note.doc),
            (Role::Value(ty), _) => schema
                .grammar
                .ancestry(*ty)
                .find_map(|ty| schema.value_docs.get(&ty)?.get(&field.label)),
            _ => None,
        };
        self.doc(2, text.map_or("", String::as_str), || match field.role {
            Role::Part(Source::Element(_)) => format!("The element {}.", code(&field.label)),
            Role::Part(Source::Attribute(_)) => format!("The attribute {}.", code(&field.label)),
            Role::Part(Source::OtherAttributes) => {
                "Attributes that the type does not declare.".to_owned()
            }
            Role::Part(Source::Value) => "The element's value.".to_owned(),
            Role::Part(Source::Text) => "Text.".to_owned(),
            Role::Part(Source::Mixed) => "Text and children, in document order.".to_owned(),
            Role::Part(Source::Wildcard) => "Content that the schema leaves open.".to_owned(),
            Role::Part(Source::Group(_)) => "A group of children.".to_owned(),
            Role::Part(Source::Derived) => {
                "The type that `xsi:type` names, and what it adds.".to_owned()
            }
            Role::Type(_) | Role::Members(_) => format!("The type {}.", code(&field.label)),
            Role::Value(_) => format!("The value {}.", code(&field.label)),
            Role::Other => "A value that the schema does not list.".to_owned(),
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_becomes_text() {
        let mut out = String::new();
        write_text(
            "1. See [a](b) at http://x\n\n    ```\n<b>\u{202e}",
            0,
            &mut out,
        );
        assert_eq!(
            out,
            "/// 1\\. See \\[a\\](b) at http\\://x\n///\n/// \\`\\`\\` \\<b\\>\n"
        );
    }
}
