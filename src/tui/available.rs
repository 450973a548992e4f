//! When an action can be taken. Keys, the footer and the menu offer only those that can.

use std::sync::Arc;

use super::access::Access;
use super::keys::action::{Action, Course, Edit, File, General, Motion, Panes, Practice, Step};
use super::keys::keymap::Mode;
use super::state::State;
use super::state::bench::Bench;
use super::state::dialog::Dialog;
use super::state::editor::Editor;
use super::state::viewport::Pane;
use crate::tutor::Exercise;
use crate::tutor::grading::{Activity, Work};
use crate::tutor::session::{Scene, View};

/// Why an action is refused although it would make sense.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ban {
    Confined,
    /// The exercise is homework, and its deadline has not passed.
    Homework,
}

pub fn is_available(state: &State, action: Action) -> bool {
    ban(state, action).is_none() && makes_sense(state, action)
}

pub fn ban(state: &State, action: Action) -> Option<Ban> {
    let reaches_outside = matches!(
        action,
        Action::File(File::Open | File::SaveAs) | Action::General(General::Suspend)
    );
    if reaches_outside && state.access() == Access::Confined {
        return Some(Ban::Confined);
    }
    let shows_solution = matches!(
        action,
        Action::Practice(Practice::ShowMe | Practice::ShowSolution | Practice::Watch)
    );
    if shows_solution && state.shown().is_some_and(Bench::withholds_solution) {
        return Some(Ban::Homework);
    }
    None
}

fn makes_sense(state: &State, action: Action) -> bool {
    let bench = state.shown();
    match action {
        Action::General(general) => is_general_available(state, general),
        // In a field, Home and End move the cursor.
        Action::Move(Motion::Top | Motion::Bottom) => active_editor(state).is_none(),
        Action::Move(Motion::Up | Motion::Down | Motion::PageUp | Motion::PageDown) => true,
        Action::Edit(edit) => is_edit_available(state, edit),
        Action::Step(step) => bench.is_some_and(|bench| is_step_available(bench, step)),
        Action::Practice(practice) => {
            bench.is_some_and(|bench| is_practice_available(bench, practice))
        }
        Action::Panes(panes) => bench.is_some_and(|bench| is_panes_available(bench, panes)),
        Action::File(File::Open) => true,
        Action::File(file) => bench.is_some_and(|bench| is_file_available(bench, file)),
        Action::Course(course) => is_course_available(state, course),
    }
}

/// The text that editing keys act on.
pub fn active_editor(state: &State) -> Option<&Editor> {
    match &state.dialog {
        Some(Dialog::Picker(picker)) => return picker.field(),
        Some(Dialog::Page(_)) => return None,
        None => {}
    }
    let bench = state.shown()?;
    match bench.keyboard().mode {
        Mode::Editor => Some(bench.document().editor()),
        Mode::Input => Some(bench.input()),
        Mode::Answer => Some(bench.answer.field()),
        Mode::Home | Mode::Given | Mode::Steps | Mode::History | Mode::Picker | Mode::Page => None,
    }
}

/// The lesson of the open exercise's topic, or the open lesson itself.
pub fn lesson(state: &State) -> Option<&Arc<Exercise>> {
    let open = state.shown()?.work()?.exercise();
    if open.is_lesson() {
        return Some(open);
    }
    let mut exercises = state.course.exercises.iter();
    exercises.find(|exercise| exercise.is_lesson() && exercise.topic == open.topic)
}

fn is_general_available(state: &State, action: General) -> bool {
    match action {
        General::Confirm | General::Menu | General::Help | General::Quit => true,
        General::Escape => state.dialog.is_some() || state.shown().is_some(),
        General::Suspend => state.preferences.can_suspend(),
    }
}

fn is_edit_available(state: &State, edit: Edit) -> bool {
    let Some(editor) = active_editor(state) else {
        // What `t` or a paste has replaced can be had back without going to the editor first.
        let can_undo_text = |bench: &Bench| {
            bench.is_editable()
                && !bench.playback().is_practising()
                && bench.document().editor().can_undo()
        };
        return edit == Edit::Undo
            && state.dialog.is_none()
            && state.shown().is_some_and(can_undo_text);
    };
    match edit {
        Edit::Undo => editor.can_undo(),
        // In the editor, Ctrl+C is never taken for a wish to quit.
        Edit::Copy => editor.selection().is_some() || state.keyboard().mode == Mode::Editor,
        Edit::Move(_)
        | Edit::Select(_)
        | Edit::Delete(_)
        | Edit::NewLine
        | Edit::SelectAll
        | Edit::Cut
        | Edit::Paste
        | Edit::Redo => true,
    }
}

