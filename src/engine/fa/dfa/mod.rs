//! Complete DFAs as bare tables. These are the fast routines, for when no steps are to be shown.

mod difference;
mod hopcroft;
mod subsets;
mod words;

use indexmap::IndexSet;

use super::explore::Operation;
use super::{Fa, Move};
use crate::engine::{Alphabet, Letter, Limit, State, States};
pub use difference::differences;
use subsets::LazyDfa;
pub use subsets::Stepper;

/// The start state of every [`Dfa`].
const START: State = State::at(0);

/// A complete DFA whose states are all reachable from the first, and numbered breadth first.
#[derive(Clone, Debug)]
pub struct Dfa {
    alphabet: Alphabet,
    /// A row for each state, with the next state for each letter.
    table: Vec<State>,
    accepting: Vec<bool>,
}

impl Dfa {
    /// By the subset construction.
    pub fn new(fa: &Fa) -> Result<Self, Limit> {
        Self::within(fa, Limit::STATES)
    }

    /// By the subset construction, with a `limit` on the states.
    pub fn within(fa: &Fa, limit: Limit) -> Result<Self, Limit> {
        let mut subsets = LazyDfa::new(fa, limit)?;
        let mut dfa = Self::without_states(fa.alphabet());
        while dfa.len() < subsets.len() {
            let subset = State::at(dfa.len());
            dfa.accepting.push(subsets.accepts(subset));
            for letter in fa.alphabet().letters() {
                dfa.table.push(subsets.next(subset, letter)?);
            }
            Limit::MOVES.check(dfa.table.len())?;
        }
        Ok(dfa)
    }

    /// The DFA that accepts all words, or none.
    pub fn constant(accepts: bool, alphabet: &Alphabet) -> Self {
        Self {
            alphabet: alphabet.clone(),
            table: vec![START; alphabet.len()],
            accepting: vec![accepts],
        }
    }

    /// A table that is still to be filled, row by row.
    fn without_states(alphabet: &Alphabet) -> Self {
        Self {
            alphabet: alphabet.clone(),
            table: Vec::new(),
            accepting: Vec::new(),
        }
    }

    /// The number of states.
    pub fn len(&self) -> usize {
        self.accepting.len()
    }

    pub(super) fn states(&self) -> impl Iterator<Item = State> + use<> {
        (0..self.len()).map(State::at)
    }

    pub(super) fn accepts(&self, state: State) -> bool {
        self.accepting[state.index()]
    }

    /// The next state for each letter.
    pub(super) fn row(&self, state: State) -> &[State] {
        let width = self.alphabet.len();
        &self.table[state.index() * width..][..width]
    }

    pub(super) fn next(&self, state: State, letter: Letter) -> State {
        self.table[state.index() * self.alphabet.len() + letter.index()]
    }

    /// The state that `word` leads to from `state`.
    pub(super) fn after(&self, state: State, word: &[Letter]) -> State {
        word.iter()
            .fold(state, |state, &letter| self.next(state, letter))
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    fn moves_from(&self, from: State) -> impl Iterator<Item = Move> {
        let letters = self.alphabet.letters();
        letters.map(move |letter| Move::on(from, letter, self.next(from, letter)))
    }

    /// The minimal DFA. Equal languages give equal tables.
    pub fn minimal(&self) -> Self {
        let class_of = hopcroft::classes(self);
        let mut state_of_class = vec![None; self.len()];
        state_of_class[class_of[START.index()].index()] = Some(START);
        // For each new state, one of the old states that it stands for.
        let mut representatives = vec![START];
        let mut minimal = Self::without_states(&self.alphabet);
        while let Some(&old) = representatives.get(minimal.len()) {
            minimal.accepting.push(self.accepts(old));
            for &target in self.row(old) {
                let class = class_of[target.index()];
                let new = *state_of_class[class.index()].get_or_insert_with(|| {
                    representatives.push(target);
                    State::at(representatives.len() - 1)
                });
                minimal.table.push(new);
            }
        }
        minimal
    }

    /// Both automata must have the same alphabet. The `limit` is on the states.
    pub fn product(&self, other: &Self, operation: Operation, limit: Limit) -> Result<Self, Limit> {
        let mut pairs = IndexSet::from([[START, START]]);
        let mut product = Self::without_states(&self.alphabet);
        while let Some(&[first, second]) = pairs.get_index(product.len()) {
            let accepts = operation.holds(self.accepts(first), other.accepts(second));
            product.accepting.push(accepts);
            for letter in self.alphabet.letters() {
                let target = [self.next(first, letter), other.next(second, letter)];
                let (index, _) = pairs.insert_full(target);
                product.table.push(State::at(index));
            }
            limit.check(pairs.len())?;
        }
        Ok(product)
    }

    /// With the states `q0`, `q1` and so on.
    pub fn to_fa(&self) -> Fa {
        let width = self.alphabet.len();
        let move_in = |(cell, &to): (usize, &State)| {
            Move::on(State::at(cell / width), Letter::at(cell % width), to)
        };
        // The table is sorted and has no repeats, so the work of `Fa::new` can be saved.
        Fa {
            alphabet: self.alphabet.clone(),
            states: States::numbered(self.len()).accepting_where(|state| self.accepts(state)),
            moves: self.table.iter().enumerate().map(move_in).collect(),
            first_move: (0..=self.len()).map(|state| state * width).collect(),
        }
    }
}
