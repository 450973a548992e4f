//! The kind of machine that moves and tables show.

use super::record::{self, Form, Record};
use super::states::{self, KnownStates};
use super::{Content, Phrase, cells, is_table};
use crate::engine::Kind;
use crate::notation::document::{Document, Key};
use crate::notation::report::Report;
use crate::notation::source::Source;
use crate::notation::{pda, scan, tm};

/// So many lines show the kind as well as all of them.
pub const LINES_LOOKED_AT: usize = 200;

/// The kind of machine that the content lines hold, or `None` if they hold no machine.
pub fn kind_of_content<'a>(document: &Document<'a>, source: &'a Source) -> Option<Kind> {
    let lines = &document.lines[..document.lines.len().min(LINES_LOOKED_AT)];
    let mut scratch = Report::new(source);
    let content = Content::of_lines(document, lines, Kind::Pda, &mut scratch);
    let names_states =
        document.has(Key::Accept) || document.has(Key::States) || document.tuple_size().is_some();
    let is_machine = if is_table(lines, source) {
        names_states || looks_like_table(document, lines, source)
    } else {
        let plain_moves = content
            .records
            .iter()
            .filter(|r| is_plainly_move(r))
            .count();
        plain_moves * 2 > content.records.len() || names_states && !content.records.is_empty()
    };
    if !is_machine {
        return None;
    }
    Some(kind_of_records(document, &content, source))
}

/// Without a header to say so, a table needs marks or bars, its start state, or cells that name its rows.
fn looks_like_table<'a>(document: &Document<'a>, lines: &[&'a str], source: &'a Source) -> bool {
    let rows = cells::rows(lines, source);
    let starts = document.list(Key::Start).unwrap_or_default();
    let has_start = |row: &cells::Row| row.cells.iter().any(|cell| starts.contains(cell));
    let has_marked_row = rows.iter().skip(1).any(|row| row.heading().is_marked())
        || lines[0].trim_start().starts_with('δ');
    let is_markdown = rows.iter().all(|row| row.text.starts_with('|'));
    let mut row_names = Vec::new();
    for row in rows.iter().skip(1) {
        row_names.push(row.cell(0));
        row_names.push(row.cell(0).trim_matches(cells::DOUBTFUL_MARKS));
    }
    let leads_to_row = |row: &cells::Row| {
        row.cells
            .iter()
            .skip(1)
            .any(|cell| row_names.contains(cell))
    };
    let is_closed = rows.len() > 2 && rows.iter().skip(1).all(leads_to_row);
    let is_rule = lines[0].contains('→') && !is_markdown && !lines[0].contains('δ');
    rows.len() > 1
        && !is_rule
        && (has_marked_row || is_markdown || is_closed || rows.iter().any(has_start))
}

/// `aB → Ba`, `if-part → x` and `S → a : b` could be a grammar's rules, and `p (q, x, →)` a table's row.
pub fn is_plainly_move(record: &Record) -> bool {
    let before_arrow = record.text.split('→').next().unwrap_or_default();
    match &record.form {
        Form::Sides { left, .. } => {
            let is_one_name = !left[0].contains(' ') || states::is_compound(left[0]);
            left.len() > 1 && before_arrow.contains(',') && is_one_name
        }
        Form::Edge { from, label, .. } => {
            let is_hyphenated_name = before_arrow.trim_end() == format!("{from}-{label}")
                && (before_arrow.ends_with(' ') || label.len() > 1);
            let label_is_first = before_arrow.trim_end().len() > from.len();
            !from.contains(' ') && label_is_first && !is_hyphenated_name
        }
        Form::Tuple(_) | Form::Row { .. } => true,
    }
}

/// The kind for which most of the moves have the right parts.
pub fn kind_of_records<'a>(
    document: &Document<'a>,
    content: &Content<'a>,
    source: &'a Source,
) -> Kind {
    let judge = Judge {
        states: KnownStates::of(document, content, source),
        groups_are_states: content.has_compound_states(), named: KnownStates::in_headers(document, source), lists_states: document.has(Key::States) || document.tuple_size().is_some(), has_short_label: content.records.iter().any(|record| matches!(record.form, Form::Edge { label, .. } if pda::label_parts(label, source).is_empty())),
        source,
    };
    let records = content.records.iter().take(LINES_LOOKED_AT);
    let kinds: Vec<Kind> = records.filter_map(|record| judge.kind(record)).collect();
    let count = |wanted: &Kind| kinds.iter().filter(|&kind| kind == wanted).count();
    // The last wins a tie. A move with too few parts also reads as a finite automaton's, so that comes first.
    let candidates = [Kind::Fa, Kind::Tm, Kind::Pda]
        .into_iter()
        .filter(|kind| count(kind) > 0);
    candidates.max_by_key(count).unwrap_or(Kind::Fa)
}

