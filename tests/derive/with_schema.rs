use uom_xsd::units::{DEGREE, FOOT, METRE};
use uom_xsd::{Angle, Element, ErrorKind, Length, Volume, from_str, records, to_string};

const WELL: &str = r#"<well xmlns="urn:example:well" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" uid="w1">
  <name>Alder 3</name><status>shut in</status>
  <totalDepth uom="[ft_i]">1000</totalDepth><elevation uom="m" xsi:nil="true"/>
  <quality>0.5</quality><kickOff uom="m">120</kickOff>
  <station><name>1</name><md uom="m">10</md></station>
  <station><name>2</name><md uom="[ft_i]">100</md><incl>1.5</incl></station>
</well>"#;

/// Its fields are in another order than the schema's.
#[derive(Debug, PartialEq, Element)]
#[xsd(schema = "tests/ui/well.xsd")]
struct Well {
    #[xsd(name = "station")]
    stations: Vec<Station>,
    path: Path,
    #[xsd(unitless)]
    quality: f32,
    #[xsd(uom = "m")]
    total_depth: f64,
    elevation: Option<Length>,
    status: Status,
    name: String,
    #[xsd(attribute)]
    uid: Option<String>,
}

#[derive(Debug, PartialEq, Element)]
#[xsd(schema = "tests/ui/well.xsd", element = "well/station")]
struct Station {
    #[xsd(name = "name")]
    number: u8,
    md: Length,
    incl: Option<Angle>,
}

#[derive(Debug, PartialEq, Element)]
enum Status {
    Drilling,
    ShutIn,
}

#[derive(Debug, PartialEq, Element)]
enum Path {
    Vertical(bool),
    KickOff(Length),
}

#[test]
fn each_kind_of_field_is_read() {
    let well: Well = from_str(WELL).unwrap();
    assert_eq!(
        (well.name.as_str(), well.uid.as_deref()),
        ("Alder 3", Some("w1"))
    );
    assert_eq!(
        (well.total_depth, well.quality, well.elevation),
        (304.8, 0.5, None)
    );
    assert_eq!(
        (well.status, well.path),
        (Status::ShutIn, Path::KickOff(Length::new(120.0, METRE)))
    );
    assert_eq!(
        well.stations[1],
        Station {
            number: 2,
            md: Length::new(100.0, FOOT),
            incl: Some(Angle::new(1.5, DEGREE))
        }
    );
}

