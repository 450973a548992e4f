//! A transition table with a row for each state and a column for each letter, or the other way round.

use rustc_hash::FxHashSet;

use super::Content;
use super::cells::{self, Heading, Row};
use super::columns::{self, Column};
use super::messages::{MachineFault, MachineNote};
use super::record::{self, Form, Record};
use super::rows::{self, Title};
use super::states::{self, KnownStates};
use crate::engine::{Kind, Limit};
use crate::notation::document::{Document, Key};
use crate::notation::report::Report;
use crate::notation::source::Source;

pub fn read<'a>(
    document: &Document<'a>,
    lines: &[&'a str],
    kind: Kind,
    report: &mut Report<'a>,
) -> Content<'a> {
    let mut rows = cells::rows(lines, report.source);
    if !kind.has_language() {
        columns::merge_captions(&mut rows);
    }
    let named = KnownStates::in_headers(document, report.source);
    if let Some(content) = rows::read(&rows, &named, report) {
        return content;
    }
    let Some(mut table) = Table::new(&rows, report) else {
        return Content::default();
    };
    if table.has_states_as_columns(&named, report.source) {
        report.note(rows[0].text, MachineNote::Transposed);
        table = table.transposed();
    }
    if table.rows.is_empty() || table.columns.is_empty() {
        if report.problems.is_empty() {
            report.error(rows[0].text, MachineFault::NotAMove(kind));
        }
        return Content::default();
    }
    let mut content = Content::of_table();
    table.take_accepting_column(&mut content, report);
    table.take_letter_marks(report);
    if kind == Kind::Fa || !kind.has_language() {
        table.take_sign_marks(&named, report);
    }
    table.take_marks(document, &mut content, report);
    content.records = table.records(kind, report.source);
    content
}

/// Every row of `body` has a cell for each column.
struct Table<'a> {
    rows: Vec<Heading<'a>>,
    columns: Vec<Column<'a>>,
    body: Vec<Vec<&'a str>>,
}

