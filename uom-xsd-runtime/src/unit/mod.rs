//! A unit: its spelling, and its meaning or its problem.

mod arguments;
mod convert;
pub mod units;

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;
use std::sync::Arc;

pub use arguments::{TargetUnit, UnitOf};
pub(crate) use convert::Accuracy;

use crate::dimension::{Dimension, dim};
use crate::error::{Quoted, UnitError, UnitErrorKind};
use crate::meaning::Meaning;
use crate::reference::{Definition, escape_html};
use crate::vocabulary::{self, Vocabulary};

/// A unit of the dimension `D`. It is cheap to clone.
///
/// A unit comes from a constant in [`units`], from [`Unit::parse`], or from a document. One from
/// a document may be missing or unresolved: it then keeps its [spelling](Self::spelling) and its
/// [problem](Self::problem), and converting with it is an error.
///
/// Units are equal if they mean the same, however they are spelt. Unresolved units are equal if
/// they are spelt the same.
#[derive(Clone)]
pub struct Unit<D = dim::Any> {
    handle: Handle,
    dimension: PhantomData<D>,
}

/// `implied` stands in each variant, where it takes no room.
#[derive(Clone)]
enum Handle {
    Constant {
        data: &'static UnitData,
        implied: bool,
    },
    Shared {
        data: Arc<UnitData>,
        implied: bool,
    },
}

#[derive(Clone)]
pub(crate) struct UnitData {
    pub state: State,
    pub spelling: Option<Cow<'static, str>>,
    /// What to display, if not the spelling.
    pub label: Option<Cow<'static, str>>,
    pub definition: Option<Arc<Definition>>,
    pub origin: Origin,
    /// Numbers that stand for "no value".
    pub null_values: Vec<f64>,
}

#[derive(Clone)]
pub(crate) enum State {
    Resolved(Meaning),
    Unresolved(UnitError),
    Missing,
}

/// What the meaning of a spelling depends on.
#[derive(Clone)]
pub(crate) enum Origin {
    /// The vocabulary and the options.
    Symbol,
    /// Nothing in the document.
    External,
    /// These definitions of the document.
    Local(Vec<Arc<Definition>>),
}

impl UnitData {
    pub const fn new(state: State, spelling: Option<Cow<'static, str>>) -> Self {
        Self {
            state,
            spelling,
            label: None,
            definition: None,
            origin: Origin::Symbol,
            null_values: Vec::new(),
        }
    }

    pub fn spelt(spelling: &str, state: State) -> Self {
        Self::new(state, Some(spelling.to_owned().into()))
    }

    pub fn meaning(&self) -> Result<&Meaning, UnitError> {
        match &self.state {
            State::Resolved(meaning) => Ok(meaning),
            State::Unresolved(problem) => Err(problem.clone()),
            State::Missing => Err(
                UnitError::new(UnitErrorKind::Missing, "the value has no unit").with_help(
                    "give it a `uom` attribute, or take the bare number with `raw_value`",
                ),
            ),
        }
    }

    pub fn resolved(&self) -> Option<&Meaning> {
        match &self.state {
            State::Resolved(meaning) => Some(meaning),
            _ => None,
        }
    }

    pub fn label(&self) -> &str {
        self.label
            .as_deref()
            .or(self.spelling.as_deref())
            .unwrap_or_default()
    }

    pub fn same_meaning(&self, other: &Self) -> bool {
        match (self.resolved(), other.resolved()) {
            (Some(ours), Some(theirs)) => ours.same_as(theirs),
            (None, None) => self.spelling == other.spelling,
            _ => false,
        }
    }

    /// The problem, if this unit is resolved but is not of the `expected` dimension.
    pub fn misfit(&self, expected: Dimension) -> Option<UnitError> {
        let meaning = self.resolved().filter(|meaning| !meaning.is(expected))?;
        let (found, expected) = (meaning.describe(), expected.with_article());
        let spelling = Quoted(self.spelling.as_deref().unwrap_or_default());
        let message = format!("{spelling} is {found}, not {expected}");
        let error = UnitError::new(UnitErrorKind::WrongDimension, message);
        Some(error.with_help("correct the unit, or give it an alias"))
    }
}

