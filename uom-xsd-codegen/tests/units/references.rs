//! What a reference names.

use uom_xsd_runtime::{Conversion, Definition, UnitError};
use uom_xsd_xml::units::dictionary_from_str;

use super::*;

const FOOT: &str = "<UOMDefinition id='ft'><ConversionToBaseUnit baseUnit='m'><factor>0.3048</factor></ConversionToBaseUnit></UOMDefinition>";

fn dictionary() -> String {
    sample("ogc-01-044r2/dictionary.xml")
}

fn read_from(folder: &Folder, document: &str) -> Reading {
    Reading {
        path: Some(folder.0.join(document)),
        ..no_schema()
    }
}

#[test]
fn an_id_anywhere_in_the_document() {
    let uses =
        r##"<a uom="#ft">1</a><a uom="#xpointer(//*[@gml:id='ft'])">1</a><a uom="ft">1</a>"##;
    for document in [
        format!("<r>{FOOT}{uses}</r>"),
        format!("<r>{uses}<b>{FOOT}</b></r>"),
    ] {
        assert!(
            no_schema()
                .expect(&document, &["0.3048 m"; 3])
                .report()
                .is_empty()
        );
    }
}

#[test]
fn a_bare_word_is_a_definition_before_it_is_a_symbol() {
    let mile = FOOT.replace("'ft'", "'km'");
    no_schema().expect(
        &format!("<r><a uom='km'>1</a><a uom='cm'>1</a>{mile}</r>"),
        &["0.3048 m", "0.01 m"],
    );
}

#[test]
fn a_definition_at_the_end_of_a_long_document_reaches_its_first_row() {
    let document = format!("<r>{}{FOOT}</r>", "<a uom='ft'>1</a>".repeat(30_000));
    no_schema().expect(&document, &["0.3048 m"; 30_000]);
}

#[test]
fn ogc_identifiers_are_built_in() {
    for reference in [
        "urn:ogc:def:uom:EPSG::9001",
        "urn:x-ogc:def:uom:EPSG:6.3:9001",
        "http://www.opengis.net/def/uom/EPSG/0/9001",
        "urn:ogc:def:uom:OGC:1.0:metre",
        "http://www.opengis.net/def/uom/UCUM/0/m",
        "EPSG:9001",
        "urn:adv:uom:m",
    ] {
        no_schema().expect(&format!("<a uom='{reference}'>2</a>"), &["2 m"]);
    }
}

#[test]
fn every_kind_of_pointer_is_followed() {
    let pointers = "<remoteRef id='a' href='#b'/><remoteRef id='b' to='#c'/><skipRef id='c' to='#d'/>
         <uomReference uid='d' To='#e'/><myAlias id='e' href='#f'/>
         <gml:DefinitionProxy gml:id='f'><gml:definitionRef xlink:href='#ftUS'/></gml:DefinitionProxy>
         <gml:dictionaryEntry xlink:href='urn:example:units#ftUS'/>
         <epsgSymbolRef uid='g' uomSymbol='ftUS'/><epsgSymbolRef uid='#h' To='NM'/>";
    let units = dictionary_from_str(&dictionary(), &Limits::new()).unwrap();
    no_schema()
        .options(UnitOptions::new().dictionary_at("urn:example:units", units))
        .expect(
            &format!(
                "<r {GML}><v uom='#a'>3937</v><v uom='#g'>3937</v><v uom='#h'>1</v>{pointers}</r>"
            ),
            &["1200 m", "1200 m", "1852 m"],
        );
}

#[test]
fn the_survey_of_appendix_c_with_and_without_skip_references() {
    let elements =
        r#"<xs:element name="v" type="quantityType"/><xs:element ref="UnitOfMeasureBlock"/>"#;
    let units = dictionary_from_str(&dictionary(), &Limits::new()).unwrap();
    let reading = with_schema(&[OGC_2001, &root(elements)].concat())
        .options(UnitOptions::new().dictionary_at("http://example.com/units.xml", units));
    reading.expect(
        "<r><v uom='#ft1'>12994</v><v uom='http://example.com/units.xml#ftUS'>987.33</v><v uom='#vara'>79.3</v>
         <UnitOfMeasureBlock>
           <uomReference uid='m' To='http://example.com/units.xml#m'/>
           <uomReference uid='ft1' To='http://example.com/units.xml#ft'/>
           <UnitOfMeasure uid='vara'><ConversionToBaseUnit baseUnit='#m'><factor>.8466</factor></ConversionToBaseUnit></UnitOfMeasure>
         </UnitOfMeasureBlock></r>",
        &["3960.5712 m", "300.938786 m", "67.13538 m"],
    );
}

