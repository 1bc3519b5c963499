//! Dimensions that come from a type's name or from an option, not from symbols.

use std::collections::BTreeMap;

use uom_xsd_runtime::{Dimension, Unit, Vocabulary, dim};
use uom_xsd_xml::grammar::{ElementId, Grammar, TypeId};
use uom_xsd_xml::units::names;

use super::UnitSettings;
use super::selector::select;
use crate::diagnostic::Diagnostic;

/// The dimension of a measure type of GML, or of one derived from it.
pub fn of_standard_type(grammar: &Grammar, ty: TypeId) -> Option<Dimension> {
    names::lineage(grammar, ty).find_map(|name| match grammar.local(name) {
        _ if !names::is_gml(grammar.namespace(name)) => None,
        "LengthType" => Dimension::of::<dim::Length>(),
        "AreaType" => Dimension::of::<dim::Area>(),
        "VolumeType" => Dimension::of::<dim::Volume>(),
        "TimeType" => Dimension::of::<dim::TimeSpan>(),
        "SpeedType" => Dimension::of::<dim::Speed>(),
        "AngleType" => Dimension::of::<dim::Angle>(),
        "ScaleType" => Dimension::of::<dim::Ratio>(),
        _ => None,
    })
}

/// The dimensions that the options set.
#[derive(Default)]
pub struct Overrides {
    /// `None` takes the dimension off.
    pub types: BTreeMap<TypeId, Option<Dimension>>,
    pub elements: BTreeMap<ElementId, Dimension>,
}

impl Overrides {
    pub fn new(grammar: &Grammar, settings: &UnitSettings, errors: &mut Vec<Diagnostic>) -> Self {
        let mut overrides = Self::default();
        for (selector, name) in &settings.dimensions {
            errors.extend(overrides.add(grammar, selector, name).err());
        }
        overrides
    }

    fn add(&mut self, grammar: &Grammar, selector: &str, name: &str) -> Result<(), Diagnostic> {
        let selected = select(grammar, selector, "the `dimension` option")?;
        let dimension = match name {
            "any" if !selected.types.is_empty() => None,
            _ => Some(named(name)?),
        };
        self.types
            .extend(selected.types.iter().map(|&ty| (ty, dimension)));
        for &element in &selected.elements {
            self.elements
                .extend(dimension.map(|dimension| (element, dimension)));
        }
        Ok(())
    }

    /// What is set for the type, or for the nearest of its bases.
    pub fn of_type(&self, grammar: &Grammar, ty: TypeId) -> Option<Option<Dimension>> {
        if self.types.is_empty() {
            return None;
        }
        grammar
            .ancestry(ty)
            .find_map(|ty| self.types.get(&ty).copied())
    }
}

fn named(name: &str) -> Result<Dimension, Diagnostic> {
    let of_symbol = || Unit::parse(name, Vocabulary::Ucum).ok()?.dimension();
    Dimension::named(name).or_else(of_symbol).ok_or_else(|| {
        Diagnostic::error(format!("`{name}` is not a dimension")).with_help(
            "write a name such as `Length` or `Pressure`, a UCUM unit of the dimension such as \
             `kg/m2`, or `any` for a type",
        )
    })
}
