//! Practising products.

use super::{of_nfas, with_pda};
use crate::engine::Model;
use crate::lesson::fa::learner::{Learner, model};

const ENDS_IN_A: &str = "start: p\naccept: q\np, a -> p | q\np, b -> p";
const A_THEN_B: &str = "start: r\naccept: s\nr, a -> r\nr, eps -> s\ns, b -> s";
const EVEN_A: &str = "start: e\naccept: e\ne, a -> o\no, a -> e\ne, b -> e\no, b -> o";

fn nfas(first: &str, second: &str) -> Learner {
    Learner::on(of_nfas(&model(first), &model(second)).unwrap())
}

fn pda_with(pda: &str, other: &str) -> Learner {
    let Model::Pda(pda) = model(pda) else {
        panic!("{pda} is no PDA");
    };
    Learner::on(with_pda(&pda, &model(other)).unwrap())
}

#[test]
fn moves_come_in_any_order_and_spelling() {
    nfas(ENDS_IN_A, A_THEN_B)
        .unclear("(r, p)", "as a pair")
        .wrong("(q, r)", "does not start")
        .right("p, r")
        .asks("[p,r] on ε")
        .wrong("(q, s)", "stays in p")
        .wrong("(p,r), b -> (p,r)", "second automaton has no move r, b → r")
        .wrong("(q,r), a -> (q,r)", "first automaton has no move q, a → q")
        .wrong("none", "There is such a move")
        .right("δ((p,r), a) = {(p,r), (q,r)}")
        .unclear("[p,r], a -> ⟨p r⟩", "adds no move")
        .right("(p, s)")
        .right("(q,r), eps -> (q,s); (p,s), b -> (p,s)")
        .wrong("(q,s) (p,s)", "[p,s] does not belong")
        .right("(q,s)")
        .is_done();
}

#[test]
fn the_learner_names_the_pairs() {
    let outcome = nfas(ENDS_IN_A, A_THEN_B)
        .right("A = (p, r)")
        .unclear("A = (p, s)", "already the name of [p,r]")
        .right("B = (p, s)")
        .unclear("C = (p, r)", "already has the name A")
        .right("A, a -> A | C = (q, r)")
        .skip_to("accepting")
        .right("[q,s]")
        .finish();
    let text = outcome.json["text"].as_str().unwrap().to_owned();
    assert!(text.contains("A, a → A | C"), "{text}");
}

#[test]
fn two_epsilon_moves_at_once_are_no_mistake() {
    nfas("start: p\naccept: q\np, eps -> q", A_THEN_B)
        .right("(p, r)")
        .unclear("(q, s)", "Some books");
}

#[test]
fn a_pda_keeps_its_stack_and_its_empty_stack_needs_an_accepting_state() {
    let pda = "start: p\nstack: Z\naccept by: empty stack\np, a, Z -> p, AZ\np, b, A -> p, eps\np, eps, Z -> p, eps";
    let outcome = pda_with(pda, EVEN_A)
        .right("(p, e)")
        .wrong(
            "(p,e), a, Z -> (p,o), ZA",
            "first automaton has no move p, a, Z → p, ZA",
        )
        .wrong(
            "(p,e), a, Z -> (p,e), AZ",
            "second automaton has no move e, a → e",
        )
        .right("(p,e), a, Z -> odd = (p,o), AZ")
        .skip_to("accepting")
        .wrong("none", "second state is accepting")
        .right("(p,e)")
        .finish();
    let text = outcome.json["text"].as_str().unwrap().to_owned();
    assert!(text.contains("accept by: both"), "{text}");
}
