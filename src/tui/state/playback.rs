//! Drives a session on a worker, so that the screen shows the last view and never waits for the next.

use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::figure::{Style, Text};
use crate::lesson::{Convention, Refusal};
use crate::say;
use crate::tui::background::jobs::{Job, JobFailed, Workers};
use crate::tutor::session::{Bookmark, Command, Framing, LessonStarter, RunControl, Session, View};

/// Work that takes longer than this shows its progress, and keys no longer wait for it.
pub const PATIENCE: Duration = Duration::from_millis(150);

/// History rows are built for this many steps on each side. A zoomed History shows no more.
const HISTORY_REACH: usize = 50;

/// What a session is made of.
#[derive(Clone)]
pub struct Recipe {
    pub starter: LessonStarter,
    pub convention: Convention,
    pub framing: Option<Framing>,
    /// Whether starting it is long work that cannot be cancelled, so that newer work must not wait for it.
    pub is_slow: bool,
}

enum Shown {
    Nothing,
    View(Box<View>),
    /// Why the lesson cannot start.
    Refusal(Text),
}

/// The session while no worker has it.
enum Idle {
    NotStarted(Recipe),
    Started(Box<Session>),
}

struct Stepped {
    session: Session,
    view: View,
}

struct Running {
    job: Job<Result<Stepped, Refusal>>,
    control: Arc<RunControl>,
    since: Instant,
    /// Whether its result is no longer wanted.
    is_outdated: bool,
    is_slow: bool,
}

pub struct Playback {
    starter: Option<LessonStarter>,
    idle: Option<Idle>,
    commands: Vec<Command>,
    running: Option<Running>,
    /// Slow work that nobody waits for. There is at most one, or typing on a busy machine would pile up comparisons.
    abandoned: Option<Job<Result<Stepped, Refusal>>>,
    shown: Shown,
    bookmark: Bookmark,
    /// Known as soon as a command is sent, since it decides what the very next key means.
    is_practising: bool,
}

impl Playback {
    /// The first session will start at `bookmark`.
    pub fn new(bookmark: Bookmark) -> Self {
        Self {
            starter: None,
            idle: None,
            commands: Vec::new(),
            running: None,
            abandoned: None,
            shown: Shown::Nothing,
            is_practising: bookmark.attempt.is_some(),
            bookmark,
        }
    }

    pub fn view(&self) -> Option<&View> {
        match &self.shown {
            Shown::View(view) => Some(view),
            Shown::Nothing | Shown::Refusal(_) => None,
        }
    }

    pub fn refusal(&self) -> Option<&Text> {
        match &self.shown {
            Shown::Refusal(why) => Some(why),
            Shown::Nothing | Shown::View(_) => None,
        }
    }

    pub fn starter(&self) -> Option<LessonStarter> {
        self.starter.clone()
    }

    pub fn bookmark(&self) -> &Bookmark {
        &self.bookmark
    }

    pub fn is_practising(&self) -> bool {
        self.is_practising
    }

    pub fn is_working(&self) -> bool {
        self.running.is_some()
    }

    /// The step reached by work that has outlasted [`PATIENCE`].
    pub fn slow_progress(&self) -> Option<usize> {
        let running = self.running.as_ref()?;
        if running.since.elapsed() < PATIENCE {
            return None;
        }
        Some(running.control.step_reached())
    }

    /// Makes the next session start at `bookmark`.
    pub fn set_bookmark(&mut self, bookmark: Bookmark) {
        self.is_practising = bookmark.attempt.is_some();
        self.bookmark = bookmark;
    }

    /// Replaces the session, and brings the new one to the bookmark. The old view stays until the new one is ready.
    pub fn start(&mut self, recipe: Recipe) {
        self.abandon();
        self.starter = Some(Arc::clone(&recipe.starter));
        self.idle = Some(Idle::NotStarted(recipe));
        self.commands.push(self.bookmark.command());
    }

