//! The result of generating, and the ways to hand it on.

use std::path::{Path, PathBuf};

use crate::{Diagnostic, Error, ErrorKind};

/// Bindings as Rust source, which works under `include!` inside a module of any name.
#[derive(Clone, Debug)]
pub struct Generated {
    code: String,
    warnings: Vec<Diagnostic>,
    files_read: Vec<PathBuf>,
}

impl Generated {
    /// A build script shows no more warnings than this.
    const SHOWN: usize = 10;

    pub(crate) fn new(code: String, warnings: Vec<Diagnostic>, files_read: Vec<PathBuf>) -> Self {
        Self {
            code,
            warnings,
            files_read,
        }
    }

    /// The source. The same schema and options always give the same bytes.
    pub fn code(&self) -> &str {
        &self.code
    }

    /// The lints and lesser faults of the schemas that were named, and of those they include.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Every schema and catalog that was read.
    pub fn files_read(&self) -> &[PathBuf] {
        &self.files_read
    }

    /// Writes the source to a file, whole or not at all. A file that has it already is left untouched.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        if path.is_file() && std::fs::read(path).is_ok_and(|old| old == self.code.as_bytes()) {
            return Ok(());
        }
        uom_xsd_xml::files::replace(path, self.code.as_bytes()).map_err(|error| {
            let diagnostic =
                Diagnostic::error(format!("cannot write the bindings: {error}")).in_file(path);
            Error::new(
                ErrorKind::Io,
                [diagnostic.with_help("check that its folder exists and is writable")],
            )
        })
    }

    pub(crate) fn tell_cargo(&self) {
        for file in &self.files_read {
            // A line end would start a directive of the file's choosing.
            println!(
                "cargo::rerun-if-changed={}",
                file.to_string_lossy().replace(['\n', '\r'], " ")
            );
        }
        for warning in self.warnings.iter().take(Self::SHOWN) {
            let text = warning.to_string();
            for line in text
                .trim_start_matches("warning")
                .trim_start_matches(": ")
                .lines()
            {
                println!("cargo::warning={line}");
            }
        }
        if self.warnings.len() > Self::SHOWN {
            let more = self.warnings.len() - Self::SHOWN;
            println!(
                "cargo::warning=and {more} more: `uom-xsd check --schema FILE` lists them all"
            );
        }
    }
}
