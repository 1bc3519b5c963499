//! Every measured value of a document, as rows.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};

use uom_xsd_runtime::{AnyMeasure, Coded, Dimension, Measure, Unit};

use super::reader::Current;
use super::{Report, UnitContext, UnitReader};
use crate::error::{ErrorKind, Result, quoted};
use crate::validate::{Event, Validator};

/// How many bytes of rows are held back, so that a small document is read only once.
const MOST_HELD: usize = 4 << 20;

/// How many base units keep their symbol.
const MOST_BASE_UNITS: usize = 64;

/// One measured value.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Row {
    /// The line on which the element starts.
    pub line: u64,
    /// The local names from the root to the element, joined by `/`.
    pub path: String,
    /// The value as written; `None` if it is nil.
    pub text: Option<String>,
    /// The reference in force, as written.
    pub uom: Option<String>,
    /// The value in the base unit.
    pub base_value: Option<BaseValue>,
    /// The coherent SI unit, or the base of the unit's own class.
    pub base_unit: Option<String>,
    /// Whether the conversion is rough or a guess.
    pub approximate: bool,
    /// Why there is no base value, unless the value is nil or null.
    pub problem: Option<String>,
}

/// A value in its base unit. Every number is finite.
#[derive(Clone, Debug, PartialEq)]
pub enum BaseValue {
    /// One number.
    Number(f64),
    /// A list, with `None` for each code word, null value and `NaN`.
    List(Vec<Option<f64>>),
}

/// The rows of one document in document order, with its errors where they fall.
///
/// A definition at the very end may change the first row. So the first rows are held back, and
/// the document is read again if they outgrow their room or turn out to be wrong.
pub struct Measures<'a> {
    open: Box<dyn FnMut() -> Result<Validator<'a>> + 'a>,
    context: &'a UnitContext,
    path: Option<PathBuf>,
    reader: Option<UnitReader<'a>>,
    held: VecDeque<Result<Row>>,
    stage: Stage,
    base_units: BaseUnits,
}

/// The symbols of the base units met so far, which are slow to work out.
type BaseUnits = Vec<(Dimension, Option<String>)>;

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Unopened,
    SecondPass,
    Complete,
    Failed,
}

impl<'a> Measures<'a> {
    /// `open` starts the document from its beginning, and is called once or twice.
    pub fn new(
        open: impl FnMut() -> Result<Validator<'a>> + 'a,
        context: &'a UnitContext,
        path: Option<&Path>,
    ) -> Self {
        Self {
            open: Box::new(open),
            context,
            path: path.map(Path::to_owned),
            reader: None,
            held: VecDeque::new(),
            stage: Stage::Unopened,
            base_units: BaseUnits::new(),
        }
    }

    /// After the last row: the report, as [`UnitReader::finish`] gives it.
    pub fn finish(self) -> Result<Report> {
        match self.reader.filter(|_| self.stage == Stage::Complete) {
            Some(reader) => reader.finish(),
            None => Ok(Report::default()),
        }
    }

    fn first_pass(&mut self) -> Result<()> {
        let path = self.path.as_deref();
        let mut reader = UnitReader::new((self.open)()?, self.context, path, None);
        let (mut size, mut stage) = (0, Stage::SecondPass);
        while stage == Stage::SecondPass {
            let event = reader.next();
            stage = stage_after(&event);
            if size <= MOST_HELD
                && let Some(item) = event
                    .map(|_| row(&mut reader, &mut self.base_units))
                    .transpose()
            {
                size += item.as_ref().map_or(1024, Row::size);
                self.held.push_back(item);
            }
        }
        if size > MOST_HELD || reader.needs_second_pass() {
            self.held = VecDeque::new();
            let known = Some(reader.into_definitions());
            reader = UnitReader::new((self.open)()?, self.context, path, known);
            stage = Stage::SecondPass;
        }
        (self.reader, self.stage) = (Some(reader), stage);
        Ok(())
    }
}

fn stage_after(event: &Result<Event>) -> Stage {
    match event {
        Ok(Event::Eof) => Stage::Complete,
        Err(error) if error.kind() != ErrorKind::Invalid => Stage::Failed,
        _ => Stage::SecondPass,
    }
}

