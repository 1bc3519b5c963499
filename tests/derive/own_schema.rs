use uom_xsd::units::{FOOT, METRE};
use uom_xsd::{
    AnyElement, Coded, Date, Element, ErrorKind, Length, QuantityList, Reader, UnitOptions, dim,
    from_str, records, to_string,
};

#[derive(Debug, PartialEq, Element)]
#[xsd(
    element = "lease",
    namespace = "urn:example:lease",
    rename_all = "camelCase"
)]
struct Lease {
    #[xsd(attribute)]
    lease_id: u32,
    #[xsd(attribute)]
    uses: Option<Vec<Use>>,
    signed: Date,
    depth_of_well: Depth,
    #[xsd(uom = "m")]
    side: Option<Vec<f64>>,
    #[xsd(uom = "km")]
    track: Vec<Vec<f32>>,
    heights: QuantityList<dim::Length>,
    floor: Coded<dim::Length>,
    outline: Vec<Outline>,
    extra: Option<AnyElement>,
}

#[derive(Debug, PartialEq, Element)]
struct Depth {
    #[xsd(text)]
    value: Length,
    #[xsd(attribute)]
    datum: String,
}

#[derive(Debug, PartialEq, Element)]
enum Use {
    DryFarming,
    #[xsd(name = "oil:gas")]
    Oil,
    #[xsd(other)]
    Other(String),
}

#[derive(Debug, PartialEq, Element)]
enum Outline {
    Circle(Length),
    #[xsd(uom = "m")]
    Square(f64),
}

const LEASE: &str = r#"<lease xmlns="urn:example:lease" leaseId="7" uses="dry-farming oil:gas golf" unknown="1">
  <outline>skipped</outline><Square uom="cm">50</Square>
  <side uom="[ft_i]">10</side><depthOfWell uom="[ft_i]" datum="KB">12994</depthOfWell><side uom="m">2</side>
  <track uom="m">500 1500</track><heights uom="m">1 2</heights><floor uom="m">GND</floor>
  <signed>2024-05-31</signed><Circle uom="m">3</Circle><extra><any>thing</any></extra>
</lease>"#;

#[test]
fn parts_are_read_by_name_in_any_order() {
    let lease: Lease = from_str(LEASE).unwrap();
    assert_eq!(
        (
            lease.lease_id,
            lease.signed.as_str(),
            lease.depth_of_well.datum.as_str()
        ),
        (7, "2024-05-31", "KB")
    );
    assert_eq!(
        lease.uses.unwrap(),
        [Use::DryFarming, Use::Oil, Use::Other("golf".into())]
    );
    assert_eq!(lease.depth_of_well.value.to(METRE).unwrap(), 3960.5712);
    assert_eq!(
        (lease.side.unwrap(), lease.track),
        (vec![3.048, 2.0], vec![vec![0.5, 1.5]])
    );
    assert_eq!(
        (lease.heights.raw_values(), lease.floor.word()),
        (&[1.0, 2.0][..], Some("GND"))
    );
    assert_eq!(
        lease.outline,
        [
            Outline::Square(0.5),
            Outline::Circle(Length::new(3.0, METRE))
        ]
    );
    assert_eq!(lease.extra.unwrap().children().len(), 1);
}

