//! Expected values come from XML Schema 1.0 part 2, unless a test names another source.

mod bridges;
mod datatypes;
mod facets;
mod messages;
mod patterns;
mod types;

use super::{Checker, NoContext, Scratch, ValueError};
use crate::grammar::{
    Bound, Facets, Grammar, Literal, SimpleType, Type, TypeId, TypeKind, Variety, Whitespace,
};

/// The built-in types, and those that a test adds.
struct Types(Grammar);

impl Types {
    fn new() -> Self {
        Self(Grammar::with_builtins())
    }

    fn add(&mut self, variety: Variety, whitespace: Whitespace) -> TypeId {
        self.push(
            TypeId::ANY,
            SimpleType {
                variety,
                whitespace,
                facets: Facets::default(),
            },
        )
    }

    fn push(&mut self, base: TypeId, simple: SimpleType) -> TypeId {
        self.0.types.push(Type {
            name: None,
            base,
            extends: false,
            kind: TypeKind::Simple(simple),
        });
        TypeId(self.0.types.len() as u32 - 1)
    }

    fn list(&mut self, item: TypeId) -> TypeId {
        self.add(Variety::List(item), Whitespace::Collapse)
    }

    fn union(&mut self, members: &[TypeId]) -> TypeId {
        self.add(Variety::Union(members.to_vec()), Whitespace::Preserve)
    }

    fn restrict(&mut self, base: TypeId, change: impl FnOnce(&mut Facets)) -> TypeId {
        let mut simple = self.0.simple(base).unwrap().clone();
        change(&mut simple.facets);
        self.push(base, simple)
    }

    fn enumerate(&mut self, base: TypeId, values: &[&str]) -> TypeId {
        let literal = |text: &&str| Literal {
            text: text.to_string(),
            prefixes: Vec::new(),
        };
        self.restrict(base, |facets| {
            facets.enumeration = values.iter().map(literal).collect()
        })
    }

    fn checker(&self) -> Checker {
        Checker::new(self.0.types.len())
    }

    fn check(&self, ty: TypeId, text: &str) -> Result<String, ValueError> {
        let scratch = &mut Scratch::default();
        Ok(self
            .checker()
            .check(&self.0, ty, text, &NoContext, scratch)?
            .text
            .to_owned())
    }

    #[track_caller]
    fn expect(&self, ty: TypeId, valid: &[&str], invalid: &[&str]) {
        for text in valid {
            assert_eq!(self.check(ty, text).err(), None, "{text:?}");
        }
        for text in invalid {
            assert!(
                self.check(ty, text).is_err(),
                "{text:?} passes as {:?}",
                self.0.simple(ty)
            );
        }
    }
}

fn bound(text: &str, inclusive: bool) -> Option<Bound> {
    Some(Bound {
        text: text.to_owned(),
        inclusive,
    })
}

/// Seeded numbers below a limit (xorshift).
fn random(mut state: u64) -> impl FnMut(usize) -> usize {
    move |limit| {
        state ^= state << 13;
        state ^= state >> 7;
        state ^= state << 17;
        (state % limit as u64) as usize
    }
}
