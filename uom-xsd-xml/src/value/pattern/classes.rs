//! Character classes, and the characters that they stand for.

use regex_syntax::hir::{self, ClassUnicode, ClassUnicodeRange, HirKind};

use super::blocks::BLOCKS;
use crate::syntax::chars::{NAME_REST, NAME_START};

const CATEGORIES: &str = "L Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po \
                          Z Zs Zl Zp S Sm Sc Sk So C Cc Cf Co Cn";

/// A set of characters, as a pattern writes it.
#[derive(Default, PartialEq, Eq, Hash)]
pub struct Class {
    pub negated: bool,
    pub items: Vec<Item>,
    pub minus: Option<Box<Class>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Item {
    Char(char),
    Range(char, char),
    Named { set: Named, negated: bool },
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Named {
    LineEnd,
    Space,
    NameStart,
    NameChar,
    Word,
    Category(&'static str),
    Block(&'static str),
}

impl Class {
    pub fn characters(&self) -> ClassUnicode {
        let mut ranges = Vec::new();
        for item in &self.items {
            match *item {
                Item::Char(c) => ranges.push(ClassUnicodeRange::new(c, c)),
                Item::Range(low, high) => ranges.push(ClassUnicodeRange::new(low, high)),
                Item::Named { set, negated } => {
                    ranges.extend(negate_if(negated, set.characters()).iter())
                }
            }
        }
        let mut set = negate_if(self.negated, ClassUnicode::new(ranges));
        if let Some(minus) = &self.minus {
            set.difference(&minus.characters());
        }
        set
    }
}

impl Named {
    /// What `\p{name}` stands for.
    pub fn property(name: &str) -> Option<Self> {
        match name.strip_prefix("Is") {
            Some(name) => BLOCKS
                .iter()
                .find(|block| block.0 == name)
                .map(|block| Self::Block(block.0)),
            None => CATEGORIES
                .split(' ')
                .find(|&known| known == name)
                .map(Self::Category),
        }
    }

    fn characters(self) -> ClassUnicode {
        match self {
            Self::LineEnd => from_ranges([('\n', '\n'), ('\r', '\r')]),
            Self::Space => from_ranges([('\t', '\n'), ('\r', '\r'), (' ', ' ')]),
            Self::NameStart => from_ranges(NAME_START.iter().copied()),
            Self::NameChar => from_ranges(NAME_START.iter().chain(NAME_REST).copied()),
            Self::Word => from_unicode_tables(r"[^\p{gc=P}\p{gc=Z}\p{gc=C}]"),
            Self::Category(name) => from_unicode_tables(&format!(r"\p{{gc={name}}}")),
            Self::Block(name) => {
                let parts = BLOCKS.iter().filter(|block| block.0 == name);
                // The surrogate blocks hold no characters.
                from_ranges(
                    parts.filter_map(|&(_, low, high)| {
                        char::from_u32(low).zip(char::from_u32(high))
                    }),
                )
            }
        }
    }
}

fn negate_if(negated: bool, mut set: ClassUnicode) -> ClassUnicode {
    if negated {
        set.negate();
    }
    set
}

pub fn from_ranges(ranges: impl IntoIterator<Item = (char, char)>) -> ClassUnicode {
    ClassUnicode::new(
        ranges
            .into_iter()
            .map(|(low, high)| ClassUnicodeRange::new(low, high)),
    )
}

/// `regex-syntax` gives out its tables only through its parser.
fn from_unicode_tables(class: &str) -> ClassUnicode {
    match regex_syntax::parse(class).map(hir::Hir::into_kind) {
        Ok(HirKind::Class(hir::Class::Unicode(set))) => set,
        Ok(HirKind::Literal(only)) => {
            from_ranges(String::from_utf8_lossy(&only.0).chars().map(|c| (c, c)))
        }
        _ => ClassUnicode::empty(),
    }
}
