//! Elements with a value or with no content: measures, and those that name a unit.

use super::{Current, UnitReader, is_plain, own_attribute, undeclared_attribute};
use crate::grammar::{ComplexType, MeasureForm, UnitRole, UnitRule, Variety};

use crate::units::capture::{Kind, kind_of_pointer};
use crate::units::site::Symbols;
use crate::units::spellings::Slot;
use crate::units::{angle, names, value};
use crate::validate::Validator;

impl<'a> UnitReader<'a> {
    #[inline]
    pub(super) fn leaf(&mut self) {
        self.ordinal += 1;
        self.is_collecting = false;
        let declared = self.complex();
        let complex = declared.filter(|complex| !is_plain(&complex.units));
        let parent = self
            .ancestors
            .at(self.open.len())
            .and_then(|frame| frame.rule);
        if let Some(parent) = parent
            && self.leaf_of_parent(parent, complex)
        {
            return;
        }
        let Some(complex) = complex.or(declared.filter(|complex| complex.any_attribute.is_some()))
        else {
            return;
        };
        match complex.units.role {
            UnitRole::Measure(form) => self.measure_leaf(complex, form),
            _ => self.other_leaf(complex),
        }
    }

    fn measure_leaf(&mut self, complex: &'a ComplexType, form: MeasureForm) {
        let rule = &complex.units;
        let site = self.site(self.symbols(rule), Some(rule));
        let own = rule
            .attribute
            .and_then(|index| self.validator.attribute_value(index));
        if let Some((spelling, false)) = own {
            let slot = self.spellings.find(spelling, site);
            return self.set_value(form, slot, false);
        }

        let reference = match own_attribute(&self.validator, complex) {
            Some((fixed, false)) => Ok((fixed, site.symbols)),

            default => {
                let default = default.map(|(spelling, _)| (spelling, site.symbols));
                let parent = self.ancestors.at(self.open.len());
                let has_unit_child = matches!(
                    parent.and_then(|frame| frame.rule).map(|rule| &rule.role),
                    Some(UnitRole::Parent { unit: Some(_), .. })
                );
                match has_unit_child && names::is_value_child(self.validator.name().1) {
                    true => self.ancestors.beside(self.ordinal, default),
                    false => self.ancestors.inherit(self.ordinal, default),
                }
            }
        };
        let slot = self.spellings.find_reference(reference, site);
        self.set_value(form, slot, true);
    }

    /// Handles a leaf that is what it is because of its parent. False if it is not such a one.
    #[inline(never)]
    fn leaf_of_parent(&mut self, parent: &'a UnitRule, complex: Option<&'a ComplexType>) -> bool {
        let (Some(grammar), Some(child)) = (self.grammar, self.validator.element().declaration)
        else {
            return false;
        };
        let (name, text) = (
            self.validator.name().1,
            self.validator.value().map(|value| value.text),
        );
        let unit_child = match parent.role {
            UnitRole::Parent { unit, .. } => unit,
            UnitRole::AngleChoice if complex.is_none() && names::is_dms(name) => {
                if let Some(text) = text {
                    let text = angle::with_direction(text, attribute(&self.validator, "direction"));
                    let angle = angle::from_text(&text);
                    self.set_angle(text, angle);
                }
                return true;
            }
            _ => return false,
        };
        if unit_child == Some(child) {
            self.unit_child(complex);
            return true;
        }
        // Such as the value of a SWE `Time`, which is either a date or a number.
        let happens_to_be_one = || {
            let is_value = unit_child.is_some() && complex.is_none() && names::is_value_child(name);
            let is_typed = |ty| {
                grammar
                    .simple(ty)
                    .is_some_and(|simple| !matches!(simple.variety, Variety::Atomic(_)))
            };
            value::form_of(text.filter(|_| is_value && is_typed(grammar[child].ty))?)
        };
        let Some(form) = parent.role.form_of(child).or_else(happens_to_be_one) else {
            return false;
        };
        let site = self.site(Symbols::Declared(parent), Some(parent));
        let reference = match unit_child {
            Some(unit) => {
                let default = grammar[unit]
                    .value
                    .as_ref()
                    .map(|value| (&*value.literal.text, site.symbols));
                self.ancestors.beside(self.ordinal, default)
            }
            None => self.ancestors.inherit(self.ordinal, None),
        };
        let slot = self.spellings.find_reference(reference, site);
        self.set_value(form, slot, true);
        true
    }

    fn unit_child(&mut self, complex: Option<&'a ComplexType>) {
        let validator = &self.validator;
        let spelling = (validator.value().map(|value| value.text))
            .or_else(|| Some(own_attribute(validator, complex?)?.0))
            .or_else(|| attribute(validator, "href"));
        if let Some(spelling) = spelling
            && self.ancestors.set_unit_child(spelling)
        {
            return self.learn_late_child(Some(spelling.into()));
        }
        self.block_inheritance();
    }

    #[inline(never)]
    fn other_leaf(&mut self, complex: &'a ComplexType) {
        let rule = &complex.units;
        let site = self.site(Symbols::Declared(rule), Some(rule));
        let own = own_attribute(&self.validator, complex);
        match rule.role {
            UnitRole::Definition => self.begin_capture(Kind::Definition),
            UnitRole::Pointer => self.begin_capture(kind_of_pointer(&self.validator)),
            UnitRole::Reference if !self.capture.is_in_definition() => {
                // SWE's `code` also labels data that is out of reach, so it is judged by its values.
                let is_code = self
                    .grammar
                    .zip(rule.attribute)
                    .is_some_and(|(grammar, index)| {
                        grammar.local(complex.attributes[index as usize].name) == "code"
                    });
                let names_unit = is_code || own.is_some();
                if let Some((spelling, _)) = own.filter(|_| !is_code) {
                    let slot = self.spellings.find(spelling, site);
                    self.spellings.note_use(slot, &self.validator);
                }
                if names_unit {
                    self.block_inheritance();
                }
            }
            // Any text with a unit attribute is a measure whenever it is all numbers.
            UnitRole::None => {
                let declared = own.map(|(spelling, _)| (spelling, site.symbols));
                let is_implied = own.is_some_and(|(_, is_default)| is_default);
                if let Some(reference) = declared.or_else(|| undeclared_attribute(&self.validator))
                    && let Some(form) = self
                        .validator
                        .value()
                        .and_then(|value| value::form_of(value.text))
                {
                    let slot = self.spellings.find_reference(Ok(reference), site);
                    self.set_value(form, slot, is_implied);
                }
            }
            _ => {}
        }
    }

    #[inline]
    fn set_value(&mut self, form: MeasureForm, slot: Slot, is_implied: bool) {
        let text = self.validator.value().map(|value| value.text);
        if let Some(text) = text {
            self.spellings.note_value(slot, text, form, &self.validator);
        }
        self.current = Current::Value {
            form: text.map(|_| form),
            slot,
            is_implied,
            is_collected: false,
        };
    }
}

fn attribute<'v>(validator: &'v Validator<'_>, name: &str) -> Option<&'v str> {
    let mut attributes = (0..validator.attribute_count()).map(|index| validator.attribute(index));
    Some(attributes.find(|attribute| attribute.local == name)?.value)
}
