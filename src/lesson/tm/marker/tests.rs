//! Machines with a left end marker: stated, only read by moves, or given by the convention.

use crate::engine::testing::{self, all_words, for_seeds};
use crate::engine::tm::{Layout, Marker, TapeSymbol, Tm};
use crate::engine::{Limit, Model};
use crate::lesson::fa::learner::{Learner, model};
use crate::lesson::tm::run;
use crate::lesson::{Setup, Status};
use crate::notation::{self, Signs, jflap};

/// It goes to the end of the word and back to the marker.
const THERE_AND_BACK: &str =
    "start: p\naccept: f\np, a -> p, x, R\np, _ -> q, _, L\nq, x -> q, x, L\nq, ⊢ -> f, ⊢, R";

fn with_convention(text: &str, word: &str) -> Learner {
    let setup = Setup::new(model(text), word, "end-marker".parse().unwrap());
    Learner::on(run::start(&setup).unwrap())
}

#[test]
fn a_stated_marker_is_on_the_tape_from_the_start() {
    let outcome = Learner::new(run::start, &format!("marker: ⊢\n{THERE_AND_BACK}"), "a")
        .says("left end marker ⊢")
        .asks("after ⊢ p a?")
        .wrong("⊢ _ x p _", "not the right tape")
        .right("⊢ x p _")
        .wrong("q >x", "head in the wrong place")
        .right("q x")
        .wrong("q x", "Look at the move of q on x")
        .right("q >x |- > f x")
        .finish();
    assert_eq!(outcome.status, Status::Yes);
    assert_eq!(outcome.json["steps"], 4);
}

#[test]
fn the_convention_spares_the_step_that_writes_a_marker() {
    let steps = |mut learner: Learner| learner.finish().json["steps"].clone();
    assert_eq!(steps(Learner::new(run::start, THERE_AND_BACK, "a")), 5);
    assert_eq!(steps(with_convention(THERE_AND_BACK, "a")), 4);
}

#[test]
fn the_convention_adds_a_marker_only_where_the_run_never_meets_it() {
    let turning = THERE_AND_BACK.replace('⊢', "_");
    with_convention("start: p\naccept: f\np, a -> f, x, R", "aa").asks("after ▷ p aa?");
    let outcome = with_convention(&turning, "a")
        .says("no left end marker")
        .finish();
    assert_eq!(outcome.status, Status::Yes);
}

#[test]
fn the_marker_is_no_part_of_the_output() {
    let behind_blank =
        "marker: ▷\nhead: before\nstart: p\naccept: f\np, _ -> q, _, R\nq, a -> f, x, R";
    for text in [THERE_AND_BACK, behind_blank] {
        assert_eq!(
            Learner::new(run::start, text, "a").finish().json["output"],
            "x"
        );
        assert_eq!(with_convention(text, "a").finish().json["output"], "x");
    }
}

#[test]
fn a_start_state_that_reads_letters_begins_on_the_first() {
    let ends_in_a =
        "marker: ▷\nstart: p\naccept: f\np, a -> p, a, R\np, _ -> q, _, L\nq, a -> f, a, S";
    Learner::new(run::start, ends_in_a, "a").asks("after ▷ p a?");
}

#[test]
fn a_marker_must_be_a_symbol_of_its_own() {
    for headers in ["marker: _", "marker: a\nalphabet: a", "marker: $ #"] {
        let reading = notation::read(&format!("{headers}\n{THERE_AND_BACK}"), None);
        let problem = reading.model.unwrap_err()[0].to_string();
        assert!(
            problem.contains("cannot be the left end marker"),
            "{problem}"
        );
    }
}

/// A random machine whose symbol b is the marker, and so no letter.
fn marked_machine(rng: &mut fastrand::Rng) -> Tm {
    let tm = testing::turing(rng);
    let is_under_head = rng.bool();
    let layout = Layout {
        head_before: !is_under_head && rng.bool(),
        ..tm.layout()
    };
    let symbols = ["_", "a", "▷"].map(String::from).into();
    let letters = Some(testing::ab());
    let machine = Tm::new(
        letters,
        tm.states().clone(),
        [].into(),
        symbols,
        layout,
        tm.moves().clone(),
    );
    machine.with_marker(Marker {
        symbol: TapeSymbol::at(2),
        is_under_head,
    })
}

fn assert_same_verdicts(first: &Tm, second: &Model) {
    const STEPS: Limit = Limit::MachineSteps(300);
    let mut decide = second.decider(STEPS);
    for word in all_words(2) {
        let Some(translated) = first.alphabet().translated(&word, second.alphabet()) else {
            continue;
        };
        let expected = first.decider(STEPS)(&word).verdict.member();
        if let (Ok(expected), Ok(found)) = (expected, decide(&translated).verdict.member()) {
            assert_eq!(found, expected, "{first:?} on {word:?}");
        }
    }
}

#[test]
fn a_marker_means_the_same_in_every_form() {
    for_seeds(150, marked_machine, |tm| {
        let marked = Model::Tm(tm.clone());
        assert_same_verdicts(tm, &model(&notation::write(&marked, Signs::UNICODE)));
        let in_jflap = jflap::write(
            &jflap::fitted(&marked).unwrap(),
            &[jflap::Place::default(); 20],
        );
        assert_same_verdicts(tm, &model(&in_jflap.unwrap()));
        let writing = tm.clone().writing_its_marker();
        let restored = writing.without_prelude();
        assert_eq!(restored.moves(), tm.moves());
        assert_same_verdicts(&restored, &Model::Tm(writing.clone()));
        if !tm.layout().head_before {
            assert_same_verdicts(tm, &Model::Tm(writing));
        }
    });
}
