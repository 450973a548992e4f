//! Moving through the course: opening exercises, what comes next, and coming back to where the learner stopped.

use std::sync::Arc;

use super::{exam, opening, workbench};
use crate::say;
use crate::tui::available::lesson;
use crate::tui::keys::action::Course;
use crate::tui::state::dialog::{Dialog, Item, Page, Picker, Purpose};
use crate::tui::state::home::{Entry, upcoming};
use crate::tui::state::pick::Pick;
use crate::tui::state::{Screen, State};
use crate::tutor::drill::{Drill, Ticket};
use crate::tutor::grading::Work;
use crate::tutor::{self, Exercise, Level};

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
            if let Some(exercise) = place.exercise.and_then(|id| state.course.find(id.as_str())) {
                open_exercise(state, exercise);
            }
        }
    }
}

pub fn open_exercise(state: &mut State, exercise: Arc<Exercise>) {
    let mut record = state.with_progress(|_, progress| progress.record(&exercise.id));
    let is_due = state.with_progress(|_, progress| progress.due().any(|id| *id == exercise.id));
    if record.finished && is_due {
        record = record.afresh();
        state.notices.push(say!(
            "This is a review: last time you made a mistake here, or needed help."
        ));
    }
    let begins_with_page = exercise.is_lesson() && (record.step == 0 || record.finished);
    state.home.select_exercise(&state.course, &exercise);
    state.show(opening::exercise_bench(Work::new(exercise, record)));
    if begins_with_page {
        read_lesson(state);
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

fn due_review(state: &mut State) -> Option<Arc<Exercise>> {
    state.with_progress(|course, progress| {
        course.due(progress).find_map(|id| course.find(id.as_str()))
    })
}

/// A review that is due; after a generated task, another; or else the first exercise that is not done.
fn open_next(state: &mut State) {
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
