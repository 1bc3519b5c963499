//! Simple types: restrictions, lists and unions.

use uom_xsd_xml::grammar::{Builtin, Facets, SimpleType, TypeId, TypeKind, Variety, Whitespace};

use super::budget::facets_cost;
use super::resolve::Space;
use super::{Extent, Methods, Model};
use crate::schema::graph::dependencies_first;
use crate::schema::load::{Attr, Node, Tag};

impl<'a> Model<'a> {
    pub(super) fn build_simple_types(&mut self) -> Option<()> {
        let mut steps = vec![None; self.types.len()];
        for (id, node) in self.defined_types() {
            if node.tag() == Tag::SimpleType {
                steps[id.index()] = node.content().next().map(|step| (step, self.parts(step)));
            }
        }
        let order = dependencies_first(steps.len(), |index| match &steps[index] {
            Some((_, Some(parts))) => parts.iter().map(|part| part.index()).collect(),
            _ => Vec::new(),
        });
        self.refuse_circular_types(&order.circular);

        for index in order.nodes {
            let Some((step, parts)) = steps[index].take() else {
                continue;
            };
            let id = TypeId(index as u32);
            let is_sound = |ty: &TypeId| !self.types[ty.index()].is_broken;
            match parts.filter(|parts| parts.iter().chain([&id]).all(is_sound)) {
                None => self.types[index].is_broken = true,
                Some(parts) if step.tag() == Tag::Restriction => {
                    self.check_final(parts[0], Methods::RESTRICTION, step);
                    self.check_restrictable(parts[0], step);
                    self.restrict(id, parts[0], step)?;
                }
                Some(parts) => self.combine(id, parts, step),
            }
        }
        Some(())
    }

    /// The base, the item type or the members; `None` if one is missing or complex.
    fn parts(&self, step: Node<'a>) -> Option<Vec<TypeId>> {
        let attribute = match step.tag() {
            Tag::Restriction => Attr::Base,
            Tag::List => Attr::ItemType,
            _ => Attr::MemberTypes,
        };
        let names = step.get(attribute).unwrap_or("").split_ascii_whitespace();
        let named = names.map(|name| {
            let ty = TypeId(self.resolve_name(Space::Type, step, attribute, name)?);
            self.require_simple(ty, step, attribute)
        });
        let anonymous = step
            .children()
            .filter(|child| child.tag() == Tag::SimpleType);
        let parts: Vec<_> = named
            .chain(anonymous.map(|child| Some(TypeId(self.id(child)))))
            .collect();
        parts.into_iter().collect()
    }

    fn check_restrictable(&self, base: TypeId, step: Node<'a>) {
        if base == Builtin::AnySimpleType.id() {
            let message = "`xs:anySimpleType` cannot be restricted";
            self.report
                .flaw(step.at(Attr::Base), message, "restrict `xs:string`");
        }
    }

    /// Defines a type as its base with the facets of an `xs:restriction`.
    pub(super) fn restrict(&mut self, id: TypeId, base: TypeId, step: Node<'a>) -> Option<()> {
        let inherited = &self.grammar.simple(base)?.facets;

        let parent = &self.types[base.index()];
        self.spend(facets_cost(inherited) + parent.extent.size, step)?;

        let (depth, extent, may_hold_names) =
            (parent.depth + 1, parent.extent, parent.may_hold_names);
        self.spend_on_ancestry(depth, step)?;
        let (simple, facets) = self.apply_facets(base, step)?;
        let facts = &mut self.types[id.index()];
        (facts.depth, facts.extent) = (depth, extent);
        (facts.may_hold_names, facts.facets) = (may_hold_names, facets);
        self.grammar[id].base = base;
        self.grammar[id].kind = TypeKind::Simple(simple);
        Some(())
    }

    /// Defines a list or a union.
    fn combine(&mut self, id: TypeId, parts: Vec<TypeId>, step: Node<'a>) {
        let facts = || parts.iter().map(|part| &self.types[part.index()]);
        let extent = Extent::around(facts().map(|part| part.extent));
        let may_hold_names = facts().any(|part| part.may_hold_names);
        let is_list = step.tag() == Tag::List;
        if !self.is_within_limits(extent, step, "member types")
            || is_list && !self.check_item_type(parts[0], step)
        {
            self.types[id.index()].is_broken = true;
            return;
        }
        for &part in &parts {
            self.check_final(
                part,
                if is_list {
                    Methods::LIST
                } else {
                    Methods::UNION
                },
                step,
            );
        }
        let facts = &mut self.types[id.index()];
        (facts.depth, facts.extent, facts.may_hold_names) = (2, extent, may_hold_names);
        let (variety, whitespace) = match is_list {
            true => (Variety::List(parts[0]), Whitespace::Collapse),
            false => (Variety::Union(parts), Whitespace::Preserve),
        };
        self.grammar[id].kind = TypeKind::Simple(SimpleType {
            variety,
            whitespace,
            facets: Facets::default(),
        });
    }

    /// Whether a type can be the item of a list.
    fn check_item_type(&self, item: TypeId, step: Node<'a>) -> bool {
        let mut pending = vec![item];
        while let Some(simple) = pending.pop().and_then(|ty| self.grammar.simple(ty)) {
            match &simple.variety {
                Variety::Union(members) => pending.extend(members),
                Variety::Atomic(Builtin::AnySimpleType) => self.report.flaw(
                    step.at(Attr::ItemType),
                    "the items of a list cannot be of `xs:anySimpleType`",
                    "use `xs:token`",
                ),
                Variety::Atomic(_) => {}
                Variety::List(_) => {
                    self.report.error(
                        step.at(Attr::ItemType),
                        format!(
                            "the items of a list cannot be lists, as {} allows",
                            self.describe(item)
                        ),
                        "use an atomic type, or a union of atomic types",
                    );
                    return false;
                }
            }
        }
        true
    }

    /// Whether later stages can afford to walk something; reports it if not.
    pub(super) fn is_within_limits(&self, extent: Extent, node: Node<'a>, parts: &str) -> bool {
        let (message, limit) = if extent.depth > self.limits.nesting {
            let limit = self.limits.nesting;
            (
                format!("the {parts} of {node} nest more than {limit} deep"),
                "nesting",
            )
        } else if extent.size > self.limits.particles {
            let limit = self.limits.particles;
            (
                format!("{node} expands to more than {limit} {parts}"),
                "particles",
            )
        } else {
            return true;
        };
        let help = format!("simplify it, or raise the schema limit `{limit}`");
        self.report.error(node, message, help);
        false
    }
}
