use super::*;

pub(super) const WELL_FORMED: &[(&str, &str)] = &[
    ("<a/>", "(a)"),
    ("<a  b = '1'\n c=\"'>\" ></a\n>", "(a b=1 c='>)"),
    (
        "<?xml version='1.0' encoding='utf-8' standalone='no' ?>\n<!-- c --><?p d?><a/><!---->\n<?q?> ",
        "(a)",
    ),
    ("<?xml-stylesheet href='s'?><a/>", "(a)"),
    (
        "<a>1<!-- - -->2<?p ??>3<![CDATA[<&]]]]>&#52;&#x35;&lt;&quot;]]</a>",
        "(a '123<&]]45<\"]]')",
    ),
    ("<a><!-- --><![CDATA[]]></a>", "(a)"),
    ("<a>x\r\ny\rz&#13;\r\r\n</a>", "(a 'x\ny\nz\r\n\n')"),
    ("<a b='1\t2\r\n3&#10;4&amp;'/>", "(a b=1 2 3\n4&)"),
    (
        "<é ü='\u{fffd}'>😀\u{feff}</é>",
        "(é ü=\u{fffd} '😀\u{feff}')",
    ),
    (
        "<r><a/><a/><ab/><a/><a:b xmlns:a='u'/></r>",
        "(r(a)(a)(ab)(a)({u}b))",
    ),
    (
        "<a xmlns='u' b='1' p:b='2' xmlns:p='v' xml:id='i'><p:c xmlns:p='w'/><p:c/><d xmlns=''/><d/></a>",
        "({u}a b=1 {v}b=2 {http://www.w3.org/XML/1998/namespace}id=i({w}c)({v}c)(d)({u}d))",
    ),
    (
        "<a xmlns:p='u' xmlns='u' b='1' p:b='2'/>",
        "({u}a b=1 {u}b=2)",
    ),
    ("<!DOCTYPE a SYSTEM 'absent[>.dtd'><a/>", "(a)"),
    (
        "<!DOCTYPE a [<!ENTITY e '1&f;'><!ENTITY f '2&#9;'><!ENTITY e 'no'>]><a b='&e;'>0&e;3</a>",
        "(a b=12  '012\t3')",
    ),
    (
        "<!DOCTYPE a [<!ENTITY e \"x<b c='&f;'>&f;</b><d/>y\"><!ENTITY f '1'>]><a>w&e;z&e;</a>",
        "(a 'wx'(b c=1 '1')(d) 'yzx'(b c=1 '1')(d) 'y')",
    ),
    // The example of XML 1.0, appendix D, in short.
    (
        "<!DOCTYPE a [<!ENTITY e '<p>&#38;#38;&#38;#38;#38;&amp;amp;</p>'>]><a>&e;</a>",
        "(a(p '&&#38;&amp;'))",
    ),
    (
        "<!DOCTYPE a [<!ENTITY % p '&#37;q;'><!ENTITY % q '&#60;!ENTITY e \"x\">'> %p; ]><a>&e;</a>",
        "(a 'x')",
    ),
    (
        "<!DOCTYPE a [<!ATTLIST a xmlns CDATA #FIXED 'u' b NMTOKENS ' 1  2 ' c CDATA 'no' d (x|y) #IMPLIED>\
      <!ATTLIST a b CDATA 'no'>]><a c=' 3 ' d=' x '/>",
        "({u}a c= 3  d=x b=1 2)",
    ),
    (
        "<!DOCTYPE a PUBLIC '-//x' 'y' [<!-- ']> --><?p ]>?><!ELEMENT a (b?,(c|d)*)+><!ELEMENT b (#PCDATA|c)*>\
      <!ELEMENT c EMPTY><!NOTATION n PUBLIC 'n'><!ENTITY u SYSTEM 'u' NDATA n>] ><a/>",
        "(a)",
    ),
];

#[test]
fn well_formed_documents_give_their_tokens() {
    for (document, tokens) in WELL_FORMED {
        assert_eq!(read(document).unwrap(), *tokens);
    }
}

#[test]
fn a_document_cut_short_is_an_error() {
    for (document, _) in WELL_FORMED
        .iter()
        .filter(|(document, _)| document.ends_with('>'))
    {
        for end in 0..document.len() {
            let error =
                trace(Source::Bytes(&document.as_bytes()[..end]), &Limits::new()).unwrap_err();
            assert!(
                error.message().contains("truncated"),
                "{document} at {end}: {error}"
            );
        }
    }
}

#[test]
fn positions_count_lines_and_characters() {
    let (_, positions) = trace(Source::Str("<a>é\r\n  <b/>\r</a>"), &Limits::new()).unwrap();
    assert_eq!(
        positions,
        "1:1/1:1 1:4/1:1 2:3/2:3 2:3/2:3 2:7/1:1 3:1/1:1 "
    );
}

#[test]
fn an_element_keeps_its_position_after_the_window_has_moved() {
    let document = format!("\n <a>{}</b>", "<c/>\n".repeat(50_000));
    let error =
        super::super::check_well_formed(Source::Str(&document), &Limits::new()).unwrap_err();
    assert_eq!(
        error.message(),
        "the end tag `b` does not match the element `a` of line 2"
    );
    assert_eq!((error.line(), error.column()), (Some(50_002), Some(1)));
}

#[test]
fn bindings_hold_until_after_the_end_tag() {
    let document = "<a xmlns='d' xmlns:p='u'> <b xmlns:p='v' xmlns=''/> <!-- --> </a>";
    let mut tokens = Tokenizer::new(Source::Str(document), &Limits::new());
    for expected in [Token::Start, Token::Start, Token::End] {
        assert_eq!(tokens.next_skipping_whitespace().unwrap(), expected);
    }
    assert_eq!((tokens.path().as_str(), tokens.depth()), ("a/b", 2));
    assert_eq!(tokens.prefixes_in_scope().collect::<Vec<_>>(), [("p", "v")]);
    assert_eq!(tokens.next_skipping_whitespace().unwrap(), Token::End);
    assert_eq!(
        tokens.prefixes_in_scope().collect::<Vec<_>>(),
        [("", "d"), ("p", "u")]
    );
    assert_eq!(
        (tokens.resolve_prefix("p"), tokens.resolve_prefix("b")),
        (Some("u"), None)
    );
}

#[test]
fn endless_new_names_do_not_disturb_those_in_use() {
    let children: String = (0..40_000)
        .map(|n| format!("<p:c{n} xmlns:q{n}='v'/>"))
        .collect();
    let document = format!("<p:a xmlns:p='u'><b xmlns:p='w'>{children}</b><p:z/></p:a>");
    let (tokens, _) = trace(Source::Str(&document), &Limits::new()).unwrap();
    assert!(tokens.ends_with("({w}c39999))({u}z))"));
}

#[test]
fn a_failed_read_is_reported_again() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("disk on fire"))
        }
    }
    let stream = b"<a>some text that goes on".chain(Broken);
    let mut tokens = Tokenizer::new(Source::Read(Box::new(stream)), &Limits::new());
    assert_eq!(tokens.next().unwrap(), Token::Start);
    let error = tokens.next().unwrap_err();
    assert_eq!(
        (error.kind(), error.message()),
        (crate::error::ErrorKind::Io, "disk on fire")
    );
    assert_eq!(tokens.next().unwrap_err(), error);
}
