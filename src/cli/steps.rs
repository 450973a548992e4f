//! `kleene steps`

use std::path::PathBuf;

use serde_json::{Value, json};

use super::console::Console;
use super::document::DocumentOptions;
use super::failure::{Exit, Failure, Outcome, nearest};
use crate::lesson::catalogue::{self, ALGORITHMS, Algorithm, Input};
use crate::lesson::{Lesson, Setup, handout};
use crate::notation;

/// Print a worked solution. Without arguments, list the algorithms
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  kleene steps
  kleene steps cyk g.cfg baaba --detail
  kleene steps cnf g.cfg --format latex > cnf.tex")]
pub struct Steps {
    /// The id of an algorithm
    algorithm: Option<String>,
    /// A file with a grammar, a machine, an expression or a set. - is standard input
    file: Option<PathBuf>,
    /// The word or the second language, if the algorithm needs one
    #[arg(value_name = "WORD or FILE", allow_negative_numbers = true)]
    input: Option<String>,
    #[command(flatten)]
    document: DocumentOptions,
    /// Also print the smaller steps, such as each split in CYK
    #[arg(long)]
    detail: bool,
}

fn usage(algorithm: &Algorithm) -> String {
    let input = match algorithm.input {
        Input::Nothing => "",
        Input::Word => " WORD",
        Input::Text => " TEXT",
        Input::Family => " 'a^p b^p'",
        Input::Other => " FILE",
        Input::Written(prompt) => prompt.usage,
    };
    format!("{} FILE{input}", algorithm.id)
}

pub fn main(steps: &Steps, console: &Console) -> Outcome {
    let Some(id) = &steps.algorithm else {
        return list(console);
    };
    let format = steps.document.format()?;
    let algorithm = find(id)?;
    let setup = set_up(algorithm, steps, console)?;
    let mut lesson = algorithm.start(&setup)?;
    while lesson.advance() {}
    let Some(outcome) = lesson.outcome().cloned() else {
        return Ok(Exit::Undecided);
    };
    if console.json {
        // In a document, the first step says this.
        if outcome.json["converted"] == true {
            console
                .note("The grammar is not in Chomsky normal form, so Kleene converted it first.");
        }
        console.print_json(
            json!({ "steps": steps_json(&*lesson, console), "result": outcome.json }),
        )?;
    } else {
        let heading = handout::heading(algorithm, &setup, console.signs());
        let blocks = heading
            .into_iter()
            .chain(handout::steps(&mut *lesson, steps.detail));
        console.print(&format.render(blocks, console.style))?;
    }
    Ok(outcome.status.into())
}

fn find(id: &str) -> Result<&'static Algorithm, Failure> {
    const MOST_TYPOS: usize = 2;
    catalogue::find(id).ok_or_else(|| {
        let ids = ALGORITHMS.iter().map(|algorithm| algorithm.id);
        Failure::UnknownAlgorithm {
            id: id.into(),
            nearest: nearest(id, ids, MOST_TYPOS),
        }
    })
}

fn set_up(algorithm: &Algorithm, steps: &Steps, console: &Console) -> Result<Setup, Failure> {
    match (algorithm.input, &steps.file, &steps.input) {
        (Input::Nothing, Some(file), None) => Ok(console.setup(console.load(file)?, "")),
        (Input::Text | Input::Family | Input::Written(_), Some(file), Some(input)) => {
            Ok(console.setup(console.load(file)?, input))
        }
        (Input::Word, Some(file), Some(word)) => {
            let model = console.load(file)?;
            // The lesson reads the word again. This is only for the note on how it is read.
            console.letters_of(word, model.alphabet());
            Ok(console.setup(model, word))
        }
        (Input::Other, Some(file), Some(other)) => {
            let [first, second] = console.load_pair(file, other)?;
            Ok(Setup {
                other: Some(second),
                ..console.setup(first, other)
            })
        }
        _ => Err(Failure::AlgorithmUsage {
            usage: usage(algorithm),
        }),
    }
}

fn steps_json(lesson: &dyn Lesson, console: &Console) -> Vec<Value> {
    handout::printed(lesson)
        .map(|(step, frame)| json!({ "step": step, "stage": lesson.stage(step), "say": console.plain(&frame.text) }))
        .collect()
}

fn list(console: &Console) -> Outcome {
    let entry = |algorithm: &Algorithm| {
        json!({
            "id": algorithm.id,
            "title": algorithm.title,
            "usage": usage(algorithm),
            "extensions": extensions(algorithm),
        })
    };
    let line = |algorithm: &Algorithm| {
        let kinds = if algorithm.takes_any_kind() {
            "any".into()
        } else {
            extensions(algorithm).join(" ")
        };
        format!(
            "{:<39} {kinds:<6} {}\n",
            usage(algorithm),
            console.style.spell_str(algorithm.title)
        )
    };
    console.answer(
        || json!({ "algorithms": Vec::from_iter(ALGORITHMS.iter().map(entry)) }),
        || ALGORITHMS.iter().map(line).collect(),
    )?;
    Ok(Exit::Yes)
}

/// The extensions of the files that `algorithm` works on.
fn extensions(algorithm: &Algorithm) -> Vec<&'static str> {
    let kinds = algorithm.kinds.iter().copied();
    let mut extensions = Vec::from_iter(kinds.map(notation::extension));
    // Both kinds of grammar have one extension.
    extensions.dedup();
    extensions
}
