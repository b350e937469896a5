//! The search for a set of claims that support each other.
//!
//! It goes depth first from the claim to be proved. A claim that is still open may be used for a shorter word, which
//! is the induction hypothesis; if it fails in the end, all that was proved with its help is withdrawn. Cutting and
//! generalising make a form shorter and are free. Taking cases makes it longer, and has a price, which is paid from a
//! credit that grows from round to round.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::check::ClaimId;
use super::samples::FormId;
use super::ways::{Guesses, Kind, Way};
use crate::grammar::{Budget, Direction, Refusal, Symbol};

/// Bounds the stack, to some 600 KB. A deeper claim counts as failed.
const DEEPEST: usize = 800;
const MOST_CREDIT: usize = 24;
const MOST_PASSES: usize = 4;
const KINDS: [Kind; 3] = [Kind::Cut(Direction::Leftmost), Kind::Cut(Direction::Rightmost), Kind::Generalise];

pub(super) struct Search {
    pub(super) guesses: Guesses,
    nodes: Vec<Node>,
    /// The claims, by their forms, that cases were taken for and that no generalisation would propose.
    unions: FxHashMap<FormId, Vec<ClaimId>>,
    /// How many claims are open.
    depth: usize,
    full_credit: usize,
    /// Changes whenever the hypotheses do, which makes earlier failures worth another try.
    moment: usize,
    moments: usize,
    /// How often a finished proof was given up for another. That may take away what a way has just relied on.
    revisions: usize,
}

#[derive(Default)]
struct Node {
    state: State,
    ways: [Option<Rc<[Rc<Way>]>>; KINDS.len()],
    /// Claims that were proved with its help.
    users: Vec<ClaimId>,
    /// At this moment, every credit below this one has failed.
    failed: (usize, usize),
    /// The last round in which taking cases has failed, by its full credit.
    cases_failed: usize,
}

#[derive(Default)]
enum State {
    #[default]
    Untested,
    False,
    Plausible,
    /// At this depth.
    Open(usize),
    Proved(Rc<Way>),
}

impl Search {
    pub(super) fn new(guesses: Guesses) -> Self {
        Self {
            guesses,
            nodes: Vec::new(),
            unions: FxHashMap::default(),
            depth: 0,
            full_credit: 1,
            moment: 0,
            moments: 0,
            revisions: 0,
        }
    }

    /// `credit` is the round to go on with, and is kept up to date for a later call with a new budget.
    pub(super) fn run(&mut self, goal: ClaimId, credit: &mut usize, budget: &Budget) -> Result<bool, Refusal> {
        while *credit <= MOST_CREDIT && self.is_plausible(goal, budget)? {
            self.full_credit = *credit;
            self.begin_moment();
            if self.prove(goal, 1, 0, budget)? {
                return Ok(true);
            }
            *credit += 1;
        }
        Ok(false)
    }

    pub(super) fn way(&self, claim: ClaimId) -> Option<&Rc<Way>> {
        match &self.nodes.get(claim.index())?.state {
            State::Proved(way) => Some(way),
            _ => None,
        }
    }

    fn node(&mut self, claim: ClaimId) -> &mut Node {
        if claim.index() >= self.nodes.len() {
            self.nodes.resize_with(self.guesses.len(), Node::default);
        }
        &mut self.nodes[claim.index()]
    }

    fn begin_moment(&mut self) {
        self.moments += 1;
        self.moment = self.moments;
    }

    fn is_plausible(&mut self, claim: ClaimId, budget: &Budget) -> Result<bool, Refusal> {
        if let State::Untested = self.node(claim).state {
            self.node(claim).state = match self.guesses.derived(claim, budget)? {
                Some(way) => State::Proved(Rc::new(way)),
                None if self.guesses.seems_true(claim, budget)? => State::Plausible,
                None => State::False,
            };
        }
        Ok(!matches!(self.node(claim).state, State::False))
    }

