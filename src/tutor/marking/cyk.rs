//! Marks a CYK table that is handed in by rows. Its cells answer the lesson's questions, shortest parts first.

use super::rows::{self, Entry, Reading};
use super::{Mark, Repeats, Replay, Verdict};
use crate::engine::grammar::cyk::Part;
use crate::lesson::{AnswerError, Convention, Lesson};
use crate::notation;
use crate::tutor::Task;
use crate::tutor::task::model;

const ALGORITHM: &str = "cyk";

/// A table, played through the lesson.
pub struct MarkedTable {
    pub mark: Mark,
    /// How many lines have as many cells as their row needs.
    pub fitting_rows: usize,
    faulty_cells: usize,
}

/// `None` if the task is not CYK, or if fewer than half of the lines look like the rows of its table.
pub fn mark_table(task: &Task, text: &str) -> Option<MarkedTable> {
    let steps = task
        .steps()
        .filter(|steps| steps.algorithm.id == ALGORITHM)?;
    let grammar = model("given", &steps.given, None).ok()?;
    let letters = notation::word::symbols(&steps.input, grammar.alphabet());
    let mut tables = Vec::new();
    for reading in rows::readings(text, &letters) {
        if letters.is_empty() || 2 * reading.fitting_rows() < letters.len() {
            return None;
        }
        let mut lesson = task.start(Convention::default()).ok()?;
        tables.push(play(&mut *lesson, &reading, &letters, text));
    }
    tables.into_iter().min_by_key(|table| table.faulty_cells)
}

fn play(lesson: &mut dyn Lesson, reading: &Reading, letters: &[String], text: &str) -> MarkedTable {
    let mut faults = Vec::new();
    for len in 1..=letters.len() {
        for start in 0..=letters.len() - len {
            let part = Part { start, len };
            if let Err(fault) =
                fill_cell(lesson, reading.entry(part), &letters[part.range()].concat())
            {
                faults.push(fault);
                lesson.advance();
            }
        }
    }
    MarkedTable {
        fitting_rows: reading.fitting_rows(),
        faulty_cells: faults.len(),
        mark: match faults.into_iter().next() {
            Some(first) => first,
            None => mark_rest(
                lesson,
                &rows::after_table(text, reading.last_line(), letters),
            ),
        },
    }
}

/// `part` is the letters that the cell is about.
fn fill_cell(lesson: &mut dyn Lesson, entry: Entry, part: &str) -> Result<(), Mark> {
    let (verdict, feedback) = match entry {
        Entry::Missing => (
            Verdict::Wrong,
            format!("The table ends too early. The cell of {part} is missing."),
        ),
        Entry::Misfit { row, needed } => (
            Verdict::Unreadable,
            format!(
                "Line {line}: The number of cells in this row is {found}, but it must be {needed}. Put | between the \
                 cells, and write - for an empty cell.",
                line = row.line,
                found = row.cells.len()
            ),
        ),
        Entry::Cell {
            line,
            number,
            typed,
        } => match answer_cell(lesson, typed) {
            Ok(()) => return Ok(()),
            Err(AnswerError::Wrong(why)) => (
                Verdict::Wrong,
                format!(
                    "Line {line}, cell {number}: The cell of {part} is wrong. {}",
                    why.plain()
                ),
            ),
            Err(AnswerError::Unclear(why)) => (
                Verdict::Unreadable,
                format!(
                    "Line {line}, cell {number}: The cell of {part} cannot be read. {}",
                    why.plain()
                ),
            ),
        },
    };
    Err(Mark::plain(verdict, feedback))
}

fn answer_cell(lesson: &mut dyn Lesson, typed: &str) -> Result<(), AnswerError> {
    let typed = notation::printable(typed);
    // The lesson would take a second set for the next cell.
    let members = match typed.split_once('=') {
        Some((_label, members)) => members,
        None => &typed,
    };
    let members = members.replace(['{', '}', '∅', 'Ø'], " ");
    let members = members.trim_matches([' ', ',']);
    if members.is_empty() {
        return lesson.answer("none");
    }
    let unbracketed = members
        .strip_prefix(['[', '('])
        .and_then(|rest| rest.strip_suffix([']', ')']));
    match (lesson.answer(members), unbracketed) {
        (Err(AnswerError::Unclear(_)), Some(inside)) => lesson.answer(inside),
        (result, _) => result,
    }
}

/// The lines after the table may go on to answer whether the word is in the language, and to build its tree.
fn mark_rest(lesson: &mut dyn Lesson, rest: &str) -> Mark {
    let replay = Replay::of(lesson, rest, Repeats::LeftOut);
    if replay.mark.verdict != Verdict::Correct && !replay.has_run_out {
        return replay.mark;
    }
    Mark {
        established: "every cell is right".into(),
        ..Mark::plain(Verdict::Correct, "Every cell of the table is right.")
    }
}
