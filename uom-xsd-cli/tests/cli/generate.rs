use crate::{schema, well_sandbox};

#[test]
fn the_file_holds_what_standard_output_would() {
    let sandbox = well_sandbox();
    let printed = sandbox.run("generate --schema well.xsd").ends(0, &[]).out;
    assert!(printed.contains("pub struct Well "), "{printed}");
    assert_eq!(
        sandbox
            .run("generate --schema well.xsd --output well.rs")
            .ends(0, &[])
            .out,
        ""
    );
    assert_eq!(sandbox.read("well.rs"), printed);
    assert_eq!(sandbox.files(), ["well.rs", "well.xsd"]);
}

#[test]
fn options_reach_the_generated_code() {
    let sandbox = well_sandbox();
    sandbox.write(
        "other.xsd",
        schema("<xs:element name='other'><xs:complexType/></xs:element>"),
    );
    let options = "--root well --rename well=Bore --derive serde::Serialize --runtime units --dimension depth=Length";
    let code = sandbox
        .run(&format!(
            "generate --schema well.xsd --schema other.xsd {options}"
        ))
        .ends(0, &[])
        .out;
    for expected in [
        "pub struct Bore ",
        ", serde::Serialize)]",
        "use ::units",
        "::Length>",
    ] {
        assert!(code.contains(expected), "no `{expected}` in:\n{code}");
    }
    assert!(!code.contains("struct Other"));
}

#[test]
fn a_failure_leaves_the_old_file_alone() {
    let sandbox = well_sandbox();
    sandbox
        .write("old.rs", "old")
        .write("bad.xsd", schema("<xs:element/>"))
        .write("folder/kept", "");
    sandbox
        .run("generate --schema bad.xsd --output old.rs")
        .ends(3, &["bad.xsd:2:1"]);
    sandbox
        .run("generate --schema well.xsd --root wel --output old.rs")
        .ends(2, &["`wel`"]);
    sandbox
        .run("generate --schema well.xsd --output folder")
        .ends(2, &["folder"]);
    assert_eq!(sandbox.read("old.rs"), "old");
    assert_eq!(
        sandbox.files(),
        ["bad.xsd", "folder/kept", "old.rs", "well.xsd"]
    );
}
