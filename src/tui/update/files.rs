//! Opening and saving files, and quitting with unsaved changes.

use std::path::{Path, PathBuf};

use super::{exporting, opening};
use crate::figure::{Style, Text, Words};
use crate::lesson::export::Foreign;
use crate::notation::{self, printable};
use crate::say;
use crate::tui::access::Access;
use crate::tui::keys::action::File;
use crate::tui::state::bench::Bench;
use crate::tui::state::dialog::{Item, Picker, Purpose};
use crate::tui::state::export::Destination;
use crate::tui::state::pick::{AfterSaving, FileUse, Pick, Prompt};
use crate::tui::state::subject::OpenFile;
use crate::tui::state::{Request, State};
use crate::tutor::files::{self, Saved};

pub fn perform(state: &mut State, action: File) {
    match action {
        File::Open => ask(state, FileUse::Open),
        File::Save => save(state, AfterSaving::Stay),
        File::SaveAs => ask(state, FileUse::SaveAs(AfterSaving::Stay)),
        File::Export if state.access() == Access::Confined => {
            exporting::choose(state, "Export to the clipboard", exporting::to_clipboard)
        }
        File::Export => exporting::choose(state, "Export", |export| {
            Pick::AskForFile(FileUse::Export(export))
        }),
        File::CopyExport => exporting::choose(state, "Copy", exporting::to_clipboard),
        File::EarlierText => choose_earlier_text(state),
    }
}

/// Asks for the name of a file, unless Kleene is confined.
pub fn ask(state: &mut State, file_use: FileUse) {
    if let Some(permit) = state.access().file_permit() {
        let prompt = Prompt::File(permit, file_use);
        state.dialog = Some(Picker::prompt(prompt, Vec::new()).into());
    }
}

/// Uses the file that has been named.
pub fn use_file(state: &mut State, path: PathBuf, file_use: FileUse) {
    match file_use {
        FileUse::Open => {
            if let Err(error) = opening::open_file(state, path, None) {
                state.tell(error);
            }
        }
        FileUse::SaveAs(after) => save_as(state, path, after),
        FileUse::Export(export) => {
            let path = with_extension(path, export.extension());
            let destination = Destination::File(path.clone());
            if path.exists() {
                ask_to_replace(state, &path, Pick::Export(export, destination));
            } else {
                exporting::start(state, export, destination);
            }
        }
    }
}

pub fn save(state: &mut State, after: AfterSaving) {
    let Some(bench) = &state.bench else { return };
    if state.access() == Access::Confined {
        return save_confined(state);
    }
    if !bench.is_workbench() {
        return save_exercise(state);
    }
    match bench
        .file()
        .filter(|file| file.can_hold(bench.document().kind()))
    {
        Some(file) if file.has_changed_outside() => {
            state.dialog = Some(conflict_question(file, after).into())
        }
        Some(file) => write(state, file.path().to_owned(), after),
        None => ask(state, FileUse::SaveAs(after)),
    }
}

fn save_confined(state: &mut State) {
    state.save_progress();
    state.notices.push(if state.journal.is_failing() {
        say!("Kleene cannot save your work. To keep a copy of the text, choose “Copy” in the menu (Ctrl+P).")
    } else {
        say!("Your work is saved. Kleene saves it by itself after every change.")
    });
}

fn save_exercise(state: &mut State) {
    state.save_progress();
    state.notices.push(if state.journal.is_failing() {
        say!("Kleene cannot save your progress. To keep a copy of the text, choose “Save as” in the menu (Ctrl+P).")
    } else {
        say!("Your work on this exercise is saved. Kleene saves it by itself after every change.")
    });
}

fn conflict_question(file: &OpenFile, after: AfterSaving) -> Picker {
    let items = vec![
        Item::new("Cancel", Pick::Cancel),
        Item::new(
            "Save my text under another name",
            Pick::AskForFile(FileUse::SaveAs(after)),
        ),
        Item::new("Load the file", Pick::Reload).noted("Ctrl+Z brings your text back"),
        Item::new(
            "Replace the file with my text",
            Pick::Overwrite(file.path().to_owned(), after),
        ),
    ];
    let explanation = say!(
        "{name} has changed outside Kleene. Saving would replace those changes.",
        name = file.name()
    );
    Picker::new("The file has changed", Purpose::Question, items).explained(explanation)
}

/// `path` gets the extension of the text's kind if it has none.
fn save_as(state: &mut State, path: PathBuf, after: AfterSaving) {
    let Some(bench) = &state.bench else { return };
    let path = with_extension(path, notation::extension(bench.document().kind()));
    if path.exists() {
        ask_to_replace(state, &path, Pick::Overwrite(path.clone(), after));
    } else {
        write(state, path, after);
    }
}

