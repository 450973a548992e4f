//! The home screen's list: any homework, the workbench, the review, the mock exam, and the topics, of which one is open.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::homework::{HomeworkList, HomeworkRow};
use super::scroll::Scroll;
use crate::class::Homework;
use crate::tutor::drill::{DRILLS, Drill};
use crate::tutor::{Course, Exercise, ExerciseId, Progress, Standing, Topic};

#[derive(Clone, Copy)]
pub enum Entry<'a> {
    Homework(HomeworkRow),
    Workbench,
    Review,
    Exam,
    Topic(&'a Topic),
    Exercise(&'a Arc<Exercise>),
    Drill(&'static Drill),
}

/// How some exercises stand. Lessons are not counted.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub total: usize,
    pub done: usize,
    /// Of those done, the ones that took mistakes or help and have not been solved cleanly since.
    pub helped: usize,
}

impl Tally {
    /// One slip makes no weak topic, and neither do a few among many clean solutions.
    pub fn is_weak(self) -> bool {
        const FEWEST_HELPED: usize = 2;
        self.helped >= FEWEST_HELPED && self.helped * 2 >= self.done
    }
}

#[derive(Default)]
pub struct Home {
    /// An index of [`Self::entries`].
    selected: usize,
    open_topic: Option<ExerciseId>,
    /// A copy of the progress, so that drawing never waits for the disk.
    standings: BTreeMap<ExerciseId, Standing>,
    due_count: usize,
    homework: HomeworkList,
    pub scroll: Scroll,
}

impl Home {
    /// With the homework selected that comes next, or else the exercise.
    pub fn new(course: &Course, homework: Arc<Homework>, progress: &Progress) -> Self {
        let mut home = Self {
            homework: HomeworkList::new(homework),
            ..Self::default()
        };
        home.copy_progress(course, progress);
        if let Some(row) = home.homework.upcoming() {
            home.select_homework(course, row);
        } else if let Some(exercise) = upcoming(course, progress) {
            home.select_exercise(course, exercise);
        }
        home
    }

    pub fn copy_progress(&mut self, course: &Course, progress: &Progress) {
        let standing =
            |exercise: &Arc<Exercise>| (exercise.id.clone(), progress.standing(&exercise.id));
        self.standings = course.exercises.iter().map(standing).collect();
        self.due_count = due_reviews(course, self.homework.homework(), progress).len();
        self.homework.copy_progress(progress);
        // A deadline that has passed takes rows away.
        self.select(course, self.selected);
    }

    pub fn homework(&self) -> &HomeworkList {
        &self.homework
    }

    pub fn standing(&self, exercise: &Exercise) -> Standing {
        self.standings
            .get(&exercise.id)
            .copied()
            .unwrap_or_default()
    }

    pub fn tally<'a>(&self, exercises: impl IntoIterator<Item = &'a Arc<Exercise>>) -> Tally {
        let mut tally = Tally::default();
        for exercise in exercises
            .into_iter()
            .filter(|exercise| !exercise.is_lesson())
        {
            let standing = self.standing(exercise);
            tally.total += 1;
            tally.done += usize::from(standing.is_done());
            tally.helped += usize::from(standing == Standing::Helped);
        }
        tally
    }

    pub fn due_count(&self) -> usize {
        self.due_count
    }

    pub fn is_newcomer(&self) -> bool {
        self.standings
            .values()
            .all(|standing| *standing == Standing::New)
    }

    pub fn is_open(&self, topic: &Topic) -> bool {
        self.open_topic.as_ref() == Some(&topic.id)
    }

    pub fn entries<'a>(&self, course: &'a Course) -> Vec<Entry<'a>> {
        let homework_rows = self.homework.rows().into_iter();
        let mut entries: Vec<Entry> = homework_rows.map(Entry::Homework).collect();
        entries.extend([Entry::Workbench, Entry::Review, Entry::Exam]);
        for topic in &course.topics {
            entries.push(Entry::Topic(topic));
            if self.is_open(topic) {
                let drills = DRILLS
                    .iter()
                    .filter(|drill| drill.topic == topic.id.as_str());
                entries.extend(course.exercises_of(topic).map(Entry::Exercise));
                entries.extend(drills.map(Entry::Drill));
            }
        }
        entries
    }

    pub fn selected(&self) -> usize {
        self.selected
    }

    pub fn selected_entry<'a>(&self, course: &'a Course) -> Entry<'a> {
        self.entries(course)
            .get(self.selected)
            .copied()
            .unwrap_or(Entry::Workbench)
    }

    pub fn select(&mut self, course: &Course, index: usize) {
        self.selected = index.min(self.entries(course).len() - 1);
    }

    /// A generated exercise has no row, so its topic is selected.
    pub fn select_exercise(&mut self, course: &Course, exercise: &Exercise) {
        if let Some(row) = self.homework.row_of(&exercise.id) {
            return self.select_homework(course, row);
        }
        self.open_topic = Some(exercise.topic.clone());
        self.select_topic(course, &exercise.topic);
        self.select_where(
            course,
            |entry| matches!(entry, Entry::Exercise(listed) if listed.id == exercise.id),
        );
    }

    fn select_homework(&mut self, course: &Course, row: HomeworkRow) {
        self.homework.unfold(row);
        self.select_row(course, row);
    }

    fn select_row(&mut self, course: &Course, row: HomeworkRow) {
        self.select_where(
            course,
            |entry| matches!(entry, Entry::Homework(listed) if *listed == row),
        );
    }

    /// Opens the topic or the assignment of the selected row.
    pub fn unfold(&mut self, course: &Course) {
        if let Entry::Homework(row) = self.selected_entry(course) {
            self.select_homework(course, row);
        }
        if let Entry::Topic(topic) = self.selected_entry(course) {
            self.open_topic = Some(topic.id.clone());
            self.select_topic(course, &topic.id);
        }
    }

    /// Closes the open topic or assignment, if the selected row belongs to it.
    pub fn fold(&mut self, course: &Course) {
        let is_inside = match self.selected_entry(course) {
            Entry::Homework(row) => {
                let heading = self.homework.fold(row);
                return self.select_row(course, heading);
            }
            Entry::Workbench | Entry::Review | Entry::Exam => false,
            Entry::Topic(topic) => self.is_open(topic),
            Entry::Exercise(_) | Entry::Drill(_) => true,
        };
        if is_inside && let Some(id) = self.open_topic.take() {
            self.select_topic(course, &id);
        }
    }

    fn select_topic(&mut self, course: &Course, id: &ExerciseId) {
        self.select_where(
            course,
            |entry| matches!(entry, Entry::Topic(topic) if topic.id == *id),
        );
    }

    fn select_where(&mut self, course: &Course, is_wanted: impl Fn(&Entry) -> bool) {
        if let Some(index) = self.entries(course).iter().position(is_wanted) {
            self.selected = index;
        }
    }
}

/// A review begins with no answers, so homework gets none until its deadline.
pub fn due_reviews(course: &Course, homework: &Homework, progress: &Progress) -> Vec<ExerciseId> {
    let withheld = homework.withheld();
    let due = course.due(progress).filter(|id| !withheld.contains(id));
    due.cloned().collect()
}

/// The exercise that was last opened if it is not done, or else the next one that is not.
pub fn upcoming<'a>(course: &'a Course, progress: &Progress) -> Option<&'a Arc<Exercise>> {
    let last_id = progress.place().exercise.as_ref();
    let last = course
        .exercises
        .iter()
        .find(|exercise| Some(&exercise.id) == last_id);
    let unfinished = last.filter(|exercise| !progress.standing(&exercise.id).is_done());
    unfinished.or_else(|| course.next(progress, last_id))
}
