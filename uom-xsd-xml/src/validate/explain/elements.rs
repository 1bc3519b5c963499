//! Errors about which elements stand where.

use super::names::{self, Found};
use super::{invalid, or_lenient};
use crate::error::{Error, quoted};
use crate::grammar::{ElementId, Grammar, Literal, NameId, Term, TypeId};
use crate::validate::Schema;
use crate::validate::content::{Model, Progress};
use crate::validate::name::Known;

/// Why a child does not fit, and what became of it.
#[derive(Clone, Copy, PartialEq)]
pub enum Misfit {
    /// The parent's type has no such child.
    Undeclared,
    /// The same, in lenient mode.
    Skipped,
    /// It belongs elsewhere among its siblings, or one before it is missing.
    OutOfOrder,
    /// The same, in lenient mode.
    Accepted,
    /// There is no room for it in any order.
    Surplus,
}

/// `progress` is `None` once the children have lost their order.
pub fn misplaced(
    schema: &Schema,
    found: Found<'_>,
    child: Known,
    model: &Model,
    progress: Option<&Progress>,
    misfit: Misfit,
) -> Error {
    let (grammar, element) = (schema.grammar(), quoted(found.1));
    let leaf = model
        .candidates(child)
        .next()
        .map(|candidate| candidate.leaf);
    let next = progress
        .map(|progress| progress.expected(model))
        .unwrap_or_default();
    let error = match (misfit, leaf) {
        (Misfit::Surplus, Some(leaf)) => {
            let was_last = progress.and_then(|progress| progress.last_leaf(model)) == Some(leaf);
            match model.most(leaf) {
                1 if was_last => invalid(format!("the element {element} may occur only once here")),
                most if was_last && most < u32::MAX => invalid(format!(
                    "the element {element} may occur at most {most} times here"
                )),
                _ => invalid(format!(
                    "there is no room for the element {element} beside those before it"
                )),
            }
        }
        (Misfit::OutOfOrder | Misfit::Accepted, Some(leaf)) => {
            let passed = next
                .iter()
                .rfind(|&&next| next < leaf && model.is_required_in_group(next));
            let passed =
                passed.filter(|&&next| Some(next) > progress.and_then(|p| p.last_leaf(model)));
            let error = match passed {
                Some(&passed) if model.least(passed) > 0 => {
                    let passed = names::one_of(describe(grammar, model, &[passed], false));
                    invalid(format!("{passed} is missing before the element {element}"))
                }
                _ => invalid(format!(
                    "the element {element} is not expected at this place"
                )),
            };
            match misfit {
                Misfit::OutOfOrder => {
                    or_lenient(error, "accepts children that are only out of order")
                }
                _ => error,
            }
        }
        _ => {
            let global = child.name.and_then(|name| schema.global_element(name));
            let cause = match global.filter(|&global| grammar[global].is_abstract) {
                Some(_) => Some(format!(
                    "{element} is abstract: write an element that stands for it"
                )),
                None => names::likely_cause(grammar, found, model.names()),
            };
            // Skipping an element that is only misnamed would lose its data.
            let is_foreign = cause.is_none();
            let error =
                invalid(format!("the element {element} is not allowed here")).with_help(cause);
            match misfit {
                Misfit::Undeclared if is_foreign => or_lenient(error, "skips undeclared elements"),
                _ => error,
            }
        }
    };
    let error = error.with_found(names::with_namespace(found));
    match progress {
        Some(progress) => {
            let end = progress
                .is_complete(model)
                .then(|| "the parent's end tag".to_owned());
            let children = describe(grammar, model, &next, true);
            error.with_expected(names::one_of(children.into_iter().chain(end)))
        }
        None => error,
    }
}

/// `leaves` are those that could come next.
pub fn incomplete(grammar: &Grammar, parent: &str, model: &Model, leaves: &[u32]) -> Error {
    let required = leaves.iter().rfind(|&&leaf| model.least(leaf) > 0);
    let message = match required {
        Some(&leaf) => {
            let child = names::one_of(describe(grammar, model, &[leaf], false));
            format!("the element {} lacks {child}", quoted(parent))
        }
        None => format!("the element {} lacks a child", quoted(parent)),
    };
    invalid(message)
        .with_found("its end tag")
        .with_expected(names::one_of(describe(grammar, model, leaves, true)))
}

/// The names of some leaves, or of all the elements that may stand for them.
fn describe(grammar: &Grammar, model: &Model, leaves: &[u32], members: bool) -> Vec<String> {
    let name = |element: ElementId| quoted(grammar.local(grammar[element].name));
    let mut words = Vec::new();
    for &leaf in leaves {
        match model.term(leaf) {
            Term::Element(element) if members && grammar.members(*element).next().is_some() => {
                words.extend(grammar.members(*element).map(name));
            }
            Term::Element(element) if grammar[*element].is_abstract => {
                words.push(format!("an element that stands for {}", name(*element)));
            }
            Term::Element(element) => words.push(name(*element)),
            Term::Any(wildcard) => words.push(names::wildcard(grammar, wildcard)),
            Term::Group(_) => {}
        }
    }
    words
}

