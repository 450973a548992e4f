//! The questions that can be decided for regular and context-free languages: emptiness, finiteness, and inclusion in
//! a regular language.

pub mod automaton;
pub mod grammar;
pub mod runs;
#[cfg(test)]
mod tests;

use super::{Limit, Word};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    Emptiness,
    Finiteness,
}

/// The words u vⁱ x yⁱ z for all i. At least one of v and y is not empty. For an automaton, y and z are empty.
#[derive(Clone, Debug, Default)]
pub struct PumpedWords {
    pub prefix: Word,
    pub first_loop: Word,
    pub middle: Word,
    pub second_loop: Word,
    pub suffix: Word,
}

impl PumpedWords {
    pub fn word(&self, times: usize) -> Word {
        [
            &self.prefix[..],
            &self.first_loop.repeat(times),
            &self.middle,
            &self.second_loop.repeat(times),
            &self.suffix,
        ]
        .concat()
    }
}

/// The answer to a [`Goal`]. It stands also if its witness is too large to build.
#[derive(Clone, Debug)]
pub enum Finding {
    Empty,
    /// With a shortest word.
    NotEmpty(Result<Word, Limit>),
    /// The language has a word. The length of its longest one saturates.
    Finite {
        longest: usize,
    },
    Infinite(Result<PumpedWords, Limit>),
}

impl Finding {
    /// Whether the language is empty, or finite, as the goal asks.
    pub fn is_yes(&self) -> bool {
        matches!(self, Self::Empty | Self::Finite { .. })
    }
}
