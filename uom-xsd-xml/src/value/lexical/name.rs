//! XML's names, and language tags.

/// The characters that may start a name (XML 1.0, fifth edition).
pub const NAME_START: &[(char, char)] = &[
    (':', ':'),
    ('A', 'Z'),
    ('_', '_'),
    ('a', 'z'),
    ('\u{C0}', '\u{D6}'),
    ('\u{D8}', '\u{F6}'),
    ('\u{F8}', '\u{2FF}'),
    ('\u{370}', '\u{37D}'),
    ('\u{37F}', '\u{1FFF}'),
    ('\u{200C}', '\u{200D}'),
    ('\u{2070}', '\u{218F}'),
    ('\u{2C00}', '\u{2FEF}'),
    ('\u{3001}', '\u{D7FF}'),
    ('\u{F900}', '\u{FDCF}'),
    ('\u{FDF0}', '\u{FFFD}'),
    ('\u{10000}', '\u{EFFFF}'),
];

/// The further characters that may continue one.
pub const NAME_REST: &[(char, char)] = &[
    ('-', '.'),
    ('0', '9'),
    ('\u{B7}', '\u{B7}'),
    ('\u{300}', '\u{36F}'),
    ('\u{203F}', '\u{2040}'),
];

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

fn within(ranges: &[(char, char)], c: char) -> bool {
    ranges.iter().any(|&(low, high)| (low..=high).contains(&c))
}

#[inline]
fn is_plain(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|b| PLAIN[usize::from(b)])
}

/// Whether the text is an `xs:NMTOKEN`.
pub fn is_nmtoken(text: &str) -> bool {
    is_plain(text)
        || !text.is_empty()
            && text
                .chars()
                .all(|c| within(NAME_START, c) || within(NAME_REST, c))
}

/// Whether the text is an `xs:Name`.
pub fn is_name(text: &str) -> bool {
    text.starts_with(|c| within(NAME_START, c)) && is_nmtoken(text)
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
