//! Cuts a handed-in CYK table into its cells. Students lay the table out and part its cells in many ways, so each way
//! that fits is a reading, and the marker takes the one with the fewest mistakes.

use crate::engine::grammar::cyk::Part;

/// Which cells one line of the table has.
#[derive(Clone, Copy)]
enum Layout {
    /// The first line has the parts of one letter.
    LettersFirst,
    /// The first line has the whole word.
    WholeWordFirst,
    /// A line has the parts that begin at one letter, as in a matrix.
    ByBeginning,
}

/// What stands between two cells.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Separator {
    /// One of [`BORDERS`].
    Border,
    /// Spaces, unless they follow a comma: `A, C  B`.
    Space,
    /// Two spaces or more: `A C  B`.
    Gap,
    /// `{A, C}, {B}` or `AC, B`
    Comma,
}

const BORDERS: [char; 5] = ['|', '│', '&', ';', '\t'];

/// One line of the file.
#[derive(Clone)]
pub struct Row {
    pub line: usize,
    pub cells: Vec<String>,
}

/// One way to read the file.
pub struct Reading {
    layout: Layout,
    letters: usize,
    /// At most one for each letter.
    rows: Vec<Row>,
}

/// Where a part of the word is in the file.
pub enum Entry<'a> {
    /// `number` counts the cells of the line from 1.
    Cell {
        line: usize,
        number: usize,
        typed: &'a str,
    },
    /// The line has another number of cells than it needs.
    Misfit { row: &'a Row, needed: usize },
    /// The file ends too early.
    Missing,
}

/// The readings in which the most rows have the right number of cells. `letters` are those of the word.
pub fn readings(text: &str, letters: &[String]) -> Vec<Reading> {
    let mut readings = Vec::new();
    for separator in [
        Separator::Border,
        Separator::Space,
        Separator::Gap,
        Separator::Comma,
    ] {
        let rows = rows(text, separator, letters);
        for layout in [
            Layout::LettersFirst,
            Layout::WholeWordFirst,
            Layout::ByBeginning,
        ] {
            readings.push(Reading::new(&rows, layout, letters.len()));
        }
    }
    let most = readings.iter().map(Reading::fitting_rows).max();
    readings.retain(|reading| Some(reading.fitting_rows()) == most);
    readings
}

/// The lines of `text` that are not part of a table of `letters` whose last row is `last_line`. The others are emptied,
/// so that each line keeps its number.
pub fn after_table(text: &str, last_line: usize, letters: &[String]) -> String {
    let kept = text.lines().zip(1..).map(|(line, number)| {
        let is_header = [Separator::Border, Separator::Space]
            .map(|separator| is_header(&cells(line, separator), letters));
        if number <= last_line || is_decoration(line) || is_header.contains(&true) {
            ""
        } else {
            line
        }
    });
    Vec::from_iter(kept).join("\n")
}

impl Reading {
    fn new(rows: &[Row], layout: Layout, letters: usize) -> Self {
        let mut reading = Self {
            layout,
            letters,
            rows: Vec::new(),
        };
        for (index, row) in rows.iter().take(letters).enumerate() {
            reading
                .rows
                .push(row.clone().unpadded(reading.cells_needed(index)));
        }
        reading
    }

    fn cells_needed(&self, row: usize) -> usize {
        match self.layout {
            Layout::LettersFirst | Layout::ByBeginning => self.letters - row,
            Layout::WholeWordFirst => row + 1,
        }
    }

    pub fn fitting_rows(&self) -> usize {
        let rows = self.rows.iter().enumerate();
        rows.filter(|(index, row)| row.cells.len() == self.cells_needed(*index))
            .count()
    }

    pub fn last_line(&self) -> usize {
        self.rows.last().map_or(0, |row| row.line)
    }

    pub fn entry(&self, part: Part) -> Entry<'_> {
        let [index, column] = match self.layout {
            Layout::LettersFirst => [part.len - 1, part.start],
            Layout::WholeWordFirst => [self.letters - part.len, part.start],
            Layout::ByBeginning => [part.start, part.len - 1],
        };
        let Some(row) = self.rows.get(index) else {
            return Entry::Missing;
        };
        let needed = self.cells_needed(index);
        match row.cells.get(column) {
            Some(typed) if row.cells.len() == needed => Entry::Cell {
                line: row.line,
                number: column + 1,
                typed,
            },
            _ => Entry::Misfit { row, needed },
        }
    }
}

