//! A learner's work on one exercise: which lesson judges it, whether it is solved, and what to store.

use std::sync::Arc;

use super::bookkeeping::Bookkeeper;
use super::session::{Bookmark, Framing, LessonStarter, View};
use super::{Attempt, Exercise, Help, Record, Standing};
use crate::engine::Model;
use crate::engine::compare::Effort;
use crate::figure::{Ink, Text, Words};
use crate::lesson::diagnosis::Depth;
use crate::lesson::task::design::{self, Brief, Extras};
use crate::lesson::{Grade, Refusal, Setup, describe};
use crate::notation::Context;
use crate::say;

/// How an exercise is done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Activity {
    /// A worked example is watched to its end.
    Watch,
    /// Questions are answered one by one.
    Answer,
    /// A grammar, a machine or an expression is written in the editor.
    Design,
}

/// A design that can be read.
pub struct Submission {
    pub setup: Setup,
    /// The same text under the other meaning of `+`.
    pub alternative: Option<Model>,
}

pub struct Work {
    exercise: Arc<Exercise>,
    framing: Framing,
    /// What a design is marked against, or why the exercise is broken.
    brief: Option<Result<Brief, Text>>,
    record: Record,
    /// How much the learner has asked to be told about the present design.
    depth: Depth,
    /// The place of the task in a mock exam, if it is done in one.
    exam_index: Option<usize>,
    /// Present in a class.
    bookkeeper: Option<Bookkeeper>,
}

impl Work {
    pub fn new(exercise: Arc<Exercise>, record: Record) -> Self {
        let brief = exercise.task.brief();
        Self {
            framing: exercise.framing(),
            brief: brief.map(|brief| brief.map_err(|fault| fault.to_string().text())),
            depth: if record.hints > 0 {
                Depth::Cause
            } else {
                Depth::Nothing
            },
            exercise,
            record,
            exam_index: None,
            bookkeeper: None,
        }
    }

    pub fn in_exam(exercise: Arc<Exercise>, record: Record, index: usize) -> Self {
        Self {
            exam_index: Some(index),
            ..Self::new(exercise, record)
        }
    }

    /// Work that a teacher's report will tell of.
    pub fn in_class(exercise: Arc<Exercise>, record: Record, help: Help) -> Self {
        let work = Self::new(exercise, record);
        Self {
            bookkeeper: Some(Bookkeeper::new(&work.record)),
            framing: work.framing.with_help(help),
            ..work
        }
    }

    pub fn withholds_solution(&self) -> bool {
        self.framing.help == Help::NoSolution
    }

    pub fn exam_index(&self) -> Option<usize> {
        self.exam_index
    }

    pub fn exercise(&self) -> &Arc<Exercise> {
        &self.exercise
    }

    pub fn framing(&self) -> &Framing {
        &self.framing
    }

    pub fn record(&self) -> &Record {
        &self.record
    }

    pub fn activity(&self) -> Activity {
        if self.brief.is_some() {
            Activity::Design
        } else if self.exercise.is_lesson() {
            Activity::Watch
        } else {
            Activity::Answer
        }
    }

    /// What the learner is asked to do. A lesson has no task.
    pub fn task(&self) -> Option<Text> {
        if self.exercise.is_lesson() {
            return None;
        }
        let mut sentences = vec![self.framing.statement.clone()];
        if let Some(Ok(brief)) = &self.brief {
            sentences.push(brief.requirements());
        }
        Some(describe::sentences(sentences))
    }

    /// What a design is read in: the alphabet of the exercise.
    pub fn context(&self) -> Context {
        match &self.brief {
            Some(Ok(brief)) => brief.context(),
            Some(Err(_)) | None => Context::default(),
        }
    }

    /// Every text that the editor has held, ending with the one to go on from.
    pub fn texts(&self) -> Vec<String> {
        let starter = self.exercise.task.starter();
        let mut texts = vec![starter.clone()];
        if self.activity() == Activity::Design {
            texts.extend_from_slice(&self.record.earlier);
            texts.push(self.record.draft.clone().unwrap_or(starter));
        }
        texts
    }

    /// Where the session of this exercise starts.
    pub fn bookmark(&self) -> Bookmark {
        let mut bookmark = Bookmark::default();
        match self.activity() {
            Activity::Answer => bookmark.attempt = Some(self.record.attempt.clone()),
            Activity::Watch if !self.record.finished => bookmark.step = self.record.step,
            Activity::Watch | Activity::Design => {}
        }
        bookmark
    }

    /// Whether the learner has written nothing yet. The text of a repair is an answer from the start.
    pub fn is_untouched(&self, text: &str) -> bool {
        let task = &self.exercise.task;
        text.trim().is_empty() || !task.is_repair() && text.trim() == task.starter().trim()
    }

    pub fn is_solved_in(&self, view: &View) -> bool {
        match self.activity() {
            Activity::Watch => view.status.is_some(),
            Activity::Answer => view.is_completed,
            Activity::Design => view.grade == Some(Grade::Passed),
        }
    }

