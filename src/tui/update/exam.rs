//! Setting up a mock exam, moving between its tasks, and handing it in.

use super::opening;
use crate::say;
use crate::tui::background::jobs::{Job, JobFailed};
use crate::tui::state::bench::Bench;
use crate::tui::state::dialog::{Dialog, Item, Page, Picker, Purpose};
use crate::tui::state::pick::{ExamPick, Pick};
use crate::tui::state::{Screen, State};
use crate::tutor::ExerciseId;
use crate::tutor::exam::{self, Exam, ExamTask};
use crate::tutor::grading::Work;

const TITLE: &str = "Mock exam";

/// The tasks of the exam that is under way, or else the topics for a new one.
pub fn open(state: &mut State) {
    state.record_progress();
    match &state.exam {
        Some(exam) if !exam.is_handed_in() => state.dialog = Some(task_list(state, exam).into()),
        Some(_) | None => choose_topics(state, Vec::new(), 1),
    }
}

pub fn take(state: &mut State, pick: ExamPick) {
    match pick {
        ExamPick::Topics { chosen, row } => choose_topics(state, chosen, row),
        ExamPick::Begin(topics) => begin(state, &topics),
        ExamPick::Task(index) => open_task(state, index),
        ExamPick::AskToHandIn => ask_to_hand_in(state),
        ExamPick::HandIn => hand_in(state),
    }
}

/// Shows the results once they have been worked out.
pub fn collect_results(state: &mut State) {
    let Some(result) = state.marking.as_ref().and_then(Job::result) else {
        return;
    };
    state.marking = None;
    state.notices.clear();
    match result {
        Ok(blocks) => state.dialog = Some(Dialog::Page(Page::new("Your results", blocks))),
        Err(JobFailed) => state.notices.push(say!(
            "Kleene itself failed to mark the exam, which is a bug."
        )),
    }
}

fn item(title: impl Into<String>, pick: ExamPick) -> Item {
    Item::new(title, Pick::Exam(pick))
}

/// Picking a topic shows the same list again, with that topic's box changed and `selected_row` selected.
fn choose_topics(state: &mut State, chosen: Vec<ExerciseId>, selected_row: usize) {
    let begin_title = if chosen.is_empty() {
        "Begin, with all topics"
    } else {
        "Begin, with the chosen topics"
    };
    let mut items = vec![item(begin_title, ExamPick::Begin(chosen.clone()))];
    for topic in &state.course.topics {
        let mut changed = chosen.clone();
        changed.retain(|id| *id != topic.id);
        let is_chosen = changed.len() < chosen.len();
        if !is_chosen {
            changed.push(topic.id.clone());
        }
        let title = format!("[{}] {}", if is_chosen { 'x' } else { ' ' }, topic.title);
        let is_weak = state.home.tally(state.course.exercises_of(topic)).is_weak();
        let pick = ExamPick::Topics {
            chosen: changed,
            row: items.len(),
        };
        items.push(item(title, pick).noted(if is_weak { "weak" } else { "" }));
    }
    if state.exam.is_some() {
        items.push(item("Show the results of the last exam", ExamPick::HandIn));
    }
    let explanation = say!("Choose topics with Enter, and then begin.");
    let mut picker = Picker::new(TITLE, Purpose::Question, items).explained(explanation);
    picker.select(selected_row);
    state.dialog = Some(picker.into());
}

fn begin(state: &mut State, chosen: &[ExerciseId]) {
    let homework = state.homework.withheld();
    let exam = state.with_progress(|course, progress| {
        let all = course.topics.iter().map(|topic| topic.id.clone());
        let topics: Vec<_> = all
            .filter(|id| chosen.is_empty() || chosen.contains(id))
            .collect();
        Exam::draw(
            course,
            progress,
            &topics,
            &homework,
            &mut fastrand::Rng::new(),
        )
    });
    if exam.tasks().is_empty() {
        return state.notices.push(say!("These topics have no exercises."));
    }
    state.exam = Some(exam);
    open_task(state, 0);
}

/// With the task after the open one selected.
fn task_list(state: &State, exam: &Exam) -> Picker {
    let mut items = Vec::new();
    for (index, task) in exam.tasks().iter().enumerate() {
        let exercise = state.course.find(task.id.as_str());
        let title = exercise
            .as_ref()
            .map_or(task.id.as_str(), |exercise| &exercise.title);
        items.push(
            item(
                format!("Task {}: {title}", index + 1),
                ExamPick::Task(index),
            )
            .noted(status(task)),
        );
    }
    items.push(item("Hand the exam in", ExamPick::AskToHandIn));
    let mut picker = Picker::new(TITLE, Purpose::Question, items);
    let open_index = state
        .shown()
        .and_then(Bench::work)
        .and_then(Work::exam_index);
    picker.select(open_index.map_or(0, |index| index + 1));
    picker
}

fn status(task: &ExamTask) -> &'static str {
    if task.record.finished || task.record.draft.is_some() {
        "answered"
    } else if task.is_begun() {
        "begun"
    } else {
        "no answer yet"
    }
}

fn open_task(state: &mut State, index: usize) {
    let Some(task) = state.exam.as_ref().and_then(|exam| exam.tasks().get(index)) else {
        return;
    };
    let Some(exercise) = state.course.find(task.id.as_str()) else {
        return state
            .notices
            .push(say!("This task belongs to a pack that is not open."));
    };
    let work = Work::in_exam(exercise, task.record.clone(), index);
    state.show(opening::exercise_bench(work));
}

fn ask_to_hand_in(state: &mut State) {
    let items = vec![
        Item::new("Go on with the exam", Pick::Cancel),
        item("Hand it in", ExamPick::HandIn),
    ];
    let explanation = say!("After you hand the exam in, you cannot change your answers.");
    state.dialog = Some(
        Picker::new(TITLE, Purpose::Question, items)
            .explained(explanation)
            .into(),
    );
}

fn hand_in(state: &mut State) {
    state.save_progress();
    let Some(exam) = &mut state.exam else { return };
    exam.hand_in();
    let papers = exam.papers(&state.course);
    if state.homework.is_of_student() {
        // The results show each solution, and any of these exercises may become homework.
        state.journal.with_progress(|progress| {
            for task in exam.tasks() {
                progress.note_solution_seen(&task.id);
            }
        });
    }
    let convention = state.preferences.options().convention;
    state.marking = Some(
        state
            .workers
            .queue(move || exam::report(&papers, convention)),
    );
    state.bench.take_if(|bench| bench.is_exam());
    state.screen = Screen::Home;
    state.notices.push(say!("Kleene is marking your exam…"));
}
