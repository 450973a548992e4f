//! The claim that for all i < j one suffix, written in terms of i and j, tells the words wᵢ and wⱼ of a family apart.
//!
//! With linear exponents and a language that Presburger arithmetic can state, "some pair is not told apart" is a
//! formula, and the claim is decided. Otherwise the small pairs are tried.

use super::settle::{Settled, settle};
use super::{Indices, Tester};
use crate::engine::presburger::{Formula, Linear, Unknowns};
use crate::engine::proof::{Block, Which};
use crate::engine::pumping::Undecided;
use crate::engine::pumping::pattern::{Pattern, Power};
use crate::engine::{Budget, Limit, Word};

/// Infinitely many words are left if the first few are left out. A proof may leave out this many.
const MOST_LEFT_OUT: usize = 16;

/// Without a proof, the pairs among this many words are tried, as far as the budget reaches.
const WORDS_TRIED: usize = 41;
/// Fewer words than this show too little to call a claim checked.
const FEWEST_WORDS_TRIED: usize = 4;
/// Of the words that were tried, one in this many may be left out. With more, the rest would show too little.
const TRIED_PER_LEFT_OUT: usize = 4;

/// One word for each value of an index.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Family {
    pub pattern: Pattern,
    /// The only name in the pattern, such as i.
    pub index: String,
    /// What a larger value of the index is called, such as j.
    pub later_index: String,
    /// The least value of the index.
    pub least: usize,
}

impl Family {
    /// `None` if an exponent is negative, or the word is too long.
    pub fn word(&self, index: usize) -> Option<Word> {
        self.pattern.word(&|_| Some(index))
    }

    /// The pattern in terms of the later index.
    pub fn later_pattern(&self) -> Pattern {
        self.pattern.renamed(&|_| self.later_index.clone())
    }
}

/// Two words of the family with their suffix, and whether each of them is in the language with it.
#[derive(Clone, Debug)]
pub struct Instance {
    pub indices: Indices,
    pub words: [Word; 2],
    pub suffix: Word,
    pub in_language: [bool; 2],
}

impl Instance {
    pub fn with_suffix(&self) -> [Word; 2] {
        self.words
            .each_ref()
            .map(|word| [&word[..], &self.suffix].concat())
    }

    pub fn tells_apart(&self) -> bool {
        self.in_language[0] != self.in_language[1]
    }
}

/// A pair for which the claim is false.
#[derive(Clone, Debug)]
pub enum Failure {
    NegativeExponent(Indices),
    NotToldApart(Instance),
}

