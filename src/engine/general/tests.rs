//! Searches and listings against a plain search through all derivations.

use super::chomsky::{ChomskyType, classify};
use super::listing::Listing;
use super::search::{Method, Searcher};
use super::*;
use crate::engine::Limit;
use crate::engine::fa::linear;
use crate::engine::grammar::terminals;
use crate::engine::testing::{self, all_words, for_seeds};

const LONGEST_WORD: usize = 4;
/// The reference follows no longer form, so it may miss words of a grammar that shrinks.
const LONGEST_FORM: usize = 6;
const SMALL_SEARCH: Limit = Limit::FormSymbols(3000);

/// Panics unless each step fits the form that it is applied to.
fn replay(grammar: &GeneralGrammar, steps: &[Application]) -> Form {
    let mut form = grammar.start_form();
    for &step in steps {
        assert!(grammar.applications(&form).contains(&step), "{grammar:?}");
        form = grammar.apply(step, &form);
    }
    form
}

#[test]
fn a_search_finds_real_derivations_and_rejects_no_word_of_the_language() {
    for_seeds(300, testing::general_grammar, |grammar| {
        let language = testing::derived_words(grammar, LONGEST_FORM);
        let searcher = Searcher::new(grammar).unwrap();
        let limit = if grammar.never_shrinks() {
            Limit::DERIVATION_SEARCH
        } else {
            SMALL_SEARCH
        };
        for word in all_words(LONGEST_WORD) {
            let verdict = searcher.decide(&word, limit).verdict.member();
            if grammar.never_shrinks() {
                assert_eq!(
                    verdict,
                    Ok(language.contains(&word)),
                    "{word:?} in {grammar:?}"
                );
            }
            for method in [Method::Plain, Method::Pruned] {
                let mut search = searcher.search(grammar.start_form(), &word, method, limit);
                match search.finish() {
                    Ok(Some(steps)) => assert_eq!(replay(grammar, &steps), terminals(&word)),
                    Ok(None) => assert!(!language.contains(&word), "{word:?} in {grammar:?}"),
                    Err(_) => assert!(!grammar.never_shrinks(), "{grammar:?}"),
                }
            }
        }
    });
}

#[test]
fn a_complete_list_has_every_word_of_its_length() {
    for_seeds(600, testing::general_grammar, |grammar| {
        let language = testing::derived_words(grammar, LONGEST_FORM);
        let searcher = Searcher::new(grammar).unwrap();
        let mut listing = Listing::new(&searcher, Limit::FormSymbols(20_000));
        for length in 0..=LONGEST_WORD {
            let Ok(listed) = listing.words_of_length(length) else {
                return assert!(!grammar.never_shrinks(), "{grammar:?}");
            };
            let mut expected = Vec::from_iter(language.iter().cloned());
            expected.retain(|word| word.len() == length);
            if grammar.never_shrinks() {
                assert_eq!(listed, expected, "{grammar:?}");
            } else {
                assert!(
                    expected.iter().all(|word| listed.contains(word)),
                    "{grammar:?}"
                );
            }
        }
    });
}

#[test]
fn a_context_free_grammar_keeps_its_words_and_has_type_2_or_3() {
    for_seeds(300, testing::grammar, |grammar| {
        let general = GeneralGrammar::from(grammar);
        let language = testing::language(grammar, LONGEST_WORD);
        let searcher = Searcher::new(&general).unwrap();
        for word in all_words(LONGEST_WORD) {
            if let Ok(is_member) = searcher.decide(&word, SMALL_SEARCH).verdict.member() {
                assert_eq!(is_member, language.contains(&word), "{grammar:?}");
            }
        }
        let expected = match linear::side(grammar) {
            Ok(_) => ChomskyType::Regular,
            Err(_) => ChomskyType::ContextFree,
        };
        assert_eq!(classify(&general).chomsky_type, expected);
    });
}

#[test]
fn every_type_but_the_highest_has_a_rule_that_bars_the_next() {
    for_seeds(500, testing::general_grammar, |grammar| {
        let classification = classify(grammar);
        let is_highest = classification.chomsky_type == ChomskyType::Regular;
        assert_eq!(classification.bar().is_none(), is_highest);
    });
}
