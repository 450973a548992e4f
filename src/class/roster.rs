//! The names in a roster, as spreadsheets save it.

use std::collections::BTreeMap;
use std::io::Read;
use std::path::Path;

use unicode_normalization::UnicodeNormalization;

use crate::notation::printable;
use crate::tutor::files::{self, FileError, Opened};

const NAME_COLUMN: &str = "name";
const SEPARATORS: [u8; 4] = *b",;\t|";
/// No text has this byte, so with it each line is one cell.
const NO_SEPARATOR: u8 = 0;

pub struct Roster {
    /// At least one, and no two alike.
    pub names: Vec<String>,
    /// Whole messages on how the file was read.
    pub notes: Vec<String>,
}

/// It displays as a whole message.
#[derive(Debug, thiserror::Error)]
pub enum RosterError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error(
        "{0}: error: This is a spreadsheet in its own format, which Kleene cannot read. Open it, choose “Save as”, \
         and save it as CSV."
    )]
    Workbook(String),
    #[error(
        "{0}: error: The roster has no column `name`. Write `name` in the cell above the students' names."
    )]
    NoNameColumn(String),
    #[error("{0}: error: The roster has no students. Write one name in each row below `name`.")]
    NoStudents(String),
    #[error("{file}:{line}: error: {fault}")]
    Row {
        file: String,
        line: usize,
        fault: RowFault,
    },
}

#[derive(Debug, thiserror::Error)]
pub enum RowFault {
    #[error("Two columns are called `name`. Give one of them another heading.")]
    TwoNameColumns,
    #[error("A quotation mark in this row is never closed. Close it, or remove it.")]
    OpenQuote,
    #[error(
        "This row has more cells than the row of headings. If a name has a comma, put it in quotation marks, as in \
         \"Doe, Jane\"."
    )]
    TooManyCells,
    #[error(
        "{name:?} is also on line {first_line}. Remove one of the rows. If they are two students, add an initial or \
         a number to one name."
    )]
    Duplicate { name: String, first_line: usize },
}

struct Row {
    line: usize,
    cells: Vec<String>,
}

impl Row {
    fn name_columns(&self) -> Vec<usize> {
        let is_name = |column: &usize| comparable(&self.cells[*column]) == NAME_COLUMN;
        (0..self.cells.len()).filter(is_name).collect()
    }

    fn is_blank_from(&self, column: usize) -> bool {
        let mut cells = self.cells.iter().skip(column);
        cells.all(|cell| tidy(cell).is_empty())
    }

    fn error(&self, file: &Opened, fault: RowFault) -> RosterError {
        RosterError::Row {
            file: file.name.clone(),
            line: self.line,
            fault,
        }
    }
}

/// The row of headings, and the rows below it. A title or a line `sep=;` above it is left out.
struct Table {
    headings: Row,
    rows: Vec<Row>,
}

impl Table {
    /// Takes the separator that gives the most headings. With one heading there is none, so `Doe, Jane` stays whole.
    fn find(text: &str) -> Option<Self> {
        let separators = SEPARATORS.into_iter().chain([NO_SEPARATOR]);
        let tables = separators.filter_map(|separator| Self::split(text, separator));
        // Of equals, the last is taken.
        tables.max_by_key(|table| table.headings.cells.len())
    }

    fn split(text: &str, separator: u8) -> Option<Self> {
        let mut rows = rows(text, separator).into_iter();
        let headings = rows.find(|row| !row.name_columns().is_empty())?;
        Some(Self {
            headings,
            rows: rows.collect(),
        })
    }
}

fn rows(text: &str, separator: u8) -> Vec<Row> {
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let row = |record: csv::StringRecord| {
        let position = record.position()?;
        // A record's position is that of the empty lines before it.
        let rest = text.get(usize::try_from(position.byte()).ok()?..)?;
        let empty_lines = rest.len() - rest.trim_start_matches('\n').len();
        Some(Row {
            line: usize::try_from(position.line()).ok()? + empty_lines,
            cells: record.iter().map(String::from).collect(),
        })
    };
    reader.records().flatten().filter_map(row).collect()
}

impl Roster {
    pub fn open(path: &Path) -> Result<Self, RosterError> {
        if is_workbook(path) {
            return Err(RosterError::Workbook(files::name(path)));
        }
        Self::read(&files::open(path)?)
    }

