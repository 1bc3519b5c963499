//! Reads the text of a schema document into a [`Tree`].

use std::collections::BTreeMap;

use uom_xsd_xml::error::{Error, ErrorKind, Result};
use uom_xsd_xml::grammar::Whitespace;
use uom_xsd_xml::limits::Limits;
use uom_xsd_xml::syntax::{Source, Token, Tokenizer};
use uom_xsd_xml::value::normalise;

use super::tree::{NodeData, Scope, Tree, attribute_place};
use super::versioning::{self, ONLY_1_0, VERSIONING};
use super::{Attr, Tag};
use crate::schema::report::{Report, did_you_mean};
use crate::schema::{Place, XML, XSD};

/// Parses one document. The tree is empty if the text is not a well-formed schema.
pub(super) fn parse(text: &str, document: u32, depth_limit: usize, report: &Report) -> Tree {
    // The parser applies the schema's own limit on depth, and words its own refusal.
    let limits = Limits::new().depth(usize::MAX);
    let mut parser = Parser {
        tokenizer: Tokenizer::new(Source::Str(text), &limits),
        text,
        document,
        depth_limit,
        report,
        tree: Tree::default(),
        open: Vec::new(),
    };
    match parser.run() {
        Ok(()) => parser.tree,
        Err(error) => {
            report_malformed(&error, text, document, report);
            Tree::default()
        }
    }
}

/// Reports an error of the XML layer at its place.
pub(super) fn report_malformed(error: &Error, text: &str, document: u32, report: &Report) {
    let offset = offset_of(text, error.line().unwrap_or(1), error.column().unwrap_or(1)) as u32;
    let mut message = format!("cannot read the schema: {}", error.message());
    for (label, note) in [("found", error.found()), ("expected", error.expected())] {
        message.extend(note.map(|note| format!("; {label} {note}")));
    }
    let help = match error.kind() {
        // Its own help names a limit of the document reader, which a schema cannot raise.
        ErrorKind::Limit => "make that part of the file smaller",
        _ => error.help().unwrap_or("make the file well-formed XML"),
    };
    report.error(Place { document, offset }, message, help);
}

fn offset_of(text: &str, line: u64, column: u64) -> usize {
    let starts = text.match_indices('\n');
    let start = starts
        .take(line.saturating_sub(1) as usize)
        .last()
        .map_or(0, |(at, _)| at + 1);
    let before = text[start..]
        .chars()
        .take(column.saturating_sub(1) as usize);
    start + before.map(char::len_utf8).sum::<usize>()
}

struct Parser<'a> {
    tokenizer: Tokenizer<'a>,
    text: &'a str,
    document: u32,
    depth_limit: usize,
    report: &'a Report,
    tree: Tree,
    open: Vec<usize>,
}

