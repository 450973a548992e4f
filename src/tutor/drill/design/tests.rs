//! The statement of each generated task is read as a learner would read it, and held against the solution.

use std::collections::BTreeSet;

use crate::engine::{Model, testing};
use crate::notation;
use crate::tutor::Level;
use crate::tutor::drill::Ticket;
use crate::tutor::task::model;

fn number_fits(number: usize, phrase: &[&str]) -> bool {
    let value = |digits: &str| digits.parse::<usize>().unwrap();
    match phrase {
        ["is", "even"] => number.is_multiple_of(2),
        ["is", "odd"] => number % 2 == 1,
        ["is", "at", "least", bound] => number >= value(bound),
        ["is", "at", "most", bound] => number <= value(bound),
        ["is", "exactly", count] => number == value(count),
        ["is", "a", "multiple", "of", divisor] => number.is_multiple_of(value(divisor)),
        ["leaves", "the", "remainder", rest, .., "by", divisor] => {
            number % value(divisor) == value(rest)
        }
        _ => panic!("{phrase:?} has no meaning"),
    }
}

/// What the first sentence of a condition says of `word`.
fn meets(condition: &str, word: &str) -> bool {
    let (sentence, _) = condition.split_once('.').unwrap();
    let letter_at = |place: Option<usize>| place.and_then(|place| word.get(place..=place));
    match Vec::from_iter(sentence.split(' '))[..] {
        ["The", "word", "begins", "with", part] => word.starts_with(part),
        ["The", "word", "ends", "with", part] => word.ends_with(part),
        ["The", "word", "does", "not", "end", "with", part] => !word.ends_with(part),
        ["The", "word", "contains", part, ..] => word.contains(part),
        ["The", "word", "does", "not", "contain", part, ..] => !word.contains(part),
        ["The", "number", "of", letters, ref phrase @ ..] => {
            number_fits(word.matches(&letters[..1]).count(), phrase)
        }
        ["The", "length", "of", "the", "word", ref phrase @ ..] => number_fits(word.len(), phrase),
        [.., "second", "letter", "is", letter] => letter_at(Some(1)) == Some(letter),
        [.., "before", "its", "last", "letter", "is", letter] => {
            letter_at(word.len().checked_sub(2)) == Some(letter)
        }
        ["Directly", "after", "each", letter, .., next] => word
            .match_indices(letter)
            .all(|(place, _)| letter_at(Some(place + 1)) == Some(next)),
        [.., "same", "as", "its", "last", "letter"] => {
            !word.is_empty() && word.chars().next() == word.chars().last()
        }
        [
            "As",
            "a",
            "binary",
            "number,",
            "the",
            "word",
            ref phrase @ ..,
        ] => number_fits(
            usize::from_str_radix(&format!("0{word}"), 2).unwrap(),
            phrase,
        ),
        _ => panic!("{sentence} has no meaning"),
    }
}

fn is_described(statement: &str, word: &str) -> bool {
    let numbered = |condition: &str| meets(&condition["1. ".len()..], word);
    match Vec::from_iter(statement.split("\n\n"))[..] {
        [_, condition, _] => meets(condition, word),
        [request, one, two, _] if request.contains("both of") => numbered(one) && numbered(two),
        [request, one, two, _] if request.contains("at least one of") => {
            numbered(one) || numbered(two)
        }
        [request, one, two, _] if request.contains("1, but not condition 2") => {
            numbered(one) && !numbered(two)
        }
        _ => panic!("{statement} has no meaning"),
    }
}

fn assert_examples_are_right(statement: &str) {
    let (_, examples) = statement.split_once("must accept ").unwrap();
    let (accepted, rejected) = examples
        .trim_end_matches('.')
        .split_once(", and reject ")
        .unwrap();
    let is_in = |word: &str| is_described(statement, word.trim_matches('ε'));
    assert!(accepted.split(" and ").all(is_in), "{statement}");
    assert!(!rejected.split(" and ").any(is_in), "{statement}");
}

#[test]
fn each_solution_has_the_language_that_its_statement_describes() {
    const SEEDS: u64 = 60;
    const LONGEST_WORD: usize = 8;
    for level in Level::ALL {
        let mut solutions = BTreeSet::new();
        for seed in 0..SEEDS {
            let ticket = Ticket::parse(&format!("drill-dfa-design-{}-{seed}", level.name()));
            let exercise = ticket.unwrap().exercise().unwrap();
            let solution = &exercise.task.build().unwrap().solution;
            let Ok(Model::Fa(dfa)) = model("solution", solution, None) else {
                panic!("{solution} is no automaton");
            };
            for word in testing::all_words(LONGEST_WORD) {
                let text = notation::word::write(&word, dfa.alphabet());
                let expected = is_described(&exercise.statement, &text);
                assert_eq!(
                    testing::automaton_accepts(&dfa, &word),
                    expected,
                    "{text}: {}",
                    exercise.statement
                );
            }
            assert_examples_are_right(&exercise.statement);
            solutions.insert(solution.clone());
        }
        assert!(solutions.len() as u64 >= SEEDS / 2, "{level:?}");
    }
}
