//! Every dialect of definition, read into the runtime's one.
//!
//! The OGC papers, POSC's dictionaries and GML give the same parts nearly the same names, so one
//! reader takes them all and disregards the case of a name. Only Energistics needs its own.

use uom_xsd_runtime::{
    Definition, DefinitionBuilder, DisplayPart, UnitError, UnitErrorKind, Vocabulary,
};

use super::capture::{Captured, Kind};
use super::conversion::{conversion_of, terms_of};
use super::names;
use crate::error::quoted;
use crate::location::{percent_decode, scheme};
use crate::tree::{AnyElement, AnyNode};
use crate::value::{is_ncname, trim};

/// What a child of a definition tells.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    Name,
    Identifier,
    Description,
    Kind,
    Catalog,
    Symbol,
    Display,
    Base,
    System,
    Unknown,
    Conversion,
    RoughConversion,
    Term,
    Onward,
}

const PARTS: &[(&str, Part)] = &[
    ("name", Part::Name),
    ("identifier", Part::Identifier),
    ("description", Part::Description),
    ("quantityType", Part::Kind),
    ("measurementType", Part::Kind),
    ("catalogName", Part::Catalog),
    ("catalogSymbol", Part::Symbol),
    ("display", Part::Display),
    ("BaseUnit", Part::Base),
    ("unitsSystem", Part::System),
    ("unknown", Part::Unknown),
    ("ConversionToBaseUnit", Part::Conversion),
    ("conversionToPreferredUnit", Part::Conversion),
    ("roughConversionToPreferredUnit", Part::RoughConversion),
    ("derivationUnitTerm", Part::Term),
    ("definitionRef", Part::Onward),
];

fn part(name: &str) -> Option<Part> {
    let mut parts = PARTS.iter();
    parts
        .find(|(known, _)| known.eq_ignore_ascii_case(name))
        .map(|&(_, part)| part)
}

/// Whether a child of this name can matter to a definition.
pub fn is_part(name: &str) -> bool {
    part(name).is_some() || matches!(name, "symbol" | "isBase" | "A" | "B" | "C" | "D")
}

pub fn is_energistics_unit(namespace: &str, name: &str) -> bool {
    name == "unit" && namespace.starts_with("http://www.energistics.org/energyml/data/uom")
}

/// The definition that a captured element turns out to be.
pub fn read(captured: &Captured) -> Option<Definition> {
    let element = &captured.element;
    let is_defined = || {
        let mut children = element.elements().map(|child| child.name().local());
        children.any(|child| match part(child) {
            Some(Part::Base) => names::is_defining(child),
            Some(Part::Conversion | Part::RoughConversion | Part::System | Part::Term) => true,
            Some(Part::Unknown) => names::mentions_unit(element.name().local()),
            _ => false,
        })
    };
    let mut builder = if captured.kind == Kind::Candidate && !is_defined() {
        let target = pointed_to(element)?;
        builder(element).ok()?.points_to(target)
    } else {
        builder(element).ok()?
    };
    if captured.is_incomplete {
        builder = builder.problem(invalid("a part is invalid".to_owned()).with_help("mend it"));
    }
    Some(builder.build())
}

/// The definition that an element holds. A fault in it becomes the problem of its unit.
pub fn definition_of(element: &AnyElement) -> Result<Definition, UnitError> {
    builder(element).map(DefinitionBuilder::build)
}

/// The target of an element that is known only by its shape: an id, a target that may be a unit,
/// and at most some remarks.
fn pointed_to(element: &AnyElement) -> Option<String> {
    let mut names = element.attributes().iter().map(|each| each.name().local());
    let is_plain =
        names.all(|name| names::is_id(name) || names::is_target(name) || names::is_remark(name));
    let target = attribute(element, names::is_target)
        .filter(|_| is_plain && element.children().is_empty())?;
    let is_reference = target.contains('#')
        || target.contains("uom")
        || ["EPSG:", "urn:"]
            .iter()
            .any(|start| target.starts_with(start));
    if is_reference {
        return Some(target.to_owned());
    }
    // A bare word may be anything's id, so it is never read as a symbol.
    (is_ncname(target) && !target.contains('.')).then(|| format!("#{target}"))
}

