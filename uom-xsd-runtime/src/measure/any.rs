//! A measure of any shape.

use std::fmt;

use super::{Coded, CodedList, Measure, Quantity, QuantityList};
use crate::dimension::dim;
use crate::error::UnitError;
use crate::unit::Unit;

/// A measure of any shape and dimension.
#[derive(Clone, Debug, PartialEq)]
pub enum AnyMeasure {
    /// One number.
    Number(Measure),
    /// A list of numbers.
    List(QuantityList),
    /// A number or a code word.
    Coded(Coded),
    /// A list of numbers and code words.
    CodedList(CodedList),
}

impl AnyMeasure {
    /// The unit, which may be missing or unresolved.
    pub fn unit(&self) -> &Unit {
        match self {
            Self::Number(number) => number.unit(),
            Self::List(list) => list.unit(),
            Self::Coded(coded) => coded.unit(),
            Self::CodedList(list) => list.unit(),
        }
    }

    /// Each number with the unit, in order. Code words are left out.
    pub fn quantities(&self) -> Vec<Measure> {
        match self {
            Self::Number(number) => vec![number.clone()],
            Self::List(list) => list.iter().collect(),
            Self::Coded(coded) => coded.quantity().into_iter().collect(),
            Self::CodedList(list) => list.iter().filter_map(|coded| coded.quantity()).collect(),
        }
    }

    /// The same in another unit, exactly. Words and null values stay as they are.
    pub fn convert<E>(&self, unit: &Unit<E>) -> Result<Self, UnitError> {
        let unit = unit.erase();
        match self {
            Self::Number(number) => number.convert(unit).map(Self::Number),
            Self::List(list) => list.convert(unit).map(Self::List),
            Self::Coded(coded) => coded.convert(unit).map(Self::Coded),
            Self::CodedList(list) => list.convert(unit).map(Self::CodedList),
        }
    }
}

macro_rules! from_shapes {
    ($($shape:ident => $variant:ident),*) => {$(
        impl<D: dim::Kind> From<$shape<D>> for AnyMeasure {
            fn from(measure: $shape<D>) -> Self {
                Self::$variant(measure.erase())
            }
        }
    )*};
}

from_shapes!(Quantity => Number, QuantityList => List, Coded => Coded, CodedList => CodedList);

impl fmt::Display for AnyMeasure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::List(list) => list.fmt(f),
            Self::Coded(coded) => coded.fmt(f),
            Self::CodedList(list) => list.fmt(f),
        }
    }
}
