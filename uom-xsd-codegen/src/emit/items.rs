//! Writes each struct and enum, and the glue that shows its parts to the runtime.

use uom_xsd_xml::bind::{Occurs, Source};

use super::{Emitter, line};
use crate::plan::{Field, Item, ItemId, Key, Role, escaped};

impl Emitter<'_> {
    pub(super) fn item(&mut self, id: ItemId) {
        let item = &self.plan.items[id];
        let name = escaped(&item.name);
        self.out.push('\n');
        match &item.reused {
            Some(path) => self.reused(item, &name, path),
            None => self.own(id, &name),
        }
        if let Some(alias) = &item.alias {
            line!(
                self.out,
                1,
                "/// The root element whose type is [`{}`].",
                item.name
            );
            line!(self.out, 1, "pub type {} = {name};", escaped(alias));
        }
    }

    fn reused(&mut self, item: &Item, name: &str, path: &str) {
        let names: Vec<String> = item
            .fields
            .iter()
            .map(|field| escaped(&field.name))
            .collect();
        line!(self.out, 1, "pub use {path} as {name};");
        line!(
            self.out,
            1,
            "const _: () = v1::assert_layout::<{name}>({:?});",
            names.join(" ")
        );
    }

    fn own(&mut self, id: ItemId, name: &str) {
        let item = &self.plan.items[id];
        self.item_doc(item);
        self.derives(item);
        match item.key {
            Key::Record(_) | Key::Group { .. } => self.record(item, name),
            Key::Root(_) => self.newtype(&item.fields[0], name),
            Key::Enumeration(_) => self.enumeration(item, name),
            _ => self.choice(item, name),
        }
        if matches!(
            item.key,
            Key::Record(_) | Key::Root(_) | Key::Elements(_) | Key::Types(_) | Key::AnyRoot
        ) {
            line!(
                self.out,
                1,
                "v1::element!({name} = UOM_XSD_TABLES[{}]);",
                self.shapes.id(id)
            );
        }
    }

    fn derives(&mut self, item: &Item) {
        let mut derives = vec!["Debug", "Clone", "PartialEq"];
        if let Key::Enumeration(_) = item.key {
            derives.extend(
                item.fields
                    .iter()
                    .all(|variant| variant.role != Role::Other)
                    .then_some("Copy"),
            );
            derives.extend(["Eq", "Hash"]);
        }
        for extra in &self.options.derives {
            let last = extra.rsplit("::").next().unwrap_or(extra);
            // A struct that can have a default has one already.
            let is_there = derives.contains(&last) || last == "Default";
            derives.extend((!is_there).then_some(extra.as_str()));
        }
        line!(self.out, 1, "#[derive({})]", derives.join(", "));
    }

    fn record(&mut self, item: &Item, name: &str) {
        line!(self.out, 1, "pub struct {name} {{");
        for field in &item.fields {
            self.field_doc(item, field);
            line!(
                self.out,
                2,
                "pub {}: {},",
                escaped(&field.name),
                self.paths.field(field)
            );
        }
        line!(self.out, 1, "}}");
        self.struct_methods(item, name);
        if let Some(value) = item
            .fields
            .iter()
            .find(|field| field.role == Role::Part(Source::Value))
        {
            line!(
                self.out,
                1,
                "v1::deref!({name}[{}]: {});",
                escaped(&value.name),
                self.paths.field(value)
            );
        }
        let field = |field: &Field| match field.occurs {
            Occurs::One => escaped(&field.name) + "!",
            Occurs::Optional => escaped(&field.name) + "?",
            Occurs::Many => escaped(&field.name) + "*",
        };
        self.invoke(&format!("record!({name}:"), item.fields.iter().map(field));
    }

    fn newtype(&mut self, content: &Field, name: &str) {
        let ty = self.paths.field(content);
        line!(self.out, 1, "pub struct {name}(pub {ty});");
        line!(self.out, 1, "v1::deref!({name}[0]: {ty});");
        line!(self.out, 1, "v1::newtype!({name});");
    }

    fn variants(&mut self, item: &Item, name: &str) {
        line!(self.out, 1, "pub enum {name} {{");
        for variant in &item.fields {
            self.field_doc(item, variant);
            match variant.role {
                Role::Value(_) => line!(self.out, 2, "{},", escaped(&variant.name)),
                _ => line!(
                    self.out,
                    2,
                    "{}({}),",
                    escaped(&variant.name),
                    self.paths.field(variant)
                ),
            }
        }
        line!(self.out, 1, "}}");
    }

    fn enumeration(&mut self, item: &Item, name: &str) {
        self.variants(item, name);
        let variant = |variant: &Field| match variant.role {
            Role::Other => format!("; {}", escaped(&variant.name)),
            _ => format!(
                "{} \"{}\"",
                escaped(&variant.name),
                variant.label.escape_default()
            ),
        };
        self.invoke(
            &format!("enumeration!({name}:"),
            item.fields.iter().map(variant),
        );
    }

    fn choice(&mut self, item: &Item, name: &str) {
        self.variants(item, name);
        let (blank, is_simple) = (
            escaped(&item.fields[item.blank].name),
            matches!(item.key, Key::Union(_)),
        );
        let variants = item
            .fields
            .iter()
            .enumerate()
            .map(|(index, variant)| format!("{index} {}", escaped(&variant.name)));
        self.invoke(&format!("choice!({name}({blank}, {is_simple}):"), variants);
        if matches!(item.key, Key::Elements(_) | Key::Types(_)) {
            self.shared_fields(item, name);
        }
    }

    /// Calls a macro of the runtime, with its arguments wrapped.
    pub(super) fn invoke(&mut self, start: &str, arguments: impl Iterator<Item = String>) {
        let mut current = format!("    v1::{start}");
        for argument in arguments {
            if current.len() + argument.len() >= 98 {
                line!(self.out, 0, "{current}");
                current.replace_range(.., "       ");
            }
            current.push(' ');
            current.push_str(&argument);
        }
        line!(self.out, 0, "{current});");
    }
}
