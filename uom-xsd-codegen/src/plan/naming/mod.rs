//! Names the modules and the items.

mod members;

use std::collections::{BTreeMap, BTreeSet};

use uom_xsd_xml::bind::Source;
use uom_xsd_xml::grammar::*;

use super::content::topic;
use super::facts::{Facts, Owner};
use super::ident::{camel, is_identifier, snake, spelt_out};
use super::scope::{Scope, Wish};
use super::select::{bad_option, matches_name};
use super::{Item, ItemId, Key, Plan, Role, Ty};
use crate::Error;
use crate::schema::Compiled;

/// The module of each namespace: its prefix, or else the last word of its URI.
pub(super) fn modules(grammar: &Grammar, first: NamespaceId) -> Vec<String> {
    let wish = |(index, namespace): (usize, &Namespace)| {
        let segments = namespace.uri.rsplit(['/', ':', '#']);
        let mut words = segments.filter(|segment| segment.starts_with(char::is_alphabetic));
        let stem = match namespace.prefix.as_str() {
            "" => words.next().unwrap_or("unqualified"),
            prefix => prefix,
        };
        let version = namespace
            .uri
            .rsplit(['/', ':'])
            .next()
            .filter(|last| last.starts_with(|c: char| c.is_ascii_digit()));
        let versioned = format!("{stem}_{}", version.unwrap_or(""));
        Wish::new(
            u8::from(index != first.index()),
            "",
            [snake(stem), snake(&versioned)],
        )
    };
    let wishes: Vec<Wish> = grammar.namespaces.iter().enumerate().map(wish).collect();
    // The top of the bindings imports the runtime under this name.
    Scope {
        taken: BTreeSet::from(["uom_xsd".to_owned()]),
    }
    .grant(&wishes, "_")
}

struct Namer<'a> {
    schema: &'a Compiled,
    grammar: &'a Grammar,
    facts: &'a Facts<'a>,
    renames: &'a [(String, String)],
    used_renames: Vec<bool>,
}

pub(super) fn name_items(
    plan: &mut Plan,
    schema: &Compiled,
    facts: &Facts,
    renames: &[(String, String)],
) -> Result<(), Error> {
    let mut namer = Namer {
        schema,
        grammar: &schema.grammar,
        facts,
        renames,
        used_renames: vec![false; renames.len()],
    };
    plan.items[0].name = "AnyRoot".to_owned();
    let mut scopes: BTreeMap<NamespaceId, Vec<ItemId>> = BTreeMap::new();
    for (id, item) in plan.items.iter().enumerate().skip(1) {
        scopes.entry(item.namespace).or_default().push(id);
    }
    for (namespace, ids) in scopes {
        let mut scope = Scope::default();
        scope
            .taken
            .extend((namespace == plan.first).then(|| "AnyRoot".to_owned()));
        namer.name_module(&mut plan.items, &ids, &mut scope);
    }
    for id in 0..plan.items.len() {
        namer.name_fields(plan, id);
    }
    let names = plan.items.iter().flat_map(|item| {
        [&item.name]
            .into_iter()
            .chain(&item.alias)
            .chain(item.fields.iter().map(|field| &field.name))
    });
    let names: BTreeSet<&String> = if renames.is_empty() {
        BTreeSet::new()
    } else {
        names.collect()
    };
    for ((from, to), used) in renames.iter().zip(namer.used_renames) {
        if !is_identifier(to) {
            return Err(bad_option(
                format!("`{to}` is not a Rust name"),
                "give `rename` a plain identifier",
            ));
        } else if !used {
            let help = "write `Type` or `element` for a type, and `Type/child`, `Type/@attribute` or `Type/value` for a field or variant";
            return Err(bad_option(
                format!("`rename` finds nothing called `{from}`"),
                help,
            ));
        } else if !names.contains(to) {
            return Err(bad_option(
                format!("`{from}` cannot be renamed to `{to}`, which is reserved"),
                "choose another name",
            ));
        }
    }
    Ok(())
}

