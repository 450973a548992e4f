//! The homework at the top of the home screen.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::class::{Assignment, Homework, HomeworkTask, Points, Score};
use crate::tutor::{ExerciseId, Moment, Progress};

/// The heading of an assignment, or one of its tasks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct HomeworkRow {
    assignment: usize,
    task: Option<usize>,
}

#[derive(Default)]
pub struct HomeworkList {
    homework: Arc<Homework>,
    /// A copy, so that drawing never waits for the disk.
    scores: BTreeMap<ExerciseId, Score>,
    /// When the copy was made. The rows go by this time, so that they never move under the selection.
    copied_at: Moment,
    /// The one assignment that shows its tasks although its deadline has passed.
    unfolded: Option<usize>,
}

impl HomeworkList {
    pub fn new(homework: Arc<Homework>) -> Self {
        Self {
            homework,
            ..Self::default()
        }
    }

    pub fn homework(&self) -> &Homework {
        &self.homework
    }

    pub fn copy_progress(&mut self, progress: &Progress) {
        self.copied_at = Moment::now();
        for assignment in self.homework.assignments() {
            for task in &assignment.tasks {
                let score = task.score(progress.ledger(&task.id), assignment.deadline.moment());
                self.scores.insert(task.id.clone(), score);
            }
        }
    }

    /// What is due soonest comes first, and what is over comes last.
    pub fn rows(&self) -> Vec<HomeworkRow> {
        let mut assignments: Vec<_> = self.homework.assignments().iter().enumerate().collect();
        assignments.sort_by_key(|(_, assignment)| {
            (self.is_over(assignment), assignment.deadline.moment())
        });
        let mut rows = Vec::new();
        for (index, assignment) in assignments {
            let row = |task| HomeworkRow {
                assignment: index,
                task,
            };
            rows.push(row(None));
            if self.shows_tasks(row(None)) {
                rows.extend((0..assignment.tasks.len()).map(Some).map(row));
            }
        }
        rows
    }

    pub fn assignment(&self, row: HomeworkRow) -> &Assignment {
        &self.homework.assignments()[row.assignment]
    }

    /// `None` for a heading.
    pub fn task(&self, row: HomeworkRow) -> Option<&HomeworkTask> {
        self.assignment(row).tasks.get(row.task?)
    }

    pub fn is_over(&self, assignment: &Assignment) -> bool {
        assignment.deadline.has_passed(self.copied_at)
    }

    pub fn score(&self, task: &HomeworkTask) -> Score {
        self.scores.get(&task.id).copied().unwrap_or_default()
    }

    pub fn earned(&self, assignment: &Assignment) -> Points {
        let tasks = assignment.tasks.iter();
        tasks.map(|task| self.score(task).earned).sum()
    }

    pub fn shows_tasks(&self, row: HomeworkRow) -> bool {
        !self.is_over(self.assignment(row)) || self.unfolded == Some(row.assignment)
    }

    /// Shows the tasks of the row's assignment.
    pub fn unfold(&mut self, row: HomeworkRow) {
        self.unfolded = Some(row.assignment);
    }

    /// Hides the tasks of the row's assignment if it is over, and gives its heading.
    pub fn fold(&mut self, row: HomeworkRow) -> HomeworkRow {
        self.unfolded
            .take_if(|unfolded| *unfolded == row.assignment);
        HomeworkRow { task: None, ..row }
    }

    /// The row of a task, whether it is shown or not.
    pub fn row_of(&self, id: &ExerciseId) -> Option<HomeworkRow> {
        let mut assignments = self.homework.assignments().iter().enumerate();
        assignments.find_map(|(index, assignment)| {
            let task = assignment.tasks.iter().position(|task| task.id == *id)?;
            Some(HomeworkRow {
                assignment: index,
                task: Some(task),
            })
        })
    }

    /// The first task that can still earn points.
    pub fn upcoming(&self) -> Option<HomeworkRow> {
        let can_earn = |row: &HomeworkRow| {
            let Some(task) = self.task(*row) else {
                return false;
            };
            let score = self.score(task);
            !self.is_over(self.assignment(*row)) && !score.is_solved && !score.has_seen_solution
        };
        self.rows().into_iter().find(can_earn)
    }
}
