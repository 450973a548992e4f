//! How a run begins: where the head stands, and whether a marker stands at the tape's left end.

use indexmap::IndexSet;

use super::messages::{TmFault, TmNote};
use super::symbols::Usages;
use crate::engine::tm::{Direction, Move, TapeSymbol};
use crate::engine::{Alphabet, State};
use crate::notation::document::{Document, Key};
use crate::notation::report::Report;

/// The signs that books put left of the word before a run.
pub const LEFT_END_MARKERS: [&str; 7] = ["⊢", "⊦", "▷", "⊳", "▹", "►", "¢"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Head {
    /// On the word's first letter.
    First,
    /// On a blank left of the word.
    Before,
    /// On the left end marker.
    Marker,
}

const HEADS: [(Head, &[&str]); 3] = [
    (Head::First, &["first"]),
    (Head::Before, &["before"]),
    (Head::Marker, &["marker"]),
];

/// The marker as it is typed: a usual sign that is no letter, and that moves read but never put down.
pub fn left_end_marker<'a>(usages: &Usages<'a>, alphabet: Option<&Alphabet>) -> Option<&'a str> {
    let is_letter = |name: &str| alphabet.is_some_and(|letters| letters.find(name).is_some());
    let (name, _) = usages.iter().find(|(name, usage)| {
        LEFT_END_MARKERS.contains(name) && usage.replaces.is_empty() && !is_letter(name)
    })?;
    Some(name)
}

/// Whether the machine can only begin by stepping right over a blank, towards moves for letters.
/// With its head on the first letter, it would reject every word but ε at once.
pub fn begins_left_of_word(moves: &IndexSet<Move>, start: State) -> bool {
    let steps_over_blank = |step: &&Move| {
        step.read[0] == TapeSymbol::BLANK
            && step.write[0] == TapeSymbol::BLANK
            && step.directions[0] == Direction::Right
    };
    let first_moves: Vec<&Move> = moves.iter().filter(|step| step.from == start).collect();
    let reads_letter_next = |step: &Move| {
        step.read[0] != TapeSymbol::BLANK
            && first_moves
                .first()
                .is_some_and(|first| first.to == step.from)
    };
    first_moves.iter().all(steps_over_blank) && moves.iter().any(reads_letter_next)
}

/// A left end marker, as it is typed and as a symbol.
#[derive(Clone, Copy)]
pub struct TypedMarker<'a> {
    pub text: &'a str,
    pub symbol: TapeSymbol,
}

/// What `head:` says, or else what the first moves show.
pub fn head(
    document: &Document,
    moves: &IndexSet<Move>,
    start: State,
    marker: Option<TypedMarker>,
    report: &mut Report,
) -> Head {
    if document.has(Key::Head) {
        let head = document.choice(Key::Head, &HEADS, report);
        if head == Head::Marker && marker.is_none() {
            report.error(document.place(Key::Head), TmFault::NoMarker);
        }
        return head;
    }
    let first_moves = moves.iter().filter(|step| step.from == start);
    let first_reads: IndexSet<TapeSymbol> = first_moves.map(|step| step.read[0]).collect();
    // With `marker:`, the first letter is the default, so only a start that reads no letter speaks against it.
    let may_begin_behind = |marker: TypedMarker| {
        let is_no_letter = |read: &TapeSymbol| [TapeSymbol::BLANK, marker.symbol].contains(read);
        !document.has(Key::Marker) || first_reads.iter().all(is_no_letter)
    };
    match marker {
        Some(marker)
            if may_begin_behind(marker) && begins_behind_marker(moves, &first_reads, marker) =>
        {
            Head::Before
        }
        Some(marker) if first_reads.contains(&marker.symbol) => Head::Marker,
        _ if begins_left_of_word(moves, start) => {
            report.note(document.place(Key::Start), TmNote::HeadBefore);
            Head::Before
        }
        _ => Head::First,
    }
}

/// Lewis and Papadimitriou's machines never write and move at once, and start on the blank of ▷⊔w.
fn begins_behind_marker(
    moves: &IndexSet<Move>,
    first_reads: &IndexSet<TapeSymbol>,
    marker: TypedMarker,
) -> bool {
    let writes_or_moves =
        |step: &Move| step.read == step.write || step.directions[0] == Direction::Stay;
    let has_pure_write = moves
        .iter()
        .any(|step| step.directions[0] == Direction::Stay);
    let is_their_form = marker.text == "▷" && has_pure_write && moves.iter().all(writes_or_moves);
    is_their_form && first_reads.contains(&TapeSymbol::BLANK)
}

/// Says how the tape starts, unless the headers state all of it.
pub fn note_marker(document: &Document, marker: TypedMarker, head: Head, report: &mut Report) {
    if document.has(Key::Marker) && document.has(Key::Head) {
        return;
    }
    let note = match head {
        Head::First => TmNote::MarkerLeftOfHead(marker.text),
        Head::Before => TmNote::MarkerAndBlank(marker.text),
        Head::Marker => TmNote::HeadOnMarker(marker.text),
    };
    report.note(marker.text, note);
}
