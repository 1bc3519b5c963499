//! One pass, for a caller that cannot wait.

use uom_xsd_runtime::units::METRE;
use uom_xsd_xml::units::UnitReader;
use uom_xsd_xml::validate::Event;

use super::*;

fn definition(id: &str) -> String {
    format!(
        "<UOMDefinition id='{id}'><ConversionToBaseUnit baseUnit='EPSG:9001'><factor>2</factor></ConversionToBaseUnit></UOMDefinition>"
    )
}

/// Each value in metres or its problem, and each error after `!`.
fn stream(reading: &Reading, document: &str) -> Vec<String> {
    let context = reading.context();
    let mut reader = UnitReader::new(reading.validator(document), &context, None, None).streaming();
    let mut seen = Vec::new();
    loop {
        match reader.next() {
            Ok(Event::Eof) => return seen,
            Ok(_) => seen.extend(reader.number().map(|number| match number.to(METRE) {
                Ok(metres) => metres.to_string(),
                Err(problem) => problem.to_string(),
            })),
            Err(error) => seen.push(format!("!{}", error.message())),
        }
    }
}

#[test]
fn a_unit_defined_further_down_says_so_until_it_is_read() {
    let seen = stream(
        &no_schema(),
        &format!(
            "<r><v uom='#x'>1</v>{}<v uom='#x'>1</v></r>",
            definition("x")
        ),
    );
    assert!(seen[0].contains("defined further down"), "{seen:?}");
    assert_eq!(seen[1..], ["2"]);
}

#[test]
fn a_later_definition_may_not_change_what_was_handed_out() {
    let changed = |spelling| {
        format!(
            "!a later definition changes the meaning of `{spelling}`, which has already been used"
        )
    };
    let direct = format!("<r><v uom='km'>1</v>{}</r>", definition("km"));
    assert_eq!(
        stream(&no_schema(), &direct),
        ["1000".to_owned(), changed("km")]
    );
    let indirect = format!(
        "<r><remoteRef id='x' href='km'/><v uom='#x'>1</v>{}</r>",
        definition("km")
    );
    assert_eq!(
        stream(&no_schema(), &indirect),
        ["1000".to_owned(), changed("#x")]
    );
    let harmless = "<r><v uom='m'>1</v><UOMDefinition id='m'><BaseUnit/></UOMDefinition></r>";
    assert_eq!(stream(&no_schema(), harmless), ["1"]);
}

#[test]
fn a_required_unit_fails_at_each_use_and_no_event_is_lost() {
    let reading = no_schema().options(UnitOptions::new().require_units(true));
    let seen = stream(
        &reading,
        "<r><v uom='x'>1</v><v uom='km'>1</v><v uom='x'>1</v></r>",
    );
    let errors = Vec::from_iter(seen.iter().map(|item| item.starts_with('!')));
    assert_eq!(
        (errors, &*seen[2]),
        (vec![false, true, false, false, true], "1000")
    );
}

#[test]
fn a_unit_child_after_its_value_is_an_error() {
    let pair = r#"<xs:element name="p"><xs:complexType><xs:sequence><xs:element name="value" type="xs:double"/>
        <xs:element name="uom" type="xs:string"/></xs:sequence></xs:complexType></xs:element>"#;
    let seen = stream(&with_schema(pair), "<p><value>1</value><uom>km</uom></p>");
    assert!(
        seen[1].starts_with("!this unit comes after a value"),
        "{seen:?}"
    );
}

#[test]
fn a_second_pass_is_asked_for_only_when_something_has_changed() {
    let needs = |document: String| {
        let (reading, context) = (no_schema(), UnitContext::default());
        let mut reader = UnitReader::new(reading.validator(&document), &context, None, None);
        while reader.next().unwrap() != Event::Eof {}
        reader.needs_second_pass()
    };
    assert!(needs(format!(
        "<r><v uom='#x'>1</v>{}</r>",
        definition("x")
    )));
    assert!(!needs(format!(
        "<r>{}<v uom='#x'>1</v></r>",
        definition("x")
    )));
    assert!(!needs(format!(
        "<r><v uom='km'>1</v><v uom='#y'>1</v>{}</r>",
        definition("x")
    )));
}
