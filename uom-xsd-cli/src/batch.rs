//! Working on several documents at once, with the output in the order of the command line.

use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
use std::thread;

use crate::document::{Document, Gauge, is_standard_input};
use crate::failure::{Failure, Status};
use crate::terminal::{REDRAW, Terminal};

/// A worker waits once this many of its messages are unprinted, or this many documents are ahead
/// of the one being printed. So memory does not grow with the input.
const BACKLOG: usize = 32;

enum Message {
    Output(String),
    Diagnostic(String),
    Done(Status),
}

/// Where a worker sends what is to be printed for its document.
pub struct Outbox(SyncSender<Message>);

// Sending fails only once the printing has stopped, and then the reading is cancelled too.
impl Outbox {
    pub fn print(&self, text: String) {
        let _ = self.0.send(Message::Output(text));
    }

    pub fn report(&self, text: String) {
        let _ = self.0.send(Message::Diagnostic(text));
    }
}

/// Runs `work` on each document, and gives the worst status.
pub fn run(
    names: &[PathBuf],
    jobs: Option<NonZero<usize>>,
    terminal: &mut Terminal,
    work: impl Fn(Document<'_>, &Outbox) -> Status + Sync,
) -> Result<Status, Failure> {
    if names.iter().filter(|name| is_standard_input(name)).count() > 1 {
        return Err(Failure::unusable(
            "standard input (`-`) can be read only once",
        ));
    }
    let jobs = jobs
        .or_else(|| thread::available_parallelism().ok())
        .map_or(1, NonZero::get);
    let gauges: Vec<Gauge> = names.iter().map(|_| Gauge::default()).collect();
    let (announce, inboxes) = sync_channel(BACKLOG);
    let queue = Mutex::new((names.iter().zip(&gauges), announce));
    // Taking a document and announcing its inbox happen under one lock, which keeps the order.
    let take = || {
        let (documents, announce) = &mut *queue.lock().ok()?;
        let (name, gauge) = documents.next()?;
        let (outbox, inbox) = sync_channel(BACKLOG);
        announce.send(inbox).ok()?;
        Some((Document::new(name, gauge), Outbox(outbox)))
    };
    thread::scope(|scope| {
        for _ in 0..jobs.min(names.len()).min(BACKLOG) {
            scope.spawn(|| {
                while let Some((document, outbox)) = take() {
                    let _ = outbox.0.send(Message::Done(work(document, &outbox)));
                }
            });
        }
        let status = print_in_order(names, &gauges, inboxes, terminal);
        for gauge in &gauges {
            gauge.is_cancelled.store(true, Relaxed);
        }
        status
    })
}

fn print_in_order(
    names: &[PathBuf],
    gauges: &[Gauge],
    inboxes: Receiver<Receiver<Message>>,
    terminal: &mut Terminal,
) -> Result<Status, Failure> {
    let mut worst = Status::Success;
    for (index, (name, inbox)) in names.iter().zip(inboxes).enumerate() {
        loop {
            match inbox.recv_timeout(REDRAW) {
                Ok(Message::Output(text)) => terminal.print(&text)?,
                Ok(Message::Diagnostic(text)) => terminal.report(&text),
                Ok(Message::Done(status)) => break worst = worst.max(status),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return Ok(Status::Unusable),
            }
            if terminal.is_closed {
                return Ok(worst);
            }
            terminal.progress(|| {
                format!(
                    "[{}/{}] {}",
                    index + 1,
                    names.len(),
                    progress(name, &gauges[index])
                )
            });
        }
    }
    Ok(worst)
}

fn progress(name: &Path, gauge: &Gauge) -> String {
    let (read, size) = (gauge.read.load(Relaxed), gauge.size.load(Relaxed));
    let share = (100 * read)
        .checked_div(size)
        .map(|percent| format!(" ({percent}%)"));
    format!(
        "{} MB{} of {}",
        read / 1_000_000,
        share.unwrap_or_default(),
        name.file_name().unwrap_or_default().display()
    )
}
