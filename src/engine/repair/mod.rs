//! The search for a few small edits that make the first language of a pair agree with the second.
//!
//! Test words refute nearly every candidate, so few need a comparison. Each failed comparison adds its
//! counterexample to the test words.

mod automaton;
mod beam;
mod edit;
pub mod expression;
mod grammar;
mod machines;
pub mod samples;
mod strings;
#[cfg(test)]
mod tests;

pub use edit::{Edit, Part, Path, node_at};
#[cfg(test)]
pub use tests::mutant;

use super::Model;
use super::compare::Pair;
use samples::Samples;

/// More edits than this are a new answer, and no hint.
pub const MOST_EDITS: usize = 3;
/// A larger model is no exercise, and has too many edits to try.
const MOST_RULES_OR_MOVES: usize = 80;

#[derive(Clone, Debug)]
pub struct Repair {
    /// Each applies to the model that the ones before it give.
    pub edits: Vec<Edit>,
    pub repaired: Model,
    /// Otherwise a quick comparison found no difference.
    pub is_proved: bool,
}

/// Whether a deterministic machine has to stay so.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Determinism {
    Kept,
    Free,
}

/// For a finite automaton, no repair has fewer edits. The other kinds have too many to try them all.
pub fn find(pair: &Pair, determinism: Determinism) -> Option<Repair> {
    let [answer, _] = &pair.models;
    if Part::all_of(answer).len() > MOST_RULES_OR_MOVES {
        return None;
    }
    let determinism = if is_deterministic(answer) {
        determinism
    } else {
        Determinism::Free
    };
    match answer {
        Model::Fa(fa) => automaton::search(fa, &mut Samples::new(pair), determinism),
        Model::GeneralGrammar(_)
        | Model::Language(_)
        | Model::Pcp(_)
        | Model::Mealy(_)
        | Model::Moore(_) => None,
        Model::Grammar(_) | Model::Regex(_) | Model::Pda(_) | Model::Tm(_) => {
            beam::search(answer, &mut Samples::new(pair), determinism)
        }
    }
}

fn is_deterministic(model: &Model) -> bool {
    match model {
        Model::Fa(fa) => fa.is_deterministic(),
        Model::Pda(pda) => pda.nondeterminism().is_none(),
        Model::Tm(tm) => tm.is_deterministic(),
        Model::Mealy(_) | Model::Moore(_) => true,
        Model::Grammar(_)
        | Model::GeneralGrammar(_)
        | Model::Regex(_)
        | Model::Language(_)
        | Model::Pcp(_) => false,
    }
}
