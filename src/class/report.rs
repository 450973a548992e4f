//! Who has earned which points, and what goes wrong most. Making a report writes nothing.

use std::collections::BTreeSet;
use std::io;

use indexmap::IndexMap;

use super::{Class, ClassError, HomeworkTask, Points, Score, Student};
use crate::tutor::{Course, ExerciseId, Ledger, Mistake, Moment, Progress, Store, files, today};

/// Of each task.
const MOST_MISTAKES: usize = 5;

pub struct Report<'a> {
    /// Without homework, these are the exercises that anyone has opened, at one point each.
    pub columns: Vec<Column>,
    pub rows: Vec<Row<'a>>,
}

pub struct Column {
    pub id: ExerciseId,
    pub title: String,
    pub points: Points,
    /// The commonest first.
    pub mistakes: Vec<CommonMistake>,
}

pub struct CommonMistake {
    pub student_count: usize,
    /// As one of the students made it.
    pub example: Mistake,
}

pub struct Row<'a> {
    pub student: &'a Student,
    /// One for each column.
    pub scores: Vec<Score>,
    pub home: HomeState,
}

pub enum HomeState {
    /// The student has never logged in.
    Missing,
    Whole,
    /// With whole messages on what could not be read. The scores are those of the rest.
    Damaged(Vec<String>),
}

impl Row<'_> {
    pub fn total(&self) -> Points {
        self.scores.iter().map(|score| score.earned).sum()
    }
}

/// What is stored about one student.
struct StudentWork<'a> {
    student: &'a Student,
    progress: Progress,
    home: HomeState,
}

impl<'a> StudentWork<'a> {
    fn read(class: &Class, student: &'a Student) -> Self {
        let folder = class.home(student);
        let mut progress = Progress::open(Store::at(folder.clone()), today());
        let mut problems = progress.notices().to_vec();
        if let Err(error) = folder.join("progress").read_dir()
            && error.kind() != io::ErrorKind::NotFound
        {
            let name = files::name(&folder);
            problems.push(format!("Kleene cannot read {name} ({}).", error.kind()));
        }
        let home = if !problems.is_empty() {
            HomeState::Damaged(problems)
        } else if folder.exists() {
            HomeState::Whole
        } else {
            HomeState::Missing
        };
        Self {
            student,
            progress,
            home,
        }
    }

    fn score(&self, task: &HomeworkTask, deadline: Moment) -> Score {
        task.score(self.progress.ledger(&task.id), deadline)
    }
}

impl<'a> Report<'a> {
    pub fn of(class: &'a Class) -> Result<Self, ClassError> {
        let course = class.course()?;
        let students = class.students().iter();
        let all_work: Vec<StudentWork> = students
            .map(|student| StudentWork::read(class, student))
            .collect();
        let assignments = class.assignments(&course)?;
        let mut practice = Vec::new();
        if assignments.is_empty() {
            practice = opened_exercises(&course, &all_work);
        }
        let tasks = assignments.iter().flat_map(|assignment| &assignment.tasks);
        let columns = tasks
            .chain(&practice)
            .map(|task| column(task, &all_work))
            .collect();
        let mut rows = Vec::new();
        for work in all_work {
            let mut scores = Vec::new();
            for assignment in class.homework(&course, Some(work.student))?.assignments() {
                let deadline = assignment.deadline.moment();
                scores.extend(
                    assignment
                        .tasks
                        .iter()
                        .map(|task| work.score(task, deadline)),
                );
            }
            scores.extend(practice.iter().map(|task| work.score(task, Moment::now())));
            rows.push(Row {
                student: work.student,
                scores,
                home: work.home,
            });
        }
        Ok(Self { columns, rows })
    }

    /// The most points that a student can have.
    pub fn possible(&self) -> Points {
        self.columns.iter().map(|column| column.points).sum()
    }
}

fn opened_exercises(course: &Course, all_work: &[StudentWork]) -> Vec<HomeworkTask> {
    let mut tasks = Vec::new();
    for exercise in &course.exercises {
        let has_opened = |work: &StudentWork| work.progress.ledger(&exercise.id).is_some();
        if !exercise.is_lesson() && all_work.iter().any(has_opened) {
            tasks.push(HomeworkTask::of_course(exercise, Points::ONE));
        }
    }
    tasks
}

fn column(task: &HomeworkTask, all_work: &[StudentWork]) -> Column {
    let ledgers = all_work
        .iter()
        .filter_map(|work| work.progress.ledger(&task.id));
    Column {
        id: task.id.clone(),
        title: task.title.clone(),
        points: task.points,
        mistakes: commonest_mistakes(task, ledgers.collect()),
    }
}

/// A mistake counts once for each student who has made it.
fn commonest_mistakes(task: &HomeworkTask, ledgers: Vec<&Ledger>) -> Vec<CommonMistake> {
    let mut by_kind: IndexMap<String, CommonMistake> = IndexMap::new();
    for ledger in ledgers {
        let mut counted = BTreeSet::new();
        for mistake in ledger.mistakes() {
            let kind = kind_of(mistake, task);
            if counted.insert(kind.clone()) {
                let common = by_kind.entry(kind).or_insert_with(|| CommonMistake {
                    student_count: 0,
                    example: mistake.clone(),
                });
                common.student_count += 1;
            }
        }
    }
    let mut mistakes: Vec<CommonMistake> = by_kind.into_values().collect();
    mistakes.sort_by_key(|common| std::cmp::Reverse(common.student_count));
    mistakes.truncate(MOST_MISTAKES);
    mistakes
}

/// What two mistakes share if they count as the same. Generated tasks differ in their names and numbers.
fn kind_of(mistake: &Mistake, task: &HomeworkTask) -> String {
    if task.is_generated() {
        mistake.pattern.clone()
    } else {
        format!("{}\n{}", mistake.question, mistake.why)
    }
}
