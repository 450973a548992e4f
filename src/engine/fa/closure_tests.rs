//! The closure constructions for automata and grammars, the classes and the pumping length, against brute force.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::Fa;
use super::combine::Combine;
use super::dfa::Dfa;
use super::epsilon::RemoveEpsilon;
use super::image::Image;
use super::nerode::Nerode;
use super::preimage::Preimage;
use super::pumping_length::{PumpingLength, pumped, splits};
use crate::engine::grammar::bodies::{Change, ChangeBodies};
use crate::engine::grammar::combine as grammars;
use crate::engine::homomorphism::{Homomorphism, Replacement};
use crate::engine::testing::{self, Language, all_words, automaton, automaton_accepts, for_seeds};
use crate::engine::{Letter, Word};

/// Languages are compared on the words up to this length.
const LONGEST: usize = 5;

fn language(fa: &Fa) -> Language {
    let accepted = all_words(LONGEST).filter(|word| automaton_accepts(fa, word));
    accepted.collect()
}

fn concatenation(first: &Language, second: &Language) -> Language {
    let splits_well = |word: &Word| {
        (0..=word.len()).any(|cut| first.contains(&word[..cut]) && second.contains(&word[cut..]))
    };
    all_words(LONGEST).filter(splits_well).collect()
}

fn star(language: &Language) -> Language {
    let mut words = Language::from([Word::new()]);
    for _ in 0..LONGEST {
        words.extend(concatenation(&words, language));
    }
    words
}

fn reversal(language: &Language) -> Language {
    let backwards = |word: &Word| word.iter().rev().copied().collect();
    language.iter().map(backwards).collect()
}

fn finished<I: Iterator>(mut run: I) -> I {
    while run.next().is_some() {}
    run
}

#[test]
fn removing_epsilon_moves_keeps_the_language() {
    for_seeds(200, automaton, |fa| {
        let result = finished(RemoveEpsilon::new(fa)).automaton();
        assert!(!result.has_epsilon_moves());
        assert_eq!(language(&result), language(fa));
    });
}

#[test]
fn automata_are_concatenated_starred_and_reversed() {
    let built = |run: Combine| language(&finished(run).automaton());
    for_seeds(
        150,
        |rng| [automaton(rng), automaton(rng)],
        |[first, second]| {
            let words = language(first);
            assert_eq!(
                built(Combine::concatenation(first, second)),
                concatenation(&words, &language(second))
            );
            assert_eq!(built(Combine::star(first)), star(&words));
            assert_eq!(built(Combine::reversal(first)), reversal(&words));
        },
    );
}

#[test]
fn grammars_are_joined_starred_and_reversed() {
    let built =
        |mut run: grammars::Combine| testing::language(&run.next().unwrap().result, LONGEST);
    for_seeds(
        60,
        |rng| [testing::grammar(rng), testing::grammar(rng)],
        |[first, second]| {
            let words = testing::language(first, LONGEST);
            let others = testing::language(second, LONGEST);
            assert_eq!(
                built(grammars::Combine::union(first, second)),
                &words | &others
            );
            assert_eq!(
                built(grammars::Combine::concatenation(first, second)),
                concatenation(&words, &others)
            );
            assert_eq!(built(grammars::Combine::star(first)), star(&words));
            let run = ChangeBodies::new(first, Change::Reversal);
            let reversed = run.assembled(&Vec::from_iter(run.clone()));
            assert_eq!(testing::language(&reversed, LONGEST), reversal(&words));
        },
    );
}

#[test]
fn each_class_has_a_shortest_word_and_a_row_of_its_own() {
    for_seeds(150, automaton, |fa| {
        let dfa = Dfa::new(fa).unwrap();
        let run = finished(Nerode::new(&dfa));
        assert_eq!(run.classes().len(), dfa.minimal().len());
        let row_of = |word: &[Letter]| {
            let accepts = |suffix: &Word| automaton_accepts(fa, &[word, suffix].concat());
            Vec::from_iter(run.suffixes().iter().map(accepts))
        };
        for class in run.classes() {
            assert_eq!(class.row, row_of(&class.word));
            let first = all_words(class.word.len()).find(|word| row_of(word) == class.row);
            assert_eq!(first.as_ref(), Some(&class.word));
        }
    });
}

