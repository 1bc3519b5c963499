//! Each distinct reference of a document, resolved once, and what became of it.

mod changes;
mod problems;
mod unused;

use std::path::Path;
use std::sync::Arc;

use foldhash::HashMap;
use uom_xsd_runtime::{Scope, Unit, UnitError};

use super::ancestors::{Absence, Reference};
use super::documents::Documents;
use super::site::Site;
use super::{Definitions, UnitContext};
use crate::error::{Error, Position};
use crate::validate::Validator;

/// Past this many bytes of entries, they are forgotten and resolved again as needed.
const ROOM: usize = 4 << 20;

/// About what an entry takes besides its texts.
const ENTRY_SIZE: usize = 512;

const RECENT: usize = 128;

/// The place of an entry. It holds until the next `find`.
#[derive(Clone, Copy)]
pub struct Slot(u32);

/// One spelling at one kind of site.
struct Entry<'a> {
    spelling: Result<Box<str>, Absence>,
    site: Site<'a>,
    unit: Unit,
    is_resolved: bool,
    warnings: Vec<UnitError>,
    /// How many definitions the document had when it was resolved.
    age: usize,
    /// How many elements need it, and where the first is.
    uses: u64,
    first: Option<(Position, String)>,
}

pub struct Spellings<'a> {
    context: &'a UnitContext,
    documents: Arc<Documents>,
    scope: Scope,
    entries: Vec<Entry<'a>>,
    by_spelling: HashMap<Box<str>, Vec<Slot>>,
    absent: [Option<Slot>; 3],
    /// The way round the map: the last entry for each hash of a site and a spelling.
    recent: Box<[([usize; 2], u32); RECENT]>,
    size: usize,
    /// The forgotten entries that the report needs.
    retired: Vec<Entry<'a>>,
    retired_size: usize,
    warnings: Vec<Error>,
    /// The id, position and path of each definition that is checked at the end.
    defined: Vec<(Box<str>, Position, String)>,
    most_diagnostics: usize,
    has_omitted: bool,
    has_forgotten: bool,
    /// How many definitions this pass has met.
    age: usize,
    is_second_pass: bool,
    is_lenient: bool,
    has_nulls: bool,
    pub is_streaming: bool,
    /// Whether a unit that was handed out is out of date.
    pub has_changed: bool,
    /// The error that the reader gives next.
    pub failure: Option<Error>,
}

impl<'a> Spellings<'a> {
    pub fn new(
        context: &'a UnitContext,
        path: Option<&Path>,
        validator: &Validator<'_>,
        known: Option<Definitions>,
    ) -> Self {
        let (limits, is_lenient) = (validator.tokenizer().limits(), validator.settings().lenient);
        let documents = (known.as_ref().and_then(|known| known.documents.clone()))
            .unwrap_or_else(|| Arc::new(Documents::new(context, path, limits)));
        let is_second_pass = known.is_some();
        let mut scope = documents.scope(context).lenient(is_lenient);
        if let Some(known) = known {
            scope = scope.with_definitions(known.dictionary);
        }
        Self {
            context,
            documents,
            scope,
            entries: Vec::new(),
            by_spelling: HashMap::default(),
            absent: [None; 3],
            recent: Box::new([([0; 2], u32::MAX); RECENT]),
            size: 0,
            retired: Vec::new(),
            retired_size: 0,
            warnings: Vec::new(),
            defined: Vec::new(),
            most_diagnostics: limits.diagnostics,
            has_omitted: false,
            has_forgotten: false,
            age: 0,
            is_second_pass,
            is_lenient,
            has_nulls: !context.options.null_values().is_empty(),
            is_streaming: false,
            has_changed: false,
            failure: None,
        }
    }

