//! The caller's choices about units, for any number of documents.

use std::sync::Arc;

use uom_xsd_runtime::UnitOptions;

use crate::catalog::Catalog;

/// All that a reference may be resolved with, besides its document.
#[derive(Clone, Debug, Default)]
pub struct UnitContext {
    pub(crate) options: UnitOptions,
    pub(crate) catalog: Option<Arc<Catalog>>,
}

impl UnitContext {
    /// The catalog maps the documents that references lead into to files.
    pub fn new(options: UnitOptions, catalog: Option<Catalog>) -> Self {
        Self {
            options,
            catalog: catalog.map(Arc::new),
        }
    }

    /// The options.
    pub fn options(&self) -> &UnitOptions {
        &self.options
    }
}
