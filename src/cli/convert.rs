//! `kleene convert`

use std::path::PathBuf;

use serde_json::json;

use super::console::{Console, Exit, Outcome};
use crate::engine::Model;
use crate::engine::grammar::cnf::CnfGrammar;
use crate::notation;
use crate::tutor::files;

/// Convert to another form with the same language
#[derive(clap::Args)]
#[command(after_help = "Example:\n  kleene convert sums.cfg --to cnf -o sums-cnf.cfg")]
pub struct Convert {
    /// A grammar or a machine; - is standard input
    file: PathBuf,
    #[arg(long, value_name = "TARGET")]
    to: Target,
    /// Write to this file, and not to standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Target {
    Cnf,
}

pub fn main(convert: &Convert, console: &Console) -> Outcome {
    let Model::Grammar(grammar) = console.load(&convert.file)?;
    let result = match convert.to {
        Target::Cnf => Model::Grammar(CnfGrammar::convert(&grammar)?.grammar().clone()),
    };
    let text = notation::write(&result, console.signs());
    let file = convert.output.as_deref().filter(|path| path.as_os_str() != "-");
    if let Some(path) = file {
        files::write(path, &text)
            .map_err(|error| format!("{}: error: cannot write the file: {}", files::name(path), error.kind()))?;
    }
    console.answer(|| json!({ "text": text }), || if file.is_some() { String::new() } else { text.clone() })?;
    Ok(Exit::Yes)
}
