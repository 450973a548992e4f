//! How the answers in the lessons on pushdown automata are judged.

mod rows;

use super::{construct, run, triples};
use crate::lesson::Status;
use crate::lesson::fa::learner::Learner;

const GRAMMAR: &str = "S -> AB\nA -> BSB | BB\nB -> xAy | eps | x";
const ANBN: &str = "start: p\naccept: f\nstack: Z
    p, a, Z -> p, AZ\np, a, A -> p, AA\np, b, A -> q, eps\nq, b, A -> q, eps\nq, eps, Z -> f, Z\np, eps, Z -> f, Z";
const SIMPLE: &str = "start: q0\naccept by: empty stack\nstack: X
    q0, a, X -> q0, XY\nq0, b, X -> q1, eps\nq1, c, Y -> q1, eps\nq1, eps, Y -> q0, X";

#[test]
fn a_move_that_does_not_apply_is_quoted_with_the_reason() {
    Learner::new(run::start, ANBN, "ab")
        .wrong(
            "p, a, Z -> q, Z",
            "The automaton has no move p, a, Z → q, Z.",
        )
        .wrong(
            "q, b, A -> q, eps",
            "The move q, b, A → q, ε does not apply. The automaton is in p.",
        )
        .wrong("p, b, A -> q, eps", "The next letter is a.")
        .wrong("p, a, A -> p, AA", "The stack does not have A on top.")
        .unclear("r, a, Z -> p, AZ", "r")
        .right("p, a, Z -> p, AZ; p, b, A -> q, eps")
        .wrong("q, b, A -> q, eps", "The whole word is read already.")
        .right("(f, ε, Z)")
        .is_done();
}

#[test]
fn a_move_into_a_dead_end_is_legal_and_loses_the_run() {
    let outcome = Learner::new(run::start, ANBN, "ab")
        .right("p, eps, Z -> f, Z")
        .finish();
    assert_eq!(outcome.status, Status::Lost);
    assert_eq!(
        outcome.frame.text.plain(),
        "This run fails. In f with Z on top, no move can read a. But another run accepts ab."
    );
}

#[test]
fn the_moves_of_a_grammar_are_taken_in_any_order_and_several_at_once() {
    Learner::new(construct::top_down, GRAMMAR, "")
        .right("q1, ε, A → q1, BB")
        .says("It applies A → BB")
        .asks("from q0 to q1")
        .unclear("q1, ε, A → q1, BB", "already")
        .right("q_1, y, y -> q_1, eps; q0, eps, Z -> q1, SZ; q1, eps, S -> q1, AB")
        .asks("applies A → BSB");
}

#[test]
fn a_wrong_move_gets_a_true_reason() {
    Learner::new(construct::top_down, GRAMMAR, "")
        .wrong("q0, eps, Z -> q1, ZS", "q0, ε, Z → q1, ZS is not a move of this construction. It pushes the symbols in the wrong order.")
        .wrong("q0, eps, Z -> q2, SZ", "The question is about a move from q0 to q1.")
        .wrong("q0, x, Z -> q1, SZ", "Check what it reads.")
        .wrong("q0, eps, S -> q1, SZ", "what it pops")
        .wrong("q1, eps, A -> q1, BBB", "Check what it pushes.")
        .unclear("q0, eps, Z -> q1, TZ", "T");
    Learner::new(construct::shift_reduce, GRAMMAR, "").wrong(
        "q1, eps, A B -> q1, S",
        "It pops the symbols in the wrong order.",
    );
}

#[test]
fn the_variants_of_other_books_are_taken_or_explained() {
    let outcome = Learner::new(construct::top_down, GRAMMAR, "")
        .unclear("q0, eps, eps -> q1, SZ", "do not push a second one")
        .right("q0, eps, eps -> q1, S")
        .right("q1, x, B -> q1, Ay")
        .says("reads the body's first terminal at once")
        .right("q1, eps, Z -> q2, Z")
        .finish();
    let text = outcome.json["text"].to_string();
    assert!(
        text.contains("q1, x, B → q1, Ay")
            && text.contains("q1, ε, Z → q2, Z")
            && !text.contains("xAy"),
        "{text}"
    );
    Learner::new(construct::direct, GRAMMAR, "")
        .unclear("q1, eps, B -> q1, x", "reads the terminal at once");
}

