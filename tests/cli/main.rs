//! The command line, through the binary.
#![cfg(test)]

mod class;
mod closure;
mod decidability;
#[cfg(unix)]
mod docs;
mod grammars;
mod hand_ins;
mod hierarchy;
mod languages;
mod limits;
mod machines;
mod marking;
mod outputs;
mod released;
mod sheets;
mod teaching;

use std::process::{Command, Stdio};

use serde_json::Value;

const JFLAP_GRAMMAR: &str = "<structure><type>grammar</type><production><left>S</left><right>aSb</right></production>\
                   <production><left>S</left><right/></production></structure>";

/// A folder to work in, which is also Kleene's home.
struct Desk(tempfile::TempDir);

struct Output {
    exit: i32,
    out: String,
    err: String,
}

impl Output {
    fn json(&self) -> Value {
        serde_json::from_str(&self.out)
            .unwrap_or_else(|_| panic!("no JSON: {}{}", self.out, self.err))
    }
}

impl Desk {
    fn with(files: &[(&str, &str)]) -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        for (name, text) in files {
            desk.write(name, text);
        }
        desk
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.0.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
    }

    /// `command`, set to run in this folder.
    fn inside(&self, mut command: Command) -> Command {
        command
            .current_dir(self.0.path())
            .env("KLEENE_HOME", self.0.path());
        command.env("LC_ALL", "C.UTF-8").stdin(Stdio::null());
        command
    }

    /// Arguments are separated by spaces, and `''` is the empty one.
    fn command(&self, arguments: &str) -> Command {
        let mut command = self.inside(Command::new(env!("CARGO_BIN_EXE_kleene")));
        for argument in arguments.split_whitespace() {
            command.arg(if argument == "''" { "" } else { argument });
        }
        command
    }

    fn run(&self, arguments: &str) -> Output {
        finish(&mut self.command(arguments))
    }
}

fn finish(command: &mut Command) -> Output {
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Output {
        exit: output.status.code().unwrap(),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

#[test]
fn without_a_terminal_the_other_commands_are_named() {
    let output = Desk::with(&[]).run("");
    assert!(
        output.exit == 2 && output.err.contains("run, info, words"),
        "{}",
        output.err
    );
}

#[test]
fn a_closed_pipe_is_silent() {
    let desk = Desk::with(&[("g.cfg", "S -> aS | bS | eps")]);
    let mut child = desk
        .command("words g.cfg --count 50000")
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn a_locale_that_is_not_utf8_gets_ascii() {
    let desk = Desk::with(&[("g.cfg", "S -> aSb | eps")]);
    for arguments in [
        "steps cyk g.cfg ab",
        "steps cnf g.cfg --json",
        "parse g.cfg ab",
        "info g.cfg",
        "steps",
    ] {
        assert!(!desk.run(arguments).out.is_ascii());
        assert!(
            finish(desk.command(arguments).env("LC_ALL", "C"))
                .out
                .is_ascii(),
            "{arguments}"
        );
    }
}

#[test]
fn notes_reach_the_json_of_every_command() {
    let desk = Desk::with(&[]);
    desk.write("g.cfg", b"S -> aSb | eps // \xe4");
    for arguments in [
        "run g.cfg ab",
        "info g.cfg",
        "words g.cfg",
        "steps cnf g.cfg",
        "parse g.cfg ab",
        "convert g.cfg --to pda",
        "equiv g.cfg g.cfg",
        "pump g.cfg --lemma regular --word a^pb^p",
        "check grammar-anbn g.cfg",
    ] {
        let output = desk.run(&format!("{arguments} --json"));
        assert!(
            output.json().to_string().contains("Windows-1252"),
            "{arguments}"
        );
    }
}

#[test]
fn a_word_that_is_not_read_as_typed_gets_a_note() {
    let desk = Desk::with(&[("r.re", "a*")]);
    for arguments in ["run r.re $a$", "run r.re $$", "steps fa-run r.re $a$"] {
        assert!(desk.run(arguments).err.contains("note: $"), "{arguments}");
    }
    assert_eq!(desk.run("run r.re aa eps").err, "");
}
