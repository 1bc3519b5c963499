//! Legal but unusual documents, in which a careless reader would give a wrong unit or value.

use super::*;

/// One of each unit, and then the definitions.
fn ones(units: &[&str], definitions: &str) -> String {
    let values: String = (units.iter().map(|unit| format!(r#"<v uom="{unit}">1</v>"#))).collect();
    format!("<r {GML}>{values}{definitions}</r>")
}

fn conversion(id: &str, base: &str, terms: &str) -> String {
    format!(
        r#"<UOMDefinition id="{id}"><ConversionToBaseUnit baseUnit="{base}">{terms}</ConversionToBaseUnit></UOMDefinition>"#
    )
}

#[test]
fn whatever_tells_of_another_unit_blocks_the_link_to_the_si() {
    let named = |symbol: &str, name: &str| {
        format!(r#"id="u"><name>{name}</name><catalogSymbol>{symbol}</catalogSymbol>"#)
    };
    for (start, expected) in [
        (named("C", "Celsius"), "1 C (Celsius)"),
        (named("C", "deg C"), "1 C (deg C)"),
        (named("F", "°F"), "1 F (°F)"),
        (named("Pa", "kilopascal"), "1 Pa (kilopascal)"),
        (
            named("m", "millimetre of mercury"),
            "1 m (millimetre of mercury)",
        ),
        (
            named("m3", "standard cubic metre"),
            "1 m3 (standard cubic metre)",
        ),
        (named("m", "EPSG:9002"), "1 m (EPSG:9002)"),
        (named("m", "International metre"), "1 m"),
        (named("C", "coulomb"), "1 C"),
        (
            r#"id="u" annotation="C"><measurementType>air temperature</measurementType>"#
                .to_owned(),
            "1 C (#u)",
        ),
        (
            r#"id="u"><catalogName>UCUM</catalogName><catalogSymbol>[ft_i]</catalogSymbol>"#
                .to_owned(),
            "1 [ft_i]",
        ),
    ] {
        let definition = format!("<UOMDefinition {start}<BaseUnit/></UOMDefinition>");
        no_schema().expect(&ones(&["#u"], &definition), &[expected]);
    }
    let foot = r#"<UOMDefinition id="s" annotation="ft"><BaseUnit/></UOMDefinition>"#;
    no_schema().expect(&ones(&["#s"], foot), &["1 ft"]);
}

#[test]
fn the_id_of_a_derived_unit_links_it_only_if_its_terms_agree() {
    let derived = |id: &str, terms: &[(&str, i32)]| {
        let term = |(unit, exponent): &(&str, i32)| {
            format!(r#"<gml:derivationUnitTerm uom="{unit}" exponent="{exponent}"/>"#)
        };
        let terms: String = terms.iter().map(term).collect();
        format!(r#"<gml:DerivedUnit gml:id="{id}">{terms}</gml:DerivedUnit>"#)
    };
    let definitions = [
        derived("V", &[("m", 3)]),
        derived("m2", &[("[ft_i]", 2)]),
        derived("rad", &[("m", 1), ("m", -1)]),
    ];
    no_schema().expect(
        &ones(&["#V", "#m2", "#rad"], &definitions.concat()),
        &["1 m3", "0.09290304 m2", "1 rad"],
    );
}

#[test]
fn a_pointer_of_any_name_may_omit_the_hash_and_carry_remarks() {
    // In UCUM, `a` is the year, `d` the day and `h` the hour.
    let pointers =
        r##"<link id="a" to="foot"/><link id="d" to="#foot" note="x"/><link id="h" to="b"/>"##;
    let foot = conversion("foot", "m", "<factor>0.3048</factor>");
    let document = ones(&["a", "d", "h"], &format!("{pointers}{foot}"));
    let expected = [
        "0.3048 m",
        "0.3048 m",
        "!`#b` refers to a definition that is not",
    ];
    no_schema().expect(&document, &expected);

    let link = r#"<xs:element name="link"><xs:complexType><xs:attribute name="id"/><xs:attribute name="to"/><xs:attribute name="note"/></xs:complexType></xs:element>"#;
    let elements = format!(
        r#"{}{link}<xs:element ref="UOMDefinition"/>"#,
        valued("v", "xs:double", UOM)
    );
    with_schema(&format!("{OGC_2002}{}", root(&elements))).expect(&document, &expected);
}

#[test]
fn an_undeclared_definition_is_known_by_its_parts_and_its_identifier() {
    let definitions = r#"
        <unit xml:id="a"><ConversionToBaseUnit baseUnit="m"><factor>2</factor></ConversionToBaseUnit></unit>
        <LocalUnit gml:id="d">
          <gml:identifier codeSpace="x">urn:example:rod</gml:identifier>
          <gml:conversionToPreferredUnit uom="m"><gml:factor>5</gml:factor></gml:conversionToPreferredUnit>
        </LocalUnit>
        <unit id="h"><unknown/></unit>"#;
    no_schema().expect(
        &ones(&["a", "d", "urn:example:rod", "h"], definitions),
        &["2 m", "5 m", "5 m", "!marked unknown"],
    );
}

#[test]
fn no_number_of_a_conversion_is_passed_over() {
    let definitions = conversion("a", "K", "<factor>1</factor><offset>273.15</offset>")
        + &conversion("b", "m", "<factor>2</factor><factor>3</factor>")
        + &conversion(
            "c",
            "m",
            "<factor>2</factor><description>1959</description>",
        );
    no_schema().expect(
        &ones(&["#a", "#b", "#c"], &definitions),
        &["!unknown term `offset`", "!`factor` twice", "2 m"],
    );
}

#[test]
fn the_schema_may_supply_a_direction_or_a_base_unit() {
    let degrees = valued(
        "degrees",
        "xs:int",
        r#"<xs:attribute name="direction" fixed="W"/>"#,
    );
    let west = holder(
        "west",
        &format!(r#"{degrees}<xs:element name="minutes" type="xs:int"/>"#),
        "",
    );
    let to_base = holder(
        "ConversionToBaseUnit",
        r#"<xs:element name="factor" type="xs:double"/>"#,
        r#"<xs:attribute name="baseUnit" default="m"/>"#,
    );
    let unit = holder("unit", &to_base, r#"<xs:attribute name="id"/>"#);
    with_schema(&root(&(west + &unit + &valued("v", "xs:double", UOM)))).expect(
        r##"<r><west><degrees>180</degrees></west><v uom="#u">1</v>
            <unit id="u"><ConversionToBaseUnit><factor>2</factor></ConversionToBaseUnit></unit></r>"##,
        &["-3.14159265 rad", "2 m"],
    );
}

#[test]
fn an_angle_in_text_takes_its_direction_attribute_and_is_never_packed() {
    let dms = valued("dms", "xs:string", r#"<xs:attribute name="direction"/>"#);
    with_schema(&root(&dms)).expect(
        r#"<r><dms direction="W">180:00:00</dms><dms direction="W">1:00:00 E</dms><dms>1223812W</dms></r>"#,
        &["-3.14159265 rad", "!is not an angle", "!is not an angle"],
    );
}

#[test]
fn a_unit_child_serves_a_value_that_could_have_had_its_own_attribute() {
    let children =
        valued("value", "xs:double", UOM) + r#"<xs:element name="uom" type="xs:string"/>"#;
    let block = format!(
        r#"<xs:element name="b"><xs:complexType><xs:all>{children}</xs:all></xs:complexType></xs:element>"#
    );
    with_schema(&root(&block)).expect(
        r#"<r><b><uom>cm</uom><value>1</value></b><b><value>1</value><uom>km</uom></b>
              <b><uom>cm</uom><value uom="mm">1</value></b></r>"#,
        &["0.01 m", "1000 m", "0.001 m"],
    );
}

#[test]
fn doubtful_spellings_are_refused() {
    no_schema().expect(
        &ones(&["C{air}", "http://www.opengis.net/def/uom/UCUM//m"], ""),
        &["!coulomb", "!empty version"],
    );
}

#[test]
fn lenient_mode_reads_a_dangling_id_through_its_alias() {
    let options = UnitOptions::new().alias("ft", "[ft_i]");
    no_schema()
        .options(options)
        .lenient()
        .expect(&ones(&["#ft"], ""), &["0.3048 m"]);
}

#[test]
fn each_fault_in_a_definition_is_told_once_though_no_value_uses_it() {
    let two = "<factor>2</factor>";
    let definitions = [
        conversion("used", "m", "<factor>0</factor>"),
        conversion(
            "zero",
            "m",
            "<numerator>1</numerator><denominator>0</denominator>",
        ),
        conversion("heir", "#zero", two),
        conversion("a", "#b", two),
        conversion("b", "#a", two),
        conversion("lost", "#nowhere", two),
        conversion("twin", "m", two),
        conversion("twin", "m", two),
        conversion("far", "http://example.com/units.xml#m", two),
        r##"<gml:UnitDefinition gml:id="vague"/><anchor id="top" href="#page"/>"##.to_owned(),
    ];
    let outcome = no_schema().expect(&ones(&["#used"], &definitions.join("\n")), &["!BC = AD"]);
    let warnings = outcome.report().warnings();
    assert_eq!(
        Vec::from_iter(warnings.iter().filter_map(Error::line)),
        [2, 4, 6, 7]
    );
    for (warning, cause) in
        warnings
            .iter()
            .zip(["zero denominator", "cycle", "`#nowhere`", "two definitions"])
    {
        assert!(warning.message().contains(cause), "{warning}");
    }
}
