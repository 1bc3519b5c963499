//! What a unit means, whatever its spelling, and the algebra of meanings.

use crate::conversion::{Conversion, ROUNDING};
use crate::dimension::{Axis, Dimension};
use crate::error::{UnitError, UnitErrorKind};

/// No unit has a larger exponent, and the bound keeps powers cheap.
pub(crate) const MAX_EXPONENT: i32 = 60;

/// The most classes of their own that one unit may combine.
const MAX_CLASSES: usize = 16;

#[derive(Clone, Debug)]
pub(crate) struct Meaning {
    pub dimension: Dimension,
    /// Base units outside every dimension, sorted by key.
    pub classes: Vec<Class>,
    pub to_base: Conversion,
    pub form: Form,
}

/// A base unit that is a class of its own, as a factor of a unit.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Class {
    /// What tells it from every other.
    pub key: String,
    pub symbol: String,
    pub exponent: i32,
}

/// How far `to_base` can be trusted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Exact,
    /// A rough conversion.
    Rough,
    /// The best guess for a unit that is marked unknown.
    Guess,
    /// A pressure level that is named after a height.
    FlightLevel,
    /// A multiple of the local speed of sound.
    Mach,
    /// EPSG 9110, DDD.MMSSsss. `to_base` takes the decoded degrees.
    PackedDms,
    /// Another of EPSG's notations for angles, by its code.
    Notation(u16),
}

impl Form {
    pub fn is_approximate(self) -> bool {
        matches!(self, Self::Rough | Self::Guess | Self::FlightLevel)
    }

    pub fn is_scale(self) -> bool {
        self == Self::Exact || self.is_approximate()
    }
}

impl Meaning {
    pub const ONE: Self = Self::coherent(Dimension::NONE);

    pub const fn new(dimension: Dimension, to_base: Conversion) -> Self {
        Self {
            dimension,
            classes: Vec::new(),
            to_base,
            form: Form::Exact,
        }
    }

    pub const fn coherent(dimension: Dimension) -> Self {
        Self::new(dimension, Conversion::IDENTITY)
    }

    pub const fn base(axis: Axis) -> Self {
        Self::coherent(Dimension::along(axis))
    }

    pub fn own_class(key: String, symbol: String) -> Self {
        Self {
            classes: vec![Class {
                key,
                symbol,
                exponent: 1,
            }],
            ..Self::ONE
        }
    }

    pub fn with_form(self, form: Form) -> Self {
        Self { form, ..self }
    }

    /// The unit whose values `conversion` turns into values of this one.
    pub fn reached_by(mut self, conversion: Conversion) -> Result<Self, UnitError> {
        self.require_scale()?;
        self.to_base = conversion.in_whole_numbers().then(&self.to_base)?;
        Ok(self)
    }

    /// The unit that is `numerator / denominator` of this one.
    pub fn scaled(self, numerator: f64, denominator: f64) -> Result<Self, UnitError> {
        self.reached_by(Conversion::fraction(numerator, denominator)?)
    }

    /// This unit with the prefix for ten to the `power`.
    pub fn prefixed(self, power: i32) -> Result<Self, UnitError> {
        let multiple = power_of_ten(power.saturating_abs());
        if power < 0 {
            self.scaled(1.0, multiple)
        } else {
            self.scaled(multiple, 1.0)
        }
    }

    /// This unit times `other` to the power of `exponent`. Offsets are dropped.
    pub fn times(self, other: &Self, exponent: i32) -> Result<Self, UnitError> {
        self.times_halves(other, exponent.saturating_mul(2))
    }

    /// This unit times `other` to the power of `halves / 2`.
    pub fn times_halves(mut self, other: &Self, halves: i32) -> Result<Self, UnitError> {
        let out_of_range = || UnitError::new(UnitErrorKind::Limit, "an exponent is out of range");
        let is_root = halves % 2 != 0;
        if halves.saturating_abs() > 2 * MAX_EXPONENT || (is_root && !other.classes.is_empty()) {
            return Err(out_of_range());
        }
        let dimension = self
            .dimension
            .in_compound()
            .times(other.dimension.in_compound(), halves);
        self.dimension = dimension.ok_or_else(out_of_range)?;

        let step = if halves < 0 {
            other.slope()?.inverse()
        } else {
            other.slope()?
        };
        self.to_base = self.slope()?;
        for _ in 0..halves.abs() / 2 {
            self.to_base = self.to_base.then(&step)?;
        }
        if is_root {
            self.to_base = self
                .to_base
                .then(&Conversion::fraction(step.b.sqrt(), step.c.sqrt())?)?;
        }

        for class in &other.classes {
            let found = self
                .classes
                .binary_search_by(|ours| ours.key.cmp(&class.key));
            let index = found.unwrap_or_else(|index| {
                self.classes.insert(
                    index,
                    Class {
                        exponent: 0,
                        ..class.clone()
                    },
                );
                index
            });
            self.classes[index].exponent += class.exponent * (halves / 2);
        }
        self.classes.retain(|class| class.exponent != 0);
        if self.classes.len() > MAX_CLASSES
            || self
                .classes
                .iter()
                .any(|class| class.exponent.abs() > MAX_EXPONENT)
        {
            return Err(out_of_range());
        }
        if self.form == Form::Exact {
            self.form = other.form;
        }
        Ok(self)
    }

    /// The factor that this unit brings to a compound.
    fn slope(&self) -> Result<Conversion, UnitError> {
        self.require_scale()?;
        if self.to_base.d != 0.0 {
            let message = "a unit that is not linear cannot be part of a compound";
            return Err(UnitError::new(UnitErrorKind::NotAScale, message));
        }
        Ok(Conversion::ratio(self.to_base.b, self.to_base.c))
    }

    fn require_scale(&self) -> Result<(), UnitError> {
        if self.form.is_scale() {
            return Ok(());
        }
        let message = "no unit can be built on one that is not a scale";
        Err(UnitError::new(UnitErrorKind::NotAScale, message))
    }

    #[inline]
    pub fn is_commensurable(&self, other: &Self) -> bool {
        self.dimension == other.dimension && self.classes == other.classes
    }

    pub fn is(&self, dimension: Dimension) -> bool {
        self.dimension == dimension && self.classes.is_empty()
    }

    pub fn is_coherent(&self) -> bool {
        self.form == Form::Exact && self.to_base.agrees_with(&Conversion::IDENTITY, ROUNDING)
    }

    pub fn same_as(&self, other: &Self) -> bool {
        self.is_commensurable(other)
            && self.form == other.form
            && self.to_base.agrees_with(&other.to_base, ROUNDING)
    }

    /// The symbol of the unit that `to_base` leads to.
    pub fn base_symbol(&self) -> String {
        if self.classes.is_empty() {
            return self.dimension.base_unit();
        }
        let classes = self
            .classes
            .iter()
            .map(|class| (&*class.symbol, 2 * class.exponent));
        self.dimension.product_with(&classes.collect::<Vec<_>>())
    }

    /// `a length`, for messages.
    pub fn describe(&self) -> String {
        if self.classes.is_empty() {
            return self.dimension.with_article();
        }
        format!("in a class of its own, based on {}", self.base_symbol())
    }
}

/// Correctly rounded, which `powi` is not.
fn power_of_ten(power: i32) -> f64 {
    format!("1e{power}").parse().unwrap_or(f64::INFINITY)
}
