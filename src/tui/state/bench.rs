//! An editor, and a session that follows it. Exercises and the workbench are both done on a bench.

use std::sync::Arc;
use std::time::Instant;

use super::answer::Answer;
use super::autoplay::Autoplay;
use super::check::{Check, Thoroughness};
use super::document::Document;
use super::editor::Editor;
use super::playback::{PATIENCE, Playback, Recipe};
use super::preferences::Options;
use super::run::Run;
use super::subject::{OpenFile, Subject};
use super::summary::{Findings, Inquiry, Summary};
use super::viewport::{Pane, Viewport};
use crate::figure::{Text, Words};
use crate::lesson::catalogue::{Algorithm, Input};
use crate::lesson::{self, Question};
use crate::say;
use crate::tui::background::jobs::Workers;
use crate::tui::background::journal::Stored;
use crate::tui::keys::keymap::{Keyboard, Mode, Printable};
use crate::tutor::grading::{Activity, Submission, Work};
use crate::tutor::session::{Bookmark, Command, LessonStarter, Movement, Scene, View};
use crate::tutor::{Desk, Screen};

/// What a bench opens with.
pub struct Beginning {
    pub algorithm: &'static Algorithm,
    pub input: String,
    pub bookmark: Bookmark,
    pub focus: Pane,
}

pub struct Bench {
    subject: Subject,
    document: Document,
    run: Run,
    check: Check,
    summary: Summary,
    playback: Playback,
    pub autoplay: Autoplay,
    pub answer: Answer,
    pub viewport: Viewport,
}

/// What can be seen.
impl Bench {
    pub fn new(subject: Subject, document: Document, beginning: Beginning) -> Self {
        Self {
            subject,
            document,
            run: Run::new(beginning.algorithm, &beginning.input),
            check: Check::Due(Thoroughness::Quick),
            summary: Summary::default(),
            playback: Playback::new(beginning.bookmark),
            autoplay: Autoplay::new(),
            answer: Answer::new(),
            viewport: Viewport::new(beginning.focus),
        }
    }

    pub fn document(&self) -> &Document {
        &self.document
    }

    pub fn playback(&self) -> &Playback {
        &self.playback
    }

    pub fn findings(&self) -> &Findings {
        self.summary.findings()
    }

