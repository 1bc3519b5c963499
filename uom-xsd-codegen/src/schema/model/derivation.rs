//! Methods of derivation, and whether one type derives from another.

use std::ops::BitOr;

use uom_xsd_xml::grammar::{Derivations, TypeId, Variety};

use super::Model;
use crate::schema::load::{Attr, Node};

/// A set of the words of `block` and `final`.
#[derive(Clone, Copy, Default, PartialEq)]
pub(in crate::schema) struct Methods(u8);

impl Methods {
    pub const EXTENSION: Self = Self(1);
    pub const RESTRICTION: Self = Self(2);
    pub const SUBSTITUTION: Self = Self(4);
    pub const LIST: Self = Self(8);
    pub const UNION: Self = Self(16);

    /// The value of `block` or `final`, or else the schema's default for it.
    pub(super) fn read(node: Node<'_>, own: Attr, default: Attr) -> Self {
        let Some(words) = node.get(own).or_else(|| node.schema().get(default)) else {
            return Self::default();
        };
        let method = |word| match word {
            "#all" => Self(31),
            "extension" => Self::EXTENSION,
            "restriction" => Self::RESTRICTION,
            "substitution" => Self::SUBSTITUTION,
            "list" => Self::LIST,
            "union" => Self::UNION,
            _ => Self::default(),
        };
        words
            .split(' ')
            .map(method)
            .fold(Self::default(), Self::bitor)
    }

    pub fn intersects(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// Whether it blocks all that the other does.
    pub fn blocks_as_much_as(self, other: Self) -> bool {
        let blockable = Self::EXTENSION | Self::RESTRICTION | Self::SUBSTITUTION;
        other.0 & blockable.0 & !self.0 == 0
    }
}

impl BitOr for Methods {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl From<Methods> for Derivations {
    fn from(methods: Methods) -> Self {
        Self {
            extension: methods.intersects(Methods::EXTENSION),
            restriction: methods.intersects(Methods::RESTRICTION),
        }
    }
}

impl From<Derivations> for Methods {
    fn from(derivations: Derivations) -> Self {
        Self(u8::from(derivations.extension) | u8::from(derivations.restriction) << 1)
    }
}

/// The way from a type up to one of its ancestors.
#[derive(Clone, Copy, Default)]
pub(in crate::schema) struct Derivation {
    /// The methods of its steps.
    pub methods: Methods,
    /// What the types above the derived one block.
    pub blocked: Methods,
}

impl Model<'_> {
    /// How a type derives from another, if it does. A union's members count as derived from it.
    pub fn derivation(&self, derived: TypeId, base: TypeId) -> Option<Derivation> {
        let mut way = Derivation::default();
        let mut candidates = vec![base];
        while let Some(candidate) = candidates.pop() {
            if let Some(found) = self.climb(derived, candidate, way) {
                return Some(found);
            }
            if let Some(Variety::Union(members)) =
                self.grammar.simple(candidate).map(|simple| &simple.variety)
            {
                candidates.extend(members);
                way.methods = Methods::RESTRICTION;
            }
        }
        None
    }

    /// An upper bound on the steps that [`Self::derivation`] takes.
    pub fn derivation_cost(&self, derived: TypeId, base: TypeId) -> usize {
        let candidates = self.types[base.index()].extent.size.max(1);
        candidates.saturating_mul(self.types[derived.index()].depth + 1)
    }

    fn climb(&self, mut ty: TypeId, ancestor: TypeId, mut way: Derivation) -> Option<Derivation> {
        while ty != ancestor {
            if ty == TypeId::ANY {
                return None;
            }
            let step = &self.grammar[ty];
            let method = match step.extends {
                true => Methods::EXTENSION,
                false => Methods::RESTRICTION,
            };
            ty = step.base;
            let blocked = self.grammar.complex(ty).map(|base| base.block);
            way.methods = way.methods | method;
            way.blocked = way.blocked | blocked.unwrap_or_default().into();
        }
        Some(way)
    }

    /// Reports a derivation that the base's `final` forbids.
    pub(super) fn check_final(&self, base: TypeId, method: Methods, step: Node<'_>) {
        if self.types[base.index()].forbids.intersects(method) {
            self.report.flaw(
                step,
                format!("{} is final for {}", self.describe(base), step.tag().name()),
                "derive from another type, or change its `final` or its schema's `finalDefault`",
            );
        }
    }

    /// Reports the types whose definitions close a cycle.
    pub(super) fn refuse_circular_types(&mut self, circular: &[usize]) {
        for &index in circular {
            self.types[index].is_broken = true;
            if let Some(node) = self.types[index].node {
                let help = "derive one of the types in the cycle from another type";
                self.report
                    .error(node, format!("{node} derives from itself"), help);
            }
        }
    }
}
