//! The homework in the class file, and how it becomes the tasks of one student.

use serde::Deserialize;

use super::{Assignment, Deadline, HomeworkTask, Points};
use crate::tutor::drill::{DRILLS, Drill, Ticket};
use crate::tutor::{Course, ExerciseId, Level};

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename = "homework")]
pub struct WrittenAssignment {
    name: ExerciseId,
    deadline: Deadline,
    #[serde(default)]
    exercises: Vec<WrittenExercise>,
    #[serde(default)]
    generators: Vec<WrittenGenerator>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename = "exercises")]
struct WrittenExercise {
    id: String,
    points: Points,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename = "generators")]
struct WrittenGenerator {
    id: NamedDrill,
    #[serde(default = "medium")]
    level: Level,
    points: Points,
}

fn medium() -> Level {
    Level::Medium
}

#[derive(Deserialize)]
#[serde(try_from = "String")]
struct NamedDrill(&'static Drill);

impl TryFrom<String> for NamedDrill {
    type Error = HomeworkFault;

    fn try_from(id: String) -> Result<Self, HomeworkFault> {
        let drill = drill_named(&id).ok_or(HomeworkFault::UnknownGenerator(id))?;
        Ok(Self(drill))
    }
}

fn drill_named(id: &str) -> Option<&'static Drill> {
    DRILLS.iter().find(|drill| drill.id == id)
}

/// Each holds the string in the file that is at fault.
#[derive(Debug, thiserror::Error)]
pub enum HomeworkFault {
    #[error(
        "There is no exercise {0:?}. `kleene exercises` lists the ids. An exercise of your own needs its pack in \
         `packs`."
    )]
    UnknownExercise(String),
    #[error(
        "There is no generator {0:?}. These are the generators: {known}.",
        known = Vec::from_iter(DRILLS.iter().map(|drill| drill.id)).join(", ")
    )]
    UnknownGenerator(String),
    #[error("{0:?} is a generator, and no exercise. Move it to the list `generators`.")]
    GeneratorAsExercise(String),
    #[error("{0:?} is a lesson, which has nothing to answer. Choose an exercise.")]
    Lesson(String),
    #[error(
        "The exercise {0:?} is homework twice, but a student can solve it only once. Remove one of the two."
    )]
    RepeatedExercise(String),
    #[error("Two assignments have the name {0:?}. Give one of them another name.")]
    RepeatedName(String),
    #[error("The name {0:?} is too long. Choose a shorter one, such as \"week-1\".")]
    LongName(String),
    #[error("The assignment {0:?} has no tasks. Add a list `exercises` or `generators`.")]
    NoTasks(String),
}

impl HomeworkFault {
    /// The line of `text` that the fault is on, outside comments. A repeated string is at fault the second time.
    pub fn line_in(&self, text: &str) -> Option<usize> {
        let (string, earlier_count) = match self {
            Self::RepeatedExercise(string) | Self::RepeatedName(string) => (string, 1),
            Self::UnknownExercise(string)
            | Self::UnknownGenerator(string)
            | Self::GeneratorAsExercise(string)
            | Self::Lesson(string)
            | Self::LongName(string)
            | Self::NoTasks(string) => (string, 0),
        };
        let quoted = format!("\"{string}\"");
        let mut places = text.lines().zip(1..).flat_map(|(line, number)| {
            let code = line.split("//").next().unwrap_or_default();
            std::iter::repeat_n(number, code.matches(&quoted).count())
        });
        places.nth(earlier_count)
    }
}

/// `seed_of` gives the student's seed for the generated task with an id.
pub fn assign(
    written: &[WrittenAssignment],
    course: &Course,
    seed_of: &dyn Fn(&ExerciseId) -> u64,
) -> Result<Vec<Assignment>, HomeworkFault> {
    let mut assignments: Vec<Assignment> = Vec::new();
    let mut ids = Vec::new();
    for assignment in written {
        if assignments
            .iter()
            .any(|earlier| earlier.name == assignment.name)
        {
            return Err(HomeworkFault::RepeatedName(assignment.name.to_string()));
        }
        let mut tasks = Vec::new();
        for exercise in &assignment.exercises {
            let task = exercise.task(course)?;
            if ids.contains(&task.id) {
                return Err(HomeworkFault::RepeatedExercise(exercise.id.clone()));
            }
            ids.push(task.id.clone());
            tasks.push(task);
        }
        for generator in &assignment.generators {
            let id = generator.free_id(&assignment.name, &ids)?;
            ids.push(id.clone());
            tasks.push(generator.task(seed_of(&id), id));
        }
        if tasks.is_empty() {
            return Err(HomeworkFault::NoTasks(assignment.name.to_string()));
        }
        assignments.push(Assignment {
            name: assignment.name.clone(),
            deadline: assignment.deadline,
            tasks,
        });
    }
    Ok(assignments)
}

impl WrittenExercise {
    fn task(&self, course: &Course) -> Result<HomeworkTask, HomeworkFault> {
        let id = self.id.clone();
        match course.find(&id) {
            Some(lesson) if lesson.is_lesson() => Err(HomeworkFault::Lesson(id)),
            Some(exercise) => Ok(HomeworkTask::of_course(&exercise, self.points)),
            None if drill_named(&id).is_some() => Err(HomeworkFault::GeneratorAsExercise(id)),
            None => Err(HomeworkFault::UnknownExercise(id)),
        }
    }
}

impl WrittenGenerator {
    /// Such as `homework-week-1-cyk-medium`, and with `-2` after it the next time. So the id stays when other tasks
    /// are added or moved.
    fn free_id(
        &self,
        assignment: &ExerciseId,
        taken: &[ExerciseId],
    ) -> Result<ExerciseId, HomeworkFault> {
        let NamedDrill(drill) = self.id;
        let stem = format!("homework-{assignment}-{}-{}", drill.id, self.level.name());
        let mut id = stem.clone();
        let mut number = 1;
        while taken.iter().any(|taken| taken.as_str() == id) {
            number += 1;
            id = format!("{stem}-{number}");
        }
        id.try_into()
            .map_err(|_| HomeworkFault::LongName(assignment.to_string()))
    }

    fn task(&self, seed: u64, id: ExerciseId) -> HomeworkTask {
        let NamedDrill(drill) = self.id;
        let ticket = Ticket {
            drill,
            level: self.level,
            seed,
        };
        HomeworkTask::generated(id, ticket, self.points)
    }
}
