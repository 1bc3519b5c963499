//! A child that names a unit may come after the values that it bears on. The first pass notes it,
//! and the second brings it into force at its parent's start.

use super::UnitReader;
use crate::error::{Error, ErrorKind};

impl UnitReader<'_> {
    pub(super) fn block_inheritance(&mut self) {
        if let Some(&parent) = self.open.last()
            && self.ancestors.block(self.open.len(), parent)
        {
            self.learn_late_child(None);
        }
    }

    #[cold]
    pub(super) fn learn_late_child(&mut self, spelling: Option<Box<str>>) {
        if self.spellings.is_streaming {
            let message =
                "this unit comes after a value that it bears on, which has been read without it";
            let error = Error::new(ErrorKind::Unit, message)
                .with_help("read the document whole, with `from_path` or its kin".to_owned());
            self.spellings.failure = Some(self.validator.locate(error));
        } else if let Some(&parent) = self.open.last() {
            self.late.insert(parent, spelling);
            self.has_new_late = true;
        }
    }

    #[cold]
    pub(super) fn recall_late_child(&mut self) {
        if let Some(Some(spelling)) = self.late.get(&self.ordinal) {
            self.ancestors.set_unit_child(spelling);
        }
        self.ancestors.block(self.open.len(), self.ordinal);
        self.next_late = self
            .late
            .range(self.ordinal + 1..)
            .next()
            .map_or(0, |(&next, _)| next);
    }
}
