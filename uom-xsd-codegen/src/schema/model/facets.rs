//! Adds the facets of one `xs:restriction` to those of its base.
//!
//! A facet that would widen its base is reported and left out, since a value must satisfy both.

use std::cmp::Ordering;

use uom_xsd_xml::error::quoted;
use uom_xsd_xml::grammar::{Bound, Builtin, Literal, SimpleType, TypeId, Variety, Whitespace};
use uom_xsd_xml::value::{check_pattern, compare, normalise};

use super::resolve::{Space, expand};
use super::{Model, count};
use crate::schema::load::{Attr, Node, Tag};

/// What the grammar's facets no longer tell.
#[derive(Clone, Default)]
pub(super) struct FacetFacts {
    /// The facets that a derived type cannot change.
    fixed: Vec<Tag>,
    length: Option<u64>,
    min_length: Option<u64>,
    max_length: Option<u64>,
}

impl FacetFacts {
    pub fn of_builtin(simple: &SimpleType) -> Self {
        Self {
            min_length: simple.facets.min_length,
            ..Self::default()
        }
    }
}

impl<'a> Model<'a> {
    /// The base, narrowed by the facets of a step. `None` if the budget runs out.
    pub(super) fn apply_facets(
        &self,
        base: TypeId,
        step: Node<'a>,
    ) -> Option<(SimpleType, FacetFacts)> {
        let inherited = self.grammar.simple(base)?;
        let mut narrowing = Narrowing {
            model: self,
            base,
            inherited,
            simple: inherited.clone(),
            facts: self.types[base.index()].facets.clone(),
            single: Vec::new(),
            patterns: Vec::new(),
            values: Vec::new(),
        };
        for facet in step.children().filter(|child| child.tag().is_facet()) {
            self.spend(self.types[base.index()].extent.size, step)?;
            narrowing.add(facet);
        }
        narrowing.check_together(step);

        let mut simple = narrowing.simple;
        if !narrowing.patterns.is_empty() {
            simple.facets.patterns.push(narrowing.patterns);
        }
        if !narrowing.values.is_empty() {
            simple.facets.enumeration = narrowing.values;
        }
        Some((simple, narrowing.facts))
    }
}

struct Narrowing<'m, 'a> {
    model: &'m Model<'a>,
    base: TypeId,
    inherited: &'m SimpleType,
    simple: SimpleType,
    facts: FacetFacts,
    /// The step's facets of the kinds that stand only once.
    single: Vec<Node<'a>>,
    patterns: Vec<String>,
    values: Vec<Literal>,
}

/// Whether a kind of facet means anything for a variety of type.
fn applies(facet: Tag, variety: &Variety) -> bool {
    use Builtin::{
        AnySimpleType, AnyUri, Base64Binary, Boolean, Decimal, HexBinary, Notation, QName, String,
    };
    let primitive = match variety {
        Variety::Union(_) => return matches!(facet, Tag::Pattern | Tag::Enumeration),
        Variety::List(_) => String,
        Variety::Atomic(builtin) => builtin.primitive(),
    };
    let has_length = matches!(
        primitive,
        AnySimpleType | String | HexBinary | Base64Binary | AnyUri | QName | Notation
    );
    match facet {
        Tag::Pattern | Tag::WhiteSpace => true,
        Tag::Enumeration => primitive != Boolean,
        Tag::Length | Tag::MinLength | Tag::MaxLength => has_length,
        Tag::TotalDigits | Tag::FractionDigits => primitive == Decimal,
        _ => !has_length && primitive != Boolean,
    }
}

