//! The part that a complex type plays, told by its shape.

use std::collections::BTreeSet;

use uom_xsd_xml::grammar::{ElementId, Grammar, MeasureForm, Term, TypeId, UnitRole};
use uom_xsd_xml::units::names;

use super::UnitSettings;
use super::query::{attribute_where, children, element_of, elements, name_of, particles};
use super::values::{form, fractional_form};

pub struct Shapes<'a> {
    grammar: &'a Grammar,
    settings: &'a UnitSettings,
    excluded: &'a BTreeSet<ElementId>,
    /// The types of elements such as SWE's `uom`, which hold a unit in `code`.
    coded_units: BTreeSet<TypeId>,
    /// The types of elements whose name says that they point to a definition.
    pointers: BTreeSet<TypeId>,
}

impl<'a> Shapes<'a> {
    pub fn new(
        grammar: &'a Grammar,
        settings: &'a UnitSettings,
        excluded: &'a BTreeSet<ElementId>,
    ) -> Self {
        let mut shapes = Self {
            grammar,
            settings,
            excluded,
            coded_units: BTreeSet::new(),
            pointers: BTreeSet::new(),
        };
        for element in elements(grammar) {
            let (name, ty) = (name_of(grammar, element), grammar[element].ty);
            let has = |test: fn(&str) -> bool| attribute_where(grammar, ty, test).is_some();
            if names::is_pointer(name) && has(names::is_id) || names::is_entry(name) {
                shapes.pointers.insert(ty);
            } else if shapes.names_unit(name) && has(|name| name == "code") && shapes.is_empty(ty) {
                shapes.coded_units.insert(ty);
            }
        }
        shapes
    }

    /// The attribute that names a unit. `uom` wins over the names of an option.
    pub fn attribute(&self, ty: TypeId) -> Option<u32> {
        let find = |test: &dyn Fn(&str) -> bool| attribute_where(self.grammar, ty, test);
        find(&names::is_unit_attribute)
            .or_else(|| find(&|name| self.settings.is_unit_attribute(name)))
            .or_else(|| find(&|name| name == "code" && self.coded_units.contains(&ty)))
    }

    pub fn role(&self, ty: TypeId, attribute: Option<u32>) -> UnitRole {
        let grammar = self.grammar;
        if let Some(text) = grammar.text_type(ty) {
            let form = attribute.and_then(|_| form(grammar, text));
            return form.map_or(UnitRole::None, UnitRole::Measure);
        }
        let children = children(grammar, ty);
        let has_child =
            |test: fn(&str) -> bool| (children.iter()).any(|&child| test(name_of(grammar, child)));
        let has_attribute = |test: fn(&str) -> bool| attribute_where(grammar, ty, test).is_some();

        if self.pointers.contains(&ty) || children.is_empty() && self.only_points(ty) {
            UnitRole::Pointer
        } else if has_attribute(names::is_id) && self.defines(ty, &children) {
            UnitRole::Definition
        } else if children.is_empty() {
            match attribute {
                Some(_) if self.is_empty(ty) => UnitRole::Reference,
                _ => UnitRole::None,
            }
        } else if has_attribute(|name| name == "baseUnit") && has_child(names::is_conversion_term)
            || self.derives_from_gml(ty, "ConversionToPreferredUnitType")
        {
            UnitRole::Conversion
        } else if self.is_dms(&children) {
            UnitRole::Dms
        } else if children.iter().any(|&child| self.is_dms_child(child)) {
            UnitRole::AngleChoice
        } else {
            self.parent(ty, &children, attribute.is_some())
        }
    }

    fn names_unit(&self, element: &str) -> bool {
        names::is_unit_child(element) || self.settings.is_unit_attribute(element)
    }

    fn is_empty(&self, ty: TypeId) -> bool {
        let mut particles = particles(self.grammar, ty).into_iter();
        self.grammar.text_type(ty).is_none()
            && particles.all(|particle| matches!(particle.term, Term::Group(_)))
    }

    /// Whether it has an id, a target and at most some remarks, as recommendation 5 has it, or extends such a type.
    fn only_points(&self, ty: TypeId) -> bool {
        let has = |test: fn(&str) -> bool| attribute_where(self.grammar, ty, test).is_some();
        let other =
            |name: &str| !names::is_id(name) && !names::is_target(name) && !names::is_remark(name);
        has(names::is_id)
            && has(names::is_target)
            && (!has(other) || names::has_pointer_type(self.grammar, ty))
    }

