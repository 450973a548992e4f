//! What holds of every lesson in the catalogue.

mod judges;
mod limits;
mod names;
mod steps;

use fastrand::Rng;
use rayon::prelude::*;

use super::catalogue::{ALGORITHMS, Algorithm, CONFIGURATIONS, Input};
use super::{Convention, Setup};
use crate::engine::compare::Effort;
use crate::engine::pda::{Pda, Top};
use crate::engine::{Kind, Limit, Model, STACK, testing};
use crate::notation;

/// A longer lesson only repeats its kinds of step.
const MOST_STEPS: usize = 60;

fn read(text: &str) -> Model {
    notation::read(text, None).model.unwrap()
}

fn random_model(kind: Kind, rng: &mut Rng) -> Model {
    match kind {
        Kind::Grammar => Model::Grammar(testing::grammar(rng)),
        Kind::GeneralGrammar => Model::GeneralGrammar(testing::general_grammar(rng)),
        Kind::Fa => Model::Fa(testing::automaton(rng)),
        Kind::Regex => Model::Regex(testing::regex(rng)),
        Kind::Pda => Model::Pda(testing::pushdown(rng)),
        Kind::Tm => Model::Tm(testing::turing(rng)),
        Kind::Pcp => Model::Pcp(testing::dominoes(rng)),
        Kind::Mealy | Kind::Moore => loop {
            let model = Model::from(testing::transducer(rng));
            if model.kind() == kind {
                break model;
            }
        },
        Kind::Language => read(
            rng.choice(["{a^n b^n | n >= 0}", "pattern XX over {a,b} \\ L(b*)"])
                .unwrap(),
        ),
    }
}

/// The start configuration on ab, and one that may or may not follow it.
fn random_row(pda: &Pda, rng: &mut Rng) -> String {
    let initial = pda.initial().iter().map(|&symbol| pda.symbol(symbol));
    let stack = Vec::from_iter(initial).join(" ");
    let start = pda.states().name(pda.states().start());
    let unread = rng.choice(["ab", "b"]).unwrap();
    let pushed = rng.choice(["", pda.symbols()[0].as_str()]).unwrap();
    format!("({start}, ab, {stack}) |- ({start}, {unread}, {pushed} {stack})")
}

fn random_setup(algorithm: &Algorithm, seed: u64) -> Setup {
    let rng = &mut Rng::with_seed(seed);
    let kind = *rng.choice(algorithm.kinds).unwrap();
    let mut model = random_model(kind, rng);
    let input = match algorithm.input {
        Input::Family => {
            model = read("{a^i b^j | j = i * i}");
            rng.choice(["a^p b^(p*p)", "a^p", "ab"]).unwrap().into()
        }
        Input::Written(_)
            if algorithm.input == CONFIGURATIONS
                && let Model::Pda(pda) = &model =>
        {
            random_row(pda, rng)
        }
        Input::Written(prompt) => {
            if algorithm.id == "nerode-proof" {
                model = read(
                    rng.choice(["{a^n b^n | n >= 0}", "S -> aS | aSb | a", "a*b"])
                        .unwrap(),
                );
            }
            prompt.example.into()
        }
        Input::Nothing | Input::Other => String::new(),
        Input::Text if kind == Kind::Pcp => "1 2 1".into(),
        Input::Word | Input::Text => (0..rng.usize(..4))
            .map(|_| rng.choice(['a', 'b']).unwrap())
            .collect(),
    };
    let convention = Convention {
        top_down: rng.bool(),
        stack_top: if seed.is_multiple_of(2) {
            Top::Left
        } else {
            Top::Right
        },
        ..Convention::default()
    };
    let other = if kind.has_language() {
        Model::Fa(testing::automaton(rng))
    } else {
        Model::from(testing::transducer(rng))
    };
    Setup {
        other: Some(other),
        steps: Limit::MachineSteps(500),
        effort: Effort::seconds(0.002),
        ..Setup::new(model, input, convention)
    }
}

/// Fewer for the algorithms that search.
fn random_setups(algorithm: &Algorithm) -> impl Iterator<Item = Setup> {
    let is_slow = algorithm.id == "ambiguity" || algorithm.takes_any_kind();
    // The comparison asks other questions for each kind, so it needs several models of each.
    let count = if is_slow && algorithm.id != "compare" {
        8
    } else {
        40
    };
    (0..count).map(|seed| random_setup(algorithm, seed))
}

/// All algorithms, or those whose ids `KLEENE_TEST_ALGORITHMS` joins by commas.
fn chosen_algorithms() -> Vec<&'static Algorithm> {
    let Ok(ids) = std::env::var("KLEENE_TEST_ALGORITHMS") else {
        return ALGORITHMS.iter().collect();
    };
    let find = |id| super::catalogue::find(id).expect("no algorithm has this id");
    ids.split(',').map(find).collect()
}

/// Runs `check` on all cores and to the last algorithm, so that one run reports every failure.
fn for_each_algorithm(check: fn(&Algorithm)) {
    let chosen = chosen_algorithms();
    let pool = rayon::ThreadPoolBuilder::new()
        .stack_size(STACK)
        .build()
        .unwrap();
    let fails = |algorithm: &&Algorithm| std::panic::catch_unwind(|| check(algorithm)).is_err();
    let failed: Vec<&str> = pool.install(|| {
        chosen
            .into_par_iter()
            .filter(fails)
            .map(|algorithm| algorithm.id)
            .collect()
    });
    assert_eq!(failed, [""; 0]);
}

/// What it takes to reproduce a failure.
fn describe_case(algorithm: &Algorithm, setup: &Setup) -> String {
    let text = notation::write(&setup.model, notation::Signs::UNICODE);
    format!("{} on {:?} and\n{text}", algorithm.id, setup.input)
}

#[test]
fn a_students_words_find_their_algorithm() {
    for (phrase, id) in [
        ("nfa to dfa", "subsets"),
        ("determinize", "subsets"),
        ("minimize", "minimise"),
        ("dfa to regex", "eliminate"),
        ("equivalent", "compare"),
        ("cky", "cyk"),
        ("bar-hillel", "pump-context-free"),
        ("bottom-up", "shift-reduce-run"),
        ("unit production", "remove-units"),
    ] {
        let keywords = super::catalogue::find(id).unwrap().keywords;
        assert!(keywords.to_lowercase().contains(phrase), "{phrase}");
    }
    for algorithm in ALGORITHMS {
        assert!(
            !algorithm.keywords.is_empty(),
            "{} needs keywords",
            algorithm.id
        );
    }
}

#[test]
fn every_kind_has_a_lesson_on_membership() {
    for kind in Kind::ALL {
        assert!(
            super::catalogue::deciding(kind).kinds.contains(&kind),
            "{kind:?}"
        );
    }
}

#[test]
fn what_needs_a_language_takes_no_machine_with_output() {
    for kind in Kind::ALL {
        assert_eq!(Kind::WITH_LANGUAGE.contains(&kind), kind.has_language());
    }
}
