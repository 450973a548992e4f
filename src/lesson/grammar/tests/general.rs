//! Derivations, searches and types of grammars with several symbols in a head.

use super::Learner;
use crate::lesson::Status;
use crate::lesson::general::{check, chomsky, derive, search};

const THREE_BLOCKS: &str = "S -> aSBC | aBC\nCB -> BC\naB -> ab\nbB -> bb\nbC -> bc\ncC -> cc";

fn deriving(word: &str) -> Learner {
    Learner::new(derive::start, THREE_BLOCKS, word)
}

#[test]
fn a_step_is_a_form_a_rule_or_a_chain_in_any_order() {
    deriving("aabbcc")
        .right("aSBC")
        .right("S -> aBC")
        .right("2: aB → ab")
        .right("aabCBC => aabBCC => aabbCC")
        .right("=> aabbcC => aabbcc")
        .ends(Status::Yes, "in 7 steps");
}

#[test]
fn a_step_that_no_rule_gives_is_explained() {
    deriving("aabbcc")
        .no_mistake("aaBCBC", "combines 2 steps")
        .right("aSBC => aaBCBC")
        .wrong("aaBCbC", "It replaces B by b")
        .wrong("B -> b", "not a rule")
        .wrong("bB -> bb", "does not contain bB")
        .wrong("1: aB -> ab", "does not begin at symbol 1")
        .right("aaBBCC")
        .wrong("aaBCBC", "backwards");
}

#[test]
fn a_legal_step_can_lose_the_goal() {
    deriving("aabbcc")
        .right("aSBC => aaBCBC => aabCBC => aabcBC")
        .ends(Status::Lost, "no rule applies");
    deriving("aabbcc")
        .right("aBC")
        .ends(Status::Lost, "cannot derive");
    deriving("aabcc").ends(Status::No, "not in the language");
}

#[test]
fn the_first_bad_step_of_a_written_derivation_is_named() {
    Learner::new(check::start, THREE_BLOCKS, "S => aBC => aBc => abc")
        .wrong("-", "is legal")
        .wrong("S -> aSBC", "does not turn")
        .right("S -> aBC")
        .wrong("bC -> bc", "does not turn")
        .right("-")
        .ends(Status::No, "Step 2, aBC ⇒ aBc, is the first");
    Learner::new(check::start, THREE_BLOCKS, "S => aBC => abC => abc")
        .skip(3)
        .ends(Status::Yes, "generates abc");
}

#[test]
fn a_search_asks_for_all_forms_of_the_next_step() {
    Learner::new(search::start, THREE_BLOCKS, "abb")
        .wrong("aBC", "One is missing")
        .wrong("aBC, aSBC, abC", "No single rule")
        .right("{aSBC, aBC}")
        .skip(2)
        .right("-")
        .ends(Status::No, "does not generate abb");
}

#[test]
fn any_rule_that_bars_a_type_is_right() {
    Learner::new(chomsky::start, THREE_BLOCKS, "")
        .wrong("none", "Some rule")
        .wrong("S -> aBC", "has this form")
        .right("bC -> bc")
        .wrong("CB -> BC", "has this form")
        .right("-")
        .wrong("0", "higher type")
        .wrong("type 2", "do not all")
        .right("context-sensitive")
        .ends(Status::Done, "type 1");
}
