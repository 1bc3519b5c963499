//! The checks of `#[derive(Element)]`, which run as constant evaluation.
//!
//! A macro sees only how a type is spelled, and only one struct. So the derive emits a `const fn`
//! that hands a type's description to a [`Walk`] and calls the same function of each field's type.
//! The walk gathers faults. Each is then raised by a constant that has the span of its field.

mod member;
mod message;
mod names;
mod own;
mod value;

use member::Taken;
use message::Message;

use super::description::{Description, Kind};
use super::outline::View;

/// The most fields or variants of one type.
pub const MAX_MEMBERS: usize = 1024;

/// The most mistakes in nested types that one derive reports at once.
pub const MAX_NESTED_FAULTS: usize = 4;

const MAX_FAULTS: usize = 32;

/// The most pairs of a type and a site that are checked.
const MAX_VISITS: usize = 2048;

/// An element or attribute of the schema, at which a type is checked.
#[derive(Clone, Copy)]
pub struct Site {
    name: &'static [u8],
    subject: View,
}

/// A mistake in one field or variant.
#[derive(Clone, Copy)]
pub struct Fault {
    owner: u64,
    member: usize,
    message: Message,
}

/// The mistakes that one derive has found.
pub struct Faults {
    root: u64,
    list: [Option<Fault>; MAX_FAULTS],
}

/// Picks the fault that a walk raises. It is a type so that constants in generic code can ask it.
pub trait Verdict {
    /// The fault, if there is one.
    const FAULT: Option<&'static Fault>;
}

/// Raises nothing.
impl Verdict for () {
    const FAULT: Option<&'static Fault> = None;
}

/// A walk over a struct and all the derived types in it, beside a schema.
pub struct Walk {
    schema: u64,
    visited: [(u64, usize); MAX_VISITS],
    visits: usize,
    faults: Faults,
}

/// What a walk finds in a type that has no fields.
pub struct NoMembers;

impl NoMembers {
    /// Does nothing.
    pub const fn walk<V: Verdict>(self, _: &mut Walk, _: Option<Site>) {}
}

impl Site {
    /// The root of an outline.
    pub const fn root(name: &'static str, outline: &'static [u8]) -> Option<Self> {
        Some(Self {
            name: name.as_bytes(),
            subject: View::root(outline),
        })
    }
}

impl Walk {
    /// A walk from this struct, beside the schema that it names.
    pub const fn new(root: &Description) -> Self {
        Self {
            schema: match root.checked_against {
                Some((schema, _)) => schema,
                None => 0,
            },
            visited: [(0, 0); MAX_VISITS],
            visits: 0,
            faults: Faults::none(root),
        }
    }

    /// Checks the members of a type, and gives the site of each one's own type. Gives none if the
    /// type has been here before.
    pub const fn visit<const N: usize>(
        &mut self,
        ty: &Description,
        site: Option<Site>,
    ) -> Option<[Option<Site>; N]> {
        let Some(site) = site else { return None };
        let is_root = ty.id == self.faults.root;
        let checks_itself = matches!(ty.checked_against, Some((schema, at)) if schema == self.schema && at == site.subject.ty());
        if (checks_itself && !is_root) || !self.is_first_visit(ty.id, site.subject.identity()) {
            return None;
        }
        let (mut sites, mut taken) = ([None; N], Taken::NONE);
        let mut index = 0;
        while let Kind::Enumeration { words, .. } = ty.kind
            && index < words.len()
        {
            if let Err(message) = names::find_word(&words[index], site.subject) {
                self.faults.add(ty.id, index, message);
            }
            index += 1;
        }
        while index < N {
            let member = &ty.members[index];
            // A nested type reports its own mistakes. For the root, the schema often says more.
            let is_faulty = own::own_fault(member, ty.kind).is_some()
                || own::mixed_fault(member, ty.members).is_some();
            if !member.is_excused()
                && own::misshapen(member, ty.kind).is_none()
                && (is_root || !is_faulty)
            {
                match member::check(member, ty.kind, site, &mut taken) {
                    Ok(inner) => sites[index] = Some(inner),
                    Err(message) => self.faults.add(ty.id, index, message),
                }
            }
            index += 1;
        }
        Some(sites)
    }

    /// What it has found, and the mistakes of the root that need no schema.
    pub const fn finish(mut self, root: &Description) -> Faults {
        self.faults.add_own(root);
        self.faults
    }

    const fn is_first_visit(&mut self, ty: u64, site: usize) -> bool {
        let mut index = 0;
        while index < self.visits {
            if self.visited[index].0 == ty && self.visited[index].1 == site {
                return false;
            }
            index += 1;
        }
        if index == MAX_VISITS {
            return false;
        }
        self.visited[index] = (ty, site);
        self.visits += 1;
        true
    }
}

impl Faults {
    const fn none(root: &Description) -> Self {
        Self {
            root: root.id,
            list: [None; MAX_FAULTS],
        }
    }

    /// The mistakes of a type that names no schema.
    pub const fn without_schema(root: &Description) -> Self {
        let mut faults = Self::none(root);
        faults.add_own(root);
        let mut index = 0;
        while index < root.members.len() {
            if let Some(message) = own::mixed_fault(&root.members[index], root.members) {
                faults.add(root.id, index, message);
            }
            index += 1;
        }
        faults
    }

    /// The mistake in one of the root's members.
    pub const fn of_member(&self, member: usize) -> Option<&Fault> {
        let mut index = 0;
        while index < MAX_FAULTS
            && let Some(fault) = &self.list[index]
        {
            if fault.owner == self.root && fault.member == member {
                return Some(fault);
            }
            index += 1;
        }
        None
    }

    /// One of the mistakes in nested types.
    pub const fn nested(&self, mut skipped: usize) -> Option<&Fault> {
        let mut index = 0;
        while index < MAX_FAULTS
            && let Some(fault) = &self.list[index]
        {
            match skipped {
                _ if fault.owner == self.root => {}
                0 => return Some(fault),
                _ => skipped -= 1,
            }
            index += 1;
        }
        None
    }

    const fn add_own(&mut self, root: &Description) {
        let mut index = 0;
        while index < root.members.len() {
            if let Some(message) = own::own_fault(&root.members[index], root.kind) {
                self.add(root.id, index, message);
            }
            index += 1;
        }
    }

    /// Only the first mistake in a member is kept.
    const fn add(&mut self, owner: u64, member: usize, message: Message) {
        let mut index = 0;
        while index < MAX_FAULTS {
            match &self.list[index] {
                Some(fault) if fault.owner == owner && fault.member == member => return,
                Some(_) => index += 1,
                None => {
                    return self.list[index] = Some(Fault {
                        owner,
                        member,
                        message,
                    });
                }
            }
        }
    }
}

/// Stops the build if the fault is in this member.
#[track_caller]
pub const fn raise(fault: Option<&Fault>, owner: u64, member: usize) {
    if let Some(fault) = fault
        && fault.owner == owner
        && fault.member == member
    {
        panic!("{}", fault.message.as_str());
    }
}
