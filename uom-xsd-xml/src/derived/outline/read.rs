//! Reads an outline while compiling.

use uom_xsd_runtime::Dimension;

use super::{Flag, PART_WORDS, PartWord, Step, SubjectWord};
use crate::derived::naming::Label;
use crate::grammar::MeasureForm;

/// Deeper than the engine lets groups nest.
const MAX_NESTING: usize = 1024;

/// A subject of an outline.
#[derive(Clone, Copy)]
pub struct View {
    bytes: &'static [u8],
    offset: usize,
}

/// A part of a subject.
#[derive(Clone, Copy)]
pub struct PartView(View);

/// How often some children occur. Two stands for more as well.
#[derive(Clone, Copy)]
pub struct Count {
    /// Whether there may be none.
    pub may_be_absent: bool,
    /// The most.
    pub most: u8,
}

impl View {
    /// The root of an outline.
    pub const fn root(bytes: &'static [u8]) -> Self {
        Self { bytes, offset: 0 }
    }

    const fn word(self, index: usize) -> u32 {
        let (bytes, at) = (self.bytes, self.offset + 4 * index);
        u32::from_le_bytes([bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]])
    }

    const fn follow(self, index: usize) -> Self {
        Self {
            offset: self.word(index) as usize,
            ..self
        }
    }

    const fn string(self, index: usize) -> &'static [u8] {
        let string = self.follow(index);
        self.bytes
            .split_at(string.offset + 4)
            .1
            .split_at(string.word(0) as usize)
            .0
    }

    pub(crate) const fn identity(self) -> usize {
        self.offset
    }

    pub(crate) const fn is(self, flag: Flag) -> bool {
        self.word(SubjectWord::Flags as usize) >> flag as u32 & 1 == 1
    }

    pub(crate) const fn ty(self) -> u32 {
        self.word(SubjectWord::Type as usize)
    }

    pub(crate) const fn classes(self) -> u32 {
        self.word(SubjectWord::Classes as usize)
    }

    pub(crate) const fn form(self) -> Option<MeasureForm> {
        use MeasureForm::{Coded, CodedList, List, Number};
        [None, Some(Number), Some(List), Some(Coded), Some(CodedList)]
            [self.word(SubjectWord::Form as usize) as usize]
    }

    pub(crate) const fn dimension(self) -> Option<Dimension> {
        if self.word(SubjectWord::Dimension as usize) == 0 {
            return None;
        }
        let bytes = self.string(SubjectWord::Dimension as usize);
        let (mut exponents, mut axis) = ([0; 32], 0);
        while axis < bytes.len() {
            exponents[axis] = bytes[axis].cast_signed();
            axis += 1;
        }
        Some(Dimension::from_exponents(&exponents))
    }

    pub(crate) const fn meaning(self) -> &'static [u8] {
        self.string(SubjectWord::Meaning as usize)
    }

    pub(crate) const fn rust_type(self) -> &'static [u8] {
        self.string(SubjectWord::RustType as usize)
    }

    /// One of the values that it enumerates.
    pub(crate) const fn listed(self, index: usize) -> Option<&'static [u8]> {
        let list = self.follow(SubjectWord::Words as usize);
        if index < list.word(0) as usize {
            Some(list.string(1 + index))
        } else {
            None
        }
    }

    pub(crate) const fn part(self, index: usize) -> Option<PartView> {
        let list = self.follow(SubjectWord::Parts as usize);
        let part = PartView(Self {
            offset: list.offset + 4 * (1 + index * PART_WORDS),
            ..list
        });
        if index < list.word(0) as usize {
            Some(part)
        } else {
            None
        }
    }

    /// How often the children of these names occur, all counted together.
    pub(crate) const fn count(self, names: &[u32]) -> Count {
        let mut steps = self.string(SubjectWord::Model as usize);
        let mut stack = [Count::ZERO; MAX_NESTING];
        let (mut height, mut next) = (0, 0);
        while let Some(part) = self.part(next)
            && part.is(Flag::Attribute)
        {
            next += 1;
        }
        while let [step, rest @ ..] = steps {
            match *step {
                Step::CHILD | Step::NOTHING => {
                    stack[height] = if *step == Step::CHILD {
                        self.count_leaf(&mut next, names)
                    } else {
                        Count::ZERO
                    };
                    height += 1;
                }
                Step::OPTIONAL => stack[height - 1].may_be_absent = true,
                Step::REPEATED => {
                    stack[height - 1].most = if stack[height - 1].most == 0 { 0 } else { 2 }
                }
                join => {
                    height -= 1;
                    stack[height - 1] = stack[height - 1].join(stack[height], join);
                }
            }
            steps = rest;
        }
        stack[0]
    }

    /// A name takes its own element; that of a leaf's first part takes the substitutes too.
    const fn count_leaf(self, next: &mut usize, names: &[u32]) -> Count {
        let first = *next;
        let (mut takes_all, mut takes_some, mut misses_some) = (false, false, false);
        while let Some(part) = self.part(*next)
            && (*next == first || part.is(Flag::Substitute))
        {
            let is_taken = takes_all || contains(names, part.name());
            takes_all |= is_taken && *next == first;
            takes_some |= is_taken;
            misses_some |= !is_taken && !part.is(Flag::Abstract);
            *next += 1;
        }
        Count {
            may_be_absent: misses_some || !takes_some,
            most: takes_some as u8,
        }
    }
}

impl PartView {
    pub(crate) const fn is(self, flag: Flag) -> bool {
        self.0.word(PartWord::Flags as usize) >> flag as u32 & 1 == 1
    }

    pub(crate) const fn name(self) -> u32 {
        self.0.word(PartWord::Name as usize)
    }

    pub(crate) const fn label(self) -> Label<'static> {
        Label {
            prefix: self.0.string(PartWord::Prefix as usize),
            local: self.0.string(PartWord::Local as usize),
            is_foreign: self.is(Flag::Foreign),
        }
    }

    pub(crate) const fn subject(self) -> View {
        self.0.follow(PartWord::Subject as usize)
    }
}

impl Count {
    pub(crate) const ONE: Self = Self {
        may_be_absent: false,
        most: 1,
    };

    const ZERO: Self = Self {
        may_be_absent: true,
        most: 0,
    };

    /// The count within each of some elements, taken over all of them.
    pub(crate) const fn within(self, around: Self) -> Self {
        Self {
            may_be_absent: self.may_be_absent || around.may_be_absent,
            most: if around.most > 1 { 2 } else { self.most },
        }
    }

    const fn join(self, other: Self, step: u8) -> Self {
        let greater = if self.most > other.most {
            self.most
        } else {
            other.most
        };
        match step {
            Step::OR => Self {
                may_be_absent: self.may_be_absent || other.may_be_absent,
                most: greater,
            },
            _ => Self {
                may_be_absent: self.may_be_absent && other.may_be_absent,
                most: if self.most > 0 && other.most > 0 {
                    2
                } else {
                    greater
                },
            },
        }
    }
}

const fn contains(mut names: &[u32], name: u32) -> bool {
    while let [first, rest @ ..] = names {
        if *first == name {
            return true;
        }
        names = rest;
    }
    false
}
