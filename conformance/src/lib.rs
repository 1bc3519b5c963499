//! Suites that test uom-xsd against published schemas, documents and dictionaries.

pub mod verdict;

use std::path::PathBuf;
use std::process::Command;
use std::sync::OnceLock;

/// The folder of published material, named by `UOM_XSD_SHARED`.
pub fn shared() -> PathBuf {
    let folder =
        std::env::var_os("UOM_XSD_SHARED").expect("run this suite through scripts/test-shared");
    std::fs::canonicalize(folder).expect("UOM_XSD_SHARED names a folder that does not exist")
}

/// The corpus's XML catalog.
pub fn catalog() -> PathBuf {
    shared().join("corpus/catalog.xml")
}

/// One row of the corpus's manifest.
pub struct CorpusDocument {
    /// Such as `witsml-1.4.1.1`.
    pub family: String,
    /// The document.
    pub path: PathBuf,
    /// The schema to validate it with.
    pub schema: PathBuf,
    /// The verdict of a correct validator.
    pub valid: bool,
}

/// Every document of the corpus.
pub fn corpus() -> Vec<CorpusDocument> {
    let folder = shared().join("corpus");
    let manifest =
        std::fs::read_to_string(folder.join("manifest.tsv")).expect("the corpus has a manifest");
    let row = |line: &str| {
        let cells: Vec<&str> = line.split('\t').collect();
        CorpusDocument {
            family: cells[0].to_owned(),
            path: folder.join(cells[1]),
            schema: folder.join(cells[8]),
            valid: cells[7] == "valid",
        }
    };
    manifest.lines().skip(1).map(row).collect()
}

/// A folder under `target/` for what the suites unpack and generate.
pub fn scratch(name: &str) -> PathBuf {
    let folder = PathBuf::from(env!("CARGO_MANIFEST_DIR"))
        .join("../target/conformance")
        .join(name);
    std::fs::create_dir_all(&folder).expect("target/ is writable");
    folder.canonicalize().expect("the folder was just made")
}

/// One case of the W3C XML Schema test suite.
pub struct W3cCase {
    /// `set/group`, or `set/group/test` for an instance.
    pub id: String,
    /// The schema documents that together form the schema.
    pub schemas: Vec<PathBuf>,
    /// The document, or `None` if the case is about the schema.
    pub instance: Option<PathBuf>,
    /// The expected verdict.
    pub valid: bool,
}

/// Every case of the W3C suite, which is unpacked on first use.
pub fn w3c_cases() -> &'static [W3cCase] {
    static CASES: OnceLock<Vec<W3cCase>> = OnceLock::new();
    CASES.get_or_init(|| {
        let target = scratch("w3c");
        let unpacked = target.join("unpacked");
        if !unpacked.exists() {
            let archive = shared().join("w3c-xsd/suite.tar.xz");
            let status = Command::new("tar")
                .arg("-xf")
                .arg(archive)
                .arg("-C")
                .arg(&target)
                .status();
            assert!(status.expect("tar runs").success());
            std::fs::write(unpacked, "").expect("target/ is writable");
        }
        let folder = target.join("w3c-xsd-suite");
        let table =
            std::fs::read_to_string(folder.join("cases.tsv")).expect("the suite has cases.tsv");
        let row = |line: &str| {
            let cells: Vec<&str> = line.split('\t').collect();
            W3cCase {
                id: cells[0].to_owned(),
                schemas: cells[4].split(';').map(|path| folder.join(path)).collect(),
                instance: (cells[2] == "instance").then(|| folder.join(cells[5])),
                valid: cells[3] == "valid",
            }
        };
        table.lines().skip(1).map(row).collect()
    })
}
