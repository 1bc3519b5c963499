//! What must be unique in a document, and what must refer to something: `ID` and `IDREF`, and
//! `unique`, `key` and `keyref`.

mod constraints;
mod table;

pub(super) use constraints::{Constraints, Field, FieldValue};
pub(super) use table::{Fingerprints, Table};
