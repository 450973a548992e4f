//! Comparisons of outputs against trying every short word.

use fastrand::Rng;

use super::{Functions, Output, OutputComparison};
use crate::engine::compare::Effort;
use crate::engine::testing::{self, automaton_accepts, for_seeds, output_from};
use crate::engine::transducer::Transducer;
use crate::engine::{Kind, Limit, Model, Word};
use crate::notation;

const LONGEST: usize = 8;

fn compare(functions: &Functions) -> OutputComparison {
    functions.compare(Effort::seconds(0.02), Limit::MACHINE_STEPS)
}

/// Half of the pairs are equal by their construction.
fn pair(rng: &mut Rng) -> [Transducer; 2] {
    let first = testing::transducer(rng);
    let second = match rng.u8(..4) {
        0 => first.to_mealy(),
        1 => first.to_moore().unwrap().minimal().unwrap(),
        _ => testing::transducer(rng),
    };
    [first, second]
}

fn differ_on(machines: &[Transducer; 2], word: &Word) -> bool {
    let [first, second] = machines.each_ref().map(|machine| {
        let output = output_from(machine, machine.states().start(), word)?;
        let are_of_one_kind = machines[0].is_moore() == machines[1].is_moore();
        let skipped = if are_of_one_kind {
            0
        } else {
            machine.first_output().len()
        };
        Some(output[skipped..].to_owned())
    });
    first != second
}

#[test]
fn two_transducers_are_equal_or_have_a_first_difference() {
    for_seeds(300, pair, |machines| {
        let [first, second] = machines.clone().map(Model::from);
        let expected = testing::all_words(LONGEST).find(|word| differ_on(machines, word));
        match compare(&Functions::on_all_words(&first, &second)) {
            OutputComparison::Different(word) => assert_eq!(Some(word), expected),
            OutputComparison::Equal { .. } => assert_eq!(None, expected),
            other => panic!("{other:?}"),
        }
    });
}

#[test]
fn only_the_given_inputs_count() {
    let make = |rng: &mut Rng| (pair(rng), testing::automaton(rng));
    for_seeds(300, make, |(machines, inputs)| {
        let models = machines.clone().map(Model::from);
        let functions = Functions::new(models.each_ref(), &Model::Fa(inputs.clone()));
        let is_wrong = |word: &Word| automaton_accepts(inputs, word) && differ_on(machines, word);
        let expected = testing::all_words(LONGEST).find(is_wrong);
        let by_trial = functions.try_inputs(Effort::seconds(0.02), Limit::MACHINE_STEPS);
        for comparison in [compare(&functions), by_trial] {
            match comparison {
                OutputComparison::Different(word) if word.len() > LONGEST => {
                    assert!(is_wrong(&word) && expected.is_none());
                }
                OutputComparison::Different(word) => assert_eq!(Some(word), expected),
                OutputComparison::Equal { .. } | OutputComparison::AllTried { .. } => {
                    assert_eq!(None, expected);
                }
                OutputComparison::Agree { length } => {
                    assert!(expected.as_ref().is_none_or(|word| word.len() > length));
                }
                OutputComparison::Unknown { .. } => panic!("{comparison:?}"),
            }
        }
    });
}

fn read(text: &str, kind: Kind) -> Model {
    notation::read(text, Some(kind)).model.unwrap()
}

#[test]
fn a_machine_may_write_later_than_the_other_between_two_inputs() {
    let early = read("p, a -> q / 01\nq, b -> p / eps", Kind::Mealy);
    let late = read("p, a -> q / 0\nq, b -> p / 1", Kind::Mealy);
    let on_pairs = Functions::new([&early, &late], &read("(ab)*", Kind::Regex));
    assert!(matches!(compare(&on_pairs), OutputComparison::Equal { .. }));
    let on_all = Functions::on_all_words(&early, &late);
    assert!(matches!(compare(&on_all), OutputComparison::Different(word) if word.len() == 1));
}

#[test]
fn turing_machines_are_never_proved_equal_on_infinitely_many_inputs() {
    let append = read("p, a -> p, a, R\np, _ -> h, a, S", Kind::Tm);
    let prepend = read("blank: B\np, a -> p, a, L\np, B -> h, a, S", Kind::Tm);
    let on = |inputs| {
        compare(&Functions::new(
            [&append, &prepend],
            &read(inputs, Kind::Regex),
        ))
    };
    assert!(matches!(on("a*"), OutputComparison::Agree { length } if length > 10));
    assert_eq!(on("a|aaa"), OutputComparison::AllTried { count: 2 });
}

#[test]
fn a_run_without_end_is_wrong_only_if_that_is_proved() {
    let identity = read("p, a -> h, a, S", Kind::Tm);
    let inputs = read("a*", Kind::Regex);
    let looping = read("p, a -> p, a, S", Kind::Tm);
    let functions = Functions::new([&looping, &identity], &inputs);
    let OutputComparison::Different(word) = compare(&functions) else {
        panic!("the loop is not found");
    };
    let outputs = functions.outputs(&word, Limit::MACHINE_STEPS);
    assert_eq!(outputs, [Output::Endless, Output::Written("a".into())]);

    let growing = "p, a -> p, a, R\np, _ -> q, a, L\nq, a -> q, a, L\nq, _ -> p, a, R";
    let functions = Functions::new([&read(growing, Kind::Tm), &identity], &inputs);
    assert!(matches!(
        compare(&functions),
        OutputComparison::Unknown { input: Some(_), .. }
    ));
}
