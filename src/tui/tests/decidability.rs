//! Claims, choices and dominoes by keystrokes.

use insta::assert_snapshot;

use super::driver::Driver;
use crate::tutor::Standing;

#[test]
fn a_false_claim_is_refuted_by_typed_languages() {
    let mut driver = Driver::at("claim-subset");
    driver.answer("false").answer("a*b*").answer("ab");
    assert_snapshot!(driver.screen());
    // The first undo only empties the field.
    driver.press("Ctrl+Z Ctrl+Z").says("Give a language L1");
    driver.answer("L1 = a*; L2 = { a^p | p is prime }");
    assert_eq!(
        driver.says("Every fact is proved").standing(),
        Standing::Helped
    );
}

#[test]
fn the_example_of_a_language_is_no_counterexample_to_the_claim() {
    let mut driver = Driver::at("claim-subset");
    driver.answer("false").shows("x*y or {x^n y^(2n) | n >= 1}");
    driver.answer("x*y").answer("{x^n y^(2n) | n >= 1}");
    driver.says("This is no counterexample");
}

#[test]
fn a_true_claim_needs_its_reason() {
    let mut driver = Driver::at("claim-difference");
    driver.answer("true").answer("a");
    assert_snapshot!(driver.screen());
    driver.answer("c").says("✓ Done");
}

#[test]
fn dominoes_are_laid_and_undone() {
    let mut driver = Driver::at("pcp-five");
    driver.answer("1 1").says("No domino fits");
    driver.press("Ctrl+Z").answer("3 3 2");
    assert_snapshot!(driver.screen());
    assert_eq!(
        driver.answer("1 3").says("is a match").standing(),
        Standing::Solved
    );
}
