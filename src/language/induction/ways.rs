//! The claims that the search has met, and the ways in which one may follow from others.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::check::ClaimId;
use super::samples::{FormId, SampleSet, Samples};
use crate::grammar::{Budget, Direction, Grammar, Limit, PerVariable, Refusal, RuleId, Symbol};
use crate::language::proof::Side;

/// With its form, samples and ways, each takes about half a kilobyte.
pub(crate) const CLAIMS: Limit = Limit::new("claims in the search for a proof", 200_000);

/// Expansions of one target at one end, the nearest first.
const MOST_EXPANSIONS: usize = 250;
/// How many targets that each cover the rest of a form alone are tried for one cut.
const MOST_SINGLE_TARGETS: usize = 3;
/// A longer form is only cut, since it has too many factors.
const LONGEST_GENERALISED: usize = 12;

/// Every word of the form is a word of one of the targets, which are sorted.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Guess {
    pub(super) form: FormId,
    pub(super) targets: Rc<[FormId]>,
}

/// A form that a target derives by steps at one end.
pub(super) struct Expansion {
    pub(super) target: FormId,
    pub(super) steps: Vec<(usize, RuleId)>,
    pub(super) form: Vec<Symbol>,
}

pub(super) enum Way {
    Derived(Rc<Expansion>),
    Cases {
        at: usize,
        cases: Vec<ClaimId>,
    },
    Replace {
        at: usize,
        by: ClaimId,
        then: Vec<ClaimId>,
    },
    /// The form is cut in two. For each target of the claim about the `rest`, an expansion is that target with one more
    /// symbol at this end, and a claim says that the symbol covers the piece that was cut off.
    Cut {
        end: Direction,
        rest: ClaimId,
        pieces: Vec<(ClaimId, Rc<Expansion>)>,
    },
}

/// The kinds of [`Way`] that depend on the claim alone, in the order in which they are tried.
#[derive(Clone, Copy)]
pub(super) enum Kind {
    Cut(Direction),
    Generalise,
}

pub(super) struct Guesses {
    pub(super) grammar: Grammar,
    pub(super) samples: Samples,
    sides: PerVariable<Side>,
    /// Whether its bodies have terminals only, so that it is hardly more than a terminal.
    is_flat: PerVariable<bool>,
    list: Vec<Guess>,
    ids: FxHashMap<Guess, ClaimId>,
    expansions: FxHashMap<(FormId, Direction), Rc<[Rc<Expansion>]>>,
}

impl Guesses {
    pub(super) fn new(grammar: &Grammar, sides: PerVariable<Side>, budget: &Budget) -> Result<Self, Refusal> {
        let (samples, ids, expansions) = (Samples::new(grammar, budget)?, FxHashMap::default(), FxHashMap::default());
        let is_flat = PerVariable::from_fn(grammar, |head| grammar.bodies_of(head).flatten().all(|s| s.is_terminal()));
        Ok(Self { grammar: grammar.clone(), samples, sides, is_flat, list: Vec::new(), ids, expansions })
    }

    pub(super) fn len(&self) -> usize {
        self.list.len()
    }

    pub(super) fn get(&self, claim: ClaimId) -> &Guess {
        &self.list[claim.index()]
    }

    pub(super) fn form(&self, claim: ClaimId) -> Rc<[Symbol]> {
        self.samples.form(self.get(claim).form)
    }

    pub(super) fn claim(
        &mut self,
        form: &[Symbol],
        targets: Rc<[FormId]>,
        budget: &Budget,
    ) -> Result<ClaimId, Refusal> {
        budget.spend(16 + form.len())?;
        CLAIMS.check(self.list.len())?;
        Ok(*self.ids.entry(Guess { form: self.samples.id(form), targets }).or_insert_with_key(|guess| {
            self.list.push(guess.clone());
            ClaimId::at(self.list.len() - 1)
        }))
    }

    pub(super) fn single(&mut self, form: &[Symbol], target: Symbol, budget: &Budget) -> Result<ClaimId, Refusal> {
        let target = self.samples.id(&[target]);
        self.claim(form, [target].into(), budget)
    }

    /// The symbol on the right side of the claim, if there is just one.
    pub(super) fn sole_target(&self, claim: ClaimId) -> Option<Symbol> {
        let [target] = *self.get(claim).targets else { return None };
        let [symbol] = *self.samples.form(target) else { return None };
        Some(symbol)
    }

    /// How large the claim is; 1 for one between two variables.
    pub(super) fn price(&self, claim: ClaimId) -> usize {
        let weight = |symbol: &Symbol| 1 + usize::from(symbol.variable().is_some_and(|v| !self.is_flat[v]));
        let size = |form: FormId| self.samples.form(form).iter().map(weight).sum::<usize>().max(2) - 2;
        let Guess { form, targets } = self.get(claim);
        1 + size(*form) + targets.iter().map(|&target| size(target)).max().unwrap_or(0) + usize::from(targets.len() > 1)
    }

