//! Sorts all characters into the few kinds that one pattern tells apart.
//!
//! An automaton that reads one symbol for each kind is tiny. Over UTF-8, each copy of `\w` in
//! `\w{1,58}` would take hundreds of states.

use foldhash::{HashMap, HashMapExt};
use regex_syntax::hir::ClassUnicode;

use super::classes::from_ranges;

/// The most pairs of a class and a run of characters that are compared.
const MAX_WORK: usize = 1 << 25;

pub struct Alphabet {
    /// Symbols are numbered as they first occur, so those of ASCII are ASCII.
    ascii: [u8; 128],
    /// The first code point of each run of one kind, and its symbol.
    runs: Vec<(u32, char)>,
}

impl Alphabet {
    /// The alphabet of these classes, and each of them as a set of its symbols.
    pub fn new(classes: &[ClassUnicode]) -> Option<(Self, Vec<ClassUnicode>)> {
        let ranges = classes.iter().flat_map(ClassUnicode::iter);
        let edges = ranges.flat_map(|range| [u32::from(range.start()), u32::from(range.end()) + 1]);
        let mut starts: Vec<u32> = edges.chain([0]).collect();
        starts.sort_unstable();
        starts.dedup();
        if starts.len().saturating_mul(classes.len()) > MAX_WORK {
            return None;
        }
        let mut holders = vec![Vec::new(); starts.len()];
        for (index, class) in (0_u32..).zip(classes) {
            for range in class.iter() {
                let first = starts.partition_point(|&start| start < u32::from(range.start()));
                let end = starts.partition_point(|&start| start <= u32::from(range.end()));
                holders[first..end]
                    .iter_mut()
                    .for_each(|run| run.push(index));
            }
        }
        let mut symbols = HashMap::new();
        let mut members = vec![Vec::new(); classes.len()];
        let mut runs = Vec::with_capacity(starts.len());
        for (start, holders) in starts.into_iter().zip(&holders) {
            let fresh = char::from_u32(symbols.len() as u32)?;
            let symbol = *symbols.entry(holders).or_insert(fresh);
            if symbol == fresh {
                holders
                    .iter()
                    .for_each(|&class| members[class as usize].push((symbol, symbol)));
            }
            runs.push((start, symbol));
        }
        let ascii = std::array::from_fn(|code| symbol_in(&runs, code as u32) as u8);
        Some((
            Self { ascii, runs },
            members.into_iter().map(from_ranges).collect(),
        ))
    }

    /// How many symbols there are.
    pub fn size(&self) -> usize {
        self.runs
            .iter()
            .map(|run| run.1 as usize + 1)
            .max()
            .unwrap_or(1)
    }

    #[inline]
    pub fn symbol(&self, c: char) -> char {
        match self.ascii.get(c as usize) {
            Some(&symbol) => char::from(symbol),
            None => symbol_in(&self.runs, c.into()),
        }
    }
}

fn symbol_in(runs: &[(u32, char)], code: u32) -> char {
    runs[runs.partition_point(|run| run.0 <= code) - 1].1
}
