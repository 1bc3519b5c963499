//! The terms of a conversion, by the names of every dialect.

use std::f64::consts::PI;

use uom_xsd_runtime::{Conversion, UnitError};

use super::dialects::invalid;
use crate::error::quoted;
use crate::tree::AnyElement;
use crate::value::{parse_double, trim};

/// The conversion that an element holds: a factor, a fraction or a formula.
pub fn conversion_of(element: &AnyElement) -> Result<Conversion, UnitError> {
    // To pass over a number, such as an `offset`, would give a wrong value.
    let is_stray = |part: &&AnyElement| {
        let name = part.name().local();
        term_index(name).is_none()
            && !name.eq_ignore_ascii_case("description")
            && part.elements().next().is_none()
            && parse_double(trim(&part.text())).is_some()
    };
    match parts_of(element).find(is_stray) {
        Some(stray) => {
            let name = quoted(stray.name().local());
            Err(
                invalid(format!("the conversion has the unknown term {name}"))
                    .with_help("write it with the terms of y = (A + Bx) / (C + Dx)"),
            )
        }
        None => terms_of(element),
    }
}

fn parts_of(conversion: &AnyElement) -> impl Iterator<Item = &AnyElement> {
    let nested = conversion.elements().flat_map(AnyElement::elements);
    conversion.elements().chain(nested)
}

fn term_index(name: &str) -> Option<usize> {
    const TERMS: [&[&str]; 7] = [
        &["factor"],
        &["numerator"],
        &["denominator"],
        &["a", "firstTerm"],
        &["b", "secondTerm"],
        &["c", "thirdTerm"],
        &["d", "fourthTerm"],
    ];
    let is_it = |names: &&[&str]| names.iter().any(|term| term.eq_ignore_ascii_case(name));
    TERMS.iter().position(is_it)
}

/// The same, whatever else the element holds.
pub fn terms_of(element: &AnyElement) -> Result<Conversion, UnitError> {
    let mut terms = [None; 7];
    for part in parts_of(element) {
        let name = part.name().local();
        if let Some(index) = term_index(name)
            && terms[index].replace(number(part)?).is_some()
        {
            let message = format!("the conversion has the term {} twice", quoted(name));
            return Err(invalid(message).with_help("keep one"));
        }
    }
    let [factor, numerator, denominator, a, b, c, d] = terms;
    match (factor, [numerator, denominator], [a, b, c, d]) {
        (Some(factor), [None, None], [None, None, None, None]) => Conversion::factor(factor),
        (None, [Some(above), Some(below)], [None, None, None, None]) => {
            Conversion::fraction(above, below)
        }
        (None, [None, None], [a, Some(b), Some(c), d]) => {
            Conversion::formula(a.unwrap_or(0.0), b, c, d.unwrap_or(0.0))
        }
        _ => Err(
            invalid("the conversion is not one factor, fraction or formula".to_owned()).with_help(
                "give a factor, a numerator and a denominator, or at least the terms B and C",
            ),
        ),
    }
}

/// Energistics writes some terms as `PI` or `2*PI`.
fn number(term: &AnyElement) -> Result<f64, UnitError> {
    let text = term.text();
    let number = match trim(&text) {
        "PI" => Some(PI),
        text => match text.strip_suffix("*PI") {
            Some(times) => parse_double(times).map(|times| times * PI),
            None => parse_double(text),
        },
    };
    number.ok_or_else(|| {
        let (name, text) = (quoted(term.name().local()), quoted(trim(&text)));
        invalid(format!("the term {name} is {text}, which is not a number"))
    })
}
