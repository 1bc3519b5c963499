//! What to compile, and within which limits.

use std::path::PathBuf;

/// The files of a schema set, and how to treat them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Sources {
    /// The entry schemas.
    pub schemas: Vec<PathBuf>,
    /// An OASIS XML catalog that maps locations and namespaces to files.
    pub catalog: Option<PathBuf>,
    /// Whether a fault that leaves the meaning clear is an error too.
    pub strict: bool,
    /// How much the set may ask of the engine.
    pub limits: SchemaLimits,
}

macro_rules! limits {
    ($($(#[$doc:meta])* $name:ident = $default:expr;)*) => {
        /// How large a schema set may be. The defaults lie far above what published schemas need.
        ///
        /// ```
        /// let limits = uom_xsd_codegen::SchemaLimits::new().files(50_000).nesting(200);
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub struct SchemaLimits {
            $(pub(super) $name: usize,)*
        }

        impl SchemaLimits {
            /// The default limits.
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

            /// The name of each limit.
            #[doc(hidden)]
            pub const NAMES: &[&str] = &[$(stringify!($name),)*];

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
    /// The documents of a schema set: 10,000 by default.
    files = 10_000;
    /// The bytes of one schema document: 64 MiB by default.
    file_size = 64 << 20;
    /// How deep XSD's elements may nest in one document: 512 by default.
    file_depth = 512;
    /// How deep the groups of a content model, or the members of a union, may nest through
    /// references: 100 by default. Each level takes stack, so raise it with care.
    nesting = 100;
    /// The elements, wildcards and groups in the content model of one type, with its base's and
    /// with every group reference written out: 20,000 by default. Occurrences are not multiplied.
    particles = 20_000;
    /// The steps that expanding and checking the whole set may take: 5,000,000 by default. A step
    /// copies one inherited attribute, particle or facet value, or compares two of them.
    work = 5_000_000;
}

impl Default for SchemaLimits {
    fn default() -> Self {
        Self::new()
    }
}
