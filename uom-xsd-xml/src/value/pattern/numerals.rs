//! Whether a pattern spells numbers, other words, or both.

use super::classes::{Class, Item, Named};
use super::parse::{self, Node};

/// The kinds of text that something allows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Spelt {
    /// It spells out numbers.
    pub numbers: bool,
    /// It allows a text that is no number.
    pub words: bool,
}

/// What a pattern allows. A class as wide as `.` or `\w` spells out no digit, so `.+` is only words.
pub fn spelt_by(pattern: &str) -> Spelt {
    let ends = parse::parse(pattern).map_or(1 << NO_NUMBER, |(node, _)| moves(&node)[START]);
    let numbers = 1 << WHOLE | 1 << FRACTION | 1 << EXPONENT;
    Spelt {
        numbers: ends & numbers != 0,
        words: ends & !numbers != 0,
    }
}

// The states of reading a number.
const START: usize = 0;
const SIGN: usize = 1;
const WHOLE: usize = 2;
const LONE_POINT: usize = 3;
const FRACTION: usize = 4;
const LETTER_E: usize = 5;
const EXPONENT_SIGN: usize = 6;
const EXPONENT: usize = 7;
const NO_NUMBER: usize = 8;

/// For each state, the set of states that some text can lead to.
type Moves = [u16; 9];

fn step(state: usize, c: char) -> usize {
    match (state, c) {
        (START, '+' | '-') => SIGN,
        (START | SIGN | WHOLE, '0'..='9') => WHOLE,
        (START | SIGN, '.') => LONE_POINT,
        (WHOLE, '.') | (LONE_POINT | FRACTION, '0'..='9') => FRACTION,
        (WHOLE | FRACTION, 'e' | 'E') => LETTER_E,
        (LETTER_E, '+' | '-') => EXPONENT_SIGN,
        (LETTER_E | EXPONENT_SIGN | EXPONENT, '0'..='9') => EXPONENT,
        _ => NO_NUMBER,
    }
}

/// Characters that stand for all those of a class.
fn samples(class: &Class) -> Vec<char> {
    let of_item = |item: &Item| match *item {
        _ if class.negated => vec!['x'],
        Item::Char(c) => vec![c],
        Item::Range(low, high) => (low..=high).take(128).collect(),
        Item::Named {
            set: Named::Category("Nd"),
            negated: false,
        } => vec!['0'],
        Item::Named { .. } => vec!['x'],
    };
    class.items.iter().flat_map(of_item).collect()
}

fn either(left: Moves, right: Moves) -> Moves {
    std::array::from_fn(|state| left[state] | right[state])
}

fn then(first: Moves, second: Moves) -> Moves {
    first.map(|reached| {
        let states = (0..second.len()).filter(|state| reached >> state & 1 == 1);
        states.fold(0, |all, state| all | second[state])
    })
}

fn moves(node: &Node) -> Moves {
    let stay: Moves = std::array::from_fn(|state| 1 << state);
    match node {
        Node::Class(class) => {
            let samples = samples(class);
            std::array::from_fn(|state| samples.iter().fold(0, |all, &c| all | 1 << step(state, c)))
        }
        Node::Sequence(parts) => parts.iter().map(moves).fold(stay, then),
        Node::Choice(parts) => parts.iter().map(moves).fold([0; 9], either),
        // No state lies more than nine steps from another, so more turns lead nowhere new.
        Node::Repeat { body, min, max } => {
            let once = moves(body);
            let needed = (0..(*min).min(9)).fold(stay, |all, _| then(all, once));
            let optional = max.saturating_sub(*min).min(9);
            (0..optional).fold(needed, |all, _| either(all, then(all, once)))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn patterns_are_told_apart() {
        let cases = [
            (r"(\+|\-)?[0-9]{1,8}(\.\d+)?", true, false),
            (r"\d+([eE][+\-]?\d+)?", true, false),
            (r"[0-9]{1,8}|UNL|GND", true, true),
            (r"[0-9.]+", true, true),
            (r"[0-9]*", true, true),
            (r"\d{2}-\d{2}", false, true),
            (r".+", false, true),
            (r"[^ ]+", false, true),
        ];
        for (pattern, numbers, words) in cases {
            assert_eq!(spelt_by(pattern), Spelt { numbers, words }, "{pattern}");
        }
    }
}
