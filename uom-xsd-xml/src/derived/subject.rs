//! What a schema offers to a derived type: the parts of an element, and the value of each.

use std::collections::BTreeSet;

use uom_xsd_runtime::Dimension;

use super::description::{Class, Name, Place};
use super::naming::{Best, Label};
use crate::grammar::{
    Builtin, ComplexType, ElementId, Grammar, MeasureForm, NameId, NamespaceId, Term, TypeId,
    UnitRole, UnitRule, Variety,
};
use crate::value::normalise;

/// An element or attribute, as far as the Rust type that holds it is concerned.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Subject {
    /// Its type.
    pub ty: TypeId,
    /// The namespace that its own children are in.
    pub home: NamespaceId,
    /// The form of its value, if that is a measure.
    pub form: Option<MeasureForm>,
    /// The dimension of that measure, if the schema tells it.
    pub dimension: Option<Dimension>,
}

/// An attribute or a child that an element may have.
#[derive(Clone, Copy)]
pub struct Part {
    /// Its name.
    pub name: NameId,
    /// Its declaration; `None` for an attribute.
    pub element: Option<ElementId>,
    /// Its leaf, or the position of its attribute.
    pub index: u32,
    /// Whether it may stand for the element that its leaf names, and is not that one.
    pub is_substitute: bool,
    /// What it is.
    pub subject: Subject,
}

/// What the values of a simple type are.
#[derive(Default)]
pub struct Values {
    /// The classes of its values, or of their items.
    pub classes: u32,
    /// The first built-in type among them.
    pub builtin: Option<Builtin>,
    /// Whether some are lists.
    pub is_list: bool,
    /// The values or items that it enumerates.
    pub words: Vec<String>,
    /// Whether it allows further ones.
    pub is_open: bool,
}

impl Subject {
    /// An element, in a parent with this unit rule.
    pub fn of_element(grammar: &Grammar, element: ElementId, parent: Option<&UnitRule>) -> Self {
        let declaration = &grammar[element];
        let own = grammar
            .complex(declaration.ty)
            .map(|complex| &complex.units);
        let (form, rule) = match (
            parent.and_then(|rule| rule.role.form_of(element)),
            own.map(|rule| &rule.role),
        ) {
            (Some(form), _) => (Some(form), parent),
            (_, Some(&UnitRole::Measure(form))) => (Some(form), own),
            _ => (None, own),
        };
        let exponents = declaration
            .dimension
            .as_ref()
            .or_else(|| rule?.dimension.as_ref());
        let is_simple = grammar.simple(declaration.ty).is_some();
        Self {
            ty: declaration.ty,
            home: if is_simple {
                NamespaceId::NONE
            } else {
                grammar[declaration.name].namespace
            },
            form,
            dimension: exponents.map(|exponents| Dimension::from_exponents(exponents)),
        }
    }

    /// Its attributes, then its children by leaf. A leaf's own element comes before its substitutes.
    pub fn parts(self, grammar: &Grammar) -> Vec<Part> {
        let Some(complex) = grammar.complex(self.ty) else {
            return Vec::new();
        };
        let attributes = (0..).zip(&complex.attributes).map(|(index, used)| Part {
            name: used.name,
            element: None,
            index,
            is_substitute: false,
            subject: Self {
                ty: used.ty,
                home: NamespaceId::NONE,
                form: None,
                dimension: None,
            },
        });
        let mut parts: Vec<Part> = attributes.collect();
        for (index, leaf) in (0..).zip(grammar.leaves(self.ty)) {
            let Term::Element(head) = leaf.term else {
                continue;
            };
            parts.extend(
                [&head]
                    .into_iter()
                    .chain(&grammar[head].substitutes)
                    .map(|&element| Part {
                        name: grammar[element].name,
                        element: Some(element),
                        index,
                        is_substitute: element != head,
                        subject: Self::of_element(grammar, element, Some(&complex.units)),
                    }),
            );
        }
        parts
    }

    /// How a part of it is known.
    pub fn label<'g>(self, grammar: &'g Grammar, part: &Part) -> Label<'g> {
        let name = &grammar[part.name];
        let is_own = name.namespace == NamespaceId::NONE
            || (part.element.is_some() && name.namespace == self.home);
        Label {
            prefix: grammar[name.namespace].prefix.as_bytes(),
            local: name.local.as_bytes(),
            is_foreign: !is_own,
        }
    }

    /// The name, among its parts, that a field means.
    pub fn find(
        self,
        grammar: &Grammar,
        parts: &[Part],
        name: &Name,
        place: Place,
    ) -> Option<NameId> {
        let mut best = Best::NONE;
        for part in parts
            .iter()
            .filter(|part| part.element.is_some() == (place == Place::Child))
        {
            best.offer(name, self.label(grammar, part), part.name.0);
        }
        best.found.map(NameId)
    }

    /// Whether it is an angle that is made of child elements.
    pub fn is_angle(self, grammar: &Grammar) -> bool {
        let is_angle = |complex: &ComplexType| {
            matches!(complex.units.role, UnitRole::AngleChoice | UnitRole::Dms)
        };
        grammar.complex(self.ty).is_some_and(is_angle)
    }

    /// Whether it is free text with a unit attribute, and so a measure whenever it is a number.
    pub fn may_be_measure(self, grammar: &Grammar) -> bool {
        let has_unit = |complex: &ComplexType| complex.units.attribute.is_some();
        self.form.is_none()
            && grammar.text_type(self.ty).is_some()
            && grammar.complex(self.ty).is_some_and(has_unit)
    }

    /// What its text may be, if it has simple content.
    pub fn values(self, grammar: &Grammar) -> Option<Values> {
        let mut values = Values::default();
        let (mut pending, mut seen) = (vec![(grammar.text_type(self.ty)?, false)], BTreeSet::new());
        while let Some((ty, is_listed)) = pending.pop() {
            let Some(simple) = grammar.simple(ty).filter(|_| seen.insert((ty, is_listed))) else {
                continue;
            };
            let listed = &simple.facets.enumeration;
            if !is_listed && !matches!(simple.variety, Variety::List(_)) {
                values.words.extend(
                    listed
                        .iter()
                        .map(|literal| normalise(simple.whitespace, &literal.text).into_owned()),
                );
            }
            let is_listed_here = is_listed || !listed.is_empty();
            match &simple.variety {
                Variety::Union(members) => {
                    pending.extend(members.iter().rev().map(|&member| (member, is_listed_here)))
                }
                Variety::List(item) => {
                    values.is_list = true;
                    pending.push((*item, false));
                }
                &Variety::Atomic(builtin) => {
                    values.classes |= class_of(builtin, simple.facets.fraction_digits).bit();
                    values.builtin.get_or_insert(builtin);
                    values.is_open |= !is_listed_here;
                }
            }
        }
        let mut seen = BTreeSet::new();
        values.words.retain(|word| seen.insert(word.clone()));
        Some(values)
    }
}

fn class_of(builtin: Builtin, fraction_digits: Option<u64>) -> Class {
    use Builtin::*;
    match builtin.primitive() {
        Boolean => Class::Boolean,
        Decimal if builtin.is(Integer) || fraction_digits == Some(0) => Class::Integer,
        Decimal => Class::Decimal,
        Float | Double => Class::Float,
        Duration => Class::Duration,
        DateTime => Class::DateTime,
        Time => Class::Time,
        Date => Class::Date,
        GYearMonth | GYear | GMonthDay | GDay | GMonth => Class::PartialDate,
        HexBinary | Base64Binary => Class::Binary,
        QName | Notation => Class::QName,
        _ => Class::Text,
    }
}
