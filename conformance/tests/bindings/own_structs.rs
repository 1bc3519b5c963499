//! Structs that derive `Element` agree with the full bindings on real WITSML and AIXM.

use std::fs;

use uom_xsd_conformance::{scratch, shared};

use crate::scratch::{cargo, lay_out};

#[test]
fn own_structs_agree_with_the_bindings_under_a_renamed_dependency() {
    let folder = scratch("bindings-own");
    lay_out(&folder, "own");
    let manifest = fs::read_to_string(folder.join("Cargo.toml")).unwrap();
    let renamed = manifest.replace("uom-xsd = {", "renamed = { package = \"uom-xsd\",");
    fs::write(folder.join("Cargo.toml"), renamed).unwrap();
    let corpus = shared().join("corpus").display().to_string();
    let source = include_str!("own_structs.rs.in")
        .replace("CORPUS/", &format!("{}/", corpus.escape_debug()));
    fs::write(folder.join("src/main.rs"), source).unwrap();
    let output = cargo(&folder).args(["run", "--quiet"]).output().unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
}
