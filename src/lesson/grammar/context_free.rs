//! Refusing a general grammar where a context-free one is needed.

use super::Show;
use crate::engine::Model;
use crate::figure::Text;
use crate::lesson::Refusal;
use crate::lesson::describe::sentences;
use crate::say;

/// A sentence that names the first rule which is not context-free, if `model` is a grammar with one.
pub fn not_context_free(model: &Model) -> Option<Text> {
    let Model::GeneralGrammar(grammar) = model else {
        return None;
    };
    let mut rules = grammar.rules().iter();
    let rule = rules.find(|rule| rule.context_free().is_none())?;
    let show = Show(grammar.vocabulary());
    Some(say!(
        "The rule {head} → {body} is not context-free, because its head is not one variable.",
        head = show.form(rule.head()),
        body = show.form(rule.body())
    ))
}

/// Refuses a grammar with a rule that is not context-free.
pub fn require_context_free(model: &Model) -> Result<(), Refusal> {
    let Some(why) = not_context_free(model) else {
        return Ok(());
    };
    let refusal = say!("This works only on a context-free grammar.");
    Err(Refusal::Input(sentences([refusal, why])))
}
