//! Checks one field against the element that its struct stands for.
#![expect(clippy::result_large_err, reason = "constant evaluation has no heap")]

use super::message::{Message, message};
use super::names::{find_part, has_child};
use super::value::value_fault;
use super::{MAX_MEMBERS, Site};
use crate::derived::description::{Item, Kind, Member, Name, Place};
use crate::derived::naming::equal;
use crate::derived::outline::{Count, Flag, PartView};

/// The parts that the fields so far have taken. An attribute's name has its top bit set.
pub struct Taken {
    parts: [(u32, &'static str); MAX_MEMBERS],
    length: usize,
}

impl Taken {
    pub const NONE: Self = Self {
        parts: [(0, ""); MAX_MEMBERS],
        length: 0,
    };

    const fn key(part: PartView) -> u32 {
        part.name() | (part.is(Flag::Attribute) as u32) << 31
    }

    /// Notes that a field reads the part, unless another does.
    const fn take(&mut self, part: PartView, field: &'static str) -> Option<Message> {
        let mut index = 0;
        while index < self.length {
            let (key, holder) = self.parts[index];
            if key == Self::key(part) && !equal(holder.as_bytes(), field.as_bytes()) {
                return Some(message!(
                    "`{}` is already read into `{}`: keep one of the two",
                    part.label().local,
                    holder.as_bytes()
                ));
            }
            index += 1;
        }
        if self.length < MAX_MEMBERS {
            self.parts[self.length] = (Self::key(part), field);
            self.length += 1;
        }
        None
    }
}

/// Checks a field, or a variant of a choice. Gives the site that its own type is to be checked at.
pub const fn check(
    member: &Member,
    owner: Kind,
    site: Site,
    taken: &mut Taken,
) -> Result<Site, Message> {
    let what = message!("`{}`", site.name);
    if let Item::Derived(Kind::Choice(variants), ..) = member.ty.item {
        return check_choice(member, variants, site, taken);
    }
    if matches!(member.place, Place::Text) {
        let is_simple = site.subject.is(Flag::Simple) || site.subject.is(Flag::Mixed);
        if !is_simple {
            return Err(message!(
                "{} has no text in the schema: leave out `text`, and name a child element",
                what.as_bytes()
            ));
        }
        return or_site(value_fault(member, what.as_bytes(), site.subject), site);
    }
    let part = match find_part(&member.name, member.place, site.subject, what.as_bytes()) {
        Ok(part) => part,
        Err(fault) => return Err(fault),
    };
    let inner = Site {
        name: part.label().local,
        subject: part.subject(),
    };
    let what = message!("`{}`", inner.name);
    let mut fault = taken.take(part, member.name.rust);
    if fault.is_none() {
        fault = value_fault(member, what.as_bytes(), inner.subject);
    }
    if fault.is_some() {
        return or_site(fault, inner);
    }
    let is_repeated = member.is_repeated(inner.subject.is(Flag::List));
    let fault = match (owner, member.place) {
        (Kind::Choice(_), _) if is_repeated => Some(message!(
            "{} is no list in the schema: put the `Vec` around the enum",
            what.as_bytes()
        )),
        (Kind::Choice(_), _) => None,
        (_, Place::Attribute) if member.ty.is_optional || part.is(Flag::Present) => None,
        (_, Place::Attribute) => Some(message!(
            "{} is optional in the schema: put the field's type in an `Option`",
            what.as_bytes()
        )),
        _ if is_repeated => None,
        _ => count_fault(
            member,
            what.as_bytes(),
            site.subject.count(&[part.name()]),
            part.is(Flag::Nillable),
        ),
    };
    or_site(fault, inner)
}

const fn or_site(fault: Option<Message>, site: Site) -> Result<Site, Message> {
    match fault {
        Some(fault) => Err(fault),
        None => Ok(site),
    }
}

/// A choice stands among its siblings, or else in an element of the field's name.
const fn check_choice(
    member: &Member,
    variants: &[Name],
    site: Site,
    taken: &mut Taken,
) -> Result<Site, Message> {
    let what = message!("the choice `{}`", member.name.rust.as_bytes());
    let is_named = member.name.is_exact;
    let wrapper = match find_part(
        &member.name,
        Place::Child,
        site.subject,
        message!("`{}`", site.name).as_bytes(),
    ) {
        Ok(part) if is_named || !finds_any(variants, site) => Some(part),
        Err(fault) if is_named => return Err(fault),
        _ => None,
    };
    let (mut inner, mut within, mut around) = (site, Taken::NONE, Count::ONE);
    if let Some(part) = wrapper {
        if let Some(fault) = taken.take(part, member.name.rust) {
            return Err(fault);
        }
        inner = Site {
            name: part.label().local,
            subject: part.subject(),
        };
        around = site.subject.count(&[part.name()]);
    }
    let taken = if wrapper.is_some() {
        &mut within
    } else {
        taken
    };
    let mut is_nillable = matches!(wrapper, Some(part) if part.is(Flag::Nillable));
    let (mut names, mut index) = ([0; MAX_MEMBERS], 0);
    while index < variants.len() {
        // A variant's own mistakes are reported on the variant.
        let Ok(part) = find_part(&variants[index], Place::Child, inner.subject, b"") else {
            return Ok(inner);
        };
        if let Some(fault) = taken.take(part, member.name.rust) {
            return Err(fault);
        }
        (names[index], is_nillable) = (part.name(), is_nillable || part.is(Flag::Nillable));
        index += 1;
    }
    if member.ty.vectors > 0 {
        return Ok(inner);
    }
    let count = inner.subject.count(names.split_at(index).0).within(around);
    or_site(
        count_fault(member, what.as_bytes(), count, is_nillable),
        inner,
    )
}

const fn finds_any(mut variants: &[Name], site: Site) -> bool {
    while let [variant, rest @ ..] = variants {
        if has_child(variant, site.subject) {
            return true;
        }
        variants = rest;
    }
    false
}

/// For a field that holds one value at most.
const fn count_fault(
    member: &Member,
    what: &[u8],
    count: Count,
    is_nillable: bool,
) -> Option<Message> {
    Some(match member.ty.is_optional {
        _ if count.most > 1 => message!(
            "{} may be repeated in the schema: put the field's type in a `Vec`",
            what
        ),
        false if count.may_be_absent => message!(
            "{} is optional in the schema: put the field's type in an `Option`",
            what
        ),
        false if is_nillable => message!(
            "{} may be nil in the schema: put the field's type in an `Option`",
            what
        ),
        _ => return None,
    })
}
