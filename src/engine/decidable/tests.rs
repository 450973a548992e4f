//! The decisions against lists of words.

use super::runs::RunTable;
use super::{Finding, Goal, automaton, grammar};
use crate::engine::Word;
use crate::engine::fa::dfa::Dfa;
use crate::engine::grammar::earley::Recogniser;
use crate::engine::testing::{self, automaton_accepts, for_seeds};

/// `short_words` are all members of up to [`LONGEST_LISTED`] letters.
fn check(finding: &Finding, short_words: &[Word], is_member: &dyn Fn(&Word) -> bool) {
    match finding {
        Finding::Empty => assert!(short_words.is_empty()),
        Finding::NotEmpty(word) => {
            let word = word.as_ref().unwrap();
            assert!(is_member(word));
            assert!(short_words.iter().all(|other| other.len() >= word.len()));
        }
        Finding::Finite { longest } => {
            assert!(short_words.iter().all(|word| word.len() <= *longest));
            let has_such_word = short_words.iter().any(|word| word.len() == *longest);
            assert!(has_such_word || *longest > LONGEST_LISTED);
        }
        Finding::Infinite(words) => {
            let words = words.as_ref().unwrap();
            assert!(words.word(1).len() > words.word(0).len());
            assert!((0..4).all(|times| is_member(&words.word(times))));
        }
    }
}

const LONGEST_LISTED: usize = 7;

#[test]
fn an_automaton_is_found_empty_or_finite_just_if_it_is() {
    for_seeds(300, testing::automaton, |given| {
        let accepts = |word: &Word| automaton_accepts(given, word);
        let words: Vec<Word> = testing::all_words(LONGEST_LISTED).filter(accepts).collect();
        for goal in [Goal::Emptiness, Goal::Finiteness] {
            let Some(automaton::Step::Verdict(finding)) =
                automaton::Examination::new(given, goal).last()
            else {
                panic!("{given:?} gets no verdict");
            };
            check(&finding, &words, &accepts);
        }
    });
}

#[test]
fn a_grammar_is_found_empty_or_finite_just_if_it_is() {
    for_seeds(300, testing::grammar, |given| {
        let words = Vec::from_iter(testing::language(given, LONGEST_LISTED));
        let recogniser = Recogniser::new(given);
        let generates = |word: &Word| recogniser.decide(word).verdict.member().unwrap();
        for goal in [Goal::Emptiness, Goal::Finiteness] {
            let Some(grammar::Step::Verdict(finding)) =
                grammar::Examination::new(given, goal).last()
            else {
                panic!("{given:?} gets no verdict");
            };
            check(&finding, &words, &generates);
        }
    });
}

#[test]
fn a_dfa_divides_the_words_of_a_grammar() {
    const LONGEST: usize = 5;
    let pair = |rng: &mut _| (testing::grammar(rng), testing::automaton(rng));
    for_seeds(150, pair, |(given, filter)| {
        let dfa = Dfa::new(filter).unwrap().minimal().to_fa();
        let table = RunTable::new(given, &dfa).unwrap().finished().unwrap();
        for is_accepted in [true, false] {
            let mut expected = testing::language(given, LONGEST);
            expected.retain(|word| automaton_accepts(filter, word) == is_accepted);
            let restricted = table.restricted(is_accepted).unwrap();
            assert_eq!(testing::language(&restricted, LONGEST), expected);
        }
    });
}
