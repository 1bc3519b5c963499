//! [`QName`].

use std::fmt;

use crate::value::context::{Context, expand};
use crate::value::trim;

/// An `xs:QName` or `xs:NOTATION`: a local name in a namespace. The writer chooses the prefix.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct QName {
    namespace: String,
    local: String,
}

impl QName {
    /// A name in a namespace, whose URI is empty for none.
    pub fn new(namespace: impl Into<String>, local: impl Into<String>) -> Self {
        Self {
            namespace: namespace.into(),
            local: local.into(),
        }
    }

    /// The name that `prefix:local` stands for, unless it is malformed or its prefix is unbound.
    #[doc(hidden)]
    pub fn resolve(text: &str, context: &dyn Context) -> Option<Self> {
        expand(trim(text), context).map(|(namespace, local)| Self::new(namespace, local))
    }

    /// The namespace's URI; empty for none.
    pub fn namespace(&self) -> &str {
        &self.namespace
    }

    /// The local part.
    pub fn local(&self) -> &str {
        &self.local
    }
}

/// `{namespace}local`, or `local` alone if it has no namespace.
impl fmt::Display for QName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.namespace.is_empty() {
            write!(f, "{{{}}}", self.namespace)?;
        }
        f.write_str(&self.local)
    }
}
