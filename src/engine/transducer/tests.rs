//! Runs, conversions and minimisation against the outputs of all short words.

use std::collections::BTreeSet;

use super::Transducer;
use super::minimise::Rounds;
use crate::engine::State;
use crate::engine::testing::{all_words, for_seeds, output_from, transducer};

/// Random machines have four states, so shorter words than these tell any two states apart.
const LONGEST: usize = 6;

fn outputs_from(machine: &Transducer, state: State) -> Vec<Option<String>> {
    let words = all_words(LONGEST);
    words
        .map(|word| output_from(machine, state, &word))
        .collect()
}

fn outputs(machine: &Transducer) -> Vec<Option<String>> {
    outputs_from(machine, machine.states().start())
}

#[test]
fn a_run_writes_the_outputs_in_a_row() {
    for_seeds(200, transducer, |machine| {
        let output = |word: Vec<_>| machine.translate(&word).unwrap().output().map(String::from);
        assert_eq!(
            Vec::from_iter(all_words(LONGEST).map(output)),
            outputs(machine)
        );
    });
}

#[test]
fn a_conversion_loses_only_the_first_output_of_a_moore_machine() {
    for_seeds(200, transducer, |machine| {
        let moore = machine.to_moore().unwrap();
        assert!(moore.is_moore());
        assert_eq!(outputs(&moore), outputs(machine));

        let mealy = machine.to_mealy();
        assert!(!mealy.is_moore());
        let with_first =
            |output: Option<String>| Some(machine.first_output().to_owned() + &output?);
        let restored = Vec::from_iter(outputs(&mealy).into_iter().map(with_first));
        assert_eq!(restored, outputs(machine));
    });
}

#[test]
fn the_minimal_machine_has_a_state_for_each_behaviour() {
    for_seeds(400, transducer, |machine| {
        let minimal = machine.minimal().unwrap();
        assert_eq!(minimal.is_moore(), machine.is_moore());
        assert_eq!(outputs(&minimal), outputs(machine));
        let reachable = machine.automaton().reachable().into_iter();
        let behaviours = BTreeSet::from_iter(reachable.map(|state| outputs_from(machine, state)));
        assert_eq!(minimal.states().len(), behaviours.len());
    });
}

#[test]
fn a_round_separates_exactly_the_states_for_which_it_has_a_reason() {
    for_seeds(200, transducer, |machine| {
        let reachable = machine.automaton().reachable();
        for round in Rounds::new(machine) {
            let before = round.before.as_ref();
            for (&p, &q) in reachable
                .iter()
                .flat_map(|p| reachable.iter().map(move |q| (p, q)))
            {
                if before.is_none_or(|blocks| blocks.index_of(p) == blocks.index_of(q)) {
                    let are_apart = round.after.index_of(p) != round.after.index_of(q);
                    assert_eq!(machine.separation(before, p, q).is_some(), are_apart);
                }
            }
        }
    });
}
