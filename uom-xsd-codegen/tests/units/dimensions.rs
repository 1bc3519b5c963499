//! The dimension and the form that a schema gives a measure.

use uom_xsd_runtime::Dimension;
use uom_xsd_xml::grammar::{MeasureForm, UnitRole, UnitRule};

use super::*;

/// The rule of the element `v`, with the element's own dimension in place of its type's.
fn rule(body: &str, settings: &UnitSettings) -> UnitRule {
    let grammar = compile_body(body, settings).unwrap().grammar;
    let element = grammar
        .elements
        .iter()
        .find(|element| grammar.local(element.name) == "v")
        .unwrap();
    let mut rule = grammar.complex(element.ty).unwrap().units.clone();
    rule.dimension = element.dimension.clone().or(rule.dimension);
    rule
}

fn alias(rule: UnitRule) -> Option<&'static str> {
    Dimension::from_exponents(&rule.dimension?).rust_alias()
}

fn setting(selector: &str, dimension: &str) -> UnitSettings {
    UnitSettings {
        dimensions: vec![(selector.into(), dimension.into())],
        ..UnitSettings::default()
    }
}

#[test]
fn enumerated_fixed_and_default_symbols_tell_the_dimension() {
    let open = r#"<xs:attribute name="uom"><xs:simpleType><xs:union>
        <xs:simpleType><xs:restriction base="xs:string"><xs:enumeration value="kg"/><xs:enumeration value="OTHER"/></xs:restriction></xs:simpleType>
        <xs:simpleType><xs:restriction base="xs:string"><xs:pattern value="OTHER:\w+"/></xs:restriction></xs:simpleType>
        </xs:union></xs:simpleType></xs:attribute>"#;
    for (attribute, expected) in [
        (&*listed("m km [ft_i]"), Some("Length")),
        (open, Some("Mass")),
        (
            r#"<xs:attribute name="uom" fixed="hPa"/>"#,
            Some("Pressure"),
        ),
        (
            r#"<xs:attribute name="uom" default="urn:ogc:def:uom:EPSG::9102"/>"#,
            Some("Angle"),
        ),
        (r##"<xs:attribute name="uom" default="#m"/>"##, None),
        (r#"<xs:attribute name="uom" default="C"/>"#, None),
        (&listed("m s"), None),
        (&listed("m sack pallet"), None),
        (UOM, None),
    ] {
        let rule = rule(
            &valued("v", "xs:double", attribute),
            &UnitSettings::default(),
        );
        assert_eq!(alias(rule), expected, "{attribute}");
    }
}

#[test]
fn the_measure_types_of_gml_are_known_and_refuse_other_dimensions() {
    let body = |base| {
        [
            r#"<xs:import namespace="http://www.opengis.net/gml/3.2"/>"#,
            &valued("v", base, ""),
        ]
        .concat()
    };
    for (base, expected) in [
        ("gml:LengthType", Some("Length")),
        ("gml:AngleType", Some("Angle")),
        ("gml:TimeType", Some("TimeSpan")),
        ("gml:GridLengthType", None),
        ("gml:MeasureType", None),
    ] {
        assert_eq!(alias(rule(&body(base), &UnitSettings::default())), expected);
    }
    with_schema(&body("gml:LengthType")).expect("<v uom='kg'>1</v>", &["!not a UCUM length"]);
    assert_eq!(
        alias(rule(
            &body("gml:LengthType"),
            &setting("gml:LengthType", "any")
        )),
        None
    );
}

#[test]
fn an_option_sets_the_dimension_of_a_type_or_an_element() {
    let body = [
        OGC_2002,
        &root(r#"<xs:element name="v" type="MeasureType"/>"#),
    ]
    .concat();
    for (selector, dimension) in [("QuantityType", "Speed"), ("v", "speed"), ("r/v", "km/h")] {
        assert_eq!(
            alias(rule(&body, &setting(selector, dimension))),
            Some("Speed")
        );
    }
    let parent = holder("p", r#"<xs:element name="v" type="xs:double"/>"#, UOM);
    Reading::of(compile_body(&parent, &setting("v", "Mass")).unwrap())
        .expect("<p uom='m'><v>1</v></p>", &["!not a UCUM mass"]);
    for (selector, dimension, message) in [
        ("MeasureTyp", "Speed", "did you mean `MeasureType`?"),
        ("v", "Sped", "`Sped` is not a dimension"),
        ("r", "Speed", "`r` has no unit"),
    ] {
        let error = compile_body(&body, &setting(selector, dimension)).unwrap_err();
        assert!(error.to_string().contains(message), "{error}");
    }
}

#[test]
fn the_type_of_the_text_tells_the_form() {
    let pattern = |pattern| {
        format!(
            r#"<xs:restriction base="xs:string"><xs:pattern value="{pattern}"/></xs:restriction>"#
        )
    };
    for (definition, expected) in [
        (&*pattern(r"-?\d+(\.\d+)?"), Some(MeasureForm::Number)),
        (&pattern(r"\d+|GND"), Some(MeasureForm::Coded)),
        (&pattern(".+"), None),
        (
            r#"<xs:union memberTypes="xs:int xs:double"/>"#,
            Some(MeasureForm::Number),
        ),
        (
            r#"<xs:union memberTypes="xs:double xs:anyURI"/>"#,
            Some(MeasureForm::Coded),
        ),
        (r#"<xs:list itemType="xs:float"/>"#, Some(MeasureForm::List)),
        (r#"<xs:restriction base="xs:date"/>"#, None),
    ] {
        let body = format!(
            r#"<xs:simpleType name="t">{definition}</xs:simpleType>{}"#,
            valued("v", "t", UOM)
        );
        let role = rule(&body, &UnitSettings::default()).role;
        assert_eq!(
            role,
            expected.map_or(UnitRole::None, UnitRole::Measure),
            "{definition}"
        );
    }
}
