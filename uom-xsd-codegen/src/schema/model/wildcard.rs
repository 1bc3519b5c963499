//! Wildcards, and their union, intersection and subset relation.

use uom_xsd_xml::grammar::{NamespaceId, Process, Wildcard};

use super::Model;
use crate::schema::load::{Attr, Node};

impl<'a> Model<'a> {
    /// Reads an `xs:any` or `xs:anyAttribute`.
    pub(super) fn wildcard(&mut self, node: Node<'a>) -> Wildcard {
        let target = self.target(node);
        let (negated, mut namespaces) = match node.get(Attr::Namespace) {
            None | Some("##any") => (true, Vec::new()),
            Some("##other") => (true, vec![NamespaceId::NONE, target]),
            Some(list) => {
                let namespace = |word| match word {
                    "##local" => NamespaceId::NONE,
                    "##targetNamespace" => target,
                    uri => self.namespace(uri),
                };
                (
                    false,
                    list.split_ascii_whitespace().map(namespace).collect(),
                )
            }
        };
        namespaces.sort_unstable();
        namespaces.dedup();
        self.widest_wildcard = self.widest_wildcard.max(namespaces.len());
        let process = match node.get(Attr::ProcessContents) {
            Some("skip") => Process::Skip,
            Some("lax") => Process::Lax,
            _ => Process::Strict,
        };
        Wildcard {
            negated,
            namespaces,
            process,
        }
    }

    /// What either allows, validated as the first says.
    pub(super) fn wildcard_union(&self, a: &Wildcard, b: &Wildcard, at: Node<'a>) -> Wildcard {
        self.check_expressible(merge(a, b, |a, b| a || b), "union", at)
    }

    /// What both allow, validated as the first says.
    pub(super) fn wildcard_intersection(
        &self,
        a: &Wildcard,
        b: &Wildcard,
        at: Node<'a>,
    ) -> Wildcard {
        self.check_expressible(merge(a, b, |a, b| a && b), "intersection", at)
    }

    /// XSD 1.0 can refuse one namespace at most, and only along with unqualified names.
    fn check_expressible(&self, wildcard: Wildcard, operation: &str, at: Node<'a>) -> Wildcard {
        let refused = &wildcard.namespaces[..];
        if wildcard.negated && !matches!(refused, [] | [NamespaceId::NONE] | [NamespaceId::NONE, _])
        {
            self.report.flaw(
                at,
                format!("XSD 1.0 cannot express the {operation} of these attribute wildcards"),
                "list the namespaces in place of `##other`",
            );
        }
        wildcard
    }
}

fn allows(wildcard: &Wildcard, namespace: &NamespaceId) -> bool {
    wildcard.namespaces.binary_search(namespace).is_ok() != wildcard.negated
}

fn merge(a: &Wildcard, b: &Wildcard, operation: fn(bool, bool) -> bool) -> Wildcard {
    let negated = operation(a.negated, b.negated);
    let mut namespaces = [&a.namespaces[..], &b.namespaces[..]].concat();
    namespaces.retain(|each| operation(allows(a, each), allows(b, each)) != negated);
    namespaces.sort_unstable();
    namespaces.dedup();
    Wildcard {
        negated,
        namespaces,
        process: a.process,
    }
}

/// Whether some namespace passes a test of what the two say about it.
fn exists(a: &Wildcard, b: &Wildcard, test: fn(bool, bool) -> bool) -> bool {
    let mut listed = a.namespaces.iter().chain(&b.namespaces);
    test(a.negated, b.negated) || listed.any(|each| test(allows(a, each), allows(b, each)))
}

/// Whether the second allows every namespace that the first does.
pub(in crate::schema) fn is_subset(narrow: &Wildcard, wide: &Wildcard) -> bool {
    !exists(narrow, wide, |narrow, wide| narrow && !wide)
}

/// Whether both allow some namespace.
pub(in crate::schema) fn overlap(a: &Wildcard, b: &Wildcard) -> bool {
    exists(a, b, |a, b| a && b)
}
