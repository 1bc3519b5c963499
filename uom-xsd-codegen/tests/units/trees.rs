//! Generic trees, and the units, conversions and angles in them.

use uom_xsd_runtime::{Conversion, units::DEGREE};
use uom_xsd_xml::tree::{self, AnyElement};
use uom_xsd_xml::units::{UnitReader, angle_of, conversion_of, definition_of};
use uom_xsd_xml::value::QName;

use super::*;

fn tree_of(reading: &Reading, document: &str) -> AnyElement {
    let context = reading.context();
    let mut reader = UnitReader::new(reading.validator(document), &context, None, None);
    let first = reader.next().unwrap();
    tree::read(&mut reader, first).unwrap()
}

#[test]
fn a_tree_keeps_all_and_its_measures_are_reachable() {
    let document = format!(
        "<p:a xmlns:p='urn:p' xmlns:q='urn:q' xmlns:idle='urn:idle' {XSI} p:at='q:name' xsi:type='q:T'>one <b uom='km'>2</b><c xsi:nil='true'/></p:a>"
    );
    let tree = tree_of(&no_schema(), &document);
    let plain = |local| AnyElement::new(QName::new("", local));
    let by_hand = AnyElement::new(QName::new("urn:p", "a"))
        .with_attribute(QName::new("urn:p", "at"), "q:name")
        .with_xsi_type(QName::new("urn:q", "T"))
        .with_text("one ")
        .with_child(
            plain("b")
                .with_attribute(QName::new("", "uom"), "km")
                .with_text("2"),
        )
        .with_child(plain("c").with_nil(true));
    assert_eq!(tree, by_hand);
    assert_eq!(
        (tree.prefix(), tree.bindings()),
        ("p", &[("q".to_owned(), "urn:q".to_owned())][..])
    );
    assert_eq!(
        Vec::from_iter(tree.measures().map(ToString::to_string)),
        ["2 km"]
    );
}

#[test]
fn what_the_schema_supplies_is_in_force_but_not_in_the_tree() {
    let reading = with_schema(&valued(
        "v",
        "xs:double",
        r#"<xs:attribute name="uom" default="km"/>"#,
    ));
    let tree = tree_of(&reading, "<v>2</v>");
    assert_eq!(tree.attributes(), []);
    assert_eq!(tree.measure().unwrap().to_string(), "2 km");
    assert!(tree.measure().unwrap().unit().is_implied());
}

#[test]
fn definitions_conversions_and_angles_are_read_from_trees() {
    let reading = with_schema(OGC_2002);
    let foot = tree_of(
        &reading,
        "<UOMDefinition id='ft'><ConversionToBaseUnit baseUnit='#m'><factor>0.3048</factor></ConversionToBaseUnit></UOMDefinition>",
    );
    let factor = Conversion::factor(0.3048).unwrap();
    assert_eq!(
        definition_of(&foot).unwrap().conversion(),
        Some(("#m", factor))
    );
    assert_eq!(
        conversion_of(foot.child("ConversionToBaseUnit").unwrap()),
        Ok(factor)
    );
    for document in [
        "<angle><angleQuantity uom='deg'>-0.5</angleQuantity></angle>",
        "<angle><dms><degrees direction='S'>0</degrees><minutes>30</minutes></dms></angle>",
        "<angleAsText><dms>0:30 S</dms></angleAsText>",
    ] {
        assert_eq!(
            angle_of(&tree_of(&reading, document)).unwrap().to(DEGREE),
            Ok(-0.5)
        );
    }
}
