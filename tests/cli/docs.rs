//! Runs the manual's examples. A block in a notation must read, and is saved under the name in its first comment.
//! In a `console` block, `…` ends what is compared of a command's output.

use std::path::{Path, PathBuf};
use std::process::Command;

use super::{Desk, finish};

fn pages() -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let manual = root
        .join("docs")
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    manual.chain([root.join("README.md")]).collect()
}

/// Runs each command of a `console` block in a shell, and gives their number.
fn check_session(desk: &Desk, session: &str) -> usize {
    let binary_folder = Path::new(env!("CARGO_BIN_EXE_kleene")).parent().unwrap();
    let search_path = format!(
        "{}:{}",
        binary_folder.display(),
        std::env::var("PATH").unwrap()
    );
    let examples: Vec<&str> = session.split("$ ").skip(1).collect();
    for example in &examples {
        let (line, expected) = example.split_once('\n').unwrap();
        let output = finish(
            desk.inside(Command::new("sh"))
                .args(["-c", line])
                .env("PATH", &search_path),
        );
        let fits = match expected.split_once('…') {
            Some((beginning, _)) => output.out.starts_with(beginning),
            None => output.out == expected,
        };
        assert!(
            fits && output.exit < 2,
            "{line} gives\n{}{}",
            output.out,
            output.err
        );
    }
    examples.len()
}

/// Saves a block under the name in its first comment, or else as `default_name`. Gives the name.
fn save(desk: &Desk, block: &str, default_name: &str) -> String {
    let first_line = block.lines().next().unwrap();
    let name = first_line.strip_prefix("// ").unwrap_or(default_name);
    desk.write(name, block);
    name.into()
}

/// A RON block is a file of the pack that its page has made, or the settings.
fn check_ron(desk: &Desk, block: &str) {
    save(desk, block, "week-3/example.ron");
    let has_pack = desk.0.path().join("week-3").exists();
    let output = desk.run(if has_pack {
        "pack check week-3"
    } else {
        "exercises"
    });
    assert!(
        output.exit == 0 && output.err.is_empty(),
        "{}{}",
        output.out,
        output.err
    );
}

#[test]
fn the_examples_are_true() {
    let mut commands = 0;
    for page in pages() {
        let desk = Desk::with(&[]);
        for fenced in std::fs::read_to_string(page)
            .unwrap()
            .split("```")
            .skip(1)
            .step_by(2)
        {
            let (language, block) = fenced.split_once('\n').unwrap();
            match language {
                "text" if block.starts_with("// ") => drop(save(&desk, block, "example.txt")),
                "text" | "sh" => {}
                "ron" => check_ron(&desk, block),
                "console" => commands += check_session(&desk, block),
                extension => {
                    let name = save(&desk, block, &format!("example.{extension}"));
                    assert_eq!(desk.run(&format!("info {name}")).exit, 0, "{block}");
                }
            }
        }
    }
    assert!(commands >= 10);
}

#[test]
fn every_command_is_listed() {
    let manual = include_str!("../../docs/commands.md");
    let help = Desk::with(&[]).run("--help").out;
    let (_, commands) = help.split_once("Commands:\n").unwrap();
    for line in commands.lines().take_while(|line| !line.is_empty()) {
        let is_continuation = line.starts_with("   ");
        let name = line.split_whitespace().next().unwrap();
        assert!(
            is_continuation || name == "help" || manual.contains(&format!("`kleene {name}")),
            "{name}"
        );
    }
}
