//! What a type has to do with units.

use super::ElementId;

/// A dimension, as the runtime lists its exponents.
pub type Exponents = Vec<i8>;

/// The unit rule of a complex type.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct UnitRule {
    /// What the type is.
    pub role: UnitRole,
    /// The position, among the type's attributes, of the one that names a unit.
    pub attribute: Option<u32>,
    /// The name of the vocabulary that its symbols belong to; empty where UCUM is only assumed.
    pub vocabulary: String,
    /// The dimension, where the schema tells it.
    pub dimension: Option<Exponents>,
}

/// The part that a complex type plays.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum UnitRole {
    /// None, though its unit attribute may be inherited further down.
    #[default]
    None,
    /// Its text is a measured value.
    Measure(MeasureForm),
    /// It names a unit and has no value.
    Reference,
    /// Some of its children are numbers in the unit of its attribute, or of a unit child.
    Parent {
        /// The child that names the unit, if the attribute does not.
        unit: Option<ElementId>,
        /// The children that are measures because they stand here.
        values: Vec<(ElementId, MeasureForm)>,
    },
    /// A choice between a quantity and degrees, minutes and seconds.
    AngleChoice,
    /// Degrees, minutes and seconds, as child elements.
    Dms,
    /// A conversion to another unit.
    Conversion,
    /// The definition of a unit.
    Definition,
}

/// What the text of a measure holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum MeasureForm {
    /// One number.
    Number,
    /// A list of numbers.
    List,
    /// A number or a code word.
    Coded,
    /// A list of numbers and code words.
    CodedList,
}
