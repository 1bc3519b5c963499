//! Turns content models into fields and variants.
//!
//! A sequence that occurs at most once is flattened into its parent, and only a choice or a
//! repeated sequence becomes an item. What the types then allow beyond the schema, the writer refuses.

use uom_xsd_xml::bind::{Occurs, Source};
use uom_xsd_xml::grammar::*;

use super::ident::shared_start;
use super::items::Planner;
use super::{Field, Key, Role, Ty};

/// The fields gathered so far, and the next leaf.
#[derive(Default)]
struct Layout {
    fields: Vec<Field>,
    leaf: u32,
    context: Option<TypeId>,
}

/// What the groups around a particle make of it.
#[derive(Clone, Copy, Default)]
struct Around {
    optional: bool,
    repeated: bool,
}

impl Around {
    fn and(self, particle: &Particle) -> Self {
        Self {
            optional: self.optional || particle.min == 0,
            repeated: self.repeated || particle.max > 1,
        }
    }

    fn occurs(self) -> Occurs {
        match self {
            Self { repeated: true, .. } => Occurs::Many,
            Self { optional: true, .. } => Occurs::Optional,
            _ => Occurs::One,
        }
    }
}

impl Layout {
    fn new(context: Option<TypeId>) -> Self {
        Self {
            context,
            ..Self::default()
        }
    }

    fn push(&mut self, label: &str, source: Source, ty: Ty, around: Around, leaves: u32) {
        let field = Field::part(label, source, ty, around.occurs());
        let span = (self.leaf..self.leaf + leaves).collect();
        self.fields.push(Field {
            required: !around.optional,
            leaves: span,
            ..field
        });
        self.leaf += leaves;
    }
}

impl<'a> Planner<'a> {
    /// The fields for a type's content model.
    pub(super) fn children(&mut self, particle: &Particle, context: Option<TypeId>) -> Vec<Field> {
        let mut layout = Layout::new(context);
        self.flatten(particle, Around::default(), &mut layout);
        layout.fields
    }

    /// The fields for one occurrence of a sequence.
    pub(super) fn sequence(
        &mut self,
        group: GroupId,
        context: Option<TypeId>,
    ) -> (Vec<Field>, u32) {
        let mut layout = Layout::new(context);
        for member in &self.grammar[group].particles {
            self.flatten(member, Around::default(), &mut layout);
        }
        (layout.fields, layout.leaf)
    }

    /// The variants of a choice. In a repeated one, each holds a single occurrence.
    pub(super) fn choice(
        &mut self,
        group: GroupId,
        context: Option<TypeId>,
        repeated: bool,
    ) -> (Vec<Field>, u32) {
        let mut layout = Layout::new(context);
        for branch in &self.grammar[group].particles {
            self.branch(branch, false, repeated, &mut layout);
        }
        (layout.fields, layout.leaf)
    }

    /// The variants of mixed content: text, and each distinct child.
    pub(super) fn mixed(&mut self, ty: TypeId) -> (Vec<Field>, u32) {
        let mut layout = Layout::new(self.context(ty));
        for leaf in self.grammar.leaves(ty) {
            self.leaf(&leaf.term, Around::default(), &mut layout);
        }
        let mut variants = vec![Field::part("text", Source::Text, Ty::STRING, Occurs::One)];
        let name = |field: &Field| match field.role {
            Role::Part(Source::Element(element)) => Some(self.grammar[element].name),
            _ => None,
        };
        for field in layout.fields {
            match variants[1..]
                .iter_mut()
                .find(|twin| twin.ty == field.ty && name(twin) == name(&field))
            {
                Some(twin) => twin.leaves.extend(field.leaves),
                None => variants.push(field),
            }
        }
        (variants, layout.leaf)
    }

    fn flatten(&mut self, particle: &Particle, around: Around, layout: &mut Layout) {
        let mut around = around.and(particle);
        let Term::Group(id) = particle.term else {
            return self.leaf(&particle.term, around, layout);
        };
        let group = &self.grammar[id];
        let is_choice = group.compositor == Compositor::Choice;
        if self.live_members(id) > 1 && (is_choice || around.repeated) {
            around.optional |= self.is_emptiable(particle);
            return self.nest(id, around, layout);
        }
        around.optional |= is_choice && self.is_emptiable(particle);
        for member in &group.particles {
            self.flatten(member, around, layout);
        }
    }