impl<'a> Table<'a> {
    fn new(rows: &[Row<'a>], report: &mut Report<'a>) -> Option<Self> {
        let rows = match rows {
            [caption, rest @ ..] if rest.len() > 1 && columns::is_caption(caption) => rest,
            _ => rows,
        };
        let (columns, body) = match rows {
            [inputs, tops, body @ ..] if Title::of(tops.cell(0)) == Some(Title::Stack) => {
                (columns::of_two_lines(inputs, tops, report)?, body)
            }
            [header, body @ ..] => (columns::of_header(header, body, report.source), body),
            [] => return None,
        };
        if let Err(limit) = Limit::MOVES.check(columns.len().saturating_mul(body.len())) {
            return report.refuse(rows[0].text, MachineFault::TooManyMoves(limit.most()));
        }
        let may_be_short = rows[0].text.contains('\t') || body.iter().all(has_tab);
        let mut table = Self {
            rows: Vec::new(),
            columns,
            body: Vec::new(),
        };
        for row in body {
            table.push(row, may_be_short, report);
        }
        Some(table)
    }

    fn push(&mut self, row: &Row<'a>, may_be_short: bool, report: &mut Report<'a>) {
        let name_column = row.cells.iter().position(|cell| !cell.is_empty());
        let Some((name, cells)) = name_column.and_then(|at| row.cells[at..].split_first()) else {
            return;
        };
        let expected = self.columns.len();
        let (name, cells) = match cells {
            // The mark of `2 F` has a cell of its own.
            [mark @ "F", rest @ ..] if rest.len() == expected => {
                (report.source.cover(name, mark), rest)
            }
            _ => (*name, cells),
        };
        let overflows = cells.iter().skip(expected).any(|cell| !cell.is_empty());
        if overflows || cells.len() < expected && !may_be_short {
            let found = cells.len();
            report.error(row.text, MachineFault::RowLength { found, expected });
            return;
        }
        let mut cells = cells.to_vec();
        cells.resize(expected, &name[name.len()..]);
        self.rows.push(Heading::new(name));
        self.body.push(cells);
    }

    /// The marks show where the states are, or else the headers, or else the targets in the cells.
    fn has_states_as_columns(&self, named: &KnownStates, source: &'a Source) -> bool {
        let columns: Vec<Heading> = self.columns.iter().map(|column| column.heading).collect();
        let in_rows = self.evidence_of_states(&self.rows, named, source);
        let in_columns = self.evidence_of_states(&columns, named, source);
        in_columns > in_rows
    }

    /// Counts that compare in the order of their weight.
    fn evidence_of_states(
        &self,
        headings: &[Heading],
        named: &KnownStates,
        source: &'a Source,
    ) -> [usize; 3] {
        let names = KnownStates::new(headings.iter().map(|heading| heading.name), source);
        let has_start = headings.iter().any(|heading| heading.is_start);
        let is_named = |heading: &&Heading| named.contains(heading.name);
        let targets = self.body.iter().flatten().map(|cell| first_name(cell));
        [
            usize::from(has_start),
            headings.iter().filter(is_named).count(),
            targets.filter(|target| names.contains(target)).count(),
        ]
    }

    fn transposed(self) -> Self {
        let column = |index| self.body.iter().map(|row: &Vec<_>| row[index]).collect();
        Self {
            body: (0..self.columns.len()).map(column).collect(),
            rows: self.columns.iter().map(|column| column.heading).collect(),
            columns: self.rows.into_iter().map(Column::new).collect(),
        }
    }

    /// A column such as `accepting?`, with yes or no in each row.
    fn take_accepting_column(&mut self, content: &mut Content<'a>, report: &mut Report) {
        let is_wanted = |column: &Column| cells::is_word_for_accepting(column.heading.name);
        let Some(index) = self.columns.iter().position(is_wanted) else {
            return;
        };
        self.columns.remove(index);
        for (heading, cells) in self.rows.iter().zip(&mut self.body) {
            let cell = cells.remove(index);
            match cell.to_lowercase().as_str() {
                "yes" | "y" | "true" | "1" | "✓" | "*" => content.accepting.push(heading.name),
                "no" | "n" | "false" | "0" | "✗" | "-" | "" => {}
                _ => report.error(cell, MachineFault::NotYesOrNo(cell)),
            }
        }
    }

    /// Kozen writes `2F` for an accepting state 2. A name that some cell has, such as `qF`, stays whole.
    fn take_letter_marks(&mut self, report: &mut Report) {
        let targets: FxHashSet<&str> = self.body.iter().flatten().flat_map(|c| names(c)).collect();
        for heading in &mut self.rows {
            let Some(state) = heading.name.strip_suffix('F').map(str::trim_end) else {
                continue;
            };
            let is_state = targets.contains(state) || state.ends_with(|c: char| c.is_ascii_digit());
            if is_state && !targets.contains(heading.name) {
                let typed = heading.name;
                report.note(typed, MachineNote::LetterF { typed, state });
                heading.name = state;
                heading.accepts = true;
            }
        }
    }

    /// Cohen writes `-p` for the start state and `+q` for an accepting one, and `(q)` imitates a double circle.
    /// A sign is part of the name unless the cells name the state without it.
    fn take_sign_marks(&mut self, named: &KnownStates, report: &mut Report) {
        let targets: FxHashSet<&str> = self.body.iter().flatten().flat_map(|c| names(c)).collect();
        let row_names: FxHashSet<&str> = self.rows.iter().map(|heading| heading.name).collect();
        let cells_have_brackets = self.body.iter().flatten().any(|cell| cell.contains('('));
        for (index, heading) in self.rows.iter_mut().enumerate() {
            let typed = heading.name;
            let state = typed.trim_matches(cells::DOUBTFUL_MARKS);
            let is_name = targets.contains(typed) || named.contains(typed) || cells_have_brackets;
            if is_name || state.is_empty() || row_names.contains(state) {
                continue;
            }
            let signs = typed.replacen(state, "", 1);
            let is_start = signs.contains(['-', '±']);
            // No move needs to lead to the start state.
            let is_state = targets.contains(state) || is_start && index == 0;
            if !is_state {
                continue;
            }
            heading.name = state;
            if is_start {
                report.note(typed, MachineNote::SignForStart { typed, state });
                heading.is_start = true;
            }
            if signs.contains(['+', '±', '(']) {
                report.note(typed, MachineNote::SignForAccepting { typed, state });
                heading.accepts = true;
            }
        }
    }

    fn take_marks(&self, document: &Document, content: &mut Content<'a>, report: &mut Report) {
        for heading in &self.rows {
            content.mark(*heading);
        }
        let bold: Vec<&str> = self
            .rows
            .iter()
            .filter(|heading| heading.is_bold)
            .map(|heading| heading.name)
            .collect();
        // Where every name is bold, that is the table's style.
        let is_style = bold.len() == self.rows.len();
        if let Some(first) = bold.first()
            && !is_style
            && content.accepting.is_empty()
            && !document.has(Key::Accept)
        {
            report.note(first, MachineNote::BoldAccepts(first));
            content.accepting = bold;
        }
    }

    fn records(&self, kind: Kind, source: &'a Source) -> Vec<Record<'a>> {
        let row_names = KnownStates::new(self.rows.iter().map(|heading| heading.name), source);
        let has_sets_as_rows = self.rows.iter().any(|row| row.name.starts_with('{'));
        let is_empty = |cell: &str| {
            let is_state =
                row_names.contains(cell) || has_sets_as_rows && states::is_compound(cell);
            rows::is_empty_cell(cell) && !is_state
        };
        // In a PDA's table, a row's `(p, Z)` is a state and the top of the stack, unless the cells are such rows.
        let mut cells = self.body.iter().flatten();
        let pairs_are_states =
            kind != Kind::Pda || cells.all(|cell| is_empty(cell) || row_names.contains(cell));
        let mut records = Vec::new();
        for (heading, cells) in self.rows.iter().zip(&self.body) {
            let row_fields = match record::side(heading.name, source) {
                pair if pair.len() == 2 && heading.name.contains(',') && !pairs_are_states => pair,
                _ => vec![heading.name],
            };
            for (column, &cell) in self.columns.iter().zip(cells) {
                let mut left = vec![row_fields[0]];
                left.extend(column.fields(source));
                left.extend(&row_fields[1..]);
                let right = if is_empty(cell) { None } else { Some(cell) };
                let form = Form::Sides { left, right };
                records.push(Record { text: cell, form });
            }
        }
        records
    }
}

fn has_tab(row: &Row) -> bool {
    row.text.contains('\t')
}

/// The names in a cell, whatever its brackets mean.
fn names(cell: &str) -> impl Iterator<Item = &str> {
    cell.split(|c: char| c.is_whitespace() || ",{}()[]*".contains(c))
        .filter(|name| !name.is_empty())
}

fn first_name(cell: &str) -> &str {
    names(cell).next().unwrap_or(cell)
}
