//! Taking up a stored attempt, also after its lesson has changed.

use std::path::Path;
use std::sync::Arc;

use crate::lesson::Convention;
use crate::tutor::Help;
use crate::tutor::practice::{Practice, Reply, Turn};
use crate::tutor::session::{Command, LessonStarter, RunControl, Session, View};
use crate::tutor::{Attempt, Course, Progress, Store};

/// Its right answers are q, p, q, r and r.
const RUN: &str = "run-two-in-a-row";

fn resume(id: &str, attempt: Attempt) -> Practice {
    let exercise = Course::open(&[]).unwrap().find(id).unwrap();
    Practice::resume(exercise.task.start(Convention::default()).unwrap(), attempt)
}

fn turns(answers: &[&str]) -> Vec<Turn> {
    answers
        .iter()
        .map(|&answer| Turn::Answered(answer.into()))
        .collect()
}

fn attempt(answers: &[&str]) -> Attempt {
    Attempt {
        turns: turns(answers),
        ..Attempt::default()
    }
}

#[test]
fn an_attempt_that_no_longer_fits_is_kept_whole() {
    let stored = ["q", "p", "gone", "r"];
    let mut practice = resume(RUN, attempt(&stored));
    assert_eq!(practice.attempt, attempt(&stored));
    assert!(
        practice
            .notice()
            .unwrap()
            .plain()
            .contains("answer 3 of 4 no longer fits")
    );
    assert_eq!(practice.undone().outdated, [turns(&stored)]);

    practice.answer("q");
    assert_eq!(practice.attempt.turns, turns(&["q", "p", "q"]));
    assert_eq!(practice.attempt.outdated, [turns(&stored)]);
    assert_eq!(practice.notice(), None);
}

#[test]
fn an_attempt_with_more_answers_than_questions_is_finished_and_kept() {
    let stored = attempt(&["q", "p", "q", "r", "r", "r"]);
    let practice = resume(RUN, stored.clone());
    assert!(practice.is_finished());
    assert_eq!(practice.attempt, stored);
    assert!(
        practice
            .notice()
            .unwrap()
            .plain()
            .contains("fewer questions")
    );
}

#[test]
fn hints_stay_after_a_mistake_and_go_with_their_question() {
    let mut practice = resume(RUN, Attempt::default());
    practice.hint(&[], Help::Full);
    practice.answer("r");
    assert_eq!(practice.hints().len(), 1);
    assert_eq!(practice.attempt.mistakes.len(), 1);
    practice.answer("q");
    assert!(practice.hints().is_empty());
}

#[test]
fn the_attempts_of_the_first_release_still_fit() {
    let home = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released/0.1.0/home");
    let mut progress = Progress::open(Store::at(home), 0);
    for (id, stored_turns) in [("cyk-baaba", 7), ("nullable-rounds", 6), (RUN, 5)] {
        let record = progress.record(&id.to_owned().try_into().unwrap());
        assert_eq!(record.attempt.turns.len(), stored_turns, "{id}");
        let practice = resume(id, record.attempt);
        assert_eq!(practice.notice(), None, "{id}");
        assert_eq!(practice.is_finished(), record.finished, "{id}");
    }
    let design = progress.record(&"grammar-sum".to_owned().try_into().unwrap());
    assert!(design.draft.unwrap().ends_with("S -> aSc | bbbT"));
    assert_eq!(progress.desk(None).unwrap().text, "X -> zXz | y");
    assert_eq!(progress.notices(), [""; 0]);
}

#[test]
fn a_hint_of_the_exercise_does_not_pose_as_one_on_the_question() {
    let mut practice = resume(RUN, Attempt::default());
    let exercise_hints = [crate::say!("Count the letters.")];
    for _ in 0..5 {
        practice.hint(&exercise_hints, Help::Full);
    }
    let hints = Vec::from_iter(practice.hints().iter().map(|hint| hint.plain()));
    let (last, earlier) = hints.split_last().unwrap();
    assert!(last.ends_with("on the whole exercise: Count the letters."));
    assert!(!earlier[0].contains("whole exercise"));
}

