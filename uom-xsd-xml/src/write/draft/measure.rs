//! Writes a measure so that it reads back as the same quantity.

use uom_xsd_runtime::{AnyMeasure, Coded, CodedList, CodedValue, Measure, QuantityList, Unit};

use super::Drafter;
use crate::error::{Error, ErrorKind};
use crate::grammar::{Builtin, TypeId};
use crate::value::NoContext;
use crate::write::labels::UnitField;

impl Drafter<'_> {
    /// Writes the unit attribute and the text of the open element.
    pub(super) fn measure(&mut self, measure: &AnyMeasure) {
        let (unit, ty) = (measure.unit(), self.place.ty);
        let in_force = self.in_force.get(&self.markup.elements);
        let field = UnitField::of(self.bound, ty);
        let may_inherit = field.is_none_or(|field| unit.is_implied() && !field.attribute.required);
        let is_missing = unit.spelling().is_none() && !unit.is_resolved();
        match (field, in_force) {
            (_, None) if may_inherit || is_missing => self.unlabelled(measure),
            (Some(field), _) if !is_missing => self.labelled(measure, field),
            (_, in_force) => match in_force.map(|in_force| measure.convert(in_force)) {
                Some(Ok(converted)) => self.unlabelled(&rounded(converted)),
                _ => self.cannot_write(measure, "this element takes its unit from its context"),
            },
        }
        self.markup.text(&self.text);
    }

    fn unlabelled(&mut self, measure: &AnyMeasure) {
        self.unlabelled
            .push((self.markup.elements, measure.unit().clone()));
        self.spell_numbers(measure);
    }

    fn labelled(&mut self, measure: &AnyMeasure, field: UnitField<'_>) {
        let tag = self.tag(field.attribute.name);
        if let Some(spelling) = self.labels.spelling(measure.unit(), field) {
            self.markup.attribute(tag, &spelling);
            return self.spell_numbers(measure);
        }
        for (spelling, unit) in self.labels.alternatives(measure.unit(), field) {
            let Ok(converted) = measure.convert(&unit) else {
                continue;
            };
            self.spell_numbers(&rounded(converted));
            if self
                .bound
                .schema
                .values()
                .member(
                    self.bound.grammar(),
                    self.text_type(),
                    &self.text,
                    &NoContext,
                )
                .is_some()
            {
                return self.markup.attribute(tag, &spelling);
            }
        }
        // The rest of the draft must still be read: it may define this unit.
        self.markup
            .attribute(tag, measure.unit().spelling().unwrap_or_default());
        self.cannot_write(measure, "this element allows no spelling of that unit");
    }

    fn text_type(&self) -> TypeId {
        self.bound
            .grammar()
            .text_type(self.place.ty)
            .unwrap_or(Builtin::Double.id())
    }

    fn spell_numbers(&mut self, measure: &AnyMeasure) {
        self.spell(None, self.text_type(), |speller| speller.measure(measure));
    }

    #[cold]
    fn cannot_write(&mut self, measure: &AnyMeasure, reason: &str) {
        self.spell_numbers(measure);
        let message = format!(
            "{measure} cannot be written: {reason}, and the value converts exactly to none that it allows"
        );
        let help = measure.unit().problem().map_or_else(
            || {
                "convert or round the value yourself, in a unit that the schema allows here"
                    .to_owned()
            },
            |problem| problem.to_string(),
        );
        self.markup
            .fail(Error::new(ErrorKind::Unit, message).with_help(help));
    }

    /// Writes a unit attribute that has no value beside it, and so cannot be converted.
    pub(super) fn unit(&mut self, unit: &Unit) {
        let Some(field) = UnitField::of(self.bound, self.place.ty) else {
            return self.mismatch();
        };
        let spelling = self.labels.spelling(unit, field);
        // Written out, the schema's default would come before an inherited unit.
        let default = field
            .attribute
            .value
            .as_ref()
            .filter(|_| unit.is_implied() && !field.attribute.required);
        if default.is_some_and(|default| Some(default.literal.text.trim()) == spelling.as_deref()) {
            return;
        }
        if spelling.is_none() && unit.is_resolved() {
            let error = Error::new(
                ErrorKind::Unit,
                format!("this element allows no spelling of the unit {unit}"),
            );
            self.markup
                .fail(error.with_help("choose a unit that the schema allows here".to_owned()));
        }
        if let Some(spelling) = spelling.as_deref().or(unit.spelling()) {
            self.markup
                .attribute(self.tag(field.attribute.name), spelling);
            if !self.named.contains_key(spelling) {
                self.named.insert(spelling.to_owned(), unit.clone());
            }
        }
    }
}

/// Drops the last digits of a converted value, which are noise, and which a pattern or
/// `fractionDigits` would refuse: 914.4000000000001 becomes 914.4.
fn rounded(measure: AnyMeasure) -> AnyMeasure {
    let round = |number: f64| format!("{number:.14e}").parse().unwrap_or(number);
    let coded = |value: &CodedValue| match value {
        CodedValue::Number(number) => CodedValue::Number(round(*number)),
        word => word.clone(),
    };
    let unit = measure.unit();
    match &measure {
        AnyMeasure::Number(quantity) => Measure::new(round(quantity.raw_value()), unit).into(),
        AnyMeasure::List(list) => <QuantityList>::new(
            list.raw_values()
                .iter()
                .map(|&number| round(number))
                .collect::<Vec<_>>(),
            unit,
        )
        .into(),
        AnyMeasure::Coded(value) => <Coded>::new(coded(value.raw_value()), unit).into(),
        AnyMeasure::CodedList(list) => <CodedList>::new(
            list.raw_values().iter().map(coded).collect::<Vec<_>>(),
            unit,
        )
        .into(),
    }
}
