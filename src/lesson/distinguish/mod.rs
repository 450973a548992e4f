//! Proofs by pairwise distinguishable words: a lower bound on the states of a DFA, and that a language is not regular.

mod answers;
pub mod bound;
pub mod family;
mod findings;
#[cfg(test)]
mod tests;
