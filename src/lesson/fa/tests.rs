//! How the answers in the lessons on finite automata are judged.

use super::learner::{Learner, Start, model};
use super::*;
use crate::lesson::{Convention, Setup};

const NFA: &str = "start: q0\naccept: q2\nq0, a -> q0 | q1\nq0, b -> q0\nq1, b -> q2";
const PARTIAL_DFA: &str = "start: p\naccept: p\np, a -> q\nq, b -> p";
const ENDS_IN_ABB: &str = "start: A\naccept: E\nA, a -> B\nA, b -> C\nB, a -> B\nB, b -> D
    C, a -> B\nC, b -> C\nD, a -> B\nD, b -> E\nE, a -> B\nE, b -> C";

#[test]
fn a_dfa_run_takes_one_state_or_several_in_a_row() {
    Learner::new(run::start, PARTIAL_DFA, "abaa")
        .wrong("p", "No move on a leads from p to p.")
        .wrong("-", "State p does have a move on a.")
        .wrong("{p, q}", "only one state at a time")
        .unclear("r", "There is no state “r”. Choose from p and q.")
        .wrong(
            "q q p",
            "Kleene took “q” as your answer to “Which state comes after q, on b?”",
        )
        .right("δ(p, a) = q")
        .right("p, q")
        .wrong("q", "No move on a leads from q to q.")
        .right("dead")
        .is_done();
}

#[test]
fn the_verdict_on_an_expression_names_no_state() {
    let verdict = |word| {
        Learner::new(run::start, "(ab)*c", word)
            .finish()
            .frame
            .text
            .plain()
    };
    assert_eq!(verdict("abc"), "The expression matches abc.");
    assert_eq!(
        verdict("aac"),
        "The expression does not match aac. No word that it matches begins with aa."
    );
    assert!(verdict("ab").ends_with("you would have to add letters at the end."));
}

#[test]
fn a_set_of_states_has_many_spellings() {
    for typed in [
        "q_0 and q_1",
        "{q₁, q₀}",
        "[q0,q1]",
        "(q0, q1)",
        "q0q1",
        "$\\{q_0, q_1\\}$",
    ] {
        Learner::new(run::start, NFA, "ab")
            .right(typed)
            .asks("reads b from {q0, q1}");
    }
    for typed in ["Ø", "∅", "{}", "dead", "-", "[]"] {
        Learner::new(
            run::start,
            "start: p\naccept: q\np, a -> p | q\nq, b -> q",
            "b",
        )
        .right(typed)
        .is_done();
    }
}

#[test]
fn an_nfa_run_points_to_the_move_that_was_missed() {
    Learner::new(
        run::start,
        "start: p\naccept: r\np, a -> q\nq, eps -> r\nr, b -> p",
        "ab",
    )
    .wrong("q", "Follow the ε-moves from q too.")
    .wrong("r", "Follow every move on a from p.")
    .wrong(
        "p q r",
        "No move on a leads there from {p}, not even with ε-moves after it.",
    )
    .unclear("q r s", "“s”")
    .unclear("{q r} {p} {p}", "No question is left")
    .right("{q r} {p}")
    .is_done();
}

#[test]
fn the_subset_construction_takes_a_cell_or_a_whole_row() {
    Learner::new(explore::subsets, NFA, "")
        .wrong("q0 q1", "It is not the start state")
        .right("q0")
        .wrong("{q0, q1} {q1}", "“Which set does {q0} go to on b?”")
        .right("{q0, q1} {q0}")
        .asks("Which set does {q0,q1} go to on a?")
        .skip_to("accepting")
        .wrong("none", "One is missing.")
        .wrong("{q0,q1}, {q0,q2}", "{q0,q1} does not belong")
        .unclear("{q2}", "The table has no row for “q2”.")
        .unclear("{q0,q3}", "There is no state “q3”.")
        .right("{{q_2, q_0}}")
        .is_done();
}

#[test]
fn the_empty_set_is_asked_about_once() {
    let mut learner = Learner::new(explore::subsets, PARTIAL_DFA, "");
    assert!(!learner.skip_to("does ∅ go to on a").question().is_repeat);
    assert!(
        learner
            .wrong("p", "does not belong")
            .right("Ø")
            .question()
            .is_repeat
    );
}

