//! The sentences for what is wrong with a list of dominoes.

use crate::notation::problem::{Fault, Wording};

const HOW_TO_WRITE: &str =
    "Write each domino as top / bottom, such as ab / a, and eps for an empty half.";

pub const LINE_IS_NO_DOMINOES: &str = "This line is not read as dominoes. If it holds dominoes, put each on a \
    line of its own, or end the name of the file in .pcp.";

pub enum Mistake {
    NoDomino,
    NoDominoHere,
    ReservedSign(char),
    BothHalvesEmpty,
    UnequalLists { tops: usize, bottoms: usize },
    DominoAsComment,
    TooMany { most: usize },
}

impl Fault for Mistake {
    fn wording(&self) -> Wording {
        match self {
            Self::NoDomino => Wording::new("There is no domino.", HOW_TO_WRITE),
            Self::NoDominoHere => Wording::new("This is not a whole domino.", HOW_TO_WRITE),
            Self::ReservedSign(sign) => Wording::new(
                format!("The sign {sign} has no meaning in a domino."),
                "Write the word letter by letter. If the sign is a letter, put it in quotes.",
            ),
            Self::BothHalvesEmpty => Wording::new(
                "Both halves of this domino are empty, so it would be a match by itself.",
                "Delete it, or give it a letter.",
            ),
            Self::UnequalLists { tops, bottoms } => Wording::new(
                format!(
                    "The two lists differ in length: the tops are {tops}, and the bottoms are {bottoms}."
                ),
                "Give each domino one word in each list.",
            ),
            Self::DominoAsComment => Wording::new(
                "This looks like a domino, but a line that begins with # is a comment.",
                "Put the domino in brackets, as in [#a / #]. For a comment, begin the line with //.",
            ),
            Self::TooMany { most } => Wording::new(
                format!("The dominoes have more than {most} letters together."),
                "Use a smaller instance.",
            ),
        }
    }
}
