//! The `serde` feature.

use serde_json::json;
use uom_xsd::units::METRE;

use crate::shapes::{Circle, Drawing};
use crate::{DRAWING, gauges};

#[test]
fn a_value_comes_back_whole() {
    let drawing: Drawing = uom_xsd::from_str(DRAWING).unwrap();
    let again: Drawing = serde_json::from_str(&serde_json::to_string(&drawing).unwrap()).unwrap();
    assert_eq!(uom_xsd::to_string(&again), uom_xsd::to_string(&drawing));
    assert_eq!(again, drawing);
}

#[test]
fn the_form_is_the_documented_one() {
    let value = serde_json::to_value(uom_xsd::from_str::<Drawing>(DRAWING).unwrap()).unwrap();
    assert_eq!(value["choice"], json!({"Author": ["A", "B"]}));
    assert_eq!(value["row"], json!([[1.0, 2.5, "INF"], []]));
    assert_eq!(
        value["margin"],
        json!({"$nil": {"attributes": [{"name": "nilReason", "value": "unknown"}]}})
    );
    assert_eq!((&value["paper"], value.get("count")), (&json!("A4"), None));
}

#[test]
fn a_unit_keeps_its_meaning_without_its_document() {
    let xml = r##"<gauges xmlns="urn:gauges"><free uom="#vara">100</free><UnitOfMeasureBlock xmlns="http://www.posc.org/schemas">
        <UnitOfMeasure uid="vara"><ConversionToBaseUnit baseUnit="m"><factor>0.8466</factor></ConversionToBaseUnit></UnitOfMeasure>
        </UnitOfMeasureBlock></gauges>"##;
    let stored = serde_json::to_string(&uom_xsd::from_str::<gauges::Gauges>(xml).unwrap()).unwrap();
    let again: gauges::Gauges = serde_json::from_str(&stored).unwrap();
    assert_eq!(
        format!("{:.6}", again.free[0].to(METRE).unwrap()),
        "84.660000"
    );
}

#[test]
fn what_does_not_fit_is_an_error() {
    for (value, text) in [
        (json!({}), "missing field `radius`"),
        (json!({"radius": 1, "radios": 2}), "unknown field `radios`"),
        (json!({"radius": 1.5}), "`/radius`"),
    ] {
        let error = serde_json::from_value::<Circle>(value).unwrap_err();
        assert!(error.to_string().contains(text), "{error}");
    }
}
