//! Lessons on general grammars, and on the type of any grammar.

pub mod chomsky;
mod facts;
pub mod search;
mod show;

pub use facts::{facts, not_context_free, summary, type_facts};
pub use show::Show;

use super::{Refusal, Setup};
use crate::engine::general::GeneralGrammar;
use crate::engine::{Limit, Model, Word};

/// A grammar of either kind, if it is small enough to be shown.
fn grammar_of(model: &Model) -> Result<GeneralGrammar, Refusal> {
    let grammar = match model {
        Model::GeneralGrammar(grammar) => grammar.clone(),
        other => GeneralGrammar::from(&super::grammar::grammar_of(other)?),
    };
    Limit::SHOWN_GRAMMAR.check(grammar.size())?;
    Ok(grammar)
}

/// The grammar, over an alphabet that has all the letters of the word, and the word.
fn with_word(setup: &Setup) -> Result<(GeneralGrammar, Word), Refusal> {
    let (model, word) = setup.word()?;
    Limit::TABLE_WORD.check(word.len())?;
    Ok((grammar_of(&model)?, word))
}
