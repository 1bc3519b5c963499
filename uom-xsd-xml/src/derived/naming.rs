//! Which of a schema's names a field or variant means. The compiler and the reader both ask here.

use super::description::Name;

/// A name in a schema.
#[derive(Clone, Copy)]
pub struct Label<'a> {
    /// The schema's prefix for its namespace.
    pub prefix: &'a [u8],
    /// Its local part.
    pub local: &'a [u8],
    /// Whether it belongs to another namespace than the type that it stands in.
    pub is_foreign: bool,
}

/// The best of the labels that a name has been offered.
#[derive(Clone, Copy)]
pub struct Best {
    rank: u8,
    /// Its key.
    pub found: Option<u32>,
    /// The key of another that is as good.
    pub rival: Option<u32>,
}

impl Best {
    /// Before any is offered.
    pub const NONE: Self = Self {
        rank: 0,
        found: None,
        rival: None,
    };

    /// Considers a label. The same spelling beats one that differs in case and punctuation, and
    /// then the type's own namespace beats another.
    pub const fn offer(&mut self, name: &Name, label: Label<'_>, key: u32) {
        let local = name.local.as_bytes();
        let spelling = match equal(local, label.local) {
            _ if !name.prefix.is_empty() && !equal(name.prefix.as_bytes(), label.prefix) => return,
            true => 4,
            false if !name.is_exact && equal_when_folded(local, label.local) => 2,
            false => return,
        };
        let rank = spelling + !label.is_foreign as u8;
        match self.found {
            _ if rank > self.rank => {
                *self = Self {
                    rank,
                    found: Some(key),
                    rival: None,
                }
            }
            Some(found) if rank == self.rank && found != key => self.rival = Some(key),
            _ => {}
        }
    }
}

impl<'a> Label<'a> {
    /// A name without a namespace, or an enumerated value.
    pub const fn plain(local: &'a [u8]) -> Self {
        Self {
            prefix: b"",
            local,
            is_foreign: false,
        }
    }
}

/// `==`, for constant evaluation.
pub const fn equal(mut a: &[u8], mut b: &[u8]) -> bool {
    while let ([x, xs @ ..], [y, ys @ ..]) = (a, b) {
        if *x != *y {
            return false;
        }
        (a, b) = (xs, ys);
    }
    a.is_empty() && b.is_empty()
}

const fn is_separator(byte: u8) -> bool {
    matches!(byte, b'_' | b'-' | b'.' | b' ' | b'/' | b':')
}

const fn equal_when_folded(mut a: &[u8], mut b: &[u8]) -> bool {
    loop {
        match (a, b) {
            ([x, rest @ ..], _) if is_separator(*x) => a = rest,
            (_, [y, rest @ ..]) if is_separator(*y) => b = rest,
            ([x, xs @ ..], [y, ys @ ..]) if x.eq_ignore_ascii_case(y) => (a, b) = (xs, ys),
            _ => return a.is_empty() && b.is_empty(),
        }
    }
}

/// The longest name that is compared for a suggestion.
const LONGEST: usize = 48;

/// How far a label is from a mistaken name, if it is near enough to suggest.
pub const fn distance(wrong: &[u8], label: &[u8]) -> Option<usize> {
    let ((a, a_length), (b, b_length)) = (folded(wrong), folded(label));
    let shorter = if a_length < b_length {
        a_length
    } else {
        b_length
    };
    let allowed = if shorter < 4 { 1 } else { 1 + shorter / 4 };
    if shorter >= 4
        && equal(a.split_at(shorter).0, b.split_at(shorter).0)
        && a_length.abs_diff(b_length) > allowed
    {
        return Some(allowed + 1);
    }
    if a_length.abs_diff(b_length) > allowed {
        return None;
    }
    // Three rows of the table of edits, in which a swap of neighbours counts as one.
    let mut rows = [[0; LONGEST + 1]; 3];
    let mut i = 0;
    while i <= a_length {
        let mut j = 0;
        while j <= b_length {
            let mut best = i + j;
            if i > 0 && j > 0 {
                best = least(rows[(i - 1) % 3][j], rows[i % 3][j - 1]) + 1;
                best = least(
                    best,
                    rows[(i - 1) % 3][j - 1] + (a[i - 1] != b[j - 1]) as usize,
                );
            }
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                best = least(best, rows[(i - 2) % 3][j - 2] + 1);
            }
            rows[i % 3][j] = best;
            j += 1;
        }
        i += 1;
    }
    let edits = rows[a_length % 3][b_length];
    if edits <= allowed { Some(edits) } else { None }
}

const fn least(a: usize, b: usize) -> usize {
    if a < b { a } else { b }
}

const fn folded(mut name: &[u8]) -> ([u8; LONGEST], usize) {
    let (mut letters, mut length) = ([0; LONGEST], 0);
    while let [byte, rest @ ..] = name {
        if !is_separator(*byte) && length < LONGEST {
            letters[length] = byte.to_ascii_lowercase();
            length += 1;
        }
        name = rest;
    }
    (letters, length)
}
