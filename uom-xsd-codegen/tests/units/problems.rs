//! When a unit means nothing.

use uom_xsd_xml::error::ErrorKind;

use super::*;

const UNTIDY: &str =
    "<r>\n<v uom='m'>1</v>\n<v uom='kmph'>36</v>\n<v>1</v>\n<w uom='kmph'>72</w>\n</r>";

fn reading() -> Reading {
    with_schema(&root(
        &(valued("v", "xs:double", UOM) + &valued("w", "xs:double", UOM)),
    ))
}

#[test]
fn the_report_lists_each_spelling_once_with_its_first_place() {
    let outcome = reading().expect(UNTIDY, &["1 m", "!`kmph`", "!has no unit", "!`kmph`"]);
    assert_eq!(
        (
            outcome.rows[1].text.as_deref(),
            outcome.rows[1].uom.as_deref()
        ),
        (Some("36"), Some("kmph"))
    );
    let listed = (outcome.report().unresolved().iter()).map(|unit| {
        (
            unit.spelling(),
            unit.uses(),
            unit.problem().line(),
            unit.problem().path(),
        )
    });
    assert_eq!(
        Vec::from_iter(listed),
        [
            (Some("kmph"), 2, Some(3), Some("r/v")),
            (None, 1, Some(4), Some("r/v"))
        ],
    );
}

#[test]
fn an_alias_corrects_a_spelling() {
    let options = UnitOptions::new().alias("kmph", "km/h");
    reading()
        .options(options)
        .expect(UNTIDY, &["1 m", "10 m/s", "!has no unit", "20 m/s"]);
}

#[test]
fn an_option_makes_it_fail_the_read() {
    let error = reading()
        .options(UnitOptions::new().require_units(true))
        .read(UNTIDY)
        .report
        .unwrap_err();
    assert_eq!((error.kind(), error.line()), (ErrorKind::Unit, Some(3)));
}

#[test]
fn a_spelling_that_the_schema_forbids_is_invalid_and_the_rest_is_read() {
    let outcome = with_schema(&root(&valued("v", "xs:double", &listed("m km"))))
        .read("<r><v uom='yd'>1</v><v uom='km'>1</v></r>");
    assert_eq!(
        Vec::from_iter(outcome.errors.iter().map(Error::kind)),
        [ErrorKind::Invalid]
    );
    assert_eq!(Vec::from_iter(outcome.rows.iter().map(shown)), ["1000 m"]);
}

#[test]
fn the_rows_before_a_break_are_given_and_then_the_error() {
    let outcome = no_schema().read("<r><v uom='km'>1</v><v uom='m'>");
    assert_eq!(Vec::from_iter(outcome.rows.iter().map(shown)), ["1000 m"]);
    assert_eq!(
        Vec::from_iter(outcome.errors.iter().map(Error::kind)),
        [ErrorKind::Malformed]
    );
}

#[test]
fn a_value_that_is_not_finite_has_no_base_value() {
    no_schema().expect(
        "<r><v uom='m'>NaN</v><v uom='m'>-INF</v><v uom='km'>1e308</v></r>",
        &["!not a finite", "!not a finite", "!"],
    );
}

#[test]
fn endless_spellings_give_right_rows_and_a_short_report() {
    let values: String = (0..12_000)
        .map(|n| format!("<v uom='#u{n}'>1</v><v uom='km'>1</v>"))
        .collect();
    let document = format!("<r>{values}<remoteRef id='u0' href='EPSG:9002'/></r>");
    let mut expected = ["!not in the document", "1000 m"].repeat(12_000);
    expected[0] = "0.3048 m";
    let outcome = Reading {
        limits: Limits::new().diagnostics(5),
        ..no_schema()
    }
    .expect(&document, &expected);
    let listed = outcome
        .report()
        .unresolved()
        .iter()
        .map(|unit| unit.spelling().unwrap());
    assert_eq!(Vec::from_iter(listed), ["#u1", "#u2", "#u3", "#u4", "#u5"]);
    assert_eq!(outcome.report().warnings()[0].kind(), ErrorKind::Limit);
}
