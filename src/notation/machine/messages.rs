//! What the readers of all machines say.

use std::fmt;

use crate::engine::Kind;
use crate::notation::problem::{Fault, Wording};

#[derive(Clone, Copy, Debug)]
pub enum MachineFault<'a> {
    NotAMove(Kind),
    TwoFunctions { first: &'a str, second: &'a str },
    UnmatchedBracket(&'a str),
    TextAfterMove(&'a str),
    TooManyMoves(usize),

    RowLength { found: usize, expected: usize },
    MoveRowLength { found: usize, expected: usize },
    UnevenStackLine,
    NotYesOrNo(&'a str),

    NoStates,
    NoStart,
    SeveralStarts,
    MissingState,
    NotOneState(&'a str),
    UndeclaredState(&'a str),
    SignInState { name: &'a str, sign: char },
    NoSuchState(&'a str),

    NoLabel,
    StrayComma,
    NotALetter(&'a str),
    Output(&'a str),
    NotInAlphabet(&'a str),
    SigmaWithoutAlphabet,
    NoSuchLetter(&'a str),
}

impl Fault for MachineFault<'_> {
    fn wording(&self) -> Wording {
        match *self {
            Self::NotAMove(kind) => Wording::new("This is not a move.", how_to_write_a_move(kind)),
            Self::TwoFunctions { first, second } => Wording::new(
                format!("The moves use two functions, {first} and {second}."),
                "Keep the moves of one machine, and call its transition function δ.",
            ),
            Self::UnmatchedBracket(bracket) => Wording::new(
                format!("The bracket {bracket} has no partner."),
                "Delete it or add its partner. If it is part of a name, put the name in quotes.",
            ),
            Self::TextAfterMove(text) => Wording::new(
                format!("`{text}` follows the move, and is no part of it."),
                "Put // before a comment. Write out each move, with ; or a new line between moves.",
            ),
            Self::TooManyMoves(most) => Wording::new(
                format!("This machine has more than {most} moves, which is Kleene's limit."),
                "Use a smaller machine.",
            ),
            Self::RowLength { found, expected } => Wording::new(
                format!(
                    "This row does not fit the table. Cells after its name: {found}. Columns: {expected}."
                ),
                "Write - where there is no move, and write several states as {q1,q2}.",
            ),
            Self::MoveRowLength { found, expected } => Wording::new(
                format!("This row does not fit the table. Cells: {found}. Columns: {expected}."),
                "Give each move one cell under each title, and separate the cells with |.",
            ),
            Self::UnevenStackLine => Wording::new(
                "These stack symbols cannot be divided evenly among the letters above them.",
                "Write the same stack symbols under each letter.",
            ),
            Self::NotYesOrNo(cell) => Wording::new(
                format!("`{cell}` does not say whether this state accepts."),
                "Write yes or no.",
            ),
            Self::NoStates => Wording::new(
                "There are no states yet.",
                "Begin with a line such as `start: q0`.",
            ),
            Self::NoStart => {
                Wording::new("There is no start state.", "Write its name after `start:`.")
            }
            Self::SeveralStarts => Wording::new(
                "This kind of machine has only one start state.",
                "Keep one name after `start:`.",
            ),
            Self::MissingState => {
                Wording::new("A state is missing here.", "Write its name, such as q1.")
            }
            Self::NotOneState(text) => Wording::new(
                format!("`{text}` is not the name of one state."),
                "Write one name, such as q1. Put commas between the parts of a move, and ; between moves.",
            ),
            Self::UndeclaredState(name) => Wording::new(
                format!("{name} is not among the machine's states."),
                "Fix the name, or add it to the list of states.",
            ),
            Self::SignInState { name, sign } => Wording::new(
                format!("`{name}` has the sign {sign}, and no other move has this state."),
                format!("Delete that sign. If it is part of the name, write \"{name}\" in quotes."),
            ),
            Self::NoSuchState(name) => Wording::new(
                format!("There is no state {name}."),
                "Use the names that the machine shows.",
            ),
            Self::NoLabel => Wording::new(
                "This move does not say what it reads.",
                "Write a move as `q0, a -> q1`. For an ε-move, write eps in place of a.",
            ),
            Self::StrayComma => Wording::new(
                "A letter is missing beside this comma.",
                "Delete the comma. For an ε-move write eps, and for the letter comma write \",\" in quotes.",
            ),
            Self::NotALetter(label) => Wording::new(
                format!("`{label}` is not a letter."),
                format!(
                    "For a choice, put commas between the letters. If it is one letter, write \"{label}\" in quotes."
                ),
            ),
            Self::Output(label) => Wording::new(
                format!(
                    "`{label}` looks like an input and an output, and a finite automaton has no output."
                ),
                "Keep only the letter that is read. For a choice, put commas between the letters. The file of a Mealy machine ends in .mealy.",
            ),
            Self::NotInAlphabet(name) => Wording::new(
                format!("{name} is not in the alphabet."),
                "Fix it, or add it to `alphabet:`.",
            ),
            Self::SigmaWithoutAlphabet => Wording::new(
                "Σ stands for every letter, but no letters are given.",
                "Add a line such as `alphabet: a b`.",
            ),
            Self::NoSuchLetter(name) => Wording::new(
                format!("There is no letter {name}."),
                "Use one letter of the alphabet, or eps for an ε-move.",
            ),
        }
    }
}

fn how_to_write_a_move(kind: Kind) -> &'static str {
    if kind == Kind::Pda {
        "Write a move as `p, a, Z -> q, AZ`: state, read, pop -> state, push."
    } else if kind == Kind::Tm {
        "Write a move as `p, a -> q, x, R`: state, read -> state, write, direction."
    } else if kind == Kind::Mealy {
        "Write a move as `p, a -> q / x`: state, read -> state / output."
    } else if kind == Kind::Moore {
        "Write a move as `p, a -> q`, and the output of a state as `p / x`."
    } else {
        "Write a move as `q0, a -> q1`."
    }
}

#[derive(Clone, Copy, Debug)]
pub enum MachineNote<'a> {
    SkippedBrace(&'a str),
    Transposed,
    RowIsMove,
    SignForStart { typed: &'a str, state: &'a str },
    SignForAccepting { typed: &'a str, state: &'a str },
    LetterF { typed: &'a str, state: &'a str },
    BoldAccepts(&'a str),

    FirstStateStarts(&'a str),
    SeveralStarts(&'a str),
    NothingAccepts,
    InNoMove { name: &'a str, header: &'a str },
    SignInState { name: &'a str, sign: char },
    SimilarState { name: &'a str, similar: &'a str },
    NoRow(&'a str),
    LetterComesLast,
    LooksLikePushdown,
    LooksLikeTuringMachine,

    SignIsEmptyWord(&'a str),
    SignIsLetter(&'a str),
    RareLetter(&'a str),
    Sigma(&'a str),
    Range(&'a str),
    WordOnEdge { label: &'a str, count: usize },
    LongLetter(&'a str),
}

impl fmt::Display for MachineNote<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let sentences = match *self {
            Self::SkippedBrace(brace) => {
                format!("The brace {brace} has no partner, and is skipped. Check that no move is missing.")
            }
            Self::Transposed => {
                "The table is read with a column for each state and a row for each symbol.".into()
            }
            Self::RowIsMove => "Each row is read as one move.".into(),
            Self::SignForStart { typed, state } => format!(
                "{typed} is read as the start state {state}. If the sign is part of the name, write \"{typed}\" in quotes."
            ),
            Self::SignForAccepting { typed, state } => format!(
                "{typed} is read as the accepting state {state}. If all of it is the name, write \"{typed}\" in quotes."
            ),
            Self::LetterF { typed, state } => format!(
                "{typed} is read as the accepting state {state}. If the F is part of the name, write \"{typed}\" in quotes."
            ),
            Self::BoldAccepts(name) => format!(
                "The states in bold, such as {name}, are read as accepting. To choose others, add a line `accept:` with their names."
            ),
            Self::FirstStateStarts(name) => format!(
                "{name} is read as the start state. To choose another, add a line `start:` with its name."
            ),
            Self::SeveralStarts(name) => format!(
                "There are several start states, so the new state {name} has an ε-move to each of them."
            ),
            Self::NothingAccepts => {
                "No state accepts, so the language is empty. Add a line `accept:` with the accepting states.".into()
            }
            Self::InNoMove { name, header } => {
                format!("`{header}:` names {name}, but no move has this state.")
            }
            Self::SignInState { name, sign } => format!(
                "`{name}` is read as the name of one state, with its {sign}. Put it in quotes to confirm that."
            ),
            Self::SimilarState { name, similar } => format!(
                "{name} is read as a different state from {similar}. If they are one state, fix the name."
            ),
            Self::NoRow(name) => format!("{name} has no row in the table, so it is read as a state without moves. Write several states as {{q1,q2}}."), Self::LetterComesLast => "Each triple is read as (state, next state, letter).".into(),
            Self::LooksLikePushdown => {
                "This is read as a finite automaton, but its moves look like a PDA's. For a PDA, end the file's name in .pda.".into()
            }
            Self::LooksLikeTuringMachine => {
                "This is read as a finite automaton, but its moves look like a Turing machine's. For that, end the file's name in .tm.".into()
            }
            Self::SignIsEmptyWord(sign) => format!(
                "{sign} is read as the empty word. If it is a symbol, write \"{sign}\" in quotes."
            ),
            Self::SignIsLetter(sign) => format!(
                "{sign} is read as a letter. If it means the empty word, write eps, or add the line `empty: {sign}`."
            ),
            Self::RareLetter(sign) => format!(
                "The sign {sign} is read as a letter. Put it in quotes to confirm that."
            ),
            Self::Sigma(letters) => format!(
                "Σ is read as any of these letters: {letters}. For others, list them in a line `alphabet:`."
            ),
            Self::Range(label) => format!(
                "{label} is read as a range of letters. If it is one letter, write \"{label}\" in quotes."
            ),
            Self::WordOnEdge { label, count } => format!(
                "{label} is read as {count} letters in a row. For a choice, put commas between them. For one letter, use quotes."
            ),
            Self::LongLetter(label) => format!(
                "{label} is read as one letter. For several letters in a row, list them in a line `alphabet:`."
            ),
        };
        formatter.write_str(&sentences)
    }
}
