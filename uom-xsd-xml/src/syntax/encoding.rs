//! Finding a document's encoding (XML 1.0, appendix F), and decoding it.

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::chars::is_space_char;
use super::{malformed, malformed_with_help};
use crate::error::{Error, Result, quoted};

/// Turns bytes into text, piece by piece.
pub(super) struct Decoder {
    scheme: Scheme,
    name: String,
    declared: bool,
    /// For a single-byte encoding, while the bytes would be good UTF-8 as well.
    probe: Option<Utf8Probe>,
}

/// Any bytes are good in most single-byte encodings, so a wrong label shows only like this.
struct Utf8Probe {
    decoder: encoding_rs::Decoder,
    text: String,
    example: Option<char>,
}

impl Utf8Probe {
    fn accepts(&mut self, bytes: &[u8]) -> bool {
        self.text.clear();
        self.text.reserve(bytes.len() + 4);
        let (outcome, _) = self.decoder.decode_to_string_without_replacement(
            bytes,
            &mut self.text,
            bytes.is_empty(),
        );
        if self.example.is_none() && !self.text.is_ascii() {
            self.example = self.text.chars().find(|c| !c.is_ascii());
        }
        outcome == DecoderResult::InputEmpty
    }
}

enum Scheme {
    Library(encoding_rs::Decoder),
    /// ASCII and ISO-8859-1, which `encoding_rs` reads as Windows-1252, as browsers do.
    Direct {
        ascii_only: bool,
    },
    Utf32 {
        big_endian: bool,
        partial: Vec<u8>,
    },
}

/// What the first four bytes tell.
#[derive(Clone, Copy)]
struct Layout {
    mark: usize,
    width: usize,
    big_endian: bool,
}

impl Layout {
    fn of(head: &[u8]) -> Self {
        let (mark, width, big_endian) = match head {
            [0, 0, 0xfe, 0xff, ..] => (4, 4, true),
            [0xff, 0xfe, 0, 0, ..] => (4, 4, false),
            [0, 0, 0, b'<', ..] => (0, 4, true),
            [b'<', 0, 0, 0, ..] => (0, 4, false),
            [0xfe, 0xff, ..] => (2, 2, true),
            [0xff, 0xfe, ..] => (2, 2, false),
            [0, b'<', ..] => (0, 2, true),
            [b'<', 0, ..] => (0, 2, false),
            [0xef, 0xbb, 0xbf, ..] => (3, 1, false),
            _ => (0, 1, false),
        };
        Self {
            mark,
            width,
            big_endian,
        }
    }

    /// The low byte of each code unit, which is enough to read an XML declaration.
    fn ascii(self, head: &[u8]) -> impl Iterator<Item = char> {
        let low = if self.big_endian { self.width - 1 } else { 0 };
        head[self.mark..]
            .chunks_exact(self.width)
            .map(move |unit| char::from(unit[low]))
    }
}

/// Whether `head` reaches past the XML declaration, or shows that there is none.
pub(super) fn is_enough_to_detect(head: &[u8]) -> bool {
    let text = || Layout::of(head).ascii(head);
    let may_declare = text()
        .zip("<?xml".chars())
        .all(|(found, wanted)| found == wanted);
    head.len() >= 4 && (!may_declare || text().any(|c| c == '>'))
}

/// The encoding named in the declaration. The tokenizer checks the declaration's syntax later.
fn declared_label(head: &[u8], layout: Layout) -> Option<String> {
    let declaration: String = layout.ascii(head).take_while(|&c| c != '>').collect();
    let rest = declaration
        .strip_prefix("<?xml")?
        .strip_prefix(is_space_char)?;
    let rest = rest
        .split_once("encoding")?
        .1
        .trim_start()
        .strip_prefix('=')?;
    let rest = rest.trim_start().strip_prefix(['"', '\''])?;
    Some(rest.split_once(['"', '\''])?.0.to_owned())
}

