//! Each kind of content, read into its Rust type.

use uom_xsd::units::METRE;
use uom_xsd::{ErrorKind, QName, Reader, from_str};

use crate::shapes::*;
use crate::{DRAWING, assert_round_trip, drawing};

fn sample() -> Drawing {
    from_str(DRAWING).unwrap()
}

#[test]
fn simple_values_are_plain_types() {
    let drawing = sample();
    assert_eq!(
        (drawing.title.as_deref(), drawing.revision),
        (Some("Site plan"), Some(7))
    );
    assert_eq!(drawing.row, [vec![1.0, 2.5, f64::INFINITY], vec![]]);
    assert_eq!(drawing.kind, Some(QName::new("urn:extra", "plan")));
    assert_eq!(drawing.seal.unwrap()[..], [0x0a, 0xff]);
}

#[test]
fn defaults_are_applied_on_reading_and_in_code() {
    assert_eq!(sample().paper, Paper::A4);
    assert_eq!(Drawing::default().paper, Paper::A4);
}

#[test]
fn an_open_enumeration_keeps_other_text() {
    assert_eq!(
        "OTHER:letter".parse(),
        Ok(Paper::Other("OTHER:letter".into()))
    );
    assert_eq!(Paper::A3.to_string(), "A3");
}

#[test]
fn choices_are_enums_and_repeated_groups_keep_their_order() {
    let drawing = sample();
    assert_eq!(
        drawing.choice,
        Some(DrawingChoice::Author(vec!["A".into(), "B".into()]))
    );
    let groups: Vec<_> = drawing
        .group
        .iter()
        .map(|group| (group.key.as_str(), group.setting.clone()))
        .collect();
    let date = Setting::Date("2024-02-29".parse().unwrap());
    assert_eq!(
        groups,
        [
            ("grid", None),
            ("snap", Some(Setting::Double(5.0))),
            ("since", Some(date))
        ]
    );
}

#[test]
fn a_substitution_group_is_an_enum_with_its_shared_fields() {
    let shapes = sample().abstract_shape;
    assert_eq!(
        shapes
            .iter()
            .map(|shape| shape.id().as_deref())
            .collect::<Vec<_>>(),
        [Some("c"), Some("l")]
    );
    let AbstractShape::Layer(layer) = &shapes[1] else {
        panic!("{shapes:?}")
    };
    assert!(matches!(&layer.abstract_shape, AbstractShape::Ring(ring) if ring.hole == 1));
}

#[test]
fn xsi_type_is_a_variant_or_is_kept_beside_the_declared_fields() {
    let drawing = sample();
    assert_eq!(drawing.pen, Some(AnyPen::DashedPen(DashedPen::new(4))));
    let frame = drawing.frame.unwrap();
    let ring = frame.xsi_type.unwrap();
    assert_eq!((frame.radius, ring.name().local()), (9, "RingType"));
    assert_eq!(
        (
            ring.attributes()[0].value(),
            ring.children()[0].text().as_str()
        ),
        ("true", "8")
    );
}

#[test]
fn nil_keeps_its_attributes_and_mixed_text_its_place() {
    let drawing = sample();
    assert_eq!(drawing.margin.unwrap().nil_reason(), Some("unknown"));
    let parts = [
        NoteContent::Text("Not ".into()),
        NoteContent::B("to".into()),
        NoteContent::Text(" scale & <rough>".into()),
    ];
    assert_eq!(drawing.note.unwrap().content, parts);
}

#[test]
fn wildcards_are_kept_whole_and_their_measures_are_reachable() {
    let drawing = sample();
    assert_eq!(drawing.any_attributes[0].value(), "t");
    let measures = uom_xsd::measures(&drawing);
    assert_eq!(measures[0].path(), "any[0]");
    assert_eq!(measures[0].measure().quantities()[0].to(METRE), Ok(2000.0));
}

#[test]
fn everything_is_written_back() {
    assert_round_trip(&sample());
    assert_round_trip(&from_str::<AnyRoot>(DRAWING).unwrap());
}

#[test]
fn an_invalid_document_says_where_and_what() {
    let error =
        from_str::<Drawing>(&drawing("\n <Circle><radius>wide</radius></Circle>")).unwrap_err();
    assert_eq!(
        (error.kind(), error.line(), error.column()),
        (ErrorKind::Invalid, Some(2), Some(10))
    );
    assert_eq!(error.path(), Some("drawing/Circle/radius"));
    assert!(
        error.to_string().contains("wide") && error.expected().is_some(),
        "{error}"
    );
}

#[test]
fn another_root_is_an_error() {
    let error = from_str::<Circle>(DRAWING).unwrap_err();
    assert!(
        error.expected().unwrap().contains("Circle") && error.help().unwrap().contains("`records`"),
        "{error}"
    );
}

#[test]
fn an_integer_that_does_not_fit_is_an_error() {
    let largest = from_str::<Drawing>(&drawing(&format!("<count>{}</count>", i128::MAX))).unwrap();
    assert_eq!(largest.count, Some(i128::MAX));
    assert_round_trip(&largest);
    let error =
        from_str::<Drawing>(&drawing(&format!("<count>{}0</count>", i128::MAX))).unwrap_err();
    assert_eq!(
        (error.kind(), error.path()),
        (ErrorKind::Unrepresentable, Some("drawing/count"))
    );
}

#[test]
fn lenient_mode_sorts_skips_and_warns_but_makes_nothing_up() {
    let reader = Reader::new().lenient(true);
    let untidy = drawing(
        "<count>1</count><vendor/><seal>xyz</seal><revision>001</revision><title>T</title>",
    );
    let (read, report) = reader.read_str::<Drawing>(&untidy).unwrap();
    assert_eq!(
        (read.count, read.seal, read.title.as_deref()),
        (Some(1), None, Some("T"))
    );
    assert!(
        report.warnings().len() >= 3
            && report
                .warnings()
                .iter()
                .all(|warning| warning.line().is_some())
    );
    assert!(reader.read_str::<Drawing>(&drawing("<Circle/>")).is_err());
    assert!(
        reader
            .read_str::<Drawing>(&drawing("<city>Oslo</city>"))
            .is_err()
    );
}

#[test]
fn the_depth_limit_comes_before_the_end_of_the_stack() {
    let nested = |depth: usize| {
        drawing(&format!(
            "{}<Circle><radius>1</radius></Circle>{}",
            "<Layer>".repeat(depth - 3),
            "</Layer>".repeat(depth - 3)
        ))
    };
    let check = move || {
        assert_round_trip(&from_str::<Drawing>(&nested(256)).unwrap());
        assert_eq!(
            from_str::<Drawing>(&nested(257)).unwrap_err().kind(),
            ErrorKind::Limit
        );
    };
    std::thread::Builder::new()
        .stack_size(2 << 20)
        .spawn(check)
        .unwrap()
        .join()
        .unwrap();
}
