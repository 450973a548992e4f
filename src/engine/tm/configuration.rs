//! Tapes and configurations.

use std::hash::{Hash, Hasher};
use std::ops::Range;

use super::{Direction, Marker, Move, TapeSymbol, Tm};
use crate::engine::{Letter, State};

/// A tape that runs out of cells grows by this fraction of its length.
const GROWTH_DIVISOR: usize = 4;
/// Two tapes that differ mostly do so within this distance of the head, so these cells are compared first.
const NEAR_HEAD: isize = 4;

/// A tape with its head. A *position* counts from the cell where the head began, and is negative left of it.
#[derive(Clone, Debug)]
pub struct Tape {
    /// The tape is blank beyond both ends.
    pub(super) cells: Vec<TapeSymbol>,
    /// Always an index of `cells`.
    pub(super) head: usize,
    /// The index of position 0.
    pub(super) origin: usize,
}

impl Tape {
    fn blank() -> Self {
        Self {
            cells: vec![TapeSymbol::BLANK],
            head: 0,
            origin: 0,
        }
    }

    fn begin_with(&mut self, marker: Marker) {
        self.cells.insert(0, marker.symbol);
        self.head = marker.position().unsigned_abs();
        self.origin = self.head;
    }

    /// The symbol under the head.
    pub fn read(&self) -> TapeSymbol {
        self.cells[self.head]
    }

    /// The position of the head.
    pub fn position(&self) -> isize {
        self.position_of(self.head)
    }

    fn position_of(&self, index: usize) -> isize {
        index as isize - self.origin as isize
    }

    pub fn at(&self, position: isize) -> TapeSymbol {
        let index = self.origin.checked_add_signed(position);
        let stored = index.and_then(|index| self.cells.get(index));
        stored.copied().unwrap_or(TapeSymbol::BLANK)
    }

    /// The indices from the first symbol that is not blank to the last.
    fn written_indices(&self) -> Range<usize> {
        let is_written = |symbol: &TapeSymbol| *symbol != TapeSymbol::BLANK;
        let first = self.cells.iter().position(is_written);
        let last = self.cells.iter().rposition(is_written);
        match first.zip(last) {
            Some((first, last)) => first..last + 1,
            None => self.origin..self.origin,
        }
    }

    /// The positions from the first symbol that is not blank to the last. On a blank tape, that is `0..0`.
    pub fn written_positions(&self) -> Range<isize> {
        let indices = self.written_indices();
        self.position_of(indices.start)..self.position_of(indices.end)
    }

    /// The symbols at [`Self::written_positions`].
    pub fn content(&self) -> &[TapeSymbol] {
        &self.cells[self.written_indices()]
    }

    fn move_head(&mut self, direction: Direction, one_way: bool) {
        let growth = self.cells.len() / GROWTH_DIVISOR + 1;
        match direction {
            Direction::Right => {
                self.head += 1;
                if self.head == self.cells.len() {
                    self.cells.resize(self.head + growth, TapeSymbol::BLANK);
                }
            }
            Direction::Left if self.head > 0 => self.head -= 1,
            Direction::Left if one_way => {}
            Direction::Left => {
                let blanks = std::iter::repeat_n(TapeSymbol::BLANK, growth);
                self.cells.splice(0..0, blanks);
                self.head = growth - 1;
                self.origin += growth;
            }
            Direction::Stay => {}
        }
    }
}

/// How many blanks happen to be stored makes no difference.
impl PartialEq for Tape {
    fn eq(&self, other: &Self) -> bool {
        let head = self.position();
        let mut near_head = head - NEAR_HEAD..head + NEAR_HEAD;
        head == other.position()
            && near_head.all(|position| self.at(position) == other.at(position))
            && self.written_positions() == other.written_positions()
            && self.content() == other.content()
    }
}

impl Eq for Tape {}

impl Hash for Tape {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        let written = self.written_indices();
        self.position().hash(hasher);
        self.position_of(written.start).hash(hasher);
        self.cells[written].hash(hasher);
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Configuration {
    pub state: State,
    /// The word is on the first tape.
    pub tapes: Vec<Tape>,
}

impl Configuration {
    pub fn start(tm: &Tm, word: &[Letter]) -> Self {
        let symbol_of_letter: Vec<TapeSymbol> = (tm.alphabet().names())
            .map(|name| tm.find_symbol(name).unwrap_or(TapeSymbol::BLANK))
            .collect();
        let symbols = word.iter().map(|letter| symbol_of_letter[letter.index()]);
        let first_cell = if tm.layout().head_before { 1 } else { 0 };
        let mut tapes = vec![Tape::blank(); tm.layout().tapes];
        tapes[0].cells.splice(first_cell..first_cell, symbols);
        if let Some(marker) = tm.marker() {
            for tape in &mut tapes {
                tape.begin_with(marker);
            }
        }
        Self {
            state: tm.states().start(),
            tapes,
        }
    }

    /// `edge` must be one of [`Tm::choices`].
    pub fn apply(&mut self, tm: &Tm, edge: &Move) {
        self.state = edge.to;
        for (index, tape) in self.tapes.iter_mut().enumerate() {
            tape.cells[tape.head] = edge.write[index];
            tape.move_head(edge.directions[index], tm.layout().one_way);
        }
    }

    /// The number of cells in memory.
    pub(super) fn stored_cells(&self) -> usize {
        self.tapes.iter().map(|tape| tape.cells.len()).sum()
    }
}
