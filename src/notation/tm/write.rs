//! A Turing machine as text that reads back.

use super::direction_name;
use super::start::{LEFT_END_MARKERS, begins_left_of_word};
use crate::engine::tm::{Move, TapeSymbol, Tm};
use crate::notation::{Signs, machine, word};

pub fn write(tm: &Tm, signs: Signs) -> String {
    let mut text = headers(tm);
    for step in tm.moves() {
        text += &write_move(tm, step, signs);
        text.push('\n');
    }
    text
}

pub fn headers(tm: &Tm) -> String {
    let states = tm.states();
    let linked = tm.moves().iter().flat_map(|step| [step.from, step.to]);
    let mut text = machine::state_headers(states, linked);
    if !tm.rejecting().is_empty() {
        let names = tm
            .rejecting()
            .iter()
            .map(|&state| machine::state_name(states.name(state)));
        text += &machine::list_header("reject", names);
    }
    text += &format!("blank: {}\n", write_symbol(tm.symbol(TapeSymbol::BLANK)));
    if let Some(others) = tm.others() {
        text += &machine::list_header(
            "tape alphabet",
            tm.symbols().iter().map(|name| write_symbol(name)),
        );
        text += &format!("others: {}\n", write_symbol(tm.symbol(others)));
    }
    if tm.is_declared() {
        text += &machine::alphabet_header(tm.alphabet());
    }
    text + &tape_headers(tm)
}

/// What the tapes are like, and where the head starts.
fn tape_headers(tm: &Tm) -> String {
    let marker = tm.marker();
    let mut text = String::new();
    if let Some(marker) = marker {
        text += &format!("marker: {}\n", symbol_of(tm, marker.symbol));
    }
    if marker.is_some_and(|marker| marker.is_under_head) {
        text += "head: marker\n";
    } else if tm.layout().head_before {
        text += "head: before\n";
    } else if marker.is_some() || begins_left_of_word(tm.moves(), tm.states().start()) {
        text += "head: first\n";
    }
    if tm.layout().one_way && marker.is_none() {
        text += "tape: one-way\n";
    } else if !tm.layout().one_way && marker.is_some() {
        text += "tape: two-way\n";
    }
    text
}

/// A usual sign for a marker needs no quotes where `marker:` states it.
fn symbol_of(tm: &Tm, symbol: TapeSymbol) -> String {
    let name = tm.symbol(symbol);
    let is_marker = tm.marker().is_some_and(|marker| marker.symbol == symbol);
    if is_marker && LEFT_END_MARKERS.contains(&name) {
        name.into()
    } else {
        write_symbol(name)
    }
}

fn write_move(tm: &Tm, step: &Move, signs: Signs) -> String {
    let from = machine::state_name(tm.states().name(step.from));
    let to = machine::state_name(tm.states().name(step.to));
    let symbols = |list: &[TapeSymbol]| per_tape(list.iter().map(|&entry| symbol_of(tm, entry)));
    let read = symbols(&step.read);
    let write = symbols(&step.write);
    let directions = write_directions(step);
    format!("{from}, {read} {} {to}, {write}, {directions}", signs.arrow)
}

/// `a → x, R`, for an edge of a diagram.
pub fn write_label(tm: &Tm, step: &Move) -> String {
    let name = |&symbol: &TapeSymbol| match tm.symbol(symbol) {
        // The blank is known by its spelling, which must be that of `blank:`.
        name if symbol == TapeSymbol::BLANK || write_symbol(name) != name => write_symbol(name),
        name => machine::label_symbol(name),
    };
    let read = per_tape(step.read.iter().map(name));
    let write = per_tape(step.write.iter().map(name));
    format!("{read} → {write}, {}", write_directions(step))
}

fn write_directions(step: &Move) -> String {
    per_tape(
        step.directions
            .iter()
            .map(|&direction| direction_name(direction).into()),
    )
}

fn per_tape(entries: impl Iterator<Item = String>) -> String {
    let entries: Vec<String> = entries.collect();
    match entries.as_slice() {
        [only] => only.clone(),
        _ => format!("[{}]", entries.join(", ")),
    }
}

/// In quotes also where the reader would give it a special meaning on a tape.
pub fn write_symbol(name: &str) -> String {
    let has_signs = name.chars().count() > 1 && !name.chars().all(char::is_alphanumeric);
    if LEFT_END_MARKERS.contains(&name) || name.starts_with('Σ') || has_signs {
        word::quoted(name)
    } else {
        machine::symbol(name)
    }
}
