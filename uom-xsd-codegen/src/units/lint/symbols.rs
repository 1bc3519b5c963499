//! Lists of unit symbols (recommendation 4a).

use uom_xsd_runtime::Unit;

use super::{Linter, MIXED_DIMENSIONS, Subject, UNKNOWN_SYMBOL};
use crate::units::query::complex_types;
use crate::units::symbols::{Symbols, UnitSlot};

/// How many symbols one message lists.
const MOST_LISTED: usize = 8;

pub fn check(linter: &mut Linter<'_>) {
    let grammar = linter.grammar;
    let mut known = Symbols::new();
    for (ty, complex) in complex_types(grammar) {
        let Some(slot) = UnitSlot::of(linter.compiled, ty) else {
            continue;
        };
        let is_listed = slot.value.is_none();
        let place = linter
            .place(Subject::Type(slot.ty))
            .filter(|_| is_listed)
            .or(slot.place);
        if !linter.is_covered(place) {
            continue;
        }
        let symbols = slot.symbols(grammar).into_iter();
        let (resolved, unknown): (Vec<Unit>, Vec<Unit>) = symbols
            .map(|symbol| known.unit(symbol, &complex.units))
            .partition(Unit::is_resolved);
        let at = (Subject::Type(ty), place);

        if let Some(problem) = unknown.first().and_then(Unit::problem) {
            let mut message = problem.message().to_owned();
            if unknown.len() > 1 {
                message += &format!(
                    "; the vocabulary also lacks or refuses {}",
                    listed(&unknown[1..])
                );
            }
            let cure = "use a symbol of the vocabulary, or choose another vocabulary";
            linter.report(UNKNOWN_SYMBOL, at, message, problem.help().unwrap_or(cure));
        }
        let base = |unit: &Unit| unit.base().ok();
        if let [first, rest @ ..] = &resolved[..]
            && let Some(other) = rest.iter().find(|unit| base(unit) != base(first))
        {
            let name = linter.name(Subject::Type(ty));
            linter.report(
                MIXED_DIMENSIONS,
                at,
                format!("`{name}` allows both `{first}` and `{other}`, which measure different things"),
                "give each dimension a list of its own, so that the measure gets a typed field (recommendation 4a)",
            );
        }
    }
}

fn listed(units: &[Unit]) -> String {
    let shown: Vec<_> = units
        .iter()
        .take(MOST_LISTED)
        .map(|unit| format!("`{unit}`"))
        .collect();
    match units.len().saturating_sub(MOST_LISTED) {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}
