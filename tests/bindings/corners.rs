//! Valid but unusual content, which must be neither lost, changed nor made up.

use uom_xsd::{QName, Reader, from_str, to_string};

use crate::assert_round_trip;

#[derive(uom_xsd::Bindings)]
#[xsd(schema = "tests/bindings/schemas/corners.xsd")]
struct Unusual;
use unusual::Corners;

#[track_caller]
fn read(content: &str) -> Corners {
    let xml = format!(
        r#"<corners xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">{content}</corners>"#
    );
    let corners = from_str(&xml).unwrap();
    assert_round_trip(&corners);
    corners
}

#[test]
fn a_union_of_lists_keeps_its_items_apart() {
    assert_eq!(
        read("<numbers>1 2 3</numbers>").numbers,
        Some(vec![1, 2, 3])
    );
}

#[test]
fn an_empty_value_does_not_become_the_default() {
    assert_eq!(read("<word> </word>").word.as_deref(), Some(""));
    assert_eq!(read("<word/>").word.as_deref(), Some("x"));
}

#[test]
fn a_default_name_has_the_prefixes_of_the_schema() {
    let corners = read("<name/>");
    assert_eq!(corners.name, Some(QName::new("urn:prefixed", "element")));
    assert_eq!(corners.kind, QName::new("urn:prefixed", "attribute"));
}

#[test]
fn a_nil_element_keeps_the_prefixes_of_its_values() {
    let corners = read(r#"<plain xmlns:q="urn:q" xsi:nil="true" about="q:a"/>"#);
    assert!(to_string(&corners).unwrap().contains(r#"xmlns:q="urn:q""#));
}

#[test]
fn text_that_xsi_type_brings_stays_in_place() {
    let corners = read(r#"<plain xsi:type="Wordy">one<i/>two</plain>"#);
    assert!(to_string(&corners).unwrap().contains(">one<i/>two<"));
}

#[test]
fn a_restriction_of_a_wildcard_fills_the_declared_struct() {
    let open = read(r#"<open xsi:type="Closed"><a>1</a><b>2</b></open>"#)
        .open
        .unwrap();
    assert_eq!((open.any.text().as_str(), open.b), ("1", 2));
}

#[test]
fn wildcard_content_may_have_any_number_of_namespaces() {
    let content: String = (0..1500)
        .map(|number| format!(r#"<x xmlns="urn:{number}"/>"#))
        .collect();
    assert_eq!(read(&content).any.len(), 1500);
}

#[test]
fn an_angle_in_wildcard_content_is_written_back() {
    let corners = read("<open><dms><degrees>1</degrees><minutes>30</minutes></dms><b>0</b></open>");
    assert_eq!(
        corners.open.unwrap().any.measure().unwrap().quantities()[0].to(uom_xsd::units::DEGREE),
        Ok(1.5)
    );
}

#[test]
fn a_struct_is_never_made_from_an_element_of_another_type() {
    assert!(from_str::<unusual::Unused>("<note>hi</note>").is_err());
}

#[test]
fn lenient_mode_neither_moves_a_value_to_another_group_nor_puts_a_default_for_a_bad_one() {
    let read = |xml| {
        Reader::new()
            .lenient(true)
            .read_str::<Corners>(xml)
            .map(|(corners, _)| corners.group.len())
    };
    assert!(read("<corners><id>1</id><id>x</id><depth>100</depth></corners>").is_err());
    assert_eq!(
        read("<corners><id>1</id><depth>x</depth><id>2</id></corners>"),
        Ok(2)
    );
    assert!(read(r#"<corners scale="1,5"/>"#).is_err());
}
