//! The component model of XSD 1.0: a grammar, and the facts that only the checks need.
//!
//! Every component first gets its place in the grammar's tables, so that any can refer to any
//! other. Each kind is then filled in, bases first. Nothing here recurses.

mod attributes;
mod budget;
mod builtins;
mod complex;
mod declare;
mod derivation;
mod elements;
mod facets;
mod identity;
mod literal;
mod names;
mod particles;
mod redefine;
mod resolve;
mod simple;
mod wildcard;
mod xpath;

use std::collections::HashMap;

use uom_xsd_xml::grammar::{AttributeUse, ElementId, Grammar, NameId, NamespaceId, TypeId};
use uom_xsd_xml::value::Checker;

use super::SchemaLimits;
use super::load::{Node, SchemaSet};
use super::report::Report;
pub(super) use attributes::{AttributeOrigin, AttributeSet};
use budget::Budget;
pub(super) use complex::derivation_step;
pub(super) use derivation::Methods;
use facets::FacetFacts;
pub(super) use particles::{count, occurrences};
use resolve::Space;
pub(super) use wildcard::{is_subset, overlap};

/// The components of a schema set. Each list of facts runs beside the grammar's table.
pub(super) struct Model<'a> {
    pub set: &'a SchemaSet,
    pub limits: SchemaLimits,
    pub report: &'a Report,
    pub grammar: Grammar,
    pub types: Vec<TypeFacts<'a>>,
    pub elements: Vec<ElementFacts<'a>>,
    pub groups: Vec<GroupFacts<'a>>,
    pub attribute_groups: Vec<(Node<'a>, AttributeSet<'a>)>,
    /// The declarations of the grammar's global attributes.
    pub attributes: Vec<Node<'a>>,
    /// Every `xs:attribute` in a type or group.
    pub attribute_uses: Vec<(Node<'a>, AttributeUse)>,
    pub constraints: Vec<Node<'a>>,
    pub redefinitions: Vec<redefine::Redefinition<'a>>,
    /// The target namespace of each document.
    pub targets: Vec<NamespaceId>,
    budget: Budget,
    /// The most namespaces that one wildcard lists.
    widest_wildcard: usize,
    /// For each node of each document, the position of its component in the table of its kind.
    ids: Vec<Vec<u32>>,
    namespace_ids: HashMap<&'a str, NamespaceId>,
    name_ids: HashMap<(NamespaceId, &'a str), NameId>,
    /// The global components. XSD's own types have no node, and are not listed.
    symbols: HashMap<(Space, NameId), Node<'a>>,
    values: Checker,
}

#[derive(Clone, Default)]
pub(super) struct TypeFacts<'a> {
    /// `xs:simpleType`, `xs:complexType`, or the `xs:restriction` of simple content.
    pub node: Option<Node<'a>>,
    /// The derivations that it forbids: `final`.
    pub forbids: Methods,
    /// One for each attribute of a complex type.
    pub attributes: Vec<AttributeOrigin<'a>>,
    /// Whether a fault has been reported that leaves it undefined.
    is_broken: bool,
    /// The steps of derivation from `anyType`.
    depth: usize,
    /// How far its list items and union members reach.
    extent: Extent,
    may_hold_names: bool,
    facets: FacetFacts,
}

pub(super) struct ElementFacts<'a> {
    pub node: Node<'a>,
    /// The head of its substitution group.
    pub head: Option<ElementId>,
    /// Its substitutes, with the abstract ones.
    pub group: Vec<ElementId>,
    /// What `block` forbids.
    pub blocks: Methods,
    /// What `final` forbids.
    pub forbids: Methods,
}

#[derive(Default)]
pub(super) struct GroupFacts<'a> {
    /// The compositor; `None` for a group that no schema spells out.
    pub node: Option<Node<'a>>,
    /// Where each of its particles is written.
    pub particles: Vec<Option<Node<'a>>>,
    /// Whether it matches no children at all.
    pub is_emptiable: bool,
    extent: Extent,
}

/// The size of something with all of its references written out.
#[derive(Clone, Copy, Default)]
struct Extent {
    depth: usize,
    size: usize,
}

impl Extent {
    const LEAF: Self = Self { depth: 0, size: 1 };

    fn around(parts: impl Iterator<Item = Self>) -> Self {
        parts.fold(Self { depth: 1, size: 1 }, |whole, part| Self {
            depth: whole.depth.max(part.depth + 1),
            size: whole.size.saturating_add(part.size),
        })
    }
}

/// Builds the model; `None` if an error was reported.
pub(super) fn build<'a>(
    set: &'a SchemaSet,
    limits: SchemaLimits,
    report: &'a Report,
) -> Option<Model<'a>> {
    let nodes = set.documents.iter().map(|document| document.tree.len());
    let mut model = Model {
        set,
        limits,
        report,
        grammar: Grammar::default(),
        types: Vec::new(),
        elements: Vec::new(),
        groups: Vec::new(),
        attribute_groups: Vec::new(),
        attributes: Vec::new(),
        attribute_uses: Vec::new(),
        constraints: Vec::new(),
        redefinitions: Vec::new(),
        targets: Vec::new(),
        budget: Budget::new(limits.work),
        widest_wildcard: 0,
        ids: nodes.map(|count| vec![0; count]).collect(),
        namespace_ids: HashMap::new(),
        name_ids: HashMap::new(),
        symbols: HashMap::new(),
        values: Checker::new(0),
    };
    model.name_namespaces();
    model.declare_builtins();
    model.declare()?;
    model.values = Checker::new(model.types.len());

    model.build_simple_types()?;
    model.build_global_attributes();
    model.build_attribute_groups()?;
    model.build_groups();
    model.build_complex_types()?;
    model.build_elements();
    model.build_constraints();
    report.go_on()?;
    model.build_substitution_groups()?;
    Some(model)
}

impl<'a> Model<'a> {
    /// The position of the node's component in the table of its kind.
    pub fn id(&self, node: Node<'_>) -> u32 {
        self.ids[node.document.id as usize][node.index]
    }

    /// The types that the schemas define, with their definitions.
    pub fn defined_types(&self) -> impl Iterator<Item = (TypeId, Node<'a>)> {
        let facts = (0..).map(TypeId).zip(&self.types);
        facts.filter_map(|(id, facts)| Some((id, facts.node?)))
    }

    /// Names a type in a message.
    pub fn describe(&self, ty: TypeId) -> String {
        match (self.types[ty.index()].node, self.grammar[ty].name) {
            (Some(node), _) => node.to_string(),
            (None, name) => format!("`xs:{}`", name.map_or("", |name| self.grammar.local(name))),
        }
    }
}
