//! What lenient mode lets pass, and what it does not.

use crate::*;

fn station() -> Schema {
    root_of(
        r#"<sequence>
            <element name="md" type="double"/>
            <element name="tvd" minOccurs="0" default="0"><complexType><simpleContent><extension base="double">
                <attribute name="sure" type="boolean" default="true"/><attribute name="run" type="int"/>
            </extension></simpleContent></complexType></element>
            <choice minOccurs="0"><element name="x" type="int"/><element name="y" type="int"/></choice>
            <element name="tag" type="int" maxOccurs="50"/>
        </sequence>"#,
        "",
    )
}

#[test]
fn each_slip_gives_one_located_warning() {
    for (content, events) in [
        (
            "<md>1</md><priv><tag>9</tag></priv><tag>2</tag>",
            "r( md=1 tag=2 )",
        ),
        ("<md priv='x'>1</md><tag>2</tag>", "r( md=1 tag=2 )"),
        ("<md> <priv/>1</md><tag>2</tag>", "r( md=1 tag=2 )"),
        (
            "<tag>2</tag><md>1</md><tag>3</tag>",
            "r( tag=2 md=1 tag=3 )",
        ),
        ("<md>1</md><tvd>n/a</tvd><tag>2</tag>", "r( md=1 tag=2 )"),
        (
            "<md>1</md><tvd run='?'>5</tvd><tag>2</tag>",
            "r( md=1 tvd=5 @sure=true tag=2 )",
        ),
        // Without the attribute, its default would speak for the document.
        (
            "<md>1</md><tvd sure='?'>5</tvd><tag>2</tag>",
            "r( md=1 tag=2 )",
        ),
        (
            "<md>1</md><x>?</x><y>4</y><tag>2</tag>",
            "r( md=1 y=4 tag=2 )",
        ),
        (
            "<md>1</md><tag>2</tag><tag>?</tag><tag>3</tag>",
            "r( md=1 tag=2 tag=3 )",
        ),
    ] {
        let read = read_leniently(&station(), content);
        assert_eq!(
            (&*read.events, read.warnings.len()),
            (events, 1),
            "{content}"
        );
        assert!(read.warnings[0].line().is_some() && read.warnings[0].path().is_some());
        let strict = &crate::read(&station(), content).errors[0];
        assert!(
            strict.help().is_some_and(|help| help.contains("lenient")),
            "{strict}"
        );
    }
}

#[test]
fn nothing_is_made_up_or_chosen() {
    for content in [
        "<tag>2</tag>",
        "<md>1</md>",
        "<md>n/a</md><tag>2</tag>",
        "<md>1<priv/>2</md><tag>2</tag>",
        "<md>1</md><md>2</md><tag>2</tag>",
        "<md>1</md><x>1</x><y>2</y><tag>2</tag>",
    ] {
        assert_eq!(
            read_leniently(&station(), content).errors.len(),
            1,
            "{content}"
        );
    }
}

#[test]
fn a_value_that_is_left_out_does_not_count() {
    let tags = |count| {
        format!(
            "<md>1</md><tag>1</tag><tag>?</tag>{}",
            "<tag>1</tag>".repeat(count)
        )
    };
    assert_eq!(read_leniently(&station(), &tags(49)).errors, []);
    assert_eq!(read_leniently(&station(), &tags(50)).errors.len(), 1);
}

#[test]
fn warnings_are_limited() {
    let content = format!("<md>1</md><tag>2</tag>{}", "<priv/>".repeat(2000));
    let warnings = read_leniently(&station(), &content).warnings;
    assert_eq!(
        (warnings.len(), warnings[1000].kind()),
        (1001, ErrorKind::Limit)
    );
}
