//! A compact set of ids or keys, and the references that wait for one.

use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasher, BuildHasherDefault, Hash, Hasher, RandomState};

use crate::error::{Error, Position};

/// How many waiting references keep their whole message. Later ones keep only their position.
const MAX_DESCRIBED: usize = 1000;

/// Stands for a value of any length in 16 bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fingerprint(u64, u64);

impl Hash for Fingerprint {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0);
    }
}

/// Makes fingerprints with a secret key, so that no document can aim at a collision. By chance,
/// two of a billion values collide less than once in 10²⁰ documents.
#[derive(Default)]
pub struct Fingerprints(RandomState);

impl Fingerprints {
    pub fn of(&self, value: &(impl Hash + ?Sized)) -> Fingerprint {
        // The hashes of the value, and of the value and one more byte, are independent.
        let mut hasher = self.0.build_hasher();
        value.hash(&mut hasher);
        let first = hasher.finish();
        hasher.write_u8(0);
        Fingerprint(first, hasher.finish())
    }

    /// The fingerprint of several values in order.
    pub fn of_all(&self, parts: impl Iterator<Item = Fingerprint>) -> Option<Fingerprint> {
        parts.reduce(|a, b| self.of(&[a.0, a.1, b.0, b.1]))
    }
}

/// A fingerprint is its own hash.
#[derive(Default)]
struct AlreadyHashed(u64);

impl Hasher for AlreadyHashed {
    fn write(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.0 = self.0.rotate_left(8) ^ u64::from(byte);
        }
    }

    fn write_u64(&mut self, hash: u64) {
        self.0 = hash;
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

type Set = HashSet<Fingerprint, BuildHasherDefault<AlreadyHashed>>;
type Map<V> = HashMap<Fingerprint, V, BuildHasherDefault<AlreadyHashed>>;

/// The ids of a document, or the keys of one constraint within one element.
#[derive(Default)]
pub struct Table {
    own: Set,
    /// Keys of elements further down, and whether only one of those elements has each.
    below: Map<bool>,
    /// The line and column of the first reference to each value that has not come yet.
    waiting: Map<[u32; 2]>,
    described: Map<Error>,
}

impl Table {
    /// Adds a value, and tells whether it is new.
    pub fn insert(&mut self, value: Fingerprint) -> bool {
        if !self.waiting.is_empty() && self.waiting.remove(&value).is_some() {
            self.described.remove(&value);
        }
        self.own.insert(value)
    }

    /// Whether a reference to this value is the first that has to wait for it.
    pub fn lacks(&self, value: Fingerprint) -> bool {
        !self.own.contains(&value) && !self.waiting.contains_key(&value)
    }

    /// Notes a reference, with the error to give if its value never comes.
    pub fn wait_for(&mut self, value: Fingerprint, at: Position, error: impl FnOnce() -> Error) {
        let narrow = |number| u32::try_from(number).unwrap_or(u32::MAX);
        self.waiting
            .insert(value, [narrow(at.line), narrow(at.column)]);
        if self.described.len() < MAX_DESCRIBED {
            self.described.insert(value, error().at(at));
        }
    }

    /// The errors of the first references that found nothing, in document order.
    pub fn dangling(&mut self, most: usize, undescribed: impl Fn() -> Error) -> Vec<Error> {
        let mut lost: Vec<_> = std::mem::take(&mut self.waiting)
            .into_iter()
            .filter(|(value, _)| self.below.get(value) != Some(&true))
            .collect();
        lost.sort_unstable_by_key(|&(_, at)| at);
        let error = |(value, [line, column]): (Fingerprint, [u32; 2])| {
            let (line, column) = (line.into(), column.into());
            let described = self.described.remove(&value);
            described.unwrap_or_else(|| undescribed().at(Position { line, column }))
        };
        lost.into_iter().take(most.max(1)).map(error).collect()
    }

    /// Takes over the keys of an element further down. A key that two of them have names neither.
    pub fn inherit(&mut self, inner: Self) {
        let from_below = inner
            .below
            .iter()
            .filter(|(key, sole)| **sole && !inner.own.contains(key));
        for &key in inner.own.iter().chain(from_below.map(|(key, _)| key)) {
            self.below
                .entry(key)
                .and_modify(|sole| *sole = false)
                .or_insert(true);
        }
    }
}
