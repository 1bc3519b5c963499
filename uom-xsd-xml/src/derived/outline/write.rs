//! Writes the outline of all that an element may hold.

use std::collections::HashMap;

use super::{Flag, PART_WORDS, SUBJECT_WORDS, Step};
use crate::derived::description::Class;
use crate::derived::subject::{Part, Subject, Values};
use crate::grammar::{Compositor, Content, Grammar, MeasureForm, Particle, Term};

/// The outline. The root is its first subject.
pub fn outline(grammar: &Grammar, root: Subject) -> Vec<u8> {
    let mut writer = Writer {
        grammar,
        bytes: Vec::new(),
        strings: HashMap::new(),
        subjects: HashMap::new(),
        pending: Vec::new(),
    };
    writer.refer(root);
    while let Some((subject, offset)) = writer.pending.pop() {
        let words = writer.subject(subject).map(u32::to_le_bytes);
        writer.bytes[offset..][..4 * SUBJECT_WORDS].copy_from_slice(words.as_flattened());
    }
    writer.bytes
}

struct Writer<'g> {
    grammar: &'g Grammar,
    bytes: Vec<u8>,
    strings: HashMap<Vec<u8>, u32>,
    subjects: HashMap<Subject, u32>,
    /// The subjects that have their room, and are yet to be written into it.
    pending: Vec<(Subject, usize)>,
}

impl Writer<'_> {
    fn refer(&mut self, subject: Subject) -> u32 {
        *self.subjects.entry(subject).or_insert_with(|| {
            let offset = self.bytes.len();
            self.bytes.resize(offset + 4 * SUBJECT_WORDS, 0);
            self.pending.push((subject, offset));
            offset as u32
        })
    }

    fn append(&mut self, length: usize, bytes: &[u8]) -> u32 {
        let offset = self.bytes.len() as u32;
        self.bytes.extend((length as u32).to_le_bytes());
        self.bytes.extend_from_slice(bytes);
        offset
    }

    fn string(&mut self, text: impl AsRef<[u8]>) -> u32 {
        let text = text.as_ref();
        if let Some(&offset) = self.strings.get(text) {
            return offset;
        }
        let offset = self.append(text.len(), text);
        self.strings.insert(text.to_vec(), offset);
        offset
    }

    fn list(&mut self, length: usize, words: &[u32]) -> u32 {
        self.append(
            length,
            &words
                .iter()
                .flat_map(|word| word.to_le_bytes())
                .collect::<Vec<_>>(),
        )
    }

    /// In the order of `SubjectWord`.
    fn subject(&mut self, subject: Subject) -> [u32; SUBJECT_WORDS] {
        let grammar = self.grammar;
        let values = subject.values(grammar);
        let (meaning, rust_type) = describe(grammar, subject, values.as_ref());
        let (particle, is_mixed) = match grammar.complex(subject.ty).map(|complex| &complex.content)
        {
            Some(Content::Elements { particle, mixed }) => (Some(particle), *mixed),
            _ => (None, false),
        };
        let is_simple = values.is_some();
        let values = values.unwrap_or_default();
        let words: Vec<u32> = values.words.iter().map(|word| self.string(word)).collect();
        let parts: Vec<_> = subject
            .parts(grammar)
            .iter()
            .map(|part| self.part(subject, part))
            .collect();
        let exponents = subject.dimension.map(|dimension| dimension.exponents());
        [
            flags([
                (Flag::Simple, is_simple),
                (Flag::List, values.is_list),
                (Flag::Open, values.is_open),
                (Flag::Mixed, is_mixed),
                (Flag::MayBeMeasure, subject.may_be_measure(grammar)),
                (Flag::Angle, subject.is_angle(grammar)),
            ]),
            subject.ty.0,
            values.classes,
            subject.form.map_or(0, |form| form as u32 + 1),
            exponents.map_or(0, |exponents| {
                self.string(
                    exponents
                        .into_iter()
                        .map(i8::cast_unsigned)
                        .collect::<Vec<_>>(),
                )
            }),
            self.string(meaning),
            self.string(rust_type),
            self.list(words.len(), &words),
            self.list(parts.len(), parts.as_flattened()),
            self.string(particle.map_or(vec![Step::NOTHING], |particle| steps(grammar, particle))),
        ]
    }

    /// In the order of `PartWord`.
    fn part(&mut self, parent: Subject, part: &Part) -> [u32; PART_WORDS] {
        let grammar = self.grammar;
        let label = parent.label(grammar, part);
        let element = part.element.map(|element| &grammar[element]);
        let attribute = grammar
            .complex(parent.ty)
            .filter(|_| element.is_none())
            .map(|complex| &complex.attributes[part.index as usize]);
        [
            flags([
                (Flag::Attribute, attribute.is_some()),
                (
                    Flag::Present,
                    attribute.is_some_and(|used| used.required || used.value.is_some()),
                ),
                (Flag::Foreign, label.is_foreign),
                (Flag::Substitute, part.is_substitute),
                (
                    Flag::Nillable,
                    element.is_some_and(|element| element.nillable),
                ),
                (
                    Flag::Abstract,
                    element.is_some_and(|element| element.is_abstract),
                ),
            ]),
            part.name.0,
            self.string(label.prefix),
            self.string(label.local),
            self.refer(part.subject),
        ]
    }
}