impl<'a> Narrowing<'_, 'a> {
    fn add(&mut self, facet: Node<'a>) {
        let (tag, value) = (facet.tag(), facet.get(Attr::Value).unwrap_or(""));
        if !applies(tag, &self.inherited.variety) {
            let message = format!("{tag} does not apply to {}", self.model.describe(self.base));
            let help = "remove it, or restrict another type";
            return self.model.report.error(facet, message, help);
        }
        match tag {
            Tag::Enumeration => return self.add_value(facet, value),
            Tag::Pattern => return self.add_pattern(facet, value),
            _ => {}
        }
        if self.own(tag).is_some() {
            let message = format!("{tag} is given twice");
            return self.model.report.error(facet, message, "keep one");
        }
        self.single.push(facet);

        let value = value.trim_ascii();
        let change = match tag {
            Tag::WhiteSpace => self.set_whitespace(value),
            Tag::Length | Tag::MinLength | Tag::MaxLength => self.set_length(tag, count(value)),
            Tag::TotalDigits | Tag::FractionDigits => self.set_digits(tag, count(value)),
            _ => self.set_bound(facet, value),
        };
        let base = || self.model.describe(self.base);
        if change == Change::Wider {
            let message = format!("{tag} {} allows what {} does not", quoted(value), base());
            let help = "a restriction can only narrow its base, whose own limit still holds";
            self.model.report.flaw(facet.at(Attr::Value), message, help);
        } else if change == Change::Narrower && self.facts.fixed.contains(&tag) {
            let message = format!("{tag} is fixed in {}", base());
            let help = "remove it here, or remove `fixed` there";
            self.model.report.flaw(facet.at(Attr::Value), message, help);
        }
        if facet.flag(Attr::Fixed) == Some(true) && !self.facts.fixed.contains(&tag) {
            self.facts.fixed.push(tag);
        }
    }

    fn own(&self, tag: Tag) -> Option<Node<'a>> {
        self.single.iter().copied().find(|facet| facet.tag() == tag)
    }

    fn builtin(&self) -> Builtin {
        match self.inherited.variety {
            Variety::Atomic(builtin) => builtin,
            _ => Builtin::AnySimpleType,
        }
    }

    fn add_value(&mut self, facet: Node<'a>, text: &str) {
        let model = self.model;
        let literal = model.literal(text, self.base, facet);
        if let Some(objection) = model.objection(&literal, self.base) {
            let base = model.describe(self.base);
            let message = format!("{} is not a value of {base}: {objection}", quoted(text));
            let help = "correct or remove it: no document can use it";
            return model.report.flaw(facet.at(Attr::Value), message, help);
        }
        if self.builtin() == Builtin::Notation {
            let name = expand(facet, text.trim_ascii());
            if name
                .and_then(|(uri, local)| model.find(Space::Notation, uri, local))
                .is_none()
            {
                let message = format!("there is no notation {}", quoted(text));
                let help = "declare it with `xs:notation`";
                model.report.flaw(facet.at(Attr::Value), message, help);
            }
        }
        self.values.push(literal);
    }

    fn add_pattern(&mut self, facet: Node<'a>, pattern: &str) {
        if let Err(error) = check_pattern(pattern) {
            let (report, at) = (self.model.report, facet.at(Attr::Value));
            let message = format!("the pattern {} is not valid: {error}", quoted(pattern));
            let help = "write it in XSD's own dialect of regular expressions";
            match error.is_harmless {
                true => report.flaw(at, message, help),
                false => return report.error(at, message, help),
            }
        }
        self.patterns.push(pattern.to_owned());
    }

    fn set_whitespace(&mut self, value: &str) -> Change {
        let whitespace = match value {
            "preserve" => Whitespace::Preserve,
            "replace" => Whitespace::Replace,
            _ => Whitespace::Collapse,
        };
        self.simple.whitespace = whitespace.max(self.inherited.whitespace);
        Change::from(self.inherited.whitespace.cmp(&whitespace))
    }

    fn set_length(&mut self, tag: Tag, value: u64) -> Change {
        let change = match tag {
            Tag::MinLength => Change::raise(&mut self.facts.min_length, value),
            Tag::MaxLength => Change::lower(&mut self.facts.max_length, value),
            _ if *self.facts.length.get_or_insert(value) == value => Change::Same,
            _ => Change::Wider,
        };
        if tag != Tag::MaxLength {
            Change::raise(&mut self.simple.facets.min_length, value);
        }
        if tag != Tag::MinLength {
            Change::lower(&mut self.simple.facets.max_length, value);
        }
        change
    }

    fn set_digits(&mut self, tag: Tag, value: u64) -> Change {
        match tag {
            Tag::TotalDigits => Change::lower(&mut self.simple.facets.total_digits, value),
            _ if self.builtin().is(Builtin::Integer) => Change::from(value.cmp(&0)),
            _ => Change::lower(&mut self.simple.facets.fraction_digits, value),
        }
    }

    fn set_bound(&mut self, facet: Node<'a>, text: &str) -> Change {
        let (model, builtin, tag) = (self.model, self.builtin(), facet.tag());
        let literal = model.literal(&normalise(Whitespace::Collapse, text), self.base, facet);
        if let Some(objection) = model.objection(&literal, builtin.id()) {
            let message = format!(
                "{tag} {} is not an `xs:{}`: {objection}",
                quoted(text),
                builtin.name()
            );
            model.report.error(
                facet.at(Attr::Value),
                message,
                "write a value of the base type",
            );
            return Change::Same;
        }

        let is_lower = matches!(tag, Tag::MinInclusive | Tag::MinExclusive);
        let inclusive = matches!(tag, Tag::MinInclusive | Tag::MaxInclusive);
        let (slot, inherited) = match is_lower {
            true => (&mut self.simple.facets.lower, &self.inherited.facets.lower),
            false => (&mut self.simple.facets.upper, &self.inherited.facets.upper),
        };
        let change = inherited.as_ref().map_or(Change::Narrower, |old| {
            let order = compare(builtin, &literal.text, &old.text).unwrap_or(Ordering::Equal);
            let order = if is_lower { order.reverse() } else { order };
            Change::from(order.then(inclusive.cmp(&old.inclusive)))
        });
        if change == Change::Narrower
            && let Some(objection) = model.objection(&literal, self.base)
        {
            let base = model.describe(self.base);
            let message = format!(
                "{tag} {} is not a value of {base}: {objection}",
                quoted(text)
            );
            model.report.flaw(
                facet.at(Attr::Value),
                message,
                "write a value of the base type",
            );
        }
        if change != Change::Wider {
            let text = literal.text;
            *slot = Some(Bound { text, inclusive });
        }
        change
    }

    /// The rules that tie two facets together.
    fn check_together(&self, step: Node<'a>) {
        let report = self.model.report;
        if self.values.is_empty()
            && step.child(Tag::Enumeration).is_some()
            && self.builtin() != Builtin::Boolean
        {
            let message = format!("none of the values that {step} lists is a value of its base");
            report.error(
                step,
                message,
                "correct the values, or restrict another type",
            );
        }
        for pair in [
            [Tag::MinInclusive, Tag::MinExclusive],
            [Tag::MaxInclusive, Tag::MaxExclusive],
        ] {
            if let [Some(_), Some(second)] = pair.map(|tag| self.own(tag)) {
                let message = format!("{} and {} cannot stand together", pair[0], pair[1]);
                report.error(second, message, "keep one");
            }
        }

        // Beside `length`, another length is allowed only if an earlier step has set it.
        let earlier = &self.model.types[self.base.index()].facets;
        let changed = [
            (Tag::MinLength, self.facts.min_length != earlier.min_length),
            (Tag::MaxLength, self.facts.max_length != earlier.max_length),
        ];
        for (tag, is_changed) in changed {
            if let Some(facet) = self
                .own(tag)
                .filter(|_| is_changed && self.facts.length.is_some())
            {
                report.flaw(
                    facet,
                    format!("{tag} cannot be added to `xs:length`"),
                    "keep one",
                );
            }
        }

        let Some(&last) = self.single.last() else {
            return;
        };
        let facets = &self.simple.facets;
        let exceeds = |a: Option<u64>, b: Option<u64>| a.zip(b).is_some_and(|(a, b)| a > b);
        let mut contradiction = None;
        if exceeds(facets.min_length, facets.max_length) {
            contradiction = Some("the least length is above the greatest".to_owned());
        } else if exceeds(facets.fraction_digits, facets.total_digits) {
            let message = "`xs:fractionDigits` is above `xs:totalDigits`";
            report.flaw(last, message, "lower the one, or raise the other");
        }
        if let (Some(lower), Some(upper)) = (&facets.lower, &facets.upper) {
            let order = compare(self.builtin(), &lower.text, &upper.text);
            let touches = order == Some(Ordering::Equal) && lower.inclusive != upper.inclusive;
            if touches || order == Some(Ordering::Greater) {
                contradiction = Some(format!(
                    "no value lies between {} and {}",
                    quoted(&lower.text),
                    quoted(&upper.text)
                ));
            }
        }
        if let Some(contradiction) = contradiction {
            let message = format!("the facets of {step} contradict each other: {contradiction}");
            report.error(
                last,
                message,
                "correct one of the limits, here or in the base",
            );
        }
    }
}

/// What a facet does to the values that its base allows.
#[derive(Clone, Copy, PartialEq)]
enum Change {
    Narrower,
    Same,
    Wider,
}

impl Change {
    /// Applies an upper limit.
    fn lower(limit: &mut Option<u64>, value: u64) -> Self {
        let change = limit.map_or(Self::Narrower, |old| value.cmp(&old).into());
        *limit = Some(limit.map_or(value, |old| old.min(value)));
        change
    }

    /// Applies a lower limit.
    fn raise(limit: &mut Option<u64>, value: u64) -> Self {
        let change = limit.map_or(Self::Narrower, |old| old.cmp(&value).into());
        *limit = Some(limit.map_or(value, |old| old.max(value)));
        change
    }
}

/// From how the new range compares with the old one.
impl From<Ordering> for Change {
    fn from(order: Ordering) -> Self {
        match order {
            Ordering::Less => Self::Narrower,
            Ordering::Equal => Self::Same,
            Ordering::Greater => Self::Wider,
        }
    }
}
