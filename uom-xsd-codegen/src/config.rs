//! The one set of options, which build scripts, the derive and the command all fill in.

use std::path::{Path, PathBuf};

use uom_xsd_runtime::Vocabulary;

use crate::plan::{Plan, bad_option};
use crate::schema::{self, Compiled, Reach, SchemaLimits, Sources};
use crate::units::{self, LintLevel, LintSetting, UnitSettings};
use crate::{Diagnostic, Error, ErrorKind, Generated, Severity, emit};

/// Generates bindings for a schema.
///
/// ```no_run
/// // build.rs
/// uom_xsd_codegen::Config::new()
///     .schema("xsd/obj_trajectory.xsd")
///     .root("trajectorys")
///     .build("witsml")?;
/// # Ok::<(), uom_xsd_codegen::Error>(())
/// ```
///
/// An option names a schema component as `local`, `prefix:local` or `{namespace}local`.
#[derive(Clone, Debug, Default, PartialEq)]
#[must_use]
pub struct Config {
    sources: Sources,
    units: UnitSettings,
    options: Options,
}

/// The options that shape the Rust code.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Options {
    pub roots: Vec<String>,
    pub renames: Vec<(String, String)>,
    pub derives: Vec<String>,
    pub polymorphic: Vec<String>,
    pub reuse: Vec<(String, String)>,
    pub runtime: Option<String>,
}

impl Config {
    /// No schema yet, and the default of every option.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a schema, with all that it includes and imports.
    pub fn schema(mut self, path: impl AsRef<Path>) -> Self {
        self.sources.schemas.push(path.as_ref().to_owned());
        self
    }

    /// Sets the OASIS XML catalog that maps remote locations to files.
    pub fn catalog(mut self, path: impl AsRef<Path>) -> Self {
        self.sources.catalog = Some(path.as_ref().to_owned());
        self
    }

    /// Makes every fault in the schema an error, even one that leaves its meaning clear.
    pub fn strict_schema(mut self, strict: bool) -> Self {
        self.sources.strict = strict;
        self
    }

    /// Replaces the default limits on the size of the schema.
    pub fn limits(mut self, limits: SchemaLimits) -> Self {
        self.sources.limits = limits;
        self
    }

    /// Adds a root element; only the types that the roots reach are kept. With none, every
    /// concrete global element is a root.
    pub fn root(mut self, element: impl Into<String>) -> Self {
        self.options.roots.push(element.into());
        self
    }

    /// Gives a Rust name to a type or element (`Type`), a field (`Type/child`, `Type/@attribute`)
    /// or a variant (`Type/value`).
    pub fn rename(mut self, from: impl Into<String>, to: impl Into<String>) -> Self {
        self.options.renames.push((from.into(), to.into()));
        self
    }

    /// Adds a derive to every generated type, by its path.
    pub fn derive(mut self, path: impl Into<String>) -> Self {
        self.options.derives.push(path.into());
        self
    }

    /// Makes elements of this concrete type an enum of all that `xsi:type` may put in its place.
    pub fn polymorphic(mut self, ty: impl Into<String>) -> Self {
        self.options.polymorphic.push(ty.into());
        self
    }

    /// Takes a namespace's types from the bindings at `path` (`crate::gml`, `::gml_crate`), which
    /// were generated from that namespace's schema alone, with default options.
    pub fn reuse(mut self, namespace: impl Into<String>, path: impl Into<String>) -> Self {
        self.options
            .reuse
            .push((namespace.into(), absolute(&path.into())));
        self
    }

    /// Sets the path of the `uom_xsd` crate, for a dependency that is renamed or re-exported.
    pub fn runtime(mut self, path: impl Into<String>) -> Self {
        self.options.runtime = Some(absolute(&path.into()));
        self
    }

    /// Adds an attribute that names a unit, besides `uom` and `UOM`.
    pub fn unit_attribute(mut self, name: impl Into<String>) -> Self {
        self.units.unit_attributes.push(name.into());
        self
    }

    /// Keeps a number (`name` or `parent/name`) from taking the unit of its parent.
    pub fn unitless(mut self, element: impl Into<String>) -> Self {
        self.units.excluded.push(element.into());
        self
    }

    /// Sets the dimension of a measure type or element (`name` or `parent/name`): by name
    /// (`Length`), by a unit that has it (`kg/m3`), or to `any`.
    pub fn dimension(mut self, component: impl Into<String>, dimension: impl Into<String>) -> Self {
        self.units
            .dimensions
            .push((component.into(), dimension.into()));
        self
    }

    /// Adds a vocabulary to try in place of UCUM, for the schema's unit symbols.
    pub fn vocabulary(mut self, vocabulary: Vocabulary) -> Self {
        self.units.vocabularies.push(vocabulary);
        self
    }

