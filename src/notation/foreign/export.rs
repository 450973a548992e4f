//! What an exported diagram needs so that it reads back as the same machine.

use crate::engine::{Model, State};
use crate::notation::{self, Signs, fa, pda, tm, transducer};

/// It marks the comments that Kleene reads.
pub const COMMENT_TAG: &str = "kleene:";

/// The machine's kind and the headers that a diagram does not show, as comment lines that begin with `comment_sign`.
pub fn header_comments(model: &Model, comment_sign: &str) -> String {
    let headers = match model {
        Model::Fa(automaton) => fa::headers(automaton),
        Model::Pda(automaton) => pda::headers(automaton, Signs::ASCII),
        Model::Tm(machine) => tm::headers(machine),
        Model::Mealy(machine) => transducer::headers(machine),
        Model::Moore(machine) => transducer::headers(machine),
        Model::Grammar(_)
        | Model::GeneralGrammar(_)
        | Model::Regex(_)
        | Model::Language(_)
        | Model::Pcp(_) => {
            return String::new();
        }
    };
    let is_drawn = |line: &str| {
        ["start: ", "states: ", "accept: "]
            .iter()
            .any(|key| line.starts_with(key))
    };
    let lines = std::iter::once(notation::extension(model.kind())).chain(headers.lines());
    lines
        .filter(|line| !is_drawn(line))
        .map(|line| format!("{comment_sign} {COMMENT_TAG} {line}\n"))
        .collect()
}

/// The label of a Moore machine's state, with quotes where a diagram's usual label could be misread.
pub fn exact_state_label(model: &Model, state: State) -> Option<String> {
    let machine = model.transducer()?;
    let output = machine.output_of_state(state)?;
    let name = machine.states().name(state);
    let written = transducer::write_output(output, Signs::UNICODE);
    if name.contains('/') {
        Some(format!("{}/{written}", notation::word::quoted(name)))
    } else if written.starts_with('"') {
        Some(format!("{name}/{written}"))
    } else {
        None
    }
}

pub struct Label {
    pub from: State,
    pub to: State,
    pub text: String,
}

/// A label for each move with quotes and spaces, where a diagram's usual labels could be misread. Otherwise `None`.
pub fn exact_labels(model: &Model) -> Option<Vec<Label>> {
    let written: &[String] = match model {
        Model::Pda(automaton) => automaton.symbols(),
        Model::Tm(machine) => machine.symbols(),
        Model::Mealy(machine) => machine.outputs(),
        Model::Fa(_)
        | Model::Moore(_)
        | Model::Grammar(_)
        | Model::GeneralGrammar(_)
        | Model::Regex(_)
        | Model::Language(_)
        | Model::Pcp(_) => &[],
    };
    let mut names = model
        .alphabet()
        .names()
        .chain(written.iter().map(String::as_str));
    let is_spelled_by_others = |name: &str| {
        let is_symbol = |sign: char| written.contains(&sign.to_string());
        name.chars().count() > 1 && name.chars().all(is_symbol)
    };
    if names.all(|name| is_plain(name) && !is_spelled_by_others(name)) {
        return None;
    }
    let label = |from, to, text| Label { from, to, text };
    match model {
        Model::Fa(automaton) => {
            let labels = automaton
                .moves()
                .iter()
                .map(|step| label(step.from, step.to, fa::write_label(automaton, step)));
            Some(labels.collect())
        }
        Model::Pda(automaton) => {
            let labels = automaton
                .moves()
                .iter()
                .map(|step| label(step.from, step.to, pda::write_label(automaton, step)));
            Some(labels.collect())
        }
        Model::Tm(machine) => {
            let labels = machine
                .moves()
                .iter()
                .map(|step| label(step.from, step.to, tm::write_label(machine, step)));
            Some(labels.collect())
        }
        Model::Mealy(_) | Model::Moore(_) => {
            let machine = model.transducer()?;
            let labels = machine
                .steps()
                .map(|step| label(step.from, step.to, transducer::write_label(machine, step)));
            Some(labels.collect())
        }
        Model::Grammar(_)
        | Model::GeneralGrammar(_)
        | Model::Regex(_)
        | Model::Language(_)
        | Model::Pcp(_) => None,
    }
}

/// Whether `name` can stand in a label as it is.
fn is_plain(name: &str) -> bool {
    let is_word = name.chars().all(char::is_alphanumeric) && tm::write_symbol(name) == name;
    is_word || ["_", "␣", "⊔", "□", "$", "#", "⊥", "+", "~"].contains(&name)
}