#[test]
fn a_right_answer_in_another_form_is_quoted() {
    let reply_to = |answer| {
        let mut practice = resume(RUN, Attempt::default());
        practice.answer(answer);
        match practice.reply {
            Some(Reply::Right(text)) => text.plain(),
            other => panic!("{other:?}"),
        }
    };
    let reason = reply_to("q");
    assert!(!reason.contains("is right"), "{reason}");
    assert_eq!(
        reply_to("next = q"),
        format!("“next = q” is right. {reason}")
    );
}

#[test]
fn a_choice_that_may_lead_nowhere_is_not_called_right() {
    for (id, earlier, choice, caveat) in [
        ("claim-intersection", &["false"][..], "a*", "still open"),
        ("distinguish-more-a", &[], "b^i", "must still show"),
    ] {
        let mut practice = resume(id, attempt(earlier));
        practice.answer(choice);
        let Some(Reply::Right(reply)) = &practice.reply else {
            panic!("{id}: {:?}", practice.reply);
        };
        let reply = reply.plain();
        assert!(!reply.contains("is right"), "{reply}");
        assert!(reply.contains(caveat), "{reply}");
    }
}

/// Practises the exercise `id` in `convention`, from `attempt` on.
fn practised(id: &str, convention: &str, attempt: Attempt, answers: &[&str]) -> View {
    let exercise = Course::open(&[]).unwrap().find(id).unwrap();
    let starter: LessonStarter = Arc::new(move |convention| exercise.task.start(convention));
    let mut session = Session::new(starter, convention.parse().unwrap(), None).unwrap();
    let control = RunControl::default();
    session.run(Command::Replay(attempt), &control);
    for &answer in answers {
        session.run(Command::Answer(answer.into()), &control);
    }
    session.view(0)
}

#[test]
fn answers_replay_in_the_convention_that_they_were_typed_in() {
    const ID: &str = "grammar-to-pda-first";
    const TOP_LEFT: &str = "q0, eps, Z -> q1, SZ";
    const TOP_RIGHT: &str = "q0, eps, Z -> q1, ZS";
    for (typed_in, answer, now) in [
        ("standard", TOP_LEFT, "stack-right"),
        ("stack-right", TOP_RIGHT, "standard"),
    ] {
        let stored = practised(ID, typed_in, Attempt::default(), &[answer]).attempt;
        let resumed = practised(ID, now, stored.clone().unwrap(), &[]);
        assert_eq!(resumed.turns_taken, 1);
        assert_eq!(resumed.attempt, stored);
        assert!(resumed.notice.unwrap().plain().contains(typed_in));
    }
}

#[test]
fn answers_that_fit_a_new_convention_go_on_in_it() {
    let resumed = practised(RUN, "lambda", attempt(&["q"]), &["p"]);
    assert_eq!(resumed.turns_taken, 2);
    assert_eq!(resumed.notice, None);
    assert!(resumed.attempt.unwrap().convention().lambda);
}

#[test]
fn the_same_mistake_with_other_names_has_the_same_pattern() {
    let mut practice = resume("cyk-baaba", Attempt::default());
    practice.answer("S");
    practice.answer("A");
    let [first, second] = &practice.attempt.mistakes[..] else {
        panic!("not two mistakes")
    };
    assert_ne!(first.why, second.why);
    assert_eq!(first.pattern, second.pattern);
    assert!(first.pattern.contains("does not belong"));
}

#[test]
fn no_convention_changes_the_row_that_an_exercise_checks() {
    let first_steps = ["p, a, eps -> p, A", "p, b, eps -> p, B"];
    let view = practised(
        "configurations-slip",
        "stack-right",
        Attempt::default(),
        &first_steps,
    );
    assert_eq!(view.turns_taken, 2);
}

#[test]
fn an_exercise_has_conventions_of_its_own() {
    let view = practised("pump-uvw", "standard", Attempt::default(), &[]);
    assert!(view.frame.text.plain().starts_with("n = 5."));
}