fn product(start: Start, first: &str, second: &str) -> Learner {
    let setup = Setup {
        other: Some(model(second)),
        ..Setup::new(model(first), "", Convention::default())
    };
    Learner::on(start(&setup).unwrap())
}

#[test]
fn a_pair_of_a_product_is_judged_half_by_half() {
    let parity = "start: e0\naccept: e1\ne0, a -> e1\ne1, a -> e0\ne0, b -> e0\ne1, b -> e1";
    product(explore::intersection, PARTIAL_DFA, parity)
        .wrong(
            "(q, e0)",
            "The first state of (q,e0) is wrong. Which is the start state of the first automaton?",
        )
        .unclear(
            "(e0, p)",
            "Type a state of the first automaton, and then one of the second.",
        )
        .unclear("(p, e7)", "There is no state “e7”. Choose from e0 and e1.")
        .right("p and e_0")
        .wrong("qe0", "Where does the second automaton go from e0 on a?")
        .right("[q, e1], (Ø, e0)")
        .asks("(q,e1) go to on a")
        .right("dead e0")
        .skip_to("accepting")
        .wrong("(p,e0) (p,e1)", "A pair is accepting if both")
        .right("{(p, e1)}");
}

#[test]
fn a_complement_needs_the_dead_state() {
    Learner::new(complement::start, PARTIAL_DFA, "")
        .wrong("p", "Look for a state without a move on a.")
        .right("p and q")
        .wrong("q", "also one that was just added")
        .wrong("p q dead", "p does not belong")
        .right("dead, q");
}

#[test]
fn a_split_is_explained_by_states_and_not_by_block_numbers() {
    Learner::new(minimise::start, ENDS_IN_ABB, "")
        .right("E")
        .right("{A, B, C} and {D}")
        .says("The block {A, B, C, D} splits into {A, B, C} and {D}. On b, A goes to C and D goes to E.");
}

#[test]
fn a_split_needs_a_reason() {
    Learner::new(minimise::start, ENDS_IN_ABB, "")
        .wrong(
            "A B | C D E",
            "You separate A from C, but nothing tells them apart yet.",
        )
        .wrong("none", "splits no block")
        .unclear("A B D | E", "leaves out C")
        .unclear("A B | B E", "B is in two of your parts")
        .unclear("A B C D | F", "There is no state “F”.")
        .right("A B C D | E")
        .wrong("A B C D | E", "splits no block")
        .wrong("D E", "You put D and E together")
        .wrong("A | B C | D", "You separate A from C");
}

#[test]
fn many_splits_are_taken_at_once() {
    Learner::new(minimise::start, ENDS_IN_ABB, "")
        .right("{A, C}, {B}, {D}, {E}")
        .is_done();
    let two_blocks_split = "start: p\naccept: r s\np, a -> q\nq, a -> r\nr, a -> s\ns, a -> p";
    Learner::new(minimise::start, two_blocks_split, "")
        .right("r s")
        .right("p | q | r | s")
        .is_done();
}

#[test]
fn pairs_are_marked_in_any_order_and_several_at_once() {
    Learner::new(pairs::start, ENDS_IN_ABB, "")
        .wrong("A B", "(A,B) cannot be marked now, because no letter takes it to a marked pair. It goes on a to (B,B)")
        .wrong("Ø", "The table is not finished.")
        .unclear("(A, E)", "marks nothing new")
        .unclear("A B C", "is not two different states")
        .unclear("A X", "There is no state “X”.")
        .right("(A, B), {D, C}")
        .right("D and B")
        .wrong("(A,D) (A,C)", "(A,C) cannot be marked")
        .right("AD; BC")
        .right("-")
        .is_done();
}

#[test]
fn elimination_takes_any_order_and_any_equal_label() {
    let ends_in_b = "start: p\naccept: q\np, a -> p\np, b -> q\nq, a -> p\nq, b -> q";
    Learner::new(eliminate::start, ends_in_b, "")
        .wrong(
            "s",
            "s was added, and stays until the end. Choose from p and q.",
        )
        .unclear("r", "There is no state “r”.")
        .unclear("p and q", "Name exactly one.")
        .right("q")
        .asks("When q is gone, what is the label from p to p?")
        .wrong(
            "bb*a",
            "Your label bb*a does not match a. The old label from p to p matches a",
        )
        .wrong("a|ba", "But bba leads from p through q to p.")
        .wrong("(a|b)*", "matches ε. But ε does not lead from p to p")
        .right("a + b b* a");
    Learner::new(eliminate::start, ends_in_b, "")
        .right("q")
        .right("a|b+a");
}

