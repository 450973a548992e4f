//! A confined Kleene, as sshd starts it for a student of a class.

use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::Command;

use super::pty::{KLEENE, Terminal};

const HOMEWORK: &str = r#"(version: 1, homework: [
    (name: "w1", deadline: "2999-01-31 23:59 Z", exercises: [(id: "grammar-anbn", points: 4)]),
])"#;

fn printed(folder: &Path, arguments: &str) -> String {
    let mut command = Command::new(KLEENE);
    command.args(arguments.split(' ')).current_dir(folder);
    let output = command.env("KLEENE_HOME", folder).output().unwrap();
    assert!(output.status.success());
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn a_student_earns_points_in_a_private_home_whatever_command_was_asked_for() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    std::fs::write(folder.join("r.csv"), "name\nada").unwrap();
    printed(folder, "class new c --roster r.csv");
    std::fs::write(folder.join("c/class.ron"), HOMEWORK).unwrap();
    let arguments = ["--confined", "--class", "c", "--student", "ada"];
    let mut terminal = Terminal::open(
        folder,
        &arguments,
        &[("SSH_ORIGINAL_COMMAND", "mkdir made")],
    );
    terminal
        .shows("Homework w1")
        .send("\r")
        .shows("Type your answer");
    terminal.send("S -> aSb | eps").shows("solved").quit();
    assert!(printed(folder, "class report c --csv").contains("ada,ada,4,4,4,"));
    assert!(!folder.join("made").exists() && !folder.join("progress").exists());
    let record = folder.join("c/homes/ada/progress/grammar-anbn.ron");
    assert_eq!(record.metadata().unwrap().permissions().mode() & 0o077, 0);
}

#[test]
fn a_stored_theme_is_a_path_only_outside_confinement() {
    for (arguments, is_read) in [(&[][..], true), (&["--confined"], false)] {
        let home = tempfile::tempdir().unwrap();
        let settings = r#"(version: 1, content: (theme: "./mine.txt"))"#;
        std::fs::write(home.path().join("settings.ron"), settings).unwrap();
        std::fs::write(
            home.path().join("mine.txt"),
            r##"(styles: { "key": "#010203" })"##,
        )
        .unwrap();
        let written = Terminal::open(home.path(), arguments, &[])
            .shows("Course")
            .quit();
        assert_eq!(written.contains("1;2;3"), is_read);
    }
}
