//! A language that claims about a family of words are tested on.

use crate::engine::presburger::{Formula, Unknowns};
use crate::engine::proof::{Block, Membership};
use crate::engine::pumping::{Arena, Lemma, Undecided};
use crate::engine::{Alphabet, Budget, Limit, Model, Word};

pub struct Tester {
    arena: Arena,
    membership: Membership,
}

impl Tester {
    /// `steps` bounds each run of a Turing machine.
    pub fn new(model: &Model, steps: Limit) -> Self {
        Self {
            arena: Arena::new(model, Lemma::Regular, steps),
            membership: Membership::new(model),
        }
    }

    pub fn alphabet(&self) -> &Alphabet {
        self.arena.alphabet()
    }

    /// Whether the language is regular by its form, so that every claim fails for some pair.
    pub fn is_regular(&self) -> bool {
        self.arena.obeys_lemma()
    }

    /// A shortest suffix that tells two words apart, if a short search finds one.
    pub fn telling_suffix(&self, words: &[Word; 2]) -> Option<Word> {
        let budget = &mut Budget::new(Limit::PUMPING_WINNER);
        for suffix in self.alphabet().words() {
            let [first, second] = self.contains_each(words, &suffix, budget).ok()?;
            if first != second {
                return Some(suffix);
            }
        }
        None
    }

    /// Says that the word which the blocks spell is in the language.
    pub(super) fn membership(
        &self,
        row: &[Block],
        names: &mut Unknowns,
    ) -> Result<Formula, Undecided> {
        self.membership.formula(row, names).ok_or(Undecided)
    }

    pub(super) fn contains_each(
        &self,
        [first, second]: &[Word; 2],
        suffix: &Word,
        budget: &mut Budget,
    ) -> Result<[bool; 2], Limit> {
        let mut contains = |word: &Word| self.arena.contains(&[&word[..], suffix].concat(), budget);
        Ok([contains(first)?, contains(second)?])
    }
}
