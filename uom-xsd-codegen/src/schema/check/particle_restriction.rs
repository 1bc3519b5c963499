//! Particle Valid (Restriction): section 3.9.6 of XSD 1.0, part 1.
//!
//! It recurses along groups, whose depth the model has bounded.

use uom_xsd_xml::grammar::{Compositor, ConstraintId, ElementId, Particle, Term, Wildcard};

use super::restriction::{Fault, keeps_fixed_value, restricts};
use crate::schema::load::Node;
use crate::schema::model::{Model, is_subset};

/// Why one content model does not restrict another, if it does not.
pub(super) fn fault<'a>(
    model: &Model<'a>,
    own: &Particle,
    base: &Particle,
    step: Node<'a>,
) -> Option<Fault<'a>> {
    if !model.may_expand(own, step) || !model.may_expand(base, step) {
        return None;
    }
    let comparison = Comparison { model, step };
    let (own, base) = (comparison.reduce(own), comparison.reduce(base));
    let mismatch = match (&own, &base) {
        (Some(own), Some(base)) => comparison.restricts(own, base).err()?,
        (Some(own), None) => Mismatch::of(own, "is not in the base"),
        (None, Some(base)) if base.total.min > 0 => Mismatch::of(base, "is required in the base"),
        (None, _) => return None,
    };
    let subject = match mismatch.part.kind {
        Kind::Element(id) | Kind::Head(id) => format!(
            "the element `{}`",
            model.grammar.local(model.grammar[id].name)
        ),
        Kind::Any(_) => "a wildcard".to_owned(),
        Kind::Group(Compositor::Sequence) => "a sequence".to_owned(),
        Kind::Group(Compositor::Choice) => "a choice".to_owned(),
        Kind::Group(Compositor::All) => "an `xs:all` group".to_owned(),
    };
    let at = mismatch
        .part
        .node
        .filter(|node| node.enclosing_global() == step.enclosing_global());
    Some((at.unwrap_or(step), format!("{subject} {}", mismatch.reason)))
}

/// A particle without its pointless groups.
struct Part<'m, 'a> {
    range: Range,
    /// The effective total range: how many children it matches.
    total: Range,
    kind: Kind<'m>,
    members: Vec<Self>,
    node: Option<Node<'a>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind<'m> {
    Element(ElementId),
    /// The head of a substitution group, which counts as a choice of its members.
    Head(ElementId),
    Any(&'m Wildcard),
    Group(Compositor),
}

impl Kind<'_> {
    fn compositor(self) -> Option<Compositor> {
        match self {
            Self::Head(_) => Some(Compositor::Choice),
            Self::Group(compositor) => Some(compositor),
            _ => None,
        }
    }
}

/// Occurrences; `u64::MAX` is unbounded.
#[derive(Clone, Copy, PartialEq)]
struct Range {
    min: u64,
    max: u64,
}

impl Range {
    const ONCE: Self = Self { min: 1, max: 1 };

    fn is_within(self, base: Self) -> bool {
        self.min >= base.min && self.max <= base.max
    }

    fn times(self, other: Self) -> Self {
        Self {
            min: self.min.saturating_mul(other.min),
            max: self.max.saturating_mul(other.max),
        }
    }
}

/// The part that does not fit, and why.
struct Mismatch<'p, 'm, 'a> {
    part: &'p Part<'m, 'a>,
    reason: &'static str,
}

impl<'p, 'm, 'a> Mismatch<'p, 'm, 'a> {
    fn of(part: &'p Part<'m, 'a>, reason: &'static str) -> Self {
        Self { part, reason }
    }
}

type Verdict<'p, 'm, 'a> = Result<(), Mismatch<'p, 'm, 'a>>;

const NO_COUNTERPART: &str = "matches nothing at its place in the base";

fn require<'p, 'm, 'a>(
    holds: bool,
    part: &'p Part<'m, 'a>,
    reason: &'static str,
) -> Verdict<'p, 'm, 'a> {
    match holds {
        true => Ok(()),
        false => Err(Mismatch::of(part, reason)),
    }
}

fn require_range<'p, 'm, 'a>(
    range: Range,
    part: &'p Part<'m, 'a>,
    base: &Part<'_, '_>,
) -> Verdict<'p, 'm, 'a> {
    require(
        range.min >= base.range.min,
        part,
        "may occur less often than the base requires",
    )?;
    require(
        range.is_within(base.range),
        part,
        "may occur more often than the base allows",
    )
}

struct Comparison<'m, 'a> {
    model: &'m Model<'a>,
    step: Node<'a>,
}