#[test]
fn the_moves_of_any_rules_may_be_read_off() {
    Learner::new(from_grammar::start, "S -> aA | bS\nA -> bA | c", "")
        .asks("S → aA")
        .wrong(
            "A, a -> S",
            "No rule gives the move A, a → S. A rule A → aB is a move on a from A to B.",
        )
        .right("A, b -> A; S, b -> S")
        .asks("S → aA")
        .unclear("S, b -> S", "Now read S → aA.")
        .right("δ(S, a) = A")
        .unclear("F, c -> A", "With F as your name for end")
        .right("A, c -> end")
        .is_done();
}

#[test]
fn a_left_linear_rule_is_read_backwards() {
    Learner::new(from_grammar::start, "S -> Aa | Ab\nA -> eps", "")
        .wrong("S, a -> A", "A rule A → Ba is a move on a from B to A.")
        .right("A, a -> S; A, b -> S")
        .wrong("begin, a -> S", "One is missing.")
        .right("begin, b -> S; begin, a -> S");
}

const TO_GRAMMAR: &str = "start: q0\naccept: q0 q2\nq0, a -> q1 | q2\nq1, a -> q0\nq2, b -> q1";

#[test]
fn a_rule_that_ends_the_word_in_an_accepting_state_is_right() {
    let outcome = Learner::new(to_grammar::start, TO_GRAMMAR, "")
        .right("q0 -> a q1 | a q2 | a | eps")
        .right("q_1 → a | a q_0")
        .says("q1 → a is right too")
        .right("q2 -> b q1")
        .finish();
    let Some(Model::Grammar(grammar)) = outcome.model else {
        panic!("the result is no grammar");
    };
    assert_eq!(grammar.rules().len(), 7);
}

#[test]
fn rules_are_judged_for_any_state_that_has_none() {
    Learner::new(to_grammar::start, TO_GRAMMAR, "")
        .wrong("q0 -> a q1 | a q2", "Can an accepted word end in q0?")
        .wrong(
            "q0 -> a q1 | eps",
            "One is missing. Every move that leaves q0 gives a rule.",
        )
        .wrong("q0 -> b q1", "No move on b leads from q0 to q1.")
        .wrong("q1 -> a", "Every move that leaves q1")
        .wrong("q1 -> a q0 | eps", "q1 is not an accepting state")
        .wrong(
            "q2 -> b",
            "No move on b leads from q2 to an accepting state.",
        )
        .unclear("q2 -> b q1", "Some books leave that rule out")
        .unclear("Q -> a q1", "There is no variable “Q”.")
        .right("q1 -> a q0")
        .unclear("q1 -> a q0", "Now give the rules of q0.")
        .right("aq1 | aq2 | ε")
        .wrong("q2 -> b q1", "Can an accepted word end in q2?")
        .right("q2 -> eps | b q1")
        .is_done();
}

#[test]
fn a_state_is_a_variable_by_its_own_name_and_a_dead_one_may_be_left_out() {
    let with_trap = "start: p\naccept: q\np, a -> q\np, b -> t\nt, a -> t";
    Learner::new(to_grammar::start, with_trap, "")
        .right("p -> a q")
        .right("<q> -> eps")
        .right("none")
        .is_done();
}

#[test]
fn epsilon_moves_may_also_be_followed_after_the_letter() {
    let text = "start: p\naccept: r\np, a -> q\nq, eps -> r";
    Learner::new(epsilon::start, text, "")
        .wrong("r", "its own ε-closure")
        .right("q r")
        .wrong("p q", "cannot get there")
        .right("q r")
        .skip_to("accepting states")
        .wrong("p r", "accepts ε")
        .right("r")
        .is_done();
}

#[test]
fn any_suffix_that_tells_two_classes_apart_is_taken() {
    let outcome = Learner::new(nerode::start, "(aa)*", "")
        .wrong("eps", "The language has ε, but not a.")
        .right("new")
        .unclear("b", "not a letter")
        .right("aaa")
        .wrong("new class", "no suffix tells apart")
        .right("eps")
        .finish();
    assert_eq!(outcome.json["classes"][1]["word"], "a");
    assert_eq!(outcome.json["classes"][1]["suffixes"][0]["suffix"], "aaa");
}
