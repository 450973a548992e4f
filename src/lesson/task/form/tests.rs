//! Each form refuses a model that lacks it, and passes a similar one that has it.

use super::Form;
use crate::lesson::task::design::{Brief, Extras, shown};
use crate::lesson::{Convention, Setup};
use crate::notation;

/// `lacking` is refused with `complaint`, and `having` passes.
fn check(form: Form, lacking: &str, complaint: &str, having: &str) {
    let fault = |text: &str| {
        let model = notation::read(text, None).model.unwrap();
        assert!(form.fits(model.kind()), "{text}");
        form.fault(&model).unwrap().map(|frame| frame.text.plain())
    };
    let refusal = fault(lacking).unwrap_or_else(|| panic!("{form:?} passes {lacking}"));
    assert!(refusal.contains(complaint), "{refusal}");
    assert_eq!(fault(having), None, "{having}");
}

const EVEN_LENGTH: &str = "accept: p\np, a -> q\nq, a -> p";

#[test]
fn deterministic() {
    let deterministic = |lacking, having| {
        check(
            Form::Deterministic,
            lacking,
            "must be deterministic",
            having,
        )
    };
    deterministic("accept: q\np, a -> p | q", EVEN_LENGTH);
    deterministic("accept: q\np, eps -> q\nq, a -> q", EVEN_LENGTH);
    let pda = "accept: q\nstack: Z\np, a, Z -> q, Z";
    let guessing_pda = format!("{pda}\np, eps, Z -> p, AZ");
    deterministic(&guessing_pda, pda);
    let tm = "accept: h\np, a -> h, a, R";
    let guessing_tm = format!("{tm}\np, a -> p, a, R");
    deterministic(&guessing_tm, tm);
}

#[test]
fn minimal() {
    check(
        Form::Minimal,
        "accept: p r\np, a -> q\nq, a -> r\nr, a -> q",
        "One of its states",
        EVEN_LENGTH,
    );
    let with_dead_state = "accept: q\np, a -> q\nq, a -> d\nd, a -> d";
    check(
        Form::Minimal,
        "accept: q\np, a -> p | q",
        "must be deterministic",
        with_dead_state,
    );
    check(
        Form::Minimal,
        "accept: q r\np, a -> q\np, b -> r",
        "not minimal",
        "accept: q\np, a -> q\np, b -> q",
    );
}

#[test]
fn complete() {
    check(
        Form::Complete,
        "accept: q\np, a -> q",
        "q has no move on a",
        EVEN_LENGTH,
    );
}

#[test]
fn most_states() {
    check(
        Form::MostStates(2),
        "accept: r\np, a -> q\nq, a -> r",
        "you have 3, and the limit is 2",
        EVEN_LENGTH,
    );
}

#[test]
fn no_empty_moves() {
    check(
        Form::NoEmptyMoves,
        "accept: q\np, a -> p\np, eps -> q",
        "no ε-moves",
        "accept: q\np, a -> p | q",
    );
}

#[test]
fn empty_stack() {
    let moves = "stack: Z\np, a, Z -> p, eps";
    check(
        Form::EmptyStack,
        &format!("accept: p\n{moves}"),
        "by empty stack",
        &format!("accept by: empty stack\n{moves}"),
    );
}

#[test]
fn halts() {
    let on_a = "accept: h\nalphabet: a b\np, a -> h, a, R";
    let looping = format!("{on_a}\np, b -> q, b, R\nq, b -> p, b, L");
    check(Form::Halts, &looping, "never halts on bb", on_a);
}

#[test]
fn right_linear() {
    check(
        Form::RightLinear,
        "S -> aS | Sb | b",
        "S → Sb",
        "S -> abS | b",
    );
}

#[test]
fn left_linear() {
    check(
        Form::LeftLinear,
        "S -> Sb | aS | b",
        "S → aS",
        "S -> Sab | b",
    );
}

#[test]
fn chomsky() {
    check(Form::Gnf, "S -> aS | Sb | b", "S → Sb", "S -> aSS | b");
    check(
        Form::Gnf,
        "S -> aSb | b",
        "S → aSb",
        "S -> aT | eps\nT -> b",
    );
    check(Form::Gnf, "S -> aS | eps", "S → ε", "S -> a | eps");
    check(Form::Cnf, "S -> SS | ab", "S → ab", "S -> SS | a");
    check(
        Form::Cnf,
        "S -> SS | a | eps",
        "S → ε",
        "S -> AA | eps\nA -> a",
    );
}

#[test]
fn start_in_no_body() {
    check(
        Form::StartInNoBody,
        "S -> SS | a",
        "S → SS",
        "S -> AA\nA -> AA | a",
    );
}

#[test]
fn ll1() {
    check(Form::Ll1, "S -> ab | ac", "LL(1)", "S -> aT\nT -> b | c");
    check(
        Form::Ll1,
        "S -> Aa\nA -> a | eps",
        "LL(1)",
        "S -> Ab\nA -> a | eps",
    );
}

#[test]
fn unambiguous() {
    check(
        Form::Unambiguous(3),
        "S -> SS | a",
        "aaa has two",
        "S -> aS | a",
    );
}

#[test]
fn no_useless_rules() {
    check(
        Form::NoUseless,
        "S -> a | A\nA -> aA",
        "S → A",
        "S -> a | A\nA -> aA | b",
    );
    check(
        Form::NoUseless,
        "S -> a\nA -> b",
        "A → b",
        "S -> aA\nA -> b",
    );
}

#[test]
fn no_empty_rules() {
    check(
        Form::NoEmptyRules,
        "S -> aA\nA -> a | eps",
        "A → ε",
        "S -> aA\nA -> a",
    );
    check(
        Form::NoEmptyRules,
        "S -> aS | eps",
        "S → ε",
        "S -> aA | eps\nA -> a",
    );
}

#[test]
fn no_unit_rules() {
    check(
        Form::NoUnitRules,
        "S -> A | b\nA -> a",
        "S → A",
        "S -> AA | b\nA -> a",
    );
}

#[test]
fn no_left_recursion() {
    check(
        Form::NoLeftRecursion,
        "S -> ASa | b\nA -> a | eps",
        "S is left-recursive",
        "S -> ASa | b\nA -> a",
    );
}

#[test]
fn the_step_after_a_verdict_of_ambiguity_shows_both_trees() {
    let model = |text| notation::read(text, None).model.unwrap();
    let ambiguous = model("S -> SS | a");
    let forms = vec![Form::Unambiguous(5)];
    let brief = Brief::new(ambiguous.clone(), model("S -> aS | a"), forms);
    let extras = Extras {
        given: Some(shown(&ambiguous)),
        ..Extras::default()
    };
    let setup = Setup::new(ambiguous, "", Convention::default());
    let mut lesson = brief.start(&setup, &extras).unwrap();
    assert!(lesson.advance());
    let step = lesson.frame(1);
    assert!(step.text.plain().contains("aaa has two parse trees"));
    assert_eq!(step.figures.len(), 2);
}

#[test]
fn never_shrinks() {
    let having = "Z -> S | eps\nS -> aSB | ab\nbB -> bb";
    check(
        Form::NeverShrinks,
        "S -> aSB | ab\nbB -> b",
        "bB → b shrinks",
        having,
    );
    check(
        Form::NeverShrinks,
        "S -> aSB | eps\naB -> ab",
        "S → ε shrinks",
        having,
    );
}

#[test]
fn fewest_states() {
    check(
        Form::FewestStates,
        "p, a -> q / 0\nq, a -> p / 0",
        "One of its states",
        "p, a -> q / 0\nq, a -> p / 1",
    );
}
