//! The homework of one student, and what it withholds from them.

use std::sync::Arc;

use super::{Deadline, HomeworkTask, Points};
use crate::tutor::grading::Work;
use crate::tutor::{Exercise, ExerciseId, Help, Moment, Record};

/// Tasks with one deadline.
pub struct Assignment {
    pub name: ExerciseId,
    pub deadline: Deadline,
    pub tasks: Vec<HomeworkTask>,
}

impl Assignment {
    pub fn points(&self) -> Points {
        self.tasks.iter().map(|task| task.points).sum()
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Membership {
    #[default]
    NoClass,
    /// Has no homework, but sees no more solutions than a student, since any student can be a guest.
    Guest,
    Student,
}

/// The default is that of someone outside any class.
#[derive(Default)]
pub struct Homework {
    membership: Membership,
    /// In the order of the class file. No id is in it twice.
    assignments: Vec<Assignment>,
}

impl Homework {
    pub(super) fn new(membership: Membership, assignments: Vec<Assignment>) -> Self {
        Self {
            membership,
            assignments,
        }
    }

    pub fn is_of_student(&self) -> bool {
        self.membership == Membership::Student
    }

    /// What is to be done. For a guest, that is nothing.
    pub fn assignments(&self) -> &[Assignment] {
        if self.is_of_student() {
            &self.assignments
        } else {
            &[]
        }
    }

    /// The task with this id, and the assignment that it is in.
    pub fn find(&self, id: &ExerciseId) -> Option<(&Assignment, &HomeworkTask)> {
        self.assignments().iter().find_map(|assignment| {
            let task = assignment.tasks.iter().find(|task| task.id == *id)?;
            Some((assignment, task))
        })
    }

    /// The exercises whose solutions nobody in the class may see now.
    pub fn withheld(&self) -> Vec<ExerciseId> {
        let now = Moment::now();
        let assignments = self.assignments.iter();
        let running = assignments.filter(|assignment| !assignment.deadline.has_passed(now));
        let tasks = running.flat_map(|assignment| &assignment.tasks);
        tasks.map(|task| task.id.clone()).collect()
    }

    /// The work on any exercise, with as much help as the homework allows.
    pub fn work_on(&self, exercise: Arc<Exercise>, record: Record) -> Work {
        if self.membership == Membership::NoClass {
            Work::new(exercise, record)
        } else if self.withheld().contains(&exercise.id) {
            Work::in_class(exercise, record, Help::NoSolution)
        } else {
            Work::in_class(exercise, record, Help::Full)
        }
    }
}
