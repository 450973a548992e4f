//! Brings a Turing machine within JFLAP's rules: two-way tapes, with the head on the first letter.

use super::ExportError;
use super::fit::{check_letters, renamed, single};
use crate::engine::tm::{Direction, Layout, Move, TapeSymbol, Tm};
use crate::engine::{Limit, State, StateSet, States};
use crate::notation::jflap::{BLANK, MOST_TAPES};

/// JFLAP reads `~` as any symbol, `!` as any other than the blank, and `}` as part of a variable.
fn is_allowed(sign: char) -> bool {
    !"~!}".contains(sign) && sign != BLANK
}

pub fn turing(old: &Tm) -> Result<Tm, ExportError> {
    check_alphabet(old)?;
    let layout = old.layout();
    if layout.tapes > MOST_TAPES {
        return Err(ExportError::TooManyTapes);
    }
    let mut names: Vec<&str> = old.symbols().iter().skip(1).map(String::as_str).collect();
    let mut machine = Conversion::new(old);
    // Each prelude is put before the start, so the last one here runs first.
    if let Some(marker) = old.marker() {
        machine.begin_by_writing(marker.symbol, marker.direction_to_head());
    }
    if layout.one_way {
        names.push("Left end");
        let left_end = TapeSymbol::at(old.symbols().len());
        machine.bounce_off(left_end)?;
        machine.begin_by_writing(left_end, Direction::Right);
        machine.begin_by_stepping_left();
    }
    if old.marker().is_some() {
        machine.begin_by_stepping_left();
    }
    if layout.head_before {
        machine.begin_by_stepping_left();
    }
    let symbols = [vec![BLANK.into()], renamed(&names, is_allowed)].concat();
    let layout = Layout {
        one_way: false,
        head_before: false,
        ..layout
    };
    let new = Tm::new(
        None,
        machine.states,
        StateSet::new(),
        symbols,
        layout,
        machine.moves,
    );
    Ok(match old.others() {
        Some(others) => new.with_others(others),
        None => new,
    })
}

/// Only marks on the tape may be renamed. Without a declared alphabet, any symbol of one character can be in a word.
fn check_alphabet(machine: &Tm) -> Result<(), ExportError> {
    if machine.is_declared() {
        return check_letters(machine.alphabet(), is_allowed);
    }
    check_letters(&machine.unwritten(), is_allowed)?;
    let is_special =
        |name: &&str| name.chars().count() == 1 && !single(name).is_some_and(is_allowed);
    match machine.alphabet().names().find(is_special) {
        Some(name) => Err(ExportError::TapeSymbol(name.into())),
        None => Ok(()),
    }
}

struct Conversion<'a> {
    old: &'a Tm,
    states: States,
    moves: Vec<Move>,
}

impl<'a> Conversion<'a> {
    /// JFLAP has no rejecting states, so the moves out of halting states are dropped.
    fn new(old: &'a Tm) -> Self {
        let moves = old.moves().iter().filter(|step| goes_on(old, step.from));
        Self {
            old,
            states: old.states().clone(),
            moves: moves.cloned().collect(),
        }
    }

    fn tapes(&self) -> usize {
        self.old.layout().tapes
    }

    /// A head that meets `left_end` steps back, in any state.
    fn bounce_off(&mut self, left_end: TapeSymbol) -> Result<(), ExportError> {
        let symbols: Vec<TapeSymbol> = (0..=left_end.index()).map(TapeSymbol::at).collect();
        let case_count = symbols.len().saturating_pow(self.tapes() as u32);
        let move_count = case_count.saturating_mul(self.states.len());
        Limit::MACHINE_FILE
            .check(move_count)
            .map_err(|_| ExportError::LargeOneWayTapes)?;
        let direction = |&symbol: &TapeSymbol| {
            if symbol == left_end {
                Direction::Right
            } else {
                Direction::Stay
            }
        };
        for read in combinations(&symbols, self.tapes()) {
            if !read.contains(&left_end) {
                continue;
            }
            for state in self
                .old
                .states()
                .all()
                .filter(|&state| goes_on(self.old, state))
            {
                self.moves.push(Move {
                    from: state,
                    read: read.clone(),
                    to: state,
                    write: read.clone(),
                    directions: read.iter().map(direction).collect(),
                });
            }
        }
        Ok(())
    }

    /// Writes `symbol` over a blank on each tape, and moves in `direction`.
    fn begin_by_writing(&mut self, symbol: TapeSymbol, direction: Direction) {
        let to = self.states.start();
        let from = self.new_start();
        self.moves.push(Move {
            from,
            read: vec![TapeSymbol::BLANK; self.tapes()],
            to,
            write: vec![symbol; self.tapes()],
            directions: vec![direction; self.tapes()],
        });
    }

    fn begin_by_stepping_left(&mut self) {
        let to = self.states.start();
        let from = self.new_start();
        for first in (0..self.old.symbols().len()).map(TapeSymbol::at) {
            let mut read = vec![TapeSymbol::BLANK; self.tapes()];
            read[0] = first;
            self.moves.push(Move {
                from,
                write: read.clone(),
                read,
                to,
                directions: vec![Direction::Left; self.tapes()],
            });
        }
    }

    fn new_start(&mut self) -> State {
        let begin = self.states.fresh("begin");
        self.states = self.states.clone().starting_at(begin);
        begin
    }
}

fn goes_on(machine: &Tm, state: State) -> bool {
    !machine.states().accepts(state) && !machine.rejecting().contains(&state)
}

/// Every list of `length` symbols. The first place changes fastest.
fn combinations(symbols: &[TapeSymbol], length: usize) -> Vec<Vec<TapeSymbol>> {
    let mut lists = vec![Vec::new()];
    for _ in 0..length {
        let shorter = std::mem::take(&mut lists);
        for &symbol in symbols {
            lists.extend(
                shorter
                    .iter()
                    .map(|list| [list.as_slice(), &[symbol]].concat()),
            );
        }
    }
    lists
}
