//! What the reader of Mealy and Moore machines says.

use std::fmt;

use crate::notation::problem::{Fault, Wording};

#[derive(Clone, Copy, Debug)]
pub enum OutputFault<'a> {
    MoveWithoutOutput,
    StateWithoutOutput(&'a str),
    OutputOnState,
    OutputOnMove,
    OutputWithoutMove { state: &'a str, letter: &'a str },
    NotOneOutput(&'a str),
    NotInOutputAlphabet(&'a str),
    TwoOutputs(&'a str),
    TwoOutputsOfMove,
    TwoMoves { state: &'a str, letter: &'a str },
    SeveralTargets,
    NotOneLetter,
    Accepting,
}

impl Fault for OutputFault<'_> {
    fn wording(&self) -> Wording {
        match *self {
            Self::MoveWithoutOutput => Wording::new(
                "This move has no output.",
                "Write a move as `p, a -> q / x`. If it writes nothing, write eps in place of x.",
            ),
            Self::StateWithoutOutput(state) => Wording::new(
                format!("State {state} has no output."),
                format!(
                    "Add a line such as `{state} / 0`. If it writes nothing, write `{state} / eps`."
                ),
            ),
            Self::OutputOnState => Wording::new(
                "This gives an output to a state, but in a Mealy machine the moves have the outputs.",
                "Write each move as `p, a -> q / x`. The file of a Moore machine ends in .moore.",
            ),
            Self::OutputOnMove => Wording::new(
                "This gives an output to a move, but in a Moore machine the states have the outputs.",
                "Write `p, a -> q`, and `q / x` on another line. The file of a Mealy machine ends in .mealy.",
            ),
            Self::OutputWithoutMove { state, letter } => Wording::new(
                format!("This output belongs to no move, since {state} has no move on {letter}."),
                "Add the move, or delete the output.",
            ),
            Self::NotOneOutput(text) => Wording::new(
                format!("`{text}` is not one output."),
                format!(
                    "Write its letters without spaces or commas, and each move on its own line. To keep every sign, write \"{text}\" in quotes."
                ),
            ),
            Self::NotInOutputAlphabet(output) => Wording::new(
                format!("{output} is not in the output alphabet."),
                "Fix it, or add it to the output alphabet.",
            ),
            Self::TwoOutputs(state) => Wording::new(
                format!("State {state} has two different outputs."),
                "Keep one of them, or make two states.",
            ),
            Self::TwoOutputsOfMove => {
                Wording::new("This move has two outputs.", "Keep one of them.")
            }
            Self::TwoMoves { state, letter } => Wording::new(
                format!(
                    "State {state} has two moves on {letter}, but a machine with output must be deterministic."
                ),
                "Keep one of them.",
            ),
            Self::SeveralTargets => Wording::new(
                "This move leads to several states, but a machine with output must be deterministic.",
                "Keep one of them. If the last is an output, write / before it.",
            ),
            Self::NotOneLetter => Wording::new(
                "A move of a machine with output must read exactly one letter.",
                "Write one letter here. If a letter has a long name, list it in a line `alphabet:`.",
            ),
            Self::Accepting => Wording::new(
                "A machine with output has no accepting states.",
                "Delete this. The machine answers with its output.",
            ),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum OutputNote<'a> {
    OutputComesFirst,
    LaterColumnsAreOutputs,
    SignIsOutput(&'a str),
    LooksLikeMealy,
    LooksLikeMoore,
}

impl fmt::Display for OutputNote<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let sentences = match *self {
            Self::OutputComesFirst => {
                "Each move is read with its output before its next state.".into()
            }
            Self::LaterColumnsAreOutputs => {
                "Each letter has two columns. The first is read as the next state, and the second as the output.".into()
            }
            Self::SignIsOutput(sign) => format!(
                "{sign} is read as an output. If nothing is written here, write eps, or add the line `empty: {sign}`."
            ),
            Self::LooksLikeMealy => {
                "This looks like a Mealy machine, but it is not read as one. For that, write moves as `p, a -> q / x`, with the spaces, or end the file's name in .mealy.".into()
            }
            Self::LooksLikeMoore => {
                "This looks like a Moore machine, but it is not read as one. For that, add a line such as `p / x` for the start state, or end the file's name in .moore.".into()
            }
        };
        formatter.write_str(&sentences)
    }
}
