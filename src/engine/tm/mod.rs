//! Turing machines.

mod alphabet;
mod branching;
mod configuration;
mod decide;
pub mod history;
mod marker;
mod runner;
#[cfg(test)]
mod tests;
mod walk;

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::{Alphabet, Limit, MoveId, State, StateSet, States};
pub use configuration::{Configuration, Tape};
pub use marker::Marker;
use marker::Prelude;

/// A symbol on a tape. It takes only two bytes, since tapes are long.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TapeSymbol(u16);

impl TapeSymbol {
    pub const BLANK: Self = Self(0);
    /// The most symbols that a machine may have.
    pub const MOST: usize = 4096;

    pub const fn at(index: usize) -> Self {
        Self(index as u16)
    }

    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    Left,
    Right,
    Stay,
}

/// Each list has an entry for each tape.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Move {
    pub from: State,
    pub read: Vec<TapeSymbol>,
    pub to: State,
    pub write: Vec<TapeSymbol>,
    pub directions: Vec<Direction>,
}

impl Move {
    /// The same move with `new` in place of `old` on the first tape, both read and written.
    pub fn replacing(&self, old: TapeSymbol, new: TapeSymbol) -> Self {
        let mut copy = self.clone();
        for symbol in [&mut copy.read[0], &mut copy.write[0]] {
            if *symbol == old {
                *symbol = new;
            }
        }
        copy
    }

    /// Whether the move uses `symbol` only on the first tape, and writes it only where it has just read it.
    pub fn only_keeps(&self, symbol: TapeSymbol) -> bool {
        let on_other_tapes = self.read[1..].contains(&symbol) || self.write[1..].contains(&symbol);
        let writes_anew = self.write[0] == symbol && self.read[0] != symbol;
        !on_other_tapes && !writes_anew
    }
}

/// The tapes of a machine, in which textbooks differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    pub tapes: usize,
    /// The tapes have a left end. A head that moves left there stays where it is.
    pub one_way: bool,
    /// The head starts on the blank left of the word.
    pub head_before: bool,
}

/// Why a run was not followed further.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Accepts,
    Rejects,
    /// The configuration is the same as `period` steps before.
    Loops {
        period: usize,
    },
    /// The machine repeats its last `period` moves for ever, each time further along a tape.
    WalksOff {
        period: usize,
    },
    Stopped(Limit),
}

/// The moves of one state, by the symbols that they read.
type MovesBySymbols = FxHashMap<Vec<TapeSymbol>, Vec<MoveId>>;

/// A Turing machine, deterministic or not, with one or more tapes. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Tm {
    alphabet: Alphabet,
    is_alphabet_declared: bool,
    /// The symbol that stands for every letter that the machine does not name.
    others: Option<TapeSymbol>,
    states: States,
    rejecting: StateSet,
    /// The names of the tape symbols. The blank is first, and every letter is among them.
    symbols: Arc<[String]>,
    layout: Layout,
    marker: Option<Marker>,
    /// Present if the first moves only write a marker. Then `marker` is `None`.
    prelude: Option<Prelude>,
    moves: Arc<IndexSet<Move>>,
    /// Without the moves out of accepting and rejecting states, which are never taken.
    usable_moves: Arc<FxHashMap<State, MovesBySymbols>>,
}

impl Tm {
    pub const MOST_TAPES: usize = 8;

    /// Without an `alphabet`, every symbol but the blank is a letter.
    pub fn new(
        alphabet: Option<Alphabet>,
        states: States,
        rejecting: StateSet,
        mut symbols: Vec<String>,
        layout: Layout,
        moves: impl IntoIterator<Item = Move>,
    ) -> Self {
        let is_alphabet_declared = alphabet.is_some();
        let alphabet = alphabet.unwrap_or_else(|| Alphabet::new(symbols.iter().skip(1)));
        for letter in alphabet.names() {
            if symbols.iter().all(|symbol| symbol != letter) {
                symbols.push(letter.to_owned());
            }
        }
        let moves: IndexSet<Move> = moves.into_iter().collect();
        let mut usable_moves: FxHashMap<State, MovesBySymbols> = FxHashMap::default();
        for (index, edge) in moves.iter().enumerate() {
            if !states.accepts(edge.from) && !rejecting.contains(&edge.from) {
                let of_state = usable_moves.entry(edge.from).or_default();
                of_state
                    .entry(edge.read.clone())
                    .or_default()
                    .push(MoveId::at(index));
            }
        }
        Self {
            alphabet,
            is_alphabet_declared,
            others: None,
            states,
            rejecting,
            symbols: symbols.into(),
            layout,
            marker: None,
            prelude: None,
            moves: moves.into(),
            usable_moves: usable_moves.into(),
        }
    }

    /// The same tapes and symbols with other states and moves.
    pub fn with(&self, states: States, moves: impl IntoIterator<Item = Move>) -> Self {
        let rebuilt = Self::new(
            Some(self.alphabet.clone()),
            states,
            self.rejecting.clone(),
            self.symbols.to_vec(),
            self.layout,
            moves,
        );
        Self {
            is_alphabet_declared: self.is_alphabet_declared,
            others: self.others,
            marker: self.marker,
            prelude: self.prelude,
            ..rebuilt
        }
    }

    pub fn states(&self) -> &States {
        &self.states
    }

    pub fn rejecting(&self) -> &StateSet {
        &self.rejecting
    }

    pub fn symbols(&self) -> &[String] {
        &self.symbols
    }

    pub fn symbol(&self, symbol: TapeSymbol) -> &str {
        &self.symbols[symbol.index()]
    }

    pub fn find_symbol(&self, name: &str) -> Option<TapeSymbol> {
        let index = self.symbols.iter().position(|symbol| symbol == name)?;
        Some(TapeSymbol::at(index))
    }

    pub fn layout(&self) -> Layout {
        self.layout
    }

    pub fn moves(&self) -> &IndexSet<Move> {
        &self.moves
    }

    pub fn get(&self, id: MoveId) -> &Move {
        &self.moves[id.index()]
    }

    /// The moves that apply in `configuration`.
    pub fn choices(&self, configuration: &Configuration) -> &[MoveId] {
        // An array, since this is called at every step and must not allocate.
        let mut buffer = [TapeSymbol::BLANK; Self::MOST_TAPES];
        for (symbol, tape) in buffer.iter_mut().zip(&configuration.tapes) {
            *symbol = tape.read();
        }
        let read = &buffer[..configuration.tapes.len()];
        let of_state = self.usable_moves.get(&configuration.state);
        match of_state.and_then(|moves| moves.get(read)) {
            Some(ids) => ids,
            None => &[],
        }
    }

    /// The groups of moves that apply in the same configurations, in no particular order.
    fn move_groups(&self) -> impl Iterator<Item = &Vec<MoveId>> {
        self.usable_moves.values().flat_map(MovesBySymbols::values)
    }

    /// The first two moves that have one state and read the same symbols.
    pub fn nondeterminism(&self) -> Option<(MoveId, MoveId)> {
        self.move_groups()
            .filter_map(|group| Some((*group.first()?, *group.get(1)?)))
            .min()
    }

    pub fn is_deterministic(&self) -> bool {
        self.nondeterminism().is_none()
    }
}
