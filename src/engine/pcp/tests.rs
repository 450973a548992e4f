//! The search, the puzzle and the membership test against trying every sequence.

use super::puzzle::Puzzle;
use super::search::{Ending, Search};
use super::{DominoId, Overhang, Pcp, Row};
use crate::engine::Limit;
use crate::engine::testing::{self, for_seeds};

const LONGEST_TRIED: usize = 6;

fn is_match(instance: &Pcp, sequence: &[DominoId]) -> bool {
    instance.spell(sequence, Row::Top) == instance.spell(sequence, Row::Bottom)
}

/// All matches of up to [`LONGEST_TRIED`] dominoes, the shortest first.
fn short_matches(instance: &Pcp) -> Vec<Vec<DominoId>> {
    let mut matches = Vec::new();
    let mut sequences = vec![Vec::new()];
    for _ in 0..LONGEST_TRIED {
        let mut longer = Vec::new();
        for sequence in &sequences {
            longer.extend(instance.ids().map(|id| [&sequence[..], &[id]].concat()));
        }
        sequences = longer;
        let found = sequences.iter().filter(|each| is_match(instance, each));
        matches.extend(found.cloned());
    }
    matches
}

#[test]
fn the_search_finds_a_shortest_match_and_claims_no_more_than_holds() {
    for_seeds(400, testing::dominoes, |instance| {
        let shortest = short_matches(instance).first().map(Vec::len);
        for limit in [Limit::Steps(2), Limit::Steps(300)] {
            match Search::continuing(instance, Overhang::default(), limit).finish() {
                Ending::Match(found) => {
                    assert!(is_match(instance, &found), "{instance:?}");
                    let expected = Some(found.len()).filter(|&length| length <= LONGEST_TRIED);
                    assert_eq!(shortest, expected, "{instance:?}");
                }
                Ending::NoMatch(_) => assert_eq!(shortest, None, "{instance:?}"),
                Ending::Stopped {
                    searched_length, ..
                } => assert!(shortest.is_none_or(|length| length > searched_length)),
            }
        }
    });
}

#[test]
fn a_word_is_in_the_language_if_a_match_spells_it() {
    // Each domino has a letter, so a match for such a word has at most twice as many dominoes.
    let longest_word = LONGEST_TRIED / 2;
    for_seeds(150, testing::dominoes, |instance| {
        let matches = short_matches(instance);
        for word in testing::all_words(longest_word) {
            let spells_word =
                |sequence: &&Vec<DominoId>| instance.spell(sequence, Row::Top) == word;
            let found = instance.match_spelling(&word).unwrap();
            let expected = matches.iter().find(spells_word);
            assert_eq!(found.as_ref().map(Vec::len), expected.map(Vec::len));
            assert!(found.is_none_or(|found| is_match(instance, &found)));
        }
    });
}

#[test]
fn the_puzzle_finds_its_way_to_a_match_after_any_first_domino() {
    for_seeds(150, testing::dominoes, |instance| {
        if short_matches(instance).is_empty() {
            return;
        }
        for first in instance.ids() {
            let mut puzzle = Puzzle::new(instance);
            if puzzle.lay(vec![first]).is_ok() {
                puzzle.by_ref().count();
                assert!(puzzle.position().is_match(), "{instance:?}");
                assert!(is_match(instance, &puzzle.position().sequence));
            }
        }
    });
}
