//! Is a word in the language, and by which trees?
//!
//! [`Parser`] answers fast, on the grammar as the user wrote it. [`CykTable`] is the table of the course.

mod chart;
mod cyk;
mod deterministic;
mod forest;
mod parser;
mod slots;
mod tables;
pub(crate) mod wording;

pub(crate) use cyk::{CykTable, Reason};
pub(crate) use forest::{Forest, TreeCount};
pub(crate) use parser::Parser;
pub(crate) use tables::{Class, FirstFollow, Section, Tables, is_ll1, is_lr1};
