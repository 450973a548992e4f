//! One task of a student's homework, and the points that they have earned with it.

use std::sync::{Arc, OnceLock};

use super::Points;
use crate::lesson::Convention;
use crate::tutor::drill::Ticket;
use crate::tutor::{Achievement, Exercise, ExerciseId, Ledger, Moment};

pub struct HomeworkTask {
    /// The same for all students. It does not hold the seed of a generated task.
    pub id: ExerciseId,
    pub title: String,
    pub points: Points,
    origin: Origin,
    /// A term's homework is too much to generate and run at each login, so both wait until they are needed.
    exercise: OnceLock<Option<Arc<Exercise>>>,
    question_count: OnceLock<usize>,
}

enum Origin {
    Course(Arc<Exercise>),
    Generator(Ticket),
}

/// How a student stands with a task.
#[derive(Clone, Copy, Debug, Default)]
pub struct Score {
    pub earned: Points,
    /// In time, and without the solution.
    pub is_solved: bool,
    /// If so, further work earns nothing.
    pub has_seen_solution: bool,
    /// Whether a later deadline would give more points.
    pub has_late_work: bool,
}

impl HomeworkTask {
    pub(super) fn of_course(exercise: &Arc<Exercise>, points: Points) -> Self {
        let origin = Origin::Course(Arc::clone(exercise));
        Self::new(exercise.id.clone(), exercise.title.clone(), points, origin)
    }

    pub(super) fn generated(id: ExerciseId, ticket: Ticket, points: Points) -> Self {
        let title = format!("{}, {}", ticket.drill.title, ticket.level.name());
        Self::new(id, title, points, Origin::Generator(ticket))
    }

    fn new(id: ExerciseId, title: String, points: Points, origin: Origin) -> Self {
        Self {
            id,
            title,
            points,
            origin,
            exercise: OnceLock::new(),
            question_count: OnceLock::new(),
        }
    }

    pub fn is_generated(&self) -> bool {
        matches!(self.origin, Origin::Generator(_))
    }

    /// `None` only if a generator finds no task.
    pub fn exercise(&self) -> Option<&Arc<Exercise>> {
        match &self.origin {
            Origin::Course(exercise) => Some(exercise),
            Origin::Generator(ticket) => self
                .exercise
                .get_or_init(|| self.generate(*ticket))
                .as_ref(),
        }
    }

    /// The id and the title that the generator gives both hold the seed.
    fn generate(&self, ticket: Ticket) -> Option<Arc<Exercise>> {
        Some(Arc::new(Exercise {
            id: self.id.clone(),
            title: self.title.clone(),
            ..ticket.exercise()?
        }))
    }

    pub fn score(&self, ledger: Option<&Ledger>, deadline: Moment) -> Score {
        let Some(ledger) = ledger else {
            return Score::default();
        };
        let achieved = ledger.achieved_by(deadline);
        let is_solved = achieved == Some(Achievement::Solved);
        let seen_in_time = ledger.solution_seen().is_some_and(|at| at <= deadline);
        Score {
            earned: match achieved {
                None => Points::default(),
                Some(Achievement::Steps(count)) => self.points.share(count, self.question_count()),
                Some(Achievement::Solved) => self.points,
            },
            is_solved,
            has_seen_solution: seen_in_time && !is_solved,
            has_late_work: ledger.achieved_by(Moment::now()) > achieved,
        }
    }

    fn question_count(&self) -> usize {
        let count = || {
            self.exercise()
                .map_or(0, |exercise| count_questions(exercise))
        };
        *self.question_count.get_or_init(count)
    }
}

/// How many questions a student answers who takes Kleene's own steps.
fn count_questions(exercise: &Exercise) -> usize {
    let Ok(mut lesson) = exercise.task.start(Convention::default()) else {
        return 0;
    };
    let mut count = 0;
    while let Some(question) = lesson.next_question() {
        count += usize::from(!question.is_repeat);
        if !lesson.advance() {
            break;
        }
    }
    count
}
