//! The elements and types that an option names.

use uom_xsd_xml::grammar::{ElementId, Grammar, NameId, TypeId};
use uom_xsd_xml::value::nearest;

use super::query::{children, elements, name_of};
use crate::diagnostic::Diagnostic;

/// What a name, or `parent/name`, stands for.
#[derive(Default)]
pub struct Selected {
    pub elements: Vec<ElementId>,
    pub types: Vec<TypeId>,
}

pub fn select(grammar: &Grammar, selector: &str, option: &str) -> Result<Selected, Diagnostic> {
    let mut steps = selector.split('/');
    let first = steps.next().unwrap_or_default();
    let types = (0..grammar.types.len() as u32).map(TypeId);
    let mut selected = Selected {
        elements: elements(grammar)
            .filter(|&element| is_named(grammar, grammar[element].name, first))
            .collect(),
        types: types
            .filter(|&ty| (grammar[ty].name).is_some_and(|name| is_named(grammar, name, first)))
            .collect(),
    };
    for step in steps {
        let parents = selected.elements.iter().map(|&element| grammar[element].ty);
        let mut elements: Vec<_> = (parents.chain(selected.types))
            .flat_map(|parent| children(grammar, parent))
            .flat_map(|child| grammar.members(child))
            .filter(|&child| is_named(grammar, grammar[child].name, step))
            .collect();
        elements.sort_unstable();
        elements.dedup();
        selected = Selected {
            elements,
            types: Vec::new(),
        };
    }
    if selected.elements.is_empty() && selected.types.is_empty() {
        return Err(nothing_named(grammar, selector, option));
    }
    Ok(selected)
}

fn is_named(grammar: &Grammar, name: NameId, wanted: &str) -> bool {
    match wanted.split_once(':') {
        Some((prefix, local)) => {
            grammar.local(name) == local && grammar[grammar[name].namespace].prefix == prefix
        }
        None => grammar.local(name) == wanted,
    }
}

fn nothing_named(grammar: &Grammar, selector: &str, option: &str) -> Diagnostic {
    let last = selector.rsplit(['/', ':']).next().unwrap_or_default();
    let types = grammar.types.iter().filter_map(|ty| ty.name);
    let names = elements(grammar)
        .map(|element| name_of(grammar, element))
        .chain(types.map(|name| grammar.local(name)));
    let help = match nearest(last, names).filter(|&near| near != last) {
        Some(near) => format!("did you mean `{near}`?"),
        None => "write `name` or `parent/name`, as the schema spells them".to_owned(),
    };
    Diagnostic::error(format!(
        "{option} names `{selector}`, but the schema has no such element or type"
    ))
    .with_help(help)
}
