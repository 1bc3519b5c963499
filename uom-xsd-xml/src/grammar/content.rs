//! Content models: particles, groups and wildcards.

use super::{ElementId, Grammar, GroupId, NamespaceId, TypeId};

/// What stands between an element's tags.
#[derive(Clone, Debug, PartialEq)]
pub enum Content {
    /// Nothing.
    Empty,
    /// A value of this simple type.
    Simple(TypeId),
    /// Child elements. An extension's particle is a sequence of its base's particle and its own.
    Elements {
        /// The content model; an empty sequence for mixed content without children.
        particle: Particle,
        /// Whether text may stand between the children.
        mixed: bool,
    },
}

/// A term and how often it occurs. One that may never occur is left out.
#[derive(Clone, Debug, PartialEq)]
pub struct Particle {
    /// `minOccurs`, saturated.
    pub min: u32,
    /// `maxOccurs`; [`Particle::UNBOUNDED`] for no limit.
    pub max: u32,
    /// What occurs.
    pub term: Term,
}

impl Particle {
    /// `maxOccurs="unbounded"`.
    pub const UNBOUNDED: u32 = u32::MAX;
}

/// What a particle matches.
#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    /// The element, or one of its substitutes.
    Element(ElementId),
    /// Any element of some namespaces.
    Any(Wildcard),
    /// A sequence, choice or `all`.
    Group(GroupId),
}

/// A model group.
#[derive(Clone, Debug, PartialEq)]
pub struct Group {
    /// How the particles combine.
    pub compositor: Compositor,
    /// Its members.
    pub particles: Vec<Particle>,
}

/// How the particles of a group combine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Compositor {
    /// Each, in order.
    Sequence,
    /// One.
    Choice,
    /// Each, in any order.
    All,
}

/// `xs:any` or `xs:anyAttribute`.
#[derive(Clone, Debug, PartialEq)]
pub struct Wildcard {
    /// Whether `namespaces` are those it refuses. `##any` refuses none; `##other` refuses the
    /// target namespace and no namespace.
    pub negated: bool,
    /// Sorted and distinct.
    pub namespaces: Vec<NamespaceId>,
    /// How far what it matches is validated.
    pub process: Process,
}

impl Wildcard {
    /// Whether it allows a namespace; `None` is one that the grammar does not know.
    pub fn allows(&self, namespace: Option<NamespaceId>) -> bool {
        namespace.is_some_and(|namespace| self.namespaces.contains(&namespace)) != self.negated
    }
}

/// `processContents`, from the weakest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Process {
    /// Not validated.
    Skip,
    /// Validated if it is declared.
    Lax,
    /// Must be declared.
    Strict,
}

impl Grammar {
    /// The element and wildcard particles of a type, depth first. A child's *leaf* is its
    /// particle's position in this list.
    pub fn leaves(&self, ty: TypeId) -> Vec<&Particle> {
        let mut leaves = Vec::new();
        let mut pending = match self.complex(ty).map(|complex| &complex.content) {
            Some(Content::Elements { particle, .. }) => vec![particle],
            _ => Vec::new(),
        };
        while let Some(particle) = pending.pop() {
            match particle.term {
                Term::Group(group) => pending.extend(self[group].particles.iter().rev()),
                _ => leaves.push(particle),
            }
        }
        leaves
    }
}