    /// The lesson of an exercise that is watched or answered.
    pub fn steps(&self) -> LessonStarter {
        let exercise = Arc::clone(&self.exercise);
        Arc::new(move |convention| exercise.task.start(convention))
    }

    /// The lesson that opens with the verdict on a design. It is the verdict that `kleene check` gives.
    pub fn verdict(&self, mut submission: Submission) -> Option<LessonStarter> {
        let brief = self.brief.clone()?;
        let extras = Extras {
            alternative: submission.alternative,
            ..self.extras()
        };
        submission.setup.effort = submission.setup.effort.min(Effort::GRADE);
        Some(Arc::new(move |_| {
            let brief = brief.as_ref().map_err(|why| Refusal::Input(why.clone()))?;
            brief.start(&submission.setup, &extras)
        }))
    }

    /// The lesson that stands in for a verdict, with the last design that could be read.
    pub fn no_verdict(&self, last_readable: Option<Model>) -> LessonStarter {
        let extras = self.extras();
        Arc::new(move |_| design::waiting(last_readable.as_ref(), &extras, Text::default()))
    }

    /// Like [`Self::no_verdict`], before the learner has written anything. What is to be converted stands alone.
    pub fn before_verdict(&self, starter: Option<Model>) -> LessonStarter {
        if self.exercise.task.shown().is_some() {
            return self.no_verdict(None);
        }
        self.no_verdict(starter)
    }

    /// After the exercise's own hints come the places of the edits that fix the learner's design, and then the edits.
    pub fn has_more_hints(&self) -> bool {
        self.record.hints < self.framing.hints.len() || self.depth < self.greatest_depth()
    }

    fn greatest_depth(&self) -> Depth {
        match self.framing.help {
            Help::Full => Depth::Edits,
            Help::NoSolution => Depth::Cause,
        }
    }

    pub fn ask_for_hint(&mut self) {
        let has_own_hint = self.record.hints < self.framing.hints.len();
        let deeper = match self.depth {
            Depth::Nothing => Depth::Cause,
            depth if has_own_hint => depth,
            Depth::Cause => Depth::Places,
            Depth::Places | Depth::Edits => Depth::Edits,
        };
        self.depth = deeper.min(self.greatest_depth());
        if self.depth == Depth::Edits {
            self.note_solution_in_ledger();
        }
        if has_own_hint || self.record.hints == 0 {
            self.record.hints += 1;
        }
    }

    /// The exercise's own hints that the learner has asked for on a design, in their order.
    pub fn hints(&self) -> Vec<Text> {
        let count = self.framing.hints.len();
        let given = self.framing.hints.iter().take(self.record.hints);
        let numbered = |(hint, number): (&Text, usize)| {
            let label = say!("Hint {number} of {count}:", number, count).tinted(Ink::Strong);
            say!("{label} {hint}", label, hint)
        };
        given.zip(1..).map(numbered).collect()
    }

    pub fn note_solution_shown(&mut self) {
        if !self.record.finished {
            self.record.attempt.shown += 1;
            self.note_solution_in_ledger();
            self.update_standing();
        }
    }

    pub fn note_text(&mut self, text: &str) {
        if self.activity() == Activity::Design {
            let is_starter = text == self.exercise.task.starter();
            let draft = (!is_starter).then(|| text.to_owned());
            // The edits were asked for one design, and are not given away for the next.
            if draft != self.record.draft {
                self.depth = self.depth.min(Depth::Cause);
            }
            self.record.draft = draft;
            self.update_standing();
        }
    }

    pub fn note_view(&mut self, view: &View) {
        let is_solved = self.is_solved_in(view);
        match self.activity() {
            Activity::Watch => {
                self.record.step = view.step;
                self.record.finished |= is_solved;
            }
            Activity::Answer => {
                let Some(attempt) = &view.attempt else { return };
                self.record.attempt = attempt.clone();
                self.record.finished = is_solved;
            }
            Activity::Design => self.record.finished |= is_solved,
        }
        self.update_standing();
        if let Some(bookkeeper) = &mut self.bookkeeper {
            bookkeeper.note(&self.record, view);
            self.record.ledger = Some(bookkeeper.ledger());
        }
    }

    fn note_solution_in_ledger(&mut self) {
        if let Some(bookkeeper) = &mut self.bookkeeper {
            bookkeeper.note_solution_seen();
            self.record.ledger = Some(bookkeeper.ledger());
        }
    }

    fn update_standing(&mut self) {
        let record = &mut self.record;
        let is_begun =
            record.attempt != Attempt::default() || record.draft.is_some() || record.step > 0;
        record.standing = if record.finished && record.attempt.is_clean() {
            Standing::Solved
        } else if record.finished {
            Standing::Helped
        } else if is_begun {
            Standing::Begun
        } else {
            Standing::New
        };
    }

    fn extras(&self) -> Extras {
        Extras {
            given: self.exercise.task.shown(),
            depth: self.depth,
            idea: self.framing.idea.clone(),
            hides_solution: self.withholds_solution(),
            ..Extras::default()
        }
    }
}
