mod encodings;
mod limits;
mod tokens;
mod well_formedness;

use std::fmt::Write;
use std::io::{self, Read};

use super::{Source, Token, Tokenizer};
use crate::error::Result;
use crate::limits::Limits;

/// A stream that hands out at most `size` bytes at a time.
struct Pieces<'a> {
    bytes: &'a [u8],
    size: usize,
}

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = buffer.len().min(self.size);
        self.bytes.read(&mut buffer[..length])
    }
}

/// The tokens in short, as in `({uri}a b=1 'text')`, and the position of each.
fn trace(source: Source<'_>, limits: &Limits) -> Result<(String, String)> {
    let mut tokens = Tokenizer::new(source, limits);
    let (mut out, mut positions) = (String::new(), String::new());
    let name = |uri: &str, local: &str| {
        if uri.is_empty() {
            local.to_owned()
        } else {
            format!("{{{uri}}}{local}")
        }
    };
    loop {
        match tokens.next()? {
            Token::Start => {
                out += &format!(
                    "({}",
                    name(tokens.uri(tokens.namespace()), tokens.local_name())
                );
                for attribute in (0..tokens.attribute_count()).map(|index| tokens.attribute(index))
                {
                    out += &format!(
                        " {}={}",
                        name(tokens.uri(attribute.namespace), attribute.local),
                        attribute.value
                    );
                }
            }
            Token::Text => out += &format!(" '{}'", tokens.text()),
            Token::End => out += ")",
            Token::Eof => return Ok((out, positions)),
        }
        let (token, element) = (tokens.position(), tokens.element_position());
        write!(
            positions,
            "{}:{}/{}:{} ",
            token.line, token.column, element.line, element.column
        )
        .unwrap();
    }
}

/// Reads the document whole, and then cut at every offset. All must give the same.
fn read_within(document: impl AsRef<[u8]>, limits: &Limits) -> Result<String> {
    let bytes = document.as_ref();
    let whole = trace(Source::Bytes(bytes), limits);
    // The bytes of a faulty character are shown only if they came in one piece.
    let outcome = |result: &Result<_>| {
        result
            .clone()
            .map_err(|e| (e.message().to_owned(), e.line(), e.column()))
    };
    let cuts = (1..bytes.len().min(500))
        .map(|at| Box::new(bytes[..at].chain(&bytes[at..])) as Box<dyn Read>);
    let trickles = (1..4).map(|size| Box::new(Pieces { bytes, size }) as Box<dyn Read>);
    for stream in cuts.chain(trickles) {
        let streamed = trace(Source::Read(stream), limits);
        assert_eq!(
            outcome(&streamed),
            outcome(&whole),
            "{}",
            String::from_utf8_lossy(bytes)
        );
    }
    whole.map(|(tokens, _)| tokens)
}

fn read(document: impl AsRef<[u8]>) -> Result<String> {
    read_within(document, &Limits::new())
}

#[track_caller]
fn assert_refused(document: impl AsRef<[u8]>, cause: &str) {
    let text = String::from_utf8_lossy(document.as_ref()).into_owned();
    let error = read(document).expect_err(&text);
    assert!(error.to_string().contains(cause), "{text}\n{error}");
    assert_eq!(error.kind(), crate::error::ErrorKind::Malformed, "{text}");
    assert!(error.line().is_some(), "{text}");
}
