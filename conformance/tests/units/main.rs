//! The built-in vocabularies against the published dictionaries, schemas and test cases.

mod census;
mod dictionaries;
mod enumerations;
mod epsg;
mod ucum;

use roxmltree::Node;
use uom_xsd_conformance::shared;

fn read(path: &str) -> String {
    let bytes = std::fs::read(shared().join(path)).expect(path);
    String::from_utf8_lossy(&bytes).into_owned()
}

/// The rows of a tab-separated table, without its header.
fn rows(table: &str) -> impl Iterator<Item = Vec<&str>> {
    table.lines().skip(1).map(|line| line.split('\t').collect())
}

/// The elements with this local name, at any depth.
fn named<'a, 'x>(node: Node<'a, 'x>, name: &'a str) -> impl Iterator<Item = Node<'a, 'x>> {
    node.descendants()
        .filter(move |node| node.tag_name().name() == name)
}

fn agree(found: f64, expected: f64, tolerance: f64) -> bool {
    (found - expected).abs() <= tolerance * expected.abs()
}
