//! Listing the words of a model of any kind.

use super::{Decide, Model};
use crate::engine::general::listing::Listing;
use crate::engine::general::search::{Searcher, limit_like};
use crate::engine::slices::Words;
use crate::engine::{Budget, Limit, Word};

/// So many ways to fit a word to set notation take as long as one node of a decision diagram.
const CHOICES_PER_NODE: usize = 25;
/// Trying one short word takes as long as so many nodes.
const NODES_PER_WORD: usize = 2;
/// So many letters or steps of a machine take as long as trying one short word.
const STEPS_PER_WORD: usize = 64;
/// A sample follows a listing that has used up its effort, and gets only this part of as much again.
const SAMPLE_SHARE: usize = 8;

impl Model {
    /// The words of at most `longest` letters, shortest first and then in alphabetical order. It ends after an error.
    /// `effort` is in nodes of decision diagrams, or the like amount of other work.
    pub fn words(
        &self,
        longest: usize,
        effort: usize,
    ) -> Box<dyn Iterator<Item = Result<Word, Limit>>> {
        match (self.grammar(), self) {
            (Some(Ok(grammar)), _) => {
                Box::new(Words::new(&grammar, longest, Limit::DiagramNodes(effort)))
            }
            (Some(Err(limit)), _) => Box::new(std::iter::once(Err(limit))),
            (None, Self::Language(language)) => {
                let choices = Limit::Choices(effort.saturating_mul(CHOICES_PER_NODE));
                Box::new(language.words(longest, choices))
            }
            (None, Self::GeneralGrammar(grammar)) => match Searcher::new(grammar) {
                Ok(searcher) => {
                    let listing = Listing::new(&searcher, limit_like(Limit::Steps(effort)));
                    Box::new(listing.words(longest))
                }
                Err(limit) => Box::new(std::iter::once(Err(limit))),
            },
            (None, _) => Box::new(ByTrial {
                candidates: self
                    .alphabet()
                    .words()
                    .take_while(move |word| word.len() <= longest),
                decide: self.decider(Limit::Steps(effort)),
                budget: Budget::new(Limit::WordsTried(effort / NODES_PER_WORD)),
                has_failed: false,
            }),
        }
    }

    /// Words of a general grammar that a search comes across, shortest first. Any word may be missing. The other kinds
    /// have none to add to [`Self::words`].
    pub fn sampled_words(&self, longest: usize, effort: usize) -> Vec<Word> {
        let Self::GeneralGrammar(grammar) = self else {
            return Vec::new();
        };
        let Ok(searcher) = Searcher::new(grammar) else {
            return Vec::new();
        };
        let by_length = Listing::sample(&searcher, limit_like(Limit::Steps(effort / SAMPLE_SHARE)));
        let words = by_length.into_values().flatten();
        words.take_while(|word| word.len() <= longest).collect()
    }
}

/// The candidates that a membership test accepts.
struct ByTrial<I> {
    candidates: I,
    decide: Decide,
    budget: Budget,
    has_failed: bool,
}

impl<I: Iterator<Item = Word>> ByTrial<I> {
    fn next_member(&mut self) -> Result<Option<Word>, Limit> {
        for word in &mut self.candidates {
            let decision = (self.decide)(&word);
            self.budget
                .spend(1 + (word.len() + decision.work) / STEPS_PER_WORD)?;
            if decision.verdict.member()? {
                return Ok(Some(word));
            }
        }
        Ok(None)
    }
}

impl<I: Iterator<Item = Word>> Iterator for ByTrial<I> {
    type Item = Result<Word, Limit>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.has_failed {
            return None;
        }
        let found = self.next_member();
        self.has_failed = found.is_err();
        found.transpose()
    }
}
