//! Opening a document: a file or standard input, plain or gzip, once or twice.

use std::cell::RefCell;
use std::fs::File;
use std::io::{self, Cursor, Read, Seek, Write};
use std::path::Path;
use std::rc::Rc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use flate2::read::MultiGzDecoder;
use tempfile::SpooledTempFile;
use uom_xsd_xml::error::{Error, ErrorKind, Result};
use uom_xsd_xml::syntax::Source;

const GZIP_MAGIC: [u8; 2] = [0x1f, 0x8b];
/// The copy of a stream moves from memory to a temporary file at this size.
const COPY_IN_MEMORY: usize = 4 << 20;

/// How far the reading of a document has come, shared with the thread that prints.
#[derive(Default)]
pub struct Gauge {
    pub read: AtomicU64,
    /// The file's size, or 0 for a stream.
    pub size: AtomicU64,
    pub is_cancelled: AtomicBool,
}

pub struct Document<'a> {
    /// As the user wrote it.
    pub name: &'a Path,
    gauge: &'a Gauge,
    /// Shared with each pass over the document.
    origin: Option<Rc<RefCell<Origin>>>,
}

enum Origin {
    File(File),
    /// Standard input or a pipe, and a copy of what it has given, in case that is needed again.
    Stream(Box<dyn Read>, io::Result<SpooledTempFile>),
}

pub fn is_standard_input(name: &Path) -> bool {
    name == "-"
}

impl<'a> Document<'a> {
    pub fn new(name: &'a Path, gauge: &'a Gauge) -> Self {
        Self {
            name,
            gauge,
            origin: None,
        }
    }

    /// The path against which references to other files are resolved, if it is a file.
    pub fn path(&self) -> Option<&'a Path> {
        Some(self.name).filter(|name| !is_standard_input(name) && name.is_file())
    }

    /// The document from its start. Call it again for a second pass.
    pub fn open(&mut self) -> Result<Source<'a>> {
        let unreadable =
            |error| Error::new(ErrorKind::Io, format!("cannot read the document: {error}"));
        self.open_bytes().map(Source::Read).map_err(unreadable)
    }

    fn open_bytes(&mut self) -> io::Result<Box<dyn Read + 'a>> {
        let origin = match &self.origin {
            Some(origin) => origin.borrow_mut().rewind().map(|()| origin.clone())?,
            None => Rc::new(RefCell::new(Origin::new(self.name, self.gauge)?)),
        };
        self.origin = Some(origin.clone());
        self.gauge.read.store(0, Relaxed);
        let mut pass = Pass {
            origin,
            gauge: self.gauge,
        };
        let mut magic = Vec::new();
        (&mut pass).take(2).read_to_end(&mut magic)?;
        let is_gzip = magic == GZIP_MAGIC;
        let bytes = Cursor::new(magic).chain(pass);
        Ok(if is_gzip {
            Box::new(Gzip {
                decoder: MultiGzDecoder::new(bytes),
            })
        } else {
            Box::new(bytes)
        })
    }
}

impl Origin {
    fn new(name: &Path, gauge: &Gauge) -> io::Result<Self> {
        let stream = |stream| Self::Stream(stream, Ok(SpooledTempFile::new(COPY_IN_MEMORY)));
        if is_standard_input(name) {
            return Ok(stream(Box::new(io::stdin())));
        }
        let file = File::open(name)?;
        let metadata = file.metadata()?;
        gauge.size.store(metadata.len(), Relaxed);
        Ok(if metadata.is_file() {
            Self::File(file)
        } else {
            stream(Box::new(file))
        })
    }

    fn rewind(&mut self) -> io::Result<()> {
        match self {
            Self::File(file) => file.rewind(),
            Self::Stream(_, Ok(copy)) => copy.rewind(),
            Self::Stream(_, Err(error)) => Err(io::Error::other(format!(
                "it must be read twice, but no temporary copy could be kept ({error}); give it as a file"
            ))),
        }
    }

    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::File(file) => file.read(buffer),
            Self::Stream(stream, outcome) => {
                if let Ok(copy) = outcome
                    && let length @ 1.. = copy.read(buffer)?
                {
                    return Ok(length);
                }
                let length = stream.read(buffer)?;
                // A full disk matters only if the copy is needed.
                if let Ok(Err(error)) = outcome
                    .as_mut()
                    .map(|copy| copy.write_all(&buffer[..length]))
                {
                    *outcome = Err(error);
                }
                Ok(length)
            }
        }
    }
}

struct Pass<'a> {
    origin: Rc<RefCell<Origin>>,
    gauge: &'a Gauge,
}

impl Read for Pass<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.gauge.is_cancelled.load(Relaxed) {
            return Err(io::Error::other("cancelled"));
        }
        let length = self.origin.borrow_mut().read(buffer)?;
        self.gauge.read.fetch_add(length as u64, Relaxed);
        Ok(length)
    }
}

/// Says in its errors that the fault lies in the compressed data.
struct Gzip<R> {
    decoder: MultiGzDecoder<R>,
}

impl<R: Read> Read for Gzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.decoder.read(buffer).map_err(|error| {
            let message = match error.kind() {
                io::ErrorKind::UnexpectedEof => "the gzip data is truncated".to_owned(),
                io::ErrorKind::InvalidInput | io::ErrorKind::InvalidData => {
                    format!("the gzip data is damaged: {error}")
                }
                _ => return error,
            };
            io::Error::other(Error::new(ErrorKind::Malformed, message))
        })
    }
}
