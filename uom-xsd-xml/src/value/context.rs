//! What a value may need to know about the place where it stands.

use super::lexical::name::split_qname;
use crate::grammar::Literal;

/// The surroundings of a value, for `QName`, `NOTATION` and `ENTITY`.
pub trait Context {
    /// The namespace that a prefix is bound to. The empty prefix asks for the default namespace.
    fn resolve_prefix(&self, prefix: &str) -> Option<&str>;

    /// Whether the document declares an unparsed entity of this name.
    fn is_unparsed_entity(&self, name: &str) -> bool;
}

/// No document: no prefix is bound, and any name may be an entity.
#[derive(Clone, Copy, Debug, Default)]
pub struct NoContext;

impl Context for NoContext {
    fn resolve_prefix(&self, _: &str) -> Option<&str> {
        None
    }

    fn is_unparsed_entity(&self, _: &str) -> bool {
        true
    }
}

/// A schema's value brings its own prefixes.
impl Context for Literal {
    fn resolve_prefix(&self, prefix: &str) -> Option<&str> {
        let binding = self.prefixes.iter().find(|(bound, _)| bound == prefix);
        binding.map(|(_, uri)| uri.as_str())
    }

    fn is_unparsed_entity(&self, _: &str) -> bool {
        true
    }
}

/// The namespace and local part of a `QName`, unless it is malformed or its prefix is unbound.
pub(super) fn expand<'a>(text: &'a str, context: &'a dyn Context) -> Option<(&'a str, &'a str)> {
    let (prefix, local) = split_qname(text)?;
    let namespace = match prefix {
        "" => context.resolve_prefix("").unwrap_or(""),
        "xml" => "http://www.w3.org/XML/1998/namespace",
        _ => context.resolve_prefix(prefix)?,
    };
    Some((namespace, local))
}
