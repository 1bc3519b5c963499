//! `uom-xsd generate`: Rust bindings for a schema.

use std::path::PathBuf;

use uom_xsd_codegen::Config;

use crate::failure::{Failure, Status};
use crate::options::{LintOptions, SchemaOptions, pair_ending_in_name};
use crate::terminal::Terminal;

const EXAMPLES: &str = "\
Examples:
  uom-xsd generate --schema lease.xsd --output src/lease.rs
  uom-xsd generate --schema xsd/obj_trajectory.xsd --root trajectorys --output src/witsml.rs

Use the file as a module (`mod lease;`), or under `include!` in a module of any name.";

/// Write Rust bindings for a schema
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, mut_arg("schema", |schema| schema.required(true)))]
pub struct Generate {
    /// The file to write, which is replaced whole or not at all [default: standard output]
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Keep only the types that this element reaches [default: every global element]
    #[arg(long, value_name = "NAME")]
    root: Vec<String>,
    /// Give a Rust name to a type (`Type`), a field (`Type/child`) or a variant (`Type/value`)
    #[arg(long, value_name = "FROM=TO", value_parser = pair_ending_in_name)]
    rename: Vec<(String, String)>,
    /// Add a derive to every type, as in `serde::Serialize`
    #[arg(long, value_name = "PATH", value_delimiter = ',')]
    derive: Vec<String>,
    /// Make elements of this concrete type an enum of all that `xsi:type` may put in its place
    #[arg(long, value_name = "TYPE")]
    polymorphic: Vec<String>,
    /// Take a namespace's types from bindings elsewhere, such as `crate::gml`
    #[arg(long, value_name = "NAMESPACE=PATH", value_parser = pair_ending_in_name)]
    reuse: Vec<(String, String)>,
    /// The path of the `uom_xsd` crate, if it is renamed or re-exported
    #[arg(long, value_name = "PATH")]
    runtime: Option<String>,
    #[command(flatten)]
    schema: SchemaOptions,
    #[command(flatten)]
    lints: LintOptions,
}

impl Generate {
    pub fn run(&self, terminal: &mut Terminal) -> Result<Status, Failure> {
        let generated = self.config().generate()?;
        terminal.warn(generated.warnings());
        match self.output.as_ref().filter(|output| *output != "-") {
            Some(output) => generated.write(output)?,
            None => terminal.print(generated.code())?,
        }
        Ok(Status::Success)
    }

    fn config(&self) -> Config {
        let mut config = self.lints.apply(self.schema.config());
        config = self.root.iter().fold(config, Config::root);
        config = self
            .rename
            .iter()
            .fold(config, |config, (from, to)| config.rename(from, to));
        config = self.derive.iter().fold(config, Config::derive);
        config = self.polymorphic.iter().fold(config, Config::polymorphic);
        config = self.reuse.iter().fold(config, |config, (namespace, path)| {
            config.reuse(namespace, path)
        });
        self.runtime.iter().fold(config, Config::runtime)
    }
}
