//! A language to pump in, and how one word fares there for one pumping length.

use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::naming::Naming;
use super::pattern::runs;
use super::{Lemma, Split, Undecided};
use crate::engine::fa::dfa::Dfa;
use crate::engine::model::Decide;
use crate::engine::presburger::{Formula, Linear, Unknowns};
use crate::engine::proof::{Block, Membership, primitive_root};
use crate::engine::regex::Regex;
use crate::engine::{Alphabet, Budget, Letter, Limit, Model, Word};

// What a membership test costs, in units of `Limit::PUMPED_LETTERS`.
const PER_LOOKUP: usize = 8;
const LEAST_PER_LETTER_DECIDED: usize = 20;
/// Building a formula is not counted by the budget for solving it.
const PER_FORMULA: usize = 20_000;

/// Nearly every split that can be beaten is beaten by one of these, so they are tried before a formula is built.
const FIRST_TIMES: [usize; 3] = [0, 2, 3];

/// What pumping does to one split.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SplitResult {
    /// This is the least i whose word is not in the language.
    Beaten { times: usize },
    /// The word is in the language for every i.
    Survives,
    /// The word is in the language for every i up to this one, and nothing is known beyond.
    Undecided { most_times: usize },
}

/// How a word fares against all its splits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PumpingResult {
    TooShort,
    NotInLanguage,
    /// The split that is hardest to beat.
    Hardest(Split, SplitResult),
}

/// A language, perhaps intersected with a regular one. Cloning is cheap.
#[derive(Clone)]
pub struct Arena {
    pub lemma: Lemma,
    pub naming: Naming,
    language: Arc<Membership>,
    filter: Option<Arc<Filter>>,
    oracle: Arc<Mutex<Oracle>>,
}

/// The regular language that the arena's language is intersected with.
struct Filter {
    expression: Regex,
    dfa: Dfa,
    membership: Membership,
}

/// Many splits pump to the same word, so answers are remembered.
struct Oracle {
    decide: Decide,
    known: FxHashMap<Word, bool>,
}

/// Orders splits by how instructive it is to beat them.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Difficulty {
    times: usize,
    only_pumping_down_works: bool,
    has_two_parts: bool,
    has_several_letters: bool,
    has_prefix: bool,
}

impl Arena {
    /// `steps` bounds each run of a Turing machine.
    pub fn new(model: &Model, lemma: Lemma, steps: Limit) -> Self {
        let steps = std::cmp::min_by_key(steps, Limit::PUMPED_RUN, |limit| limit.most());
        let oracle = Oracle {
            decide: model.decider(steps),
            known: FxHashMap::default(),
        };
        Self {
            lemma,
            naming: Naming::default(),
            language: Arc::new(Membership::new(model)),
            filter: None,
            oracle: Arc::new(Mutex::new(oracle)),
        }
    }

    pub fn named(self, naming: Naming) -> Self {
        Self { naming, ..self }
    }

    /// `expression` is over the same alphabet. It takes the place of an earlier one.
    pub fn intersected(&self, expression: &Regex) -> Result<Self, Limit> {
        let filter = Filter {
            expression: expression.clone(),
            dfa: Dfa::within(&expression.automaton()?, Limit::PUMPING_FILTER)?,
            membership: Membership::new(&Model::Regex(expression.clone())),
        };
        Ok(Self {
            filter: Some(Arc::new(filter)),
            ..self.clone()
        })
    }

    pub fn model(&self) -> &Model {
        self.language.subject.model()
    }

    pub fn filter(&self) -> Option<&Regex> {
        self.filter.as_ref().map(|filter| &filter.expression)
    }

    pub fn alphabet(&self) -> &Alphabet {
        self.model().alphabet()
    }

    /// Whether the language is in the lemma's class by its form, so that no word can win for every p.
    pub fn obeys_lemma(&self) -> bool {
        let is_finite = self
            .language
            .subject
            .set()
            .is_some_and(|set| set.longest().is_some());
        let is_regular = is_finite || self.language.subject.automaton().is_some();
        is_regular || self.lemma == Lemma::ContextFree && self.model().grammar().is_some()
    }

