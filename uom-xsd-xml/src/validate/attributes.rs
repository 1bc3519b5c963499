//! An element's attributes: checked, normalised, and completed with defaults.

use super::children::Place;
use super::element::Verdict;
use super::explain;
use super::schema::{Plan, Schema};
use super::stored::{Entry, Origin};
use super::validator::Validator;
use super::values::InDocument;
use crate::error::Error;
use crate::grammar::{AttributeUse, Builtin, Process, TypeId};

impl<'a> Validator<'a> {
    /// Checks the attributes of an element that has a type. A leaf gives its place.
    #[inline]
    pub(super) fn read_attributes(
        &mut self,
        schema: &'a Schema,
        plan: &'a Plan,
        leaf: Option<&Place>,
    ) -> Verdict {
        let mut verdict = Verdict::Valid;
        for index in 0..self.tokenizer.attribute_count() {
            let key = self.attribute_key(index);
            let slot = plan.attributes.iter().position(|used| used.key == key);
            let outcome = match slot {
                Some(slot) => match self.read_declared(schema, plan, index, slot) {
                    Ok(()) => continue,
                    Err(error) => {
                        // Left out, a unit would give way to another, and a value to its default.
                        let used = &plan.attributes[slot];
                        let is_needed = used.is_required
                            || used.default.is_some() && !used.is_fixed
                            || plan.unit_attribute == Some(slot as u32);
                        self.refuse_attribute(error, is_needed, leaf)
                    }
                },
                None => self.read_undeclared(schema, plan, index, leaf),
            };
            verdict = verdict.max(outcome);
        }
        for &slot in &plan.missed {
            if !self
                .attributes
                .entries
                .iter()
                .any(|entry| entry.slot == Some(slot))
            {
                verdict = verdict.max(self.supply(schema, plan, slot));
            }
        }
        if leaf.is_none() {
            self.note_attribute_ids(schema);
        }
        verdict
    }

    #[inline]
    fn read_declared(
        &mut self,
        schema: &Schema,
        plan: &Plan,
        index: usize,
        slot: usize,
    ) -> Result<(), Error> {
        let (tokenizer, used) = (&self.tokenizer, &plan.attributes[slot]);
        let (text, recent) = (tokenizer.attribute_value(index), &mut self.lease.recent);
        let value = used
            .simple
            .check(schema, text, tokenizer, recent, &mut self.scratch);
        let value = value.map_err(|error| {
            explain::bad_value(Some(tokenizer.attribute(index).local), text, error)
        })?;
        if used.is_fixed
            && let Some(complex) = self.matched.ty.and_then(|ty| schema.grammar().complex(ty))
        {
            check_fixed(
                schema,
                &complex.attributes[slot],
                text,
                &InDocument(tokenizer),
            )?;
        }
        let entry = Entry {
            slot: Some(slot as u32),
            types: Some((used.simple.ty, value.member)),
            origin: self.attributes.origin(tokenizer, index, value.text),
        };
        self.attributes.push(entry, used.simple.has_ids);
        Ok(())
    }

    /// An attribute that the type does not list.
    #[inline(never)]
    fn read_undeclared(
        &mut self,
        schema: &'a Schema,
        plan: &'a Plan,
        index: usize,
        leaf: Option<&Place>,
    ) -> Verdict {
        let key = self.attribute_key(index);
        if key.xsi().is_some() {
            return Verdict::Valid;
        }
        let name = key.known(schema.grammar());
        let wildcard = plan
            .any_attribute
            .as_ref()
            .filter(|any| any.allows(name.namespace));
        let global = name.name.and_then(|name| schema.global_attribute(name));
        match (wildcard.map(|wildcard| wildcard.process), global) {
            (Some(Process::Skip), _) | (Some(Process::Lax), None) => self.keep_unchecked(index),
            (Some(_), Some(global)) => {
                let outcome = self.read_global(schema, global, index);
                if let Err(error) = outcome.and_then(|()| self.check_one_id(schema, plan, global)) {
                    return self.refuse_attribute(error, false, leaf);
                }
            }
            (process, _) => {
                let error = |this: &Self| {
                    let raw = this.tokenizer.attribute(index);
                    let name = (this.tokenizer.uri(raw.namespace), raw.local);
                    explain::undeclared_attribute(schema.grammar(), name, plan, process.is_some())
                };
                if !self.settings.lenient {
                    self.report(explain::or_lenient(
                        error(self),
                        "skips undeclared attributes",
                    ));
                    return Verdict::Invalid;
                }
                self.warn("it was skipped", error);
            }
        }
        Verdict::Valid
    }

