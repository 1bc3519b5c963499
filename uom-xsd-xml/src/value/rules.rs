//! A simple type in the form that is quickest to check.

use std::cmp::Ordering;
use std::ops::RangeInclusive;
use std::sync::{Arc, OnceLock};

use foldhash::{HashSet, HashSetExt};

use super::facets::{Limit, is_moment};
use super::identity::Key;
use super::lexical::decimal::integer_range;
use super::lexical::whitespace::normalise;
use super::pattern::Pattern;
use crate::grammar::{Builtin, Facets, Grammar, SimpleType, TypeId, Variety, Whitespace};

pub(super) struct Rules {
    pub form: Form,
    pub whitespace: Whitespace,
    pub length: Option<RangeInclusive<u64>>,
    pub lower: Option<Limit>,
    pub upper: Option<Limit>,
    pub total_digits: u64,
    pub fraction_digits: u64,
    pub patterns: Vec<Vec<Arc<Pattern>>>,
    pub enumeration: Option<Enumeration>,
    /// Whether any facet but `whiteSpace` is in force.
    pub has_facets: bool,
    /// Whether a value may be, or hold, an `ID` or an `IDREF`.
    pub has_identities: bool,
}

pub(super) enum Form {
    Atomic(Builtin, Syntax),
    List(TypeId),
    /// A list of unrestricted doubles or floats, such as coordinates.
    NumberList(TypeId),
    /// Members that are unrestricted unions are replaced by their own members.
    Union(Vec<TypeId>),
}

/// How the values of an atomic type are spelled.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Syntax {
    Text,
    Language,
    NmToken,
    Name,
    NcName,
    Entity,
    QName,
    Uri,
    Boolean,
    Float,
    Decimal,
    Integer(i128, i128),
    Duration,
    Moment,
    Hex,
    Base64,
}

pub(super) struct Enumeration {
    /// The spellings that are allowed wherever they stand.
    pub spellings: HashSet<Box<str>>,
    /// The values, for types in which one value has several spellings.
    pub keys: Option<OnceLock<HashSet<Key>>>,
}

impl Syntax {
    pub fn of(builtin: Builtin) -> Self {
        match builtin {
            Builtin::Language => Self::Language,
            Builtin::NmToken => Self::NmToken,
            Builtin::Name => Self::Name,
            Builtin::NcName | Builtin::Id | Builtin::IdRef => Self::NcName,
            Builtin::Entity => Self::Entity,
            Builtin::QName | Builtin::Notation => Self::QName,
            Builtin::AnyUri => Self::Uri,
            Builtin::Boolean => Self::Boolean,
            Builtin::Float | Builtin::Double => Self::Float,
            Builtin::Decimal => Self::Decimal,
            Builtin::Duration => Self::Duration,
            Builtin::HexBinary => Self::Hex,
            Builtin::Base64Binary => Self::Base64,
            _ if is_moment(builtin) => Self::Moment,
            _ if builtin.is(Builtin::Integer) => {
                let (min, max) = integer_range(builtin);
                Self::Integer(min, max)
            }
            _ => Self::Text,
        }
    }
}

impl Rules {
    pub fn new(grammar: &Grammar, ty: TypeId, pattern: impl Fn(&str) -> Arc<Pattern>) -> Self {
        let any_text = SimpleType {
            variety: Variety::Atomic(Builtin::AnySimpleType),
            whitespace: Whitespace::Preserve,
            facets: Facets::default(),
        };
        let simple = simple_type(grammar, ty).unwrap_or(&any_text);
        let facets = &simple.facets;
        let atoms = atoms(grammar, simple);
        let limit =
            |bound: &Option<_>, side| Some(Limit::new(bound.as_ref()?, side, *atoms.first()?));
        let step = |step: &Vec<String>| step.iter().map(|text| pattern(text)).collect();
        // WITSML gives every number and flag the pattern `.+`, which none of them can fail.
        let is_idle = facets
            .patterns
            .iter()
            .flatten()
            .all(|pattern| pattern == ".+")
            && matches!(simple.variety, Variety::Atomic(builtin) if is_one_word(Syntax::of(builtin)));
        let has_length = facets.min_length.is_some() || facets.max_length.is_some();
        Self {
            form: Form::of(grammar, simple),
            whitespace: simple.whitespace,
            length: has_length
                .then(|| facets.min_length.unwrap_or(0)..=facets.max_length.unwrap_or(u64::MAX)),
            lower: limit(&facets.lower, Ordering::Greater),
            upper: limit(&facets.upper, Ordering::Less),
            total_digits: facets.total_digits.unwrap_or(u64::MAX),
            fraction_digits: facets.fraction_digits.unwrap_or(u64::MAX),
            patterns: facets
                .patterns
                .iter()
                .filter(|_| !is_idle)
                .map(step)
                .collect(),
            enumeration: (!facets.enumeration.is_empty())
                .then(|| Enumeration::new(grammar, ty, simple, &atoms)),
            has_facets: *facets != Facets::default(),
            has_identities: atoms
                .iter()
                .any(|atom| matches!(atom, Builtin::Id | Builtin::IdRef)),
        }
    }
}

