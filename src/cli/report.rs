//! `kleene class report`

use std::path::PathBuf;

use serde_json::{Value, json};

use super::console::Console;
use super::failure::{Exit, Failure, Outcome};
use super::table::{Cell, Decimals, aligned, for_spreadsheet, one_line};
use crate::class::report::{Column, CommonMistake, HomeState, Report, Row};
use crate::class::{Class, Score};
use crate::figure::Text;

#[derive(clap::Args)]
pub struct ClassReport {
    /// The folder of the class
    dir: PathBuf,
    /// Print the points as a table for a spreadsheet, with one row for each student
    #[arg(long)]
    csv: bool,
    /// Print the table of the commonest mistakes instead
    #[arg(long, requires = "csv")]
    mistakes: bool,
    /// Write 2,5 for 2.5 and ; between cells, as Excel expects where the decimal sign is a comma
    #[arg(long, requires = "csv")]
    decimal_comma: bool,
}

pub fn main(request: &ClassReport, console: &Console) -> Outcome {
    if request.csv && console.json {
        return Err(Failure::CsvAndJson);
    }
    let class = Class::open(&request.dir)?;
    let report = Report::of(&class)?;
    if !request.csv {
        console.answer(
            || as_json(&report),
            || console.style.spell_str(&as_text(&report)),
        )?;
        return Ok(Exit::Yes);
    }
    let table = if request.mistakes {
        mistakes_table(&report)
    } else {
        points_table(&report)
    };
    let decimals = if request.decimal_comma {
        Decimals::Comma
    } else {
        Decimals::Point
    };
    console.print(&for_spreadsheet(&table, decimals)?)?;
    Ok(Exit::Yes)
}

/// What the points alone do not tell, in whole sentences.
fn notes(row: &Row, columns: &[Column]) -> Vec<String> {
    let mut notes = match &row.home {
        HomeState::Missing => vec!["This student has never logged in.".to_owned()],
        HomeState::Whole => Vec::new(),
        HomeState::Damaged(problems) => {
            [&["Points may be missing.".to_owned()], &problems[..]].concat()
        }
    };
    for (score, Column { id, .. }) in row.scores.iter().zip(columns) {
        if score.has_seen_solution {
            notes.push(format!(
                "Work on {id} after seeing its solution is not counted."
            ));
        }
        if score.has_late_work {
            notes.push(format!("Work on {id} after the deadline is not counted."));
        }
    }
    notes
}

fn points_table(report: &Report) -> Vec<Vec<Cell>> {
    let ids = report.columns.iter().map(|column| column.id.as_str());
    let headings = ["name", "full name"].into_iter().chain(ids);
    let headings = headings.chain(["total", "out of", "notes"]);
    let mut table = vec![headings.map(Cell::text).collect()];
    for row in &report.rows {
        let mut cells = vec![
            Cell::text(row.student.name().as_str()),
            Cell::text(row.student.full_name()),
        ];
        cells.extend(
            row.scores
                .iter()
                .map(|score| Cell::Number(score.earned.as_number())),
        );
        cells.push(Cell::Number(row.total().as_number()));
        cells.push(Cell::Number(report.possible().as_number()));
        cells.push(Cell::Text(notes(row, &report.columns).join(" ")));
        table.push(cells);
    }
    table
}

fn mistakes_table(report: &Report) -> Vec<Vec<Cell>> {
    let headings = ["exercise", "students", "question", "answer", "mistake"];
    let mut table = vec![headings.map(Cell::text).into()];
    for column in &report.columns {
        for CommonMistake {
            student_count,
            example,
        } in &column.mistakes
        {
            table.push(vec![
                Cell::text(column.id.as_str()),
                Cell::Number(*student_count as f64),
                Cell::text(&example.question),
                Cell::text(&example.answer),
                Cell::text(&example.why),
            ]);
        }
    }
    table
}

fn as_json(report: &Report) -> Value {
    let mistake = |CommonMistake {
                       student_count,
                       example,
                   }: &CommonMistake| {
        json!({
            "students": student_count,
            "question": example.question,
            "answer": example.answer,
            "mistake": example.why,
        })
    };
    let exercise = |column: &Column| {
        json!({
            "id": column.id,
            "title": column.title,
            "points": column.points.as_number(),
            "mistakes": Vec::from_iter(column.mistakes.iter().map(mistake)),
        })
    };
    let student = |row: &Row| {
        let earned =
            |(column, score): (&Column, &Score)| (column.id.to_string(), score.earned.as_number());
        json!({
            "name": row.student.name(),
            "full_name": row.student.full_name(),
            "points": Value::from_iter(report.columns.iter().zip(&row.scores).map(earned)),
            "total": row.total().as_number(),
            "notes": notes(row, &report.columns),
        })
    };
    json!({
        "exercises": Vec::from_iter(report.columns.iter().map(exercise)),
        "students": Vec::from_iter(report.rows.iter().map(student)),
    })
}

/// The columns are numbered, since their ids would not fit on a line.
fn as_text(report: &Report) -> String {
    let mut headings = vec!["name".to_owned()];
    headings.extend((1..=report.columns.len()).map(|number| format!("#{number}")));
    headings.push("total".into());
    let mut possible = vec!["(out of)".to_owned()];
    possible.extend(
        report
            .columns
            .iter()
            .map(|column| column.points.to_string()),
    );
    possible.push(report.possible().to_string());
    let mut table = vec![headings, possible];
    for row in &report.rows {
        let mut cells = vec![row.student.name().to_string()];
        cells.extend(row.scores.iter().map(|score| score.earned.to_string()));
        cells.push(row.total().to_string());
        table.push(cells);
    }
    let mut sections = vec![aligned(&table), notes_as_text(report)];
    for (column, number) in report.columns.iter().zip(1..) {
        sections.push(column_as_text(column, number));
    }
    sections.retain(|section| !section.is_empty());
    sections.join("\n")
}

fn notes_as_text(report: &Report) -> String {
    let mut text = String::new();
    for row in &report.rows {
        for note in notes(row, &report.columns) {
            text += &format!("{}: {note}\n", row.student.name());
        }
    }
    text
}

fn column_as_text(column: &Column, number: usize) -> String {
    let mut text = format!("#{number} {} ({})\n", column.title, column.id);
    if column.mistakes.is_empty() {
        text += "  No mistakes are recorded.\n";
    }
    for CommonMistake {
        student_count,
        example,
    } in &column.mistakes
    {
        let students = Text::count(*student_count, "student", "students").plain();
        text += &format!("  {students}: {}\n", one_line(&example.why));
        if !example.question.is_empty() {
            text += &format!("    Question: {}\n", one_line(&example.question));
            text += &format!("    Answer: {}\n", one_line(&example.answer));
        }
    }
    text
}
