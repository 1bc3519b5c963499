//! Every shape of measure, through generated types, with its units defined at the end.

use uom_xsd::units::{DEGREE, FOOT, METRE};
use uom_xsd::{Measure, Reader};

#[derive(uom_xsd::Bindings)]
#[xsd(schema = "tests/shapes/shapes.xsd", root = "site")]
struct Shapes;

const SITE: &str = include_str!("site.xml");

fn site() -> shapes::Site {
    let (site, report) = Reader::new().read_str(SITE).unwrap();
    assert!(report.is_empty(), "{report:?}");
    site
}

#[test]
fn each_value_has_its_unit() {
    let found = uom_xsd::measures(&site());
    let quantities = found.iter().flat_map(|found| found.measure().quantities());
    let base = |quantity: Measure| format!("{:.5}", quantity.to_base().unwrap());
    assert_eq!(
        Vec::from_iter(quantities.map(base)).join(" "),
        "3.04800 0.30480 0.60960 30.48000 15.24000 1.52400 6.09600 15.08760 2000.00000 \
         -0.00873 0.01745 0.27053 0.03491 -2.14042 10.05840",
    );
}

#[test]
fn fields_are_measures_and_keep_their_other_attributes() {
    let site = site();
    assert_eq!(site.building.height.to(FOOT), Ok(50.0));
    assert_eq!(site.building.height.datum.as_deref(), Some("street"));
    assert_eq!(site.building.floors, 4);
    assert_eq!(site.limit[0].to(METRE), Ok(2000.0));
    assert_eq!(site.limit[1].word(), Some("GND"));
    assert_eq!(*site.axis.unit(), FOOT);
}

#[test]
fn an_extended_angle_choice_gives_its_own_angle() {
    let site = site();
    let bearings = site.bearing.iter();
    let angles = bearings.map(|bearing| {
        (
            &*bearing.north,
            bearing.angle().unwrap().to(DEGREE).unwrap(),
        )
    });
    assert_eq!(Vec::from_iter(angles), [("grid", -0.5), ("true", 15.5)]);
}

#[test]
fn it_is_written_back_with_inherited_units_unwritten() {
    let written = uom_xsd::to_string(&site()).unwrap();
    assert!(written.contains("<inherits>5</inherits>"), "{written}");
    assert_eq!(uom_xsd::from_str::<shapes::Site>(&written).unwrap(), site());
}
