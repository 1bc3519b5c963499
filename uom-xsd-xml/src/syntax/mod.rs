//! From bytes to tags and text: encodings, well-formedness, namespaces and entities.
//!
//! `input` decodes the bytes piece by piece into the `window`, with line ends normalised and
//! forbidden characters refused. The [`Tokenizer`] scans that window: `prolog` before and after the
//! root, `tag` and `text` inside it. Nothing outside the document is ever opened.

mod attributes;
pub(crate) mod chars;
mod dtd;
mod encoding;
mod entities;
mod input;
mod names;
mod prolog;
mod scan;
mod tag;
mod text;
mod tokenizer;
mod view;
mod window;

#[cfg(test)]
mod tests;

pub use input::Source;
pub use names::{UriId, XML_NAMESPACE};
pub use tokenizer::{Token, Tokenizer};
pub use view::RawAttribute;

use crate::error::{Error, ErrorKind, Result};
use crate::limits::Limits;

/// The text of a whole file in any encoding, with `\n` for line ends and no byte-order mark.
pub fn decode(bytes: &[u8]) -> Result<String> {
    let mut window = window::Window::new(Source::Bytes(bytes));
    loop {
        match window.append() {
            Ok(true) => {}
            Ok(false) => return Ok(window.text),
            Err(error) => return Err(error.at(window.locate(window.text.len()))),
        }
    }
}

/// Reads to the end, to learn whether the source is well-formed and within the limits.
pub fn check_well_formed(source: Source<'_>, limits: &Limits) -> Result<()> {
    let mut tokenizer = Tokenizer::new(source, limits);
    while tokenizer.next()? != Token::Eof {}
    Ok(())
}

#[cold]
fn malformed(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Malformed, message)
}

#[cold]
fn malformed_with_help(message: impl Into<String>, help: impl Into<String>) -> Error {
    malformed(message).with_help(help.into())
}
