//! A Mealy or a Moore machine as text that reads back.

use rustc_hash::FxHashSet;

use super::DOUBTFUL_OUTPUTS;
use crate::engine::transducer::{Step, Transducer};
use crate::notation::{Signs, machine, word};

pub fn headers(transducer: &Transducer) -> String {
    let states = transducer.states();
    let mut text = machine::start_header(states);
    if !transducer.is_moore() {
        let linked = transducer.steps().flat_map(|step| [step.from, step.to]);
        text += &machine::unlinked_states_header(states, linked);
    }
    let used: FxHashSet<_> = transducer.steps().map(|step| step.letter).collect();
    if machine::needs_alphabet_header(transducer.alphabet(), used.len()) {
        text += &machine::alphabet_header(transducer.alphabet());
    }
    text
}

pub fn write(transducer: &Transducer, signs: Signs) -> String {
    let states = transducer.states();
    let name = |state| machine::state_name(states.name(state));
    let mut text = headers(transducer);
    for state in states.all() {
        if let Some(output) = transducer.output_of_state(state) {
            text += &format!("{} / {}\n", name(state), write_output(output, signs));
        }
    }
    for step in transducer.steps() {
        let letter = machine::label_symbol(transducer.alphabet().name(step.letter));
        text += &format!(
            "{}, {letter} {} {}",
            name(step.from),
            signs.arrow,
            name(step.to)
        );
        if !transducer.is_moore() {
            text += &format!(" / {}", write_output(step.output, signs));
        }
        text.push('\n');
    }
    text
}

pub fn write_output(output: &str, signs: Signs) -> String {
    if output.is_empty() {
        signs.empty.into()
    } else if DOUBTFUL_OUTPUTS.contains(&output) || !output.chars().all(char::is_alphanumeric) {
        word::quoted(output)
    } else {
        machine::symbol(output)
    }
}

/// What a move reads, and in a Mealy machine what it writes, for an edge of a diagram.
pub fn write_label(transducer: &Transducer, step: Step) -> String {
    let letter = machine::label_symbol(transducer.alphabet().name(step.letter));
    if transducer.is_moore() {
        return letter;
    }
    format!("{letter}/{}", write_output(step.output, Signs::UNICODE))
}
