//! Unique Particle Attribution, and Element Declarations Consistent.
//!
//! Counts are never unrolled. A repetition competes with what follows it only if the count can
//! be in doubt there, as in Kilpeläinen and Tuhkanen, "One-unambiguity of regular expressions
//! with numeric occurrence indicators" (2007). The walk recurses along groups, whose depth the
//! model has bounded.

use std::collections::BTreeMap;

use uom_xsd_xml::grammar::{
    Compositor, Content, ElementId, GroupId, NameId, Particle, Term, TypeId, Wildcard,
};

use crate::schema::load::Node;
use crate::schema::model::{Model, overlap};

pub(super) fn check(model: &Model<'_>) {
    let mut census = Census {
        seen: vec![(TypeId::ANY, ElementId(0), false); model.grammar.names.len()],
    };
    for (id, node) in model.defined_types() {
        let content = |ty| model.grammar.complex(ty).map(|complex| &complex.content);
        if let Some(own @ Content::Elements { particle, .. }) = content(id)
            && content(model.grammar[id].base) != Some(own)
            && census.take(model, id, node) == Some(true)
        {
            let mut walk = Walk {
                model,
                census: &census,
                definition: node,
                leaves: Vec::new(),
            };
            walk.particle(particle, None, 1.0);
        }
    }
}

/// Finds the names that one content model holds more than once. Most hold none.
struct Census {
    /// For each name: the last type that held it, by which declaration, and whether it is contested.
    seen: Vec<(TypeId, ElementId, bool)>,
}

impl Census {
    /// Whether two particles of the type can match the same child at all.
    fn take(&mut self, model: &Model<'_>, ty: TypeId, definition: Node<'_>) -> Option<bool> {
        let grammar = &model.grammar;
        let leaves = grammar.leaves(ty);
        let wildcards: Vec<&Wildcard> = (leaves.iter())
            .filter_map(|leaf| match &leaf.term {
                Term::Any(wildcard) => Some(wildcard),
                _ => None,
            })
            .collect();
        let mut is_contested = wildcards.len() > 1;
        for leaf in &leaves {
            let Term::Element(head) = leaf.term else {
                continue;
            };
            let substitutes = &grammar[head].substitutes;
            model.spend(substitutes.len(), definition)?;
            model.spend_on_wildcards((substitutes.len() + 1) * wildcards.len(), definition)?;
            for &element in [head].iter().chain(substitutes) {
                let name = grammar[element].name;
                let (holder, other, contested) = &mut self.seen[name.index()];
                if *holder == ty {
                    *contested = true;
                    check_consistent(model, element, *other, definition);
                } else {
                    let namespace = Some(grammar[name].namespace);
                    *contested = wildcards.iter().any(|any| any.allows(namespace));
                    (*holder, *other) = (ty, element);
                }
                is_contested |= *contested;
            }
        }
        Some(is_contested)
    }
}

fn check_consistent(model: &Model<'_>, a: ElementId, b: ElementId, definition: Node<'_>) {
    if model.grammar[a].ty != model.grammar[b].ty {
        let node = model.elements[a.index()].node;
        let at = if node.is_global() { definition } else { node };
        let message = format!("{node} stands twice in one content model, with different types");
        model
            .report
            .flaw(at, message, "give both the same named type, or rename one");
    }
}

/// Leaves of the expanded content model, by their position in it.
#[derive(Clone, Default)]
struct Leaves<'m> {
    /// Contested names only. Two leaves for one name are as good as more.
    names: BTreeMap<NameId, (usize, usize)>,
    wildcards: BTreeMap<usize, &'m Wildcard>,
}

impl Leaves<'_> {
    fn len(&self) -> usize {
        self.names.len() + self.wildcards.len()
    }

    fn absorb(&mut self, mut other: Self) {
        if other.len() > self.len() {
            std::mem::swap(self, &mut other);
        }
        for (name, (low, high)) in other.names {
            let leaves = self.names.entry(name).or_insert((low, high));
            *leaves = (leaves.0.min(low), leaves.1.max(high));
        }
        self.wildcards.extend(other.wildcards);
    }
}

/// What the particles around one need to know of it.
struct Summary<'m> {
    /// The leaves that can match its first child.
    first: Leaves<'m>,
    /// The leaves that can carry it on at a point where it could also end.
    further: Leaves<'m>,
    is_emptiable: bool,
    /// The greatest ratio between two numbers of its occurrences that the same children can make.
    stretch: f64,
}

struct Walk<'m, 'a> {
    model: &'m Model<'a>,
    census: &'m Census,
    definition: Node<'a>,
    /// Where each leaf is written.
    leaves: Vec<Option<Node<'a>>>,
}

