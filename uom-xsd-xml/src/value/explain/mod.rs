//! Puts a fault into words: what was found, what was expected, and what to do.

mod describe;
mod hints;

use std::fmt;

use describe::{describe, describe_builtin, one_of};
pub use hints::nearest;

use super::check::{Fault, Run};
use super::lexical::whitespace::{items, normalise};
use super::rules::{Form, Syntax, simple_type};
use crate::error::{Printable, quoted};
use crate::grammar::{Builtin, Facets, TypeId};

/// Why a text is not a value of its type.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ValueError {
    #[doc(hidden)]
    pub message: String,
    #[doc(hidden)]
    pub expected: Option<String>,
    #[doc(hidden)]
    pub help: Option<String>,
}

impl ValueError {
    pub(super) fn new(message: String) -> Self {
        Self {
            message,
            expected: None,
            help: None,
        }
    }

    /// The text is no spelling of the built-in type.
    pub(super) fn misspelled(builtin: Builtin, text: &str) -> Self {
        let found = if text.is_empty() {
            "an empty value".to_owned()
        } else {
            quoted(text)
        };
        Self {
            message: format!("{found} is not a valid xs:{}", builtin.name()),
            expected: Some(describe_builtin(builtin)),
            help: hints::for_spelling(builtin, text),
        }
    }
}

impl fmt::Display for ValueError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", Printable(&self.message))?;
        if let Some(expected) = &self.expected {
            write!(f, ": expected {}", Printable(expected))?;
        }
        if let Some(help) = &self.help {
            write!(f, "; {}", Printable(help))?;
        }
        Ok(())
    }
}

impl std::error::Error for ValueError {}

#[cold]
pub(super) fn explain(mut run: Run<'_>, ty: TypeId, raw: &str, fault: Fault) -> ValueError {
    let rules = run.rules(ty);
    let text = normalise(rules.whitespace, raw);
    let none = Facets::default();
    let facets = simple_type(run.grammar, ty).map_or(&none, |simple| &simple.facets);
    let (problem, expected, help) = match (fault, &rules.form) {
        (Fault::Spelling, &Form::Atomic(builtin, _)) => {
            return ValueError::misspelled(builtin, &text);
        }
        (Fault::Item, &(Form::List(item) | Form::NumberList(item))) => {
            return explain_item(run, item, &text);
        }
        (Fault::Length(length), form) => {
            let unit = match form {
                Form::Atomic(_, Syntax::Hex | Syntax::Base64) => "byte",
                Form::Atomic(..) => "character",
                _ => "item",
            };
            (
                format!("has {}", describe::count(length, unit)),
                describe::length(facets, unit),
                None,
            )
        }
        (Fault::Range, _) => (
            "is out of range".into(),
            format!("a value {}", describe::range(facets)),
            None,
        ),
        (Fault::TotalDigits, _) => (
            "has too many digits".into(),
            format!("at most {}", describe::count(rules.total_digits, "digit")),
            None,
        ),
        (Fault::FractionDigits, _) => (
            "has too many digits after the point".into(),
            format!(
                "at most {} after the point",
                describe::count(rules.fraction_digits, "digit")
            ),
            Some("round the number".into()),
        ),
        (Fault::Pattern(step), _) => (
            "does not match the pattern of its type".into(),
            describe::matching(&facets.patterns[step]),
            hints::for_near_miss(&mut run, ty, &text),
        ),
        (Fault::Enumeration, _) => (
            "is not one of the listed values".into(),
            one_of(&facets.enumeration),
            hints::for_near_miss(&mut run, ty, &text),
        ),
        (Fault::PatternTooLarge | Fault::UnionTooLarge, _) => return refusal(fault, &text),
        _ => (
            "is none of the kinds of value that its type allows".into(),
            describe(&run, ty),
            hints::for_near_miss(&mut run, ty, &text),
        ),
    };
    let found = if text.is_empty() {
        "an empty value".to_owned()
    } else {
        quoted(&text)
    };
    ValueError {
        message: format!("{found} {problem}"),
        expected: Some(expected),
        help,
    }
}

fn explain_item(run: Run<'_>, item: TypeId, list: &str) -> ValueError {
    let fresh = || Run::new(run.checker, run.grammar, run.context);
    let mut faults = items(list)
        .enumerate()
        .filter_map(|(index, text)| Some((index, text, fresh().member(item, text).err()?)));
    let Some((index, text, fault)) = faults.next() else {
        return ValueError::new(format!("{} is not a valid list", quoted(list)));
    };
    let mut error = explain(fresh(), item, text, fault);
    error.message = format!("item {} of the list: {}", index + 1, error.message);
    if text.contains([',', ';']) {
        let help = "separate the items of a list with spaces";
        error.help = Some(
            error
                .help
                .map_or(help.to_owned(), |other| format!("{help}; {other}")),
        );
    }
    error
}

fn refusal(fault: Fault, text: &str) -> ValueError {
    let (cause, help) = match fault {
        Fault::PatternTooLarge => (
            "a pattern of its type is too large to compile",
            "lower the pattern's counts in the schema, or state them with `minLength` and `maxLength`",
        ),
        _ => (
            "its type nests too many restricted unions",
            "flatten the unions in the schema",
        ),
    };
    ValueError {
        help: Some(help.to_owned()),
        ..ValueError::new(format!("{} cannot be checked: {cause}", quoted(text)))
    }
}
