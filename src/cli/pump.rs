//! `kleene pump`

use std::path::PathBuf;

use super::console::{Console, Exit, Outcome};
use crate::engine::pumping::Lemma;
use crate::figure::Block;
use crate::lesson::pumping::proof;

/// Decide whether a word in terms of p beats every split of a pumping lemma
#[derive(clap::Args)]
#[command(after_help = "Examples:
  kleene pump anbn.lang --lemma regular --word 'a^p b^p'
  kleene pump l.lang --lemma regular --word 'c a^p b^p' --intersect 'ca*b*'")]
pub struct Pump {
    /// A language, a grammar or a machine; - is standard input
    file: PathBuf,
    /// Which pumping lemma to use
    #[arg(long)]
    lemma: LemmaName,
    /// Such as 'a^p b^(p+1)'; another letter may stand for p
    #[arg(long, allow_hyphen_values = true)]
    word: String,
    /// Pump in the intersection with this regular expression
    #[arg(long, value_name = "EXPRESSION")]
    intersect: Option<String>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum LemmaName {
    Regular,
    ContextFree,
}

pub fn main(pump: &Pump, console: &Console) -> Outcome {
    let choice = match &pump.intersect {
        Some(filter) => format!("{} ∩ {filter}", pump.word),
        None => pump.word.clone(),
    };
    let lemma = match pump.lemma {
        LemmaName::Regular => Lemma::Regular,
        LemmaName::ContextFree => Lemma::ContextFree,
    };
    let setup = console.setup(console.load_language(&pump.file)?, &choice);
    let mut lesson = proof::start(&setup, lemma)?;
    while lesson.advance() {}
    let Some(outcome) = lesson.outcome() else {
        return Ok(Exit::Undecided);
    };
    let blocks = [
        Block::Figures(outcome.frame.figures.clone()),
        Block::Paragraph(outcome.frame.text.clone()),
    ];
    console.answer(|| outcome.json.clone(), || console.document(blocks))?;
    Ok(outcome.status.into())
}