impl Failure {
    pub fn indices(&self) -> Indices {
        match self {
            Self::NegativeExponent(indices) => *indices,
            Self::NotToldApart(instance) => instance.indices,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    AllPairs,
    /// Only the pairs up to this index were tried.
    UpTo(usize),
}

/// The claim holds for the pairs from `least` on, as far as the `extent` says.
#[derive(Clone, Debug)]
pub struct Success {
    pub least: usize,
    /// Why `least` is not the family's own least index.
    pub exception: Option<Failure>,
    pub extent: Extent,
    /// Which of the two words is in the language with the suffix, if it is proved to be always the same one.
    pub member: Option<Which>,
}

#[derive(Clone, Debug)]
pub enum Finding {
    Holds(Success),
    Fails(Failure),
}

/// The suffix has no names but the family's two indices.
#[derive(Clone, Debug)]
pub struct Claim {
    pub family: Family,
    pub suffix: Pattern,
}

impl Claim {
    pub fn test(&self, tester: &Tester) -> Result<Finding, Limit> {
        match self.decide(tester) {
            Ok(finding) => Ok(finding),
            Err(Undecided) => self.try_small_pairs(tester),
        }
    }

    /// Fails if a word is too long or an exponent is negative.
    pub fn instance(
        &self,
        tester: &Tester,
        indices: Indices,
        budget: &mut Budget,
    ) -> Result<Instance, Limit> {
        let value_of = |name: &str| {
            Some(if name == self.family.index {
                indices.earlier
            } else {
                indices.later
            })
        };
        let word = |index| self.family.word(index).ok_or(Limit::WORD);
        let words = [word(indices.earlier)?, word(indices.later)?];
        let suffix = self.suffix.word(&value_of).ok_or(Limit::WORD)?;
        Ok(Instance {
            indices,
            in_language: tester.contains_each(&words, &suffix, budget)?,
            words,
            suffix,
        })
    }

    /// The two words with their suffix, where the indices are these sums. `None` if an exponent is not linear.
    fn rows(&self, earlier: &Linear, later: &Linear) -> Option<[Vec<Block>; 2]> {
        let blocks = |pattern: &Pattern, index: &Linear| -> Option<Vec<Block>> {
            let sum_of = |name: &str| {
                Some(
                    if name == self.family.index {
                        index
                    } else {
                        later
                    }
                    .clone(),
                )
            };
            let block = |power: &Power| {
                Some(Block {
                    word: power.base.clone(),
                    times: power.exponent.linear(&sum_of)?,
                })
            };
            pattern.powers().iter().map(block).collect()
        };
        let suffix = blocks(&self.suffix, earlier)?;
        let row = |index| Some([blocks(&self.family.pattern, index)?, suffix.clone()].concat());
        Some([row(earlier)?, row(later)?])
    }

    fn failure_at(
        &self,
        tester: &Tester,
        indices: Indices,
        budget: &mut Budget,
    ) -> Result<Option<Failure>, Limit> {
        let rows = self.rows(&indices.earlier.into(), &indices.later.into());
        let is_negative = |block: &Block| block.times.as_constant().is_some_and(i64::is_negative);
        if rows.ok_or(Limit::NUMBER)?.iter().flatten().any(is_negative) {
            return Ok(Some(Failure::NegativeExponent(indices)));
        }
        let instance = self.instance(tester, indices, budget)?;
        if instance.tells_apart() {
            return Ok(None);
        }
        Ok(Some(Failure::NotToldApart(instance)))
    }

    fn decide(&self, tester: &Tester) -> Result<Finding, Undecided> {
        let mut names = Unknowns::default();
        let unknowns = [names.fresh(), names.fresh()];
        let [earlier, later] = unknowns.map(Linear::from);
        let rows = self.rows(&earlier, &later).ok_or(Undecided)?;
        let has_first = tester.membership(&rows[0], &mut names)?;
        let has_second = tester.membership(&rows[1], &mut names)?;
        let fails = Formula::any([
            Formula::any(rows.iter().flatten().map(|block| block.times.less_than(0))),
            has_first.clone().and(has_second.clone()),
            (!has_first.clone()).and(!has_second.clone()),
        ]);
        let arithmetic = &mut Budget::new(Limit::PUMPING_ARITHMETIC);
        let mut first_failure = |least: usize| {
            let formula = Formula::all([
                earlier.at_least(least),
                earlier.less_than(&later),
                fails.clone(),
            ]);
            let values = formula.smallest(&unknowns, arithmetic)?;
            Ok(values.map(|values| Indices {
                earlier: values[0],
                later: values[1],
            }))
        };
        let settled = settle(self.family.least, MOST_LEFT_OUT, &mut first_failure)?;
        let mut finding = self.finding(tester, settled, Extent::AllPairs)?;
        if let Finding::Holds(success) = &mut finding {
            let in_range = earlier
                .at_least(success.least)
                .and(earlier.less_than(&later));
            let is_always_in = [has_first, has_second]
                .map(|is_in| in_range.clone().implies(is_in).is_valid(arithmetic) == Ok(true));
            success.member = Which::BOTH.into_iter().find(|&which| is_always_in[which]);
        }
        Ok(finding)
    }

    fn try_small_pairs(&self, tester: &Tester) -> Result<Finding, Limit> {
        let least = self.family.least;
        let budget = &mut Budget::new(Limit::PUMPED_LETTERS);
        let mut failures = Vec::new();
        let mut words_tried = 1;
        while words_tried < WORDS_TRIED {
            match self.failures_with(tester, least + words_tried, budget) {
                Ok(found) => failures.extend(found),
                Err(limit) if words_tried < FEWEST_WORDS_TRIED && failures.is_empty() => {
                    return Err(limit);
                }
                Err(_) => break,
            }
            words_tried += 1;
        }
        let mut first_failure =
            |least| Ok(failures.iter().copied().find(|pair| pair.earlier >= least));
        let settled = settle(
            least,
            (words_tried - 1) / TRIED_PER_LEFT_OUT,
            &mut first_failure,
        )?;
        self.finding(tester, settled, Extent::UpTo(least + words_tried - 1))
    }

    /// The pairs with this later index for which the claim is false.
    fn failures_with(
        &self,
        tester: &Tester,
        later: usize,
        budget: &mut Budget,
    ) -> Result<Vec<Indices>, Limit> {
        let mut failures = Vec::new();
        for earlier in self.family.least..later {
            let indices = Indices { earlier, later };
            if self.failure_at(tester, indices, budget)?.is_some() {
                failures.push(indices);
            }
        }
        Ok(failures)
    }

    /// Spells out the pair that decided the matter.
    fn finding(&self, tester: &Tester, settled: Settled, extent: Extent) -> Result<Finding, Limit> {
        let (Settled::Fails(indices) | Settled::HoldsAfter(Some(indices))) = settled else {
            return Ok(Finding::Holds(Success {
                least: self.family.least,
                exception: None,
                extent,
                member: None,
            }));
        };
        let budget = &mut Budget::new(Limit::PUMPED_LETTERS);
        let failure = self
            .failure_at(tester, indices, budget)?
            .ok_or(Limit::PUMPING_ARITHMETIC)?;
        Ok(match settled {
            Settled::Fails(_) => Finding::Fails(failure),
            Settled::HoldsAfter(_) => Finding::Holds(Success {
                least: indices.earlier + 1,
                exception: Some(failure),
                extent,
                member: None,
            }),
        })
    }
}
