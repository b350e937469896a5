//! Phrases that stay short however large the grammar or the word is.

use crate::grammar::{Grammar, Name, Phrase, Terminal, say};

/// The members of a list that are named before the rest is only counted.
const NAMED: usize = 12;
/// The symbols shown of a sequence of which only one end matters.
const NEAR: usize = 24;

/// What a parser sees next: a terminal, or `None` at the end of the word.
pub(crate) type Ahead = Option<Terminal>;

/// "a", "a or b", "a, b or c", "a, b, … or 70 more".
pub(crate) fn listed(members: impl IntoIterator<Item = Phrase>, conjunction: &'static str) -> Phrase {
    let mut members = members.into_iter();
    let mut named: Vec<Phrase> = members.by_ref().take(NAMED).collect();
    match members.count() {
        0 => {}
        more => named.push(say!("{} more", more)),
    }
    match named.pop() {
        Some(last) if !named.is_empty() => say!("{} {} {}", Phrase::join(named, ", "), conjunction, last),
        last => last.unwrap_or_else(|| say!("nothing")),
    }
}

/// "a, b or the end".
pub(super) fn one_of(grammar: &Grammar, expected: impl IntoIterator<Item = Ahead>) -> Phrase {
    listed(expected.into_iter().map(|ahead| ahead.map_or(say!("the end"), |terminal| grammar.say(terminal))), "or")
}

/// The last symbols of what has been read.
pub(super) fn ending(grammar: &Grammar, read: &[Name]) -> Phrase {
    match read.len().saturating_sub(NEAR) {
        0 => grammar.say(read),
        hidden => say!("…{}", grammar.say(&read[hidden..])),
    }
}
