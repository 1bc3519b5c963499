//! Says in words what a type allows.

use crate::error::quoted;
use crate::grammar::{Bound, Builtin, Facets, Literal, TypeId};
use crate::value::check::Run;
use crate::value::lexical::decimal::integer_range;
use crate::value::rules::{Form, simple_type};

/// How many values or members a message shows.
const MAX_LISTED: usize = 10;

pub fn count(number: u64, unit: &str) -> String {
    format!("{number} {unit}{}", if number == 1 { "" } else { "s" })
}

fn listing(parts: impl ExactSizeIterator<Item = String>, separator: &str) -> String {
    let more = parts.len().saturating_sub(MAX_LISTED);
    let shown = parts.take(MAX_LISTED).collect::<Vec<_>>().join(separator);
    if more == 0 {
        shown
    } else {
        format!("{shown}, or {more} more")
    }
}

pub fn one_of(values: &[Literal]) -> String {
    let listed = listing(values.iter().map(|value| quoted(&value.text)), ", ");
    if values.len() == 1 {
        listed
    } else {
        format!("one of {listed}")
    }
}

pub fn matching(patterns: &[String]) -> String {
    format!(
        "text that matches {}",
        listing(patterns.iter().map(|pattern| quoted(pattern)), " or ")
    )
}

pub fn length(facets: &Facets, unit: &str) -> String {
    match (facets.min_length.unwrap_or(0), facets.max_length) {
        (min, None) => format!("at least {}", count(min, unit)),
        (min, Some(max)) if min == max => format!("exactly {}", count(max, unit)),
        (0, Some(max)) => format!("at most {}", count(max, unit)),
        (min, Some(max)) => format!("{min} to {}", count(max, unit)),
    }
}

pub fn range(facets: &Facets) -> String {
    let end = |bound: &Option<Bound>, inclusive, exclusive| {
        let bound = bound.as_ref()?;
        Some(format!(
            "{} {}",
            if bound.inclusive {
                inclusive
            } else {
                exclusive
            },
            bound.text
        ))
    };
    let ends = [
        end(&facets.lower, "at least", "above"),
        end(&facets.upper, "at most", "below"),
    ];
    format!(
        "that is {}",
        ends.into_iter().flatten().collect::<Vec<_>>().join(" and ")
    )
}

/// A union is described by its members.
pub fn describe(run: &Run<'_>, ty: TypeId) -> String {
    match &run.rules(ty).form {
        Form::Union(members) => listing(
            members.iter().map(|&member| describe_member(run, member)),
            "; or ",
        ),
        _ => describe_member(run, ty),
    }
}

fn describe_member(run: &Run<'_>, ty: TypeId) -> String {
    let none = Facets::default();
    let facets = simple_type(run.grammar, ty).map_or(&none, |simple| &simple.facets);
    let rules = run.rules(ty);
    if !facets.enumeration.is_empty() {
        return one_of(&facets.enumeration);
    }
    if let Some(patterns) = facets.patterns.last() {
        return matching(patterns);
    }
    match rules.form {
        Form::Atomic(builtin, _) if rules.lower.is_some() || rules.upper.is_some() => {
            format!("an xs:{} {}", builtin.name(), range(facets))
        }
        Form::Atomic(builtin, _) if rules.length.is_some() && builtin.is(Builtin::String) => {
            format!(
                "an xs:{} of {}",
                builtin.name(),
                length(facets, "character")
            )
        }
        Form::Atomic(builtin, _) => describe_builtin(builtin),
        Form::NumberList(_) => "a list of numbers".to_owned(),
        Form::List(_) => "a list".to_owned(),
        Form::Union(_) => "a value of a further union".to_owned(),
    }
}

pub fn describe_builtin(builtin: Builtin) -> String {
    let words = match builtin {
        Builtin::Boolean => "`true`, `false`, `1` or `0`",
        Builtin::Decimal => "a number such as `-12.5`",
        Builtin::Float | Builtin::Double => "a number such as `-12.5` or `1.25e3`",
        Builtin::Duration => "a duration such as `P1Y2M3D` or `PT1H30M`",
        Builtin::DateTime => "a date and time such as `2024-05-31T13:20:00Z`",
        Builtin::Time => "a time such as `13:20:00`",
        Builtin::Date => "a date such as `2024-05-31`",
        Builtin::GYearMonth => "a year and month such as `2024-05`",
        Builtin::GYear => "a year such as `2024`",
        Builtin::GMonthDay => "a month and day such as `--05-31`",
        Builtin::GDay => "a day such as `---31`",
        Builtin::GMonth => "a month such as `--05`",
        Builtin::HexBinary => "pairs of hexadecimal digits",
        Builtin::Base64Binary => "base64, padded with `=` to a multiple of four characters",
        Builtin::AnyUri => "a URI",
        Builtin::QName | Builtin::Notation => "a name, with a declared prefix or none",
        Builtin::Language => "a language tag such as `en` or `pt-BR`",
        Builtin::NmToken => "one word of letters, digits, `.`, `-`, `_` and `:`",
        Builtin::Name => "a name: a letter, `_` or `:`, then those, digits, `.` and `-`",
        Builtin::NcName | Builtin::Id | Builtin::IdRef => {
            "a name: a letter or `_`, then those, digits, `.` and `-`"
        }
        Builtin::Entity => "the name of an unparsed entity that the document declares",
        _ if builtin.is(Builtin::Integer) => {
            return match integer_range(builtin) {
                (i128::MIN, i128::MAX) => "a whole number".to_owned(),
                (i128::MIN, max) => format!("a whole number that is at most {max}"),
                (min, i128::MAX) => format!("a whole number that is at least {min}"),
                (min, max) => format!("a whole number from {min} to {max}"),
            };
        }
        _ => "text",
    };
    words.to_owned()
}
