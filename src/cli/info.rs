//! `kleene info`

use std::path::PathBuf;

use super::console::Console;
use super::failure::{Exit, Outcome};
use crate::figure::{Block, Figure, Words};
use crate::lesson::facts::Facts;
use crate::lesson::{describe, diagram, summary};
use crate::notation;

/// Show how Kleene reads a file, and some facts about it
#[derive(clap::Args)]
#[command(after_help = "Example:\n  echo 'S -> aSb | eps' | kleene info -")]
pub struct Info {
    /// A file with a grammar, a machine, an expression or a set. - is standard input
    file: PathBuf,
}

pub fn main(info: &Info, console: &Console) -> Outcome {
    const LABEL_WIDTH: usize = 15;
    /// What the margins of a figure leave of 80 columns.
    const FACT_WIDTH: usize = 74;
    let model = console.load(&info.file)?;
    let reading = notation::write(&model, console.signs());
    let Facts { lines, mut json } = summary::full(&model, console.convention);
    if console.json {
        json["text"] = reading.into();
        console.print_json(json)?;
    } else {
        let facts = lines
            .into_iter()
            .map(|fact| fact.label.text().padded(LABEL_WIDTH) + fact.value)
            .flat_map(|line| line.wrap(FACT_WIDTH, LABEL_WIDTH));
        console.print(&console.document([
            Block::Heading(describe::kind(model.kind()).text()),
            Block::Listing(reading),
            Block::Figures(vec![Figure::lines(facts)]),
            Block::Figures(Vec::from_iter(diagram::of(&model))),
        ]))?;
    }
    Ok(Exit::Yes)
}
