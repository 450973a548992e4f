//! The words of a general grammar in a comparison: all of a length where the search ends, and otherwise those found.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::Effort;
use crate::engine::general::GeneralGrammar;
use crate::engine::general::listing::Listing;
use crate::engine::general::search::Searcher;
use crate::engine::{Decision, Letter, Limit, Word};

/// A search that may never end, and stops at this length or before, leaves the verdict open. Agreement on so few words
/// would be no evidence.
const LEAST_CONVINCING_LENGTH: usize = 8;

pub struct Generated {
    searcher: Arc<Searcher>,
    listing: Listing,
    effort: Effort,
    never_shrinks: bool,
    /// Taken once the listing has stopped too early.
    sample: Option<BTreeMap<usize, BTreeSet<Word>>>,
}

pub enum Found {
    All(Vec<Word>),
    /// Nothing is known of the other words of this length.
    AtLeast(Vec<Word>, Limit),
}

impl Generated {
    pub fn new(grammar: &GeneralGrammar, effort: Effort) -> Result<Self, Limit> {
        let searcher = Searcher::new(grammar)?;
        Ok(Self {
            listing: Listing::new(&searcher, effort.listing()),
            searcher,
            effort,
            never_shrinks: grammar.never_shrinks(),
            sample: None,
        })
    }

    pub fn decide(&self, word: &[Letter]) -> Decision {
        self.searcher.decide(word, self.effort.one_derivation())
    }

    pub fn words_of_length(&mut self, length: usize) -> Result<Found, Limit> {
        let limit = match self.listing.words_of_length(length) {
            Ok(words) => return Ok(Found::All(words)),
            Err(limit) => limit,
        };
        if self.never_shrinks || self.sample.is_none() && length > LEAST_CONVINCING_LENGTH {
            return Err(limit);
        }
        let sample = self
            .sample
            .get_or_insert_with(|| Listing::sample(&self.searcher, self.effort.listing()));
        if length > LEAST_CONVINCING_LENGTH && sample.range(length..).next().is_none() {
            return Err(limit);
        }
        let words = sample.get(&length).into_iter().flatten().cloned();
        Ok(Found::AtLeast(words.collect(), limit))
    }
}
