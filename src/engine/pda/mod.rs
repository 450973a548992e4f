//! Pushdown automata.

pub mod check;
pub mod construct;
pub mod decide;
pub mod run;
#[cfg(test)]
mod tests;
pub mod triples;

use std::sync::Arc;

use indexmap::IndexSet;

use super::{Alphabet, Letter, MoveId, State, States};

id! {
    /// A symbol of one automaton's stack.
    StackSymbol
}

/// `pop` and `push` have the top of the stack first.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Move {
    pub from: State,
    /// `None` is ε.
    pub read: Option<Letter>,
    pub pop: Vec<StackSymbol>,
    pub to: State,
    pub push: Vec<StackSymbol>,
}

impl Move {
    /// Whether there is a configuration in which both moves apply.
    fn overlaps(&self, other: &Self) -> bool {
        let same_input = self.read.is_none() || other.read.is_none() || self.read == other.read;
        let same_top = self.pop.starts_with(&other.pop) || other.pop.starts_with(&self.pop);
        self.from == other.from && same_input && same_top
    }
}

/// What must hold once the whole word is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Acceptance {
    FinalState,
    EmptyStack,
    Both,
}

impl Acceptance {
    pub fn holds(self, state_accepts: bool, stack_is_empty: bool) -> bool {
        match self {
            Self::FinalState => state_accepts,
            Self::EmptyStack => stack_is_empty,
            Self::Both => state_accepts && stack_is_empty,
        }
    }
}

/// The end of a written string of stack symbols at which the top stands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Top {
    #[default]
    Left,
    Right,
}

impl Top {
    /// Turns symbols with the top first into the order in which they are written, and back.
    pub fn arranged<T: Clone>(self, symbols: &[T]) -> Vec<T> {
        match self {
            Self::Left => symbols.to_vec(),
            Self::Right => symbols.iter().rev().cloned().collect(),
        }
    }

    pub fn opposite(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
        }
    }
}

/// A pushdown automaton. Its moves are distinct. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Pda {
    alphabet: Alphabet,
    states: States,
    /// The names of the stack symbols.
    symbols: Arc<[String]>,
    /// The stack at the start, with its top first.
    initial: Vec<StackSymbol>,
    acceptance: Acceptance,
    moves: Arc<IndexSet<Move>>,
    /// How the moves are written. It has no effect on a run.
    top: Top,
}

impl Pda {
    pub fn new(
        alphabet: Alphabet,
        states: States,
        symbols: Vec<String>,
        initial: Vec<StackSymbol>,
        acceptance: Acceptance,
        moves: impl IntoIterator<Item = Move>,
    ) -> Self {
        Self {
            alphabet,
            states,
            symbols: symbols.into(),
            initial,
            acceptance,
            moves: Arc::new(moves.into_iter().collect()),
            top: Top::Left,
        }
    }

    /// The same automaton, whose moves are written with the top at this end.
    pub fn written_with(self, top: Top) -> Self {
        Self { top, ..self }
    }

    pub fn top(&self) -> Top {
        self.top
    }

    pub fn with_moves(&self, moves: impl IntoIterator<Item = Move>) -> Self {
        Self {
            moves: Arc::new(moves.into_iter().collect()),
            ..self.clone()
        }
    }

    pub fn with_states(&self, states: States) -> Self {
        Self {
            states,
            ..self.clone()
        }
    }

    /// The same moves under another mode of acceptance, which can change the language.
    pub fn accepting_by(&self, acceptance: Acceptance) -> Self {
        Self {
            acceptance,
            ..self.clone()
        }
    }

    /// The same automaton over an alphabet that also has the letters of `more`.
    pub fn widened(&self, more: &Alphabet) -> Self {
        let (alphabet, new_letters) = self.alphabet.widened(more);
        let moves = self.moves.iter().map(|edge| Move {
            read: edge.read.map(|letter| new_letters[letter.index()]),
            ..edge.clone()
        });
        Self {
            alphabet,
            ..self.with_moves(moves)
        }
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    pub fn states(&self) -> &States {
        &self.states
    }

    pub fn symbols(&self) -> &[String] {
        &self.symbols
    }

    pub fn symbol(&self, symbol: StackSymbol) -> &str {
        &self.symbols[symbol.index()]
    }

    pub fn initial(&self) -> &[StackSymbol] {
        &self.initial
    }

    pub fn acceptance(&self) -> Acceptance {
        self.acceptance
    }

    pub fn moves(&self) -> &IndexSet<Move> {
        &self.moves
    }

    pub fn get(&self, id: MoveId) -> &Move {
        &self.moves[id.index()]
    }

    pub fn find(&self, wanted: &Move) -> Option<MoveId> {
        self.moves.get_index_of(wanted).map(MoveId::at)
    }

    pub fn move_ids(&self) -> impl Iterator<Item = MoveId> + use<> {
        (0..self.moves.len()).map(MoveId::at)
    }

    pub fn leaving(&self, state: State) -> impl Iterator<Item = MoveId> {
        self.move_ids()
            .filter(move |&id| self.get(id).from == state)
    }

    /// Two moves that can both apply in one configuration.
    pub fn nondeterminism(&self) -> Option<(MoveId, MoveId)> {
        self.move_ids().find_map(|later| {
            let mut earlier_ids = self.move_ids().take(later.index());
            let earlier = earlier_ids.find(|&id| self.get(id).overlaps(self.get(later)))?;
            Some((earlier, later))
        })
    }
}