/// Tells the kind of a single move.
struct Judge<'a> {
    states: KnownStates<'a>,
    /// The states that headers name.
    named: KnownStates<'a>,
    lists_states: bool,
    groups_are_states: bool,
    /// Some edge has too few parts for a PDA, so `a, B, C` on another lists letters.
    has_short_label: bool,
    source: &'a Source,
}

impl<'a> Judge<'a> {
    /// `None` if the record says that there is no move.
    fn kind(&self, record: &Record<'a>) -> Option<Kind> {
        Some(match &record.form {
            Form::Sides { left, right } => self.of_sides(left, (*right)?)?,
            Form::Tuple(fields) => match fields[..] {
                [_, _, _] => Kind::Fa,
                [_, _, _, outcome] if outcome.starts_with('(') => Kind::Pda,
                [_, _, _, _] => Kind::Tm,
                _ => pushdown_or_turing(&fields[1..]),
            },
            Form::Row { parts, .. } => match parts[..] {
                [] | [_] => Kind::Fa,
                _ => pushdown_or_turing(parts),
            },
            Form::Edge { label, .. } => self.of_label(label),
        })
    }

    fn of_sides(&self, left: &[&'a str], right: &'a str) -> Option<Kind> {
        if let [glued] = left {
            // Schöning's `pxA → qBA` can only be cut by a list of the states.
            let is_glued = self.lists_states && !self.named.contains(glued);
            return if is_glued { Some(Kind::Pda) } else { None };
        }
        if let [from, _] = left
            && self.names_bracketed_states(from, right)
        {
            return Some(Kind::Fa);
        }
        let outcomes = record::outcomes(right, &mut Report::new(self.source));
        let outcome = match outcomes.first()?.as_slice() {
            [only] => Phrase::new(only, self.source).words(),
            fields => fields.to_vec(),
        };
        let is_tuple = right
            .trim_start_matches(['{', ' '])
            .starts_with(['(', '[', '⟨'])
            && !self.states.contains(right);
        let is_set = right.starts_with('{') && !is_tuple;
        let are_states = !is_tuple && outcome.iter().all(|name| self.states.contains(name));
        let is_compound_state =
            self.groups_are_states && states::is_compound(right) && left.len() == 2;
        if outcome.len() < 2 || is_set || are_states || is_compound_state {
            return Some(Kind::Fa);
        }
        let parts = [&left[1..], &outcome].concat();
        let has_further_state = outcome[1..].iter().any(|name| self.states.contains(name));
        Some(match [left.len(), outcome.len()] {
            [3, 2] => pushdown_or_turing(&parts),
            _ if is_tuple && !right.starts_with('[') || has_direction(&outcome) => Kind::Tm,
            [2, 3] if !has_further_state => Kind::Tm,
            _ => Kind::Fa,
        })
    }

    /// Whether the targets are states such as `[p,r]`, as constructions name them. There the r is no direction.
    fn names_bracketed_states(&self, from: &str, targets: &str) -> bool {
        let is_bracketed = |name: &str| {
            scan::inside(name, '[', ']').is_some()
                && scan::split_outside(name, |c| c == ',').len() == 1
        };
        let is_state = |name: &str| is_bracketed(from) || self.states.contains(name);
        let targets = scan::split_outside(targets, |c| c == '|');
        targets
            .into_iter()
            .all(|name| is_bracketed(name) && is_state(name))
    }

    fn of_label(&self, label: &'a str) -> Kind {
        if let Some(turing) = tm::label_parts(label, self.source)
            && has_direction(&turing.outcome)
            && !turing.reads.iter().any(|read| scan::is_empty_word(read))
        {
            return Kind::Tm;
        }
        let is_letter = |part: &str| {
            let is_plain = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit();
            part.trim().parse().is_ok_and(is_plain)
        };
        let is_choice = label.split([',', '|']).all(is_letter)
            || self.has_short_label && !label.contains(['→', '/', ';']);
        if is_choice || pda::label_parts(label, self.source).is_empty() {
            Kind::Fa
        } else {
            Kind::Pda
        }
    }
}

/// `parts` begin with what is read. A Turing machine has a direction, and no ε.
fn pushdown_or_turing(parts: &[&str]) -> Kind {
    let has_empty_word = parts.iter().any(|part| scan::is_empty_word(part));
    if !has_empty_word && has_direction(parts.get(1..).unwrap_or_default()) {
        Kind::Tm
    } else {
        Kind::Pda
    }
}

/// `l`, `r` and `s` are as often states or letters, and `-` is as often nothing, so they count only in third place.
fn has_direction(parts: &[&str]) -> bool {
    const THIRD: usize = 2;
    let is_doubtful = |part: &str| {
        part.parse()
            .is_ok_and(|c: char| c.is_lowercase() || "-<>".contains(c))
    };
    let mut numbered = parts.iter().enumerate();
    numbered.any(|(place, part)| tm::is_direction(part) && (place == THIRD || !is_doubtful(part)))
}
