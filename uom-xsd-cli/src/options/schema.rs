//! The options that say which schema to load, and what it means.

use std::path::PathBuf;

use uom_xsd_codegen::Config;
use uom_xsd_runtime::Vocabulary;

use super::LimitOptions;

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
    #[arg(long, value_name = "LINT[@ELEMENT]")]
    allow: Vec<String>,
    /// Make it a warning. This wins over --allow
    #[arg(long, value_name = "LINT[@ELEMENT]")]
    warn: Vec<String>,
    /// Make it an error. This wins over --warn
    #[arg(long, value_name = "LINT[@ELEMENT]")]
    deny: Vec<String>,
    /// Refuse a schema that has numbers with no unit in reach
    #[arg(long)]
    require_uom: bool,
}

impl SchemaOptions {
    pub fn config(&self) -> Config {
        let mut config = Config::new()
            .strict_schema(self.strict_schema)
            .limits(self.limits.for_schemas());
        config = self.schema.iter().fold(config, Config::schema);
        config = self.catalog.iter().fold(config, Config::catalog);
        config = self
            .vocabulary
            .iter()
            .copied()
            .fold(config, Config::vocabulary);
        config = self
            .unit_attribute
            .iter()
            .fold(config, Config::unit_attribute);
        config = self.unitless.iter().fold(config, Config::unitless);
        self.dimension
            .iter()
            .fold(config, |config, (name, dimension)| {
                config.dimension(name, dimension)
            })
    }
}

impl LintOptions {
    pub fn apply(&self, mut config: Config) -> Config {
        config = self
            .allow
            .iter()
            .map(String::as_str)
            .fold(config, Config::allow);
        config = self
            .warn
            .iter()
            .map(String::as_str)
            .fold(config, Config::warn);
        config = self
            .deny
            .iter()
            .map(String::as_str)
            .fold(config, Config::deny);
        config.require_uom(self.require_uom)
    }
}
