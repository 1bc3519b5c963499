//! Searches over short runs of bytes, eight at a time. Most runs in XML end before a call to
//! `memchr` would have paid for itself.

use super::chars::is_space;

const ONES: u64 = u64::from_le_bytes([1; 8]);

#[inline(always)]
fn word(bytes: &[u8], at: usize) -> Option<u64> {
    Some(u64::from_le_bytes(*bytes.get(at..)?.first_chunk()?))
}

/// Sets the top bit of the first byte that is below `bound`, and of no earlier one.
#[inline(always)]
fn below(word: u64, bound: u8) -> u64 {
    word.wrapping_sub(ONES * u64::from(bound)) & !word & (ONES << 7)
}

#[inline(always)]
fn equal(word: u64, byte: u8) -> u64 {
    below(word ^ (ONES * u64::from(byte)), 1)
}

#[inline(always)]
fn first(marks: u64) -> usize {
    (marks.trailing_zeros() / 8) as usize
}

/// Whether two names are equal.
#[inline(always)]
pub(super) fn same(a: &[u8], b: &[u8]) -> bool {
    #[inline(always)]
    fn ends<const N: usize>(a: &[u8], b: &[u8]) -> bool {
        a.first_chunk::<N>() == b.first_chunk() && a.last_chunk::<N>() == b.last_chunk()
    }
    a.len() == b.len()
        && match a.len() {
            2..4 => ends::<2>(a, b),
            4..8 => ends::<4>(a, b),
            8..16 => ends::<8>(a, b),
            16..=32 => ends::<16>(a, b),
            _ => a == b,
        }
}

/// The first offset from `at` that is not white space.
#[inline(always)]
pub(super) fn skip_space(bytes: &[u8], mut at: usize) -> usize {
    while bytes.get(at).is_some_and(|&byte| is_space(byte)) {
        at += 1;
    }
    at
}

/// As [`skip_space`], for the long runs between tags. The window holds no control characters, so
/// every byte up to a space is white space.
#[inline(always)]
pub(super) fn skip_indent(bytes: &[u8], mut at: usize) -> usize {
    while let Some(word) = word(bytes, at) {
        let above_space = (word.wrapping_add(ONES * (0x7f - 0x20)) | word) & (ONES << 7);
        if above_space != 0 {
            return at + first(above_space);
        }
        at += 8;
    }
    skip_space(bytes, at)
}

/// The offset of the next `<`, `&` or `]`, or else the end.
#[inline(always)]
pub(super) fn text_end(bytes: &[u8], mut at: usize) -> usize {
    for _ in 0..3 {
        let Some(word) = word(bytes, at) else { break };
        let marks = equal(word, b'<') | equal(word, b'&') | equal(word, b']');
        if marks != 0 {
            return at + first(marks);
        }
        at += 8;
    }
    memchr::memchr3(b'<', b'&', b']', &bytes[at..]).map_or(bytes.len(), |found| at + found)
}

/// The offset of the next `quote`, `<`, `&`, tab or line end.
#[inline(always)]
pub(super) fn value_end(bytes: &[u8], mut at: usize, quote: u8) -> Option<usize> {
    while let Some(word) = word(bytes, at) {
        let marks = equal(word, quote) | equal(word, b'<') | equal(word, b'&') | below(word, b' ');
        if marks != 0 {
            return Some(at + first(marks));
        }
        at += 8;
    }
    let stops = |&byte: &u8| byte == quote || matches!(byte, b'<' | b'&' | ..b' ');
    Some(at + bytes[at..].iter().position(stops)?)
}

/// The offset of the next byte that may start a carriage return or a forbidden character.
pub(super) fn suspect(bytes: &[u8]) -> Option<usize> {
    // No early exit within a block, so that the compiler can use vector instructions.
    let is_suspect =
        |byte: u8| ((byte < b' ') & (byte != b'\n') & (byte != b'\t')) | (byte == 0xef);
    let is_clean = |block: &&[u8; 64]| {
        !block
            .iter()
            .fold(false, |any, &byte| any | is_suspect(byte))
    };
    let clean = 64 * bytes.as_chunks().0.iter().take_while(is_clean).count();
    Some(clean + bytes[clean..].iter().position(|&byte| is_suspect(byte))?)
}
