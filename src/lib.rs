//! A workbench for context-free grammars: the library behind the `sentential` program.
//!
//! Everything begins with a [`Grammar`], read from text as it stands in a book. [`check`] grades homework.
//!
//! ```
//! use sentential::{Comparison, Grammar};
//!
//! let grammar: Grammar = "S -> aSb | eps".parse()?;
//! assert!(grammar.accepts("aabb")?);
//!
//! let normal = grammar.transform("cnf")?;
//! assert!(matches!(grammar.compare(&normal), Comparison::Equal { .. }));
//! # Ok::<(), sentential::Error>(())
//! ```

mod api;
mod automaton;
mod cli;
mod files;
mod grammar;
mod homework;
mod language;
mod notation;
mod parse;
mod questions;
mod render;
mod session;
mod transform;
mod tui;

pub use api::{Ambiguity, Comparison, CykTable, Error, Grade, TreeCount, check};
pub use grammar::Grammar;

/// The program itself, for its `main`. It is not part of the library's interface.
#[doc(hidden)]
pub fn run_program() -> std::process::ExitCode {
    cli::main()
}
