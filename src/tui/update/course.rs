//! Moving through the course: opening exercises, what comes next, and coming back to where the learner stopped.

use std::sync::Arc;

use super::{exam, opening, workbench};
use crate::say;
use crate::tui::available::lesson;
use crate::tui::keys::action::Course;
use crate::tui::layout::why_no_points;
use crate::tui::state::dialog::{Dialog, Item, Page, Picker, Purpose};
use crate::tui::state::home::{Entry, due_reviews, upcoming};
use crate::tui::state::homework::HomeworkRow;
use crate::tui::state::pick::Pick;
use crate::tui::state::{Screen, State};
use crate::tutor::drill::{Drill, Ticket};
use crate::tutor::{self, Exercise, ExerciseId, Level, Record};

pub fn perform(state: &mut State, action: Course) {
    match action {
        Course::OpenSelected => open_selected(state),
        Course::Unfold => state.home.unfold(&state.course),
        Course::Fold => state.home.fold(&state.course),
        Course::Next => open_next(state),
        Course::ReadLesson => read_lesson(state),
        Course::Workbench => workbench::choose_kind(state, None),
        Course::Exam | Course::ExamTasks => exam::open(state),
        Course::Home => go_home(state),
    }
}

pub fn go_home(state: &mut State) {
    state.screen = Screen::Home;
    copy_progress(state);
}

fn copy_progress(state: &mut State) {
    state.record_progress();
    state
        .journal
        .with_progress(|progress| state.home.copy_progress(&state.course, progress));
}

/// Opens what was on the screen when Kleene last ended.
pub fn resume(state: &mut State) {
    let place = state
        .journal
        .with_progress(|progress| progress.place().clone());
    match place.screen {
        tutor::Screen::Home => {}
        tutor::Screen::Workbench => opening::show_workbench(state),
        tutor::Screen::Exercise => {
            if let Some(exercise) = place.exercise.and_then(|id| find_exercise(state, &id)) {
                open_exercise(state, exercise);
            }
        }
    }
}

fn find_exercise(state: &State, id: &ExerciseId) -> Option<Arc<Exercise>> {
    match state.homework.find(id) {
        Some((_, task)) => task.exercise().cloned(),
        None => state.course.find(id.as_str()),
    }
}

/// Every exercise outside a mock exam opens here, so the homework decides in one place what is withheld.
pub fn open_exercise(state: &mut State, exercise: Arc<Exercise>) {
    let mut record = state.with_progress(|_, progress| progress.record(&exercise.id));
    if record.finished && due(state).contains(&exercise.id) {
        record = record.afresh();
        state.notices.push(say!(
            "This is a review: last time you made a mistake here, or needed help."
        ));
    }
    let begins_with_page = exercise.is_lesson() && (record.step == 0 || record.finished);
    state.home.select_exercise(&state.course, &exercise);
    warn_of_no_points(state, &exercise, &record);
    let work = state.homework.work_on(exercise, record);
    state.show(opening::exercise_bench(work));
    if begins_with_page {
        read_lesson(state);
    }
}

fn warn_of_no_points(state: &mut State, exercise: &Exercise, record: &Record) {
    let Some((assignment, task)) = state.homework.find(&exercise.id) else {
        return;
    };
    let score = task.score(record.ledger.as_ref(), assignment.deadline.moment());
    if let Some(warning) = why_no_points(score, assignment) {
        state.notices.push(warning);
    }
}

pub fn choose_level(state: &mut State, drill: &'static Drill) {
    let item = |level: Level| Item::new(level.name(), Pick::Generated(Ticket::fresh(drill, level)));
    let picker = Picker::new(drill.title, Purpose::Question, Level::ALL.map(item).into());
    state.dialog = Some(picker.explained(say!("Choose a level.")).into());
}

pub fn open_generated(state: &mut State, ticket: Ticket) {
    if let Some(exercise) = ticket.exercise() {
        open_exercise(state, exercise.into());
    }
}

fn read_lesson(state: &mut State) {
    if let Some(lesson) = lesson(state) {
        state.dialog = Some(Dialog::Page(Page::new(
            &lesson.title,
            lesson.prose_reader().blocks(&lesson.statement),
        )));
    }
}

fn open_selected(state: &mut State) {
    match state.home.selected_entry(&state.course) {
        Entry::Homework(row) => open_homework(state, row),
        Entry::Workbench => workbench::choose_kind(state, None),
        Entry::Review => match due_review(state) {
            Some(exercise) => open_exercise(state, exercise),
            None => state.notices.push(say!("Nothing is due for review today.")),
        },
        Entry::Exam => exam::open(state),
        Entry::Topic(topic) if state.home.is_open(topic) => state.home.fold(&state.course),
        Entry::Topic(_) => state.home.unfold(&state.course),
        Entry::Exercise(exercise) => open_exercise(state, Arc::clone(exercise)),
        Entry::Drill(drill) => choose_level(state, drill),
    }
}

/// Opens a task, or else unfolds or folds the assignment.
pub fn open_homework(state: &mut State, row: HomeworkRow) {
    let list = state.home.homework();
    if let Some(task) = list.task(row) {
        if let Some(exercise) = task.exercise().cloned() {
            open_exercise(state, exercise);
        }
    } else if list.shows_tasks(row) {
        state.home.fold(&state.course);
    } else {
        state.home.unfold(&state.course);
    }
}

fn due(state: &mut State) -> Vec<ExerciseId> {
    let homework = Arc::clone(&state.homework);
    state.with_progress(|course, progress| due_reviews(course, &homework, progress))
}

fn due_review(state: &mut State) -> Option<Arc<Exercise>> {
    due(state)
        .iter()
        .find_map(|id| state.course.find(id.as_str()))
}

/// On the home screen and after homework, the homework that is left. Otherwise the course goes on.
fn open_next(state: &mut State) {
    let work = state.shown().and_then(|bench| bench.work());
    let is_after_homework =
        work.is_some_and(|work| state.homework.find(&work.exercise().id).is_some());
    if !is_after_homework && state.shown().is_some() {
        return open_next_in_course(state);
    }
    copy_progress(state);
    match state.home.homework().upcoming() {
        Some(row) => open_homework(state, row),
        None if is_after_homework => {
            go_home(state);
            state
                .notices
                .push(say!("No homework is left that can earn points."));
        }
        None => open_next_in_course(state),
    }
}

/// A review that is due; after a generated task, another; or else the first exercise that is not done.
fn open_next_in_course(state: &mut State) {
    let work = state.shown().and_then(|bench| bench.work());
    let generated = work.and_then(|work| Ticket::parse(work.exercise().id.as_str()));
    if let Some(review) = due_review(state) {
        open_exercise(state, review);
    } else if let Some(ticket) = generated {
        open_generated(state, Ticket::fresh(ticket.drill, ticket.level));
    } else if let Some(exercise) =
        state.with_progress(|course, progress| upcoming(course, progress).cloned())
    {
        open_exercise(state, exercise);
    } else {
        go_home(state);
        state.notices.push(say!(
            "You have done every exercise. The topics still have endless practice."
        ));
    }
}
