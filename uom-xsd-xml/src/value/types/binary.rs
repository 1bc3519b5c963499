//! [`Binary`].

use std::fmt;
use std::ops::{Deref, DerefMut};
use std::str::FromStr;

use crate::grammar::Builtin;
use crate::value::{ValueError, decode_base64, decode_hex, encode_base64, encode_hex};

/// The bytes of an `xs:base64Binary` or `xs:hexBinary`. In XML they are encoded as the schema says.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Binary(Vec<u8>);

impl Binary {
    /// Decodes base64, which may hold white space.
    ///
    /// # Errors
    /// If the text is not an `xs:base64Binary`.
    pub fn from_base64(text: &str) -> Result<Self, ValueError> {
        decode_base64(text)
            .map(Self)
            .ok_or_else(|| ValueError::misspelled(Builtin::Base64Binary, text))
    }

    /// Decodes pairs of hexadecimal digits.
    ///
    /// # Errors
    /// If the text is not an `xs:hexBinary`.
    pub fn from_hex(text: &str) -> Result<Self, ValueError> {
        decode_hex(text)
            .map(Self)
            .ok_or_else(|| ValueError::misspelled(Builtin::HexBinary, text))
    }

    /// The bytes in base64.
    pub fn to_base64(&self) -> String {
        let mut text = String::new();
        encode_base64(self, &mut text);
        text
    }

    /// The bytes as pairs of hexadecimal digits, in upper case.
    pub fn to_hex(&self) -> String {
        let mut text = String::new();
        encode_hex(self, &mut text);
        text
    }
}

impl Deref for Binary {
    type Target = Vec<u8>;

    fn deref(&self) -> &Vec<u8> {
        &self.0
    }
}

impl DerefMut for Binary {
    fn deref_mut(&mut self) -> &mut Vec<u8> {
        &mut self.0
    }
}

impl AsRef<[u8]> for Binary {
    fn as_ref(&self) -> &[u8] {
        self
    }
}

impl From<Vec<u8>> for Binary {
    fn from(bytes: Vec<u8>) -> Self {
        Self(bytes)
    }
}

impl From<Binary> for Vec<u8> {
    fn from(binary: Binary) -> Self {
        binary.0
    }
}

/// From base64.
impl FromStr for Binary {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        Self::from_base64(text)
    }
}

/// As base64.
impl fmt::Display for Binary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_base64())
    }
}
