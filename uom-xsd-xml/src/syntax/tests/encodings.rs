use super::*;
use crate::syntax::decode;

fn declared(encoding: &str, text: &[u8]) -> Vec<u8> {
    [
        format!("<?xml version=\"1.0\" encoding=\"{encoding}\"?><a>").as_bytes(),
        text,
        b"</a>",
    ]
    .concat()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn unicode_is_read_with_or_without_a_mark() {
    for mark in ["\u{feff}", ""] {
        let text =
            |name| format!("{mark}<?xml version='1.0' encoding='{name}'?>\r\n<a>°😀\r\n</a>");
        let utf32 = |bytes: fn(u32) -> [u8; 4]| {
            text("UTF-32")
                .chars()
                .flat_map(|c| bytes(c.into()))
                .collect()
        };
        for document in [
            text("UTF-8").into_bytes(),
            utf16(&text("UTF-16"), u16::to_le_bytes),
            utf16(&text("utf-16"), u16::to_be_bytes),
            utf32(u32::to_le_bytes),
            utf32(u32::to_be_bytes),
        ] {
            assert_eq!(read(&document).unwrap(), "(a '°😀\n')");
            assert!(decode(&document).unwrap().ends_with("?>\n<a>°😀\n</a>"));
        }
    }
}

#[test]
fn legacy_encodings_are_read_as_declared() {
    for (encoding, bytes, text) in [
        ("ISO-8859-1", &b"\xb0\x80"[..], "°\u{80}"),
        ("windows-1252", b"\xb0\x80", "°€"),
        ("ISO-8859-15", b"\xa4", "€"),
        ("KOI8-R", b"\xcd", "м"),
        ("Shift_JIS", b"\x93\x8c\x8b\x9e", "東京"),
        ("US-ASCII", b"m", "m"),
    ] {
        assert_eq!(
            read(declared(encoding, bytes)).unwrap(),
            format!("(a '{text}')")
        );
    }
}

#[test]
fn decoded_text_ignores_its_declaration() {
    let document = "\u{feff}<?xml version='1.0' encoding='UTF-16'?><a>°</a>";
    assert_eq!(
        trace(Source::Str(document), &Limits::new()).unwrap().0,
        "(a '°')"
    );
}

#[test]
fn contradictions_are_named() {
    assert_refused(
        declared("UTF-8", b"30\xb0"),
        "1:44: the document declares the encoding UTF-8, but",
    );
    assert_refused(declared("US-ASCII", b"\xb0"), "0xB0");
    assert_refused(b"<a>\xb0</a>", "declares no encoding");
    assert_refused(declared("UTF-16", b""), "one byte for each");
    assert_refused(
        [b"\xef\xbb\xbf", &declared("ISO-8859-1", b"")[..]].concat(),
        "byte-order mark of UTF-8",
    );
    assert_refused(
        utf16(
            "\u{feff}<?xml version='1.0' encoding='UTF-8'?><a/>",
            u16::to_le_bytes,
        ),
        "mark of UTF-16",
    );
    assert_refused(declared("klingon", b""), "not supported");
    assert_refused(b"<a/>\xc2", "truncated");
    assert_refused(b"\x1f\x8b\x08\0", "gzip");
    assert_refused(b"PK\x03\x04", "ZIP");
}

#[test]
fn utf8_under_a_legacy_label_raises_a_doubt() {
    for (text, is_doubtful) in [
        (&b"\xc2\xb0"[..], true),
        (b"\xc2\xb0 \xb0", false),
        (b"m", false),
    ] {
        let bytes = &declared("ISO-8859-1", text);
        let mut tokens = Tokenizer::new(
            Source::Read(Box::new(Pieces { bytes, size: 1 })),
            &Limits::new(),
        );
        while tokens.next().unwrap() != Token::Eof {}
        assert_eq!(tokens.encoding_doubt().is_some(), is_doubtful);
    }
    assert_refused(
        declared("ISO-8859-1", "<größe/>".as_bytes()),
        "look like UTF-8, in which it has `ö`",
    );
}