    pub fn contains(&self, word: &[Letter], budget: &mut Budget) -> Result<bool, Limit> {
        budget.spend(PER_LOOKUP + word.len())?;
        if self
            .filter
            .as_ref()
            .is_some_and(|filter| !filter.dfa.accepts_word(word))
        {
            return Ok(false);
        }
        let mut oracle = self.oracle.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&is_member) = oracle.known.get(word) {
            return Ok(is_member);
        }
        if matches!(self.model(), Model::Pda(_)) {
            // A PDA's decider does not count its parsing.
            budget.spend(word.len().saturating_pow(2))?;
        }
        let mut matching = Budget::new(Limit::PUMPED_LETTERS);
        let decision = match self.language.subject.set() {
            Some(set) => set.contains(word, &mut matching).into(),
            None => (oracle.decide)(word),
        };
        let least_cost = LEAST_PER_LETTER_DECIDED * word.len();
        budget.spend(matching.spent().max(least_cost) + decision.work / 2)?;
        let is_member = decision.verdict.member()?;
        oracle.known.insert(word.to_vec(), is_member);
        Ok(is_member)
    }

    /// Whether only the counts of a word's letters decide its membership.
    pub(super) fn ignores_order(&self) -> bool {
        self.filter.is_none() && self.language.ignores_order()
    }

    /// Says that the word which the blocks spell is in the language.
    pub(super) fn membership(
        &self,
        blocks: &[Block],
        names: &mut Unknowns,
    ) -> Result<Formula, Undecided> {
        let mut formula = self.language.formula(blocks, names).ok_or(Undecided)?;
        if let Some(filter) = &self.filter {
            formula = formula.and(filter.membership.formula(blocks, names).ok_or(Undecided)?);
        }
        Ok(formula)
    }

    /// Whether `split` is still in the language when it is pumped `times` times.
    pub fn keeps(
        &self,
        word: &[Letter],
        split: &Split,
        times: usize,
        budget: &mut Budget,
    ) -> Result<bool, Limit> {
        Limit::WORD.check(split.size().saturating_mul(times))?;
        self.contains(&split.pumped(word, times), budget)
    }

    /// `word` is in the language.
    pub fn pump(
        &self,
        word: &[Letter],
        split: &Split,
        budget: &mut Budget,
    ) -> Result<SplitResult, Limit> {
        for times in FIRST_TIMES {
            if !self.keeps(word, split, times, budget)? {
                return Ok(SplitResult::Beaten { times });
            }
        }
        let mut solving = Budget::new(Limit::PUMPING_ARITHMETIC);
        let solved = self.solve_for_times(word, split, &mut solving);
        budget.spend(PER_FORMULA + solving.spent())?;
        if let Ok(result) = solved {
            return Ok(result);
        }
        // The proofs for primes need i = |w| + 1.
        let most_times = word.len() + 2;
        for times in FIRST_TIMES.len() + 1..=most_times {
            if !self.keeps(word, split, times, budget)? {
                return Ok(SplitResult::Beaten { times });
            }
        }
        Ok(SplitResult::Undecided { most_times })
    }

    /// The parts are fixed words, so the exponents of the pumped word are linear in i.
    pub(super) fn solve_for_times(
        &self,
        word: &[Letter],
        split: &Split,
        budget: &mut Budget,
    ) -> Result<SplitResult, Undecided> {
        let mut names = Unknowns::default();
        let times = names.fresh();
        let repeated = |part: &[Letter]| {
            let root = primitive_root(part);
            let copies = part.len().checked_div(root.len())?;
            Some(Block {
                word: root,
                times: Linear::from(times) * copies as i64,
            })
        };
        let [u, v, x, y, z] = split.parts(word);
        let blocks = [
            runs(u),
            Vec::from_iter(repeated(v)),
            runs(x),
            Vec::from_iter(repeated(y)),
            runs(z),
        ];
        let is_member = self.membership(&blocks.concat(), &mut names)?;
        Ok(match (!is_member).smallest(&[times], budget)? {
            Some(values) => SplitResult::Beaten { times: values[0] },
            None => SplitResult::Survives,
        })
    }

    pub fn try_word(
        &self,
        word: &[Letter],
        p: usize,
        budget: &mut Budget,
    ) -> Result<PumpingResult, Limit> {
        if word.len() < p {
            return Ok(PumpingResult::TooShort);
        }
        if !self.contains(word, budget)? {
            return Ok(PumpingResult::NotInLanguage);
        }
        let mut hardest: Option<(Difficulty, Split)> = None;
        for split in self.lemma.splits(p, word.len()) {
            let result = self.pump(word, &split, budget)?;
            let SplitResult::Beaten { times } = result else {
                return Ok(PumpingResult::Hardest(split, result));
            };
            let difficulty = Difficulty {
                times,
                only_pumping_down_works: times == 0 && self.keeps(word, &split, 2, budget)?,
                has_two_parts: !split.second.is_empty(),
                has_several_letters: split.size() > 1,
                has_prefix: split.first.start > 0,
            };
            if hardest
                .as_ref()
                .is_none_or(|(greatest, _)| difficulty > *greatest)
            {
                hardest = Some((difficulty, split));
            }
        }
        Ok(match hardest {
            Some((Difficulty { times, .. }, split)) => {
                PumpingResult::Hardest(split, SplitResult::Beaten { times })
            }
            None => PumpingResult::TooShort,
        })
    }
}
