//! Finite automata, and their translation to and from regular grammars and regular expressions.

mod dfa;
mod excerpt;
mod minimise;
mod nfa;
mod regex;
mod translation;
mod working;

pub(crate) use dfa::Dfa;
pub(crate) use excerpt::{short_set, write_rows};
pub(crate) use nfa::{Move, Nfa, State};
pub(crate) use working::working;
