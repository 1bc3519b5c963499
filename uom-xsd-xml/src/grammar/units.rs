//! What a type has to do with units.

use uom_xsd_runtime::{Unit, Vocabulary};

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
    /// The name of the vocabulary that its symbols belong to, or several with commas between;
    /// empty where UCUM is only assumed.
    pub vocabulary: String,
    /// The dimension, where the schema tells it.
    pub dimension: Option<Exponents>,
}

impl UnitRule {
    /// The vocabularies to try, in order; a single `None` where UCUM is only assumed.
    pub fn vocabularies(&self) -> impl Iterator<Item = Option<Vocabulary>> {
        self.vocabulary.split(',').map(|name| name.parse().ok())
    }

    /// The unit that the first vocabulary to know it gives; else the first one's problem.
    pub fn first_resolved(&self, mut resolve: impl FnMut(Option<Vocabulary>) -> Unit) -> Unit {
        let mut units = self.vocabularies().map(&mut resolve);
        let first = units.next().unwrap_or_default();
        match first.is_resolved() {
            true => first,
            false => units.find(Unit::is_resolved).unwrap_or(first),
        }
    }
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
    /// It may give a local id to a unit that is defined elsewhere.
    Pointer,
}

impl UnitRole {
    /// The form of a child that is a measure because it stands in this parent.
    pub fn form_of(&self, child: ElementId) -> Option<MeasureForm> {
        let Self::Parent { values, .. } = self else {
            return None;
        };
        values
            .iter()
            .find(|(value, _)| *value == child)
            .map(|&(_, form)| form)
    }
}

/// What the text of a measure holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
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
