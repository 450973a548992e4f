//! A pushdown automaton as text that reads back.

use rustc_hash::FxHashSet;

use super::{implied_bottom, mode_name};
use crate::engine::pda::{Acceptance, Move, Pda, StackSymbol, Top};
use crate::notation::machine::letters::{self, EMPTY_WORD_STAND_INS};
use crate::notation::{Signs, is_empty_word, machine};

pub fn write(pda: &Pda, signs: Signs) -> String {
    let mut text = headers(pda, signs);
    for step in pda.moves() {
        text += &write_move(pda, step, signs);
        text.push('\n');
    }
    text
}

pub fn headers(pda: &Pda, signs: Signs) -> String {
    let linked = pda.moves().iter().flat_map(|step| [step.from, step.to]);
    let mut text = machine::state_headers(pda.states(), linked);
    let used: FxHashSet<_> = pda.moves().iter().filter_map(|step| step.read).collect();
    if machine::needs_alphabet_header(pda.alphabet(), used.len()) {
        text += &machine::alphabet_header(pda.alphabet());
    }
    if !pda.initial().is_empty() || implied_bottom(pda.moves(), pda.states().start()).is_some() {
        text += &format!("stack: {}\n", spaced(pda, pda.initial(), signs));
    }
    if pda.symbols().iter().any(|name| needs_declaring(name)) {
        let names = pda.symbols().iter().map(|name| machine::symbol(name));
        text += &machine::list_header("stack alphabet", names);
    }
    if pda.top() == Top::Right {
        text += "top: right\n";
    }
    if pda.acceptance() != Acceptance::FinalState {
        text += &format!("accept by: {}\n", mode_name(pda.acceptance()));
    }
    text
}

fn needs_declaring(symbol: &str) -> bool {
    let is_doubtful = EMPTY_WORD_STAND_INS.contains(&symbol) || letters::is_rare_sign(symbol);
    symbol.chars().count() > 1 || is_doubtful && !["$", "⊥", "E"].contains(&symbol)
}

pub fn write_move(pda: &Pda, step: &Move, signs: Signs) -> String {
    let from = machine::state_name(pda.states().name(step.from));
    let to = machine::state_name(pda.states().name(step.to));
    let read = match step.read {
        Some(letter) => machine::symbol(pda.alphabet().name(letter)),
        None => signs.empty.into(),
    };
    let pop = spaced(pda, &step.pop, signs);
    let push = pushed(pda, &step.push, signs);
    format!("{from}, {read}, {pop} {} {to}, {push}", signs.arrow)
}

/// `a, Z → A Z`, for an edge of a diagram.
pub fn write_label(pda: &Pda, step: &Move) -> String {
    let part = |names: Vec<&str>| match names.as_slice() {
        [] => Signs::UNICODE.empty.into(),
        _ => Vec::from_iter(names.into_iter().map(machine::label_symbol)).join(" "),
    };
    let string = |symbols: &[StackSymbol]| {
        let written = pda.top().arranged(symbols);
        part(written.iter().map(|&symbol| pda.symbol(symbol)).collect())
    };
    let read = part(
        step.read
            .iter()
            .map(|&letter| pda.alphabet().name(letter))
            .collect(),
    );
    format!("{read}, {} → {}", string(&step.pop), string(&step.push))
}

fn spaced(pda: &Pda, string: &[StackSymbol], signs: Signs) -> String {
    if string.is_empty() {
        return signs.empty.into();
    }
    let written = pda.top().arranged(string);
    let names = written
        .iter()
        .map(|&symbol| machine::symbol(pda.symbol(symbol)));
    names.collect::<Vec<_>>().join(" ")
}

/// Without spaces, where every symbol is one letter, digit or usual sign.
fn pushed(pda: &Pda, string: &[StackSymbol], signs: Signs) -> String {
    let is_plain = |name: &String| name.chars().count() == 1 && machine::symbol(name) == *name;
    let with_spaces = spaced(pda, string, signs);
    let without_spaces = with_spaces.replace(' ', "");
    let reads_back = string.is_empty() || !is_empty_word(&without_spaces);
    if pda.symbols().iter().all(is_plain) && reads_back {
        without_spaces
    } else {
        with_spaces
    }
}
