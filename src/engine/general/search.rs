//! The search for a derivation of one word.
//!
//! It keeps every sentential form that it meets, and drops those that provably cannot derive the word. If no form is
//! left, the word is not in the language. That always happens in a grammar that never shrinks, unless a limit comes
//! first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;
use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::independence::{Independence, Part};
use super::settled::{Ends, Settled};
use super::weights::Weights;
use super::{Application, Form, GeneralGrammar};
use crate::engine::grammar::{Symbol, terminals};
use crate::engine::{Budget, Decision, Letter, Limit};

/// A machine takes one step in the time in which a search handles this many symbols.
const SYMBOLS_PER_STEP: usize = 2;
/// A guess gets this part of the work, besides what the complete search gets.
const GREEDY_SHARE: usize = 10;

/// What all searches in one grammar share.
#[derive(Debug)]
pub struct Searcher {
    pub(super) grammar: GeneralGrammar,
    independence: Independence,
    pub(super) weights: Weights,
    settled: Settled,
}

impl Searcher {
    pub fn new(grammar: &GeneralGrammar) -> Result<Arc<Self>, Limit> {
        Limit::GENERAL_GRAMMAR.check(grammar.size())?;
        Ok(Arc::new(Self {
            grammar: grammar.clone(),
            independence: Independence::new(grammar),
            weights: Weights::new(grammar),
            settled: Settled::new(grammar),
        }))
    }

    /// A search for a derivation of `word` from the sentential form `from`.
    pub fn search(
        self: &Arc<Self>,
        from: Form,
        word: &[Letter],
        method: Method,
        limit: Limit,
    ) -> Search {
        let goal = terminals(word);
        let mut search = Search {
            searcher: Arc::clone(self),
            goal_weight: self.weights.of(&goal),
            goal,
            method,
            origins: IndexMap::default(),
            waiting: BinaryHeap::new(),
            budget: Budget::new(limit),
            ending: None,
        };
        search.meet(from, None);
        search
    }

    /// Tries a guess at the order of the steps first, and then all orders that matter.
    pub fn find(self: &Arc<Self>, from: &[Symbol], word: &[Letter], limit: Limit) -> Finding {
        let share = Limit::FormSymbols(limit.most() / GREEDY_SHARE);
        let mut greedy = self.search(from.to_vec(), word, Method::Greedy, share);
        let guessed = greedy.finish();
        let symbols = greedy.budget.spent();
        drop(greedy);
        if matches!(guessed, Ok(Some(_))) {
            return Finding {
                derivation: guessed,
                symbols,
            };
        }
        let mut search = self.search(from.to_vec(), word, Method::Pruned, limit);
        Finding {
            derivation: search.finish(),
            symbols: symbols + search.budget.spent(),
        }
    }

    /// Whether the grammar generates `word`.
    pub fn decide(self: &Arc<Self>, word: &[Letter], limit: Limit) -> Decision {
        let finding = self.find(&self.grammar.start_form(), word, limit);
        Decision {
            work: finding.symbols / SYMBOLS_PER_STEP,
            ..Decision::from(finding.derivation.map(|steps| steps.is_some()))
        }
    }

    /// The steps that `method` tries from `form`.
    pub(super) fn part(&self, form: &[Symbol], method: Method) -> Part {
        match method {
            Method::Plain => self.independence.whole(form),
            Method::Pruned => self.independence.first_part(form),
            Method::Greedy => self.independence.likely_part(form),
        }
    }
}

pub struct Finding {
    /// `None` if there is proved to be none.
    pub derivation: Result<Option<Vec<Application>>, Limit>,
    /// The work that it took.
    symbols: usize,
}

/// The bound on a search that may take about as long as `steps` of a Turing machine.
pub fn limit_like(steps: Limit) -> Limit {
    /// More than the time alone would give, since a search has no other way to an answer.
    const SYMBOLS_ALLOWED_PER_STEP: usize = 10;
    let symbols = steps.most().saturating_mul(SYMBOLS_ALLOWED_PER_STEP);
    Limit::FormSymbols(symbols.min(Limit::DERIVATION_SEARCH.most()))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// As textbooks have it: every step from every form, oldest form first. Only forms that are too long are dropped.
    Plain,
    /// Only the steps in one independent part, from the form with the fewest unsettled symbols first. A form whose
    /// settled ends differ from the word is dropped too.
    Pruned,
    /// Like `Pruned`, but it guesses the order of the steps. So its end proves nothing.
    Greedy,
}

/// What becomes of a sentential form that the search meets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Treatment {
    Goal,
    Kept,
    MetBefore,
    /// Every word that it derives is longer than the goal.
    TooLong,
    /// So many terminals at its beginning never change, and the goal begins otherwise.
    WrongPrefix(usize),
    WrongSuffix(usize),
}

#[derive(Clone, Debug)]
pub struct Successor {
    pub application: Application,
    pub form: Form,
    pub treatment: Treatment,
}

/// One step of a search: a waiting form is taken, and rules are applied to it.
#[derive(Clone, Debug)]
pub struct Expansion {
    pub form: Form,
    /// The places in which rules were applied.
    pub part: Range<usize>,
    pub successors: Vec<Successor>,
    /// How many forms wait after this step.
    pub waiting: usize,
}

