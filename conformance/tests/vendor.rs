//! `uom-xsd vendor` on GML 3.2.1, served from the corpus on the loopback address.

#[expect(dead_code, reason = "the command's own tests use the rest")]
#[path = "../../uom-xsd-cli/tests/cli/server.rs"]
mod server;

use std::fs;
use std::process::Command;

use server::{Reply, Server};
use uom_xsd_codegen::Config;
use uom_xsd_conformance::{catalog, scratch, shared};

const GML: &str = "schemas.opengis.net/gml/3.2.1/gml.xsd";

fn cargo(action: &str) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.args([action, "--quiet", "--package", "uom-xsd-cli"]);
    command
}

#[test]
fn vendored_gml_gives_the_same_bindings_as_the_original() {
    // GML names other hosts in full, so the server stands in for all of them as their proxy.
    let server = Server::start(|target, _| {
        let file = target
            .strip_prefix("http://")
            .map(|path| shared().join("corpus/schemas").join(path));
        file.and_then(|file| fs::read_to_string(file).ok())
            .map_or(Reply::Status(404), Reply::Body)
    });
    let folder = scratch("vendor");
    fs::remove_dir_all(&folder).unwrap();

    assert!(cargo("build").status().unwrap().success());
    let mut vendor = cargo("run");
    vendor
        .args([
            "--offline",
            "--",
            "vendor",
            &format!("http://{GML}"),
            "--into",
        ])
        .arg(&folder);
    for (name, value) in [
        ("HTTP_PROXY", &*server.url),
        ("HTTPS_PROXY", &server.url),
        ("NO_PROXY", ""),
    ] {
        vendor.env(name, value).env(name.to_lowercase(), value);
    }
    assert!(vendor.status().unwrap().success());
    let downloads = server.requests().len();

    let vendored = Config::new()
        .schema(folder.join(GML))
        .catalog(folder.join("catalog.xml"));
    let vendored = vendored.generate().unwrap();
    let original = Config::new()
        .schema(shared().join("corpus/schemas").join(GML))
        .catalog(catalog());
    assert!(vendored.code() == original.generate().unwrap().code());
    assert!(
        vendored
            .files_read()
            .iter()
            .all(|file| file.starts_with(&folder))
    );
    assert_eq!(vendored.files_read().len(), downloads + 1);
    assert_eq!(server.requests().len(), downloads);
}
