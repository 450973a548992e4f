//! Runs one confined Kleene in a pseudo-terminal, and passes keys and frames between it and the client.
//!
//! Closing the pseudo-terminal hangs the process up, whereupon it saves and ends. The system does the same when the
//! server is killed, so no process outlives the server.

use std::ffi::OsString;
use std::io;
use std::process::ExitStatus;
use std::sync::Arc;
use std::time::Duration;

use pty_process::{Command, Pty, ReadPty, WritePty};
use tempfile::TempDir;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::process::Child;
use tokio::sync::mpsc;
use tokio::time::{sleep, timeout};

use super::Shared;
use super::environment::{Environment, WindowSize};
use super::login::Visitor;
use super::messages::Message;
use super::reply::{ClientGone, FAILURE, Reply, SUCCESS};
use super::seats::Seat;

/// A pseudo-terminal hands over no more at a time.
const READ_BYTES: usize = 4096;

/// A hang-up discards the keys that the process has not read, so it comes this long after the last of them.
const TIME_FOR_LAST_KEYS: Duration = Duration::from_millis(300);

/// While keys wait for the process, nothing is read from the client, and so a cut connection would go unnoticed.
const TIME_TO_READ_KEYS: Duration = Duration::from_secs(30);

/// A process that has not ended this long after its hang-up is killed.
const TIME_TO_SAVE: Duration = Duration::from_secs(20);

/// The exit code of a process whose allocation failed. It could not restore the terminal.
const OUT_OF_MEMORY: i32 = 3;

/// Switches off the mouse and bracketed paste, leaves the alternate screen, and shows the cursor.
const RESTORE_TERMINAL: &str = "\x1b[?1006l\x1b[?1000l\x1b[?2004l\x1b[0m\x1b[?1049l\x1b[?25h";

pub enum Input {
    Keys(Vec<u8>),
    Resize(WindowSize),
}

pub struct Session {
    pub shared: Arc<Shared>,
    pub seat: Seat,
    pub environment: Environment,
    pub size: WindowSize,
    pub suggests_key: bool,
}

struct Process {
    child: Child,
    terminal: Pty,
    guest_home: Option<TempDir>,
}

enum Ending {
    ProcessEnded,
    ClientGone,
    /// The server ends the session, for this reason.
    Stopped(Message),
}

impl Session {
    pub async fn run(self, inputs: mpsc::Receiver<Input>, reply: Reply) {
        let mut process = match self.spawn() {
            Ok(process) => process,
            Err(error) => {
                let name = self.seat.visitor().name();
                let line = format!("Kleene could not be started for {name} ({error}).");
                self.shared.log.write(line);
                return reply.finish_with(Message::CannotStart(error.kind())).await;
            }
        };
        let (screen, keyboard) = process.terminal.split();
        let ending = tokio::select! {
            ending = pass_frames(screen, &reply) => ending,
            () = pass_keys(inputs, keyboard) => Ending::ClientGone,
            reason = self.reason_to_stop() => Ending::Stopped(reason),
        };
        let status = process.hang_up().await;
        self.say_goodbye(ending, status, reply).await;
    }

    async fn say_goodbye(self, ending: Ending, status: Option<ExitStatus>, mut reply: Reply) {
        let name = self.seat.visitor().name().to_owned();
        // A client that is slow to take the last words must not keep the seat.
        drop(self.seat);
        let reason = match (ending, status.and_then(|status| status.code())) {
            (Ending::ClientGone, _) => return reply.finish(RESTORE_TERMINAL, FAILURE).await,
            (Ending::Stopped(reason), _) => reason,
            (Ending::ProcessEnded, None | Some(OUT_OF_MEMORY)) => {
                let line = format!("The Kleene of {name} ended unexpectedly.");
                self.shared.log.write(line);
                Message::Crashed
            }
            (Ending::ProcessEnded, Some(code)) => {
                let code = code.unsigned_abs();
                if code == SUCCESS && self.suggests_key {
                    reply.note(Message::HowToRegister { name });
                }
                return reply.finish("", code).await;
            }
        };
        reply.note(reason);
        reply.finish(RESTORE_TERMINAL, FAILURE).await;
    }

    fn spawn(&self) -> io::Result<Process> {
        let (terminal, process_side) = pty_process::open().map_err(io::Error::other)?;
        terminal
            .resize(self.size.into())
            .map_err(io::Error::other)?;
        let mut class_flag = OsString::from("--class=");
        class_flag.push(&self.shared.class_folder);
        let mut command = Command::new(&self.shared.program)
            .arg("--confined")
            .arg(class_flag)
            .current_dir("/")
            .env_clear()
            .envs(self.environment.variables());
        let mut guest_home = None;
        match self.seat.visitor() {
            // The name is the roster's, and not the one that the client typed.
            Visitor::Student(student) => {
                command = command.arg(format!("--student={}", student.name()));
            }
            Visitor::Guest => {
                let home = guest_home.insert(self.shared.folder.new_guest_home()?);
                command = command.env("KLEENE_HOME", home.path());
            }
        }
        Ok(Process {
            child: command.spawn(process_side).map_err(io::Error::other)?,
            terminal,
            guest_home,
        })
    }

    async fn reason_to_stop(&self) -> Message {
        let mut is_stopping = self.shared.is_stopping.subscribe();
        let mut class = self.shared.class.subscribe();
        let visitor = self.seat.visitor();
        tokio::select! {
            _ = is_stopping.wait_for(|&is_stopping| is_stopping) => Message::ServerStopping,
            _ = class.wait_for(|class| !visitor.belongs_to(class)) => Message::LoginWithdrawn,
        }
    }
}

impl Process {
    /// Gives how the process ended, or `None` if it had to be killed.
    async fn hang_up(mut self) -> Option<ExitStatus> {
        drop(self.terminal);
        let ended = timeout(TIME_TO_SAVE, self.child.wait()).await;
        if ended.is_err() {
            self.child.kill().await.ok();
        }
        drop(self.guest_home);
        ended.ok()?.ok()
    }
}

/// While the client is behind, nothing is read, and so the process waits with its next frame.
async fn pass_frames(mut screen: ReadPty<'_>, reply: &Reply) -> Ending {
    let mut buffer = vec![0; READ_BYTES];
    loop {
        // Linux reports the end of the process as an error.
        let Ok(count @ 1..) = screen.read(&mut buffer).await else {
            return Ending::ProcessEnded;
        };
        if let Err(ClientGone) = reply.send(&buffer[..count]).await {
            sleep(TIME_FOR_LAST_KEYS).await;
            return Ending::ClientGone;
        }
    }
}

/// Ends after the client has gone, or when the process no longer reads.
async fn pass_keys(mut inputs: mpsc::Receiver<Input>, mut keyboard: WritePty<'_>) {
    // Writing fails only when the process has ended, which `pass_frames` notices.
    while let Some(input) = inputs.recv().await {
        match input {
            Input::Keys(keys) => {
                let written = timeout(TIME_TO_READ_KEYS, keyboard.write_all(&keys)).await;
                if written.is_err() {
                    return;
                }
            }
            Input::Resize(size) => {
                keyboard.resize(size.into()).ok();
            }
        }
    }
    sleep(TIME_FOR_LAST_KEYS).await;
}