impl Unit {
    /// Reads a symbol of a vocabulary. Case matters.
    ///
    /// ```
    /// use uom_xsd_runtime::{Unit, Vocabulary, units::FOOT};
    ///
    /// assert_eq!(Unit::parse("FT", Vocabulary::Aixm)?, FOOT);
    /// assert!(Unit::parse("ft", Vocabulary::Ucum).is_err()); // a femtotonne
    /// # Ok::<(), uom_xsd_runtime::UnitError>(())
    /// ```
    pub fn parse(symbol: &str, vocabulary: Vocabulary) -> Result<Self, UnitError> {
        let meaning = vocabulary::read(symbol, Some(vocabulary), &[], None)?;
        Ok(Self::from_data(UnitData::spelt(
            symbol,
            State::Resolved(meaning),
        )))
    }

    /// Reads an identifier such as `EPSG:9002`, `urn:ogc:def:uom:OGC:1.0:metre` or
    /// `http://www.opengis.net/def/uom/UCUM/0/Cel`.
    pub fn from_identifier(identifier: &str) -> Result<Self, UnitError> {
        let (meaning, label) = vocabulary::identifier::read(identifier)
            .unwrap_or_else(|| Err(vocabulary::identifier::unknown_scheme(identifier)))?;
        Ok(Self::from_data(UnitData {
            label: Some(label.into()),
            origin: Origin::External,
            ..UnitData::spelt(identifier, State::Resolved(meaning))
        }))
    }

    /// This unit as one of the dimension `E`. Fails if it is unresolved or measures something else.
    pub fn typed<E: dim::Kind>(&self) -> Result<Unit<E>, UnitError> {
        let unit = Unit::adopt(self.clone());
        unit.data().meaning()?;
        Ok(unit)
    }

    /// A unit that keeps its spelling and its problem.
    #[doc(hidden)]
    pub fn unresolved(spelling: &str, problem: UnitError) -> Self {
        Self::from_data(UnitData::spelt(spelling, State::Unresolved(problem)))
    }
}

impl<D> Unit<D> {
    const fn constant(data: &'static UnitData) -> Self {
        Self {
            handle: Handle::Constant {
                data,
                implied: false,
            },
            dimension: PhantomData,
        }
    }

    pub(crate) fn from_data(data: UnitData) -> Self {
        let handle = Handle::Shared {
            data: Arc::new(data),
            implied: false,
        };
        Self {
            handle,
            dimension: PhantomData,
        }
    }

    #[inline]
    pub(crate) fn data(&self) -> &UnitData {
        match &self.handle {
            Handle::Constant { data, .. } => data,
            Handle::Shared { data, .. } => data,
        }
    }

    #[inline]
    fn retype<E>(self) -> Unit<E> {
        Unit {
            handle: self.handle,
            dimension: PhantomData,
        }
    }

    /// No unit at all, as for a code word that needs none.
    pub const fn missing() -> Self {
        static MISSING: UnitData = UnitData::new(State::Missing, None);
        Self::constant(&MISSING)
    }

    /// The reference as it was written, or `None` if the unit is missing.
    pub fn spelling(&self) -> Option<&str> {
        self.data().spelling.as_deref()
    }

    /// Whether the unit has a meaning.
    pub fn is_resolved(&self) -> bool {
        self.data().resolved().is_some()
    }

    /// Why the unit has no meaning, or `None` if it has one.
    pub fn problem(&self) -> Option<UnitError> {
        self.data().meaning().err()
    }

    /// Whether the unit converts only roughly, by a best guess, or as a flight level.
    pub fn is_approximate(&self) -> bool {
        self.data()
            .resolved()
            .is_some_and(|meaning| meaning.form.is_approximate())
    }

    /// What the unit measures. `None` if it is unresolved, or rests on a base unit that is a
    /// class of its own.
    pub fn dimension(&self) -> Option<Dimension> {
        let meaning = self.data().resolved()?;
        meaning.classes.is_empty().then_some(meaning.dimension)
    }

    /// The coherent SI unit of this one's dimension, or the base of its class.
    pub fn base(&self) -> Result<Self, UnitError> {
        let meaning = self.data().meaning()?;
        let base = Meaning {
            classes: meaning.classes.clone(),
            ..Meaning::coherent(meaning.dimension)
        };
        Ok(Self::from_data(UnitData::spelt(
            &base.base_symbol(),
            State::Resolved(base),
        )))
    }

