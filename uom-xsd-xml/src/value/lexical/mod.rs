//! The spellings of the built-in types, and the order of their values. Parsing never allocates.

pub mod binary;
pub mod decimal;
pub mod duration;
pub mod float;
pub mod moment;
pub mod name;
pub mod uri;
pub mod whitespace;

/// Reads an `xs:boolean` that has no space around it.
pub fn parse_boolean(text: &str) -> Option<bool> {
    match text {
        "true" | "1" => Some(true),
        "false" | "0" => Some(false),
        _ => None,
    }
}

/// Splits off the digits that a text starts with.
#[inline]
fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

/// The digits of a fraction that count.
#[inline]
fn significant(fraction: &str) -> &str {
    let zeros = fraction.bytes().rev().take_while(|&b| b == b'0').count();
    &fraction[..fraction.len() - zeros]
}

/// The first nine digits of a fraction of a second, as nanoseconds.
pub fn nanoseconds(fraction: &str) -> u32 {
    let digits = fraction.bytes().chain(std::iter::repeat(b'0')).take(9);
    digits.fold(0, |sum, digit| sum * 10 + u32::from(digit - b'0'))
}
