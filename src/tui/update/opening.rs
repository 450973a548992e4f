//! Setting up a bench: on an exercise, on a file, or on the text that the workbench was left with.

use std::path::PathBuf;

use crate::engine::Kind;
use crate::figure::{Text, Words};
use crate::lesson::catalogue;
use crate::notation::{Context, jflap};
use crate::say;
use crate::tui::keys::action::Cursor;
use crate::tui::state::bench::{Beginning, Bench};
use crate::tui::state::document::{Document, Expectation};
use crate::tui::state::subject::{OpenFile, Subject};
use crate::tui::state::viewport::Pane;
use crate::tui::state::{Screen, State};
use crate::tutor::Desk;
use crate::tutor::files::{self, Cause, FileError};
use crate::tutor::grading::{Activity, Work};
use crate::tutor::session::Bookmark;

pub fn exercise_bench(work: Work) -> Bench {
    let task = &work.exercise().task;
    let is_design = work.activity() == Activity::Design;
    let expectation = Expectation {
        kind: task.build().map(|build| build.make.kind()),
        context: work.context(),
        ..Expectation::default()
    };
    let mut document = Document::new(&work.texts(), work.record().earlier.clone(), expectation);
    if is_design && !task.is_repair() {
        document.edit().move_cursor(Cursor::TextEnd);
    }
    let beginning = Beginning {
        algorithm: task
            .steps()
            .map_or(catalogue::deciding(document.kind()), |steps| {
                steps.algorithm.0
            }),
        input: String::new(),
        bookmark: work.bookmark(),
        focus: if is_design { Pane::Editor } else { Pane::Steps },
    };
    Bench::new(Subject::Exercise(Box::new(work)), document, beginning)
}

/// Shows the workbench as it was left, on a file or on none.
pub fn show_workbench(state: &mut State) {
    if state.bench.as_ref().is_some_and(Bench::is_workbench) {
        state.screen = Screen::Bench;
    } else {
        show_scratch(state);
    }
}

/// Shows the workbench without a file.
pub fn show_scratch(state: &mut State) {
    let desk = state
        .with_progress(|_, progress| progress.desk(None))
        .unwrap_or_default();
    let texts = [&desk.earlier[..], std::slice::from_ref(&desk.text)].concat();
    let mut document = Document::new(&texts, desk.earlier.clone(), Expectation::default());
    document.edit().move_cursor(Cursor::TextEnd);
    let beginning = beginning(desk, document.kind());
    state.show(Bench::new(Subject::Scratch, document, beginning));
}

/// The file need not exist. With a word, its run is shown at once.
pub fn open_file(state: &mut State, path: PathBuf, word: Option<String>) -> Result<(), FileError> {
    let mut file = read_file(state, path)?;
    if files::is_standard_stream(file.path()) {
        show_scratch(state);
        if let Some(bench) = state.shown_mut() {
            bench.replace_text(file.saved_text());
            if let Some(word) = word {
                bench.edit_input().replace_all(&as_input(word));
                bench.focus(Pane::Steps);
            }
        }
        return Ok(());
    }
    let mut desk = state
        .with_progress(|_, progress| progress.desk(Some(file.path())))
        .unwrap_or_default();
    let mut texts = desk.earlier.clone();
    texts.push(file.saved_text().into());
    if desk.has_draft() && desk.text != file.saved_text() {
        texts.push(desk.text.clone());
        state.notices.push(draft_notice(&mut file, &desk));
    }
    if texts.last() != Some(&desk.text) {
        desk.step = 0;
        desk.attempt = None;
    }
    let expectation = Expectation {
        kind: file.kind(),
        allows_other_kind: true,
        context: Context::default()
            .in_file(file.path())
            .allowing_general_grammar(),
        acceptance: state.preferences.options().acceptance,
    };
    let document = Document::new(&texts, desk.earlier.clone(), expectation);
    if let Some(word) = word {
        desk = Desk {
            input: as_input(word),
            step: 1,
            ..Desk::default()
        };
    }
    let beginning = beginning(desk, document.kind());
    state.show(Bench::new(Subject::File(file), document, beginning));
    Ok(())
}

/// A JFLAP file is translated into Kleene's notation.
pub fn read_file(state: &mut State, path: PathBuf) -> Result<OpenFile, FileError> {
    if !path.exists() && !files::is_standard_stream(&path) {
        state.notices.push(say!(
            "{name} is a new file. Ctrl+S saves it.",
            name = files::name(&path)
        ));
        return Ok(OpenFile::new(path));
    }
    let opened = files::open(&path)?;
    state.notices.extend(opened.notes.iter().map(Words::text));
    let is_jflap =
        jflap::is_file(&opened.text) || files::has_jflap_name(&path) && !opened.text.is_empty();
    let file = OpenFile::opened(path, &opened);
    if !is_jflap {
        return Ok(file);
    }
    let signs = state.preferences.options().signs();
    let jflap::Translated { kind, text, notes } =
        jflap::in_notation(&opened.text, signs).map_err(|problem| {
            let cause = Cause::Notation {
                text: opened.text.clone(),
                problems: vec![problem],
            };
            FileError::new(&opened.name, cause)
        })?;
    state
        .notices
        .extend(notes.iter().map(|note| note.text.text()));
    Ok(file.translated(kind, &text))
}

fn draft_notice(file: &mut OpenFile, desk: &Desk) -> Text {
    if desk.on_disk == file.saved_text() {
        return say!("Your unsaved changes are back. Ctrl+Z undoes them.");
    }
    file.note_outdated_draft();
    say!(
        "Your unsaved changes are back, but {name} has changed since you made them. Ctrl+Z shows what the file holds \
         now.",
        name = file.name(),
    )
}

/// An empty field means that no word has been given, so the empty word is written in quotes.
fn as_input(word: String) -> String {
    if word.is_empty() { "\"\"".into() } else { word }
}

fn beginning(desk: Desk, kind: Kind) -> Beginning {
    let was_stepping = desk.attempt.is_some() || desk.step > 0;
    Beginning {
        algorithm: catalogue::find(&desk.algorithm).unwrap_or(catalogue::deciding(kind)),
        input: desk.input,
        bookmark: Bookmark {
            step: desk.step,
            attempt: desk.attempt,
        },
        focus: if was_stepping {
            Pane::Steps
        } else {
            Pane::Editor
        },
    }
}