impl Parser<'_> {
    fn run(&mut self) -> Result<()> {
        loop {
            match self.tokenizer.next()? {
                Token::Start => match self.tag() {
                    Some(tag) => self.start(tag)?,
                    None if self.open.is_empty() => return Ok(()),
                    None => self.skip(false)?,
                },
                Token::Text if !self.tokenizer.is_whitespace() => self.stray_text(),
                Token::Text => {}
                Token::End => self.close(),
                Token::Eof => return Ok(()),
            }
        }
    }

    fn place(&self) -> Place {
        Place {
            document: self.document,
            offset: self.tokenizer.offset() as u32,
        }
    }

    /// The element that starts here; `None` if it is to be left out.
    fn tag(&self) -> Option<Tag> {
        let local = self.tokenizer.local_name();
        let uri = self.tokenizer.uri(self.tokenizer.namespace());
        let tag = Tag::named(local).filter(|_| uri == XSD);
        if self.open.is_empty() {
            if tag != Some(Tag::Schema) {
                self.refuse_root(local);
            }
            return tag.filter(|&tag| tag == Tag::Schema);
        }
        if self.is_hidden() {
            return None;
        }
        if self.open.len() >= self.depth_limit {
            let message = format!(
                "the schema's elements nest more than {} deep",
                self.depth_limit
            );
            let help = "give the inner types names, or raise the schema limit `file_depth`";
            self.report.error(self.place(), message, help);
            return None;
        }
        if tag.is_none() {
            self.refuse_element(uri, local);
        }
        tag
    }

    fn is_hidden(&self) -> bool {
        (0..self.tokenizer.attribute_count()).any(|index| {
            let attribute = self.tokenizer.attribute(index);
            !attribute.prefix.is_empty()
                && self.tokenizer.uri(attribute.namespace) == VERSIONING
                && versioning::hides(attribute.local, attribute.value, &self.tokenizer)
        })
    }

    fn refuse_root(&self, local: &str) {
        let (message, help) = match local {
            "schema" => (
                "`schema` is not in the namespace of XML Schema".to_owned(),
                format!("bind its prefix to `{XSD}`"),
            ),
            _ => (
                format!("the file is not an XML Schema: its root element is `{local}`"),
                "name an XSD file, whose root element is `xs:schema`".to_owned(),
            ),
        };
        self.report.error(self.place(), message, help);
    }

    fn refuse_element(&self, uri: &str, local: &str) {
        let at = self.place();
        let parent = self.open.last().map(|&open| self.tree.nodes[open].tag);
        if uri == XSD && versioning::is_1_1_element(local) {
            let message = format!("`xs:{local}` belongs to XSD 1.1");
            self.report.error(at, message, ONLY_1_0);
        } else if parent == Some(Tag::Annotation) {
            let message = format!("`{local}` cannot stand directly in `xs:annotation`");
            let help = "wrap it in `xs:documentation` or `xs:appinfo`";
            self.report.flaw(at, message, help);
        } else if uri == XSD {
            let names = Tag::ALL.iter().map(|tag| tag.name());
            let help = did_you_mean(local, names).unwrap_or("remove it".into());
            let message = format!("XML Schema has no element `{local}`");
            self.report.error(at, message, help);
        } else {
            let message = format!("`{local}` is not in the namespace of XML Schema");
            let help = "give it the prefix of `xs:schema`, or move it into an `xs:appinfo`";
            self.report.error(at, message, help);
        }
    }

    fn start(&mut self, tag: Tag) -> Result<()> {
        let parent = self.open.last().copied();
        let mut scope = parent.and_then(|parent| self.tree.nodes[parent].scope);
        let mut bindings = BTreeMap::new();
        for (prefix, uri) in self.tokenizer.declared_prefixes() {
            bindings.insert(prefix.to_owned(), uri.to_owned());
        }
        if !bindings.is_empty() {
            let outer = scope.replace(self.tree.scopes.len());
            self.tree.scopes.push(Scope { outer, bindings });
        }

        let first_attribute = self.tree.attributes.len();
        for index in 0..self.tokenizer.attribute_count() {
            self.attribute(tag, index);
        }
        let offset = self.place().offset;
        let is_prose = matches!(tag, Tag::Documentation | Tag::AppInfo);
        let text_start = self.tree.strings.len();
        if is_prose {
            self.skip(tag == Tag::Documentation)?;
        }
        self.open.push(self.tree.nodes.len());
        self.tree.nodes.push(NodeData {
            tag,
            offset,
            parent: parent.unwrap_or(0),
            end: 0,
            scope,
            attributes: first_attribute..self.tree.attributes.len(),
            text: text_start..self.tree.strings.len(),
        });
        if is_prose {
            self.close();
        }
        Ok(())
    }

    fn close(&mut self) {
        if let Some(index) = self.open.pop() {
            self.tree.nodes[index].end = self.tree.nodes.len();
        }
    }

    fn attribute(&mut self, tag: Tag, index: usize) {
        let attribute = self.tokenizer.attribute(index);
        let name = match self.tokenizer.uri(attribute.namespace) {
            "" => Attr::named(attribute.local),
            XML if attribute.local == "lang" => Some(Attr::Lang),
            XSD => None,
            _ => return,
        };
        let Some(name) = name else {
            return self.refuse_attribute(tag, attribute.prefix, attribute.local);
        };
        let whitespace = match name {
            Attr::Value | Attr::Default | Attr::Fixed => Whitespace::Preserve,
            _ => Whitespace::Collapse,
        };
        let strings = &mut self.tree.strings;
        let start = strings.len();
        strings.push_str(&normalise(whitespace, attribute.value));
        self.tree.attributes.push((name, start..strings.len()));
    }

    fn refuse_attribute(&self, tag: Tag, prefix: &str, local: &str) {
        let colon = if prefix.is_empty() { "" } else { ":" };
        let name = format!("{prefix}{colon}{local}");
        let at = attribute_place(self.place(), self.text, &name);
        if versioning::is_1_1_attribute(local) {
            let message = format!("the attribute `{local}` belongs to XSD 1.1");
            return self.report.error(at, message, ONLY_1_0);
        }
        let help = did_you_mean(local, Attr::ALL.iter().map(|attribute| attribute.name()))
            .unwrap_or("remove it, or move it to a namespace of your own".into());
        let message = format!("{tag} has no attribute `{name}`");
        match tag {
            Tag::Annotation | Tag::Documentation | Tag::AppInfo => {
                self.report.flaw(at, message, help);
            }
            _ => self.report.error(at, message, help),
        }
    }

    fn stray_text(&self) {
        if let Some(&parent) = self.open.last() {
            let NodeData { tag, offset, .. } = self.tree.nodes[parent];
            let document = self.document;
            let help = "move it into an `xs:documentation` or a comment";
            let message = format!("{tag} cannot hold text");
            self.report.flaw(Place { document, offset }, message, help);
        }
    }

    /// Reads to the end of the current element.
    fn skip(&mut self, keep_text: bool) -> Result<()> {
        let mut depth = 1_usize;
        while depth > 0 {
            match self.tokenizer.next()? {
                Token::Start => depth += 1,
                Token::End => depth -= 1,
                Token::Text if keep_text => self.tree.strings.push_str(self.tokenizer.text()),
                Token::Text => {}
                Token::Eof => break,
            }
        }
        Ok(())
    }
}
