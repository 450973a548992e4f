//! Working, being cut off, and coming back.

use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use rustix::process::{Pid, Signal, kill_process};

use crate::pty::Terminal;
use crate::{COURSE, Fixture, account, assert_refused, wait_until};

impl Terminal {
    #[track_caller]
    fn open_steps(&mut self) -> &mut Self {
        self.choose("baaba", "practise  ")
    }

    #[track_caller]
    fn answer(&mut self, answer: &str) -> &mut Self {
        self.send(answer).shows(&format!("› {answer}")).send("\r")
    }

    #[track_caller]
    fn is_at_step(&mut self, step: usize) -> &mut Self {
        self.shows(&format!("practise  {step}/"))
    }
}

fn signal(process: u32, signal: Signal) {
    kill_process(Pid::from_raw(process as i32).unwrap(), signal).unwrap();
}

/// A process that has ended but has not been collected counts as ended.
fn is_running(process: u32) -> bool {
    let mut command = Command::new("ps");
    let state = command.args(["-o", "stat=", "-p", &process.to_string()]);
    !matches!(state.output().unwrap().stdout.first(), None | Some(b'Z'))
}

#[test]
fn every_answer_survives_a_resize_a_cut_and_a_killed_server() {
    let mut class = Fixture::new();
    let mut terminal = class.in_course(&class.ada);
    terminal.open_design().types("S -> aSbb");
    terminal
        .pty
        .resize(pty_process::Size::new(40, 140))
        .unwrap();
    terminal.parser.set_size(40, 140);
    terminal.until(|screen| screen.contents_between(39, 0, 39, 140).contains("help"));
    terminal.open_steps().answer("B").is_at_step(2).cut();
    wait_until(|| class.server.children().is_empty());

    let mut terminal = class.connect(&class.ada);
    terminal.is_at_step(2).answer("A, C").is_at_step(6);
    let children = class.server.children();
    assert_eq!(children.len(), 1);
    signal(class.server.process.id(), Signal::KILL);
    wait_until(|| !is_running(children[0]));

    class.server = class.school.serve();
    let mut terminal = class.connect(&class.ada);
    terminal.is_at_step(6);
    terminal.choose("As many b's as a's", "S -> aSbb").quit();
    class.in_course(&class.bob).open_design().quit();
}

#[test]
fn the_host_key_is_private_and_stays_and_its_fingerprint_is_the_one_that_ssh_sees() {
    let mut class = Fixture::new();
    let fingerprint = class.server.announcement["fingerprint"].clone();
    let address = class.server.announcement["address"].as_str().unwrap();
    assert!(address.starts_with("127.0.0.1:"));
    let key = class.path("server/host_key").metadata().unwrap();
    assert_eq!(key.permissions().mode() & 0o777, 0o600);
    class.server = class.school.serve();
    assert_eq!(class.server.announcement["fingerprint"], fingerprint);
    let mut verbose = class.ssh(&class.ada, &["-v"]);
    assert_refused(&mut verbose, fingerprint.as_str().unwrap());
}

#[test]
fn a_server_that_cannot_start_says_why() {
    let class = Fixture::new();
    let refuses = |folder: &str, address: &str, reason: &str| {
        let mut command = class.school.kleene();
        assert_refused(command.args(["serve", folder, "--listen", address]), reason);
    };
    let taken = class.server.announcement["address"].as_str().unwrap();
    refuses("class", taken, "choose another port");
    refuses("class", "127.0.0.1", "Write an address and a port");
    refuses("nowhere", "0", "kleene class new");
    std::fs::write(class.path("server/host_key"), "no key").unwrap();
    refuses("class", "0", "is damaged");
}

#[test]
fn a_stopping_server_says_so_and_restores_the_terminal() {
    let mut class = Fixture::new();
    let mut terminal = class.in_course(&class.ada);
    terminal.open_design().types("S -> aSbb");
    signal(class.server.process.id(), Signal::TERM);
    assert_eq!(terminal.ends_with("The server is stopping."), Some(1));
    assert!(class.server.process.wait().unwrap().success());
    class.server = class.school.serve();
    class.connect(&class.ada).shows("S -> aSbb").quit();
}

#[test]
fn a_killed_kleene_leaves_a_usable_terminal() {
    let class = Fixture::new();
    let mut terminal = class.in_course(&class.ada);
    signal(class.server.children()[0], Signal::KILL);
    assert_eq!(terminal.ends_with("Kleene ended unexpectedly."), Some(1));
}

#[test]
fn a_window_that_is_behind_does_not_undo_the_answers_of_another() {
    let class = Fixture::new();
    let mut behind = class.in_course(&class.ada);
    let mut ahead = class.in_course(&class.ada);
    behind.open_steps();
    ahead.open_steps().answer("B").is_at_step(2);
    ahead.answer("A, C").is_at_step(6).quit();
    behind.answer("B").is_at_step(2).quit();
    class.connect(&class.ada).is_at_step(6).quit();
}

#[test]
fn a_guest_needs_no_code_and_leaves_nothing_behind() {
    let mut class = Fixture::with(&[("guests", "true")]);
    let guest = account("guest", "");
    let guests = class.path("server/guests");
    let homes = || guests.read_dir().unwrap().count();
    let mut first = class.server.connect(&guest, &["-oBatchMode=yes"]);
    first.shows(COURSE).open_design().types("S -> aSbb");
    let mut second = class.in_course(&guest);
    second.open_design();
    assert_eq!(homes(), 2);
    first.cut();
    wait_until(|| homes() == 1);

    let children = class.server.children();
    class.server.process.kill().unwrap();
    wait_until(|| !children.iter().copied().any(is_running));
    class.server = class.school.serve();
    assert_eq!(homes(), 0);
}
