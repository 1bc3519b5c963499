//! Telling whether a base or derived unit of a document is a coherent SI unit.

use super::definition::Definition;
use crate::dimension::Axis;
use crate::meaning::Meaning;
use crate::vocabulary::{Vocabulary, identifier, names};

/// The SI's symbols for its coherent units.
const SYMBOLS: &[&str] = &[
    "m", "kg", "s", "A", "K", "mol", "cd", "rad", "sr", "Hz", "N", "Pa", "J", "W", "C", "V", "F",
    "ohm", "S", "Wb", "T", "H", "lm", "lx", "Bq", "Gy", "Sv", "kat",
];

/// The built-in unit that a base or derived unit is, if it says so and nothing in it disagrees.
pub(super) fn link(definition: &Definition) -> Option<Meaning> {
    let mut claims: Vec<&str> = definition
        .symbol()
        .into_iter()
        .chain(names_of(definition))
        .collect();
    if claims.is_empty() {
        claims.extend(definition.annotation().into_iter().chain([definition.id()]));
    }
    let listed = vocabulary_of(definition).and_then(|vocabulary| {
        vocabulary
            .meaning(
                definition
                    .symbol()
                    .or(definition.annotation())
                    .unwrap_or(definition.id()),
            )
            .ok()
            // The oil industry's lists have base units outside the SI. UCUM has none.
            .filter(|listed| vocabulary != Vocabulary::Ucum || listed.is_coherent())
    });
    let linked = match listed {
        // A compound symbol is beyond doubt, and the names of such units are loosely worded.
        Some(listed) if definition.symbol().is_some_and(|symbol| symbol.len() > 2) => {
            return Some(listed);
        }
        Some(listed) => listed,
        None => claims
            .iter()
            .find_map(|claim| reading(claim).filter(Meaning::is_coherent))?,
    };
    let linked = as_difference_if_said(definition, linked);
    (!is_contradicted(definition, &linked)).then_some(linked)
}

/// Whether it has no symbol, identifier or name, so that only its annotation or id can link it.
pub(super) fn is_nameless(definition: &Definition) -> bool {
    definition.symbol().is_none() && names_of(definition).next().is_none()
}

fn names_of(definition: &Definition) -> impl Iterator<Item = &str> {
    let names = definition.identifiers().iter().chain(definition.names());
    names.map(String::as_str)
}

/// Whether something in the definition belongs to another unit than `linked`.
fn is_contradicted(definition: &Definition, linked: &Meaning) -> bool {
    let is_other = |other: Meaning| !as_difference_if_said(definition, other).same_as(linked);
    let is_other_name = |name: &str| match identifier::read(name) {
        Some(found) => found.is_ok_and(|(meaning, _)| is_other(meaning)),
        None => names::meaning(name).map_or_else(|| names::is_foreign(name), is_other),
    };
    let other_name = names_of(definition).any(is_other_name);
    let other_annotation = is_nameless(definition)
        && definition.annotation().is_some_and(|annotation| {
            reading(annotation)
                .or_else(|| Vocabulary::Posc.meaning(annotation).ok())
                .map_or_else(|| is_other_name(annotation), is_other)
        });
    let mut texts = names_of(definition)
        .chain(definition.quantity_kinds().iter().map(String::as_str))
        .chain(definition.annotation())
        .chain([definition.id()]);
    let is_a_thermometers = ["C", "F"].contains(&linked.base_symbol().as_str())
        && texts.any(names::tells_of_temperature);
    let other_symbol = definition.symbol().is_some_and(|symbol| {
        // `ft` beside the name "metre" is a conflict; `M` or `sec` is only a local spelling.
        let read = Vocabulary::Posc.meaning(symbol).ok();
        read.is_some_and(|read| read.is_commensurable(linked) && !read.same_as(linked))
    });
    let kinds: Vec<_> = definition
        .quantity_kinds()
        .iter()
        .map(|kind| names::kind(kind))
        .collect();
    let other_kind = !kinds.is_empty()
        && kinds
            .iter()
            .all(|kind| kind.is_some_and(|kind| !linked.is(kind)));
    other_name || other_annotation || is_a_thermometers || other_symbol || other_kind
}

