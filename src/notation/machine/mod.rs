//! What the readers and writers of all machines share.
//!
//! The content lines become [`Record`]s, whichever way they are written: along lines (`lines`, `arrows`) or as a table
//! (`cells`, `columns`, `table`, `rows`). The reader of one kind then gives the parts of each record their meaning.

mod arrows;
mod cells;
mod columns;
mod kind;
pub mod letters;
mod lines;
mod messages;
mod phrase;
pub mod record;
mod rows;
pub mod states;
mod table;
#[cfg(test)]
pub mod tests;
mod write;

use std::collections::BTreeSet;

pub use cells::{is_word_for_accepting, is_word_for_output};
pub use kind::{LINES_LOOKED_AT, kind_of_content, kind_of_records};
pub use lines::moves_of;

pub use messages::{MachineFault, MachineNote};
pub use phrase::Phrase;
pub use write::{
    alphabet_header, label_symbol, list_header, needs_alphabet_header, start_header, state_headers,
    state_name, symbol, unlinked_states_header,
};

use super::document::Document;
use super::report::Report;
use super::scan;
use super::source::Source;
use crate::engine::Kind;
use record::Record;

/// What the content lines hold.
#[derive(Default)]
pub struct Content<'a> {
    pub records: Vec<Record<'a>>,
    /// The states that a table marks.
    pub starts: Vec<&'a str>,
    pub accepting: Vec<&'a str>,
    pub is_table: bool,
}

impl<'a> Content<'a> {
    /// `kind` chooses the examples in messages.
    pub fn read(document: &Document<'a>, kind: Kind, report: &mut Report<'a>) -> Self {
        Self::of_lines(document, &document.lines, kind, report)
    }

    /// The moves of an answer, which is all of the report's text.
    pub fn of_answer(kind: Kind, report: &mut Report<'a>) -> Self {
        Self {
            records: lines::read(&[report.source.text()], kind, report),
            ..Self::default()
        }
    }

    /// Like [`Self::read`], for some of the lines.
    pub fn of_lines(
        document: &Document<'a>,
        lines: &[&'a str],
        kind: Kind,
        report: &mut Report<'a>,
    ) -> Self {
        if is_table(lines, report.source) {
            return table::read(document, lines, kind, report);
        }
        Self {
            records: lines::read(lines, kind, report),
            ..Self::default()
        }
    }

    fn of_table() -> Self {
        Self {
            is_table: true,
            ..Self::default()
        }
    }

    fn mark(&mut self, heading: cells::Heading<'a>) {
        if heading.is_start {
            self.starts.push(heading.name);
        }
        if heading.accepts {
            self.accepting.push(heading.name);
        }
    }

    /// If a move leaves a state such as `{p,q}` or `(p,q)`, every such group is one state and no list.
    pub fn has_compound_states(&self) -> bool {
        let mut sources = self.records.iter().map(Record::from);
        sources.any(states::is_compound)
    }
}

/// Lines are a table if none of them is plainly a move, and at most half have an arrow between two sides.
fn is_table<'a>(lines: &[&'a str], source: &'a Source) -> bool {
    let is_move = |line: &&'a str| {
        let records = lines::moves_of(line.trim(), source).unwrap_or_default();
        !line.trim_start().starts_with('|') && records.iter().any(kind::is_plainly_move)
    };
    let has_two_sides = |line: &&&str| {
        let left = line.split_once(['→', '=']).map_or("", |(left, _)| left);
        let is_name = |c: char| c.is_alphanumeric() || source.quoted(c).is_some();
        left.contains(is_name) && !left.contains('|')
    };
    let has_rows = match lines {
        [] => false,
        [only] => Phrase::new(only, source).fields_or_words().len() == rows::FEWEST_COLUMNS,
        _ => true,
    };
    has_rows
        && !lines.iter().any(is_move)
        && lines.iter().filter(has_two_sides).count() * 2 <= lines.len()
}

/// Whether `field` is one symbol in quotes.
pub fn is_quoted(field: &str, source: &Source) -> bool {
    field.parse().is_ok_and(|c| source.quoted(c).is_some())
}

/// A state's or a symbol's name, as it is shown. The members of a set are sorted.
pub fn spelled(field: &str, source: &Source) -> String {
    if field.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return field.into();
    }
    let Some(set) = scan::inside(field, '{', '}') else {
        let without_spaces: String = field.split_whitespace().collect();
        return source.spelled(&scan::tidy(&without_spaces));
    };
    let members: BTreeSet<String> = scan::list(set).into_iter().map(scan::tidy).collect();
    if members.is_empty() {
        return "∅".into();
    }
    source.spelled(&format!("{{{}}}", Vec::from_iter(members).join(",")))
}
