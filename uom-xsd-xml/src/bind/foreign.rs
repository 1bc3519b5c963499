//! Elements whose `xsi:type` is not the type of their struct or value.

use super::binder::Binder;
use super::fillers::fill_owned;
use super::{Derived, Members, Node, Owned, Shape, ShapeId};
use crate::error::{Error, ErrorKind, quoted};
use crate::grammar::{Grammar, Particle, Term, TypeId, UnitRole};
use crate::tree::{AnyElement, Attribute};
use crate::value::QName;

/// An element whose `xsi:type` is not the type of its struct, and what does not fit that struct.
pub(super) struct Foreign {
    pub name: Option<QName>,
    pub attributes: Vec<Attribute>,
    pub children: Vec<AnyElement>,
    /// The leaves of the struct's type.
    leaves: Vec<Particle>,
    /// Whether the actual type only extends that type, and so starts with the same leaves.
    shares_leaves: bool,
    /// The leaf of the latest child, among `leaves`.
    pub leaf: Option<u32>,
    /// The latest leaf that took a child, and how many it has taken in a row.
    latest: (usize, u32),
}

impl Foreign {
    pub fn new(grammar: &Grammar, ty: TypeId, actual: TypeId, name: Option<QName>) -> Self {
        Self {
            name,
            attributes: Vec::new(),
            children: Vec::new(),
            leaves: grammar.leaves(ty).into_iter().cloned().collect(),
            shares_leaves: grammar
                .ancestry(actual)
                .take_while(|&step| step != ty)
                .all(|step| grammar[step].extends),
            leaf: None,
            latest: (0, 0),
        }
    }
}

impl Binder<'_> {
    pub(super) fn xsi_type(&self) -> Option<QName> {
        let (matched, grammar) = (self.validator().element(), self.bound.grammar());
        let name = grammar[matched.ty.filter(|_| matched.xsi_type)?].name?;
        Some(QName::new(grammar.namespace(name), grammar.local(name)))
    }

    #[cold]
    pub(super) fn refuse_added_attributes(&mut self, shape: ShapeId) {
        let (validator, grammar) = (self.validator(), self.bound.grammar());
        let matched = validator.element();
        let rule = matched
            .ty
            .and_then(|ty| grammar.complex(ty))
            .map(|complex| &complex.units);
        let kept = rule.filter(|rule| {
            self.bound[shape] == Shape::Measure && matches!(rule.role, UnitRole::Measure(_))
        });
        let kept = kept.and_then(|rule| rule.attribute);
        let mut attributes =
            (0..validator.attribute_count()).map(|index| validator.attribute(index));
        if let Some(added) = attributes
            .find(|attribute| !attribute.defaulted && (kept.is_none() || attribute.slot != kept))
        {
            let declared = matched
                .declaration
                .and_then(|element| grammar[grammar[element].ty].name);
            self.fail(lost_to_xsi_type(
                &format!("attribute `{}`", added.local),
                declared.map(|name| grammar.local(name)),
            ));
        }
    }

    #[cold]
    pub(super) fn keep_derived(
        &mut self,
        foreign: Foreign,
        ty: TypeId,
        members: &Members,
        nodes: &mut [&mut dyn Node],
    ) {
        let Foreign {
            name,
            attributes,
            children,
            ..
        } = foreign;
        let added = attributes
            .iter()
            .map(Attribute::name)
            .chain(children.iter().map(AnyElement::name))
            .next();
        match (members.derived.zip(name), added) {
            (Some((index, name)), _) => {
                self.note(fill_owned(
                    nodes[index],
                    Owned::Derived(Derived::new(name, attributes, children)),
                ));
            }
            (None, Some(added)) => {
                let grammar = self.bound.grammar();
                let declared = grammar[ty].name.map(|name| grammar.local(name));
                self.fail(lost_to_xsi_type(&quoted(added.local()), declared));
            }
            (None, _) => {}
        }
    }

    /// A restriction has particles of its own, so its children are placed by name.
    #[cold]
    pub(super) fn find_foreign_leaf(&mut self) {
        let (validator, schema) = (self.reader.validator(), &self.bound.schema);
        let Some(foreign) = &mut self.foreign else {
            return;
        };
        if foreign.shares_leaves {
            foreign.leaf = validator
                .element()
                .leaf
                .filter(|&leaf| (leaf as usize) < foreign.leaves.len());
            return;
        }
        let ((uri, local), grammar) = (validator.name(), schema.grammar());
        let name = schema.find_name(uri, local);
        let fits = |&leaf: &usize| match &foreign.leaves[leaf].term {
            Term::Element(element) => grammar
                .members(*element)
                .any(|member| Some(grammar[member].name) == name),
            Term::Any(wildcard) => wildcard.allows(schema.find_namespace(uri)),
            Term::Group(_) => false,
        };
        let (latest, taken) = foreign.latest;
        let first = latest
            + usize::from(
                foreign
                    .leaves
                    .get(latest)
                    .is_some_and(|leaf| taken >= leaf.max),
            );
        let candidates = (first..foreign.leaves.len()).chain(0..first).filter(fits);
        // An optional wildcard must not take the child that a later leaf is waiting for.
        let gives_way = |&leaf: &usize| {
            let particle = &foreign.leaves[leaf];
            matches!(particle.term, Term::Any(_))
                && particle.min <= if leaf == latest { taken } else { 0 }
        };
        // What follows an added child is added too, or writing would change the order.
        let found = candidates
            .min_by_key(|leaf| (*leaf < first, gives_way(leaf)))
            .filter(|_| foreign.children.is_empty());
        if let Some(leaf) = found {
            foreign.latest = (
                leaf,
                if leaf == latest {
                    taken.saturating_add(1)
                } else {
                    1
                },
            );
        }
        foreign.leaf = found.map(|leaf| leaf as u32);
    }
}

fn lost_to_xsi_type(what: &str, declared: Option<&str>) -> Error {
    let message =
        format!("`xsi:type` adds {what}, for which the Rust type of this element has no place");
    let help = format!(
        "generate the bindings with the option `polymorphic = \"{}\"`",
        declared.unwrap_or("TYPE")
    );
    Error::new(ErrorKind::Unrepresentable, message).with_help(help)
}
