//! What is asked of a language as a whole: its words, whether two grammars have the same, and whether one is ambiguous.

mod alphabet;
mod binary;
mod lexicon;
mod sets;
mod slices;

pub(crate) use lexicon::Lexicon;
