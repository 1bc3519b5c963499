//! Shares out the names of one scope, so that none clashes.

use std::collections::{BTreeMap, BTreeSet};

/// The names that one thing would like, best first.
pub(super) struct Wish {
    /// Lower ranks choose first.
    pub rank: u8,
    pub names: Vec<String>,
    /// The schema's spelling. Among rivals, one that is already spelt as Rust wants it wins.
    pub spelling: String,
}

impl Wish {
    pub fn new(rank: u8, spelling: &str, names: impl Into<Vec<String>>) -> Self {
        Self {
            rank,
            names: names.into(),
            spelling: spelling.to_owned(),
        }
    }
}

#[derive(Default)]
pub(super) struct Scope {
    pub taken: BTreeSet<String>,
}

impl Scope {
    /// A name that several want goes to none of them while they have other wishes; the last
    /// resort is a number.
    pub fn grant(&mut self, wishes: &[Wish], separator: &str) -> Vec<String> {
        let mut granted = vec![String::new(); wishes.len()];
        let rounds = wishes
            .iter()
            .map(|wish| wish.names.len())
            .max()
            .unwrap_or(0);
        for round in 0..rounds {
            let mut rivals: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
            for (index, wish) in wishes
                .iter()
                .enumerate()
                .filter(|&(index, _)| granted[index].is_empty())
            {
                if let Some(name) = wish
                    .names
                    .get(round)
                    .filter(|&name| !self.taken.contains(name))
                {
                    rivals.entry(name).or_default().push(index);
                }
            }
            for (name, mut rivals) in rivals {
                let claim = |&index: &usize| (wishes[index].rank, wishes[index].spelling != name);
                rivals.sort_by_key(claim);
                if rivals
                    .get(1)
                    .is_none_or(|second| claim(second) != claim(&rivals[0]))
                {
                    self.taken.insert(name.to_owned());
                    granted[rivals[0]] = name.to_owned();
                }
            }
        }
        let mut numbers: BTreeMap<&str, std::ops::RangeFrom<u32>> = BTreeMap::new();
        for (wish, name) in wishes
            .iter()
            .zip(&mut granted)
            .filter(|(_, name)| name.is_empty())
        {
            let stem = wish.names[0].trim_end_matches('_');
            let separator = if stem.ends_with(|c: char| c.is_ascii_digit()) {
                "_"
            } else {
                separator
            };
            let numbered = numbers
                .entry(stem)
                .or_insert(2..)
                .map(|number| format!("{stem}{separator}{number}"));
            let mut candidates = wish.names.iter().cloned().chain(numbered);
            *name = candidates
                .find(|name| self.taken.insert(name.clone()))
                .unwrap_or_default();
        }
        granted
    }
}
