//! Naming the type of a grammar: the conditions on its rules, one after another.

use super::Show;
use crate::engine::general::GeneralGrammar;
use crate::engine::general::chomsky::{Bar, ChomskyType};
use crate::figure::Text;
use crate::say;

/// `1 (context-sensitive)`
pub(super) fn type_name(chomsky_type: ChomskyType) -> Text {
    match chomsky_type {
        ChomskyType::Unrestricted => say!("0 (unrestricted)"),
        ChomskyType::ContextSensitive => say!("1 (context-sensitive)"),
        ChomskyType::ContextFree => say!("2 (context-free)"),
        ChomskyType::Regular => say!("3 (regular)"),
    }
}

pub(super) fn why_not_higher(grammar: &GeneralGrammar, bar: Bar) -> Text {
    let show = Show(grammar);
    match bar {
        Bar::Shrinks(id) if grammar.rule(id).head() == grammar.start_form() => say!(
            "It is not type 1, because {rule} shrinks and {start} is in a body.",
            rule = show.rule(id),
            start = show.start()
        ),
        Bar::Shrinks(id) => say!(
            "It is not type 1, because the body of {rule} is shorter than its head.",
            rule = show.rule(id)
        ),
        Bar::HeadIsNotOneVariable(id) => say!(
            "It is not type 2, because the head of {rule} is not one variable.",
            rule = show.rule(id)
        ),
        Bar::NotLinear(id) => say!(
            "It is not type 3, because {rule} is neither right-linear nor left-linear.",
            rule = show.rule(id)
        ),
        Bar::MixesSides {
            only_right_linear,
            only_left_linear,
        } => say!(
            "It is not type 3, because {right} is only right-linear and {left} is only left-linear.",
            right = show.rule(only_right_linear),
            left = show.rule(only_left_linear)
        ),
    }
}
