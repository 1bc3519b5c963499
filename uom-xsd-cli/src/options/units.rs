//! The options that say what unit references mean.

use std::path::Path;

use uom_xsd_runtime::{UnitOptions, Vocabulary};
use uom_xsd_xml::limits::Limits;
use uom_xsd_xml::units::dictionary_from_path;

use crate::failure::{Failure, Status};

#[derive(clap::Args)]
#[command(next_help_heading = "Units")]
pub struct UnitArguments {
    /// Load unit definitions: as the document at URI, or else as a list of symbols
    #[arg(long, value_name = "[URI=]FILE")]
    dictionary: Vec<String>,
    /// Read a misspelt or private unit as another, as in `feet=[ft_i]`
    #[arg(long, value_name = "SPELLING=REFERENCE", value_parser = super::pair)]
    alias: Vec<(String, String)>,
    /// A number that stands for "no value", such as -999.25. It is never converted
    #[arg(long, value_name = "NUMBER", allow_hyphen_values = true)]
    null_value: Vec<f64>,
}

impl UnitArguments {
    pub fn load(
        &self,
        vocabularies: &[Vocabulary],
        limits: &Limits,
    ) -> Result<UnitOptions, Failure> {
        let mut options = UnitOptions::new().vocabularies(vocabularies.iter().copied());
        let load = |file: &str| {
            dictionary_from_path(Path::new(file), limits)
                .map_err(|error| Failure::of_file(Status::Unusable, &error.in_file(file)))
        };
        for argument in &self.dictionary {
            options = match split_dictionary(argument) {
                Some((uri, file)) => options.dictionary_at(uri, load(file)?),
                None => options.dictionary(load(argument)?),
            };
        }
        for (spelling, reference) in &self.alias {
            options = options.alias(spelling, reference);
        }
        Ok(self
            .null_value
            .iter()
            .copied()
            .fold(options, UnitOptions::null_value))
    }
}

/// Both a URI and a path may hold `=`, so the file is the longest ending that exists.
fn split_dictionary(argument: &str) -> Option<(&str, &str)> {
    if Path::new(argument).exists() {
        return None;
    }
    let mut splits = argument
        .match_indices('=')
        .map(|(at, _)| (&argument[..at], &argument[at + 1..]));
    splits
        .find(|(_, file)| Path::new(file).exists())
        .or(argument.rsplit_once('='))
}
