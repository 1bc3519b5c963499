//! Dimensions, at run time and as types.

mod common;
pub mod dim;
mod symbol;

use std::fmt;

pub use common::quantities;

/// The independent things that a unit can measure. Generated code and stored data
/// depend on their order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Axis {
    Length,
    Mass,
    Time,
    Current,
    TemperatureDifference,
    Amount,
    LuminousIntensity,
    Angle,
    Temperature,
    Level,
    Information,
    FrequencyInterval,
    ApiGammaRay,
    ApiNeutron,
    ApiGravity,
    StandardVolume15C,
    StandardVolume0C,
    GasUnit,
    Acidity,
}

pub(crate) const AXES: usize = Axis::Acidity as usize + 1;

/// The SI's own axes come first, and only they take roots.
pub(crate) const SI_AXES: usize = 7;

/// What a unit measures: the exponents of the base quantities.
///
/// Beside the seven of the SI there are angle, level (bels), information, and the classes of the
/// oil industry such as API gamma ray units and standard volumes. A temperature is not a
/// temperature difference. Quantities with equal exponents, such as torque and energy, share a
/// dimension.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Dimension {
    /// Twice each exponent, since a few units have square roots.
    pub(crate) halves: [i8; AXES],
}

impl Dimension {
    pub(crate) const NONE: Self = Self { halves: [0; AXES] };

    /// The dimension that the marker `D` stands for, or `None` for [`dim::Any`].
    pub const fn of<D: dim::Kind>() -> Option<Self> {
        D::DIMENSION
    }

    pub(crate) const fn along(axis: Axis) -> Self {
        let mut halves = [0; AXES];
        halves[axis as usize] = 2;
        Self { halves }
    }

    /// The dimension with these exponents, in the order of the parameters of [`dim::Of`].
    /// Those left off are zero.
    pub const fn from_exponents(exponents: &[i8]) -> Self {
        let roots = if exponents.len() > AXES {
            exponents[AXES]
        } else {
            0
        };
        let mut halves = [0; AXES];
        let mut axis = 0;
        while axis < AXES && axis < exponents.len() {
            let root = if axis < SI_AXES {
                (roots >> axis) & 1
            } else {
                0
            };
            halves[axis] = exponents[axis].saturating_mul(2).saturating_add(root);
            axis += 1;
        }
        Self { halves }
    }

    /// The exponents, in the order of the parameters of [`dim::Of`] and without trailing zeros.
    pub fn exponents(&self) -> Vec<i8> {
        let mut exponents: Vec<i8> = self.halves.iter().map(|half| half >> 1).collect();
        exponents.push(
            (0..SI_AXES)
                .map(|axis| (self.halves[axis] & 1) << axis)
                .sum(),
        );
        while exponents.last() == Some(&0) {
            exponents.pop();
        }
        exponents
    }

    /// `==`, for constant evaluation.
    #[doc(hidden)]
    pub const fn equals(&self, other: &Self) -> bool {
        let mut axis = 0;
        while axis < AXES && self.halves[axis] == other.halves[axis] {
            axis += 1;
        }
        axis == AXES
    }

    /// The name of a common dimension, such as `length`, for constant evaluation.
    #[doc(hidden)]
    pub const fn common_name(&self) -> Option<&'static str> {
        let mut all = common::ALL;
        while let [common, rest @ ..] = all {
            if common.dimension.equals(self) {
                return Some(common.name);
            }
            all = rest;
        }
        None
    }

    /// The marker type, such as `dim::Length` or `dim::Of<1, 0, -3>`.
    #[doc(hidden)]
    pub fn rust_marker(&self) -> String {
        if let Some(alias) = self.rust_alias() {
            return format!("dim::{alias}");
        }
        let exponents: Vec<String> = self.exponents().iter().map(i8::to_string).collect();
        format!("dim::Of<{}>", exponents.join(", "))
    }

    /// The alias of `Quantity` for this dimension, such as `Length`.
    #[doc(hidden)]
    pub fn rust_alias(&self) -> Option<&'static str> {
        common::find(self).map(|common| common.alias)
    }

    /// The common dimension with this alias (`Length`) or name (`length`).
    #[doc(hidden)]
    pub fn named(name: &str) -> Option<Self> {
        let mut all = common::ALL.iter();
        all.find(|common| common.alias == name || common.name == name)
            .map(|common| common.dimension)
    }

    /// This times `other` to the power of `halves / 2`, unless an exponent leaves its range.
    pub(crate) fn times(mut self, other: Self, halves: i32) -> Option<Self> {
        for (axis, (ours, theirs)) in self.halves.iter_mut().zip(other.halves).enumerate() {
            let quarters = i32::from(theirs).checked_mul(halves)?;
            if quarters % if axis < SI_AXES { 2 } else { 4 } != 0 {
                return None;
            }
            *ours = i8::try_from(i32::from(*ours) + quarters / 2).ok()?;
        }
        Some(self)
    }

    /// The dimension as a factor of a compound, where a temperature is a difference.
    pub(crate) fn in_compound(self) -> Self {
        if self == Self::along(Axis::Temperature) {
            return Self::along(Axis::TemperatureDifference);
        }
        self
    }

    /// The dimension as the SI has it, where an angle is a plain ratio.
    pub(crate) fn without_angle(mut self) -> Self {
        self.halves[Axis::Angle as usize] = 0;
        self
    }

    /// `a length`, or `a quantity in m/s3`.
    pub(crate) fn with_article(&self) -> String {
        let article = match common::find(self) {
            Some(common) if common.name.starts_with(['a', 'e', 'i', 'o']) => "an",
            _ => "a",
        };
        format!("{article} {self}")
    }
}

/// The name of a common dimension (`length`), or else `quantity in` and its base unit.
impl fmt::Display for Dimension {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match common::find(self) {
            Some(common) => f.write_str(common.name),
            None => write!(f, "quantity in {}", self.base_unit()),
        }
    }
}

impl fmt::Debug for Dimension {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Dimension({self})")
    }
}
