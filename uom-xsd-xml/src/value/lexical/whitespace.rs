//! The `whiteSpace` facet.

use std::borrow::Cow;

use crate::grammar::Whitespace;

/// Whether XML calls this byte white space.
#[inline]
pub const fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\n' | b'\r')
}

/// The text without XML's white space at its ends.
#[inline]
pub fn trim(text: &str) -> &str {
    let start = text.bytes().take_while(|&b| is_space(b)).count();
    let text = &text[start..];
    &text[..text.len() - text.bytes().rev().take_while(|&b| is_space(b)).count()]
}

/// The items of a list.
#[inline]
pub fn items(text: &str) -> impl Iterator<Item = &str> + Clone {
    // This also splits at a form feed, which XML cannot hold.
    text.split_ascii_whitespace()
}

/// Applies the `whiteSpace` facet.
pub fn normalise(whitespace: Whitespace, text: &str) -> Cow<'_, str> {
    let mut buffer = String::new();
    match normalise_into(whitespace, text, &mut buffer) {
        Some(part) => Cow::Borrowed(part),
        None => Cow::Owned(buffer),
    }
}

/// The normalised text if it is a part of `text`. Otherwise it is left in `buffer`.
#[inline]
pub fn normalise_into<'a>(
    whitespace: Whitespace,
    text: &'a str,
    buffer: &mut String,
) -> Option<&'a str> {
    match whitespace {
        Whitespace::Preserve => return Some(text),
        Whitespace::Replace if !has_controls(text) => return Some(text),
        Whitespace::Replace => replace(text, buffer),
        Whitespace::Collapse => {
            let text = trim(text);
            if is_collapsed(text) {
                return Some(text);
            }
            collapse(text, buffer);
        }
    }
    None
}

// These two do not stop early, so that they compile to vector instructions.
fn has_controls(text: &str) -> bool {
    text.bytes().fold(false, |seen, b| seen | (b < b' '))
}

#[inline]
fn is_collapsed(trimmed: &str) -> bool {
    let bytes = trimmed.as_bytes();
    let pairs = bytes.iter().zip(bytes.get(1..).unwrap_or_default());
    !pairs.fold(false, |seen, (&a, &b)| {
        seen | (a < b' ') | ((a == b' ') & (b == b' '))
    })
}

fn replace(text: &str, buffer: &mut String) {
    buffer.clear();
    let plain = |c| {
        if matches!(c, '\t' | '\n' | '\r') {
            ' '
        } else {
            c
        }
    };
    buffer.extend(text.chars().map(plain));
}

/// Puts the items of `text` in `buffer`, with one space between them.
pub fn collapse(text: &str, buffer: &mut String) {
    buffer.clear();
    let mut append = |part| {
        buffer.push_str(part);
        buffer.push(' ');
    };
    // Long lists are mostly indented lines, each of which can be copied whole.
    let mut start = 0;
    for end in memchr::memchr_iter(b'\n', text.as_bytes()).chain([text.len()]) {
        match trim(&text[std::mem::replace(&mut start, end + 1)..end]) {
            "" => {}
            line if is_collapsed(line) => append(line),
            line => items(line).for_each(&mut append),
        }
    }
    buffer.pop();
}
