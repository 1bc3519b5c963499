//! The definition of a unit, in no particular dialect.

use std::fmt;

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

/// Builds a [`Definition`]. Blank texts are ignored.
///
/// Say what the unit is with one of [`base`](Self::base), [`conversion`](Self::conversion),
/// [`term`](Self::term), [`points_to`](Self::points_to) and [`stands_for`](Self::stands_for).
#[derive(Clone, Debug)]
#[must_use]
pub struct DefinitionBuilder(Definition);

fn filled(text: impl Into<String>) -> Option<String> {
    let text = text.into();
    Some(text.trim().to_owned()).filter(|text| !text.is_empty())
}

impl DefinitionBuilder {
    /// Adds a name.
    pub fn name(mut self, name: impl Into<String>) -> Self {
        self.0.names.extend(filled(name));
        self
    }

    /// Adds an identifier.
    pub fn identifier(mut self, identifier: impl Into<String>) -> Self {
        self.0.identifiers.extend(filled(identifier));
        self
    }

    /// Adds a kind of quantity.
    pub fn quantity_kind(mut self, kind: impl Into<String>) -> Self {
        self.0.quantity_kinds.extend(filled(kind));
        self
    }

    /// Sets the catalog that the symbol is from.
    pub fn catalog(mut self, catalog: impl Into<String>) -> Self {
        self.0.catalog = filled(catalog);
        self
    }

    /// Sets the catalog symbol.
    pub fn symbol(mut self, symbol: impl Into<String>) -> Self {
        self.0.symbol = filled(symbol);
        self
    }

    /// Sets the authority.
    pub fn authority(mut self, authority: impl Into<String>) -> Self {
        self.0.authority = filled(authority);
        self
    }

    /// Sets the annotation.
    pub fn annotation(mut self, annotation: impl Into<String>) -> Self {
        self.0.annotation = filled(annotation);
        self
    }

    /// Sets the description.
    pub fn description(mut self, description: impl Into<String>) -> Self {
        self.0.description = filled(description);
        self
    }

    /// Sets the display form.
    pub fn display(mut self, parts: impl IntoIterator<Item = DisplayPart>) -> Self {
        self.0.display = parts.into_iter().collect();
        self
    }

    /// Says that the catalog symbol, and any symbol that the definition refers to, is of this
    /// vocabulary. A base unit is then what the vocabulary says that it is.
    pub fn vocabulary(mut self, vocabulary: Vocabulary) -> Self {
        self.0.vocabulary = Some(vocabulary);
        self
    }

    /// Makes it a base unit: a coherent SI unit if its symbol, identifier or name says so, and
    /// otherwise a class of its own.
    pub fn base(self) -> Self {
        self.body(Body::Base)
    }

    /// Makes it a unit whose values `conversion` turns into values of the unit `target` refers to.
    pub fn conversion(self, target: impl Into<String>, conversion: Conversion) -> Self {
        self.body(Body::Converted(target.into(), conversion))
    }

    /// Makes it a derived unit, and adds a factor.
    pub fn term(mut self, unit: impl Into<String>, exponent: i32) -> Self {
        let term = (unit.into(), exponent);
        match &mut self.0.body {
            Body::Derived(terms) => terms.push(term),
            other => *other = Body::Derived(vec![term]),
        }
        self
    }

    /// Makes it a skip reference.
    pub fn points_to(self, reference: impl Into<String>) -> Self {
        self.body(Body::Pointer(reference.into()))
    }

    /// Makes it a skip reference to a symbol.
    pub fn stands_for(self, symbol: impl Into<String>, vocabulary: Vocabulary) -> Self {
        self.body(Body::Symbol(symbol.into(), vocabulary))
    }

    /// Marks the conversion as rough.
    pub fn rough(mut self) -> Self {
        self.0.rough = true;
        self
    }

    /// Marks the unit as unknown. A conversion is then a best guess.
    pub fn unknown(mut self) -> Self {
        self.0.unknown = true;
        self
    }

    /// Marks the definition as faulty. Every unit that depends on it has this problem.
    pub fn problem(mut self, problem: UnitError) -> Self {
        self.0.problem.get_or_insert(problem);
        self
    }

    /// The definition.
    pub fn build(self) -> Definition {
        self.0
    }

    fn body(mut self, body: Body) -> Self {
        self.0.body = body;
        self
    }
}
