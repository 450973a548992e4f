//! What holds of a general grammar, and the type of any grammar, for `kleene info` and the editor.

use serde_json::{Value, json};

use super::Show;
use crate::engine::general::GeneralGrammar;
use crate::engine::general::chomsky::{Bar, ChomskyType, classify};
use crate::engine::grammar::{RuleId, Symbol};
use crate::figure::Text;
use crate::lesson::facts::{Fact, Facts};
use crate::lesson::grammar::MOST_VARIABLES_LISTED;
use crate::say;

fn names<'g>(grammar: &'g GeneralGrammar, symbols: &[Symbol]) -> Vec<&'g str> {
    let name = |&symbol| grammar.vocabulary().symbol_name(symbol);
    symbols.iter().map(name).collect()
}

fn rule_json(grammar: &GeneralGrammar, id: RuleId) -> Value {
    let rule = grammar.rule(id);
    json!({ "head": names(grammar, rule.head()), "body": names(grammar, rule.body()) })
}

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

/// The type, and the rule that bars the next.
pub fn type_facts(grammar: &GeneralGrammar) -> Facts {
    let classification = classify(grammar);
    let bar = classification.bar();
    let barring = bar.map(Bar::rules).unwrap_or_default();
    let barring = barring.into_iter().map(|id| Show(grammar).rule(id).plain());
    let json = json!({
        "type": classification.chomsky_type.number(),
        "type_barred_by": Vec::from_iter(barring),
    });
    let mut lines = vec![Fact::new("type", type_name(classification.chomsky_type))];
    if let Some(bar) = bar {
        lines.push(Fact::new("", why_not_higher(grammar, bar)));
    }
    Facts { lines, json }
}

pub fn facts(grammar: &GeneralGrammar) -> Facts {
    let show = Show(grammar);
    let vocabulary = grammar.vocabulary();
    let variables = grammar
        .variables()
        .into_iter()
        .map(|var| vocabulary.name(var));
    let rules = grammar.ids().map(|id| rule_json(grammar, id));
    let json = json!({
        "start": vocabulary.name(grammar.start()),
        "variables": Vec::from_iter(variables),
        "rules": Vec::from_iter(rules),
    });
    let lines = vec![
        Fact::new("variables", Text::set(show.variables())),
        Fact::new("start", show.start()),
    ];
    Facts { lines, json }.followed_by(type_facts(grammar))
}

/// How the grammar was read, in three short lines.
pub fn summary(grammar: &GeneralGrammar, letters: Text) -> Vec<Text> {
    let variables = Text::join(Show(grammar).variables().take(MOST_VARIABLES_LISTED), " ");
    let size = say!(
        "{rules}, type {number}",
        rules = Text::count(grammar.rules().len(), "rule", "rules"),
        number = classify(grammar).chomsky_type.number()
    );
    vec![
        size,
        Fact::new("variables", variables).inline(),
        Fact::new("terminals", letters).inline(),
    ]
}