#[derive(Clone, Copy, Debug)]
enum Ending {
    Found,
    Stopped(Limit),
}

/// The step that first gave a form.
#[derive(Clone, Copy, Debug)]
struct Origin {
    /// The index of the form that it was applied to.
    parent: usize,
    application: Application,
}

/// A form's place in the queue. The least goes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Turn {
    /// Only finitely many forms have one value, so every form gets its turn.
    unsettled_symbols: usize,
    index: usize,
}

#[derive(Clone, Debug)]
pub struct Search {
    searcher: Arc<Searcher>,
    goal: Form,
    goal_weight: usize,
    method: Method,
    /// The forms that were kept. The first has no origin.
    origins: IndexMap<Form, Option<Origin>, FxBuildHasher>,
    waiting: BinaryHeap<Reverse<Turn>>,
    budget: Budget,
    ending: Option<Ending>,
}

impl Search {
    /// Takes the remaining steps. Gives the derivation, or `None` if there is proved to be none.
    pub fn finish(&mut self) -> Result<Option<Vec<Application>>, Limit> {
        while self.next().is_some() {}
        self.result()
    }

    /// What [`Self::finish`] gives, for a search that has taken its last step.
    pub fn result(&self) -> Result<Option<Vec<Application>>, Limit> {
        match self.ending {
            Some(Ending::Found) => Ok(Some(self.derivation())),
            Some(Ending::Stopped(limit)) => Err(limit),
            None => Ok(None),
        }
    }

    /// Why `form` cannot derive the word, if that is plain without any step.
    pub fn objection(&self, form: &[Symbol]) -> Option<Treatment> {
        self.objection_with(form, self.settled_ends(form))
    }

    fn settled_ends(&self, form: &[Symbol]) -> Ends {
        match self.method {
            Method::Plain => Ends {
                prefix: 0,
                suffix: 0,
            },
            Method::Pruned | Method::Greedy => self.searcher.settled.ends(form),
        }
    }

    fn objection_with(&self, form: &[Symbol], ends: Ends) -> Option<Treatment> {
        if self.searcher.weights.of(form) > self.goal_weight {
            Some(Treatment::TooLong)
        } else if !self.goal.starts_with(&form[..ends.prefix]) {
            Some(Treatment::WrongPrefix(ends.prefix))
        } else if !self.goal.ends_with(&form[form.len() - ends.suffix..]) {
            Some(Treatment::WrongSuffix(ends.suffix))
        } else {
            None
        }
    }

    fn meet(&mut self, form: Form, origin: Option<Origin>) -> Treatment {
        if self.origins.contains_key(&form) {
            return Treatment::MetBefore;
        }
        if form == self.goal {
            self.origins.insert(form, origin);
            self.ending = Some(Ending::Found);
            return Treatment::Goal;
        }
        let ends = self.settled_ends(&form);
        if let Some(treatment) = self.objection_with(&form, ends) {
            return treatment;
        }
        let unsettled_symbols = match self.method {
            Method::Plain => 0,
            Method::Pruned | Method::Greedy => form.len().saturating_sub(ends.prefix + ends.suffix),
        };
        let (index, _) = self.origins.insert_full(form, origin);
        self.waiting.push(Reverse(Turn {
            unsettled_symbols,
            index,
        }));
        Treatment::Kept
    }

    /// The steps that led to the goal.
    fn derivation(&self) -> Vec<Application> {
        let mut steps = Vec::new();
        let mut origin = self.origins.get(&self.goal).copied().flatten();
        while let Some(step) = origin {
            steps.push(step.application);
            origin = self.origins[step.parent];
        }
        steps.reverse();
        steps
    }

    fn expand(&mut self, parent: usize, form: Form) -> Result<Expansion, Limit> {
        let part = self.searcher.part(&form, self.method);
        let mut successors = Vec::new();
        for application in part.applications {
            let next = self.searcher.grammar.apply(application, &form);
            spend_on(&next, &mut self.budget, self.origins.len())?;
            let origin = Origin {
                parent,
                application,
            };
            successors.push(Successor {
                application,
                treatment: self.meet(next.clone(), Some(origin)),
                form: next,
            });
        }
        Ok(Expansion {
            form,
            part: part.places,
            successors,
            waiting: self.waiting.len(),
        })
    }
}

/// Counts a new form against the limits of a search that holds `kept` forms.
pub(super) fn spend_on(form: &[Symbol], budget: &mut Budget, kept: usize) -> Result<(), Limit> {
    Limit::SEARCHED_FORMS.check(kept)?;
    budget.spend(form.len() + 1)
}

impl Iterator for Search {
    type Item = Expansion;

    fn next(&mut self) -> Option<Expansion> {
        if self.ending.is_some() {
            return None;
        }
        let Reverse(turn) = self.waiting.pop()?;
        let (form, _) = self.origins.get_index(turn.index)?;
        match self.expand(turn.index, form.clone()) {
            Ok(expansion) => Some(expansion),
            Err(limit) => {
                self.ending.get_or_insert(Ending::Stopped(limit));
                None
            }
        }
    }
}
