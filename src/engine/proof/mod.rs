//! Proofs that two languages are equal.
//!
//! `search` guesses a [`Proof`], which is plain data. `check` accepts it or not, and uses nothing of `search`. Only
//! `check` can make a [`Proved`], so a fault in the search can lose a proof, but never give a false one.
//!
//! What the checker trusts besides itself: the conversions of a [`Subject`], the product in `blocks`, the translation
//! of set notation in `sets`, and the decision procedure for Presburger arithmetic.

pub mod blocks;
mod certificate;
mod check;
mod description;
mod groups;
mod heights;
mod joint;
mod regular;
mod search;
mod sets;
mod subject;
#[cfg(test)]
mod tests;

pub use certificate::*;
pub use check::Proved;
pub use description::{BalancedLanguage, Description, describe_both, describe_variable};
pub use groups::{circles, recursive_groups};
pub use heights::{Balance, Heights};
pub use joint::Joint;
pub use search::membership::Membership;
pub use search::{Attempt, Counterexample, attempt, by_automata, by_renaming, outline_of};
#[cfg(test)]
use sets::membership;
pub use sets::{Block, count, primitive_root, reversed, simplified};
pub use subject::{Presentation, Subject, Which};
