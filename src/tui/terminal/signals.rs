//! Hang-ups, termination and suspending.

#[cfg(not(unix))]
pub use elsewhere::{can_suspend, suspend, watch};
#[cfg(unix)]
pub use unix::{can_suspend, suspend, watch};

#[cfg(unix)]
mod unix {
    use std::io;
    use std::sync::Arc;
    use std::sync::mpsc::Sender;
    use std::time::Duration;

    use rustix::process::{Signal, getpgrp, getsid, kill_current_process_group};
    use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGSTOP, SIGTERM, SIGTSTP};
    use signal_hook::iterator::Signals;
    use signal_hook::low_level;

    use crate::tui::background::journal::Writer;
    use crate::tui::terminal::input::Message;
    use crate::tui::terminal::modes;

    /// Restoring the terminal can block on a link that has stalled, so it gets this long and no more.
    const TIME_TO_RESTORE: Duration = Duration::from_millis(100);

    /// Shells report a death by a signal as this plus the signal's number.
    const SIGNAL_EXIT_BASE: i32 = 128;

    /// A shell with job control gives each job a process group of its own. Under `ssh -t host kleene` there is no such
    /// shell, and Kleene is in the group that leads the session.
    pub fn can_suspend() -> bool {
        getsid(None).is_ok_and(|session| session != getpgrp())
    }

    /// The whole group stops, or a script that started Kleene would go on waiting for it.
    /// SIGTSTP would stop the script before Kleene, which could then take the shell's keys or miss its SIGCONT.
    pub fn suspend() -> io::Result<()> {
        modes::leave();
        Ok(kill_current_process_group(Signal::STOP)?)
    }

    pub fn watch(sender: Sender<Message>, journal: Arc<Writer>) -> io::Result<()> {
        let mut signals = Signals::new([SIGHUP, SIGTERM, SIGINT, SIGQUIT, SIGTSTP, SIGCONT])?;
        std::thread::Builder::new().spawn(move || {
            for signal in signals.forever() {
                match signal {
                    SIGCONT => drop(sender.send(Message::Resumed)),
                    SIGTSTP => stop(),
                    _ => end(signal, &journal),
                }
            }
        })?;
        Ok(())
    }

    fn stop() {
        if can_suspend() {
            modes::leave();
            low_level::raise(SIGSTOP).ok();
        }
    }

    /// After a hang-up the input thread can spin for ever, so the process ends from here.
    fn end(signal: i32, journal: &Writer) -> ! {
        std::thread::Builder::new().spawn(modes::leave).ok();
        // Meanwhile the event loop hands the last keys to the journal.
        std::thread::sleep(TIME_TO_RESTORE);
        journal.flush();
        low_level::exit(SIGNAL_EXIT_BASE + signal)
    }
}

#[cfg(not(unix))]
mod elsewhere {
    use std::io;
    use std::sync::Arc;
    use std::sync::mpsc::Sender;

    use crate::tui::background::journal::Writer;
    use crate::tui::terminal::input::Message;

    pub fn can_suspend() -> bool {
        false
    }

    pub fn suspend() -> io::Result<()> {
        Ok(())
    }

    pub fn watch(_sender: Sender<Message>, _journal: Arc<Writer>) -> io::Result<()> {
        Ok(())
    }
}
