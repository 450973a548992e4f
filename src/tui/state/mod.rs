//! All that the screens remember. `update` changes it, and `layout` only reads it.

pub mod answer;
mod autoplay;
pub mod bench;
mod check;
pub mod dialog;
pub mod document;
pub mod editor;
pub mod examples;
pub mod export;
pub mod home;
pub mod homework;
pub mod pick;
pub mod playback;
pub mod preferences;
mod run;
pub mod scroll;
mod search;
pub mod subject;
pub mod summary;
mod undo;
pub mod viewport;

use std::fmt::Display;
use std::sync::Arc;
use std::time::Instant;

use super::access::Access;
use super::background::jobs::{Job, Workers};
use super::background::journal::{Journal, Snapshot, Stored};
use super::keys::keymap::{Keyboard, Mode, Printable};
use crate::class::Homework;
use crate::figure::{Block, Style, Text, Words};
use crate::tutor::exam::Exam;
use crate::tutor::{self, Course};
use bench::Bench;
use dialog::{Dialog, Picker};
use export::Exported;
use home::Home;
use preferences::Preferences;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Screen {
    Home,
    Bench,
}

/// What only the owner of the terminal can do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Request {
    Quit,
    Suspend,
    CopyToClipboard(String),
}

/// The parts are independent of each other, and each keeps its own invariants.
pub struct State {
    pub course: Course,
    pub homework: Arc<Homework>,
    pub preferences: Preferences,
    pub journal: Journal,
    pub workers: Workers,
    pub screen: Screen,
    pub home: Home,
    /// Kept while the home screen is up, so that going back loses nothing.
    pub bench: Option<Bench>,
    pub dialog: Option<Dialog>,
    /// Shown until the next key.
    pub notices: Vec<Text>,
    /// What was last cut or copied.
    pub clipboard: String,
    pub export: Option<Job<Exported>>,
    /// The last mock exam.
    pub exam: Option<Exam>,
    /// The work on its results.
    pub marking: Option<Job<Vec<Block>>>,
    pub requests: Vec<Request>,
}

impl State {
    /// The bench, if it is on the screen.
    pub fn shown(&self) -> Option<&Bench> {
        match self.screen {
            Screen::Home => None,
            Screen::Bench => self.bench.as_ref(),
        }
    }

    pub fn shown_mut(&mut self) -> Option<&mut Bench> {
        match self.screen {
            Screen::Home => None,
            Screen::Bench => self.bench.as_mut(),
        }
    }

    pub fn picker(&self) -> Option<&Picker> {
        match &self.dialog {
            Some(Dialog::Picker(picker)) => Some(picker),
            Some(Dialog::Page(_)) | None => None,
        }
    }

    pub fn keyboard(&self) -> Keyboard {
        let behind = self.keyboard_behind_dialog();
        match &self.dialog {
            None => behind,
            Some(Dialog::Picker(_)) => Keyboard {
                mode: Mode::Picker,
                printable: Printable::Text,
            },
            Some(Dialog::Page(_)) => Keyboard {
                mode: Mode::Page,
                ..behind
            },
        }
    }

    fn keyboard_behind_dialog(&self) -> Keyboard {
        let home = Keyboard {
            mode: Mode::Home,
            printable: Printable::Command,
        };
        self.shown().map_or(home, Bench::keyboard)
    }

    pub fn access(&self) -> Access {
        self.preferences.options().access
    }

    pub fn style(&self) -> Style {
        let diagrams = self.shown().and_then(|bench| bench.viewport.diagrams());
        self.preferences.options().style(diagrams)
    }

    pub fn is_working(&self) -> bool {
        self.export.is_some()
            || self.marking.is_some()
            || self.bench.as_ref().is_some_and(Bench::is_working)
    }

    /// When something is due that no key has asked for.
    pub fn deadline(&self) -> Option<Instant> {
        self.shown()?.deadline()
    }

    /// Shows an error that displays as a whole message.
    pub fn tell(&mut self, message: impl Display) {
        self.notices.push(message.to_string().text());
    }

    /// Hands all that is worth storing to the journal.
    pub fn record_progress(&mut self) {
        let screen = self
            .shown()
            .map_or(tutor::Screen::Home, Bench::stored_screen);
        let mut work = self.bench.as_ref().map(Bench::stored);
        // The work on a task of an exam belongs to the exam, and not to the course.
        if self.bench.as_ref().is_some_and(Bench::is_exam)
            && let Some(Stored::Exercise { id, record }) = work.take()
            && let Some(exam) = &mut self.exam
        {
            exam.note(&id, &record);
        }
        let exam = self.exam.clone();
        self.journal.hand_over(Snapshot { screen, work, exam });
    }

    /// The stored progress, with everything up to this moment in it.
    pub fn with_progress<T>(&mut self, read: impl FnOnce(&Course, &mut tutor::Progress) -> T) -> T {
        self.record_progress();
        self.journal
            .with_progress(|progress| read(&self.course, progress))
    }

    /// Waits until everything up to this moment is on disk.
    pub fn save_progress(&mut self) {
        self.with_progress(|_, _| ());
    }

    pub fn show(&mut self, bench: Bench) {
        self.save_progress();
        self.bench = Some(bench);
        self.screen = Screen::Bench;
    }
}
