//! The options that say which schema to load, and what it means.

use std::path::PathBuf;

use uom_xsd_codegen::Diagnostic;
use uom_xsd_codegen::schema::{self, Compiled, Sources};
use uom_xsd_codegen::units::{self, LintLevel, LintSetting, UnitSettings};
use uom_xsd_runtime::Vocabulary;

use super::LimitOptions;
use crate::failure::Failure;

#[derive(clap::Args)]
#[command(next_help_heading = "Schema")]
pub struct SchemaOptions {
    /// An XML Schema file. Repeat it for several
    #[arg(long, value_name = "XSD")]
    pub schema: Vec<PathBuf>,
    /// An OASIS XML catalog that maps URLs to local files
    #[arg(long, value_name = "FILE")]
    pub catalog: Option<PathBuf>,
    /// Refuse a schema that breaks any rule of XSD, even if its meaning is clear
    #[arg(long)]
    strict_schema: bool,
    /// The lists of symbols to try in place of UCUM: ucum, posc, energistics, aixm, epsg
    #[arg(long, value_name = "NAME[,NAME]", value_delimiter = ',')]
    pub vocabulary: Vec<Vocabulary>,
    /// An attribute that names a unit, besides `uom` and `UOM`
    #[arg(long, value_name = "NAME")]
    unit_attribute: Vec<String>,
    /// An element that does not take the unit of its parent
    #[arg(long, value_name = "ELEMENT")]
    unitless: Vec<String>,
    /// Set the dimension of a measure type or element, as in `depth=Length`
    #[arg(long, value_name = "NAME=DIMENSION", value_parser = super::pair)]
    dimension: Vec<(String, String)>,
    #[command(flatten)]
    pub limits: LimitOptions,
}

#[derive(clap::Args, Default, PartialEq)]
#[command(next_help_heading = "Lints")]
pub struct LintOptions {
    /// Silence a lint, or `all`, for the schema or for one element
    #[arg(long, value_name = "LINT[=ELEMENT]")]
    allow: Vec<String>,
    /// Make it a warning. This wins over --allow
    #[arg(long, value_name = "LINT[=ELEMENT]")]
    warn: Vec<String>,
    /// Make it an error. This wins over --warn
    #[arg(long, value_name = "LINT[=ELEMENT]")]
    deny: Vec<String>,
    /// Refuse a schema that has numbers with no unit in reach
    #[arg(long)]
    require_uom: bool,
}

impl SchemaOptions {
    pub fn settings(&self, lints: &LintOptions) -> UnitSettings {
        let levels = [
            (&lints.allow, LintLevel::Allow),
            (&lints.warn, LintLevel::Warn),
            (&lints.deny, LintLevel::Deny),
        ];
        let mut settings = UnitSettings::default();
        for (names, level) in levels {
            for name in names {
                let (lint, element) = name
                    .split_once('=')
                    .map_or((name.as_str(), None), |(lint, element)| {
                        (lint, Some(element.to_owned()))
                    });
                settings.lints.push(LintSetting {
                    lint: lint.into(),
                    element,
                    level,
                });
            }
        }
        settings.unit_attributes = self.unit_attribute.clone();
        settings.excluded = self.unitless.clone();
        settings.dimensions = self.dimension.clone();
        settings.vocabularies = self.vocabulary.clone();
        settings.require_uom = lints.require_uom;
        settings
    }

    pub fn compile(&self, lints: &LintOptions) -> Result<(Compiled, Vec<Diagnostic>), Failure> {
        let sources = Sources {
            schemas: self.schema.clone(),
            catalog: self.catalog.clone(),
            strict: self.strict_schema,
            limits: self.limits.for_schemas(),
        };
        let (mut compiled, warnings) = schema::compile(&sources)?;
        units::infer(&mut compiled, &self.settings(lints))?;
        Ok((compiled, warnings))
    }
}
