//! Writes a struct that holds only some parts of an element.

use uom_xsd_runtime::{AnyMeasure, Measure, QuantityList, Unit};

use super::{Drafter, Place};
use crate::bind::picks::{Origin, Pick, Picks, Take, Target};
use crate::bind::{Nil, Node, Shown, Source, Viewer};
use crate::error::{Error, ErrorKind};
use crate::grammar::{ElementId, TypeId};
use crate::value::items;

impl Drafter<'_> {
    pub(super) fn picked(&mut self, picks: &Picks, nodes: &[&dyn Node]) {
        let Place {
            source: Source::Element(element),
            ty,
            ..
        } = self.place
        else {
            return self.mismatch();
        };
        self.open(element, ty, None);
        for &index in &picks.order {
            self.pick(&picks.fields[index], ty, nodes[index]);
        }
        self.markup.close();
    }

    fn pick(&mut self, field: &Pick, ty: TypeId, node: &dyn Node) {
        match &field.targets[..] {
            _ if field.is_choice => node.show(&mut Variants(|variant, payload: &dyn Node| {
                self.branch(field, variant, ty, payload)
            })),
            [Some(target)] => {
                let before = self.markup.elements;
                self.target(target, ty, node);
                if let Origin::Child(element) = target.origin
                    && field.is_nil_when_absent
                    && self.markup.elements == before
                {
                    self.put(
                        Place {
                            shape: Picks::SCALAR,
                            source: Source::Element(element),
                            ty,
                        },
                        Shown::Nil(&Nil::new()),
                    );
                }
            }
            _ => {}
        }
    }

    fn branch(&mut self, choice: &Pick, variant: usize, ty: TypeId, payload: &dyn Node) {
        match &choice.targets[variant] {
            Some(target) => self.target(target, ty, payload),
            None => self.mismatch(),
        }
    }

    fn wrapped(
        &mut self,
        element: ElementId,
        choice: &Pick,
        is_shared: bool,
        is_required: bool,
        node: &dyn Node,
    ) {
        let ty = self.bound.grammar()[element].ty;
        let mut is_open = false;
        node.show(&mut Variants(|variant, payload: &dyn Node| {
            if is_open && !is_shared {
                self.markup.close();
            }
            if !(is_open && is_shared) {
                self.open(element, ty, None);
            }
            is_open = true;
            self.branch(choice, variant, ty, payload);
        }));
        if !is_open && is_required {
            self.open(element, ty, None);
        }
        if is_open || is_required {
            self.markup.close();
        }
    }

    fn target(&mut self, target: &Target, ty: TypeId, node: &dyn Node) {
        let (source, ty) = match target.origin {
            Origin::Attribute(slot) => (Source::Attribute(slot), ty),
            Origin::Text => (Source::Value, ty),
            Origin::Child(element) => (Source::Element(element), self.bound.grammar()[element].ty),
        };
        let at = |shape| Place { shape, source, ty };
        match &target.take {
            Take::Shaped(shape) | Take::Unitless(shape) => self.show(at(*shape), node),
            Take::Words { spellings, is_list } => {
                for words in gather(node, *is_list, spellings) {
                    self.words(at(Picks::SCALAR), &words, *is_list);
                }
            }
            Take::Measure { unit, is_list } => {
                for measure in measures(node, unit.as_ref(), *is_list) {
                    self.put(at(Picks::MEASURE), Shown::Measure(&measure));
                }
            }
            Take::Wrapped {
                picks,
                is_shared,
                is_required,
            } => {
                if let (Origin::Child(element), [choice]) = (target.origin, &picks.fields[..]) {
                    self.wrapped(element, choice, *is_shared, *is_required, node);
                }
            }
            Take::Angle { unit, child } => {
                for angle in measures(node, unit.as_ref(), false) {
                    self.angle(source, *child, &angle);
                }
            }
        }
    }

    fn put(&mut self, place: Place, value: Shown<'_>) {
        let outer = std::mem::replace(&mut self.place, place);
        self.value(value);
        self.place = outer;
    }

    fn words(&mut self, place: Place, values: &[Gathered], is_list: bool) {
        let words: Vec<&str> = values.iter().filter_map(Gathered::word).collect();
        if is_list && let Some(word) = words.iter().find(|&&word| items(word).ne([word])) {
            self.markup.fail(Error::new(
                ErrorKind::Invalid,
                format!("`{word}` cannot be one item of a list"),
            ));
        }
        self.put(place, Shown::Text(&words.join(" ")));
    }

    fn angle(&mut self, source: Source, child: Option<ElementId>, angle: &AnyMeasure) {
        let (Source::Element(element), Some(child)) = (source, child) else {
            let error = Error::new(
                ErrorKind::Unrepresentable,
                "this angle can only be written as degrees, minutes and seconds",
            );
            return self
                .markup
                .fail(error.with_help("hold it in a struct that has a field for each".to_owned()));
        };
        let grammar = self.bound.grammar();
        self.open(element, grammar[element].ty, None);
        self.put(
            Place {
                shape: Picks::MEASURE,
                source: Source::Element(child),
                ty: grammar[child].ty,
            },
            Shown::Measure(angle),
        );
        self.markup.close();
    }
}

