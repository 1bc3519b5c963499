//! What a user reads when a schema is wrong.

use crate::support::*;

#[test]
fn an_error_has_the_compilers_shape() {
    let set = Set::of("  <element name='depth'\n\t\tid='type=' type='duoble'/>");
    let expected = format!(
        "error: there is no type `duoble` in the namespace `http://www.w3.org/2001/XMLSchema`
 --> {}:3:14
  |
3 | id='type=' type='duoble'/>
  |            ^^^^^^^^^^^^^
  = help: did you mean `double`?",
        set.path("main.xsd").display()
    );
    assert_eq!(set.compile().unwrap_err().to_string(), expected);
}

#[test]
fn a_stage_reports_all_that_it_finds_in_order() {
    let set = Set::of(
        "<element name='e' type='a:X'/>\n<attribute name='p' type='a:Y'/>\n<group name='G'><all><element ref='a:z'/></all></group>",
    );
    let error = set.compile().unwrap_err();
    let lines: Vec<_> = error.diagnostics().iter().map(|each| each.line()).collect();
    assert_eq!(lines, [Some(2), Some(3), Some(4)]);
}

#[test]
fn one_mistake_is_one_error() {
    let body = simple("Base", "a:Absent", "")
        + &simple("T", "a:Base", "<minInclusive value='1'/>")
        + &complex(
            "U",
            "<simpleContent><extension base='a:T'/></simpleContent>",
        );
    Set::of(&body).refused("there is no type `Absent`");
}

#[test]
fn a_flood_of_errors_is_cut_short() {
    let error = Set::of(&"<element/>\n".repeat(500)).compile().unwrap_err();
    assert_eq!(error.diagnostics().len(), 101);
    assert!(
        error
            .to_string()
            .ends_with("only the first 100 errors are shown")
    );
}

#[test]
fn a_malformed_file_is_located() {
    let error = Set::of("<element name='e'>\n</elemnet>").refused("cannot read the schema");
    assert_eq!(
        (error.line(), error.source_line()),
        (Some(3), Some("</elemnet>"))
    );
    Set::new(&[("main.xsd", "<lease/>")]).refused("its root element is `lease`");
    Set::new(&[(
        "main.xsd",
        "<schema xmlns='http://www.w3.org/1999/XMLSchema'/>",
    )])
    .refused("bind its prefix");
}

#[test]
fn a_long_line_is_cut_and_cannot_steer_the_terminal() {
    let padding = format!("<!--{}\u{9b}31m-->", "é".repeat(10_000));
    let error =
        Set::of(&format!("{padding}<element/>{padding}")).refused("needs the attribute `name`");
    assert_eq!(error.column(), Some(10_012));
    assert!(error.to_string().len() < 1000 && !error.to_string().contains('\u{9b}'));
}
