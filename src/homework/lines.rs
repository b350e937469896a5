//! Reading answers that are not grammars: labelled lines and lists.

use crate::grammar::{Budget, Grammar, Phrase, Refusal, Symbol, say};
use crate::notation::{is_invisible, read_form};

/// The lines that are neither blank nor a `//` comment, trimmed, each with its number.
pub(super) fn content_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let lines = text.lines().map(|line| line.trim_matches(|c: char| c.is_whitespace() || is_invisible(c)));
    (1..).zip(lines).filter(|(_, line)| !line.is_empty() && !line.starts_with("//"))
}

/// The two sides of `label: rest` or `label = rest`.
pub(super) fn labelled(line: &str) -> Option<(&str, &str)> {
    let (label, rest) = line.split_once([':', '='])?;
    Some((label.trim(), rest.trim())).filter(|_| !(rest.starts_with('>') && line[label.len()..].starts_with('=')))
}

/// Lower-case letters and digits alone, so that `Not in` and `not-in` are one label.
pub(super) fn label_key(label: &str) -> String {
    label.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

pub(super) fn at_line(number: usize, reason: impl Into<Phrase>) -> Refusal {
    Refusal::not_applicable(say!("Line {}: {}", number, reason.into()))
}

/// Cuts at the separators that stand outside quotes and angle brackets, and drops blank parts.
pub(super) fn parts(text: &str, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    let (mut parts, mut rest) = (Vec::new(), text);
    loop {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || is_separator(c));
        let Some(first) = rest.chars().next() else { return parts };
        let closing = match first {
            '\'' | '"' => Some(first),
            '<' if rest[1..].starts_with(char::is_alphabetic) => Some('>'),
            _ => None,
        };
        let guarded = closing.and_then(|closing| rest[1..].find(closing)).map_or(0, |at| at + 1);
        let end = rest[guarded..].find(&is_separator).map_or(rest.len(), |at| guarded + at);
        parts.push(rest[..end].trim_end());
        rest = &rest[end..];
    }
}

pub(super) fn without_braces(text: &str) -> &str {
    text.strip_prefix('{').and_then(|inner| inner.strip_suffix('}')).map_or(text, str::trim)
}

/// The members of `{A, B}`, `A B` or `∅`. A sign for the empty set yields to a terminal of that name.
pub(super) fn members<'t>(text: &'t str, grammar: &Grammar) -> Vec<&'t str> {
    let means_none = ["∅", "Ø", "ø", "-", "–", "—", "·", "none", "empty"].contains(&&*text.to_lowercase());
    if means_none && grammar.terminal_named(text).is_none() && grammar.variable_named(text).is_none() {
        return Vec::new();
    }
    parts(without_braces(text), |c| c == ',' || c.is_whitespace())
}

/// Like [`members`], where only variables can be meant.
pub(super) fn variable_members<'t>(text: &'t str, grammar: &Grammar) -> Vec<&'t str> {
    if text == "-" { Vec::new() } else { members(text, grammar) }
}

/// Reads a form, at a charge for the grammar's symbols, which are gathered for each reading.
pub(super) fn form(text: &str, grammar: &Grammar, budget: &Budget) -> Result<Vec<Symbol>, Refusal> {
    budget.spend(text.len() + 16 * (grammar.variables().len() + grammar.terminals().len()))?;
    read_form(text, grammar)
}

/// Names the line in a fault of the text, and lets any other refusal through.
pub(super) fn on_line(number: usize) -> impl Fn(Refusal) -> Refusal {
    move |refusal| match refusal.cause {
        crate::grammar::Cause::NotApplicable => at_line(number, refusal.reason),
        _ => refusal,
    }
}
