//! `kleene words`

use std::collections::BTreeSet;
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
    if listed.is_err() {
        add_sample(request, &model, &mut words, console);
    }
    console.answer(
        || json!({ "words": words }),
        || words.iter().map(|word| console.word(word) + "\n").collect(),
    )?;
    listed?;
    Ok(Exit::Yes)
}

impl Words {
    fn count(&self) -> usize {
        match (self.count, self.max_length) {
            (Some(count), _) => count,
            (None, Some(_)) => usize::MAX,
            (None, None) => DEFAULT_COUNT,
        }
    }

    fn longest(&self) -> usize {
        self.max_length.unwrap_or(usize::MAX)
    }
}

/// The search of a grammar that shrinks may never finish one length, although it finds many words.
fn add_sample(request: &Words, model: &Model, words: &mut Vec<String>, console: &Console) {
    let listed: BTreeSet<String> = words.iter().cloned().collect();
    let sample = model.sampled_words(request.longest(), Limit::DIAGRAM.most());
    let written = sample
        .iter()
        .map(|word| notation::word::write(word, model.alphabet()));
    words.extend(written.filter(|word| !listed.contains(word)));
    words.truncate(request.count());
    if words.len() > listed.len() {
        console.note(
            "The grammar generates each of these words. The search did not end, so the list may have gaps.",
        );
    }
}

fn list(request: &Words, model: &Model, words: &mut Vec<String>) -> Result<(), Limit> {
    let mut budget = Budget::new(Limit::LISTING);
    for word in model
        .words(request.longest(), Limit::DIAGRAM.most())
        .take(request.count())
    {
        let word = word?;
        budget.spend(word.len() + 1)?;
        words.push(notation::word::write(&word, model.alphabet()));
    }
    Ok(())
}
