//! Tags, escaping and indentation.

use super::namespaces::{Namespaces, XSI};
use crate::error::{Error, ErrorKind, quoted};
use crate::value::{QName, is_ncname};

/// An XML document being written into memory.
pub(super) struct Markup<'a> {
    pub namespaces: Namespaces<'a>,
    /// How many elements have been opened.
    pub elements: usize,
    /// The first thing that could not be written.
    pub error: Option<Error>,
    out: String,
    indent: Option<usize>,
    open: Vec<Open>,
    /// Whether the latest start tag still lacks its `>`.
    in_tag: bool,
    /// Where the root's namespace declarations go.
    declarations_at: usize,
}

struct Open {
    /// Where its name is in the output.
    name: std::ops::Range<usize>,
    /// Whether white space within it would be content.
    verbatim: bool,
    has_children: bool,
}

/// The name of an element or attribute.
#[derive(Clone, Copy)]
pub(super) struct Tag<'n> {
    pub uri: &'n str,
    /// The prefix that it was read with, if any.
    pub hint: &'n str,
    pub local: &'n str,
}

impl<'a> Markup<'a> {
    pub fn new(namespaces: Namespaces<'a>, indent: Option<usize>) -> Self {
        let out = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        Self {
            namespaces,
            elements: 0,
            error: None,
            out,
            indent,
            open: Vec::new(),
            in_tag: false,
            declarations_at: 0,
        }
    }

    pub fn depth(&self) -> usize {
        self.open.len()
    }

    #[cold]
    pub fn fail(&mut self, error: Error) {
        if self.error.is_none() {
            let local = |open: &Open| {
                self.out[open.name.clone()]
                    .rsplit(':')
                    .next()
                    .unwrap_or_default()
            };
            self.error =
                Some(error.with_path(self.open.iter().map(local).collect::<Vec<_>>().join("/")));
        }
    }

    /// Whether a name that came from the user is one. If not, it could smuggle in markup.
    pub fn accepts_name(&mut self, name: &str) -> bool {
        let is_name = is_ncname(name) && name != "xmlns";
        if !is_name {
            self.fail(Error::new(
                ErrorKind::Invalid,
                format!("{} is not an XML name", quoted(name)),
            ));
        }
        is_name
    }

    /// Starts an element, with the prefixes that its values need.
    pub fn open(&mut self, tag: Tag<'_>, verbatim: bool, bindings: &[(String, String)]) {
        self.end_start_tag();
        let (depth, in_verbatim) = (
            self.depth(),
            self.open.last().is_some_and(|parent| parent.verbatim),
        );
        if let Some(parent) = self.open.last_mut() {
            parent.has_children = true;
            if !in_verbatim {
                self.new_line();
            }
        }
        let mut declared: Vec<(&str, &str)> = Vec::new();
        let bindings = bindings
            .iter()
            .map(|(prefix, uri)| (prefix.as_str(), uri.as_str()));
        // An element in no namespace cannot stand under a default one.
        let undeclare = tag.uri.is_empty().then_some(("", ""));
        let own = self
            .namespaces
            .is_one_too_many(tag.uri)
            .then_some(("", tag.uri));
        for (prefix, uri) in undeclare.into_iter().chain(bindings).chain(own) {
            let is_new = declared.iter().all(|(other, _)| *other != prefix)
                && !(prefix.is_empty() && !uri.is_empty() && undeclare.is_some());
            if is_new
                && (prefix.is_empty() || self.accepts_name(prefix))
                && self.namespaces.bind(depth, prefix, uri)
            {
                declared.push((prefix, uri));
            }
        }
        self.out.push('<');
        let start = self.out.len();
        self.namespaces
            .write_name(tag.uri, tag.hint, tag.local, &mut self.out);
        self.open.push(Open {
            name: start..self.out.len(),
            verbatim: verbatim || in_verbatim,
            has_children: false,
        });
        if depth == 0 {
            self.declarations_at = self.out.len();
        }
        for (prefix, uri) in declared {
            self.declare(prefix, uri);
        }
        self.in_tag = true;
        self.elements += 1;
    }

