//! The claim that a word in terms of p beats every split, and what is known of it.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use super::cases::Scope;
use super::pattern::{Pattern, Power};
use super::polynomial::Polynomial;
use super::sampled::{self, Sampled};
use super::symbolic::Symbolic;
use super::{Arena, Example, Undecided};
use crate::engine::language::{Domain, Family, Piece, Variables};
use crate::engine::{Budget, Limit, Word};

/// A proof may assume that p is at least this, since every number above a pumping length is one too.
pub(super) const ASSUMED_LENGTH: usize = 3;

/// Large enough for an example to show what is typical, and small enough to read.
const TYPICAL_LENGTH: usize = 4;

pub const USUAL_LETTER: &str = "p";

/// A word in terms of the pumping length.
#[derive(Clone, Debug)]
pub struct GeneralWord {
    pub family: Family,
    /// The word as a row of powers, which are its *blocks*. A word that is no such row is one block.
    pub pattern: Option<Pattern>,
}

impl GeneralWord {
    pub fn new(family: Family) -> Self {
        let mut variables = Variables::default();
        variables.add_number(letter_of(&family), Domain::Naturals);
        let pieces: Vec<Piece> = family
            .blocks
            .iter()
            .map(|block| block.piece.clone())
            .collect();
        let pattern = Pattern::of(&pieces, &variables);
        Self { family, pattern }
    }

    /// What the pumping length is called.
    pub fn letter(&self) -> &str {
        letter_of(&self.family)
    }

    /// The same word, in which the pumping length is called `letter`.
    pub fn in_terms_of(mut self, letter: &str) -> Self {
        if let Some(old) = self.family.variable.replace(letter.to_owned()) {
            for block in &mut self.family.blocks {
                if let Some((base, exponent)) = block.text.split_once('^') {
                    block.text = format!("{base}^{}", exponent.replace(&old, letter));
                }
            }
        }
        Self::new(self.family)
    }

    /// Whether the text of the word gave the pumping length its letter.
    pub fn names_its_letter(&self) -> bool {
        self.family.variable.as_deref() == Some(self.letter())
    }

    /// `None` if for this p it is not one word, or is too long.
    pub fn at(&self, p: usize) -> Option<Word> {
        Some(self.blocks_at(p)?.concat())
    }

    pub(super) fn blocks_at(&self, p: usize) -> Option<Vec<Word>> {
        match &self.pattern {
            Some(pattern) => pattern.blocks(&|_| Some(p)),
            None => Some(vec![self.family.at(p)?.concat()]),
        }
    }

    /// Why [`Self::at`] gives no word for this p.
    pub(super) fn flaw_at(&self, p: usize) -> Flaw {
        let is_too_long = match &self.pattern {
            Some(pattern) => {
                let value =
                    |power: &Power| power.exponent.linear(&|_| Some(p.into()))?.as_constant();
                !pattern
                    .powers()
                    .iter()
                    .filter_map(value)
                    .any(i64::is_negative)
            }
            None => (0..p).any(|smaller| self.at(smaller).is_some()),
        };
        if is_too_long {
            Flaw::Limit(Limit::WORD)
        } else {
            Flaw::Undefined { p }
        }
    }

    pub(super) fn base_length(&self, block: usize) -> usize {
        self.pattern
            .as_ref()
            .map_or(1, |pattern| pattern.powers()[block].base.len())
    }

    /// Whether the block is one letter that stands alone, such as the c of `a^p c a^p`.
    pub(super) fn is_marker(&self, block: usize) -> bool {
        let power = self
            .pattern
            .as_ref()
            .map(|pattern| &pattern.powers()[block]);
        power.is_some_and(|power| power.base.len() == 1 && power.exponent.as_number() == Some(1))
    }
}

/// The learner's letter, unless the lemma needs it for something else.
fn letter_of(family: &Family) -> &str {
    const TAKEN: [&str; 7] = ["i", "u", "v", "w", "x", "y", "z"];
    let letter = family.variable.as_deref();
    letter
        .filter(|letter| !TAKEN.contains(letter))
        .unwrap_or(USUAL_LETTER)
}

/// Why a word does not win, or is not known to.
#[derive(Clone, Debug)]
pub enum Flaw {
    /// It is not one word: an exponent is negative, or it has a choice in it.
    Undefined {
        p: usize,
    },
    TooShort {
        p: usize,
    },
    NotInLanguage {
        p: usize,
    },
    /// This split stays in the language for every i.
    Survives(Example),
    /// This split stays in the language for every i up to `most_times`, and nothing is known beyond.
    Undecided {
        example: Example,
        most_times: usize,
    },
    /// No split was seen to survive, but the language is in the lemma's class by its form.
    LemmaHolds,
    Limit(Limit),
}

impl From<Limit> for Flaw {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

pub(super) enum Evidence {
    EveryLength(Box<Symbolic>),
    SomeLengths(Sampled),
}

/// A word that has beaten every split that was considered.
pub struct Claim {
    pub arena: Arena,
    pub word: GeneralWord,
    /// The least p from which the word wins.
    pub least_length: usize,
    pub(super) evidence: Evidence,
}

impl Claim {
    pub fn establish(arena: &Arena, word: GeneralWord) -> Result<Self, Flaw> {
        let evidence = match decide(arena, &word) {
            Ok(decision) => Evidence::EveryLength(Box::new(decision?)),
            Err(Undecided) => Evidence::SomeLengths(Sampled::check(arena, &word)?),
        };
        let least_length = match &evidence {
            Evidence::EveryLength(symbolic) => symbolic.least_p,
            Evidence::SomeLengths(sampled) => *sampled.lengths.start(),
        };
        Ok(Self {
            arena: arena.clone(),
            word,
            least_length,
            evidence,
        })
    }

