//! A workbench for context-free grammars.

mod automaton;
mod grammar;
mod homework;
mod language;
mod notation;
mod parse;
mod questions;
mod transform;

pub use grammar::Grammar;
