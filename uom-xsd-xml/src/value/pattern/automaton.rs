//! A pattern as a finite automaton.

use std::panic::{RefUnwindSafe, UnwindSafe};

use foldhash::{HashMap, HashMapExt};
use regex_automata::hybrid::LazyStateID;
use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::util::{pool::Pool, start};
use regex_automata::{Anchored, MatchKind};
use regex_syntax::hir::{self, ClassUnicode, Hir, Repetition};

use super::alphabet::Alphabet;
use super::classes::Class;
use super::parse::Node;

/// The most bytes that a pattern may take once its counts are written out.
const MAX_NFA_BYTES: usize = 8 << 20;

/// The largest automaton that is worked out in advance.
const MAX_TABLE_CELLS: usize = 1 << 13;
const MAX_TABLE_NFA_STATES: usize = 2048;

type NewCache = Box<dyn Fn() -> Cache + Send + Sync + UnwindSafe + RefUnwindSafe>;

pub struct Automaton {
    alphabet: Alphabet,
    engine: Engine,
}

enum Engine {
    /// Most patterns. Threads share it as it is.
    Table(Table),
    /// Each thread works out the states that it meets, in a cache of bounded size.
    Lazy(Box<(DFA, Pool<Cache, NewCache>)>),
}

/// Each state is a row: a cell for each symbol with the start of the next row, then a cell that
/// is 1 if the state accepts.
struct Table {
    cells: Vec<u16>,
    symbols: usize,
}

impl Automaton {
    /// `None` if it would be too large. Upper counts from `unbounded_from` on are dropped.
    pub fn new(syntax: &Node, unbounded_from: u64) -> Option<Self> {
        let (mut numbers, mut classes) = (HashMap::new(), Vec::new());
        number_classes(syntax, &mut numbers, &mut classes);
        let (alphabet, classes) = Alphabet::new(&classes)?;
        let hir = lower(
            syntax,
            &|class| classes[numbers[class]].clone(),
            unbounded_from,
        )?;
        let nfa_config = thompson::Config::new()
            .which_captures(WhichCaptures::None)
            .nfa_size_limit(Some(MAX_NFA_BYTES));
        let nfa = thompson::Compiler::new()
            .configure(nfa_config)
            .build_from_hir(&hir)
            .ok()?;
        let dfa_config = DFA::config()
            .match_kind(MatchKind::All)
            .skip_cache_capacity_check(true);
        let dfa = DFA::builder()
            .configure(dfa_config)
            .build_from_nfa(nfa)
            .ok()?;
        let engine = match Table::new(&dfa, alphabet.size()) {
            Some(table) => Engine::Table(table),
            None => {
                let model = dfa.clone();
                let new_cache: NewCache = Box::new(move || model.create_cache());
                Engine::Lazy(Box::new((dfa, Pool::new(new_cache))))
            }
        };
        Some(Self { alphabet, engine })
    }

    /// `None` if the engine gives up, which it is set never to do.
    #[inline]
    pub fn matches(&self, text: &str) -> Option<bool> {
        let symbols = text.chars().map(|c| self.alphabet.symbol(c));
        match &self.engine {
            Engine::Table(table) => {
                let step = |row, symbol| usize::from(table.cells[row + symbol as usize]);
                Some(table.cells[symbols.fold(0, step) + table.symbols] == 1)
            }
            Engine::Lazy(lazy) => run(&lazy.0, &mut lazy.1.get(), symbols),
        }
    }
}

impl Table {
    fn new(dfa: &DFA, symbols: usize) -> Option<Self> {
        if dfa.get_nfa().states().len() > MAX_TABLE_NFA_STATES {
            return None;
        }
        let cache = &mut dfa.create_cache();
        let mut states = vec![first_state(dfa, cache)?];
        let mut rows: HashMap<_, _> = [(states[0], 0)].into_iter().collect();
        let mut cells = Vec::new();
        while let Some(&state) = states.get(cells.len() / (symbols + 1)) {
            for symbol in ('\0'..).take(symbols) {
                let next = step(dfa, cache, state, symbol)?;
                // Clearing the cache voids the states that were noted.
                if cache.clear_count() > 0 || states.len() * (symbols + 1) > MAX_TABLE_CELLS {
                    return None;
                }
                cells.push(*rows.entry(next).or_insert_with(|| {
                    states.push(next);
                    ((states.len() - 1) * (symbols + 1)) as u16
                }));
            }
            cells.push(dfa.next_eoi_state(cache, state).ok()?.is_match().into());
            if cache.clear_count() > 0 {
                return None;
            }
        }
        Some(Self { cells, symbols })
    }
}

fn first_state(dfa: &DFA, cache: &mut Cache) -> Option<LazyStateID> {
    dfa.start_state(cache, &start::Config::new().anchored(Anchored::Yes))
        .ok()
}

fn step(dfa: &DFA, cache: &mut Cache, state: LazyStateID, symbol: char) -> Option<LazyStateID> {
    let mut bytes = [0; 4];
    let mut bytes = symbol.encode_utf8(&mut bytes).bytes();
    bytes.try_fold(state, |state, byte| dfa.next_state(cache, state, byte).ok())
}

fn run(dfa: &DFA, cache: &mut Cache, mut symbols: impl Iterator<Item = char>) -> Option<bool> {
    let first = first_state(dfa, cache)?;
    let last = symbols.try_fold(first, |state, symbol| step(dfa, cache, state, symbol))?;
    Some(dfa.next_eoi_state(cache, last).ok()?.is_match())
}

fn number_classes<'a>(
    node: &'a Node,
    numbers: &mut HashMap<&'a Class, usize>,
    classes: &mut Vec<ClassUnicode>,
) {
    match node {
        Node::Class(class) => {
            numbers.entry(class).or_insert_with(|| {
                classes.push(class.characters());
                classes.len() - 1
            });
        }
        Node::Sequence(parts) | Node::Choice(parts) => {
            parts
                .iter()
                .for_each(|part| number_classes(part, numbers, classes));
        }
        Node::Repeat { body, .. } => number_classes(body, numbers, classes),
    }
}

fn lower(
    node: &Node,
    symbols: &dyn Fn(&Class) -> ClassUnicode,
    unbounded_from: u64,
) -> Option<Hir> {
    let each = |parts: &[Node]| -> Option<Vec<Hir>> {
        parts
            .iter()
            .map(|part| lower(part, symbols, unbounded_from))
            .collect()
    };
    Some(match node {
        Node::Class(class) => Hir::class(hir::Class::Unicode(symbols(class))),
        Node::Sequence(parts) => Hir::concat(each(parts)?),
        Node::Choice(parts) => Hir::alternation(each(parts)?),
        Node::Repeat { body, min, max } => Hir::repetition(Repetition {
            min: u32::try_from(*min).ok()?,
            max: if *max < unbounded_from {
                Some(u32::try_from(*max).ok()?)
            } else {
                None
            },
            greedy: true,
            sub: Box::new(lower(body, symbols, unbounded_from)?),
        }),
    })
}
