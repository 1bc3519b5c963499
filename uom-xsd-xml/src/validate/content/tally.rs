//! Checks children by number alone, for lenient mode, where they may come in any order.

use super::model::Model;
use crate::grammar::{Compositor, Particle};

/// How many children each leaf of a model has taken.
#[derive(Debug, Default)]
pub struct Tally {
    counts: Vec<u32>,
    /// For each node, the least and the most times that its parent can have used it.
    uses: Vec<(u64, u64)>,
}

const ENDLESS: u64 = u64::MAX;

impl Tally {
    pub fn reset(&mut self, model: &Model) {
        self.counts.clear();
        self.counts.resize(model.leaf_count() as usize, 0);
    }

    pub fn count(&self, leaf: u32) -> u32 {
        self.counts[leaf as usize]
    }

    pub fn add(&mut self, leaf: u32) {
        self.counts[leaf as usize] = self.count(leaf).saturating_add(1);
    }

    pub fn remove(&mut self, leaf: u32) {
        self.counts[leaf as usize] = self.count(leaf).saturating_sub(1);
    }

    /// Whether some order of the children could take one more at this leaf.
    pub fn has_room(&mut self, model: &Model, leaf: u32) -> bool {
        self.add(leaf);
        self.measure(model, false);
        self.remove(leaf);
        self.uses[0].0 <= 1
    }

    /// `None` if some order of the children is valid; else the leaves that could be missing.
    pub fn missing(&mut self, model: &Model) -> Option<Vec<u32>> {
        self.measure(model, true);
        let (least, most) = self.uses[0];
        if least <= 1 && most >= 1 {
            return None;
        }
        let mut leaves = Vec::new();
        let mut pending = vec![0];
        while let Some(id) = pending.pop() {
            let node = model.node(id);
            let rounds = u64::from(node.min.max(1));
            let lacks = |&child: &u32| {
                let (least, most) = self.uses[child as usize];
                most < rounds || least > most
            };
            match node.compositor {
                None => leaves.push(node.leaf),
                Some(_) => pending.extend(model.children(id).filter(lacks)),
            }
        }
        leaves.sort_unstable();
        Some(leaves)
    }

    /// Fills `uses` from the leaves up. Until the element has ended, minimums do not count.
    fn measure(&mut self, model: &Model, ended: bool) {
        self.uses.clear();
        self.uses.resize(model.nodes.len(), (0, 0));
        for (id, node) in model.nodes.iter().enumerate().rev() {
            let children = model
                .children(id as u32)
                .map(|child| self.uses[child as usize]);
            let (least, most) = match node.compositor {
                None => (self.count(node.leaf).into(), self.count(node.leaf).into()),
                Some(Compositor::Choice) => children.fold((0, 0), |sum: (u64, u64), uses| {
                    (sum.0.saturating_add(uses.0), sum.1.saturating_add(uses.1))
                }),
                Some(_) => children.fold((0, ENDLESS), |all, uses| {
                    (all.0.max(uses.0), all.1.min(uses.1))
                }),
            };
            let fewest = match node.max {
                Particle::UNBOUNDED => least.min(1),
                max => least.div_ceil(max.max(1).into()),
            };
            let greatest = most.checked_div(node.min.into()).unwrap_or(ENDLESS);
            self.uses[id] = match ended && (least == ENDLESS || least > most || fewest > greatest) {
                true => (ENDLESS, 0),
                false => (fewest, greatest),
            };
        }
    }
}