/// Whether a fault in this definition is worth a warning though no value uses it. A look-alike or
/// a dictionary's entry may be no unit at all, and GML's `UnitDefinition` need not say what it is.
pub fn is_surely_a_unit(captured: &Captured) -> bool {
    let name = captured.element.name().local();
    let is_sure = match captured.kind {
        Kind::Candidate => !captured.element.children().is_empty(),
        _ => !names::is_entry(name),
    };
    is_sure && name != "DefinitionProxy" && !name.ends_with("UnitDefinition")
}

fn attribute(element: &AnyElement, is_it: fn(&str) -> bool) -> Option<&str> {
    let mut attributes = element.attributes().iter();
    attributes
        .find(|attribute| is_it(attribute.name().local()))
        .map(|found| trim(found.value()))
}

fn builder(element: &AnyElement) -> Result<DefinitionBuilder, UnitError> {
    let name = element.name();
    if is_energistics_unit(name.namespace(), name.local()) {
        return energistics(element);
    }
    let target = attribute(element, names::is_target);
    // An entry has no id but that of its target. OGC 01-044r2 prints one id with a `#`.
    let id = match attribute(element, names::is_id) {
        Some(id) => id.trim_start_matches('#').to_owned(),
        None => target
            .and_then(remote_id)
            .ok_or_else(|| invalid("the definition has no id".to_owned()))?,
    };
    let mut builder =
        Definition::builder(id).annotation(element.attribute("annotation").unwrap_or(""));
    if let Some(target) = target {
        let is_symbol = name.local() == "epsgSymbolRef" || element.attribute("uomSymbol").is_some();
        builder = match is_symbol {
            true => builder.stands_for(target, Vocabulary::Epsg),
            false => builder.points_to(target),
        };
    } else if name.local().ends_with("BaseUnit") {
        builder = builder.base();
    }
    let parts = || {
        element
            .elements()
            .filter_map(|child| Some((part(child.name().local())?, child)))
    };
    let count = |wanted: &[Part]| parts().filter(|(part, _)| wanted.contains(part)).count();
    let meanings = count(&[Part::Base, Part::Conversion, Part::RoughConversion]);
    if meanings > 1 {
        let problem = invalid("there is more than one base unit or conversion".to_owned());
        builder = builder.problem(problem.with_help("keep one"));
    }
    // Beside a conversion, terms only tell how the unit came about.
    let parts = parts().filter(|(part, _)| *part != Part::Term || meanings == 0);
    Ok(parts.fold(builder, |builder, (part, child)| add(builder, part, child)))
}

/// The id that a reference into another document ends in.
fn remote_id(reference: &str) -> Option<String> {
    let (_, fragment) = reference
        .split_once('#')
        .filter(|(document, _)| !document.is_empty())?;
    let fragment = percent_decode(fragment);
    Some(
        fragment
            .split(['\'', '"'])
            .nth(1)
            .unwrap_or(&fragment)
            .to_owned(),
    )
}

