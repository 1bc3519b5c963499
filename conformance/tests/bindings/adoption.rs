//! Crates outside the workspace, as a user writes them: the manual's recipes, and both ways in.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};

use uom_xsd_conformance::{scratch, shared};

use crate::scratch::{cargo, lay_out};

const WITSML: &str = "corpus/schemas/energistics/witsml/v1.4.1.1";

/// A new crate, with the corpus's schemas in `xsd/` as `vendor` would leave them.
fn new_crate(name: &str) -> PathBuf {
    fs::remove_dir_all(scratch(&format!("user-{name}"))).unwrap();
    let folder = scratch(&format!("user-{name}"));
    lay_out(&folder, name);
    fs::create_dir_all(folder.join("xsd")).unwrap();
    for host in fs::read_dir(shared().join("corpus/schemas"))
        .unwrap()
        .map(Result::unwrap)
    {
        symlink(host.path(), folder.join("xsd").join(host.file_name())).unwrap();
    }
    symlink(shared().join(WITSML), folder.join("xsd/witsml")).unwrap();
    let catalog = fs::read_to_string(shared().join("corpus/catalog.xml")).unwrap();
    fs::write(
        folder.join("xsd/catalog.xml"),
        catalog.replace("rewritePrefix=\"schemas/", "rewritePrefix=\""),
    )
    .unwrap();
    folder
}

fn run(folder: &Path, document: &str) -> Result<String, String> {
    let document = shared().join("corpus/documents").join(document);
    let output = cargo(folder)
        .args(["run", "--quiet", "--"])
        .arg(document)
        .output()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    if output.status.success() {
        Ok(text(output.stdout))
    } else {
        Err(text(output.stderr))
    }
}

/// The expected values are those that stand in the documents.
#[test]
fn each_recipe_runs_as_the_manual_prints_it() {
    let manual = include_str!("../../../docs/recipes.md");
    let blocks: Vec<&str> = manual
        .split("```rust\n// ")
        .skip(1)
        .map(|rest| rest.split("```").next().unwrap())
        .collect();
    let mut used = 0;
    for (name, document, expected) in [
        (
            "witsml",
            "witsml-1.4.1.1/komle/trajectory.xml",
            "2100.7 m: 30.02°\n",
        ),
        (
            "citygml",
            "citygml-2.0/citygml4j/lod4_building_v2.gml",
            ": 5 m\n",
        ),
        (
            "aixm",
            "aixm-5.1.1/donlon-2025/Donlon_EADD_Runway.xml",
            "09L/27R: 3200 m\n09R/27L: 2700 m\n",
        ),
        (
            "iwxxm",
            "iwxxm-2023-1/wmo-examples/metar-EDDF-runwaystate.xml",
            "269.15 K\n",
        ),
    ] {
        let folder = new_crate(name);
        for block in blocks
            .iter()
            .filter_map(|block| block.strip_prefix(name)?.strip_prefix('/'))
        {
            let (file, code) = block.split_once('\n').unwrap();
            fs::write(folder.join(file), code).unwrap();
            used += 1;
        }
        let output = run(&folder, document).unwrap_or_else(|errors| panic!("{name}: {errors}"));
        assert!(output.contains(expected), "{name}: {output}");
    }
    assert_eq!(used, manual.matches("```rust").count());
}

const LAST_STATION: &str = r#"
    fn main() -> Result<(), uom_xsd::Error> {
        use uom_xsd::units::{FOOT, RADIAN};
        let document: witsml::Trajectorys = uom_xsd::from_path(std::env::args().nth(1).unwrap())?;
        let stations = &document.trajectory[0].trajectory_station;
        let (md, incl) = (&stations[81].md, stations[81].incl.as_ref().unwrap());
        print!("{} {:.8} {:.11}", stations.len(), md.to(FOOT)?, incl.to(RADIAN)?);
        Ok(())
    }"#;

/// The schema is reached by a catalog and an include, and an edit to either file must be noticed.
#[test]
fn both_ways_in_read_a_trajectory_and_rebuild_after_an_edit() {
    let script = r#"fn main() { uom_xsd_codegen::Config::new().schema("entry.xsd").catalog("map.xml").build("witsml").unwrap() }"#;
    for (name, bindings, script) in [
        (
            "script",
            r#"mod witsml { uom_xsd::include_bindings!("witsml"); }"#,
            Some(script),
        ),
        (
            "derive",
            r#"#[derive(uom_xsd::Bindings)] #[xsd(schema = "entry.xsd", catalog = "map.xml")] struct Witsml;"#,
            None,
        ),
    ] {
        let folder = new_crate(name);
        let including = |location: &str| {
            format!(
                r#"<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="http://www.witsml.org/schemas/1series">
                <include schemaLocation="{location}"/></schema>"#
            )
        };
        let catalog = r#"<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="http://example.com/a.xsd" uri="included.xsd"/></catalog>"#;
        let files = [
            (
                "included.xsd",
                including("xsd/witsml/witsml_v1.4.1.1_data/xsd_schemas/obj_trajectory.xsd"),
            ),
            ("map.xml", catalog.to_owned()),
        ];
        fs::write(
            folder.join("entry.xsd"),
            including("http://example.com/a.xsd"),
        )
        .unwrap();
        fs::write(
            folder.join("src/main.rs"),
            format!("#![deny(warnings)]\n{bindings}{LAST_STATION}"),
        )
        .unwrap();
        script.inspect(|script| fs::write(folder.join("build.rs"), script).unwrap());
        files
            .iter()
            .for_each(|(file, text)| fs::write(folder.join(file), text).unwrap());

        let read = || run(&folder, "witsml-1.4.1.1/komle/trajectory.xml");
        for (file, text) in &files {
            assert_eq!(
                read().as_deref(),
                Ok("82 6892.06036745 0.52394784145"),
                "{name}"
            );
            fs::write(folder.join(file), "<broken").unwrap();
            let errors = read().unwrap_err();
            assert!(errors.contains(&format!("{file}:1:")), "{name}: {errors}");
            fs::write(folder.join(file), text).unwrap();
        }
    }
}