/// A base unit that is no built-in one. Definitions that say the same are the same class, so
/// that values from two reads can be compared.
pub(super) fn own_class(definition: &Definition) -> Meaning {
    let parts = [
        definition.name(),
        definition.quantity_kind(),
        definition.catalog(),
        definition.symbol(),
    ];
    let key = format!(
        "{}|{}",
        definition.id(),
        parts.map(Option::unwrap_or_default).join("|")
    );
    // A mile that is written `m` must not pass for the metre in a table of base values.
    let label = definition.plain_label();
    let symbol = match (si_symbol(label), definition.name()) {
        (None, _) => label.to_owned(),
        (Some(_), Some(name)) => format!("{label} ({name})"),
        (Some(_), None) => format!("{label} (#{})", definition.id()),
    };
    Meaning::own_class(key, symbol)
}

/// `meaning` as a temperature difference, if it is a temperature without an offset and the
/// definition says that it measures differences. Dictionaries convert those to plain kelvins.
pub(super) fn as_difference_if_said(definition: &Definition, mut meaning: Meaning) -> Meaning {
    let difference = Meaning::base(Axis::TemperatureDifference).dimension;
    if !meaning.is(Meaning::base(Axis::Temperature).dimension) || !meaning.to_base.is_plain() {
        return meaning;
    }
    let kinds = definition.quantity_kinds();
    let by_kind = !kinds.is_empty()
        && kinds
            .iter()
            .all(|kind| names::kind(kind) == Some(difference));
    let listed = vocabulary_of(definition).zip(definition.symbol());
    let by_symbol = listed
        .is_some_and(|(list, symbol)| list.meaning(symbol).is_ok_and(|read| read.is(difference)));
    if by_kind || by_symbol {
        meaning.dimension = difference;
    }
    meaning
}

/// The vocabulary that the definition's symbol is known to be from.
fn vocabulary_of(definition: &Definition) -> Option<Vocabulary> {
    definition.vocabulary.or_else(
        || match definition.catalog()?.to_ascii_lowercase().as_str() {
            "posc" => Some(Vocabulary::Posc),
            "energistics" => Some(Vocabulary::Energistics),
            catalog if catalog == "ucum" || catalog.contains("unitsofmeasure.org") => {
                Some(Vocabulary::Ucum)
            }
            _ => None,
        },
    )
}

/// The unit with this SI symbol, name or OGC identifier.
fn reading(text: &str) -> Option<Meaning> {
    if let Some(found) = identifier::read(text) {
        return found.ok().map(|(meaning, _)| meaning);
    }
    si_symbol(text).or_else(|| names::meaning(text))
}

/// A product of coherent SI symbols, as the SI, UCUM or Energistics would write it. `W/m.K` is
/// none, since it can be read in two ways.
fn si_symbol(text: &str) -> Option<Meaning> {
    let plain: String = text
        .chars()
        .filter(|&c| c != '^')
        .map(|c| match c {
            '·' | '⋅' | '*' | ' ' => '.',
            '⁻' | '−' => '-',
            '¹' => '1',
            '²' => '2',
            '³' => '3',
            '⁴' => '4',
            other => other,
        })
        .collect();
    let plain = plain
        .replace(['Ω', '\u{2126}'], "ohm")
        .replace("Ohm", "ohm");
    let mut atoms = plain.split(|c: char| c.is_ascii_digit() || "./()-".contains(c));
    if !atoms.all(|atom| atom.is_empty() || SYMBOLS.contains(&atom)) {
        return None;
    }
    let divisor = plain.split_once('/').map_or("", |(_, divisor)| divisor);
    if divisor.contains('.') && !divisor.starts_with('(') {
        return None;
    }
    Vocabulary::Ucum.meaning(&plain.replace("ohm", "Ohm")).ok()
}
