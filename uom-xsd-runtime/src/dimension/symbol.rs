//! The symbol of a dimension's base unit.

use super::{AXES, Axis, Dimension};

/// The base unit of each axis.
const AXIS_SYMBOLS: [&str; AXES] = [
    "m", "kg", "s", "A", "K", "mol", "cd", "rad", "K", "B", "bit", "O", "gAPI", "nAPI", "dAPI",
    "scm(15C)", "scm(0C)", "gu", "pH",
];

/// Coherent units that nobody writes in base units.
const CUSTOMARY: &[(&str, &[i8])] = &[
    ("deltaK", &[0, 0, 0, 0, 1]),
    ("Hz", &[0, 0, -1]),
    ("N", &[1, 1, -2]),
    ("N/m", &[0, 1, -2]),
    ("Pa", &[-1, 1, -2]),
    ("Pa/m", &[-2, 1, -2]),
    ("1/Pa", &[1, -1, 2]),
    ("Pa.s", &[-1, 1, -1]),
    ("Pa.s/m3", &[-4, 1, -1]),
    ("m2/(Pa.s)", &[3, -1, 1]),
    ("m3/(Pa.s)", &[4, -1, 1]),
    ("Pa2", &[-2, 2, -4]),
    ("J", &[2, 1, -2]),
    ("J/kg", &[2, 0, -2]),
    ("J/K", &[2, 1, -2, 0, -1]),
    ("J/(kg.K)", &[2, 0, -2, 0, -1]),
    ("J/mol", &[2, 1, -2, 0, 0, -1]),
    ("J/(mol.K)", &[2, 1, -2, 0, -1, -1]),
    ("W", &[2, 1, -3]),
    ("W/m2", &[0, 1, -3]),
    ("W/(m.K)", &[1, 1, -3, 0, -1]),
    ("W/(m2.K)", &[0, 1, -3, 0, -1]),
    ("C", &[0, 0, 1, 1]),
    ("C/kg", &[0, -1, 1, 1]),
    ("V", &[2, 1, -3, -1]),
    ("V/m", &[1, 1, -3, -1]),
    ("ohm", &[2, 1, -3, -2]),
    ("ohm.m", &[3, 1, -3, -2]),
    ("S", &[-2, -1, 3, 2]),
    ("S/m", &[-3, -1, 3, 2]),
    ("F", &[-2, -1, 4, 2]),
    ("H", &[2, 1, -2, -2]),
    ("Wb", &[2, 1, -2, -1]),
    ("T", &[0, 1, -2, -1]),
    ("lm", &[0, 0, 0, 0, 0, 0, 1, 2]),
    ("lx", &[-2, 0, 0, 0, 0, 0, 1, 2]),
];

impl Dimension {
    /// The symbol of the coherent SI unit (`m`, `Pa`, `kg/m3`, `1`), or of the base of the class
    /// (`B`, `scm(15C)`, `deltaK`).
    pub fn base_unit(&self) -> String {
        let mut customary = CUSTOMARY.iter();
        match customary.find(|(_, exponents)| Self::from_exponents(exponents) == *self) {
            Some((symbol, _)) => (*symbol).to_owned(),
            None => self.product_with(&[]),
        }
    }

    /// The product of the base units and of `more` symbols, each with twice its exponent.
    pub(crate) fn product_with(&self, more: &[(&str, i32)]) -> String {
        let mut factors = more.to_vec();
        // Mass comes before length, as in kg.m/s.
        for axis in [1, 0].into_iter().chain(2..AXES) {
            let halves = i32::from(self.halves[axis]);
            if axis == Axis::Angle as usize && halves % 4 == 0 {
                factors.push(("sr", halves / 2));
            } else {
                factors.push((AXIS_SYMBOLS[axis], halves));
            }
        }
        let side = |sign: i32| -> Vec<String> {
            let factors = factors.iter().filter(|(_, halves)| halves.signum() == sign);
            factors
                .map(|(symbol, halves)| power(symbol, halves.abs()))
                .collect()
        };
        let (above, below) = (side(1), side(-1));
        let numerator = if above.is_empty() {
            "1".to_owned()
        } else {
            above.join(".")
        };
        match below.as_slice() {
            [] => numerator,
            [only] => format!("{numerator}/{only}"),
            _ => format!("{numerator}/({})", below.join(".")),
        }
    }
}

fn power(symbol: &str, halves: i32) -> String {
    match halves {
        2 => symbol.to_owned(),
        _ if halves % 2 == 0 => format!("{symbol}{}", halves / 2),
        _ => format!("{symbol}({}.5)", halves / 2),
    }
}
