//! The commands, and the flags that all of them take.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};

use super::{
    check, class, confined, convert, course, equiv, info, manual, pack, parse, pump, run, serve,
    sheet, steps, tutor, words,
};
use crate::engine::pda::Acceptance;
use crate::lesson::Convention;

/// A terminal tutor for formal languages and automata
#[derive(Parser)]
#[command(
    name = "kleene",
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  kleene                          Open the course.
  kleene sums.cfg x+y             See step by step whether the grammar generates x+y.
  kleene run sums.cfg x+y x+      Accept or reject each word.
  kleene steps cnf sums.cfg       Print a worked solution.

Exit codes:
  0  The answer is yes, or the work is done.
  1  The answer is no.
  2  The input or the command is faulty.
  3  There is no answer, because Kleene reached a limit."
)]
pub struct Arguments {
    /// Open this file in the workbench. It may be a new file
    pub file: Option<PathBuf>,
    /// Show step by step whether this word is in the language
    pub word: Option<String>,
    #[command(flatten)]
    pub global: Global,
    #[command(flatten)]
    pub confinement: confined::Confinement,
    #[command(subcommand)]
    pub command: Option<Command>,
}

#[derive(Args)]
#[command(next_help_heading = "Options for all commands")]
pub struct Global {
    /// Print the answer as one JSON object
    #[arg(long, global = true)]
    pub json: bool,
    /// Use only ASCII characters. This is the default if the locale is not UTF-8
    #[arg(long, global = true)]
    pub ascii: bool,
    /// The colours: terminal, dark, light, high-contrast, monochrome, or your own theme
    #[arg(long, global = true, value_name = "NAME|FILE")]
    pub theme: Option<String>,
    /// Your course's conventions: standard, sipser, terminals-first, top-down, cell-indices, units-backwards,
    /// stack-right, epsilon-triples, pumping-n, uvw, end-marker or lambda. Put commas between several
    #[arg(long, global = true, value_name = "NAME")]
    pub convention: Option<Convention>,
    /// Add the exercises of this pack to the course
    #[arg(long, global = true, value_name = "DIR")]
    pub pack: Vec<PathBuf>,
    /// Stop a Turing machine after this many steps [default: 100000000]
    #[arg(long, global = true, value_name = "N")]
    pub max_steps: Option<usize>,
    /// Let a pushdown automaton accept in this way, whatever its file says
    #[arg(long, global = true, value_name = "MODE")]
    pub accept_by: Option<AcceptBy>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum AcceptBy {
    FinalState,
    EmptyStack,
    Both,
}

impl From<AcceptBy> for Acceptance {
    fn from(mode: AcceptBy) -> Self {
        match mode {
            AcceptBy::FinalState => Self::FinalState,
            AcceptBy::EmptyStack => Self::EmptyStack,
            AcceptBy::Both => Self::Both,
        }
    }
}

#[derive(Subcommand)]
pub enum Command {
    Run(run::Run),
    Info(info::Info),
    Words(words::Words),
    Steps(steps::Steps),
    Parse(parse::Parse),
    Convert(convert::Convert),
    Equiv(equiv::Equiv),
    Pump(pump::Pump),
    Exercises(course::Exercises),
    Practise(tutor::Practise),
    Check(check::Check),
    Sheet(sheet::Sheet),
    #[command(subcommand)]
    Pack(pack::Packs),
    #[command(subcommand)]
    Class(class::Classes),
    Serve(serve::Serve),
    Completions(manual::Completions),
    Man(manual::Man),
}
