//! Finds the element that `#[xsd(element = "…")]` names.

use std::collections::BTreeSet;

use uom_xsd_xml::derived::case::Case;
use uom_xsd_xml::grammar::{ElementId, Grammar, NameId, Term};
use uom_xsd_xml::value::nearest;

use crate::plan::matches_name;

/// How many alternatives a message lists.
const MAX_LISTED: usize = 6;

/// A global name, a local one that is unambiguous, or a path of names with `/` between them.
pub fn find_element(grammar: &Grammar, path: &str, is_exact: bool) -> Result<ElementId, String> {
    let all = || (0..grammar.elements.len() as u32).map(ElementId);
    let steps = steps(path);
    let mut found: Vec<ElementId> = Vec::new();
    for (index, step) in steps.iter().enumerate() {
        let among: BTreeSet<ElementId> = match index {
            0 => all().collect(),
            _ => found
                .iter()
                .flat_map(|&parent| children(grammar, parent))
                .collect(),
        };
        found = named(grammar, &among, step, is_exact);
        if found.is_empty() {
            let owner = index
                .checked_sub(1)
                .map_or("the schema".to_owned(), |parent| {
                    format!("`{}`", steps[parent])
                });
            let names = among
                .iter()
                .map(|&element| grammar.local(grammar[element].name));
            let help = match nearest(step.rsplit([':', '}']).next().unwrap_or(step), names) {
                Some(name) if is_exact => format!("did you mean `{name}`?"),
                Some(name) => format!("did you mean `#[xsd(element = \"{name}\")]`?"),
                None => "give a global name, a local one or a path such as `a/b` in `#[xsd(element = \"…\")]`".to_owned(),
            };
            return Err(format!("{owner} has no element `{step}`: {help}"));
        }
    }
    if steps.len() == 1 && found.iter().any(|&element| grammar[element].is_global) {
        found.retain(|&element| grammar[element].is_global);
    }
    let kind = |element: ElementId| (grammar[element].name, grammar[element].ty);
    let mut kinds = BTreeSet::new();
    found.retain(|&element| kinds.insert(kind(element)));
    match found[..] {
        [only] if grammar[only].is_abstract => {
            let members = grammar
                .members(only)
                .map(|member| grammar.local(grammar[member].name).to_owned());
            Err(format!(
                "`{path}` is abstract, so no document holds it: name one that stands for it{}",
                listing(members)
            ))
        }
        [only] => Ok(only),
        _ => {
            let paths = found.iter().filter_map(|&element| {
                let own = qualified(grammar, grammar[element].name);
                if grammar[element].is_global {
                    return Some(own);
                }
                let parent = all()
                    .find(|&parent| children(grammar, parent).any(|child| child == element))?;
                Some(format!(
                    "{}/{own}",
                    qualified(grammar, grammar[parent].name)
                ))
            });
            Err(format!(
                "`{path}` means several elements: add a prefix or a parent{}",
                listing(paths)
            ))
        }
    }
}

/// A `/` within the braces of a namespace is no separator.
fn steps(path: &str) -> Vec<&str> {
    let mut in_braces = false;
    let is_separator = |c| {
        in_braces = c == '{' || (in_braces && c != '}');
        c == '/' && !in_braces
    };
    path.trim_start_matches('/').split(is_separator).collect()
}

fn named(
    grammar: &Grammar,
    among: &BTreeSet<ElementId>,
    step: &str,
    is_exact: bool,
) -> Vec<ElementId> {
    let those = |fits: &dyn Fn(NameId) -> bool| {
        among
            .iter()
            .copied()
            .filter(|&element| fits(grammar[element].name))
            .collect::<Vec<_>>()
    };
    let exact = those(&|name| matches_name(grammar, name, step));
    if is_exact || !exact.is_empty() {
        return exact;
    }
    let spellings = Case::ALL.map(|case| case.spell(step));
    those(&|name| {
        spellings
            .iter()
            .any(|spelling| spelling.eq_ignore_ascii_case(grammar.local(name)))
    })
}

fn children(grammar: &Grammar, parent: ElementId) -> impl Iterator<Item = ElementId> {
    let heads = grammar
        .leaves(grammar[parent].ty)
        .into_iter()
        .filter_map(|leaf| match leaf.term {
            Term::Element(head) => Some(head),
            _ => None,
        });
    heads.flat_map(|head| grammar.members(head))
}

fn qualified(grammar: &Grammar, name: NameId) -> String {
    match grammar[grammar[name].namespace].prefix.as_str() {
        "" => grammar.local(name).to_owned(),
        prefix => format!("{prefix}:{}", grammar.local(name)),
    }
}

fn listing(names: impl Iterator<Item = String>) -> String {
    let names: Vec<String> = names.take(MAX_LISTED).collect();
    if names.is_empty() {
        String::new()
    } else {
        format!(", such as `{}`", names.join("` or `"))
    }
}
