//! Lessons on the pumping lemmas: why they hold (`repeats`), the game, and the proof.

mod answers;
mod formulas;
pub mod game;
pub mod proof;
pub mod repeats;
mod sentences;
mod terms;
#[cfg(test)]
mod tests;

pub use sentences::standard_letters;
pub use terms::Terms;