#[test]
fn files_in_and_below_the_folder_are_opened_and_no_others() {
    let onward = "<d><remoteRef id='foot' href='../units.xml#ft'/><remoteRef id='out' href='../../units.xml#ft'/></d>";
    let folder = Folder::with(&[
        ("units.xml", &dictionary()),
        ("data/units.xml", &dictionary()),
        ("data/my units/onward.xml", onward),
        ("data/broken.xml", "<d>\n<e></d>"),
    ]);
    let outside = "!outside the document's folder";
    let absolute = folder.0.join("units.xml").display().to_string();
    for (reference, expected) in [
        ("units.xml#ft", "0.3048 m"),
        ("../data/./units.xml#ft", "0.3048 m"),
        ("my%20units/onward.xml#foot", "0.3048 m"),
        ("my%20units/onward.xml#out", outside),
        ("../units.xml#ft", outside),
        ("%2E%2E/units.xml#ft", outside),
        ("../absent.xml#ft", outside),
        (&format!("{absolute}#ft"), outside),
        (&format!("file://{absolute}#ft"), outside),
        ("absent.xml#ft", "!does not exist"),
        ("my%20units#ft", "!is not a file"),
        ("broken.xml#ft", "!cannot be read (line 2"),
        ("units.xml#furlong", "!not in the document"),
        ("http://example.com/units.xml#ft", "!nothing is downloaded"),
    ] {
        let document = format!("<r><a uom='{reference}'>1</a><a uom='m'>1</a></r>");
        read_from(&folder, "data/main.xml").expect(&document, &[expected, "1 m"]);
    }
    no_schema().expect("<a uom='Cargo.toml#ft'>1</a>", &["!not read from a path"]);
}

#[cfg(unix)]
#[test]
fn a_symbolic_link_does_not_lead_out_of_the_folder() {
    let folder = Folder::with(&[("units.xml", &dictionary()), ("data/main.xml", "")]);
    std::os::unix::fs::symlink("../units.xml", folder.0.join("data/link.xml")).unwrap();
    std::os::unix::fs::symlink("..", folder.0.join("data/up")).unwrap();
    read_from(&folder, "data/main.xml").expect(
        "<r><a uom='link.xml#ft'>1</a><a uom='up/units.xml#ft'>1</a></r>",
        &["!is a link to a file outside"; 2],
    );
}

#[test]
fn a_catalog_maps_a_dictionary() {
    let catalog = r#"<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
        <rewriteURI uriStartString="http://example.com/" rewritePrefix="mirror/"/></catalog>"#;
    let folder = Folder::with(&[
        ("catalog.xml", catalog),
        ("mirror/units.xml", &dictionary()),
        (
            "mirror/a/onward.xml",
            "<remoteRef id='x' href='../units.xml#km'/>",
        ),
    ]);
    let catalog = Some(Catalog::load(folder.0.join("catalog.xml")).unwrap());
    Reading { catalog, ..no_schema() }.expect(
        "<r><a uom='http://example.com/a/onward.xml#x'>1</a><a uom='http://example.com/no.xml#x'>1</a></r>",
        &["1000 m", "!does not exist"],
    );
}

#[test]
fn a_resolver_is_asked_once_for_each_reference() {
    static CALLS: AtomicUsize = AtomicUsize::new(0);
    let service = |reference: &str| -> Result<_, UnitError> {
        CALLS.fetch_add(1, Ordering::Relaxed);
        let vara = Definition::builder("vara").conversion("EPSG:9001", Conversion::factor(0.8466)?);
        Ok((reference == "urn:service#vara").then(|| vara.build()))
    };
    let document = format!("<r>{}</r>", "<a uom='urn:service#vara'>100</a>".repeat(3));
    no_schema()
        .options(UnitOptions::new().resolver(service))
        .expect(&document, &["84.66 m"; 3]);
    assert_eq!(CALLS.load(Ordering::Relaxed), 1);
}

#[test]
fn a_hash_with_no_definition_is_a_symbol_only_in_lenient_mode() {
    no_schema().expect("<a uom='#m'>1</a>", &["!lenient mode"]);
    let outcome = no_schema()
        .lenient()
        .expect("<r><a uom='#m'>1</a>\n<a uom='#m'>1</a></r>", &["1 m"; 2]);
    assert_eq!(
        Vec::from_iter(outcome.report().warnings().iter().map(Error::line)),
        [Some(1)]
    );
    let defined = "<r><a uom='#m'>1</a><UOMDefinition id='m'><BaseUnit/></UOMDefinition></r>";
    assert!(
        no_schema()
            .lenient()
            .expect(defined, &["1 m"])
            .report()
            .is_empty()
    );
}
