//! The operations that both automata and grammars are closed under. The result is a grammar if a grammar was given.

use super::{Refusal, Setup, Started, fa, grammar, product};
use crate::engine::{Kind, Model};
use crate::say;

fn second(setup: &Setup) -> Result<&Model, Refusal> {
    let missing = || Refusal::Input(say!("This algorithm needs a second language."));
    setup.other.as_ref().ok_or_else(missing)
}

/// A second grammar joins an automaton as an automaton, if its form allows that.
fn needs_grammars(first: &Model, second: &Model) -> bool {
    first.kind() == Kind::Grammar || second.kind() == Kind::Grammar && second.automaton().is_none()
}

pub fn union(setup: &Setup) -> Started {
    let second = second(setup)?;
    if needs_grammars(&setup.model, second) {
        grammar::combine::union(&setup.model, second)
    } else {
        fa::explore::union(setup)
    }
}

pub fn concatenate(setup: &Setup) -> Started {
    let second = second(setup)?;
    if needs_grammars(&setup.model, second) {
        grammar::combine::concatenate(&setup.model, second)
    } else {
        fa::combine::concatenate(&setup.model, second)
    }
}

pub fn star(setup: &Setup) -> Started {
    if setup.model.kind() == Kind::Grammar {
        grammar::combine::star(&setup.model)
    } else {
        fa::combine::star(&setup.model)
    }
}

pub fn reverse(setup: &Setup) -> Started {
    if setup.model.kind() == Kind::Grammar {
        grammar::bodies::reverse(&setup.model)
    } else {
        fa::combine::reverse(&setup.model)
    }
}

pub fn image(setup: &Setup) -> Started {
    if setup.model.kind() == Kind::Grammar {
        grammar::bodies::image(setup)
    } else {
        fa::image::start(setup)
    }
}

/// A PDA may be either of the two languages.
pub fn intersection(setup: &Setup) -> Started {
    match (&setup.model, second(setup)?) {
        (Model::Pda(pda), other) | (other, Model::Pda(pda)) => product::with_pda(pda, other),
        _ => fa::explore::intersection(setup),
    }
}

pub fn nfa_product(setup: &Setup) -> Started {
    product::of_nfas(&setup.model, second(setup)?)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lesson::Convention;
    use crate::lesson::fa::learner::{Learner, Start, model};

    const ENDS_IN_B: &str = "start: p\naccept: q\np, a -> p\np, b -> q";

    fn on_two(start: Start, first: &str, second: &str) -> Learner {
        let setup = Setup {
            other: Some(model(second)),
            ..Setup::new(model(first), "", Convention::default())
        };
        Learner::on(start(&setup).unwrap())
    }

    #[test]
    fn the_star_of_an_automaton_may_repeat_through_the_new_start() {
        Learner::new(star, ENDS_IN_B, "")
            .wrong("s, eps -> p", "rejects bb")
            .right("s, eps -> p; q, eps -> s")
            .wrong("s p", "accepts a")
            .right("s")
            .is_done();
    }

    #[test]
    fn concatenated_automata_share_no_state() {
        on_two(concatenate, ENDS_IN_B, ENDS_IN_B)
            .wrong("p, eps -> p1", "accepts b")
            .right("q, eps -> p1")
            .wrong("q q1", "accepts b")
            .right("q1")
            .is_done();
    }

    #[test]
    fn moves_and_rules_are_reversed_in_any_order() {
        Learner::new(reverse, "start: p\naccept: r\np, a -> q\nq, b -> r", "")
            .wrong("p, a -> q", "has no move q, a → p")
            .right("r, b -> q")
            .unclear("r, b -> q", "adds no move")
            .right("q, a -> p")
            .right("s, eps -> r")
            .right("p")
            .is_done();
        Learner::new(reverse, "S -> aS | bc", "")
            .wrong("S -> aS", "has no rule S → Sa")
            .right("S -> cb")
            .right("Sa")
            .is_done();
    }

    #[test]
    fn the_star_of_a_grammar_needs_a_new_variable_of_any_name() {
        for rules in ["X -> XS | eps", "S0 -> S0S0 | S | eps"] {
            Learner::new(star, "S -> aSb | c", "")
                .wrong("S -> SS | eps", "generates ab")
                .wrong("X -> XS | S", "does not generate ε")
                .unclear("X -> XaSb | Xc | eps", "any grammars")
                .right(rules)
                .is_done();
        }
    }

    #[test]
    fn joined_grammars_share_no_variable() {
        on_two(union, "S -> aS | a", "S -> bS | b")
            .wrong("S0 -> S S1", "does not generate a")
            .right("S0 -> S1 | S")
            .is_done();
        on_two(concatenate, "S -> aS | a", "S -> bS | b")
            .wrong("S0 -> S1 S", "does not generate ab")
            .right("S0 -> S S1")
            .is_done();
    }

    #[test]
    fn a_path_has_new_states_of_any_name_and_may_share_them() {
        let given = "start: p\naccept: q r\np, a -> q | r\nq, b -> p";
        let outcome = Learner::new(image, given, "h(a) = 01, h(b) = eps")
            .wrong("p, 1 -> x; x, 0 -> q", "has the image 10")
            .wrong("p, 0 -> r; r, 1 -> q", "has the image 0")
            .wrong("p, 0 -> x; x, 1 -> x | q", "has the image 011")
            .wrong("q, eps -> r", "no given move leads from q to r")
            .unclear("p, 0 -> x", "from the new state x")
            .unclear("y, 1 -> q", "to the new state y")
            .right("q, eps -> p")
            .unclear("q, eps -> p", "no further move")
            .right("p, 0 -> half; half, 1 -> q")
            .right("half, 1 -> r")
            .is_done()
            .finish();
        assert_eq!(outcome.model.unwrap().states().unwrap().len(), 4);
        Learner::new(image, given, "a -> 01, b -> 1")
            .right("p, 01 -> q; p, 0 -> m; m, 1 -> r; q, 1 -> p")
            .is_done();
    }

    #[test]
    fn rules_with_the_same_image_are_answered_together() {
        Learner::new(image, "S -> aS | bS | c", "h(a) = h(b) = 01, h(c) = eps")
            .wrong("S -> 10S", "no rule of S becomes it")
            .right("S -> 01S")
            .right("eps")
            .is_done();
    }

    #[test]
    fn each_letter_needs_an_image() {
        let setup = Setup::new(model(ENDS_IN_B), "h(a) = 0", Convention::default());
        let refusal = image(&setup).err().unwrap().to_string();
        assert!(refusal.contains("The letter b has no image"), "{refusal}");
    }

    #[test]
    fn a_cell_of_the_inverse_image_may_leave_out_what_epsilon_moves_reach() {
        let given = "start: p\naccept: r\np, 0 -> q\nq, 1 -> p\nq, eps -> r";
        Learner::new(fa::preimage::start, given, "h(a) = 010, h(b) = 1")
            .wrong("p", "cannot get there from p on h(a) = 010")
            .wrong("r", "not complete")
            .right("q")
            .right("-")
            .finish();
    }
}