    /// The open claims from the depth `same_word` on are about the same word as this one, and so are no hypotheses.
    fn prove(&mut self, claim: ClaimId, credit: usize, same_word: usize, budget: &Budget) -> Result<bool, Refusal> {
        budget.spend(2)?;
        if !self.is_plausible(claim, budget)? {
            return Ok(false);
        }
        let is_settled = !matches!(self.node(claim).state, State::Plausible);
        if is_settled && (same_word == self.depth || !self.is_circular(claim, same_word, budget)?) {
            return Ok(true);
        }
        let (moment, failed_below) = self.node(claim).failed;
        let least = if moment == self.moment { failed_below } else { 0 };
        if least > credit || self.depth >= DEEPEST || matches!(self.node(claim).state, State::Open(_)) {
            return Ok(false);
        }
        if is_settled {
            // Its proof was found for a shorter word and is of no use here, but there may be another.
            self.withdraw(claim);
            self.revisions += 1;
        }

        self.node(claim).state = State::Open(self.depth);
        self.depth += 1;
        let mut tries = (least..=credit).map(|credit| self.find_way(claim, credit, same_word, budget));
        let found = tries.find_map(Result::transpose).transpose();
        self.depth -= 1;

        if let Ok(Some(way)) = found {
            self.cited(&way).into_iter().for_each(|(cited, _)| self.node(cited).users.push(claim));
            self.node(claim).state = State::Proved(way);
            return Ok(true);
        }
        self.withdraw(claim);
        found?;
        self.node(claim).failed = (self.moment, credit + 1);
        Ok(false)
    }

    fn find_way(
        &mut self,
        claim: ClaimId,
        credit: usize,
        same_word: usize,
        budget: &Budget,
    ) -> Result<Option<Rc<Way>>, Refusal> {
        let is_single = self.guesses.form(claim).len() == 1;
        if is_single && let Some(way) = self.take_cases(claim, credit, same_word, budget)? {
            return Ok(Some(way));
        }
        for (slot, kind) in KINDS.into_iter().enumerate() {
            if self.node(claim).ways[slot].is_none() {
                let ways = self.guesses.ways(claim, kind, budget)?;
                self.node(claim).ways[slot] = Some(ways.into_iter().map(Rc::new).collect());
            }
            for way in self.node(claim).ways[slot].clone().unwrap_or_default().iter() {
                if self.follow(way, credit, same_word, budget)? {
                    return Ok(Some(way.clone()));
                }
            }
        }
        if let Some(way) = self.use_union(claim, credit, same_word, budget)? {
            return Ok(Some(way));
        }
        if is_single { Ok(None) } else { self.take_cases(claim, credit, same_word, budget) }
    }

