//! Tapes and configurations, as text and as figures.

use std::ops::RangeInclusive;

use crate::engine::tm::{Configuration, Marker, Tape, TapeSymbol, Tm};
use crate::engine::{MoveId, State};
use crate::figure::{self, Body, Figure, Ink, Text, Words};
use crate::lesson::diagram::labels::tape_symbol_name;
use crate::lesson::diagram::{self, Lit};

/// More cells on each side of the head than a screen shows.
const DRAWN_REACH: isize = 60;

pub fn cell(tm: &Tm, symbol: TapeSymbol) -> Text {
    if symbol == TapeSymbol::BLANK {
        Text::faint(tape_symbol_name(tm, symbol))
    } else if tm.marker().is_some_and(|marker| marker.symbol == symbol) {
        Text::inked(tape_symbol_name(tm, symbol), Ink::Strong)
    } else {
        Text::terminal(tape_symbol_name(tm, symbol))
    }
}

/// The positions of the head, of all symbols that are not blank, and of the cells between them.
pub fn extent(tape: &Tape) -> RangeInclusive<isize> {
    let head = tape.position();
    let written = tape.written_positions();
    if written.is_empty() {
        head..=head
    } else {
        head.min(written.start)..=head.max(written.end - 1)
    }
}

pub fn cells(tm: &Tm, tape: &Tape, positions: impl Iterator<Item = isize>) -> Text {
    let has_long_names = tm.symbols().iter().any(|name| name.chars().count() > 1);
    let separator = if has_long_names { " " } else { "" };
    Text::join(
        positions.map(|position| cell(tm, tape.at(position))),
        separator,
    )
}

/// `u q v` for each tape, with at most `reach` cells on each side of the head.
pub fn configuration_text(tm: &Tm, configuration: &Configuration, reach: isize) -> Text {
    let tapes = configuration.tapes.iter();
    let lines = tapes.map(|tape| tape_with_state(tm, tape, configuration.state, reach));
    Text::join(lines, " ; ")
}

fn tape_with_state(tm: &Tm, tape: &Tape, state: State, reach: isize) -> Text {
    let head = tape.position();
    let (first, last) = extent(tape).into_inner();
    let mut left = cells(tm, tape, first.max(head - reach)..head);
    if first < head - reach {
        left = "…".text() + left;
    }
    let mut right = cells(tm, tape, head..=last.min(head + reach));
    if last > head + reach {
        right += "…".text();
    }
    let parts = [left, diagram::state(tm.states(), state), right];
    Text::join(parts.into_iter().filter(|part| !part.is_empty()), " ")
}

/// The tapes, and the diagram with the current state and the move `taken`.
pub fn figures(tm: &Tm, configuration: &Configuration, taken: Option<MoveId>) -> Vec<Figure> {
    let state = configuration.state;
    let tapes = configuration.tapes.iter();
    let mut figures = Vec::from_iter(tapes.map(|tape| tape_figure(tm, tape, state)));
    figures.push(diagram::turing(tm, &Lit::new([state], taken)));
    figures
}

fn tape_figure(tm: &Tm, tape: &Tape, state: State) -> Figure {
    let head = tape.position();
    let (first_used, last_used) = extent(tape).into_inner();
    // Position 0 is drawn too, so that the cells keep still on the screen while the head stays near the word.
    let mut first = (first_used.min(0) - 1).max(head - DRAWN_REACH);
    let left_end = tm.marker().map_or(0, Marker::position);
    let has_left_end = tm.layout().one_way || tm.marker().is_some() && first_used >= left_end;
    let shows_left_end = has_left_end && first <= left_end;
    if shows_left_end {
        first = left_end;
    }
    let last = (last_used + 1).min(head + DRAWN_REACH);
    let drawn = figure::Tape {
        cells: (first..=last)
            .map(|position| cell(tm, tape.at(position)))
            .collect(),
        head: head.abs_diff(first),
        label: diagram::state(tm.states(), state),
        more_left: !shows_left_end,
        more_right: true,
    };
    Body::Tape(drawn).into()
}
