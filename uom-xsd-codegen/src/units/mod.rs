//! What a schema says about units: the rule of each type, and the lints.

mod dimensions;
mod infer;
mod lint;
mod query;
mod roles;
mod selector;
mod settings;
mod symbols;
mod values;

pub use infer::infer;
pub use lint::{LINTS, lint};
pub use settings::{LintLevel, LintSetting, UnitSettings};
