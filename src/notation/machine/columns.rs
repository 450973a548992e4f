//! The headings of a table's columns.

use super::cells::{self, Heading, Row};
use super::messages::MachineFault;
use super::record;
use super::rows::Title;
use crate::notation::report::Report;
use crate::notation::scan;
use crate::notation::source::Source;

#[derive(Clone, Copy)]
pub struct Column<'a> {
    pub heading: Heading<'a>,
    /// The stack symbol in a second line of headings.
    top_of_stack: Option<&'a str>,
}

impl<'a> Column<'a> {
    pub fn new(heading: Heading<'a>) -> Self {
        Self {
            heading,
            top_of_stack: None,
        }
    }

    /// A heading such as `a, b` or `(a, Z)` has several fields.
    pub fn fields(&self, source: &'a Source) -> Vec<&'a str> {
        let name = self.heading.name;
        let mut fields = if name.len() > 1 && name.contains(',') {
            record::side(name, source)
        } else {
            vec![name]
        };
        if let Some(symbol) = self.top_of_stack {
            fields.push(symbol);
        }
        fields
    }
}

/// The letter of a heading such as `δ(q, a)`, `Input a`, `next state on a` or `x = a`.
pub fn captioned_letter(heading: &str) -> Option<&str> {
    let letter = if let Some(arguments) = heading.strip_prefix("δ(") {
        let (_, letter) = arguments.strip_suffix(')')?.split_once(',')?;
        letter
    } else if let Some((variable, letter)) = heading.split_once('=')
        && variable.starts_with(char::is_alphabetic)
    {
        letter
    } else {
        let (caption, letter) = heading.rsplit_once(' ')?;
        let is_caption = Title::of(caption).is_some() || caption.eq_ignore_ascii_case("on");
        if !is_caption {
            return None;
        }
        letter
    };
    let letter = letter.trim();
    if letter.chars().count() == 1 || scan::is_empty_word(letter) {
        Some(letter)
    } else {
        None
    }
}

/// A line such as `Input` above the letters.
pub fn is_caption(row: &Row) -> bool {
    let mut filled = row.cells.iter().filter(|cell| !cell.is_empty());
    filled.all(|cell| {
        cell.chars().count() > 1 && Title::of(cell).is_some() && captioned_letter(cell).is_none()
    })
}

/// A machine with output may have two lines of headings. This makes one line of the two.
pub fn merge_captions(rows: &mut Vec<Row>) {
    if let [functions, captions, _, _, ..] = &rows[..]
        && names_both_functions(functions)
        && captions.cells.iter().all(|cell| is_title(cell))
    {
        rows.remove(1);
    }
    let [upper, lower, first_row, ..] = &rows[..] else {
        return;
    };
    let width = first_row.cells.len();
    let headings = under_captions(upper, lower, width)
        .or_else(|| above_captions(upper, lower))
        .or_else(|| under_functions(upper, lower));
    if let Some(mut cells) = headings {
        let corner = &lower.text[..0];
        cells.insert(0, corner);
        rows.remove(0);
        rows[0].cells = cells;
    }
}

fn is_title(cell: &str) -> bool {
    cell.is_empty() || is_word_of_corner(cell) && captioned_letter(cell).is_none()
}

fn without_titles<'a>(row: &Row<'a>) -> Vec<&'a str> {
    row.cells
        .iter()
        .copied()
        .filter(|cell| !is_title(cell))
        .collect()
}

/// The headings of a table that has `Next state` and `Output` above its letters, and `width` cells in a row.
fn under_captions<'a>(captions: &Row<'a>, letters: &Row<'a>, width: usize) -> Option<Vec<&'a str>> {
    let [output] = without_titles(captions)[..] else {
        return None;
    };
    let lacks_state = is_title(letters.cell(0)) || letters.cells.len() < width;
    if !cells::is_word_for_output(output) || !lacks_state {
        return None;
    }
    let mut headings = without_titles(letters);
    // In a Moore machine, no letter stands under `Output`.
    if headings.len() + 1 < width {
        headings.push(output);
    }
    Some(headings)
}

/// Whether `row` has only the names that a book gives to the transition function and the output function.
fn names_both_functions(row: &Row) -> bool {
    matches!(without_titles(row)[..], ["f", "g"] | ["δ" | "ν", "λ" | "ω"])
}

