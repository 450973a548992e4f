//! Two regular languages between which any language lies. Where they meet, the language is regular.

use crate::engine::decidable::automaton::shortest_word;
use crate::engine::fa::combine::Combine;
use crate::engine::fa::dfa::Dfa;
use crate::engine::fa::explore::Operation;
use crate::engine::fa::{Fa, Move};
use crate::engine::{Alphabet, Letter, Limit, State, States, Word};

/// Both DFAs are minimal. Where one would be too large, a trivial bound takes its place.
#[derive(Clone, Debug)]
pub struct Bounds {
    /// All its words are in the language.
    pub lower: Dfa,
    /// It has all words of the language.
    pub upper: Dfa,
}

/// `None` if it is too large.
pub fn minimal(automaton: &Fa) -> Option<Dfa> {
    Some(Dfa::within(automaton, Limit::PROOF_DFA).ok()?.minimal())
}

/// `None` if it is too large.
pub fn product(first: &Dfa, operation: Operation, second: &Dfa) -> Option<Dfa> {
    Some(
        first
            .product(second, operation, Limit::SET_STATES)
            .ok()?
            .minimal(),
    )
}

pub fn first_word(dfa: &Dfa) -> Option<Word> {
    shortest_word(&dfa.to_fa())
}

/// False also where that is too much work to tell.
pub fn is_within(smaller: &Dfa, larger: &Dfa) -> bool {
    product(smaller, Operation::Difference, larger).is_some_and(|rest| first_word(&rest).is_none())
}

/// An automaton for the words over `letters` that have at least `shortest` of them.
pub fn words_from(shortest: usize, letters: &[Letter], alphabet: &Alphabet) -> Fa {
    let last = State::at(shortest);
    let states = States::numbered(shortest + 1).accepting_where(|state| state == last);
    let mut moves = Vec::new();
    for from in states.all() {
        let to = State::at(from.index() + 1).min(last);
        moves.extend(letters.iter().map(|&letter| Move::on(from, letter, to)));
    }
    Fa::new(alphabet.clone(), states, moves)
}

/// An automaton for just these words.
pub fn listing(words: &[Word], alphabet: &Alphabet) -> Fa {
    let mut states = States::numbered(1 + words.iter().map(Vec::len).sum::<usize>());
    let mut moves = Vec::new();
    for word in words {
        let mut from = states.start();
        for &letter in word {
            let to = State::at(moves.len() + 1);
            moves.push(Move::on(from, letter, to));
            from = to;
        }
        states.accept(from, true);
    }
    Fa::new(alphabet.clone(), states, moves)
}

impl Bounds {
    pub fn exactly(dfa: Dfa) -> Self {
        Self {
            lower: dfa.clone(),
            upper: dfa,
        }
    }

    /// The bounds of Σ*, or of ∅.
    pub fn constant(has_all_words: bool, alphabet: &Alphabet) -> Self {
        Self::exactly(Dfa::constant(has_all_words, alphabet))
    }

    pub fn new(lower: Option<Dfa>, upper: Option<Dfa>, alphabet: &Alphabet) -> Self {
        Self {
            lower: lower.unwrap_or_else(|| Dfa::constant(false, alphabet)),
            upper: upper.unwrap_or_else(|| Dfa::constant(true, alphabet)),
        }
    }

    pub fn alphabet(&self) -> &Alphabet {
        self.lower.alphabet()
    }

    pub fn is_exact(&self) -> bool {
        is_within(&self.upper, &self.lower)
    }

    /// The words about which the bounds say nothing.
    pub fn between(&self) -> Option<Dfa> {
        product(&self.upper, Operation::Difference, &self.lower)
    }

    pub fn boolean(&self, operation: Operation, other: &Self) -> Self {
        let [for_lower, for_upper] = match operation {
            Operation::Union | Operation::Intersection => [&other.lower, &other.upper],
            Operation::Difference => [&other.upper, &other.lower],
        };
        let lower = product(&self.lower, operation, for_lower);
        let upper = product(&self.upper, operation, for_upper);
        Self::new(lower, upper, self.alphabet())
    }

    /// Both bound the same language.
    pub fn tightened(&self, other: &Self) -> Self {
        let lower = product(&self.lower, Operation::Union, &other.lower);
        let upper = product(&self.upper, Operation::Intersection, &other.upper);
        Self::new(lower, upper, self.alphabet())
    }

    /// For each word, one of the two is right.
    pub fn loosened(&self, other: &Self) -> Self {
        let lower = product(&self.lower, Operation::Intersection, &other.lower);
        let upper = product(&self.upper, Operation::Union, &other.upper);
        Self::new(lower, upper, self.alphabet())
    }

    pub fn followed_by(&self, next: &Self) -> Self {
        let join = |first: &Dfa, second: &Dfa| {
            minimal(&Combine::concatenation(&first.to_fa(), &second.to_fa()).result())
        };
        Self::new(
            join(&self.lower, &next.lower),
            join(&self.upper, &next.upper),
            self.alphabet(),
        )
    }

    /// After an operation that keeps inclusions, as star and reversal do.
    pub fn mapped(&self, operation: fn(&Fa) -> Combine) -> Self {
        let map = |dfa: &Dfa| minimal(&operation(&dfa.to_fa()).result());
        Self::new(map(&self.lower), map(&self.upper), self.alphabet())
    }
}
