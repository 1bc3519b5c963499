//! The rules that a schema must keep, where building the model does not already depend on them.

mod attribution;
mod declarations;
mod lexical;
mod particle_restriction;
mod restriction;
mod shapes;
mod structure;

use std::collections::BTreeSet;
use std::rc::Rc;

use super::load::SchemaSet;
use super::model::Model;
use super::report::Report;

/// Checks each file by itself. If no error comes of it, the model can rely on the files' shape.
pub(super) fn documents(set: &SchemaSet, report: &Report) {
    let mut seen = BTreeSet::new();
    for document in &set.documents {
        if let Some(root) = document
            .root()
            .filter(|_| seen.insert(Rc::as_ptr(&document.tree)))
        {
            structure::check_document(root, report);
        }
    }
}

/// Checks the constraints on components.
pub(super) fn components(model: &Model<'_>) {
    declarations::check(model);
    attribution::check(model);
    restriction::check(model);
}
