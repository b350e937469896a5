//! Phrases that stay short however large the grammar or the word is.

use crate::grammar::{Grammar, Name, Phrase, RuleId, Symbol, Terminal, Variable, say};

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

/// "a", or "the end".
pub(super) fn say_found(grammar: &Grammar, found: Ahead) -> Phrase {
    found.map_or(say!("the end"), |terminal| grammar.say(terminal))
}

/// "a, b or the end".
pub(super) fn one_of(grammar: &Grammar, expected: impl IntoIterator<Item = Ahead>) -> Phrase {
    listed(expected.into_iter().map(|ahead| say_found(grammar, ahead)), "or")
}

/// The last symbols of what has been read.
pub(super) fn ending(grammar: &Grammar, read: &[Name]) -> Phrase {
    match read.len().saturating_sub(NEAR) {
        0 => grammar.say(read),
        hidden => say!("…{}", grammar.say(&read[hidden..])),
    }
}

/// The end is `$`, unless that is a terminal.
pub(crate) fn say_ahead(grammar: &Grammar, ahead: Ahead) -> Phrase {
    match ahead {
        Some(terminal) => grammar.say(terminal),
        None if grammar.terminal_named("$").is_some() => say!("(end)"),
        None => say!("$"),
    }
}

/// A shortest word that a sentential form derives; if that is very long, its length.
pub(crate) fn say_shortest(grammar: &Grammar, form: &[Symbol]) -> Phrase {
    say_word_by(grammar, form, |variable| grammar.shortest(variable).map(|found| (found.length, found.rule)))
}

/// The word that a sentential form derives if each variable takes the given rule, for a word of the given length.
pub(crate) fn say_word_by(
    grammar: &Grammar,
    form: &[Symbol],
    choice: impl Fn(Variable) -> Option<(usize, RuleId)>,
) -> Phrase {
    let length =
        |symbol: &Symbol| symbol.variable().map_or(1, |variable| choice(variable).map_or(0, |chosen| chosen.0));
    match form.iter().map(length).fold(0, usize::saturating_add) {
        usize::MAX => return say!("a word of at least {} symbols", usize::MAX),
        total if total > Phrase::LONGEST_SHOWN => return say!("a word of {} symbols", total),
        _ => {}
    }
    let (mut word, mut waiting) = (Vec::new(), form.iter().rev().copied().collect::<Vec<_>>());
    while let Some(symbol) = waiting.pop() {
        match symbol {
            Symbol::Terminal(terminal) => word.push(terminal),
            // A tree of ε can be vast, and adds nothing.
            Symbol::Variable(variable) => {
                let rule = choice(variable).filter(|chosen| chosen.0 > 0);
                waiting.extend(rule.iter().flat_map(|chosen| grammar.rule(chosen.1).body.iter().rev()));
            }
        }
    }
    grammar.say(&word[..])
}

/// A line for each note or row, with bars between the cells; a tree is shown by its leaves.
#[cfg(test)]
pub(crate) fn plain_text(working: &crate::grammar::Working) -> String {
    use crate::grammar::Note;
    let lines = working.notes().iter().flat_map(|note| match note {
        Note::Heading(phrase) | Note::Text(phrase) | Note::Item(phrase) => vec![phrase.clone()],
        Note::Table(table) => {
            [&table.header].into_iter().chain(&table.rows).map(|row| Phrase::join(row, "|")).collect()
        }
        Note::Trees(figures) => {
            figures.iter().map(|figure| figure.tree.grammar().say(&figure.tree.form()[..])).collect()
        }
        Note::Grammar(grammar) => vec![format!("{grammar:?}").into()],
    });
    Phrase::join(lines, "\n").to_string()
}
