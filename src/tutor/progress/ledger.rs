//! What a teacher's report is made of: when a student came how far with an exercise, and with which mistakes.
//!
//! It holds times and no points, so a deadline can be moved either way. Taking answers back, starting again and
//! reviews remove nothing from it.

use serde::{Deserialize, Serialize};

use crate::tutor::Mistake;

/// The first ones of a task in steps say the most, and the file stays small.
const MOST_WRONG_STEPS: usize = 40;
/// The last wrong designs are the nearest to a finished answer. Earlier ones are mostly half typed.
const MOST_WRONG_DESIGNS: usize = 3;

/// Seconds since 1970 in UTC.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Moment(pub u64);

impl Moment {
    pub fn now() -> Self {
        let elapsed = std::time::UNIX_EPOCH.elapsed().unwrap_or_default();
        Self(elapsed.as_secs())
    }

    /// It is 0 if `later` is not later.
    pub fn seconds_until(self, later: Self) -> u64 {
        later.0.saturating_sub(self.0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Achievement {
    /// So many questions are answered.
    Steps(usize),
    Solved,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
struct Entry {
    at: Moment,
    achievement: Achievement,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Ledger {
    /// One for each time that the student came further than before.
    entries: Vec<Entry>,
    /// When Kleene first showed the solution, or a step of it.
    solution_seen: Option<Moment>,
    wrong_steps: Vec<Mistake>,
    /// Oldest first.
    wrong_designs: Vec<Mistake>,
}

impl Ledger {
    /// The furthest that the student had come by `deadline`, before seeing any of the solution.
    pub fn achieved_by(&self, deadline: Moment) -> Option<Achievement> {
        let end = deadline.min(self.solution_seen.unwrap_or(deadline));
        let in_time = self.entries.iter().filter(|entry| entry.at <= end);
        in_time.map(|entry| entry.achievement).max()
    }

    pub fn solution_seen(&self) -> Option<Moment> {
        self.solution_seen
    }

    pub fn mistakes(&self) -> impl Iterator<Item = &Mistake> {
        self.wrong_steps.iter().chain(&self.wrong_designs)
    }

    pub fn note(&mut self, achievement: Achievement, at: Moment) {
        let mut entries = self.entries.iter();
        let is_further = entries.all(|entry| entry.achievement < achievement);
        if is_further && self.solution_seen.is_none() {
            self.entries.push(Entry { at, achievement });
        }
    }

    pub fn note_solution_seen(&mut self, at: Moment) {
        self.solution_seen = Some(at.min(self.solution_seen.unwrap_or(at)));
    }

    pub fn note_wrong_step(&mut self, mistake: &Mistake) {
        if self.wrong_steps.len() < MOST_WRONG_STEPS && !self.wrong_steps.contains(mistake) {
            self.wrong_steps.push(mistake.clone());
        }
    }

    pub fn note_wrong_design(&mut self, mistake: &Mistake) {
        self.wrong_designs.retain(|earlier| earlier != mistake);
        self.wrong_designs.push(mistake.clone());
        if self.wrong_designs.len() > MOST_WRONG_DESIGNS {
            self.wrong_designs.remove(0);
        }
    }

    /// Takes in what another connection of the same student has stored. Wrong designs belong to this one's draft.
    pub(super) fn merge(&mut self, other: &Self) {
        self.entries.extend_from_slice(&other.entries);
        self.entries.sort();
        self.entries.dedup();
        if let Some(at) = other.solution_seen {
            self.note_solution_seen(at);
        }
        for mistake in &other.wrong_steps {
            self.note_wrong_step(mistake);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Achievement::{Solved, Steps};
    use super::*;

    #[test]
    fn only_work_in_time_counts_and_starting_again_loses_nothing() {
        let mut ledger = Ledger::default();
        ledger.note(Steps(3), Moment(10));
        ledger.note(Steps(1), Moment(20));
        ledger.note(Solved, Moment(30));
        let achieved = [9, 10, 29, 30].map(|deadline| ledger.achieved_by(Moment(deadline)));
        assert_eq!(
            achieved,
            [None, Some(Steps(3)), Some(Steps(3)), Some(Solved)]
        );
    }

    #[test]
    fn a_solution_seen_on_one_connection_ends_the_credit_on_another() {
        let mut watching = Ledger::default();
        watching.note(Steps(1), Moment(10));
        watching.note_solution_seen(Moment(20));
        watching.note(Steps(2), Moment(20));
        let mut copying = Ledger::default();
        copying.note(Solved, Moment(30));
        copying.merge(&watching);
        assert_eq!(copying.achieved_by(Moment(99)), Some(Steps(1)));
    }
}
