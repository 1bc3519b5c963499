use std::io::Write;

use flate2::write::GzEncoder;

use crate::{Outcome, Sandbox, schema, well, well_sandbox};

const GOOD: &str = "<depth uom='m'>1</depth>\n";
const BAD: &str = "<depth uom='m'>1,5</depth>\n";

#[test]
fn verdicts_keep_the_order_of_the_call() {
    let sandbox = well_sandbox();
    sandbox
        .write("slow.xml", well(&GOOD.repeat(20_000)))
        .write("bad.xml", well(&BAD.repeat(2)))
        .write("cut.xml", "<well>");
    let outcome = sandbox.run(&format!(
        "check --schema well.xsd -j 4 slow.xml {}",
        "bad.xml cut.xml ".repeat(40)
    ));
    let outcome = outcome.ends(
        1,
        &[
            "error: bad.xml:2:1: ",
            "error: bad.xml:3:1: ",
            "well/depth",
            "cut.xml:1:7: the document is truncated",
        ],
    );
    assert_eq!(
        outcome.out,
        format!(
            "slow.xml: valid\n{}",
            "bad.xml: invalid\ncut.xml: invalid\n".repeat(40)
        )
    );
}

#[test]
fn an_unreadable_file_has_no_verdict_and_does_not_stop_the_rest() {
    let sandbox = well_sandbox();
    sandbox.write("bad.xml", well(BAD)).write("folder/a", "");
    let outcome = sandbox
        .run("check --schema well.xsd absent.xml folder bad.xml")
        .ends(2, &["absent.xml: cannot read", "folder: cannot read"]);
    assert_eq!(outcome.out, "bad.xml: invalid\n");
    sandbox
        .run("check --schema absent.xsd bad.xml")
        .ends(2, &["absent.xsd"]);
    sandbox
        .run("check --schema well.xsd --catalog absent.xml bad.xml")
        .ends(2, &["absent.xml"]);
    sandbox
        .run("check --schema well.xsd --dictionary absent.xml bad.xml")
        .ends(2, &["absent.xml"]);
}

#[test]
fn an_invalid_schema_exits_with_3() {
    let sandbox = Sandbox::new();
    sandbox
        .write("a.xsd", schema("<xs:element name='a' type='Absent'/>"))
        .write("cut.xsd", "<xs:schema");
    sandbox
        .run("check --schema a.xsd")
        .ends(3, &["a.xsd:2:", "Absent"]);
    sandbox
        .run("measures --schema cut.xsd a.xml")
        .ends(3, &["cut.xsd:1:", "truncated"]);
}

#[test]
fn lints_are_printed_when_there_is_no_document() {
    let sandbox = Sandbox::new();
    sandbox
        .write(
            "a.xsd",
            schema("<xs:element name='depth' type='xs:double'/>"),
        )
        .write("a.xml", "<depth>1</depth>");
    sandbox
        .run("check --schema a.xsd")
        .ends(0, &["warning[", "a.xsd:2:", "name='depth'"]);
    sandbox
        .run("check --schema a.xsd --require-uom")
        .ends(3, &["error["]);
    sandbox
        .run("check --schema a.xsd --deny all a.xml")
        .ends(3, &["error["]);
    sandbox
        .run("check --schema a.xsd --deny no-such-lint")
        .ends(2, &["no-such-lint"]);
    for quiet in ["--allow all", "--allow all@depth", "a.xml"] {
        assert_eq!(
            sandbox
                .run(&format!("check --schema a.xsd {quiet}"))
                .ends(0, &[])
                .err,
            ""
        );
    }
}

#[test]
fn lenient_mode_and_required_units_change_the_verdict() {
    let sandbox = well_sandbox();
    sandbox
        .write("extra.xml", well("<extra/>"))
        .write("feet.xml", well(&"<depth uom='feet'>1</depth>".repeat(2)));
    let check = |rest: &str| sandbox.run(&format!("check --schema well.xsd {rest}"));
    check("extra.xml").ends(1, &["error: extra.xml:2:1"]);
    check("--lenient extra.xml").ends(0, &["warning: extra.xml:2:1"]);
    check("feet.xml").ends(0, &["warning: feet.xml:2:1", "first of 2 uses"]);
    assert_eq!(
        check("--require-units feet.xml")
            .ends(1, &["error: feet.xml:2:1"])
            .out,
        "feet.xml: invalid\n"
    );
    check("--require-units --limit diagnostics=0 feet.xml").ends(2, &["at least one"]);
    check("--require-units --alias feet=[ft_i] feet.xml").ends(0, &[]);
}

