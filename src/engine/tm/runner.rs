//! Runs a deterministic machine quickly, and notices two ways of never halting.
//!
//! At each power of two steps, the configuration is saved. Every later one is compared with it, which finds a loop by
//! Brent's method. And a short look ahead from it finds a [`walk`] along the tape.

use super::{Configuration, Direction, Ending, TapeSymbol, Tm, walk};
use crate::engine::{Limit, State};

/// A larger table would take longer to fill than it saves.
const MOST_TABLE_ENTRIES: usize = 1 << 22;
/// Comparing so many cells takes about as long as one step.
const CELLS_PER_STEP: usize = 64;
/// Comparing tapes may take as long as the run itself, and as long as this many steps more.
const SPARE_COMPARISON_STEPS: usize = 1_000_000;

/// Most runs on short words halt before this step, and so are spared the search for a walk.
const FIRST_WALK_SEARCH: usize = 1024;

/// A move of a machine with one tape.
#[derive(Clone, Copy, Debug)]
struct Entry {
    /// The index of the next state's first entry.
    next_row: u32,
    write: TapeSymbol,
    head_change: i16,
}

/// The moves laid out for the inner loop: a row for each state, with an entry for each symbol. It is empty if the
/// machine has several tapes or is very large, and then every step takes the general way.
#[derive(Clone, Debug, Default)]
pub struct Table {
    entries: Vec<Option<Entry>>,
}

impl Table {
    pub fn new(tm: &Tm) -> Self {
        let width = tm.symbols().len();
        let size = width * tm.states().len();
        if tm.layout().tapes > 1 || size > MOST_TABLE_ENTRIES {
            return Self::default();
        }
        let mut entries = vec![None; size];
        for group in tm.move_groups() {
            let edge = tm.get(group[0]);
            entries[edge.from.index() * width + edge.read[0].index()] = Some(Entry {
                next_row: (edge.to.index() * width) as u32,
                write: edge.write[0],
                head_change: match edge.directions[0] {
                    Direction::Left => -1,
                    Direction::Right => 1,
                    Direction::Stay => 0,
                },
            });
        }
        Self { entries }
    }
}

#[derive(Clone, Debug)]
pub struct Runner {
    current: Configuration,
    steps: usize,
    step_limit: Limit,
    tape_limit: Limit,
    /// The configuration after `saved_step` steps, which is 0 or a power of two.
    saved: Configuration,
    saved_step: usize,
    cells_compared: usize,
}

impl Runner {
    pub fn new(start: Configuration, step_limit: Limit, tape_limit: Limit) -> Self {
        Self {
            saved: start.clone(),
            saved_step: 0,
            current: start,
            steps: 0,
            step_limit,
            tape_limit,
            cells_compared: 0,
        }
    }

    pub fn current(&self) -> &Configuration {
        &self.current
    }

    pub fn into_current(self) -> Configuration {
        self.current
    }

    pub fn steps(&self) -> usize {
        self.steps
    }

    /// Runs until `last_step` steps are taken in all, which must be within the limit. `None` means that the machine can
    /// go on from there.
    pub fn run(&mut self, tm: &Tm, table: &Table, last_step: usize) -> Option<Ending> {
        while let Some(&id) = tm.choices(&self.current).first() {
            if self.steps >= last_step {
                return None;
            }
            let next_save = (2 * self.saved_step).max(1);
            let steps_before = self.steps;
            self.take_fast_steps(tm, table, last_step.min(next_save));
            if self.steps == steps_before {
                self.current.apply(tm, tm.get(id));
                self.steps += 1;
            }
            if let Err(limit) = self.tape_limit.check(self.current.stored_cells()) {
                return Some(Ending::Stopped(limit));
            }
            if self.is_back_at_saved() {
                let period = self.steps - self.saved_step;
                return Some(Ending::Loops { period });
            }
            if self.steps == next_save {
                self.saved = self.current.clone();
                self.saved_step = self.steps;
                if let Some(ending) = self.follow_walk(tm) {
                    return Some(ending);
                }
            }
        }
        if tm.states().accepts(self.current.state) {
            Some(Ending::Accepts)
        } else {
            Some(Ending::Rejects)
        }
    }

    /// If the machine walks off from here, this takes one period of the walk.
    fn follow_walk(&mut self, tm: &Tm) -> Option<Ending> {
        if self.steps < FIRST_WALK_SEARCH {
            return None;
        }
        let steps_left = self.step_limit.most() - self.steps;
        let look_ahead = walk::look_ahead(self.steps).min(steps_left);
        let moves = walk::find(tm, &self.current, look_ahead)?;
        for &id in &moves {
            self.current.apply(tm, tm.get(id));
        }
        self.steps += moves.len();
        Some(Ending::WalksOff {
            period: moves.len(),
        })
    }

    /// It can miss a repeat, since tapes are only compared while that stays a small part of the work.
    fn is_back_at_saved(&mut self) -> bool {
        let mut tapes = self.current.tapes.iter().zip(&self.saved.tapes);
        let is_same_place = self.current.state == self.saved.state
            && tapes.all(|(current, saved)| current.position() == saved.position());
        let can_afford =
            self.cells_compared / CELLS_PER_STEP <= self.steps + SPARE_COMPARISON_STEPS;
        if !is_same_place || !can_afford {
            return false;
        }
        self.cells_compared += self.current.stored_cells();
        self.current == self.saved
    }

    /// The inner loop. It stops before a step that is not in the table or that leaves the stored cells, and after a
    /// step that reaches the saved state and position.
    fn take_fast_steps(&mut self, tm: &Tm, table: &Table, last_step: usize) {
        let width = tm.symbols().len();
        let tape = &mut self.current.tapes[0];
        let saved_row = self.saved.state.index() * width;
        let saved_head = tape
            .origin
            .wrapping_add_signed(self.saved.tapes[0].position());
        // Local copies, so that they stay in registers.
        let mut row = self.current.state.index() * width;
        let mut head = tape.head;
        let mut steps = self.steps;
        let cells = tape.cells.as_mut_slice();
        while steps < last_step {
            let Some(&Some(entry)) = table.entries.get(row + cells[head].index()) else {
                break;
            };
            // Left of the first cell, this wraps round to a huge index.
            let next_head = head.wrapping_add_signed(entry.head_change.into());
            if next_head >= cells.len() {
                break;
            }
            cells[head] = entry.write;
            row = entry.next_row as usize;
            head = next_head;
            steps += 1;
            if head == saved_head && row == saved_row {
                break;
            }
        }
        self.current.state = State::at(row / width);
        tape.head = head;
        self.steps = steps;
    }
}
