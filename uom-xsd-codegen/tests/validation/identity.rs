//! Ids, keys and what refers to them.

use crate::*;

fn with_ids() -> Schema {
    root_of(
        r#"<sequence><element name="e" maxOccurs="unbounded"><complexType>
            <attribute name="id" type="ID"/><attribute name="to" type="IDREFS"/>
        </complexType></element></sequence>"#,
        "",
    )
}

#[test]
fn ids_are_unique_and_references_may_point_ahead() {
    let valid = ["<e to='a b'/><e id='a'/><e id='b' to='a'/>"];
    assert_verdicts(
        &with_ids(),
        &valid,
        &["<e id='a'/><e id=' a '/>", "<e id='a' to='a b'/>"],
    );
}

#[test]
fn a_dangling_reference_is_reported_where_it_stands() {
    let error = &read(&with_ids(), "\n<e id='a'/>\n  <e to='b'/>\n").errors[0];
    assert_eq!((error.line(), error.column()), (Some(3), Some(3)));
    assert_eq!((error.path(), error.found()), (Some("r/e"), Some("`b`")));
}

#[test]
fn a_reference_keeps_its_place_however_many_wait() {
    let references: String = (0..3000).map(|n| format!("\n<e to='i{n}'/>")).collect();
    let ids: String = (0..2999).map(|n| format!("<e id='i{n}'/>")).collect();
    let errors = read(&with_ids(), &(references + &ids)).errors;
    assert_eq!(
        errors.iter().map(Error::line).collect::<Vec<_>>(),
        [Some(3001)]
    );
}

#[test]
fn keys_compare_by_value_and_reach_an_outer_keyref() {
    let schema = schema(
        r#"<element name="r"><complexType><choice maxOccurs="unbounded">
            <element name="use" type="decimal"/>
            <element name="set">
                <complexType><sequence><element name="def" maxOccurs="unbounded">
                    <complexType><attribute name="n" type="decimal"/></complexType>
                </element></sequence></complexType>
                <key name="defs"><selector xpath="t:def"/><field xpath="@n"/></key>
            </element>
        </choice></complexType>
        <keyref name="uses" refer="t:defs"><selector xpath=".//t:use"/><field xpath="."/></keyref></element>"#,
    );
    let twice = "<set><def n='1'/></set><set><def n='1'/></set>";
    assert_verdicts(
        &schema,
        &["<use>1.0</use><set><def n='1'/><def n='2'/></set>", twice],
        &[
            "<set><def n='1'/><def n='1.0'/></set>",
            "<set><def/></set>",
            "<set><def n='1'/></set><use>2</use>",
            &format!("{twice}<use>1</use>"),
        ],
    );
}