    /// Whether the word wins for every p, and not only for those that were checked.
    pub fn is_proved(&self) -> bool {
        self.symbolic().is_some()
    }

    pub(super) fn symbolic(&self) -> Option<&Symbolic> {
        match &self.evidence {
            Evidence::EveryLength(symbolic) => Some(symbolic),
            Evidence::SomeLengths(_) => None,
        }
    }

    /// The small p for which the word is known to win. If the claim is proved, it wins for the larger ones too.
    pub fn checked_lengths(&self) -> RangeInclusive<usize> {
        match &self.evidence {
            Evidence::EveryLength(_) => {
                self.least_length..=sampled::largest_checked(self.arena.lemma)
            }
            Evidence::SomeLengths(sampled) => sampled.lengths.clone(),
        }
    }

    /// Each set of blocks that the pumped parts of some split take their letters from.
    pub(super) fn touched_sets(&self) -> BTreeSet<&BTreeSet<usize>> {
        match &self.evidence {
            Evidence::EveryLength(symbolic) => symbolic
                .splits
                .forms
                .iter()
                .map(|form| &form.touched)
                .collect(),
            Evidence::SomeLengths(sampled) => sampled
                .samples
                .iter()
                .map(|sample| &sample.touched)
                .collect(),
        }
    }

    /// Whether `scope` has a split that keeps the blocks when it is pumped, or one that does not.
    pub(super) fn has_split(&self, scope: &Scope, keeps_blocks: bool) -> bool {
        match &self.evidence {
            Evidence::EveryLength(symbolic) => symbolic
                .forms_in(scope)
                .any(|form| form.keeps_blocks() == keeps_blocks),
            Evidence::SomeLengths(sampled) => sampled
                .samples_in(scope)
                .any(|sample| sample.keeps_blocks == keeps_blocks),
        }
    }

    /// A split in `scope` that stays in the language for this i, which may depend on p.
    pub fn survivor(
        &self,
        scope: &Scope,
        times: &Polynomial,
    ) -> Result<Option<Example>, Undecided> {
        let symbolic = match &self.evidence {
            Evidence::EveryLength(symbolic) => symbolic,
            Evidence::SomeLengths(sampled) => return sampled.survivor(&self.arena, scope, times),
        };
        let suspect = symbolic.suspect(scope, times, &mut Budget::new(Limit::PUMPING_ARITHMETIC));
        if let Ok(None) = suspect {
            return Ok(None);
        }
        // For an i that depends on p, the suspect may be beaten after all, while some small split is not.
        let budget = &mut Budget::new(Limit::PUMPING_SPOT_CHECK);
        let small = self.small_splits(scope, self.least_length..=2 * TYPICAL_LENGTH);
        for example in suspect.into_iter().flatten().chain(small) {
            let times = times.value(&|_| Some(example.p)).ok_or(Undecided)?;
            if self
                .arena
                .keeps(&example.word, &example.split, times, budget)?
            {
                return Ok(Some(example));
            }
        }
        Err(Undecided)
    }

    fn small_splits(
        &self,
        scope: &Scope,
        lengths: RangeInclusive<usize>,
    ) -> impl Iterator<Item = Example> {
        let is_short = |&p: &usize| {
            self.word
                .at(p)
                .is_some_and(|word| Limit::LISTED_WORD.check(word.len()).is_ok())
        };
        let samples = lengths
            .filter(is_short)
            .flat_map(|p| sampled::samples(self.arena.lemma, &self.word, p));
        samples
            .filter(|sample| scope.covers(&sample.touched))
            .map(|sample| sample.example)
    }

    /// A split in `scope` to show as an example, if a small p has one.
    pub fn typical(&self, scope: &Scope) -> Option<Example> {
        let samples = sampled::samples(self.arena.lemma, &self.word, TYPICAL_LENGTH);
        let in_scope = samples.filter(|sample| scope.covers(&sample.touched));
        let typical = in_scope.min_by_key(|sample| {
            let split = &sample.example.split;
            let blocks_missed = scope.allowed.len() - sample.touched.len();
            (
                !sample.keeps_blocks,
                blocks_missed,
                split.second.is_empty(),
                split.size().abs_diff(2),
                split.first.start == 0,
            )
        });
        typical.map(|sample| sample.example)
    }
}

/// Whether arithmetic proves within `budget` that `word` wins for every p. Nothing is sampled.
pub fn provably_wins(arena: &Arena, word: &GeneralWord, budget: &mut Budget) -> bool {
    word.pattern.as_ref().is_some_and(|pattern| {
        let decision = Symbolic::decide(arena, pattern, word.letter(), ASSUMED_LENGTH, budget);
        matches!(decision, Ok(Ok(_)))
    })
}

/// The arithmetic may assume a p that is not tiny. Smaller ones are then tried one by one, for a simpler statement.
fn decide(arena: &Arena, word: &GeneralWord) -> Result<Result<Symbolic, Flaw>, Undecided> {
    let pattern = word.pattern.as_ref().ok_or(Undecided)?;
    let budget = &mut Budget::new(Limit::PUMPING_ARITHMETIC);
    match Symbolic::decide(arena, pattern, word.letter(), ASSUMED_LENGTH, budget)? {
        Ok(symbolic) => Ok(Ok(
            symbolic.extended_to(sampled::least_winning_length(arena, word))?
        )),
        Err(flaw) => Ok(Err(flaw)),
    }
}
