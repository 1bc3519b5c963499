//! What one pass over a document learns for the next.

use std::sync::Arc;

use uom_xsd_runtime::{Dictionary, Scope};

use super::UnitContext;
use super::ancestors::LateChildren;
use super::documents::Documents;
use crate::limits::Limits;

/// The definitions of a whole document.
#[derive(Clone, Default)]
pub struct Definitions {
    pub(super) dictionary: Dictionary,
    pub(super) late: LateChildren,
    /// The other documents that were opened, so that they are read only once.
    pub(super) documents: Option<Arc<Documents>>,
}

impl Definitions {
    /// Whether the document defines no unit.
    pub fn is_empty(&self) -> bool {
        self.dictionary.is_empty()
    }

    /// What references mean in the document.
    pub fn scope(&self, context: &UnitContext) -> Scope {
        let documents = (self.documents.clone())
            .unwrap_or_else(|| Arc::new(Documents::new(context, None, &Limits::new())));
        documents
            .scope(context)
            .with_definitions(self.dictionary.clone())
    }
}
