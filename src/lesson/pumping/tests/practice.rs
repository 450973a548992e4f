//! Right, wrong and unreadable answers to each question.

use super::*;
use crate::engine::pumping::Lemma::{ContextFree, Regular};
use crate::lesson::fa::learner::Learner;
use crate::lesson::pumping::game::{self, Player};
use crate::lesson::pumping::length;
use crate::lesson::{AnswerError, Status};

const ANBN: &str = "{ a^n b^n | n >= 0 }";
const ASCENDING: &str = "{ a^i b^j c^k | i <= j, j <= k }";

/// A lesson after some right answers.
struct Position<'a> {
    start: &'a dyn Fn() -> Box<dyn Lesson>,
    answers: &'a [&'a str],
}

impl Position<'_> {
    fn lesson(&self) -> Box<dyn Lesson> {
        let mut lesson = (self.start)();
        for answer in self.answers {
            lesson.next_question().unwrap();
            assert_eq!(lesson.answer(answer), Ok(()), "{answer}");
        }
        lesson.next_question();
        lesson
    }

    fn takes(&self, answers: &[&str]) -> &Self {
        let mut refused = Vec::new();
        for answer in answers {
            if let Err(AnswerError::Wrong(why) | AnswerError::Unclear(why)) =
                self.lesson().answer(answer)
            {
                refused.push(format!("{answer}: {}", why.plain()));
            }
        }
        assert!(refused.is_empty(), "{refused:#?}");
        self
    }

    fn refuses(&self, answer: &str, reason: &str) -> &Self {
        match self.lesson().answer(answer) {
            Err(AnswerError::Wrong(why)) => {
                assert!(why.plain().contains(reason), "{}", why.plain())
            }
            other => panic!("{answer}: {other:?}"),
        }
        self
    }

    fn cannot_read(&self, answer: &str) -> &Self {
        let judged = self.lesson().answer(answer);
        assert!(
            matches!(judged, Err(AnswerError::Unclear(_))),
            "{answer}: {judged:?}"
        );
        self
    }
}

fn after<'a>(start: &'a dyn Fn() -> Box<dyn Lesson>, answers: &'a [&'a str]) -> Position<'a> {
    Position { start, answers }
}

fn anbn() -> Box<dyn Lesson> {
    proof_lesson(ANBN, Regular, "a^p b^p")
}

fn ascending() -> Box<dyn Lesson> {
    proof_lesson(ASCENDING, ContextFree, "a^p b^p c^p")
}

#[test]
fn the_word_is_judged_for_every_p() {
    after(&anbn, &[])
        .takes(&["a^pb^p", "w = a^(2n) b^(2n)", "$a^{m+1}b^{m+1}$"])
        .refuses("a^p b^(p+1)", "is not in L")
        .refuses("a^60 b^60", "For p = 121")
        .cannot_read("a^p c^p");
}

#[test]
fn a_foreign_letter_is_answered_with_the_letters_of_the_language() {
    let judged = after(&anbn, &["a^p b^p"])
        .lesson()
        .answer("y = c^k with k >= 1");
    let Err(AnswerError::Unclear(why)) = judged else {
        panic!("{judged:?}");
    };
    assert!(
        why.plain().ends_with("Use only these letters: a b"),
        "{why:?}"
    );
}

#[test]
fn the_pumped_part_is_judged_by_meaning() {
    after(&anbn, &["a^p b^p"])
        .takes(&[
            "y = a^k with k >= 1",
            "a^m, 0 < m <= p",
            "y=a^(j+1)",
            "y = a a^k",
            "y = a^k and y ≠ ε",
            "$y = a^k$ for some $k \\ge 1$.",
            "y = a^k, |y| >= 1, |xy| <= p",
            "x = a^j, y = a^k, z = a^(p-j-k) b^p, k != 0, j + k <= p",
        ])
        .refuses("y = a^k", "your y is empty")
        .refuses("y = a", "misses a split")
        .refuses("y = a^k, 1 <= k <= 50", "for p = 51")
        .refuses("y = a^k, 1 <= k < p", "misses a split")
        .refuses("y = a^k b^l, k + l >= 1", "b^l cannot stand")
        .refuses("x = a^j, y = a^k, z = b^p, k >= 1", "misses a split")
        .cannot_read("y = a*")
        .cannot_read("k >= 1");
}

#[test]
fn any_i_that_beats_the_whole_case_is_taken() {
    after(&anbn, &["a^p b^p", "y = a^k, k >= 1"])
        .takes(&["0", "i = 2", "17", "p + 1"])
        .refuses("1", "which is in L")
        .cannot_read("-1")
        .cannot_read("k");
    let at_most_four_times = || proof_lesson("{ a^i b^j | i <= 4*j }", Regular, "a^p b^p");
    after(&at_most_four_times, &["a^p b^p", "y = a^k, k >= 1"])
        .takes(&["3p + 2", "5p"])
        .refuses("1000", "For p = 333")
        .refuses("3p + 1", "which is in L");
}

