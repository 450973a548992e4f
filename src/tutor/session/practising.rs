//! A lesson whose steps the learner takes, and can look back at.

use std::cmp::Ordering;

use super::LessonStarter;
use super::command::Movement;
use super::view::{Row, Scene, View};
use crate::figure::Text;
use crate::lesson::{Convention, Question, describe};
use crate::say;
use crate::tutor::practice::{Attempt, Practice};

pub struct Practising {
    practice: Practice,
    /// That of the lesson.
    convention: Convention,
    /// The stored answers do not fit the learner's present convention, so the lesson has theirs.
    keeps_old_convention: bool,
    /// The earlier step that is being looked at.
    reviewed: Option<usize>,
}

impl Practising {
    /// Replays `attempt` in the `chosen` convention, or else in its own, if its answers need that.
    pub fn resume(starter: &LessonStarter, chosen: Convention, attempt: Attempt) -> Option<Self> {
        let replay = |convention| {
            Some(Self {
                practice: Practice::resume(starter(convention).ok()?, attempt.clone()),
                convention,
                keeps_old_convention: convention != chosen,
                reviewed: None,
            })
        };
        let as_chosen = replay(chosen)?;
        if !attempt.turns.is_empty()
            && attempt.convention() != chosen
            && let Some(as_typed) = replay(attempt.convention())
            && as_typed.fits_better_than(&as_chosen)
        {
            return Some(as_typed);
        }
        Some(as_chosen)
    }

    /// Whether more of the turns fit, or the same turns lead to another end.
    fn fits_better_than(&self, other: &Self) -> bool {
        let status = |practice: &Practice| practice.lesson.outcome().map(|outcome| outcome.status);
        match self
            .practice
            .turns_taken()
            .cmp(&other.practice.turns_taken())
        {
            Ordering::Greater => true,
            Ordering::Equal => status(&self.practice) != status(&other.practice),
            Ordering::Less => false,
        }
    }

    /// Stores the lesson's convention with the attempt, once all its turns are known to fit that.
    pub fn record_convention(&mut self) {
        let stored = self.practice.attempt.turns.len();
        if stored == 0 || self.practice.turns_taken() < stored {
            return;
        }
        self.practice.attempt.convention = if self.convention == Convention::default() {
            None
        } else {
            Some(self.convention.to_string())
        };
    }

    fn notice(&self) -> Option<Text> {
        let is_open = self.practice.question.is_some();
        match self.practice.notice() {
            None if self.keeps_old_convention && is_open => Some(say!(
                "Your answers so far use the convention “{names}”, so this attempt keeps it. Start again to use the \
                 new one.",
                names = self.convention.to_string()
            )),
            notice => notice,
        }
    }

    pub fn practice(&self) -> &Practice {
        &self.practice
    }

    pub fn is_under_way(&self) -> bool {
        !self.practice.attempt.turns.is_empty() && !self.practice.is_finished()
    }

    pub fn return_to_question(&mut self) -> &mut Practice {
        self.reviewed = None;
        &mut self.practice
    }

    /// In an exercise, watching a step before taking it counts as having it shown.
    pub fn note_watched(&mut self, step: usize) {
        if !self.practice.is_finished() && step > self.practice.lesson.taken() {
            self.practice.attempt.shown += 1;
        }
    }

    /// Never past the question.
    pub fn travel(&mut self, movement: &Movement) {
        let front = self.front();
        let current = self.reviewed.unwrap_or(front);
        let step = match movement {
            Movement::Forward | Movement::NextStage => current + 1,
            Movement::Back | Movement::PreviousStage => current.saturating_sub(1),
            Movement::To(step) => *step,
            Movement::ToLast | Movement::ToStage(_) | Movement::ToggleDetails => front,
        };
        self.reviewed = if step < front { Some(step) } else { None };
    }

    pub fn view(&self, reach: usize) -> View {
        let lesson = &*self.practice.lesson;
        let step = self.reviewed.unwrap_or(lesson.taken());
        let mut view = View::of_step(lesson, step, reach);
        view.notice = self.notice();
        if let Some(question) = &self.practice.question
            && step + reach >= lesson.taken()
        {
            view.rows.push(Row {
                step: self.front(),
                detail: None,
                cells: vec![question.frame.text.clone()],
            });
        }
        if self.reviewed.is_some() {
            view.scene = Scene::Reviewing;
            return view;
        }
        view.reply = self.practice.reply.clone();
        match &self.practice.question {
            Some(question) => self.ask(question, &mut view),
            None if self.practice.is_finished() => {
                view.scene = Scene::Finished {
                    summary: self.practice.summary(),
                    mistakes: self.practice.mistakes(),
                };
            }
            None => view.scene = Scene::DeadEnd,
        }
        view
    }

    /// The number of the step that is asked for, or of the last step once the run is over.
    fn front(&self) -> usize {
        self.practice.lesson.taken() + usize::from(self.practice.question.is_some())
    }

    /// The sentences of the steps before the first question, which the learner has not seen one by one.
    fn introduction(&self) -> Text {
        /// More would crowd out the question. History has the rest.
        const MOST_STEPS: usize = 3;
        let lesson = &self.practice.lesson;
        let steps = (0..=lesson.taken()).take(MOST_STEPS);
        describe::sentences(steps.map(|step| lesson.frame(step).text))
    }

    fn ask(&self, question: &Question, view: &mut View) {
        let is_first = self.practice.turns_taken() == 0 && self.practice.attempt.from == 0;
        let introduction = if is_first {
            Some(self.introduction())
        } else {
            None
        };
        view.step = self.front();
        view.frame = question.frame.clone();
        view.stage = String::new();
        view.scene = Scene::Asking {
            question: question.clone(),
            introduction,
            hints: self.practice.hints().to_vec(),
        };
    }
}
