//! How far the children read so far have come through a content model.
//!
//! A *reading* is the leaf that matched last, and for each counted particle around it the range of
//! further rounds that it may take. Nested counts and models that break Unique Particle
//! Attribution allow several readings at once. Readings that differ in one range are merged, which
//! loses nothing and keeps them few.

use super::model::{Candidate, Model, Node};
use crate::grammar::{Compositor, Particle};
use crate::validate::name::Known;

/// How many more rounds a particle may take.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct Rounds {
    min: u32,
    max: u32,
}

impl Rounds {
    fn of(node: &Node) -> Self {
        Self {
            min: node.min,
            max: node.max,
        }
    }

    fn take_one(&mut self) {
        self.min = self.min.saturating_sub(1);
        if self.max != Particle::UNBOUNDED {
            self.max = self.max.saturating_sub(1);
        }
    }

    fn contains(self, other: Self) -> bool {
        self.min <= other.min && other.max <= self.max
    }

    fn touches(self, other: Self) -> bool {
        self.min <= other.max.saturating_add(1) && other.min <= self.max.saturating_add(1)
    }
}

/// Every reading of the children so far. It has none before the first child.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Progress {
    /// The node of each reading's leaf.
    nodes: Vec<u32>,
    /// The model's width of counters for each reading.
    counters: Vec<Rounds>,
}

impl Progress {
    /// The most readings that are followed at once. A step that passes it is cut short.
    pub const MAX_READINGS: usize = 1024;

    /// The number of readings.
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// Whether it is likely to come up again, rather than being one step of a long count.
    pub fn is_worth_keeping(&self) -> bool {
        const SMALL: u32 = 32;
        let small = |rounds: &Rounds| {
            rounds.min <= SMALL && (rounds.max <= SMALL || rounds.max == Particle::UNBOUNDED)
        };
        self.nodes.len() <= 8 && self.counters.len() <= 64 && self.counters.iter().all(small)
    }

    /// Puts the readings after one more child into `next`, and gives the first leaf that takes it.
    pub fn step(&self, model: &Model, child: Known, next: &mut Self) -> Option<Candidate> {
        next.clear();
        let mut chosen = None;
        for candidate in model.candidates(child) {
            self.reach(model, model.leaf_node(candidate.leaf), next);
            if next.len() > 0 {
                chosen.get_or_insert(candidate);
            }
            if next.len() > Self::MAX_READINGS {
                break;
            }
        }
        chosen
    }

    /// The leaves that could take the next child.
    pub fn expected(&self, model: &Model) -> Vec<u32> {
        let mut next = Self::default();
        let can_follow = |&leaf: &u32| {
            next.clear();
            self.reach(model, model.leaf_node(leaf), &mut next);
            next.len() > 0
        };
        (0..model.leaf_count()).filter(can_follow).collect()
    }

    /// The leaf that took the last child.
    pub fn last_leaf(&self, model: &Model) -> Option<u32> {
        self.nodes.first().map(|&node| model.node(node).leaf)
    }

    /// Whether the element may end here.
    pub fn is_complete(&self, model: &Model) -> bool {
        let can_end = |(leaf, counters): (u32, &[Rounds])| {
            model.ancestry(leaf).all(|(id, node)| {
                round_is_done(model, id, counters) && can_leave(model, node, counters)
            })
        };
        match self.len() {
            0 => model.node(0).min == 0,
            _ => self.readings(model).any(can_end),
        }
    }

    fn clear(&mut self) {
        self.nodes.clear();
        self.counters.clear();
    }

    fn readings(&self, model: &Model) -> impl Iterator<Item = (u32, &[Rounds])> {
        let width = model.width;
        let nodes = self.nodes.iter().enumerate();
        nodes.map(move |(index, &node)| (node, &self.counters[index * width..][..width]))
    }

    /// Adds to `next` every reading in which `target` takes the next child.
    fn reach(&self, model: &Model, target: u32, next: &mut Self) {
        let opens_depth = model.node(target).opens_depth;
        if self.len() == 0 && opens_depth == 0 {
            next.add(model, &[], Entry::Fresh(0), target);
        }
        let ancestor_at = |depth| {
            let mut ancestry = model.ancestry(target);
            ancestry
                .find(|(_, node)| node.depth == depth)
                .map_or(target, |(id, _)| id)
        };
        let others = next.len();
        for (leaf, counters) in self.readings(model) {
            if model.width == 0 && next.len() > others {
                return;
            }
            let has_rounds = |node: &Node| match node.counter {
                Some(counter) => counters[counter as usize].max > 0,
                None => node.max > 1,
            };
            for (id, node) in model.ancestry(leaf) {
                if !round_is_done(model, id, counters) {
                    break;
                }
                let opens = opens_depth <= node.depth;
                if let Some((all, parent)) = enclosing_all(model, node) {
                    if opens && (all + 1..parent.end).contains(&target) {
                        let member = ancestor_at(node.depth);
                        if has_rounds(model.node(member)) {
                            next.add(model, counters, Entry::Again(member), target);
                        }
                    }
                    continue;
                }
                if opens && (id..node.end).contains(&target) && has_rounds(node) {
                    next.add(model, counters, Entry::Again(id), target);
                }
                let owes = node.counter.is_some_and(|at| counters[at as usize].min > 0);
                if !owes && opens && (node.end..node.reach).contains(&target) {
                    next.add(
                        model,
                        counters,
                        Entry::Fresh(ancestor_at(node.depth)),
                        target,
                    );
                }
                if !can_leave(model, node, counters) {
                    break;
                }
            }
        }
    }