impl Iterator for Measures<'_> {
    type Item = Result<Row>;

    fn next(&mut self) -> Option<Result<Row>> {
        if self.stage == Stage::Unopened
            && let Err(error) = self.first_pass()
        {
            self.stage = Stage::Failed;
            return Some(Err(error));
        }
        while self.stage == Stage::SecondPass {
            let reader = self.reader.as_mut()?;
            let event = reader.next();
            self.stage = stage_after(&event);
            if let Some(item) = event.map(|_| row(reader, &mut self.base_units)).transpose() {
                return Some(item);
            }
        }
        self.held.pop_front()
    }
}

/// The row of the reader's current event.
fn row(reader: &mut UnitReader<'_>, base_units: &mut BaseUnits) -> Option<Row> {
    let mut row = Row::default();
    let problem = match reader.current() {
        Current::Nothing => return None,
        Current::Angle(angle) => {
            row.text = Some(angle.0.clone());
            angle.1.as_ref().err().cloned()
        }
        Current::Value { slot, .. } => {
            row.text = reader
                .text_and_numbers()
                .map(|(text, _)| text.trim_ascii().to_owned());
            row.uom = reader.spellings().spelling(*slot).map(str::to_owned);
            reader.spellings().problem(*slot)
        }
    };
    row.line = reader.validator().element_position().line;
    row.path = reader.validator().path();
    let problem = problem.map(|problem| problem.to_string());
    let Some(measure) = reader.measure() else {
        row.problem = problem.filter(|_| row.text.is_some());
        return Some(row);
    };
    match base_value(&measure, problem) {
        Ok(None) => {}
        Ok(value) => row.set_base(value, measure.unit(), base_units),
        Err(problem) => row.problem = Some(problem),
    }
    Some(row)
}

impl Row {
    fn size(&self) -> usize {
        let texts = [&self.text, &self.uom, &self.problem].into_iter().flatten();
        let numbers = match &self.base_value {
            Some(BaseValue::List(list)) => size_of_val(&list[..]),
            _ => 0,
        };
        size_of::<Self>() + self.path.len() + numbers + texts.map(String::len).sum::<usize>()
    }

    fn set_base(&mut self, value: Option<BaseValue>, unit: &Unit, known: &mut BaseUnits) {
        self.base_value = value;
        let dimension = unit.dimension();
        if let Some((_, symbol)) = known.iter().find(|(known, _)| Some(*known) == dimension) {
            self.base_unit.clone_from(symbol);
        } else {
            self.base_unit = unit.base().ok().map(|base| base.to_string());
            let new = dimension.filter(|_| known.len() < MOST_BASE_UNITS);
            known.extend(new.map(|dimension| (dimension, self.base_unit.clone())));
        }
        self.approximate = unit.is_approximate();
    }
}

/// `None` for a null value. `problem` is what is wrong with the unit, if anything is.
fn base_value(measure: &AnyMeasure, problem: Option<String>) -> Result<Option<BaseValue>, String> {
    let one = |quantity: &Measure| match (quantity.is_null(), &problem) {
        (true, _) => Ok(None),
        (false, Some(problem)) => Err(problem.clone()),
        (false, None) => match quantity.to_base_approximate() {
            Ok(value) if value.is_finite() => Ok(Some(value)),
            Ok(_) => Err("the value is not a finite number".to_owned()),
            Err(problem) => Err(problem.to_string()),
        },
    };
    let item = |quantity: Option<Measure>| {
        let quantity = quantity.filter(|quantity| quantity.raw_value().is_finite());
        quantity.map_or(Ok(None), |quantity| one(&quantity))
    };
    let list = |items: Result<Vec<_>, String>| {
        items.map(|items| Some(BaseValue::List(items)).filter(|_| problem.is_none()))
    };
    match measure {
        AnyMeasure::Number(number) => Ok(one(number)?.map(BaseValue::Number)),
        AnyMeasure::Coded(coded) => match coded.quantity() {
            Some(number) => Ok(one(&number)?.map(BaseValue::Number)),
            None => Err(code_word(coded)),
        },
        AnyMeasure::List(numbers) => list(numbers.iter().map(Some).map(item).collect()),
        AnyMeasure::CodedList(items) => {
            list(items.iter().map(|coded| item(coded.quantity())).collect())
        }
    }
}

fn code_word(coded: &Coded) -> String {
    format!(
        "{} is a code word, not a number",
        quoted(coded.word().unwrap_or_default())
    )
}
