//! XML's names, and language tags.

use crate::syntax::chars::{is_name_char, is_name_start};

/// The ASCII bytes that may continue a name without a colon.
const PLAIN: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0_u8;
    while byte < 128 {
        table[byte as usize] = byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'.' | b'_');
        byte += 1;
    }
    table
};

#[inline]
fn is_plain(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|b| PLAIN[usize::from(b)])
}

/// Whether the text is an `xs:NMTOKEN`.
pub fn is_nmtoken(text: &str) -> bool {
    is_plain(text) || !text.is_empty() && text.chars().all(is_name_char)
}

/// Whether the text is an `xs:Name`.
pub fn is_name(text: &str) -> bool {
    text.starts_with(is_name_start) && is_nmtoken(text)
}

/// Whether the text is an `xs:NCName`: a name without a colon.
#[inline]
pub fn is_ncname(text: &str) -> bool {
    if is_plain(text) {
        return text.as_bytes()[0] > b'9';
    }
    is_name(text) && !text.contains(':')
}

/// The prefix, which may be empty, and the local part of an `xs:QName`.
pub fn split_qname(text: &str) -> Option<(&str, &str)> {
    match text.split_once(':') {
        Some((prefix, local)) => (is_ncname(prefix) && is_ncname(local)).then_some((prefix, local)),
        None => is_ncname(text).then_some(("", text)),
    }
}

/// Whether the text is an `xs:language`.
pub fn is_language(text: &str) -> bool {
    text.split('-').enumerate().all(|(index, part)| {
        let is_allowed = |b: u8| b.is_ascii_alphabetic() || (index > 0 && b.is_ascii_digit());
        (1..=8).contains(&part.len()) && part.bytes().all(is_allowed)
    })
}
