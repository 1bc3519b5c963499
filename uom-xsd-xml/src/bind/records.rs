//! Streams the records of a document, one at a time.

use std::fmt;
use std::iter::FusedIterator;
use std::marker::PhantomData;
use std::path::{Path, PathBuf};

use super::binder::Binder;
use super::{ANY_VARIANT, Binding, Element, Node, Reader, ShapeId};
use crate::error::{Error, ErrorKind, Result};
use crate::grammar::ElementId;
use crate::syntax::Source;
use crate::units::Report;
use crate::validate::Event;

/// An iterator over the outermost elements that `T` stands for.
///
/// An invalid record gives one error, and the next call goes on after it. So does each fault
/// between records. After malformed XML, a limit or an I/O error, the iterator ends.
pub struct Records<'a, T> {
    stream: Stream<'a>,
    record: PhantomData<fn() -> T>,
}

struct Stream<'a> {
    /// `None` once the read has ended.
    binder: Option<Binder<'a>>,
    shape: ShapeId,
    file: Option<PathBuf>,
    /// An error to give before anything else.
    error: Option<Error>,
    report: Option<Report>,
}

impl<'a, T: Element> Records<'a, T> {
    pub(super) fn new(reader: &'a Reader, source: Result<Source<'a>>, path: Option<&Path>) -> Self {
        Self {
            stream: Stream::new(reader, T::binding(), source, path),
            record: PhantomData,
        }
    }

    /// The report, once the whole document has been read.
    pub fn report(&self) -> Option<&Report> {
        self.stream.report.as_ref()
    }
}

impl<T: Element> Iterator for Records<'_, T> {
    type Item = Result<T>;

    fn next(&mut self) -> Option<Result<T>> {
        let record = self.stream.seek().transpose()?.and_then(|()| {
            let mut record = T::blank(ANY_VARIANT);
            self.stream.fill(&mut record).map(|()| record)
        });
        Some(record.map_err(|error| self.stream.failed(error)))
    }
}

impl<T: Element> FusedIterator for Records<'_, T> {}

impl<T> fmt::Debug for Records<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Records").finish_non_exhaustive()
    }
}

fn ends_the_read(error: &Error) -> bool {
    matches!(
        error.kind(),
        ErrorKind::Io | ErrorKind::Malformed | ErrorKind::Limit
    )
}

/// Reads to the end of the invalid record at this depth, and leaves its further faults unsaid.
fn pass_over(binder: &mut Binder<'_>, depth: usize) -> Result<()> {
    loop {
        match binder.event {
            Event::End if binder.validator().depth() <= depth => return Ok(()),
            Event::Eof => return Ok(()),
            _ => {}
        }
        match binder.advance() {
            Err(error) if ends_the_read(&error) => return Err(error),
            Err(_) => binder.event = Event::Start,
            Ok(_) => {}
        }
    }
}

impl<'a> Stream<'a> {
    fn new(
        reader: &'a Reader,
        binding: Binding,
        source: Result<Source<'a>>,
        path: Option<&Path>,
    ) -> Self {
        let open = || {
            let bound = binding.tables.get()?;
            let (grammar, own) = (bound.grammar(), bound.roots(binding.shape));
            // Any global element may be the root, and so may a lone record of a local one.
            let mut roots: Vec<ElementId> = own
                .iter()
                .copied()
                .filter(|&root| !grammar[root].is_global)
                .collect();
            if !roots.is_empty() {
                let globals = (0..grammar.elements.len() as u32)
                    .map(ElementId)
                    .filter(|&id| grammar[id].is_global);
                roots.splice(0..0, globals);
            }
            Ok(Binder::new(
                bound,
                reader
                    .open(binding, source?, roots, path, None)?
                    .streaming(),
            ))
        };
        let (binder, error) = match open() {
            Ok(binder) => (Some(binder), None),
            Err(error) => (None, Some(error)),
        };
        Self {
            binder,
            shape: binding.shape,
            file: path.map(Path::to_owned),
            error,
            report: None,
        }
    }

    /// Goes to the start of the next record, if there is one.
    fn seek(&mut self) -> Result<Option<()>> {
        if let Some(error) = self.error.take() {
            return Err(error);
        }
        while let Some(binder) = &mut self.binder {
            match binder.advance()? {
                Event::Start | Event::Leaf
                    if binder
                        .bound
                        .stands_for(self.shape, binder.validator().element()) =>
                {
                    if !binder.validator().element().is_invalid {
                        return Ok(Some(()));
                    }
                    // Its error has been given already.
                    let depth = binder.validator().depth();
                    pass_over(binder, depth)?;
                }
                Event::Eof => {
                    self.report = self
                        .binder
                        .take()
                        .map(|binder| binder.reader.finish())
                        .transpose()?
                }
                _ => {}
            }
        }
        Ok(None)
    }

    fn fill(&mut self, record: &mut dyn Node) -> Result<()> {
        let Some(binder) = &mut self.binder else {
            return Ok(());
        };
        let (depth, is_leaf) = (binder.validator().depth(), binder.event == Event::Leaf);
        let Err(error) = binder.read(self.shape, record) else {
            return Ok(());
        };
        if !is_leaf && !ends_the_read(&error) {
            self.error = pass_over(binder, depth).err();
        }
        Err(error)
    }

    fn failed(&mut self, error: Error) -> Error {
        if ends_the_read(&error) {
            self.binder = None;
        }
        match &self.file {
            Some(file) => error.in_file(file),
            None => error,
        }
    }
}
