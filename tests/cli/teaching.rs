//! Exercises, packs, settings and sheets.

use super::{Desk, JFLAP_GRAMMAR, finish};

#[test]
fn the_bundled_course_passes_its_own_check() {
    let output = finish(
        Desk::with(&[])
            .command("pack check")
            .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/exercises")),
    );
    assert!(
        output.exit == 0 && output.out.ends_with(", 0 failed\n"),
        "{}{}",
        output.out,
        output.err
    );
}

#[test]
fn a_new_pack_loads_and_its_faults_are_found() {
    let desk = Desk::with(&[("mine.cfg", "S -> aSb | b")]);
    assert_eq!(desk.run("pack new p").exit, 0);
    assert_eq!(desk.run("pack new p").exit, 2, "it replaces nothing");
    assert_eq!(desk.run("check my-design mine.cfg --pack p").exit, 0);
    assert_eq!(
        desk.run("exercises --pack p --json").json()["exercises"][0]["id"],
        "my-design"
    );
    let text = std::fs::read_to_string(desk.0.path().join("p/010-design.ron")).unwrap();
    for (old, new, exit, fault) in [
        ("version", "version", 0, "0 failed"),
        ("b^(n+1) |", "b^(n+2) |", 1, "The solution does not pass"),
        ("aSb | eps", "b | aSb", 1, "Wrong answer 1 is not refused"),
        (
            "wrong:",
            "starter: \"S -> aSb | b\", wrong:",
            1,
            "The starter already passes",
        ),
        ("forms: []", "forms: [Minimal]", 1, "does not apply"),
        ("hints:", "hint:", 2, "`hint`"),
        ("hints: [", "hints: (", 2, "010-design.ron:17"),
    ] {
        // As Notepad saves it.
        desk.write(
            "p/010-design.ron",
            format!("\u{feff}{}", text.replace(old, new).replace('\n', "\r\n")),
        );
        let output = desk.run("pack check p");
        assert!(
            output.exit == exit && output.out.contains(fault),
            "{}",
            output.out
        );
    }
    desk.write("p/pack.ron", "(version: 99)");
    assert!(desk.run("exercises --pack p").err.contains("newer"));
}

#[test]
fn an_unknown_key_gets_a_warning() {
    let desk = Desk::with(&[(
        "settings.ron",
        "(version: 1, content: (them: \"dark\", convention: \"sisper\"))",
    )]);
    desk.run("pack new p");
    desk.write("p/pack.ron", "(version: 1, topic: [])");
    let exercise = std::fs::read_to_string(desk.0.path().join("p/010-design.ron")).unwrap();
    desk.write("p/010-design.ron", exercise.replace("forms:", "form:"));
    let output = desk.run("exercises --pack p");
    assert_eq!(output.exit, 0);
    for key in ["`them`", "`sisper`", "`topic`", "`form`"] {
        assert!(output.err.contains(key), "{key} in {}", output.err);
    }
}

#[test]
fn each_seed_has_its_own_sheet() {
    let desk = Desk::with(&[]);
    let sheet = |seed: u8| {
        desk.run(&format!(
            "sheet cyk grammar-anbn --seed {seed} --format markdown"
        ))
        .out
    };
    assert!(sheet(1) == sheet(1) && sheet(1) != sheet(2));
    assert!(
        sheet(1).contains(r"$S \to aSb \mid \varepsilon$")
            && !desk
                .run("sheet grammar-anbn --only exercises")
                .out
                .contains("aSb")
    );
}

#[test]
fn odd_symbols_stay_text_in_every_format() {
    let desk = Desk::with(&[("odd.fa", "accept: p\np, '#$_{\\\"<&|' -> p")]);
    for (arguments, escaped) in [
        (
            "steps subsets odd.fa --format latex",
            r"$\#\$\_\{\backslash \text{\textquotedbl{}}{<}\&{|}$",
        ),
        (
            "convert odd.fa --to tikz",
            r"\#\$\_\{\textbackslash{}\textquotedbl{}{<}\&|",
        ),
        (
            "steps subsets odd.fa --format markdown",
            r#"$\#{\$}\_\lbrace \backslash \text{"}{\lt}\&{\vert}$"#,
        ),
        ("convert odd.fa --to dot", r##"label="'#$_{\\\"<&amp;|'""##),
    ] {
        assert!(
            desk.run(arguments).out.contains(escaped),
            "{}",
            desk.run(arguments).out
        );
    }
}

#[test]
fn every_command_opens_a_jflap_file() {
    let desk = Desk::with(&[("g.jff", JFLAP_GRAMMAR), ("empty.jff", "")]);
    for arguments in [
        "run g.jff ab",
        "info g.jff",
        "words g.jff",
        "parse g.jff ab",
        "steps cnf g.jff",
        "convert g.jff --to pda -o p.jff",
        "equiv g.jff p.jff --seconds 0.01",
    ] {
        assert_eq!(desk.run(arguments).exit, 0, "{arguments}");
    }
    assert!(
        std::fs::read_to_string(desk.0.path().join("p.jff"))
            .unwrap()
            .contains("<type>pda</type>")
    );
    assert!(desk.run("run empty.jff a").err.contains("cut off"));
}

#[test]
fn the_manual_and_completions_name_the_commands() {
    let desk = Desk::with(&[]);
    assert!(
        desk.run("man").out.contains("KLEENE EQUIV")
            && desk.run("completions bash").out.contains("--accept-by")
    );
}
