//! `kleene serve`, with OpenSSH's own client, on loopback.
#![cfg(test)]
#![cfg(all(unix, feature = "serve"))]

mod harness;
mod keys;
mod limits;
mod logins;
#[expect(dead_code, reason = "here only ssh runs in a terminal")]
#[path = "../terminal/pty.rs"]
mod pty;
mod refusals;
mod sessions;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use harness::{Account, School, Server};
use pty::{KLEENE, PATIENCE, Terminal};

const CTRL_P: &str = "\x10";
const CTRL_Q: &str = "\x11";

/// The title of the first screen.
const COURSE: &str = "Course";

/// What `ssh` says of a refused login.
const DENIED: &str = "Permission denied";

/// A class of two, whose server is running.
struct Fixture {
    server: Server,
    school: School,
    ada: Account,
    bob: Account,
    _folder: tempfile::TempDir,
}

impl Fixture {
    fn new() -> Self {
        Self::with(&[])
    }

    /// With these values in the class file.
    fn with(settings: &[(&str, &str)]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let school = School::new(Path::new(KLEENE), folder.path(), &["ada", "bob"]);
        for (key, value) in settings {
            school.set(key, value);
        }
        Self {
            server: school.serve(),
            ada: school.students[0].clone(),
            bob: school.students[1].clone(),
            school,
            _folder: folder,
        }
    }

    /// A path inside the class folder.
    fn path(&self, inner: &str) -> PathBuf {
        self.school.folder.join("class").join(inner)
    }

    fn connect(&self, account: &Account) -> Terminal {
        self.server.connect(account, &[])
    }

    #[track_caller]
    fn in_course(&self, account: &Account) -> Terminal {
        let mut terminal = self.connect(account);
        terminal.shows(COURSE);
        terminal
    }

    /// One of OpenSSH's programs, without a terminal.
    fn client(&self, program: &str, account: &Account) -> Command {
        let mut command = Command::new(program);
        command
            .args(self.server.options())
            .current_dir(&self.school.folder)
            .env_clear()
            .envs(self.server.variables(account))
            .stdin(Stdio::null());
        command
    }

    fn ssh(&self, account: &Account, options: &[&str]) -> Command {
        let mut command = self.client("ssh", account);
        command.args(options).arg(account.destination());
        command
    }
}

impl School {
    fn set(&self, key: &str, value: &str) {
        let path = self.folder.join("class/class.ron");
        let text = std::fs::read_to_string(&path).unwrap();
        let (before, rest) = text.split_once(&format!("  {key}: ")).unwrap();
        let (_, after) = rest.split_once(',').unwrap();
        std::fs::write(path, format!("{before}  {key}: {value},{after}")).unwrap();
    }
}

fn account(name: &str, code: &str) -> Account {
    Account {
        name: name.into(),
        code: code.into(),
    }
}

impl Terminal {
    /// Opens what the menu finds for `search`, and waits for `sign`.
    #[track_caller]
    fn choose(&mut self, search: &str, sign: &str) -> &mut Self {
        self.send(CTRL_P).shows("Search commands").send(search);
        self.shows(&format!("› {search}")).send("\r").shows(sign)
    }

    #[track_caller]
    fn open_design(&mut self) -> &mut Self {
        self.choose("As many b's as a's", "Type your answer")
    }

    #[track_caller]
    fn types(&mut self, text: &str) -> &mut Self {
        self.send(text).shows(text)
    }

    /// Waits for the client's last words on the normal screen, and gives its exit code.
    #[track_caller]
    fn ends_with(&mut self, words: &str) -> Option<i32> {
        self.until(|screen| !screen.alternate_screen() && screen.contents().contains(words));
        assert!(!self.parser.screen().hide_cursor());
        self.child.wait().unwrap().code()
    }

    #[track_caller]
    fn quit(&mut self) {
        assert_eq!(self.send(CTRL_Q).ends_with("closed"), Some(0));
    }

    /// The client dies without a word to the server.
    fn cut(&mut self) {
        self.child.kill().unwrap();
        self.child.wait().unwrap();
    }
}

#[track_caller]
fn assert_refused(command: &mut Command, reason: &str) {
    let output = command.output().unwrap();
    let said = String::from_utf8_lossy(&output.stderr);
    assert!(!output.status.success() && said.contains(reason), "{said}");
    assert_eq!(String::from_utf8_lossy(&output.stdout), "");
}

#[track_caller]
fn wait_until(mut holds: impl FnMut() -> bool) {
    let deadline = Instant::now() + PATIENCE;
    while !holds() {
        assert!(Instant::now() < deadline, "it does not happen");
        std::thread::sleep(Duration::from_millis(50));
    }
}