    fn declare(&mut self, prefix: &str, uri: &str) {
        self.out.push_str(if prefix.is_empty() {
            " xmlns"
        } else {
            " xmlns:"
        });
        self.out.push_str(prefix);
        self.attribute_value(uri);
    }

    pub fn attribute(&mut self, tag: Tag<'_>, value: &str) {
        self.out.push(' ');
        self.namespaces
            .write_attribute_name(tag.uri, tag.hint, tag.local, &mut self.out);
        self.attribute_value(value);
    }

    fn attribute_value(&mut self, value: &str) {
        self.out.push_str("=\"");
        self.escape(value, true);
        self.out.push('"');
    }

    pub fn xsi(&mut self, local: &str, value: &str) {
        self.attribute(
            Tag {
                uri: XSI,
                hint: "",
                local,
            },
            value,
        );
    }

    pub fn xsi_type(&mut self, name: &QName) {
        let mut text = String::new();
        let hint = if name.namespace() == "http://www.w3.org/2001/XMLSchema" {
            "xs"
        } else {
            ""
        };
        self.namespaces
            .write_name(name.namespace(), hint, name.local(), &mut text);
        self.xsi("type", &text);
    }

    pub fn text(&mut self, text: &str) {
        if !text.is_empty() {
            self.end_start_tag();
            self.escape(text, false);
        }
    }

    pub fn close(&mut self) {
        let Some(open) = self.open.pop() else { return };
        self.namespaces.leave(self.open.len());
        if std::mem::take(&mut self.in_tag) {
            return self.out.push_str("/>");
        }
        if open.has_children && !open.verbatim {
            self.new_line();
        }
        self.out.push_str("</");
        self.out.extend_from_within(open.name);
        self.out.push('>');
    }

    /// The document, with the root's namespace declarations put in.
    pub fn finish(&mut self) -> String {
        let mut body = std::mem::take(&mut self.out);
        let declarations: Vec<(String, String)> = self
            .namespaces
            .declarations()
            .map(|(prefix, uri)| (prefix.to_owned(), uri.to_owned()))
            .collect();
        declarations
            .iter()
            .for_each(|(prefix, uri)| self.declare(prefix, uri));
        body.insert_str(self.declarations_at, &self.out);
        body + "\n"
    }

    #[inline]
    fn end_start_tag(&mut self) {
        if std::mem::take(&mut self.in_tag) {
            self.out.push('>');
        }
    }

    fn new_line(&mut self) {
        if let Some(indent) = self.indent {
            self.out.push('\n');
            self.out
                .extend(std::iter::repeat_n(' ', indent * self.open.len()));
        }
    }

    fn escape(&mut self, text: &str, in_attribute: bool) {
        let mut copied = 0;
        for (at, byte) in text.bytes().enumerate() {
            let reference = match byte {
                b'&' => "&amp;",
                b'<' => "&lt;",
                b'>' => "&gt;",
                b'\r' => "&#13;",
                b'"' if in_attribute => "&quot;",
                b'\t' if in_attribute => "&#9;",
                b'\n' if in_attribute => "&#10;",
                b'\t' | b'\n' => continue,
                0..0x20 => return self.refuse_character(text),
                0xef if text[at..].starts_with(['\u{fffe}', '\u{ffff}']) => {
                    return self.refuse_character(text);
                }
                _ => continue,
            };
            self.out.push_str(&text[copied..at]);
            self.out.push_str(reference);
            copied = at + 1;
        }
        self.out.push_str(&text[copied..]);
    }

    #[cold]
    fn refuse_character(&mut self, text: &str) {
        let error = Error::new(
            ErrorKind::Invalid,
            "the text has a control character, which XML 1.0 cannot hold",
        );
        self.fail(
            error
                .with_found(quoted(text))
                .with_help("remove it, or replace it with a space".to_owned()),
        );
    }
}
