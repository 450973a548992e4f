//! Tables of words against brute force. The claims on families are tested in `lesson`, where they can be typed.

use super::list::{Step, WordTable};
use crate::engine::Word;
use crate::engine::fa::dfa::Dfa;
use crate::engine::fa::nerode::Nerode;
use crate::engine::testing::{all_words, automaton_accepts, automaton_up_to, for_seeds};

/// Three states give at most eight subsets, so suffixes of this length tell all their classes apart.
const LONGEST_SUFFIX: usize = 7;

#[test]
fn words_are_told_apart_exactly_if_some_suffix_does() {
    let case = |rng: &mut fastrand::Rng| {
        let words = rng.choose_multiple(all_words(2), 3);
        (automaton_up_to(rng, 3), words)
    };
    for_seeds(150, case, |(fa, words)| {
        let row = |word: &Word, suffixes: &[Word]| {
            let accepts = |suffix: &Word| automaton_accepts(fa, &[&word[..], suffix].concat());
            Vec::from_iter(suffixes.iter().map(accepts))
        };
        let mut table = WordTable::new(&Nerode::new(&Dfa::new(fa).unwrap()), words.clone());
        let mut suffixes = Vec::new();
        for step in table.by_ref() {
            if let Step::Suffix { suffix, .. } = step {
                suffixes.push(suffix);
            }
        }
        let all_suffixes = Vec::from_iter(all_words(LONGEST_SUFFIX));
        if let Some([first, second]) = table.equivalent_pair() {
            assert_eq!(
                row(&words[first], &all_suffixes),
                row(&words[second], &all_suffixes)
            );
        } else {
            let rows = words.iter().map(|word| row(word, &suffixes));
            assert_eq!(
                std::collections::BTreeSet::from_iter(rows).len(),
                words.len()
            );
        }
        let dead = words
            .iter()
            .find(|word| !row(word, &all_suffixes).contains(&true));
        assert_eq!(table.dead_word(), dead);
    });
}
