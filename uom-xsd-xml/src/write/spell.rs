//! Spells simple values in a form that their type allows.

use std::fmt::Write;

use uom_xsd_runtime::{AnyMeasure, CodedValue};

use super::namespaces::Namespaces;
use crate::bind::{Bound, Node, Shape, ShapeId, Shown, Viewer};
use crate::error::quoted;
use crate::grammar::{Builtin, SimpleType, TypeId, Variety};
use crate::value::{items, write_double, write_float};

/// Gathers the text of one attribute or element.
pub(super) struct Speller<'s, 'a> {
    bound: &'a Bound,
    namespaces: &'s mut Namespaces<'a>,
    out: &'s mut String,
    target: Target<'a>,
    /// Why the text would not read back as the value.
    pub fault: Option<String>,
}

#[derive(Clone, Copy)]
struct Target<'a> {
    shape: Option<ShapeId>,
    ty: TypeId,
    /// Within a union: the members that must accept the text, for it to read back as this variant.
    members: &'a [TypeId],
    is_item: bool,
}

impl<'s, 'a> Speller<'s, 'a> {
    pub fn new(
        bound: &'a Bound,
        namespaces: &'s mut Namespaces<'a>,
        out: &'s mut String,
        shape: Option<ShapeId>,
        ty: TypeId,
    ) -> Self {
        out.clear();
        let target = Target {
            shape,
            ty,
            members: &[],
            is_item: false,
        };
        Self {
            bound,
            namespaces,
            out,
            target,
            fault: None,
        }
    }

    fn simple(&self, ty: TypeId) -> Option<&'a SimpleType> {
        self.bound.grammar().simple(ty)
    }

    /// The variety of the type itself, or of the union member that is being written. A union whose
    /// members all have one Rust type has no enum, and is written as its first.
    fn variety(&self) -> Option<&'a Variety> {
        let mut ty = self
            .target
            .members
            .first()
            .copied()
            .unwrap_or(self.target.ty);
        loop {
            match &self.simple(ty)?.variety {
                Variety::Union(members) => ty = *members.first()?,
                variety => return Some(variety),
            }
        }
    }

    fn enter_list(&mut self, shape: Option<ShapeId>) {
        if let Some(&Variety::List(ty)) = self.variety() {
            self.target = Target {
                shape,
                ty,
                members: &[],
                is_item: true,
            };
        }
    }

    /// Starts a value, and returns where it starts.
    fn begin(&mut self) -> usize {
        self.out
            .extend((self.target.is_item && !self.out.is_empty()).then_some(' '));
        self.out.len()
    }

    fn accepts(&self, text: &str) -> bool {
        let member = self.bound.schema.values().member(
            self.bound.grammar(),
            self.target.ty,
            text,
            self.namespaces,
        );
        member.is_some_and(|member| {
            self.target.members.is_empty() || self.target.members.contains(&member)
        })
    }

    /// A pattern or a union may refuse the usual spelling, which starts at `start`, and accept another.
    fn respell<I: Iterator<Item = String>>(
        &mut self,
        start: usize,
        others: impl FnOnce(&str) -> I,
    ) {
        let is_choosy = |simple: &SimpleType| {
            !simple.facets.patterns.is_empty() || matches!(simple.variety, Variety::Union(_))
        };
        if self.simple(self.target.ty).is_some_and(is_choosy)
            && !self.accepts(&self.out[start..])
            && let Some(other) = others(&self.out[start..]).find(|other| self.accepts(other))
        {
            self.out.replace_range(start.., &other);
        }
    }

    fn word(&mut self, text: &str) {
        self.begin();
        self.out.push_str(text);
        if self.target.is_item && items(text).ne([text]) {
            self.fault = Some(format!(
                "{} cannot be one item of a list, whose items are separated by spaces",
                quoted(text)
            ));
        }
    }

    fn number(&mut self, number: f64) {
        let start = self.begin();
        match self.variety() {
            Some(Variety::Atomic(Builtin::Double | Builtin::Float)) => {
                write_double(number, self.out)
            }
            _ if !number.is_finite() => write_double(number, self.out),
            // A decimal has no exponent, and nor has Rust's `Display`.
            _ => _ = write!(self.out, "{number}"),
        }
        self.respell(start, |_| {
            numerals(format!("{number}"), Some(format!("{number:E}")))
        });
    }

    fn coded(&mut self, value: &CodedValue) {
        match value {
            CodedValue::Number(number) => self.number(*number),
            word => self.word(&word.to_string()),
        }
    }

    /// The numbers of a measure.
    pub fn measure(&mut self, measure: &AnyMeasure) {
        if matches!(measure, AnyMeasure::List(_) | AnyMeasure::CodedList(_)) {
            self.enter_list(None);
            self.target.is_item = true;
        }
        match measure {
            AnyMeasure::Number(quantity) => self.number(quantity.raw_value()),
            AnyMeasure::List(list) => list
                .raw_values()
                .iter()
                .for_each(|&number| self.number(number)),
            AnyMeasure::Coded(coded) => self.coded(coded.raw_value()),
            AnyMeasure::CodedList(list) => {
                list.raw_values().iter().for_each(|value| self.coded(value))
            }
        }
    }
}