impl<'m, 'a> Comparison<'m, 'a> {
    /// `None` if nothing is left.
    fn reduce(&self, particle: &'m Particle) -> Option<Part<'m, 'a>> {
        let mut parts = Vec::new();
        self.reduce_into(particle, None, None, &mut parts);
        parts.pop()
    }

    fn reduce_into(
        &self,
        particle: &'m Particle,
        node: Option<Node<'a>>,
        parent: Option<Compositor>,
        parts: &mut Vec<Part<'m, 'a>>,
    ) {
        let range = Range {
            min: particle.min.into(),
            max: match particle.max {
                Particle::UNBOUNDED => u64::MAX,
                max => max.into(),
            },
        };
        let mut members = Vec::new();
        let (kind, node) = match &particle.term {
            Term::Any(wildcard) => (Kind::Any(wildcard), node),
            Term::Element(id) => (self.element(*id, node, &mut members), node),
            Term::Group(id) => {
                let (group, facts) = (&self.model.grammar[*id], &self.model.groups[id.index()]);
                for (member, &node) in group.particles.iter().zip(&facts.particles) {
                    self.reduce_into(member, node, Some(group.compositor), &mut members);
                }
                (Kind::Group(group.compositor), node.or(facts.node))
            }
        };
        let Some(compositor) = kind.compositor() else {
            return parts.push(Part {
                range,
                total: range,
                kind,
                members,
                node,
            });
        };
        if members.is_empty() && (compositor != Compositor::Choice || range.min == 0) {
            return;
        }
        if range == Range::ONCE && parent == Some(compositor) {
            return parts.append(&mut members);
        }
        if range == Range::ONCE
            && let [only] = &mut members[..]
        {
            let is_pointless =
                only.range == Range::ONCE && parent.is_some() && only.kind.compositor() == parent;
            return match is_pointless {
                true => parts.append(&mut only.members),
                false => parts.append(&mut members),
            };
        }
        let combine = |a: Range, b: Range| match compositor {
            Compositor::Choice => Range {
                min: a.min.min(b.min),
                max: a.max.max(b.max),
            },
            _ => Range {
                min: a.min.saturating_add(b.min),
                max: a.max.saturating_add(b.max),
            },
        };
        let once = members.iter().map(|member| member.total).reduce(combine);
        let total = once.unwrap_or(Range { min: 0, max: 0 }).times(range);
        parts.push(Part {
            range,
            total,
            kind,
            members,
            node,
        });
    }

