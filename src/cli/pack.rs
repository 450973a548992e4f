//! `kleene pack`

use std::path::{Path, PathBuf};

use rayon::prelude::*;
use serde_json::{Value, json};

use super::console::Console;
use super::failure::{Exit, Outcome};
use super::threads::on_all_cores;
use crate::tutor::ExerciseId;
use crate::tutor::audit::audit;
use crate::tutor::files::{self, Cause, FileError};
use crate::tutor::lint::lints;
use crate::tutor::pack::{ExerciseFile, Pack};

/// Start or check a pack of your own exercises
#[derive(clap::Subcommand)]
#[command(after_help = "\
Examples:
  kleene pack new week-3
  kleene pack check week-3
  kleene --pack week-3")]
pub enum Packs {
    /// Write a new pack, with two exercises to copy from
    New {
        /// The folder for the pack
        dir: PathBuf,
    },
    /// Check that each solution passes, and that starters and wrong answers fail
    Check {
        /// The folder of the pack
        dir: PathBuf,
    },
}

pub fn main(command: &Packs, console: &Console) -> Outcome {
    match command {
        Packs::New { dir } => create(dir, console),
        Packs::Check { dir } => check(dir, console),
    }
}

fn create(folder: &Path, console: &Console) -> Outcome {
    let names: Vec<String> = Pack::create(folder)?
        .iter()
        .map(|path| files::name(path))
        .collect();
    let text = || {
        let list = names.join("\n");
        let folder = files::name(folder);
        format!(
            "{list}\nEdit these files, and run `kleene pack check {folder}`. Then open the pack with \
             `kleene --pack {folder}`.\n"
        )
    };
    console.answer(|| json!({ "files": names }), text)?;
    Ok(Exit::Yes)
}

fn check(folder: &Path, console: &Console) -> Outcome {
    let Pack {
        exercises,
        warnings,
        mut topics,
    } = Pack::open(folder)?;
    console.pass_on(&warnings);
    topics.extend(Pack::bundled()?.topics);
    for file in exercises.iter().flatten() {
        console.pass_on(&file.misread_commands);
        for lint in lints(&file.exercise, &topics) {
            console.pass_on(&[format!("{}: warning: {lint}", file.name)]);
        }
    }
    if exercises.is_empty() {
        return Err(FileError::at(folder, Cause::EmptyPack).into());
    }
    let check_at = |index: usize| Checked::new(&exercises[index], &exercises[..index]);
    let results: Vec<Checked> =
        on_all_cores(|| (0..exercises.len()).into_par_iter().map(check_at).collect())?;
    let text = || {
        let lines: String = results.iter().map(Checked::line).collect();
        let failed = results.iter().filter(|result| !result.is_ok()).count();
        console.style.spell_str(&format!(
            "{lines}{} checked, {failed} failed\n",
            results.len()
        ))
    };
    console.answer(
        || json!({ "results": Vec::from_iter(results.iter().map(Checked::json)) }),
        text,
    )?;
    Ok(results
        .iter()
        .map(|result| result.exit)
        .max()
        .unwrap_or(Exit::Yes))
}

/// The result for one file of a pack.
struct Checked {
    exit: Exit,
    /// Missing if the file cannot be read.
    id: Option<ExerciseId>,
    detail: String,
}

type Entry = Result<ExerciseFile, FileError>;

impl Checked {
    fn new(entry: &Entry, earlier: &[Entry]) -> Self {
        let ExerciseFile {
            name,
            exercise,
            warnings,
            ..
        } = match entry {
            Ok(file) => file,
            Err(error) => {
                return Self {
                    exit: Exit::BadInput,
                    id: None,
                    detail: error.to_string(),
                };
            }
        };
        let result = |exit, detail| Self {
            exit,
            id: Some(exercise.id.clone()),
            detail,
        };
        // A misspelt key such as `form` would change the marks, so its author must hear of it here.
        if !warnings.is_empty() {
            return result(Exit::BadInput, warnings.join(" "));
        }
        if let Some(twin) = earlier
            .iter()
            .flatten()
            .find(|file| file.exercise.id == exercise.id)
        {
            return result(
                Exit::No,
                format!("{name}: The exercise in {} has the same id.", twin.name),
            );
        }
        match audit(exercise) {
            Ok(assurance) => result(Exit::Yes, format!("{}: {assurance}", exercise.id)),
            Err(defect) => result(Exit::No, format!("{name}: {defect}")),
        }
    }

    fn is_ok(&self) -> bool {
        self.exit == Exit::Yes
    }

    fn json(&self) -> Value {
        json!({ "id": self.id, "ok": self.is_ok(), "detail": self.detail })
    }

    fn line(&self) -> String {
        let label = if self.is_ok() { "ok  " } else { "FAIL" };
        format!("{label} {}\n", self.detail)
    }
}
