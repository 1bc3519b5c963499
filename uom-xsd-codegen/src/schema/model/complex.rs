//! Complex types: their base, and the content that results from extending or restricting it.

use uom_xsd_xml::grammar::{ComplexType, Compositor, Content, Particle, Term, TypeId, TypeKind};

use super::resolve::Space;
use super::{Methods, Model};
use crate::schema::graph::dependencies_first;
use crate::schema::load::{Attr, Node, Tag};

/// The `xs:extension` or `xs:restriction` of a complex type. A type with neither restricts
/// `anyType`, and stands for the step itself.
pub(in crate::schema) fn derivation_step(definition: Node<'_>) -> Node<'_> {
    let content = definition.content().next();
    content
        .filter(|content| matches!(content.tag(), Tag::SimpleContent | Tag::ComplexContent))
        .and_then(|content| content.content().next())
        .unwrap_or(definition)
}

impl<'a> Model<'a> {
    pub(super) fn build_complex_types(&mut self) -> Option<()> {
        let mut definitions = vec![None; self.types.len()];
        for (id, node) in self.defined_types() {
            if node.tag() == Tag::ComplexType {
                let step = derivation_step(node);
                let base = match step.has(Attr::Base) {
                    true => self.resolve(Space::Type, step, Attr::Base).map(TypeId),
                    false => Some(TypeId::ANY),
                };
                definitions[id.index()] = Some((node, base));
            }
        }
        let order = dependencies_first(definitions.len(), |index| match definitions[index] {
            Some((_, Some(base))) => vec![base.index()],
            _ => Vec::new(),
        });
        self.refuse_circular_types(&order.circular);

        for index in order.nodes {
            let Some((node, base)) = definitions[index] else {
                continue;
            };
            let is_sound = |index: usize| !self.types[index].is_broken;
            match base.filter(|base| is_sound(base.index()) && is_sound(index)) {
                Some(base) => self.build_complex_type(TypeId(index as u32), node, base)?,
                None => {
                    self.types[index].is_broken = true;
                    // Its own references may have faults to report too.
                    self.own_attributes(derivation_step(node))?;
                }
            }
        }
        Some(())
    }

    fn build_complex_type(&mut self, id: TypeId, node: Node<'a>, base: TypeId) -> Option<()> {
        let step = derivation_step(node);
        let extends = step.tag() == Tag::Extension;
        let method = match extends {
            true => Methods::EXTENSION,
            false => Methods::RESTRICTION,
        };
        self.check_final(base, method, step);
        let depth = self.types[base.index()].depth + 1;
        self.spend_on_ancestry(depth, node)?;

        let attributes = self.derived_attributes(base, step)?;
        let content = match step != node && step.parent().tag() == Tag::SimpleContent {
            true => self.simple_content(base, step).map(Content::Simple),
            false => self.complex_content(base, node, step),
        };
        let facts = &mut self.types[id.index()];
        (facts.depth, facts.attributes) = (depth, attributes.origins);
        facts.is_broken = content.is_none();

        let ty = &mut self.grammar[id];
        (ty.base, ty.extends) = (base, extends);
        ty.kind = TypeKind::Complex(ComplexType {
            is_abstract: node.flag(Attr::Abstract) == Some(true),
            block: Methods::read(node, Attr::Block, Attr::BlockDefault).into(),
            attributes: attributes.uses,
            any_attribute: attributes.wildcard,
            content: content.unwrap_or(Content::Empty),
            units: Default::default(),
        });
        Some(())
    }

    /// The type of the text; `None` after an error.
    fn simple_content(&mut self, base: TypeId, step: Node<'a>) -> Option<TypeId> {
        let inherited = self.grammar.text_type(base);
        let anonymous = step
            .child(Tag::SimpleType)
            .map(|node| TypeId(self.id(node)));
        let refuse = |fault: &str, help: &str| {
            let message = format!("{} {fault}", self.describe(base));
            self.report.error(step.at(Attr::Base), message, help);
            None
        };
        let may_be_text = matches!(
            self.grammar.complex(base).map(|base| &base.content),
            Some(Content::Elements { particle, mixed: true }) if self.is_emptiable(particle)
        );
        let text = match inherited {
            Some(text) if step.tag() == Tag::Extension => return Some(text),
            Some(_) if self.grammar.simple(base).is_some() => refuse(
                "is a simple type, which `xs:simpleContent` can only extend",
                "restrict it in an `xs:simpleType`, and extend that here",
            ),
            Some(text) => anonymous.or(Some(text)),
            None if may_be_text && step.tag() == Tag::Restriction => anonymous.or_else(|| {
                refuse(
                    "has mixed content, so its restriction must say what the text is",
                    "add an `xs:simpleType` to the restriction",
                )
            }),
            None => refuse("does not have simple content", "use `xs:complexContent`"),
        }?;
        if self.types[text.index()].is_broken {
            return None;
        }
        let id = TypeId(self.id(step));
        self.restrict(id, text, step)?;
        let has_facets = step.children().any(|child| child.tag().is_facet());
        Some(if has_facets { id } else { text })
    }

    /// `None` after an error.
    fn complex_content(&mut self, base: TypeId, node: Node<'a>, step: Node<'a>) -> Option<Content> {
        let wrapper = if step == node { node } else { step.parent() };
        let mixed = wrapper.flag(Attr::Mixed).or(node.flag(Attr::Mixed)) == Some(true);
        let own = self.own_particle(step);
        let Some(inherited) = self.grammar.complex(base).map(|base| base.content.clone()) else {
            let message = format!(
                "{} is a simple type, which has no complex content",
                self.describe(base)
            );
            let help = "extend it in `xs:simpleContent`";
            self.report.error(step.at(Attr::Base), message, help);
            return None;
        };

        let (particle, mixed) = match (inherited, own) {
            (inherited, None) if step.tag() == Tag::Extension && !mixed => return Some(inherited),
            (Content::Simple(_), _) if step.tag() == Tag::Extension => {
                let message = format!(
                    "{} has simple content, which cannot gain children",
                    self.describe(base)
                );
                let help = "use `xs:simpleContent`, and add only attributes";
                self.report.error(step.at(Attr::Base), message, help);
                return None;
            }
            (
                Content::Elements {
                    particle,
                    mixed: was_mixed,
                },
                own,
            ) if step.tag() == Tag::Extension => {
                if mixed != was_mixed {
                    let message = format!("{node} and its base must both be mixed, or neither");
                    let help = "give both the same `mixed`; until then, text is allowed";
                    self.report.flaw(step, message, help);
                }
                (self.append(particle, own, step), mixed || was_mixed)
            }
            (_, Some(own)) => (own, mixed),
            (_, None) if mixed => (self.unwritten_group(Compositor::Sequence, Vec::new()), true),
            (_, None) => return Some(Content::Empty),
        };
        self.may_expand(&particle, node)
            .then_some(Content::Elements { particle, mixed })
    }

    /// The content model that a step writes; `None` if XSD counts it as empty.
    fn own_particle(&mut self, step: Node<'a>) -> Option<Particle> {
        let is_model = |child: &Node<'_>| child.tag().is_compositor() || child.tag() == Tag::Group;
        let node = step.children().find(is_model)?;
        let particle = self.particle(node)?;
        if self.is_all(&particle) && particle.max > 1 {
            self.refuse_nested_all(node);
        }
        let is_empty = node.content().next().is_none()
            && match node.tag() {
                Tag::Group => false,
                Tag::Choice => particle.min == 0,
                _ => true,
            };
        (!is_empty).then_some(particle)
    }

    /// The base's particle, then the extension's. A chain of extensions makes one flat sequence.
    fn append(&mut self, base: Particle, own: Option<Particle>, step: Node<'a>) -> Particle {
        let Some(own) = own else {
            return base;
        };
        let mut members = match base.term {
            Term::Group(group) if self.groups[group.index()].node.is_none() => {
                self.grammar[group].particles.clone()
            }
            _ => vec![base],
        };
        if members.is_empty() {
            return own;
        }
        members.push(own);
        if members.iter().any(|member| self.is_all(member)) {
            self.refuse_nested_all(step);
        }
        let members = members.into_iter().map(|member| (member, None)).collect();
        self.unwritten_group(Compositor::Sequence, members)
    }
}
