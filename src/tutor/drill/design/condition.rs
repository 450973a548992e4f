//! Conditions on a word. Each has one English sentence, a DFA, and a hint at what that DFA remembers.

use crate::engine::fa::dfa::Dfa;
use crate::engine::fa::{Fa, Move};
use crate::engine::{Alphabet, Kind, Letter, State, States};
use crate::notation;
use crate::tutor::drill::dice::Dice;

/// The two letters of a task.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Letters(pub [char; 2]);

impl Letters {
    pub const AB: Self = Self(['a', 'b']);
    pub const BINARY: Self = Self(['0', '1']);

    pub fn alphabet(self) -> Alphabet {
        Alphabet::new(self.0)
    }

    fn other_than(self, letter: char) -> char {
        let [first, second] = self.0;
        if letter == first { second } else { first }
    }
}

pub enum Condition {
    Begins(String),
    Ends(String),
    DoesNotEnd(String),
    Contains(String),
    Avoids(String),
    AtLeast {
        letter: char,
        count: usize,
    },
    AtMost {
        letter: char,
        count: usize,
    },
    Exactly {
        letter: char,
        count: usize,
    },
    CountRemainder {
        letter: char,
        divisor: usize,
        remainder: usize,
    },
    LengthRemainder {
        divisor: usize,
        remainder: usize,
    },
    SecondLetter(char),
    SecondLastLetter(char),
    /// Each occurrence of this letter has the other letter directly after it.
    AlwaysFollowed(char),
    SameEnds,
    BinaryMultiple(usize),
}

/// `is even`, or `is a multiple of 3`.
fn remainder_phrase(divisor: usize, remainder: usize) -> String {
    match (divisor, remainder) {
        (2, 0) => "is even".into(),
        (2, _) => "is odd".into(),
        (_, 0) => format!("is a multiple of {divisor}"),
        _ => format!("leaves the remainder {remainder} when it is divided by {divisor}"),
    }
}

impl Condition {
    /// `longest` bounds the words and the numbers in the condition, and is at least 2.
    pub fn throw(dice: &mut Dice, letters: Letters, longest: usize) -> Self {
        let size = 2 + dice.below(longest - 1);
        let part = dice.word(&String::from_iter(letters.0), size);
        let letter = dice.pick(&letters.0);
        let count = 1 + dice.below(longest);
        let divisor = size;
        let remainder = dice.below(divisor);
        let mut conditions = vec![
            Self::Begins(part.clone()),
            Self::Ends(part.clone()),
            Self::DoesNotEnd(part.clone()),
            Self::Contains(part.clone()),
            Self::Avoids(part),
            Self::AtLeast { letter, count },
            Self::AtMost { letter, count },
            Self::Exactly { letter, count },
            Self::CountRemainder {
                letter,
                divisor,
                remainder,
            },
            Self::LengthRemainder { divisor, remainder },
            Self::SecondLetter(letter),
            Self::SecondLastLetter(letter),
            Self::AlwaysFollowed(letter),
            Self::SameEnds,
        ];
        if letters == Letters::BINARY {
            conditions.push(Self::BinaryMultiple(size + 1));
        }
        conditions.swap_remove(dice.below(conditions.len()))
    }

    pub fn sentence(&self, letters: Letters) -> String {
        match self {
            Self::Begins(part) => format!("The word begins with {part}."),
            Self::Ends(part) => format!("The word ends with {part}."),
            Self::DoesNotEnd(part) => format!("The word does not end with {part}."),
            Self::Contains(part) => format!("The word contains {part} as consecutive letters."),
            Self::Avoids(part) => {
                format!("The word does not contain {part} as consecutive letters.")
            }
            Self::AtLeast { letter, count } => {
                format!("The number of {letter}'s is at least {count}.")
            }
            Self::AtMost { letter, count } => {
                format!("The number of {letter}'s is at most {count}.")
            }
            Self::Exactly { letter, count } => {
                format!("The number of {letter}'s is exactly {count}.")
            }
            Self::CountRemainder {
                letter,
                divisor,
                remainder,
            } => {
                format!(
                    "The number of {letter}'s {}.",
                    remainder_phrase(*divisor, *remainder)
                )
            }
            Self::LengthRemainder { divisor, remainder } => {
                format!(
                    "The length of the word {}.",
                    remainder_phrase(*divisor, *remainder)
                )
            }
            Self::SecondLetter(letter) => {
                format!("The word has at least two letters, and its second letter is {letter}.")
            }
            Self::SecondLastLetter(letter) => {
                format!(
                    "The word has at least two letters, and the letter before its last letter is {letter}."
                )
            }
            Self::AlwaysFollowed(letter) => format!(
                "Directly after each {letter} there is the letter {}. This also holds if the word has no {letter}.",
                letters.other_than(*letter)
            ),
            Self::SameEnds => {
                "The word is not empty, and its first letter is the same as its last letter.".into()
            }
            Self::BinaryMultiple(divisor) => format!(
                "As a binary number, the word is a multiple of {divisor}. The highest digit comes first, leading zeros \
                 are allowed, and ε counts as 0."
            ),
        }
    }

