//! Finds a field's name in the schema, or says why it is not there.
#![expect(clippy::result_large_err, reason = "constant evaluation has no heap")]

use super::message::{Message, message};
use crate::derived::description::{Name, Place};
use crate::derived::naming::{Best, Label, distance};
use crate::derived::outline::{Flag, PartView, View};

/// How many names a message lists.
const MAX_LISTED: usize = 8;

/// The attribute or child that a name means.
pub const fn find_part(
    name: &Name,
    place: Place,
    subject: View,
    owner: &[u8],
) -> Result<PartView, Message> {
    let is_attribute = matches!(place, Place::Attribute);
    let (own, wrong) = (
        best_part(name, is_attribute, subject),
        name.local.as_bytes(),
    );
    if let Some(part) = part_named(own.found, is_attribute, subject) {
        let Some(rival) = part_named(own.rival, is_attribute, subject) else {
            return Ok(part);
        };
        return Err(message!(
            "`{}` may mean `{}` or `{}`: choose with `#[xsd(name = \"…\")]`",
            wrong,
            qualified(part.label()).as_bytes(),
            qualified(rival.label()).as_bytes()
        ));
    }
    if best_part(name, !is_attribute, subject).found.is_some() {
        return Err(match is_attribute {
            true => message!(
                "`{}` is a child element of {}, not an attribute: leave out `attribute`",
                wrong,
                owner
            ),
            false => message!(
                "`{}` is an attribute of {}, not a child element: add `#[xsd(attribute)]`",
                wrong,
                owner
            ),
        });
    }
    let mut offers = Offers::new(wrong);
    let mut index = 0;
    while let Some(part) = subject.part(index) {
        if part.is(Flag::Attribute) == is_attribute {
            offers.add(if name.prefix.is_empty() {
                Label::plain(part.label().local)
            } else {
                part.label()
            });
        }
        index += 1;
    }
    let kind: &[u8] = if is_attribute {
        b"attribute"
    } else {
        b"child element"
    };
    let wrong = qualified(Label {
        prefix: name.prefix.as_bytes(),
        ..Label::plain(wrong)
    });
    Err(message!(
        "{} has no {} `{}`: {}",
        owner,
        kind,
        wrong.as_bytes(),
        offers.advice().as_bytes()
    ))
}

/// Whether a name means any child.
pub const fn has_child(name: &Name, subject: View) -> bool {
    best_part(name, false, subject).found.is_some()
}

/// The position of the listed value that a variant means; `None` for a value of an open type.
pub const fn find_word(name: &Name, subject: View) -> Result<Option<usize>, Message> {
    let (mut best, mut index) = (Best::NONE, 0);
    while let Some(word) = subject.listed(index) {
        best.offer(name, Label::plain(word), index as u32);
        index += 1;
    }
    let wrong = name.local.as_bytes();
    match (best.found, best.rival) {
        (Some(found), Some(rival))
            if let (Some(a), Some(b)) = (
                subject.listed(found as usize),
                subject.listed(rival as usize),
            ) =>
        {
            Err(message!(
                "`{}` may mean `{}` or `{}`: choose with `#[xsd(name = \"…\")]`",
                wrong,
                a,
                b
            ))
        }
        (Some(found), _) => Ok(Some(found as usize)),
        _ if subject.is(Flag::Open) && (name.is_exact || index == 0) => Ok(None),
        _ => {
            let mut offers = Offers::new(wrong);
            index = 0;
            while let Some(word) = subject.listed(index) {
                offers.add(Label::plain(word));
                index += 1;
            }
            Err(message!(
                "the schema lists no value `{}` here: {}",
                wrong,
                offers.advice().as_bytes()
            ))
        }
    }
}

const fn best_part(name: &Name, is_attribute: bool, subject: View) -> Best {
    let (mut best, mut index) = (Best::NONE, 0);
    while let Some(part) = subject.part(index) {
        if part.is(Flag::Attribute) == is_attribute {
            best.offer(name, part.label(), part.name());
        }
        index += 1;
    }
    best
}

const fn part_named(name: Option<u32>, is_attribute: bool, subject: View) -> Option<PartView> {
    let Some(name) = name else { return None };
    let mut index = 0;
    while let Some(part) = subject.part(index) {
        if part.name() == name && part.is(Flag::Attribute) == is_attribute {
            return Some(part);
        }
        index += 1;
    }
    None
}

const fn qualified(label: Label<'_>) -> Message {
    if label.prefix.is_empty() {
        message!("{}", label.local)
    } else {
        message!("{}:{}", label.prefix, label.local)
    }
}

/// The names that might have been meant.
struct Offers<'a> {
    wrong: &'a [u8],
    nearest: Option<(usize, Label<'static>)>,
    listing: Message,
    count: usize,
}

impl<'a> Offers<'a> {
    const fn new(wrong: &'a [u8]) -> Self {
        Self {
            wrong,
            nearest: None,
            listing: message!(""),
            count: 0,
        }
    }

    const fn add(&mut self, label: Label<'static>) {
        match (distance(self.wrong, label.local), self.nearest) {
            (Some(edits), Some((least, _))) if edits >= least => {}
            (Some(edits), _) => self.nearest = Some((edits, label)),
            (None, _) => {}
        }
        if self.count < MAX_LISTED {
            self.listing
                .push(if self.count == 0 { b"`" } else { b", `" });
            self.listing.push(qualified(label).as_bytes());
            self.listing.push(b"`");
        }
        self.count += 1;
    }

    const fn advice(&self) -> Message {
        match (self.nearest, self.count) {
            (Some((_, label)), _) => message!("did you mean `{}`?", qualified(label).as_bytes()),
            (None, 0) => message!("it has none at all"),
            (None, 1..=MAX_LISTED) => message!("it has {}", self.listing.as_bytes()),
            (None, _) => message!("it has {} and more", self.listing.as_bytes()),
        }
    }
}