fn refuse_other_formats(head: &[u8]) -> Result<()> {
    let unpack = "unpack it first";
    let (format, help) = match head {
        [0x1f, 0x8b, ..] => (
            "compressed with gzip",
            "unpack it first, or read it through a gzip decoder",
        ),
        [b'P', b'K', 3, 4, ..] => ("a ZIP archive", unpack),
        [b'B', b'Z', b'h', ..] => ("compressed with bzip2", unpack),
        [0xfd, b'7', b'z', b'X', ..] => ("compressed with xz", unpack),
        [0x28, 0xb5, 0x2f, 0xfd, ..] => ("compressed with Zstandard", unpack),
        [b'%', b'P', b'D', b'F', ..] => ("a PDF file", "check that this is the file you meant"),
        [0x4c, 0x6f, 0xa7, 0x94, ..] => ("in an EBCDIC encoding", "convert it to UTF-8"),
        _ => return Ok(()),
    };
    Err(malformed_with_help(
        format!("the input is {format}, and cannot be read as XML"),
        help,
    ))
}

impl Decoder {
    pub(super) fn utf8() -> Self {
        Self {
            scheme: Scheme::of(UTF_8),
            name: "UTF-8".into(),
            declared: false,
            probe: None,
        }
    }

    /// The decoder for a document that starts with `head`, and the length of its byte-order mark.
    pub(super) fn detect(head: &[u8]) -> Result<(Self, usize)> {
        refuse_other_formats(head)?;
        let layout = Layout::of(head);
        let Layout {
            mark,
            width,
            big_endian,
        } = layout;
        let (mut scheme, actual) = match width {
            4 => (
                Scheme::Utf32 {
                    big_endian,
                    partial: Vec::new(),
                },
                "UTF-32",
            ),
            2 => (
                Scheme::of(if big_endian { UTF_16BE } else { UTF_16LE }),
                "UTF-16",
            ),
            _ => (Scheme::of(UTF_8), "UTF-8"),
        };
        let Some(label) = declared_label(head, layout) else {
            return Ok((
                Self {
                    scheme,
                    name: actual.into(),
                    declared: false,
                    probe: None,
                },
                mark,
            ));
        };
        let key = label.to_ascii_lowercase().replace(['-', '_'], "");
        let declared_width = match key.trim_start_matches("iso10646") {
            "utf32" | "utf32le" | "utf32be" | "ucs4" => 4,
            "utf16" | "utf16le" | "utf16be" | "ucs2" | "unicode" => 2,
            _ => 1,
        };
        if declared_width != width || (mark == 3 && key != "utf8") {
            let evidence = match (mark, width) {
                (0, 1) => "has one byte for each ASCII character, as UTF-8 does".to_owned(),
                (0, _) => format!("is in {actual}"),
                _ => format!("starts with the byte-order mark of {actual}"),
            };
            return Err(malformed_with_help(
                format!(
                    "the document declares the encoding {}, but {evidence}",
                    quoted(&label)
                ),
                format!(
                    "declare the encoding that it was saved in, such as `encoding=\"{actual}\"`"
                ),
            ));
        }
        if width == 1 {
            scheme = Scheme::named(&label, &key)?;
        }
        let probe = scheme.is_single_byte().then(|| Utf8Probe {
            decoder: UTF_8.new_decoder_without_bom_handling(),
            text: String::new(),
            example: None,
        });
        Ok((
            Self {
                scheme,
                name: label,
                declared: true,
                probe,
            },
            mark,
        ))
    }