    fn defines(&self, ty: TypeId, children: &[ElementId]) -> bool {
        let grammar = self.grammar;
        // GML's `BaseUnit` is itself a definition, not the mark of one.
        let is_mark = |&child: &ElementId| {
            names::is_defining(name_of(grammar, child))
                && !self.derives_from_gml(grammar[child].ty, "UnitDefinitionType")
        };
        children.iter().any(is_mark) || self.derives_from_gml(ty, "UnitDefinitionType")
    }

    fn derives_from_gml(&self, ty: TypeId, local: &str) -> bool {
        let grammar = self.grammar;
        names::lineage(grammar, ty)
            .any(|name| grammar.local(name) == local && names::is_gml(grammar.namespace(name)))
    }

    fn is_dms(&self, children: &[ElementId]) -> bool {
        let is_part = |&child: &ElementId| {
            let ty = self.grammar[child].ty;
            names::is_dms_part(name_of(self.grammar, child))
                && self.grammar.text_type(ty).is_some()
                && self.attribute(ty).is_none()
        };
        matches!(children, [first, _, ..] if names::is_degrees(name_of(self.grammar, *first)))
            && children.iter().all(is_part)
    }

    fn is_dms_child(&self, child: ElementId) -> bool {
        let (grammar, ty) = (self.grammar, self.grammar[child].ty);
        names::is_dms(name_of(grammar, child))
            && match grammar.text_type(ty) {
                Some(_) => self.attribute(ty).is_none(),
                None => self.is_dms(&children(grammar, ty)),
            }
    }

    fn parent(&self, ty: TypeId, children: &[ElementId], has_attribute: bool) -> UnitRole {
        let grammar = self.grammar;
        let unit = self.unit_child(ty, children);
        // A `unitref` may be meant for anything, so only a child called a value is sure to take it.
        let is_pair = children.len() == 2
            && unit.is_some_and(|unit| grammar.text_type(grammar[unit].ty).is_some());
        let is_value = |child| is_pair || names::is_value_child(name_of(grammar, child));
        let unit = unit.filter(|_| children.iter().any(|&child| is_value(child)));
        if unit.is_none() && !has_attribute {
            return UnitRole::None;
        }
        let mut values: Vec<(ElementId, MeasureForm)> = (children.iter())
            .filter(|&&child| unit.is_none() || is_value(child))
            .flat_map(|&child| grammar.members(child))
            .filter(|child| !self.excluded.contains(child))
            .filter_map(|child| Some((child, self.bare_form(child, unit.is_some())?)))
            .collect();
        values.sort_by_key(|&(child, _)| child);
        values.dedup();
        match (unit, values.is_empty()) {
            (None, true) => UnitRole::None,
            _ => UnitRole::Parent { unit, values },
        }
    }

    /// The one child that names a unit, in its text or in an attribute.
    fn unit_child(&self, ty: TypeId, children: &[ElementId]) -> Option<ElementId> {
        let grammar = self.grammar;
        let mut units = children.iter().copied().filter(|&child| {
            let ty = grammar[child].ty;
            self.names_unit(name_of(grammar, child))
                && match grammar.text_type(ty) {
                    Some(text) => form(grammar, text).is_none(),
                    None => self.attribute(ty).is_some() && self.is_empty(ty),
                }
        });
        let unit = units.next().filter(|_| units.next().is_none())?;
        let mut particles = particles(grammar, ty).into_iter();
        let repeats = particles.any(|particle| {
            particle.max > 1
                && match particle.term {
                    Term::Group(group) => (grammar[group].particles.iter())
                        .any(|member| element_of(member) == Some(unit)),
                    _ => element_of(particle) == Some(unit),
                }
        });
        (!repeats).then_some(unit)
    }

    /// The form of a child that holds numbers and has no unit attribute. An integer may be a
    /// count, unless it is the value that a unit child stands beside.
    fn bare_form(&self, child: ElementId, takes_integers: bool) -> Option<MeasureForm> {
        let (grammar, ty) = (self.grammar, self.grammar[child].ty);
        let text = grammar.text_type(ty)?;
        let is_money = attribute_where(grammar, ty, |name| name == "currency").is_some();
        if self.attribute(ty).is_some() || is_money {
            return None;
        }
        fractional_form(grammar, text).or_else(|| {
            let is_value = takes_integers && names::is_value_child(name_of(grammar, child));
            form(grammar, text).filter(|&form| is_value && form == MeasureForm::Number)
        })
    }
}
