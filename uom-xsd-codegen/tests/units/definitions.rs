//! Every dialect of definition, in documents and as dictionaries.

use uom_xsd_runtime::{Dictionary, Measure, Unit, Vocabulary, units};
use uom_xsd_xml::units::{dictionary_from_path, dictionary_from_str};

use super::*;

fn load(text: &str) -> Dictionary {
    dictionary_from_str(text, &Limits::new()).unwrap()
}

/// Reads values in the units of `definitions` with no schema, under a wildcard of each kind.
#[track_caller]
fn expect(imports: &str, definitions: &str, values: &[(&str, f64)], expected: &[&str]) {
    let definitions = definitions.rsplit("?>").next().unwrap();
    let values: String = values
        .iter()
        .map(|(unit, number)| format!("<v uom='{unit}'>{number}</v>"))
        .collect();
    let document = format!("<r {GML}>{values}<units>{definitions}</units></r>");
    no_schema().expect(&document, expected);
    for process in ["lax", "skip"] {
        let units = holder(
            "units",
            &format!(r#"<xs:any processContents="{process}"/>"#),
            "",
        );
        let elements = valued("v", "xs:double", UOM) + &units;
        with_schema(&[imports, &root(&elements)].concat()).expect(&document, expected);
    }
}

#[test]
fn ogc_02_007r4_and_posc_2002() {
    expect(
        r#"<xs:import namespace="urn:uom-xsd:ogc-02-007r4"/>"#,
        &sample("ogc-02-007r4/definitions.xml"),
        &[
            ("#ft", 1.0),
            ("#ftUS", 3937.0),
            ("#degF", 32.0),
            ("#metre", 1.0),
        ],
        &["0.3048 m", "1200 m", "273.15 K", "1 m"],
    );
}

#[test]
fn ogc_01_044r2() {
    let import = r#"<xs:import namespace="http://www.posc.org/schemas"/>"#;
    expect(
        import,
        &sample("ogc-01-044r2/dictionary.xml"),
        &[("#ftUS", 3937.0), ("#acre", 1.0)],
        &["1200 m", "4046.85642 m2"],
    );
    expect(
        import,
        "<UnitOfMeasureBlock xmlns='http://www.posc.org/schemas'>
           <UnitOfMeasure uid='api'><ConversionToBaseUnit baseUnit='kg/m3'><firstTerm>141500</firstTerm>
             <secondTerm>0</secondTerm><thirdTerm>131.5</thirdTerm><fourthTerm>1</fourthTerm></ConversionToBaseUnit></UnitOfMeasure>
           <UnitOfMeasure uid='guess'><unknown/><ConversionToBaseUnit baseUnit='m'><factor>2</factor></ConversionToBaseUnit></UnitOfMeasure>
           <UnitOfMeasure uid='lost'><unknown/></UnitOfMeasure>
         </UnitOfMeasureBlock>",
        &[("#api", 30.0), ("#api", -131.5), ("#guess", 1.0), ("#lost", 1.0)],
        &["876.160991 kg/m3", "!pole", "~2 m", "!marked unknown"],
    );
}

#[test]
fn gml_in_both_namespaces() {
    for (version, namespace) in [("3.1", "gml"), ("3.2", "gml/3.2")] {
        expect(
            &format!(r#"<xs:import namespace="http://www.opengis.net/{namespace}"/>"#),
            &sample(&format!("gml-{version}-units/dictionary.xml")),
            &[
                ("#mps", 2.0),
                ("#ft", 1.0),
                ("#degF", 32.0),
                ("#pace", 4.0),
                ("#bucket", 1.0),
            ],
            &[
                "2 m/s",
                "0.3048 m",
                "273.15 K",
                "~3 m",
                "!has no conversion",
            ],
        );
    }
}

#[test]
fn posc_2_2_and_energistics() {
    let posc = "<UnitOfMeasureDictionary xmlns='http://www.posc.org/schemas'><UnitsDefinition>
        <UnitOfMeasure id='mPs' annotation='m/s'><Name>metres/second</Name><CatalogName>POSC</CatalogName>
          <CatalogSymbol>m/s</CatalogSymbol><BaseUnit/></UnitOfMeasure>
        <UnitOfMeasure id='kmPh' annotation='km/h'><CatalogName>POSC</CatalogName><CatalogSymbol>km/h</CatalogSymbol>
          <ConversionToBaseUnit baseUnit='m/s'><Fraction><Numerator>1000</Numerator><Denominator>3600</Denominator></Fraction>
        </ConversionToBaseUnit></UnitOfMeasure></UnitsDefinition></UnitOfMeasureDictionary>";
    let energistics = "<uomDictionary xmlns='http://www.energistics.org/energyml/data/uomv1'><unitSet>
        <unit><symbol>rad</symbol><name>radian</name><isBase/></unit>
        <unit><symbol>turn</symbol><baseUnit>rad</baseUnit><isExact>false</isExact><A>0</A><B>2*PI</B><C>1</C><D>0</D></unit>
        </unitSet></uomDictionary>";
    let options = UnitOptions::new()
        .dictionary(load(posc))
        .dictionary(load(energistics));
    no_schema().options(options).expect(
        "<r><v uom='km/h'>36</v><v uom='turn'>1</v></r>",
        &["10 m/s", "6.28318531 rad"],
    );
}

#[test]
fn a_definition_is_known_by_its_shape_whatever_it_is_called() {
    let unit = r#"<xs:element name="ourUnit"><xs:complexType><xs:sequence>
        <xs:element name="name" type="xs:string"/>
        <xs:choice><xs:element name="BaseUnit"/><xs:element ref="ConversionToBaseUnit"/></xs:choice>
        </xs:sequence><xs:attribute name="id" type="xs:string"/></xs:complexType></xs:element>"#;
    let alias = r#"<xs:element name="ourAlias"><xs:complexType><xs:attribute name="id"/><xs:attribute name="href"/></xs:complexType></xs:element>"#;
    let document = "<r><v uom='#c'>2</v><ourUnit id='a'><name>metre</name><BaseUnit/></ourUnit><ourAlias id='c' href='#b'/>
        <ourUnit id='b'><name>rod</name><ConversionToBaseUnit baseUnit='#a'><factor>5.0292</factor></ConversionToBaseUnit></ourUnit></r>";
    with_schema(
        &[
            OGC_2002,
            &root(&[unit, alias, &valued("v", "xs:double", UOM)].concat()),
        ]
        .concat(),
    )
    .expect(document, &["10.0584 m"]);
    no_schema().expect(document, &["10.0584 m"]);
    // An id alone defines nothing, and neither does a definition further in.
    no_schema().expect(
        &format!("<r id='km' {GML}><name>x</name><v uom='km'>1</v><gml:BaseUnit gml:id='m'/><link id='cm' href='a.html'/><v uom='cm'>1</v></r>"),
        &["1000 m", "0.01 m"],
    );
}

#[test]
fn a_base_unit_is_linked_to_the_si_or_is_a_class_of_its_own() {
    expect(
        "",
        "<UOMDefinition id='C'><name>Celsius</name><BaseUnit/></UOMDefinition>
         <UOMDefinition id='sack'><BaseUnit/></UOMDefinition>
         <UOMDefinition id='pallet'><ConversionToBaseUnit baseUnit='#sack'><factor>40</factor></ConversionToBaseUnit></UOMDefinition>
         <gml:DerivedUnit gml:id='a'><gml:name>radian</gml:name><gml:derivationUnitTerm uom='m'/><gml:derivationUnitTerm uom='m' exponent='-1'/></gml:DerivedUnit>",
        &[("#pallet", 2.0), ("#a", 1.0)],
        &["80 sack", "1 rad"],
    );
    let celsius = load("<UOMDefinition id='C'><name>Celsius</name><BaseUnit/></UOMDefinition>")
        .unit("C")
        .unwrap();
    assert!(
        Measure::new(1.0, celsius)
            .to(Unit::parse("C", Vocabulary::Ucum).unwrap())
            .is_err()
    );
}

#[test]
fn a_faulty_definition_is_the_problem_of_its_unit_alone() {
    let convert = |id, base, terms| {
        format!(
            "<UOMDefinition id='{id}'><ConversionToBaseUnit baseUnit='{base}'>{terms}</ConversionToBaseUnit></UOMDefinition>"
        )
    };
    let twice = convert("x", "m", "<factor>2</factor>");
    for (definitions, problem) in [
        (convert("x", "#y", "<factor>2</factor>") + "<remoteRef id='y' href='#x'/>", "!cycle (`#x` -> `#y` -> `#x`)"),
        (convert("x", "#y", "<factor>2</factor>"), "!`#y` refers to a definition that is not in the document"),
        (twice.repeat(2), "!two definitions have the id `x`"),
        (convert("x", "m", "<fraction><numerator>1</numerator><denominator>0</denominator></fraction>"), "!zero"),
        (convert("x", "m", "<formula><A>2</A><B>4</B><C>1</C><D>2</D></formula>"), "!cannot be inverted"),
        (convert("x", "m", "<factor>0,3048</factor>"), "!`0,3048`, which is not a number"),
        (convert("x", "m", "<numerator>1</numerator>"), "!not one factor, fraction or formula"),
        (twice.replace("<Conv", "<BaseUnit/><Conv"), "!more than one base unit or conversion"),
        ("<gml:DerivedUnit gml:id='x'><gml:derivationUnitTerm uom='m' exponent='0'/></gml:DerivedUnit>".to_owned(), "!exponent zero"),
        ("<remoteRef id='x'/>".to_owned(), "!has no conversion"),
    ] {
        let document = format!("<r {GML}><v uom='#x'>1</v>{definitions}<v uom='km'>1</v></r>");
        assert_eq!(no_schema().expect(&document, &[problem, "1000 m"]).report().unresolved().len(), 1);
    }
}

#[test]
fn a_term_that_lenient_mode_drops_is_not_taken_for_zero() {
    let elements = r#"<xs:element ref="quantity"/><xs:element ref="UOMDefinition"/>"#;
    with_schema(&[OGC_2002, &root(elements)].concat()).lenient().expect(
        "<r><quantity uom='#F'>32</quantity><UOMDefinition id='F'><ConversionToBaseUnit baseUnit='K'>
         <formula><A>2298,35</A><B>5</B><C>9</C></formula></ConversionToBaseUnit></UOMDefinition></r>",
        &["!a part is invalid"],
    );
}

#[test]
fn a_chain_has_a_limit() {
    let chain: String = (0..5)
        .map(|link| format!("<remoteRef id='u{link}' href='#u{}'/>", link + 1))
        .collect();
    let document = format!("<r><v uom='#u0'>1</v>{chain}<remoteRef id='u5' href='EPSG:9001'/></r>");
    let within = |limit| Reading {
        limits: Limits::new().reference_chain(limit),
        ..no_schema()
    };
    within(6).expect(&document, &["1 m"]);
    within(5).expect(&document, &["!more than 5 definitions"]);
}

#[test]
fn a_definition_keeps_what_it_says_and_is_displayed_by_it() {
    let block = load(&sample("ogc-01-044r2/block.xml"));
    let acceleration = block.unit("ftps2").unwrap();
    assert_eq!(acceleration.to_string(), "ft/sec²");
    assert_eq!(acceleration.to_html(), "ft/sec<sup>2</sup>");
    assert_eq!(block.unit("psi").unwrap().to_string(), "psi");

    let folder = Folder::with(&[("units.xml", &sample("ogc-01-044r2/dictionary.xml"))]);
    let dictionary = dictionary_from_path(folder.0.join("units.xml"), &Limits::new()).unwrap();
    assert_eq!(dictionary.unit("ftUS").unwrap().to_string(), "US ft");
    assert_eq!(dictionary.unit("ft").unwrap(), units::FOOT);
    let metre = dictionary.definition("m").unwrap();
    assert_eq!(
        [
            metre.name(),
            metre.quantity_kind(),
            metre.catalog(),
            metre.symbol(),
            metre.authority()
        ],
        ["metre", "length", "EPSG abbreviation", "m", "ISO 1000"].map(Some),
    );
}

#[test]
fn a_file_that_is_no_dictionary_is_refused() {
    let folder = Folder::with(&[("page.xml", "<html/>")]);
    let error = |name| dictionary_from_path(folder.0.join(name), &Limits::new()).unwrap_err();
    assert_eq!(
        error("page.xml").message(),
        "the dictionary defines no unit"
    );
    assert!(error("absent.xml").file().unwrap().ends_with("absent.xml"));
}

#[test]
fn a_duplicate_id_is_a_problem_also_where_it_breaks_the_schema() {
    let elements = r#"<xs:element ref="quantity"/><xs:element ref="remoteRef"/><xs:element ref="UOMDefinition"/>"#;
    for twin in [
        "<remoteRef id='x' href='km'/>",
        "<UOMDefinition id='x'><BaseUnit/></UOMDefinition>",
    ] {
        let document = format!(
            "<r><quantity uom='#x'>1</quantity><remoteRef id='x' href='m'/>{twin}<quantity uom='m'>1</quantity></r>"
        );
        let reading = || with_schema(&[OGC_2002, &root(elements)].concat());
        for rows in [
            reading().read(&document).rows,
            reading().lenient().read(&document).rows,
        ] {
            assert!(
                rows[0]
                    .problem
                    .as_ref()
                    .is_some_and(|problem| problem.contains("two definitions")),
                "{rows:?}"
            );
            assert_eq!(shown(&rows[1]), "1 m");
        }
    }
}

#[test]
fn a_look_alike_neither_defines_a_unit_nor_hides_one() {
    let link = r#"<xs:element name="link"><xs:complexType><xs:attribute name="id"/><xs:attribute name="href"/></xs:complexType></xs:element>"#;
    with_schema(&root(&[link, &valued("v", "xs:double", UOM)].concat())).expect(
        "<r><link id='km' href='page.html'/><v uom='km'>1</v></r>",
        &["1000 m"],
    );
    let names = "<name>n</name>".repeat(5000);
    no_schema().expect(
        &format!("<r id='r'><description><remoteRef id='x' href='km'/></description>{names}<v uom='#x'>1</v></r>"),
        &["1000 m"],
    );
}
