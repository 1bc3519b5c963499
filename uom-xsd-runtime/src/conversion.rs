//! The conversion y = (A + Bx) / (C + Dx).

use crate::error::{UnitError, UnitErrorKind};

/// Every integer up to this one is an `f64`.
const EXACT_INTEGERS: f64 = 9_007_199_254_740_992.0;

/// Factors this close, relatively, differ only in how they were rounded.
pub(crate) const ROUNDING: f64 = 3e-15;

/// The conversion y = (A + Bx) / (C + Dx) from one unit to another. It can always be inverted.
///
/// ```
/// use uom_xsd_runtime::Conversion;
///
/// let fahrenheit_to_kelvin = Conversion::formula(2298.35, 5.0, 9.0, 0.0)?;
/// assert!((fahrenheit_to_kelvin.apply(32.0)? - 273.15).abs() < 1e-12);
/// assert!((fahrenheit_to_kelvin.inverse().apply(373.15)? - 212.0).abs() < 1e-12);
/// # Ok::<(), uom_xsd_runtime::UnitError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Conversion {
    pub(crate) a: f64,
    pub(crate) b: f64,
    pub(crate) c: f64,
    pub(crate) d: f64,
}

impl Conversion {
    /// y = x.
    pub const IDENTITY: Self = Self::ratio(1.0, 1.0);

    pub(crate) const fn ratio(b: f64, c: f64) -> Self {
        Self {
            a: 0.0,
            b,
            c,
            d: 0.0,
        }
    }

    /// y = `factor` · x. Fails unless the factor is finite and not zero.
    pub fn factor(factor: f64) -> Result<Self, UnitError> {
        Self::formula(0.0, factor, 1.0, 0.0)
    }

    /// y = `numerator` · x / `denominator`. Fails unless both are finite and not zero.
    pub fn fraction(numerator: f64, denominator: f64) -> Result<Self, UnitError> {
        Self::formula(0.0, numerator, denominator, 0.0)
    }

    /// y = (`a` + `b`x) / (`c` + `d`x). Fails unless the terms are finite and `bc` differs from `ad`.
    pub fn formula(a: f64, b: f64, c: f64, d: f64) -> Result<Self, UnitError> {
        let conversion = Self { a, b, c, d };
        let fault = if !conversion.terms().iter().all(|term| term.is_finite()) {
            "has a term that is not a finite number"
        } else if c == 0.0 && d == 0.0 {
            "has a zero denominator"
        } else if conversion.is_constant() {
            "gives every value the same result, so it cannot be inverted (BC = AD)"
        } else {
            return Ok(conversion);
        };
        let message = format!("the conversion {fault}");
        Err(UnitError::new(UnitErrorKind::InvalidDefinition, message)
            .with_help("correct its terms"))
    }

    fn is_constant(&self) -> bool {
        let (bc, ad) = (self.b * self.c, self.a * self.d);
        bc == ad || close(bc, ad, 2.0 * f64::EPSILON)
    }

    /// A, B, C and D.
    pub fn terms(&self) -> [f64; 4] {
        [self.a, self.b, self.c, self.d]
    }

    /// Converts `x`. Fails at the pole, where C + Dx is zero, and if the result overflows.
    #[inline]
    pub fn apply(&self, x: f64) -> Result<f64, UnitError> {
        if self.is_plain() {
            let y = x * self.b / self.c;
            if y.is_normal() || x == 0.0 {
                return Ok(y);
            }
        }
        self.apply_with_care(x)
    }

    fn apply_with_care(&self, x: f64) -> Result<f64, UnitError> {
        let denominator = if self.d == 0.0 {
            self.c
        } else {
            self.c + self.d * x
        };
        if denominator == 0.0 {
            let message = format!("{x} is at the pole of the conversion, where C + Dx is zero");
            return Err(UnitError::new(UnitErrorKind::InvalidValue, message));
        }
        let mut y = (self.a + self.b * x) / denominator;
        if self.is_plain() || !y.is_finite() {
            // Bx alone may be out of range where the result is not.
            y = self.a / denominator + x * (self.b / denominator);
        }
        if x.is_finite() && !y.is_finite() {
            let message = format!("{x:e} is too large to convert");
            return Err(UnitError::new(UnitErrorKind::InvalidValue, message));
        }
        Ok(y)
    }