fn flags(facts: [(Flag, bool); 6]) -> u32 {
    facts
        .into_iter()
        .map(|(flag, holds)| u32::from(holds) << flag as u32)
        .sum()
}

fn steps(grammar: &Grammar, root: &Particle) -> Vec<u8> {
    enum Task<'g> {
        Expand(&'g Particle),
        Write(u8),
    }
    let (mut steps, mut tasks) = (Vec::new(), vec![Task::Expand(root)]);
    while let Some(task) = tasks.pop() {
        let particle = match task {
            Task::Expand(particle) => particle,
            Task::Write(step) => {
                steps.push(step);
                continue;
            }
        };
        tasks.extend((particle.min == 0).then_some(Task::Write(Step::OPTIONAL)));
        tasks.extend((particle.max > 1).then_some(Task::Write(Step::REPEATED)));
        match particle.term {
            Term::Element(_) => steps.push(Step::CHILD),
            Term::Group(group) if let [first, rest @ ..] = &grammar[group].particles[..] => {
                let join = if grammar[group].compositor == Compositor::Choice {
                    Step::OR
                } else {
                    Step::THEN
                };
                tasks.extend(
                    rest.iter()
                        .rev()
                        .flat_map(|member| [Task::Write(join), Task::Expand(member)]),
                );
                tasks.push(Task::Expand(first));
            }
            _ => steps.push(Step::NOTHING),
        }
    }
    steps
}

/// What it is, and the type to hold it in, both to stand in a sentence.
fn describe(grammar: &Grammar, subject: Subject, values: Option<&Values>) -> (String, String) {
    if let Some(form) = subject.form {
        return describe_measure(subject, form);
    }
    let Some(values) = values else {
        return match subject.is_angle(grammar) {
            true => ("an angle".into(), "`Angle`".into()),
            false => (
                "an element with no simple value".into(),
                "a struct that derives `Element`".into(),
            ),
        };
    };
    let fitting = [
        (Class::Boolean, "bool"),
        (Class::Integer, "i64"),
        (Class::Float, "f64"),
        (Class::DateTime, "DateTime"),
        (Class::Date, "Date"),
        (Class::Time, "Time"),
        (Class::Duration, "Duration"),
        (Class::PartialDate, "PartialDate"),
        (Class::QName, "QName"),
        (Class::Binary, "Binary"),
    ];
    let rust = fitting
        .iter()
        .find(|(class, _)| values.classes & !class.holds() == 0)
        .map_or("String", |fit| fit.1);
    let note = if rust == "f64" {
        " with `#[xsd(unitless)]`"
    } else {
        ""
    };
    let name = match values.builtin.filter(|_| values.classes.count_ones() == 1) {
        Some(builtin) => format!("xs:{}", builtin.name()),
        None => "xs:union".to_owned(),
    };
    match values.is_list {
        true => (format!("a list of {name}"), format!("`Vec<{rust}>`{note}")),
        false => (format!("an {name}"), format!("`{rust}`{note}")),
    }
}

fn describe_measure(subject: Subject, form: MeasureForm) -> (String, String) {
    let measure = subject
        .dimension
        .map_or("a measure".to_owned(), |dimension| {
            format!("a measure of {dimension}")
        });
    let (kind, generic) = match form {
        MeasureForm::Number => ("", "Quantity"),
        MeasureForm::List => (" with a list of numbers", "QuantityList"),
        MeasureForm::Coded => (" that may be a code word", "Coded"),
        MeasureForm::CodedList => (" with a list of numbers and code words", "CodedList"),
    };
    let rust = match (form, subject.dimension) {
        (MeasureForm::Number, None) => "Measure".to_owned(),
        (MeasureForm::Number, Some(dimension)) if let Some(alias) = dimension.rust_alias() => {
            alias.to_owned()
        }
        (_, None) => generic.to_owned(),
        (_, Some(dimension)) => format!("{generic}<{}>", dimension.rust_marker()),
    };
    (format!("{measure}{kind}"), format!("`{rust}`"))
}
