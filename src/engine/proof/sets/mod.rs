//! Set notation as Presburger arithmetic, or as a grammar. Each translation is exact, or there is none.

mod grammar;
mod shape;
mod sums;
mod translate;
mod words;

pub(super) use grammar::grammar;
pub(super) use shape::outline;
pub use shape::primitive_root;
pub use words::{Block, count, reversed, simplified};
pub(super) use words::{accepted_by, same_word};

use crate::engine::language::Language;
use crate::engine::presburger::{Formula, Linear, Unknowns};

/// Says that the word made of `blocks` is in the language. `None` for squares, primes and the like.
///
/// No block may be repeated a negative number of times. `names` has given out every unknown of the blocks.
pub fn membership(language: &Language, blocks: &[Block], names: &mut Unknowns) -> Option<Formula> {
    let term = language.root();
    let mut conditions = Vec::new();
    let mut word = Vec::new();
    for block in blocks {
        match language.alphabet().translated(&block.word, term.alphabet()) {
            Some(letters) => word.push(Block {
                word: letters,
                times: block.times.clone(),
            }),
            None => conditions.push(block.times.equals(0)),
        }
    }
    conditions.push(translate::term(term, &words::simplified(&word), names)?);
    Some(Formula::all(conditions))
}

/// Says that the words with these numbers of each letter are in the language. `None` if the order of letters matters.
pub(super) fn letter_counts(
    language: &Language,
    counts: &[Linear],
    names: &mut Unknowns,
) -> Option<Formula> {
    if !only_counts_letters(language) {
        return None;
    }
    let letters = language.alphabet().letters();
    let sorted = letters.zip(counts).map(|(letter, count)| Block {
        word: vec![letter],
        times: count.clone(),
    });
    membership(language, &Vec::from_iter(sorted), names)
}

pub(super) fn only_counts_letters(language: &Language) -> bool {
    shape::ignores_order(language.root())
}
