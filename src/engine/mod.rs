//! The mathematics. Nothing here knows a terminal, a file, a clock or a sentence.
//!
//! Vocabulary, used by code, messages and help alike: a *letter* (in a grammar, a *terminal*) is a member of an
//! alphabet, and a *word* is a string of letters. A *rule* has a string of *symbols*, variables or terminals, as
//! its *body*. Its *head* is one variable, or in a *general grammar* any symbols. A *sentential form* is a string of symbols that the
//! start variable derives. A machine has *states* and *moves*.
//!
//! An algorithm is a lazy `Iterator` of typed steps, in an order that depends on its input alone. It is `Clone`, so
//! that a caller can look one step ahead.

/// Declares a `Copy` id that indexes one kind of table.
macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            pub const fn at(index: usize) -> Self {
                // The limits keep every table far below 2^32 entries.
                Self(index as u32)
            }

            #[allow(dead_code, reason = "some ids are only compared")]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

mod alphabet;
pub mod claim;
pub mod compare;
pub mod decidable;
pub mod diagnose;
pub mod distinguish;
pub mod fa;
pub mod general;
pub mod grammar;
pub mod homomorphism;
pub mod language;
mod limit;
mod model;
mod names;
pub mod pcp;
pub mod pda;
pub mod presburger;
pub mod product;
pub mod proof;
pub mod pumping;
pub mod regex;
pub mod repair;
pub mod slices;
mod states;
#[cfg(test)]
pub mod testing;
pub mod tm;
pub mod transducer;

pub use alphabet::{Alphabet, Letter, Word};
pub use limit::{Budget, Limit, STACK};
pub use model::{Decide, Decision, Kind, Model, Verdict};
pub use names::{fresh_name, name_key};
pub use states::{MoveId, State, StateSet, States};
