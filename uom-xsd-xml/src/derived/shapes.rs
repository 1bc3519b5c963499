//! Lays out the shapes of a derived struct, and of all the types in it, over a grammar.

use std::collections::HashMap;

use uom_xsd_runtime::{Scope, UnitOptions};

use super::description::{DeclaredUnit, Description, Item, Kind, Member, Name, Place};
use super::naming::{Best, Label};
use super::subject::{Part, Subject};
use crate::bind::picks::{Origin, Pick, Picks, Route, Take, Target};
use crate::bind::{Occurs, Shape, ShapeId};
use crate::grammar::{
    Compositor, Content, ElementId, Grammar, MeasureForm, NameId, Particle, Term, TypeId,
};

const LIST: ShapeId = ShapeId(3);
const TREE: ShapeId = ShapeId(4);

/// The shapes; the first is the root's. `is_own_schema` says that the grammar was made from it.
pub fn shapes(
    grammar: &Grammar,
    root: ElementId,
    ty: &'static Description,
    is_own_schema: bool,
) -> Vec<Shape> {
    let shapes = vec![
        Shape::Scalar,
        Shape::Scalar,
        Shape::Measure,
        Shape::List(Picks::SCALAR),
        Shape::Any,
    ];
    let mut layout = Layout {
        grammar,
        is_own_schema,
        shapes,
        ids: HashMap::new(),
        pending: Vec::new(),
    };
    layout.shapes[0] = Shape::Root(
        root,
        layout.refer(ty, Subject::of_element(grammar, root, None)),
    );
    while let Some((ty, subject, id)) = layout.pending.pop() {
        layout.shapes[id.0 as usize] =
            Shape::Picked(Box::new(layout.picks(ty.members, subject, false)));
    }
    layout.shapes
}

struct Layout<'g> {
    grammar: &'g Grammar,
    is_own_schema: bool,
    shapes: Vec<Shape>,
    ids: HashMap<(u64, Subject), ShapeId>,
    pending: Vec<(&'static Description, Subject, ShapeId)>,
}

/// The picks of one struct, while they are laid out.
#[derive(Default)]
struct Draft {
    picks: Picks,
    /// For each field, where it is written: attributes, then text, then children by leaf.
    positions: Vec<(u8, u32)>,
    /// The routes of the substitutes of the elements that fields name.
    substitutes: Vec<Route>,
}