fn add(builder: DefinitionBuilder, part: Part, child: &AnyElement) -> DefinitionBuilder {
    let text = child.text();
    let text = trim(&text);
    let space = child.attribute("codeSpace").unwrap_or("");
    match part {
        Part::Name | Part::Identifier => {
            let builder = match part == Part::Identifier || scheme(text).is_some() {
                true => builder.identifier(text),
                false => builder.name(text),
            };
            match space.contains("uom") && space.ends_with([':', '/']) && scheme(text).is_none() {
                true => builder.identifier(format!("{space}{text}")),
                false => builder,
            }
        }
        Part::Description => builder.description(text),
        Part::Kind => builder.quantity_kind(text),
        Part::Catalog if text == "POSC" => builder.catalog(text).vocabulary(Vocabulary::Posc),
        Part::Catalog => builder.catalog(text),
        Part::Symbol if space.is_empty() => builder.symbol(text),
        Part::Symbol => builder.symbol(text).catalog(space),
        Part::Display => builder.display(display(child)),
        Part::Base => child.elements().fold(builder.base(), |builder, inner| {
            match inner.name().local().to_ascii_lowercase().as_str() {
                "basicauthority" => builder.authority(inner.text()),
                "description" => builder.description(inner.text()),
                _ => builder,
            }
        }),
        Part::System => builder
            .base()
            .authority(child.attribute("href").unwrap_or("")),
        Part::Unknown if matches!(text, "false" | "0") => builder,
        Part::Unknown => builder.unknown(),
        Part::Conversion => convert(builder, child),
        Part::RoughConversion => convert(builder.rough(), child),
        Part::Term => {
            let exponent = child.attribute("exponent").map_or("1", trim);
            match (attribute(child, names::is_unit_attribute), exponent.parse()) {
                (Some(unit), Ok(exponent)) => builder.term(unit, exponent),
                (None, _) => builder.problem(invalid("a term names no unit".to_owned())),
                (_, Err(_)) => builder.problem(invalid(format!(
                    "{} is no usable exponent",
                    quoted(exponent)
                ))),
            }
        }
        Part::Onward => match child.attribute("href") {
            Some(target) => builder.points_to(trim(target)),
            None => builder,
        },
    }
}

fn convert(builder: DefinitionBuilder, conversion: &AnyElement) -> DefinitionBuilder {
    let target = attribute(conversion, |name| {
        name == "baseUnit" || names::is_unit_attribute(name)
    });
    match (target, conversion_of(conversion)) {
        (Some(target), Ok(conversion)) => builder.conversion(target, conversion),
        (None, _) => builder.problem(invalid(
            "the conversion names no unit to convert to".to_owned(),
        )),
        (_, Err(problem)) => builder.problem(problem),
    }
}

fn display(element: &AnyElement) -> Vec<DisplayPart> {
    let last = element.children().len().saturating_sub(1);
    let part = |(index, node): (usize, &AnyNode)| match node {
        AnyNode::Text(text) => {
            let text = if index == 0 { text.trim_start() } else { text };
            let text = if index == last { text.trim_end() } else { text };
            (!text.is_empty()).then(|| DisplayPart::Text(text.to_owned()))
        }
        AnyNode::Element(inner) => Some(match inner.name().local() {
            "sup" => DisplayPart::Superscript(inner.text()),
            "sub" => DisplayPart::Subscript(inner.text()),
            _ => DisplayPart::Text(inner.text()),
        }),
    };
    element
        .children()
        .iter()
        .enumerate()
        .filter_map(part)
        .collect()
}

/// Its `isExact` is left aside: it tells of rounded digits, not of a rough conversion.
fn energistics(unit: &AnyElement) -> Result<DefinitionBuilder, UnitError> {
    let text = |name| unit.child(name).map(|child| trim(&child.text()).to_owned());
    let symbol = text("symbol").ok_or_else(|| invalid("the unit has no symbol".to_owned()))?;
    let builder = Definition::builder(&symbol)
        .symbol(symbol)
        .catalog("Energistics")
        .vocabulary(Vocabulary::Energistics)
        .name(text("name").unwrap_or_default())
        .description(text("description").unwrap_or_default());
    Ok(match text("baseUnit") {
        None if unit.child("isBase").is_some() => builder.base(),
        None => builder,
        Some(base) => match terms_of(unit) {
            Ok(conversion) => builder.conversion(base, conversion),
            Err(problem) => builder.problem(problem),
        },
    })
}

pub(super) fn invalid(message: String) -> UnitError {
    UnitError::new(UnitErrorKind::InvalidDefinition, message)
}
