//! What the engine has to say about a schema: where, what, and what to do next.

use std::fmt;
use std::path::{Path, PathBuf};

use uom_xsd_xml::error::Printable;

/// Whether a [`Diagnostic`] stops the build.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The meaning is clear, and the work goes on.
    Warning,
    /// The work stops.
    Error,
}

/// One error or warning about a schema or an option. It is displayed as the compiler's are.
#[derive(Clone, PartialEq, Eq)]
pub struct Diagnostic(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    severity: Severity,
    lint: Option<&'static str>,
    message: String,
    help: Option<String>,
    file: Option<PathBuf>,
    excerpt: Option<Excerpt>,
}

/// The part of a source line around a place.
#[derive(Clone, PartialEq, Eq)]
struct Excerpt {
    line: u64,
    column: u64,
    text: String,
    /// The characters of `text` before the mark, and under it.
    indent: usize,
    width: usize,
}

impl Excerpt {
    /// Some schemas are one long line, so only this many characters are kept on either side.
    const REACH: usize = 100;

    /// The source has `\n` for its line ends, as decoding leaves it.
    fn new(source: &str, offset: usize) -> Self {
        let (before, after) = source.split_at(source.floor_char_boundary(offset));
        let lead = &before[before.rfind('\n').map_or(0, |end| end + 1)..];
        let rest = after.lines().next().unwrap_or("").trim_end();
        let shown = |text: &str| Printable(&text.replace('\t', " ")).to_string();

        let left = match lead.trim_start().char_indices().nth_back(Self::REACH) {
            Some((cut, _)) => format!("…{}", shown(&lead.trim_start()[cut..])),
            None => shown(lead.trim_start()),
        };
        let right = match rest.char_indices().nth(Self::REACH) {
            Some((cut, _)) => format!("{}…", shown(&rest[..cut])),
            None => shown(rest),
        };
        Self {
            line: before.matches('\n').count() as u64 + 1,
            column: lead.chars().count() as u64 + 1,
            indent: left.chars().count(),
            width: token_width(&right).max(1),
            text: left + &right,
        }
    }
}

/// The length of the tag name, or of the attribute with its value, that the text starts with.
fn token_width(text: &str) -> usize {
    let mut quote = None;
    let inside = |&c: &char| match quote {
        Some(open) => {
            quote = (c != open).then_some(open);
            true
        }
        None if c == '"' || c == '\'' => {
            quote = Some(c);
            true
        }
        None => !c.is_whitespace() && c != '>' && c != '/',
    };
    text.chars().take_while(inside).count()
}

impl Diagnostic {
    /// Whether it stops the build.
    pub fn severity(&self) -> Severity {
        self.0.severity
    }

    /// The name of the lint that raised it, if one did.
    pub fn lint(&self) -> Option<&str> {
        self.0.lint
    }

    /// What is wrong, without the place or the help.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// What to do next.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// The file that it is about.
    pub fn file(&self) -> Option<&Path> {
        self.0.file.as_deref()
    }

    /// The line, from 1.
    pub fn line(&self) -> Option<u64> {
        self.0.excerpt.as_ref().map(|excerpt| excerpt.line)
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> Option<u64> {
        self.0.excerpt.as_ref().map(|excerpt| excerpt.column)
    }

    /// The text of that line: trimmed, and cut short if it is long.
    pub fn source_line(&self) -> Option<&str> {
        self.0.excerpt.as_ref().map(|excerpt| &*excerpt.text)
    }
}

/// Construction, for the crates of this project.
#[doc(hidden)]
impl Diagnostic {
    pub fn new(severity: Severity, message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            severity,
            lint: None,
            message: message.into(),
            help: None,
            file: None,
            excerpt: None,
        }))
    }

    pub fn error(message: impl Into<String>) -> Self {
        Self::new(Severity::Error, message)
    }

    pub fn in_file(mut self, file: impl Into<PathBuf>) -> Self {
        self.0.file = Some(file.into());
        self
    }

    /// Points at a byte offset in the text of its file.
    pub fn at(mut self, source: &str, offset: usize) -> Self {
        self.0.excerpt = Some(Excerpt::new(source, offset));
        self
    }

    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into()).filter(|help| !help.is_empty());
        self
    }

    pub fn with_lint(mut self, lint: &'static str) -> Self {
        self.0.lint = Some(lint);
        self
    }

    pub fn with_severity(mut self, severity: Severity) -> Self {
        self.0.severity = severity;
        self
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let details = &*self.0;
        write!(f, "{}", details.severity)?;
        if let Some(lint) = details.lint {
            write!(f, "[{lint}]")?;
        }
        write!(f, ": {}", Printable(&details.message))?;

        let gutter = " ".repeat(self.line().map_or(1, |line| line.to_string().len()));
        if let Some(file) = &details.file {
            write!(f, "\n{gutter}--> {}", Printable(&file.to_string_lossy()))?;
        }
        if let Some(at) = &details.excerpt {
            let (indent, mark) = (" ".repeat(at.indent), "^".repeat(at.width));
            write!(f, ":{}:{}\n{gutter} |", at.line, at.column)?;
            write!(f, "\n{} | {}\n{gutter} | {indent}{mark}", at.line, at.text)?;
        }
        if let Some(help) = &details.help {
            write!(f, "\n{gutter} = help: {}", Printable(help))?;
        }
        Ok(())
    }
}

impl fmt::Debug for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Why no bindings came of a schema.
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    diagnostics: Vec<Diagnostic>,
    files_read: Vec<PathBuf>,
}

/// The broad cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file that the options name could not be read or written.
    Io,
    /// The schema is malformed, incomplete or invalid.
    Schema,
    /// An option is missing, or does not fit the schema.
    Options,
}

impl Error {
    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Each fault that was found; there is at least one.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The files that had been read by then: a change to one may cure the error.
    pub fn files_read(&self) -> &[PathBuf] {
        &self.files_read
    }
}

/// Construction, for the crates of this project.
#[doc(hidden)]
impl Error {
    pub fn new(kind: ErrorKind, diagnostics: impl IntoIterator<Item = Diagnostic>) -> Self {
        Self {
            kind,
            diagnostics: diagnostics.into_iter().collect(),
            files_read: Vec::new(),
        }
    }

    pub fn with_files_read(mut self, files: impl Into<Vec<PathBuf>>) -> Self {
        self.files_read = files.into();
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, diagnostic) in self.diagnostics.iter().enumerate() {
            let gap = if index == 0 { "" } else { "\n\n" };
            write!(f, "{gap}{diagnostic}")?;
        }
        Ok(())
    }
}

// A build script's `main` prints `Debug`, so it is the readable form too.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
