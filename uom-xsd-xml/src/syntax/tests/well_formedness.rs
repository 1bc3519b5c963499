use std::io::Write;
use std::process::{Command, Stdio};

use super::tokens::WELL_FORMED;
use super::*;

const MALFORMED: &[(&str, &str)] = &[
    ("", "no root element"),
    ("\n<?xml version='1.0'?><a/>", "blank line"),
    ("<!-- --><?xml version='1.0'?><a/>", "very start"),
    ("<a/><?xml version='1.0'?><a/>", "joined"),
    ("<?XML version='1.0'?><a/>", "lower case"),
    ("<?xml?><a/>", "version"),
    ("<?xml version='2.0'?><a/>", "unknown version"),
    (
        "<?xml version='1.0'encoding='utf-8'?><a/>",
        "where `?>` should be",
    ),
    ("<?xml version='1.0' standalone='maybe'?><a/>", "standalone"),
    ("x<a/>", "does not start as XML"),
    ("{\"a\": 1}", "JSON"),
    ("<!doctype html><title>404</title>", "HTML page"),
    ("<html><body><hr></body></html>", "HTML page"),
    ("<a/><b/>", "second root"),
    ("<a/>x", "text follows"),
    ("<a/></a>", "end tag follows"),
    ("<a/><![CDATA[]]>", "nothing that is allowed"),
    ("<a><!DOCTYPE a></a>", "nothing that is allowed"),
    ("<a></b>", "does not match"),
    ("<a></ab>", "does not match"),
    ("<a></a b>", "where `>` should be"),
    ("<1a/>", "not a valid name"),
    ("<a:b:c xmlns:a='u'/>", "not a valid name"),
    ("<a: xmlns:a='u'/>", "not a valid name"),
    ("<a>1 < 2</a>", "&lt;"),
    ("<a/ >", "`/`"),
    ("<a b/>", "`=`"),
    ("<a b=1/>", "quotes"),
    ("<a b=“1”/>", "straight quotes"),
    ("<a b='1'c='2'/>", "white space"),
    ("<a b='<'/>", "holds `<`"),
    ("<a b='&'/>", "&amp;"),
    ("<a b='1' b='2'/>", "twice"),
    ("<a xmlns:p='u' xmlns:p='u'/>", "twice"),
    (
        "<a xmlns:p='u' xmlns:q='u' p:b='1' q:b='2'/>",
        "two prefixes",
    ),
    ("<p:a/>", "not declared"),
    ("<a><b xmlns:p='u'/><b p:c=''/></a>", "not declared"),
    ("<a xmlns:p=''/>", "must have a namespace"),
    ("<a xmlns:xml='u'/>", "`xml`"),
    ("<a xmlns='http://www.w3.org/XML/1998/namespace'/>", "`xml`"),
    ("<a xmlns:xmlns='u'/>", "`xmlns`"),
    ("<a>R&D </a>", "&amp;"),
    ("<a>&deg;</a>", "not declared"),
    ("<a>&#0;</a>", "not a character"),
    ("<a>&#xD800;</a>", "not a character"),
    ("<a>&#X41;</a>", "not a character"),
    ("<a>&#99999999999;</a>", "not a character"),
    ("<a>]]></a>", "]]>"),
    ("<a>\u{1b}</a>", "U+001B"),
    ("<a><!--\u{ffff}--></a>", "U+FFFF"),
    ("<a><!-- -- --></a>", "`--`"),
    ("<a><!-- ---></a>", "`--`"),
    ("<a><? p?></a>", "processing instruction"),
    ("<a><?p:q?></a>", "processing instruction"),
    ("<!DOCTYPE a><!DOCTYPE a><a/>", "nothing that is allowed"),
    ("<!DOCTYPE a [x]><a/>", "a declaration"),
    ("<!DOCTYPE a [<!ELEMENT a (b|c,d)>]><a/>", "`|`"),
    ("<!DOCTYPE a [<!ELEMENT a (#PCDATA|b)>]><a/>", "`*`"),
    ("<!DOCTYPE a [<!ATTLIST a b TEXT #IMPLIED>]><a/>", "type"),
    (
        "<!DOCTYPE a [<!ATTLIST a b CDATA '&e;'>]><a/>",
        "not declared",
    ),
    ("<!DOCTYPE a [%p;]><a/>", "not declared"),
    ("<!DOCTYPE a [<!ENTITY e '5%'>]><a/>", "`%`"),
    (
        "<!DOCTYPE a [<!ENTITY e '&f;'><!ENTITY f '&e;'>]><a>&e;</a>",
        "refers to itself",
    ),
    (
        "<!DOCTYPE a [<!ENTITY e '&e;'>]><a b='&e;'/>",
        "refers to itself",
    ),
    (
        "<!DOCTYPE a [<!ENTITY % p '&#37;p;'>%p;]><a/>",
        "refers to itself",
    ),
    (
        "<!DOCTYPE a [<!ENTITY e '<b>'>]><a>&e;</b></a>",
        "entity ends inside",
    ),
    (
        "<!DOCTYPE a [<!ENTITY e '<b'>]><a>&e;/></a>",
        "entity ends inside",
    ),
    (
        "<!DOCTYPE a [<!ENTITY e '</a><a>'>]><a>&e;</a>",
        "did not open",
    ),
    (
        "<!DOCTYPE a [<!ENTITY e '&#60;'>]><a b='&e;'/>",
        "holds `<`",
    ),
    (
        "<!DOCTYPE a [<!ENTITY e SYSTEM 'u' NDATA n>]><a>&e;</a>",
        "unparsed",
    ),
];

