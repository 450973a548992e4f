//! Lessons on finite automata.

pub(super) mod answer;
pub mod combine;
pub mod complement;
pub mod eliminate;
pub mod epsilon;
pub mod explore;
pub mod from_grammar;
pub mod image;
#[cfg(test)]
pub(super) mod learner;
pub mod minimise;
pub mod nerode;
pub mod pairs;
pub mod preimage;
mod reach;
pub mod run;
mod same_language;
pub(super) mod several;
#[cfg(test)]
mod tests;
pub mod to_grammar;

pub(super) use reach::ask_states;

use super::ask::{Candidate, Membership};
use super::diagram::{self, Lit};
use super::facts::{Fact, Facts};
use super::{Frame, Outcome, Refusal, describe};
use crate::engine::fa::{Fa, Move};
use crate::engine::{Letter, Model, State};
use crate::figure::{Figure, Text, Words};
use crate::notation::{self, Signs};
use crate::say;

pub(super) fn automaton_of(model: &Model) -> Result<Fa, Refusal> {
    match model.automaton() {
        Some(automaton) => Ok(automaton?),
        None => Err(Refusal::Input(say!(
            "This algorithm needs a finite automaton, a regular expression, or a right-linear or left-linear grammar."
        ))),
    }
}

/// An automaton's states, letters and moves as text.
#[derive(Clone, Copy)]
pub struct Show<'a>(pub &'a Fa);

impl Show<'_> {
    pub fn state(self, state: State) -> Text {
        diagram::state(self.0.states(), state)
    }

    /// `{p, q}`
    pub fn set<'s>(self, states: impl IntoIterator<Item = &'s State>) -> Text {
        diagram::set(self.0.states(), states)
    }

    /// `p, q and r`
    pub fn list(self, states: impl IntoIterator<Item = State>) -> Text {
        Text::list(states.into_iter().map(|state| self.state(state)))
    }

    pub fn letter(self, letter: Letter) -> Text {
        describe::letter(letter, self.0.alphabet())
    }

    pub fn word(self, word: &[Letter]) -> Text {
        describe::word(word, self.0.alphabet())
    }

    /// `q0, a → q1`
    pub fn edge(self, edge: &Move) -> Text {
        say!(
            "{from}, {read} → {to}",
            from = self.state(edge.from),
            read = self.word(edge.read.as_slice()),
            to = self.state(edge.to)
        )
    }

    pub fn edges(self, moves: &[Move]) -> Text {
        Text::join(moves.iter().map(|edge| self.edge(edge)), "; ")
    }

    /// At least one move, as a learner would type them, with quotes where a name needs them.
    pub fn typed(self, moves: &[Move]) -> String {
        let only_these = Fa::new(
            self.0.alphabet().clone(),
            self.0.states().clone(),
            moves.to_vec(),
        );
        let file = notation::fa::write(&only_these, Signs::UNICODE);
        let move_lines = Vec::from_iter(file.lines().filter(|line| line.contains(" → ")));
        move_lines.join("; ")
    }

    /// The diagram, with nothing marked.
    pub fn diagram(self) -> Figure {
        diagram::fa(self.0, &Lit::default())
    }

    /// All states, for a question whose answer is a set of them.
    fn candidates(self, membership: impl Fn(State) -> Membership) -> Vec<Candidate> {
        let candidate = |state| Candidate {
            name: self.state(state),
            membership: membership(state),
        };
        self.0.states().all().map(candidate).collect()
    }
}

/// The outcome of a construction.
pub(super) fn built(text: Text, fa: Fa) -> Outcome {
    Outcome::built(Frame::new(text, [Show(&fa).diagram()]), Model::Fa(fa))
}

/// `partial DFA, 3 states`
pub fn summary(fa: &Fa) -> Text {
    let states = Text::count(fa.states().len(), "state", "states");
    if !fa.is_deterministic() {
        say!("NFA, {states}", states)
    } else if fa.is_complete() {
        say!("DFA, {states}", states)
    } else {
        say!("partial DFA, {states}", states)
    }
}

/// Why the automaton is not deterministic.
pub fn clash(fa: &Fa) -> Option<Text> {
    let edge = fa.get(fa.nondeterminism()?);
    let state = Show(fa).state(edge.from);
    Some(match edge.read {
        Some(letter) => say!(
            "State {state} has two moves on {letter}.",
            state,
            letter = Show(fa).letter(letter)
        ),
        None => say!("State {state} has an ε-move.", state),
    })
}

pub fn facts(fa: &Fa) -> Facts {
    let completeness = match fa.gaps().next() {
        Some((state, letter)) => say!(
            "no. State {state} has no move on {letter}.",
            state = Show(fa).state(state),
            letter = Show(fa).letter(letter)
        ),
        None => "yes".text(),
    };
    let mut facts = Facts::of_machine(fa.states(), fa.moves().len(), clash(fa));
    facts.json["complete"] = fa.is_complete().into();
    facts.lines.push(Fact::new("complete", completeness));
    facts
}
