//! The words of a general grammar, by a search without a goal.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::search::{Method, Searcher, spend_on};
use super::{Form, as_word};
use crate::engine::{Budget, Limit, Word};

/// Which waiting form is taken first.
#[derive(Clone, Copy, Debug)]
enum Order {
    /// Once no form of weight n or less waits, every word up to length n is found. That may never happen.
    Lightest,
    /// Every word is found at some time, but no length is ever known to be complete.
    Shortest,
}

pub struct Listing {
    searcher: Arc<Searcher>,
    order: Order,
    method: Method,
    forms: IndexSet<Form, FxBuildHasher>,
    /// Indices of `forms`, by their weight or length. No queue is empty.
    waiting: BTreeMap<usize, VecDeque<usize>>,
    /// The words found so far, by their length.
    found: BTreeMap<usize, BTreeSet<Word>>,
    budget: Budget,
    /// A search that has stopped in the middle of a form cannot go on.
    stopped_by: Option<Limit>,
}

impl Listing {
    pub fn new(searcher: &Arc<Searcher>, limit: Limit) -> Self {
        Self::in_order(searcher, Order::Lightest, Method::Pruned, limit)
    }

    /// The words that turn up within `limit`, by their length. There may be others of any length.
    pub fn sample(searcher: &Arc<Searcher>, limit: Limit) -> BTreeMap<usize, BTreeSet<Word>> {
        let methods = [Method::Greedy, Method::Pruned];
        let share = Limit::FormSymbols(limit.most() / methods.len());
        let mut found = BTreeMap::new();
        for method in methods {
            let mut listing = Self::in_order(searcher, Order::Shortest, method, share);
            listing.found.append(&mut found);
            // Reaching the limit is the usual end.
            listing.expand_up_to(usize::MAX).ok();
            found = listing.found;
        }
        found
    }

    fn in_order(searcher: &Arc<Searcher>, order: Order, method: Method, limit: Limit) -> Self {
        let mut listing = Self {
            searcher: Arc::clone(searcher),
            order,
            method,
            forms: IndexSet::default(),
            waiting: BTreeMap::new(),
            found: BTreeMap::new(),
            budget: Budget::new(limit),
            stopped_by: None,
        };
        listing.meet(searcher.grammar.start_form());
        listing
    }

    /// All the words of this length, in alphabetical order.
    pub fn words_of_length(&mut self, length: usize) -> Result<Vec<Word>, Limit> {
        if self.stopped_by.is_none() {
            self.stopped_by = self.expand_up_to(length).err();
        }
        match self.stopped_by {
            Some(limit) => Err(limit),
            None => Ok(self
                .found
                .get(&length)
                .into_iter()
                .flatten()
                .cloned()
                .collect()),
        }
    }

    /// Whether the search is exhausted, and has found no word of this length or more.
    pub fn ends_before(&self, length: usize) -> bool {
        self.stopped_by.is_none()
            && self.waiting.is_empty()
            && self.found.range(length..).next().is_none()
    }

    /// The words of at most `longest` letters, shortest first. It ends after an error.
    pub fn words(mut self, longest: usize) -> impl Iterator<Item = Result<Word, Limit>> {
        let by_length = (0..=longest).map_while(move |length| {
            if self.stopped_by.is_some() || self.ends_before(length) {
                return None;
            }
            Some(match self.words_of_length(length) {
                Ok(words) => words.into_iter().map(Ok).collect(),
                Err(limit) => vec![Err(limit)],
            })
        });
        by_length.flatten()
    }

    /// Expands the forms whose weight or length is at most `bound`, until none waits.
    fn expand_up_to(&mut self, bound: usize) -> Result<(), Limit> {
        while let Some(index) = self.take_waiting(bound) {
            let form = self.forms[index].clone();
            for application in self.searcher.part(&form, self.method).applications {
                let next = self.searcher.grammar.apply(application, &form);
                spend_on(&next, &mut self.budget, self.forms.len())?;
                self.meet(next);
            }
        }
        Ok(())
    }

    fn take_waiting(&mut self, bound: usize) -> Option<usize> {
        let mut first = self.waiting.first_entry()?;
        if *first.key() > bound {
            return None;
        }
        let index = first.get_mut().pop_front();
        if first.get().is_empty() {
            first.remove();
        }
        index
    }

    fn meet(&mut self, form: Form) {
        let (index, is_new) = self.forms.insert_full(form);
        if !is_new {
            return;
        }
        let form = &self.forms[index];
        if let Some(word) = as_word(form) {
            self.found.entry(word.len()).or_default().insert(word);
        }
        let rank = match self.order {
            Order::Lightest => self.searcher.weights.of(form),
            Order::Shortest => form.len(),
        };
        self.waiting.entry(rank).or_default().push_back(index);
    }
}