    /// The conversion back.
    #[must_use]
    #[inline]
    pub fn inverse(&self) -> Self {
        // Subtracting from zero keeps a zero positive.
        Self {
            a: 0.0 - self.a,
            b: self.c,
            c: self.b,
            d: 0.0 - self.d,
        }
    }

    /// This conversion and then `next`, as one. Fails if the terms leave the range of `f64`.
    pub fn then(&self, next: &Self) -> Result<Self, UnitError> {
        self.compose(next).reduced().in_range()
    }

    /// The product of two mere factors.
    #[inline]
    pub(crate) fn times(&self, next: &Self) -> Self {
        let product = Self::ratio(self.b * next.b, self.c * next.c);
        if product.b < EXACT_INTEGERS && product.c < EXACT_INTEGERS {
            return product;
        }
        // Cancel first, so that 1000 ft3 are not 999.9999999999999 ft3.
        let (one, other) = (
            Self::ratio(self.b, next.c).reduced(),
            Self::ratio(next.b, self.c).reduced(),
        );
        Self::ratio(one.b * other.b, one.c * other.c)
    }

    pub(crate) fn compose(&self, next: &Self) -> Self {
        if self.is_plain() && next.is_plain() {
            return self.times(next);
        }
        Self {
            a: next.a * self.c + next.b * self.a,
            b: next.a * self.d + next.b * self.b,
            c: next.c * self.c + next.d * self.a,
            d: next.c * self.d + next.d * self.b,
        }
    }

    pub(crate) fn in_range(self) -> Result<Self, UnitError> {
        let fits = |term: &f64| *term == 0.0 || (1e-150..1e150).contains(&term.abs());
        if self.terms().iter().all(fits) && !self.is_constant() {
            return Ok(self);
        }
        let message = "the factor of the unit is too large or too small to work with";
        Err(UnitError::new(UnitErrorKind::Limit, message))
    }

    /// Whether this is a mere factor.
    #[inline]
    pub(crate) fn is_plain(&self) -> bool {
        self.a == 0.0 && self.d == 0.0
    }

    /// Whether the two give the same results, to a relative `tolerance`.
    pub(crate) fn agrees_with(&self, other: &Self, tolerance: f64) -> bool {
        let divisors = if self.c == 0.0 {
            (self.d, other.d)
        } else {
            (self.c, other.c)
        };
        let mut pairs = self.terms().into_iter().zip(other.terms());
        pairs.all(|(ours, theirs)| close(ours / divisors.0, theirs / divisors.1, tolerance))
    }

    /// The same conversion in whole numbers if the terms are short decimals: 0.3048 is no `f64`,
    /// but 381 and 1250 are, so results are rounded once and 12 inches are exactly one foot.
    pub(crate) fn in_whole_numbers(self) -> Self {
        let mut power = 1.0;
        for _ in 0..16 {
            let scaled = self.map(|term| (term * power).round());
            if scaled.is_whole() && scaled.map(|term| term / power) == self {
                return scaled.reduced();
            }
            power *= 10.0;
        }
        self.reduced()
    }

    /// The same conversion with terms that are as small as they can be kept without loss.
    fn reduced(self) -> Self {
        let terms = self.terms();
        let divisor = if self.is_whole() {
            terms
                .iter()
                .fold(0, |so_far, term| gcd(so_far, term.abs() as u64))
                .max(1) as f64
        } else if terms
            .iter()
            .all(|term| *term == 0.0 || (1e-30..1e30).contains(&term.abs()))
        {
            1.0
        } else if self.c == 0.0 {
            self.d
        } else {
            self.c
        };
        self.map(|term| term / divisor)
    }

    fn is_whole(&self) -> bool {
        self.terms()
            .iter()
            .all(|term| term.fract() == 0.0 && term.abs() < EXACT_INTEGERS)
    }

    fn map(&self, change: impl Fn(f64) -> f64) -> Self {
        let [a, b, c, d] = self.terms().map(change);
        Self { a, b, c, d }
    }
}

#[inline]
pub(crate) fn close(x: f64, y: f64, tolerance: f64) -> bool {
    (x - y).abs() <= tolerance * x.abs().min(y.abs())
}

fn gcd(mut x: u64, mut y: u64) -> u64 {
    while y != 0 {
        (x, y) = (y, x % y);
    }
    x
}
