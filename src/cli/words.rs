//! `kleene words`

use std::path::PathBuf;

use serde_json::json;

use super::console::Console;
use super::failure::{Exit, Outcome};
use crate::engine::{Budget, Limit, Model};
use crate::notation;

/// List the first words of a language, shortest first
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  kleene words anbn.cfg --count 5\n  kleene words anbn.cfg --max-length 6"
)]
pub struct Words {
    /// A file with a grammar, a machine, an expression or a set. - is standard input
    file: PathBuf,
    /// List at most this many words [default: 20, or all if --max-length is given]
    #[arg(long, value_name = "N")]
    count: Option<usize>,
    /// List no word that is longer than this
    #[arg(long, value_name = "N")]
    max_length: Option<usize>,
}

const DEFAULT_COUNT: usize = 20;

/// The words that were found before a limit are printed too.
pub fn main(request: &Words, console: &Console) -> Outcome {
    let model = console.load_language(&request.file)?;
    let mut words = Vec::new();
    let listed = list(request, &model, &mut words);
    console.answer(
        || json!({ "words": words }),
        || words.iter().map(|word| console.word(word) + "\n").collect(),
    )?;
    listed?;
    Ok(Exit::Yes)
}

fn list(request: &Words, model: &Model, words: &mut Vec<String>) -> Result<(), Limit> {
    let count = match (request.count, request.max_length) {
        (Some(count), _) => count,
        (None, Some(_)) => usize::MAX,
        (None, None) => DEFAULT_COUNT,
    };
    let longest = request.max_length.unwrap_or(usize::MAX);
    let mut budget = Budget::new(Limit::LISTING);
    for word in model.words(longest, Limit::DIAGRAM.most()).take(count) {
        let word = word?;
        budget.spend(word.len() + 1)?;
        words.push(notation::word::write(&word, model.alphabet()));
    }
    Ok(())
}
