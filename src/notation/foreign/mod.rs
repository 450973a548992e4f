//! Machines in the files of other tools, which their content shows.
//!
//! Each file is translated line by line into Kleene's notation, and then read like any text. So its labels have the
//! same spellings and get the same notes, and every message points into the file as it was typed.

mod bbchallenge;
mod dot;
mod drawing;
mod export;
mod mermaid;
mod messages;
mod morphett;
mod program;
mod refused;
#[cfg(test)]
mod tests;
mod tex;
mod tikz;
mod translation;
mod turingmachine_io;

pub use export::{exact_labels, exact_state_label, header_comments};

use super::{Problem, Reading};
use crate::engine::Kind;
use translation::Translation;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Format {
    Tikz,
    Dot,
    Mermaid,
    TuringMachineIo,
    Morphett,
    Bbchallenge,
}

impl Format {
    /// The formats without a keyword are only looked for where a Turing machine may be meant.
    fn of(text: &str, kind: Option<Kind>) -> Option<Self> {
        let may_be_turing_machine = kind.is_none_or(|kind| kind == Kind::Tm);
        if tikz::is_file(text) {
            Some(Self::Tikz)
        } else if mermaid::is_file(text) {
            Some(Self::Mermaid)
        } else if dot::is_file(text) {
            Some(Self::Dot)
        } else if turingmachine_io::is_file(text) {
            Some(Self::TuringMachineIo)
        } else if may_be_turing_machine && morphett::is_file(text) {
            Some(Self::Morphett)
        } else if may_be_turing_machine && bbchallenge::is_file(text) {
            Some(Self::Bbchallenge)
        } else {
            None
        }
    }

    fn translate(self, text: &str, kind: Option<Kind>) -> Result<Translation, Problem> {
        let mut translation = Translation::default();
        let is_header_here = |line: &str| match self {
            Self::Mermaid => mermaid::may_be_header(line, text),
            Self::TuringMachineIo => turingmachine_io::may_be_header(line),
            Self::Tikz | Self::Dot | Self::Morphett | Self::Bbchallenge => true,
        };
        let text = &translation.take_headers(text, is_header_here);
        translation.has_outputs_in_states = translation.kind.or(kind) == Some(Kind::Moore);
        match self {
            Self::Tikz => tikz::read(text)?.translate(&mut translation)?,
            Self::Dot => dot::read(text)?.translate(&mut translation)?,
            Self::Mermaid => mermaid::read(text)?.translate(&mut translation)?,
            Self::TuringMachineIo => turingmachine_io::read(text)?.translate(&mut translation),
            Self::Morphett => morphett::read(text)?.translate(&mut translation),
            Self::Bbchallenge => bbchallenge::read(text)?.translate(&mut translation),
        }
        Ok(translation)
    }
}

/// The reading of `text`, if it is another tool's file. `read_notation` reads Kleene's own notation.
pub fn read(
    text: &str,
    kind: Option<Kind>,
    read_notation: impl FnOnce(&str, Option<Kind>) -> Reading,
) -> Option<Reading> {
    let translated = match Format::of(text, kind) {
        Some(format) => format.translate(text, kind),
        None => Err(refused::problem(text)?),
    };
    let machine_kind = kind.filter(|kind| kind.is_machine());
    Some(match translated {
        Ok(translation) => translation.read(machine_kind, read_notation),
        Err(problem) => Reading {
            kind: machine_kind.unwrap_or(Kind::Fa),
            model: Err(vec![problem]),
            notes: Vec::new(),
            roles: Vec::new(),
            parts: Vec::new(),
            alternative: None,
        },
    })
}
