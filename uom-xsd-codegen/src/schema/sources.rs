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

/// How large a schema set may be. The defaults lie far above any published schema.
///
/// ```
/// let limits = uom_xsd_codegen::SchemaLimits::new().files(50_000).nesting(200);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SchemaLimits {
    pub(crate) files: usize,
    pub(crate) file_size: usize,
    pub(crate) nesting: usize,
    pub(crate) particles: usize,
    pub(crate) work: usize,
}

impl Default for SchemaLimits {
    fn default() -> Self {
        Self {
            files: 10_000,
            file_size: 64 << 20,
            nesting: 100,
            particles: 20_000,
            work: 5_000_000,
        }
    }
}

impl SchemaLimits {
    /// The default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// The most schema documents in a set. The default is 10,000.
    #[must_use]
    pub fn files(self, files: usize) -> Self {
        Self { files, ..self }
    }

    /// The most bytes in one schema document. The default is 64 MiB.
    #[must_use]
    pub fn file_size(self, file_size: usize) -> Self {
        Self { file_size, ..self }
    }

    /// How deep the elements of a schema document, the groups of a content model, and the members
    /// of a union may nest. The default is 100.
    #[must_use]
    pub fn nesting(self, nesting: usize) -> Self {
        Self { nesting, ..self }
    }

    /// The most particles (elements, wildcards and groups) in the content model of one type, with
    /// its base's and with every group reference written out. Occurrences are not multiplied.
    /// The default is 20,000.
    #[must_use]
    pub fn particles(self, particles: usize) -> Self {
        Self { particles, ..self }
    }

    /// The most steps that expanding and checking the whole set may take. A step is one
    /// attribute, particle or facet value that a type inherits, or one comparison of two of them.
    /// The default is 5,000,000.
    #[must_use]
    pub fn work(self, work: usize) -> Self {
        Self { work, ..self }
    }
}
