//! What a dialog can ask for, and what its answers stand for.

use std::path::PathBuf;
use std::sync::Arc;

use super::examples::Example;
use super::export::{Destination, Export};
use super::homework::HomeworkRow;
use crate::lesson::Convention;
use crate::lesson::catalogue::Algorithm;
use crate::tui::access::FilePermit;
use crate::tui::keys::action::Action;
use crate::tutor::drill::{Drill, Ticket};
use crate::tutor::{Exercise, ExerciseId};

/// What follows a successful save.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AfterSaving {
    Stay,
    Quit,
}

/// What picking an item does.
#[derive(Clone)]
pub enum Pick {
    Action(Action),
    Algorithm(&'static Algorithm),
    /// Opens the workbench on an example, or without one on the text that it has.
    Workbench {
        example: Option<&'static Example>,
        algorithm: Option<&'static Algorithm>,
    },
    Exercise(Arc<Exercise>),
    Homework(HomeworkRow),
    Drill(&'static Drill),
    Generated(Ticket),
    Exam(ExamPick),
    Theme(String),
    Convention(Convention),
    EarlierText(String),
    /// Puts this into the field, and stays open.
    Complete(String),
    Answer(Prompt, String),
    AskForFile(FileUse),
    Export(Export, Destination),
    Save(AfterSaving),
    /// Saves without a further question.
    Overwrite(PathBuf, AfterSaving),
    /// Shows the file as it is on disk now.
    Reload,
    DiscardAndQuit,
    Cancel,
}

/// A step in taking a mock exam.
#[derive(Clone)]
pub enum ExamPick {
    /// Shows the list of topics with these chosen, and this row selected.
    Topics {
        chosen: Vec<ExerciseId>,
        row: usize,
    },
    /// With no topics, it takes all.
    Begin(Vec<ExerciseId>),
    Task(usize),
    AskToHandIn,
    /// Also shows the results of an exam that was handed in before.
    HandIn,
}

/// What typed text is asked for.
#[derive(Clone, Copy)]
pub enum Prompt {
    File(FilePermit, FileUse),
    StepNumber,
    Stage,
    /// The word or second language of this algorithm.
    Input(&'static Algorithm),
}

/// What the name of a file is asked for.
#[derive(Clone, Copy)]
pub enum FileUse {
    Open,
    SaveAs(AfterSaving),
    Export(Export),
}

impl Prompt {
    pub fn title(self) -> String {
        match self {
            Self::File(_, FileUse::Open) => "Open a file".into(),
            Self::File(_, FileUse::SaveAs(_)) => "Save as".into(),
            Self::File(_, FileUse::Export(export)) => format!("Export as .{}", export.extension()),
            Self::StepNumber => "Go to a step".into(),
            Self::Stage => "Run to a stage or a state".into(),
            Self::Input(algorithm) => algorithm.title.into(),
        }
    }
}
