//! Why a unit means nothing, or a value does not convert.

use std::fmt;
use std::sync::Arc;

/// Why a unit means nothing, or a value does not convert, and what to do about it.
#[derive(Clone, PartialEq, Eq)]
pub struct UnitError(Arc<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    kind: UnitErrorKind,
    message: String,
    help: Option<String>,
}

/// The cause of a [`UnitError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum UnitErrorKind {
    /// No unit is in force.
    Missing,
    /// The symbol or identifier names no unit, or its definition says that it is unknown.
    Unknown,
    /// The vocabulary reads the symbol as something that is hardly ever meant.
    Ambiguous,
    /// The reference names a definition that is not there.
    Dangling,
    /// The reference leads into a document that may not or cannot be read.
    Unavailable,
    /// Definitions refer to each other in a circle.
    Cycle,
    /// Two definitions have one id.
    Duplicate,
    /// A definition or a conversion makes no sense.
    InvalidDefinition,
    /// A symbol or a chain of references is past a limit.
    Limit,
    /// The units measure different things.
    WrongDimension,
    /// The conversion is only approximate.
    Approximate,
    /// The unit is a notation, or needs more than a number to convert.
    NotAScale,
    /// The value is one of the caller's null values.
    Null,
    /// The value is a code word, is out of range, or is not in the unit's notation.
    InvalidValue,
}

impl UnitError {
    /// An error with this message, such as a [`UnitResolver`](crate::UnitResolver) returns.
    pub fn new(kind: UnitErrorKind, message: impl Into<String>) -> Self {
        let message = message.into();
        Self(Arc::new(Details {
            kind,
            message,
            help: None,
        }))
    }

    /// Adds what to do next.
    #[must_use]
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        Arc::make_mut(&mut self.0).help = Some(help.into());
        self
    }

    /// The cause.
    pub fn kind(&self) -> UnitErrorKind {
        self.0.kind
    }

    /// What is wrong. `Display` shows this and the help.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// What to do next.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// Puts `context` in front of the message.
    pub(crate) fn after(mut self, context: fmt::Arguments<'_>) -> Self {
        let details = Arc::make_mut(&mut self.0);
        details.message = format!("{context}{}", details.message);
        self
    }
}

impl fmt::Display for UnitError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())?;
        self.help().map_or(Ok(()), |help| write!(f, ": {help}"))
    }
}

// `fn main() -> Result<…>` and `unwrap` print `Debug`, so it is the readable form too.
impl fmt::Debug for UnitError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for UnitError {}

/// Text from a document in a message: in backticks, cut short, and with no control characters.
pub(crate) struct Quoted<'a>(pub &'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 160;
        let mut characters = self.0.chars();
        f.write_str("`")?;
        for character in characters.by_ref().take(SHOWN) {
            if character.is_control() {
                write!(f, "{}", character.escape_default())?;
            } else {
                write!(f, "{character}")?;
            }
        }
        f.write_str(if characters.next().is_some() {
            "…`"
        } else {
            "`"
        })
    }
}
