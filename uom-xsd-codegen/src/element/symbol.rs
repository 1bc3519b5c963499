//! Reads the symbol in `#[xsd(uom = "…")]`.

use uom_xsd_runtime::{Scope, Unit, UnitError, UnitOptions, Vocabulary};

/// What a symbol means.
pub struct Symbol {
    /// The vocabulary that has it; `None` where UCUM is only assumed.
    pub vocabulary: Option<Vocabulary>,
    /// The exponents of its dimension, if it is one of the known ones.
    pub exponents: Option<Vec<i8>>,
}

/// Looks in these vocabularies, and then in UCUM without its ambiguous symbols.
pub fn resolve_symbol(symbol: &str, vocabularies: &[Vocabulary]) -> Result<Symbol, String> {
    let scope = Scope::new(&UnitOptions::default());
    let tried = vocabularies.iter().copied().map(Some).chain([None]);
    let readings: Vec<(Option<Vocabulary>, Unit)> = tried
        .map(|vocabulary| (vocabulary, scope.resolve(symbol, vocabulary, None)))
        .collect();
    match readings
        .iter()
        .find(|(_, unit)| unit.is_resolved())
        .unwrap_or(&readings[0])
    {
        (_, unit) if let Some(problem) = unit.problem() => Err(explain(symbol, &problem)),
        (_, unit) if unit.is_approximate() => Err(format!(
            "`{symbol}` is only approximate, so nothing converts to it: use a measure, which keeps its own unit"
        )),
        (vocabulary, unit) => Ok(Symbol {
            vocabulary: *vocabulary,
            exponents: unit.dimension().map(|dimension| dimension.exponents()),
        }),
    }
}

/// Of the runtime's cures only the spelling applies: the others are for documents.
fn explain(symbol: &str, problem: &UnitError) -> String {
    let spelling = problem
        .help()
        .and_then(|help| help.split(", or ").next())
        .filter(|cure| cure.starts_with("write"));
    let knowing = Vocabulary::ALL
        .iter()
        .find(|&&vocabulary| Unit::parse(symbol, vocabulary).is_ok());
    let choice = knowing.map(|vocabulary| {
        format!(
            "put `#[xsd(vocabulary = \"{vocabulary}\")]` on the type, if that is the list you mean"
        )
    });
    let cures: Vec<&str> = spelling.into_iter().chain(choice.as_deref()).collect();
    let cure = if cures.is_empty() {
        "give a symbol such as `m`, `[ft_i]` or `kg/m3`".to_owned()
    } else {
        cures.join(", or ")
    };
    format!("{}: {cure}", problem.message())
}
