//! Keeps the recursion over a typed value within the stack.

use crate::error::{Error, ErrorKind, Result};

/// The depth limit bounds elements, but each may hold groups, and a value made in code has any
/// depth. So the stack itself is measured.
#[derive(Clone, Copy)]
pub(crate) struct StackGuard {
    start: usize,
    budget: usize,
}

impl StackGuard {
    /// At the default depth limit this makes 1.5 MiB, of a spawned thread's 2.
    const BYTES_PER_LEVEL: usize = 6 << 10;

    pub fn new(depth_limit: usize) -> Self {
        Self {
            start: here(),
            budget: depth_limit.max(256).saturating_mul(Self::BYTES_PER_LEVEL),
        }
    }

    #[inline]
    pub fn check(self) -> Result<()> {
        if here().abs_diff(self.start) <= self.budget {
            return Ok(());
        }
        let help = "raise `Limits::depth`, on a thread with 8 KiB of stack for each level";
        Err(
            Error::new(ErrorKind::Limit, "the value is nested too deeply")
                .with_help(help.to_owned()),
        )
    }
}

#[inline]
fn here() -> usize {
    let marker = 0u8;
    std::ptr::from_ref(std::hint::black_box(&marker)).addr()
}
