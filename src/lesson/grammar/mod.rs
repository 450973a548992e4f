//! Lessons on grammars.

pub mod ambiguity;
pub mod answer;
pub mod bodies;
mod cnf_input;
pub mod combine;
mod context_free;
pub mod cyk;
pub mod derive;
mod facts;
pub mod ll1;
pub mod lr;
pub mod predict;
pub mod recursive;
pub mod rewrite;
pub mod rounds;
pub mod search;
mod show;
#[cfg(test)]
mod tests;
pub mod trees;
pub mod units;

pub use context_free::{not_context_free, require_context_free};
pub use facts::{MOST_VARIABLES_LISTED, facts, summary};
pub use show::Show;

use super::{Refusal, Setup};
use crate::engine::grammar::Grammar;
use crate::engine::{Model, Word};
use crate::say;

pub(super) fn grammar_of(model: &Model) -> Result<Grammar, Refusal> {
    require_context_free(model)?;
    match model.grammar() {
        Some(grammar) => Ok(grammar?),
        None => Err(Refusal::Input(say!("This algorithm needs a grammar."))),
    }
}

/// The grammar, over an alphabet that has all the letters of the word, and the word.
pub(super) fn with_word(setup: &Setup) -> Result<(Grammar, Word), Refusal> {
    let (model, word) = setup.word()?;
    Ok((grammar_of(&model)?, word))
}
