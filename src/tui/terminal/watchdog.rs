//! Holds a confined Kleene to its limits on idle time and memory.
//!
//! The process imposes them on itself, so they hold under any SSH server. A thread of its own keeps watch, since the
//! event loop may be waiting for a link that has stalled.

use std::io::{self, Write, stdout};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::modes;
use crate::class::{Limits, process};
use crate::tui::background::journal::Writer;

/// A worker fills some tens of megabytes in this time.
const CHECK_INTERVAL: Duration = Duration::from_millis(250);

/// Writing the last message can block on a link that has stalled, so it gets this long and no more.
const TIME_FOR_MESSAGE: Duration = Duration::from_millis(500);

/// When the last key came.
#[derive(Clone)]
pub struct LastKey(Arc<Mutex<Instant>>);

impl LastKey {
    pub fn now() -> Self {
        Self(Arc::new(Mutex::new(Instant::now())))
    }

    pub fn note(&self) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = Instant::now();
    }

    fn elapsed(&self) -> Duration {
        let moment = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        moment.elapsed()
    }
}

#[derive(Clone, Copy, thiserror::Error, Debug)]
enum Excess {
    #[error(
        "Kleene has closed, because you pressed no key for a long time. Connect again to go on."
    )]
    Idle,
    #[error(
        "Kleene has closed, because your task needed more than {megabytes} MB of memory, the limit on this server.\r\n\
         Connect again, and make the input smaller."
    )]
    Memory { megabytes: u32 },
}

pub fn watch(limits: Limits, last_key: LastKey, journal: Arc<Writer>) -> io::Result<()> {
    #[cfg(unix)]
    process::impose(limits);
    std::thread::Builder::new().spawn(move || {
        loop {
            std::thread::sleep(CHECK_INTERVAL);
            if let Some(excess) = excess(limits, &last_key) {
                end(excess, &journal);
            }
        }
    })?;
    Ok(())
}

fn excess(limits: Limits, last_key: &LastKey) -> Option<Excess> {
    let megabytes = limits.memory_mb;
    if process::private_bytes().is_some_and(|bytes| bytes > process::bytes(megabytes)) {
        return Some(Excess::Memory { megabytes });
    }
    if last_key.elapsed().as_secs() >= limits.idle_seconds.into() {
        return Some(Excess::Idle);
    }
    None
}

fn end(excess: Excess, journal: &Writer) -> ! {
    let tell = move || {
        let mut screen = stdout().lock();
        modes::leave();
        write!(screen, "{excess}\r\n").ok();
        screen.flush().ok();
        // The event loop must not draw another frame over the message.
        std::mem::forget(screen);
    };
    std::thread::Builder::new().spawn(tell).ok();
    std::thread::sleep(TIME_FOR_MESSAGE);
    match excess {
        Excess::Idle => journal.flush(),
        // Otherwise the next login would open the same task, and end in the same way.
        Excess::Memory { .. } => journal.flush_and_start_at_home(),
    }
    std::process::exit(1)
}