    pub(super) fn seems_true(&mut self, claim: ClaimId, budget: &Budget) -> Result<bool, Refusal> {
        let Guess { form, targets } = self.get(claim).clone();
        self.samples.hold(form, &targets, budget)
    }

    /// The claim with other symbols in the place of `length` of its own.
    fn edited(
        &mut self,
        claim: ClaimId,
        at: usize,
        length: usize,
        new: &[Symbol],
        budget: &Budget,
    ) -> Result<ClaimId, Refusal> {
        let form = self.form(claim);
        self.claim(&[&form[..at], new, &form[at + length..]].concat(), self.get(claim).targets.clone(), budget)
    }

    /// The way that needs no other claim, if it lies near.
    pub(super) fn derived(&mut self, claim: ClaimId, budget: &Budget) -> Result<Option<Way>, Refusal> {
        let (form, Guess { form: id, targets }) = (self.form(claim), self.get(claim).clone());
        if targets.contains(&id) {
            return Ok(Some(Way::Derived(Rc::new(Expansion { target: id, steps: Vec::new(), form: form.to_vec() }))));
        }
        let expansions = self.expansions(&targets, Direction::Leftmost, budget)?;
        Ok(expansions.into_iter().find(|expansion| expansion.form == *form).map(Way::Derived))
    }

    pub(super) fn cases(&mut self, claim: ClaimId, at: usize, budget: &Budget) -> Result<Way, Refusal> {
        let grammar = self.grammar.clone();
        let bodies = self.form(claim)[at].variable().into_iter().flat_map(|head| grammar.bodies_of(head));
        let cases = bodies.map(|body| self.edited(claim, at, 1, body, budget)).collect::<Result<_, _>>()?;
        Ok(Way::Cases { at, cases })
    }

    pub(super) fn replace(&mut self, claim: ClaimId, at: usize, by: ClaimId, budget: &Budget) -> Result<Way, Refusal> {
        let (length, targets) = (self.form(by).len(), self.get(by).targets.clone());
        let then = targets.iter().map(|&target| self.edited(claim, at, length, &self.samples.form(target), budget));
        Ok(Way::Replace { at, by, then: then.collect::<Result<_, _>>()? })
    }

    pub(super) fn ways(&mut self, claim: ClaimId, kind: Kind, budget: &Budget) -> Result<Vec<Way>, Refusal> {
        match kind {
            Kind::Cut(end) => self.cuts(claim, end, budget),
            Kind::Generalise => self.generalisations(claim, budget),
        }
    }

    /// Puts one variable in the place of a factor that it seems to cover, the longest factors first.
    fn generalisations(&mut self, claim: ClaimId, budget: &Budget) -> Result<Vec<Way>, Refusal> {
        let (form, mut ways) = (self.form(claim), Vec::new());
        let targets = self.get(claim).targets.iter().map(|&target| self.samples.form(target));
        let goal = targets.filter_map(|target| target.iter().find_map(|s| s.variable())).next().map(|v| self.sides[v]);
        let mut away = Vec::new();
        for length in (1..=form.len()).rev().filter(|_| form.len() <= LONGEST_GENERALISED) {
            for (at, factor) in form.windows(length).enumerate() {
                budget.spend(4)?;
                let id = self.samples.id(factor);
                for &wider in self.samples.supersets(id, budget)?.iter() {
                    // One symbol for another gains nothing, unless it crosses over to the grammar of the targets.
                    let is_towards = |symbol: Symbol| symbol.variable().is_some_and(|v| Some(self.sides[v]) == goal);
                    let list = if is_towards(wider) { &mut ways } else { &mut away };
                    let is_progress = match is_towards(wider) {
                        true => length > 1 || (factor[0].is_variable() && !is_towards(factor[0])),
                        false => length > 1 && length < form.len(),
                    };
                    if is_progress {
                        let by = self.single(factor, wider, budget)?;
                        if by != claim {
                            list.push(self.replace(claim, at, by, budget)?);
                        }
                    }
                }
            }
        }
        ways.append(&mut away);
        Ok(ways)
    }