    /// Appends the text of `bytes`, up to the first fault. No bytes mean the end of the input.
    pub(super) fn decode(&mut self, bytes: &[u8], out: &mut String) -> Result<()> {
        let last = bytes.is_empty();
        self.probe.take_if(|probe| !probe.accepts(bytes));
        let fault: &[u8] = match &mut self.scheme {
            Scheme::Library(decoder) => {
                let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
                out.reserve(room.unwrap_or_default());
                match decoder.decode_to_string_without_replacement(bytes, out, last) {
                    (DecoderResult::InputEmpty, _) => return Ok(()),
                    (DecoderResult::Malformed(length, after), read) => {
                        let end = read.saturating_sub(after.into());
                        &bytes[end.saturating_sub(length.into())..end]
                    }
                    (DecoderResult::OutputFull, _) => &[],
                }
            }
            Scheme::Direct { ascii_only } => {
                let good = if *ascii_only {
                    Encoding::ascii_valid_up_to(bytes)
                } else {
                    bytes.len()
                };
                out.push_str(&encoding_rs::mem::decode_latin1(&bytes[..good]));
                match bytes.get(good..=good) {
                    Some(fault) => fault,
                    None => return Ok(()),
                }
            }
            Scheme::Utf32 {
                big_endian,
                partial,
            } => {
                partial.extend_from_slice(bytes);
                let read = if *big_endian {
                    u32::from_be_bytes
                } else {
                    u32::from_le_bytes
                };
                let (units, rest) = partial.as_chunks();
                let chars = units.iter().map_while(|&unit| char::from_u32(read(unit)));
                let good = chars.map(|c| out.push(c)).count();
                if good == units.len() && (rest.is_empty() || !last) {
                    partial.drain(..4 * good);
                    return Ok(());
                }
                &[]
            }
        };
        Err(self.contradiction(fault, last))
    }

    /// A warning, if the bytes so far look like UTF-8 under another label.
    pub(super) fn doubt(&self) -> Option<Error> {
        let (name, example) = (&self.name, self.probe.as_ref()?.example?);
        Some(malformed_with_help(
            format!(
                "the document declares the encoding {name} and is read so, but its bytes look like UTF-8, in which it has `{example}`"
            ),
            "if it was saved as UTF-8, declare `encoding=\"UTF-8\"`",
        ))
    }

    #[cold]
    fn contradiction(&self, fault: &[u8], last: bool) -> Error {
        let name = &self.name;
        if last {
            return malformed(format!(
                "the document is truncated: it ends in the middle of a {name} character"
            ));
        }
        let message = if self.declared {
            format!("the document declares the encoding {name}, but these bytes are not {name}")
        } else {
            format!(
                "the document declares no encoding, so it must be {name}, but these bytes are not"
            )
        };
        let help = "declare the encoding that it was saved in, such as \
                    `<?xml version=\"1.0\" encoding=\"windows-1252\"?>`, or save it again as UTF-8";
        let error = malformed_with_help(message, help);
        let bytes: Vec<_> = fault.iter().map(|byte| format!("0x{byte:02X}")).collect();
        if bytes.is_empty() {
            error
        } else {
            error.with_found(bytes.join(" "))
        }
    }
}

impl Scheme {
    fn is_single_byte(&self) -> bool {
        match self {
            Self::Library(decoder) => decoder.encoding().is_single_byte(),
            Self::Direct { ascii_only } => !ascii_only,
            Self::Utf32 { .. } => false,
        }
    }

    fn of(encoding: &'static Encoding) -> Self {
        Self::Library(encoding.new_decoder_without_bom_handling())
    }

    /// `key` is the label in lower case, without hyphens and underscores.
    fn named(label: &str, key: &str) -> Result<Self> {
        match key {
            "ascii" | "usascii" | "ansix3.41968" | "iso646us" => {
                return Ok(Self::Direct { ascii_only: true });
            }
            "iso88591" | "latin1" | "isolatin1" | "l1" | "cp819" | "ibm819" | "isoir100"
            | "csisolatin1" => {
                return Ok(Self::Direct { ascii_only: false });
            }
            _ => {}
        }
        let known = |label: &str| Encoding::for_label_no_replacement(label.as_bytes());
        let alias = match key {
            "latin9" => "iso-8859-15",
            "cp932" => "shift_jis",
            "cp936" => "gbk",
            "cp949" => "euc-kr",
            "cp950" => "big5",
            "cp874" => "windows-874",
            key => key,
        };
        match known(label).or_else(|| known(alias)) {
            Some(encoding) if encoding != UTF_16LE && encoding != UTF_16BE => {
                Ok(Self::of(encoding))
            }
            _ => Err(malformed_with_help(
                format!("the declared encoding {} is not supported", quoted(label)),
                "correct the name, or convert the document to UTF-8",
            )),
        }
    }
}
