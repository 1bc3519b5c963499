//! Lints: where a schema departs from the recommendations on units.

mod angles;
mod definitions;
mod numbers;
mod symbols;

use std::collections::BTreeSet;

use uom_xsd_xml::grammar::{ElementId, Grammar, TypeId};
use uom_xsd_xml::value::nearest;

use super::selector::{Selected, select};
use super::{LintLevel, UnitSettings};
use crate::diagnostic::{Diagnostic, Severity};
use crate::schema::{Compiled, Place, Reach};

const UNITLESS_NUMBER: &str = "unitless_number";
const UNIT_NAME: &str = "unit_name";
const OPTIONAL_UOM: &str = "optional_uom";
const UNKNOWN_SYMBOL: &str = "unknown_symbol";
const MIXED_DIMENSIONS: &str = "mixed_dimensions";
const INCOMPLETE_DEFINITION: &str = "incomplete_definition";
const DMS_ONLY: &str = "dms_only";
const BOTH_DMS_VARIANTS: &str = "both_dms_variants";

/// The name of every lint.
pub const LINTS: &[&str] = &[
    UNITLESS_NUMBER,
    UNIT_NAME,
    OPTIONAL_UOM,
    UNKNOWN_SYMBOL,
    MIXED_DIMENSIONS,
    INCOMPLETE_DEFINITION,
    DMS_ONLY,
    BOTH_DMS_VARIANTS,
];

/// How many warnings of one lint are shown, unless its level is set.
const MOST_WARNINGS: usize = 10;

/// The hosts in the namespaces of standards, whose users cannot mend them.
const PUBLISHERS: &[&str] = &[
    "www.opengis.net",
    "www.isotc211.org",
    "standards.iso.org",
    "www.w3.org",
    "www.witsml.org",
    "www.prodml.org",
    "www.resqml.org",
    "www.energistics.org",
    "www.aixm.aero",
    "icao.int",
    "def.wmo.int",
    "inspire.ec.europa.eu",
];

/// The findings in the user's own schemas, in the order of the source. Those that are denied are
/// errors. The unit rules must be in place.
pub fn lint(compiled: &Compiled, settings: &UnitSettings) -> Vec<Diagnostic> {
    let mut linter = Linter::new(compiled, settings);
    if (0..compiled.documents.len()).any(|document| linter.covers(document)) {
        numbers::check(&mut linter);
        symbols::check(&mut linter);
        definitions::check(&mut linter);
        angles::check(&mut linter);
    }
    linter.finish()
}

/// The faults of the options that set levels.
pub(super) fn check_settings(grammar: &Grammar, settings: &UnitSettings) -> Vec<Diagnostic> {
    let mut errors = Vec::new();
    for setting in &settings.lints {
        let name = setting.lint.replace('-', "_");
        if name != "all" && !LINTS.contains(&name.as_str()) {
            let help = match nearest(&name, LINTS.iter().copied()) {
                Some(near) => format!("did you mean `{near}`?"),
                None => format!("the lints are `{}`", LINTS.join("`, `")),
            };
            let message = format!("there is no lint called `{}`", setting.lint);
            errors.push(Diagnostic::error(message).with_help(help));
        }
        let selector = setting.element.as_deref();
        errors.extend(selector.and_then(|name| select(grammar, name, "a lint's level").err()));
    }
    errors
}

/// What a finding is about.
#[derive(Clone, Copy)]
enum Subject {
    Element(ElementId),
    Type(TypeId),
}

struct Finding {
    lint: &'static str,
    place: Place,
    /// `None` if no option sets it.
    level: Option<LintLevel>,
    message: String,
    help: String,
}

struct Linter<'a> {
    compiled: &'a Compiled,
    grammar: &'a Grammar,
    settings: &'a UnitSettings,
    /// For each of the settings' levels, what it is for, if not the whole schema.
    scopes: Vec<Option<Selected>>,
    findings: Vec<Finding>,
}

impl<'a> Linter<'a> {
    fn new(compiled: &'a Compiled, settings: &'a UnitSettings) -> Self {
        let grammar = &compiled.grammar;
        let scope = |name: &String| select(grammar, name, "").unwrap_or_default();
        let levels = settings.lints.iter();
        Self {
            compiled,
            grammar,
            settings,
            scopes: levels
                .map(|setting| setting.element.as_ref().map(scope))
                .collect(),
            findings: Vec::new(),
        }
    }

    fn is_published(&self, document: usize) -> bool {
        let uri = &self.grammar[self.compiled.documents[document].namespace].uri;
        (uri.split('/').nth(2)).is_some_and(|host| PUBLISHERS.contains(&host))
    }