    fn cuts(&mut self, claim: ClaimId, end: Direction, budget: &Budget) -> Result<Vec<Way>, Refusal> {
        let (form, mut ways) = (self.form(claim), Vec::new());
        let expansions = self.expansions(&self.get(claim).targets.clone(), end, budget)?;
        for length in 1..form.len().min(LONGEST_GENERALISED) {
            let (piece, rest) = cut(&form, end, length);
            let (piece_id, rest_id) = (self.samples.id(piece), self.samples.id(rest));
            let supersets = self.samples.supersets(piece_id, budget)?;
            budget.spend(6 + expansions.len() / 2)?;

            let mut fitting: Vec<_> = expansions.iter().filter(|expansion| expansion.form.len() > 1).collect();
            fitting.retain(|expansion| supersets.contains(&cut(&expansion.form, end, 1).0[0]));
            fitting.sort_by_key(|expansion| cut(&expansion.form, end, 1).0 != piece);
            let mut candidates: Vec<Candidate> = Vec::new();
            for expansion in fitting {
                let target = cut(&expansion.form, end, 1).1;
                let covered = self.samples.covered(rest_id, target, budget)?;
                if covered != 0 || target == rest {
                    candidates.push(Candidate { target: self.samples.id(target), covered, expansion });
                }
            }
            candidates.sort_by_key(|candidate| candidate.target != rest_id);

            for mut chosen in covers(&candidates, self.samples.all(rest_id)) {
                chosen.sort_by_key(|candidate| candidate.target);
                let rest = self.claim(rest, chosen.iter().map(|candidate| candidate.target).collect(), budget)?;
                let mut pieces = Vec::new();
                for Candidate { expansion, .. } in chosen {
                    pieces.push((self.single(piece, cut(&expansion.form, end, 1).0[0], budget)?, Rc::clone(expansion)));
                }
                ways.push(Way::Cut { end, rest, pieces });
            }
        }
        Ok(ways)
    }

    fn expansions(
        &mut self,
        targets: &[FormId],
        end: Direction,
        budget: &Budget,
    ) -> Result<Vec<Rc<Expansion>>, Refusal> {
        let mut all = Vec::new();
        for &target in targets {
            if !self.expansions.contains_key(&(target, end)) {
                let found = self.expand(target, end, budget)?;
                self.expansions.insert((target, end), found.into());
            }
            all.extend(self.expansions[&(target, end)].iter().cloned());
        }
        budget.spend(4 + all.len() / 2)?;
        Ok(all)
    }

    /// The target, and what it derives at one end without replacing any variable twice.
    fn expand(&self, target: FormId, end: Direction, budget: &Budget) -> Result<Vec<Rc<Expansion>>, Refusal> {
        let mut found =
            vec![Rc::new(Expansion { target, steps: Vec::new(), form: self.samples.form(target).to_vec() })];
        let mut seen = FxHashSet::default();
        let mut next = 0;
        while let Some(old) = found.get(next).filter(|_| found.len() < MOST_EXPANSIONS).cloned() {
            next += 1;
            let at = if end == Direction::Leftmost { 0 } else { old.form.len() - 1 };
            let is_new = |head: &_| old.steps.iter().all(|step| self.grammar.rule(step.1).head != *head);
            for rule in old.form[at].variable().filter(is_new).into_iter().flat_map(|head| self.grammar.rules_of(head))
            {
                let form = [&old.form[..at], &self.grammar.rule(rule).body, &old.form[at + 1..]].concat();
                budget.spend(24 + form.len() + old.steps.len())?;
                if seen.insert(form.clone()) {
                    found.push(Rc::new(Expansion { target, steps: [&old.steps[..], &[(at, rule)]].concat(), form }));
                }
            }
        }
        Ok(found)
    }
}

/// So many symbols from one end, and the rest.
pub(super) fn cut(form: &[Symbol], end: Direction, length: usize) -> (&[Symbol], &[Symbol]) {
    match end {
        Direction::Leftmost => form.split_at(length),
        Direction::Rightmost => (&form[form.len() - length..], &form[..form.len() - length]),
    }
}

/// A possible target for the rest of a cut form.
struct Candidate<'a> {
    target: FormId,
    covered: SampleSet,
    expansion: &'a Rc<Expansion>,
}

/// Choices of candidates that cover all samples: single ones if there are any, else a small choice and the largest.
fn covers<'a, 'b>(candidates: &'a [Candidate<'b>], all: SampleSet) -> Vec<Vec<&'a Candidate<'b>>> {
    if candidates.iter().fold(0, |sum, candidate| sum | candidate.covered) != all || candidates.is_empty() {
        return Vec::new();
    }
    let singles = candidates.iter().filter(|candidate| candidate.covered == all).take(MOST_SINGLE_TARGETS);
    let mut choices: Vec<_> = singles.map(|candidate| vec![candidate]).collect();
    if choices.is_empty() {
        let (mut chosen, mut missing) = (Vec::new(), all);
        while let Some(best) =
            candidates.iter().rev().max_by_key(|candidate| (candidate.covered & missing).count_ones())
            && missing != 0
        {
            missing &= !best.covered;
            chosen.push(best);
        }
        choices.push(chosen);
    }
    // The samples may have missed the words that need another candidate.
    let mut seen = FxHashSet::default();
    let distinct: Vec<_> = candidates.iter().filter(|candidate| seen.insert(candidate.target)).collect();
    if distinct.len() > choices[0].len() {
        choices.push(distinct);
    }
    choices
}
