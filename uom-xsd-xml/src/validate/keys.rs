//! Feeds the current element's values to the tables of ids and keys.

use super::identity::FieldValue;
use super::name::{Known, NameKey, XSI};
use super::schema::Schema;
use super::stored::{Attributes, LeafValue};
use super::validator::Validator;
use super::values::InDocument;
use crate::error::{Error, ErrorKind, quoted};
use crate::grammar::{Builtin, ElementDecl, NameId, TypeId};
use crate::syntax::Tokenizer;

/// Where a value of the current element is.
#[derive(Clone, Copy)]
enum Holder {
    Attribute(usize),
    Content(TypeId),
    XsiType,
    XsiNil,
}

impl Holder {
    /// The value's declared type and its text, if there is one.
    fn value<'v>(
        self,
        tokenizer: &'v Tokenizer<'_>,
        attributes: &'v Attributes<'_>,
        leaf: &'v LeafValue,
    ) -> Option<(TypeId, &'v str)> {
        match self {
            Self::Attribute(index) => {
                let entry = &attributes.entries[index];
                Some((entry.types?.0, attributes.value(entry, tokenizer)))
            }
            Self::Content(ty) => leaf.member.map(|_| (ty, leaf.text(tokenizer))),
            Self::XsiType => Some((Builtin::QName.id(), &attributes.xsi_type)),
            Self::XsiNil => Some((Builtin::Boolean.id(), "true")),
        }
    }
}

impl Validator<'_> {
    #[inline]
    pub(super) fn note_attribute_ids(&mut self, schema: &Schema) {
        while let Some(index) = self.attributes.with_ids.pop() {
            self.note_ids(schema, Holder::Attribute(index));
        }
    }

    pub(super) fn note_value_ids(&mut self, schema: &Schema, ty: TypeId) {
        self.note_ids(schema, Holder::Content(ty));
    }

    fn note_ids(&mut self, schema: &Schema, holder: Holder) {
        let Some((ty, text)) = holder.value(&self.tokenizer, &self.attributes, &self.value) else {
            return;
        };
        let tokenizer = &self.tokenizer;
        schema
            .values()
            .identities(schema.grammar(), ty, text, |kind, id: &str| {
                let print = self.fingerprints.of(id);
                let error = |message: String, expected| {
                    let error = Error::new(ErrorKind::Invalid, message).with_path(tokenizer.path());
                    error.with_found(quoted(id)).with_expected(expected)
                };
                if kind == Builtin::Id && !self.ids.insert(print) && self.errors.is_empty() {
                    let message = format!("the id {} is used twice", quoted(id));
                    let error = error(message, "an id that no earlier element has");
                    self.errors
                        .push_back(error.at(tokenizer.element_position()));
                } else if kind != Builtin::Id && self.ids.lacks(print) {
                    self.ids.wait_for(print, tokenizer.element_position(), || {
                        let message = format!("no element has the id {}", quoted(id));
                        error(message, "the id of an element in this document")
                    });
                }
            });
    }

    /// At the end of the document: reports each `IDREF` that names no `ID`.
    pub(super) fn check_id_references(&mut self) {
        self.errors
            .extend(self.ids.dangling(self.most_diagnostics, || {
                Error::new(
                    ErrorKind::Invalid,
                    "this element refers to an id that no element has",
                )
            }));
    }

    #[inline]
    pub(super) fn needs_constraints(&self, declaration: Option<&ElementDecl>) -> bool {
        self.constraints.is_active() || declaration.is_some_and(|d| !d.constraints.is_empty())
    }

    /// Offers the current element, its attributes and a leaf's value to the identity constraints.
    #[inline(never)]
    pub(super) fn enter_constraints(&mut self, is_leaf: bool) {
        let Some(schema) = self.schema else { return };
        let grammar = schema.grammar();
        let declaration = self.matched.declaration.map(|id| &grammar[id]);
        let known = |name: NameId| Known {
            namespace: Some(grammar[name].namespace),
            name: Some(name),
        };
        let name = declaration.map_or_else(|| self.element_key().known(grammar), |d| known(d.name));
        let declared = declaration.map_or(&[][..], |declaration| &declaration.constraints);
        self.constraints
            .enter(grammar, name, declared, &self.tokenizer);
        if !self.constraints.has_targets() {
            return;
        }
        // An attribute that was not validated has no type, and so no value.
        for index in 0..self.attributes.entries.len() {
            let attribute = self.attribute(index);
            let name = match self.plan.zip(attribute.slot) {
                Some((plan, slot)) => Some(plan.attributes[slot as usize].name),
                None => attribute
                    .member
                    .and_then(|_| schema.find_name(attribute.namespace, attribute.local)),
            };
            if let Some(name) = name {
                self.constraints
                    .fields(grammar, Some(known(name)), &mut self.fields);
                self.fill_fields(schema, Some(Holder::Attribute(index)), false);
            }
        }
        for (is_there, local, holder) in [
            (self.matched.xsi_type, "type", Holder::XsiType),
            (self.matched.nil, "nil", Holder::XsiNil),
        ] {
            if is_there && self.matched.ty.is_some() {
                let name = NameKey::look_up(self.schema, XSI, local).known(grammar);
                self.constraints
                    .fields(grammar, Some(name), &mut self.fields);
                self.fill_fields(schema, Some(holder), false);
            }
        }
        self.constraints.fields(grammar, None, &mut self.fields);
        let text_type = self
            .matched
            .ty
            .filter(|_| is_leaf)
            .and_then(|ty| grammar.text_type(ty));
        let is_nillable = declaration.is_some_and(|declaration| declaration.nillable);
        self.fill_fields(schema, text_type.map(Holder::Content), is_nillable);
    }

    /// Gives the value to each of `self.fields`. An element without a simple type has no holder.
    fn fill_fields(&mut self, schema: &Schema, holder: Option<Holder>, is_nillable: bool) {
        if self.fields.is_empty() {
            return;
        }
        let grammar = schema.grammar();
        let keyed = |ty, text| {
            let key = schema
                .values()
                .key(grammar, ty, text, &InDocument(&self.tokenizer));
            FieldValue::Value(key, text)
        };
        let value = match holder
            .map(|holder| holder.value(&self.tokenizer, &self.attributes, &self.value))
        {
            Some(Some((ty, text))) => keyed(ty, text),
            Some(None) => FieldValue::Nil,
            None => FieldValue::Complex,
        };
        for &field in &self.fields {
            if let Err(error) = self.constraints.fill(grammar, field, &value, is_nillable) {
                self.errors.push_back(self.locate(error));
            }
        }
    }

    #[inline(never)]
    pub(super) fn leave_constraints(&mut self) {
        if let Some(schema) = self.schema {
            let (grammar, most) = (schema.grammar(), self.most_diagnostics);
            self.constraints
                .leave(grammar, &self.tokenizer, most, &mut self.errors);
        }
    }
}
