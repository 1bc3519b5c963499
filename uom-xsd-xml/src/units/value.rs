//! From a value's text to a measure.

use uom_xsd_runtime::{AnyMeasure, Coded, CodedList, CodedValue, Measure, QuantityList, Unit};

use crate::grammar::MeasureForm;
use crate::value::{items, parse_double, trim};

/// The form of a text that no type calls a measure, if it is all numbers.
pub fn form_of(text: &str) -> Option<MeasureForm> {
    let count = items(text).try_fold(0_usize, |count, item| parse_double(item).map(|_| count + 1));
    match count? {
        0 => None,
        1 => Some(MeasureForm::Number),
        _ => Some(MeasureForm::List),
    }
}

/// The numbers in a text. Its code words are left out.
pub fn numbers(text: &str, form: MeasureForm) -> impl Iterator<Item = f64> {
    let is_list = matches!(form, MeasureForm::List | MeasureForm::CodedList);
    let whole = (!is_list).then(|| trim(text));
    let each = is_list.then(|| items(text)).into_iter().flatten();
    whole.into_iter().chain(each).filter_map(parse_double)
}

/// `parsed` holds the numbers of a list, if the validator has kept them.
pub fn measure(text: &str, parsed: &[f64], form: MeasureForm, unit: Unit) -> AnyMeasure {
    let coded = |item| parse_double(item).map_or_else(|| item.into(), CodedValue::Number);
    match form {
        MeasureForm::Number | MeasureForm::Coded => match coded(trim(text)) {
            CodedValue::Number(number) if form == MeasureForm::Number => {
                AnyMeasure::Number(Measure::new(number, unit))
            }
            value => AnyMeasure::Coded(Coded::new(value, unit)),
        },
        MeasureForm::List if !parsed.is_empty() => {
            AnyMeasure::List(QuantityList::new(parsed, unit))
        }
        MeasureForm::List => {
            AnyMeasure::List(QuantityList::new(Vec::from_iter(numbers(text, form)), unit))
        }
        MeasureForm::CodedList => {
            AnyMeasure::CodedList(CodedList::new(Vec::from_iter(items(text).map(coded)), unit))
        }
    }
}
