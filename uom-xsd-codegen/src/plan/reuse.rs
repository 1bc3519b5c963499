//! Uses the types of other bindings, where this schema set leaves them unchanged.
//!
//! An application schema may add members to a substitution group of a namespace that it imports.
//! The other bindings cannot hold those, so that enum, and each type that contains it, is made here.

use std::collections::BTreeMap;

use uom_xsd_xml::grammar::*;

use super::select::bad_option;
use super::{Item, ItemId, Key, Plan, Ty};
use crate::Error;
use crate::config::Options;
use crate::schema::{Compiled, Note};

pub(super) fn apply(plan: &mut Plan, schema: &Compiled, options: &Options) -> Result<(), Error> {
    let grammar = &schema.grammar;
    for (written, path) in &options.reuse {
        let is_meant =
            |namespace: &Namespace| namespace.uri == *written || namespace.prefix == *written;
        let Some(namespace) = grammar.namespaces.iter().position(is_meant) else {
            let message = format!("`reuse` names `{written}`, which the schema does not import");
            return Err(bad_option(
                message,
                "give the namespace's URI as its schema writes it",
            ));
        };
        let visible = imports(schema, namespace);
        let other = Plan::of_namespaces(schema, &Options::default(), &visible)?;
        for (id, twin) in twins(plan, &other) {
            let (item, twin) = (&mut plan.items[id], &other.items[twin]);
            let module = match twin.namespace.index() == namespace {
                true => String::new(),
                false => format!(
                    "::{}",
                    super::escaped(&other.modules[twin.namespace.index()])
                ),
            };
            if item.reused.is_none() {
                item.reused = Some(format!("{path}{module}::{}", twin.name));
                for (field, theirs) in item.fields.iter_mut().zip(&twin.fields) {
                    (field.name, field.boxed) = (theirs.name.clone(), theirs.boxed);
                }
            }
        }
    }
    Ok(())
}

/// A namespace, and those that its components refer to at any depth.
fn imports(schema: &Compiled, namespace: usize) -> Vec<bool> {
    let grammar = &schema.grammar;
    let home = |note: &Note| {
        Some(
            schema.documents[note.place?.document as usize]
                .namespace
                .index(),
        )
    };
    let of_type = |ty: TypeId| home(&schema.types[ty.index()]);
    let mut edges = Vec::new();
    for (element, note) in grammar.elements.iter().zip(&schema.elements) {
        edges.push((home(note), of_type(element.ty)));
    }
    for ty in (0..grammar.types.len() as u32).map(TypeId) {
        edges.push((of_type(ty), of_type(grammar[ty].base)));
        for attribute in grammar
            .complex(ty)
            .iter()
            .flat_map(|complex| &complex.attributes)
        {
            edges.push((of_type(ty), of_type(attribute.ty)));
        }
        for leaf in grammar.leaves(ty) {
            if let Term::Element(element) = leaf.term {
                edges.push((of_type(ty), home(&schema.elements[element.index()])));
            }
        }
    }
    let edges: Vec<(usize, usize)> = edges
        .into_iter()
        .filter_map(|(from, to)| from.zip(to))
        .filter(|(from, to)| from != to)
        .collect();
    let mut visible = vec![false; grammar.namespaces.len()];
    visible[namespace] = true;
    while let Some(&(_, to)) = edges
        .iter()
        .find(|&&(from, to)| visible[from] && !visible[to])
    {
        visible[to] = true;
    }
    visible
}

/// The items of the plan that the other plan has too, with the same layout all the way down.
fn twins(plan: &Plan, other: &Plan) -> BTreeMap<ItemId, ItemId> {
    let keys: BTreeMap<Key, ItemId> = other
        .items
        .iter()
        .enumerate()
        .map(|(id, item)| (item.key, id))
        .collect();
    let shareable = |item: &Item| item.kept && !matches!(item.key, Key::AnyRoot | Key::Root(_));
    let candidates = plan
        .items
        .iter()
        .enumerate()
        .filter(|(_, item)| shareable(item));
    let mut twins: BTreeMap<ItemId, ItemId> = candidates
        .filter_map(|(id, item)| Some((id, *keys.get(&item.key)?)))
        .collect();
    loop {
        let alike = |(&id, &twin): (&ItemId, &ItemId)| {
            let (ours, theirs) = (&plan.items[id].fields, &other.items[twin].fields);
            let same = ours.len() == theirs.len()
                && ours.iter().zip(theirs).all(|(ours, theirs)| {
                    ours.role == theirs.role
                        && ours.occurs == theirs.occurs
                        && same_type(&ours.ty, &theirs.ty, &twins)
                });
            same.then_some((id, twin))
        };
        let remaining: BTreeMap<ItemId, ItemId> = twins.iter().filter_map(alike).collect();
        if remaining.len() == twins.len() {
            return twins;
        }
        twins = remaining;
    }
}

fn same_type(ours: &Ty, theirs: &Ty, twins: &BTreeMap<ItemId, ItemId>) -> bool {
    match (ours, theirs) {
        (Ty::Item(ours), Ty::Item(theirs)) => twins.get(ours) == Some(theirs),
        (Ty::List(ours), Ty::List(theirs)) | (Ty::Nillable(ours), Ty::Nillable(theirs)) => {
            same_type(ours, theirs, twins)
        }
        _ => ours == theirs,
    }
}