    #[inline]
    pub fn find(&mut self, spelling: &str, site: Site<'a>) -> Slot {
        let identity = site.identity();
        let seed = (identity[0] ^ identity[1] >> 3) as u64;
        let hash = (spelling.bytes().rev().take(8))
            .fold(seed, |hash, byte| hash.rotate_left(7) ^ u64::from(byte));
        let place = (hash.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as usize % RECENT;
        let (known, index) = self.recent[place];
        if let Some(entry) = self.entries.get(index as usize)
            && known == identity
            && entry.age == self.age
            && entry.spelling.as_deref() == Ok(spelling)
        {
            return Slot(index);
        }
        let slot = self.look_up(spelling, site);
        self.recent[place] = (identity, slot.0);
        slot
    }

    /// The entry for the reference in force, which may be written in an ancestor's symbols.
    pub fn find_reference(
        &mut self,
        reference: Result<Reference<'_, 'a>, Absence>,
        site: Site<'a>,
    ) -> Slot {
        match reference {
            Ok((spelling, symbols)) => self.find(spelling, Site { symbols, ..site }),
            Err(absence) => self.absent[absence as usize].unwrap_or_else(|| {
                let slot = self.add(Err(absence), site);
                *self.absent[absence as usize].insert(slot)
            }),
        }
    }

    #[inline(never)]
    fn look_up(&mut self, spelling: &str, site: Site<'a>) -> Slot {
        let mut slots = self
            .by_spelling
            .get(spelling)
            .into_iter()
            .flatten()
            .copied();
        if let Some(slot) = slots.find(|slot| self.entries[slot.0 as usize].site.agrees_with(&site))
        {
            self.refresh(slot);
            return slot;
        }
        let slot = self.add(Ok(spelling.into()), site);
        self.by_spelling
            .entry(spelling.into())
            .or_default()
            .push(slot);
        slot
    }

    #[cold]
    fn add(&mut self, spelling: Result<Box<str>, Absence>, site: Site<'a>) -> Slot {
        if self.size > ROOM {
            self.forget();
        }
        self.size += ENTRY_SIZE + 3 * spelling.as_deref().map_or(0, str::len);
        let entry = self.resolve(spelling, site);
        self.entries.push(entry);
        Slot(self.entries.len() as u32 - 1)
    }

    fn resolve(&self, spelling: Result<Box<str>, Absence>, site: Site<'a>) -> Entry<'a> {
        let unit = match &spelling {
            Ok(spelling) => self.foresee(spelling, site.resolve(&self.scope, spelling)),
            Err(_) => self.scope.missing(),
        };
        Entry {
            spelling,
            site,
            is_resolved: unit.is_resolved(),
            unit,
            warnings: self.scope.take_warnings(),
            age: self.age,
            uses: 0,
            first: None,
        }
    }

    #[cold]
    fn forget(&mut self) {
        self.refresh_all();
        for entry in std::mem::take(&mut self.entries) {
            self.retire(entry);
        }
        // The scope remembers each document and each answer of a resolver.
        let definitions = self.scope.definitions().clone();
        self.scope = (self.documents.scope(self.context).lenient(self.is_lenient))
            .with_definitions(definitions);
        self.by_spelling.clear();
        self.recent.fill(([0; 2], u32::MAX));
        (self.absent, self.size, self.has_forgotten) = ([None; 3], 0, true);
    }

    #[inline]
    pub fn unit(&self, slot: Slot, is_implied: bool) -> Unit {
        let unit = &self.entries[slot.0 as usize].unit;
        if is_implied {
            unit.implied()
        } else {
            unit.clone()
        }
    }

    pub fn spelling(&self, slot: Slot) -> Option<&str> {
        self.entries[slot.0 as usize].spelling.as_deref().ok()
    }

    pub fn problem(&self, slot: Slot) -> Option<UnitError> {
        self.entries[slot.0 as usize].problem()
    }
}

impl Entry<'_> {
    fn is_worth_reporting(&self) -> bool {
        self.uses > 0 && !(self.is_resolved && self.warnings.is_empty())
    }

    fn problem(&self) -> Option<UnitError> {
        match self.spelling {
            _ if self.is_resolved => None,
            Ok(_) => self.unit.problem(),
            Err(absence) => Some(absence.problem()),
        }
    }

    fn locate(&self, error: Error) -> Error {
        match &self.first {
            Some((position, path)) => error.at(*position).with_path(path),
            None => error,
        }
    }
}
