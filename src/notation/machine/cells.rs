//! The lines of a table as rows of cells: aligned with spaces, or separated by tabs, bars or commas.

use super::phrase::Phrase;
use crate::notation::scan;
use crate::notation::source::Source;

const START_MARKS: [char; 7] = ['→', '>', '⇒', '▶', '►', '↔', '⇄'];
const ACCEPTING_MARKS: [char; 5] = ['*', '←', '<', '↔', '⇄'];
/// These mark a state in some books, and are part of its name in others.
pub const DOUBTFUL_MARKS: [char; 5] = ['-', '+', '±', '(', ')'];

/// The name of a row or a column, without its marks.
#[derive(Clone, Copy, Debug)]
pub struct Heading<'a> {
    pub name: &'a str,
    pub is_start: bool,
    pub accepts: bool,
    pub is_bold: bool,
}

impl<'a> Heading<'a> {
    pub fn new(cell: &'a str) -> Self {
        let marks = leading_marks(cell);
        let mut heading = Self {
            name: cell,
            is_start: false,
            accepts: false,
            is_bold: false,
        };
        let name = cell[marks.len()..].trim_end_matches(['*', ' ']);
        if name.is_empty() {
            return heading;
        }
        let stars_after = cell[marks.len() + name.len()..].matches('*').count();
        let stars_before = marks.matches('*').count();
        heading.name = name;
        heading.is_bold = stars_before >= 2 && stars_after >= 2;
        heading.is_start = marks.contains(START_MARKS);
        let bold_stars = if heading.is_bold { 4 } else { 0 };
        heading.accepts = stars_before + stars_after > bold_stars
            || marks.replace('*', "").contains(ACCEPTING_MARKS);
        heading.take_word_marks();
        heading
    }

    /// `q0 (start)` and `q1 (final)`.
    fn take_word_marks(&mut self) {
        let Some((name, words)) = self.name.rsplit_once(" (") else {
            return;
        };
        let words: Vec<String> = scan::list(words.trim_end_matches(')'))
            .into_iter()
            .map(str::to_lowercase)
            .collect();
        let means_start = |word: &String| ["start", "initial"].contains(&word.as_str());
        let means_accepting = |word: &String| is_word_for_accepting(word);
        if words.iter().all(|w| means_start(w) || means_accepting(w)) {
            self.name = name.trim_end();
            self.is_start |= words.iter().any(means_start);
            self.accepts |= words.iter().any(means_accepting);
        }
    }

    pub fn is_marked(&self) -> bool {
        self.is_start || self.accepts
    }
}

pub fn is_word_for_accepting(word: &str) -> bool {
    let word = word.trim_end_matches('?').to_lowercase();
    ["accept", "accepts", "accepting", "final"].contains(&word.as_str())
}

/// Whether `word` heads the outputs of a Moore machine.
pub fn is_word_for_output(word: &str) -> bool {
    ["output", "outputs", "out", "o/p", "λ", "λ(q)", "ω"].contains(&word.to_lowercase().as_str())
}

/// The marks that `text` begins with, with the spaces and bars between them.
fn leading_marks(text: &str) -> &str {
    let is_mark = |c: char| {
        c.is_whitespace() || c == '|' || START_MARKS.contains(&c) || ACCEPTING_MARKS.contains(&c)
    };
    let mut length = text.len() - text.trim_start_matches(is_mark).len();
    if text[..length].ends_with('<') {
        // It is the arrow `<-`, or else the bracket of a name such as `<p,q>`.
        if text[length..].starts_with('-') {
            length = text.len() - text[length + 1..].trim_start_matches(is_mark).len();
        } else {
            length -= 1;
        }
    }
    &text[..length]
}

#[derive(Clone, Debug)]
pub struct Row<'a> {
    pub text: &'a str,
    /// The marks of a state stand in its cell.
    pub cells: Vec<&'a str>,
}

impl<'a> Row<'a> {
    pub fn heading(&self) -> Heading<'a> {
        Heading::new(self.cell(0))
    }

    pub fn cell(&self, column: usize) -> &'a str {
        self.cells.get(column).copied().unwrap_or(&self.text[..0])
    }
}