/// Whether every value is a run of one or more characters that are not white space.
fn is_one_word(syntax: Syntax) -> bool {
    !matches!(
        syntax,
        Syntax::Text | Syntax::Uri | Syntax::Hex | Syntax::Base64
    )
}

impl Form {
    fn of(grammar: &Grammar, simple: &SimpleType) -> Self {
        let is_number = |variety: &Variety| {
            matches!(variety, Variety::Atomic(Builtin::Double | Builtin::Float))
        };
        match &simple.variety {
            Variety::Atomic(builtin) => Self::Atomic(*builtin, Syntax::of(*builtin)),
            Variety::List(item) if unrestricted(grammar, *item).is_some_and(is_number) => {
                Self::NumberList(*item)
            }
            Variety::List(item) => Self::List(*item),
            Variety::Union(members) => Self::Union(flatten(grammar, members)),
        }
    }
}

impl Enumeration {
    fn new(grammar: &Grammar, ty: TypeId, simple: &SimpleType, atoms: &[Builtin]) -> Self {
        let whitespace = enumeration_whitespace(grammar, ty, simple);
        let literals = simple.facets.enumeration.iter();
        let has_prefixes = atoms.iter().any(|&atom| Syntax::of(atom) == Syntax::QName);
        let is_text = matches!(
            simple.variety,
            Variety::Atomic(builtin) if builtin.is(Builtin::String) || builtin == Builtin::AnyUri
        );
        Self {
            spellings: match has_prefixes {
                true => HashSet::new(),
                false => literals
                    .map(|literal| normalise(whitespace, &literal.text).into())
                    .collect(),
            },
            keys: (!is_text).then(OnceLock::new),
        }
    }
}

/// Enumerated values belong to the base of the type that lists them, which may keep more space.
fn enumeration_whitespace(grammar: &Grammar, ty: TypeId, simple: &SimpleType) -> Whitespace {
    if !matches!(simple.variety, Variety::Atomic(builtin) if builtin.is(Builtin::String)) {
        return simple.whitespace;
    }
    let mut bases = grammar
        .ancestry(ty)
        .filter_map(|base| simple_type(grammar, base));
    let base = bases.find(|base| base.facets.enumeration != simple.facets.enumeration);
    base.unwrap_or(simple).whitespace
}

/// The type itself, or its simple content.
pub(super) fn simple_type(grammar: &Grammar, ty: TypeId) -> Option<&SimpleType> {
    grammar.simple(grammar.text_type(ty)?)
}

fn unrestricted(grammar: &Grammar, ty: TypeId) -> Option<&Variety> {
    let simple = grammar.simple(ty)?;
    (simple.facets == Facets::default()).then_some(&simple.variety)
}

fn flatten(grammar: &Grammar, members: &[TypeId]) -> Vec<TypeId> {
    let (mut flat, mut seen) = (Vec::new(), HashSet::new());
    let mut pending: Vec<TypeId> = members.iter().rev().copied().collect();
    while let Some(member) = pending.pop() {
        match unrestricted(grammar, member) {
            _ if !seen.insert(member) => {}
            Some(Variety::Union(inner)) => pending.extend(inner.iter().rev()),
            _ => flat.push(member),
        }
    }
    flat
}

/// The built-in types that its values are made of.
fn atoms(grammar: &Grammar, simple: &SimpleType) -> Vec<Builtin> {
    let (mut atoms, mut seen) = (Vec::new(), HashSet::new());
    let mut pending = vec![simple];
    while let Some(simple) = pending.pop() {
        let parts = match &simple.variety {
            Variety::Atomic(builtin) => {
                atoms.push(*builtin);
                continue;
            }
            Variety::List(item) => std::slice::from_ref(item),
            Variety::Union(members) => members,
        };
        pending.extend(
            parts
                .iter()
                .filter(|&&part| seen.insert(part))
                .filter_map(|&part| grammar.simple(part)),
        );
    }
    atoms
}