    pub fn algorithm(&self) -> &'static Algorithm {
        self.run.algorithm()
    }

    pub fn input(&self) -> &Editor {
        self.run.input()
    }

    /// The input that `algorithm` would take over.
    pub fn input_for(&self, algorithm: &Algorithm) -> &str {
        self.run.input_for(algorithm)
    }

    pub fn file(&self) -> Option<&OpenFile> {
        self.subject.file()
    }

    pub fn work(&self) -> Option<&Work> {
        self.subject.work()
    }

    pub fn view(&self) -> Option<&View> {
        self.playback.view()
    }

    pub fn question(&self) -> Option<&Question> {
        self.view()?.question()
    }

    pub fn activity(&self) -> Option<Activity> {
        self.work().map(Work::activity)
    }

    pub fn is_workbench(&self) -> bool {
        self.work().is_none()
    }

    pub fn is_design(&self) -> bool {
        self.activity() == Some(Activity::Design)
    }

    pub fn is_exam(&self) -> bool {
        self.work().is_some_and(|work| work.exam_index().is_some())
    }

    pub fn withholds_solution(&self) -> bool {
        self.work().is_some_and(Work::withholds_solution)
    }

    pub fn is_editable(&self) -> bool {
        self.is_workbench() || self.is_design()
    }

    /// A task such as a claim gives no text, and so has no editor.
    pub fn has_editor(&self) -> bool {
        self.is_editable() || !self.document.editor().is_blank()
    }

    /// Whether there is a field under the editor. In a design it tries a word.
    pub fn has_input_field(&self) -> bool {
        if self.is_design() {
            return !self.is_exam();
        }
        self.is_workbench() && self.algorithm().input != Input::Nothing
    }

    pub fn lacks_input(&self) -> bool {
        self.is_workbench() && self.run.lacks_input()
    }

    /// Whether the user has written nothing yet.
    pub fn is_untouched(&self) -> bool {
        match self.work() {
            Some(work) => self.is_design() && work.is_untouched(self.document.text()),
            None => self.document.editor().is_blank(),
        }
    }

    /// In an exam, nobody may know that yet.
    pub fn is_solved(&self) -> bool {
        let shown = self.work().zip(self.view());
        !self.is_exam() && shown.is_some_and(|(work, view)| work.is_solved_in(view))
    }

    pub fn is_modified(&self) -> bool {
        self.file()
            .is_some_and(|file| file.saved_text() != self.document.text())
    }

    pub fn is_working(&self) -> bool {
        self.playback.is_working() || self.summary.is_working()
    }

    pub fn title(&self) -> Text {
        let algorithm = self.algorithm().title;
        match self.work() {
            Some(work) => work.exercise().title.text(),
            None if self.algorithm().input == Input::Word && !self.run.lacks_input() => {
                say!(
                    "{algorithm} on {word}",
                    algorithm,
                    word = self.input().text()
                )
            }
            None => algorithm.text(),
        }
    }

    pub fn keyboard(&self) -> Keyboard {
        let expects_question = self.playback.is_practising() && self.view().is_none();
        let mode = match self.viewport.focus() {
            Pane::Editor if self.is_editable() => Mode::Editor,
            Pane::Editor => Mode::Given,
            Pane::Input => Mode::Input,
            Pane::Steps if self.question().is_some() || expects_question => Mode::Answer,
            Pane::Steps => Mode::Steps,
            Pane::History => Mode::History,
        };
        // Only while watching in the workbench can a letter not be meant as part of an answer.
        let is_watching_workbench = self.is_workbench() && !self.playback.is_practising();
        let printable = if is_watching_workbench && matches!(mode, Mode::Steps | Mode::History) {
            Printable::Command
        } else {
            Printable::Text
        };
        Keyboard { mode, printable }
    }

    /// The pane that Tab leads to from `from`.
    pub fn pane_after(&self, from: Pane) -> Pane {
        match from {
            Pane::Editor if self.has_input_field() => Pane::Input,
            Pane::Editor | Pane::Input => Pane::Steps,
            Pane::Steps => Pane::History,
            Pane::History if self.has_editor() => Pane::Editor,
            Pane::History => Pane::Steps,
        }
    }

    pub fn pane_before(&self, from: Pane) -> Pane {
        match from {
            Pane::Editor => Pane::History,
            Pane::Steps if self.has_input_field() => Pane::Input,
            Pane::Steps if !self.has_editor() => Pane::History,
            Pane::Input | Pane::Steps => Pane::Editor,
            Pane::History => Pane::Steps,
        }
    }

    pub fn deadline(&self) -> Option<Instant> {
        let mut deadlines = vec![self.check.deadline(), self.autoplay.deadline()];
        if self.playback.is_working() {
            deadlines.push(Some(Instant::now() + PATIENCE));
        }
        deadlines.into_iter().flatten().min()
    }

    /// The screen that the next start opens on. A file is not opened again unasked.
    pub fn stored_screen(&self) -> Screen {
        match self.subject {
            Subject::Scratch => Screen::Workbench,
            Subject::File(_) => Screen::Home,
            Subject::Exercise(_) if self.is_exam() => Screen::Home,
            Subject::Exercise(_) => Screen::Exercise,
        }
    }

    pub fn stored(&self) -> Stored {
        if let Some(work) = self.work() {
            return Stored::Exercise {
                id: work.exercise().id.clone(),
                record: work.record().clone(),
            };
        }
        let Bookmark { step, attempt } = self.playback.bookmark().clone();
        let desk = Desk {
            text: self.document.text().into(),
            on_disk: self.file().map_or("", OpenFile::saved_text).into(),
            input: self.input().text().into(),
            algorithm: self.algorithm().id.into(),
            step,
            attempt,
            earlier: self.document.earlier().to_vec(),
        };
        let file = self.file().map(|file| file.path().to_owned());
        Stored::Workbench { file, desk }
    }
}

/// What can be changed. A change of the text or the input takes effect at the next [`Self::refresh`].
impl Bench {
    pub fn edit_text(&mut self) -> &mut Editor {
        self.viewport.editor_scroll.follow_again();
        self.document.edit()
    }

    pub fn replace_text(&mut self, text: &str) {
        self.viewport.editor_scroll.follow_again();
        self.document.replace(text);
    }

    pub fn edit_input(&mut self) -> &mut Editor {
        self.run.edit_input()
    }

    pub fn work_mut(&mut self) -> Option<&mut Work> {
        self.subject.work_mut()
    }

    /// After saving in the workbench, the text belongs to `file`.
    pub fn attach(&mut self, file: OpenFile) {
        if self.is_workbench() {
            self.document.expect_kind(file.kind());
            self.subject = Subject::File(file);
        }
    }

