//! Values against plain sets of words, and findings against what those sets show.

use fastrand::Rng;

use super::value::Value;
use super::{Evidence, Finding, classes, equality};
use crate::engine::fa::explore::Operation;
use crate::engine::testing::{self, Language, for_seeds};
use crate::engine::{Budget, Limit, Model, Word};

const LONGEST: usize = 6;

/// A value, and its words of up to [`LONGEST`] letters.
#[derive(Clone)]
struct Case {
    value: Value,
    words: Language,
}

fn joined(first: &Language, second: &Language) -> Language {
    let pairs = first
        .iter()
        .flat_map(|left| second.iter().map(move |right| [&left[..], right].concat()));
    pairs.filter(|word| word.len() <= LONGEST).collect()
}

fn combination(given: &[Case], depth: usize, rng: &mut Rng) -> Case {
    if depth == 0 {
        return given[rng.usize(..given.len())].clone();
    }
    let first = combination(given, depth - 1, rng);
    let second = combination(given, rng.usize(..depth), rng);
    let operations = [
        Operation::Union,
        Operation::Intersection,
        Operation::Difference,
    ];
    match rng.usize(..7) {
        0 => Case {
            value: first.value.followed_by(&second.value),
            words: joined(&first.words, &second.words),
        },
        1 => {
            let mut words = Language::from([Word::new()]);
            for _ in 0..LONGEST {
                words.extend(joined(&words, &first.words));
            }
            let value = first.value.star();
            Case { value, words }
        }
        2 => Case {
            value: first.value.reversed(),
            words: first
                .words
                .iter()
                .map(|word| word.iter().rev().copied().collect())
                .collect(),
        },
        other => {
            let operation = operations[other % operations.len()];
            let is_member = |word: &Word| {
                operation.holds(first.words.contains(word), second.words.contains(word))
            };
            Case {
                value: first.value.boolean(operation, &second.value),
                words: testing::all_words(LONGEST).filter(is_member).collect(),
            }
        }
    }
}

fn random_case(rng: &mut Rng) -> Case {
    let mut given = || {
        let grammar = std::iter::repeat_with(|| testing::grammar(rng));
        let mut cases = grammar.map(|grammar| Case {
            words: testing::language(&grammar, LONGEST),
            value: Value::of_model(&Model::Grammar(grammar), &testing::ab()),
        });
        cases.find(|case| case.value.dfa().is_none()).unwrap()
    };
    let given = [given(), given()];
    combination(&given, 2, rng)
}

#[test]
fn a_value_has_the_words_of_its_expression_in_every_form() {
    for_seeds(40, random_case, |Case { value, words }| {
        for word in testing::all_words(LONGEST) {
            let is_member = words.contains(&word);
            assert_eq!(
                value.contains(&word, &mut Budget::new(Limit::CLAIM_WORDS)),
                Ok(is_member)
            );
            assert!(is_member || !value.bounds.lower.accepts_word(&word));
            assert!(!is_member || value.bounds.upper.accepts_word(&word));
        }
        if let Some(grammar) = value.grammar() {
            assert_eq!(&testing::language(grammar, LONGEST), words);
        }
    });
}

#[test]
fn emptiness_agrees_with_the_words() {
    for_seeds(
        40,
        random_case,
        |Case { value, words }| match equality::emptiness(value) {
            Finding::Holds(_) | Finding::Checked { .. } => assert!(words.is_empty()),
            Finding::Fails(Evidence::Member(word)) => {
                assert!(word.len() > LONGEST || words.contains(&word))
            }
            Finding::Fails(_) | Finding::Unknown => {}
        },
    );
}

#[test]
fn a_regular_language_in_disguise_is_never_called_irregular() {
    let disguised = |rng: &mut Rng| {
        let Case { value, .. } = random_case(rng);
        let automaton = Model::Fa(testing::automaton(rng));
        let regular = Value::of_model(&automaton, &testing::ab());
        // Reversing twice hides that both sides use the same language.
        let inside = regular.boolean(Operation::Intersection, &value.reversed().reversed());
        inside.boolean(
            Operation::Union,
            &regular.boolean(Operation::Difference, &value),
        )
    };
    for_seeds(6, disguised, |value| {
        assert!(!matches!(classes::regular(value), Finding::Fails(_)));
    });
}
