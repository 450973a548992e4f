//! The puzzle, the search and the check of a sequence, as a learner meets them.

use serde_json::json;

use super::{check, puzzle, search};
use crate::lesson::Status;
use crate::lesson::fa::learner::Learner;

const SOLVABLE: &str = "1 / 111\n10111 / 10\n10 / 0";
const ENDLESS_CYCLE: &str = "10 / 101\n011 / 11\n101 / 011";

#[test]
fn dominoes_are_laid_and_taken_back() {
    let outcome = Learner::new(puzzle::start, SOLVABLE, "")
        .unclear("back", "no domino to take back")
        .unclear("4", "no domino “4”")
        .wrong(
            "3",
            "top row would have the letter 1 where the bottom row has 0",
        )
        .wrong("none", "have a match")
        .right("1")
        .says("bottom row is ahead by 11")
        .right("back")
        .wrong("2 2", "fits only as far as 2")
        .right("2, 1")
        .right("13")
        .is_done()
        .finish();
    assert_eq!(outcome.json["sequence"], json!([2, 1, 1, 3]));
    assert_eq!(outcome.json["word"], "101111110");
}

#[test]
fn a_longer_match_is_right_too() {
    let outcome = Learner::new(puzzle::start, SOLVABLE, "")
        .right("2 1 1 3 2 1 1 3")
        .finish();
    assert_eq!(outcome.status, Status::Yes);
    assert!(outcome.frame.text.plain().contains("only 4 dominoes"));
}

#[test]
fn no_match_is_claimed_only_where_it_is_established() {
    for (text, status) in [
        (ENDLESS_CYCLE, Status::No),
        ("ab / a\nbb / b", Status::No),
        ("a / ab\nba / b", Status::No),
        (SOLVABLE, Status::Yes),
        // There is no match, but the overhangs grow without end.
        ("a / aa\nbab / b", Status::Undecided),
    ] {
        let outcome = Learner::new(search::start, text, "").finish();
        assert_eq!(outcome.status, status, "{text}");
    }
}

#[test]
fn a_written_sequence_is_checked() {
    let result = |sequence| Learner::new(check::start, SOLVABLE, sequence).finish().json;
    assert_eq!(result("2 1 1 3")["match"], true);
    assert_eq!(result("2 1"), json!({ "match": false }));
    assert_eq!(result("2 2 1"), json!({ "match": false, "bad_step": 2 }));
}