impl Namer<'_> {
    fn name_module(&mut self, items: &mut [Item], ids: &[ItemId], scope: &mut Scope) {
        let roots: BTreeMap<ItemId, NameId> = items[0]
            .fields
            .iter()
            .filter_map(|root| match (&root.role, &root.ty) {
                (Role::Part(Source::Element(element)), &Ty::Item(item)) => {
                    Some((item, self.grammar[*element].name))
                }
                _ => None,
            })
            .collect();
        // Parts are named after their owner, so they come second.
        let is_part = |&id: &ItemId| {
            matches!(
                items[id].key,
                Key::Group { .. } | Key::Choice { .. } | Key::Mixed(_)
            )
        };
        let (parts, wholes): (Vec<ItemId>, Vec<ItemId>) = ids.iter().partition(|id| is_part(id));

        let (mut wishes, mut targets) = (Vec::new(), Vec::new());
        for id in wholes {
            let mut wish = self.wish_of_item(items, id);
            if let (Some(&root), Key::Record(_)) = (roots.get(&id), items[id].key) {
                let alias = self.wish_of_root(root);
                if alias.names[0] == wish.names[0] {
                    (wish.rank, wish.spelling) = (alias.rank, alias.spelling);
                } else {
                    wishes.push(alias);
                    targets.push((id, true));
                }
            }
            wishes.push(wish);
            targets.push((id, false));
        }
        for ((id, is_alias), name) in targets.into_iter().zip(scope.grant(&wishes, "")) {
            match is_alias {
                true => items[id].alias = Some(name),
                false => items[id].name = name,
            }
        }

        let records = ids.iter().filter_map(|&id| match items[id].key {
            Key::Record(ty) => Some((ty, items[id].name.as_str())),
            _ => None,
        });
        let records: BTreeMap<TypeId, &str> = records.collect();
        let wishes: Vec<Wish> = parts
            .iter()
            .map(|&id| self.wish_of_part(items[id].key, &records))
            .collect();
        for (id, name) in parts.into_iter().zip(scope.grant(&wishes, "")) {
            items[id].name = name;
        }
    }

    fn wish_of_root(&mut self, name: NameId) -> Wish {
        let local = self.grammar.local(name);
        let stem = camel(local);
        self.renamed(Some(name), None)
            .unwrap_or_else(|| Wish::new(1, local, [stem.clone(), join(&stem, "Element")]))
    }

    fn wish_of_item(&mut self, items: &[Item], id: ItemId) -> Wish {
        let key = items[id].key;
        let Some(name) = self.xml_name(key) else {
            return Wish::new(5, "", ["Value".to_owned()]);
        };
        let local = self.grammar.local(name);
        let (stem, full) = (stem(local), camel(local));
        let is_abstract = |ty: TypeId| {
            self.grammar
                .complex(ty)
                .is_some_and(|complex| complex.is_abstract)
        };
        let wish = match key {
            Key::Root(_) => return self.wish_of_root(name),
            Key::Elements(head) if !self.grammar[head].is_abstract => {
                return self.wish_of_enum(name, &full);
            }
            Key::Types(ty) if !is_abstract(ty) => return self.wish_of_enum(name, &stem),
            Key::Elements(_) => Wish::new(2, local, [full.clone(), join("Any", &full)]),
            Key::Record(ty) | Key::Enumeration(ty) | Key::Union(ty)
                if self.grammar[ty].name.is_none() =>
            {
                let parents =
                    std::iter::successors(items[id].parent, |&parent| items[parent].parent);
                let mut outer = parents
                    .filter_map(|parent| self.xml_name(items[parent].key))
                    .filter(|&outer| outer != name);
                let outer = outer
                    .next()
                    .map_or(String::new(), |outer| self::stem(self.grammar.local(outer)));
                let suffix = if key.is_struct() { "Type" } else { "Value" };
                Wish::new(
                    4,
                    "",
                    [
                        full.clone(),
                        join(&outer, &full),
                        join(&join(&outer, &full), suffix),
                        join(&join(&outer, &full), "Content"),
                    ],
                )
            }
            _ => Wish::new(
                3,
                local,
                [stem.clone(), join(&stem, "Type"), spelt_out(local)],
            ),
        };
        self.renamed(Some(name), None).unwrap_or(wish)
    }

    /// The enum of a concrete element or type and its stand-ins. Its own name is the struct's.
    fn wish_of_enum(&mut self, name: NameId, stem: &str) -> Wish {
        let any = join("Any", stem);
        let renamed = self
            .renamed(Some(name), None)
            .map(|wish| join("Any", &wish.names[0]));
        Wish::new(4, "", [renamed.unwrap_or(any.clone()), join(&any, "Kind")])
    }

    fn wish_of_part(&mut self, key: Key, records: &BTreeMap<TypeId, &str>) -> Wish {
        let (owner, suffix) = match key {
            Key::Choice { group, .. } => (self.facts.owners[group.index()], "Choice"),
            Key::Group { group, .. } => (self.facts.owners[group.index()], "Group"),
            Key::Mixed(ty) => (Some(Owner::Type(ty)), "Content"),
            _ => (None, "Part"),
        };
        let name = self.xml_name(key);
        let outer = match owner {
            Some(Owner::Type(ty)) if records.contains_key(&ty) => records[&ty].to_owned(),
            _ => name.map_or(String::new(), |name| stem(self.grammar.local(name))),
        };
        match (key, owner) {
            (Key::Choice { group, .. } | Key::Group { group, .. }, Some(Owner::Group(named)))
                if named == group =>
            {
                self.renamed(name, None)
                    .unwrap_or_else(|| Wish::new(1, "", [outer.clone(), join(&outer, suffix)]))
            }
            (Key::Choice { group, .. }, _) if let Some(topic) = topic(self.grammar, group) => {
                let name = join(&outer, &camel(&topic));
                Wish::new(2, "", [name.clone(), join(&name, suffix)])
            }
            _ => Wish::new(2, "", [join(&outer, suffix)]),
        }
    }

    /// The name by which the schema, and so `rename`, knows an item or its owner.
    fn xml_name(&self, key: Key) -> Option<NameId> {
        let of_type = |ty: TypeId| self.grammar[ty].name.or(self.schema.types[ty.index()].name);
        match key {
            Key::Record(ty)
            | Key::Mixed(ty)
            | Key::Types(ty)
            | Key::Enumeration(ty)
            | Key::Union(ty) => of_type(ty),
            Key::Elements(element) | Key::Root(element) => Some(self.grammar[element].name),
            Key::Group { group, .. } | Key::Choice { group, .. } => {
                match self.facts.owners[group.index()]? {
                    Owner::Group(named) => self.schema.groups[named.index()].name,
                    Owner::Type(ty) => of_type(ty),
                }
            }
            Key::AnyRoot => None,
        }
    }

    /// The user's name for an item, or for one of its members.
    fn renamed(&mut self, item: Option<NameId>, member: Option<&str>) -> Option<Wish> {
        let index = self.renames.iter().position(|(from, _)| {
            let owner = match member {
                Some(member) => from
                    .strip_suffix(member)
                    .and_then(|rest| rest.strip_suffix('/')),
                None => Some(from.as_str()),
            };
            owner
                .zip(item)
                .is_some_and(|(owner, item)| matches_name(self.grammar, item, owner))
        })?;
        self.used_renames[index] = true;
        Some(Wish::new(0, "", [self.renames[index].1.clone()]))
    }
}

/// The name in `UpperCamelCase`, without a `Type` suffix.
fn stem(local: &str) -> String {
    let full = camel(local);
    match full.strip_suffix("Type") {
        Some(stem) if !stem.is_empty() && stem != "Self" => stem.to_owned(),
        _ => full,
    }
}

fn join(left: &str, right: &str) -> String {
    match left {
        "" => right.to_owned(),
        _ => format!(
            "{}{}",
            left.trim_end_matches('_'),
            right.trim_start_matches('_')
        ),
    }
}