/// The measures of a field. Bare numbers are in `unit`.
fn measures(
    node: &dyn Node,
    unit: Option<&Unit>,
    is_list: bool,
) -> impl Iterator<Item = AnyMeasure> {
    gather(node, is_list, &[])
        .into_iter()
        .filter_map(move |mut values| {
            if is_list {
                let numbers: Vec<f64> = values.iter().filter_map(Gathered::number).collect();
                return Some(<QuantityList>::new(numbers, unit?).into());
            }
            match values.pop()? {
                Gathered::Measure(measure) => Some(measure),
                other => Some(Measure::new(other.number()?, unit?).into()),
            }
        })
}

enum Gathered {
    Word(String),
    Number(f64),
    Measure(AnyMeasure),
}

impl Gathered {
    fn word(&self) -> Option<&str> {
        if let Self::Word(word) = self {
            Some(word)
        } else {
            None
        }
    }

    fn number(&self) -> Option<f64> {
        if let Self::Number(number) = self {
            Some(*number)
        } else {
            None
        }
    }
}

/// For each element or attribute that a field makes, its one value or the items of its list.
fn gather(node: &dyn Node, is_list: bool, spellings: &[(String, u32)]) -> Vec<Vec<Gathered>> {
    let mut gatherer = Gatherer {
        spellings,
        is_list,
        groups: Vec::new(),
    };
    node.show(&mut gatherer);
    gatherer.groups
}

struct Gatherer<'v> {
    spellings: &'v [(String, u32)],
    is_list: bool,
    groups: Vec<Vec<Gathered>>,
}

impl Gatherer<'_> {
    fn add(&mut self, value: Gathered) {
        match self.groups.last_mut() {
            Some(list) if self.is_list => list.push(value),
            _ => self.groups.push(vec![value]),
        }
    }
}

impl Viewer for Gatherer<'_> {
    fn fields(&mut self, _: &'static str, _: &[&dyn Node]) {}

    fn variant(&mut self, index: u32, _: &'static str, payload: &dyn Node) {
        match self
            .spellings
            .iter()
            .find(|&&(_, variant)| variant == index)
        {
            Some((spelling, _)) => self.add(Gathered::Word(spelling.clone())),
            None => payload.show(self),
        }
    }

    fn list(&mut self, _: &dyn Node) -> bool {
        self.groups.extend(self.is_list.then(Vec::new));
        false
    }

    fn value(&mut self, value: Shown<'_>) {
        self.add(match value {
            Shown::Text(text) => Gathered::Word(text.to_owned()),
            Shown::Double(number) => Gathered::Number(number),
            // By way of its digits, 0.1 stays 0.1.
            Shown::Float(number) => {
                Gathered::Number(number.to_string().parse().unwrap_or(number.into()))
            }
            Shown::Measure(measure) => Gathered::Measure(measure.clone()),
            _ => return,
        });
    }
}

/// Hands over each variant that a field holds.
struct Variants<F>(F);

impl<F: FnMut(usize, &dyn Node)> Viewer for Variants<F> {
    fn fields(&mut self, _: &'static str, _: &[&dyn Node]) {}

    fn variant(&mut self, index: u32, _: &'static str, payload: &dyn Node) {
        self.0(index as usize, payload);
    }

    fn value(&mut self, _: Shown<'_>) {}
}
