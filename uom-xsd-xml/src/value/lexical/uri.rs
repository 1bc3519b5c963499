//! `xs:anyURI`.

/// Why the text is no URI reference, even with its spaces and other such characters escaped.
pub fn uri_fault(text: &str) -> Option<&'static str> {
    let bytes = text.as_bytes();
    let mut in_fragment = false;
    for at in memchr::memchr2_iter(b'%', b'#', bytes) {
        match bytes[at..] {
            [b'#', ..] if in_fragment => return Some("write a second `#` as `%23`"),
            [b'#', ..] => in_fragment = true,
            [_, high, low, ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit() => {}
            _ => {
                return Some(
                    "`%` starts an escape of two hexadecimal digits: write `%25` for the sign itself",
                );
            }
        }
    }
    let end = bytes
        .iter()
        .position(|b| matches!(b, b':' | b'/' | b'?' | b'#'))?;
    let is_scheme = || {
        let is_allowed = |b: &u8| b.is_ascii_alphanumeric() || matches!(b, b'+' | b'-' | b'.');
        bytes[0].is_ascii_alphabetic() && bytes[..end].iter().all(is_allowed)
    };
    (bytes[end] == b':' && !is_scheme())
        .then_some("what stands before the first `:` must be a scheme such as `http`: write any other `:` there as `%3A`")
}
