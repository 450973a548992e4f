//! Seeded random inputs, and references that are too plain to be wrong.

mod random;
mod reference;

use std::collections::BTreeSet;

use fastrand::Rng;

pub use random::{
    automaton, automaton_up_to, dominoes, general_grammar, grammar, pushdown, regex, transducer,
    turing,
};
pub use reference::{
    automaton_accepts, derived_words, language, languages, matches, output_from, pushdown_accepts,
};

use super::{Alphabet, Letter, Word};

pub type Language = BTreeSet<Word>;

/// The alphabet of all random inputs.
pub fn ab() -> Alphabet {
    Alphabet::new(["a", "b"])
}

/// Runs `check` on `count` seeded inputs.
pub fn for_seeds<T>(count: u64, make: impl Fn(&mut Rng) -> T, check: impl Fn(&T)) {
    for seed in 0..count {
        check(&make(&mut Rng::with_seed(seed)));
    }
}

/// Every word over two letters up to a length, in order. The letters are the binary digits of a counter.
pub fn all_words(longest: usize) -> impl Iterator<Item = Word> {
    let word = |number: usize, length: usize| {
        (0..length)
            .rev()
            .map(|place| Letter::at((number >> place) & 1))
            .collect()
    };
    (0..=longest).flat_map(move |length| (0..1 << length).map(move |number| word(number, length)))
}
