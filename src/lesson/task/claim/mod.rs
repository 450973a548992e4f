//! "True or false": a true claim is backed by its reason, and a false one is refuted by languages that Kleene checks.

mod counterexample;
mod refuting;
#[cfg(test)]
mod tests;
mod wording;

use serde_json::json;

pub use refuting::{FalseClaim, start as start_false};

use super::choice::{Alternative, MultipleChoice};
use crate::figure::{Figure, Text, Words};
use crate::lesson::ask::{Ask, Offer};
use crate::lesson::script::{At, Script};
use crate::lesson::{Frame, Outcome, Started, Status};
use crate::say;

// Until the verdict is given, true and false claims must look alike. So they share these.
const STAGE: &str = "Claim";
const COLUMNS: &[&str] = &[""];

fn opening() -> Frame {
    let text = say!(
        "A true claim needs a reason that holds for all languages. A false one needs one counterexample."
    );
    Frame::new(text, [])
}

fn ask_for_verdict<'a, R: Iterator + 'a>(is_true: bool) -> Ask<'a, R> {
    let offers = if is_true {
        let why = say!(
            "The claim is true, so it has no counterexample. Look for a construction or a closure property."
        );
        vec![
            Offer::right("true".text()),
            Offer::wrong("false".text(), why),
        ]
    } else {
        let why =
            say!("The claim is false. It may hold for many languages, but it must hold for all.");
        vec![
            Offer::wrong("true".text(), why),
            Offer::right("false".text()),
        ]
    };
    Ask::pick(Frame::new(say!("Is the claim true or false?"), []), offers).hint(say!(
        "Try the claim on ∅, on Σ*, on a finite language, and on a language that is not regular."
    ))
}

pub fn start_true(reasons: &[Alternative]) -> Started {
    let reasons = MultipleChoice {
        question: "Why is the claim true?".into(),
        answers: reasons.to_vec(),
    };
    reasons.validate()?;
    Backing { reasons }.play([Step::Verdict, Step::Reason].into_iter())
}

#[derive(Clone, Copy)]
enum Step {
    Verdict,
    Reason,
}

type Run = std::array::IntoIter<Step, 2>;

struct Backing {
    reasons: MultipleChoice,
}

impl Script for Backing {
    type Run = Run;
    const COLUMNS: &'static [&'static str] = COLUMNS;
    /// The number of steps would give the verdict away.
    const LOOK_AHEAD: usize = 0;

    fn opening(&self, _: &Run) -> Frame {
        opening()
    }

    fn stage(&self, _: &Step) -> &str {
        STAGE
    }

    fn row(&self, at: &At<Run>) -> Vec<Text> {
        vec![self.frame(at).text]
    }

    fn frame(&self, at: &At<Run>) -> Frame {
        let text = match at.step {
            Step::Verdict => say!("The claim is true."),
            Step::Reason => self.reasons.explanation(),
        };
        Frame::new(text, [])
    }

    fn ask<'a>(&'a self, _: &'a Run, next: &At<'a, Run>) -> Option<Ask<'a, Run>> {
        Some(match next.step {
            Step::Verdict => ask_for_verdict(true),
            Step::Reason => self.reasons.ask(),
        })
    }

    fn outcome(&self, _: &Run, _: &[Step]) -> Outcome {
        let reason = Figure::lines([self.reasons.right_answer()]).titled("the reason");
        let frame = Frame::new(say!("The claim holds for all languages."), [reason]);
        Outcome::new(Status::Done, frame, json!({}))
    }
}