    pub fn stop(&mut self) {
        self.abandon();
        self.shown = Shown::Nothing;
    }

    pub fn send(&mut self, command: Command) {
        if !matches!(command, Command::Move(_)) {
            self.is_practising = command != Command::Watch;
        }
        self.commands.push(command);
    }

    /// Stops at the step reached.
    pub fn cancel(&mut self) {
        // A session that has not started still needs the command that brings it to its bookmark.
        let has_started = !matches!(self.idle, Some(Idle::NotStarted(_)));
        self.commands.truncate(usize::from(!has_started));
        if let Some(running) = &self.running {
            running.control.cancel();
        }
    }

    /// Hands the waiting commands to a worker, unless one is still busy.
    pub fn dispatch(&mut self, workers: &mut Workers, style: Style) {
        if self.running.is_some() || self.commands.is_empty() {
            return;
        }
        let commands = std::mem::take(&mut self.commands);
        let Some(idle) = self.idle.take() else { return };
        let is_slow = matches!(&idle, Idle::NotStarted(recipe) if recipe.is_slow);
        let control = Arc::new(RunControl::default());
        let worker_control = Arc::clone(&control);
        self.running = Some(Running {
            job: workers.queue(move || step(idle, commands, &worker_control, style)),
            control,
            since: Instant::now(),
            is_outdated: false,
            is_slow,
        });
    }

    /// Takes the worker's result if it is there, and gives whether something new is shown.
    pub fn collect(&mut self) -> bool {
        self.abandoned.take_if(|job| job.result().is_some());
        let Some(result) = self
            .running
            .as_ref()
            .and_then(|running| running.job.result())
        else {
            return false;
        };
        if self
            .running
            .take()
            .is_some_and(|running| running.is_outdated)
        {
            return false;
        }
        self.shown = match result {
            Ok(Ok(Stepped { session, view })) => {
                self.idle = Some(Idle::Started(Box::new(session)));
                self.bookmark = view.bookmark();
                Shown::View(Box::new(view))
            }
            Ok(Err(refusal)) => Shown::Refusal(refusal.text()),
            Err(JobFailed) => Shown::Refusal(say!(
                "Kleene itself failed here, which is a bug. Your text is unharmed."
            )),
        };
        true
    }

    fn abandon(&mut self) {
        self.starter = None;
        self.idle = None;
        self.cancel();
        if self.abandoned.is_none()
            && let Some(slow) = self.running.take_if(|running| running.is_slow)
        {
            self.abandoned = Some(slow.job);
        }
        if let Some(running) = &mut self.running {
            running.is_outdated = true;
        }
    }
}

impl Drop for Playback {
    fn drop(&mut self) {
        self.cancel();
    }
}

fn step(
    idle: Idle,
    commands: Vec<Command>,
    control: &RunControl,
    style: Style,
) -> Result<Stepped, Refusal> {
    let mut session = match idle {
        Idle::NotStarted(recipe) => {
            Session::new(recipe.starter, recipe.convention, recipe.framing)?
        }
        Idle::Started(session) => *session,
    };
    for command in commands {
        session.run(command, control);
    }
    let view = session.view(HISTORY_REACH);
    // Routing a diagram takes milliseconds, and is remembered for the screen's thread.
    for figure in &view.frame.figures {
        figure.prepare(style);
    }
    Ok(Stepped { session, view })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn newer_work_overtakes_one_slow_job_and_waits_for_a_second() {
        // The queued work is never started, so no job ends.
        let mut workers = Workers::new(Arc::new(|| ()));
        let mut playback = Playback::new(Bookmark::default());
        for must_wait in [false, false, true, true] {
            playback.start(Recipe {
                starter: Arc::new(|_| Err(Refusal::Input(Text::default()))),
                convention: Convention::default(),
                framing: None,
                is_slow: true,
            });
            playback.dispatch(&mut workers, Style::default());
            assert_eq!(playback.idle.is_some(), must_wait);
        }
    }
}