impl Layout<'_> {
    fn refer(&mut self, ty: &'static Description, subject: Subject) -> ShapeId {
        *self.ids.entry((ty.id, subject)).or_insert_with(|| {
            let id = ShapeId(self.shapes.len() as u32);
            self.shapes.push(Shape::Scalar);
            self.pending.push((ty, subject, id));
            id
        })
    }

    /// `is_wrapped` says that the subject is the element around the one member, a choice.
    fn picks(&mut self, members: &[Member], subject: Subject, is_wrapped: bool) -> Picks {
        let parts = subject.parts(self.grammar);
        let mut draft = Draft::default();
        for member in members {
            let variants = member
                .variants()
                .filter(|_| is_wrapped || !self.has_wrapper(member, members, subject, &parts));
            draft.picks.fields.push(Pick {
                occurs: Occurs::One,
                targets: Vec::new(),
                is_choice: variants.is_some(),
                is_nil_when_absent: false,
                label: label(member, variants),
            });
            draft.positions.push((u8::MAX, 0));
            let mut text_is_list = false;
            for variant in variants.unwrap_or(std::slice::from_ref(member)) {
                text_is_list = self.add_target(&mut draft, variant, subject, &parts);
            }
            if let Some(pick) = draft.picks.fields.last_mut() {
                pick.occurs = occurs(member, text_is_list);
            }
        }
        let Draft {
            mut picks,
            positions,
            substitutes,
        } = draft;
        // A field that names a substitute comes before one that names the head of its group.
        picks.children.extend(substitutes);
        for routes in [&mut picks.children, &mut picks.attributes] {
            routes.sort_by_key(|route| route.name);
            routes.dedup_by_key(|route| route.name);
        }
        picks.order = (0..picks.fields.len())
            .filter(|&field| !self.is_written_by_text(&picks, field, subject))
            .collect();
        picks.order.sort_by_key(|&field| positions[field]);
        picks
    }

    /// Leads a part to the latest field, or to its next variant. Returns whether its text is a list.
    fn add_target(
        &mut self,
        draft: &mut Draft,
        member: &Member,
        subject: Subject,
        parts: &[Part],
    ) -> bool {
        let (grammar, picks) = (self.grammar, &mut draft.picks);
        let field = picks.fields.len() - 1;
        let (pick, found) = (&mut picks.fields[field], self.find(subject, parts, member));
        let target = pick.targets.len();
        let route = |name| Route {
            name,
            field,
            target,
        };
        let (origin, inner, position) = match found.first().map(|part| (part, part.element)) {
            _ if member.place == Place::Text => {
                picks.text = Some(field);
                (Origin::Text, subject, (1, 0))
            }
            Some((part, Some(element))) => {
                picks.children.push(route(part.name));
                draft
                    .substitutes
                    .extend(self.substitutes(&found).map(route));
                pick.is_nil_when_absent =
                    grammar[element].nillable && is_required(grammar, subject.ty, element);
                (Origin::Child(element), part.subject, (2, part.index))
            }
            Some((part, None)) => {
                picks
                    .attributes
                    .extend(found.iter().map(|part| route(part.name)));
                (Origin::Attribute(part.index), part.subject, (0, part.index))
            }
            None => {
                pick.targets.push(None);
                return false;
            }
        };
        let text_is_list = inner.values(grammar).is_some_and(|values| values.is_list);
        let take = match origin {
            Origin::Child(element) if member.variants().is_some() => Take::Wrapped {
                picks: Box::new(self.picks(std::slice::from_ref(member), inner, true)),
                is_shared: may_repeat_children(grammar, inner.ty),
                is_required: is_required(grammar, subject.ty, element)
                    && !grammar[element].nillable,
            },
            _ => self.take(member, inner, text_is_list),
        };
        pick.targets.push(Some(Target { origin, take }));
        draft.positions[field] = draft.positions[field].min(position);
        text_is_list
    }

    /// Whether a choice stands in an element of the field's name, rather than among its siblings.
    fn has_wrapper(
        &self,
        member: &Member,
        siblings: &[Member],
        subject: Subject,
        parts: &[Part],
    ) -> bool {
        if self.is_own_schema {
            return super::own_schema::has_wrapper(member, siblings);
        }
        let is_found = |member: &Member| !self.find(subject, parts, member).is_empty();
        member.name.is_exact
            || (is_found(member) && !member.variants().into_iter().flatten().any(is_found))
    }

    /// The parts that a member means, the one to write first.
    fn find<'p>(&self, subject: Subject, parts: &'p [Part], member: &Member) -> Vec<&'p Part> {
        let grammar = self.grammar;
        let placed = parts
            .iter()
            .filter(|part| part.element.is_some() == (member.place == Place::Child));
        if self.is_own_schema {
            let is_in_namespace = |name| {
                member
                    .namespace
                    .is_none_or(|uri| uri == grammar.namespace(name))
            };
            let mut named = placed.clone().filter(|part| {
                grammar.local(part.name) == member.name.local && is_in_namespace(part.name)
            });
            let Some(first) = named.next() else {
                return Vec::new();
            };
            // The spellings of an attribute stand together, and share a type that no other has.
            let spellings =
                placed.filter(|part| part.element.is_none() && part.subject.ty == first.subject.ty);
            return if first.element.is_some() {
                vec![first]
            } else {
                spellings.collect()
            };
        }
        let name = subject.find(grammar, parts, &member.name, member.place);
        placed.filter(|part| Some(part.name) == name).collect()
    }

    fn substitutes(&self, parts: &[&Part]) -> impl Iterator<Item = NameId> {
        let heads = parts
            .iter()
            .filter(|part| !part.is_substitute)
            .filter_map(|part| part.element);
        heads
            .flat_map(|head| &self.grammar[head].substitutes)
            .map(|&element| self.grammar[element].name)
    }

    /// Whether a field holds the unit attribute, which the measure in the text writes itself.
    fn is_written_by_text(&self, picks: &Picks, field: usize, subject: Subject) -> bool {
        let unit = self
            .grammar
            .complex(subject.ty)
            .and_then(|complex| complex.units.attribute);
        let target = |field: usize| picks.fields[field].targets.first()?.as_ref();
        matches!(
            picks.text.and_then(target),
            Some(Target {
                take: Take::Measure { .. },
                ..
            })
        ) && target(field).is_some_and(|target| Some(target.origin) == unit.map(Origin::Attribute))
    }

    fn take(&mut self, member: &Member, subject: Subject, text_is_list: bool) -> Take {
        let is_list = member.is_list(text_is_list);
        let simple = if is_list { LIST } else { Picks::SCALAR };
        let unit = match (member.ty.item, member.unit) {
            (Item::Tree, _) => return Take::Shaped(TREE),
            (Item::Derived(Kind::Enumeration { words, .. }, ..), _) => {
                return Take::Words {
                    spellings: self.spellings(words, subject),
                    is_list,
                };
            }
            (Item::Derived(.., description), _) => {
                return Take::Shaped(self.refer(description(), subject));
            }
            (Item::Measure(..), _) => None,
            (
                _,
                DeclaredUnit::Symbol {
                    symbol, vocabulary, ..
                },
            ) => Some(Scope::new(&UnitOptions::default()).resolve(symbol, vocabulary, None)),
            (_, DeclaredUnit::Unitless)
                if self.is_own_schema && member.place != Place::Attribute =>
            {
                return Take::Unitless(simple);
            }
            _ => return Take::Shaped(simple),
        };
        if !subject.is_angle(self.grammar) {
            return Take::Measure { unit, is_list };
        }
        let parts = subject.parts(self.grammar);
        let quantity = parts
            .iter()
            .find(|part| part.subject.form == Some(MeasureForm::Number));
        Take::Angle {
            unit,
            child: quantity.and_then(|part| part.element),
        }
    }

    fn spellings(&self, variants: &[Name], subject: Subject) -> Vec<(String, u32)> {
        if self.is_own_schema {
            return super::own_schema::word_spellings(variants);
        }
        let listed = subject.values(self.grammar).unwrap_or_default().words;
        let spelling = |name: &Name| {
            let mut best = Best::NONE;
            (0..)
                .zip(&listed)
                .for_each(|(key, word)| best.offer(name, Label::plain(word.as_bytes()), key));
            best.found
                .map_or(name.local, |key| &listed[key as usize])
                .to_owned()
        };
        variants.iter().map(spelling).zip(0..).collect()
    }
}

