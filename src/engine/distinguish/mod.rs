//! Words that are pairwise distinguishable: for any two, some suffix puts exactly one of them in the language.
//!
//! A DFA needs a state for each such word. So a list of them is a lower bound, and an infinite family shows that the
//! language is not regular.

pub mod family;
pub mod list;
mod settle;
mod tester;
#[cfg(test)]
mod tests;

pub use settle::Indices;
pub use tester::Tester;