/// The rows of `lines`, without the lines that are only drawn between them.
pub fn rows<'a>(lines: &[&'a str], source: &'a Source) -> Vec<Row<'a>> {
    let lines: Vec<&str> = lines
        .iter()
        .copied()
        .filter(|line| !is_rule(line))
        .collect();
    let has_one_bar = lines
        .first()
        .is_some_and(|header| header.matches('|').count() == 1);
    let has_only_commas = lines
        .iter()
        .all(|line| line.contains(',') && cells(line, false, source).len() <= 2)
        && !lines
            .iter()
            .any(|line| line.contains(['|', '\t', '(', '{']));
    let row = |line: &'a str| {
        let cells = if has_only_commas {
            Phrase::new(line, source).fields()
        } else {
            cells(line, has_one_bar, source)
        };
        Row {
            text: line.trim(),
            cells,
        }
    };
    let mut rows: Vec<Row> = lines.into_iter().map(row).collect();
    // The gap of a double bar is no column.
    if rows
        .iter()
        .all(|row| row.text.contains("||") && row.cells.len() > 2 && row.cell(1).is_empty())
    {
        for row in &mut rows {
            row.cells.remove(1);
        }
    }
    for row in &mut rows {
        attach_marks(&mut row.cells, source);
    }
    if let Some(last) = rows.last_mut().and_then(|row| row.cells.last_mut()) {
        *last = without_closing_sign(last);
    }
    rows
}

/// A table may end a sentence.
fn without_closing_sign(cell: &str) -> &str {
    match cell.strip_suffix(['.', ',', ';']) {
        Some(before) if before.ends_with(|c: char| c.is_alphanumeric() || ")}-∅".contains(c)) => {
            before
        }
        _ => cell,
    }
}

fn is_rule(line: &str) -> bool {
    let is_drawn = line.contains("--") || line.contains("==") || line.contains(['─', '═', '━']);
    is_drawn && !line.contains(char::is_alphanumeric)
}

/// `q0 | q1  q2` has one bar only, after the state.
fn cells<'a>(line: &'a str, has_one_bar: bool, source: &'a Source) -> Vec<&'a str> {
    match line.split_once('|') {
        Some((name, rest)) if has_one_bar && !rest.contains('|') => {
            let mut all = vec![scan::trim(name)];
            all.extend(cells(rest.trim_start(), false, source));
            all
        }
        Some(_) => {
            let line = line.trim();
            let inner = match line.strip_prefix('|') {
                Some(rest) if rest.ends_with('|') => &rest[..rest.len() - 1],
                Some(_) if !leading_marks(line).contains(START_MARKS) => line,
                _ => line.strip_suffix('|').unwrap_or(line),
            };
            inner.split('|').map(scan::trim).collect()
        }
        None if line.contains('\t') => line.split('\t').map(scan::trim).collect(),
        None => cells_between_spaces(line, source),
    }
}

/// A space after a comma is inside a cell, and so is one before `(start)`.
fn cells_between_spaces<'a>(line: &'a str, source: &'a Source) -> Vec<&'a str> {
    let mut cells: Vec<&str> = Vec::new();
    for word in Phrase::new(line, source).words() {
        let is_word_mark = word.starts_with('(')
            && cells.last().is_some_and(|last| {
                Heading::new(source.cover(last, word)).name.len() <= last.len()
            });
        match cells.last_mut() {
            Some(last) if last.ends_with(',') || is_word_mark => *last = source.cover(last, word),
            _ => cells.push(word),
        }
    }
    cells
}

/// Marks may have a column of their own, which is empty in the other rows.
fn attach_marks<'a>(cells: &mut Vec<&'a str>, source: &'a Source) {
    let is_only_marks = |cell: &&&str| leading_marks(cell).len() == cell.len();
    let count = cells.iter().take_while(is_only_marks).count();
    let has_marks = cells[..count].iter().any(|cell| !cell.is_empty());
    if has_marks && count < cells.len() {
        let name = source.cover(cells[0], cells[count]);
        cells.splice(..=count, [name]);
    }
}
