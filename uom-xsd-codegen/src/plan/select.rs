//! Finds the components that options name, and keeps only what the roots reach.

use uom_xsd_xml::bind::Source;
use uom_xsd_xml::grammar::{ElementId, Grammar, NameId, TypeId};

use super::{Field, Plan, Role};
use crate::config::Options;
use crate::schema::Compiled;
use crate::{Diagnostic, Error, ErrorKind};

pub(crate) fn bad_option(message: String, help: impl Into<String>) -> Error {
    Error::new(
        ErrorKind::Options,
        [Diagnostic::error(message).with_help(help)],
    )
}

/// Whether an option's `local`, `prefix:local` or `{namespace}local` means this name.
pub(crate) fn matches_name(grammar: &Grammar, name: NameId, written: &str) -> bool {
    let Some(qualifier) = written.strip_suffix(grammar.local(name)) else {
        return false;
    };
    let namespace = &grammar[grammar[name].namespace];
    qualifier.is_empty()
        || qualifier.strip_suffix(':') == Some(&namespace.prefix)
        || qualifier
            .strip_prefix('{')
            .and_then(|rest| rest.strip_suffix('}'))
            == Some(&namespace.uri)
}

pub(super) fn types_named(grammar: &Grammar, written: &str) -> Result<Vec<TypeId>, Error> {
    let named = (0..)
        .map(TypeId)
        .zip(&grammar.types)
        .filter_map(|(id, ty)| Some((id, ty.name?)));
    find(grammar, named.collect(), written, "type")
}

fn find<T>(
    grammar: &Grammar,
    named: Vec<(T, NameId)>,
    written: &str,
    what: &str,
) -> Result<Vec<T>, Error> {
    let mut known: Vec<&str> = named.iter().map(|&(_, name)| grammar.local(name)).collect();
    let found = named
        .into_iter()
        .filter(|&(_, name)| matches_name(grammar, name, written));
    let found: Vec<T> = found.map(|(id, _)| id).collect();
    if !found.is_empty() {
        return Ok(found);
    }
    let shared_start = |known: &str| {
        known
            .chars()
            .zip(written.chars())
            .take_while(|(a, b)| a.eq_ignore_ascii_case(b))
            .count()
    };
    known.sort_by_key(|known| (std::cmp::Reverse(shared_start(known)), known.len()));
    known.truncate(5);
    let help = if known.is_empty() {
        String::new()
    } else {
        format!("the nearest are `{}`", known.join("`, `"))
    };
    Err(bad_option(
        format!("the schema has no {what} called `{written}`"),
        help,
    ))
}

/// Marks the items that the roots reach. An abstract root stands for its substitutes.
pub(super) fn prune(plan: &mut Plan, schema: &Compiled, options: &Options) -> Result<(), Error> {
    let grammar = &schema.grammar;
    let mut roots: Vec<ElementId> = Vec::new();
    for written in &options.roots {
        let globals = (0..)
            .map(ElementId)
            .zip(&grammar.elements)
            .filter(|(_, element)| element.is_global);
        for root in find(
            grammar,
            globals.map(|(id, element)| (id, element.name)).collect(),
            written,
            "global element",
        )? {
            match grammar[root].is_abstract {
                true => roots.extend(grammar.members(root)),
                false => roots.push(root),
            }
        }
    }
    let is_root = |field: &Field| matches!(field.role, Role::Part(Source::Element(element)) if roots.contains(&element));
    plan.items[0]
        .fields
        .retain(|field| options.roots.is_empty() || is_root(field));
    plan.items[0].blank = 0;
    plan.items[0].kept = !plan.items[0].fields.is_empty();

    let mut pending: Vec<usize> = (0..plan.items.len())
        .filter(|&id| plan.items[id].kept)
        .collect();
    while let Some(id) = pending.pop() {
        for index in 0..plan.items[id].fields.len() {
            if let Some(held) = plan.items[id].fields[index].ty.item()
                && !std::mem::replace(&mut plan.items[held].kept, true)
            {
                pending.push(held);
            }
        }
    }
    Ok(())
}
