//! A regular language around a context-free one (after Mohri and Nederhof).

use crate::automaton::{Dfa, Nfa, State};
use crate::grammar::{Budget, Components, Grammar, Limit, Refusal, Rule, Symbol};

/// With its name and moves, each takes some 200 bytes.
pub(crate) const OUTLINE_STATES: Limit = Limit::new("states in an automaton made from a grammar", 400_000);

/// Makes automata that read the rules as a parser would, but forget where a recursive call came from.
pub(super) struct Outliner {
    grammar: Grammar,
    components: Components,
}

impl Outliner {
    /// The grammar has no useless variables.
    pub(super) fn new(grammar: &Grammar) -> Self {
        let edges = grammar.rules().iter().flat_map(|rule| rule.variables().map(|variable| (rule.head, variable)));
        Self { grammar: grammar.clone(), components: Components::of(grammar, edges) }
    }

    /// Whether the outlines hold no extra words. They do not if each cycle recurses only at the left ends of its
    /// bodies, or only at the right ends, since nothing is then left to remember.
    pub(super) fn is_exact(&self) -> bool {
        self.components.bottom_up.iter().all(|members| {
            let rules = || members.iter().flat_map(|&head| self.grammar.rules_of(head)).map(|id| self.grammar.rule(id));
            let recurses = |rule: &Rule, symbol: &Symbol| {
                symbol.variable().is_some_and(|variable| self.components.together(rule.head, variable))
            };
            rules().all(|rule| !rule.body.iter().skip(1).any(|symbol| recurses(rule, symbol)))
                || rules().all(|rule| !rule.body.iter().rev().skip(1).any(|symbol| recurses(rule, symbol)))
        })
    }

    /// The minimal automaton of a language that holds every word of the form.
    pub(super) fn outline(&self, form: &[Symbol], budget: &Budget) -> Result<Dfa, Refusal> {
        let mut nfa = Nfa::default();
        let (start, end) = (nfa.add_state(""), nfa.add_state(""));
        nfa.accept(end);
        let mut waiting = vec![(start, form, end)];
        while let Some((from, form, to)) = waiting.pop() {
            budget.spend(12)?;
            OUTLINE_STATES.check(nfa.states().len())?;
            match *form {
                [] => nfa.add_move(from, None, to),
                [Symbol::Terminal(terminal)] => nfa.add_move(from, Some(self.grammar.name(terminal).clone()), to),
                // Each use of a cycle from outside gets a copy of its own.
                [Symbol::Variable(variable)] => {
                    let members = &self.components.bottom_up[self.components.place(variable)];
                    budget.spend(12 * members.len())?;
                    let doors: Vec<[State; 2]> =
                        members.iter().map(|_| [nfa.add_state(""), nfa.add_state("")]).collect();
                    let doors_of = |symbol: &Symbol| Some(doors[members.binary_search(&symbol.variable()?).ok()?]);
                    if let Some([entry, exit]) = doors_of(&form[0]) {
                        waiting.extend([(from, &[][..], entry), (exit, &[][..], to)]);
                    }
                    for (&head, &[entry, exit]) in members.iter().zip(&doors) {
                        for body in self.grammar.bodies_of(head) {
                            budget.spend(2 + body.len())?;
                            let (mut state, mut done) = (entry, 0);
                            for (at, inner) in body.iter().enumerate().filter_map(|(at, s)| Some((at, doors_of(s)?))) {
                                waiting.push((state, &body[done..at], inner[0]));
                                (state, done) = (inner[1], at + 1);
                            }
                            waiting.push((state, &body[done..], exit));
                        }
                    }
                }
                _ => {
                    let middle = nfa.add_state("");
                    waiting.extend([(from, &form[..1], middle), (middle, &form[1..], to)]);
                }
            }
        }
        Dfa::from_nfa(&nfa, budget)?.minimised(budget)
    }
}
