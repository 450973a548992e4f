//! Lessons on general grammars, and on the type of any grammar.

pub mod check;
pub mod chomsky;
pub mod derive;
mod facts;
pub mod search;
mod show;
mod written;

pub use facts::{facts, summary, type_facts};
pub use show::Show;

use super::grammar::derive::typed::read_forms;
use super::{AnswerError, Refusal, Setup};
use crate::engine::general::GeneralGrammar;
use crate::engine::grammar::RuleId;
use crate::engine::{Limit, Model, Word};
use crate::say;

/// A context-free grammar has lessons of its own on derivations, which also draw the parse tree.
fn needs_general_lesson(model: &Model) -> bool {
    matches!(model, Model::GeneralGrammar(grammar) if grammar.context_free().is_none())
}

/// One rule of `grammar`, as an answer names it.
fn read_rule(typed: &str, grammar: &GeneralGrammar) -> Result<RuleId, AnswerError> {
    let ask_for_one = || {
        AnswerError::Unclear(say!(
            "Type one rule with its head and one body, such as CB -> BC."
        ))
    };
    if typed.contains('|') && grammar.alphabet().find("|").is_none() {
        return Err(ask_for_one());
    }
    let [head, body] = &read_forms(typed, grammar.vocabulary())?[..] else {
        return Err(ask_for_one());
    };
    grammar.find(head, body).ok_or_else(|| {
        AnswerError::Wrong(say!(
            "{rule} is not a rule of this grammar.",
            rule = Show(grammar).arrow(head, body)
        ))
    })
}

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
