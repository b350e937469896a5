//! What is asked of a language as a whole: its words, whether two grammars have the same, and whether one is ambiguous.
//!
//! Equality and ambiguity are undecidable, so each has three verdicts: proved, refuted by a word, or undecided up to a
//! length. [`slices`] finds the words; the other modules each try one kind of proof. `docs/proofs.md` says why each
//! is sound.

mod alphabet;
mod ambiguity;
mod binary;
mod bounded;
mod compare;
mod counting;
mod induction;
mod lexicon;
mod outline;
mod peeling;
mod probes;
mod proof;
mod proper;
mod redo;
mod regular;
mod renaming;
mod rounds;
mod search;
mod sets;
mod slices;
#[cfg(test)]
mod tests;

pub(crate) use ambiguity::{AmbiguityVerdict, ambiguity};
pub(crate) use compare::{CompareOptions, Verdict, compare};
pub(crate) use lexicon::Lexicon;
pub(crate) use proof::Side;
pub(crate) use search::differences;
pub(crate) use slices::longest_length;
