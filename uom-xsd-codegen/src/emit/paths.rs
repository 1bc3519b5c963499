//! Spells types as they are seen from one module.

use std::collections::BTreeSet;

use uom_xsd_runtime::Dimension;
use uom_xsd_xml::bind::Occurs;
use uom_xsd_xml::grammar::{MeasureForm, NamespaceId};

use crate::plan::{Field, ItemId, Plan, Ty, escaped};

pub(super) struct Paths<'a> {
    plan: &'a Plan,
    module: NamespaceId,
    /// The module's own names, which hide those of the prelude.
    own: BTreeSet<&'a str>,
}

impl<'a> Paths<'a> {
    pub fn new(plan: &'a Plan, module: NamespaceId, items: &[ItemId]) -> Self {
        let names = items.iter().flat_map(|&id| {
            [
                Some(plan.items[id].name.as_str()),
                plan.items[id].alias.as_deref(),
            ]
        });
        Self {
            plan,
            module,
            own: names.flatten().collect(),
        }
    }

    pub fn defines(&self, name: &str) -> bool {
        self.own.contains(name)
    }

    /// A name of the prelude: short, unless the module has a type of that name.
    pub fn prelude(&self, name: &'static str) -> &'static str {
        match name {
            _ if !self.own.contains(name) => name,
            "String" => "::std::string::String",
            "Option" => "::std::option::Option",
            "Vec" => "::std::vec::Vec",
            "Box" => "::std::boxed::Box",
            "Result" => "::std::result::Result",
            "Into" => "::std::convert::Into",
            "Default" => "::std::default::Default",
            _ => name,
        }
    }

    /// The whole type of a field.
    pub fn field(&self, field: &Field) -> String {
        let value = self.value(&field.ty, field.boxed);
        match field.occurs {
            Occurs::One => value,
            Occurs::Optional => format!("{}<{value}>", self.prelude("Option")),
            Occurs::Many => format!("{}<{value}>", self.prelude("Vec")),
        }
    }

    pub fn value(&self, ty: &Ty, boxed: bool) -> String {
        match ty {
            Ty::Nillable(value) => format!("uom_xsd::Nillable<{}>", self.value(value, boxed)),
            _ if boxed => format!("{}<{}>", self.prelude("Box"), self.value(ty, false)),
            Ty::Item(id) => {
                let item = &self.plan.items[*id];
                match item.namespace == self.module {
                    true => escaped(&item.name),
                    false => format!(
                        "super::{}::{}",
                        escaped(&self.plan.modules[item.namespace.index()]),
                        escaped(&item.name)
                    ),
                }
            }
            Ty::Plain(name) => self.prelude(name).to_owned(),
            Ty::Value(name) => format!("uom_xsd::{name}"),
            Ty::List(item) => format!("{}<{}>", self.prelude("Vec"), self.value(item, false)),
            Ty::Measure(form, exponents) => {
                measure(*form, exponents.as_deref().map(Dimension::from_exponents))
            }
            Ty::Unit => "uom_xsd::Unit".to_owned(),
            Ty::AnyElement => "uom_xsd::AnyElement".to_owned(),
            Ty::Attribute => "uom_xsd::Attribute".to_owned(),
            Ty::Derived => "uom_xsd::Derived".to_owned(),
        }
    }
}

fn measure(form: MeasureForm, dimension: Option<Dimension>) -> String {
    let generic = match (form, dimension.map(|dimension| dimension.rust_alias())) {
        (MeasureForm::Number, None) => return "uom_xsd::Measure".to_owned(),
        (MeasureForm::Number, Some(Some(alias))) => return format!("uom_xsd::{alias}"),
        (MeasureForm::Number, _) => "Quantity",
        (MeasureForm::List, _) => "QuantityList",
        (MeasureForm::Coded, _) => "Coded",
        (MeasureForm::CodedList, _) => "CodedList",
    };
    match dimension {
        Some(dimension) => format!("uom_xsd::{generic}<uom_xsd::{}>", dimension.rust_marker()),
        None => format!("uom_xsd::{generic}"),
    }
}
