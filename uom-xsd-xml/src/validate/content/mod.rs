//! Which children an element may have, and in what order.
//!
//! A [`Model`] is a type's tree of particles. [`Progress`] walks it exactly, with counters.
//! The [`Automaton`] remembers the moves that documents make, so that most are made only once.

mod automaton;
mod model;
mod progress;
mod tally;

#[cfg(test)]
mod tests;

pub(super) use automaton::{Automaton, Declared, Move, StateId};
pub(super) use model::{Candidate, Model};
pub(super) use progress::Progress;
pub(super) use tally::Tally;