#[test]
fn malformed_documents_are_refused_with_their_cause() {
    for (document, cause) in MALFORMED {
        assert_refused(document, cause);
    }
}

#[test]
fn nothing_external_is_loaded() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml");
    assert_refused(
        format!("<!DOCTYPE a [<!ENTITY e SYSTEM '{path}'>]><a>&e;</a>"),
        "never loaded",
    );
    assert_refused("<!DOCTYPE a SYSTEM 'a.dtd'><a>&e;</a>", "never loaded");
    assert_refused(
        "<!DOCTYPE a [<!ENTITY % p SYSTEM 'p'>%p;<!ENTITY e 'x'>]><a>&e;</a>",
        "never loaded",
    );
}

/// xmllint prints namespace errors, but does not let them change its exit status.
fn xmllint_accepts(document: &[u8]) -> bool {
    let mut command = Command::new("xmllint");
    let mut child = command
        .args(["--noout", "--nonet", "-"])
        .stdin(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(document).unwrap();
    let output = child.wait_with_output().unwrap();
    let is_fault =
        |line: &str| line.contains("namespace error") && !line.contains("not a valid URI");
    output.status.success()
        && !String::from_utf8_lossy(&output.stderr)
            .lines()
            .any(is_fault)
}

#[test]
#[ignore = "needs xmllint"]
fn xmllint_gives_the_same_verdicts() {
    let mut documents: Vec<Vec<u8>> = MALFORMED
        .iter()
        .map(|(document, _)| document.as_bytes().into())
        .collect();
    for (document, _) in WELL_FORMED {
        documents.push(document.as_bytes().into());
        for at in 0..document.len() {
            let (before, after) = document.as_bytes().split_at(at);
            let stray = b"<>&;'\" /=:-]?!%#x"[at % 17];
            documents.extend([
                [before, &after[1..]].concat(),
                [before, &[stray], after].concat(),
            ]);
        }
    }
    // libxml2 lets these pass, against productions 26, 32, 28 and 76 of XML 1.0.
    // It also drops an undeclared entity after an undeclared parameter entity, which we refuse.
    let lapses = [
        "&#37;qx;",
        "<!ENTITY  q",
        "version='1.'",
        "'standalone",
        "<!DOCTYPEa",
        "NDATA >",
    ];
    documents.retain(|document| {
        !lapses
            .iter()
            .any(|lapse| String::from_utf8_lossy(document).contains(lapse))
    });
    let differs = |document: &&Vec<u8>| {
        trace(Source::Bytes(document), &Limits::new()).is_ok() != xmllint_accepts(document)
    };
    let differences: Vec<_> = documents
        .iter()
        .filter(differs)
        .map(|document| (String::from_utf8_lossy(document), read(document)))
        .collect();
    assert!(
        differences.is_empty(),
        "of {}: {differences:#?}",
        documents.len()
    );
}
