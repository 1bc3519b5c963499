//! Model groups and their particles.

use uom_xsd_xml::grammar::{Compositor, ElementId, GroupId, Particle, Term};

use super::resolve::Space;
use super::{Extent, Model};
use crate::schema::graph::dependencies_first;
use crate::schema::load::{Attr, Node, Tag};

/// A non-negative integer whose form has been checked, saturated.
pub(in crate::schema) fn count(text: &str) -> u64 {
    let digits = text.trim_ascii().trim_start_matches(['+', '-']);
    digits.parse().unwrap_or(u64::MAX)
}

/// `minOccurs` and `maxOccurs`, saturated below [`Particle::UNBOUNDED`].
pub(in crate::schema) fn occurrences(node: Node<'_>) -> (u32, u32) {
    let read = |attribute| match node.get(attribute) {
        None => 1,
        Some("unbounded") => Particle::UNBOUNDED,
        Some(text) => count(text).min(u64::from(Particle::UNBOUNDED - 1)) as u32,
    };
    (read(Attr::MinOccurs), read(Attr::MaxOccurs))
}

impl<'a> Model<'a> {
    pub(super) fn build_groups(&mut self) {
        for index in 0..self.groups.len() {
            for child in self.groups[index].node.into_iter().flat_map(Node::content) {
                if let Some(particle) = self.particle(child) {
                    if self.is_all(&particle) {
                        self.refuse_nested_all(child);
                    }
                    self.grammar.groups[index].particles.push(particle);
                    self.groups[index].particles.push(Some(child));
                }
            }
        }

        let order = dependencies_first(self.groups.len(), |index| {
            let particles = self.grammar.groups[index].particles.iter();
            let nested = particles.filter_map(|particle| match particle.term {
                Term::Group(group) => Some(group.index()),
                _ => None,
            });
            nested.collect()
        });
        for node in order
            .circular
            .iter()
            .filter_map(|&index| self.groups[index].node)
        {
            let group = node.enclosing_global();
            let help = "only an element can recur: wrap the reference in one";
            self.report
                .error(group, format!("{group} contains itself"), help);
        }
        for index in order.nodes {
            self.measure_group(index);
        }
    }

    /// Reads a particle; `None` if it never occurs, or refers to nothing.
    pub(super) fn particle(&mut self, node: Node<'a>) -> Option<Particle> {
        let term = match node.tag() {
            Tag::Any => Term::Any(self.wildcard(node)),
            Tag::Element if node.has(Attr::Name) => Term::Element(ElementId(self.id(node))),
            Tag::Element => {
                Term::Element(ElementId(self.resolve(Space::Element, node, Attr::Ref)?))
            }
            Tag::Group => Term::Group(GroupId(self.resolve(Space::Group, node, Attr::Ref)?)),
            _ => Term::Group(GroupId(self.id(node))),
        };
        let (min, max) = occurrences(node);
        (max > 0).then_some(Particle { min, max, term })
    }

    /// One occurrence of a new group that no schema spells out.
    pub(super) fn unwritten_group(
        &mut self,
        compositor: Compositor,
        members: Vec<(Particle, Option<Node<'a>>)>,
    ) -> Particle {
        let index = self.reserve_group(compositor, None);
        (
            self.grammar.groups[index].particles,
            self.groups[index].particles,
        ) = members.into_iter().unzip();
        self.measure_group(index);
        Particle {
            min: 1,
            max: 1,
            term: Term::Group(GroupId(index as u32)),
        }
    }

    /// Works out a group's facts from those of its members.
    fn measure_group(&mut self, index: usize) {
        let group = &self.grammar.groups[index];
        let mut particles = group.particles.iter();
        let extent = Extent::around(particles.clone().map(|particle| self.extent(particle)));
        let is_emptiable = match group.compositor {
            Compositor::Choice if particles.len() > 0 => {
                particles.any(|each| self.is_emptiable(each))
            }
            _ => particles.all(|each| self.is_emptiable(each)),
        };
        (self.groups[index].extent, self.groups[index].is_emptiable) = (extent, is_emptiable);
    }

    /// Whether a particle is within the limits and the budget for one walk; reports it if not.
    pub fn may_expand(&self, particle: &Particle, owner: Node<'a>) -> bool {
        let extent = self.extent(particle);
        self.is_within_limits(extent, owner, "particles")
            && self.spend(extent.size, owner).is_some()
    }

    fn extent(&self, particle: &Particle) -> Extent {
        match particle.term {
            Term::Group(group) => self.groups[group.index()].extent,
            _ => Extent::LEAF,
        }
    }

    /// Whether a particle can match no children at all.
    pub fn is_emptiable(&self, particle: &Particle) -> bool {
        particle.min == 0
            || matches!(particle.term, Term::Group(group) if self.groups[group.index()].is_emptiable)
    }

    pub(super) fn is_all(&self, particle: &Particle) -> bool {
        matches!(particle.term, Term::Group(group) if self.grammar[group].compositor == Compositor::All)
    }

    pub(super) fn refuse_nested_all(&self, at: Node<'a>) {
        self.report.error(
            at,
            "an `xs:all` group must be the whole content of a type in XSD 1.0, and occur once at most",
            "make it an `xs:sequence`, or an `xs:choice` that repeats",
        );
    }
}
