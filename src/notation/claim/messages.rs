//! The sentences for what is wrong with the text of a claim or a counterexample.

use std::fmt;

use crate::notation::{Problem, printable};

#[derive(Clone, Debug)]
pub enum Mistake {
    /// With the text from that place on.
    NoLanguage(String),
    NoPredicate(String),
    Surplus(String),
    Unclosed(char),
    MixedOperators,
    MixedConnectives,
    TooLong {
        most: usize,
    },
    Prose,
    NotALanguage,
    Notation(Problem),
}

impl fmt::Display for Mistake {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let sentences = match self {
            Self::NoLanguage(rest) if rest.is_empty() => "A language is missing at the end.".into(),
            Self::NoLanguage(rest) => format!(
                "Only a name, Σ, ∅ or a set in braces can stand at “{rest}”. Put letters in braces, as in {{a}}*{{b}}* ∖ L1."
            ),
            Self::NoPredicate(subject) => format!(
                "Nothing that Kleene knows is said about {subject}. Go on with =, ≠, ⊆, or with “is” or “is not” and \
                 one of regular, context-free, finite, infinite and empty."
            ),
            Self::Surplus(rest) => format!(
                "Kleene cannot read on at “{rest}”. Combine names and sets in braces by ∪, ∩, ∖, *, ^R and \
                 “complement of”."
            ),
            Self::Unclosed(bracket) => {
                format!("A bracket {bracket} is never closed. Add its partner.")
            }
            Self::MixedOperators => "The order of ∪, ∩ and ∖ is not clear. Add brackets.".into(),
            Self::MixedConnectives => {
                "The order of “and” and “or” is not clear. Use only one of them.".into()
            }
            Self::TooLong { most } => {
                format!("This has more than {most} parts. Write it more simply.")
            }
            Self::Prose => "It looks like plain English. Write an expression such as a*b*, a set \
                            such as { a^n b^n | n >= 0 }, or a grammar such as S -> aSb | eps."
                .into(),
            Self::NotALanguage => {
                "A machine with output has no language. Give an automaton instead.".into()
            }
            Self::Notation(problem) => problem.to_string(),
        };
        out.write_str(&printable(&sentences))
    }
}
