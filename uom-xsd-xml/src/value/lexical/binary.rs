//! `xs:hexBinary` and `xs:base64Binary`.

use super::whitespace::{is_space, trim};

const BASE64: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const HEX: &[u8; 16] = b"0123456789ABCDEF";

/// The value of each base64 digit; 64 for any other byte.
const SEXTETS: [u8; 256] = {
    let mut table = [64; 256];
    let mut value = 0;
    while value < 64 {
        table[BASE64[value] as usize] = value as u8;
        value += 1;
    }
    table
};

/// Hands over each byte of an `xs:hexBinary`; `None` if it is malformed.
pub fn read_hex(text: &str, mut take: impl FnMut(u8)) -> Option<()> {
    let (pairs, rest) = text.as_bytes().as_chunks();
    for &[high, low] in pairs {
        take((char::from(high).to_digit(16)? * 16 + char::from(low).to_digit(16)?) as u8);
    }
    rest.is_empty().then_some(())
}

/// Hands over each byte of an `xs:base64Binary`; `None` if it is malformed.
pub fn read_base64(text: &str, mut take: impl FnMut(u8)) -> Option<()> {
    let (mut pending, mut bits, mut padding) = (0_u32, 0, 0_usize);
    for byte in text.bytes() {
        match SEXTETS[usize::from(byte)] {
            sextet @ 0..64 if padding == 0 => {
                (pending, bits) = (pending << 6 | u32::from(sextet), bits + 6);
                if bits >= 8 {
                    bits -= 8;
                    take((pending >> bits) as u8);
                    pending &= (1 << bits) - 1;
                }
            }
            _ if byte == b'=' => padding += 1,
            _ if is_space(byte) => {}
            _ => return None,
        }
    }
    // Each `=` stands for two bits that are left over, and those must be zero.
    (pending == 0 && padding <= 2 && bits == 2 * padding).then_some(())
}

/// The bytes of an `xs:hexBinary`, unless it is malformed.
pub fn decode_hex(text: &str) -> Option<Vec<u8>> {
    let mut bytes = Vec::with_capacity(text.len() / 2);
    read_hex(trim(text), |byte| bytes.push(byte)).map(|()| bytes)
}

/// The bytes of an `xs:base64Binary`, unless it is malformed.
pub fn decode_base64(text: &str) -> Option<Vec<u8>> {
    let mut bytes = Vec::with_capacity(text.len() / 4 * 3);
    read_base64(text, |byte| bytes.push(byte)).map(|()| bytes)
}

/// Appends bytes as an `xs:hexBinary`.
pub fn encode_hex(bytes: &[u8], out: &mut String) {
    let nibbles = bytes.iter().flat_map(|byte| [byte >> 4, byte & 15]);
    out.extend(nibbles.map(|nibble| char::from(HEX[usize::from(nibble)])));
}

/// Appends bytes as an `xs:base64Binary`.
pub fn encode_base64(bytes: &[u8], out: &mut String) {
    for chunk in bytes.chunks(3) {
        let byte = |index| usize::from(chunk.get(index).copied().unwrap_or(0));
        let group = byte(0) << 16 | byte(1) << 8 | byte(2);
        out.extend((0..4).map(|place| match place <= chunk.len() {
            true => char::from(BASE64[group >> (18 - 6 * place) & 63]),
            false => '=',
        }));
    }
}