    fn follow(&mut self, way: &Way, credit: usize, same_word: usize, budget: &Budget) -> Result<bool, Refusal> {
        let cited = self.cited(way);
        budget.spend(3 + cited.len())?;
        // Testing is cheap beside a search that takes cases, and dear beside one that does not.
        for &(other, _) in cited.iter().filter(|_| credit > 0) {
            if !self.is_plausible(other, budget)? {
                return Ok(false);
            }
        }
        for _ in 0..MOST_PASSES {
            let revisions = self.revisions;
            for &(other, is_shorter) in &cited {
                if !self.prove(other, credit, if is_shorter { self.depth } else { same_word }, budget)? {
                    return Ok(false);
                }
            }
            if self.revisions == revisions {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Replaces a factor by the targets of a claim that is in use already.
    fn use_union(
        &mut self,
        claim: ClaimId,
        credit: usize,
        same_word: usize,
        budget: &Budget,
    ) -> Result<Option<Rc<Way>>, Refusal> {
        let form = self.guesses.form(claim);
        for length in (1..=form.len().min(3)).filter(|_| !self.unions.is_empty()).collect::<Vec<_>>() {
            for (at, factor) in form.windows(length).enumerate() {
                let known = self.unions.get(&self.guesses.samples.id(factor)).cloned().unwrap_or_default();
                budget.spend(3 + known.len())?;
                for by in known.into_iter().filter(|&by| by != claim) {
                    let targets = &self.guesses.get(by).targets;
                    let price = usize::from(length < form.len() || targets.len() > 4);
                    if price > credit || !matches!(self.node(by).state, State::Open(_) | State::Proved(_)) {
                        continue;
                    }
                    let way = self.guesses.replace(claim, at, by, budget)?;
                    if self.follow(&way, credit - price, same_word, budget)? {
                        return Ok(Some(Rc::new(way)));
                    }
                }
            }
        }
        Ok(None)
    }

    fn take_cases(
        &mut self,
        claim: ClaimId,
        credit: usize,
        same_word: usize,
        budget: &Budget,
    ) -> Result<Option<Rc<Way>>, Refusal> {
        let (form, left) = (self.guesses.form(claim), self.full_credit);
        let round = self.node(claim).cases_failed;
        if round >= self.full_credit || self.guesses.price(claim) > credit {
            return Ok(None);
        }
        if round == 0 && self.guesses.sole_target(claim).is_none() {
            let known = self.unions.entry(self.guesses.get(claim).form).or_default();
            known.extend((!known.contains(&claim)).then_some(claim));
        }

        let before = self.moment;
        for at in positions(&form) {
            let way = self.guesses.cases(claim, at, budget)?;
            for (case, _) in self.cited(&way) {
                if !self.is_plausible(case, budget)? {
                    self.node(claim).cases_failed = usize::MAX;
                    self.moment = before;
                    return Ok(None);
                }
            }
            self.begin_moment();
            if self.follow(&way, left, same_word, budget)? {
                self.begin_moment();
                return Ok(Some(Rc::new(way)));
            }
        }
        self.moment = before;
        self.node(claim).cases_failed = self.full_credit;
        Ok(None)
    }

    /// The claims that a way needs, and for each whether it is about a shorter word.
    fn cited(&self, way: &Way) -> Vec<(ClaimId, bool)> {
        match way {
            Way::Derived(_) => Vec::new(),
            Way::Cases { cases, .. } => cases.iter().map(|&case| (case, false)).collect(),
            Way::Replace { by, then, .. } => {
                let first_target = self.guesses.samples.form(self.guesses.get(*by).targets[0]);
                let has_context = self.guesses.form(then[0]).len() > first_target.len();
                [(*by, has_context)].into_iter().chain(then.iter().map(|&next| (next, false))).collect()
            }
            Way::Cut { rest, pieces, .. } => {
                pieces.iter().map(|piece| piece.0).chain([*rest]).map(|c| (c, true)).collect()
            }
        }
    }

    /// Whether the claim rests, for the same word, on one that is open from that depth on.
    fn is_circular(&self, claim: ClaimId, same_word: usize, budget: &Budget) -> Result<bool, Refusal> {
        let (mut waiting, mut seen) = (vec![claim], FxHashSet::default());
        while let Some(claim) = waiting.pop() {
            budget.spend(6)?;
            match &self.nodes[claim.index()].state {
                State::Open(depth) if *depth >= same_word => return Ok(true),
                State::Proved(way) if !matches!(**way, Way::Derived(_) | Way::Cut { .. }) && seen.insert(claim) => {
                    waiting.extend(self.cited(way).into_iter().filter(|cited| !cited.1).map(|cited| cited.0));
                }
                _ => {}
            }
        }
        Ok(false)
    }

    fn withdraw(&mut self, claim: ClaimId) {
        self.node(claim).state = State::Plausible;
        let mut waiting = vec![claim];
        while let Some(failed) = waiting.pop() {
            for user in std::mem::take(&mut self.node(failed).users) {
                // It may have been withdrawn and proved in another way since.
                if self.way(user).is_some_and(|way| self.cited(way).iter().any(|cited| cited.0 == failed)) {
                    self.node(user).state = State::Plausible;
                    waiting.push(user);
                }
            }
        }
    }
}

/// The positions of the variables, from the ends inwards.
fn positions(form: &[Symbol]) -> Vec<usize> {
    let mut positions: Vec<usize> = (0..form.len()).filter(|&at| form[at].is_variable()).collect();
    positions.sort_by_key(|&at| at.min(form.len() - 1 - at));
    positions
}
