//! `xs:unique`, `xs:key` and `xs:keyref`.

use uom_xsd_xml::error::quoted;
use uom_xsd_xml::grammar::{ConstraintId, ConstraintKind, ElementId, NameTest, NodePath};

use super::Model;
use super::resolve::Space;
use super::xpath::{self, Test};
use crate::schema::load::{Attr, Node, Tag};

impl<'a> Model<'a> {
    pub(super) fn build_constraints(&mut self) {
        for index in 0..self.constraints.len() {
            let node = self.constraints[index];
            let kind = match node.tag() {
                Tag::Key => ConstraintKind::Key,
                Tag::KeyRef => self.key_reference(node).unwrap_or(ConstraintKind::Unique),
                _ => ConstraintKind::Unique,
            };
            let mut paths: Vec<_> = node.content().map(|child| self.paths(child)).collect();
            let constraint = &mut self.grammar.constraints[index];
            constraint.fields = paths.split_off(1);
            (constraint.kind, constraint.selector) = (kind, paths.concat());

            let element = ElementId(self.id(node.parent()));
            self.grammar[element]
                .constraints
                .push(ConstraintId(index as u32));
        }
    }

    fn key_reference(&self, node: Node<'a>) -> Option<ConstraintKind> {
        let id = ConstraintId(self.resolve(Space::Constraint, node, Attr::Refer)?);
        let key = self.constraints[id.index()];
        let fields = |constraint: Node<'_>| constraint.content().count() - 1;
        if key.tag() == Tag::KeyRef {
            let message = format!("{node} refers to {key}, which is no key");
            let help = "refer to an `xs:key` or an `xs:unique`";
            self.report.error(node.at(Attr::Refer), message, help);
        } else if fields(node) != fields(key) {
            let message = format!(
                "{node} has {} fields, but {key} has {}",
                fields(node),
                fields(key)
            );
            self.report
                .error(node, message, "give both the same number of fields");
        }
        Some(ConstraintKind::KeyRef(id))
    }

    /// The alternatives of an `xs:selector` or `xs:field`.
    fn paths(&mut self, node: Node<'a>) -> Vec<NodePath> {
        let expression = node.get(Attr::XPath).unwrap_or("");
        let paths = xpath::parse(expression, node.tag() == Tag::Field).and_then(|paths| {
            let path = |path: xpath::Path<'a>| {
                let steps = path
                    .steps
                    .into_iter()
                    .map(|test| self.name_test(test, node));
                Ok(NodePath {
                    descendants: path.descendants,
                    steps: steps.collect::<Result<_, _>>()?,
                    attribute: path
                        .attribute
                        .map(|test| self.name_test(test, node))
                        .transpose()?,
                })
            };
            paths.into_iter().map(path).collect()
        });
        paths.unwrap_or_else(|fault: String| {
            self.report.error(
                node.at(Attr::XPath),
                format!("XSD does not allow the path {}: {fault}", quoted(expression)),
                "write child steps joined by `/`, with `.//` only first, and `@name` only last in a field",
            );
            Vec::new()
        })
    }

    fn name_test(&mut self, test: Test<'a>, node: Node<'a>) -> Result<NameTest, String> {
        // In a path, the default namespace does not apply.
        let uri = match test.prefix {
            None => "",
            Some(prefix) => (node.resolve_prefix(prefix))
                .ok_or_else(|| format!("the prefix `{prefix}` is not declared"))?,
        };
        let namespace = self.namespace(uri);
        Ok(match (test.prefix, test.local) {
            (None, None) => NameTest::Any,
            (Some(_), None) => NameTest::Namespace(namespace),
            (_, Some(local)) => NameTest::Name(self.name(namespace, local)),
        })
    }
}