    /// Lists the members of the element's substitution group, if it has one.
    fn element(
        &self,
        id: ElementId,
        node: Option<Node<'a>>,
        members: &mut Vec<Part<'m, 'a>>,
    ) -> Kind<'m> {
        let mut group = self.model.elements[id.index()].group.clone();
        if group.is_empty() || self.model.spend(group.len(), self.step).is_none() {
            return Kind::Element(id);
        }
        group.insert(group.partition_point(|&member| member < id), id);
        members.extend(group.into_iter().map(|member| Part {
            range: Range::ONCE,
            total: Range::ONCE,
            kind: Kind::Element(member),
            members: Vec::new(),
            node,
        }));
        Kind::Head(id)
    }

    fn restricts<'p>(&self, own: &'p Part<'m, 'a>, base: &'p Part<'m, 'a>) -> Verdict<'p, 'm, 'a> {
        use Compositor::{All, Choice, Sequence};
        if self.model.spend(1, self.step).is_none() {
            return Ok(());
        }
        match (own.kind, base.kind) {
            (_, Kind::Any(wildcard)) => {
                self.fits_wildcard(own, wildcard)?;
                return require_range(own.total, own, base);
            }
            (Kind::Element(a), Kind::Element(b)) => return self.restricts_element(own, a, base, b),
            (Kind::Head(a), Kind::Head(b)) if a == b => return require_range(own.range, own, base),
            (Kind::Element(_), _) => {
                // As if it stood alone in a group of the base's kind.
                self.map_in_order(std::slice::from_ref(own), base)?;
                return require_range(Range::ONCE, own, base);
            }
            _ => {}
        }
        let mut range = own.range;
        match own.kind.compositor().zip(base.kind.compositor()) {
            Some((Sequence, Sequence) | (All, All) | (Choice, Choice)) => {
                self.map_in_order(&own.members, base)?
            }
            Some((Sequence, All)) => self.map_unordered(own, base)?,
            Some((Sequence, Choice)) => {
                for member in &own.members {
                    self.find(member, base.members.iter().enumerate())?;
                }
                let count = own.members.len() as u64;
                range = range.times(Range {
                    min: count,
                    max: count,
                });
            }
            _ => return Err(Mismatch::of(own, NO_COUNTERPART)),
        }
        require_range(range, own, base)
    }

    fn restricts_element<'p>(
        &self,
        part: &'p Part<'m, 'a>,
        own: ElementId,
        base_part: &Part<'_, '_>,
        base: ElementId,
    ) -> Verdict<'p, 'm, 'a> {
        let model = self.model;
        let (new, old) = (&model.grammar[own], &model.grammar[base]);
        require(new.name == old.name, part, NO_COUNTERPART)?;
        require_range(part.range, part, base_part)?;
        if own == base {
            return Ok(());
        }
        let blocks = |id: ElementId| model.elements[id.index()].blocks;
        let name = |id: ConstraintId| model.grammar[id].name;
        let is_inherited =
            |&own: &ConstraintId| old.constraints.iter().any(|&base| name(base) == name(own));
        require(
            old.nillable || !new.nillable,
            part,
            "is not nillable in the base",
        )?;
        require(
            keeps_fixed_value(model, &new.value, &old.value, old.ty),
            part,
            "does not keep the base's fixed value",
        )?;
        require(
            new.constraints.iter().all(is_inherited),
            part,
            "adds an identity constraint",
        )?;
        require(
            blocks(own).blocks_as_much_as(blocks(base)),
            part,
            "blocks less than in the base",
        )?;
        require(
            restricts(model, new.ty, old.ty, self.step),
            part,
            "has a type that does not restrict its type in the base",
        )
    }

    fn fits_wildcard<'p>(&self, own: &'p Part<'m, 'a>, base: &Wildcard) -> Verdict<'p, 'm, 'a> {
        if self.model.spend_on_wildcards(1, self.step).is_none() {
            return Ok(());
        }
        let grammar = &self.model.grammar;
        match own.kind {
            Kind::Element(id) => {
                let namespace = grammar[grammar[id].name].namespace;
                require(base.allows(Some(namespace)), own, NO_COUNTERPART)
            }
            Kind::Any(wildcard) => {
                require(
                    is_subset(wildcard, base),
                    own,
                    "allows more namespaces than in the base",
                )?;
                require(
                    wildcard.process >= base.process,
                    own,
                    "has a weaker `processContents` than in the base",
                )
            }
            _ => own
                .members
                .iter()
                .try_for_each(|member| self.fits_wildcard(member, base)),
        }
    }

    /// The position of the first candidate that a part restricts.
    fn find<'p>(
        &self,
        own: &'p Part<'m, 'a>,
        candidates: impl Iterator<Item = (usize, &'p Part<'m, 'a>)>,
    ) -> Result<usize, Mismatch<'p, 'm, 'a>> {
        let mut best = Mismatch::of(own, NO_COUNTERPART);
        for (position, candidate) in candidates {
            match self.restricts(own, candidate) {
                Ok(()) => return Ok(position),
                Err(mismatch) if best.reason == NO_COUNTERPART && mismatch.is_telling(own) => {
                    best = mismatch
                }
                Err(_) => {}
            }
        }
        Err(best)
    }

    /// Maps each part to a later member of the base. Only a choice can leave out what is required.
    fn map_in_order<'p>(
        &self,
        parts: &'p [Part<'m, 'a>],
        base: &'p Part<'m, 'a>,
    ) -> Verdict<'p, 'm, 'a> {
        let is_choice = base.kind.compositor() == Some(Compositor::Choice);
        let is_required = |member: &Part<'_, '_>| !is_choice && member.total.min > 0;
        let mut rest = &base.members[..];
        for part in parts {
            let mut is_barred = false;
            let reachable = rest
                .iter()
                .take_while(|member| !std::mem::replace(&mut is_barred, is_required(member)));
            rest = &rest[self.find(part, reachable.enumerate())? + 1..];
        }
        rest.iter()
            .try_for_each(|member| require(!is_required(member), member, "is required in the base"))
    }

    fn map_unordered<'p>(
        &self,
        own: &'p Part<'m, 'a>,
        base: &'p Part<'m, 'a>,
    ) -> Verdict<'p, 'm, 'a> {
        let mut rest: Vec<_> = base.members.iter().collect();
        for part in &own.members {
            rest.remove(self.find(part, rest.iter().copied().enumerate())?);
        }
        rest.into_iter().try_for_each(|member| {
            require(member.total.min == 0, member, "is required in the base")
        })
    }
}

impl<'m, 'a> Mismatch<'_, 'm, 'a> {
    /// Whether it says more than that this part has no counterpart.
    fn is_telling(&self, part: &Part<'m, 'a>) -> bool {
        self.reason != NO_COUNTERPART || !std::ptr::eq(self.part, part)
    }
}
