//! Which values are measures.

use super::*;

#[test]
fn a_number_with_the_attribute() {
    let elements = [
        valued("length", "xs:double", UOM),
        valued(
            "count",
            "xs:int",
            r#"<xs:attribute name="UOM" type="xs:string"/>"#,
        ),
        valued(
            "height",
            "xs:decimal",
            r#"<xs:attribute name="uom" form="qualified" type="xs:string"/>"#,
        ),
    ];
    let text = schema_text("urn:t", &root(&elements.concat()));
    let reading =
        Reading::of(compile_files(&[("t.xsd", &text)], &UnitSettings::default()).unwrap());
    let document = "<r xmlns='urn:t' xmlns:t='urn:t'>\n<length uom='[ft_i]'> 26.62 </length>\n<count UOM='km'>2</count><height t:uom='cm'>+5.</height></r>";
    let expected = ["8.113776 m", "2000 m", "0.05 m"];
    let rows = reading.expect(document, &expected).rows;
    assert_eq!((rows[0].line, &*rows[0].path), (2, "r/length"));
    assert_eq!(
        (rows[0].text.as_deref(), rows[0].uom.as_deref()),
        (Some("26.62"), Some("[ft_i]"))
    );
    assert_eq!(no_schema().expect(document, &expected).rows, rows);
}

#[test]
fn an_option_names_another_attribute() {
    let body = root(&valued(
        "a",
        "xs:double",
        r#"<xs:attribute name="unit" type="xs:string"/>"#,
    ));
    let settings = UnitSettings {
        unit_attributes: vec!["unit".into()],
        ..UnitSettings::default()
    };
    let document = "<r><a unit='km'>1</a></r>";
    with_schema(&body).expect(document, &[]);
    Reading::of(compile_body(&body, &settings).unwrap()).expect(document, &["1000 m"]);
}

#[test]
fn a_list_of_numbers() {
    let document = "<quantityList uom='km'>18.2\n97.4 NaN</quantityList>";
    with_schema(OGC_2001).expect(document, &["[18200 97400 -] m"]);
    no_schema().expect(document, &["[18200 97400 -] m"]);
    with_schema(OGC_2001).expect("<quantityList uom='km'>1</quantityList>", &["[1000] m"]);
    with_schema(OGC_2001).expect("<quantityList uom='nope'>1 2</quantityList>", &["!`nope`"]);
}

#[test]
fn fractional_children_of_an_element_with_the_attribute() {
    let children = [
        r#"<xs:element name="length" type="xs:double"/><xs:element name="width" type="xs:decimal"/>
           <xs:element name="floors" type="xs:int"/><xs:element name="share" type="xs:float"/>"#,
        &valued(
            "depth",
            "xs:double",
            r#"<xs:attribute name="datum" type="xs:string"/>"#,
        ),
        &valued(
            "cost",
            "xs:decimal",
            r#"<xs:attribute name="currency" type="xs:string"/>"#,
        ),
        &holder(
            "inner",
            r#"<xs:element name="ratio" type="xs:double"/>"#,
            "",
        ),
    ];
    let settings = UnitSettings {
        excluded: vec!["linearValues/share".into()],
        ..UnitSettings::default()
    };
    let compiled = compile_body(&holder("linearValues", &children.concat(), UOM), &settings);
    Reading::of(compiled.unwrap()).expect(
        "<linearValues uom='[ft_i]'><length>122</length><width>94.3</width><floors>2</floors><share>0.5</share>
         <depth datum='KB'>10</depth><cost currency='USD'>9</cost><inner><ratio>1</ratio></inner></linearValues>",
        &["37.1856 m", "28.74264 m", "3.048 m"],
    );
}

#[test]
fn the_terms_of_a_definition_are_no_measures() {
    let import = r#"<xs:import namespace="http://www.opengis.net/gml/3.2"/>"#;
    let dictionary = sample("gml-3.2-units/dictionary.xml");
    assert!(
        with_schema(import)
            .expect(&dictionary, &[])
            .report()
            .is_empty()
    );
    no_schema().expect(&dictionary, &[]);
}

