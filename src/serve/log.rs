//! Lines for the teacher on standard error.

use std::io::{self, Write};
use std::sync::mpsc::{SyncSender, sync_channel};
use std::sync::{Mutex, PoisonError};

/// Further lines are dropped while so many wait.
const MOST_WAITING_LINES: usize = 1000;

/// A thread of its own writes the lines, so that a stopped terminal or a full pipe cannot stall the class.
pub struct Log {
    lines: SyncSender<String>,
    last_written_once: Mutex<String>,
}

impl Log {
    pub fn start() -> io::Result<Self> {
        let (lines, waiting) = sync_channel(MOST_WAITING_LINES);
        std::thread::Builder::new().spawn(move || {
            for line in waiting {
                writeln!(io::stderr(), "{line}").ok();
            }
        })?;
        Ok(Self {
            lines,
            last_written_once: Mutex::default(),
        })
    }

    pub fn write(&self, line: String) {
        self.lines.try_send(line).ok();
    }

    /// For a fault that is found again and again until someone fixes it.
    pub fn write_once(&self, line: String) {
        let last = self.last_written_once.lock();
        let mut last = last.unwrap_or_else(PoisonError::into_inner);
        if *last != line {
            last.clone_from(&line);
            self.write(line);
        }
    }
}
