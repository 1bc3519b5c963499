//! Enters the global names, and gives every component its place in the tables.

use std::collections::hash_map::Entry;
use std::collections::{BTreeMap, HashMap};

use uom_xsd_xml::grammar::{
    AttributeUse, Builtin, Compositor, Constraint, ConstraintKind, ElementDecl, Group, Type,
    TypeId, TypeKind,
};

use super::resolve::Space;
use super::{AttributeSet, ElementFacts, GroupFacts, Methods, Model, TypeFacts, builtins};
use crate::schema::load::{Attr, Node, Tag};
use crate::schema::{Reach, XSD};

impl<'a> Model<'a> {
    pub(super) fn declare(&mut self) -> Option<()> {
        let mut globals = self.enter_globals();
        globals.extend(self.redefine()?);
        globals.sort_by_key(|node| (node.document.id, node.index));
        for node in globals.into_iter().flat_map(Node::subtree) {
            self.reserve(node);
        }
        for index in 0..self.redefinitions.len() {
            let old = self.redefinitions[index].old;
            if Space::declared_by(old.tag()) == Some(Space::Type) {
                let id = TypeId(self.id(old));
                self.grammar[id].name = None;
            }
        }
        Some(())
    }

    /// Fills the symbol table, and lists the definitions that count.
    fn enter_globals(&mut self) -> Vec<Node<'a>> {
        let mut globals = Vec::new();
        // Two copies of a file repeat all of their components, which is worth one warning.
        let mut repeats: BTreeMap<(u32, u32), Vec<(Node<'a>, Node<'a>)>> = BTreeMap::new();
        for node in self.set.documents.iter().flat_map(|file| file.top_level()) {
            let Some(space) = Space::declared_by(node.tag()) else {
                continue;
            };
            // The schema for schemas spells out the built-in types.
            if node.document.namespace == XSD
                && space == Space::Type
                && builtins::named(node.name()).is_some()
            {
                continue;
            }
            let name = self.declared_name(node);
            match self.symbols.entry((space, name)) {
                Entry::Vacant(entry) => globals.push(*entry.insert(node)),
                Entry::Occupied(entry) => {
                    let first = *entry.get();
                    let files = (first.document.id, node.document.id);
                    repeats.entry(files).or_default().push((first, node));
                }
            }
        }
        for pairs in repeats.into_values() {
            self.report_repeats(pairs);
        }
        globals
    }

    /// Reports the components that one document defines after another has.
    fn report_repeats(&self, pairs: Vec<(Node<'a>, Node<'a>)>) {
        let (mut clear, mut differing) = (Vec::new(), Vec::new());
        for (first, again) in pairs {
            // XSD lets a processor ignore a further import of a namespace, so the first one wins.
            let is_further_import = again.document.reach >= Reach::Imported
                && again.document.origin != first.document.origin;
            if again.document.reach == Reach::BuiltIn {
                continue;
            } else if is_same_definition(first, again) {
                clear.push((first, again));
            } else if is_further_import {
                differing.push((first, again));
            } else {
                self.report.error(
                    again.at(Attr::Name),
                    format!("{again} is defined twice, in different ways"),
                    format!(
                        "rename or remove one; the other is in {}",
                        first.document.path.display()
                    ),
                );
            }
        }
        for (pairs, how) in [(clear, "in the same way"), (differing, "in another way")] {
            let Some(&(first, again)) = pairs.first() else {
                continue;
            };
            let others = match pairs.len() - 1 {
                0 => String::new(),
                count => format!(" (with {count} more from this file)"),
            };
            self.report.flaw(
                again.at(Attr::Name),
                format!("{again} is defined again, {how}{others}"),
                format!(
                    "the definition in {} is used; remove this one, or map both files to one in a catalog",
                    first.document.path.display()
                ),
            );
        }
    }

    /// Adds a blank for the component that a node defines, if it defines one.
    fn reserve(&mut self, node: Node<'a>) {
        let position = match node.tag() {
            Tag::SimpleType | Tag::ComplexType => self.reserve_type(node),
            Tag::Restriction if node.parent().tag() == Tag::SimpleContent => {
                self.reserve_type(node)
            }
            Tag::Element if node.has(Attr::Name) => self.reserve_element(node),
            Tag::Attribute if node.is_global() => self.reserve_attribute(node),
            Tag::AttributeGroup if node.is_global() => {
                self.attribute_groups.push((node, AttributeSet::default()));
                self.attribute_groups.len() - 1
            }
            // A named group is its compositor, which comes next.
            Tag::Group if node.is_global() => self.groups.len(),
            Tag::Sequence => self.reserve_group(Compositor::Sequence, Some(node)),
            Tag::Choice => self.reserve_group(Compositor::Choice, Some(node)),
            Tag::All => self.reserve_group(Compositor::All, Some(node)),
            Tag::Unique | Tag::Key | Tag::KeyRef => self.reserve_constraint(node),
            _ => return,
        };
        self.ids[node.document.id as usize][node.index] = position as u32;
    }

    fn reserve_type(&mut self, node: Node<'a>) -> usize {
        let (base, kind) = match node.tag() {
            Tag::ComplexType => (TypeId::ANY, TypeKind::Complex(builtins::empty_complex())),
            _ => (
                Builtin::AnySimpleType.id(),
                TypeKind::Simple(uom_xsd_xml::grammar::SimpleType::builtin(
                    Builtin::AnySimpleType,
                )),
            ),
        };
        let name = node.is_global().then(|| self.declared_name(node));
        self.grammar.types.push(Type {
            name,
            base,
            extends: false,
            kind,
        });
        let forbids = name.map(|_| Methods::read(node, Attr::Final, Attr::FinalDefault));
        self.types.push(TypeFacts {
            node: Some(node),
            forbids: forbids.unwrap_or_default(),
            ..TypeFacts::default()
        });
        self.types.len() - 1
    }

    fn reserve_element(&mut self, node: Node<'a>) -> usize {
        let name = self.declared_name(node);
        let blocks = Methods::read(node, Attr::Block, Attr::BlockDefault);
        self.grammar.elements.push(ElementDecl {
            name,
            ty: TypeId::ANY,
            is_global: node.is_global(),
            is_abstract: node.flag(Attr::Abstract) == Some(true),
            nillable: node.flag(Attr::Nillable) == Some(true),
            value: None,
            block: blocks.into(),
            substitutes: Vec::new(),
            constraints: Vec::new(),
            dimension: None,
        });
        self.elements.push(ElementFacts {
            node,
            head: None,
            group: Vec::new(),
            blocks,
            forbids: Methods::read(node, Attr::Final, Attr::FinalDefault),
        });
        self.elements.len() - 1
    }

    fn reserve_attribute(&mut self, node: Node<'a>) -> usize {
        let name = self.declared_name(node);
        self.grammar.attributes.push(AttributeUse {
            name,
            ty: Builtin::AnySimpleType.id(),
            required: false,
            value: None,
        });
        self.attributes.push(node);
        self.attributes.len() - 1
    }

    pub(super) fn reserve_group(
        &mut self,
        compositor: Compositor,
        node: Option<Node<'a>>,
    ) -> usize {
        self.grammar.groups.push(Group {
            compositor,
            particles: Vec::new(),
        });
        self.groups.push(GroupFacts {
            node,
            ..GroupFacts::default()
        });
        self.groups.len() - 1
    }

    fn reserve_constraint(&mut self, node: Node<'a>) -> usize {
        let name = self.declared_name(node);
        let first = *self
            .symbols
            .entry((Space::Constraint, name))
            .or_insert(node);
        if first != node {
            let message = format!("two identity constraints are named `{}`", node.name());
            let help = "rename one: their names are shared by the whole namespace";
            self.report.flaw(node.at(Attr::Name), message, help);
        }
        self.grammar.constraints.push(Constraint {
            name,
            kind: ConstraintKind::Unique,
            selector: Vec::new(),
            fields: Vec::new(),
        });
        self.constraints.push(node);
        self.constraints.len() - 1
    }
}

