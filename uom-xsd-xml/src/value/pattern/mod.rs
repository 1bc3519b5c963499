//! XSD's regular expressions (XSD 1.0 part 2, appendix F), matched in linear time.

mod alphabet;
mod automaton;
mod blocks;
mod classes;
mod numerals;
mod parse;

use std::fmt;
use std::sync::OnceLock;

use automaton::Automaton;
pub use numerals::{Spelt, spelt_by};
use parse::Node;

/// An upper count from here on is left out of the first automaton. That changes nothing for a text
/// that is too short to exceed it.
const LARGE_COUNT: u64 = 256;

/// Checks the syntax of a `pattern` facet, without compiling it.
pub fn check_pattern(pattern: &str) -> Result<(), PatternError> {
    let (_, lapse) = parse::parse(pattern)?;
    lapse.map_or(Ok(()), Err)
}

/// What is wrong with a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PatternError {
    /// What is wrong, and how to mend it.
    pub message: String,
    /// How many characters of the pattern come before the fault.
    pub offset: usize,
    /// Whether the meaning is clear all the same, so that the pattern can be used.
    pub is_harmless: bool,
}

impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} (at character {})", self.message, self.offset + 1)
    }
}

impl std::error::Error for PatternError {}

/// One pattern, which is compiled when it is first used.
pub(super) struct Pattern {
    syntax: Option<Node>,
    /// The longest text for which `short` is exact.
    short_length: u64,
    short: OnceLock<Option<Automaton>>,
    long: OnceLock<Option<Automaton>>,
}

impl Pattern {
    pub fn new(pattern: &str) -> Self {
        let syntax = parse::parse(pattern).ok().map(|(syntax, _)| syntax);
        Self {
            short_length: syntax.as_ref().map_or(u64::MAX, least_large_count),
            syntax,
            short: OnceLock::new(),
            long: OnceLock::new(),
        }
    }

    /// Whether all of the text matches; `None` if the pattern is malformed or too large.
    #[inline]
    pub fn matches(&self, text: &str) -> Option<bool> {
        let (slot, unbounded_from) = match text.len() as u64 <= self.short_length {
            true => (&self.short, LARGE_COUNT),
            false => (&self.long, u64::MAX),
        };
        let automaton = slot.get_or_init(|| Automaton::new(self.syntax.as_ref()?, unbounded_from));
        automaton.as_ref()?.matches(text)
    }
}

fn least_large_count(node: &Node) -> u64 {
    match node {
        Node::Class(_) => u64::MAX,
        Node::Sequence(parts) | Node::Choice(parts) => parts
            .iter()
            .map(least_large_count)
            .min()
            .unwrap_or(u64::MAX),
        Node::Repeat { body, max, .. } => {
            let own = if *max >= LARGE_COUNT { *max } else { u64::MAX };
            own.min(least_large_count(body))
        }
    }
}
