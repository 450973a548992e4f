//! Enters a student's work in the ledger of the exercise.

use std::time::{Duration, Instant};

use super::progress::{Achievement, Ledger, Moment};
use super::session::View;
use super::{Mistake, Record};
use crate::lesson::Grade;

/// A verdict that is replaced sooner was on a design that was still being typed.
const TIME_TO_READ: Duration = Duration::from_secs(1);

/// The verdict on a wrong design, while it is on the screen.
struct WrongDesign {
    mistake: Mistake,
    since: Instant,
}

pub struct Bookkeeper {
    /// Without `wrong_design`, which may not stay long enough to count.
    ledger: Ledger,
    wrong_design: Option<WrongDesign>,
}

impl Bookkeeper {
    /// Goes on from the ledger of `record`, if it has one.
    pub fn new(record: &Record) -> Self {
        Self {
            ledger: record.ledger.clone().unwrap_or_default(),
            wrong_design: None,
        }
    }

    /// What to store. It has the verdict on the screen too, since the student may stop there.
    pub fn ledger(&self) -> Ledger {
        let mut ledger = self.ledger.clone();
        if let Some(wrong) = &self.wrong_design {
            ledger.note_wrong_design(&wrong.mistake);
        }
        ledger
    }

    pub fn note_solution_seen(&mut self) {
        self.ledger.note_solution_seen(Moment::now());
    }

    /// `record` has been brought up to `view`.
    pub fn note(&mut self, record: &Record, view: &View) {
        let attempt = &record.attempt;
        if attempt.shown > 0 {
            self.note_solution_seen();
        }
        if record.finished {
            self.ledger.note(Achievement::Solved, Moment::now());
        } else if attempt.answers() > 0 && view.question().is_some() {
            // An answer that leads to a dead end has no question after it, and earns nothing.
            let steps = Achievement::Steps(attempt.answers());
            self.ledger.note(steps, Moment::now());
        }
        for mistake in &attempt.mistakes {
            self.ledger.note_wrong_step(mistake);
        }
        // The later steps of a design's lesson explain the verdict. Without a draft, the fault is the exercise's.
        if view.step == 0 && record.draft.is_some() {
            self.note_verdict(view);
        }
    }

    fn note_verdict(&mut self, view: &View) {
        let mistake = fault_of_design(view);
        if mistake.as_ref() == self.wrong_design.as_ref().map(|wrong| &wrong.mistake) {
            return;
        }
        if let Some(replaced) = &self.wrong_design
            && replaced.since.elapsed() >= TIME_TO_READ
        {
            self.ledger.note_wrong_design(&replaced.mistake);
        }
        self.wrong_design = mistake.map(|mistake| WrongDesign {
            mistake,
            since: Instant::now(),
        });
    }
}

/// The verdict without its sign, and without the lines below it, which hold hints and the word that is being tried.
fn fault_of_design(view: &View) -> Option<Mistake> {
    if view.grade != Some(Grade::Failed) {
        return None;
    }
    let text = view.frame.text.first_sentence().plain();
    let verdict = text.lines().next()?.trim_start_matches(['✗', ' ']);
    Some(Mistake {
        why: verdict.into(),
        ..Mistake::default()
    })
}
