//! One mistake gives one error, and the rest of the document is still read.

use crate::*;

#[test]
fn the_read_goes_on_after_an_error() {
    let schema = root_of(
        r#"<sequence><element name="head" type="string"/>
            <element name="row" maxOccurs="unbounded"><complexType>
                <sequence><element name="n" type="int"/></sequence><attribute name="at" type="int"/>
            </complexType></element>
        </sequence>"#,
        "",
    );
    for (before, events) in [
        ("<head/><row><n>x</n></row>", "r( head= row( ! )"),
        ("<head/><row/>", "r( head= row( ! )"),
        ("<head/><row at='x'><n>1</n></row>", "r( head= ! row( n=1 )"),
        ("<head/><row at='x'><n>x</n></row>", "r( head= ! row( ! )"),
        ("<head/><other><row/></other>", "r( head= !"),
        ("<head/><head/>", "r( head= !"),
        ("<head/>text", "r( head= !"),
        ("<row><n>1</n></row>", "r( ! row( n=1 )"),
    ] {
        let read = read(&schema, &format!("{before}<row><n>2</n></row>"));
        assert_eq!(read.events, format!("{events} row( n=2 ) )"), "{before}");
    }
}

#[test]
fn a_malformed_document_ends_the_read() {
    let tokenizer = Tokenizer::new(Source::Str("<a></b>"), &Limits::new());
    let mut validator = Validator::new(None, tokenizer, Settings::default());
    assert_eq!(validator.next(), Ok(Event::Start));
    for _ in 0..2 {
        assert_eq!(validator.next().unwrap_err().kind(), ErrorKind::Malformed);
    }
}
