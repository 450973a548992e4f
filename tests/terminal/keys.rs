//! Keys and pastes as the bytes that terminals send.

use std::time::Duration;

use crate::DESIGN;
use crate::pty::Terminal;

const CTRL_A: &str = "\x01";
const CTRL_C: &str = "\x03";
const CTRL_S: &str = "\x13";
const CTRL_V: &str = "\x16";
const CTRL_Y: &str = "\x19";
const CTRL_Z: &str = "\x1a";
const END: &str = "\x1b[F";
const ESC: &str = "\x1b";

#[test]
fn q_is_the_first_answer_of_the_first_exercise() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), &["practise", "run-two-in-a-row"], &[]);
    // The keys come before the question has been drawn.
    terminal
        .shows("kleene")
        .send("q\r")
        .shows("practise  2/")
        .quit();
}

/// Kleene leads its session here, as it does under `ssh -t host kleene`.
#[test]
fn ctrl_z_undoes_and_never_stops_the_program() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), DESIGN, &[]);
    terminal
        .shows("Type your answer")
        .send("S -> ab")
        .shows("S -> ab");
    terminal.send(CTRL_Z).send("ba").shows("S -> ba");
    terminal
        .send(CTRL_A)
        .send(CTRL_Y)
        .send(END)
        .send("b")
        .shows("S -> bab")
        .quit();
}

#[test]
fn ctrl_c_on_a_selection_copies_it() {
    let home = tempfile::tempdir().unwrap();
    std::fs::write(home.path().join("e.re"), "a*\n").unwrap();
    let mut terminal = Terminal::open(home.path(), &["e.re"], &[]);
    terminal
        .shows("1 a*")
        .send(CTRL_A)
        .send(CTRL_C)
        .shows("copied");
    terminal
        .send(END)
        .send(CTRL_V)
        .shows("1 a*a*")
        .send(CTRL_S)
        .shows("Saved");
    assert!(terminal.quit().contains("\x1b]52;c;YSo=\x07"));
}

#[test]
fn a_paste_without_brackets_runs_no_commands() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), &[], &[]);
    terminal
        .shows("Course")
        .send("start: q\raccept: q\nq, x -> q\r");
    terminal
        .shows("Finite automaton")
        .shows("3 q, x -> q")
        .quit();
    assert_eq!(
        home.path().read_dir().unwrap().count(),
        2,
        "only the place and the workbench are stored"
    );
}

#[test]
fn pasted_line_ends_make_lines_and_esc_discards_nothing() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), &["g.cfg"], &[]);
    terminal
        .shows("new file")
        .send("\x1b[200~S -> A\rA -> B\r\x1b[201~B -> C\nC -> c")
        .shows("4 C -> c");
    for _ in 0..2 {
        terminal.send(ESC).read(Duration::from_secs(1));
        while terminal.read(Duration::from_millis(200)) {}
    }
    terminal
        .shows("Course")
        .send("w")
        .shows("Go on with")
        .send("\r")
        .shows("4 C -> c");
    terminal.send(CTRL_S).shows("Saved").quit();
    let saved = std::fs::read_to_string(home.path().join("g.cfg")).unwrap();
    assert_eq!(saved, "S -> A\nA -> B\nB -> C\nC -> c\n");
}

#[cfg(target_os = "linux")]
#[test]
fn a_long_paste_without_brackets_arrives_whole() {
    let home = tempfile::tempdir().unwrap();
    let rules = "S -> aSb\r".repeat(300) + "S -> bbab";
    let mut terminal = Terminal::open(home.path(), DESIGN, &[]);
    terminal.shows("Type your answer").send(&rules);
    terminal.shows("S -> bbab").quit();
}
