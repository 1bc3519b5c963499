//! `--limit NAME=N`.

use uom_xsd_codegen::SchemaLimits;
use uom_xsd_xml::limits::Limits;

#[derive(clap::Args)]
pub struct LimitOptions {
    #[arg(long, value_name = "NAME=N", value_parser = parse, help = format!("Change a limit: {}", names()))]
    limit: Vec<(String, usize)>,
}

impl LimitOptions {
    pub fn for_documents(&self) -> Limits {
        let mut limits = Limits::new();
        for (name, value) in &self.limit {
            if let Some(limit) = limits.by_name(name) {
                *limit = *value;
            }
        }
        limits
    }

    pub fn for_schemas(&self) -> SchemaLimits {
        let mut limits = SchemaLimits::new();
        for (name, value) in &self.limit {
            if let Some(limit) = limits.by_name(name) {
                *limit = *value;
            }
        }
        limits
    }
}

fn all_names() -> Vec<&'static str> {
    [Limits::NAMES, SchemaLimits::NAMES].concat()
}

fn names() -> String {
    all_names().join(", ").replace('_', "-")
}

fn parse(text: &str) -> Result<(String, usize), String> {
    let (name, value) = super::pair(text)?;
    let name = name.replace('-', "_");
    if !all_names().contains(&name.as_str()) {
        return Err(format!("the limits are {}", names()));
    }
    match value.parse().map_err(|_| "a limit is a whole number")? {
        // `--require-units` judges by the problems that are listed.
        0 if name == "diagnostics" => Err("at least one diagnostic must be kept".into()),
        value => Ok((name, value)),
    }
}
