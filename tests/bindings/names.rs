//! Names that would clash, in Rust, with each other or with the language.

use crate::assert_round_trip;

#[derive(uom_xsd::Bindings)]
#[xsd(schema = "tests/bindings/schemas/names.xsd")]
struct Clashing;
use clashing::{Names, Sign};

#[test]
fn each_value_has_a_variant_of_its_own() {
    use Sign::*;
    let variants = [
        Plus,
        Minus,
        A,
        UpperBracketA,
        LowerBracketA,
        MW,
        Mw,
        Empty,
        _1_5,
        Self_,
        Err,
    ];
    assert_eq!(
        variants.map(|sign| sign.to_string()),
        [
            "+", "-", "A", "[A]", "[a]", "mW", "MW", "", "1.5", "Self", "Err"
        ]
    );
    assert!("a".parse::<Sign>().is_err());
}

#[test]
fn each_child_and_attribute_has_a_field_of_its_own() {
    let xml = r#"<names xmlns="urn:names" type="t"><type text="x"/><self/><Stop><inner/></Stop><Stop_/><item/>
        <item xmlns="urn:names:other">4</item><größe>g</größe><深度/></names>"#;
    let names: Names = uom_xsd::from_str(xml).unwrap();
    assert_eq!(
        (names.r#type.text.as_str(), names.type_attribute.as_deref()),
        ("x", Some("t"))
    );
    assert_eq!(
        (names.item.len(), names.self_item, names.groesse.as_deref()),
        (1, Some(4), Some("g"))
    );
    assert!(names.深度.is_some());
    assert_round_trip(&names);
}

#[test]
fn a_default_finds_its_renamed_variant() {
    assert_eq!(
        Names::new(clashing::String::new("x"), clashing::Result {}).sign,
        Sign::Minus
    );
}
