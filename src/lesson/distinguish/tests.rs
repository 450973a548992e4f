//! Practising both proofs, and the claims on families against brute force.

use fastrand::Rng;
use serde_json::{Value, json};

use super::{bound, family};
use crate::lesson::fa::learner::{Learner, model};

const ANBN: &str = "{ a^n b^n | n >= 0 }";

fn result(language: &str, input: &str) -> Value {
    Learner::new(family::start, language, input).finish().json
}

#[test]
fn a_bound_takes_any_words_and_suffixes_that_prove_it() {
    let outcome = Learner::on(bound::with_states(&model("(a|b)*ab"), 3).unwrap())
        .wrong("eps, a", "you have 2")
        .wrong("eps, a, b", "No suffix tells ε and b apart")
        .wrong("a, ab, a", "twice")
        .unclear("eps, a, c", "“c” is not a letter")
        .right("S = {bb, a^3, bab}")
        .wrong("eps", "None of your suffixes tells bb and aaa apart")
        .right("b eps ab")
        .is_done()
        .finish();
    assert_eq!(outcome.json["suffixes"], json!(["b", "", "ab"]));
}

#[test]
fn a_false_bound_is_refused_and_a_dead_state_is_pointed_out() {
    assert!(bound::with_states(&model("(a|b)*ab"), 4).is_err());
    assert!(bound::with_states(&model(ANBN), 2).is_err());
    let twins = Learner::new(bound::start, "(a|b)*ab", "eps, a, ba").finish();
    assert_eq!(twins.json["pair"], json!(["a", "ba"]));
    let with_dead_state = Learner::new(bound::start, "ab", "eps, b").finish();
    assert!(
        with_dead_state
            .frame
            .text
            .plain()
            .contains("no state for b")
    );
}

#[test]
fn a_family_may_have_any_index_and_may_be_changed() {
    let outcome = Learner::new(family::start, ANBN, "a^i; b^i")
        .wrong("aab", "only one word")
        .unclear("a^i b^j", "one name")
        .right("{ b^n | n >= 0 }")
        .asks("b^n and b^m")
        .unclear("a^i", "in terms of n and m")
        .wrong("a^n", "no short suffix")
        .wrong("a^i; b^(i-j)", "negative")
        .wrong("a^i; b", "Another suffix")
        .right("a^(2i) b; b^(2j-1), 1 <= i < j")
        .is_done()
        .finish();
    assert_eq!(outcome.json["established"], "proved for all 1 ≤ i < j");
}

#[test]
fn the_proof_says_which_word_is_in_the_language() {
    for (answer, sentence) in [
        (
            "a^i; b^i",
            "Then a^i b^i is in the language, but a^j b^i is not.",
        ),
        (
            "a^i; b^j",
            "Then a^j b^j is in the language, but a^i b^j is not.",
        ),
    ] {
        Learner::new(family::start, ANBN, "a^i; b^i")
            .right(answer)
            .says(sentence);
    }
}

#[test]
fn kleene_can_go_on_from_any_family() {
    for chosen in ["a^n", "b^i", "a^(i+1) b", "a^j, j > 2"] {
        let mut learner = Learner::new(family::start, ANBN, "a^i; b^i");
        let answer = learner.right(chosen).question().answer;
        assert_eq!(
            learner.right(&answer).finish().json["proved"],
            true,
            "{chosen}"
        );
    }
}

#[test]
fn the_first_words_are_left_out_unless_the_claim_includes_them() {
    let from_three = "{ a^n b^n | n >= 3 }";
    assert_eq!(result(from_three, "a^i; b^i")["from"], 3);
    assert_eq!(result(from_three, "a^i, i >= 2; b^i")["i"], 2);
}

#[test]
fn a_word_that_comes_twice_in_a_family_is_named_once() {
    let outcome = Learner::new(family::start, ANBN, "a^(i!), i >= 0; b^(i!)").finish();
    let text = outcome.frame.text.plain();
    assert!(text.contains("j = 1, both words are a."), "{text}");
}

#[test]
fn what_is_not_proved_is_only_called_checked() {
    let squares = "{ a^(n^2) | n >= 0 }";
    let checked = result(squares, "a^(i^2); a^(2i+1)");
    assert_eq!(checked["proved"], false);
    assert!(checked["checked"].as_u64() >= Some(10));
    assert_eq!(result(squares, "a^i; a")["distinguishable"], false);
    // The small pairs are all told apart.
    let bounded = result("{ a^n b^n | n <= 100 }", "a^i; b^i");
    assert_eq!(bounded["i"], 101);
    for language in ["S -> aSb | eps", "{ w in {a,b}* | #a(w) = #b(w) }"] {
        assert_eq!(result(language, "a^i; b^j")["proved"], true, "{language}");
    }
    assert_eq!(
        result("{ w w | w in {a,b}* }", "a^i b; a^i b")["proved"],
        true
    );
}

#[test]
fn a_decided_claim_agrees_with_brute_force() {
    const LARGEST_INDEX: u64 = 30;
    type Condition = fn(u64, u64) -> bool;
    let languages: [(&str, Condition); 5] = [
        (ANBN, |a, b| a == b),
        ("{ a^m b^n | m < n }", |a, b| a < b),
        ("{ a^m b^n | m != 2n }", |a, b| a != 2 * b),
        ("S -> aSb | aSbb | eps", |a, b| a <= b && b <= 2 * a),
        ("(aaa)*b*", |a, _| a % 3 == 0),
    ];
    let rng = &mut Rng::with_seed(1);
    let mut proved = 0;
    for (language, contains) in languages {
        for _ in 0..12 {
            let step = rng.u64(1..3);
            let [per_i, per_j, constant] = [rng.u64(..3), rng.u64(..2), rng.u64(..2)];
            let input = format!("a^({step}i); b^({per_i}i + {per_j}j + {constant})");
            let tells_apart = |i: u64, j: u64| {
                let count_of_b = per_i * i + per_j * j + constant;
                contains(step * i, count_of_b) != contains(step * j, count_of_b)
            };
            let found = result(language, &input);
            let number = |field: &str| found[field].as_u64().unwrap();
            if found["distinguishable"] == false {
                assert!(
                    !tells_apart(number("i"), number("j")),
                    "{input} in {language}"
                );
                continue;
            }
            assert_eq!(found["proved"], true, "{input} in {language}");
            proved += 1;
            for j in 0..=LARGEST_INDEX {
                assert!(
                    (number("from")..j).all(|i| tells_apart(i, j)),
                    "{input} in {language}"
                );
            }
        }
    }
    assert!(proved >= 3);
}
