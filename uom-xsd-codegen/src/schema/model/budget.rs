//! One bound on all the work that can grow faster than the schema's text.

use std::cell::Cell;

use super::Model;
use crate::schema::load::Node;

/// The steps that are left; `None` once they have run out.
pub(in crate::schema) struct Budget(Cell<Option<usize>>);

impl Budget {
    pub(super) fn new(steps: usize) -> Self {
        Self(Cell::new(Some(steps)))
    }
}

impl Model<'_> {
    /// Pays for work on a component: one step for each part that is copied or compared.
    /// `None` means stop; the first refusal is reported.
    pub fn spend(&self, steps: usize, on: Node<'_>) -> Option<()> {
        let left = self.budget.0.get()?.checked_sub(steps);
        self.budget.0.set(left);
        if left.is_none() {
            let limit = self.limits.work;
            self.report.error(
                on,
                format!("the schema takes more than {limit} steps to expand and check, at {on}"),
                "derive fewer types from the largest ones, or raise the schema limit `work`",
            );
        }
        left.map(drop)
    }

    /// Pays for a chain of bases, which later stages walk for each type. Such a step is cheap.
    pub(super) fn spend_on_ancestry(&self, depth: usize, on: Node<'_>) -> Option<()> {
        self.spend(depth / 16, on)
    }
}
