//! Guesses at what the author of an invalid value meant.

use crate::error::quoted;
use crate::grammar::{Builtin, TypeId};
use crate::value::check::Run;
use crate::value::lexical::decimal::Digits;
use crate::value::lexical::float::parse_double;
use crate::value::lexical::moment::{MAX_YEAR_DIGITS, Moment};
use crate::value::lexical::name::split_qname;
use crate::value::lexical::whitespace::trim;
use crate::value::lexical::{parse_boolean, uri};
use crate::value::rules::{Form, Syntax, simple_type};

/// Longer texts are not slips of the hand.
const MAX_GUESSED: usize = 200;

/// The candidate that `wrong` is most likely a misspelling of, if any is close.
pub fn nearest<'a>(wrong: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let fold = |text: &str| text.to_lowercase().chars().collect::<Vec<_>>();
    if wrong.len() > MAX_GUESSED {
        return None;
    }
    let wrong = fold(wrong);
    let allowed = (wrong.len() / 3).min(4);
    let close = candidates.into_iter().filter_map(|candidate| {
        let folded = fold(candidate);
        let distance =
            (folded.len().abs_diff(wrong.len()) <= allowed).then(|| edits(&wrong, &folded))?;
        (distance <= allowed).then_some((distance, candidate))
    });
    close
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

