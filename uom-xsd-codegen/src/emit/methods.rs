//! Writes constructors and accessors. All are `#[inline]`, so only those in use are compiled.

use uom_xsd_xml::bind::{Occurs, Source};
use uom_xsd_xml::grammar::{TypeId, UnitRole};

use super::{Emitter, line};
use crate::plan::{Field, Item, Key, Role, Ty, escaped};

/// An enum offers its variants' common children only if that takes no more match arms than this.
const ARMS: usize = 400;

impl Emitter<'_> {
    pub(super) fn struct_methods(&mut self, item: &Item, name: &str) {
        let required: Vec<&Field> = item.fields.iter().filter(|field| field.required).collect();
        let has_default = |field: &Field| {
            matches!(field.role, Role::Part(Source::Attribute(_)))
                && field.occurs == Occurs::One
                && !field.required
        };
        let rest = if item.fields.iter().any(has_default) {
            "v1::with_defaults()"
        } else {
            "v1::blank()"
        };
        if required.is_empty() {
            line!(
                self.out,
                1,
                "impl {} for {name} {{",
                self.paths.prelude("Default")
            );
            line!(
                self.out,
                2,
                "#[inline]\n        fn default() -> Self {{ {rest} }}"
            );
            line!(self.out, 1, "}}");
        } else {
            self.constructor(
                name,
                &required,
                Some(rest).filter(|_| required.len() < item.fields.len()),
            );
        }
        if let Key::Record(ty) = item.key {
            self.unit_method(ty, item, name);
        }
    }

    fn constructor(&mut self, name: &str, required: &[&Field], rest: Option<&str>) {
        let (mut parameters, mut values) = (Vec::new(), Vec::new());
        for field in required {
            let (field_name, ty) = (escaped(&field.name), self.paths.field(field));
            // A parameter cannot have the name of a tuple struct.
            let is_hidden = self.paths.defines(&field.name);
            let parameter = if is_hidden {
                format!("_{}", field.name)
            } else {
                field_name.clone()
            };
            let converts = field.occurs == Occurs::One
                && (field.boxed || matches!(field.ty, Ty::STRING | Ty::Nillable(_)));
            parameters.push(match converts {
                true => format!("{parameter}: impl {}<{ty}>", self.paths.prelude("Into")),
                false => format!("{parameter}: {ty}"),
            });
            values.push(match (converts, is_hidden) {
                (true, _) => format!("{field_name}: {parameter}.into()"),
                (false, true) => format!("{field_name}: {parameter}"),
                (false, false) => field_name,
            });
        }
        values.extend(rest.map(|rest| format!("..{rest}")));
        let signature = format!("new({}) -> Self", parameters.join(", "));
        self.method(
            name,
            "With what the schema requires.",
            &signature,
            &format!("Self {{ {} }}", values.join(", ")),
        );
    }

    /// The way from one of the standards' types to what it means.
    fn unit_method(&mut self, ty: TypeId, item: &Item, name: &str) {
        let Some(complex) = self.schema.grammar.complex(ty) else {
            return;
        };
        let (method, result, doc) = match complex.units.role {
            UnitRole::AngleChoice | UnitRole::Dms => {
                ("angle", "Angle", "The angle, whichever way it is written.")
            }
            UnitRole::Conversion => (
                "conversion",
                "Conversion",
                "The formula that leads to the other unit.",
            ),
            UnitRole::Definition => ("definition", "Definition", "What this says of its unit."),
            UnitRole::Reference => {
                let Some(field) = item.fields.iter().find(|field| field.ty == Ty::Unit) else {
                    return;
                };
                let (unit, option) = (escaped(&field.name), self.paths.prelude("Option"));
                let (result, body) = match field.occurs {
                    Occurs::One => ("&uom_xsd::Unit".to_owned(), format!("&self.{unit}")),
                    _ => (
                        format!("{option}<&uom_xsd::Unit>"),
                        format!("self.{unit}.as_ref()"),
                    ),
                };
                return self.method(
                    name,
                    "The unit that this names.",
                    &format!("unit(&self) -> {result}"),
                    &body,
                );
            }
            _ => return,
        };
        let signature = format!(
            "{method}(&self) -> {}<uom_xsd::{result}, uom_xsd::UnitError>",
            self.paths.prelude("Result")
        );
        self.method(name, doc, &signature, &format!("v1::{method}(self)"));
    }

    fn method(&mut self, name: &str, doc: &str, signature: &str, body: &str) {
        line!(self.out, 1, "impl {name} {{");
        line!(self.out, 2, "/// {doc}");
        line!(self.out, 2, "#[inline]");
        line!(self.out, 2, "pub fn {signature} {{");
        line!(self.out, 3, "{body}");
        line!(self.out, 2, "}}");
        line!(self.out, 1, "}}");
    }

    /// On an enum of structs, an accessor for each field that all of them have.
    pub(super) fn shared_fields(&mut self, item: &Item, name: &str) {
        let record = |variant: &Field| match variant.ty {
            Ty::Item(id) => {
                Some(&self.plan.items[id]).filter(|member| matches!(member.key, Key::Record(_)))
            }
            _ => None,
        };
        let Some(members) = item
            .fields
            .iter()
            .map(record)
            .collect::<Option<Vec<&Item>>>()
        else {
            return;
        };
        let is_shared = |field: &&Field| {
            let is_same = |other: &Field| {
                other.name == field.name
                    && (&other.label, &other.ty, other.occurs, other.boxed)
                        == (&field.label, &field.ty, field.occurs, field.boxed)
            };
            field.ty != Ty::Derived
                && members
                    .iter()
                    .all(|member| member.fields.iter().any(is_same))
        };
        let mut shared: Vec<&Field> = members[0].fields.iter().filter(is_shared).collect();
        if shared.len() * members.len() > ARMS {
            shared.retain(|field| matches!(field.role, Role::Part(Source::Attribute(_))));
        }
        if !shared.is_empty() {
            let variants = item.fields.iter().map(|variant| escaped(&variant.name));
            let fields: Vec<String> = shared
                .iter()
                .map(|field| format!("{}: {},", escaped(&field.name), self.paths.field(field)))
                .collect();
            self.invoke(
                &format!("shared!({name} ["),
                variants.chain(["]".to_owned()]).chain(fields),
            );
        }
    }
}
