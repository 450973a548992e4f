//! Finite automata.

#[cfg(test)]
mod closure_tests;
pub mod combine;
pub mod complement;
pub mod dfa;
pub mod eliminate;
pub mod epsilon;
pub mod explore;
pub mod image;
pub mod linear;
pub mod minimise;
pub mod nerode;
pub mod pairs;
pub mod preimage;
pub mod pumping_length;
pub mod run;
#[cfg(test)]
mod tests;

use std::ops::Range;
use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{Alphabet, Letter, MoveId, State, StateSet, States};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Move {
    pub from: State,
    /// `None` is ε.
    pub read: Option<Letter>,
    pub to: State,
}

impl Move {
    pub fn on(from: State, letter: Letter, to: State) -> Self {
        Self {
            from,
            read: Some(letter),
            to,
        }
    }

    pub fn epsilon(from: State, to: State) -> Self {
        Self {
            from,
            read: None,
            to,
        }
    }

    /// The moves that read `word` one letter at a time, through states that are added to `states`.
    pub fn spelling(from: State, word: &[Letter], to: State, states: &mut States) -> Vec<Self> {
        let Some((&last, before)) = word.split_last() else {
            return vec![Self::epsilon(from, to)];
        };
        let mut moves = Vec::new();
        let mut current = from;
        for &letter in before {
            let between = states.fresh("m");
            moves.push(Self::on(current, letter, between));
            current = between;
        }
        moves.push(Self::on(current, last, to));
        moves
    }

    pub fn is_epsilon(&self) -> bool {
        self.read.is_none()
    }
}

/// The states that some moves lead to.
pub struct Closure {
    pub states: StateSet,
    /// For each state that was added, the move that first reached it.
    pub moves: Vec<MoveId>,
}

/// A finite automaton, deterministic or not. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Fa {
    alphabet: Alphabet,
    states: States,
    /// Distinct, and sorted by their source and then by what they read, with ε first.
    moves: Arc<[Move]>,
    /// The moves of state `n` are `first_move[n]..first_move[n + 1]`.
    first_move: Arc<[usize]>,
}

impl Fa {
    pub fn new(alphabet: Alphabet, states: States, moves: impl IntoIterator<Item = Move>) -> Self {
        let distinct: IndexSet<Move, FxBuildHasher> = moves.into_iter().collect();
        let mut moves = Vec::from_iter(distinct);
        moves.sort_by_key(|edge| (edge.from, edge.read));
        let first_move = (0..=states.len())
            .map(|state| moves.partition_point(|edge| edge.from.index() < state))
            .collect();
        Self {
            alphabet,
            states,
            moves: moves.into(),
            first_move,
        }
    }

    pub fn with_states(&self, states: States) -> Self {
        Self::new(self.alphabet.clone(), states, self.moves.iter().copied())
    }

