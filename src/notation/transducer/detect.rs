//! Whether a text without an extension is a Mealy or a Moore machine.

use super::lines::Lines;
use super::messages::OutputNote;
use super::parts::{Edge, Parts};
use crate::engine::Kind;
use crate::notation::document::{Document, Key};
use crate::notation::machine::states::KnownStates;
use crate::notation::machine::{Content, LINES_LOOKED_AT};
use crate::notation::report::{Report, add_note};
use crate::notation::source::Source;
use crate::notation::{Context, Reading, Span, tm};

/// Only other kinds have these headers.
const FOREIGN_KEYS: [Key; 7] = [
    Key::Accept,
    Key::Stack,
    Key::AcceptBy,
    Key::Blank,
    Key::Tape,
    Key::Reject,
    Key::Variables,
];

/// The kind of machine with output that `text` looks like. It may still have mistakes.
pub fn kind_of_text(text: &str, context: &Context) -> Option<Kind> {
    let source = Source::new(text, context);
    let mut scratch = Report::new(&source);
    let document = Document::new(&mut scratch);
    if FOREIGN_KEYS.iter().any(|&key| document.has(key)) {
        return None;
    }
    let first_lines = &document.lines[..document.lines.len().min(LINES_LOOKED_AT)];
    let lines = Lines::new(first_lines, &source);
    let content = Content::of_lines(&document, &lines.moves, Kind::Mealy, &mut scratch);
    if !content.accepting.is_empty() {
        return None;
    }
    let leaves_state_with_output = content
        .records
        .iter()
        .any(|record| super::split_output(record.from(), &source).output.is_some());
    let has_only_outputs = lines.moves.is_empty() && document.has(Key::Start);
    let states = KnownStates::of(&document, &content, &source);
    let parts = Parts::new(&content, lines.outputs, Kind::Mealy, &mut scratch);
    // The `a, Z / AZ` of a PDA would be two letters that share an output.
    let place_of_output = |edge: &Edge| edge.output.map(|output| source.offset(output));
    let sharing = parts
        .edges
        .chunk_by(|edge, next| place_of_output(edge) == place_of_output(next));
    let with_output = sharing
        .filter(|edges| matches!(edges, [edge] if has_plain_output(edge, &states)))
        .count();
    let moves = parts.edges.iter().filter(|edge| edge.to.is_some()).count();
    if moves == 0 && !has_only_outputs {
        return None;
    }
    match parts.outputs.first() {
        Some(given) if given.letter.is_some() => Some(Kind::Mealy),
        Some(_) => Some(Kind::Moore),
        None if leaves_state_with_output => Some(Kind::Moore),
        None if with_output * 2 > moves => Some(Kind::Mealy),
        None => None,
    }
}

/// In the moves of other machines, what follows the target is a state, a direction, or several parts.
fn has_plain_output(edge: &Edge, states: &KnownStates) -> bool {
    let Some(output) = edge.output else {
        return false;
    };
    let is_state = states.contains(output) && !edge.text.contains('/');
    let is_direction = output.starts_with(char::is_uppercase) && tm::is_direction(output);
    !output.contains([',', ' ', '/', '→']) && !is_direction && !is_state
}

/// Adds a note to the reading of a text that also reads as a machine of the kind `other`.
pub fn note_other_reading(reading: &mut Reading, other: Kind) {
    let note = if other == Kind::Moore {
        OutputNote::LooksLikeMoore
    } else {
        OutputNote::LooksLikeMealy
    };
    let mut notes = Vec::new();
    add_note(&mut notes, Span::new(0, 0), &note.to_string());
    reading.notes.splice(0..0, notes);
}
