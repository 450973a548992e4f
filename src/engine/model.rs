//! The kinds of object that define a language, and what can be asked of all of them.

use super::grammar::Grammar;
use super::grammar::earley::Recogniser;
use super::slices::Words;
use super::{Alphabet, Letter, Limit};

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Kind {
    Grammar,
}

#[derive(Clone, Debug)]
pub enum Model {
    Grammar(Grammar),
}

/// The answer to "is this word in the language?".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Accept,
    Reject,
    Unknown(Limit),
}

impl From<Result<bool, Limit>> for Verdict {
    fn from(answer: Result<bool, Limit>) -> Self {
        match answer {
            Ok(true) => Self::Accept,
            Ok(false) => Self::Reject,
            Err(limit) => Self::Unknown(limit),
        }
    }
}

impl Model {
    pub fn kind(&self) -> Kind {
        match self {
            Self::Grammar(_) => Kind::Grammar,
        }
    }

    pub fn alphabet(&self) -> &Alphabet {
        match self {
            Self::Grammar(grammar) => grammar.alphabet(),
        }
    }

    /// The same language, over an alphabet that also holds `more`.
    pub fn widened(&self, more: &Alphabet) -> Self {
        match self {
            Self::Grammar(grammar) => Self::Grammar(grammar.widened(more)),
        }
    }

    /// A membership test that prepares once for many words.
    pub fn decider(&self) -> impl FnMut(&[Letter]) -> Verdict {
        let Self::Grammar(grammar) = self;
        let recogniser = Recogniser::new(grammar);
        move |word| recogniser.accepts(word).into()
    }

    /// The words of at most `longest` letters, shortest first and then in alphabetical order.
    pub fn words(&self, longest: usize, limit: Limit) -> Words {
        let Self::Grammar(grammar) = self;
        Words::new(grammar, longest, limit)
    }
}