#[test]
fn a_unit_child_beside_a_value_child() {
    with_schema(OGC_2001).expect(
        "<quantityBlock><uomReference>[ft_i]</uomReference><amount>84.6</amount></quantityBlock>",
        &["25.78608 m"],
    );
    let swe = r#"<xs:import namespace="http://www.w3.org/1999/xlink"/>
        <xs:complexType name="UnitReference"><xs:attribute name="code"/><xs:attribute ref="xlink:href"/></xs:complexType>
        <xs:element name="Quantity"><xs:complexType><xs:sequence>
          <xs:element name="uom" type="UnitReference"/><xs:element name="confidence" type="xs:double" minOccurs="0"/>
          <xs:element name="value" type="xs:double" minOccurs="0"/></xs:sequence></xs:complexType></xs:element>
        <xs:element name="Time"><xs:complexType><xs:sequence><xs:element name="uom" type="UnitReference"/>
          <xs:element name="value"><xs:simpleType><xs:union memberTypes="xs:double xs:dateTime"/></xs:simpleType></xs:element>
        </xs:sequence></xs:complexType></xs:element>"#;
    let reading = with_schema(
        &[
            swe,
            &root(r#"<xs:element ref="Quantity"/><xs:element ref="Time"/>"#),
        ]
        .concat(),
    );
    let outcome = reading.expect(
        &format!(
            "<r {GML}><Quantity><uom code='Cel'/><confidence>0.9</confidence><value>21</value></Quantity>
             <Quantity><uom xlink:href='urn:ogc:def:uom:EPSG::9002'/><value>1</value></Quantity>
             <Quantity><uom code='any'/></Quantity>
             <Time><uom code='min'/><value>2</value></Time>
             <Time><uom xlink:href='urn:calendar'/><value>2001-06-15T00:00:00Z</value></Time></r>"
        ),
        &["294.15 K", "0.3048 m", "120 s"],
    );
    assert!(outcome.report().is_empty());
}

#[test]
fn a_unit_child_may_follow_its_value() {
    let pair = r#"<xs:element name="p"><xs:complexType><xs:all>
        <xs:element name="value" type="xs:double"/><xs:element name="uom" type="xs:string" minOccurs="0"/>
        </xs:all></xs:complexType></xs:element>"#;
    let outcome = with_schema(&root(pair)).expect(
        "<r><p><value>1</value><uom>km</uom></p><p><uom>cm</uom><value>1</value></p>
         <p><value>1</value></p><p><value>1</value><uom>mm</uom></p></r>",
        &["1000 m", "0.01 m", "!has no unit", "0.001 m"],
    );
    assert_eq!(outcome.report().unresolved()[0].uses(), 1);
}

#[test]
fn a_number_or_a_code_word() {
    let types = r#"<xs:simpleType name="limit"><xs:restriction base="xs:string"><xs:pattern value="[0-9]+|GND"/></xs:restriction></xs:simpleType>
        <xs:simpleType name="limits"><xs:list itemType="limit"/></xs:simpleType>"#;
    let elements = valued("upperLimit", "limit", UOM) + &valued("limits", "limits", UOM);
    let outcome = with_schema(&[types, &root(&elements)].concat()).expect(
        "<r><upperLimit uom='km'>2</upperLimit><upperLimit uom='km'>GND</upperLimit>
         <upperLimit>GND</upperLimit><limits uom='km'>GND 3</limits></r>",
        &[
            "2000 m",
            "!`GND` is a code word",
            "!`GND` is a code word",
            "[- 3000] m",
        ],
    );
    assert_eq!(outcome.rows[1].text.as_deref(), Some("GND"));
    assert!(outcome.report().is_empty());
}

#[test]
fn free_text_is_a_measure_only_when_it_is_numbers_with_a_unit() {
    let document =
        "<r><v uom='km'>2</v><v uom='km'>far</v><v>2</v><v uom='km'/><v uom='km'>2 km</v></r>";
    with_schema(&root(&valued("v", "xs:string", UOM))).expect(document, &["2000 m"]);
    no_schema().expect(document, &["2000 m"]);
    no_schema().expect("<a uom='km'>1<b/>2</a>", &[]);
}

#[test]
fn a_unitref_names_a_unit_and_is_no_measure() {
    let reading = with_schema(OGC_2002);
    assert!(
        reading
            .expect("<unitReference uom='m'/>", &[])
            .report()
            .is_empty()
    );
    let dangling = reading.expect("<unitReference uom='#x'/>", &[]);
    assert_eq!(dangling.report().unresolved()[0].spelling(), Some("#x"));
}

#[test]
fn money_is_no_measure() {
    with_schema(OGC_2001).expect("<money currency='USD'>98000</money>", &[]);
}

#[test]
fn a_nil_or_null_value_has_no_number_and_no_problem() {
    let reading = with_schema(&root(&valued("v", "xs:double", UOM)))
        .options(UnitOptions::new().null_value(-999.25).require_units(true));
    let outcome = reading.expect(
        &format!("<r {XSI}><v uom='N/A' xsi:nil='true'/><v uom='km'>-999.25</v><v uom='nope'>-999.250</v><v>-999.25</v></r>"),
        &["nil"; 4],
    );
    assert_eq!(
        (
            outcome.rows[0].text.as_deref(),
            outcome.rows[0].uom.as_deref()
        ),
        (None, Some("N/A"))
    );
    assert!(outcome.report().is_empty());
    no_schema()
        .options(reading.options)
        .expect("<v uom='km'>1 -999.25</v>", &["[1000 -] m"]);
}

#[test]
fn a_unit_that_only_prose_ties_to_values_is_not_applied() {
    let elements = [
        holder("defaults", r#"<xs:element name="uom" type="unitref"/>"#, ""),
        valued("value", "xs:double", UOM),
    ];
    with_schema(&[OGC_2002, &root(&elements.concat())].concat()).expect(
        "<r><defaults><uom uom='m'/></defaults><value>1</value></r>",
        &["!has no unit"],
    );
}

#[test]
fn an_attribute_wildcard_may_bring_the_unit() {
    let open = valued(
        "v",
        "xs:double",
        r#"<xs:anyAttribute processContents="lax"/>"#,
    );
    with_schema(&root(&open)).expect("<r><v uom='km'>2</v><v>2</v></r>", &["2000 m"]);
}