    /// `repeats`: this branch repeats within one occurrence of the choice. `in_repeated`: the choice does.
    fn branch(
        &mut self,
        particle: &Particle,
        repeats: bool,
        in_repeated: bool,
        layout: &mut Layout,
    ) {
        let repeated = !in_repeated && (repeats || particle.max > 1);
        let around = Around {
            optional: false,
            repeated,
        };
        let Term::Group(id) = particle.term else {
            return self.leaf(&particle.term, around, layout);
        };
        let group = &self.grammar[id];
        if self.live_members(id) > 1 && (group.compositor != Compositor::Choice || repeated) {
            return self.nest(id, around, layout);
        }
        for member in &group.particles {
            self.branch(member, repeated, in_repeated, layout);
        }
    }

    fn leaf(&mut self, term: &Term, around: Around, layout: &mut Layout) {
        let Term::Element(declared) = *term else {
            return layout.push("any", Source::Wildcard, Ty::AnyElement, around, 1);
        };
        match self.child_type(declared, layout.context) {
            Some((element, ty)) => {
                let label = self.grammar.local(self.grammar[element].name);
                layout.push(label, Source::Element(element), ty, around, 1);
            }
            None => layout.leaf += 1,
        }
    }

    /// Adds one field whose type is the group's own item.
    fn nest(&mut self, group: GroupId, around: Around, layout: &mut Layout) {
        let context = layout.context;
        let (key, anonymous) = match self.grammar[group].compositor {
            Compositor::Choice => {
                let repeated = around.repeated && self.has_repeated_branch(group);
                (
                    Key::Choice {
                        group,
                        context,
                        repeated,
                    },
                    "choice",
                )
            }
            _ => (Key::Group { group, context }, "group"),
        };
        let label = self.schema.groups[group.index()]
            .name
            .map_or(anonymous, |name| self.grammar.local(name));
        let topic = topic(self.grammar, group).filter(|_| label == "choice");
        let label = topic.as_deref().unwrap_or(label);
        let (ty, leaves) = (self.item(key), self.leaf_count(group));
        layout.push(label, Source::Group(layout.leaf), ty, around, leaves);
    }

    /// How many members of a group can match an element.
    fn live_members(&self, group: GroupId) -> usize {
        self.grammar[group]
            .particles
            .iter()
            .filter(|member| self.is_live(member))
            .count()
    }

    fn is_live(&self, particle: &Particle) -> bool {
        match particle.term {
            Term::Element(element) => !self.facts.members(element).is_empty(),
            Term::Any(_) => true,
            Term::Group(group) => self.grammar[group]
                .particles
                .iter()
                .any(|member| self.is_live(member)),
        }
    }

    fn is_emptiable(&self, particle: &Particle) -> bool {
        let Term::Group(group) = particle.term else {
            return particle.min == 0;
        };
        let mut members = self.grammar[group].particles.iter();
        particle.min == 0
            || match self.grammar[group].compositor {
                Compositor::Choice => members.any(|member| self.is_emptiable(member)),
                _ => members.all(|member| self.is_emptiable(member)),
            }
    }

    fn has_repeated_branch(&self, group: GroupId) -> bool {
        self.grammar[group].particles.iter().any(|branch| {
            let is_spliced = |inner: GroupId| {
                self.grammar[inner].compositor == Compositor::Choice || self.live_members(inner) < 2
            };
            branch.max > 1 || matches!(branch.term, Term::Group(inner) if is_spliced(inner) && self.has_repeated_branch(inner))
        })
    }

    fn leaf_count(&self, group: GroupId) -> u32 {
        let count = |member: &Particle| match member.term {
            Term::Group(inner) => self.leaf_count(inner),
            _ => 1,
        };
        self.grammar[group].particles.iter().map(count).sum()
    }
}

/// The words that the names of all a choice's branches start with: `begin`, for `beginPosition` and
/// `begin`.
pub(super) fn topic(grammar: &Grammar, choice: GroupId) -> Option<String> {
    let names = grammar[choice]
        .particles
        .iter()
        .map(|branch| match branch.term {
            Term::Element(element) => Some(grammar.local(grammar[element].name)),
            _ => None,
        });
    shared_start(&names.collect::<Option<Vec<_>>>()?)
}
