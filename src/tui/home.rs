//! The home screen's list: the workbench, then each topic with its exercises.

use std::sync::Arc;

use crate::tutor::{Course, Exercise, ExerciseId, Progress, Topic};

#[derive(Clone, Copy)]
pub enum Entry<'a> {
    Workbench,
    Topic(&'a Topic),
    Exercise(&'a Arc<Exercise>),
}

pub struct Home {
    /// An index of [`entries`].
    pub selected: usize,
    pub top: usize,
}

pub fn entries(course: &Course) -> Vec<Entry<'_>> {
    let topic = |topic| [Entry::Topic(topic)].into_iter().chain(course.exercises_of(topic).map(Entry::Exercise));
    [Entry::Workbench].into_iter().chain(course.topics.iter().flat_map(topic)).collect()
}

impl Home {
    pub fn new(course: &Course, progress: &Progress) -> Self {
        let mut home = Self { selected: 0, top: 0 };
        course.next(progress, None).into_iter().for_each(|exercise| home.select(course, &exercise.id));
        home
    }

    pub fn select(&mut self, course: &Course, id: &ExerciseId) {
        let is_it = |entry: &Entry| matches!(entry, Entry::Exercise(exercise) if exercise.id == *id);
        self.selected = entries(course).iter().position(is_it).unwrap_or(self.selected);
    }

    pub fn shift(&mut self, course: &Course, by: isize) {
        self.selected = self.selected.saturating_add_signed(by).min(entries(course).len() - 1);
    }
}
