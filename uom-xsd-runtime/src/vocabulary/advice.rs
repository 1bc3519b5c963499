//! The message for a symbol that a vocabulary refuses.

use super::{Refusal, Vocabulary, names, spelling, ucum};
use crate::dimension::Dimension;
use crate::error::{Quoted, UnitError, UnitErrorKind};
use crate::meaning::Meaning;

const ALIAS: &str = "give it an alias (`--alias SPELLING=REFERENCE`)";

/// A symbol, and how it was looked up.
pub(super) struct Case<'a> {
    pub symbol: &'a str,
    pub tried: &'a [Vocabulary],
    /// Whether the user's choice of vocabularies applies to this field.
    pub replaceable: bool,
    pub expected: Option<Dimension>,
}

impl Case<'_> {
    pub fn explain(&self, refusal: Refusal) -> UnitError {
        let (symbol, list) = (Quoted(self.symbol), self.list());
        let what = self
            .expected
            .map_or_else(|| "symbol".to_owned(), |expected| expected.to_string());
        let article = if list.starts_with(['A', 'E']) {
            "an"
        } else {
            "a"
        };
        let is_not = format!("{symbol} is not {article} {list} {what}");
        let (kind, message, help) = match refusal {
            Refusal::Faulty(error) => {
                let error = error.after(format_args!("{symbol} names no unit, since "));
                return error.with_help(format!("correct it, or {ALIAS}"));
            }
            Refusal::Unknown if self.symbol.is_empty() => {
                let message = "the unit reference is empty".to_owned();
                (
                    UnitErrorKind::Missing,
                    message,
                    format!("name a unit, or {ALIAS}"),
                )
            }
            Refusal::Unknown => (UnitErrorKind::Unknown, is_not, self.help()),
            Refusal::Misfit(meaning) => {
                let message = format!("{is_not}, but {}", meaning.describe());
                (UnitErrorKind::WrongDimension, message, self.help())
            }
            Refusal::Misleading(misleading) => {
                let ucum::Misleading { atom, reading, .. } = misleading;
                let message = match self.expected {
                    Some(_) => is_not,
                    None if *atom == self.symbol => format!("{symbol} is the {reading} in UCUM"),
                    None => format!("`{atom}` in {symbol} is the {reading} in UCUM"),
                };
                (
                    UnitErrorKind::Ambiguous,
                    message,
                    self.help_with_misleading(misleading),
                )
            }
        };
        UnitError::new(kind, message).with_help(help)
    }

    /// `UCUM or AIXM`.
    fn list(&self) -> String {
        let title = |vocabulary: &Vocabulary| match vocabulary {
            Vocabulary::Energistics => "Energistics".to_owned(),
            acronym => acronym.as_str().to_uppercase(),
        };
        self.tried
            .iter()
            .map(title)
            .collect::<Vec<_>>()
            .join(" or ")
    }

    fn help_with_misleading(&self, misleading: &ucum::Misleading) -> String {
        let meant = ucum::as_meant(self.symbol);
        if ucum::misleading_if_assumed(self.symbol).is_some() {
            let reading = misleading.reading;
            return format!(
                "write `{meant}`, or choose `--vocabulary ucum` if you do mean the {reading}"
            );
        }
        let cure = self
            .elsewhere()
            .map_or_else(|| ALIAS.to_owned(), |(other, _)| self.choose(other));
        format!("write {}, or {cure}", Quoted(&meant))
    }

    /// Names what was probably meant, without ever acting on it.
    fn help(&self) -> String {
        let (cure, meaning) = match self.elsewhere() {
            Some((other, meaning)) if self.replaceable => (self.choose(other), Some(meaning)),
            Some((_, meaning)) => (ALIAS.to_owned(), Some(meaning)),
            None => (
                ALIAS.to_owned(),
                names::meaning(self.symbol).filter(|meaning| self.fits(meaning)),
            ),
        };
        let is_ambiguous = || {
            let readings = Vocabulary::ALL
                .iter()
                .filter_map(|other| other.meaning(self.symbol).ok());
            let readings: Vec<Meaning> = readings.filter(|reading| self.fits(reading)).collect();
            readings
                .iter()
                .any(|reading| !reading.is_commensurable(&readings[0]))
        };
        let respelt = match meaning {
            // `W/m.K` is one thing in UCUM and another in POSC.
            Some(_) if is_ambiguous() => None,
            Some(meaning) => spelling::symbols(&meaning, "", self.tried[0])
                .into_iter()
                .next(),
            // The gallon is no `Gal`.
            None if self.symbol == "gal" => None,
            None => self.in_another_case(),
        };
        match respelt {
            Some(respelt) => format!("write {}, or {cure}", Quoted(&respelt)),
            None => format!("correct it, or {cure}"),
        }
    }

    fn choose(&self, other: Vocabulary) -> String {
        let names: Vec<&str> = self
            .tried
            .iter()
            .chain([&other])
            .map(|each| each.as_str())
            .collect();
        format!(
            "choose the `{other}` vocabulary (`--vocabulary {}`)",
            names.join(",")
        )
    }

    fn fits(&self, meaning: &Meaning) -> bool {
        self.expected.is_none_or(|expected| meaning.is(expected))
    }

    /// The first other vocabulary that knows the symbol.
    fn elsewhere(&self) -> Option<(Vocabulary, Meaning)> {
        let mut others = Vocabulary::ALL
            .iter()
            .filter(|other| !self.tried.contains(other));
        others.find_map(|&other| {
            let meaning = other
                .meaning(self.symbol)
                .ok()
                .filter(|meaning| self.fits(meaning))?;
            Some((other, meaning))
        })
    }

    /// The one well-known symbol that differs only in case or in space around it.
    fn in_another_case(&self) -> Option<String> {
        let mut alike = spelling::known(self.tried[0])
            .iter()
            .filter(|(symbol, meaning)| {
                symbol.eq_ignore_ascii_case(self.symbol.trim()) && self.fits(meaning)
            });
        let (first, meaning) = alike.next()?;
        alike
            .all(|(_, other)| other.same_as(meaning))
            .then(|| first.clone())
    }
}
