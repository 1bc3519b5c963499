//! The options that shape the generated code.

use uom_xsd_codegen::{Config, ErrorKind};

use crate::{DRAWING, assert_round_trip, drawing, shapes};

const SHAPES: &str = "tests/bindings/schemas/shapes.xsd";

#[derive(uom_xsd::Bindings)]
#[xsd(
    schema = "tests/bindings/schemas/shapes.xsd",
    polymorphic = "CircleType"
)]
#[xsd(rename("drawing" = "Plan", "drawing/title" = "heading", "drawing/@paper" = "sheet", "Paper/A4" = "Office"))]
struct Renamed;

#[derive(uom_xsd::Bindings)]
#[xsd(
    schema = "tests/bindings/schemas/names-other.xsd",
    derive = "Eq",
    derive = "core::hash::Hash"
)]
struct Hashed;

#[derive(uom_xsd::Bindings)]
#[xsd(schema = "tests/bindings/schemas/extension.xsd", reuse("urn:shapes" = "crate::shapes"))]
struct Extension;

#[test]
fn types_fields_and_variants_can_be_renamed() {
    let plan: renamed::Plan = uom_xsd::from_str(DRAWING).unwrap();
    assert_eq!(
        (plan.heading.as_deref(), &plan.sheet),
        (Some("Site plan"), &renamed::Paper::Office)
    );
}

#[test]
fn a_polymorphic_type_is_an_enum() {
    let plan: renamed::Plan = uom_xsd::from_str(DRAWING).unwrap();
    assert!(matches!(&plan.frame, Some(renamed::AnyCircle::Ring(ring)) if ring.hole == 8));
    assert_round_trip(&plan);
}

#[test]
fn derives_can_be_added() {
    assert_eq!(
        std::collections::HashSet::from([hashed::Item(1), hashed::Item(1)]).len(),
        1
    );
}

#[test]
fn reused_types_are_the_same_types_and_extended_groups_are_new() {
    let xml = drawing(
        r#"<Star xmlns="urn:extension"><Circle xmlns="urn:shapes"><radius>5</radius></Circle></Star>"#,
    );
    let read: extension::s::Drawing = uom_xsd::from_str(&xml).unwrap();
    let extension::s::AbstractShape::Star(star) = &read.abstract_shape[0] else {
        panic!("{read:?}")
    };
    assert_eq!(star.circle, shapes::Circle::new(5));
    assert_round_trip(&read);
}

#[test]
fn roots_keep_only_what_they_reach() {
    let generated = Config::new()
        .schema(SHAPES)
        .root("s:Circle")
        .generate()
        .unwrap();
    assert!(
        generated.code().contains("pub struct Circle ")
            && !generated.code().contains("pub struct Drawing")
    );
}

#[test]
fn an_option_that_does_not_fit_the_schema_is_an_error() {
    let config = || Config::new().schema(SHAPES);
    for (config, text) in [
        (config().root("Circel"), "`Circle`"),
        (config().rename("Square", "Box"), "`Square`"),
        (config().rename("drawing", "a b"), "`a b`"),
        (config().polymorphic("Nothing"), "`Nothing`"),
        (config().reuse("urn:nothing", "crate::x"), "`urn:nothing`"),
        (
            config().derive("Eq)] struct X; #[derive(Eq"),
            "not an absolute Rust path",
        ),
        (Config::new(), "no schema"),
    ] {
        let error = config.generate().unwrap_err();
        assert!(
            error.kind() == ErrorKind::Options && error.to_string().contains(text),
            "{error}"
        );
    }
}

#[test]
fn every_file_that_was_read_is_listed() {
    let generated = Config::new()
        .schema("tests/bindings/schemas/extension.xsd")
        .generate()
        .unwrap();
    assert!(
        generated
            .files_read()
            .iter()
            .any(|file| file.ends_with("shapes.xsd"))
    );
}