    /// Silences a lint: `name`, `all`, or `name@element` for one element or type.
    pub fn allow(self, lint: &str) -> Self {
        self.lint(lint, LintLevel::Allow)
    }

    /// Makes a lint a warning. It is named as for [`allow`](Self::allow).
    pub fn warn(self, lint: &str) -> Self {
        self.lint(lint, LintLevel::Warn)
    }

    /// Makes a lint an error. It is named as for [`allow`](Self::allow).
    pub fn deny(self, lint: &str) -> Self {
        self.lint(lint, LintLevel::Deny)
    }

    /// Makes it an error for a floating-point or decimal value to have no unit in reach.
    pub fn require_uom(mut self, require: bool) -> Self {
        self.units.require_uom = require;
        self
    }

    fn lint(mut self, lint: &str, level: LintLevel) -> Self {
        let (lint, element) = lint
            .split_once('@')
            .map_or((lint, None), |(lint, element)| {
                (lint, Some(element.to_owned()))
            });
        self.units.lints.push(LintSetting {
            lint: lint.to_owned(),
            element,
            level,
        });
        self
    }

    /// Generates the bindings into memory.
    pub fn generate(&self) -> Result<Generated, Error> {
        let (schema, mut warnings) = self.compile()?;
        // The user cannot mend a schema that they only import.
        let imported = schema
            .documents
            .iter()
            .filter(|document| document.reach > Reach::Included);
        let imported: Vec<&Path> = imported.map(|document| document.path.as_path()).collect();
        warnings.retain(|warning| warning.file().is_none_or(|file| !imported.contains(&file)));
        let generate = || {
            warnings.extend(self.lints(&schema)?);
            self.options.check_paths()?;
            Ok(emit::bindings(
                &Plan::new(&schema, &self.options)?,
                &schema,
                &self.options,
            ))
        };
        let code = { generate }()
            .map_err(|error: Error| error.with_files_read(schema.files_read.clone()))?;
        Ok(Generated::new(code, warnings, schema.files_read))
    }

    /// In a build script: generates the bindings for `uom_xsd::include_bindings!(name)`, prints
    /// the warnings, and has Cargo run the script again when any file that was read changes.
    pub fn build(&self, name: &str) -> Result<(), Error> {
        let Some(folder) = std::env::var_os("OUT_DIR") else {
            return Err(bad_option(
                "`OUT_DIR` is not set".to_owned(),
                "call `build` from build.rs, or use `generate`",
            ));
        };
        if name.is_empty() || name.contains(['/', '\\']) {
            return Err(bad_option(
                format!("`{name}` cannot name bindings"),
                "give a plain name, such as `witsml`",
            ));
        }
        let generated = self.generate()?;
        generated.tell_cargo();
        generated.write(PathBuf::from(folder).join(format!("{name}.rs")))
    }
}

/// For the derives and the command.
#[doc(hidden)]
impl Config {
    /// The checked schema with its unit rules, and the faults that are only warnings.
    pub fn compile(&self) -> Result<(Compiled, Vec<Diagnostic>), Error> {
        if self.sources.schemas.is_empty() {
            return Err(bad_option(
                "no schema is given".to_owned(),
                "name an XSD file with the `schema` option",
            ));
        }
        let (mut schema, warnings) = schema::compile(&self.sources)?;
        units::infer(&mut schema, &self.units)
            .map_err(|error| error.with_files_read(schema.files_read.clone()))?;
        Ok((schema, warnings))
    }

    /// The unit lints, which are an error if any is denied.
    pub fn lints(&self, schema: &Compiled) -> Result<Vec<Diagnostic>, Error> {
        let (denied, warnings): (Vec<_>, Vec<_>) = units::lint(schema, &self.units)
            .into_iter()
            .partition(|lint| lint.severity() == Severity::Error);
        if denied.is_empty() {
            Ok(warnings)
        } else {
            Err(Error::new(ErrorKind::Schema, denied))
        }
    }
}

impl Options {
    /// These go into the source as they are, so they must be paths and nothing more.
    fn check_paths(&self) -> Result<(), Error> {
        let is_segment = |segment: &str| {
            crate::plan::is_identifier(segment.trim_start_matches("r#")) || segment == "crate"
        };
        let mut paths = self
            .derives
            .iter()
            .chain(&self.runtime)
            .chain(self.reuse.iter().map(|(_, path)| path));
        match paths.find(|path| !path.trim_start_matches("::").split("::").all(is_segment)) {
            Some(path) => Err(bad_option(
                format!("`{path}` is not an absolute Rust path"),
                "write one such as `crate::gml` or `other_crate::Name`",
            )),
            None => Ok(()),
        }
    }
}

/// Generated code has modules of its own, where a path that starts with a crate's name could be shadowed.
fn absolute(path: &str) -> String {
    match path.starts_with("::") || path == "crate" || path.starts_with("crate::") {
        true => path.to_owned(),
        false => format!("::{path}"),
    }
}
