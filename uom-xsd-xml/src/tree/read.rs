//! From the reader's events to a tree.

use super::{AnyElement, AnyNode, Attribute};
use crate::error::{Error, ErrorKind, Result};
use crate::grammar::{Builtin, Grammar, TypeId, Variety};
use crate::units::UnitReader;
use crate::validate::{self, Event, Validator};
use crate::value::QName;

/// Reads the element whose `Start` or `Leaf` the reader has just given.
pub fn read(reader: &mut UnitReader<'_>, first: Event) -> Result<AnyElement> {
    let mut builder = Builder::default();
    let mut event = first;
    loop {
        builder.feed(reader.validator(), event);
        if matches!(event, Event::Leaf | Event::End) {
            if let Some(element) = builder.open.last_mut() {
                element.tag.measure = reader.measure();
            }
            if let Some(root) = builder.close() {
                return Ok(root);
            }
        }
        if event == Event::Eof {
            return Err(Error::new(
                ErrorKind::Malformed,
                "the document ends inside an element",
            ));
        }
        event = reader.next()?;
    }
}

/// The open elements of a tree that is being built.
#[derive(Default)]
pub(crate) struct Builder {
    open: Vec<AnyElement>,
    keeps_defaults: bool,
}

impl Builder {
    /// One that also keeps the attributes that the schema supplies.
    pub fn keeping_defaults() -> Self {
        Self {
            open: Vec::new(),
            keeps_defaults: true,
        }
    }

    pub fn is_open(&self) -> bool {
        !self.open.is_empty()
    }

    pub fn open(&mut self, element: AnyElement) {
        self.open.push(element);
    }

    pub fn push(&mut self, node: AnyNode) {
        if let Some(parent) = self.open.last_mut() {
            parent.children.push(node);
        }
    }

    /// Closes the innermost element, and gives it if it is the root.
    pub fn close(&mut self) -> Option<AnyElement> {
        let element = self.open.pop()?;
        if !self.is_open() {
            return Some(element);
        }
        self.push(AnyNode::Element(element));
        None
    }

    /// Adds what the event brings. Closing, after a `Leaf` too, is left to the caller.
    pub fn feed(&mut self, validator: &Validator<'_>, event: Event) {
        if matches!(event, Event::Start | Event::Leaf) {
            self.open(opening(validator, self.keeps_defaults));
        }
        let text = match event {
            Event::Leaf => validator
                .value()
                .map(|value| (value.text, Some(value.member))),
            Event::Text => Some((validator.text(), None)),
            _ => None,
        };
        if let (Some((text, member)), Some(element)) = (text, self.open.last_mut()) {
            bind_prefixes(&mut element.tag.bindings, validator, text, member);
            element.push_text(text);
        }
    }
}

/// The element that has just started, without its content.
pub(crate) fn opening(validator: &Validator<'_>, keeps_defaults: bool) -> AnyElement {
    let (namespace, local) = validator.name();
    let mut element = AnyElement::new(QName::new(namespace, local))
        .with_prefix(validator.prefix())
        .with_nil(validator.element().nil);
    element.tag.xsi_type = validator.xsi_type().map(|written| {
        let (prefix, local) = written.split_once(':').unwrap_or(("", written));
        match validator.resolve_prefix(prefix) {
            Some(namespace) => QName::new(namespace, local),
            None => QName::new("", written),
        }
    });
    let attributes = (0..validator.attribute_count()).map(|index| validator.attribute(index));
    for attribute in attributes.filter(|attribute| keeps_defaults || !attribute.defaulted) {
        bind_prefixes(
            &mut element.tag.bindings,
            validator,
            attribute.value,
            attribute.member,
        );
        let name = QName::new(attribute.namespace, attribute.local);
        let attribute = Attribute::new(name, attribute.value).with_prefix(attribute.prefix);
        element.tag.attributes.push(attribute);
    }
    element
}

impl Attribute {
    /// An attribute of the current element, to be kept apart from it.
    pub(crate) fn read(validator: &Validator<'_>, attribute: validate::Attribute<'_>) -> Self {
        let name = QName::new(attribute.namespace, attribute.local);
        let mut kept = Self::new(name, attribute.value).with_prefix(attribute.prefix);
        bind_prefixes(
            &mut kept.bindings,
            validator,
            attribute.value,
            attribute.member,
        );
        kept
    }

    /// Whether [`read`](Self::read) would make just this of an attribute.
    pub(crate) fn is_read_from(
        &self,
        validator: &Validator<'_>,
        found: validate::Attribute<'_>,
    ) -> bool {
        // An empty `String` points at no memory, which makes some systems' `memcmp` very slow.
        let same = |a: &str, b: &str| a.len() == b.len() && (a.is_empty() || a == b);
        let has_same_bindings = || {
            let mut bindings = Vec::new();
            bind_prefixes(&mut bindings, validator, found.value, found.member);
            bindings == self.bindings
        };
        same(self.value(), found.value)
            && same(self.name().local(), found.local)
            && same(self.name().namespace(), found.namespace)
            && same(self.prefix(), found.prefix)
            && has_same_bindings()
    }
}

/// Keeps the binding of whatever looks like a prefix in a value, which may be a `QName` or a path.
fn bind_prefixes(
    bindings: &mut Vec<(String, String)>,
    validator: &Validator<'_>,
    value: &str,
    member: Option<TypeId>,
) {
    let typed = validator.schema().zip(member);
    let may_be_name = typed.is_some_and(|(schema, ty)| holds_names(schema.grammar(), ty));
    if !may_be_name && !value.bytes().any(|byte| byte == b':') {
        return;
    }
    let is_in_name = |c: char| c.is_alphanumeric() || matches!(c, '_' | '-' | '.');
    let written = (value.rsplit(':').skip(1))
        .filter_map(|before| before.rsplit(|c| !is_in_name(c)).next())
        .filter(|prefix| !matches!(*prefix, "" | "xml" | "xmlns"));
    let needs_default = may_be_name && value.split(' ').any(|name| !name.contains(':'));
    for prefix in written.chain(needs_default.then_some("")) {
        if let Some(namespace) = validator.resolve_prefix(prefix)
            && bindings.iter().all(|(bound, _)| bound != prefix)
        {
            bindings.push((prefix.to_owned(), namespace.to_owned()));
        }
    }
}

fn holds_names(grammar: &Grammar, ty: TypeId) -> bool {
    let variety = |ty| grammar.simple(ty).map(|simple| &simple.variety);
    let item = match variety(ty) {
        Some(Variety::List(item)) => variety(*item),
        other => other,
    };
    matches!(
        item,
        Some(Variety::Atomic(Builtin::QName | Builtin::Notation))
    )
}
