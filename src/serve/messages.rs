//! All that the server itself says to a student.

use std::io::ErrorKind;

use super::keys::MOST_KEYS;
use super::seats::NoSeat;

/// They are in ASCII, since the student's locale may be unknown.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Message {
    #[error("This is Kleene. If ssh asks for a password, type the code from your teacher.")]
    Welcome,
    #[error("Without a code, you can practise under the name guest. A guest's work is not kept.")]
    GuestsWelcome,
    #[error("This server only opens Kleene, and runs no commands. Connect without a command.")]
    NoCommand,
    #[error(
        "This server only opens Kleene, and transfers no files. Paste your text into Kleene, and export through the clipboard."
    )]
    NoFileTransfer,
    #[error("This server only opens Kleene, and forwards no ports or sockets.")]
    NoForwarding,
    #[error("This server only opens Kleene, and does not forward your agent.")]
    NoAgent,
    #[error("This server only opens Kleene, and does not forward X11.")]
    NoX11,
    #[error("Kleene needs a terminal. Connect from a terminal with ssh -t.")]
    NoTerminal,
    #[error("A connection opens only one Kleene. Connect again with ssh -S none.")]
    SecondSession,
    #[error("The server is full. Try again in a few minutes.")]
    ServerFull,
    #[error("The server has no room for another guest. Try again in a few minutes.")]
    NoRoomForGuests,
    #[error(
        "You have too many connections: the limit is {most}. Close one, and try again.\n\
         A connection that broke closes by itself in about a minute."
    )]
    TooManyOfStudent { most: u32 },
    #[error("The login took too long. Connect again.")]
    LoginTooSlow,
    #[error("This server only opens Kleene, and you did not ask for it. Connect without -N.")]
    NothingAskedFor,
    #[error("The server cannot start Kleene ({0}). Try again, or tell your teacher.")]
    CannotStart(ErrorKind),
    #[error(
        "Kleene ended unexpectedly. What it had saved is kept. Connect again, and tell your teacher if it happens again."
    )]
    Crashed,
    #[error("The server is stopping. Connect again later.")]
    ServerStopping,
    #[error(
        "Your login is no longer valid, because the class has changed. Ask your teacher for a new code."
    )]
    LoginWithdrawn,
    #[error("To log in without the code, register your SSH key: connect once as {name}+key.")]
    HowToRegister { name: String },
    #[error(
        "Your key {fingerprint} is registered.\n\
         Connect as {name}, and you need no code. To remove your keys, connect as {name}+forget."
    )]
    KeyRegistered { name: String, fingerprint: String },
    #[error(
        "No key was registered, because ssh offered none. Make a key with ssh-keygen, or name one with ssh -i FILE."
    )]
    NoKeyOffered,
    #[error(
        "The key was not registered, because you already have {MOST_KEYS} keys. To remove them, connect as {name}+forget."
    )]
    TooManyKeys { name: String },
    #[error("Your keys are removed. From now on, log in with your code.")]
    KeysForgotten,
    #[error("The server cannot change your keys. Tell your teacher.")]
    KeysUnwritable,
}

impl Message {
    /// Whether it says that a wish was granted.
    pub fn is_success(&self) -> bool {
        matches!(self, Self::KeyRegistered { .. } | Self::KeysForgotten)
    }

    /// With the line ends that a terminal in raw mode needs.
    pub fn lines(&self) -> String {
        format!("{self}\n").replace('\n', "\r\n")
    }
}

impl From<NoSeat> for Message {
    fn from(reason: NoSeat) -> Self {
        match reason {
            NoSeat::ServerFull => Self::ServerFull,
            NoSeat::NoRoomForGuests => Self::NoRoomForGuests,
            NoSeat::TooManyOfStudent { most } => Self::TooManyOfStudent { most },
        }
    }
}
