//! Finite automata, `.fa`.

mod edges;
mod write;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

pub use write::{headers, write, write_label};

use super::document::{Document, Key};
use super::machine::letters::{self, Letters, Spelling};
use super::machine::states::{self, End, KnownStates, StateReader};
use super::machine::{self, Content, MachineFault, MachineNote};
use super::problem::Problem;
use super::report::{Report, Role};
use super::source::Source;
use crate::engine::fa::{Fa, Move};
use crate::engine::{Alphabet, Kind, Limit, States};
use edges::Edge;

const HEADERS: [Key; 5] = [
    Key::Start,
    Key::Accept,
    Key::Alphabet,
    Key::States,
    Key::Empty,
];

/// What each label means, in the order of the text.
type Labels<'a> = IndexMap<&'a str, Vec<Spelling>, FxBuildHasher>;

/// A move, and the text that gave it.
struct PlacedMove<'a> {
    text: &'a str,
    step: Move,
}

pub(super) fn read<'a>(document: &Document<'a>, report: &mut Report<'a>) -> Option<Fa> {
    document.allow_only(&HEADERS, report);
    let content = Content::read(document, Kind::Fa, report);
    let document = &document.with(Key::Start, &[], content.has_compound_states());
    note_other_kind(document, &content, report);
    let known = || KnownStates::of(document, &content, report.source);
    let letter_is_last = edges::has_letter_last(&content, known);
    let edges = edges::of(&content, letter_is_last, report);

    let sources = edges.iter().map(|edge| End::Source(edge.from));
    let targets = edges
        .iter()
        .flat_map(|edge| edge.targets.iter().copied().map(End::Target));
    let used: Vec<End> = sources.chain(targets).collect();
    let mut reader = StateReader::new(document, &content, &used, report)?;

    if content.is_table {
        reader.note_missing_rows(&used, report);
    }

    let (alphabet, labels) = read_labels(document, &edges, report);
    let mut moves = moves(&edges, &labels, &alphabet, &mut reader, report)?;
    let place_of_start = document.place(Key::Start);
    let mut states = reader.states;
    if reader.starts.len() > 1 {
        let from = states.fresh("begin");
        report.note(
            place_of_start,
            MachineNote::SeveralStarts(states.name(from)),
        );
        moves.extend(reader.starts.iter().map(|&to| PlacedMove {
            text: place_of_start,
            step: Move {
                from,
                read: None,
                to,
            },
        }));
        states = states.starting_at(from);
    }
    if !document.has(Key::Accept) && states.accepting().next().is_none() {
        report.note(place_of_start, MachineNote::NothingAccepts);
    }

    let automaton = Fa::new(alphabet, states, moves.iter().map(|placed| placed.step));
    for placed in moves {
        if let Some(id) = automaton.find(placed.step) {
            report.part(placed.text, id.index());
        }
    }
    Some(automaton)
}

/// `p, a -> q, x, R` also reads as a move with three targets.
fn note_other_kind<'a>(document: &Document<'a>, content: &Content<'a>, report: &mut Report<'a>) {
    let Some(first) = content.records.first() else {
        return;
    };
    let kind = machine::kind_of_records(document, content, report.source);
    if kind == Kind::Pda {
        report.note(first.text, MachineNote::LooksLikePushdown);
    } else if kind == Kind::Tm {
        report.note(first.text, MachineNote::LooksLikeTuringMachine);
    }
}

fn read_labels<'a>(
    document: &Document<'a>,
    edges: &[Edge<'a>],
    report: &mut Report<'a>,
) -> (Alphabet, Labels<'a>) {
    let mut labels = Labels::default();
    for edge in edges {
        labels.entry(edge.label).or_default();
    }
    let texts: Vec<&str> = labels.keys().copied().collect();
    let letters = Letters::new(document, &texts, report);
    for (label, spellings) in &mut labels {
        *spellings = letters.spellings(label, report);
    }
    for edge in edges {
        if !letters.is_empty_word(edge.label) {
            report.role(edge.label, Role::Terminal);
        }
    }
    (letters.alphabet(labels.values().flatten()), labels)
}

fn moves<'a>(
    edges: &[Edge<'a>],
    labels: &Labels,
    alphabet: &Alphabet,
    reader: &mut StateReader,
    report: &mut Report,
) -> Option<Vec<PlacedMove<'a>>> {
    let mut moves = Vec::new();
    for edge in edges {
        let text = edge.text;
        let from = reader.get(edge.from)?;
        for spelling in &labels[edge.label] {
            for target in &edge.targets {
                let word = letters::word_of(spelling, edge.label, alphabet, report)?;
                let steps = Move::spelling(from, &word, reader.get(target)?, &mut reader.states);
                moves.extend(steps.into_iter().map(|step| PlacedMove { text, step }));
            }
            if let Err(limit) = Limit::MOVES.check(moves.len()) {
                return report.refuse(text, MachineFault::TooManyMoves(limit.most()));
            }
        }
    }
    Some(moves)
}

/// Moves that a learner types between `states`.
pub fn read_moves(text: &str, states: &States, alphabet: &Alphabet) -> Result<Vec<Move>, Problem> {
    let source = Source::inline(text);
    let mut report = Report::new(&source);
    let moves = answered_moves(states, alphabet, &mut report);
    report.conclude(moves)
}

fn answered_moves(states: &States, alphabet: &Alphabet, report: &mut Report) -> Option<Vec<Move>> {
    let content = Content::of_answer(Kind::Fa, report);
    let mut moves = Vec::new();
    for edge in edges::of(&content, false, report) {
        let from = states::existing_state(edge.from, states, report)?;
        let read = letters::existing_letter(edge.label, alphabet, report)?.pop();
        for target in edge.targets {
            let to = states::existing_state(target, states, report)?;
            moves.push(Move { from, read, to });
        }
    }
    Some(moves)
}

/// Like [`read_moves`], but a move may read a whole word, and an unknown name adds a state to `states`.
pub fn read_paths(
    text: &str,
    states: &mut States,
    alphabet: &Alphabet,
) -> Result<Vec<Move>, Problem> {
    let source = Source::inline(text);
    let mut report = Report::new(&source);
    let moves = answered_paths(states, alphabet, &mut report);
    report.conclude(moves)
}

fn answered_paths(
    states: &mut States,
    alphabet: &Alphabet,
    report: &mut Report,
) -> Option<Vec<Move>> {
    let content = Content::of_answer(Kind::Fa, report);
    let edges = edges::of(&content, false, report);
    // The learner's names come first, so that a state inside a word takes none of them.
    for edge in &edges {
        for name in edge.targets.iter().chain([&edge.from]) {
            states::add_if_new(name, states, report)?;
        }
    }
    let mut moves = Vec::new();
    for edge in edges {
        let from = states::existing_state(edge.from, states, report)?;
        let word = match super::word::read(&report.source.requoted(edge.label), alphabet) {
            Ok(word) => word,
            Err(_) => letters::existing_letter(edge.label, alphabet, report)?,
        };
        for target in edge.targets {
            let to = states::existing_state(target, states, report)?;
            moves.extend(Move::spelling(from, &word, to, states));
        }
    }
    Some(moves)
}