    /// The same automaton over an alphabet that also has the letters of `more`.
    pub fn widened(&self, more: &Alphabet) -> Self {
        let (alphabet, new_letters) = self.alphabet.widened(more);
        let moves = self.moves.iter().map(|edge| Move {
            read: edge.read.map(|letter| new_letters[letter.index()]),
            ..*edge
        });
        Self {
            alphabet,
            moves: moves.collect(),
            ..self.clone()
        }
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    pub fn states(&self) -> &States {
        &self.states
    }

    pub fn moves(&self) -> &[Move] {
        &self.moves
    }

    pub fn get(&self, id: MoveId) -> Move {
        self.moves[id.index()]
    }

    pub fn find(&self, wanted: Move) -> Option<MoveId> {
        self.reading(wanted.from, wanted.read)
            .find(|&id| self.get(id).to == wanted.to)
    }

    fn move_range(&self, state: State) -> Range<usize> {
        self.first_move[state.index()]..self.first_move[state.index() + 1]
    }

    pub fn moves_from(&self, state: State) -> &[Move] {
        &self.moves[self.move_range(state)]
    }

    /// The ids of [`Self::moves_from`].
    pub fn leaving(&self, state: State) -> impl Iterator<Item = MoveId> + use<> {
        self.move_range(state).map(MoveId::at)
    }

    /// The moves of `state` on a letter, or for `None` its ε-moves.
    pub fn reading(
        &self,
        state: State,
        read: Option<Letter>,
    ) -> impl Iterator<Item = MoveId> + use<> {
        let offset = self.first_move[state.index()];
        let moves = self.moves_from(state);
        let start = offset + moves.partition_point(|edge| edge.read < read);
        let end = offset + moves.partition_point(|edge| edge.read <= read);
        (start..end).map(MoveId::at)
    }

    /// The first state that `letter` leads to, which in a DFA is the only one.
    pub fn target(&self, state: State, letter: Letter) -> Option<State> {
        let id = self.reading(state, Some(letter)).next()?;
        Some(self.get(id).to)
    }

    pub fn has_epsilon_moves(&self) -> bool {
        self.moves.iter().any(Move::is_epsilon)
    }

    pub fn is_deterministic(&self) -> bool {
        self.nondeterminism().is_none()
    }

    /// An ε-move, or the second of two moves for one state and letter.
    pub fn nondeterminism(&self) -> Option<MoveId> {
        let mut previous = None;
        for (index, edge) in self.moves.iter().enumerate() {
            let choice = Some((edge.from, edge.read));
            if edge.is_epsilon() || choice == previous {
                return Some(MoveId::at(index));
            }
            previous = choice;
        }
        None
    }

    /// The pairs of a state and a letter that have no move.
    pub fn gaps(&self) -> impl Iterator<Item = (State, Letter)> {
        self.states
            .all()
            .flat_map(|state| self.alphabet.letters().map(move |letter| (state, letter)))
            .filter(|&(state, letter)| self.target(state, letter).is_none())
    }

    /// Whether every state has a move on every letter.
    pub fn is_complete(&self) -> bool {
        self.gaps().next().is_none()
    }

    /// If moves are missing, they now lead to a new last state, `dead`.
    pub fn completed(&self) -> Self {
        if self.is_complete() {
            return self.clone();
        }
        let mut states = self.states.clone();
        let dead = states.fresh("dead");
        let mut moves = self.moves.to_vec();
        for (from, letter) in self.gaps() {
            moves.push(Move::on(from, letter, dead));
        }
        for letter in self.alphabet.letters() {
            moves.push(Move::on(dead, letter, dead));
        }
        Self::new(self.alphabet.clone(), states, moves)
    }

    /// `states`, and all that the moves chosen by `follow` reach from them.
    fn closure(&self, mut states: StateSet, follow: impl Fn(&Move) -> bool) -> Closure {
        let mut unexplored = Vec::from_iter(states.iter().copied());
        let mut moves = Vec::new();
        while let Some(state) = unexplored.pop() {
            for id in self.leaving(state) {
                let edge = self.get(id);
                if follow(&edge) && states.insert(edge.to) {
                    unexplored.push(edge.to);
                    moves.push(id);
                }
            }
        }
        Closure { states, moves }
    }

    pub fn epsilon_closure(&self, states: StateSet) -> Closure {
        self.closure(states, Move::is_epsilon)
    }

    /// `state` itself is among them.
    pub fn reachable_from(&self, state: State) -> StateSet {
        self.closure([state].into(), |_| true).states
    }

    pub fn reachable(&self) -> StateSet {
        self.reachable_from(self.states.start())
    }

    /// Without the states that cannot be reached. The start state comes first.
    pub fn trimmed(&self) -> Self {
        let mut states = States::new(self.states.name(self.states.start()));
        let mut renumbered = vec![None; self.states.len()];
        for old in self.reachable() {
            let new = states.intern(self.states.name(old));
            states.accept(new, self.states.accepts(old));
            renumbered[old.index()] = Some(new);
        }
        let moves = self.moves.iter().filter_map(|edge| {
            Some(Move {
                from: renumbered[edge.from.index()]?,
                read: edge.read,
                to: renumbered[edge.to.index()]?,
            })
        });
        Self::new(self.alphabet.clone(), states, moves)
    }
}
