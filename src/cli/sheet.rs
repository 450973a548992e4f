//! `kleene sheet`

use std::sync::Arc;

use serde_json::json;

use super::console::Console;
use super::course::{Seeded, unknown_exercise};
use super::document::DocumentOptions;
use super::failure::{Exit, Failure, Outcome};
use crate::figure::{Block, Text, math};
use crate::notation::printable;
use crate::say;
use crate::tutor::{Course, Exercise, sheet};

/// Print an exercise sheet and its solutions
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  kleene sheet cyk-baaba grammar-anbn --format latex > sheet.tex
  kleene sheet nfa --fragment > nfa.tex                Print LaTeX for your own document.
  kleene sheet cyk cnf --seed 17 --only exercises      Print a sheet for student 17.")]
pub struct Sheet {
    /// Exercises, generators or whole topics
    #[arg(value_name = "ID", required = true)]
    ids: Vec<String>,
    #[command(flatten)]
    seeded: Seeded,
    #[command(flatten)]
    document: DocumentOptions,
    /// Print only one part of the sheet
    #[arg(long, value_name = "PART")]
    only: Option<Part>,
    /// Also print the hints, on a page between the exercises and the solutions
    #[arg(long, conflicts_with = "only")]
    hints: bool,
    /// Leave out the part that says how to write the files for `kleene check`
    #[arg(long)]
    no_hand_in: bool,
    /// The heading of the sheet
    #[arg(long, default_value = "Exercises")]
    title: String,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Part {
    Exercises,
    Hints,
    Solutions,
}

pub fn main(request: &Sheet, console: &Console) -> Outcome {
    let format = request.document.format()?;
    let title = math::authored(&printable(&request.title), &[]);
    let exercises = chosen_exercises(request, &console.course()?)?;
    let parts = match request.only {
        Some(part) => vec![part],
        None if request.hints => vec![Part::Exercises, Part::Hints, Part::Solutions],
        None => vec![Part::Exercises, Part::Solutions],
    };
    let mut blocks = Vec::new();
    for part in parts {
        if !blocks.is_empty() {
            blocks.push(Block::PageBreak);
        }
        blocks.extend(part.blocks(&title, &exercises, console)?);
        if part == Part::Exercises && !request.no_hand_in {
            blocks.extend(sheet::instructions(&exercises));
        }
    }
    let text = format.render(blocks, console.style);
    let ids = Vec::from_iter(exercises.iter().map(|exercise| &exercise.id));
    console.answer(|| json!({ "ids": ids, "text": text }), || text.clone())?;
    Ok(Exit::Yes)
}

fn chosen_exercises(request: &Sheet, course: &Course) -> Result<Vec<Arc<Exercise>>, Failure> {
    /// A generator that is named again gives another task, and one that no other student's seed gives.
    const SEED_STEP: u64 = 1_000_000_000;
    let mut exercises = Vec::new();
    for (index, name) in request.ids.iter().enumerate() {
        if let Some(exercise) = course.find(name) {
            exercises.push(exercise);
        } else if let Some(topic) = request.seeded.topic(name, course) {
            exercises.extend(
                course
                    .exercises_of(topic)
                    .filter(|exercise| !exercise.is_lesson())
                    .cloned(),
            );
        } else {
            let repeats = request.ids[..index]
                .iter()
                .filter(|earlier| *earlier == name)
                .count();
            let generated = request.seeded.generate(name, repeats as u64 * SEED_STEP);
            exercises.push(generated.ok_or_else(|| unknown_exercise(name, course))?);
        }
    }
    Ok(exercises)
}

impl Part {
    fn blocks(
        self,
        title: &Text,
        exercises: &[Arc<Exercise>],
        console: &Console,
    ) -> Result<Vec<Block>, Failure> {
        let mut blocks = vec![Block::Title(match self {
            Self::Exercises => title.clone(),
            Self::Hints => say!("{title}: hints", title),
            Self::Solutions => say!("{title}: solutions", title),
        })];
        for (exercise, number) in exercises.iter().zip(1usize..) {
            let id = exercise.id.as_str();
            blocks.push(Block::Section(say!(
                "{number}. {title} ({id})",
                number,
                title = exercise.title,
                id
            )));
            blocks.extend(match self {
                Self::Exercises => sheet::statement(exercise),
                Self::Hints => sheet::hints(exercise),
                Self::Solutions => sheet::solution(exercise, console.convention)
                    .map_err(|why| Failure::BrokenExercise { id: id.into(), why })?,
            });
        }
        Ok(blocks)
    }
}
