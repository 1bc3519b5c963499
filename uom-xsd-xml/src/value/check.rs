//! Checks text against a simple type.

use std::fmt;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use foldhash::HashMap;

use super::context::{Context, expand};
use super::explain::{ValueError, explain};
use super::lexical::decimal::Digits;
use super::lexical::duration::Span;
use super::lexical::float::{number_list, whole_number};
use super::lexical::moment::Moment;
use super::lexical::whitespace::{collapse, items, normalise_into, trim};
use super::lexical::{binary, name, parse_boolean, uri};
use super::pattern::Pattern;
use super::rules::{Enumeration, Form, Rules, Syntax};
use crate::grammar::{Builtin, Grammar, TypeId};

/// How deeply restricted unions may nest, and how many members one value may try.
const MAX_UNION_DEPTH: u32 = 32;
const MAX_UNION_TRIALS: u32 = 100_000;

/// Checks values against the simple types of one grammar. Each type is prepared on first use.
pub struct Checker {
    rules: Box<[OnceLock<Box<Rules>>]>,
    /// Many types share a pattern. This is locked only while a type is prepared.
    patterns: Mutex<HashMap<String, Arc<Pattern>>>,
}

/// Space that one check after another can use.
#[derive(Debug, Default)]
pub struct Scratch {
    /// Whether to fill [`Value::number`] and [`Value::numbers`].
    pub want_numbers: bool,
    text: String,
    numbers: Vec<f64>,
}

/// A valid value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Value<'a> {
    /// The text, with its white space normalised.
    pub text: &'a str,
    /// The number, if it is one, and it was wanted or had to be worked out anyway.
    pub number: Option<f64>,
    /// The items, if they are all numbers and were wanted.
    pub numbers: &'a [f64],
    /// The atomic or list type that accepted it.
    pub member: TypeId,
}

/// The rule that a value breaks. It is put into words only if no other member of a union fits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Fault {
    Spelling,
    Length(u64),
    Range,
    TotalDigits,
    FractionDigits,
    /// The step of derivation whose patterns it does not match.
    Pattern(usize),
    Enumeration,
    Item,
    NoMember,
    PatternTooLarge,
    UnionTooLarge,
}

impl Fault {
    /// Whether the check was refused, so that the value may well be valid.
    pub fn is_refusal(self) -> bool {
        matches!(self, Self::PatternTooLarge | Self::UnionTooLarge)
    }
}

pub(super) struct Accepted<'a> {
    /// `None` if the normalised text is in the buffer.
    pub text: Option<&'a str>,
    pub number: Option<f64>,
    pub member: TypeId,
}

impl Scratch {
    /// Space for checks that give numbers, or need not.
    pub fn new(want_numbers: bool) -> Self {
        Self {
            want_numbers,
            ..Self::default()
        }
    }

    /// The [`Value::numbers`] of the last check.
    #[inline]
    pub fn numbers(&self) -> &[f64] {
        &self.numbers
    }

    /// Forgets the last check.
    #[inline]
    pub fn clear(&mut self) {
        self.numbers.clear();
    }
}

impl Checker {
    /// A checker for a grammar that has so many types.
    pub fn new(type_count: usize) -> Self {
        Self {
            rules: (0..type_count).map(|_| OnceLock::new()).collect(),
            patterns: Mutex::default(),
        }
    }

    /// Checks text, as it stands in a document, against a simple type.
    #[inline]
    pub fn check<'v>(
        &self,
        grammar: &Grammar,
        ty: TypeId,
        raw: &'v str,
        context: &dyn Context,
        scratch: &'v mut Scratch,
    ) -> Result<Value<'v>, ValueError> {
        scratch.numbers.clear();
        let mut run = Run::new(self, grammar, context);
        run.numbers = scratch.want_numbers.then_some(&mut scratch.numbers);
        match run.accept(ty, raw, &mut scratch.text) {
            Ok(Accepted {
                text,
                number,
                member,
            }) => Ok(Value {
                text: text.unwrap_or(&scratch.text),
                number,
                numbers: &scratch.numbers,
                member,
            }),
            Err(fault) => Err(explain(Run::new(self, grammar, context), ty, raw, fault)),
        }
    }

    /// The atomic or list type that accepts the text, if it is valid. No error is put into words.
    pub fn member(
        &self,
        grammar: &Grammar,
        ty: TypeId,
        raw: &str,
        context: &dyn Context,
    ) -> Option<TypeId> {
        Run::new(self, grammar, context).member(ty, raw).ok()
    }

    #[inline]
    pub(super) fn rules(&self, grammar: &Grammar, ty: TypeId) -> &Rules {
        self.rules[ty.index()]
            .get_or_init(|| Box::new(Rules::new(grammar, ty, |text| self.pattern(text))))
    }

    fn pattern(&self, text: &str) -> Arc<Pattern> {
        let mut patterns = self.patterns.lock().unwrap_or_else(PoisonError::into_inner);
        let pattern = patterns.entry(text.to_owned());
        Arc::clone(pattern.or_insert_with(|| Arc::new(Pattern::new(text))))
    }
}