    /// The attributes of an element without a type. With a schema, declared ones are checked.
    pub(super) fn read_untyped_attributes(&mut self, lax: Option<&'a Schema>) -> Verdict {
        let mut verdict = Verdict::Valid;
        for index in 0..self.tokenizer.attribute_count() {
            if self.note_xsi(index) {
                continue;
            }
            let global =
                lax.and_then(|schema| schema.global_attribute(self.attribute_key(index).name()?));
            match lax
                .zip(global)
                .map(|(schema, global)| self.read_global(schema, global, index))
            {
                None => self.keep_unchecked(index),
                Some(Ok(())) => {}
                Some(Err(error)) => {
                    verdict = verdict.max(self.refuse_attribute(error, false, None))
                }
            }
        }
        if let Some(schema) = lax {
            self.note_attribute_ids(schema);
        }
        verdict
    }

    fn read_global(
        &mut self,
        schema: &Schema,
        global: &AttributeUse,
        index: usize,
    ) -> Result<(), Error> {
        let raw = self.tokenizer.attribute(index);
        let (grammar, context) = (schema.grammar(), InDocument(&self.tokenizer));
        let value =
            schema
                .values()
                .check(grammar, global.ty, raw.value, &context, &mut self.scratch);
        let value = value.map_err(|error| explain::bad_value(Some(raw.local), raw.value, error))?;
        check_fixed(schema, global, raw.value, &context)?;
        let entry = Entry {
            slot: None,
            types: Some((global.ty, value.member)),
            origin: self.attributes.origin(&self.tokenizer, index, value.text),
        };
        self.attributes.push(
            entry,
            schema.values().may_hold_identities(grammar, global.ty),
        );
        Ok(())
    }

    /// A wildcard may let in one `ID` attribute, and only where the type has none of its own.
    fn check_one_id(
        &mut self,
        schema: &Schema,
        plan: &Plan,
        global: &AttributeUse,
    ) -> Result<(), Error> {
        let grammar = schema.grammar();
        let is_id = |ty: TypeId| grammar.ancestry(ty).any(|base| base == Builtin::Id.id());
        let from_wildcard = self
            .attributes
            .entries
            .iter()
            .filter(|entry| entry.slot.is_none());
        let types = from_wildcard.filter_map(|entry| Some(entry.types?.0));
        let types = types.chain(plan.attributes.iter().map(|used| used.simple.ty));
        if is_id(global.ty) && types.filter(|&ty| is_id(ty)).count() > 1 {
            self.attributes.entries.pop();
            self.attributes.with_ids.pop();
            return Err(explain::second_id(grammar.local(global.name)));
        }
        Ok(())
    }

    fn keep_unchecked(&mut self, index: usize) {
        let entry = Entry {
            slot: None,
            types: None,
            origin: Origin::InTag(index),
        };
        self.attributes.push(entry, false);
    }

    /// Deals with an absent attribute that is required or has a default.
    fn supply(&mut self, schema: &Schema, plan: &'a Plan, slot: u32) -> Verdict {
        let used = &plan.attributes[slot as usize];

        // It was there, but invalid. No default may stand in for what the document meant.
        if (0..self.tokenizer.attribute_count()).any(|index| self.attribute_key(index) == used.key)
        {
            return Verdict::Valid;
        }
        match used.default.as_ref().filter(|_| !used.is_required) {
            Some((text, member)) => {
                let entry = Entry {
                    slot: Some(slot),
                    types: Some((used.simple.ty, *member)),
                    origin: Origin::Supplied(text),
                };
                self.attributes.push(entry, used.simple.has_ids);
                Verdict::Valid
            }
            None => {
                let name = (
                    schema.grammar().namespace(used.name),
                    schema.grammar().local(used.name),
                );
                self.report(explain::missing_attribute(
                    self.tokenizer.local_name(),
                    name,
                ));
                Verdict::Invalid
            }
        }
    }

    /// An invalid attribute that the element needs makes the element invalid, even in lenient mode.
    #[cold]
    fn refuse_attribute(&mut self, error: Error, is_needed: bool, leaf: Option<&Place>) -> Verdict {
        if is_needed {
            self.refuse_value(leaf, error)
        } else if self.settings.lenient {
            self.warn("the attribute was left out", |_| error);
            Verdict::Valid
        } else {
            self.report(explain::or_lenient(
                error,
                "leaves out an optional value that is invalid",
            ));
            Verdict::Invalid
        }
    }
}

fn check_fixed(
    schema: &Schema,
    used: &AttributeUse,
    text: &str,
    context: &InDocument<'_, '_>,
) -> Result<(), Error> {
    match used.value.as_ref().filter(|value| value.is_fixed) {
        Some(fixed) if !schema.is_same_value(used.ty, text, context, &fixed.literal) => {
            let local = schema.grammar().local(used.name);
            Err(explain::attribute_not_fixed(local, text, &fixed.literal))
        }
        _ => Ok(()),
    }
}
