//! Which reference is in force.

use super::*;

fn reading() -> Reading {
    let attribute =
        |constraint| format!(r#"<xs:attribute name="uom" type="xs:string" {constraint}/>"#);
    let children = [
        &valued("plain", "xs:double", UOM),
        &valued("fixed", "xs:double", &attribute(r#"fixed="mm""#)),
        &valued("usual", "xs:double", &attribute(r#"default="cm""#)),
        r#"<xs:element ref="g"/><xs:element ref="inches"/><xs:element ref="unitReference"/>
           <xs:element name="bare" type="xs:double"/>"#,
    ]
    .concat();
    let group = format!(r#"<xs:group name="all"><xs:choice>{children}</xs:choice></xs:group>"#);
    let all = r#"<xs:group ref="all"/>"#;
    let inches = holder("inches", all, &attribute(r#"default="[in_i]""#));
    with_schema(&[OGC_2002, &group, &holder("g", all, UOM), &inches].concat())
}

#[test]
fn own_then_fixed_then_inherited_then_default() {
    let reading = reading();
    let outcome = reading.expect(
        "<g uom='km'><plain uom='m'>1</plain><fixed>1</fixed><usual>1</usual><g><plain>1</plain></g>
         <g uom='dm'><plain>1</plain></g><plain>1</plain></g>",
        &["1 m", "0.001 m", "1000 m", "1000 m", "0.1 m", "1000 m"],
    );
    assert_eq!(outcome.rows[2].uom.as_deref(), Some("km"));
    let outcome = reading.expect(
        "<g><usual>1</usual><plain>1</plain></g>",
        &["0.01 m", "!has no unit"],
    );
    assert_eq!(outcome.rows[1].uom, None);
}

#[test]
fn the_default_of_an_ancestor_comes_last() {
    let values = "<inches><bare>1</bare><plain>1</plain><usual>1</usual></inches>";
    reading().expect(values, &["0.0254 m", "0.0254 m", "0.01 m"]);
    reading().expect(&format!("<g uom='km'>{values}</g>"), &["1000 m"; 3]);
}

#[test]
fn a_unitref_of_a_nearer_ancestor_stops_inheritance_wherever_it_stands() {
    let stopped = "!a nearer unit reference";
    for inner in [
        "<unitReference uom='m'/><plain>1</plain><g><usual>1</usual></g>",
        "<plain>1</plain><g><usual>1</usual></g><unitReference uom='m'/>",
    ] {
        let document = format!("<g uom='km'><g>{inner}</g><plain>1</plain></g>");
        reading().expect(&document, &[stopped, stopped, "1000 m"]);
    }
    reading().expect(
        "<g uom='km'><unitReference uom='m'/><plain>1</plain></g>",
        &["1000 m"],
    );
    reading().expect(
        "<g><unitReference uom='m'/><plain>1</plain></g>",
        &["!has no unit"],
    );
}

#[test]
fn an_invalid_attribute_is_not_replaced_by_a_further_one() {
    let optional = listed("m cm").replace(r#" use="required""#, "");
    let inner = holder(
        "inner",
        r#"<xs:element name="v" type="xs:double"/>"#,
        &optional,
    );
    let outcome = with_schema(&holder("outer", &inner, UOM))
        .lenient()
        .read("<outer uom='km'><inner uom='yd'><v>2</v></inner><inner><v>1</v></inner></outer>");
    assert_eq!(outcome.errors.len(), 1);
    assert_eq!(Vec::from_iter(outcome.rows.iter().map(shown)), ["1000 m"]);
}

#[test]
fn inheritance_runs_through_undeclared_elements() {
    let wildcard = holder("r", r#"<xs:any processContents="lax"/>"#, "");
    with_schema(&[OGC_2002, &wildcard].concat()).expect(
        "<r><a uom='km'><b><quantity>1</quantity></b><b><quantity>1</quantity><axis uom='m'/></b></a></r>",
        &["1000 m", "!a nearer unit reference"],
    );
}