/// How many insertions, deletions, changes and swaps of neighbours turn `a` into `b`.
fn edits(a: &[char], b: &[char]) -> usize {
    let mut rows = vec![(0..=b.len()).collect::<Vec<_>>()];
    for i in 0..a.len() {
        let mut row = vec![i + 1];
        for j in 0..b.len() {
            let mut best = (rows[i][j] + usize::from(a[i] != b[j]))
                .min(rows[i][j + 1] + 1)
                .min(row[j] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                best = best.min(rows[i - 1][j - 1] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}

/// Help for a text that is no spelling of a built-in type.
pub fn for_spelling(builtin: Builtin, text: &str) -> Option<String> {
    if text.is_empty() {
        return Some("give a value, or leave it out altogether if it is optional".to_owned());
    }
    match Syntax::of(builtin) {
        Syntax::Uri => uri::uri_fault(text).map(str::to_owned),
        _ if text.len() > MAX_GUESSED => None,
        syntax @ (Syntax::Float | Syntax::Decimal | Syntax::Integer(..)) => {
            for_number(syntax, text)
        }
        Syntax::Boolean => parse_boolean(&text.to_lowercase())
            .map(|value| format!("write `{value}`, in lower case")),
        Syntax::Moment => for_moment(builtin, text),
        Syntax::Duration => {
            has_long_number(text).then(|| "numbers beyond 64 bits are not supported".to_owned())
        }
        Syntax::QName => split_qname(text)
            .map(|(prefix, _)| format!("declare the prefix with `xmlns:{prefix}=\"…\"`")),
        Syntax::NcName | Syntax::Name if text.starts_with(|c: char| c.is_ascii_digit()) => {
            Some("a name cannot start with a digit: put a letter before it".to_owned())
        }
        Syntax::Language if text.contains('_') => {
            Some("join the parts with `-`, not `_`".to_owned())
        }
        _ => None,
    }
}

/// Help for a text that fails a pattern, an enumeration or every member of a union.
pub fn for_near_miss(run: &mut Run<'_>, ty: TypeId, text: &str) -> Option<String> {
    if text.len() > MAX_GUESSED {
        return None;
    }
    let members = match &run.rules(ty).form {
        Form::Union(members) => &members[..],
        _ => &[],
    };
    let grammar = run.grammar;
    let types = [ty].into_iter().chain(members.iter().copied());
    let listed = types
        .filter_map(|ty| simple_type(grammar, ty))
        .flat_map(|simple| &simple.facets.enumeration);
    let mut is_valid = |text: &str| run.member(ty, text).is_ok();
    if is_valid(trim(text)) {
        return Some("remove the white space around it: this type keeps it".to_owned());
    }
    let text = trim(text);
    if let Some(mended) = with_point(text).filter(|mended| is_valid(mended)) {
        return Some(decimal_comma(&mended));
    }
    if let Some(value) =
        nearest(text, listed.map(|literal| literal.text.as_str())).filter(|&value| value != text)
    {
        return Some(format!("did you mean {}?", quoted(value)));
    }
    if let Some((number, unit)) = split_unit(text).filter(|(number, _)| is_valid(number)) {
        return Some(typed_unit(number, unit));
    }
    let recased = [text.to_uppercase(), text.to_lowercase()]
        .into_iter()
        .find(|text| is_valid(text));
    recased.map(|text| format!("did you mean {}?", quoted(&text)))
}

fn for_number(syntax: Syntax, text: &str) -> Option<String> {
    let is_integer = matches!(syntax, Syntax::Integer(..));
    let ungrouped = text.replace([',', ' ', '\u{a0}', '\u{202f}', '\'', '_'], "");
    let ungroup = format!(
        "write {}, with nothing between the digits",
        quoted(&ungrouped)
    );
    let help = match text.to_ascii_lowercase().as_str() {
        "inf" | "+inf" | "infinity" | "+infinity" if syntax == Syntax::Float => {
            "write `INF`".to_owned()
        }
        "-inf" | "-infinity" if syntax == Syntax::Float => "write `-INF`".to_owned(),
        "nan" if syntax == Syntax::Float => "write `NaN`".to_owned(),
        _ if Digits::integer(text).is_some() => return None,
        _ if Digits::decimal(text).is_some() => "this type takes no decimal point".to_owned(),
        _ if parse_double(text).is_some() => {
            "this type takes only plain digits, with no exponent".to_owned()
        }
        _ if text.starts_with('\u{2212}') => "write the minus sign as `-`".to_owned(),
        _ if text.trim() != text => {
            "remove the no-break or other special space around it".to_owned()
        }
        _ => match (with_point(text), split_unit(text)) {
            (Some(_), _) if is_integer => {
                "a whole number has no decimal comma and no thousands separator".to_owned()
            }
            (Some(mended), _) => decimal_comma(&mended),
            _ if is_grouped(text) && parse_double(&ungrouped).is_some() => ungroup,
            (_, Some((number, unit))) => typed_unit(number, unit),
            _ => return None,
        },
    };
    Some(help)
}

/// Whether each separator is followed by exactly three digits.
fn is_grouped(text: &str) -> bool {
    let whole = text
        .trim_start_matches(['+', '-'])
        .split('.')
        .next()
        .unwrap_or_default();
    let mut groups = whole
        .split(|c: char| !c.is_ascii_digit())
        .skip(1)
        .peekable();
    groups.peek().is_some() && groups.all(|group| group.len() == 3)
}

/// The number with a point for its decimal comma.
fn with_point(text: &str) -> Option<String> {
    let (whole, fraction) = text.split_once(',')?;
    let whole = if is_grouped(&whole.replace('.', " ")) {
        whole.replace(['.', ' '], "")
    } else {
        whole.to_owned()
    };
    Some(format!("{whole}.{fraction}")).filter(|mended| parse_double(mended).is_some())
}

fn decimal_comma(mended: &str) -> String {
    format!(
        "XML numbers have a decimal point, not a decimal comma, and no thousands separator: write {}",
        quoted(mended)
    )
}

/// A number, and a word after it.
fn split_unit(text: &str) -> Option<(&str, &str)> {
    let is_number = |number: &str| parse_double(&number.replace(',', ".")).is_some();
    let mut splits = text.char_indices().rev().map(|(at, _)| text.split_at(at));
    let (number, unit) = splits.find(|(number, _)| is_number(number))?;
    let unit = unit.trim();
    let is_unit = unit.starts_with(|c: char| c.is_alphabetic() || "°%'\"[′″".contains(c));
    (is_unit && !unit.eq_ignore_ascii_case("e")).then_some((trim(number), unit))
}

fn typed_unit(number: &str, unit: &str) -> String {
    format!(
        "{} looks like a unit typed into the value: write only {}, and give the unit in the `uom` attribute",
        quoted(unit),
        quoted(&number.replace(',', "."))
    )
}

fn has_long_number(text: &str) -> bool {
    text.split(|c: char| !c.is_ascii_digit())
        .any(|digits| digits.len() > MAX_YEAR_DIGITS)
}

fn for_moment(builtin: Builtin, text: &str) -> Option<String> {
    if let Some(moment) = Moment::read(builtin, text) {
        return Some(match moment.year {
            0 => "XSD 1.0 has no year 0000".to_owned(),
            _ => "the calendar or the clock has no such month, day, minute or second".to_owned(),
        });
    }
    if has_long_number(text.split('.').next()?) {
        return Some(format!("a year may have at most {MAX_YEAR_DIGITS} digits"));
    }
    let (start, end) = text.split_at_checked(text.len().saturating_sub(2))?;
    let guesses = [
        text.replacen(' ', "T", 1),
        text.replace(',', "."),
        text.replace('/', "-"),
        text.to_uppercase(),
        format!("{text}:00"),
        format!("{}:00Z", text.trim_end_matches('Z')),
        format!("{text}T00:00:00"),
        format!("{start}:{end}"),
        text.split('T').next()?.to_owned(),
    ];
    let mended = guesses
        .iter()
        .find(|guess| Moment::parse(builtin, guess).is_some())?;
    Some(format!("did you mean {}?", quoted(mended)))
}
