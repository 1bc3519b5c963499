//! Short values that were valid a moment ago. Unit symbols and code words come again and again, and
//! each would otherwise go through a union's members, patterns and an enumeration.

use crate::grammar::{Builtin, Grammar, TypeId, Variety};

const SLOTS: usize = 512;

/// A type and a text of 1 to 16 bytes.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Spelling([u64; 3]);

impl Spelling {
    #[inline]
    pub fn new(ty: TypeId, text: &str) -> Option<Self> {
        let bytes = text.as_bytes();
        // The two ends overlap, and with the length they tell the whole text.
        let (head, tail) = match bytes.len() {
            1..4 => {
                let middle = u64::from(bytes[bytes.len() / 2]) << 8;
                (u64::from(bytes[0]) | middle, u64::from(*bytes.last()?))
            }
            4..8 => (
                u32::from_le_bytes(*bytes.first_chunk()?).into(),
                u32::from_le_bytes(*bytes.last_chunk()?).into(),
            ),
            8..=16 => (
                u64::from_le_bytes(*bytes.first_chunk()?),
                u64::from_le_bytes(*bytes.last_chunk()?),
            ),
            _ => return None,
        };
        Some(Self([
            head,
            tail,
            u64::from(ty.0) << 8 | bytes.len() as u64,
        ]))
    }

    #[inline]
    fn slot(self) -> usize {
        let [head, tail, rest] = self.0;
        let mixed = (head ^ tail.rotate_left(23) ^ rest << 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (mixed >> (u64::BITS - SLOTS.ilog2())) as usize
    }
}

/// Valid spellings that need no normalising and are no numbers, with the type that accepted each.
#[derive(Default)]
pub struct Recent(Vec<(Spelling, TypeId)>);

impl Recent {
    #[inline]
    pub fn member(&self, spelling: Spelling) -> Option<TypeId> {
        let (known, member) = self.0.get(spelling.slot())?;
        (*known == spelling).then_some(*member)
    }

    /// Notes a valid value, unless a caller could want its number.
    pub fn note(&mut self, grammar: &Grammar, spelling: Spelling, member: TypeId) {
        if builtin(grammar, member).is_some_and(|builtin| !is_number(builtin)) {
            self.0.resize(SLOTS, (Spelling::default(), TypeId::ANY));
            self.0[spelling.slot()] = (spelling, member);
        }
    }
}

/// Whether a type's values are worth noting, and are valid or not wherever they stand.
pub fn suits(grammar: &Grammar, ty: TypeId) -> bool {
    const MOST_MEMBERS: usize = 64;
    let mut pending = vec![ty];
    for _ in 0..MOST_MEMBERS {
        let Some(next) = pending.pop() else {
            return builtin(grammar, ty)
                .is_none_or(|builtin| !is_number(builtin) && builtin != Builtin::Id);
        };
        match grammar.simple(next).map(|simple| &simple.variety) {
            Some(Variety::Union(members)) => pending.extend(members),
            Some(Variety::Atomic(Builtin::QName | Builtin::Notation | Builtin::Entity)) => break,
            Some(Variety::Atomic(_)) => {}
            Some(Variety::List(_)) | None => break,
        }
    }
    false
}

fn builtin(grammar: &Grammar, ty: TypeId) -> Option<Builtin> {
    match grammar.simple(ty)?.variety {
        Variety::Atomic(builtin) => Some(builtin),
        _ => None,
    }
}

fn is_number(builtin: Builtin) -> bool {
    matches!(
        builtin.primitive(),
        Builtin::Decimal | Builtin::Float | Builtin::Double
    )
}