impl<'m, 'a> Walk<'m, 'a> {
    /// `outer` is how often the groups around the particle can repeat it with nothing between.
    /// `None` once an ambiguity is reported, or the budget is spent.
    fn particle(
        &mut self,
        particle: &'m Particle,
        node: Option<Node<'a>>,
        outer: f64,
    ) -> Option<Summary<'m>> {
        let (min, max) = (f64::from(particle.min), f64::from(particle.max));
        let run = max * outer;
        let mut summary = match &particle.term {
            Term::Group(group) => self.group(*group, run)?,
            term => self.leaf(term, node),
        };
        if particle.max > 1 {
            self.keep_apart(&summary.further, &summary.first)?;
            let is_in_doubt = summary.stretch > 1.0 && summary.stretch * (run - 1.0) >= run;
            if min < max || summary.is_emptiable || is_in_doubt {
                summary.further.absorb(summary.first.clone());
            }
        }
        summary.is_emptiable |= particle.min == 0;
        summary.stretch *= max / min;
        Some(summary)
    }

    fn leaf(&mut self, term: &'m Term, node: Option<Node<'a>>) -> Summary<'m> {
        let (grammar, position) = (&self.model.grammar, self.leaves.len());
        self.leaves.push(node);
        let mut first = Leaves::default();
        if let Term::Any(wildcard) = term {
            first.wildcards.insert(position, wildcard);
        } else if let Term::Element(head) = term {
            let names = [*head]
                .into_iter()
                .chain(grammar.members(*head))
                .map(|each| grammar[each].name);
            let contested = names.filter(|name| self.census.seen[name.index()].2);
            first
                .names
                .extend(contested.map(|name| (name, (position, position))));
        }
        Summary {
            first,
            further: Leaves::default(),
            is_emptiable: false,
            stretch: 1.0,
        }
    }

    fn group(&mut self, id: GroupId, run: f64) -> Option<Summary<'m>> {
        let (group, facts) = (&self.model.grammar[id], &self.model.groups[id.index()]);
        let mut whole = Summary {
            first: Leaves::default(),
            further: Leaves::default(),
            is_emptiable: group.compositor != Compositor::Choice,
            stretch: 1.0,
        };
        let is_required = |particle: &Particle| {
            group.compositor == Compositor::Sequence && !self.model.is_emptiable(particle)
        };
        let required: Vec<_> = group.particles.iter().map(is_required).collect();
        let required_count = required.iter().filter(|&&each| each).count();
        for (index, particle) in group.particles.iter().enumerate() {
            let stands_alone = required_count == usize::from(required[index]);
            let next = self.particle(
                particle,
                facts.particles[index],
                if stands_alone { run } else { 1.0 },
            )?;
            match group.compositor {
                Compositor::Sequence => self.append(&mut whole, next)?,
                // An `all` group stands alone, so only the clash among its members matters.
                Compositor::Choice | Compositor::All => {
                    self.keep_apart(&whole.first, &next.first)?;
                    whole.first.absorb(next.first);
                    whole.further.absorb(next.further);
                    whole.is_emptiable |= next.is_emptiable;
                    whole.stretch = whole.stretch.max(next.stretch);
                }
            }
        }
        Some(whole)
    }

    fn append(&self, whole: &mut Summary<'m>, next: Summary<'m>) -> Option<()> {
        self.keep_apart(&whole.further, &next.first)?;
        if whole.is_emptiable {
            self.keep_apart(&whole.first, &next.first)?;
            whole.first.absorb(next.first.clone());
        }
        whole.stretch = match (whole.is_emptiable, next.is_emptiable) {
            (true, _) => next.stretch,
            (false, true) => whole.stretch,
            (false, false) => 1.0,
        };
        whole.is_emptiable &= next.is_emptiable;
        if next.is_emptiable {
            whole.further.absorb(next.first);
            whole.further.absorb(next.further);
        } else {
            whole.further = next.further;
        }
        Some(())
    }

    /// Reports two different leaves, one of each set, that can match the same child.
    fn keep_apart(&self, earlier: &Leaves<'m>, later: &Leaves<'m>) -> Option<()> {
        let wildcard_pairs =
            earlier.wildcards.len() * later.len() + later.wildcards.len() * earlier.len();
        self.model.spend(later.len(), self.definition)?;
        self.model
            .spend_on_wildcards(wildcard_pairs, self.definition)?;
        let grammar = &self.model.grammar;
        for (name, own) in &later.names {
            if let Some(other) = earlier
                .names
                .get(name)
                .filter(|other| other.0.min(own.0) != other.1.max(own.1))
            {
                return self.report(own.1.max(other.1), Some(*name));
            }
        }
        for (wild, named) in [(earlier, later), (later, earlier)] {
            for (&position, wildcard) in &wild.wildcards {
                let is_allowed =
                    |(name, _): &(&NameId, _)| wildcard.allows(Some(grammar[**name].namespace));
                if let Some((name, leaves)) = named.names.iter().find(is_allowed) {
                    return self.report(position.max(leaves.1), Some(*name));
                }
                let clashes = |(other, any): &(&usize, &&Wildcard)| {
                    **other != position && overlap(wildcard, any)
                };
                if let Some((&other, _)) = named.wildcards.iter().find(clashes) {
                    return self.report(position.max(other), None);
                }
            }
        }
        Some(())
    }

    fn report(&self, leaf: usize, name: Option<NameId>) -> Option<()> {
        let clash = match name {
            Some(name) => format!(
                "a child `{}` can match two particles",
                self.model.grammar.local(name)
            ),
            None => "a child can match two wildcards".to_owned(),
        };
        // The place alone tells the type, so that its extensions do not repeat the warning.
        self.model.report.flaw(
            self.leaves[leaf].unwrap_or(self.definition),
            format!("the content model is ambiguous: {clash} (Unique Particle Attribution)"),
            "rewrite it so that each child's name decides which particle it matches",
        );
        None
    }
}
