//! A type's particles, laid out for matching.

use crate::grammar::{Compositor, ElementId, Grammar, NameId, Particle, Process, Term, Wildcard};
use crate::validate::name::Known;

/// A leaf that a child's name fits, wherever it stands in the model.
#[derive(Clone, Copy, Debug)]
pub struct Candidate {
    pub leaf: u32,
    /// The declaration that the leaf gives the name; `None` for a wildcard.
    pub element: Option<ElementId>,
    pub process: Process,
}

/// One particle. Nodes are numbered depth first, so a node's descendants follow it.
#[derive(Debug)]
pub struct Node {
    pub parent: Option<u32>,
    /// One past its last descendant.
    pub end: u32,
    pub depth: u32,
    /// `None` for a leaf.
    pub compositor: Option<Compositor>,
    /// Its place among the leaves, if it is one.
    pub leaf: u32,
    /// Zero if the term can be empty, since empty rounds then make up the number.
    pub min: u32,
    pub max: u32,
    /// The depth of the highest ancestor that can begin with this node.
    pub opens_depth: u32,
    /// In a sequence, one past the last node that can follow without a required one in between.
    pub reach: u32,
    /// Whether its parent's round can end with it.
    pub can_close: bool,
    /// Its counter, if `?`, `*` and `+` cannot say how often it occurs, or it is in an `all`.
    pub counter: Option<u32>,
    /// The first counter that is free for its descendants.
    pub inner_counters: u32,
}

/// The content model of one type.
#[derive(Debug, Default)]
pub struct Model {
    pub(super) nodes: Vec<Node>,
    /// The node and the term of each leaf.
    leaves: Vec<(u32, Term)>,
    /// Sorted by name, then by leaf.
    by_name: Vec<(NameId, u32, ElementId)>,
    wildcards: Vec<(u32, Wildcard)>,
    /// The most counters that are in use at once.
    pub(super) width: usize,
}

impl Model {
    pub fn new(grammar: &Grammar, particle: &Particle) -> Self {
        let mut model = Self::default();
        model.flatten(grammar, particle);
        model.close_groups();
        model.link_children();
        model.by_name.sort_unstable();
        model
    }

    fn flatten(&mut self, grammar: &Grammar, root: &Particle) {
        let mut pending = vec![(root, None::<u32>)];
        while let Some((particle, parent)) = pending.pop() {
            let (id, leaf) = (self.nodes.len() as u32, self.leaves.len() as u32);
            let mut compositor = None;
            match &particle.term {
                Term::Group(group) => {
                    compositor = Some(grammar[*group].compositor);
                    let members = grammar[*group].particles.iter().rev();
                    pending.extend(members.map(|member| (member, Some(id))));
                }
                Term::Element(element) => {
                    let members = grammar.members(*element);
                    self.by_name
                        .extend(members.map(|member| (grammar[member].name, leaf, member)));
                }
                Term::Any(wildcard) => self.wildcards.push((leaf, wildcard.clone())),
            }
            if compositor.is_none() {
                self.leaves.push((id, particle.term.clone()));
            }
            let depth = parent.map_or(0, |parent| self.node(parent).depth + 1);
            self.nodes.push(Node {
                parent,
                end: id + 1,
                depth,
                compositor,
                leaf,
                min: particle.min,
                max: particle.max,
                opens_depth: depth,
                reach: 0,
                can_close: true,
                counter: None,
                inner_counters: 0,
            });
        }
    }

    /// Works out, from the leaves up, where each group ends and whether it can be empty.
    fn close_groups(&mut self) {
        for id in (0..self.nodes.len() as u32).rev() {
            let can_be_empty = {
                let mut optional = self.children(id).map(|child| self.node(child).min == 0);
                match self.node(id).compositor {
                    None => false,
                    Some(Compositor::Choice) => optional.any(|optional| optional),
                    Some(_) => optional.all(|optional| optional),
                }
            };
            let node = &mut self.nodes[id as usize];
            if can_be_empty {
                node.min = 0;
            }
            if let (Some(parent), end) = (node.parent, node.end) {
                let parent = &mut self.nodes[parent as usize];
                parent.end = parent.end.max(end);
            }
        }
    }

