//! One run of a lesson, watched or practised. It takes commands and gives a [`View`], so it can work on any thread.

mod command;
mod practising;
mod view;
mod watching;

use std::sync::Arc;

pub use super::practice::Reply;
pub use command::{Bookmark, Command, Movement, RunControl};
pub use view::{Row, Scene, View};

use super::practice::{Attempt, Help, Practice};
use crate::figure::Text;
use crate::lesson::{Convention, Refusal, Started};
use practising::Practising;
use watching::Watching;

/// Starts the same lesson afresh each time, in the given convention.
pub type LessonStarter = Arc<dyn Fn(Convention) -> Started + Send + Sync>;

/// What an exercise adds to a lesson.
#[derive(Clone, Debug, Default)]
pub struct Framing {
    pub statement: Text,
    pub hints: Vec<Text>,
    pub idea: Text,
    pub help: Help,
}

impl Framing {
    /// Without what `help` withholds.
    pub fn with_help(self, help: Help) -> Self {
        Self {
            hints: help.allowed(&self.hints).to_vec(),
            idea: match help {
                Help::Full => self.idea,
                Help::NoSolution => Text::default(),
            },
            help,
            ..self
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Mode {
    Watching,
    Practising,
}

pub struct Session {
    starter: LessonStarter,
    convention: Convention,
    /// Present in an exercise.
    framing: Option<Framing>,
    mode: Mode,
    watching: Watching,
    /// Kept while the learner watches, so that practice goes on where it was.
    practising: Option<Practising>,
}

impl Session {
    pub fn new(
        starter: LessonStarter,
        convention: Convention,
        framing: Option<Framing>,
    ) -> Result<Self, Refusal> {
        Ok(Self {
            watching: Watching::new(starter(convention)?),
            starter,
            convention,
            framing,
            mode: Mode::Watching,
            practising: None,
        })
    }

    pub fn run(&mut self, command: Command, control: &RunControl) {
        match command {
            Command::Move(movement) => self.travel(movement, control),
            Command::Watch => self.watch(control),
            Command::Practise => self.practise(),
            Command::Replay(attempt) => self.replay(attempt),
            Command::Undo => self.undo(),
            Command::Answer(answer) => self.at_question(|practice| practice.answer(&answer)),
            Command::AnswerOnce(answer) => {
                self.at_question(|practice| answer_once(practice, &answer))
            }
            Command::Show => self.at_question(Practice::show),
            Command::Hint => {
                let Framing { hints, help, .. } = self.framing.clone().unwrap_or_default();
                // Even the first hint of an exercise in steps may answer one of its questions.
                let hints = match help {
                    Help::Full => hints,
                    Help::NoSolution => Vec::new(),
                };
                self.at_question(|practice| practice.hint(&hints, help));
            }
        }
    }

    /// With the History rows that are at most `reach` steps away.
    pub fn view(&self, reach: usize) -> View {
        let mut view = match (self.mode, &self.practising) {
            (Mode::Practising, Some(practising)) => practising.view(reach),
            _ => self.watching.view(reach),
        };
        if let Some(practising) = &self.practising {
            view.attempt = Some(practising.practice().attempt.clone());
            view.turns_taken = practising.practice().turns_taken();
            view.is_completed = practising.practice().is_finished();
        }
        view
    }

    fn travel(&mut self, movement: Movement, control: &RunControl) {
        if let (Mode::Practising, Some(practising)) = (self.mode, &mut self.practising) {
            practising.travel(&movement);
            return;
        }
        let step_before = self.watching.step();
        self.watching.travel(movement, control);
        let has_advanced = self.watching.step() > step_before;
        if self.framing.is_some()
            && has_advanced
            && let Some(practising) = &mut self.practising
        {
            practising.note_watched(self.watching.step());
        }
    }

    fn watch(&mut self, control: &RunControl) {
        if let (Mode::Practising, Some(practising)) = (self.mode, &self.practising) {
            let reached = practising.practice().lesson.taken();
            self.watching.travel(Movement::To(reached), control);
        }
        self.mode = Mode::Watching;
    }

    /// An exercise keeps its one attempt. In the workbench, only practice that is under way is taken up again.
    fn practise(&mut self) {
        let is_exercise = self.framing.is_some();
        if let Some(practising) = &mut self.practising
            && (is_exercise || practising.is_under_way())
        {
            practising.return_to_question();
            self.mode = Mode::Practising;
            return;
        }
        let mut attempt = Attempt::default();
        if !is_exercise && !self.watching.is_near_end() {
            attempt.from = self.watching.step();
        }
        self.replay(attempt);
    }

    fn replay(&mut self, attempt: Attempt) {
        if let Some(practising) = Practising::resume(&self.starter, self.convention, attempt) {
            self.practising = Some(practising);
            self.mode = Mode::Practising;
        }
    }

    fn undo(&mut self) {
        if let Some(practising) = &self.practising {
            self.replay(practising.practice().undone());
        }
    }

    fn at_question(&mut self, act: impl FnOnce(&mut Practice)) {
        if let Some(practising) = &mut self.practising {
            self.mode = Mode::Practising;
            act(practising.return_to_question());
            practising.record_convention();
        }
    }
}

/// An answer that cannot be read is no answer, so the learner is told, and may try again.
fn answer_once(practice: &mut Practice, answer: &str) {
    practice.answer(answer);
    match practice.reply {
        Some(Reply::Aside(_)) => return,
        Some(Reply::Wrong(_)) => practice.show(),
        Some(Reply::Right(_) | Reply::Shown { .. }) | None => {}
    }
    practice.reply = None;
}
