//! Chooses the names of each scope together, so that none clashes.

use std::collections::{BTreeMap, BTreeSet};

use uom_xsd_xml::bind::Source;
use uom_xsd_xml::grammar::*;

use super::content::topic;
use super::facts::{Facts, Owner};
use super::ident::{camel, case_marked, is_identifier, snake, spelt_out};
use super::select::{bad_option, matches_name};
use super::{Field, Item, ItemId, Key, Plan, Role, Ty};
use crate::Error;
use crate::schema::Compiled;

/// The names that one thing would like, best first.
struct Wish {
    /// Lower ranks choose first.
    rank: u8,
    names: Vec<String>,
    /// The schema's spelling. Among rivals, one that is already spelt as Rust wants it wins.
    spelling: String,
}

impl Wish {
    fn new(rank: u8, spelling: &str, names: impl Into<Vec<String>>) -> Self {
        Self {
            rank,
            names: names.into(),
            spelling: spelling.to_owned(),
        }
    }
}

#[derive(Default)]
struct Scope {
    taken: BTreeSet<String>,
}

impl Scope {
    /// A name that several want goes to none of them while they have other wishes; the last
    /// resort is a number.
    fn grant(&mut self, wishes: &[Wish], separator: &str) -> Vec<String> {
        let mut granted = vec![String::new(); wishes.len()];
        let rounds = wishes
            .iter()
            .map(|wish| wish.names.len())
            .max()
            .unwrap_or(0);
        for round in 0..rounds {
            let mut rivals: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
            for (index, wish) in wishes
                .iter()
                .enumerate()
                .filter(|&(index, _)| granted[index].is_empty())
            {
                if let Some(name) = wish
                    .names
                    .get(round)
                    .filter(|&name| !self.taken.contains(name))
                {
                    rivals.entry(name).or_default().push(index);
                }
            }
            for (name, mut rivals) in rivals {
                let claim = |&index: &usize| (wishes[index].rank, wishes[index].spelling != name);
                rivals.sort_by_key(claim);
                if rivals
                    .get(1)
                    .is_none_or(|second| claim(second) != claim(&rivals[0]))
                {
                    self.taken.insert(name.to_owned());
                    granted[rivals[0]] = name.to_owned();
                }
            }
        }
        for (wish, name) in wishes
            .iter()
            .zip(&mut granted)
            .filter(|(_, name)| name.is_empty())
        {
            let stem = wish.names[0].trim_end_matches('_');
            let separator = if stem.ends_with(|c: char| c.is_ascii_digit()) {
                "_"
            } else {
                separator
            };
            let numbered = (2..).map(|number| format!("{stem}{separator}{number}"));
            let mut candidates = wish.names.iter().cloned().chain(numbered);
            *name = candidates
                .find(|name| self.taken.insert(name.clone()))
                .unwrap_or_default();
        }
        granted
    }
}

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

    fn name_fields(&mut self, plan: &mut Plan, id: ItemId) {
        let item = &plan.items[id];
        let owner = self.xml_name(item.key);
        let mut wishes = Vec::with_capacity(item.fields.len());
        for field in &item.fields {
            let sigil = if matches!(field.role, Role::Part(Source::Attribute(_))) {
                "@"
            } else {
                ""
            };
            let renamed = match self.renames.is_empty() {
                true => None,
                false => self.renamed(owner, Some(&format!("{sigil}{}", field.label))),
            };
            wishes.push(renamed.unwrap_or_else(|| self.wish_of_field(plan, item, field)));
        }
        let names = Scope::default().grant(&wishes, if item.key.is_struct() { "_" } else { "" });
        plan.items[id]
            .fields
            .iter_mut()
            .zip(names)
            .for_each(|(field, name)| field.name = name);
    }

    fn wish_of_field(&self, plan: &Plan, item: &Item, field: &Field) -> Wish {
        let label = field.label.as_str();
        let case = if item.key.is_struct() { snake } else { camel };
        let qualified = |name: NameId| match self.grammar[name].namespace {
            NamespaceId::NONE => case(label),
            namespace => case(&format!("{}_{label}", plan.modules[namespace.index()])),
        };
        match (&field.role, item.key) {
            (&Role::Part(Source::Element(element)), _) => {
                let name = self.grammar[element].name;
                let same = |other: &&Field| matches!(other.role, Role::Part(Source::Element(other)) if self.grammar[other].name == name);
                // One element in two places of a sequence is told apart by number.
                if item.key.is_struct() && item.fields.iter().filter(same).nth(1).is_some() {
                    return Wish::new(1, label, [case(label)]);
                }
                let is_foreign =
                    ![item.namespace, NamespaceId::NONE].contains(&self.grammar[name].namespace);
                let second = if is_foreign {
                    qualified(name)
                } else {
                    case(&format!("{label}_element"))
                };
                Wish::new(1 + u8::from(is_foreign), label, [case(label), second])
            }
            (&Role::Part(Source::Attribute(slot)), Key::Record(ty)) => {
                let name = self
                    .grammar
                    .complex(ty)
                    .map(|complex| complex.attributes[slot as usize].name);
                let name = name.filter(|&name| self.grammar[name].namespace != NamespaceId::NONE);
                let second = name.map_or_else(|| case(&format!("{label}_attribute")), qualified);
                Wish::new(3 + u8::from(name.is_some()), label, [case(label), second])
            }
            (Role::Part(Source::Value | Source::Text | Source::Mixed), _) => {
                Wish::new(0, "", [case(label)])
            }
            (&Role::Part(Source::Group(_)), _) if label == "group" && !item.key.is_struct() => {
                let first = field
                    .ty
                    .item()
                    .and_then(|group| plan.items[group].fields.first());
                Wish::new(
                    5,
                    "",
                    [case(first.map_or(label, |first| &first.label)), case(label)],
                )
            }
            (&Role::Type(ty), _) => Wish::new(
                1,
                label,
                [
                    stem(label),
                    self.grammar[ty].name.map_or(case(label), qualified),
                ],
            ),
            (Role::Members(_), _) => Wish::new(1, label, [stem(label)]),
            (Role::Value(_), _) => Wish::new(
                1,
                label,
                [camel(label), spelt_out(label), case_marked(label)],
            ),
            (Role::Other, _) => Wish::new(2, "", ["Other".to_owned(), "OtherText".to_owned()]),
            _ => Wish::new(5, "", [case(label)]),
        }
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
