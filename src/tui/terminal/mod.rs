//! The real terminal, and the event loop.

mod input;
mod modes;
mod output;
mod signals;
mod watchdog;

use std::io::{self, Write, stdout};
use std::mem::ManuallyDrop;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use base64::prelude::{BASE64_STANDARD, Engine};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use super::app::App;
use super::launch::Launch;
use super::state::Request;
use crate::class::Limits;
use crate::tutor::files::FileError;
use input::Message;
use output::WholeFrames;
use watchdog::LastKey;

/// A frame waits this long for a worker, so that quick work shows in one frame and not in two.
const GRACE: Duration = Duration::from_millis(12);

#[derive(Debug, thiserror::Error)]
pub enum RunError {
    /// The screen has not been opened.
    #[error(transparent)]
    File(#[from] FileError),
    #[error("error: The terminal failed: {0}")]
    Terminal(#[from] io::Error),
}

pub fn run(launch: Launch) -> Result<(), RunError> {
    let (sender, messages) = mpsc::channel();
    let wake_sender = sender.clone();
    // Nobody listens once the program is ending.
    let wake = Arc::new(move || drop(wake_sender.send(Message::Wake)));
    let limits = launch.limits;
    let mut app = App::new(launch.into_state(signals::can_suspend(), wake)?);
    modes::leave_on_panic();
    let result = run_in_terminal(&mut app, limits, sender, &messages);
    // A terminal that has gone may have sent keys that are still waiting.
    take_messages(&mut app, messages.try_iter());
    app.state().journal.writer().flush();
    modes::leave();
    Ok(result?)
}

fn run_in_terminal(
    app: &mut App,
    limits: Option<Limits>,
    sender: Sender<Message>,
    messages: &Receiver<Message>,
) -> io::Result<()> {
    signals::watch(sender.clone(), app.state().journal.writer())?;
    modes::enter()?;
    let last_key = LastKey::now();
    if let Some(limits) = limits {
        watchdog::watch(limits, last_key.clone(), app.state().journal.writer())?;
    }
    input::watch(sender, last_key)?;
    // Dropping it would print an error if the terminal has gone.
    let mut terminal = ManuallyDrop::new(Terminal::new(CrosstermBackend::new(WholeFrames::new(
        stdout(),
    )))?);
    let mut news = take_messages(app, messages.try_iter());
    let mut is_suspended = false;
    loop {
        if app.start_work_before_frame() {
            wait_for_quick_work(app, messages, &mut news);
        }
        for request in app.take_requests() {
            match request {
                Request::Quit => return Ok(()),
                Request::Suspend => {
                    app.state().journal.writer().flush();
                    signals::suspend()?;
                    is_suspended = true;
                }
                Request::CopyToClipboard(text) => copy_to_clipboard(&text)?,
            }
        }
        if news.is_closed {
            return Ok(());
        }
        if news.is_resumed {
            modes::enter()?;
            terminal.clear()?;
            is_suspended = false;
        }
        // Until the screen is entered again, a frame would cover the shell.
        if !is_suspended {
            app.show_frame(&mut terminal)?;
        }
        let first = next_message(messages, app.deadline());
        news = take_messages(app, first.into_iter().chain(messages.try_iter()));
    }
}

/// What has happened to the terminal itself.
#[derive(Default)]
struct News {
    is_closed: bool,
    is_resumed: bool,
}

/// Takes all that has come, so that a held key draws once.
fn take_messages(app: &mut App, messages: impl Iterator<Item = Message>) -> News {
    let mut news = News::default();
    for message in messages {
        match message {
            Message::Events(events) => app.receive(events),
            Message::Wake => {}
            Message::Closed => news.is_closed = true,
            Message::Resumed => news.is_resumed = true,
        }
    }
    app.advance(Instant::now());
    news
}

fn wait_for_quick_work(app: &mut App, messages: &Receiver<Message>, news: &mut News) {
    let deadline = Instant::now() + GRACE;
    while app.state().is_working()
        && let Some(message) = next_message(messages, Some(deadline))
    {
        let latest = take_messages(app, std::iter::once(message));
        news.is_closed |= latest.is_closed;
        news.is_resumed |= latest.is_resumed;
        app.start_work_before_frame();
    }
}

/// `None` once the deadline has passed.
fn next_message(messages: &Receiver<Message>, deadline: Option<Instant>) -> Option<Message> {
    match deadline {
        Some(deadline) => messages
            .recv_timeout(deadline.checked_duration_since(Instant::now())?)
            .ok(),
        None => messages.recv().ok(),
    }
}

/// This sequence reaches the clipboard of the machine that the user sits at, also over SSH.
fn copy_to_clipboard(text: &str) -> io::Result<()> {
    write!(stdout(), "\x1b]52;c;{}\x07", BASE64_STANDARD.encode(text))
}
