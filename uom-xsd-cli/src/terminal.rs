//! Standard output and standard error: colour, progress, and a reader that has gone away.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use uom_xsd_codegen::Diagnostic;
use uom_xsd_xml::error::Printable;

use crate::failure::Failure;

pub const GOOD: Style = AnsiColor::Green.on_default();
pub const BAD: Style = AnsiColor::Red.on_default().bold();
const WARNING: Style = AnsiColor::Yellow.on_default().bold();

/// Work that ends sooner than this shows no progress.
const PATIENCE: Duration = Duration::from_millis(400);
pub const REDRAW: Duration = Duration::from_millis(100);
const PROGRESS_WIDTH: usize = 76;

pub struct Terminal {
    /// Whether the reader of standard output has gone, as `head` does.
    pub is_closed: bool,
    next_draw: Option<Instant>,
    /// The width of the progress line on the screen.
    drawn: usize,
}

impl Terminal {
    pub fn new() -> Self {
        Self {
            is_closed: false,
            next_draw: io::stderr()
                .is_terminal()
                .then(|| Instant::now() + PATIENCE),
            drawn: 0,
        }
    }

    /// Writes to standard output. A closed pipe is no failure.
    pub fn print(&mut self, text: &str) -> Result<(), Failure> {
        self.clear_progress();
        let mut out = io::stdout().lock();
        match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
            Ok(()) => {}
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => self.is_closed = true,
            Err(error) => {
                return Err(Failure::unusable(format!(
                    "cannot write to standard output: {error}"
                )));
            }
        }
        Ok(())
    }

    /// Writes diagnostics to standard error, and colours their severities.
    pub fn report(&mut self, text: &str) {
        self.clear_progress();
        let is_coloured = is_coloured(&io::stderr());
        let mut out = String::new();
        for line in text.lines() {
            let mut severities = [("error", BAD), ("warning", WARNING)]
                .into_iter()
                .filter(|_| is_coloured);
            out += &match severities.find(|(word, _)| line.starts_with(word)) {
                Some((word, style)) => format!("{style}{word}{style:#}{}\n", &line[word.len()..]),
                None => format!("{line}\n"),
            };
        }
        write_error_stream(&out);
    }

    /// Reports the warnings about a schema.
    pub fn warn(&mut self, warnings: &[Diagnostic]) {
        for warning in warnings {
            self.report(&format!("{warning}\n\n"));
        }
    }

    /// Shows one line that the next replaces, if standard error is a terminal.
    pub fn progress(&mut self, describe: impl FnOnce() -> String) {
        if self.next_draw.is_some_and(|next| Instant::now() >= next) {
            let line: Vec<char> = Printable(&describe())
                .to_string()
                .chars()
                .take(PROGRESS_WIDTH)
                .collect();
            self.clear_progress();
            let line = String::from_iter(line);
            write_error_stream(&line);
            self.drawn = unicode_width::UnicodeWidthStr::width(line.as_str());
            self.next_draw = Some(Instant::now() + REDRAW);
        }
    }

    pub fn clear_progress(&mut self) {
        if self.drawn > 0 {
            write_error_stream(&format!(
                "\r{}\r",
                " ".repeat(std::mem::take(&mut self.drawn))
            ));
        }
    }
}

/// The word in that style, if standard output takes colour.
pub fn styled(word: &str, style: Style) -> String {
    if is_coloured(&io::stdout()) {
        format!("{style}{word}{style:#}")
    } else {
        word.to_owned()
    }
}

fn is_coloured(stream: &(impl anstream::stream::RawStream + IsTerminal)) -> bool {
    IsTerminal::is_terminal(stream) && AutoStream::choice(stream) != ColorChoice::Never
}

fn write_error_stream(text: &str) {
    // There is nowhere left to report that standard error cannot be written.
    let _ = io::stderr().write_all(text.as_bytes());
}
