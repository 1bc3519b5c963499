//! Turns the checked model into what later stages see: the grammar, prefixes and notes.

use std::collections::BTreeMap;

use uom_xsd_xml::grammar::{NameId, NamespaceId};

use super::load::{Attr, Document, Node, Tag};
use super::model::{AttributeOrigin, Model};
use super::{Compiled, Note, SourceDocument};

pub(super) fn lower(mut model: Model<'_>) -> Compiled {
    choose_prefixes(&mut model);
    let document = |document: &Document| SourceDocument {
        path: document.path.clone(),
        text: document.text.to_string(),
        namespace: model.targets[document.id as usize],
        reach: document.reach,
    };
    let type_note = |node: Node<'_>| Note {
        name: naming_node(&model, node).and_then(|named| declared_name(&model, named)),
        ..note(node)
    };
    let group_note = |compositor: Node<'_>| match compositor.parent() {
        named if named.tag() == Tag::Group => Note {
            name: declared_name(&model, named),
            ..note(named)
        },
        _ => note(compositor),
    };

    let (mut attributes, mut value_docs) = (BTreeMap::new(), BTreeMap::new());
    for (id, facts) in (0..).map(uom_xsd_xml::grammar::TypeId).zip(&model.types) {
        if model.grammar.complex(id).is_some() {
            attributes.insert(id, facts.attributes.iter().map(attribute_note).collect());
        } else if let Some(docs) = facts
            .node
            .map(enumeration_docs)
            .filter(|docs| !docs.is_empty())
        {
            value_docs.insert(id, docs);
        }
    }
    Compiled {
        documents: model.set.documents.iter().map(document).collect(),
        files_read: model.set.files_read.clone(),
        elements: model
            .elements
            .iter()
            .map(|facts| note(facts.node))
            .collect(),
        types: (model.types.iter())
            .map(|facts| facts.node.map(type_note).unwrap_or_default())
            .collect(),
        groups: (model.groups.iter())
            .map(|facts| facts.node.map(group_note).unwrap_or_default())
            .collect(),
        attributes,
        value_docs,
        grammar: model.grammar,
    }
}

/// Gives each namespace the prefix that its own schemas use, or else one that another does.
fn choose_prefixes(model: &mut Model<'_>) {
    for own_only in [true, false] {
        for document in &model.set.documents {
            for (prefix, uri) in document.prefixes() {
                if (!own_only || uri == document.namespace)
                    && let Some(id) = model.find_namespace(uri)
                    && id != NamespaceId::NONE
                    && model.grammar[id].prefix.is_empty()
                {
                    model.grammar[id].prefix = prefix.to_owned();
                }
            }
        }
    }
}

fn note(node: Node<'_>) -> Note {
    Note {
        place: Some(node.into()),
        doc: documentation(node),
        name: None,
    }
}

fn attribute_note(origin: &AttributeOrigin<'_>) -> Note {
    let mut note = note(origin.node);
    if note.doc.is_empty() {
        note.doc = documentation(origin.declaration);
    }
    note
}

/// The node whose name an anonymous or redefined type goes by.
fn naming_node<'a>(model: &Model<'a>, definition: Node<'a>) -> Option<Node<'a>> {
    let id = model.id(definition) as usize;
    let mut node = definition;
    while !node.has(Attr::Name) && !node.is_global() {
        node = node.parent();
    }
    model.grammar.types[id].name.is_none().then_some(node)
}

fn declared_name(model: &Model<'_>, node: Node<'_>) -> Option<NameId> {
    model.find_name(model.declared_namespace(node), node.name())
}

/// The texts of a node's `xs:documentation`, as paragraphs.
fn documentation(node: Node<'_>) -> String {
    Vec::from_iter(node.documentation()).join("\n\n")
}

fn enumeration_docs(definition: Node<'_>) -> BTreeMap<String, String> {
    let step = definition.child(Tag::Restriction).unwrap_or(definition);
    step.children()
        .filter(|facet| facet.tag() == Tag::Enumeration)
        .map(|facet| (facet.get(Attr::Value).unwrap_or(""), documentation(facet)))
        .filter(|(_, doc)| !doc.is_empty())
        .map(|(value, doc)| (value.to_owned(), doc))
        .collect()
}
