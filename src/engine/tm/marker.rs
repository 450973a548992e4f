//! A marker at the left end of the tapes, such as ▷ or ⊢.

use rustc_hash::FxHashSet;

use super::{Configuration, Direction, Layout, Move, TapeSymbol, Tm};
use crate::engine::{Budget, Letter, Limit, State};

/// What storing one configuration costs beside its tapes, in cells.
const CELLS_PER_CONFIGURATION: usize = 100;

/// It stands in the first cell of each tape when a run begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Marker {
    pub symbol: TapeSymbol,
    /// The heads start on the marker, and not in the cell after it.
    pub is_under_head: bool,
}

impl Marker {
    /// See [`Tape`](super::Tape).
    pub fn position(self) -> isize {
        if self.is_under_head { 0 } else { -1 }
    }

    /// From the marker to the cell where the head starts.
    pub fn direction_to_head(self) -> Direction {
        if self.is_under_head {
            Direction::Stay
        } else {
            Direction::Right
        }
    }
}

/// What a machine was before it got first moves that write its marker.
#[derive(Clone, Copy, Debug)]
pub(super) struct Prelude {
    marker: Marker,
    layout: Layout,
    start: State,
    /// The states of the first moves come after these.
    state_count: usize,
}

impl Tm {
    /// The marker that is on the tapes from the start.
    pub fn marker(&self) -> Option<Marker> {
        self.marker
    }

    /// The symbol of the marker, also if the first moves write it.
    pub fn marker_symbol(&self) -> Option<TapeSymbol> {
        let written = self.prelude.map(|prelude| prelude.marker);
        self.marker.or(written).map(|marker| marker.symbol)
    }

    /// The marker is then no letter.
    pub fn with_marker(self, marker: Marker) -> Self {
        Self {
            alphabet: super::alphabet::without(&self.alphabet, &[self.symbol(marker.symbol)]),
            marker: Some(marker),
            ..self
        }
    }

    /// The same moves on tapes that begin with a new symbol. `None` if the machine cannot have one of this name.
    pub fn with_new_marker(&self, name: &str) -> Option<Self> {
        if self.find_symbol(name).is_some() || self.symbols.len() >= TapeSymbol::MOST {
            return None;
        }
        let marker = Marker {
            symbol: TapeSymbol::at(self.symbols.len()),
            is_under_head: false,
        };
        Some(Self {
            symbols: [&self.symbols[..], &[name.to_owned()]].concat().into(),
            marker: Some(marker),
            ..self.clone()
        })
    }

    /// The same machine with new first moves that write the marker. They begin on the blank left of the word.
    ///
    /// A marker with a blank after it needs room left of that, so the tapes are then two-way.
    pub fn writing_its_marker(self) -> Self {
        let Some(marker) = self.marker else {
            return self;
        };
        let tapes = self.layout.tapes;
        let on_blanks = |from, write, direction, to| Move {
            from,
            read: vec![TapeSymbol::BLANK; tapes],
            to,
            write: vec![write; tapes],
            directions: vec![direction; tapes],
        };
        let start = self.states.start();
        let mut states = self.states.clone();
        let mut moves = Vec::from_iter(self.moves.iter().cloned());
        let mut layout = self.layout;
        let begin = states.fresh("begin");
        let mut at_left_end = begin;
        if layout.head_before {
            at_left_end = states.fresh("begin");
            moves.push(on_blanks(
                begin,
                TapeSymbol::BLANK,
                Direction::Left,
                at_left_end,
            ));
            layout.one_way = false;
        }
        moves.push(on_blanks(
            at_left_end,
            marker.symbol,
            marker.direction_to_head(),
            start,
        ));
        let prelude = Prelude {
            marker,
            layout,
            start,
            state_count: self.states.len(),
        };
        layout.head_before = true;
        Self {
            marker: None,
            prelude: Some(prelude),
            layout,
            ..self.with(states.starting_at(begin), moves)
        }
    }

    /// Undoes [`Self::writing_its_marker`], so that the marker is on the tapes from the start.
    pub fn without_prelude(&self) -> Self {
        let Some(prelude) = self.prelude else {
            return self.clone();
        };
        let is_old = |state: State| state.index() < prelude.state_count;
        let mut states = self.states.clone().starting_at(prelude.start);
        states.truncate(prelude.state_count);
        let moves = self.moves.iter().filter(|edge| is_old(edge.from));
        Self {
            marker: Some(prelude.marker),
            prelude: None,
            layout: prelude.layout,
            ..self.with(states, moves.cloned())
        }
    }

    /// Whether it is established that on `word`, no head ever moves left from the cell where it began.
    pub fn never_passes_its_first_cell(&self, word: &[Letter]) -> bool {
        let mut budget = Budget::new(Limit::TAPE);
        let mut pending = vec![Configuration::start(self, word)];
        let mut seen = FxHashSet::default();
        while let Some(configuration) = pending.pop() {
            let cost = configuration.stored_cells() + CELLS_PER_CONFIGURATION;
            for &id in self.choices(&configuration) {
                let edge = self.get(id);
                let mut heads = configuration.tapes.iter().zip(&edge.directions);
                let passes = heads
                    .any(|(tape, &direction)| tape.position() == 0 && direction == Direction::Left);
                if passes || budget.spend(cost).is_err() {
                    return false;
                }
                let mut next = configuration.clone();
                next.apply(self, edge);
                if seen.insert(next.clone()) {
                    pending.push(next);
                }
            }
        }
        true
    }
}