    pub fn choose(&mut self, algorithm: &'static Algorithm) {
        self.run.choose(algorithm);
        self.start_over();
    }

    pub fn focus(&mut self, pane: Pane) {
        let is_reviewing = self
            .view()
            .is_some_and(|view| matches!(view.scene, Scene::Reviewing));
        if is_reviewing && pane == Pane::Steps {
            self.send(Command::Move(Movement::ToLast));
        }
        self.viewport.move_focus(pane);
    }

    pub fn send(&mut self, command: Command) {
        self.autoplay.stop();
        self.playback.send(command);
    }

    pub fn cancel(&mut self) {
        self.autoplay.stop();
        self.playback.cancel();
    }

    /// Starts the lesson again, at the step where it is.
    pub fn restart(&mut self) {
        if let Some(work) = self.work() {
            self.playback.set_bookmark(work.bookmark());
        }
        self.check = Check::Due(Thoroughness::Quick);
    }

    pub fn tick(&mut self, now: Instant) {
        self.check.tick(now);
        if self.autoplay.take_due_step(now) && !self.playback.is_working() {
            self.playback.send(Command::Move(Movement::Forward));
        }
    }

    /// Takes what the workers have found, reads what has been typed, and queues the work that follows from both.
    /// Gives whether there is a new view.
    pub fn refresh(&mut self, options: Options, workers: &mut Workers) -> bool {
        self.summary.collect();
        let has_new_view = self.playback.collect();
        if has_new_view {
            self.follow_view();
        }
        let has_new_text = self.document.reread();
        if has_new_text && let Some(work) = self.subject.work_mut() {
            work.note_text(self.document.text());
        }
        if self.run.take_input_change() || has_new_text {
            self.start_over();
        }
        if let Some(thoroughness) = self.check.take_due() {
            self.start(thoroughness, options);
        }
        self.playback
            .dispatch(workers, options.style(self.viewport.diagrams()));
        self.summary.dispatch(workers);
        has_new_view
    }

    fn start_over(&mut self) {
        self.playback.set_bookmark(Bookmark::default());
        self.viewport.remember_placement(None);
        self.restart();
    }

    fn follow_view(&mut self) {
        self.viewport.steps_scroll.follow_again();
        self.viewport.editor_scroll.follow_again();
        let Some(view) = self.playback.view() else {
            return;
        };
        self.check.note_grade(view.grade);
        self.answer.follow(view.turns_taken);
        if view.status.is_some() {
            self.autoplay.stop();
        }
        if let Some(work) = self.subject.work_mut() {
            work.note_view(view);
        }
    }

    fn start(&mut self, thoroughness: Thoroughness, options: Options) {
        self.autoplay.stop();
        if self.is_editable() && self.document.model().is_some() {
            self.run.fit_to(self.document.kind());
            self.request_summary(options);
        }
        let Some(starter) = self.starter(thoroughness, options) else {
            self.playback.stop();
            return;
        };
        self.playback.start(Recipe {
            starter,
            convention: options.convention,
            framing: self.work().map(|work| work.framing().clone()),
            is_slow: thoroughness == Thoroughness::Full,
        });
    }

    fn request_summary(&mut self, options: Options) {
        let Some(model) = self.document.model() else {
            return;
        };
        self.summary.request(Inquiry {
            model: model.clone(),
            text: self.document.text().into(),
            roles: self.document.reading().roles.clone(),
            second_language: self.run.second_language(),
            options,
        });
    }

    /// `None` if there is nothing to show.
    fn starter(&self, thoroughness: Thoroughness, options: Options) -> Option<LessonStarter> {
        let setup = |model| self.run.setup(model, options, thoroughness.effort());
        let last_readable = self.document.last_readable().cloned();
        match (self.work(), self.document.model()) {
            (Some(work), _) if !self.is_design() => Some(work.steps()),
            (Some(work), _) if self.is_untouched() => Some(work.before_verdict(last_readable)),
            (Some(work), _) if self.is_exam() => Some(work.no_verdict(last_readable)),
            (Some(work), None) => Some(work.no_verdict(last_readable)),
            (Some(work), Some(model)) => work.verdict(Submission {
                setup: setup(model),
                alternative: self.document.reading().alternative.clone(),
            }),
            (None, Some(model)) if !self.run.lacks_input() => {
                Some(self.run.starter(setup(model), options))
            }
            (None, _) => {
                let model = last_readable?;
                Some(Arc::new(move |_| lesson::overview(&model, Text::default())))
            }
        }
    }
}
