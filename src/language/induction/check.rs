//! A proof by induction as plain data, and its checker. Nothing here knows how the proof was found.
//!
//! The grammar has no ε-rules, so a proper part of a form derives a shorter word than the whole. Suppose that some
//! claim were false, and take a shortest word that refutes any claim. The reason of a claim that it refutes cites a
//! claim that is refuted too, by the same word, since a shorter one is ruled out. Going on like this gives a cycle of
//! citations about whole words, and the checker admits none.

use petgraph::graph::{DiGraph, NodeIndex};

use crate::grammar::{Grammar, RuleId, Symbol, index_type};

index_type! {
    /// A claim, by its place in a proof or a search.
    ClaimId
}

/// Every word that `form` derives is derived by one of the `targets`.
#[derive(Clone, Debug)]
pub(super) struct Claim {
    pub(super) form: Vec<Symbol>,
    pub(super) targets: Vec<Vec<Symbol>>,
    pub(super) reason: Reason,
}

/// The claims in `cases` and `then` may have no targets but this claim's.
#[derive(Clone, Debug)]
pub(super) enum Reason {
    /// Applying the rules at these positions turns that target into the form.
    Derived { target: usize, steps: Vec<(usize, RuleId)> },
    /// A claim for each rule of the variable at that position, about the form with the rule applied.
    Cases { at: usize, cases: Vec<ClaimId> },
    /// The form of the claim `by` stands at that position. A claim for each of its targets, about the form with that
    /// target in its place.
    Replace { at: usize, by: ClaimId, then: Vec<ClaimId> },
}

/// Whether the claims prove that every word of `source` is a word of `target`. That must be the first claim.
pub(super) fn proves(grammar: &Grammar, claims: &[Claim], source: Symbol, target: Symbol) -> bool {
    let mut same_word = DiGraph::<(), ()>::new();
    let nodes: Vec<NodeIndex> = claims.iter().map(|_| same_word.add_node(())).collect();
    for (claim, &node) in claims.iter().zip(&nodes) {
        let Some(cited) = follows(grammar, claims, claim) else { return false };
        same_word.extend_with_edges(cited.into_iter().map(|other| (node, nodes[other.index()])));
    }
    grammar.rules().iter().all(|rule| !rule.body.is_empty())
        && claims.first().is_some_and(|first| first.form == [source] && first.targets == [[target]])
        && petgraph::algo::toposort(&same_word, None).is_ok()
}

/// If the claim follows from those that it cites: the ones among them that it needs for the whole word.
fn follows(grammar: &Grammar, claims: &[Claim], claim: &Claim) -> Option<Vec<ClaimId>> {
    let covers = |id: &ClaimId, at: usize, old: &[Symbol], new: &[Symbol]| {
        claims.get(id.index()).is_some_and(|cited| {
            replaced(&claim.form, at, old, new).is_some_and(|form| form == cited.form)
                && cited.targets.iter().all(|target| claim.targets.contains(target))
        })
    };
    match &claim.reason {
        Reason::Derived { target, steps } => {
            let mut form = claim.targets.get(*target)?.clone();
            for (at, rule) in steps {
                let rule = grammar.rules().get(rule.index())?;
                form = replaced(&form, *at, &[rule.head.into()], &rule.body)?;
            }
            (form == claim.form).then(Vec::new)
        }
        Reason::Cases { at, cases } => {
            let head = claim.form.get(*at)?.variable()?;
            let bodies = grammar.bodies_of(head);
            let is_complete = cases.len() == bodies.len();
            (is_complete && cases.iter().zip(bodies).all(|(case, body)| covers(case, *at, &[head.into()], body)))
                .then(|| cases.clone())
        }
        Reason::Replace { at, by, then } => {
            let part = claims.get(by.index())?;
            let is_complete = then.len() == part.targets.len() && !then.is_empty();
            let is_whole = part.form.len() == claim.form.len();
            (is_complete && then.iter().zip(&part.targets).all(|(next, target)| covers(next, *at, &part.form, target)))
                .then(|| then.iter().copied().chain(is_whole.then_some(*by)).collect())
        }
    }
}

fn replaced(form: &[Symbol], at: usize, old: &[Symbol], new: &[Symbol]) -> Option<Vec<Symbol>> {
    let after = form.get(at..)?.strip_prefix(old)?;
    Some([&form[..at], new, after].concat())
}