fn global_names(grammar: &Grammar) -> impl Iterator<Item = NameId> {
    let globals = grammar
        .elements
        .iter()
        .filter(|e| e.is_global && !e.is_abstract);
    globals.map(|element| element.name)
}

/// With no `roots`, every global element is one.
pub fn wrong_root(grammar: &Grammar, found: Found<'_>, roots: &[ElementId]) -> Error {
    let (message, known): (_, Vec<_>) = match roots {
        [] => (
            "is not declared in the schema",
            global_names(grammar).collect(),
        ),
        _ => (
            "is not the one that is being read",
            roots.iter().map(|&root| grammar[root].name).collect(),
        ),
    };
    let expected = match known[..] {
        [only] => names::with_namespace((grammar.namespace(only), grammar.local(only))),
        _ => names::one_of(known.iter().map(|&name| quoted(grammar.local(name)))),
    };
    // Where the schema declares this root, the document is right and the Rust type is wrong.
    let is_declared =
        global_names(grammar).any(|name| (grammar.namespace(name), grammar.local(name)) == found);
    let help = match is_declared {
        true => Some(format!(
            "read it as the type of {} or as `AnyRoot` (with the `root` option, name it there too), or take the elements within it with `records`",
            quoted(found.1)
        )),
        false => names::likely_cause(grammar, found, known),
    };
    invalid(format!("the root element {} {message}", quoted(found.1)))
        .with_found(names::with_namespace(found))
        .with_expected(expected)
        .with_help(help)
}

/// An element that a strict wildcard took.
pub fn undeclared(grammar: &Grammar, found: Found<'_>, mention_lenient: bool) -> Error {
    let cause = names::likely_cause(grammar, found, global_names(grammar));
    let error = invalid(format!("the element {} is not declared", quoted(found.1)))
        .with_found(names::with_namespace(found))
        .with_expected("an element that one of the schemas declares")
        .with_help(cause.unwrap_or_else(|| "add the schema that declares it".to_owned()));
    match mention_lenient {
        true => or_lenient(error, "skips undeclared elements"),
        false => error,
    }
}

pub fn is_abstract(
    grammar: &Grammar,
    local: &str,
    element: Option<ElementId>,
    ty: TypeId,
) -> Error {
    let name = |name| quoted(grammar.local(name));
    if let Some(element) = element.filter(|&element| grammar[element].is_abstract) {
        let members = grammar
            .members(element)
            .map(|member| name(grammar[member].name));
        return invalid(format!("the element {} is abstract", quoted(local)))
            .with_found(quoted(local))
            .with_expected(names::one_of(members));
    }
    let concrete = (0..grammar.types.len() as u32)
        .map(TypeId)
        .filter(|&other| {
            grammar
                .complex(other)
                .is_some_and(|complex| !complex.is_abstract)
                && grammar.ancestry(other).any(|base| base == ty)
        });
    let types = names::one_of(concrete.filter_map(|ty| grammar[ty].name).map(name));
    invalid(format!(
        "the type of the element {} is abstract",
        quoted(local)
    ))
    .with_expected(format!("an `xsi:type` that names {types}"))
}

pub fn unknown_type(grammar: &Grammar, found: Found<'_>) -> Error {
    let known = grammar.types.iter().filter_map(|ty| ty.name);
    invalid(format!(
        "`xsi:type` names {}, which the schema does not define",
        quoted(found.1)
    ))
    .with_found(names::with_namespace(found))
    .with_expected("a type of the schema")
    .with_help(names::likely_cause(grammar, found, known))
}

pub fn wrong_type(grammar: &Grammar, text: &str, declared: TypeId, is_blocked: bool) -> Error {
    let declared = match grammar[declared].name {
        Some(name) => quoted(grammar.local(name)),
        None => "the element's own type".to_owned(),
    };
    let why = match is_blocked {
        true => format!("whose derivation from {declared} the schema blocks"),
        false => format!("which does not derive from {declared}"),
    };
    invalid(format!("`xsi:type` names {}, {why}", quoted(text)))
        .with_found(quoted(text))
        .with_expected(format!("{declared}, or a type that may stand for it"))
}

pub fn child_of_leaf(local: &str, is_nil: bool) -> Error {
    let error = invalid(format!("the element {} is not allowed here", quoted(local)));
    let error = error.with_found(quoted(local));
    match is_nil {
        true => error.with_expected("nothing, since its parent has `xsi:nil=\"true\"`"),
        false => error.with_expected("no child elements"),
    }
}

pub fn child_in_fixed(local: &str, fixed: &Literal) -> Error {
    child_of_leaf(local, false).with_expected(format!("the fixed text {}", quoted(&fixed.text)))
}
