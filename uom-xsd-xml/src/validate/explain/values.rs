//! Errors about text and attributes.

use super::invalid;
use super::names::{self, Found};
use crate::error::{Error, quoted};
use crate::grammar::{Grammar, Literal};
use crate::validate::schema::Plan;
use crate::value::ValueError;

/// The value of an attribute, or else of the element itself.
#[cold]
pub fn bad_value(attribute: Option<&str>, text: &str, error: ValueError) -> Error {
    let message = match attribute {
        Some(local) => format!("in the attribute {}: {}", quoted(local), error.message),
        None => error.message,
    };
    let shown = match text.trim_ascii() {
        "" => text,
        trimmed => trimmed,
    };
    let refusal = invalid(message)
        .with_found(quoted(shown))
        .with_help(error.help);
    error
        .expected
        .into_iter()
        .fold(refusal, Error::with_expected)
}

pub fn not_fixed(text: &str, fixed: &Literal) -> Error {
    invalid("the value is not the one that the schema fixes")
        .with_found(quoted(text))
        .with_expected(quoted(&fixed.text))
}

pub fn attribute_not_fixed(local: &str, text: &str, fixed: &Literal) -> Error {
    invalid(format!(
        "the attribute {} does not have the value that the schema fixes",
        quoted(local)
    ))
    .with_found(quoted(text))
    .with_expected(quoted(&fixed.text))
}

pub fn stray_text(text: &str, expected: &str) -> Error {
    invalid("text is not allowed here")
        .with_found(quoted(text.trim_ascii()))
        .with_expected(expected)
}

pub fn not_empty(text: &str, is_nil: bool) -> Error {
    let found = match text.trim_ascii() {
        "" => "white space".to_owned(),
        text => quoted(text),
    };
    let message = match is_nil {
        true => "an element with `xsi:nil=\"true\"` has content",
        false => "an element that must be empty has content",
    };
    invalid(message)
        .with_found(found)
        .with_expected("nothing between its tags")
}

pub fn missing_attribute(element: &str, (uri, local): Found<'_>) -> Error {
    let expected = match uri {
        "" => quoted(local),
        _ => names::with_namespace((uri, local)),
    };
    invalid(format!(
        "the element {} lacks the attribute {}",
        quoted(element),
        quoted(local)
    ))
    .with_expected(format!("the attribute {expected}"))
}

/// `by_wildcard` if a strict wildcard took it.
pub fn undeclared_attribute(
    grammar: &Grammar,
    found: Found<'_>,
    plan: &Plan,
    by_wildcard: bool,
) -> Error {
    let fault = if by_wildcard {
        "is not declared"
    } else {
        "is not allowed here"
    };
    let expected = match plan.attributes.is_empty() {
        _ if by_wildcard => "an attribute that one of the schemas declares".to_owned(),
        true => "no attribute".to_owned(),
        false => names::one_of(
            plan.attributes
                .iter()
                .map(|used| quoted(grammar.local(used.name))),
        ),
    };
    invalid(format!("the attribute {} {fault}", quoted(found.1)))
        .with_found(names::with_namespace(found))
        .with_expected(expected)
        .with_help(names::likely_cause(
            grammar,
            found,
            plan.attributes.iter().map(|used| used.name),
        ))
}

pub fn second_id(local: &str) -> Error {
    invalid(format!(
        "the attribute {} would be the element's second id",
        quoted(local)
    ))
    .with_expected("at most one attribute of the type `xs:ID`")
}