impl Viewer for Speller<'_, '_> {
    fn fields(&mut self, _: &'static str, _: &[&dyn Node]) {
        self.fault = Some("a struct is no simple value".to_owned());
    }

    fn variant(&mut self, index: u32, _: &'static str, payload: &dyn Node) {
        let outer = self.target;
        if let Some(Shape::Union(variants)) = outer.shape.map(|shape| &self.bound[shape])
            && let Some((members, shape)) = variants.get(index as usize)
        {
            self.target = Target {
                shape: Some(*shape),
                members,
                ..outer
            };
        }
        payload.show(self);
        self.target = outer;
    }

    fn open_list(&mut self) {
        if let Some(&Shape::List(item)) = self.target.shape.map(|shape| &self.bound[shape]) {
            self.enter_list(Some(item));
        }
    }

    fn value(&mut self, value: Shown<'_>) {
        match value {
            Shown::Text(text) => self.word(text),
            Shown::Double(number) => self.number(number),
            Shown::Float(number) => {
                let start = self.begin();
                write_float(number, self.out);
                self.respell(start, |_| {
                    numerals(format!("{number}"), Some(format!("{number:E}")))
                });
            }
            Shown::Integer(number) => {
                let start = self.begin();
                _ = write!(self.out, "{number}");
                self.respell(start, |usual| numerals(usual.to_owned(), None));
            }
            Shown::Boolean(truth) => {
                let start = self.begin();
                _ = write!(self.out, "{truth}");
                self.respell(start, |_| std::iter::once(u8::from(truth).to_string()));
            }
            Shown::Binary(bytes) => {
                let (start, is_hex) = (
                    self.begin(),
                    self.variety() == Some(&Variety::Atomic(Builtin::HexBinary)),
                );
                self.out.push_str(&if is_hex {
                    bytes.to_hex()
                } else {
                    bytes.to_base64()
                });
                self.respell(start, |_| {
                    [bytes.to_hex(), bytes.to_hex().to_lowercase()].into_iter()
                });
            }
            Shown::QName(name) => {
                self.begin();
                self.namespaces
                    .write_name(name.namespace(), "", name.local(), self.out);
            }
            Shown::Measure(measure) => self.measure(measure),
            _ => self.fault = Some("this field holds no simple value".to_owned()),
        }
    }
}

/// Other spellings of one number: with a plus sign, with leading and trailing zeros, with an exponent.
fn numerals(plain: String, scientific: Option<String>) -> impl Iterator<Item = String> {
    const ZEROS: usize = 20;
    let with_exponents = scientific.into_iter().flat_map(|text| {
        let (mantissa, exponent) = text.split_once('E').unwrap_or((&text, "0"));
        let (sign, digits) = exponent
            .strip_prefix('-')
            .map_or(("+", exponent), |digits| ("-", digits));
        let exponents = [
            exponent.to_owned(),
            format!("{sign}{digits}"),
            format!("{sign}{digits:0>2}"),
        ];
        let suffixes = exponents
            .into_iter()
            .flat_map(|exponent| [format!("E{exponent}"), format!("e{exponent}")]);
        suffixes
            .map(|suffix| (mantissa.to_owned(), suffix))
            .collect::<Vec<_>>()
    });
    std::iter::once((plain, String::new()))
        .chain(with_exponents)
        .flat_map(|(mantissa, suffix)| {
            (0..ZEROS * ZEROS * 2).map(move |index| {
                let (trailing, leading, signed) =
                    (index % ZEROS, index / ZEROS % ZEROS, index >= ZEROS * ZEROS);
                let (sign, digits) = mantissa
                    .strip_prefix('-')
                    .map_or((if signed { "+" } else { "" }, &*mantissa), |digits| {
                        ("-", digits)
                    });
                let point = if trailing > 0 && !digits.contains('.') {
                    "."
                } else {
                    ""
                };
                format!(
                    "{sign}{}{digits}{point}{}{suffix}",
                    "0".repeat(leading),
                    "0".repeat(trailing)
                )
            })
        })
}
