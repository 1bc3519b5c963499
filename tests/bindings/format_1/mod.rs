//! What users may have stored with the first release: generated code, and JSON.
//!
//! Never regenerate or edit the other files of this folder. If these tests fail, mend the product.

use uom_xsd::units::{DEGREE, METRE};
use uom_xsd::{ErrorKind, from_str};

use crate::assert_round_trip;

mod stored {
    include!("generated.rs");
}
use stored::gauges::Gauges;
use stored::{AbstractShape, AnyRoot, Circle, Drawing, Paper};

const DRAWING: &str = include_str!("drawing.xml");
const GAUGES: &str = include_str!("gauges.xml");

fn assert_gauges(gauges: &Gauges) {
    assert_eq!(
        format!("{:.6}", gauges.free[0].to(METRE).unwrap()),
        "84.660000"
    );
    assert!(gauges.free[1].to(METRE).is_err());
    assert_eq!(gauges.metric.as_ref().unwrap().to(METRE), Ok(1500.0));
    assert_eq!(
        format!(
            "{:.6}",
            gauges.series.as_ref().unwrap().bare[0].to(METRE).unwrap()
        ),
        "3.048000"
    );
    assert_round_trip(gauges);
}

#[test]
fn stored_code_reads_validates_and_writes() {
    let drawing: Drawing = from_str(DRAWING).unwrap();
    assert_eq!((drawing.revision, &drawing.paper), (Some(7), &Paper::A4));
    assert_eq!(
        drawing.abstract_shape[0],
        AbstractShape::Circle(Circle {
            id: Some("c".into()),
            ..Circle::new(2)
        })
    );
    assert_round_trip(&from_str::<AnyRoot>(DRAWING).unwrap());
    assert_eq!(
        from_str::<Drawing>(&DRAWING.replace("007", "7"))
            .unwrap_err()
            .kind(),
        ErrorKind::Invalid
    );
}

#[test]
fn stored_code_resolves_units() {
    assert_gauges(&from_str(GAUGES).unwrap());
    let xml = r#"<angle xmlns="http://www.posc.org/schemas"><dms><degree direction="S">0</degree><minute>30</minute></dms></angle>"#;
    assert_eq!(
        from_str::<stored::posc::Angle>(xml)
            .unwrap()
            .angle()
            .unwrap()
            .to(DEGREE),
        Ok(-0.5)
    );
}

#[cfg(feature = "serde")]
#[test]
fn stored_json_opens_whole() {
    assert_eq!(
        serde_json::from_str::<Drawing>(include_str!("drawing.json")).unwrap(),
        from_str(DRAWING).unwrap()
    );
    assert_gauges(&serde_json::from_str(include_str!("gauges.json")).unwrap());
}
