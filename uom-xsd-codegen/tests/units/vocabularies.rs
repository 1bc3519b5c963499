//! Whose symbols a reference is written in.

use uom_xsd_runtime::Vocabulary::{Aixm, Posc, Ucum};
use uom_xsd_xml::units::dictionary_from_str;

use super::*;

const AIXM: &str = "http://www.aixm.aero/schema/5.1.1";
const WITSML_1: &str = "http://www.witsml.org/schemas/1series";
const WITSML_2: &str = "http://www.energistics.org/energyml/data/commonv2";

#[test]
fn one_document_uses_the_vocabulary_of_each_attribute() {
    let aixm = schema_text(
        AIXM,
        &format!(
            r#"<xs:simpleType name="Uom"><xs:restriction base="xs:string"/></xs:simpleType>{}"#,
            valued("own", "xs:double", UOM)
        ),
    );
    let elements = [
        r#"<xs:element ref="gml:measure"/><xs:element ref="a:own"/>"#,
        &valued(
            "borrowed",
            "xs:double",
            r#"<xs:attribute name="uom" type="a:Uom"/>"#,
        ),
        &valued("mine", "xs:double", UOM),
    ];
    let imports = format!(
        r#"<xs:import namespace="{AIXM}" schemaLocation="aixm.xsd"/><xs:import namespace="http://www.opengis.net/gml/3.2"/>"#
    );
    let main = schema_text("", &(imports + &root(&elements.concat()))).replacen(
        " ",
        &format!(" xmlns:a='{AIXM}' "),
        1,
    );
    let compiled = compile_files(
        &[("main.xsd", &main), ("aixm.xsd", &aixm)],
        &UnitSettings::default(),
    );
    let document = format!(
        "<r {GML} xmlns:a='{AIXM}'><gml:measure uom='[nmi_i]'>5</gml:measure><a:own uom='KM'>1</a:own><a:own uom='C'>0</a:own>
         <gml:measure uom='C'>1</gml:measure><mine uom='C'>1</mine><borrowed uom='FL'>350</borrowed><borrowed uom='SM'>810</borrowed>
         <gml:measure uom='KM'>1</gml:measure><a:own uom='km'>1</a:own></r>"
    );
    let mut expected = [
        "9260 m",
        "1000 m",
        "273.15 K",
        "1 C",
        "!`C`",
        "~10668 m",
        "~8100 m",
        "!--vocabulary ucum,aixm",
        "!`km`",
    ];
    let reading = Reading::of(compiled.unwrap());
    reading.expect(&document, &expected);
    (expected[4], expected[7]) = ("1 C", "1000 m");
    reading
        .options(UnitOptions::new().vocabularies([Ucum, Aixm]))
        .expect(&document, &expected);
}

#[test]
fn with_no_schema_the_namespace_of_the_element_picks() {
    no_schema().expect(
        &format!(
            "<r><v xmlns='{WITSML_1}' uom='W/m.K'>1</v><v uom='W/m.K'>1</v><v xmlns='{WITSML_2}' uom='1000 ft3'>1</v>
             <v xmlns='{AIXM}' uom='KT'>3600</v><v xmlns='{WITSML_1}' uom='ft'>1</v><v uom='ft'>1</v></r>"
        ),
        &["1 W/(m.K)", "1 kg.m.K/s3", "28.3168466 m3", "1852 m/s", "0.3048 m", "!write `[ft_i]`"],
    );
}

#[test]
fn symbols_of_a_well_known_list_need_that_list_to_be_named() {
    let document = "<symbolQuantity uom='ohm.m'>43.8</symbolQuantity>";
    with_schema(OGC_2001).expect(document, &["!`posc`"]);
    with_schema(OGC_2001)
        .options(UnitOptions::new().vocabularies([Posc]))
        .expect(document, &["43.8 ohm.m"]);
    let settings = UnitSettings {
        vocabularies: vec![Ucum, Posc],
        ..UnitSettings::default()
    };
    Reading::of(compile_body(OGC_2001, &settings).unwrap()).expect(document, &["43.8 ohm.m"]);
}

#[test]
fn a_registered_dictionary_wins_with_a_warning() {
    let text = "<UnitOfMeasure uid='km'><ConversionToBaseUnit baseUnit='EPSG:9001'><factor>1001</factor></ConversionToBaseUnit></UnitOfMeasure>";
    let options = UnitOptions::new().dictionary(dictionary_from_str(text, &Limits::new()).unwrap());
    let outcome = no_schema()
        .options(options)
        .expect("<r><v uom='km'>1</v><v uom='km'>1</v></r>", &["1001 m"; 2]);
    let [warning] = outcome.report().warnings() else {
        panic!("{:?}", outcome.report());
    };
    assert!(warning.message().contains("in the registered dictionary"));
    assert_eq!(warning.path(), Some("r/v"));
}
