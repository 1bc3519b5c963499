//! How the command ends.

use std::fmt::Display;

use uom_xsd_xml::error::{Error, ErrorKind, Printable};

/// The exit status. With several documents, the highest wins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    #[default]
    Success = 0,
    InvalidDocument = 1,
    /// A wrong call, or something that cannot be read or written.
    Unusable = 2,
    InvalidSchema = 3,
}

impl Status {
    pub fn of(error: &Error) -> Self {
        match error.kind() {
            ErrorKind::Io => Self::Unusable,
            _ => Self::InvalidDocument,
        }
    }
}

/// What stops the whole command.
#[derive(Debug)]
pub struct Failure {
    pub status: Status,
    /// The lines for standard error, safe to print.
    pub text: String,
}

impl Failure {
    pub fn new(status: Status, message: impl Display) -> Self {
        Self {
            status,
            text: format!("error: {}", Printable(&message.to_string())),
        }
    }

    pub fn unusable(message: impl Display) -> Self {
        Self::new(Status::Unusable, message)
    }

    #[cfg(feature = "vendor")]
    pub fn cannot(verb: &str, path: &std::path::Path, error: std::io::Error) -> Self {
        Self::unusable(format!("cannot {verb} {}: {error}", path.display()))
    }

    /// A fault in a file that the command needs, such as a catalog or a dictionary.
    pub fn of_file(status: Status, error: &Error) -> Self {
        Self {
            status,
            text: format!("error: {error}"),
        }
    }

    #[cfg(feature = "vendor")]
    pub fn with_note(mut self, label: &str, note: impl Display) -> Self {
        self.text += &format!("\n  {label}: {}", Printable(&note.to_string()));
        self
    }
}

impl From<uom_xsd_codegen::Error> for Failure {
    fn from(error: uom_xsd_codegen::Error) -> Self {
        let status = match error.kind() {
            uom_xsd_codegen::ErrorKind::Schema => Status::InvalidSchema,
            _ => Status::Unusable,
        };
        Self {
            status,
            text: error.to_string(),
        }
    }
}
