//! Tables in LaTeX. One that is too large for a page is cut into parts, each with the titles of its rows and columns.

use std::ops::Range;

use super::figures::marked_cell;
use crate::figure::{Cell, Style, Table};

/// Nobody reads a table of more cells on paper.
const MOST_CELLS: usize = 20_000;

/// Parts of this height leave no large gap at the foot of a page, and narrow ones stand side by side.
const MOST_ROWS: usize = 24;

/// In signs. A line holds about 90, and a table can shrink to three quarters and still be read.
const WIDEST_PART: usize = 115;

/// In signs: the room between two columns.
const COLUMN_GAP: usize = 2;

/// In signs. A wider cell is set as a paragraph of that width.
const WIDEST_CELL: usize = 45;
const PARAGRAPH_WIDTH: &str = "21em";

/// A `tabular` for each part. `None` if the table is too large.
pub fn parts(table: &Table, style: Style) -> Option<Vec<String>> {
    if table.columns() * table.rows.len() > MOST_CELLS {
        return None;
    }
    let mut parts = Vec::new();
    for columns in bands(table) {
        let reaches_band = |row: &&Vec<Cell>| columns.start == 1 || row.len() > columns.start;
        let rows: Vec<&[Cell]> = table
            .rows
            .iter()
            .filter(reaches_band)
            .map(Vec::as_slice)
            .collect();
        let part = Part {
            table,
            columns,
            style,
        };
        parts.extend(row_groups(&rows).into_iter().map(|rows| part.tabular(rows)));
    }
    Some(parts)
}

/// The columns after the first, in runs that fit the page. There is at least one run.
fn bands(table: &Table) -> Vec<Range<usize>> {
    let width = |column: usize| {
        let rows = table.rows.iter().chain([&table.header]);
        let widths = rows
            .filter_map(|row| row.get(column))
            .map(|cell| cell.text.width());
        widths.max().unwrap_or(0).min(WIDEST_CELL) + COLUMN_GAP
    };
    let widths = Vec::from_iter((0..table.columns()).map(width));
    let room = WIDEST_PART - width(0);
    let fewest = filled_bands(&widths, room).len();
    // The least room that needs no more bands makes them about equally wide.
    let mut even = (1..room).map(|less| filled_bands(&widths, less));
    match even.find(|bands| bands.len() == fewest) {
        Some(bands) => bands,
        None => filled_bands(&widths, room),
    }
}

fn filled_bands(widths: &[usize], room: usize) -> Vec<Range<usize>> {
    let mut bands = Vec::new();
    let mut start = 1;
    let mut used = 0;
    for (column, width) in widths.iter().enumerate().skip(1) {
        if used > 0 && used + width > room {
            bands.push(start..column);
            start = column;
            used = 0;
        }
        used += width;
    }
    bands.push(start..widths.len());
    bands
}

/// Groups of about the same height. A row without a name continues the one before it, and stays with it if it can.
fn row_groups<'a>(mut rows: &'a [&'a [Cell]]) -> Vec<&'a [&'a [Cell]]> {
    let is_named = |row: &[Cell]| row.first().is_some_and(|name| !name.text.is_empty());
    let mut groups = Vec::new();
    while rows.len() > MOST_ROWS {
        let even_share = rows.len().div_ceil(rows.len().div_ceil(MOST_ROWS));
        let mut cuts = (even_share..=MOST_ROWS).chain((1..even_share).rev());
        let cut = cuts.find(|&cut| is_named(rows[cut])).unwrap_or(even_share);
        let (group, rest) = rows.split_at(cut);
        groups.push(group);
        rows = rest;
    }
    groups.push(rows);
    groups
}

struct Part<'a> {
    table: &'a Table,
    /// The first column stands before these.
    columns: Range<usize>,
    style: Style,
}

impl Part<'_> {
    fn tabular(&self, rows: &[&[Cell]]) -> String {
        if self.table.pyramid {
            return self.staircase(rows);
        }
        let mut body = String::new();
        if !self.table.header.is_empty() {
            body += &(self.line(&self.table.header) + "\\hline\n");
        }
        body.extend(rows.iter().map(|row| self.line(row)));
        let columns = "l".repeat(self.columns.len());
        format!("\\begin{{tabular}}{{l|{columns}}}\n{body}\\end{{tabular}}")
    }

    /// Each cell in a box, with the header below.
    fn staircase(&self, rows: &[&[Cell]]) -> String {
        let mut body = String::new();
        let mut boxed_columns = 0;
        for row in rows {
            boxed_columns = self.cells(row).len();
            body += &format!("\\cline{{2-{boxed_columns}}}\n{}", self.line(row));
        }
        if boxed_columns > 1 {
            body += &format!("\\cline{{2-{boxed_columns}}}\n");
        }
        let unboxed = |cell| format!("\\multicolumn{{1}}{{c}}{{{cell}}}");
        body +=
            &Vec::from_iter(self.cells(&self.table.header).into_iter().map(unboxed)).join(" & ");
        let columns = "c|".repeat(self.columns.len());
        format!(
            "\\renewcommand{{\\arraystretch}}{{1.3}}\\begin{{tabular}}{{r|{columns}}}\n{body}\n\\end{{tabular}}"
        )
    }

    fn cells(&self, row: &[Cell]) -> Vec<String> {
        let in_band = row.iter().take(self.columns.end).skip(self.columns.start);
        let cells = row.first().into_iter().chain(in_band);
        cells.map(|cell| self.cell(cell)).collect()
    }

    fn line(&self, row: &[Cell]) -> String {
        self.cells(row).join(" & ") + " \\\\\n"
    }

    fn cell(&self, cell: &Cell) -> String {
        if cell.text.width() <= WIDEST_CELL {
            return marked_cell(cell, self.style);
        }
        let text = super::typeset(&cell.text, self.style);
        format!("\\parbox[t]{{{PARAGRAPH_WIDTH}}}{{\\raggedright {text}\\strut}}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::Words;

    #[test]
    fn a_large_table_is_cut_into_parts_that_have_each_cell_once_and_every_title() {
        let cell = |row: usize, column: usize| Cell::from(format!("row{row}col{column}!").text());
        let row = |row: usize| Vec::from_iter((0..30).map(|column| cell(row, column)));
        let parts = parts(&Table::new(row(0), (1..=60).map(row)), Style::default()).unwrap();
        for part in &parts {
            let lines = Vec::from_iter(part.lines().filter(|line| line.contains('&')));
            assert!(lines.len() <= MOST_ROWS + 1 && lines[0].starts_with("row0col0"));
            assert!(
                lines
                    .iter()
                    .all(|line| line.contains("col0!") && line.len() < 2 * WIDEST_PART)
            );
        }
        let whole = parts.concat();
        for row in 1..=60 {
            for column in 1..30 {
                assert_eq!(whole.matches(&format!("row{row}col{column}!")).count(), 1);
            }
        }
    }
}