/// The headings of a table that has its letters twice, under the names of its two functions.
fn under_functions<'a>(functions: &Row<'a>, letters: &Row<'a>) -> Option<Vec<&'a str>> {
    let headings = without_titles(letters);
    let (for_states, for_outputs) = headings.split_at(headings.len() / 2);
    if names_both_functions(functions) && for_states == for_outputs {
        Some(headings)
    } else {
        None
    }
}

/// The headings of a table that has `State` and `Output` under each of its letters.
fn above_captions<'a>(letters: &Row<'a>, captions: &Row<'a>) -> Option<Vec<&'a str>> {
    let letters = without_titles(letters);
    let outputs = without_titles(captions);
    if outputs.len() != letters.len() || !outputs.into_iter().all(cells::is_word_for_output) {
        return None;
    }
    Some(letters.into_iter().flat_map(|letter| [letter; 2]).collect())
}

/// The cell above the states' names may be missing.
pub fn of_header<'a>(header: &Row<'a>, body: &[Row<'a>], source: &'a Source) -> Vec<Column<'a>> {
    let mut cells = header.cells.clone();
    if !header.text.contains(['|', '\t']) {
        cells = with_column_marks_attached(&cells, source);
    }
    let width = |row: &Row| row.cells.iter().skip_while(|cell| cell.is_empty()).count();
    let widest = body.iter().map(width).max().unwrap_or(0);
    // Between spaces, a corner such as `Current state` or `State / Input` is several cells.
    let corner_words = cells
        .iter()
        .take_while(|cell| is_word_of_corner(cell))
        .count();
    let surplus = cells.len().saturating_sub(widest);
    cells.drain(..surplus.min(corner_words.saturating_sub(1)));
    let has_corner = cells.first().is_some_and(|&corner| match corner {
        "" | "δ" | "Δ" => true,
        // These begin the usual alphabets, so it is the rows that are too short.
        "a" | "0" => false,
        _ => cells.len() >= widest,
    });
    let headings = cells.into_iter().skip(usize::from(has_corner));
    headings
        .filter(|cell| !cell.is_empty())
        .map(|cell| Column::new(Heading::new(captioned_letter(cell).unwrap_or(cell))))
        .collect()
}

fn is_word_of_corner(cell: &str) -> bool {
    ["/", "\\", "Q", "Σ", "Present", "Old"].contains(&cell)
        || cell.len() > 2 && Title::of(cell).is_some()
}

/// `δ  → p  * q` has two columns. Without a start's arrow, `*` is a letter.
fn with_column_marks_attached<'a>(cells: &[&'a str], source: &'a Source) -> Vec<&'a str> {
    let has_start = cells.iter().any(|cell| cell.contains('→'));
    let mut attached: Vec<&str> = Vec::new();
    for &cell in cells {
        match attached.last_mut() {
            Some(last)
                if has_start
                    && last.ends_with(['→', '*'])
                    && !last.contains(char::is_alphanumeric) =>
            {
                *last = source.cover(last, cell);
            }
            _ => attached.push(cell),
        }
    }
    attached
}

/// Sipser's table of a PDA has a line of letters, and under each letter the same stack symbols.
pub fn of_two_lines<'a>(
    inputs: &Row<'a>,
    tops: &Row<'a>,
    report: &mut Report,
) -> Option<Vec<Column<'a>>> {
    let filled = |row: &Row<'a>| -> Vec<&'a str> {
        let cells = row.cells.iter().skip(1).copied();
        cells.filter(|cell| !cell.is_empty()).collect()
    };
    let letters = filled(inputs);
    let symbols = filled(tops);
    if letters.is_empty() || symbols.is_empty() || symbols.len() % letters.len() != 0 {
        return report.refuse(tops.text, MachineFault::UnevenStackLine);
    }
    let groups = symbols.chunks(symbols.len() / letters.len());
    let columns = letters.iter().zip(groups).flat_map(|(letter, group)| {
        group.iter().map(|&symbol| Column {
            heading: Heading::new(letter),
            top_of_stack: Some(symbol),
        })
    });
    Some(columns.collect())
}
