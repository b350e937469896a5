//! Exercises, and the judging of answers to them.
//!
//! Every answer is one plain text. Each kind of task has a file that reads that text, judges it and gives hints; any
//! right answer passes, because nothing is ever matched against a model solution's spelling.

mod audit;
mod class;
mod derivation;
mod design;
mod edits;
mod exercise;
mod goal;
mod judgement;
mod lines;
mod practice;
mod samples;
mod sets;
mod stages;
mod table;
#[cfg(test)]
mod tests;
mod witness;
mod words;

pub(crate) use class::{Answer, GRADING_STEPS, Grades, Sheet, Submission, grade};
pub(crate) use derivation::{AmbiguityTask, DerivationTask};
pub(crate) use design::{DesignTask, check_against, hint_against};
pub(crate) use exercise::{ANSWER_BYTES, Assignment, Exercise, Task, hint, judge};
pub(crate) use goal::Goal;
pub(crate) use judgement::{Judgement, Points, Scoring, Status};
pub(crate) use practice::{PRACTICE_KINDS, practice, quiz};
pub(crate) use samples::{Language, Reference, Samples, Source};
pub(crate) use sets::{SetKind, SetsTask};
pub(crate) use stages::TransformTask;
pub(crate) use table::{Cell, CellMark, CykTask};
pub(crate) use words::WordsTask;