impl fmt::Debug for Checker {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checker").finish_non_exhaustive()
    }
}

/// One check.
pub(super) struct Run<'a> {
    pub checker: &'a Checker,
    pub grammar: &'a Grammar,
    pub context: &'a dyn Context,
    /// Where a list's numbers go, if numbers are wanted.
    numbers: Option<&'a mut Vec<f64>>,
    depth: u32,
    trials: u32,
}

impl<'a> Run<'a> {
    #[inline]
    pub fn new(checker: &'a Checker, grammar: &'a Grammar, context: &'a dyn Context) -> Self {
        Self {
            checker,
            grammar,
            context,
            numbers: None,
            depth: 0,
            trials: 0,
        }
    }

    #[inline]
    pub fn rules(&self, ty: TypeId) -> &'a Rules {
        self.checker.rules(self.grammar, ty)
    }

    pub fn member(&mut self, ty: TypeId, raw: &str) -> Result<TypeId, Fault> {
        Ok(self.accept(ty, raw, &mut String::new())?.member)
    }

    pub fn accept<'v>(
        &mut self,
        ty: TypeId,
        raw: &'v str,
        buffer: &mut String,
    ) -> Result<Accepted<'v>, Fault> {
        let rules = self.rules(ty);
        let (text, number) = match rules.form {
            Form::Atomic(builtin, syntax) => {
                let text = match syntax {
                    Syntax::Text | Syntax::Uri | Syntax::Base64 => {
                        normalise_into(rules.whitespace, raw, buffer)
                    }
                    // The others hold no space.
                    _ => Some(trim(raw)),
                };
                (
                    text,
                    self.atom(rules, builtin, syntax, text.unwrap_or(buffer))?,
                )
            }
            Form::List(item) => (self.list(rules, item, raw, buffer)?, None),
            Form::NumberList(_) => (self.number_list(rules, raw, buffer)?, None),
            Form::Union(ref members) => {
                let accepted = self.union(members, raw, buffer)?;
                self.restrict(rules, ty, accepted.member, accepted.text.unwrap_or(buffer))?;
                return Ok(accepted);
            }
        };
        if rules.has_facets {
            self.restrict(rules, ty, ty, text.unwrap_or(buffer))?;
        }
        Ok(Accepted {
            text,
            number,
            member: ty,
        })
    }

    #[inline]
    fn atom(
        &self,
        rules: &Rules,
        builtin: Builtin,
        syntax: Syntax,
        text: &str,
    ) -> Result<Option<f64>, Fault> {
        let want_number = self.numbers.is_some() || rules.lower.is_some() || rules.upper.is_some();
        let mut number = None;
        let mut octets = 0;
        let is_well_spelled = match syntax {
            Syntax::Text => true,
            Syntax::Language => name::is_language(text),
            Syntax::NmToken => name::is_nmtoken(text),
            Syntax::Name => name::is_name(text),
            Syntax::NcName => name::is_ncname(text),
            Syntax::Entity => name::is_ncname(text) && self.context.is_unparsed_entity(text),
            Syntax::QName => expand(text, self.context).is_some(),
            Syntax::Uri => uri::uri_fault(text).is_none(),
            Syntax::Boolean => parse_boolean(text).is_some(),
            Syntax::Float if want_number => {
                number = whole_number::<true>(text);
                number.is_some()
            }
            Syntax::Float => whole_number::<false>(text).is_some(),
            Syntax::Decimal | Syntax::Integer(..) => {
                check_digits(rules, syntax, text)?;
                number = want_number.then(|| whole_number::<true>(text)).flatten();
                true
            }
            Syntax::Duration => Span::parse(text).is_some(),
            Syntax::Moment => Moment::parse(builtin, text).is_some(),
            Syntax::Hex => binary::read_hex(text, |_| octets += 1).is_some(),
            Syntax::Base64 => binary::read_base64(text, |_| octets += 1).is_some(),
        };
        if !is_well_spelled {
            return Err(Fault::Spelling);
        }
        if let Some(allowed) = &rules.length {
            // A character takes one to four bytes, so most texts need no counting.
            let bytes = text.len() as u64;
            let surely_fits = bytes <= *allowed.end() && bytes.div_ceil(4) >= *allowed.start();
            match syntax {
                Syntax::Hex | Syntax::Base64 => check_length(rules, octets)?,
                // Any QName meets any length facet (XSD 1.0, 4.3.1.3).
                Syntax::QName => {}
                _ if surely_fits => {}
                _ => check_length(rules, text.chars().count())?,
            }
        }
        let mut limits = [&rules.lower, &rules.upper].into_iter().flatten();
        match limits.all(|limit| limit.allows(builtin, text, number)) {
            true => Ok(number),
            false => Err(Fault::Range),
        }
    }

    fn list<'v>(
        &mut self,
        rules: &Rules,
        item: TypeId,
        raw: &'v str,
        buffer: &mut String,
    ) -> Result<Option<&'v str>, Fault> {
        let mut count = 0;
        let trials = self.trials;
        for text in items(raw) {
            self.trials = trials;
            let accepted = self.accept(item, text, buffer);
            let accepted = accepted.map_err(|fault| {
                if fault.is_refusal() {
                    fault
                } else {
                    Fault::Item
                }
            })?;
            if let Some(numbers) = &mut self.numbers {
                numbers.extend(accepted.number);
            }
            count += 1;
        }
        if let Some(numbers) = self
            .numbers
            .as_mut()
            .filter(|numbers| numbers.len() != count)
        {
            numbers.clear();
        }
        check_length(rules, count)?;
        Ok(normalise_into(
            crate::grammar::Whitespace::Collapse,
            raw,
            buffer,
        ))
    }

    fn number_list<'v>(
        &mut self,
        rules: &Rules,
        raw: &'v str,
        buffer: &mut String,
    ) -> Result<Option<&'v str>, Fault> {
        let text = trim(raw);
        let read = match &mut self.numbers {
            Some(numbers) => number_list::<true>(text, numbers),
            None => number_list::<false>(text, &mut Vec::new()),
        };
        let (count, is_collapsed) = read.ok_or(Fault::Item)?;
        check_length(rules, count)?;
        if !is_collapsed {
            collapse(text, buffer);
        }
        Ok(is_collapsed.then_some(text))
    }

    fn union<'v>(
        &mut self,
        members: &[TypeId],
        raw: &'v str,
        buffer: &mut String,
    ) -> Result<Accepted<'v>, Fault> {
        for &member in members {
            self.trials += 1;
            if self.depth == MAX_UNION_DEPTH || self.trials > MAX_UNION_TRIALS {
                return Err(Fault::UnionTooLarge);
            }
            self.depth += 1;
            let outcome = self.accept(member, raw, buffer);
            self.depth -= 1;
            match outcome {
                Err(fault) if !fault.is_refusal() => {
                    self.numbers.iter_mut().for_each(|numbers| numbers.clear())
                }
                decided => return decided,
            }
        }
        Err(Fault::NoMember)
    }

    /// The facets that every variety has.
    #[inline]
    fn restrict(&self, rules: &Rules, ty: TypeId, member: TypeId, text: &str) -> Result<(), Fault> {
        if let Some(enumeration) = &rules.enumeration
            && !enumeration.spellings.contains(text)
            && !self.is_enumerated_value(enumeration, ty, member, text)
        {
            return Err(Fault::Enumeration);
        }
        for (step, patterns) in rules.patterns.iter().enumerate() {
            let mut outcomes = patterns.iter().map(|pattern| pattern.matches(text));
            match outcomes.find(|&outcome| outcome != Some(false)) {
                Some(Some(_)) => {}
                Some(None) => return Err(Fault::PatternTooLarge),
                None => return Err(Fault::Pattern(step)),
            }
        }
        Ok(())
    }

    fn is_enumerated_value(
        &self,
        enumeration: &Enumeration,
        ty: TypeId,
        member: TypeId,
        text: &str,
    ) -> bool {
        let Some(keys) = &enumeration.keys else {
            return false;
        };
        let keys = keys.get_or_init(|| {
            let simple = super::rules::simple_type(self.grammar, ty);
            let literals = simple
                .into_iter()
                .flat_map(|simple| &simple.facets.enumeration);
            literals
                .map(|literal| self.inner(literal).key(ty, &literal.text))
                .collect()
        });
        keys.contains(&self.inner(self.context).key(member, text))
    }

    /// A check within this one, which counts towards the same limit of depth.
    fn inner<'b>(&self, context: &'b dyn Context) -> Run<'b>
    where
        'a: 'b,
    {
        Run {
            depth: self.depth,
            ..Run::new(self.checker, self.grammar, context)
        }
    }

    /// The atomic or list type that takes the text, whatever the facets of `ty` itself say.
    pub fn variety_member(&mut self, ty: TypeId, raw: &str) -> Option<TypeId> {
        self.trials = 0;
        match &self.rules(ty).form {
            Form::Union(members) => Some(self.union(members, raw, &mut String::new()).ok()?.member),
            _ => Some(ty),
        }
    }
}

#[inline]
fn check_length(rules: &Rules, length: usize) -> Result<(), Fault> {
    match &rules.length {
        Some(allowed) if !allowed.contains(&(length as u64)) => Err(Fault::Length(length as u64)),
        _ => Ok(()),
    }
}

fn check_digits(rules: &Rules, syntax: Syntax, text: &str) -> Result<(), Fault> {
    let digits = match syntax {
        Syntax::Integer(min, max) => {
            Digits::integer(text).filter(|digits| (min..=max).contains(&digits.saturated()))
        }
        _ => Digits::decimal(text),
    };
    let Digits {
        whole, fraction, ..
    } = digits.ok_or(Fault::Spelling)?;
    if fraction.len() as u64 > rules.fraction_digits {
        return Err(Fault::FractionDigits);
    }
    if (whole.len() + fraction.len()) as u64 > rules.total_digits {
        return Err(Fault::TotalDigits);
    }
    Ok(())
}
