//! Random content models, against a matcher that simply tries every way.

use std::collections::BTreeSet;

use super::{Model, Progress, Tally};
use crate::grammar::*;
use crate::validate::name::Known;

const LETTERS: u32 = 3;

struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: u32) -> u32 {
        self.0 = self
            .0
            .wrapping_mul(6364136223846793005)
            .wrapping_add(1442695040888963407);
        (self.0 >> 33) as u32 % bound
    }
}

/// A grammar in which element `n` has the name `n`.
fn letters(count: u32) -> Grammar {
    let element = |letter| ElementDecl {
        name: NameId(letter),
        ty: TypeId::ANY,
        is_global: false,
        is_abstract: false,
        nillable: false,
        value: None,
        block: Derivations::default(),
        substitutes: Vec::new(),
        constraints: Vec::new(),
        dimension: None,
    };
    Grammar {
        elements: (0..count).map(element).collect(),
        ..Grammar::default()
    }
}

fn letter(letter: u32, min: u32, max: u32) -> Particle {
    Particle {
        min,
        max,
        term: Term::Element(ElementId(letter)),
    }
}

fn group(
    grammar: &mut Grammar,
    compositor: Compositor,
    particles: Vec<Particle>,
    min: u32,
    max: u32,
) -> Particle {
    grammar.groups.push(Group {
        compositor,
        particles,
    });
    Particle {
        min,
        max,
        term: Term::Group(GroupId(grammar.groups.len() as u32 - 1)),
    }
}

fn random(
    grammar: &mut Grammar,
    dice: &mut Dice,
    depth: u32,
    name: &mut impl FnMut(&mut Dice) -> u32,
) -> Particle {
    let min = [0, 1, 1, 2, 3][dice.below(5) as usize];
    let max = [
        min.max(1),
        min.max(1),
        min + 1,
        min + 2,
        Particle::UNBOUNDED,
    ][dice.below(5) as usize];
    match dice.below(if depth == 0 { 1 } else { 6 }) {
        0 => letter(name(dice), min, max),
        1 => {
            let members = (0..dice.below(3))
                .map(|_| letter(name(dice), dice.below(2), 1))
                .collect();
            group(grammar, Compositor::All, members, min, max)
        }
        kind => {
            let members = (0..dice.below(4))
                .map(|_| random(grammar, dice, depth - 1, name))
                .collect();
            let compositor = if kind < 4 {
                Compositor::Sequence
            } else {
                Compositor::Choice
            };
            group(grammar, compositor, members, min, max)
        }
    }
}

/// Every place in the word where the particle can end, if it begins at one of `starts`.
fn ends(
    grammar: &Grammar,
    particle: &Particle,
    word: &[u32],
    starts: BTreeSet<usize>,
) -> BTreeSet<usize> {
    let (mut reached, mut found) = (starts, BTreeSet::new());
    for round in 0..=particle.max.min(particle.min + word.len() as u32) {
        if round >= particle.min {
            found.extend(&reached);
        }
        if reached.is_empty() {
            break;
        }
        reached = match &particle.term {
            Term::Element(element) => reached
                .iter()
                .filter(|&&at| word.get(at) == Some(&element.0))
                .map(|at| at + 1)
                .collect(),
            Term::Group(group) => {
                let members = &grammar[*group].particles;
                let after = |at, member| ends(grammar, member, word, at);
                match grammar[*group].compositor {
                    Compositor::Choice => members
                        .iter()
                        .flat_map(|member| after(reached.clone(), member))
                        .collect(),
                    Compositor::Sequence => members.iter().fold(reached, after),
                    // With two members at most, these are all the orders.
                    Compositor::All => {
                        &members.iter().fold(reached.clone(), after)
                            | &members.iter().rfold(reached, after)
                    }
                }
            }
            Term::Any(_) => unreachable!("no model here has a wildcard"),
        };
    }
    found
}

fn is_in_language(grammar: &Grammar, particle: &Particle, word: &[u32]) -> bool {
    ends(grammar, particle, word, [0].into()).contains(&word.len())
}

/// Whether the word is accepted, and the most readings that it took.
fn run(model: &Model, word: impl IntoIterator<Item = u32>) -> (bool, usize) {
    let (mut now, mut next, mut most) = (Progress::default(), Progress::default(), 0);
    for letter in word {
        let name = Known {
            namespace: None,
            name: Some(NameId(letter)),
        };
        if now.step(model, name, &mut next).is_none() {
            return (false, most);
        }
        std::mem::swap(&mut now, &mut next);
        most = most.max(now.len());
    }
    (now.is_complete(model), most)
}

#[test]
fn any_model_accepts_exactly_its_language() {
    let (mut dice, mut accepted) = (Dice(1), 0);
    for _ in 0..500 {
        let mut grammar = letters(LETTERS);
        let particle = random(&mut grammar, &mut dice, 3, &mut |dice| dice.below(LETTERS));
        let model = Model::new(&grammar, &particle);
        for _ in 0..30 {
            let alphabet = 1 + dice.below(LETTERS);
            let word: Vec<_> = (0..dice.below(9)).map(|_| dice.below(alphabet)).collect();
            let expected = is_in_language(&grammar, &particle, &word);
            assert_eq!(
                run(&model, word.clone()).0,
                expected,
                "{word:?} in {particle:?} of {:?}",
                grammar.groups
            );
            accepted += usize::from(expected);
        }
    }
    assert!(accepted > 1000, "only {accepted} words were valid");
}

#[test]
fn a_tally_accepts_children_if_some_order_of_them_is_valid() {
    let mut dice = Dice(2);
    for _ in 0..300 {
        let (mut grammar, mut count) = (letters(30), 0);
        let particle = random(&mut grammar, &mut dice, 2, &mut |_| {
            count += 1;
            count - 1
        });
        let (model, mut tally) = (Model::new(&grammar, &particle), Tally::default());
        for _ in 0..if count == 0 { 0 } else { 8 } {
            let word: Vec<_> = (0..dice.below(5)).map(|_| dice.below(count)).collect();
            tally.reset(&model);
            word.iter().for_each(|&leaf| tally.add(leaf));
            let orders: usize = (1..=word.len()).product();
            let expected = (0..orders).any(|mut order| {
                let mut word = word.clone();
                for place in 1..word.len() {
                    word.swap(place, order % (place + 1));
                    order /= place + 1;
                }
                is_in_language(&grammar, &particle, &word)
            });
            assert_eq!(
                tally.missing(&model).is_none(),
                expected,
                "{word:?} in {particle:?} of {:?}",
                grammar.groups
            );
        }
    }
}

#[test]
fn large_nested_counts_are_exact_and_take_few_readings() {
    let mut grammar = letters(1);
    let inner = group(
        &mut grammar,
        Compositor::Sequence,
        vec![letter(0, 2, 30)],
        3,
        20,
    );
    let outer = group(&mut grammar, Compositor::Choice, vec![inner], 5, 10);
    let model = Model::new(&grammar, &outer);
    for (length, valid) in [(29, false), (30, true), (6000, true), (6001, false)] {
        let (accepted, readings) = run(&model, std::iter::repeat_n(0, length));
        assert_eq!(accepted, valid, "{length} children");
        assert!(readings <= 24, "{readings} readings");
    }
}
