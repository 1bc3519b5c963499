//! Angle choices, and degrees, minutes and seconds.

use super::*;

/// 122° 38′ 12.44″ W is -122.6367889°.
const LONGITUDE: &str = "-2.14041575 rad";

#[test]
fn each_form_of_ogc_01_044r2_gives_the_same_angle() {
    let reading = with_schema(r#"<xs:import namespace="http://www.posc.org/schemas"/>"#);
    for form in ["dms", "text", "quantity"] {
        reading.expect(
            &sample(&format!("ogc-01-044r2/angle-{form}.xml")),
            &[LONGITUDE],
        );
    }
    let row = reading
        .read(&sample("ogc-01-044r2/angle-dms.xml"))
        .rows
        .remove(0);
    assert_eq!(
        (row.line, &*row.path, row.text.as_deref(), row.uom),
        (3, "angle/dms", Some("122:38:12.44 W"), None)
    );
}

#[test]
fn each_form_of_ogc_02_007r4() {
    let reading = with_schema(r#"<xs:import namespace="urn:uom-xsd:ogc-02-007r4"/>"#);
    reading.expect(
        &sample("ogc-02-007r4/angle-quantity.xml"),
        &["0.276285621 rad"],
    );
    reading.expect(&sample("ogc-02-007r4/angle-dms.xml"), &["0.276343798 rad"]);
    reading.expect(&sample("ogc-02-007r4/angle-text.xml"), &[LONGITUDE]);
}

#[test]
fn the_direction_negates_the_whole_angle_also_at_zero_degrees() {
    let minus_half_a_degree = "-0.00872664626 rad";
    with_schema(r#"<xs:import namespace="http://www.opengis.net/gml"/>"#).expect(
        &sample("gml-3.1-units/dms-angle.xml"),
        &[minus_half_a_degree],
    );
    for direction in ["S", "W", "-"] {
        let document = format!(
            "<angle><dms><degrees direction='{direction}'>0</degrees><minutes>30</minutes></dms></angle>"
        );
        with_schema(OGC_2002).expect(&document, &[minus_half_a_degree]);
    }
}

#[test]
fn an_extended_choice_is_an_angle_and_its_quantity_must_be_one() {
    let bearing = r#"<xs:element name="bearing"><xs:complexType><xs:complexContent><xs:extension base="AngleChoiceType">
        <xs:attribute name="north"/></xs:extension></xs:complexContent></xs:complexType></xs:element>"#;
    with_schema(&[OGC_2002, &root(bearing)].concat()).expect(
        "<r><bearing north='grid'><dms><degrees>180</degrees></dms></bearing>
         <bearing><angleQuantity uom='min'>1</angleQuantity></bearing></r>",
        &["3.14159265 rad", "!not a UCUM angle"],
    );
}

#[test]
fn a_faulty_angle_has_no_value() {
    let loose = r#"<xs:element name="a"><xs:complexType><xs:sequence><xs:element name="degrees" type="xs:double"/>
        <xs:element name="minutes" type="xs:double" minOccurs="0"/></xs:sequence></xs:complexType></xs:element>"#;
    let outcome = with_schema(&root(loose)).expect(
        "<r><a><degrees>1</degrees><minutes>60</minutes></a><a><degrees>1.5</degrees><minutes>1</minutes></a>
         <a><degrees>-0</degrees><minutes>30</minutes></a><a><degrees>NaN</degrees></a></r>",
        &["!60", "!not a whole number", "-0.00872664626 rad", "!not a whole number"],
    );
    assert_eq!(outcome.report().warnings().len(), 3);
    with_schema(OGC_2002).lenient().expect(
        "<angle><dms><degrees>1</degrees><minutes>3</minutes><seconds>1,5</seconds></dms></angle>",
        &["!a part of the angle is invalid"],
    );
}

#[test]
fn the_restricted_list_of_appendix_d_holds_angles_only() {
    let reading = with_schema(OGC_2001);
    for (unit, half_turn) in [
        ("deg", 180),
        ("min", 10_800),
        ("sec", 648_000),
        ("grad", 200),
    ] {
        let document = format!("<angleQuantity uom='{unit}'>{half_turn}</angleQuantity>");
        let outcome = reading.expect(&document, &["3.14159265 rad"]);
        assert_eq!(outcome.rows[0].uom.as_deref(), Some(unit));
    }
    // A circle has 6,000, 6,300 or 6,400 mils, and the paper does not say which.
    reading.expect("<angleQuantity uom='mil'>1</angleQuantity>", &["!`mil`"]);
}