impl Row {
    /// Without the empty cells that fill a triangle up to a square, or that a border at the end of a line makes.
    fn unpadded(mut self, needed: usize) -> Self {
        while self.cells.len() > needed && self.cells.last().is_some_and(String::is_empty) {
            self.cells.pop();
        }
        let spare = self.cells.len().saturating_sub(needed);
        let padding = self
            .cells
            .iter()
            .take(spare)
            .take_while(|cell| cell.is_empty());
        self.cells.drain(..padding.count());
        self
    }
}

fn rows(text: &str, separator: Separator, letters: &[String]) -> Vec<Row> {
    let mut rows = Vec::new();
    for (typed, line) in text.lines().zip(1..) {
        let cells = cells(typed, separator);
        let is_header =
            is_header(&cells, letters) || is_header(&self::cells(typed, Separator::Space), letters);
        if !is_decoration(typed) && !is_header {
            rows.push(Row { line, cells });
        }
    }
    rows
}

/// A comment, a title, a ruled line, or the frame of a table in LaTeX or Markdown.
fn is_decoration(line: &str) -> bool {
    let line = without_markup(line);
    let line = line.trim();
    let is_ruled = ["---", "──", "=="].iter().any(|rule| line.contains(rule))
        && !line.contains(|sign: char| sign.is_alphanumeric() || "{∅".contains(sign));
    let is_frame = ["//", "```", "\\begin", "\\end", "\\cline"]
        .iter()
        .any(|start| line.starts_with(start));
    line.is_empty() || is_ruled || is_frame || line.ends_with(':')
}

/// The letters of the word, or the numbers of the columns.
fn is_header(cells: &[String], letters: &[String]) -> bool {
    let titles = Vec::from_iter(cells.iter().filter(|cell| !cell.is_empty()));
    let is_number = |title: &&String| title.chars().all(|sign| sign.is_ascii_digit());
    let spelled: String = titles
        .iter()
        .filter_map(|title| title.rsplit(':').next())
        .collect();
    spelled == letters.concat() || !titles.is_empty() && titles.iter().all(is_number)
}

fn without_markup(line: &str) -> String {
    let mut line = line.replace("\\{", "{").replace("\\}", "}");
    for markup in ["\\\\", "\\hline", "$", "**", "‹", "›"] {
        line = line.replace(markup, "");
    }
    line
}

fn cells(line: &str, separator: Separator) -> Vec<String> {
    let line = without_markup(line);
    let line = line.trim_matches(' ');
    let line = without_label(line.strip_prefix(['|', '│']).unwrap_or(line));
    let mut cells = vec![String::new()];
    let mut depth = 0usize;
    let mut is_quoted = false;
    let mut previous = ' ';
    for sign in line.chars() {
        let parts_cells = match separator {
            Separator::Border => BORDERS.contains(&sign),
            Separator::Space => sign == ' ' && previous != ',' || previous == '}' && sign != ',',
            Separator::Gap => sign == ' ' && previous == ' ',
            Separator::Comma => sign == ',',
        };
        if parts_cells && depth == 0 && !is_quoted {
            cells.push(String::new());
        }
        let is_separator =
            parts_cells && depth == 0 && !is_quoted && (sign == ',' || BORDERS.contains(&sign));
        if let Some(cell) = cells.last_mut()
            && !is_separator
            && sign != '"'
        {
            cell.push(sign);
        }
        is_quoted ^= sign == '"';
        depth += usize::from("{[(".contains(sign));
        depth = depth.saturating_sub(usize::from("}])".contains(sign)));
        previous = sign;
    }
    let mut cells = Vec::from_iter(cells.iter().map(|cell| cell.trim().to_owned()));
    if matches!(separator, Separator::Space | Separator::Gap) {
        cells.retain(|cell| !cell.is_empty());
    }
    cells
}

/// `line` without the number of its row, as in `2 |`, `2.` or `Row 2:`. The name `X2` of a variable is no such label.
fn without_label(line: &str) -> &str {
    let after_word = line.trim_start().trim_start_matches(char::is_alphabetic);
    let after_sign = after_word.trim_start_matches([' ', '=']);
    let after_number = after_sign.trim_start_matches(|sign: char| sign.is_ascii_digit());
    let has_word = after_word.len() < line.trim_start().len();
    let is_name =
        has_word && after_sign.len() == after_word.len() && !after_number.starts_with(':');
    let is_header = after_number
        .trim_start()
        .starts_with(|sign: char| sign.is_ascii_digit());
    if after_number.len() == after_sign.len() || is_name || is_header || after_number.is_empty() {
        return line;
    }
    let rest = after_number.trim_start_matches([':', '.', ')', ',', ' ']);
    rest.strip_prefix(BORDERS).unwrap_or(rest)
}
