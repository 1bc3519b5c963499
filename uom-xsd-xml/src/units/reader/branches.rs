//! Elements that may have children: what they bring into force, and what they turn out to be.

use super::{Current, UnitReader, is_plain, own_attribute, undeclared_attribute};
use crate::grammar::{ComplexType, UnitRole};
use crate::units::capture::{Kind, kind_of_pointer, kind_of_undeclared};
use crate::units::site::Site;
use crate::units::value;
use crate::value::trim;

impl<'a> UnitReader<'a> {
    #[inline]
    pub(super) fn start(&mut self) {
        self.ordinal += 1;
        self.open.push(self.ordinal);
        self.is_collecting = false;
        match self.complex() {
            Some(complex) if is_plain(&complex.units) => {}
            Some(complex) => self.start_declared(complex),
            None => self.start_undeclared(),
        }
        if self.ordinal == self.next_late {
            self.recall_late_child();
        }
    }

    #[inline(never)]
    fn start_declared(&mut self, complex: &'a ComplexType) {
        let (rule, depth) = (&complex.units, self.open.len());
        match rule.role {
            UnitRole::Definition => self.begin_capture(Kind::Definition),
            UnitRole::Pointer => self.begin_capture(kind_of_pointer(&self.validator)),
            UnitRole::Dms => self.begin_capture(Kind::Dms),
            UnitRole::Conversion => {}
            _ => {
                self.ancestors.enter(depth, Some(rule), self.symbols(rule));
                if let Some((spelling, is_default)) = own_attribute(&self.validator, complex) {
                    self.ancestors.set_attribute(spelling, is_default);
                    self.text.clear();
                    self.is_collecting = true;
                }
            }
        }
    }

    #[inline(never)]
    fn start_undeclared(&mut self) {
        let validator = &self.validator;
        if let Some((spelling, symbols)) = undeclared_attribute(validator) {
            self.ancestors.enter(self.open.len(), None, symbols);
            self.ancestors.set_attribute(spelling, false);
            self.text.clear();
            self.is_collecting = true;
        } else if let Some(kind) = kind_of_undeclared(validator) {
            self.begin_capture(kind);
        }
    }

    #[inline]
    pub(super) fn end(&mut self) {
        if self.is_collecting {
            return self.end_collected();
        }
        self.leave();
    }

    #[inline]
    fn leave(&mut self) {
        self.ancestors.leave(self.open.len());
        self.open.pop();
    }

    /// An element that no type calls a measure is one if it has a unit and holds numbers.
    #[inline(never)]
    fn end_collected(&mut self) {
        self.is_collecting = false;
        let rule = self
            .ancestors
            .at(self.open.len())
            .and_then(|frame| frame.rule);
        if let Some(form) = value::form_of(&self.text)
            && let Some((spelling, symbols)) = self.ancestors.attribute()
        {
            let dimension = rule.and_then(|rule| rule.dimension.as_ref());
            let slot = self.spellings.find(spelling, Site { symbols, dimension });
            self.spellings
                .note_value(slot, &self.text, form, &self.validator);
            self.current = Current::Value {
                form: Some(form),
                slot,
                is_implied: false,
                is_collected: true,
            };
        }
        self.leave();
        // With no value, an undeclared one is a `unitref`.
        if rule.is_none() && trim(&self.text).is_empty() && !self.validator.element().nil {
            self.block_inheritance();
        }
    }
}
