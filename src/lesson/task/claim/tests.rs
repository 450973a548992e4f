//! Counterexamples that learners give: the right ones pass, and no other does.

use super::counterexample::{Languages, Objection};
use super::{FalseClaim, start_false, start_true};
use crate::engine::claim::Claim;
use crate::lesson::fa::learner::Learner;
use crate::lesson::task::choice::Alternative;
use crate::notation::claim::read_condition;

/// Each block is a claim, and then answers with their verdicts. Its answers and verdicts are model-labelled.
const CASES: &str = include_str!("counterexamples.txt");

fn verdict(claim: &Claim, typed: &str) -> (&'static str, String) {
    let checked = Languages::default()
        .with(typed, claim)
        .and_then(|languages| languages.check(claim));
    match checked {
        Ok(Some(_)) => ("right", String::new()),
        Ok(None) => ("incomplete", String::new()),
        Err(Objection::Wrong(why)) => ("wrong", why.plain()),
        Err(Objection::Undecided(why)) => ("open", why.plain()),
        Err(Objection::Unreadable(why)) => ("unreadable", why.plain()),
    }
}

#[test]
fn each_counterexample_gets_its_verdict() {
    let mut failures = Vec::new();
    for block in CASES.split("\n\n") {
        let (heading, answers) = block.split_once('\n').unwrap();
        let mut conditions = Vec::from_iter(
            heading
                .split(" => ")
                .map(|text| read_condition(text).unwrap()),
        );
        let claim = Claim {
            conclusion: conditions.pop().unwrap(),
            premises: conditions,
        };
        for line in answers.lines() {
            let (expected, typed) = line.split_once(": ").unwrap();
            let (found, why) = verdict(&claim, typed);
            if found != expected {
                failures.push(format!("{heading}\n  {line}\n  {found}: {why}"));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

fn subset_claim(counterexample: &str) -> FalseClaim {
    FalseClaim {
        premises: vec!["L1 is regular".into(), "L2 ⊆ L1".into()],
        conclusion: "L2 is regular".into(),
        counterexample: counterexample.into(),
        false_reasons: Vec::new(),
    }
}

#[test]
fn the_languages_are_given_one_by_one_and_can_be_changed() {
    let claim = subset_claim("L1 = Σ*; L2 = { a^n b^n | n >= 0 }");
    let outcome = Learner::on(start_false(&claim).unwrap())
        .wrong("true", "is false")
        .right("false")
        .wrong("S -> aSb | eps", "a^p b^p cannot be pumped")
        .unclear("all words", "plain English")
        .right("a*")
        .asks("language L2")
        .wrong("{ a^n b^n | n > 0 }", "ab is in L2, but not in L1")
        .right("L1 = a*b*")
        .wrong("ab", "conclusion holds")
        .right("{ a^n b^n | n > 0 }")
        .is_done()
        .finish();
    assert_eq!(outcome.json["established"], "proved");
}

#[test]
fn a_fact_that_was_only_checked_is_not_called_proved() {
    let claim = FalseClaim {
        premises: vec!["L2 ⊆ L1".into()],
        conclusion: "L1 ⊆ L2".into(),
        counterexample: "L1 = { a^(n*n) | n >= 0 }; L2 = { a^(4*n*n) | n >= 0 }".into(),
        false_reasons: Vec::new(),
    };
    let outcome = Learner::on(start_false(&claim).unwrap()).finish();
    assert!(
        outcome
            .frame
            .text
            .plain()
            .contains("Not every fact is proved")
    );
}

#[test]
fn a_broken_exercise_is_refused() {
    let refusal = |claim: FalseClaim| start_false(&claim).err().unwrap().to_string();
    assert!(refusal(subset_claim("L1 = a*; L2 = a")).contains("conclusion holds"));
    assert!(refusal(subset_claim("L1 = a*")).contains("no language for L2"));
    for (conclusion, why) in [
        ("L2 is nice", "Nothing that Kleene knows"),
        ("L1 ∪ L2 ∩ L1 is empty", "Add brackets"),
        ("(L1 is empty", "never closed"),
        ("L1 = ", "missing at the end"),
        ("L1 is empty or L2 is empty and L1 = L2", "only one of them"),
    ] {
        let claim = FalseClaim {
            conclusion: conclusion.into(),
            ..subset_claim("")
        };
        assert!(refusal(claim).contains(why), "{conclusion}");
    }
}

#[test]
fn each_wrong_reason_has_its_explanation() {
    let wrong = Alternative::Wrong("By magic.".into(), "That is no proof.".into());
    let right = Alternative::Right("By the product.".into(), "It runs both DFAs.".into());
    assert!(start_true(&[wrong.clone(), wrong.clone()]).is_err());
    Learner::on(start_true(&[wrong, right]).unwrap())
        .wrong("false", "is true")
        .right("true")
        .unclear("c", "from a to b")
        .wrong("a", "no proof")
        .right("(b)")
        .says("runs both DFAs")
        .is_done();
}
