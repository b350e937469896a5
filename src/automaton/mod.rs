//! Finite automata and regular expressions.

mod excerpt;

pub(crate) use excerpt::{short_set, write_rows};