    /// Whether any lint may have something to say about the document.
    fn covers(&self, document: usize) -> bool {
        let is_asked = self.settings.require_uom || !self.settings.lints.is_empty();
        self.compiled.documents[document].reach <= Reach::Included
            && (is_asked || !self.is_published(document))
    }

    fn is_covered(&self, place: Option<Place>) -> bool {
        place.is_some_and(|place| self.covers(place.document as usize))
    }

    fn place(&self, subject: Subject) -> Option<Place> {
        match subject {
            Subject::Element(element) => self.compiled.elements[element.index()].place,
            Subject::Type(ty) => self.compiled.types[ty.index()].place,
        }
    }

    fn attribute_place(&self, ty: TypeId, index: usize) -> Option<Place> {
        self.compiled.attributes.get(&ty)?.get(index)?.place
    }

    /// The name of an element or type, or of what an anonymous type stands in.
    fn name(&self, subject: Subject) -> &'a str {
        let name = match subject {
            Subject::Element(element) => Some(self.grammar[element].name),
            Subject::Type(ty) => self.grammar[ty]
                .name
                .or(self.compiled.types[ty.index()].name),
        };
        name.map_or("", |name| self.grammar.local(name))
    }

    /// The level that the options set. An element and its type stand for each other.
    fn level(&self, lint: &str, subject: Subject) -> Option<LintLevel> {
        let type_of = |element: &ElementId| self.grammar[*element].ty;
        let holds = |selected: &Selected| match subject {
            Subject::Element(element) => {
                selected.elements.contains(&element) || selected.types.contains(&type_of(&element))
            }
            Subject::Type(ty) => {
                selected.types.contains(&ty) || selected.elements.iter().any(|e| type_of(e) == ty)
            }
        };
        let applicable = (self.settings.lints.iter().zip(&self.scopes))
            .filter(|(setting, _)| setting.lint == "all" || setting.lint.replace('-', "_") == lint);
        let narrow = (applicable.clone()).rfind(|(_, scope)| scope.as_ref().is_some_and(holds));
        if narrow.is_none() && lint == UNITLESS_NUMBER && self.settings.require_uom {
            return Some(LintLevel::Deny);
        }
        let (setting, _) =
            narrow.or_else(|| applicable.clone().rfind(|(_, scope)| scope.is_none()))?;
        Some(setting.level)
    }

    fn report(
        &mut self,
        lint: &'static str,
        (subject, place): (Subject, Option<Place>),
        message: String,
        help: impl Into<String>,
    ) {
        let Some(place) = place.filter(|_| self.is_covered(place)) else {
            return;
        };
        let level = self.level(lint, subject);
        if level == Some(LintLevel::Allow)
            || level.is_none() && self.is_published(place.document as usize)
        {
            return;
        }
        self.findings.push(Finding {
            lint,
            place,
            level,
            message,
            help: help.into(),
        });
    }

    /// Where a finding about the subject itself points.
    fn at(&self, subject: Subject) -> (Subject, Option<Place>) {
        (subject, self.place(subject))
    }

    fn finish(mut self) -> Vec<Diagnostic> {
        // What a base type declares is found again in each type derived from it.
        let mut seen = BTreeSet::new();
        self.findings
            .sort_by_key(|finding| (finding.place, finding.level != Some(LintLevel::Deny)));
        self.findings
            .retain(|finding| seen.insert((finding.place, finding.lint)));

        let mut unasked = vec![0; LINTS.len()];
        let mut diagnostics = Vec::new();
        for finding in self.findings {
            if finding.level.is_none() {
                let count = &mut unasked[LINTS
                    .iter()
                    .position(|lint| *lint == finding.lint)
                    .unwrap_or(0)];
                *count += 1;
                if *count > MOST_WARNINGS {
                    continue;
                }
            }
            let severity = match finding.level {
                Some(LintLevel::Deny) => Severity::Error,
                _ => Severity::Warning,
            };
            let diagnostic = self
                .compiled
                .diagnostic(finding.place, severity, finding.message);
            diagnostics.push(diagnostic.with_help(finding.help).with_lint(finding.lint));
        }
        for (lint, count) in LINTS
            .iter()
            .zip(unasked)
            .filter(|&(_, count)| count > MOST_WARNINGS)
        {
            let message = format!("{} more of this lint are not shown", count - MOST_WARNINGS);
            let help = "set the lint to warn to see them all, or allow it to see none";
            diagnostics.push(
                Diagnostic::new(Severity::Warning, message)
                    .with_help(help)
                    .with_lint(lint),
            );
        }
        diagnostics
    }
}
