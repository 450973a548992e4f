//! Saving progress on a thread of its own.
//!
//! The screen hands over a [`Snapshot`] before each frame, which costs no disk access. The thread writes the latest one
//! right after the frame. Whoever ends the program, or needs the stored progress, first writes what is still pending.

use std::path::PathBuf;
use std::sync::mpsc::{SyncSender, sync_channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::jobs::Waker;
use crate::tutor::exam::Exam;
use crate::tutor::{Desk, ExerciseId, Progress, Record, Screen};

/// All that is stored about the present moment.
#[derive(Clone, PartialEq)]
pub struct Snapshot {
    pub screen: Screen,
    pub work: Option<Stored>,
    pub exam: Option<Exam>,
}

#[derive(Clone, PartialEq)]
pub enum Stored {
    Exercise { id: ExerciseId, record: Record },
    Workbench { file: Option<PathBuf>, desk: Desk },
}

/// How saving has gone.
#[derive(Default)]
struct Health {
    is_failing: bool,
    /// Not yet shown to the user.
    notices: Vec<String>,
}

/// The part of the journal that threads share.
pub struct Writer {
    pending: Mutex<Option<Snapshot>>,
    progress: Mutex<Progress>,
    health: Mutex<Health>,
    wake: Waker,
}

impl Writer {
    /// Returns once everything that was handed over is on disk.
    pub fn flush(&self) {
        self.with_progress(|_| ());
    }

    /// Like [`Self::flush`], and the next start shows the course list.
    pub fn flush_and_start_at_home(&self) {
        self.with_progress(|progress| progress.change_place(|place| place.screen = Screen::Home));
    }

    fn with_progress<T>(&self, use_progress: impl FnOnce(&mut Progress) -> T) -> T {
        // This lock comes first, so that snapshots are written in their order.
        let mut progress = lock(&self.progress);
        let pending = lock(&self.pending).take();
        if let Some(snapshot) = pending {
            write(&mut progress, snapshot);
        }
        let result = use_progress(&mut progress);
        self.report_health(&mut progress);
        result
    }

    fn report_health(&self, progress: &mut Progress) {
        let mut health = lock(&self.health);
        health.notices.extend_from_slice(progress.notices());
        let has_changed = health.is_failing != progress.is_unsaved();
        health.is_failing = progress.is_unsaved();
        if has_changed || !health.notices.is_empty() {
            (self.wake)();
        }
    }
}

fn write(progress: &mut Progress, snapshot: Snapshot) {
    let mut exercise = progress.place().exercise.clone();
    match snapshot.work {
        Some(Stored::Exercise { id, record }) => {
            progress.keep(&id, record);
            exercise = Some(id);
        }
        Some(Stored::Workbench { file, desk }) => progress.keep_desk(file.as_deref(), desk),
        None => {}
    }
    if let Some(exam) = snapshot.exam {
        progress.keep_exam(exam);
    }
    progress.change_place(|place| {
        place.exercise = exercise;
        place.screen = snapshot.screen;
    });
}

/// After a panic on another thread, the work must still be saved.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub struct Journal {
    writer: Arc<Writer>,
    /// Wakes the thread.
    doorbell: SyncSender<()>,
    latest: Option<Snapshot>,
}

impl Journal {
    pub fn new(progress: Progress, wake: Waker) -> Self {
        let writer = Arc::new(Writer {
            pending: Mutex::new(None),
            progress: Mutex::new(progress),
            health: Mutex::default(),
            wake,
        });
        writer.flush();
        let (doorbell, rings) = sync_channel(1);
        let thread_writer = Arc::clone(&writer);
        let serve = move || {
            while rings.recv().is_ok() {
                thread_writer.flush();
            }
        };
        // Without the thread, `start_writing` writes by itself.
        std::thread::Builder::new().spawn(serve).ok();
        Self {
            writer,
            doorbell,
            latest: None,
        }
    }

    pub fn writer(&self) -> Arc<Writer> {
        Arc::clone(&self.writer)
    }

    /// It replaces a snapshot that is not yet written, so flush before the work turns to something else.
    pub fn hand_over(&mut self, snapshot: Snapshot) {
        if self.latest.as_ref() != Some(&snapshot) {
            *lock(&self.writer.pending) = Some(snapshot.clone());
            self.latest = Some(snapshot);
        }
    }

    pub fn start_writing(&self) {
        if lock(&self.writer.pending).is_none() {
            return;
        }
        let rung = self.doorbell.try_send(());
        if matches!(rung, Err(std::sync::mpsc::TrySendError::Disconnected(()))) {
            self.writer.flush();
        }
    }

    /// The stored progress, up to date. This waits for the disk, so it is not for the path of a typed key.
    pub fn with_progress<T>(&self, use_progress: impl FnOnce(&mut Progress) -> T) -> T {
        self.writer.with_progress(use_progress)
    }

    /// Whether the thread has caught up.
    #[cfg(test)]
    pub fn is_written(&self) -> bool {
        let _no_write_in_progress = lock(&self.writer.progress);
        lock(&self.writer.pending).is_none()
    }

    pub fn is_failing(&self) -> bool {
        lock(&self.writer.health).is_failing
    }

    pub fn take_notices(&self) -> Vec<String> {
        std::mem::take(&mut lock(&self.writer.health).notices)
    }
}

impl Drop for Journal {
    fn drop(&mut self) {
        self.writer.flush();
    }
}
