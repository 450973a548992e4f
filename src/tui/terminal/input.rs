//! Reads the terminal on a thread of its own.

use std::io;
use std::sync::mpsc::Sender;
use std::time::Duration;

use crossterm::event::{self, Event};

use super::watchdog::LastKey;

/// A batch of this many events is the start of a paste, whose rest may still be on its way.
const EVENTS_OF_A_PASTE: usize = 32;
const WAIT_FOR_REST_OF_PASTE: Duration = Duration::from_millis(15);

/// What the event loop waits for.
pub enum Message {
    /// They arrived together.
    Events(Vec<Event>),
    /// A worker or the journal has something to collect.
    Wake,
    /// The process was stopped, and goes on.
    #[cfg_attr(not(unix), expect(dead_code, reason = "only Unix stops a process"))]
    Resumed,
    /// The terminal has gone.
    Closed,
}

pub fn watch(sender: Sender<Message>, last_key: LastKey) -> io::Result<()> {
    // The first poll starts the watch for resizes, and one that comes before the first frame must not be missed.
    event::poll(Duration::ZERO)?;
    std::thread::Builder::new().spawn(move || {
        while let Ok(events) = read_batch() {
            last_key.note();
            if sender.send(Message::Events(events)).is_err() {
                return;
            }
        }
        sender.send(Message::Closed).ok();
    })?;
    Ok(())
}

fn read_batch() -> io::Result<Vec<Event>> {
    let mut events = vec![event::read()?];
    loop {
        let is_paste = events.len() >= EVENTS_OF_A_PASTE;
        let wait = if is_paste {
            announce_unread_input();
            WAIT_FOR_REST_OF_PASTE
        } else {
            Duration::ZERO
        };
        if !event::poll(wait).unwrap_or(false) {
            return Ok(events);
        }
        events.push(event::read()?);
    }
}

/// Crossterm reads 1024 bytes each time that it is woken, and leaves the rest until the next key. Setting the
/// terminal's modes to what they are wakes it again.
#[cfg(unix)]
fn announce_unread_input() {
    use rustix::termios::{OptionalActions, tcgetattr, tcsetattr};
    let terminal = io::stdin();
    if rustix::io::ioctl_fionread(&terminal).is_ok_and(|unread| unread > 0)
        && let Ok(modes) = tcgetattr(&terminal)
    {
        tcsetattr(&terminal, OptionalActions::Now, &modes).ok();
    }
}

#[cfg(not(unix))]
fn announce_unread_input() {}