    /// Adds the reading that goes from `entry` down to `target`.
    fn add(&mut self, model: &Model, from: &[Rounds], entry: Entry, target: u32) {
        let (Entry::Fresh(top) | Entry::Again(top)) = entry;
        let top_node = model.node(top);
        let kept = match entry {
            Entry::Fresh(_) => top_node.counter.unwrap_or(top_node.inner_counters),
            Entry::Again(_) => top_node.inner_counters,
        };
        let start = self.counters.len();
        self.nodes.push(target);
        self.counters.extend_from_slice(&from[..kept as usize]);
        self.counters.resize(start + model.width, Rounds::default());
        let counters = &mut self.counters[start..];
        let path = || model.ancestry(target).take_while(|(id, _)| *id >= top);
        for (id, node) in path().filter(|_| model.width > 0) {
            if let Some(counter) = node.counter.filter(|&counter| counter >= kept) {
                counters[counter as usize] = Rounds::of(node);
            }
            if node.compositor == Some(Compositor::All) {
                let members = model
                    .children(id)
                    .map(|member| Rounds::of(model.node(member)));
                let slots = counters[node.inner_counters as usize..].iter_mut();
                slots.zip(members).for_each(|(slot, rounds)| *slot = rounds);
            }
        }
        for counter in path().filter_map(|(_, node)| node.counter) {
            counters[counter as usize].take_one();
        }
        self.merge_last(model.width);
    }

    /// Folds the newest reading together with each older one that it can be.
    fn merge_last(&mut self, width: usize) {
        // The readings of one leaf lie together.
        let mut rest = self.nodes.iter();
        let first = rest
            .rposition(|node| Some(node) != self.nodes.last())
            .map_or(0, |at| at + 1);
        let mut index = first;
        while index + 1 < self.nodes.len() {
            let last = self.nodes.len() - 1;
            let (older, newest) = self.counters.split_at_mut(last * width);
            let older = &older[index * width..][..width];
            if absorb(newest, older) {
                self.nodes.remove(index);
                self.counters.drain(index * width..(index + 1) * width);
                index = first;
            } else {
                index += 1;
            }
        }
    }
}

/// The particle whose new round a child begins.
#[derive(Clone, Copy)]
enum Entry {
    /// Its first round.
    Fresh(u32),
    /// One more round.
    Again(u32),
}

/// Widens `into` to stand for `other` too, if their union is exactly one reading.
fn absorb(into: &mut [Rounds], other: &[Rounds]) -> bool {
    let pairs = || into.iter().zip(other);
    let mut different = pairs().filter(|(a, b)| a != b);
    let mergeable = match (different.next(), different.next()) {
        (None, _) => true,
        (Some((a, b)), None) => a.touches(*b),
        _ => pairs().all(|(a, b)| a.contains(*b)) || pairs().all(|(a, b)| b.contains(*a)),
    };
    if mergeable {
        for (a, b) in into.iter_mut().zip(other) {
            (a.min, a.max) = (a.min.min(b.min), a.max.max(b.max));
        }
    }
    mergeable
}

fn enclosing_all<'m>(model: &'m Model, node: &Node) -> Option<(u32, &'m Node)> {
    let parent = node.parent.map(|id| (id, model.node(id)));
    parent.filter(|(_, parent)| parent.compositor == Some(Compositor::All))
}

/// Whether a round of the node is over once the child that it is in is. Only `all` can say no.
fn round_is_done(model: &Model, id: u32, counters: &[Rounds]) -> bool {
    let node = model.node(id);
    node.compositor != Some(Compositor::All)
        || model
            .children(id)
            .zip(&counters[node.inner_counters as usize..])
            .all(|(_, rounds)| rounds.min == 0)
}

/// Whether the node has had its rounds, and nothing after it in its group is required.
fn can_leave(model: &Model, node: &Node, counters: &[Rounds]) -> bool {
    let owes = node.counter.is_some_and(|at| counters[at as usize].min > 0);
    enclosing_all(model, node).is_some() || (!owes && node.can_close)
}
