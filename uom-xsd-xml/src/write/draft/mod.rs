//! Walks a typed value by its shapes, and writes one draft of the document.

mod measure;
mod picks;
mod wildcard;

use std::collections::BTreeMap;

use uom_xsd_runtime::{Scope, Unit};

use self::wildcard::{Generic, bindings_of};
use super::labels::Labels;
use super::markup::{Markup, Tag};
use super::spell::Speller;
use crate::bind::{
    Bound, Derived, Field, Members, Node, Shape, ShapeId, Shown, Source, StackGuard, Viewer,
};
use crate::error::{Error, ErrorKind};
use crate::grammar::{Builtin, Content, ElementId, NameId, TypeId, Whitespace};
use crate::value::QName;

pub(super) struct Drafter<'a> {
    pub markup: Markup<'a>,
    /// The measures that carry no unit of ours, by the number of their element, with the unit that
    /// each must read back with.
    pub unlabelled: Vec<(usize, Unit)>,
    /// The units that unit attributes were written for, by spelling.
    pub named: BTreeMap<String, Unit>,
    /// From an earlier draft: the elements that read back with the wrong unit, and that unit.
    in_force: &'a BTreeMap<usize, Unit>,
    bound: &'a Bound,
    labels: Labels<'a>,
    locations: &'a [(String, String)],
    place: Place,
    /// The latest element that was opened.
    element: ElementId,
    /// The prefixes that the generic attributes of the next element need.
    bindings: Vec<(String, String)>,
    text: String,
    stack: StackGuard,
}

/// Where the values that are being shown go.
#[derive(Clone, Copy)]
struct Place {
    shape: ShapeId,
    source: Source,
    /// The type of the element being written, or of the one that has the attribute or text.
    ty: TypeId,
}

impl<'a> Drafter<'a> {
    pub fn new(
        bound: &'a Bound,
        markup: Markup<'a>,
        scope: &'a Scope,
        in_force: &'a BTreeMap<usize, Unit>,
        locations: &'a [(String, String)],
        depth_limit: usize,
    ) -> Self {
        Self {
            markup,
            unlabelled: Vec::new(),
            named: BTreeMap::new(),
            in_force,
            bound,
            labels: Labels::new(bound, scope),
            locations,
            place: Place {
                shape: ShapeId(0),
                source: Source::Wildcard,
                ty: TypeId::ANY,
            },
            element: ElementId(0),
            bindings: Vec::new(),
            text: String::new(),
            stack: StackGuard::new(depth_limit),
        }
    }

    /// Writes the value as the root, which is `element` unless the value itself says otherwise.
    pub fn root(&mut self, element: ElementId, mut shape: ShapeId, value: &dyn Node) {
        if let Shape::Root(_, inner) = self.bound[shape] {
            shape = inner;
        }
        self.child(element, shape, value);
    }

    fn child(&mut self, element: ElementId, shape: ShapeId, node: &dyn Node) {
        self.show(
            Place {
                shape,
                source: Source::Element(element),
                ty: self.bound.grammar()[element].ty,
            },
            node,
        );
    }

    fn field(&mut self, field: &Field, ty: TypeId, node: &dyn Node) {
        match field.source {
            Source::Element(element) => self.child(element, field.shape, node),
            source => self.show(
                Place {
                    shape: field.shape,
                    source,
                    ty,
                },
                node,
            ),
        }
    }

    #[inline]
    fn show(&mut self, place: Place, node: &dyn Node) {
        let outer = std::mem::replace(&mut self.place, place);
        node.show(self);
        self.place = outer;
    }

