//! The moves that documents have made so far, as a deterministic automaton that grows on demand.

use foldhash::HashMap;

use super::model::Model;
use super::progress::Progress;
use crate::grammar::{ElementId, Grammar, Process, TypeId};
use crate::validate::name::NameKey;

/// Past these sizes nothing more is remembered, and new moves are worked out each time.
const MAX_STATES: usize = 1 << 14;
const MAX_MOVES: usize = 1 << 16;
/// How many of a state's moves are found by scanning, before hashing pays.
const MAX_SCANNED: usize = 24;

/// A [`Progress`] through one type's model that the automaton has kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct StateId(u32);

/// A declaration, and all that is usually needed of it, so that it need not be fetched.
#[derive(Clone, Copy, Debug)]
pub struct Declared {
    pub id: ElementId,
    pub ty: TypeId,
    /// Whether it is concrete, and has no default, fixed value or identity constraint.
    pub is_plain: bool,
}

impl Declared {
    pub fn new(grammar: &Grammar, id: ElementId) -> Self {
        let element = &grammar[id];
        let is_plain =
            !element.is_abstract && element.value.is_none() && element.constraints.is_empty();
        Self {
            id,
            ty: element.ty,
            is_plain,
        }
    }
}

/// What a child is, and where it leads.
#[derive(Clone, Copy, Debug)]
pub struct Move {
    pub leaf: u32,
    /// The declaration that governs the child, also one that a wildcard found.
    pub element: Option<Declared>,
    pub process: Process,
    /// `None` if the progress after it was not kept.
    pub next: Option<StateId>,
}

struct State {
    edges: Vec<(NameKey, Move)>,
    is_complete: bool,
    progress: Progress,
}

/// The states and moves of every type that has been met.
#[derive(Default)]
pub struct Automaton {
    states: Vec<State>,
    starts: Vec<Option<StateId>>,
    ids: HashMap<(TypeId, Progress), StateId>,
    moves: HashMap<(StateId, NameKey), Move>,
}

impl Automaton {
    /// The state before a type's first child.
    #[inline]
    pub fn start(&mut self, ty: TypeId, model: &Model) -> StateId {
        match self.starts.get(ty.index()) {
            Some(&Some(start)) => start,
            _ => self.add_start(ty, model),
        }
    }

    #[cold]
    fn add_start(&mut self, ty: TypeId, model: &Model) -> StateId {
        if self.starts.len() <= ty.index() {
            self.starts.resize(ty.index() + 1, None);
        }
        let start = self.add_state(model, Progress::default());
        *self.starts[ty.index()].insert(start)
    }

    fn add_state(&mut self, model: &Model, progress: Progress) -> StateId {
        self.states.push(State {
            edges: Vec::new(),
            is_complete: progress.is_complete(model),
            progress,
        });
        StateId(self.states.len() as u32 - 1)
    }

    /// A move that was made before, found without hashing.
    #[inline]
    pub fn scan(&self, from: StateId, name: NameKey) -> Option<Move> {
        let mut edges = self.states[from.0 as usize].edges.iter();
        edges.find(|edge| edge.0 == name).map(|edge| edge.1)
    }

    /// Any move that was made before.
    pub fn look_up(&self, from: StateId, name: NameKey) -> Option<Move> {
        self.moves.get(&(from, name)).copied()
    }

    #[inline]
    pub fn is_complete(&self, state: StateId) -> bool {
        self.states[state.0 as usize].is_complete
    }

    pub fn progress(&self, state: StateId) -> &Progress {
        &self.states[state.0 as usize].progress
    }

    /// The state for a progress, if it is one to keep.
    pub fn keep(&mut self, ty: TypeId, model: &Model, progress: &Progress) -> Option<StateId> {
        if !progress.is_worth_keeping() || self.is_full() {
            return None;
        }
        let key = (ty, progress.clone());
        if let Some(&state) = self.ids.get(&key) {
            return Some(state);
        }
        let state = self.add_state(model, progress.clone());
        self.ids.insert(key, state);
        Some(state)
    }

    /// Remembers a move between two kept states.
    pub fn remember(&mut self, from: StateId, name: NameKey, step: Move) {
        self.moves.insert((from, name), step);
        let edges = &mut self.states[from.0 as usize].edges;
        if edges.len() < MAX_SCANNED {
            edges.push((name, step));
        }
    }

    pub fn is_full(&self) -> bool {
        self.states.len() >= MAX_STATES || self.moves.len() >= MAX_MOVES
    }
}
