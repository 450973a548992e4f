//! The first words of a language. They make its lower bound, and suggest the shapes in which to pump it.

use super::bounds::{self, Bounds};
use crate::engine::fa::dfa::Dfa;
use crate::engine::fa::explore::Operation;
use crate::engine::{Alphabet, Model, Word};

const LONGEST_LISTED: usize = 12;
const MOST_LISTED: usize = 200;
const MOST_IN_BOUNDS: usize = 40;
const LISTING_EFFORT: usize = 50_000;

pub struct FirstWords {
    pub words: Vec<Word>,
    /// The first `MOST_IN_BOUNDS` of them have every word with fewer letters than this.
    complete_below: usize,
}

impl FirstWords {
    pub fn of(model: &Model) -> Self {
        let mut words = Vec::new();
        let mut is_complete = true;
        for word in model
            .words(LONGEST_LISTED, LISTING_EFFORT)
            .take(MOST_LISTED)
        {
            match word {
                Ok(word) => words.push(word),
                Err(_) => is_complete = false,
            }
        }
        let complete_below = match words.get(MOST_IN_BOUNDS) {
            Some(first_left_out) => first_left_out.len(),
            None if is_complete => LONGEST_LISTED + 1,
            None => words.last().map_or(0, Vec::len),
        };
        Self {
            words,
            complete_below,
        }
    }

    /// `container` has every word of the language.
    pub fn bounds(&self, container: Option<Dfa>, alphabet: &Alphabet) -> Bounds {
        let listed = &self.words[..self.words.len().min(MOST_IN_BOUNDS)];
        let lower = bounds::minimal(&bounds::listing(listed, alphabet));
        let letters = Vec::from_iter(alphabet.letters());
        let upper = || {
            let long =
                bounds::minimal(&bounds::words_from(self.complete_below, &letters, alphabet))?;
            let unlisted = bounds::product(&container?, Operation::Intersection, &long)?;
            bounds::product(lower.as_ref()?, Operation::Union, &unlisted)
        };
        Bounds::new(lower.clone(), upper(), alphabet)
    }
}