    fn tag(&self, name: NameId) -> Tag<'a> {
        let grammar = self.bound.grammar();
        Tag {
            uri: grammar.namespace(name),
            hint: "",
            local: grammar.local(name),
        }
    }

    fn start(&mut self, tag: Tag<'_>, verbatim: bool, bindings: &[(String, String)]) {
        self.markup.open(tag, verbatim, bindings);
        if self.markup.depth() == 1 {
            self.schema_locations();
        }
    }

    fn schema_locations(&mut self) {
        let (bare, paired): (Vec<_>, Vec<_>) = self
            .locations
            .iter()
            .partition(|(namespace, _)| namespace.is_empty());
        let pairs: Vec<String> = paired
            .iter()
            .map(|(namespace, location)| format!("{namespace} {location}"))
            .collect();
        if !pairs.is_empty() {
            self.markup.xsi("schemaLocation", &pairs.join(" "));
        }
        if let Some((_, location)) = bare.last() {
            self.markup.xsi("noNamespaceSchemaLocation", location);
        }
    }

    /// Starts an element of the given type, with `xsi:type` if that is not the declared one.
    fn open(&mut self, element: ElementId, ty: TypeId, named: Option<&QName>) {
        self.element = element;
        let bindings = std::mem::take(&mut self.bindings);
        let grammar = self.bound.grammar();
        let is_mixed = grammar.complex(ty).is_some_and(|complex| {
            matches!(complex.content, Content::Elements { mixed: true, .. })
        });
        self.start(self.tag(grammar[element].name), is_mixed, &bindings);
        match (named, grammar[ty].name) {
            (Some(name), _) => self.markup.xsi_type(name),
            (None, Some(name)) if ty != grammar[element].ty => {
                self.markup
                    .xsi_type(&QName::new(grammar.namespace(name), grammar.local(name)));
            }
            _ => {}
        }
    }

    fn record(&mut self, ty: TypeId, members: &Members, nodes: &[&dyn Node]) {
        let Source::Element(element) = self.place.source else {
            return self.mismatch();
        };
        let mut generic = Generic::default();
        members
            .derived
            .iter()
            .chain(&members.other_attributes)
            .for_each(|&index| nodes[index].show(&mut generic));
        let derived = generic.derived;
        self.bindings = generic.bindings;
        self.open(element, ty, derived.as_ref().map(Derived::name));
        let fields = || members.fields.iter().zip(nodes);
        for (field, node) in fields() {
            match field.source {
                Source::Attribute(slot)
                    if derived
                        .as_ref()
                        .is_some_and(|derived| self.prohibits(derived, ty, slot)) => {}
                Source::Attribute(_) | Source::OtherAttributes => self.field(field, ty, *node),
                _ => {}
            }
        }
        derived
            .iter()
            .flat_map(Derived::attributes)
            .for_each(|attribute| self.other_attribute(attribute));
        for (field, node) in fields() {
            if field.source.is_child()
                || matches!(field.source, Source::Value | Source::Text | Source::Mixed)
            {
                self.field(field, ty, *node);
            }
        }
        derived
            .iter()
            .flat_map(Derived::children)
            .for_each(|child| self.tree(child, None));
        self.markup.close();
    }

    /// Whether the type that `xsi:type` names lacks an attribute that the struct has by default.
    #[cold]
    fn prohibits(&self, derived: &Derived, ty: TypeId, slot: u32) -> bool {
        let (schema, grammar) = (&self.bound.schema, self.bound.grammar());
        let actual = schema
            .find_name(derived.name().namespace(), derived.name().local())
            .and_then(|name| schema.global_type(name));
        let types = grammar
            .complex(ty)
            .zip(actual.and_then(|actual| grammar.complex(actual)));
        types.is_some_and(|(declared, actual)| {
            let attribute = &declared.attributes[slot as usize];
            attribute.value.is_some()
                && actual
                    .attributes
                    .iter()
                    .all(|other| other.name != attribute.name)
        })
    }

    /// Writes a simple value as an attribute, as text, or as an element of its own.
    fn simple(&mut self, show: impl FnOnce(&mut Speller<'_, 'a>)) {
        let Place { shape, source, ty } = self.place;
        let grammar = self.bound.grammar();
        let attribute = match source {
            Source::Attribute(slot) => grammar
                .complex(ty)
                .and_then(|complex| complex.attributes.get(slot as usize)),
            _ => None,
        };
        if let Source::Element(element) = source {
            self.open(element, ty, None);
        }
        let text_type = attribute
            .map(|attribute| attribute.ty)
            .or_else(|| grammar.text_type(ty));
        self.spell(Some(shape), text_type.unwrap_or(Builtin::String.id()), show);
        match attribute {
            Some(attribute) => self.markup.attribute(self.tag(attribute.name), &self.text),
            None if self.text.is_empty() && source != Source::Text => self.keep_empty(text_type),
            None => self.markup.text(&self.text),
        }
        if let Source::Element(_) = source {
            self.markup.close();
        }
    }

    /// An element with no text at all would read back as its default.
    fn keep_empty(&mut self, text_type: Option<TypeId>) {
        let grammar = self.bound.grammar();
        if grammar[self.element]
            .value
            .as_ref()
            .is_none_or(|value| value.literal.text.trim().is_empty())
        {
            return;
        }
        match text_type
            .and_then(|ty| grammar.simple(ty))
            .map(|simple| simple.whitespace)
        {
            Some(Whitespace::Collapse) => self.markup.text(" "),
            _ => {
                let error = Error::new(
                    ErrorKind::Invalid,
                    "an empty value would read back as the schema's value for this element",
                );
                self.markup
                    .fail(error.with_help("give it a value, or leave it out".to_owned()));
            }
        }
    }

    /// Leaves the spelling in `self.text`.
    fn spell(
        &mut self,
        shape: Option<ShapeId>,
        ty: TypeId,
        show: impl FnOnce(&mut Speller<'_, 'a>),
    ) {
        let mut speller = Speller::new(
            self.bound,
            &mut self.markup.namespaces,
            &mut self.text,
            shape,
            ty,
        );
        show(&mut speller);
        if let Some(fault) = speller.fault {
            self.markup.fail(Error::new(ErrorKind::Invalid, fault));
        }
    }

    #[cold]
    fn mismatch(&mut self) {
        let error = Error::new(
            ErrorKind::Unrepresentable,
            "the Rust type does not match its tables",
        );
        self.markup
            .fail(error.with_help("generate the bindings again, and do not edit them".to_owned()));
    }
}

