//! The learner's own names for the states that a construction adds.

use crate::lesson::fa::learner::{Learner, model};
use crate::lesson::{Convention, Setup, catalogue};

const NFA: &str = "start: p\naccept: r\np, a -> p | q\np, b -> p\nq, b -> r";
const PARTIAL: &str = "start: p\naccept: q\np, a -> q\nq, b -> q";
const PDA: &str = "start: p\naccept: f\nstack: Z\np, a, Z -> f, Z";

fn learner(id: &str, text: &str, other: &str) -> Learner {
    let mut setup = Setup::new(model(text), "", Convention::default());
    if !other.is_empty() {
        setup.other = Some(model(other));
    }
    Learner::on(catalogue::find(id).unwrap().start(&setup).unwrap())
}

#[track_caller]
fn assert_result_has(learner: &mut Learner, line: &str) {
    let result = learner.finish().json["text"].to_string();
    assert!(result.contains(line), "{result}");
}

#[test]
fn a_set_keeps_the_name_that_it_is_given() {
    assert_result_has(
        learner("subsets", NFA, "")
            .right("A = {p}")
            .asks("Which set does A go to on a?")
            .wrong("A", "missing")
            .unclear("B", "no “B” here")
            .right("B = {p, q}")
            .right("A")
            .right("B C = {p, r}")
            .skip_to("Which rows")
            .wrong("B, C", "B does not belong")
            .right("C"),
        "B, b → C",
    );
}

#[test]
fn a_name_that_is_in_use_names_no_second_set() {
    assert_result_has(
        learner("subsets", NFA, "")
            .right("q = {p}")
            .right("X = {p, q}")
            .right("X = {p}"),
        "[p], a → X",
    );
}

#[test]
fn a_pair_and_a_dead_state_of_a_product_are_named() {
    assert_result_has(
        learner(
            "intersection",
            PARTIAL,
            "start: u\naccept: u\nu, a -> u\nu, b -> u",
        )
        .right("A = (p, u)")
        .right("(q, u)")
        .right("(x, u)"),
        "A, b → [x,u]",
    );
}

#[test]
fn a_dead_state_is_named() {
    assert_result_has(
        learner("complement", PARTIAL, "")
            .right("p q")
            .right("p, trap"),
        "p, b → trap",
    );
    assert_result_has(
        learner("minimise", PARTIAL, "").right("q | p qd"),
        "qd, a → qd",
    );
    assert_result_has(learner("minimise-pairs", PARTIAL, "").right("(p,∅)"), "∅");
}

#[test]
fn a_word_for_nothing_is_no_name() {
    let all_accepting = "start: p\naccept: p\nalphabet: a b\np, a -> p";
    learner("complement", all_accepting, "")
        .right("p")
        .wrong("none", "missing")
        .wrong("empty", "missing")
        .right("sink");
}

#[test]
fn the_last_state_of_a_grammar_is_named() {
    assert_result_has(
        learner("grammar-to-nfa", "S -> a | b", "")
            .unclear("F, a -> S", "With F as your name for end")
            .right("S, a -> F")
            .unclear("S, b -> G", "G")
            .right("S, b -> F"),
        "accept: F",
    );
}

#[test]
fn the_states_around_a_part_of_an_expression_are_named() {
    assert_result_has(
        learner("regex-to-nfa", "a*b", "")
            .right("q1, eps -> q0 | out; in, eps -> q0 | out")
            .asks("from in to out"),
        "start: in",
    );
}

#[test]
fn the_states_of_a_pushdown_automaton_are_named() {
    assert_result_has(
        learner("grammar-to-pda", "S -> aS | eps", "")
            .right("q_start, eps, Z -> loop, SZ")
            .asks("In loop")
            .right("loop, eps, Z -> done, eps"),
        "accept: done",
    );
    assert_result_has(
        learner("pda-empty-stack", PDA, "")
            .right("p0, eps, $ -> p, Z$")
            .right("f, eps, eps -> pe, eps"),
        "pe, ε, Z → pe, ε",
    );
}

#[test]
fn a_new_start_state_and_a_state_that_needs_another_name_are_named() {
    assert_result_has(
        learner("star", PARTIAL, "")
            .right("n, eps -> p; q, eps -> p")
            .right("n, q"),
        "start: n",
    );
    assert_result_has(
        learner("reverse", PARTIAL, "")
            .skip_to("new start state")
            .right("q_new, eps -> q"),
        "start: q_new",
    );
    assert_result_has(
        learner("concatenate", PARTIAL, PARTIAL)
            .right("q, eps -> p'")
            .right("q'"),
        "p', a → q'",
    );
}
