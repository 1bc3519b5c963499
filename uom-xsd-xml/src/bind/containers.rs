//! [`Node`] for `Option`, `Vec` and `Box`.
//!
//! These are compiled for thousands of types, so they call as few other generic functions as they can.

use super::{Blank, Filler, Node, Viewer};

// A blank can be kilobytes, so it is made in a frame that has ended before filling recurses.
fn occupy<T: Blank>(slot: &mut Option<T>, variant: u32) {
    *slot = Some(T::blank(variant));
}

/// Makes an enum a blank of another variant.
pub fn reset<T: Blank>(value: &mut T, variant: u32) {
    *value = T::blank(variant);
}

pub(super) fn grow<T: Blank>(list: &mut Vec<T>, variant: u32) -> &mut T {
    list.push_mut(T::blank(variant))
}

impl<T: Blank> Node for Option<T> {
    fn fill(&mut self, from: &mut dyn Filler) {
        #[expect(
            clippy::redundant_pattern_matching,
            reason = "`is_none` is one more instance"
        )]
        if let None = self {
            occupy(self, from.hint());
        }
        if let Some(value) = self {
            value.fill(from);
        }
    }

    fn show(&self, to: &mut dyn Viewer) {
        if let Some(value) = self {
            value.show(to);
        }
    }
}

impl<T: Blank> Blank for Option<T> {
    fn blank(_: u32) -> Self {
        None
    }
}

impl<T: Blank> Node for Vec<T> {
    fn fill(&mut self, from: &mut dyn Filler) {
        if T::IS_SIMPLE && T::fill_list(self, from) {
            return;
        }
        let mut done = 0;
        while from.more(done) {
            // Most repeatable elements occur once or twice, and `push` would make room for four.
            // A debug build would rather not compile two more functions for each type.
            if const { !T::IS_SIMPLE && !cfg!(debug_assertions) } && self.len() < 2 {
                self.reserve_exact(1);
            }
            grow(self, from.hint()).fill(from);
            done += 1;
        }
    }

    fn show(&self, to: &mut dyn Viewer) {
        if T::IS_SIMPLE && to.list(self) {
            return;
        }
        to.open_list();
        let mut rest = self.as_slice();
        while let [item, after @ ..] = rest {
            item.show(to);
            rest = after;
        }
        to.close_list();
    }
}

impl<T: Blank> Blank for Vec<T> {
    fn blank(_: u32) -> Self {
        Self::new()
    }
}

impl<T: Blank> Node for Box<T> {
    fn fill(&mut self, from: &mut dyn Filler) {
        T::fill(self, from);
    }

    fn show(&self, to: &mut dyn Viewer) {
        T::show(self, to);
    }
}

impl<T: Blank> Blank for Box<T> {
    fn blank(variant: u32) -> Self {
        Self::new(T::blank(variant))
    }
}
