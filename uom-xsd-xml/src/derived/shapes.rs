//! Lays out the shapes of a derived struct, and of all the types in it, over a grammar.

use std::collections::HashMap;

use uom_xsd_runtime::{Scope, UnitOptions};

use super::description::{DeclaredUnit, Description, Item, Kind, Member, Name, Place};
use super::naming::{Best, Label};
use super::subject::{Part, Subject};
use crate::bind::picks::{Origin, Pick, Picks, Route, Take, Target};
use crate::bind::{Occurs, Shape, ShapeId};
use crate::grammar::{Compositor, Content, ElementId, Grammar, MeasureForm, NameId, Term, TypeId};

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
        layout.shapes[id.0 as usize] = Shape::Picked(Box::new(layout.picks(ty, subject)));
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

impl Layout<'_> {
    fn refer(&mut self, ty: &'static Description, subject: Subject) -> ShapeId {
        *self.ids.entry((ty.id, subject)).or_insert_with(|| {
            let id = ShapeId(self.shapes.len() as u32);
            self.shapes.push(Shape::Scalar);
            self.pending.push((ty, subject, id));
            id
        })
    }

    fn picks(&mut self, ty: &Description, subject: Subject) -> Picks {
        let parts = subject.parts(self.grammar);
        let mut picks = Picks {
            fields: Vec::new(),
            children: Vec::new(),
            attributes: Vec::new(),
            text: None,
            order: Vec::new(),
        };
        let (mut positions, mut substitutes) = (Vec::new(), Vec::new());
        for (field, member) in ty.members.iter().enumerate() {
            let choice = member.variants();
            let (mut targets, mut position, mut is_list) = (Vec::new(), (u8::MAX, 0), false);
            for (target, variant) in choice
                .unwrap_or(std::slice::from_ref(member))
                .iter()
                .enumerate()
            {
                let route = |name| Route {
                    name,
                    field,
                    target,
                };
                let found = self.find(subject, &parts, variant);
                let (origin, inner, rank) = match (variant.place, found.first()) {
                    (Place::Text, _) => (Origin::Text, subject, (1, 0)),
                    (
                        _,
                        Some(&&Part {
                            element: Some(element),
                            subject,
                            index,
                            ..
                        }),
                    ) => (Origin::Child(element), subject, (2, index)),
                    (_, Some(part)) => {
                        (Origin::Attribute(part.index), part.subject, (0, part.index))
                    }
                    (_, None) => {
                        targets.push(None);
                        continue;
                    }
                };
                match origin {
                    Origin::Text => picks.text = Some(field),
                    Origin::Attribute(_) => picks
                        .attributes
                        .extend(found.iter().map(|part| route(part.name))),
                    Origin::Child(_) => {
                        picks.children.push(route(found[0].name));
                        substitutes.extend(self.substitutes(&found).map(route));
                    }
                }
                is_list = inner
                    .values(self.grammar)
                    .is_some_and(|values| values.is_list);
                targets.push(Some(Target {
                    origin,
                    take: self.take(variant, inner, is_list),
                }));
                position = position.min(rank);
            }
            positions.push(position);
            let mut pick = pick(member, targets, choice.is_some(), is_list);
            pick.is_nil_when_absent = !pick.is_choice
                && matches!(&pick.targets[0], Some(Target { origin: Origin::Child(element), .. }) if self.grammar[*element].nillable && is_required(self.grammar, subject.ty, *element));
            picks.fields.push(pick);
        }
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
    let mut pending = match grammar.complex(ty).map(|complex| &complex.content) {
        Some(Content::Elements { particle, .. }) => vec![particle],
        _ => Vec::new(),
    };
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

fn pick(
    member: &Member,
    targets: Vec<Option<Target>>,
    is_choice: bool,
    text_is_list: bool,
) -> Pick {
    let occurs = match member.is_repeated(text_is_list) {
        true => Occurs::Many,
        false if member.ty.is_optional => Occurs::Optional,
        false => Occurs::One,
    };
    let label = match (member.place, member.variants()) {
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
    };
    Pick {
        occurs,
        targets,
        is_choice,
        is_nil_when_absent: false,
        label,
    }
}