fn with_extension(mut path: PathBuf, extension: &str) -> PathBuf {
    if path.extension().is_none() {
        path.set_extension(extension);
    }
    path
}

fn ask_to_replace(state: &mut State, path: &Path, replace: Pick) {
    let items = vec![
        Item::new("Keep the file", Pick::Cancel),
        Item::new("Replace it", replace),
    ];
    let explanation = say!("There is a file {name} already.", name = files::name(path));
    state.dialog = Some(
        Picker::new("The file exists", Purpose::Question, items)
            .explained(explanation)
            .into(),
    );
}

/// Saves the editor's text in the file at `path`, whatever that holds.
pub fn write(state: &mut State, path: PathBuf, after: AfterSaving) {
    let Some(bench) = &state.bench else { return };
    let name = files::name(&path);
    let mut file = match files::open(&path) {
        Ok(opened) => OpenFile::opened(path, &opened),
        Err(_) => OpenFile::new(path),
    };
    let saved = match write_text(&mut file, bench) {
        Ok(saved) => saved,
        Err(why) => return state.notices.push(why),
    };
    // The desk of the old name is stored first, with its draft.
    state.save_progress();
    if let Some(bench) = &mut state.bench {
        bench.attach(file);
    }
    state.notices.push(match saved {
        Saved::SameEncoding => say!("Saved {name}.", name),
        Saved::ChangedToUtf8 { from } => {
            say!(
                "Saved {name} in UTF-8, because its old encoding {from} lacks a sign of your text.",
                name,
                from
            )
        }
    });
    if after == AfterSaving::Quit {
        state.requests.push(Request::Quit);
    }
}

/// Fails with what to tell the user.
fn write_text(file: &mut OpenFile, bench: &Bench) -> Result<Saved, Text> {
    let document = bench.document();
    if !files::is_jflap(file.path()) {
        return file
            .save(document.text())
            .map_err(|error| error.to_string().text());
    }
    let Some(model) = document.model() else {
        return Err(say!(
            "JFLAP's format cannot hold a text with a mistake. Fix the mistake, or choose another name."
        ));
    };
    let xml = Foreign::Jflap
        .write(model, Style::default())
        .map_err(|error| error.to_string().text())?;
    file.save_translated(&xml, document.kind(), document.text())
        .map_err(|error| error.to_string().text())
}

pub fn reload(state: &mut State) {
    let Some(path) = state
        .bench
        .as_ref()
        .and_then(Bench::file)
        .map(|file| file.path().to_owned())
    else {
        return;
    };
    match opening::read_file(state, path) {
        Ok(file) => {
            if let Some(bench) = &mut state.bench {
                bench.replace_text(file.saved_text());
                bench.attach(file);
            }
        }
        Err(error) => state.tell(error),
    }
}

/// Asks first if a file has unsaved changes. Quitting again leaves them as a draft, which comes back with the file.
pub fn quit(state: &mut State) {
    let has_asked = state
        .picker()
        .is_some_and(|picker| picker.offers(|pick| matches!(pick, Pick::DiscardAndQuit)));
    let modified = state
        .bench
        .as_ref()
        .filter(|bench| bench.is_modified())
        .and_then(Bench::file);
    match modified {
        Some(file) if !has_asked => {
            let items = vec![
                Item::new("Save and quit", Pick::Save(AfterSaving::Quit)),
                Item::new("Quit without saving", Pick::DiscardAndQuit),
                Item::new("Stay", Pick::Cancel),
            ];
            let explanation = say!("{name} has unsaved changes.", name = file.name());
            state.dialog = Some(
                Picker::new("Quit", Purpose::Question, items)
                    .explained(explanation)
                    .into(),
            );
        }
        Some(_) | None => state.requests.push(Request::Quit),
    }
}

/// The changes stay among the earlier texts.
pub fn discard_and_quit(state: &mut State) {
    if let Some(bench) = &mut state.bench
        && let Some(saved) = bench.file().map(|file| file.saved_text().to_owned())
    {
        bench.replace_text(&saved);
    }
    state.requests.push(Request::Quit);
}

fn choose_earlier_text(state: &mut State) {
    /// More than this does not fit in a row of the list.
    const PREVIEW_LINES: usize = 12;
    let Some(bench) = state.shown() else { return };
    let item = |text: &String| {
        let lines: Vec<&str> = text.lines().take(PREVIEW_LINES).collect();
        Item::new(
            printable(&lines.join("; ")),
            Pick::EarlierText(text.clone()),
        )
    };
    let items = bench.document().earlier().iter().rev().map(item).collect();
    state.dialog =
        Some(Picker::new("Earlier texts, the newest first", Purpose::Search, items).into());
}
