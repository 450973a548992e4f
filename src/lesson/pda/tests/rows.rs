//! Rows of configurations, and the top of the stack on the right.

use serde_json::json;

use super::{ANBN, GRAMMAR};
use crate::figure::Style;
use crate::lesson::export::Foreign;
use crate::lesson::fa::learner::{Learner, Start, model};
use crate::lesson::pda::{check, construct, run};
use crate::lesson::{Outcome, Setup, Status};
use crate::notation::{self, Signs};

const ANBN_TOP_RIGHT: &str = "start: p\naccept: f\nstack: Z\ntop: right
    p, a, Z -> p, ZA\np, a, A -> p, AA\np, b, A -> q, eps\nq, b, A -> q, eps\nq, eps, Z -> f, Z\np, eps, Z -> f, Z";

fn learner(start: Start, text: &str, input: &str, convention: &str) -> Learner {
    let setup = Setup::new(model(text), input, convention.parse().unwrap());
    Learner::on(start(&setup).unwrap())
}

fn checked(text: &str, row: &str) -> Outcome {
    Learner::new(check::start, text, row).finish()
}

#[test]
fn an_accepting_row_has_many_spellings() {
    for row in [
        "(p, ab, Z) ⊢ (p, b, AZ) ⊢ (q, ε, Z) ⊢ (f, ε, Z)",
        "(p,Z,ab)|-(p,AZ,b)|-(q,Z,eps)|-(f,Z,)",
        "p, ab, Z |- p, b, AZ |-* f, e, Z",
        "[p, ab, Z] -> [p, b, A Z] => [q, λ, Z] ├ [f, λ, Z].",
        "$(p, ab, Z) \\vdash_M (p, b, AZ) \\vdash_M^{*} (f, \\varepsilon, Z)$",
        "⟨p; ab; Z⟩ ⊢^* ⟨f; ε; Z⟩",
    ] {
        assert_eq!(checked(ANBN, row).status, Status::Yes, "{row}");
    }
}

#[test]
fn signs_of_the_notation_can_be_letters_and_symbols() {
    let brackets = "start: p\naccept: p\nstack: $\np, '(', eps -> p, '('\np, ')', '(' -> p, eps\np, ',', $ -> p, $";
    let row = "(p, (),, $) |- (p, ),, ($) |- (p, ,, $) |- (p, eps, $)";
    assert_eq!(checked(brackets, row).status, Status::Yes);
}

#[test]
fn the_first_bad_step_is_named_with_its_reason() {
    for (next, reason) in [
        ("|- (p, ab, AAZ)", "abb cannot become ab"),
        ("|- (p, abb, AZ)", "It changes nothing"),
        ("|- (q, b, AZ)", "more than one move"),
        ("|- (p, b, AAZ)", "at most one letter"),
        ("|- (q, bb, AAZ)", "applies in (p, abb, AZ) goes to q"),
        ("|- (p, abb, AAZ)", "reads a letter"),
        ("|- (p, bb, AZ)", "p, a, A → p, AA leaves the stack AAZ"),
        ("|- (p, bb, ZAA)", "Its top belongs on the left"),
        ("|-* (f, eps, AZ)", "No run leads"),
    ] {
        let outcome = checked(ANBN, &format!("(p, aabb, Z) |- (p, abb, AZ) {next}"));
        let text = outcome.frame.text.plain();
        assert!(
            text.starts_with("Step 2") && text.contains(reason),
            "{text}"
        );
        assert_eq!(outcome.json, json!({ "valid": false, "bad_step": 2 }));
    }
    for (row, reason) in [
        ("(p, b, Z) |- (q, eps, Z)", "No move that applies"),
        ("(p, b, Z) |- (f, eps, Z)", "reads nothing"),
        ("(f, b, Z) |- (f, eps, Z)", "No move applies"),
        ("(p, ab, Z) |- (p, b, ZA)", "convention stack-right"),
        ("(p, ab, Z) |- (p, b, AZ)", "b is still unread"),
        ("(p, a, Z) |- (p, eps, AZ)", "not an accepting state"),
        ("(q, eps, Z) |- (f, eps, Z)", "begins with (p, ε, Z)"),
    ] {
        let outcome = checked(ANBN, row);
        assert_eq!(outcome.status, Status::No, "{row}");
        assert!(outcome.frame.text.plain().contains(reason), "{row}");
    }
}

