//! What the screens take from outside, and the state that they start in.

use std::path::PathBuf;
use std::sync::Arc;

use super::access::Access;
use super::background::jobs::{Waker, Workers};
use super::background::journal::Journal;
use super::state::home::Home;
use super::state::preferences::{Abilities, Options, Preferences};
use super::state::{Screen, State};
use super::theme::{Depth, Theme};
use super::update;
use crate::class::{Homework, Limits};
use crate::engine::Limit;
use crate::engine::pda::Acceptance;
use crate::figure::Words;
use crate::lesson::Convention;
use crate::tutor::files::FileError;
use crate::tutor::{self, Course, Exercise, Progress, Store};

pub struct Launch {
    pub opening: Opening,
    pub course: Course,
    pub homework: Homework,
    pub access: Access,
    /// Those of a confined Kleene.
    pub limits: Option<Limits>,
    pub data: Store,
    pub config: Store,
    pub theme: Theme,
    pub depth: Depth,
    pub ascii: bool,
    pub convention: Convention,
    pub steps: Limit,
    pub acceptance: Option<Acceptance>,
}

pub enum Opening {
    Home,
    /// Where the learner stopped.
    Last,
    Exercise(Arc<Exercise>),
    /// With a word to run.
    File(PathBuf, Option<String>),
}

impl Launch {
    pub(super) fn into_state(self, can_suspend: bool, wake: Waker) -> Result<State, FileError> {
        let progress = Progress::open(self.data, tutor::today());
        let options = Options {
            convention: self.convention,
            ascii: self.ascii,
            steps: self.steps,
            acceptance: self.acceptance,
            access: self.access,
        };
        let abilities = Abilities {
            depth: self.depth,
            can_suspend,
        };
        let homework = Arc::new(self.homework);
        let last_exam = progress.exam().cloned();
        let mut state = State {
            home: Home::new(&self.course, Arc::clone(&homework), &progress),
            // A task may have become homework since the exam began, and the results would show its solution.
            exam: last_exam.and_then(|exam| exam.without(&homework.withheld())),
            homework,
            marking: None,
            notices: self.course.warnings.iter().map(Words::text).collect(),
            course: self.course,
            preferences: Preferences::new(self.config, self.theme, options, abilities),
            journal: Journal::new(progress, Arc::clone(&wake)),
            workers: Workers::new(wake),
            screen: Screen::Home,
            bench: None,
            dialog: None,
            clipboard: String::new(),
            export: None,
            requests: Vec::new(),
        };
        match self.opening {
            Opening::Home => {}
            Opening::Last => update::resume(&mut state),
            Opening::Exercise(exercise) => update::open_exercise(&mut state, exercise),
            Opening::File(path, word) => update::open_file(&mut state, path, word)?,
        }
        Ok(state)
    }
}
