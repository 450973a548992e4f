//! Lessons on Mealy and Moore machines.

mod answer;
pub mod convert;
pub mod minimise;
pub mod run;

use serde_json::json;

use super::diagram::{self, Lit};
use super::facts::{Fact, Facts};
use super::{Frame, Outcome, Refusal, describe, fa};
use crate::engine::transducer::{Situation, Step, Transducer};
use crate::engine::{Letter, Model, State};
use crate::figure::{Figure, Text};
use crate::say;

fn transducer_of(model: &Model) -> Result<&Transducer, Refusal> {
    model
        .transducer()
        .ok_or_else(|| Refusal::Input(say!("This algorithm needs a Mealy or a Moore machine.")))
}

/// Refuses a machine with output, for whatever works on a language.
pub fn require_language(model: &Model) -> Result<(), Refusal> {
    if model.kind().has_language() {
        return Ok(());
    }
    Err(Refusal::Input(say!(
        "This needs a language, but a {kind} has none. It writes an output for each word, and does not accept or \
         reject words.",
        kind = describe::noun(model.kind())
    )))
}

/// A machine's states, letters and moves as text.
#[derive(Clone, Copy)]
pub struct Show<'a>(pub &'a Transducer);

impl Show<'_> {
    pub fn state(self, state: State) -> Text {
        diagram::state(self.0.states(), state)
    }

    pub fn letter(self, letter: Letter) -> Text {
        describe::letter(letter, self.0.alphabet())
    }

    pub fn word(self, word: &[Letter]) -> Text {
        describe::word(word, self.0.alphabet())
    }

    /// `p, a → q / x`, or in a Moore machine `p, a → q`.
    pub fn step(self, step: Step) -> Text {
        if self.0.is_moore() {
            self.edge(step)
        } else {
            self.step_with_output(step)
        }
    }

    fn edge(self, step: Step) -> Text {
        let automaton = self.0.automaton();
        fa::Show(automaton).edge(&automaton.get(step.id))
    }

    fn step_with_output(self, step: Step) -> Text {
        let edge = self.edge(step);
        say!(
            "{edge} / {output}",
            edge,
            output = describe::output(step.output)
        )
    }

    pub fn missing_move(self, at: Situation) -> Text {
        say!(
            "State {state} has no move on {letter}.",
            state = self.state(at.state),
            letter = self.letter(at.letter)
        )
    }

    /// The diagram, with nothing marked.
    pub fn diagram(self) -> Figure {
        diagram::transducer(self.0, &Lit::default())
    }
}

/// The outcome of a construction.
fn built(text: Text, machine: Transducer) -> Outcome {
    Outcome::built(Frame::new(text, [Show(&machine).diagram()]), machine.into())
}

/// `Mealy machine, 3 states`
pub fn summary(model: &Model) -> Text {
    let count = model.states().map_or(0, |states| states.len());
    say!(
        "{kind}, {states}",
        kind = describe::kind(model.kind()),
        states = Text::count(count, "state", "states")
    )
}

pub fn facts(machine: &Transducer) -> Facts {
    let mut outputs = Vec::from_iter(machine.outputs().iter().map(String::as_str));
    outputs.sort_unstable();
    outputs.dedup();
    let mut facts = fa::facts(machine.automaton());
    facts.remove_accepting_states();
    facts.json["outputs"] = json!(outputs);
    let outputs = Text::set(outputs.into_iter().map(describe::output));
    facts.lines.insert(0, Fact::new("outputs", outputs));
    facts
}

/// The outputs for the shortest inputs, as `ab→01`.
pub fn first_outputs(machine: &Transducer) -> Text {
    const COUNT: usize = 7;
    let pair = |word: Vec<Letter>| {
        let translation = machine.translate(&word).ok()?;
        Some(say!(
            "{word}→{output}",
            word = Show(machine).word(&word),
            output = describe::output(translation.output()?)
        ))
    };
    let pairs = machine.alphabet().words().take(COUNT).filter_map(pair);
    Text::join(pairs, ", ")
}