impl Viewer for Drafter<'_> {
    fn fields(&mut self, _: &'static str, nodes: &[&dyn Node]) {
        if let Err(error) = self.stack.check() {
            return self.markup.fail(error);
        }
        match &self.bound[self.place.shape] {
            Shape::Record(ty, members) if members.fields.len() == nodes.len() => {
                self.record(*ty, members, nodes)
            }
            Shape::Picked(picks) => self.picked(picks, nodes),
            Shape::Group(members) if members.fields.len() == nodes.len() => {
                members
                    .fields
                    .iter()
                    .zip(nodes)
                    .for_each(|(field, node)| self.field(field, self.place.ty, *node));
            }
            _ => self.mismatch(),
        }
    }

    fn variant(&mut self, index: u32, name: &'static str, payload: &dyn Node) {
        let (place, at) = (self.place, index as usize);
        match &self.bound[place.shape] {
            Shape::Union(_) => self.simple(|speller| speller.variant(index, name, payload)),
            Shape::Nillable(shape) => self.show(
                Place {
                    shape: *shape,
                    ..place
                },
                payload,
            ),
            Shape::Choice(members) if at < members.fields.len() => {
                self.field(&members.fields[at], place.ty, payload)
            }
            Shape::Elements(variants) if at < variants.len() => {
                self.root(variants[at].0, variants[at].1, payload)
            }
            Shape::Types(_, variants) if at < variants.len() => {
                self.show(
                    Place {
                        ty: variants[at].0,
                        shape: variants[at].1,
                        ..place
                    },
                    payload,
                );
            }
            _ => self.mismatch(),
        }
    }

    fn list(&mut self, whole: &dyn Node) -> bool {
        let is_one_value = matches!(self.bound[self.place.shape], Shape::List(_));
        if is_one_value {
            self.simple(|speller| whole.show(speller));
        }
        is_one_value
    }

    fn value(&mut self, value: Shown<'_>) {
        match (value, self.place.source) {
            (Shown::Measure(measure), Source::Element(element)) => {
                self.open(element, self.place.ty, None);
                self.measure(measure);
                self.markup.close();
            }
            (Shown::Measure(measure), _) => self.measure(measure),
            (Shown::Unit(unit), _) => self.unit(unit),
            (Shown::Nil(nil), Source::Element(element)) => {
                self.bindings = bindings_of(nil.attributes()).collect();
                self.open(element, self.bound.grammar()[element].ty, nil.xsi_type());
                nil.attributes()
                    .iter()
                    .for_each(|attribute| self.other_attribute(attribute));
                self.markup.xsi("nil", "true");
                self.markup.close();
            }
            (Shown::Element(tree), Source::Element(element)) => {
                self.tree(tree, Some(self.bound.grammar()[element].name))
            }
            (Shown::Element(tree), _) => self.tree(tree, None),
            (Shown::Attribute(attribute), _) => self.other_attribute(attribute),
            (value, _) => self.simple(|speller| speller.value(value)),
        }
    }
}
