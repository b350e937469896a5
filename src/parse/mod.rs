//! Is a word in the language, and by which trees?
//!
//! [`Parser`] answers fast, on the grammar as the user wrote it. [`CykTable`] is the table of the course.

mod chart;
mod cyk;
mod forest;
mod parser;
mod slots;
mod wording;

pub(crate) use cyk::{CykTable, Reason};
pub(crate) use forest::{Forest, TreeCount};
pub(crate) use parser::Parser;