#[test]
fn it_is_written_in_the_schemas_order_and_spelling() {
    let mut well: Well = from_str(WELL).unwrap();
    well.elevation = Some(Length::new(3.0, FOOT));
    let xml = to_string(&well).unwrap();
    assert!(
        xml.contains(r#"<w:status>shut in</w:status><w:totalDepth uom="m">304.8</w:totalDepth>"#),
        "{xml}"
    );
    assert_eq!(from_str::<Well>(&xml).unwrap(), well);
}

#[test]
fn a_required_nillable_element_is_written_as_nil() {
    let well: Well = from_str(WELL).unwrap();
    assert_eq!(from_str::<Well>(&to_string(&well).unwrap()).unwrap(), well);
}

#[test]
fn what_is_left_out_is_still_validated_and_cannot_be_made_up() {
    #[derive(Debug, Element)]
    #[xsd(schema = "tests/ui/well.xsd", element = "well")]
    struct Named {
        name: String,
    }
    let error = from_str::<Named>(&WELL.replace(">10<", ">ten<")).unwrap_err();
    assert_eq!(
        (error.kind(), error.path()),
        (ErrorKind::Invalid, Some("well/station/md"))
    );
    assert_eq!(
        to_string(&from_str::<Named>(WELL).unwrap())
            .unwrap_err()
            .kind(),
        ErrorKind::Invalid
    );
}

#[test]
fn records_go_on_after_one_that_does_not_fit() {
    for (number, kind) in [
        ("300", ErrorKind::Unrepresentable),
        ("x", ErrorKind::Invalid),
    ] {
        let xml = WELL.replace("<name>1<", &format!("<name>{number}<"));
        let numbers = records::<Station>(xml.as_bytes()).map(|station| {
            station
                .map(|station| station.number)
                .map_err(|error| error.kind())
        });
        assert_eq!(numbers.collect::<Vec<_>>(), [Err(kind), Ok(2)]);
    }
}

fn site(content: &str) -> String {
    format!(
        r#"<site xmlns="urn:example:site" xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:u="urn:uom-xsd:ogc-02-007r4"
                 xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">{content}</site>"#
    )
}

#[test]
fn names_angles_defaults_inherited_units_and_mixed_text() {
    #[derive(Debug, PartialEq, Element)]
    #[xsd(schema = "tests/derive/site.xsd")]
    struct Site {
        #[xsd(attribute)]
        version: i32,
        name: Option<String>,
        #[xsd(name = "gml:name")]
        code: Option<String>,
        bearing: Option<Angle>,
        offsets: Option<Offsets>,
        remark: Option<Remark>,
    }
    #[derive(Debug, PartialEq, Element)]
    struct Offsets {
        #[xsd(attribute)]
        uom: String,
        #[xsd(uom = "m")]
        offset: Vec<f64>,
    }
    #[derive(Debug, PartialEq, Element)]
    struct Remark(String);

    let xml = site(
        r#"<gml:name codeSpace="x">S-1</gml:name><name>North</name><bearing><u:dms>
             <u:degrees direction="S">0</u:degrees><u:minutes>30</u:minutes><u:seconds>0</u:seconds>
           </u:dms></bearing>
           <offsets uom="km"><offset>1</offset><offset>2.5</offset></offsets><remark>a <b>c</b>b</remark>"#,
    );
    let read: Site = from_str(&xml).unwrap();
    assert_eq!(from_str::<Site>(&to_string(&read).unwrap()).unwrap(), read);
    assert_eq!(
        (read.version, read.name.unwrap(), read.code.unwrap()),
        (3, "North".into(), "S-1".into())
    );
    assert_eq!(read.bearing.unwrap().to(DEGREE).unwrap(), -0.5);
    assert_eq!(read.offsets.unwrap().offset, [1000.0, 2500.0]);
    assert_eq!(read.remark.unwrap().0, "a b");
}

#[derive(Debug, PartialEq, Element)]
struct Structure {
    #[xsd(uom = "m")]
    height: Option<f64>,
    structure: Vec<Self>,
}

#[derive(Debug, PartialEq, Element)]
#[xsd(schema = "tests/derive/site.xsd", element = "site")]
struct Structures {
    structure: Vec<Structure>,
}

const STRUCTURES: &str = r#"
    <mast xsi:type="Tank"><height uom="km">1</height><volume uom="m3">2</volume></mast>
    <tank><height uom="m" xsi:nil="true"/><mast><height uom="m">4</height></mast><volume uom="m3">5</volume></tank>"#;

#[test]
fn a_field_takes_a_whole_substitution_group_or_one_member() {
    let all = from_str::<Structures>(&site(STRUCTURES)).unwrap().structure;
    assert_eq!(
        [all[0].height, all[1].height, all[1].structure[0].height],
        [Some(1000.0), None, Some(4.0)]
    );

    #[derive(Element)]
    #[xsd(schema = "tests/derive/site.xsd", element = "site")]
    struct Tanks {
        tank: Vec<Tank>,
    }
    #[derive(Element)]
    struct Tank {
        volume: Volume,
    }
    let tanks = from_str::<Tanks>(&site(STRUCTURES)).unwrap().tank;
    assert_eq!(
        tanks
            .iter()
            .map(|tank| tank.volume.raw_value())
            .collect::<Vec<_>>(),
        [5.0]
    );
}

#[test]
fn a_bare_number_is_never_read_from_a_unit_that_does_not_convert() {
    for unit in ["furlongs", "kg", "#nowhere"] {
        let error = from_str::<Structures>(&site(&STRUCTURES.replace("km", unit))).unwrap_err();
        assert_eq!(
            (error.kind(), error.path()),
            (ErrorKind::Unit, Some("site/mast/height")),
            "{error}"
        );
    }
}

#[test]
fn a_choice_may_stand_in_an_element_of_its_own() {
    #[derive(Debug, PartialEq, Element)]
    #[xsd(schema = "tests/derive/site.xsd")]
    struct Site {
        #[xsd(name = "member")]
        members: Vec<Kind>,
    }
    #[derive(Debug, PartialEq, Element)]
    enum Kind {
        Mast(Structure),
    }
    let masts = "<member><mast/></member><member><mast><height uom='m'>4</height></mast></member>";
    let read: Site = from_str(&site(masts)).unwrap();
    assert!(matches!(
        read.members[..],
        [
            _,
            Kind::Mast(Structure {
                height: Some(4.0),
                ..
            })
        ]
    ));
    assert_eq!(from_str::<Site>(&to_string(&read).unwrap()).unwrap(), read);
}