    /// The definition that the reference led to, if it led to one.
    pub fn definition(&self) -> Option<&Definition> {
        self.data().definition.as_deref()
    }

    /// What `Display` shows, as HTML: escaped, and with `<sup>` and `<sub>`.
    pub fn to_html(&self) -> String {
        self.definition()
            .map_or_else(|| escape_html(self.data().label()), Definition::to_html)
    }

    /// This unit with its dimension known only at run time.
    pub fn erase(&self) -> Unit {
        Unit {
            handle: self.handle.clone(),
            dimension: PhantomData,
        }
    }

    /// Whether the two are equal.
    #[doc(hidden)]
    pub fn same_meaning<E>(&self, other: &Unit<E>) -> bool {
        self.data().same_meaning(other.data())
    }

    /// Whether the unit was fixed, inherited or a default, and not the element's own attribute.
    #[doc(hidden)]
    pub fn is_implied(&self) -> bool {
        let (Handle::Constant { implied, .. } | Handle::Shared { implied, .. }) = self.handle;
        implied
    }

    /// This unit, marked as implied.
    #[doc(hidden)]
    #[must_use]
    pub fn implied(&self) -> Self {
        let mut unit = self.erase().retype();
        let (Handle::Constant { implied, .. } | Handle::Shared { implied, .. }) = &mut unit.handle;
        *implied = true;
        unit
    }

    /// Spellings of this unit for a field of that vocabulary, best first: symbols, then OGC
    /// identifiers. A unit that never resolved has only its own.
    #[doc(hidden)]
    pub fn spellings(&self, vocabulary: Option<Vocabulary>) -> Vec<String> {
        match self.data().resolved() {
            Some(meaning) => vocabulary::spellings(meaning, self.data().label(), vocabulary),
            None => self.spelling().map(str::to_owned).into_iter().collect(),
        }
    }

    /// This unit with other null values.
    pub(crate) fn with_null_values(self, null_values: &[f64]) -> Self {
        if self.data().null_values == null_values {
            return self;
        }
        self.edited(|data| data.null_values = null_values.to_vec())
    }

    fn edited(&self, edit: impl FnOnce(&mut UnitData)) -> Self {
        let mut data = self.data().clone();
        edit(&mut data);
        let handle = Handle::Shared {
            data: Arc::new(data),
            implied: self.is_implied(),
        };
        Self {
            handle,
            dimension: PhantomData,
        }
    }
}

impl<D: dim::Kind> Unit<D> {
    /// Retypes without failing: a unit of another dimension becomes an unresolved one.
    #[doc(hidden)]
    #[inline]
    pub fn adopt(unit: Unit) -> Self {
        match D::DIMENSION {
            Some(expected) => unit.held_to(expected).retype(),
            None => unit.retype(),
        }
    }
}

impl Unit {
    pub(crate) fn held_to(self, expected: Dimension) -> Self {
        match self.data().misfit(expected) {
            Some(problem) => self.edited(|data| data.state = State::Unresolved(problem)),
            None => self,
        }
    }
}

/// The [missing](Unit::missing) unit.
impl<D> Default for Unit<D> {
    fn default() -> Self {
        Self::missing()
    }
}

impl<D, E> PartialEq<Unit<E>> for Unit<D> {
    fn eq(&self, other: &Unit<E>) -> bool {
        self.same_meaning(other)
    }
}

impl<D: dim::Known> From<Unit<D>> for Unit {
    fn from(unit: Unit<D>) -> Self {
        unit.retype()
    }
}

impl<D: dim::Known> TryFrom<Unit> for Unit<D> {
    type Error = UnitError;

    fn try_from(unit: Unit) -> Result<Self, UnitError> {
        unit.typed()
    }
}

/// The display form of the unit's definition, or else its symbol. A missing unit shows nothing.
impl<D> fmt::Display for Unit<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.data().label())
    }
}

impl<D> fmt::Debug for Unit<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.spelling(), self.is_resolved()) {
            (None, _) => f.write_str("Unit(missing)"),
            (Some(spelling), true) => write!(f, "Unit({spelling:?})"),
            (Some(spelling), false) => write!(f, "Unit({spelling:?}, unresolved)"),
        }
    }
}
