//! Compares two documents with another XML parser than ours.

use std::path::Path;
use std::process::Command;

use roxmltree::{Document, Node, ParsingOptions};

const XSI: &str = "http://www.w3.org/2001/XMLSchema-instance";

/// The document in UTF-8, with its entities expanded.
fn text_of(path: &Path) -> String {
    let output = Command::new("xmllint")
        .args(["--nonet", "--noent", "--encode", "UTF-8"])
        .arg(path)
        .output();
    String::from_utf8(output.expect("xmllint is installed").stdout).unwrap()
}

/// The first difference in elements, attributes or values. `defaults` are the attributes, with
/// their values, that the schemas supply.
pub fn difference(
    original: &Path,
    written: &Path,
    defaults: &[(String, String)],
) -> Option<String> {
    let (original, written) = (text_of(original), text_of(written));
    let parse = |text| {
        Document::parse_with_options(
            text,
            ParsingOptions {
                allow_dtd: true,
                ..ParsingOptions::default()
            },
        )
        .unwrap()
    };
    let (original, written) = (parse(&original), parse(&written));
    let mut theirs = written.descendants().filter(Node::is_element);
    let found = original
        .descendants()
        .filter(Node::is_element)
        .find_map(|ours| {
            let what = theirs.next().map_or(Some("missing".to_owned()), |theirs| {
                element_difference(ours, theirs, defaults)
            })?;
            Some(format!(
                "line {}, {}: {what}",
                original.text_pos_at(ours.range().start).row,
                ours.tag_name().name()
            ))
        });
    found.or_else(|| {
        theirs
            .next()
            .map(|extra| format!("{} is added", extra.tag_name().name()))
    })
}

fn element_difference(ours: Node, theirs: Node, defaults: &[(String, String)]) -> Option<String> {
    if ours.tag_name() != theirs.tag_name()
        || ours.ancestors().count() != theirs.ancestors().count()
    {
        return Some(format!("written as {:?}", theirs.tag_name()));
    }
    let (left, right) = (attributes(ours), attributes(theirs));
    for (name, value) in &left {
        if !right
            .iter()
            .any(|(other, written)| other == name && same_value(value, written))
        {
            return Some(format!("{name:?}={value:?} is lost"));
        }
    }
    let is_default = |name: &str, value: &str| {
        defaults
            .iter()
            .any(|(other, default)| other == name && default == value)
    };
    let is_added = |(name, value): &&((_, &str), String)| {
        left.iter().all(|(other, _)| other != name) && !is_default(name.1, value)
    };
    if let Some(added) = right.iter().find(is_added) {
        return Some(format!("{added:?} is added"));
    }
    let text = |node: Node| {
        let parts = node.children().map(|child| {
            if child.is_text() {
                child.text().unwrap()
            } else if child.is_element() {
                " <> "
            } else {
                ""
            }
        });
        parts.collect::<String>()
    };
    (!same_value(&text(ours), &text(theirs)))
        .then(|| format!("{:.80} became {:.80}", text(ours), text(theirs)))
}

fn attributes<'a>(node: Node<'a, 'a>) -> Vec<((Option<&'a str>, &'a str), String)> {
    let kept = node.attributes().filter_map(|attribute| {
        let value = match (attribute.namespace(), attribute.name(), attribute.value()) {
            (Some(XSI), "schemaLocation" | "noNamespaceSchemaLocation", _)
            | (Some(XSI), "nil", "false" | "0") => return None,
            (Some(XSI), "type", name) => {
                let (prefix, local) = name
                    .split_once(':')
                    .map_or((None, name), |(prefix, local)| (Some(prefix), local));
                format!("{:?}{local}", node.lookup_namespace_uri(prefix))
            }
            (.., value) => value.to_owned(),
        };
        Some(((attribute.namespace(), attribute.name()), value))
    });
    kept.collect()
}

/// Equal but for white space, the spelling of numbers and booleans.
fn same_value(left: &str, right: &str) -> bool {
    let number = |word: &str| match word {
        "true" => Some(1.0),
        "false" => Some(0.0),
        _ => word.parse::<f64>().ok(),
    };
    let same = |(left, right): (&str, &str)| {
        left == right || number(left).is_some_and(|left| Some(left) == number(right))
    };
    let (left, right) = (left.split_whitespace(), right.split_whitespace());
    left.clone().count() == right.clone().count() && left.zip(right).all(same)
}

/// What xmllint says against a document, if anything.
pub fn xmllint_objection(schema: &Path, document: &Path) -> Option<String> {
    let mut xmllint = Command::new("xmllint");
    xmllint
        .env("XML_CATALOG_FILES", uom_xsd_conformance::catalog())
        .args(["--nonet", "--noout", "--schema"]);
    let output = xmllint
        .arg(schema)
        .arg(document)
        .output()
        .expect("xmllint is installed");
    (!output.status.success()).then(|| {
        String::from_utf8_lossy(&output.stderr)
            .lines()
            .rev()
            .take(3)
            .collect()
    })
}