/// Whether two definitions say the same, whatever their prefixes and documentation.
pub(super) fn is_same_definition(a: Node<'_>, b: Node<'_>) -> bool {
    fn outline(node: Node<'_>) -> impl Iterator<Item = (Tag, usize, HashMap<Attr, Vec<&str>>)> {
        let is_prose = |tag| matches!(tag, Tag::Annotation | Tag::Documentation | Tag::AppInfo);
        node.subtree()
            .filter(move |node| !is_prose(node.tag()))
            .map(|node| (node.tag(), node.content().count(), meanings(node)))
    }
    outline(a).eq(outline(b))
}

/// A node's attributes, with prefixes replaced by namespaces and the default `form` filled in.
fn meanings(node: Node<'_>) -> HashMap<Attr, Vec<&str>> {
    use Attr::{Base, ItemType, MemberTypes, Ref, Refer, SubstitutionGroup, Type};
    let mut meanings = HashMap::new();
    for (attribute, value) in node.attributes() {
        let meaning = match attribute {
            Attr::Id => continue,
            Base | ItemType | MemberTypes | Ref | Refer | SubstitutionGroup | Type => value
                .split(' ')
                .flat_map(|name| super::resolve::expand(node, name))
                .flat_map(|(uri, local)| [uri, local])
                .collect(),
            _ => vec![value],
        };
        meanings.insert(attribute, meaning);
    }
    let default = match node.tag() {
        Tag::Element => Some(Attr::ElementFormDefault),
        Tag::Attribute => Some(Attr::AttributeFormDefault),
        _ => None,
    };
    if let Some(default) = default.filter(|_| node.has(Attr::Name) && !node.is_global()) {
        let form = node.schema().get(default).unwrap_or("unqualified");
        meanings.entry(Attr::Form).or_insert(vec![form]);
    }
    meanings
}
