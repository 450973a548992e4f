//! What picking an item, or answering a prompt, does.

use super::{course, exam, exporting, files, workbench};
use crate::say;
use crate::tui::keys::action::Action;
use crate::tui::state::State;
use crate::tui::state::dialog::Dialog;
use crate::tui::state::pick::{Pick, Prompt};
use crate::tui::state::viewport::Pane;
use crate::tutor::session::{Command, Movement};

/// Closes the dialog, and gives the action that was picked, if it was one.
pub fn take(state: &mut State, pick: Pick) -> Option<Action> {
    let dialog = state.dialog.take();
    match pick {
        Pick::Action(action) => return Some(action),
        Pick::Complete(text) => {
            if let Some(Dialog::Picker(mut picker)) = dialog {
                picker.edit(|field| field.replace_all(&text));
                state.dialog = Some(Dialog::Picker(picker));
            }
        }
        Pick::Algorithm(algorithm) => workbench::pick_algorithm(state, algorithm),
        Pick::Workbench { example, algorithm } => workbench::start(state, example, algorithm),
        Pick::Exercise(exercise) => course::open_exercise(state, exercise),
        Pick::Homework(row) => course::open_homework(state, row),
        Pick::Drill(drill) => course::choose_level(state, drill),
        Pick::Generated(ticket) => course::open_generated(state, ticket),
        Pick::Exam(pick) => exam::take(state, pick),
        Pick::Theme(name) => {
            if let Err(error) = state.preferences.choose_theme(name) {
                state.tell(error);
            }
        }
        Pick::Convention(convention) => {
            state.preferences.choose_convention(convention);
            if let Some(bench) = &mut state.bench {
                bench.restart();
            }
        }
        Pick::EarlierText(text) => {
            if let Some(bench) = state.shown_mut() {
                bench.replace_text(&text);
                bench.focus(Pane::Editor);
            }
        }
        Pick::AskForFile(file_use) => files::ask(state, file_use),
        Pick::Answer(prompt, text) => answer(state, prompt, &text),
        Pick::Export(export, destination) => exporting::start(state, export, destination),
        Pick::Save(after) => files::save(state, after),
        Pick::Overwrite(path, after) => files::write(state, path, after),
        Pick::Reload => files::reload(state),
        Pick::DiscardAndQuit => files::discard_and_quit(state),
        Pick::Cancel => {}
    }
    None
}

fn answer(state: &mut State, prompt: Prompt, text: &str) {
    match prompt {
        Prompt::File(permit, file_use) => files::use_file(state, permit.path(text), file_use),
        Prompt::StepNumber => match text.replace([',', ' ', '_'], "").parse() {
            Ok(step) => travel(state, Movement::To(step)),
            Err(_) => state
                .notices
                .push(say!("“{text}” is not the number of a step.", text)),
        },
        Prompt::Stage => travel(state, Movement::ToStage(text.into())),
        Prompt::Input(algorithm) => {
            if let Some(bench) = state.shown_mut() {
                workbench::run(bench, algorithm, Some(text));
            }
        }
    }
}

fn travel(state: &mut State, movement: Movement) {
    if let Some(bench) = state.shown_mut() {
        bench.send(Command::Move(movement));
    }
}