    /// Works out, from the root down, what can begin, follow and end what, and gives out counters.
    fn link_children(&mut self) {
        self.give_counter(0, 0);
        for id in 0..self.nodes.len() as u32 {
            let children: Vec<u32> = self.children(id).collect();
            let &Node {
                compositor,
                opens_depth,
                inner_counters,
                end,
                ..
            } = self.node(id);
            self.width = self.width.max(inner_counters as usize);
            let in_order = compositor == Some(Compositor::Sequence);
            let mut can_open = true;
            for (index, &child) in (0..).zip(&children) {
                let node = &mut self.nodes[child as usize];
                if can_open {
                    node.opens_depth = opens_depth;
                }
                can_open &= !in_order || node.min == 0;
                if compositor == Some(Compositor::All) {
                    node.counter = Some(inner_counters + index);
                    node.inner_counters = inner_counters + children.len() as u32;
                } else {
                    self.give_counter(child, inner_counters);
                }
            }
            let (mut reach, mut can_close) = (end, true);
            for &child in children.iter().rev().filter(|_| in_order) {
                let node = &mut self.nodes[child as usize];
                (node.reach, node.can_close) = (reach, can_close);
                if node.min > 0 {
                    (reach, can_close) = (node.end, false);
                }
            }
        }
    }

    fn give_counter(&mut self, id: u32, free: u32) {
        let node = &mut self.nodes[id as usize];
        let counted = node.min > 1 || !matches!(node.max, 1 | Particle::UNBOUNDED);
        node.counter = counted.then_some(free);
        node.inner_counters = free + u32::from(counted);
    }

    pub(super) fn node(&self, id: u32) -> &Node {
        &self.nodes[id as usize]
    }

    pub(super) fn children(&self, id: u32) -> impl Iterator<Item = u32> {
        let end = self.node(id).end;
        let inside = move |child: u32| (child < end).then_some(child);
        std::iter::successors(inside(id + 1), move |&child| inside(self.node(child).end))
    }

    /// The node itself, its parent, and so on up to the root.
    pub(super) fn ancestry(&self, id: u32) -> impl Iterator<Item = (u32, &Node)> {
        std::iter::successors(Some(id), |&id| self.node(id).parent).map(|id| (id, self.node(id)))
    }

    pub(super) fn leaf_node(&self, leaf: u32) -> u32 {
        self.leaves[leaf as usize].0
    }

    pub fn leaf_count(&self) -> u32 {
        self.leaves.len() as u32
    }

    pub fn term(&self, leaf: u32) -> &Term {
        &self.leaves[leaf as usize].1
    }

    /// Every leaf that a name fits: element particles first, then wildcards.
    pub fn candidates(&self, child: Known) -> impl Iterator<Item = Candidate> {
        let first = self
            .by_name
            .partition_point(|entry| Some(entry.0) < child.name);
        let elements = self.by_name[first..]
            .iter()
            .take_while(move |entry| Some(entry.0) == child.name)
            .map(|&(_, leaf, element)| Candidate {
                leaf,
                element: Some(element),
                process: Process::Strict,
            });
        let wildcards = self
            .wildcards
            .iter()
            .filter(move |(_, wildcard)| wildcard.allows(child.namespace))
            .map(|(leaf, wildcard)| Candidate {
                leaf: *leaf,
                element: None,
                process: wildcard.process,
            });
        elements.chain(wildcards)
    }

    /// The names of all children that the model declares.
    pub fn names(&self) -> impl Iterator<Item = NameId> {
        self.by_name.iter().map(|entry| entry.0)
    }

    /// How often a leaf must occur, whichever way the choices go.
    pub fn least(&self, leaf: u32) -> u32 {
        let factor = |(id, node): (u32, &Node)| match node.compositor {
            Some(Compositor::Choice) if self.children(id).nth(1).is_some() => 0,
            _ => node.min,
        };
        let factors = self.ancestry(self.leaf_node(leaf)).map(factor);
        factors.fold(1, u32::saturating_mul)
    }

    /// How often a leaf can occur at most.
    pub fn most(&self, leaf: u32) -> u32 {
        let factors = self
            .ancestry(self.leaf_node(leaf))
            .map(|(_, node)| node.max);
        factors.fold(1, u32::saturating_mul)
    }

    /// Whether a leaf marks each round of a repeated sequence, so that without it two would merge.
    pub fn marks_a_round(&self, leaf: u32) -> bool {
        let is_plural = |id: u32| self.children(id).nth(1).is_some();
        let mut around = self
            .ancestry(self.leaf_node(leaf))
            .skip_while(|&(id, node)| {
                node.compositor != Some(Compositor::Sequence) || !is_plural(id)
            });
        self.is_required_in_group(leaf) && around.any(|(_, node)| node.max > 1)
    }

    /// Whether a leaf may follow itself within one round of its group.
    pub fn repeats(&self, leaf: u32) -> bool {
        self.node(self.leaf_node(leaf)).max > 1
    }

    /// Whether the group that holds a leaf cannot do without it.
    pub fn is_required_in_group(&self, leaf: u32) -> bool {
        self.node(self.leaf_node(leaf)).min > 0
    }
}
