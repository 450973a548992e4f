//! The pumping lemmas.
//!
//! `split` and `arena` deal with one word, and `game` plays a round on it. A `claim` is a word in terms of the pumping
//! length p. It is decided for every p by `symbolic` where Presburger arithmetic can state it, and otherwise checked
//! for small p by `sampled`. `cases`, `parts` and `condition` make the `proof` of a claim that wins.

mod arena;
pub mod cases;
pub mod claim;
pub mod condition;
mod exponents;
mod forms;
pub mod game;
pub mod naming;
pub mod parts;
pub mod pattern;
pub mod polynomial;
pub mod proof;
pub mod repeats;
mod sampled;
mod split;
pub mod statement;
mod symbolic;
#[cfg(test)]
mod tests;

pub use arena::{Arena, PumpingResult, SplitResult};
pub use split::{Example, Lemma, Split};

use super::Limit;

/// A question that Presburger arithmetic cannot state, or could not answer within its limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Undecided;

impl From<Limit> for Undecided {
    fn from(_: Limit) -> Self {
        Self
    }
}
