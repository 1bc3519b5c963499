//! Walks all the measures of a typed value.

use std::fmt::Write;

use uom_xsd_runtime::AnyMeasure;

use super::{
    Binding, Bound, Element, Field, Filler, Node, Shape, ShapeId, Shown, Source, Tables, Viewer,
};
use crate::grammar::{ElementId, UnitRole};
use crate::tree::AnyElement;
use crate::units::{angle_of, names};
use crate::value::QName;

/// A measure within a typed value, and where it is.
#[derive(Clone, Debug, PartialEq)]
pub struct FoundMeasure {
    path: String,
    measure: AnyMeasure,
}

impl FoundMeasure {
    /// The fields, positions and variants that lead to it, such as `trajectory[0].md_mn.value`.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// The measure.
    pub fn measure(&self) -> &AnyMeasure {
        &self.measure
    }
}

/// Every measure within a value, wildcard content included, in the order of writing. Degrees,
/// minutes and seconds are one angle, unless they make none (as with 61 minutes).
pub fn measures<T: Element>(value: &T) -> Vec<FoundMeasure> {
    let Binding { tables, shape } = T::binding();
    let mut collector = Collector {
        found: Vec::new(),
        path: String::new(),
        position: None,
        tables,
        bound: tables.get().ok(),
        place: Place {
            shape: Some(shape),
            ..Place::default()
        },
    };
    value.show(&mut collector);
    collector.found
}

struct Collector {
    found: Vec<FoundMeasure>,
    path: String,
    /// The position of the next item, while the items of a `Vec` are being shown.
    position: Option<usize>,
    tables: &'static Tables,
    bound: Option<&'static Bound>,
    place: Place,
}

/// What the tables say of the value being shown. Only they can tell an angle from other numbers.
#[derive(Clone, Copy, Default)]
struct Place {
    shape: Option<ShapeId>,
    is_in_angle_choice: bool,
    /// Whether it is the `dms` of an angle choice.
    is_dms: bool,
}

/// One struct, taken apart.
struct Parts<'a>(&'static str, &'a [&'a dyn Node]);

impl Node for Parts<'_> {
    fn fill(&mut self, from: &mut dyn Filler) {
        from.refuse("a view of a struct");
    }

    fn show(&self, to: &mut dyn Viewer) {
        to.fields(self.0, self.1);
    }
}

impl Collector {
    /// Runs `visit` with the path of one occurrence.
    fn within(&mut self, visit: impl FnOnce(&mut Self)) {
        let (length, position) = (self.path.len(), self.position.take());
        if let Some(position) = position {
            _ = write!(self.path, "[{position}]");
        }
        visit(self);
        self.path.truncate(length);
        self.position = position.map(|position| position + 1);
    }

    fn shape(&self) -> Option<&'static Shape> {
        let bound = self.bound?;
        match &bound[self.place.shape?] {
            Shape::Root(_, inner) => Some(&bound[*inner]),
            shape => Some(shape),
        }
    }

    fn place_of(&self, element: Option<ElementId>, shape: ShapeId, within: Place) -> Place {
        let is_dms = |(bound, element): (&Bound, ElementId)| {
            let grammar = bound.grammar();
            names::is_dms(grammar.local(grammar[element].name))
        };
        Place {
            shape: Some(shape),
            is_dms: within.is_in_angle_choice && self.bound.zip(element).is_some_and(is_dms),
            ..within
        }
    }

    fn place_of_field(&self, field: &Field, within: Place) -> Place {
        let element = match field.source {
            Source::Element(element) => Some(element),
            _ => None,
        };
        self.place_of(element, field.shape, within)
    }

    fn place_of_variant(&self, index: usize) -> Option<Place> {
        let (place, same) = (self.place, |shape| Place {
            shape: Some(shape),
            ..self.place
        });
        Some(match self.shape()? {
            Shape::Nillable(shape) => same(*shape),
            Shape::Types(_, variants) => same(variants.get(index)?.1),
            Shape::Choice(members) => self.place_of_field(members.fields.get(index)?, place),
            Shape::Elements(variants) => {
                let &(element, shape) = variants.get(index)?;
                self.place_of(Some(element), shape, place)
            }
            _ => return None,
        })
    }

    fn add_angle(&mut self, dms: Option<AnyElement>) {
        let angle = dms.and_then(|dms| angle_of(&dms).ok());
        self.add(&angle.map(AnyMeasure::from));
    }

    fn part(&mut self, name: &str, place: Option<Place>, node: &dyn Node) {
        let outer = std::mem::replace(&mut self.place, place.unwrap_or_default());
        let length = self.path.len();
        self.path
            .extend((length > 0 && !name.is_empty()).then_some('.'));
        self.path.push_str(name.trim_start_matches("r#"));
        node.show(self);
        self.path.truncate(length);
        self.place = outer;
    }

    fn add<'m>(&mut self, measures: impl IntoIterator<Item = &'m AnyMeasure>) {
        let found = |measure: &AnyMeasure| FoundMeasure {
            path: self.path.clone(),
            measure: measure.clone(),
        };
        self.found.extend(measures.into_iter().map(found));
    }
}

impl Viewer for Collector {
    fn fields(&mut self, names: &'static str, nodes: &[&dyn Node]) {
        let mut within = self.place;
        let fields: &[Field] = match (self.shape(), self.bound.zip(within.shape)) {
            (Some(Shape::Record(ty, members)), Some((bound, shape))) => {
                let role = bound
                    .grammar()
                    .complex(*ty)
                    .map(|complex| &complex.units.role);
                if within.is_dms || role == Some(&UnitRole::Dms) {
                    let binding = Binding {
                        tables: self.tables,
                        shape,
                    };
                    let dms = crate::write::to_tree(binding, &Parts(names, nodes));
                    return self.within(|this| this.add_angle(dms.ok()));
                }
                within.is_in_angle_choice = role == Some(&UnitRole::AngleChoice);
                &members.fields
            }
            (Some(Shape::Group(members)), _) => &members.fields,
            _ => &[],
        };
        self.within(|this| {
            for (index, (name, node)) in names.split_whitespace().zip(nodes).enumerate() {
                let place = fields
                    .get(index)
                    .map(|field| this.place_of_field(field, within));
                this.part(name, place, *node);
            }
        });
    }

    fn variant(&mut self, index: u32, name: &'static str, payload: &dyn Node) {
        let place = self.place_of_variant(index as usize);
        self.within(|this| this.part(name, place, payload));
    }

    fn value(&mut self, value: Shown<'_>) {
        self.within(|this| match value {
            Shown::Measure(measure) => this.add([measure]),
            Shown::Text(text) if this.place.is_dms => {
                let mut dms = AnyElement::new(QName::new("", "dms"));
                dms.push_text(text);
                this.add_angle(Some(dms));
            }
            Shown::Element(element) => this.add(element.measures()),
            Shown::Derived(derived) => {
                this.add(derived.children().iter().flat_map(|child| child.measures()))
            }
            _ => {}
        });
    }

    // Other simple values hold no measure.
    fn list(&mut self, _: &dyn Node) -> bool {
        !self.place.is_dms
    }

    fn open_list(&mut self) {
        self.position = Some(0);
    }

    fn close_list(&mut self) {
        self.position = None;
    }
}