#[test]
fn a_step_with_many_moves_may_be_given_in_parts() {
    Learner::new(construct::empty_stack, ANBN, "")
        .right("begin, eps, $ -> p, Z$")
        .unclear(
            "f, eps, Z -> end, eps",
            "one move that pops nothing is enough",
        )
        .wrong("q, eps, eps -> end, eps", "Check its states.")
        .right("f, eps, eps -> end, eps")
        .right("end, eps, A -> end, eps")
        .asks("still needed to empty the stack")
        .wrong("end, eps, Z -> end, Z", "Check what it pushes.")
        .right("end, eps, $ -> end, eps; end, eps, Z -> end, eps")
        .is_done();
}

#[test]
fn a_triple_has_many_spellings() {
    for typed in [
        "<q0,X,q1> -> a <q0,X,q0> <q0,Y,q1>",
        "[q0Xq1] -> a[q0Xq0][q0Yq1]",
        "(q0Xq1) → a(q0Xq1)(q1Yq1)",
        "[q_0, X, q_1] -> a [q_0, X, q_0][q_0, Y, q_1]",
        "⟨q₀ X q₀⟩ → a ⟨q₀ X q₁⟩⟨q₁ Y q₀⟩ | a⟨q₀ X q₀⟩⟨q₀ Y q₀⟩",
        "$[q_0 X q_1] \\to a [q_0 X q_0] [q_0 Y q_1]$",
    ] {
        Learner::new(triples::start, SIMPLE, "")
            .right(typed)
            .asks("q0, b, X → q1, ε");
    }
}

#[test]
fn a_wrong_rule_of_triples_is_told_which_part_is_wrong() {
    Learner::new(triples::start, SIMPLE, "")
        .wrong(
            "[q1Xq1] -> a[q0Xq0][q0Yq1]",
            "No move gives <q1,X,q1> → a <q0,X,q0> <q0,Y,q1>. The head must begin with",
        )
        .wrong("[q0Xq1] -> [q0Xq0][q0Yq1]", "This move reads a")
        .wrong(
            "[q0Xq1] -> a[q0Yq0][q0Xq1]",
            "one triple for each symbol of XY",
        )
        .wrong(
            "[q0Xq1] -> a[q1Xq0][q0Yq1]",
            "the first triple of the body begins there",
        )
        .wrong("[q0Xq1] -> a[q0Xq0][q1Yq1]", "where the first one ends")
        .wrong(
            "[q0Xq0] -> a[q0Xq0][q0Yq1]",
            "The head must end in the same state",
        )
        .unclear(
            "[q0Xr] -> a[q0Xq0][q0Yr]",
            "“[q0Xr]” is not a state, a stack symbol and a state.",
        )
        .unclear("S -> a", "cannot read")
        .right("[q1Yq1] -> c; [q0Xq1] -> b")
        .unclear("[q1Yq1] -> c", "done already")
        .right("[q0Xq1] -> a[q0Xq0][q0Yq1]")
        .wrong("[q1Yq1] -> c[q0Xq1]", "This move reads nothing")
        .right("[q1Yq1] -> [q0Xq1]")
        .is_done();
}

#[test]
fn triples_with_epsilon_are_written_for_the_automaton_as_it_is_given() {
    let lewis = "start: s\naccept: f\naccept by: both\ns, eps, eps -> q, c\nq, a, c -> f, eps\nf, b, eps -> f, eps";
    let outcome = Learner::new(triples::with_epsilon, lewis, "")
        .asks("Which moves are still needed beside it?")
        .right("f, b, c -> f, c")
        .asks("s, ε, ε → q, c")
        .wrong("<s,c,f> -> <q,c,f>", "This move pops nothing")
        .unclear("<q,e,q> -> eps", "done already")
        .right("⟨s,e,f⟩ → ⟨q,c,f⟩")
        .unclear("<q,c,f> -> a", "Some books have this rule")
        .wrong("<q,c,f> -> a <f,c,f>", "one triple, with ε")
        .wrong("<q,c,s> -> a <f,ε,f>", "must end in the same state")
        .right("[q c s] -> a [f eps s]")
        .finish();
    assert_eq!(outcome.status, Status::Done);
    Learner::new(triples::start, SIMPLE, "")
        .right("[q0Xq1] -> a[q0Xq0][q0Yq1]")
        .unclear("<q0,X,q0> -> b <q1,ε,q0>", "here no triple has ε");
}
