//! Shows names, and finds the one that a document probably meant.

use crate::error::quoted;
use crate::grammar::{Grammar, NameId, Wildcard};
use crate::value::nearest;

/// A namespace URI and a local name, as a document has them.
pub type Found<'a> = (&'a str, &'a str);

/// How many names a message lists.
const MAX_LISTED: usize = 12;

pub fn with_namespace((uri, local): Found<'_>) -> String {
    format!("{} in {}", quoted(local), namespace(uri))
}

fn namespace(uri: &str) -> String {
    match uri {
        "" => "no namespace".to_owned(),
        uri => format!("the namespace {}", quoted(uri)),
    }
}

pub fn wildcard(grammar: &Grammar, wildcard: &Wildcard) -> String {
    let listed = wildcard.namespaces.iter().map(|&id| &grammar[id].uri);
    match (wildcard.negated, wildcard.namespaces.is_empty()) {
        (true, true) => "any element".to_owned(),
        (true, false) => "an element of another namespace".to_owned(),
        (false, _) => format!("an element in {}", one_of(listed.map(|uri| namespace(uri)))),
    }
}

/// `a`, `a or b`, `a, b or c`; a long list ends with the number left out.
pub fn one_of(items: impl IntoIterator<Item = String>) -> String {
    let mut seen = std::collections::BTreeSet::new();
    let mut items: Vec<_> = items
        .into_iter()
        .filter(|item| seen.insert(item.clone()))
        .collect();
    if items.len() > MAX_LISTED {
        let rest = items.split_off(MAX_LISTED - 1).len();
        items.push(format!("one of {rest} others"));
    }
    match items.pop() {
        None => "nothing".to_owned(),
        Some(last) if items.is_empty() => last,
        Some(last) => format!("{} or {last}", items.join(", ")),
    }
}

/// Why a name is none of the `known` ones, if its namespace or a slip of spelling explains it.
pub fn likely_cause(
    grammar: &Grammar,
    (uri, local): Found<'_>,
    known: impl IntoIterator<Item = NameId>,
) -> Option<String> {
    let known: Vec<_> = known.into_iter().collect();
    let namesakes = known.iter().filter(|&&name| grammar.local(name) == local);
    let other_uris = namesakes
        .map(|&name| grammar.namespace(name))
        .filter(|&other| other != uri);
    if let Some(wanted) = other_uris.max_by_key(|other| is_other_version(uri, other)) {
        return Some(wrong_namespace(uri, wanted, local));
    }
    let mut uris = known.iter().map(|&name| grammar.namespace(name));
    if !uris.clone().any(|known| known == uri)
        && let Some(wanted) = uris.find(|known| is_other_version(uri, known))
    {
        return Some(wrong_namespace(uri, wanted, local));
    }
    let nearest = nearest(local, known.iter().map(|&name| grammar.local(name)))?;
    Some(format!("did you mean `{nearest}`?"))
}

fn wrong_namespace(found: &str, wanted: &str, local: &str) -> String {
    let (has, wants) = (namespace(found), namespace(wanted));
    if found
        .trim_end_matches('/')
        .eq_ignore_ascii_case(wanted.trim_end_matches('/'))
    {
        format!("the document has {has}, but the schema spells it `{wanted}`")
    } else if is_other_version(found, wanted) {
        format!(
            "the document has {has}, which is of another version than the schema's `{wanted}`: \
             use the schema of the document's version"
        )
    } else {
        format!(
            "the schema has {} in {wants}, but the document has it in {has}",
            quoted(local)
        )
    }
}

/// Whether two namespace URIs differ only in what looks like a version.
fn is_other_version(a: &str, b: &str) -> bool {
    let words = |uri: &str| -> Vec<String> {
        let parts = uri.split(['/', ':', '#']);
        let is_version = |part: &str| {
            part.trim_start_matches(['v', 'V'])
                .starts_with(|c: char| c.is_ascii_digit())
        };
        let stem = |part: &str| {
            let bare = part.trim_end_matches(|c: char| c.is_ascii_digit() || ".-_".contains(c));
            let bare = if bare == part {
                bare
            } else {
                bare.trim_end_matches('v')
            };
            bare.to_ascii_lowercase()
        };
        parts
            .filter(|part| !part.is_empty() && !is_version(part))
            .map(stem)
            .collect()
    };
    let (a, b) = (words(a), words(b));
    // A standard that has changed hands keeps the name of its first host at the end.
    let has_moved = |old: &[String], new: &[String]| {
        let host = old.get(1).zip(new.last());
        host.is_some_and(|(host, name)| name.len() > 3 && host.split('.').any(|part| part == name))
    };
    a.len() > 1 && (a == b || (a.get(1) != b.get(1) && (has_moved(&a, &b) || has_moved(&b, &a))))
}
