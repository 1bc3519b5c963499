//! Converting and comparing numbers between units.

use std::cmp::Ordering;

use super::{State, TargetUnit, Unit, UnitData};
use crate::conversion::{Conversion, ROUNDING, close};
use crate::dimension::dim;
use crate::dms;
use crate::error::{Quoted, UnitError, UnitErrorKind};
use crate::meaning::{Form, Meaning};

/// Whether approximate units are accepted.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Accuracy {
    Exact,
    Approximate,
}

impl<D: dim::Kind> Unit<D> {
    /// The conversion of values in this unit to values in `unit`.
    /// Fails unless both are exact scales of one dimension.
    pub fn conversion_to(&self, unit: impl TargetUnit<D>) -> Result<Conversion, UnitError> {
        let (source, target) = (self.data(), unit.target().data());
        let (from, to) = source.commensurable(target)?;
        if from.same_as(to) {
            return Ok(Conversion::IDENTITY);
        }
        source.accept(from, Accuracy::Exact)?;
        target.accept(to, Accuracy::Exact)?;
        from.to_base.then(&to.to_base.inverse())
    }
}

impl UnitData {
    #[inline]
    pub fn is_null(&self, value: f64) -> bool {
        self.null_values
            .iter()
            .any(|null| *null == value || (null.is_nan() && value.is_nan()))
    }

    /// `value`, which is in this unit, in `target`.
    #[inline]
    pub fn convert(&self, value: f64, target: &Self, accuracy: Accuracy) -> Result<f64, UnitError> {
        if let (State::Resolved(from), State::Resolved(to)) = (&self.state, &target.state)
            && is_factor(from)
            && is_factor(to)
            && from.dimension == to.dimension
            && !self.is_null(value)
        {
            let factor = from.to_base.times(&to.to_base.inverse());
            if close(factor.b, factor.c, ROUNDING) {
                return Ok(value);
            }
            return factor.apply(value);
        }
        self.convert_in_general(value, target, accuracy)
    }

    fn convert_in_general(
        &self,
        value: f64,
        target: &Self,
        accuracy: Accuracy,
    ) -> Result<f64, UnitError> {
        self.refuse_null(value)?;
        let (from, to) = self.commensurable(target)?;
        if from.same_as(to) {
            return Ok(value);
        }
        let value = self.on_scale(from, value, accuracy)?;
        target.accept(to, accuracy)?;
        if from.to_base.d != 0.0 {
            // The pole of the first step may cancel out of the whole.
            from.to_base.apply(value)?;
        }
        let conversion = from.to_base.compose(&to.to_base.inverse());
        if conversion.agrees_with(&Conversion::IDENTITY, ROUNDING) {
            return Ok(value);
        }
        conversion.apply(value)
    }

    /// `value`, which is in this unit, in the base unit.
    pub fn base_value(&self, value: f64, accuracy: Accuracy) -> Result<f64, UnitError> {
        self.refuse_null(value)?;
        let meaning = self.meaning()?;
        meaning
            .to_base
            .apply(self.on_scale(meaning, value, accuracy)?)
    }

    /// Orders `value` in this unit and `other_value` in `other`.
    pub fn compare(&self, value: f64, other: &Self, other_value: f64) -> Option<Ordering> {
        if self.same_meaning(other) {
            if value == other_value || (value.is_nan() && other_value.is_nan()) {
                return Some(Ordering::Equal);
            }
            if self.is_null(value) || other.is_null(other_value) {
                return None;
            }
            // Flight levels and Mach numbers have an order, though they do not convert.
            let Conversion { b, c, d, .. } = self.resolved()?.to_base;
            if d == 0.0 && b / c > 0.0 {
                return value.partial_cmp(&other_value);
            }
        }
        if !self.resolved()?.is_commensurable(other.resolved()?) {
            return None;
        }
        let ours = self.base_value(value, Accuracy::Exact).ok()?;
        let theirs = other.base_value(other_value, Accuracy::Exact).ok()?;
        if close(ours, theirs, ROUNDING) {
            return Some(Ordering::Equal);
        }
        ours.partial_cmp(&theirs)
    }

    fn refuse_null(&self, value: f64) -> Result<(), UnitError> {
        if !self.is_null(value) {
            return Ok(());
        }
        let message = format!("{value} is a null value, not a measurement");
        Err(UnitError::new(UnitErrorKind::Null, message).with_help("test for it with `is_null`"))
    }

    /// The two meanings, if one can be turned into the other.
    pub fn commensurable<'a>(
        &'a self,
        target: &'a Self,
    ) -> Result<(&'a Meaning, &'a Meaning), UnitError> {
        let (from, to) = (self.meaning()?, target.meaning()?);
        if from.is_commensurable(to) {
            return Ok((from, to));
        }
        let (source, target) = (Quoted(self.label()), Quoted(target.label()));
        let (found, wanted) = (from.describe(), to.describe());
        let message = format!("{source} is {found}, and {target} is {wanted}");
        let error = UnitError::new(UnitErrorKind::WrongDimension, message);
        Err(error.with_help("convert to a unit of the same dimension"))
    }

    /// The number that the meaning's conversion takes.
    fn on_scale(
        &self,
        meaning: &Meaning,
        value: f64,
        accuracy: Accuracy,
    ) -> Result<f64, UnitError> {
        if meaning.form == Form::PackedDms {
            return dms::unpack(value);
        }
        self.accept(meaning, accuracy).map(|()| value)
    }

    /// Fails unless the meaning is a scale of that accuracy.
    fn accept(&self, meaning: &Meaning, accuracy: Accuracy) -> Result<(), UnitError> {
        let approximate = |what| {
            (
                UnitErrorKind::Approximate,
                what,
                "`to_approximate` accepts it",
            )
        };
        let no_scale = |what, help| (UnitErrorKind::NotAScale, what, help);
        let (kind, what, help) = match meaning.form {
            Form::Exact => return Ok(()),
            form if form.is_approximate() && accuracy == Accuracy::Approximate => return Ok(()),
            Form::Rough => approximate("has only a rough conversion"),
            Form::Guess => approximate("is marked unknown, and its conversion is a best guess"),
            Form::FlightLevel => {
                approximate("is a pressure level, and only approximately a height")
            }
            Form::Mach => no_scale(
                "is a Mach number, which depends on the local speed of sound",
                "take the number with `raw_value`",
            ),
            Form::PackedDms => no_scale(
                "is a notation for angles, not a scale",
                "convert to degrees, or use `to_dms`",
            ),
            Form::Notation(_) => no_scale(
                "is a notation for angles that is not decoded",
                "take the number with `raw_value`",
            ),
        };
        Err(UnitError::new(kind, format!("{} {what}", Quoted(self.label()))).with_help(help))
    }
}

#[inline]
fn is_factor(meaning: &Meaning) -> bool {
    matches!(meaning.form, Form::Exact) && meaning.to_base.is_plain() && meaning.classes.is_empty()
}
