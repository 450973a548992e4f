//! A model as a JFLAP file with the same language. `fit` brings it within JFLAP's rules, and `xml` writes it.

mod fit;
mod fit_turing;
mod xml;

use std::fmt;

pub use fit::fitted;
pub use xml::{Place, write};

use super::MOST_TAPES;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ExportError {
    SetNotation,
    Dominoes,
    TooLarge,
    /// Renaming it would change the language.
    Letter(String),
    /// A Turing machine without a declared alphabet has this symbol, which is then a letter too.
    TapeSymbol(String),
    /// It would be read back as the empty output.
    Output(String),
    TooManyVariables,
    TooManyTapes,
    LargeOneWayTapes,
    OtherSymbols,
}

impl fmt::Display for ExportError {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let sentences = match self {
            Self::SetNotation => "JFLAP has no set notation. Write a grammar or a machine instead.".into(),
            Self::Dominoes => "JFLAP has no files for dominoes. Save them as .pcp instead.".into(),
            Self::TooLarge => "This is too large for a JFLAP file. Use a smaller one.".into(),
            Self::Letter(name) => format!(
                "JFLAP cannot have {name} as an input letter here. Replace it by one lowercase letter."
            ),
            Self::TapeSymbol(name) => format!(
                "JFLAP gives {name} a special meaning, so it cannot be an input letter there. If it is only a mark on the tape, list the input letters in a line `alphabet:`. Otherwise, replace it."
            ),
            Self::Output(output) => format!("A JFLAP file cannot have {output} as an output. Replace it."),
            Self::TooManyVariables => {
                "JFLAP has too few capital letters for these variables. Convert the grammar to a PDA first.".into()
            }
            Self::TooManyTapes => format!("JFLAP allows at most {MOST_TAPES} tapes. Use fewer."),
            Self::LargeOneWayTapes => {
                "JFLAP's tapes are two-way, and imitating these one-way tapes takes too many moves. Make them two-way.".into()
            }
            Self::OtherSymbols => {
                "JFLAP cannot say what this machine does on other symbols. Remove the line `others:`.".into()
            }
        };
        formatter.write_str(&sentences)
    }
}