    fn read(file: &Opened) -> Result<Self, RosterError> {
        let text = format!("{}\n", file.text);
        let Some(Table { headings, rows }) = Table::find(&text) else {
            return Err(RosterError::NoNameColumn(file.name.clone()));
        };
        let [column] = headings.name_columns()[..] else {
            return Err(headings.error(file, RowFault::TwoNameColumns));
        };
        if let Some(last) = rows.last()
            && has_open_quote(last, &text)
        {
            return Err(last.error(file, RowFault::OpenQuote));
        }
        let mut roster = Self {
            names: Vec::new(),
            notes: file.notes.clone(),
        };
        let mut first_lines = BTreeMap::new();
        for row in rows.iter().filter(|row| !row.is_blank_from(0)) {
            if !row.is_blank_from(headings.cells.len()) {
                return Err(row.error(file, RowFault::TooManyCells));
            }
            let name = tidy(row.cells.get(column).map_or("", String::as_str));
            if name.is_empty() || comparable(&name) == NAME_COLUMN {
                roster.notes.push(format!(
                    "{}:{}: note: This row has no student's name, so Kleene leaves it out.",
                    file.name, row.line
                ));
            } else if let Some(first_line) = first_lines.insert(comparable(&name), row.line) {
                return Err(row.error(file, RowFault::Duplicate { name, first_line }));
            } else {
                roster.names.push(name);
            }
        }
        if roster.names.is_empty() {
            return Err(RosterError::NoStudents(file.name.clone()));
        }
        Ok(roster)
    }
}

/// A cell whose quotation mark is never closed takes all the rows after it, up to the last line end.
fn has_open_quote(last_row: &Row, text: &str) -> bool {
    let takes_line_end = last_row
        .cells
        .last()
        .is_some_and(|cell| cell.ends_with('\n'));
    takes_line_end && !text.trim_end().ends_with("\n\"")
}

/// By the first bytes of a ZIP archive (`.xlsx`, `.ods`, `.numbers`) or of an `.xls` file.
fn is_workbook(path: &Path) -> bool {
    const SIGNATURES: [[u8; 4]; 2] = [*b"PK\x03\x04", *b"\xd0\xcf\x11\xe0"];
    // Reading from a pipe would take these bytes from the roster.
    if !path.is_file() {
        return false;
    }
    let mut first_bytes = [0; 4];
    let read = std::fs::File::open(path).and_then(|mut file| file.read_exact(&mut first_bytes));
    read.is_ok() && SIGNATURES.contains(&first_bytes)
}

/// A name on one line, with single spaces and without signs that nobody can see.
pub(super) fn tidy(name: &str) -> String {
    const INVISIBLE: [char; 5] = ['\u{feff}', '\u{200b}', '\u{200e}', '\u{200f}', '\u{ad}'];
    let visible: String = name.replace(INVISIBLE, "").nfc().collect();
    printable(&Vec::from_iter(visible.split_whitespace()).join(" "))
}

/// Two names count as one if this is the same for both.
pub(super) fn comparable(name: &str) -> String {
    tidy(name).to_lowercase()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<Roster, RosterError> {
        Roster::read(&Opened::typed("r.csv", text))
    }

    #[test]
    fn each_usual_form_gives_the_same_names() {
        for text in [
            "name\nada\nDoe, Jane",
            "name\n\"ada\"\n\n\"Doe,\nJane\"\n",
            "id,Name,mail\n1,ada,a@x\n,,\n2,\"Doe, Jane\",\n",
            "sep=;\nNAME ;points\n ada ;1,5\nDoe,\u{a0} Jane;2,5\n",
            "Winter term, group 1\t\n\nno\tname\n1\tada\n2\tDoe, Jane\t\t\n",
            "\"name\",\"remark\"\n\"ada\",\"\"\n\"Doe, Jane\",\"late\n\"\n",
        ] {
            assert_eq!(read(text).unwrap().names, ["ada", "Doe, Jane"], "{text}");
        }
    }

    #[test]
    fn a_doubtful_roster_is_refused_with_its_line() {
        for (text, message) in [
            ("", "r.csv: error: The roster has no column"),
            (
                "first name,surname\na,b",
                "r.csv: error: The roster has no column",
            ),
            ("name\n\n", "r.csv: error: The roster has no students"),
            ("name,Name\na,b", "r.csv:1: error: Two columns"),
            ("name,id\nDoe, Jane,7", "r.csv:2: error: This row has more"),
            ("name,id\nada,\"1\nbo,2", "r.csv:2: error: A quotation mark"),
            (
                "name\nada\n\n\nAda",
                "r.csv:5: error: \"Ada\" is also on line 2",
            ),
        ] {
            let error = read(text).err().unwrap().to_string();
            assert!(error.starts_with(message), "{error}");
        }
    }

    #[test]
    fn a_row_without_a_name_gets_a_note() {
        let roster = read("id,name\n1,ada\n2,\n").unwrap();
        assert!(matches!(&roster.notes[..], [note] if note.starts_with("r.csv:3: note")));
    }
}
