//! Builds generated code in a crate of its own, outside the workspace.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use uom_xsd_codegen::Generated;
use uom_xsd_conformance::scratch;

/// One program, which holds some sets of bindings and sends documents through them.
pub struct Program {
    folder: PathBuf,
    sets: usize,
    jobs: Vec<String>,
}

pub fn cargo(folder: &Path) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .current_dir(folder)
        .env("CARGO_TARGET_DIR", scratch("bindings-target"));
    // Neither helps a crate that is built once, and both cost time.
    cargo
        .env("CARGO_INCREMENTAL", "0")
        .env("CARGO_PROFILE_DEV_DEBUG", "false");
    cargo
}

/// Makes a crate that depends on ours, with the versions that the workspace has locked.
pub fn lay_out(folder: &Path, name: &str) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let manifest = format!(
        "[package]\nname = \"{name}\"\nedition = \"2024\"\n[workspace]\n\
         [dependencies]\nuom-xsd = {{ path = {root:?} }}\n\
         [build-dependencies]\nuom-xsd-codegen = {{ path = {:?} }}\n",
        root.join("uom-xsd-codegen")
    );
    fs::create_dir_all(folder.join("src")).unwrap();
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::copy(root.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
}

impl Program {
    pub fn new(suite: &str) -> Self {
        let folder = scratch(&format!("bindings-{suite}"));
        lay_out(&folder, suite);
        Self {
            folder,
            sets: 0,
            jobs: Vec::new(),
        }
    }

    pub fn add_bindings(&mut self, generated: &Generated) {
        generated
            .write(self.folder.join(format!("src/set{}.rs", self.sets)))
            .unwrap();
        self.sets += 1;
    }

    /// Has the latest bindings read a document and write it. Returns where it will be written.
    pub fn add_document(&mut self, document: &Path, lenient: bool) -> PathBuf {
        let output = self.folder.join(format!("written{}.xml", self.jobs.len()));
        _ = fs::remove_file(&output);
        self.jobs.push(format!(
            "round_trip::<set{}::AnyRoot>({document:?}, {output:?}, {lenient});",
            self.sets - 1
        ));
        output
    }

    /// Has it run some code of its own.
    pub fn add_statements(&mut self, code: &str) {
        self.jobs.push(code.to_owned());
    }

    /// Builds it with warnings denied and runs it. Returns a line for each failure.
    pub fn run(self) -> Vec<String> {
        let module =
            |set| format!("/// Bindings.\npub mod set{set} {{ include!(\"set{set}.rs\"); }}\n");
        let modules: String = (0..self.sets).map(module).collect();
        let source = format!(
            "{}\n{modules}fn main() {{\n{}\n}}\n",
            include_str!("round_trip.rs.in"),
            self.jobs.join("\n")
        );
        fs::write(self.folder.join("src/main.rs"), source).unwrap();
        let output = cargo(&self.folder)
            .args(["run", "--quiet"])
            .output()
            .unwrap();
        let mut failures: Vec<String> = String::from_utf8_lossy(&output.stdout)
            .lines()
            .map(str::to_owned)
            .collect();
        if !output.status.success() {
            failures.push(
                String::from_utf8_lossy(&output.stderr)
                    .chars()
                    .take(4000)
                    .collect(),
            );
        }
        failures
    }
}
