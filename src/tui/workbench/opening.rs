//! Opening a workbench on something, and keeping what was done in it.

use std::path::PathBuf;
use std::sync::Arc;

use super::{Bench, Pane, Subject, Surroundings};
use crate::lesson::{Convention, catalogue};
use crate::tutor::session::{Command, Scene, View};
use crate::tutor::{Attempt, Desk, Exercise, Progress, Record, Standing, Task, files};

const FIRST_TEXT: &str = "// Type or paste here.\nS -> aSb | eps";

/// What brings a new session to where an old one was.
pub fn commands(step: usize, attempt: Option<Attempt>) -> Vec<Command> {
    vec![attempt.map_or(Command::GoTo(step), |attempt| Command::Practise(Some(attempt)))]
}

/// The attempt, while practising.
pub fn attempt(view: &View) -> Option<Attempt> {
    view.attempt.clone().filter(|_| !matches!(view.scene, Scene::Watching))
}

impl Bench {
    pub fn scratch(progress: &mut Progress, around: Surroundings) -> Self {
        let first = || Desk { text: FIRST_TEXT.into(), input: "aabb".into(), ..Desk::default() };
        let desk = progress.desk(None).unwrap_or_else(first);
        let mut bench = Self::new(Subject::Scratch, &desk.text, "", around);
        bench.editor.move_to_end();
        bench.take_up(desk);
        bench
    }

    /// The file need not exist. Also gives what to tell the user.
    pub fn file(
        path: PathBuf,
        word: Option<String>,
        progress: &mut Progress,
        around: Surroundings,
    ) -> Result<(Self, Vec<String>), String> {
        let (text, mut notes) = match path.exists() || path.as_os_str() == "-" {
            true => files::open(&path).map(|opened| (opened.text, opened.notes))?,
            false => (String::new(), vec![format!("{} is a new file. Ctrl+S saves it.", files::name(&path))]),
        };
        let text = text.strip_suffix('\n').unwrap_or(&text);
        let desk = progress.desk(Some(&path)).filter(|desk| desk.on_disk == text);
        let subject = if path.as_os_str() == "-" { Subject::Scratch } else { Subject::File(path, text.into()) };
        let mut bench = Self::new(subject, &format!("{text}\n"), "", around);
        if let Some(draft) = desk.as_ref().filter(|desk| desk.text != text) {
            bench.editor.replace(&draft.text);
            notes.push("Your unsaved changes are back. Ctrl+U in the editor undoes them.".into());
        }
        match word {
            Some(word) => {
                bench.focus = Pane::Steps;
                bench.take_up(Desk {
                    input: if word.is_empty() { "\"\"".into() } else { word },
                    step: 1,
                    ..Desk::default()
                });
            }
            None => bench.take_up(desk.unwrap_or_default()),
        }
        Ok((bench, notes))
    }

    pub fn exercise(exercise: Arc<Exercise>, record: Record, around: Surroundings) -> Self {
        let Task::Steps { algorithm, given, input } = &exercise.task;
        // The task fixes the order of CNF; the other conventions are only looks.
        let around = Surroundings { convention: Convention { cnf: <_>::default(), ..around.convention }, ..around };
        let mut bench = Self::new(Subject::Exercise(exercise.clone()), &files::unindented(given), input, around);
        (bench.algorithm, bench.focus) = (algorithm.0, Pane::Steps);
        bench.reread(commands(0, Some(record.attempt)));
        bench
    }

    fn take_up(&mut self, desk: Desk) {
        self.input = crate::tui::editor::Editor::field(&desk.input);
        self.algorithm = catalogue::find(&desk.algorithm).unwrap_or(self.algorithm);
        if desk.attempt.is_some() || desk.step > 0 {
            self.focus = Pane::Steps;
        }
        self.reread(commands(desk.step, desk.attempt));
    }

    pub fn keep(&self, progress: &mut Progress) {
        let view = self.view();
        let (path, on_disk) = match &self.subject {
            Subject::Scratch => (None, ""),
            Subject::File(path, on_disk) => (Some(path.as_path()), on_disk.as_str()),
            Subject::Exercise(exercise) => {
                let Some(attempt) = view.and_then(|view| view.attempt.clone()) else { return };
                let standing = match (self.is_solved(), attempt.is_clean()) {
                    (true, true) => Standing::Solved,
                    (true, false) => Standing::Helped,
                    (false, _) if attempt == Attempt::default() => Standing::New,
                    (false, _) => Standing::Begun,
                };
                return progress.keep(&exercise.id, Record { standing, attempt });
            }
        };
        // Until a session has caught up, its place is the one that was stored.
        let stored = progress.last_desk(path).filter(|_| view.is_none() && self.stepper.working().is_some());
        let (step, attempt) = stored.map_or_else(
            || (view.map_or(0, |view| view.step), view.and_then(attempt)),
            |desk| (desk.step, desk.attempt.clone()),
        );
        let (text, input, algorithm) = (self.editor.text(), self.input.text(), self.algorithm.id.into());
        progress.keep_desk(path, Desk { text, on_disk: on_disk.into(), input, algorithm, step, attempt });
    }

    pub fn file_name(&self) -> Option<String> {
        let Subject::File(path, _) = &self.subject else { return None };
        Some(files::name(path.file_name().map_or(path.as_path(), std::path::Path::new)))
    }

    pub fn is_modified(&self) -> bool {
        matches!(&self.subject, Subject::File(_, on_disk) if *on_disk != self.editor.text())
    }

    /// Where Save writes without asking: the file, unless the text has become another kind than its name says.
    pub fn save_path(&self) -> Option<PathBuf> {
        let Subject::File(path, _) = &self.subject else { return None };
        self.kind().is_none_or(|kind| kind == self.reading.kind).then(|| path.clone())
    }

    pub fn save_as(&mut self, path: PathBuf) -> Result<(), String> {
        let text = self.editor.text();
        files::write(&path, &format!("{text}\n")).map_err(|error| error.kind().to_string())?;
        if self.exercise_id().is_none() {
            self.subject = Subject::File(path, text);
        }
        Ok(())
    }

    /// Gives up the unsaved changes.
    pub fn revert(&mut self) {
        if let Subject::File(_, on_disk) = &self.subject {
            self.editor = crate::tui::editor::Editor::new(&format!("{on_disk}\n"));
        }
    }
}
