//! What the reader of Turing machines says.

use std::fmt;

use crate::engine::tm::{TapeSymbol, Tm};
use crate::notation::problem::{Fault, Wording};

#[derive(Clone, Copy, Debug)]
pub enum TmFault<'a> {
    Shape,
    Label,
    SymbolAsState(&'a str),
    NotOneSymbol {
        blank: &'a str,
    },
    NotASymbol(&'a str),
    NotADirection {
        name: &'a str,
        renamed: &'a [&'a str],
    },
    Tapes(usize),
    TooManyTapes,
    TooManySymbols,
    AcceptsAndRejects(&'a str),
    BlankIsLetter(&'a str),
    OthersIsWritten,
    NoMarker,
    NotAMarker(&'a str),
}

impl Fault for TmFault<'_> {
    fn wording(&self) -> Wording {
        match *self {
            Self::Shape => Wording::new(
                "A move of a Turing machine has two parts before its arrow, and three after it.",
                "Write it as `p, a -> q, x, R`: state, read -> state, write, direction.",
            ),
            Self::Label => Wording::new(
                "This label does not show what is read, what is written and where the head goes.",
                "Write it as `a -> x, R`, or as `a -> R` if the symbol stays.",
            ),
            Self::SymbolAsState(name) => Wording::new(
                format!("{name} is a tape symbol, but it stands where the next state belongs."),
                "Write all three parts, as in `q, x, R`: state, write, direction.",
            ),
            Self::NotOneSymbol { blank } => Wording::new(
                "A move reads one symbol and writes one symbol on each tape.",
                format!("Write exactly one symbol here. The blank is {blank}."),
            ),
            Self::NotASymbol(text) => Wording::new(
                format!("`{text}` is not a tape symbol."),
                format!("Write one symbol. If this is one, write \"{text}\" in quotes."),
            ),
            Self::NotADirection { name, renamed: [] } => Wording::new(
                format!("`{name}` is not a direction."),
                "Write L, R or S. For other names of left, right and stay, add a line such as `moves: G D N`.",
            ),
            Self::NotADirection { name, renamed } => Wording::new(
                format!("`{name}` is not a direction."),
                format!(
                    "Write one of the names in `moves:`, which are {}.",
                    renamed.join(", ")
                ),
            ),
            Self::Tapes(count) => Wording::new(
                format!(
                    "This move does not fit the number of tapes, which is {count} in the first move."
                ),
                "Give each list one entry for each tape, as in [a, _].",
            ),
            Self::TooManyTapes => Wording::new(
                format!(
                    "This machine has more than {} tapes, which is Kleene's limit.",
                    Tm::MOST_TAPES
                ),
                "Use fewer tapes.",
            ),
            Self::TooManySymbols => Wording::new(
                format!(
                    "This machine has more than {} symbols, which is Kleene's limit.",
                    TapeSymbol::MOST
                ),
                "Use fewer symbols.",
            ),
            Self::AcceptsAndRejects(name) => Wording::new(
                format!("{name} both accepts and rejects."),
                "Keep it either in `accept:` or in `reject:`.",
            ),
            Self::BlankIsLetter(blank) => Wording::new(
                format!("The blank {blank} cannot be a letter of the input."),
                "Take it out of the alphabet, or name another blank in `blank:`.",
            ),
            Self::OthersIsWritten => Wording::new(
                "The symbol of `others:` can only be read on the first tape, and be kept or overwritten there.",
                "Choose a symbol that is not the blank, and that no move writes over another.",
            ),
            Self::NoMarker => Wording::new(
                "No move reads a left end marker such as ⊢ or ▷, so the head cannot start on one.",
                "Add a line such as `marker: ▷`, or write `head: first` or `head: before`.",
            ),
            Self::NotAMarker(text) => Wording::new(
                format!("`{text}` cannot be the left end marker."),
                "Choose one symbol, such as ▷, that is not the blank, a letter or the symbol of `others:`.",
            ),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum TmNote<'a> {
    Order {
        target: &'a str,
        write: &'a str,
        direction: &'a str,
    },
    EitherSymbol,
    WritesOrMoves,
    MovesAfterHalt(&'a str),
    AcceptsByName(&'a str),
    IsTheBlank(&'a str),
    NotTheBlank(&'a str),
    LongSymbol(&'a str),
    RareSymbol(&'a str),
    NoWildcard(&'a str),
    HeadBefore,
    MarkerIsChanged(&'a str),
    HeadOnMarker(&'a str),
    MarkerLeftOfHead(&'a str),
    MarkerAndBlank(&'a str),
}

impl fmt::Display for TmNote<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let sentences = match *self {
            Self::Order { target, write, direction } => format!(
                "This move is read as: write {write}, move {direction}, go to state {target}. All moves are read in that order. To be sure, write them as `p, a -> q, x, R`."
            ),
            Self::EitherSymbol => {
                "This move reads either of its two symbols, and writes nothing. To write a symbol, use `p, a -> q, x, R`.".into()
            }
            Self::WritesOrMoves => {
                "A move without a direction writes its symbol, and the head stays. To move it too, write `q, x, R`.".into()
            }
            Self::MovesAfterHalt(name) => {
                format!("The machine halts when it enters {name}, so the moves of {name} are never taken.")
            }
            Self::AcceptsByName(name) => format!(
                "{name} is read as the accepting state. To choose another, add a line `accept:` with its name."
            ),
            Self::IsTheBlank(name) => format!(
                "{name} is read as the blank. If it is an ordinary symbol, add the line `blank: _`."
            ),
            Self::NotTheBlank(name) => format!(
                "{name} is read as an ordinary symbol. If it is the blank, add the line `blank: {name}`."
            ),
            Self::LongSymbol(name) => {
                format!("`{name}` is read as one tape symbol. Put it in quotes to confirm that.")
            }
            Self::RareSymbol(sign) => format!(
                "{sign} is read as an ordinary symbol, and the tape starts with only the word. If it is the blank, add the line `blank: {sign}`."
            ),
            Self::NoWildcard(sign) => format!(
                "{sign} is read as an ordinary symbol. If it stands for several, list them, as in `p, a, b -> q, R`."
            ),
            Self::HeadBefore => {
                "The head starts on the blank left of the word, since the start state reads only a blank. For the first letter, add the line `head: first`.".into()
            }
            Self::MarkerIsChanged(marker) => format!(
                "A move overwrites the marker {marker}, or writes it into another cell. Most books allow neither."
            ),
            Self::HeadOnMarker(marker) => format!(
                "The tape starts as {marker} and then the word, with the head on {marker}. For another start, write `head: first` or `head: before`."
            ),
            Self::MarkerLeftOfHead(marker) => format!(
                "The tape starts as {marker} and then the word, with the head on the first letter. For another start, write `head: marker` or `head: before`."
            ),
            Self::MarkerAndBlank(marker) => format!(
                "The tape starts as {marker}, a blank and then the word, with the head on the blank. For another start, write `head: marker` or `head: first`."
            ),
        };
        formatter.write_str(&sentences)
    }
}