/// Whether every element of the type has this child.
fn is_required(grammar: &Grammar, ty: TypeId, child: ElementId) -> bool {
    let mut pending = Vec::from_iter(content_model(grammar, ty));
    while let Some(particle) = pending.pop() {
        match particle.term {
            _ if particle.min == 0 => {}
            Term::Element(element) if element == child => return true,
            Term::Group(group) if grammar[group].compositor != Compositor::Choice => {
                pending.extend(&grammar[group].particles)
            }
            _ => {}
        }
    }
    false
}

/// Whether a child of the type, or a group of them, may occur more than once.
fn may_repeat_children(grammar: &Grammar, ty: TypeId) -> bool {
    let mut pending = Vec::from_iter(content_model(grammar, ty));
    while let Some(particle) = pending.pop() {
        match particle.term {
            _ if particle.max > 1 => return true,
            Term::Group(group) => pending.extend(&grammar[group].particles),
            _ => {}
        }
    }
    false
}

fn content_model(grammar: &Grammar, ty: TypeId) -> Option<&Particle> {
    match &grammar.complex(ty)?.content {
        Content::Elements { particle, .. } => Some(particle),
        _ => None,
    }
}

fn occurs(member: &Member, text_is_list: bool) -> Occurs {
    match member.is_repeated(text_is_list) {
        true => Occurs::Many,
        false if member.ty.is_optional => Occurs::Optional,
        false => Occurs::One,
    }
}

fn label(member: &Member, variants: Option<&[Member]>) -> String {
    match (member.place, variants) {
        (_, Some(variants)) => {
            let names: Vec<_> = variants
                .iter()
                .map(|variant| format!("`{}`", variant.name.local))
                .collect();
            format!("the choice of {}", names.join(" or "))
        }
        (Place::Child, _) => format!("the element `{}`", member.name.local),
        (Place::Attribute, _) => format!("the attribute `{}`", member.name.local),
        (Place::Text, _) => "the text".to_owned(),
    }
}
