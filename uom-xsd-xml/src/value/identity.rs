//! Which values are the same, and which of them are `ID`s and `IDREF`s.

use std::fmt::Write;

use super::check::{Checker, Run};
use super::context::{Context, expand};
use super::facets::float_value;
use super::lexical::decimal::Digits;
use super::lexical::duration::Span;
use super::lexical::moment::Moment;
use super::lexical::parse_boolean;
use super::lexical::whitespace::{items, normalise, trim};
use super::rules::{Form, Syntax};
use crate::grammar::{Builtin, Grammar, TypeId};

/// A value, apart from its spelling: `1.0` and `+1` have one key, and the string `1` has another.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Key(Box<str>);

impl Key {
    /// Equal keys have equal bytes. None of the bytes is zero.
    pub fn as_bytes(&self) -> &[u8] {
        self.0.as_bytes()
    }
}

impl Checker {
    /// The key of a valid value. The text need not be normalised.
    pub fn key(&self, grammar: &Grammar, ty: TypeId, text: &str, context: &dyn Context) -> Key {
        Run::new(self, grammar, context).key(ty, text)
    }

    /// Appends the bytes of [`Self::key`], and so saves an allocation.
    pub fn write_key(
        &self,
        grammar: &Grammar,
        ty: TypeId,
        text: &str,
        context: &dyn Context,
        out: &mut String,
    ) {
        Run::new(self, grammar, context).write_key(ty, text, out);
    }

    /// Whether [`Self::identities`] can find anything in a value of this type.
    #[inline]
    pub fn may_hold_identities(&self, grammar: &Grammar, ty: TypeId) -> bool {
        self.rules(grammar, ty).has_identities
    }

    /// Hands over each `ID` and `IDREF` in a valid value.
    pub fn identities(
        &self,
        grammar: &Grammar,
        ty: TypeId,
        text: &str,
        mut found: impl FnMut(Builtin, &str),
    ) {
        Run::new(self, grammar, &super::NoContext).each_atom(ty, text, &mut |builtin, atom| {
            if matches!(builtin, Builtin::Id | Builtin::IdRef) {
                found(builtin, atom);
            }
        });
    }
}

impl Run<'_> {
    pub(super) fn key(&mut self, ty: TypeId, text: &str) -> Key {
        let mut key = String::with_capacity(text.len() + 1);
        self.write_key(ty, text, &mut key);
        Key(key.into())
    }

    fn write_key(&mut self, ty: TypeId, text: &str, out: &mut String) {
        let context = self.context;
        let mut separator = "";
        self.each_atom(ty, text, &mut |builtin, atom| {
            // XML cannot hold this character.
            out.push_str(std::mem::replace(&mut separator, "\u{1}"));
            let primitive = match builtin.primitive() {
                Builtin::AnySimpleType => Builtin::String,
                primitive => primitive,
            };
            out.push(char::from(b'A' + primitive as u8));
            if write_canonical(primitive, atom, context, out).is_none() {
                out.push_str(atom);
            }
        });
    }

    /// Hands over the value, or each item of a list, normalised and with its built-in type.
    fn each_atom(&mut self, ty: TypeId, text: &str, take: &mut dyn FnMut(Builtin, &str)) {
        match self
            .variety_member(ty, text)
            .map(|member| &self.rules(member).form)
        {
            Some(&(Form::List(item) | Form::NumberList(item))) => {
                items(text).for_each(|text| self.one_atom(item, text, take));
            }
            _ => self.one_atom(ty, text, take),
        }
    }

    fn one_atom(&mut self, ty: TypeId, text: &str, take: &mut dyn FnMut(Builtin, &str)) {
        let rules = self
            .variety_member(ty, text)
            .map(|member| self.rules(member));
        match rules.map(|rules| (&rules.form, rules.whitespace)) {
            Some((&Form::Atomic(builtin, Syntax::NcName), _)) => take(builtin, trim(text)),
            Some((&Form::Atomic(builtin, _), whitespace)) => {
                take(builtin, &normalise(whitespace, text))
            }
            _ => take(Builtin::String, text),
        }
    }
}

/// Writes the one spelling that all equal values share; `None` if the text is that spelling.
fn write_canonical(
    primitive: Builtin,
    text: &str,
    context: &dyn Context,
    out: &mut String,
) -> Option<()> {
    let written = match Syntax::of(primitive) {
        Syntax::Boolean => write!(out, "{}", parse_boolean(text)?),
        // Adding zero turns -0 into 0.
        Syntax::Float => write!(out, "{:e}", float_value(primitive, text)? + 0.0),
        Syntax::Decimal => write!(out, "{}", Digits::decimal(text)?),
        Syntax::Duration => {
            let Span {
                negative,
                months,
                seconds,
                fraction,
            } = Span::parse(text)?;
            write!(out, "{} {months} {seconds}.{fraction}", u8::from(negative))
        }
        Syntax::Moment => {
            let instant = Moment::parse(primitive, text)?.instant();
            write!(
                out,
                "{} {}.{}",
                u8::from(instant.has_offset),
                instant.seconds,
                instant.fraction
            )
        }
        Syntax::QName => {
            let (namespace, local) = expand(text, context)?;
            write!(out, "{local} {namespace}")
        }
        Syntax::Hex => out.write_str(&text.to_ascii_uppercase()),
        Syntax::Base64 => items(text).try_for_each(|part| out.write_str(part)),
        _ => return None,
    };
    written.ok()
}
