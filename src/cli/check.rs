//! `kleene check`

use std::io::{self, IsTerminal, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;
use serde_json::{Value, json};

use super::console::{Console, add_notes, tell};
use super::course::unknown_exercise;
use super::failure::{Exit, Failure, Outcome};
use super::table::inert;
use super::threads::on_all_cores;
use crate::engine::Limit;
use crate::tutor::files;
use crate::tutor::marking::{Mark, Marker, Verdict};

/// Mark answers to an exercise
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  kleene check grammar-anbn mine.cfg
  kleene check my-design hand-ins --pack week-3 --csv > marks.csv")]
pub struct Check {
    /// The exercise. `kleene exercises` lists the ids
    id: String,
    /// Files or folders. Each file holds a grammar or a machine, or one answer a line for a task in steps
    #[arg(value_name = "ANSWER", required = true)]
    answers: Vec<PathBuf>,
    /// Print a table with one row for each file
    #[arg(long)]
    csv: bool,
}

/// One marked file.
struct Row {
    file: String,
    mark: Mark,
}

pub fn main(check: &Check, console: &Console) -> Outcome {
    if check.csv && console.json {
        return Err(Failure::CsvAndJson);
    }
    let course = console.course()?;
    let exercise = course
        .find(&check.id)
        .ok_or_else(|| unknown_exercise(&check.id, &course))?;
    let marker = Marker::new(&exercise, console.acceptance, console.convention).map_err(|why| {
        Failure::BrokenExercise {
            id: check.id.clone(),
            why,
        }
    })?;
    let rows = mark_all(&marker, &answer_files(&check.answers)?)?;
    for note in rows.iter().flat_map(|row| &row.mark.notes) {
        tell(note);
    }
    if check.csv {
        console.print(&table(&rows, console)?)?;
    } else {
        console.answer(
            || json!({ "results": Vec::from_iter(rows.iter().map(Row::json)) }),
            || rows.iter().map(|row| row.line(console)).collect(),
        )?;
    }
    Ok(rows
        .iter()
        .map(|row| exit_of(row.mark.verdict))
        .max()
        .unwrap_or(Exit::Yes))
}

fn exit_of(verdict: Verdict) -> Exit {
    match verdict {
        Verdict::Correct => Exit::Yes,
        Verdict::Wrong => Exit::No,
        Verdict::Undecided => Exit::Undecided,
        Verdict::Unreadable => Exit::BadInput,
    }
}

/// The files that were named, and those in the folders that were named.
fn answer_files(answers: &[PathBuf]) -> Result<Vec<PathBuf>, Failure> {
    let mut paths = Vec::new();
    for answer in answers {
        if answer.is_dir() {
            paths.extend(files::below(answer, Limit::MARKED_FILES)?);
        } else {
            paths.push(answer.clone());
        }
    }
    if paths.is_empty() {
        Err(Failure::NothingToMark)
    } else {
        Ok(paths)
    }
}

fn mark_all(marker: &Marker, paths: &[PathBuf]) -> Result<Vec<Row>, Failure> {
    let marked = AtomicUsize::new(0);
    let mark = |path: &PathBuf| {
        let row = mark_one(marker, path);
        report_progress(marked.fetch_add(1, Relaxed) + 1, paths.len());
        row
    };
    // One file can take much longer than the others, so each is a job of its own.
    on_all_cores(|| paths.par_iter().with_max_len(1).map(mark).collect())
}

/// A bug that one answer brings out must not cost the marks of the whole class.
fn mark_one(marker: &Marker, path: &Path) -> Row {
    let mark = catch_unwind(AssertUnwindSafe(|| marker.file(path))).unwrap_or_else(|_| {
        Mark::plain(
            Verdict::Undecided,
            "Kleene itself failed on this file. This is a bug in Kleene.",
        )
    });
    Row {
        file: files::name(path),
        mark,
    }
}

fn report_progress(marked: usize, total: usize) {
    /// In a log, each report is a new line.
    const FILES_PER_LOG_LINE: usize = 50;
    if total == 1 {
        return;
    }
    let is_last = marked == total;
    let report = format!("marked {marked} of {total}");
    if io::stderr().is_terminal() {
        let line_end = if is_last { "\n" } else { "" };
        write!(io::stderr(), "\r{report}{line_end}").ok();
    } else if is_last || marked.is_multiple_of(FILES_PER_LOG_LINE) {
        tell(&report);
    }
}

impl Row {
    fn json(&self) -> Value {
        let Self { file, mark } = self;
        let mut result = json!({
            "file": file,
            "correct": mark.verdict == Verdict::Correct,
            "feedback": mark.feedback,
            "verdict": mark.verdict.name(),
            "established": mark.established,
            "counterexample": mark.counterexample,
        });
        add_notes(&mut result, &mark.notes);
        result
    }

    fn line(&self, console: &Console) -> String {
        let feedback = console.style.spell_str(&self.mark.feedback);
        format!("{}\t{}\t{feedback}\n", self.mark.verdict.name(), self.file)
    }
}

/// The rows as CSV. A new column goes last, since scripts count the columns.
fn table(rows: &[Row], console: &Console) -> io::Result<String> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record([
        "file",
        "verdict",
        "established",
        "counterexample",
        "feedback",
        "notes",
    ])?;
    for Row { file, mark } in rows {
        let counterexample = mark
            .counterexample
            .as_deref()
            .map(|word| console.word(word))
            .unwrap_or_default();
        let feedback = console.style.spell_str(&mark.feedback);
        let notes = console.style.spell_str(&mark.notes.join(" "));
        let cells = [
            file,
            mark.verdict.name(),
            &mark.established,
            &counterexample,
            &feedback,
            &notes,
        ];
        writer.write_record(cells.map(inert))?;
    }
    let bytes = writer
        .into_inner()
        .map_err(csv::IntoInnerError::into_error)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}