#[test]
fn it_is_written_with_its_units_and_reads_back() {
    let lease: Lease = from_str(LEASE).unwrap();
    let xml = to_string(&lease).unwrap();
    assert!(xml.contains(r#"<lease xmlns="urn:example:lease" leaseId="7" uses="DryFarming oil:gas golf"><signed>"#), "{xml}");
    assert!(
        xml.contains(
            r#"<side uom="m">3.048</side><side uom="m">2</side><track uom="km">0.5 1.5</track>"#
        ),
        "{xml}"
    );
    assert_eq!(from_str::<Lease>(&xml).unwrap(), lease);
}

#[derive(Debug, PartialEq, Element)]
struct Station {
    md: Length,
    #[xsd(uom = "m")]
    true_depth: Option<f64>,
    #[xsd(unitless)]
    quality: Option<f64>,
}

#[test]
fn a_document_that_breaks_the_struct_is_refused() {
    let cases = [
        ("<station/>", ErrorKind::Invalid, "`md` is missing"),
        (
            "<station><md>1</md><md>2</md></station>",
            ErrorKind::Invalid,
            "`md` is repeated",
        ),
        (
            "<station><md>1,5</md></station>",
            ErrorKind::Invalid,
            "decimal comma",
        ),
        ("<well><md>1</md></well>", ErrorKind::Invalid, "Station"),
        (
            "<station><md>1</md><trueDepth>2</trueDepth></station>",
            ErrorKind::Unit,
            "unit",
        ),
        (
            "<station><md>1</md><quality uom='%'>2</quality></station>",
            ErrorKind::Unit,
            "`unitless`",
        ),
    ];
    for (xml, kind, words) in cases {
        let error = from_str::<Station>(xml).unwrap_err();
        assert!(
            error.kind() == kind && error.to_string().contains(words),
            "{xml}: {error}"
        );
    }
}

#[test]
fn units_are_inherited_or_defined_further_down() {
    let xml = r##"<station uom="#rod"><md>2</md><true_depth>10</true_depth>
      <UnitOfMeasure uid="rod"><ConversionToBaseUnit baseUnit="m"><factor>5.0292</factor></ConversionToBaseUnit></UnitOfMeasure>
    </station>"##;
    let station: Station = from_str(xml).unwrap();
    assert_eq!(
        (station.md.to(METRE).unwrap(), station.true_depth),
        (10.0584, Some(50.292))
    );
    assert_eq!(
        from_str::<Station>(&to_string(&station).unwrap()).unwrap(),
        station
    );
}

#[test]
fn a_null_value_is_no_number() {
    let reader = Reader::new().units(UnitOptions::new().null_value(-999.25));
    let xml = r#"<station uom="m"><md>1</md><trueDepth>-999.25</trueDepth></station>"#;
    assert_eq!(reader.read_str::<Station>(xml).unwrap().0.true_depth, None);
}

#[test]
fn records_are_found_anywhere_and_take_their_namespaces_vocabulary() {
    let xml = r#"<all xmlns="http://www.witsml.org/schemas/1series"><some>
      <station><md uom="ft">1</md></station><station/><station><md uom="ft">3</md></station>
    </some></all>"#;
    let depths: Vec<_> = records::<Station>(xml.as_bytes())
        .map(|station| Some(station.ok()?.md.to(FOOT).unwrap()))
        .collect();
    assert_eq!(depths, [Some(1.0), None, Some(3.0)]);
}

#[test]
fn types_may_be_recursive_through_a_choice() {
    #[derive(Debug, PartialEq, Element)]
    struct Not {
        term: Term,
    }
    #[derive(Debug, PartialEq, Element)]
    enum Term {
        Not(Box<Not>),
        Value(bool),
    }
    let inner = Not {
        term: Term::Value(true),
    };
    assert_eq!(
        from_str::<Not>("<not><not><value>1</value></not></not>")
            .unwrap()
            .term,
        Term::Not(Box::new(inner))
    );
    let deep = "<not>".repeat(100_000);
    assert_eq!(from_str::<Not>(&deep).unwrap_err().kind(), ErrorKind::Limit);
}

#[no_implicit_prelude]
#[expect(dead_code, non_camel_case_types, reason = "they only shadow")]
mod shadowed {
    struct Option;
    struct Some;
    struct None;
    struct String;
    struct Result;
    struct str;
    struct u32;
    mod core {}

    #[derive(::uom_xsd::Element)]
    #[xsd(schema = "tests/ui/well.xsd")]
    pub struct Well {
        pub status: Status,
    }

    #[derive(::uom_xsd::Element)]
    pub enum Status {
        Drilling,
        #[xsd(other)]
        Other(::std::string::String),
    }

    #[derive(::uom_xsd::Element)]
    pub struct Keywords {
        #[xsd(attribute)]
        pub r#type: Status,
    }
}

#[test]
fn the_prelude_may_be_shadowed() {
    let read: shadowed::Keywords = from_str("<keywords type='drilling'/>").unwrap();
    assert!(matches!(read.r#type, shadowed::Status::Drilling));
}

#[test]
fn a_choice_has_an_element_of_its_own_if_it_is_named_or_needs_one() {
    #[derive(Debug, PartialEq, Element)]
    struct Route {
        from: Stop,
        to: Option<Stop>,
        #[xsd(name = "via")]
        others: Vec<Stop>,
    }
    #[derive(Debug, PartialEq, Element)]
    enum Stop {
        Name(String),
        Number(usize),
    }
    let xml =
        "<Route><from><Name>a</Name></from><via><Number>1</Number><Number>2</Number></via></Route>";
    let route: Route = from_str(xml).unwrap();
    assert!(to_string(&route).unwrap().contains(xml));
    assert_eq!(
        (route.from, route.to, route.others),
        (
            Stop::Name("a".into()),
            None,
            vec![Stop::Number(1), Stop::Number(2)]
        )
    );
}

#[test]
fn every_form_of_the_unit_attribute_beats_an_inherited_one() {
    for attribute in ["UOM", "g:uom"] {
        let xml = format!("<station xmlns:g='urn:g' uom='km'><md {attribute}='m'>2</md></station>");
        assert_eq!(
            from_str::<Station>(&xml).unwrap().md,
            Length::new(2.0, METRE)
        );
    }
}
