//! `xsi:type` and `xsi:nil`.

use super::explain;
use super::name::Xsi;
use super::schema::Schema;
use super::validator::Validator;
use super::values::InDocument;
use crate::error::{Error, ErrorKind, quoted};
use crate::grammar::{Builtin, Derivations, ElementDecl, Grammar, TypeId, Variety};

impl Validator<'_> {
    #[inline]
    pub(super) fn has_xsi_attributes(&self) -> bool {
        self.tokenizer.has_qualified_attributes()
            && (0..self.tokenizer.attribute_count())
                .any(|index| self.attribute_key(index).xsi().is_some())
    }

    /// Notes what an attribute says of an element that is not validated, if it is one of `xsi`.
    pub(super) fn note_xsi(&mut self, index: usize) -> bool {
        let kind = self.attribute_key(index).xsi();
        let text = self.tokenizer.attribute(index).value.trim_ascii();
        match kind {
            Some(Xsi::Type) => {
                self.matched.xsi_type = true;
                text.clone_into(&mut self.attributes.xsi_type);
            }
            Some(Xsi::Nil) => self.matched.nil = matches!(text, "true" | "1"),
            Some(Xsi::Location) | None => {}
        }
        kind.is_some()
    }

    /// Lets `xsi:type` and `xsi:nil` change what the element is.
    #[inline(never)]
    pub(super) fn apply_xsi(&mut self, schema: &Schema) -> Result<(), Error> {
        let declaration = self.matched.declaration.map(|id| &schema.grammar()[id]);
        for index in 0..self.tokenizer.attribute_count() {
            match self.attribute_key(index).xsi() {
                Some(Xsi::Type) => self.apply_type(schema, declaration, index)?,
                Some(Xsi::Nil) => self.apply_nil(declaration, index)?,
                Some(Xsi::Location) | None => {}
            }
        }
        Ok(())
    }

    fn apply_nil(&mut self, declaration: Option<&ElementDecl>, index: usize) -> Result<(), Error> {
        let text = self.tokenizer.attribute(index).value.trim_ascii();
        let nil = match text {
            "true" | "1" => true,
            "false" | "0" => false,
            _ => {
                return Err(invalid("`xsi:nil` is not a boolean".to_owned())
                    .with_found(quoted(text))
                    .with_expected("`true`, `false`, `1` or `0`"));
            }
        };
        let Some(declaration) = declaration else {
            return Ok(());
        };
        let element = || quoted(self.tokenizer.local_name());
        if !declaration.nillable {
            let error = || {
                invalid(format!("the element {} is not nillable", element()))
                    .with_found("an `xsi:nil` attribute")
                    .with_help("remove the attribute, or leave the element out".to_owned())
            };
            if nil || !self.settings.lenient {
                return Err(error());
            }
            let error = error();
            self.warn("the attribute was skipped", |_| error);
        } else if nil
            && declaration
                .value
                .as_ref()
                .is_some_and(|value| value.is_fixed)
        {
            return Err(invalid(format!(
                "the element {} has a fixed value, so it cannot be nil",
                element()
            )));
        }
        self.matched.nil = nil;
        Ok(())
    }

    fn apply_type(
        &mut self,
        schema: &Schema,
        declaration: Option<&ElementDecl>,
        index: usize,
    ) -> Result<(), Error> {
        let (grammar, context) = (schema.grammar(), InDocument(&self.tokenizer));
        let text = self.tokenizer.attribute(index).value.trim_ascii();
        let checked = schema.values().check(
            grammar,
            Builtin::QName.id(),
            text,
            &context,
            &mut self.scratch,
        );
        checked.map_err(|error| explain::bad_value(Some("xsi:type"), text, error))?;
        let (prefix, local) = text.split_once(':').unwrap_or(("", text));
        let uri = self.tokenizer.resolve_prefix(prefix).unwrap_or_default();
        let ty = schema
            .find_name(uri, local)
            .and_then(|name| schema.global_type(name));
        let ty = ty.ok_or_else(|| explain::unknown_type(grammar, (uri, local)))?;
        if let Some(declaration) = declaration {
            let own = grammar
                .complex(declaration.ty)
                .map(|ty| ty.block)
                .unwrap_or_default();
            let block = Derivations {
                extension: declaration.block.extension || own.extension,
                restriction: declaration.block.restriction || own.restriction,
            };
            if !derives(grammar, ty, declaration.ty, block) {
                let is_blocked = derives(grammar, ty, declaration.ty, Derivations::default());
                return Err(explain::wrong_type(
                    grammar,
                    text,
                    declaration.ty,
                    is_blocked,
                ));
            }
        }
        (self.matched.ty, self.matched.xsi_type) = (Some(ty), true);
        text.clone_into(&mut self.attributes.xsi_type);
        Ok(())
    }
}

/// Whether a type may stand for `base`: it derives from it, or from a member of it if it is a
/// union, by no step that is blocked.
fn derives(grammar: &Grammar, ty: TypeId, base: TypeId, block: Derivations) -> bool {
    let reaches = |base| {
        let mut steps = grammar.ancestry(ty);
        let stop = steps.find(|&step| {
            step == base
                || if grammar[step].extends {
                    block.extension
                } else {
                    block.restriction
                }
        });
        stop == Some(base)
    };
    if reaches(base) {
        return true;
    }
    let mut bases = vec![base];
    let mut next = 0;
    while let Some(&union) = bases.get(next).filter(|_| !block.restriction) {
        if let Some(Variety::Union(members)) = grammar.simple(union).map(|simple| &simple.variety) {
            for member in members {
                if !bases.contains(member) {
                    bases.push(*member);
                }
            }
        }
        next += 1;
    }
    bases.into_iter().any(reaches)
}

fn invalid(message: String) -> Error {
    Error::new(ErrorKind::Invalid, message)
}
