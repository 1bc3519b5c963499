//! Unique Particle Attribution, against the procedure of XSD 1.0, part 1, appendix H: unroll the
//! counts, make the automaton deterministic, and look for two particles with one name.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::support::*;

struct Particle {
    min: u32,
    max: Option<u32>,
    term: Term,
}

enum Term {
    /// A name, and a number that tells this particle from the others.
    Element(char, u32),
    Sequence(Vec<Particle>),
    Choice(Vec<Particle>),
}

impl Particle {
    fn random(rng: &mut Rng, depth: u32) -> Self {
        let ranges = [
            (1, Some(1)),
            (1, Some(1)),
            (0, Some(1)),
            (2, Some(2)),
            (2, Some(3)),
            (1, Some(2)),
            (0, None),
            (1, None),
        ];
        let (min, max) = ranges[rng.usize(..ranges.len())];
        let members = |rng: &mut Rng| {
            (0..rng.usize(1..=3))
                .map(|_| Self::random(rng, depth - 1))
                .collect()
        };
        let term = match rng.u32(..4) {
            0 if depth > 0 => Term::Choice(members(rng)),
            1 | 2 if depth > 0 => Term::Sequence(members(rng)),
            _ => Term::Element(rng.char('a'..='e'), rng.u32(..)),
        };
        Self { min, max, term }
    }

    fn xsd(&self) -> String {
        let max = self
            .max
            .map_or("unbounded".to_owned(), |max| max.to_string());
        let range = format!("minOccurs='{}' maxOccurs='{max}'", self.min);
        let (tag, members) = match &self.term {
            Term::Element(name, _) => return format!("<element name='{name}' {range}/>"),
            Term::Sequence(members) => ("sequence", members),
            Term::Choice(members) => ("choice", members),
        };
        let members: String = members.iter().map(Self::xsd).collect();
        format!("<{tag} {range}>{members}</{tag}>")
    }
}

/// A move that reads an element, or nothing, and the state that it leads to.
type Move = (Option<(char, u32)>, usize);

#[derive(Default)]
struct Automaton(Vec<Vec<Move>>);

impl Automaton {
    fn state(&mut self) -> usize {
        self.0.push(Vec::new());
        self.0.len() - 1
    }

    /// Adds a particle after a state, and gives the state at its end.
    fn particle(&mut self, particle: &Particle, mut from: usize) -> usize {
        let end = self.state();
        for copy in 0..particle.max.unwrap_or(particle.min + 1) {
            let start = self.state();
            self.0[from].push((None, start));
            if copy >= particle.min {
                self.0[from].push((None, end));
            }
            from = self.term(&particle.term, start);
            if particle.max.is_none() && copy == particle.min {
                self.0[from].push((None, start));
            }
        }
        self.0[from].push((None, end));
        end
    }

    fn term(&mut self, term: &Term, from: usize) -> usize {
        let end = self.state();
        match term {
            Term::Element(name, id) => self.0[from].push((Some((*name, *id)), end)),
            Term::Sequence(members) => {
                let last = members
                    .iter()
                    .fold(from, |from, member| self.particle(member, from));
                self.0[last].push((None, end));
            }
            Term::Choice(members) => {
                for member in members {
                    let last = self.particle(member, from);
                    self.0[last].push((None, end));
                }
            }
        }
        end
    }

    /// The elements that can be read next from some states, each with the state after it.
    fn readable(&self, mut states: Vec<usize>) -> BTreeSet<(char, u32, usize)> {
        let (mut seen, mut readable) = (BTreeSet::new(), BTreeSet::new());
        while let Some(state) = states.pop() {
            for &(label, next) in &self.0[state] {
                match label {
                    Some((name, id)) => drop(readable.insert((name, id, next))),
                    None if seen.insert(next) => states.push(next),
                    None => {}
                }
            }
        }
        readable
    }
}

fn is_ambiguous(particle: &Particle) -> bool {
    let mut automaton = Automaton::default();
    let start = automaton.state();
    automaton.particle(particle, start);
    let (mut seen, mut pending) = (BTreeSet::new(), vec![vec![start]]);
    while let Some(states) = pending.pop() {
        let readable = Vec::from_iter(automaton.readable(states));
        for moves in readable.chunk_by(|a, b| a.0 == b.0) {
            if moves.iter().any(|each| each.1 != moves[0].1) {
                return true;
            }
            let next: Vec<_> = moves.iter().map(|each| each.2).collect();
            if seen.insert(next.clone()) {
                pending.push(next);
            }
        }
    }
    false
}

#[test]
fn counting_agrees_with_unrolling() {
    const ROUNDS: usize = 500;
    let mut rng = Rng::with_seed(7);
    let mut ambiguous = 0;
    for _ in 0..ROUNDS {
        let members = vec![Particle::random(&mut rng, 2), Particle::random(&mut rng, 1)];
        let model = Particle {
            min: 1,
            max: Some(1),
            term: Term::Sequence(members),
        };
        let (_, warnings) = Set::of(&complex("T", &model.xsd())).compile().unwrap();
        assert_eq!(
            !warnings.is_empty(),
            is_ambiguous(&model),
            "{}",
            model.xsd()
        );
        ambiguous += warnings.len();
    }
    assert!((ROUNDS / 5..ROUNDS * 4 / 5).contains(&ambiguous));
}

/// Eight `y` make three rounds or four; no number of them makes both one round and two.
#[test]
fn a_fixed_count_can_be_in_doubt() {
    let model = |outer| {
        let rounds = "<choice minOccurs='2' maxOccurs='2'><element name='x'/><element name='y' minOccurs='2' maxOccurs='3'/></choice>";
        let body = format!(
            "<sequence><sequence minOccurs='{outer}' maxOccurs='{outer}'>{rounds}</sequence><element name='x'/></sequence>"
        );
        Set::of(&complex("T", &body))
    };
    model(1).clean();
    model(2).flawed("a child `x`");
}

#[test]
fn counts_cost_nothing() {
    let model = |min| {
        let counted = format!("<element name='x' minOccurs='{min}' maxOccurs='1000000'/>");
        Set::of(&complex(
            "T",
            &format!(
                "<sequence minOccurs='1000' maxOccurs='1000'>{counted}<element name='x'/><element name='y'/></sequence>"
            ),
        ))
    };
    model(1_000_000).clean();
    model(999_999).flawed("a child `x` can match two particles");
}

#[test]
fn wildcards_and_substitutes_compete_too() {
    let choice = |members: &str| {
        let globals = "<element name='head'/><element name='member' substitutionGroup='a:head'/>";
        Set::of(&(complex("T", &format!("<choice>{members}</choice>")) + globals))
    };
    choice("<element ref='a:head'/><element ref='a:member'/>").flawed("a child `member`");
    choice("<element ref='a:member'/><any/>").flawed("a child `member`");
    choice("<any namespace='urn:b'/><any namespace='##other'/>").flawed("two wildcards");
    choice("<element ref='a:head'/><any namespace='##local'/><any namespace='##other'/>").clean();
}
