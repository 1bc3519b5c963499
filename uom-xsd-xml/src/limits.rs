//! How much a document may ask of the reader.

use crate::error::{Error, ErrorKind};

macro_rules! limits {
    ($($(#[$doc:meta])* $name:ident = $default:expr;)*) => {
        /// Bounds on what a document may ask of the reader. Going past one is an error of the kind
        /// [`ErrorKind::Limit`]. Sizes are bytes of UTF-8.
        ///
        /// ```
        /// # use uom_xsd_xml::limits::Limits;
        /// let limits = Limits::new().depth(64).text_size(1 << 20);
        /// ```
        #[derive(Clone, Debug, PartialEq, Eq)]
        pub struct Limits {
            $(pub(crate) $name: usize,)*
        }

        impl Limits {
            /// The default limits, which lie well above what real documents need.
            pub const fn new() -> Self {
                Self { $($name: $default,)* }
            }

            $(
                $(#[$doc])*
                #[must_use]
                pub const fn $name(mut self, limit: usize) -> Self {
                    self.$name = limit;
                    self
                }
            )*

            /// The names of the limits, for the command line.
            #[doc(hidden)]
            pub const NAMES: &[&str] = &[$(stringify!($name)),*];

            /// The limit of that name, for the command line.
            #[doc(hidden)]
            pub fn by_name(&mut self, name: &str) -> Option<&mut usize> {
                match name {
                    $(stringify!($name) => Some(&mut self.$name),)*
                    _ => None,
                }
            }
        }
    };
}

limits! {
    /// How deep elements may nest: 256 by default.
    depth = 256;
    /// The size of a name or of a namespace's URI: 4 KiB by default.
    name_size = 4 << 10;
    /// The size of the text between two tags: 256 MiB by default.
    text_size = 256 << 20;
    /// The size of a tag with its attributes, or of the `DOCTYPE`: 16 MiB by default.
    tag_size = 16 << 20;
    /// The attributes of one element, namespace declarations included: 1,024 by default.
    attributes = 1024;
    /// The distinct namespaces that one document declares: 10,000 by default.
    namespaces = 10_000;
    /// How much text entities and a `DOCTYPE`'s attribute defaults may add, beyond ten times the
    /// size of the document up to that point: 8 MiB by default.
    entity_expansion = 8 << 20;
    /// How deep entities may refer to entities: 32 by default.
    entity_depth = 32;
    /// The steps from a unit reference to the definition that ends its chain: 64 by default.
    reference_chain = 64;
    /// The warnings and unresolved units that one read keeps: 1,000 by default.
    diagnostics = 1000;
}

impl Limits {
    /// The limit on diagnostics, for the command line.
    #[doc(hidden)]
    pub fn most_diagnostics(&self) -> usize {
        self.diagnostics
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}

/// The refusal for going past the limit called `name`.
#[cold]
pub(crate) fn exceeded(name: &str, message: String) -> Error {
    let option = name.replace('_', "-");
    Error::new(ErrorKind::Limit, message).with_help(format!(
        "if you trust the document, raise the limit: `Limits::{name}`, or `--limit {option}=N`"
    ))
}
