//! The options that concern units.

use uom_xsd_runtime::Vocabulary;

/// The options that concern units. An element is named as `name` or `parent/name`, where the
/// parent is an element or a type; any name may have the schema's prefix.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct UnitSettings {
    /// Attributes that name a unit, besides `uom` and `UOM`.
    pub unit_attributes: Vec<String>,
    /// Elements that do not take the unit of their parent.
    pub excluded: Vec<String>,
    /// Types or elements, each with the name of a dimension or the symbol of a unit that has it.
    /// `any` takes the dimension off a type.
    pub dimensions: Vec<(String, String)>,
    /// The vocabularies that replace UCUM, in the order to try them.
    pub vocabularies: Vec<Vocabulary>,
    /// The levels of lints. One for an element wins over one for the schema, and otherwise the
    /// later wins.
    pub lints: Vec<LintSetting>,
    /// Deny numbers that have no unit in reach.
    pub require_uom: bool,
}

/// The level of one lint.
#[derive(Clone, Debug, PartialEq)]
pub struct LintSetting {
    /// The lint's name, or `all`.
    pub lint: String,
    /// The element or type that it is for; `None` for the whole schema.
    pub element: Option<String>,
    /// What becomes of a finding.
    pub level: LintLevel,
}

/// What becomes of a lint's finding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LintLevel {
    /// Nothing.
    Allow,
    /// A warning.
    Warn,
    /// An error.
    Deny,
}

impl UnitSettings {
    pub(super) fn is_unit_attribute(&self, local: &str) -> bool {
        matches!(local, "uom" | "UOM") || self.unit_attributes.iter().any(|name| name == local)
    }
}