#[test]
fn the_pumped_word_is_judged_by_meaning() {
    after(&anbn, &["a^p b^p", "y = a^m, m >= 1", "3"])
        .takes(&[
            "a^(p+2m) b^p",
            "xy^3z = a^p a^m a^m b^p",
            "a^j (a^m)^3 a^(p-j-m) b^p",
        ])
        .refuses("a^(p+3m) b^p", "Your answer gives")
        .refuses("a^(p+2k) b^p", "Your answer gives");
}

#[test]
fn the_broken_condition_is_judged_by_meaning() {
    after(&anbn, &["a^p b^p", "y = a^k, k >= 1", "2", "a^(p+k) b^p"])
        .takes(&[
            "p + k = p",
            "p+k != p",
            "p + k > p",
            "#a(w) = #b(w)",
            "#a > #b",
            "more a's than b's",
        ])
        .refuses("p + k > 0", "not the reason")
        .refuses("#a(w) >= #b(w)", "not the reason")
        .refuses("p + k = 2p", "does not settle")
        .cannot_read("k >= 1")
        .cannot_read("2");
    let more_as = || proof_lesson("{ a^i b^j | i > j }", Regular, "a^(p+1) b^p");
    after(
        &more_as,
        &["a^(p+1) b^p", "y = a^k, k >= 1", "0", "a^(p+1-k) b^p"],
    )
    .takes(&["i > j", "i <= j", "p + 1 - k <= p"])
    .refuses("i = j", "does not settle");
}

#[test]
fn a_context_free_proof_has_an_argument_for_each_case() {
    after(&ascending, &["a^p b^p c^p"])
        .refuses("3", "too few")
        .refuses("1", "further");
    after(&ascending, &["a^p b^p c^p", "2"])
        .refuses("vy = a^k, k >= 1", "misses a split")
        .cannot_read("2")
        .cannot_read("v = a^k, y = b^l");
    let first_case = [
        "a^p b^p c^p",
        "2",
        "vy = a^k b^l, k + l >= 1",
        "2",
        "a^(p+k) b^(p+l) c^p",
    ];
    after(&ascending, &first_case[..3]).refuses("0", "which is in L");
    after(&ascending, &first_case)
        .takes(&[
            "i <= j <= k",
            "p+k > p+l or p+l > p",
            "#a(w) <= #b(w) and #b(w) <= #c(w)",
        ])
        .refuses("i <= j", "does not settle");
}

#[test]
fn two_blocks_of_one_letter_get_an_exponent_each() {
    let word = "a^p b a^p b a^p";
    let start = || proof_lesson("{ a^n b a^n b a^n | n >= 0 }", ContextFree, word);
    after(
        &start,
        &[word, "3", "vy = a^k b a^l", "0", "a^(2p-k-l) b a^p"],
    )
    .takes(&["vy = a^k a^l, k + l >= 1"])
    .cannot_read("vy = a^k, k >= 1");
}

#[test]
fn the_proof_uses_the_learners_letters_throughout() {
    let answers = ["a^n b^n", "y = a^t, t > 0", "0", "a^(n-t) b^n", "n - t < n"];
    let mut lesson = after(&anbn, &answers).lesson();
    let proof = written_proof(&mut *lesson);
    assert!(proof.contains("xz = a^(n-t) b^n"), "{proof}");
    for step in 0..=lesson.taken() {
        let text = lesson.frame(step).text.plain() + &proof;
        assert!(
            !text
                .split(|sign: char| !sign.is_alphabetic())
                .any(|word| word == "p"),
            "{text}"
        );
    }
}

#[test]
fn the_game_judges_words_splits_and_i() {
    let proving = || {
        game::start(
            &setup("{ w in {a,b}* | #a(w) = #b(w) }", ""),
            Regular,
            Player::Prover,
            "a^p b^p",
        )
        .unwrap()
    };
    after(&proving, &[])
        .takes(&["a^5 b^5", "a^n b^n", "bbbbbaaaaa"])
        .refuses("ab", "fewer than p letters")
        .refuses("a^6", "is not in L")
        .refuses("pass", "there is a way to win");
    after(&proving, &["a^p b^p"])
        .takes(&["0", "i=2", "p"])
        .refuses("1", "which is in L");
    assert_eq!(
        after(&proving, &["(ab)^p"])
            .lesson()
            .outcome()
            .unwrap()
            .status,
        Status::Lost
    );

    let splitting =
        || game::start(&setup(ANBN, ""), ContextFree, Player::Splitter, "a^p b^p").unwrap();
    after(&splitting, &[])
        .takes(&["aaa|a||b|bbb", "u = aa, v = a, x = ab, y = b, z = bb"])
        .refuses("|a|||aaabbbb", "Another split does better")
        .refuses("aaaa||||bbbb", "must not be empty")
        .refuses("|a|aaa|b|bbb", "more than p = 4")
        .cannot_read("a|b");
}

#[test]
fn any_word_that_cannot_be_pumped_is_taken() {
    let outcome = Learner::new(length::start, "ab*", "")
        .wrong("none", "There is such a word.")
        .wrong("b", "not in the language")
        .right("abbb")
        .wrong("a", "too short")
        .wrong("ab", "x = a, y = b and z = ε")
        .right("none")
        .finish();
    assert_eq!(outcome.json["length"], 2);
}
