//! What is stored about one exercise.

use serde::{Deserialize, Serialize};

use super::ledger::Ledger;
use crate::tutor::Attempt;

/// How far the learner has come with an exercise. It only ever rises.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Standing {
    #[default]
    New,
    Begun,
    /// Finished, after mistakes or with steps shown.
    Helped,
    Solved,
}

impl Standing {
    pub fn name(self) -> &'static str {
        match self {
            Self::New => "new",
            Self::Begun => "begun",
            Self::Helped => "helped",
            Self::Solved => "solved",
        }
    }

    pub fn is_done(self) -> bool {
        self >= Self::Helped
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Record {
    pub standing: Standing,
    pub attempt: Attempt,
    /// Whether this attempt has come to its end.
    pub finished: bool,
    /// The editor's text, where that is the answer.
    pub draft: Option<String>,
    /// Drafts that a review or another Kleene has replaced.
    pub earlier: Vec<String>,
    /// How many hints of a design task have been asked for.
    pub hints: usize,
    /// The step reached in a worked example.
    pub step: usize,
    pub review: Option<Review>,
    /// Kept only in a class.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ledger: Option<Ledger>,
}

impl Record {
    /// The record for a new attempt. Old drafts and outdated answers stay.
    pub fn afresh(mut self) -> Self {
        if let Some(draft) = self.draft {
            self.earlier.push(draft);
        }
        Self {
            standing: self.standing,
            attempt: Attempt {
                outdated: self.attempt.outdated,
                ..Attempt::default()
            },
            earlier: self.earlier,
            review: self.review,
            ledger: self.ledger,
            ..Self::default()
        }
    }

    /// Whether Kleene took all the steps to the end, so that the exercise is still to be done.
    pub(super) fn was_only_watched(&self) -> bool {
        self.finished && self.attempt.is_wholly_shown() && !self.standing.is_done()
    }

    /// Makes this the successor of `known`, the record as this Kleene last read or wrote it.
    pub(super) fn follow(&mut self, known: &Self, today: u64) {
        if self.attempt.is_wholly_shown() {
            self.standing = self.standing.min(Standing::Begun);
        }
        self.standing = self.standing.max(known.standing);
        // The answers that finished an exercise may no longer reach the end of its lesson, if that has changed.
        let has_same_answers =
            !self.attempt.turns.is_empty() && self.attempt.turns == known.attempt.turns;
        self.finished |= known.finished && has_same_answers;
        self.review = if self.finished && !known.finished {
            Review::after(known.review, self.attempt.is_clean(), today)
        } else {
            known.review
        };
        self.earlier = super::union(&known.earlier, &self.earlier);
        self.merge_ledger(known);
    }

    fn merge_ledger(&mut self, other: &Self) {
        if let Some(other) = &other.ledger {
            self.ledger.get_or_insert_default().merge(other);
        }
    }

    /// Keeps what another Kleene has written since this one read `known`.
    pub(super) fn merge(&mut self, known: &Self, on_disk: &Self) {
        self.standing = self.standing.max(on_disk.standing);
        self.merge_ledger(on_disk);
        if on_disk.draft != known.draft
            && let Some(draft) = &on_disk.draft
            && !self.earlier.contains(draft)
        {
            self.earlier.push(draft.clone());
        }
    }

    /// What to store. Where another Kleene has answered more steps since this one read `known`, its attempt stays.
    pub(super) fn with_further_attempt(&self, known: &Self, on_disk: Self) -> Self {
        let mut stored = self.clone();
        let is_from_another = on_disk.attempt.turns != known.attempt.turns;
        if is_from_another && on_disk.attempt.answers() > self.attempt.answers() {
            stored.attempt = on_disk.attempt;
            stored.finished = on_disk.finished;
            stored.review = on_disk.review;
        }
        stored
    }
}

/// When an exercise comes back.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Review {
    /// In days since 1970.
    due: u64,
    /// In days.
    interval: u64,
}

impl Review {
    const FIRST_INTERVAL: u64 = 1;
    const GROWTH: u64 = 3;
    /// After a clean review at this interval, the exercise counts as learnt.
    const LAST_INTERVAL: u64 = 27;

    /// Help or a mistake brings an exercise back soon. Each clean review that was due makes the wait longer.
    fn after(old: Option<Self>, is_clean: bool, today: u64) -> Option<Self> {
        let interval = match old {
            _ if !is_clean => Self::FIRST_INTERVAL,
            Some(old) if old.is_due(today) => old.interval.saturating_mul(Self::GROWTH),
            _ => return old,
        };
        if interval > Self::LAST_INTERVAL {
            return None;
        }
        Some(Self {
            due: today + interval,
            interval,
        })
    }

    pub(super) fn is_due(self, today: u64) -> bool {
        self.due <= today
    }
}
