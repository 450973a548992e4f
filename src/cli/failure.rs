//! Exit codes, and every way in which a command can fail.

use std::io;
use std::process::ExitCode;

use crate::class::ClassError;
use crate::class::roster::RosterError;
use crate::engine::{Kind, Limit};
use crate::figure::Text;
use crate::lesson::export::ExportError;
use crate::lesson::{Refusal, Status, describe};
use crate::tui::{RunError, ThemeError};
use crate::tutor::files::FileError;

/// In the order in which they win over each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    Yes,
    No,
    Undecided,
    BadInput,
}

impl Exit {
    pub fn code(self) -> u8 {
        match self {
            Self::Yes => 0,
            Self::No => 1,
            Self::BadInput => 2,
            Self::Undecided => 3,
        }
    }
}

impl From<Exit> for ExitCode {
    fn from(exit: Exit) -> Self {
        exit.code().into()
    }
}

impl From<bool> for Exit {
    fn from(is_yes: bool) -> Self {
        if is_yes { Self::Yes } else { Self::No }
    }
}

impl From<Status> for Exit {
    fn from(status: Status) -> Self {
        match status {
            Status::Yes | Status::Done => Self::Yes,
            Status::No | Status::Lost => Self::No,
            Status::Undecided => Self::Undecided,
        }
    }
}

/// How a command ends.
pub type Outcome = Result<Exit, Failure>;

/// It displays as the whole message for standard error.
#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("no answer: {}", describe::limit(*.0).plain())]
    Limit(Limit),
    #[error(
        "no answer: Kleene cannot start its work ({0}). It needs about 400 MB of address space, and the right to \
         start a thread. Check `ulimit -v` and `ulimit -u`."
    )]
    NoResources(io::Error),
    #[error(transparent)]
    File(#[from] FileError),
    #[error(transparent)]
    Class(#[from] ClassError),
    #[error(transparent)]
    Roster(#[from] RosterError),
    /// A lesson does not apply to the input, and has said why.
    #[error("error: {}", .0.plain())]
    Refused(Text),
    #[error("error: {0}")]
    Export(#[from] ExportError),
    #[error(transparent)]
    Theme(#[from] ThemeError),
    #[error(transparent)]
    Screen(#[from] RunError),
    #[error("error: Kleene cannot write its output ({0}).")]
    Output(#[from] io::Error),
    #[error("error: Give either --csv or --json, but not both.")]
    CsvAndJson,
    #[error(
        "error: {flag} works only with --format {format}. Choose that format, or leave out {flag}."
    )]
    FlagOfOtherFormat {
        flag: &'static str,
        format: &'static str,
    },
    #[error(
        "error: With --confined, Kleene only opens the course. It runs no command and opens no file."
    )]
    Confined,
    #[error(
        "error: This login only opens the course, which needs a terminal. Connect with ssh -t, and give no command."
    )]
    ConfinedWithoutTerminal,
    #[cfg(all(unix, feature = "serve"))]
    #[error(transparent)]
    Serve(#[from] crate::serve::ServeError),
    #[cfg(all(unix, not(feature = "serve")))]
    #[error(
        "error: This Kleene was built without the server. To get it, run this in Kleene's source folder:\n  \
         cargo install --locked --path . --features serve"
    )]
    BuiltWithoutServer,
    #[cfg(not(unix))]
    #[error(
        "error: The server does not run on Windows. Build Kleene with --features serve on Linux, for example in WSL. \
         Students can connect from Windows."
    )]
    NoServerOnWindows,
    #[error("error: The folder has no files to mark.")]
    NothingToMark,
    #[error("error: The exercise {id} is broken. {why}")]
    BrokenExercise { id: String, why: Refusal },
    #[error("error: There is no exercise {name:?}. {}`kleene exercises` lists the exercises.", suggest(.nearest))]
    UnknownExercise {
        name: String,
        nearest: Option<String>,
    },
    #[error(
        "error: {name} is a topic. Name an exercise, or add --seed and name one of these generators: {generators}."
    )]
    TopicForExercise { name: String, generators: String },
    #[error("error: There is no algorithm {id:?}. {}`kleene steps` lists the algorithms.", suggest(.nearest))]
    UnknownAlgorithm { id: String, nearest: Option<String> },
    #[error("error: The arguments do not fit this algorithm. Write: kleene steps {usage}")]
    AlgorithmUsage { usage: String },
    #[error("error: There is no such command or file. Did you mean `kleene {meant}`?")]
    MisspeltCommand { meant: String },
    #[error("error: Only a grammar has parse trees. `kleene convert --to grammar` can make one.")]
    NoGrammar,
    #[error("error: The language of a {} may not be regular, so Kleene has no such conversion.", describe::noun(*.0))]
    MayNotBeRegular(Kind),
    #[error("error: The language of a {} may not be context-free, so Kleene has no such conversion.", describe::noun(*.0))]
    MayNotBeContextFree(Kind),
    #[error(
        "error: A {} has outputs and no language, so Kleene has no such conversion. Convert it to mealy, moore, \
         min-mealy or min-moore, or to a drawing.",
        describe::noun(*.0)
    )]
    NoLanguageToConvert(Kind),
    #[error("error: Only a Mealy or a Moore machine has this conversion, and this is a {}.", describe::noun(*.0))]
    NoOutputToConvert(Kind),
    #[error(
        "error: The tutor needs a terminal. Over SSH, use ssh -t.\n\
         These commands work without a terminal: {commands}. See kleene --help."
    )]
    NoTerminal { commands: String },
}

impl Failure {
    pub fn exit(&self) -> Exit {
        if matches!(self, Self::Limit(_) | Self::NoResources(_)) {
            Exit::Undecided
        } else {
            Exit::BadInput
        }
    }
}

impl From<Limit> for Failure {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::Input(why) => Self::Refused(why),
            Refusal::Limit(limit) => Self::Limit(limit),
        }
    }
}

/// The name that was likeliest meant: one that holds what was typed, or is at most so many edits from it.
pub fn nearest<'a>(
    typed: &str,
    names: impl Iterator<Item = &'a str>,
    most_edits: usize,
) -> Option<String> {
    let distance = |name: &&str| strsim::levenshtein(name, typed);
    let similar = names.filter(|name| name.contains(typed) || distance(name) <= most_edits);
    similar.min_by_key(distance).map(String::from)
}

/// A whole sentence and a space, or nothing.
fn suggest(nearest: &Option<String>) -> String {
    match nearest {
        Some(name) => format!("Did you mean `{name}`? "),
        None => String::new(),
    }
}
