//! The parts of a PDA's or a Turing machine's move, as text.

use crate::engine::pda::{self, Pda, StackSymbol, Top};
use crate::engine::tm::{self, TapeSymbol, Tm};
use crate::figure::{Text, Words};
use crate::lesson::describe;
use crate::{notation, say};

pub fn stack_symbol(pda: &Pda, symbol: StackSymbol) -> Text {
    let name = pda.symbol(symbol);
    match pda.alphabet().find(name) {
        Some(_) => Text::terminal(name),
        None => Text::name(name),
    }
}

/// Stack symbols, which have their top first, as the automaton's moves write them.
pub fn stack_string(pda: &Pda, symbols: &[StackSymbol]) -> Text {
    stack_with_top(pda, symbols, pda.top())
}

/// Stack symbols, with spaces between them if any has a long name.
pub fn stack_with_top(pda: &Pda, symbols: &[StackSymbol], top: Top) -> Text {
    if symbols.is_empty() {
        return "ε".text();
    }
    let has_long_name = symbols
        .iter()
        .any(|&each| pda.symbol(each).chars().count() > 1);
    let separator = if has_long_name { " " } else { "" };
    Text::join(
        top.arranged(symbols)
            .into_iter()
            .map(|each| stack_symbol(pda, each)),
        separator,
    )
}

/// The letter that a move reads, or ε.
pub fn input_of(pda: &Pda, edge: &pda::Move) -> Text {
    describe::word(edge.read.as_slice(), pda.alphabet())
}

/// A space would be invisible.
pub fn tape_symbol_name(tm: &Tm, symbol: TapeSymbol) -> String {
    tm.symbol(symbol).replace(' ', "␣")
}

/// One entry, or `[a,b]` for several tapes.
fn per_tape(entries: Vec<Text>) -> Text {
    match &entries[..] {
        [only] => only.clone(),
        _ => say!("[{entries}]", entries = Text::join(entries, ",")),
    }
}

/// What a move reads or writes, with a symbol for each tape.
pub fn tape_symbols(tm: &Tm, symbols: &[TapeSymbol]) -> Text {
    let names = symbols.iter().map(|&symbol| tape_symbol_name(tm, symbol));
    per_tape(names.map(Text::terminal).collect())
}

pub fn directions(edge: &tm::Move) -> Text {
    let name = |&direction| notation::tm::direction_name(direction).text();
    per_tape(edge.directions.iter().map(name).collect())
}
