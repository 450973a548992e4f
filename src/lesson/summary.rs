//! The facts about a model of any kind, in full and in short.

use serde_json::{Value, json};

use super::facts::{Fact, Facts};
use super::{Convention, describe, fa, general, grammar, pcp, pda, tm, transducer};
use crate::engine::Model;
use crate::figure::Text;

/// More letters than this do not fit a line.
const MOST_LETTERS_IN_SHORT: usize = 40;

/// What `kleene info` reports.
pub fn full(model: &Model, convention: Convention) -> Facts {
    let particular = match model {
        Model::Grammar(grammar) => {
            grammar::facts(grammar, convention).followed_by(general::type_facts(&grammar.into()))
        }
        Model::GeneralGrammar(grammar) => general::facts(grammar),
        Model::Fa(automaton) => fa::facts(automaton),
        Model::Regex(_) => Facts::default(),
        Model::Pda(automaton) => pda::facts(automaton),
        Model::Tm(machine) => tm::facts(machine),
        Model::Pcp(instance) => pcp::facts(instance),
        Model::Mealy(machine) => transducer::facts(machine),
        Model::Moore(machine) => transducer::facts(machine),
        Model::Language(_) => Facts {
            lines: vec![Fact::new("words", describe::first_words(model))],
            ..Facts::default()
        },
    };
    let alphabet = model.alphabet();
    let mut lines = vec![Fact::new("alphabet", describe::alphabet(alphabet))];
    lines.extend(particular.lines);
    let mut json =
        json!({ "kind": model.kind().id(), "alphabet": Vec::from_iter(alphabet.names()) });
    if let (Value::Object(fields), Value::Object(more)) = (&mut json, particular.json) {
        fields.extend(more);
    }
    Facts { lines, json }
}

/// How the text was read, in a few short lines.
pub fn short(model: &Model, convention: Convention) -> Vec<Text> {
    let alphabet = model.alphabet();
    let letters = alphabet.letters().take(MOST_LETTERS_IN_SHORT);
    let letters = Text::join(
        letters.map(|letter| describe::letter(letter, alphabet)),
        " ",
    );
    let with_letters =
        |headline: Text| vec![headline, Fact::new("letters", letters.clone()).inline()];
    let mut lines = match model {
        Model::Grammar(grammar) => grammar::summary(grammar, letters, convention),
        Model::GeneralGrammar(grammar) => general::summary(grammar, letters),
        Model::Fa(automaton) => with_letters(fa::summary(automaton)),
        Model::Pda(automaton) => with_letters(pda::summary(automaton)),
        Model::Tm(machine) => with_letters(tm::summary(machine)),
        Model::Pcp(instance) => with_letters(pcp::summary(instance)),
        Model::Mealy(_) | Model::Moore(_) => with_letters(transducer::summary(model)),
        Model::Regex(_) | Model::Language(_) => with_letters(Text::default()),
    };
    lines.retain(|line| !line.is_empty());
    lines
}

/// The first words of the language, or the first outputs of a machine that has no language.
pub fn sample(model: &Model) -> Text {
    let fact = match model.transducer() {
        Some(machine) => Fact::new("outputs", transducer::first_outputs(machine)),
        None => Fact::new("words", describe::first_words(model)),
    };
    fact.inline()
}
