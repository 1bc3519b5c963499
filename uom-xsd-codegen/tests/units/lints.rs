//! Each lint, beside a twin that does not have it, and their levels.

use uom_xsd_codegen::units::{LINTS, LintLevel, LintSetting, lint};
use uom_xsd_codegen::{Diagnostic, Severity};

use super::*;

const BARE: &str = r#"<xs:element name="depth" type="xs:double"/>"#;
const REQUIRED: &str = r#"<xs:attribute name="uom" use="required"/>"#;

fn findings(body: &str, settings: &UnitSettings) -> Vec<Diagnostic> {
    lint(&compile_body(body, settings).unwrap(), settings)
}

#[track_caller]
fn expect(name: &str, faulty: &str, twins: &[&str]) {
    let found = findings(faulty, &UnitSettings::default());
    assert_eq!(
        Vec::from_iter(found.iter().map(Diagnostic::lint)),
        [Some(name)],
        "{found:#?}"
    );
    assert!(found[0].line().is_some() && found[0].help().is_some() && LINTS.contains(&name));
    for twin in twins {
        assert_eq!(findings(twin, &UnitSettings::default()), []);
    }
}

fn levels(levels: &[(&str, Option<&str>, LintLevel)]) -> UnitSettings {
    let setting = |&(lint, element, level): &(&str, Option<&str>, _)| LintSetting {
        lint: lint.to_owned(),
        element: element.map(str::to_owned),
        level,
    };
    UnitSettings {
        lints: levels.iter().map(setting).collect(),
        ..UnitSettings::default()
    }
}

#[test]
fn unitless_number() {
    let money = valued("cost", "xs:decimal", r#"<xs:attribute name="currency"/>"#);
    let count = root(r#"<xs:element name="count" type="xs:int"/>"#);
    expect(
        "unitless_number",
        &root(BARE),
        &[&holder("r", BARE, REQUIRED), &money, &count],
    );
    let attribute = |name| {
        holder(
            "r",
            "",
            &format!(r#"<xs:attribute name="{name}" type="xs:decimal"/>"#),
        )
    };
    expect(
        "unitless_number",
        &attribute("depth"),
        &[&attribute("version")],
    );
}

#[test]
fn unit_name() {
    let named = |name| {
        valued(
            "v",
            "xs:double",
            &format!(r#"<xs:attribute name="{name}" use="required"/>"#),
        )
    };
    let army = holder("soldier", "", r#"<xs:attribute name="unit"/>"#);
    expect("unit_name", &named("units"), &[&named("uom"), &army]);
    let settings = UnitSettings {
        unit_attributes: vec!["units".into()],
        ..UnitSettings::default()
    };
    assert_eq!(findings(&named("units"), &settings), []);
}

#[test]
fn optional_uom() {
    let value = valued("v", "xs:double", UOM);
    let usual = valued(
        "v",
        "xs:double",
        r#"<xs:attribute name="uom" default="m"/>"#,
    );
    expect(
        "optional_uom",
        &root(&value),
        &[&holder("r", &holder("g", &value, ""), REQUIRED), &usual],
    );
}

#[test]
fn unknown_symbol() {
    let value = |symbols| valued("v", "xs:double", &listed(symbols));
    expect("unknown_symbol", &value("m ft"), &[&value("m [ft_i]")]);
}

#[test]
fn mixed_dimensions() {
    let value = |symbols| valued("v", "xs:double", &listed(symbols));
    expect("mixed_dimensions", &value("m kg"), &[&value("m km")]);
}

#[test]
fn incomplete_definition() {
    let definition = |content: &str| {
        format!(
            r#"<xs:element name="UOMDefinition"><xs:complexType>{content}<xs:attribute name="id"/></xs:complexType></xs:element>"#
        )
    };
    let choice = |occurs| {
        format!(
            r#"<xs:choice {occurs}><xs:element name="BaseUnit"/><xs:element name="ConversionToBaseUnit"/></xs:choice>"#
        )
    };
    expect(
        "incomplete_definition",
        &definition(""),
        &[&definition(&choice(""))],
    );
    expect(
        "incomplete_definition",
        &definition(&choice(r#"minOccurs="0""#)),
        &[],
    );
}

#[test]
fn dms_only() {
    let bearing = |ty| {
        [
            OGC_2002,
            &root(&format!(r#"<xs:element name="bearing" type="{ty}"/>"#)),
        ]
        .concat()
    };
    expect(
        "dms_only",
        &bearing("AngleType"),
        &[&bearing("AngleChoiceType")],
    );
    expect(
        "dms_only",
        &holder(
            "bearing",
            r#"<xs:element name="dms" type="xs:string"/>"#,
            "",
        ),
        &[],
    );
}

#[test]
fn both_dms_variants() {
    let angles = |ty| {
        let elements = format!(
            r#"<xs:element name="a" type="AngleChoiceType"/><xs:element name="b" type="{ty}"/>"#
        );
        [OGC_2002, &root(&elements)].concat()
    };
    expect(
        "both_dms_variants",
        &angles("AngleTextChoiceType"),
        &[&angles("AngleChoiceType")],
    );
}

#[test]
fn a_level_is_for_the_schema_or_for_one_element() {
    use {LintLevel::*, Severity::*};
    let body = root(&[BARE, &BARE.replace("depth", "share")].concat());
    let severities =
        |settings| Vec::from_iter(findings(&body, &settings).iter().map(Diagnostic::severity));
    let share = ("unitless_number", Some("r/share"), Allow);
    assert_eq!(severities(levels(&[])), [Warning, Warning]);
    assert_eq!(severities(levels(&[("all", None, Allow)])), []);
    assert_eq!(
        severities(levels(&[share, ("unitless_number", None, Deny)])),
        [Error]
    );
    assert_eq!(
        severities(UnitSettings {
            require_uom: true,
            ..levels(&[share])
        }),
        [Error]
    );
    let error = compile_body(&body, &levels(&[("unitless", None, Allow)])).unwrap_err();
    assert!(error.to_string().contains("unitless_number"), "{error}");
}

#[test]
fn imports_are_not_linted_but_includes_are() {
    let main = schema_text(
        "",
        r#"<xs:import namespace="urn:o" schemaLocation="o.xsd"/><xs:include schemaLocation="part.xsd"/>"#,
    );
    let (other, part) = (schema_text("urn:o", BARE), schema_text("", BARE));
    let settings = UnitSettings::default();
    let compiled = compile_files(
        &[("main.xsd", &main), ("o.xsd", &other), ("part.xsd", &part)],
        &settings,
    );
    let found = lint(&compiled.unwrap(), &settings);
    assert!(
        matches!(&found[..], [only] if only.file().unwrap().ends_with("part.xsd")),
        "{found:?}"
    );
}

#[test]
fn a_flood_of_warnings_is_cut_short_unless_they_are_asked_for() {
    let body: String = (0..25)
        .map(|n| BARE.replace("depth", &format!("d{n}")))
        .collect();
    let found = findings(&body, &UnitSettings::default());
    assert_eq!(
        (found.len(), found[10].message()),
        (11, "15 more of this lint are not shown")
    );
    assert_eq!(
        findings(&body, &levels(&[("all", None, LintLevel::Warn)])).len(),
        25
    );
}
