//! The derive, pointed at each file of `schemas/`, reads the standards' samples.

use std::fmt::Debug;
use std::fs;

use uom_xsd::units::{DEGREE, METRE};
use uom_xsd::{Element, from_path, from_str};

use crate::assert_round_trip;

macro_rules! bindings {
    ($($name:ident $schema:literal)*) => {$(
        #[derive(uom_xsd::Bindings)]
        #[xsd(schema = $schema)]
        struct $name;
    )*};
}

bindings! {
    Posc "schemas/xsd/ogc-01-044r2.xsd"
    PoscAdopted "schemas/xsd/ogc-01-044r2-chameleon.xsd"
    Ogc "schemas/xsd/ogc-02-007r4.xsd"
    OgcAdopted "schemas/xsd/ogc-02-007r4-chameleon.xsd"
    Gml31 "schemas/xsd/gml-3.1-units.xsd"
    Gml32 "schemas/xsd/gml-3.2-units.xsd"
    Xlink "schemas/xsd/xlink.xsd"
    Xml "schemas/xsd/xml.xsd"
    Survey "examples/lease/lease.xsd"
}

fn read_all<T: Element + PartialEq + Debug>(folder: &str, without: &str) {
    let samples: Vec<_> = fs::read_dir(format!("tests/samples/{folder}"))
        .unwrap()
        .collect();
    assert!(samples.len() > 1);
    for sample in samples {
        let text = fs::read_to_string(sample.unwrap().path()).unwrap();
        assert_round_trip(&from_str::<T>(&text.replace(without, "")).unwrap());
    }
}

#[test]
fn every_sample_is_read_and_written_back() {
    read_all::<posc::AnyRoot>("ogc-01-044r2", "");
    read_all::<posc_adopted::AnyRoot>("ogc-01-044r2", r#" xmlns="http://www.posc.org/schemas""#);
    read_all::<ogc::AnyRoot>("ogc-02-007r4", "");
    read_all::<ogc_adopted::AnyRoot>("ogc-02-007r4", r#" xmlns="urn:uom-xsd:ogc-02-007r4""#);
    read_all::<gml31::AnyRoot>("gml-3.1-units", "");
    read_all::<gml32::AnyRoot>("gml-3.2-units", "");
}

#[test]
fn the_lease_follows_its_own_references() {
    let lease: survey::Lease = from_path("examples/lease/lease.xml").unwrap();
    let metres = [
        &lease.depth_of_well,
        &lease.lease_length,
        &lease.distance_from_boundary,
    ]
    .map(|length| length.to(METRE).unwrap());
    assert_eq!(
        metres.map(|metres| format!("{metres:.8}")),
        ["3960.57120000", "300.93878588", "67.13538000"]
    );
    assert!(
        uom_xsd::to_string(&lease)
            .unwrap()
            .contains(r##"<depthOfWell uom="#ft1">12994<"##)
    );
}

#[test]
fn each_way_to_write_an_angle_gives_one_angle() {
    let dms: posc::Angle = from_path("tests/samples/ogc-01-044r2/angle-dms.xml").unwrap();
    let quantity: posc::Angle = from_path("tests/samples/ogc-01-044r2/angle-quantity.xml").unwrap();
    let text: posc::AngleAsText = from_path("tests/samples/ogc-01-044r2/angle-text.xml").unwrap();
    for angle in [dms.angle(), quantity.angle(), text.angle()] {
        assert_eq!(
            format!("{:.7}", angle.unwrap().to(DEGREE).unwrap()),
            "-122.6367889"
        );
    }
}

#[test]
fn definitions_conversions_and_unit_references_lead_to_the_runtime() {
    let xml = r#"<UnitOfMeasure xmlns="http://www.posc.org/schemas" uid="ftUS"><name>survey foot</name>
        <ConversionToBaseUnit baseUnit="m"><numerator>12</numerator><denominator>39.37</denominator></ConversionToBaseUnit></UnitOfMeasure>"#;
    let unit: posc::UnitOfMeasure = from_str(xml).unwrap();
    assert_eq!(unit.definition().unwrap().name(), Some("survey foot"));
    let conversion: posc::Conversion = uom_xsd::records(xml.as_bytes()).next().unwrap().unwrap();
    assert_eq!(
        conversion.conversion().unwrap().terms(),
        [0.0, 12.0, 39.37, 0.0]
    );
    let reference: posc::UnitReference =
        from_str(r#"<unitReference xmlns="http://www.posc.org/schemas" uom="m"/>"#).unwrap();
    assert_eq!(*reference.unit(), METRE);
}
