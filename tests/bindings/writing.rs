//! What is written is valid, and reads back as the same quantities.

use uom_xsd::units::{FOOT, METRE};
use uom_xsd::{
    AnyElement, ErrorKind, Length, Measure, QName, Unit, Vocabulary, Writer, from_str, to_string,
};

use crate::assert_round_trip;
use crate::gauges::{Gauges, Series};
use crate::shapes::{AbstractShape, Circle, Drawing};

const FOOT_DEFINED: &str = r#"<UnitOfMeasureBlock xmlns="http://www.posc.org/schemas"><UnitOfMeasure uid="ft1">
    <ConversionToBaseUnit baseUnit="m"><factor>0.3048</factor></ConversionToBaseUnit></UnitOfMeasure></UnitOfMeasureBlock>"#;

fn gauges(content: &str) -> Gauges {
    from_str(&format!(r#"<gauges xmlns="urn:gauges">{content}</gauges>"#)).unwrap()
}

#[track_caller]
fn assert_writes(gauges: &Gauges, part: &str) {
    let xml = to_string(gauges).unwrap();
    assert!(xml.contains(part), "{xml}");
    assert_round_trip(gauges);
}

#[test]
fn a_unit_made_in_code_is_spelt_in_the_vocabulary_of_its_field() {
    let free = vec![
        Length::new(3.0, FOOT).into(),
        Measure::new(21.0, Unit::parse("C", Vocabulary::Aixm).unwrap()),
    ];
    assert_writes(
        &Gauges {
            free,
            ..Gauges::default()
        },
        r#"<free uom="[ft_i]">3</free><free uom="Cel">21</free>"#,
    );
}

#[test]
fn a_unit_that_the_field_does_not_allow_is_converted() {
    let metric = Some(Length::new(3000.0, FOOT));
    assert_writes(
        &Gauges {
            metric,
            ..Gauges::default()
        },
        r#"<metric uom="m">914.4</metric>"#,
    );
}

#[test]
fn a_local_reference_stays_only_while_the_document_defines_it() {
    let mut gauges = gauges(&format!(r##"<free uom="#ft1">10</free>{FOOT_DEFINED}"##));
    assert_writes(&gauges, r##"<free uom="#ft1">10</free>"##);
    gauges.unit_of_measure_block = None;
    assert_writes(&gauges, r#"<free uom="[ft_i]">10</free>"#);
}

#[test]
fn an_inherited_unit_stays_unwritten_while_it_is_still_inherited() {
    let mut gauges = gauges(r#"<series uom="km"><bare>1</bare><optional>2</optional></series>"#);
    assert_writes(&gauges, "<bare>1</bare><optional>2</optional>");
    gauges.series.as_mut().unwrap().uom = METRE.into();
    assert_writes(
        &gauges,
        r#"<bare>1000</bare><optional uom="km">2</optional>"#,
    );
}

#[test]
fn a_value_that_cannot_take_the_unit_in_force_is_an_error() {
    let mut series = Series::new(Unit::parse("kg", Vocabulary::Ucum).unwrap());
    series.bare.push(Length::new(1.0, METRE).into());
    let error = to_string(&Gauges {
        series: Some(series),
        ..Gauges::default()
    })
    .unwrap_err();
    assert_eq!(
        (error.kind(), error.path()),
        (ErrorKind::Unit, Some("gauges/series/bare"))
    );
}

#[test]
fn a_spelling_that_never_resolved_is_written_as_it_was() {
    assert_writes(
        &gauges(r#"<free uom="cubits">4</free>"#),
        r#"<free uom="cubits">4</free>"#,
    );
}

#[test]
fn a_decimal_has_no_exponent_and_a_pattern_gets_its_zeros() {
    assert_writes(
        &Gauges {
            metric: Some(Length::new(1e-7, METRE)),
            ..Gauges::default()
        },
        ">0.0000001<",
    );
    let drawing = Drawing {
        title: Some("T".into()),
        revision: Some(7),
        ..Drawing::default()
    };
    assert!(
        to_string(&drawing)
            .unwrap()
            .contains("<s:revision>007</s:revision>")
    );
}

#[test]
fn a_value_that_breaks_the_schema_is_an_error_with_its_path_and_nothing_is_written() {
    let drawing = Drawing {
        title: Some("T".into()),
        revision: Some(1000),
        ..Drawing::default()
    };
    let mut written = Vec::new();
    let error = uom_xsd::to_writer(&mut written, &drawing).unwrap_err();
    assert_eq!(
        (error.kind(), error.path(), written.len()),
        (ErrorKind::Invalid, Some("drawing/revision"), 0)
    );
}

#[test]
fn a_failed_write_leaves_the_old_file() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("failed-write.xml");
    Writer::new().write_path(&path, &Circle::new(1)).unwrap();
    Writer::new()
        .write_path(
            &path,
            &Circle {
                id: Some("no id".into()),
                ..Circle::new(2)
            },
        )
        .unwrap_err();
    assert_eq!(uom_xsd::from_path::<Circle>(&path).unwrap().radius, 1);
}

#[test]
fn text_stays_text() {
    let extra = |name: &str, text: &str| {
        AnyElement::new(QName::new("urn:x", name))
            .with_attribute(QName::new("", "a"), text)
            .with_text(text)
    };
    let with = |any| Drawing {
        any: vec![any],
        ..Drawing::default()
    };
    assert_round_trip(&with(extra("e", "]]> <&\"'\r\n\t")));
    assert_eq!(
        to_string(&with(extra("e", "\u{1}"))).unwrap_err().path(),
        Some("drawing/e")
    );
    assert!(to_string(&with(extra("e/><f", ""))).is_err());
}

#[test]
fn indentation_and_the_schema_location_are_options() {
    let drawing = Drawing {
        abstract_shape: vec![AbstractShape::Circle(Circle::new(1))],
        ..Drawing::default()
    };
    let xml = Writer::new()
        .indent(2)
        .schema_location("urn:shapes", "shapes.xsd")
        .write_string(&drawing)
        .unwrap();
    assert!(
        xml.contains(r#"xsi:schemaLocation="urn:shapes shapes.xsd""#),
        "{xml}"
    );
    assert!(
        xml.ends_with(">\n  <s:Circle>\n    <s:radius>1</s:radius>\n  </s:Circle>\n</s:drawing>\n"),
        "{xml}"
    );
}
