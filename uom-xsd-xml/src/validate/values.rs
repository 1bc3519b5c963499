//! Checks one value of the document.

use super::recent::{self, Recent, Spelling};
use super::schema::Schema;
use crate::grammar::TypeId;
use crate::syntax::Tokenizer;
use crate::value::{Context, Scratch, Value, ValueError};

/// A simple type, and what the validator must know of it.
#[derive(Clone, Copy)]
pub(super) struct Simple {
    pub ty: TypeId,
    /// Whether a value can hold an `ID` or `IDREF`.
    pub has_ids: bool,
    recurs: bool,
}

impl Simple {
    pub fn new(schema: &Schema, ty: TypeId) -> Self {
        Self {
            ty,
            has_ids: schema.values().may_hold_identities(schema.grammar(), ty),
            recurs: recent::suits(schema.grammar(), ty),
        }
    }

    #[inline(always)]
    pub fn check<'v>(
        self,
        schema: &Schema,
        text: &'v str,
        tokenizer: &Tokenizer<'_>,
        recent: &mut Recent,
        scratch: &'v mut Scratch,
    ) -> Result<Value<'v>, ValueError> {
        let spelling = self.recurs.then(|| Spelling::new(self.ty, text)).flatten();
        if let Some(member) = spelling.and_then(|spelling| recent.member(spelling)) {
            scratch.clear();
            return Ok(Value {
                text,
                number: None,
                numbers: &[],
                member,
            });
        }
        let grammar = schema.grammar();
        let value =
            schema
                .values()
                .check(grammar, self.ty, text, &InDocument(tokenizer), scratch)?;
        if let Some(spelling) = spelling.filter(|_| std::ptr::eq(value.text, text)) {
            recent.note(grammar, spelling, value.member);
        }
        Ok(value)
    }
}

/// The context of a value in the document.
pub(super) struct InDocument<'t, 'a>(pub &'t Tokenizer<'a>);

impl Context for InDocument<'_, '_> {
    fn resolve_prefix(&self, prefix: &str) -> Option<&str> {
        self.0.resolve_prefix(prefix)
    }

    fn is_unparsed_entity(&self, name: &str) -> bool {
        self.0.is_unparsed_entity(name)
    }
}
