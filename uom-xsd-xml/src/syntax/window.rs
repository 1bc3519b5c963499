//! The part of the document that is in memory, and the line and column of its offsets.

use std::cell::Cell;

use super::input::{Input, Source};
use crate::error::{Position, Result};

pub(super) struct Window<'a> {
    pub(super) text: String,
    /// The offset in `text` of the first byte not yet scanned.
    pub(super) at: usize,
    /// The length of the text that went before.
    pub(super) discarded: u64,
    pub(super) input: Input<'a>,
    origin: Position,
    /// The last offset located, so that asking in order reads the text once.
    cursor: Cell<(usize, Position)>,
}

impl<'a> Window<'a> {
    pub(super) fn new(source: Source<'a>) -> Self {
        let origin = Position { line: 1, column: 1 };
        Self {
            text: String::new(),
            at: 0,
            discarded: 0,
            input: Input::new(source),
            origin,
            cursor: Cell::new((0, origin)),
        }
    }

    #[inline]
    pub(super) fn rest(&self) -> &str {
        &self.text[self.at..]
    }

    /// Adds text at the end, or returns false if there is no more.
    pub(super) fn append(&mut self) -> Result<bool> {
        self.input.append(&mut self.text)
    }

    /// Drops the text that has been scanned, which moves every offset.
    pub(super) fn discard(&mut self) {
        self.origin = self.locate(self.at);
        self.cursor.set((0, self.origin));
        self.text.drain(..self.at);
        self.discarded += self.at as u64;
        self.at = 0;
    }

    pub(super) fn locate(&self, offset: usize) -> Position {
        let (from, position) = match self.cursor.get() {
            (from, _) if from > offset => (0, self.origin),
            cursor => cursor,
        };
        let position = advance(position, &self.text[from..offset]);
        self.cursor.set((offset, position));
        position
    }
}

fn advance(from: Position, text: &str) -> Position {
    let width = |line: &str| line.chars().count() as u64;
    match memchr::memrchr(b'\n', text.as_bytes()) {
        Some(last) => Position {
            line: from.line + memchr::memchr_iter(b'\n', text.as_bytes()).count() as u64,
            column: 1 + width(&text[last + 1..]),
        },
        None => Position {
            line: from.line,
            column: from.column + width(text),
        },
    }
}
