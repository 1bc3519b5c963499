//! A short text that needs no allocation.

use std::fmt;

/// A value as it was written, so that it is written back the same and meets the same patterns.
#[derive(Clone)]
pub enum Spelling<const N: usize> {
    Inline(u8, [u8; N]),
    Long(Box<str>),
}

impl<const N: usize> Spelling<N> {
    pub fn new(text: &str) -> Self {
        let mut bytes = [0; N];
        match bytes.get_mut(..text.len()) {
            Some(start) => start.copy_from_slice(text.as_bytes()),
            None => return Self::Long(text.into()),
        }
        Self::Inline(text.len() as u8, bytes)
    }

    pub fn as_str(&self) -> &str {
        match self {
            Self::Inline(length, bytes) => {
                str::from_utf8(&bytes[..usize::from(*length)]).unwrap_or_default()
            }
            Self::Long(text) => text,
        }
    }

    /// Honours a width. A precision would cut off digits, so it is ignored.
    pub fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match f.precision() {
            None => f.pad(self.as_str()),
            Some(_) => write!(f, "{:1$}", self.as_str(), f.width().unwrap_or(0)),
        }
    }
}
