//! Lessons on the pumping lemmas: why they hold (`repeats`), the game, and the proof.

pub(super) mod answers;
pub(super) mod formulas;
pub mod game;
pub mod proof;
pub mod repeats;
mod sentences;
mod terms;
#[cfg(test)]
mod tests;

pub use sentences::standard_letters;
pub use terms::Terms;
