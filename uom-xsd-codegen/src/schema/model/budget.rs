//! One bound on all the work that can grow faster than the schema's text.

use std::cell::Cell;

use uom_xsd_xml::grammar::{AttributeUse, Facets};

use super::{AttributeOrigin, Model};
use crate::schema::load::Node;

/// The steps that are left; `None` once they have run out.
pub(super) struct Budget(Cell<Option<usize>>);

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

    /// Pays for comparing wildcards with names or with each other.
    pub fn spend_on_wildcards(&self, comparisons: usize, on: Node<'_>) -> Option<()> {
        self.spend(comparisons.saturating_mul(1 + self.widest_wildcard), on)
    }
}

/// The steps that copying a text takes.
fn text_cost(bytes: usize) -> usize {
    1 + bytes / 32
}

/// The steps that copying a type's facets takes.
pub(super) fn facets_cost(facets: &Facets) -> usize {
    let values = facets.enumeration.iter().map(|value| &value.text);
    let bounds = facets
        .lower
        .iter()
        .chain(&facets.upper)
        .map(|bound| &bound.text);
    let texts = values.chain(bounds).chain(facets.patterns.iter().flatten());
    texts.map(|text| text_cost(text.len())).sum()
}

/// The steps that copying an attribute takes, with its value and its documentation.
pub(super) fn attribute_cost(attribute: &AttributeUse, origin: AttributeOrigin<'_>) -> usize {
    let value = attribute
        .value
        .as_ref()
        .map_or(0, |value| value.literal.text.len());
    text_cost(value + origin.documentation_size)
}
