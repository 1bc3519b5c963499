//! Streaming.

use uom_xsd::{ErrorKind, Reader, records};

use crate::shapes::{AbstractShape, Circle};
use crate::{DRAWING, drawing, gauges};

fn radii(xml: &str) -> Vec<Result<i32, ErrorKind>> {
    records::<Circle>(xml.as_bytes())
        .map(|circle| {
            circle
                .map(|circle| circle.radius)
                .map_err(|error| error.kind())
        })
        .collect()
}

#[test]
fn records_are_found_at_any_depth() {
    assert_eq!(
        radii(&drawing(
            "<Circle><radius>1</radius></Circle><Layer><Circle><radius>2</radius></Circle></Layer>"
        )),
        [Ok(1), Ok(2)]
    );
}

#[test]
fn only_the_outermost_are_yielded() {
    assert_eq!(
        records::<AbstractShape>(DRAWING.as_bytes())
            .map(Result::unwrap)
            .count(),
        2
    );
}

#[test]
fn the_read_goes_on_after_an_invalid_record() {
    let bad = [
        "<Circle><radius>x</radius></Circle>",
        "<Circle/>",
        "<Circle><a/><b><c/></b></Circle>",
        "<Circle q='1'><radius>x</radius></Circle>",
    ];
    for bad in bad {
        let xml = drawing(&format!("{bad}<Circle><radius>2</radius></Circle>"));
        assert_eq!(radii(&xml), [Err(ErrorKind::Invalid), Ok(2)], "{bad}");
    }
}

#[test]
fn what_surrounds_the_records_is_validated() {
    assert_eq!(
        radii(&drawing(
            "<Circle><radius>1</radius></Circle><count>x</count>"
        )),
        [Ok(1), Err(ErrorKind::Invalid)]
    );
}

#[test]
fn a_fault_in_a_container_does_not_hide_its_records() {
    let xml = drawing("<Layer q='1'><Circle><radius>1</radius></Circle></Layer>");
    assert_eq!(radii(&xml), [Err(ErrorKind::Invalid), Ok(1)]);
}

#[test]
fn a_truncated_file_ends_with_an_error() {
    let xml = drawing("<Circle><radius>1</radius></Circle><Circle><radius>2</radius></Circle>");
    assert_eq!(
        radii(&xml[..xml.len() - 25]),
        [Ok(1), Err(ErrorKind::Malformed)]
    );
}

#[test]
fn the_report_comes_at_the_end() {
    let xml =
        r#"<gauges xmlns="urn:gauges"><series uom="furlongs"><bare>1</bare></series></gauges>"#;
    let reader = Reader::new();
    let mut series = reader.records::<gauges::Series>(xml.as_bytes());
    assert_eq!(series.by_ref().map(Result::unwrap).count(), 1);
    assert_eq!(
        series.report().unwrap().unresolved()[0].spelling(),
        Some("furlongs")
    );
}
