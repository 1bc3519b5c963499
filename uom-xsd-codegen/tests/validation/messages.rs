//! Errors say where, what, and what next.

use crate::*;

fn well() -> Schema {
    root_of(
        r#"<sequence><element name="name" type="string"/><element name="field" type="string" minOccurs="0"/>
            <element name="depth" type="double"/></sequence>"#,
        "",
    )
}

#[test]
fn a_near_miss_is_named() {
    assert_eq!(
        read(&well(), "\n  <name/>\n  <dpeth>1</dpeth>").errors[0].to_string(),
        "3:3: the element `dpeth` is not allowed here
  in: r/dpeth
  found: `dpeth` in the namespace `urn:t`
  expected: `field` or `depth`
  help: did you mean `depth`?"
    );
}

#[test]
fn a_missing_child_is_named() {
    for (content, message) in [
        ("<name/>", "the element `r` lacks `depth`"),
        (
            "<depth>1</depth>",
            "`name` is missing before the element `depth`",
        ),
        (
            "<name/><name/><depth>1</depth>",
            "the element `name` may occur only once here",
        ),
    ] {
        assert_eq!(read(&well(), content).errors[0].message(), message);
    }
}

#[test]
fn a_wrong_namespace_is_named() {
    for (ours, theirs, cause) in [
        (
            "http://www.opengis.net/gml/3.2",
            "http://www.opengis.net/gml",
            "another version",
        ),
        (
            "http://www.aixm.aero/schema/5.1.1/message",
            "http://www.aixm.aero/schema/5.1/message",
            "another version",
        ),
        (
            "http://www.witsml.org/schemas/1series",
            "http://www.witsml.org/schemas/131",
            "another version",
        ),
        (
            "http://www.witsml.org/schemas/1series",
            "http://www.energistics.org/energyml/data/witsmlv2",
            "another version",
        ),
        (
            "http://icao.int/iwxxm/2023-1",
            "http://icao.int/iwxxm/3.0",
            "another version",
        ),
        ("http://example.org/a", "http://example.org/a/", "spells it"),
        (
            "http://example.org/a",
            "http://example.org/b",
            "but the document has it in the namespace",
        ),
        (
            "http://example.org/a",
            "",
            "but the document has it in no namespace",
        ),
    ] {
        let schema = schema_in(ours, r#"<element name="r"/>"#);
        let error = &read_document(&schema, &format!("<r xmlns='{theirs}'/>"), false).errors[0];
        assert!(
            error.help().is_some_and(|help| help.contains(cause)),
            "{error}"
        );
    }
}