#[test]
fn a_run_is_practised_by_configurations() {
    Learner::new(run::start, ANBN, "aabb")
        .wrong("(p, abb, AZ) |- (p, bb, AZ)", "Step 2")
        .unclear("(p, bb, AAZ)", "more than one move")
        .unclear("(r, abb, AZ)", "no state “r”")
        .unclear("(p, abb, BZ)", "not a stack symbol")
        .unclear("(p, abb, AZ) |- (p, AAZ, bb)", "not a letter")
        .unclear("(p, abb, AZ) |- (p, bb)", "not a configuration")
        .unclear("(p, aabb, Z) |-^2 (p, bb, AAZ)", "does not know “^2”")
        .right("(p, Z, aabb) |- (p, AZ, abb)")
        .right("(p, aabb, Z) |- (p, abb, AZ) |- (p, bb, AAZ)")
        .right("|-* (f, eps, Z)")
        .is_done();
}

#[test]
fn each_step_of_a_row_is_asked_for() {
    Learner::new(
        check::start,
        ANBN,
        "(p, ab, Z) |- (p, b, AZ) |- (q, eps, AZ)",
    )
    .wrong("-", "This step is legal")
    .wrong("p, a, A -> p, AA", "does not apply")
    .right("p, a, Z -> p, AZ")
    .wrong("p, b, A -> q, A", "has no move")
    .wrong("p, b, A -> q, eps", "gives (q, ε, Z)")
    .right("-")
    .is_done();
}

#[test]
fn the_convention_turns_configurations_and_leaves_the_moves_of_a_file() {
    learner(run::start, ANBN, "aabb", "stack-right")
        .says("The moves have it on the left")
        .wrong("(p, abb, AZ)", "Its top belongs on the right")
        .right("(p, abb, ZA)")
        .says("pushes AZ");
}

#[test]
fn a_diagram_keeps_the_side_of_the_top() {
    let original = model(ANBN_TOP_RIGHT);
    for format in [Foreign::Dot, Foreign::Tikz, Foreign::Jflap] {
        let exported = format.write(&original, Style::default()).unwrap();
        let outcome = Learner::new(run::start, &exported, "aabb").finish();
        assert_eq!(outcome.status, Status::Yes, "{exported}");
    }
}

#[test]
fn a_file_says_that_its_top_is_on_the_right() {
    Learner::new(run::start, ANBN_TOP_RIGHT, "aabb")
        .wrong("p, a, Z -> p, AZ", "no move p, a, Z → p, AZ")
        .right("p, a, Z -> p, ZA")
        .right("(p, bb, ZAA) |-* (f, eps, Z)")
        .is_done();
    let written = notation::write(&model(ANBN_TOP_RIGHT), Signs::ASCII);
    assert!(
        written.contains("top: right\np, a, Z -> p, ZA"),
        "{written}"
    );
    let deep = "start: p\naccept: f\nstack: Z A B\ntop: right\np, a, A B -> f, eps";
    assert_eq!(
        checked(deep, "(p, a, ZAB) |- (f, eps, Z)").status,
        Status::Yes
    );
}

#[test]
fn a_file_that_seems_to_have_its_top_on_the_right_gets_a_note() {
    let notes = |text: &str| notation::read(text, None).notes;
    let unsaid = notes(&ANBN_TOP_RIGHT.replace("top: right", ""));
    assert!(unsaid[0].text.contains("`top: right`"));
    assert!(notes(&ANBN_TOP_RIGHT.replace("right", "left")).is_empty());
    assert!(notes(ANBN).is_empty());
}

#[test]
fn a_new_automaton_is_written_in_the_convention() {
    let outcome = learner(construct::top_down, GRAMMAR, "", "stack-right")
        .wrong("q0, eps, Z -> q1, SZ", "Write the top of the stack last.")
        .right("q0, eps, Z -> q1, ZS; q1, eps, S -> q1, BA")
        .finish();
    let text = outcome.json["text"].as_str().unwrap();
    assert!(
        text.contains("top: right") && text.contains("q1, yAx"),
        "{text}"
    );
}