#[test]
fn the_pumping_length_is_the_least_one() {
    const LONGEST_PUMPED: usize = 7;
    let automaton = |rng: &mut _| testing::automaton_up_to(rng, 5);
    for_seeds(150, automaton, |fa| {
        let dfa = Dfa::new(fa).unwrap().minimal();
        // Higher powers only repeat the states of lower ones.
        let pumps = |word: &Word, length| {
            splits(length).any(|part| {
                (0..=dfa.len()).all(|power| dfa.accepts_word(&pumped(word, &part, power)))
            })
        };
        let mut run = PumpingLength::new(&dfa);
        let steps = Vec::from_iter(run.by_ref());
        let (last, refuted) = steps.split_last().unwrap();
        assert_eq!(run.ending(), Some(Ok(steps.len())));
        for step in refuted {
            let word = step.unpumpable.as_ref().unwrap();
            assert!(automaton_accepts(fa, word) && word.len() >= step.length);
            assert!(!pumps(word, step.length));
        }
        for word in all_words(LONGEST_PUMPED) {
            if word.len() >= last.length && dfa.accepts_word(&word) {
                assert!(pumps(&word, last.length));
            }
        }
    });
}

/// From {a, b} to words of up to three letters over {a, b}, with ε among them.
fn homomorphism(rng: &mut Rng) -> Homomorphism {
    let mut replacement = |letter: &str| Replacement {
        letter: letter.into(),
        image: (0..rng.usize(..=3))
            .map(|_| if rng.bool() { "a" } else { "b" }.to_owned())
            .collect(),
    };
    Homomorphism::new(&[replacement("a"), replacement("b")]).widened(&testing::ab())
}

/// Searches the pairs of a state and the number of letters of `word` that the run so far has as its image.
fn is_image_of_a_run(fa: &Fa, homomorphism: &Homomorphism, word: &[Letter]) -> bool {
    let mut seen = BTreeSet::new();
    let mut open = vec![(fa.states().start(), word)];
    while let Some((state, rest)) = open.pop() {
        if !seen.insert((state, rest.len())) {
            continue;
        }
        for edge in fa.moves_from(state) {
            if let Some(rest) = rest.strip_prefix(&homomorphism.apply(edge.read.as_slice())[..]) {
                open.push((edge.to, rest));
            }
        }
    }
    fa.states()
        .accepting()
        .any(|state| seen.contains(&(state, 0)))
}

#[test]
fn the_image_and_the_inverse_image_of_an_automaton_follow_their_definitions() {
    for_seeds(
        300,
        |rng| (automaton(rng), homomorphism(rng)),
        |(fa, homomorphism)| {
            let mut run = Image::new(fa, homomorphism.clone());
            let steps = Vec::from_iter(run.by_ref());
            let image = run.assembled(&steps);
            let run = Preimage::new(fa, homomorphism);
            let mut steps = Vec::from_iter(run.clone());
            let preimage = run.assembled(&steps);
            for step in &mut steps {
                step.targets = run.trace(step.from, step.letter).needed;
            }
            assert_eq!(language(&run.assembled(&steps)), language(&preimage));
            for word in all_words(LONGEST) {
                assert_eq!(
                    automaton_accepts(&image, &word),
                    is_image_of_a_run(fa, homomorphism, &word)
                );
                assert_eq!(
                    automaton_accepts(&preimage, &word),
                    automaton_accepts(fa, &homomorphism.apply(&word))
                );
            }
        },
    );
}

#[test]
fn the_image_of_a_grammar_has_the_images_of_its_words() {
    for_seeds(
        100,
        |rng| (testing::grammar(rng), homomorphism(rng)),
        |(grammar, homomorphism)| {
            let run = ChangeBodies::new(grammar, Change::Image(homomorphism.clone()));
            let image = testing::language(&run.assembled(&Vec::from_iter(run.clone())), LONGEST);
            let words = testing::language(grammar, LONGEST);
            let images = words.iter().map(|word| homomorphism.apply(word));
            let expected: Language = images.filter(|word| word.len() <= LONGEST).collect();
            // If a letter is erased, a short image may come only from a long word.
            let erases = testing::ab()
                .letters()
                .any(|letter| homomorphism.image(letter).is_empty());
            if erases {
                assert!(image.is_superset(&expected));
            } else {
                assert_eq!(image, expected);
            }
        },
    );
}