fn is_step_available(bench: &Bench, step: Step) -> bool {
    let holds = |test: fn(&View) -> bool| bench.view().is_some_and(test);
    let is_watching = holds(|view| view.is_watching() && view.has_steps());
    let can_advance = is_watching && holds(|view| view.status.is_none());
    match step {
        Step::Forward | Step::Last | Step::NextStage => {
            can_advance || holds(|view| matches!(view.scene, Scene::Reviewing))
        }
        Step::Back | Step::First | Step::PreviousStage => holds(|view| view.step > 0),
        Step::GoTo => is_watching,
        Step::Play | Step::RunTo => can_advance,
        Step::Faster | Step::Slower => is_watching,
        Step::Detail => is_watching && holds(|view| view.has_details),
        Step::Explain => bench.is_design() && can_advance,
        Step::TakeResult => bench.is_workbench() && holds(|view| view.result.is_some()),
        Step::ChooseAlgorithm => bench.is_workbench(),
        Step::ChangeInput => bench.has_input_field(),
    }
}

fn is_practice_available(bench: &Bench, practice: Practice) -> bool {
    let Some(view) = bench.view() else {
        return false;
    };
    let is_asking = view.question().is_some();
    let is_practising = !view.is_watching();
    // An exam gives no help, and no second try.
    if bench.is_exam() && !matches!(practice, Practice::Submit | Practice::BackToQuestion) {
        return false;
    }
    match practice {
        Practice::Submit | Practice::ShowMe => is_asking,
        Practice::Hint if bench.is_design() => {
            !bench.is_solved() && bench.work().is_some_and(Work::has_more_hints)
        }
        Practice::Hint => is_asking,
        Practice::ShowSolution => bench.is_design(),
        Practice::TakeBack => is_practising && view.turns_taken > 0 && !is_typing_text(bench),
        Practice::LeaveDeadEnd => matches!(view.scene, Scene::DeadEnd),
        Practice::BackToQuestion => {
            let is_away = matches!(view.scene, Scene::Reviewing)
                || is_asking && bench.viewport.focus() != Pane::Steps;
            is_away && !view.is_completed
        }
        Practice::Begin => {
            let can_practise = matches!(bench.activity(), None | Some(Activity::Answer));
            can_practise && view.is_watching() && view.has_steps()
        }
        Practice::Close => bench.is_workbench() && is_practising && view.is_completed,
        Practice::Watch | Practice::Restart => is_practising,
    }
}

fn is_typing_text(bench: &Bench) -> bool {
    matches!(bench.keyboard().mode, Mode::Editor | Mode::Input)
}

fn is_panes_available(bench: &Bench, action: Panes) -> bool {
    match action {
        Panes::SwitchTable => {
            let mut figures = bench
                .view()
                .into_iter()
                .flat_map(|view| &view.frame.figures);
            figures.any(|figure| figure.graph().is_some())
        }
        Panes::ShowReading => bench.is_editable() && bench.document().model().is_some(),
        Panes::Next
        | Panes::Previous
        | Panes::FocusEditor
        | Panes::FocusSteps
        | Panes::FocusHistory
        | Panes::Zoom
        | Panes::ScrollLeft
        | Panes::ScrollRight => true,
    }
}

fn is_file_available(bench: &Bench, action: File) -> bool {
    match action {
        File::Open | File::Save | File::SaveAs => true,
        File::Export | File::CopyExport => bench.document().model().is_some(),
        File::EarlierText => !bench.document().earlier().is_empty(),
    }
}

fn is_course_available(state: &State, action: Course) -> bool {
    let is_in_exam = state.shown().is_some_and(Bench::is_exam);
    match action {
        Course::OpenSelected | Course::Unfold | Course::Fold => state.shown().is_none(),
        Course::Next => state.shown().is_none_or(Bench::is_solved),
        Course::ReadLesson => lesson(state).is_some() && !is_in_exam,
        Course::Exam => !is_in_exam,
        Course::ExamTasks => is_in_exam,
        Course::Workbench => true,
        Course::Home => state.shown().is_some(),
    }
}
