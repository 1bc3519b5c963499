//! A schema as bytes that constant evaluation can walk, for the checks of the derive.
//!
//! It holds 32-bit words and strings, and they refer to each other by byte offset. A string or a
//! list starts with its length. Only the compiler reads it: it is not in the built program.

mod read;
mod write;

pub use read::{Count, PartView, View};
pub use write::outline;

/// The words of a subject.
#[derive(Clone, Copy)]
enum SubjectWord {
    Flags,
    Type,
    Classes,
    /// One more than the form of its measure; else 0.
    Form,
    /// A string of exponents; or 0.
    Dimension,
    /// A string that says what it is.
    Meaning,
    /// A string with the Rust type that suits it.
    RustType,
    /// A list of strings.
    Words,
    /// A list of parts.
    Parts,
    /// A string of [`Step`]s.
    Model,
}

const SUBJECT_WORDS: usize = SubjectWord::Model as usize + 1;

/// The words of a part.
#[derive(Clone, Copy)]
enum PartWord {
    Flags,
    Name,
    Prefix,
    Local,
    Subject,
}

const PART_WORDS: usize = PartWord::Subject as usize + 1;

/// A fact about a subject or a part.
#[derive(Clone, Copy)]
pub enum Flag {
    /// Its content is a simple value.
    Simple,
    /// That value may be a list.
    List,
    /// It may be one that is not enumerated.
    Open,
    /// Text may stand between its children.
    Mixed,
    /// It is a measure if it is a number.
    MayBeMeasure,
    /// It is an angle that is made of children.
    Angle,
    /// The part is an attribute.
    Attribute,
    /// The attribute is required, or has a default.
    Present,
    /// The part is in another namespace.
    Foreign,
    /// The child may stand for the one before it.
    Substitute,
    /// The child may be nil.
    Nillable,
    /// Only the child's substitutes appear.
    Abstract,
}

/// A content model in postfix form. Each step works on a stack of counts.
struct Step;

impl Step {
    /// Pushes the count of the next child and its substitutes.
    const CHILD: u8 = 0;
    /// Pushes zero.
    const NOTHING: u8 = 1;
    /// Joins the top two.
    const THEN: u8 = 2;
    const OR: u8 = 3;
    /// Changes the top one.
    const OPTIONAL: u8 = 4;
    const REPEATED: u8 = 5;
}
