//! The decisions as a learner and a script meet them.

use serde_json::{Value, json};

use super::{emptiness, finiteness, inclusion};
use crate::lesson::fa::learner::{Learner, Start, model};
use crate::lesson::{Convention, Setup, Started};

const TURING: &str = "start: p\naccept: h\np, a -> h, a, R";
const PUSHDOWN: &str = "start: p\naccept: f\nstack: Z\np, a, Z -> p, AZ\np, b, A -> f, eps";

fn started(start: Start, first: &str, second: &str) -> Started {
    start(&Setup {
        other: Some(model(second)),
        ..Setup::new(model(first), "", Convention::default())
    })
}

fn result(start: Start, first: &str, second: &str) -> Value {
    Learner::on(started(start, first, second).unwrap())
        .finish()
        .json
}

#[test]
fn each_kind_gets_its_answer_and_a_witness() {
    assert_eq!(
        result(emptiness, "a∅|bb*a", "a"),
        json!({ "empty": false, "witness": "ba" })
    );
    assert_eq!(result(emptiness, "S -> aS | SS", "a")["empty"], true);
    assert_eq!(result(emptiness, PUSHDOWN, "a")["witness"], "ab");
    assert_eq!(result(finiteness, PUSHDOWN, "a")["longest"], 2);
    assert_eq!(
        result(finiteness, "S -> SA | a\nA -> AA | eps", "a")["longest"],
        1
    );
    assert_eq!(result(finiteness, "(eps)*a", "a")["finite"], true);
    assert_eq!(
        result(finiteness, "S -> cT\nT -> aTb | d", "a")["parts"],
        json!({ "u": "c", "v": "a", "x": "d", "y": "b", "z": "" })
    );
    assert_eq!(
        result(finiteness, "{ a^n b^n | n > 0 }", "a")["finite"],
        false
    );
}

#[test]
fn inclusion_names_a_shortest_word_outside() {
    assert_eq!(result(inclusion, "(ab)*", "(a|b)*")["included"], true);
    assert_eq!(result(inclusion, "a*|c", "a*")["witness"], "c");
    assert_eq!(
        result(inclusion, "S -> aSb | eps", "a*b*")["included"],
        true
    );
    assert_eq!(
        result(inclusion, "S -> aSb | SS | eps", "a*b*")["witness"],
        "abab"
    );
}

#[test]
fn an_undecidable_question_is_refused_with_its_reason() {
    let cases: [(Start, &str, &str, &str); 5] = [
        (emptiness, TURING, "a", "halting problem"),
        (finiteness, TURING, "a", "halting problem"),
        (emptiness, "{ a^(n*n) | n > 0 }", "a", "Hilbert"),
        (inclusion, "a*", "S -> aSb | eps", "generates all words"),
        (inclusion, TURING, "a*", "Turing machine"),
    ];
    for (start, first, second, reason) in cases {
        let refusal = started(start, first, second).err().unwrap().to_string();
        assert!(refusal.contains(reason), "{refusal}");
    }
}

#[test]
fn a_cycle_counts_only_among_useful_states() {
    let automaton = "start: p\naccept: q\np, a -> q\np, b -> r\nr, a -> r\ns, a -> q";
    Learner::new(finiteness, automaton, "")
        .wrong("q r s", "No single move")
        .right("q r")
        .right("none")
        .wrong("p q r", "No path leads from it")
        .right("p q")
        .wrong("r", "not a useful state")
        .right("none")
        .wrong("no", "No accepting run")
        .right("yes")
        .is_done();
}
