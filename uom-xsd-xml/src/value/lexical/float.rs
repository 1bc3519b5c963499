//! `xs:double` and `xs:float`.

use std::fmt::{Display, LowerExp, Write};

use super::whitespace::{is_space, trim};

/// The powers of ten that an `f64` holds exactly.
const POWERS: [f64; 23] = [
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
];

/// Reads an `xs:double`, and so any `xs:float`, `xs:decimal` or integer. Space around it is allowed.
#[inline]
pub fn parse_double(text: &str) -> Option<f64> {
    whole_number::<true>(trim(text))
}

/// The number that all of `text` is. Without `VALUE` only its spelling is checked.
#[inline]
pub fn whole_number<const VALUE: bool>(text: &str) -> Option<f64> {
    let (number, end) = number_at::<VALUE>(text, 0)?;
    (end == text.len()).then_some(number)
}

/// Reads a list of doubles in one pass, keeping them if `VALUE`. Gives their count, and whether
/// one space stands between each two. `text` has no space at its ends.
pub fn number_list<const VALUE: bool>(text: &str, out: &mut Vec<f64>) -> Option<(usize, bool)> {
    let bytes = text.as_bytes();
    let (mut at, mut count, mut collapsed) = (0, 0, true);
    while at < bytes.len() {
        let (number, end) = number_at::<VALUE>(text, at)?;
        if VALUE {
            out.push(number);
        }
        count += 1;
        match bytes.get(end) {
            None => break,
            Some(b' ') => {}
            Some(&other) if is_space(other) => collapsed = false,
            Some(_) => return None,
        }
        at = end + 1;
        while bytes.get(at).is_some_and(|&b| is_space(b)) {
            collapsed = false;
            at += if bytes[at..].starts_with(b"        ") {
                8
            } else {
                1
            };
        }
    }
    Some((count, collapsed))
}

/// The number that begins at `start`, and where it ends.
#[inline(always)]
fn number_at<const VALUE: bool>(text: &str, start: usize) -> Option<(f64, usize)> {
    let bytes = text.as_bytes();
    let first = *bytes.get(start)?;
    let unsigned = start + usize::from(first == b'-' || first == b'+');
    let mut mantissa = 0;
    let mut end = digits::<VALUE>(bytes, unsigned, &mut mantissa);
    let mut count = end - unsigned;
    let mut scale = 0;
    if bytes.get(end) == Some(&b'.') {
        let fraction = end + 1;
        end = digits::<VALUE>(bytes, fraction, &mut mantissa);
        scale = end - fraction;
        count += scale;
    }
    if count == 0 {
        return special(bytes, start);
    }
    let has_exponent = matches!(bytes.get(end), Some(b'e' | b'E'));
    if has_exponent {
        let power = end + 1 + usize::from(matches!(bytes.get(end + 1), Some(b'+' | b'-')));
        end = digits::<false>(bytes, power, &mut 0);
        if end == power {
            return None;
        }
    }
    if !VALUE {
        return Some((0.0, end));
    }
    if has_exponent || count > 19 {
        return Some((text[start..end].parse().ok()?, end));
    }
    let size = match mantissa <= 1 << 53 {
        // Both operands are exact, so the quotient is correctly rounded.
        true => mantissa as f64 / POWERS[scale],
        false => long_quotient(mantissa, POWERS[scale] as u64),
    };
    Some((if first == b'-' { -size } else { size }, end))
}

/// The correctly rounded quotient of two numbers that are not zero.
fn long_quotient(dividend: u64, divisor: u64) -> f64 {
    let (up, down) = (dividend.leading_zeros(), divisor.leading_zeros());
    let (dividend, divisor) = (
        u128::from(dividend << up) << 63,
        u128::from(divisor << down),
    );
    // The quotient has 63 or 64 bits, so its last can say whether anything remained.
    let quotient = dividend / divisor;
    let rounded = (quotient as u64 | u64::from(quotient * divisor != dividend)) as f64;
    rounded * f64::from_bits(u64::from(1023 + down - up - 63) << 52)
}

/// The value of eight digits that are the bytes of a word, each less `b'0'`, the first lowest.
#[inline(always)]
fn eight_digits(word: u64) -> u64 {
    let pairs = (word * 10 + (word >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    (fours.wrapping_mul(10_000) + (fours >> 32)) & 0xffff_ffff
}

/// Passes over digits, and appends them to `mantissa`, which wraps after nineteen.
#[inline(always)]
fn digits<const VALUE: bool>(bytes: &[u8], mut at: usize, mantissa: &mut u64) -> usize {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    const TENS: [u64; 9] = [
        1,
        10,
        100,
        1_000,
        10_000,
        100_000,
        1_000_000,
        10_000_000,
        100_000_000,
    ];
    while let Some(chunk) = bytes.get(at..).and_then(<[u8]>::first_chunk) {
        let word = u64::from_le_bytes(*chunk) ^ (ONES * u64::from(b'0'));
        let others = (word | word.wrapping_add(ONES * (0x80 - 10))) & (ONES * 0x80);
        let count = others.trailing_zeros() as usize / 8;
        if VALUE && count > 0 {
            let value = eight_digits(word << (64 - 8 * count));
            *mantissa = mantissa.wrapping_mul(TENS[count]).wrapping_add(value);
        }
        at += count;
        if count < 8 {
            return at;
        }
    }
    while let Some(digit @ 0..=9) = bytes.get(at).map(|b| b.wrapping_sub(b'0')) {
        if VALUE {
            *mantissa = mantissa.wrapping_mul(10).wrapping_add(u64::from(digit));
        }
        at += 1;
    }
    at
}

#[cold]
fn special(bytes: &[u8], start: usize) -> Option<(f64, usize)> {
    match bytes[start..] {
        [b'I', b'N', b'F', ..] => Some((f64::INFINITY, start + 3)),
        [b'-', b'I', b'N', b'F', ..] => Some((f64::NEG_INFINITY, start + 4)),
        [b'N', b'a', b'N', ..] => Some((f64::NAN, start + 3)),
        _ => None,
    }
}

/// Appends the shortest `xs:double` that reads back as `number`.
pub fn write_double(number: f64, out: &mut String) {
    write_number(number, number, out);
}

/// Appends the shortest `xs:float` that reads back as `number`.
pub fn write_float(number: f32, out: &mut String) {
    write_number(number, f64::from(number), out);
}

fn write_number(number: impl Display + LowerExp, wide: f64, out: &mut String) {
    // Writing to a `String` cannot fail.
    let _ = match wide {
        f64::INFINITY => out.write_str("INF"),
        f64::NEG_INFINITY => out.write_str("-INF"),
        _ if wide == 0.0 || (1e-7..1e21).contains(&wide.abs()) => write!(out, "{number}"),
        _ => write!(out, "{number:e}"),
    };
}
