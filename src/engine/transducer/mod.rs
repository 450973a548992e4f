//! Mealy and Moore machines. *Transducer* is the name for both.
//!
//! A transducer is deterministic and reads one letter with each move. An *output* is a text, perhaps empty, and the
//! output for a word is all the outputs of its run in a row. Where a move is missing, the word has no output.

pub mod convert;
pub mod minimise;
pub mod run;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::ops::Deref;
use std::sync::Arc;

use super::fa::{Fa, Move};
use super::{Alphabet, Letter, Model, MoveId, State, States};

/// A state, and the letter that is read in it. Each has at most one move.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Situation {
    pub state: State,
    pub letter: Letter,
}

/// What a machine does in a [`Situation`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reaction {
    pub to: State,
    pub output: String,
}

/// A move, with what is written when it is taken. In a Moore machine, that is the output of the state `to`.
#[derive(Clone, Copy, Debug)]
pub struct Step<'a> {
    pub id: MoveId,
    pub from: State,
    pub letter: Letter,
    pub to: State,
    pub output: &'a str,
}

impl Step<'_> {
    pub fn situation(&self) -> Situation {
        Situation {
            state: self.from,
            letter: self.letter,
        }
    }
}

#[derive(Clone, Debug)]
enum Outputs {
    /// By the index of the move.
    OnMoves(Arc<[String]>),
    /// By the index of the state.
    OnStates(Arc<[String]>),
}

/// A Mealy or a Moore machine. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Transducer {
    /// It is deterministic, and no state accepts.
    automaton: Fa,
    outputs: Outputs,
}

impl Transducer {
    pub fn mealy(alphabet: Alphabet, states: States, moves: BTreeMap<Situation, Reaction>) -> Self {
        let targets = moves.iter().map(|(&at, reaction)| (at, reaction.to));
        let automaton = automaton(alphabet, states, targets.collect());
        // An automaton sorts its moves as situations are sorted, so the indices agree.
        let outputs = moves.into_values().map(|reaction| reaction.output);
        Self {
            automaton,
            outputs: Outputs::OnMoves(outputs.collect()),
        }
    }

    /// `outputs` has an entry for each state.
    pub fn moore(
        alphabet: Alphabet,
        states: States,
        moves: BTreeMap<Situation, State>,
        mut outputs: Vec<String>,
    ) -> Self {
        outputs.resize(states.len(), String::new());
        Self {
            automaton: automaton(alphabet, states, moves),
            outputs: Outputs::OnStates(outputs.into()),
        }
    }

    pub fn is_moore(&self) -> bool {
        matches!(self.outputs, Outputs::OnStates(_))
    }

    /// The states and moves without their outputs. The moves have the same ids.
    pub fn automaton(&self) -> &Fa {
        &self.automaton
    }

    /// An automaton for the words that have an output.
    pub fn domain(&self) -> Fa {
        let states = self.states().clone().accepting_where(|_| true);
        self.automaton.with_states(states)
    }

    pub fn alphabet(&self) -> &Alphabet {
        self.automaton.alphabet()
    }

    pub fn states(&self) -> &States {
        self.automaton.states()
    }

    /// The same machine over an alphabet that also has the letters of `more`. It has no moves on those.
    pub fn widened(&self, more: &Alphabet) -> Self {
        Self {
            automaton: self.automaton.widened(more),
            outputs: self.outputs.clone(),
        }
    }

    /// `None` in a Mealy machine.
    pub fn output_of_state(&self, state: State) -> Option<&str> {
        match &self.outputs {
            Outputs::OnMoves(_) => None,
            Outputs::OnStates(outputs) => Some(&outputs[state.index()]),
        }
    }

    /// What is written before the first letter is read.
    pub fn first_output(&self) -> &str {
        self.output_of_state(self.states().start())
            .unwrap_or_default()
    }

    /// The outputs of all moves, or of all states.
    pub fn outputs(&self) -> &[String] {
        let (Outputs::OnMoves(outputs) | Outputs::OnStates(outputs)) = &self.outputs;
        outputs
    }

    /// The move of `state` on `letter`, if there is one.
    pub fn step(&self, state: State, letter: Letter) -> Option<Step<'_>> {
        let id = self.automaton.reading(state, Some(letter)).next()?;
        let to = self.automaton.get(id).to;
        let output = match &self.outputs {
            Outputs::OnMoves(outputs) => &outputs[id.index()],
            Outputs::OnStates(outputs) => &outputs[to.index()],
        };
        Some(Step {
            id,
            from: state,
            letter,
            to,
            output,
        })
    }

    pub fn steps_from(&self, state: State) -> impl Iterator<Item = Step<'_>> {
        let moves = self.automaton.moves_from(state).iter();
        moves.filter_map(|edge| self.step(edge.from, edge.read?))
    }

    /// All moves, in the order of their ids.
    pub fn steps(&self) -> impl Iterator<Item = Step<'_>> {
        self.states().all().flat_map(|state| self.steps_from(state))
    }
}

fn automaton(alphabet: Alphabet, states: States, moves: BTreeMap<Situation, State>) -> Fa {
    let moves = moves
        .into_iter()
        .map(|(at, to)| Move::on(at.state, at.letter, to));
    Fa::new(alphabet, states.accepting_where(|_| false), moves)
}

/// A transducer whose moves have the outputs.
#[derive(Clone, Debug)]
pub struct Mealy(Transducer);

/// A transducer whose states have the outputs.
#[derive(Clone, Debug)]
pub struct Moore(Transducer);

impl Mealy {
    pub fn widened(&self, more: &Alphabet) -> Self {
        Self(self.0.widened(more))
    }
}

impl Moore {
    pub fn widened(&self, more: &Alphabet) -> Self {
        Self(self.0.widened(more))
    }
}

impl Deref for Mealy {
    type Target = Transducer;

    fn deref(&self) -> &Transducer {
        &self.0
    }
}

impl Deref for Moore {
    type Target = Transducer;

    fn deref(&self) -> &Transducer {
        &self.0
    }
}

impl From<Transducer> for Model {
    fn from(machine: Transducer) -> Self {
        if machine.is_moore() {
            Self::Moore(Moore(machine))
        } else {
            Self::Mealy(Mealy(machine))
        }
    }
}

impl Model {
    /// Present if this is a Mealy or a Moore machine.
    pub fn transducer(&self) -> Option<&Transducer> {
        if let Self::Mealy(Mealy(machine)) | Self::Moore(Moore(machine)) = self {
            Some(machine)
        } else {
            None
        }
    }
}
