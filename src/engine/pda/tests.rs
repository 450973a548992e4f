//! Pushdown automata against a search through configurations, and their conversions to grammars and back.

use super::check::{BadStep, Claim, Description, Turnstile, check_all};
use super::construct::{Construction, Method};
use super::decide::Decider;
use super::run::Run;
use super::*;
use crate::engine::testing::{self, Language, all_words, for_seeds, pushdown, pushdown_accepts};

/// Languages are compared on the words up to this length.
const LONGEST: usize = 3;

fn language(pda: &Pda) -> Language {
    let decider = Decider::from_start(pda);
    all_words(LONGEST)
        .filter(|word| decider.accepts(word).unwrap())
        .collect()
}

fn finished_run(pda: &Pda, word: &[Letter]) -> Run {
    let mut run = Run::new(pda, &word.to_vec()).unwrap();
    while run.next().is_some() {}
    run
}

#[test]
fn a_verdict_agrees_with_brute_force_and_with_its_run() {
    for_seeds(300, pushdown, |pda| {
        for word in all_words(LONGEST) {
            let run = finished_run(pda, &word);
            if let Some(expected) = pushdown_accepts(pda, &word) {
                assert_eq!(run.can_accept(), expected, "{pda:?} on {word:?}");
            }
            let end = run.current();
            let ends_well = pda
                .acceptance()
                .holds(pda.states().accepts(end.state), end.stack.is_empty());
            assert_eq!(
                ends_well && end.letters_read == word.len(),
                run.can_accept()
            );
        }
    });
}

#[test]
fn no_run_reads_more_letters_than_the_one_that_is_shown() {
    for_seeds(300, pushdown, |pda| {
        let all_accepting = pda.states().clone().accepting_where(|_| true);
        let reads = pda
            .with_states(all_accepting)
            .accepting_by(Acceptance::FinalState);
        for word in all_words(LONGEST) {
            let letters_read = finished_run(pda, &word).current().letters_read;
            if let Some(longer_prefix) = word.get(..=letters_read) {
                assert_ne!(pushdown_accepts(&reads, longer_prefix), Some(true));
            }
        }
    });
}

#[test]
fn each_mode_of_acceptance_keeps_the_language() {
    use Acceptance::{Both, EmptyStack, FinalState};
    for_seeds(200, pushdown, |pda| {
        let expected = language(pda);
        for mode in [FinalState, EmptyStack, Both] {
            let converted = Construction::accepting_by(pda, mode).finish();
            assert_eq!(converted.acceptance(), mode);
            assert_eq!(language(&converted), expected);
        }
    });
}

#[test]
fn simple_moves_and_triples_keep_the_language() {
    for_seeds(200, pushdown, |pda| {
        let expected = language(pda);
        let simple = triples::Simple::new(pda, triples::Form::Standard);
        for edge in simple.pda().moves() {
            assert!(edge.pop.len() == 1 && edge.push.len() <= 2, "{edge:?}");
        }
        assert_eq!(language(simple.pda()), expected);
        let grammar = triples::grammar(pda).unwrap();
        assert_eq!(testing::language(&grammar, LONGEST), expected, "{pda:?}");
    });
}

#[test]
fn triples_with_epsilon_keep_the_language() {
    let mut as_given = 0;
    for seed in 0..400 {
        let pda = pushdown(&mut fastrand::Rng::with_seed(seed));
        as_given += usize::from(Construction::suits_epsilon_triples(&pda));
        let simple = triples::Simple::new(&pda, triples::Form::WithEpsilon);
        let grammar = triples::Triples::new(&simple).unwrap().finish().unwrap();
        let generated = testing::language(&grammar, LONGEST);
        assert_eq!(generated, language(&pda), "{pda:?}");
    }
    assert!(as_given > 40, "{as_given}");
}

#[test]
fn grammars_go_to_automata_and_back() {
    for_seeds(100, testing::grammar, |grammar| {
        let expected = testing::language(grammar, LONGEST);
        for method in [Method::TopDown, Method::Direct, Method::ShiftReduce] {
            let pda = Construction::from_grammar(grammar, method).finish();
            assert_eq!(language(&pda), expected);
            let back = triples::grammar(&pda).unwrap();
            assert_eq!(testing::language(&back, LONGEST), expected);
        }
    });
}

/// The configurations after exactly `count` moves from the start, for each count up to `most_moves`.
fn layers(pda: &Pda, word: &[Letter], most_moves: usize) -> Vec<Vec<Description>> {
    let mut layer = vec![run::Configuration::start(pda)];
    let mut layers = Vec::new();
    for _ in 0..=most_moves {
        layers.push(
            layer
                .iter()
                .map(|each| Description::of(each, word))
                .collect(),
        );
        let mut next = Vec::new();
        for configuration in &layer {
            let moves = pda.moves().iter();
            next.extend(moves.filter_map(|edge| configuration.after(edge, word).ok()));
        }
        layer = next;
    }
    layers
}

/// Every configuration on `word` with at most two symbols on its stack.
fn small_descriptions(pda: &Pda, word: &[Letter]) -> Vec<Description> {
    let mut all = Vec::new();
    for state in pda.states().all() {
        for letters_read in 0..=word.len() {
            for stack in all_words(2) {
                let symbols = stack.iter().map(|letter| StackSymbol::at(letter.index()));
                all.push(Description {
                    state,
                    unread: word[letters_read..].to_vec(),
                    stack: symbols.collect(),
                });
            }
        }
    }
    all
}

#[test]
fn a_written_step_is_legal_exactly_if_moves_make_it() {
    let word = [Letter::at(0), Letter::at(1)];
    for_seeds(60, pushdown, |pda| {
        let layers = layers(pda, &word, 3);
        let start = &layers[0][0];
        for to in small_descriptions(pda, &word) {
            let verdict = |turnstile| {
                let to = to.clone();
                check_all(pda, start, &[Claim { turnstile, to }])
                    .remove(0)
                    .verdict
            };
            let in_one_move = verdict(Turnstile::OneMove);
            assert_eq!(in_one_move.is_ok(), layers[1].contains(&to), "{pda:?}");
            match verdict(Turnstile::AnyMoves) {
                Ok(moves) => {
                    let take = |now: Description, &id| now.after(pda.get(id));
                    assert_eq!(moves.iter().try_fold(start.clone(), take), Some(to));
                }
                Err(fault) => {
                    assert_eq!(fault, BadStep::Unreachable);
                    assert_ne!(in_one_move, Err(BadStep::SkipsSteps));
                    assert!(!layers.concat().contains(&to), "{pda:?} reaches {to:?}");
                }
            }
        }
    });
}
