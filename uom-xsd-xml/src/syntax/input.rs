//! From a source of bytes to text that holds only XML's characters, with `\n` for line ends.

use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::mem;

use super::chars::is_char;
use super::encoding::{Decoder, is_enough_to_detect};
use super::{malformed_with_help, scan};
use crate::error::{Error, Result};

/// How many bytes are decoded at a time: few enough to stay in the processor's cache.
const PIECE: usize = 32 << 10;

/// Where a document comes from.
pub enum Source<'a> {
    /// Text that is already decoded, so its declared encoding is ignored.
    Str(&'a str),
    /// Bytes in any encoding.
    Bytes(&'a [u8]),
    /// A stream in any encoding. It needs no buffer of its own.
    Read(Box<dyn Read + 'a>),
}

pub(super) struct Input<'a> {
    reader: Box<dyn BufRead + 'a>,
    pub(super) decoder: Option<Decoder>,
    after_return: bool,
    /// How the input ended. A fault waits here until the text before it has been used.
    end: Option<Result<()>>,
    pub(super) bytes_read: u64,
}

impl<'a> Input<'a> {
    pub(super) fn new(source: Source<'a>) -> Self {
        let (reader, decoder): (Box<dyn BufRead>, _) = match source {
            Source::Str(text) => {
                let text = text.strip_prefix('\u{feff}').unwrap_or(text);
                (Box::new(text.as_bytes()), Some(Decoder::utf8()))
            }
            Source::Bytes(bytes) => (Box::new(bytes), None),
            Source::Read(reader) => (Box::new(BufReader::with_capacity(2 * PIECE, reader)), None),
        };
        Self {
            reader,
            decoder,
            after_return: false,
            end: None,
            bytes_read: 0,
        }
    }

    /// Appends some text, or returns false at the end.
    pub(super) fn append(&mut self, out: &mut String) -> Result<bool> {
        let start = out.len();
        while out.len() == start {
            if let Some(end) = &self.end {
                return end.clone().map(|()| false);
            }
            let decoded = self.decode_piece(out);
            match self.normalise(out, start).and(decoded) {
                Ok(true) => {}
                end => self.end = Some(end.map(drop)),
            }
        }
        Ok(true)
    }

    fn decode_piece(&mut self, out: &mut String) -> Result<bool> {
        let Some(decoder) = &mut self.decoder else {
            return self.detect_encoding().map(|()| true);
        };
        let bytes = match self.reader.fill_buf() {
            Ok(bytes) => &bytes[..bytes.len().min(PIECE)],
            Err(error) if error.kind() == io::ErrorKind::Interrupted => return Ok(true),
            Err(error) => return Err(from_reader(error)),
        };
        let length = bytes.len();
        decoder.decode(bytes, out)?;
        self.reader.consume(length);
        self.bytes_read += length as u64;
        Ok(length > 0)
    }

    fn detect_encoding(&mut self) -> Result<()> {
        let mut head = Vec::new();
        while !is_enough_to_detect(&head) && head.len() < PIECE {
            let step = head.len().max(16) as u64;
            if (&mut self.reader)
                .take(step)
                .read_to_end(&mut head)
                .map_err(from_reader)?
                == 0
            {
                break;
            }
        }
        let (decoder, mark) = Decoder::detect(&head)?;
        head.drain(..mark);
        self.bytes_read = mark as u64;
        self.decoder = Some(decoder);
        let rest = mem::replace(&mut self.reader, Box::new(io::empty()));
        self.reader = Box::new(Cursor::new(head).chain(rest));
        Ok(())
    }

    /// Mends the line ends of `out[start..]`, and cuts it at the first forbidden character.
    fn normalise(&mut self, out: &mut String, start: usize) -> Result<()> {
        if out.len() == start {
            return Ok(());
        }
        if mem::replace(&mut self.after_return, out.ends_with('\r'))
            && out[start..].starts_with('\n')
        {
            out.remove(start);
        }
        let Some(first) = scan::suspect(&out.as_bytes()[start..]) else {
            return Ok(());
        };
        let tail = out.split_off(start + first);
        let mut from = 0;
        for at in memchr::memchr_iter(b'\r', tail.as_bytes()) {
            out.push_str(&tail[from..at]);
            from = at + 1;
            if tail.as_bytes().get(from) != Some(&b'\n') {
                out.push('\n');
            }
        }
        out.push_str(&tail[from..]);

        let mut at = start + first;
        while let Some(found) = scan::suspect(&out.as_bytes()[at..]) {
            at += found;
            let c = out[at..].chars().next().unwrap_or_default();
            if !is_char(c) {
                out.truncate(at);
                return Err(forbidden(c));
            }
            at += c.len_utf8();
        }
        Ok(())
    }
}

/// A reader that unpacks the document may pass on an error of ours, with a kind of its own.
#[cold]
fn from_reader(error: io::Error) -> Error {
    error.downcast().unwrap_or_else(Error::from)
}

#[cold]
fn forbidden(c: char) -> Error {
    let help = if c == '\0' {
        "the file may be binary, padded after a failed write, or UTF-16 with no byte-order mark"
    } else {
        "remove it: XML cannot hold it, even as a character reference"
    };
    malformed_with_help(
        format!("the character U+{:04X} is not allowed in XML", u32::from(c)),
        help,
    )
}
