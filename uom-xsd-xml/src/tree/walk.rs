//! Everything that visits a whole tree. Nothing here recurses, so any depth is safe.

use std::fmt;

use super::element::Tag;
use super::{AnyElement, AnyNode, Builder};

/// One step of a walk through a tree.
#[derive(Clone, Copy, Debug)]
pub enum Step<'a> {
    /// An element begins.
    Open(&'a AnyElement),
    /// Text in the open element.
    Text(&'a str),
    /// The open element ends.
    Close,
}

impl AnyElement {
    /// The element and all in it, in document order.
    #[doc(hidden)]
    pub fn walk(&self) -> impl Iterator<Item = Step<'_>> {
        let mut open = vec![self.children.iter()];
        let rest = std::iter::from_fn(move || {
            Some(match open.last_mut()?.next() {
                Some(AnyNode::Text(text)) => Step::Text(text),
                Some(AnyNode::Element(child)) => {
                    open.push(child.children.iter());
                    Step::Open(child)
                }
                None => {
                    open.pop();
                    Step::Close
                }
            })
        });
        std::iter::once(Step::Open(self)).chain(rest)
    }
}

impl PartialEq for Tag {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
            && self.xsi_type == other.xsi_type
            && self.nil == other.nil
            && self.attributes.len() == other.attributes.len()
            && (self.attributes.iter()).all(|attribute| other.attributes.contains(attribute))
    }
}

impl PartialEq for AnyElement {
    fn eq(&self, other: &Self) -> bool {
        // Walks that agree step by step also end together.
        self.walk().zip(other.walk()).all(|steps| match steps {
            (Step::Open(left), Step::Open(right)) => left.tag == right.tag,
            (Step::Text(left), Step::Text(right)) => left == right,
            (Step::Close, Step::Close) => true,
            _ => false,
        })
    }
}

impl Clone for AnyElement {
    fn clone(&self) -> Self {
        let mut builder = Builder::default();
        let copy = self.walk().find_map(|step| {
            match step {
                Step::Open(element) => builder.open(Self {
                    tag: element.tag.clone(),
                    children: Vec::with_capacity(element.children.len()),
                }),
                Step::Text(text) => builder.push(AnyNode::Text(text.to_owned())),
                Step::Close => return builder.close(),
            }
            None
        });
        copy.unwrap_or_default()
    }
}

impl Drop for AnyElement {
    fn drop(&mut self) {
        let mut pending = std::mem::take(&mut self.children);
        while let Some(node) = pending.pop() {
            if let AnyNode::Element(mut child) = node {
                pending.append(&mut child.children);
            }
        }
    }
}

impl fmt::Debug for AnyElement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.walk().try_for_each(|step| match step {
            Step::Open(element) => {
                write!(f, "<{}", element.name())?;
                for attribute in element.attributes() {
                    write!(f, " {}={:?}", attribute.name(), attribute.value())?;
                }
                if let Some(name) = element.xsi_type() {
                    write!(f, " xsi:type=\"{name}\"")?;
                }
                f.write_str(if element.is_nil() { " nil>" } else { ">" })
            }
            Step::Text(text) => write!(f, "{text:?}"),
            Step::Close => f.write_str("</>"),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::value::QName;

    fn named(local: &str) -> AnyElement {
        AnyElement::new(QName::new("urn:example", local))
    }

    #[test]
    fn a_very_deep_tree_needs_no_stack() {
        let deep = (0..100_000).fold(named("a").with_text("x"), |inner, _| {
            named("a").with_child(inner)
        });
        assert!(deep.clone() == deep);
        assert_eq!(deep.text(), "x");
        assert!(format!("{deep:?}").ends_with("</></>"));
    }

    #[test]
    fn equality_ignores_prefixes_and_the_order_of_attributes() {
        let with = |first: &str, second: &str| {
            named("a")
                .with_attribute(QName::new("", first), first)
                .with_attribute(QName::new("", second), second)
        };
        assert_eq!(with("x", "y").with_prefix("p"), with("y", "x"));
        assert_ne!(with("x", "y"), with("x", "z"));
        assert_ne!(named("a"), named("a").with_child(named("b")));
        assert_ne!(named("a").with_text("1"), named("a").with_text("2"));
    }
}
