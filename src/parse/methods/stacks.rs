//! Every stack of a run at once: a stack is its top entry, and stacks share what lies below.

use crate::grammar::index_type;

/// The symbols of a stack, or of the input, that a row shows.
pub(super) const SHOWN: usize = 16;

index_type! {
    /// One of the stacks in a [`Stacks`].
    Stack
}

impl Stack {
    pub(super) const EMPTY: Self = Self::at(0);
}

pub(super) struct Stacks<T>(Vec<(T, Stack)>);

impl<T: Copy> Stacks<T> {
    pub(super) fn new() -> Self {
        Self(Vec::new())
    }

    pub(super) fn push(&mut self, below: Stack, top: T) -> Stack {
        self.0.push((top, below));
        Stack::at(self.0.len())
    }

    /// The top, and the stack below it.
    pub(super) fn pop(&self, stack: Stack) -> Option<(T, Stack)> {
        stack.index().checked_sub(1).map(|at| self.0[at])
    }

    pub(super) fn top_down(&self, stack: Stack) -> impl Iterator<Item = T> + '_ {
        std::iter::successors(self.pop(stack), |&(_, below)| self.pop(below)).map(|(top, _)| top)
    }

    /// The entries of all stacks together.
    pub(super) fn size(&self) -> usize {
        self.0.len()
    }
}