    pub fn hint(&self) -> String {
        match self {
            Self::Begins(part) => {
                format!("Check the first letters against {part}. After them, nothing changes.")
            }
            Self::Ends(part) | Self::DoesNotEnd(part) => {
                format!(
                    "Remember the longest beginning of {part} that the letters so far end with."
                )
            }
            Self::Contains(part) | Self::Avoids(part) => format!(
                "Remember the longest beginning of {part} that the letters so far end with, until all of it has occurred."
            ),
            Self::AtLeast { letter, .. }
            | Self::AtMost { letter, .. }
            | Self::Exactly { letter, .. } => {
                format!("Count the {letter}'s, but only until further ones make no difference.")
            }
            Self::CountRemainder {
                letter, divisor, ..
            } => format!("Remember the number of {letter}'s modulo {divisor}."),
            Self::LengthRemainder { divisor, .. } => {
                format!("Remember the length modulo {divisor}.")
            }
            Self::SecondLetter(_) => {
                "Count the first two letters. After them, nothing changes.".into()
            }
            Self::SecondLastLetter(_) => "Remember the last two letters.".into(),
            Self::AlwaysFollowed(letter) => {
                format!("Remember whether the last letter was {letter}.")
            }
            Self::SameEnds => "Remember the first letter and the last letter so far.".into(),
            Self::BinaryMultiple(divisor) => {
                format!(
                    "Remember the value modulo {divisor}. A further digit d turns the value v into 2v + d."
                )
            }
        }
    }

    pub fn dfa(&self, letters: Letters) -> Option<Dfa> {
        let [first, second] = letters.0;
        let any = format!("({first}|{second})");
        let with_count = |letter: char, count: usize| {
            let other = letters.other_than(letter);
            format!("{other}*{}", format!("{letter}{other}*").repeat(count))
        };
        let matching = |expression: String| {
            let model = notation::read(&expression, Some(Kind::Regex)).model.ok()?;
            Dfa::new(&model.widened(&letters.alphabet()).automaton()?.ok()?).ok()
        };
        let opposite = |condition: Self| {
            let fa = condition.dfa(letters)?.to_fa();
            let states = fa
                .states()
                .clone()
                .accepting_where(|state| !fa.states().accepts(state));
            Dfa::new(&fa.with_states(states)).ok()
        };
        match *self {
            Self::Begins(ref part) => matching(format!("{part}{any}*")),
            Self::Ends(ref part) => matching(format!("{any}*{part}")),
            Self::DoesNotEnd(ref part) => opposite(Self::Ends(part.clone())),
            Self::Contains(ref part) => matching(format!("{any}*{part}{any}*")),
            Self::Avoids(ref part) => opposite(Self::Contains(part.clone())),
            Self::AtLeast { letter, count } => {
                matching(format!("{}{any}*", with_count(letter, count)))
            }
            Self::AtMost { letter, count } => opposite(Self::AtLeast {
                letter,
                count: count + 1,
            }),
            Self::Exactly { letter, count } => matching(with_count(letter, count)),
            Self::CountRemainder {
                letter,
                divisor,
                remainder,
            } => {
                let next = |count, read: usize| count + usize::from(letters.0[read] == letter);
                counter(letters, divisor, remainder, &next)
            }
            Self::LengthRemainder { divisor, remainder } => {
                counter(letters, divisor, remainder, &|length, _| length + 1)
            }
            Self::SecondLetter(letter) => matching(format!("{any}{letter}{any}*")),
            Self::SecondLastLetter(letter) => matching(format!("{any}*{letter}{any}")),
            Self::AlwaysFollowed(letter) => {
                let other = letters.other_than(letter);
                matching(format!("({other}|{letter}{other})*"))
            }
            Self::SameEnds => {
                matching(format!("{any}|{first}{any}*{first}|{second}{any}*{second}"))
            }
            Self::BinaryMultiple(divisor) => {
                counter(letters, divisor, 0, &|value, digit| 2 * value + digit)
            }
        }
    }
}

/// A DFA that keeps a number modulo `divisor`. `next` gets the number and the index of the letter.
fn counter(
    letters: Letters,
    divisor: usize,
    accepted: usize,
    next: &dyn Fn(usize, usize) -> usize,
) -> Option<Dfa> {
    let mut moves = Vec::new();
    for number in 0..divisor {
        for read in 0..letters.0.len() {
            moves.push(Move::on(
                State::at(number),
                Letter::at(read),
                State::at(next(number, read) % divisor),
            ));
        }
    }
    let states = States::numbered(divisor).accepting_where(|state| state.index() == accepted);
    Dfa::new(&Fa::new(letters.alphabet(), states, moves)).ok()
}
