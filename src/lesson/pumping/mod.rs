//! Lessons on the pumping lemmas: why they hold (`repeats`), the game, the proof, and the least pumping length.

pub(super) mod answers;
pub(super) mod formulas;
pub mod game;
pub mod length;
pub mod proof;
pub mod repeats;
mod sentences;
mod terms;
#[cfg(test)]
mod tests;

pub use sentences::standard_letters;
