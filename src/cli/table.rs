//! Tables, for a terminal and for a spreadsheet.

use std::io;

use unicode_width::UnicodeWidthStr;

use crate::notation::printable;

/// Rows of the same length, as lines with their columns below each other.
pub fn aligned(rows: &[Vec<String>]) -> String {
    const GAP: usize = 2;
    let mut lines = vec![String::new(); rows.len()];
    for column in 0..rows.first().map_or(0, Vec::len) {
        let cells = rows.iter().filter_map(|row| row.get(column));
        let width = cells.clone().map(|cell| cell.width()).max().unwrap_or(0);
        for (line, cell) in lines.iter_mut().zip(cells) {
            *line += cell;
            *line += &" ".repeat(width - cell.width() + GAP);
        }
    }
    let ended = |line: &String| format!("{}\n", line.trim_end());
    lines.iter().map(ended).collect()
}

pub enum Cell {
    Text(String),
    Number(f64),
}

impl Cell {
    pub fn text(text: &str) -> Self {
        Self::Text(text.into())
    }
}

/// The decimal sign of the spreadsheet. Where it is a comma, Excel takes 2.5 for the second of May.
#[derive(Clone, Copy)]
pub enum Decimals {
    Point,
    Comma,
}

/// CSV that Excel opens as it is meant. Without a byte-order mark, it would not take the file for UTF-8.
pub fn for_spreadsheet(rows: &[Vec<Cell>], decimals: Decimals) -> io::Result<String> {
    let separator = match decimals {
        Decimals::Point => b',',
        Decimals::Comma => b';',
    };
    let written = |cell: &Cell| match (cell, decimals) {
        (Cell::Text(text), _) => kept_as_text(text),
        (Cell::Number(number), Decimals::Point) => number.to_string(),
        (Cell::Number(number), Decimals::Comma) => number.to_string().replace('.', ","),
    };
    let mut writer = csv::WriterBuilder::new()
        .delimiter(separator)
        .terminator(csv::Terminator::CRLF)
        .from_writer(Vec::from("\u{feff}"));
    for row in rows {
        writer.write_record(row.iter().map(written))?;
    }
    let bytes = writer
        .into_inner()
        .map_err(csv::IntoInnerError::into_error)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

fn kept_as_text(cell: &str) -> String {
    let cell = inert(cell);
    if would_be_converted(&cell) {
        format!("'{cell}")
    } else {
        cell
    }
}

/// Whether a spreadsheet may turn `cell` into a date, a truth value, or a number that looks different.
fn would_be_converted(cell: &str) -> bool {
    /// Excel shows a longer number with an exponent.
    const MOST_DIGITS: usize = 11;
    const MONTHS: [&str; 12] = [
        "january",
        "february",
        "march",
        "april",
        "may",
        "june",
        "july",
        "august",
        "september",
        "october",
        "november",
        "december",
    ];
    const SHORTEST_MONTH: usize = 3;
    /// As in 1e5 and 3 pm.
    const PARTS_OF_NUMBERS: [&str; 3] = ["e", "am", "pm"];
    let cell = cell.trim().to_lowercase();
    if cell.chars().all(|sign| sign.is_ascii_digit()) {
        return cell.len() > MOST_DIGITS || cell.len() > 1 && cell.starts_with('0');
    }
    if !cell.contains(|sign: char| sign.is_ascii_digit()) {
        return cell == "true" || cell == "false";
    }
    let is_month = |word: &str| {
        word.len() >= SHORTEST_MONTH && MONTHS.iter().any(|month| month.starts_with(word))
    };
    let fits_number =
        |word: &str| word.is_empty() || is_month(word) || PARTS_OF_NUMBERS.contains(&word);
    let begins_with_part = PARTS_OF_NUMBERS.iter().any(|part| cell.starts_with(part));
    let mut words = cell.split(|sign: char| !sign.is_alphabetic());
    words.all(fits_number) && !begins_with_part && !cell.starts_with('\'')
}

/// Without anything that a terminal would obey.
pub fn one_line(text: &str) -> String {
    Vec::from_iter(text.lines().map(printable)).join(" ")
}

/// `cell` on one line, and such that no spreadsheet runs it as a formula.
pub fn inert(cell: &str) -> String {
    const FORMULA_SIGNS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
    let mut cell = one_line(cell);
    // Where `;` separates cells, a formula could begin after one.
    for sign in FORMULA_SIGNS {
        cell = cell.replace(&format!(";{sign}"), &format!(";'{sign}"));
    }
    if cell.trim_start().starts_with(FORMULA_SIGNS) {
        cell.insert(0, '\'');
    }
    cell
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_a_spreadsheet_would_change_gets_a_mark() {
        let changed = [
            "007",
            "1-2",
            "3/4",
            "mar1",
            "Sept 2",
            "1e5",
            "1.10",
            "TRUE",
            "123456789012",
            "=1+1",
            "-1",
            "@a",
        ];
        for cell in changed {
            assert_eq!(kept_as_text(cell), format!("'{cell}"));
        }
        for cell in [
            "", "0", "2024001", "ada", "may", "s123", "e123", "mark2", "2 states",
        ] {
            assert_eq!(kept_as_text(cell), cell);
        }
    }
}
