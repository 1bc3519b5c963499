//! The definition of a unit, in no particular dialect.

mod builder;

use std::fmt;

pub use builder::DefinitionBuilder;

use crate::conversion::Conversion;
use crate::error::UnitError;
use crate::vocabulary::Vocabulary;

/// The definition of a unit, whichever standard it was written in.
///
/// `Display` shows its display form, else its annotation, else its catalog symbol, else its id.
///
/// ```
/// use uom_xsd_runtime::{Conversion, Definition, Dictionary, Measure, units::METRE};
///
/// let vara = Definition::builder("vara").conversion("EPSG:9001", Conversion::factor(0.8466)?);
/// let dictionary = Dictionary::from_iter([vara.name("Texas vara").build()]);
/// assert_eq!(Measure::new(100.0, dictionary.unit("vara")?).to(METRE)?, 84.66);
/// # Ok::<(), uom_xsd_runtime::UnitError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Definition {
    id: String,
    names: Vec<String>,
    identifiers: Vec<String>,
    quantity_kinds: Vec<String>,
    catalog: Option<String>,
    symbol: Option<String>,
    authority: Option<String>,
    annotation: Option<String>,
    description: Option<String>,
    display: Vec<DisplayPart>,
    pub(crate) vocabulary: Option<Vocabulary>,
    pub(crate) body: Body,
    rough: bool,
    unknown: bool,
    pub(crate) problem: Option<UnitError>,
}

/// What a definition says that its unit is.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Body {
    #[default]
    Unstated,
    Base,
    Converted(String, Conversion),
    Derived(Vec<(String, i32)>),
    Pointer(String),
    Symbol(String, Vocabulary),
}

/// A piece of a unit's display form.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DisplayPart {
    /// Text on the line.
    Text(String),
    /// Raised text.
    Superscript(String),
    /// Lowered text.
    Subscript(String),
}

impl Definition {
    /// Starts the definition that `#id` refers to.
    pub fn builder(id: impl Into<String>) -> DefinitionBuilder {
        DefinitionBuilder(Self {
            id: id.into(),
            ..Self::default()
        })
    }

    /// What references name it by.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// The first name, or else the first identifier.
    pub fn name(&self) -> Option<&str> {
        self.names
            .iter()
            .chain(&self.identifiers)
            .next()
            .map(String::as_str)
    }

    /// Every name.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// Every identifier, such as `gml:identifier`.
    pub fn identifiers(&self) -> &[String] {
        &self.identifiers
    }

    /// The first kind of quantity that it measures, such as `length`.
    pub fn quantity_kind(&self) -> Option<&str> {
        self.quantity_kinds.first().map(String::as_str)
    }

    /// Every kind of quantity that it measures.
    pub fn quantity_kinds(&self) -> &[String] {
        &self.quantity_kinds
    }

    /// The catalog that its symbol is from.
    pub fn catalog(&self) -> Option<&str> {
        self.catalog.as_deref()
    }

    /// Its symbol in that catalog.
    pub fn symbol(&self) -> Option<&str> {
        self.symbol.as_deref()
    }

    /// Who defined it.
    pub fn authority(&self) -> Option<&str> {
        self.authority.as_deref()
    }

    /// A short text to label values with.
    pub fn annotation(&self) -> Option<&str> {
        self.annotation.as_deref()
    }

    /// What it is, in prose.
    pub fn description(&self) -> Option<&str> {
        self.description.as_deref()
    }

    /// Its display form, which may be empty.
    pub fn display(&self) -> &[DisplayPart] {
        &self.display
    }

    /// Whether it is a base unit.
    pub fn is_base(&self) -> bool {
        self.body == Body::Base
    }

    /// The reference to the unit that it converts to, and the conversion.
    pub fn conversion(&self) -> Option<(&str, Conversion)> {
        match &self.body {
            Body::Converted(target, conversion) => Some((target, *conversion)),
            _ => None,
        }
    }

    /// The references and exponents that a derived unit is the product of.
    pub fn terms(&self) -> &[(String, i32)] {
        match &self.body {
            Body::Derived(terms) => terms,
            _ => &[],
        }
    }

    /// The reference or symbol that it leads on to, if that is all that it does.
    pub fn points_to(&self) -> Option<&str> {
        match &self.body {
            Body::Pointer(target) | Body::Symbol(target, _) => Some(target),
            _ => None,
        }
    }

    /// Whether its conversion is rough.
    pub fn is_rough(&self) -> bool {
        self.rough
    }

    /// Whether it is marked unknown, which makes any conversion a best guess.
    pub fn is_unknown(&self) -> bool {
        self.unknown
    }

    /// What `Display` shows, as HTML: escaped, and with `<sup>` and `<sub>`.
    pub fn to_html(&self) -> String {
        if self.display.is_empty() {
            return escape_html(self.plain_label());
        }
        let html = |part: &DisplayPart| match part {
            DisplayPart::Text(text) => escape_html(text),
            DisplayPart::Superscript(text) => format!("<sup>{}</sup>", escape_html(text)),
            DisplayPart::Subscript(text) => format!("<sub>{}</sub>", escape_html(text)),
        };
        self.display.iter().map(html).collect()
    }

    fn text_size(&self) -> usize {
        let display = self.display.iter().map(|part| match part {
            DisplayPart::Text(text)
            | DisplayPart::Superscript(text)
            | DisplayPart::Subscript(text) => text,
        });
        let lists = [&self.names, &self.identifiers, &self.quantity_kinds]
            .into_iter()
            .flatten();
        let terms = self.terms().iter().map(|(unit, _)| unit);
        let target = self
            .conversion()
            .map(|(target, _)| target)
            .or(self.points_to());
        let singles = [
            Some(self.id()),
            self.catalog(),
            self.symbol(),
            self.annotation(),
            target,
        ];
        let texts = display.chain(lists).chain(terms).map(String::as_str);
        texts
            .chain(singles.into_iter().flatten())
            .map(|text| text.len() + 1)
            .sum()
    }

    pub(crate) fn plain_label(&self) -> &str {
        self.annotation().or(self.symbol()).unwrap_or(&self.id)
    }
}

impl fmt::Display for Definition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.display.is_empty() {
            return f.pad(self.plain_label());
        }
        let unicode = |part: &DisplayPart| match part {
            DisplayPart::Text(text) => text.clone(),
            DisplayPart::Superscript(text) => {
                shifted(text, "0123456789+-−=()no", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾ⁿ°", '^')
            }
            DisplayPart::Subscript(text) => shifted(
                text,
                "0123456789+-−=()aeoxmn",
                "₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎ₐₑₒₓₘₙ",
                '_',
            ),
        };
        f.pad(&self.display.iter().map(unicode).collect::<String>())
    }
}

/// `text` in raised or lowered characters, or as `^(text)` if Unicode lacks one of them.
fn shifted(text: &str, plain: &str, shifted: &str, mark: char) -> String {
    let shift = |c| {
        plain
            .chars()
            .zip(shifted.chars())
            .find(|pair| pair.0 == c)
            .map(|pair| pair.1)
    };
    text.chars()
        .map(shift)
        .collect::<Option<_>>()
        .unwrap_or_else(|| format!("{mark}({text})"))
}

pub(crate) fn escape_html(text: &str) -> String {
    let text = text
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;");
    text.replace('"', "&quot;").replace('\'', "&#39;")
}