#[test]
fn gzip_is_read_from_files_and_from_standard_input() {
    let pack = |text: &str| {
        let mut encoder = GzEncoder::new(Vec::new(), flate2::Compression::default());
        encoder.write_all(text.as_bytes()).unwrap();
        encoder.finish().unwrap()
    };
    let (sandbox, document) = (well_sandbox(), well(GOOD));
    let packed = [pack(&document[..20]), pack(&document[20..])].concat();
    sandbox
        .write("a.gz", &packed)
        .write("cut.gz", &packed[..packed.len() - 4]);
    let outcome = Outcome::of(
        &mut sandbox.command("check --schema well.xsd a.gz - cut.gz"),
        &packed,
    );
    assert_eq!(
        outcome.ends(1, &["gzip data is truncated"]).out,
        "a.gz: valid\n-: valid\ncut.gz: invalid\n"
    );
}

#[test]
fn limits_can_be_changed() {
    let sandbox = well_sandbox();
    sandbox
        .write("a.xml", well(GOOD))
        .write("bad.xml", well(&BAD.repeat(3)));
    let check = |rest: &str| sandbox.run(&format!("check --schema well.xsd --limit {rest}"));
    check("depth=2 a.xml").ends(0, &[]);
    check("depth=1 a.xml").ends(1, &["--limit depth=N"]);
    check("file-size=10 a.xml").ends(3, &["limit"]);
    assert!(
        !check("diagnostics=3 bad.xml")
            .ends(1, &["bad.xml:4:1"])
            .err
            .contains("not listed")
    );
    assert!(
        !check("diagnostics=2 bad.xml")
            .ends(1, &["bad.xml:3:1", "not listed"])
            .err
            .contains("bad.xml:4:1")
    );
}

#[test]
fn a_pipe_gets_no_colour_and_no_control_characters() {
    let sandbox = well_sandbox();
    sandbox.write("a.xml", well("<depth uom='m'>\u{9b}31m\u{202e}</depth>"));
    let outcome = Outcome::of(
        sandbox
            .command("check --schema well.xsd a.xml")
            .env("CLICOLOR_FORCE", "1"),
        b"",
    )
    .ends(1, &["31m"]);
    assert!(!(outcome.out + &outcome.err).contains(['\u{1b}', '\u{9b}', '\u{202e}']));
}

#[test]
fn a_chain_of_references_is_limited() {
    let sandbox = Sandbox::new();
    for (option, limit) in [("", 64), ("--limit reference-chain=3", 3)] {
        for (length, status) in [(limit, 0), (limit + 1, 1)] {
            let link = |index: usize| {
                let next = if index == length {
                    "m".to_owned()
                } else {
                    format!("#u{}", index + 1)
                };
                format!(
                    "<UnitOfMeasure uid='u{index}'><ConversionToBaseUnit baseUnit='{next}'>
                         <factor>1</factor></ConversionToBaseUnit></UnitOfMeasure>"
                )
            };
            let chain: String = (1..=length).map(link).collect();
            sandbox.write("a.xml", format!("<a>{chain}<b uom='#u1'>1</b></a>"));
            let outcome = sandbox
                .run(&format!("measures --require-units {option} a.xml"))
                .ends(status, &[]);
            assert_eq!(
                outcome.err.contains(&format!("more than {limit}")),
                status == 1
            );
        }
    }
}

#[test]
fn warnings_and_unresolved_units_are_limited() {
    let sandbox = well_sandbox();
    for fault in ["<extra@/>", "<depth uom='extra@'>1</depth>"] {
        for count in [1000, 1001] {
            sandbox.write(
                "a.xml",
                well(
                    &(1..=count)
                        .map(|n| fault.replace('@', &n.to_string()))
                        .collect::<String>(),
                ),
            );
            let err = sandbox
                .run("check --schema well.xsd --lenient a.xml")
                .ends(0, &["extra1000"])
                .err;
            assert_eq!(
                (err.contains("not listed"), err.matches("warning: ").count()),
                (count > 1000, count)
            );
        }
    }
}
