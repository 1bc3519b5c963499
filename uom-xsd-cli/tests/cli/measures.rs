use std::io::Read;

use serde_json::{Value, json};

use crate::{Outcome, Sandbox, well, well_sandbox};

const PACE: &str = "<UnitOfMeasure uid='pace'><name>pace</name>
    <ConversionToBaseUnit baseUnit='m'><factor>0.75</factor></ConversionToBaseUnit></UnitOfMeasure>";

fn rows(outcome: &Outcome) -> Vec<Value> {
    outcome
        .out
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

fn base_values(outcome: Outcome) -> Value {
    rows(&outcome.ends(0, &[]))
        .iter()
        .map(|row| row["base_value"].clone())
        .collect()
}

#[test]
fn a_json_row_has_every_key() {
    let sandbox = well_sandbox();
    sandbox.write("a.xml", well("<depth uom='km'> 1.50 </depth>\n<depth uom='m' xsi:nil='true'/>\n\
        <depth uom='m'>-999.25</depth>\n<log uom='km'>1 -999.25 2</log>\n<log uom='\"\\&#10;&#155;'>1</log>"));
    let outcome = sandbox
        .run("measures --schema well.xsd --format jsonl --null-value -999.25 a.xml")
        .ends(0, &[]);
    let row = |line: u32, name: &str, text: Value, uom: &str, value: Value| {
        let unit = if value.is_null() {
            json!(null)
        } else {
            json!("m")
        };
        json!({"file": "a.xml", "line": line, "path": format!("well/{name}"), "text": text, "uom": uom,
               "base_value": value, "base_unit": unit, "approximate": false, "problem": null})
    };
    let rows = rows(&outcome);
    assert_eq!(
        rows[..4],
        [
            row(2, "depth", json!("1.50"), "km", json!(1500.0)),
            row(3, "depth", json!(null), "m", json!(null)),
            row(4, "depth", json!("-999.25"), "m", json!(null)),
            row(
                5,
                "log",
                json!("1 -999.25 2"),
                "km",
                json!([1000.0, null, 2000.0])
            ),
        ]
    );
    assert_eq!(rows[4]["uom"], "\"\\\n\u{9b}");
    assert!(rows[4]["problem"].is_string() && !outcome.out.contains('\u{9b}'));
}

#[test]
fn the_table_is_aligned() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "a.xml",
        "<a><b><深さ uom='[ft_i]'>12994</深さ></b>\n<mass uom='g'>5</mass></a>",
    );
    assert_eq!(
        sandbox.run("measures a.xml").ends(0, &[]).out,
        concat!(
            "LINE  ELEMENT  VALUE  UOM     BASE VALUE  BASE UNIT  PROBLEM\n",
            "   1  b/深さ   12994  [ft_i]   3960.5712  m\n",
            "   2  a/mass       5  g            0.005  kg\n",
        )
    );
}

#[test]
fn csv_has_one_header_and_no_formulas() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "a.xml",
        "<a><b uom='km'>-2</b><b uom='km'>-1 -2</b><b uom='=SUM(1,\"2\");@A1'>1</b></a>",
    );
    let out = sandbox
        .run("measures --format csv a.xml a.xml")
        .ends(0, &[])
        .out;
    let lines: Vec<_> = out.lines().collect();
    assert_eq!(
        lines[..3],
        [
            "file,line,path,text,uom,base_value,base_unit,approximate,problem",
            "a.xml,1,a/b,-2,km,-2000.0,m,false,",
            "a.xml,1,a/b,\"'-1 -2\",km,\"'-1000.0 -2000.0\",m,false,",
        ]
    );
    assert!(
        lines[3].starts_with("a.xml,1,a/b,1,\"'=SUM(1,\"\"2\"\");'@A1\",,,false,"),
        "{out}"
    );
    assert_eq!(lines[1..4], lines[4..]);
}

#[test]
fn a_definition_at_the_end_of_standard_input_is_in_force() {
    let sandbox = Sandbox::new();
    // The second is longer than what is kept of a stream in memory.
    for padding in [0, 5 << 20] {
        let document = format!(
            "<a><b uom='#pace'>4</b><!--{}-->{PACE}</a>",
            " ".repeat(padding)
        );
        let outcome = Outcome::of(
            &mut sandbox.command("measures --format jsonl -"),
            document.as_bytes(),
        );
        assert_eq!(base_values(outcome), json!([3.0]));
    }
}

#[test]
fn dictionaries_vocabularies_and_aliases_give_units_their_meaning() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "v=1.xml",
        format!("<UnitOfMeasureDictionary>{PACE}</UnitOfMeasureDictionary>"),
    );
    sandbox.write("a.xml", "<a><b uom='pace'>4</b><b uom='urn:u?v=1#pace'>8</b><b uom='NM'>1</b><b uom='klick'>1</b></a>");
    let run = |options: &str| {
        base_values(sandbox.run(&format!("measures --format jsonl {options} a.xml")))
    };
    assert_eq!(run(""), json!([null, null, null, null]));
    let options = "--dictionary v=1.xml --dictionary urn:u?v=1=v=1.xml --vocabulary ucum,aixm --alias klick=km";
    assert_eq!(run(options), json!([3.0, 6.0, 1852.0, 1000.0]));
}

#[test]
fn an_invalid_document_still_gives_its_other_rows() {
    let sandbox = well_sandbox();
    sandbox.write(
        "a.xml",
        well("<depth uom='m'>1 m</depth><depth uom='m'>2</depth>"),
    );
    let outcome = sandbox
        .run("measures --schema well.xsd --format jsonl a.xml")
        .ends(1, &["a.xml:2:1"]);
    assert_eq!(
        rows(&outcome)
            .iter()
            .map(|row| &row["text"])
            .collect::<Vec<_>>(),
        ["2"]
    );
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let sandbox = Sandbox::new();
    sandbox.write("a.xml", well(&"<depth uom='m'>1</depth>".repeat(10_000)));
    let mut child = sandbox
        .command("measures --format jsonl a.xml a.xml a.xml")
        .spawn()
        .unwrap();
    child
        .stdout
        .take()
        .unwrap()
        .read_exact(&mut [0; 10])
        .unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}
