//! The search for a proof. Whatever it finds goes through the checker.

pub(super) mod balance;
pub(super) mod counting;
mod induction;
pub(super) mod membership;
mod outline;
mod regular;
mod renaming;
mod runs;
mod semilinear;

#[cfg(test)]
pub(super) use induction::{QUICK, Strategy, find as find_induction};

use super::blocks::Outline;
use super::{Presentation, Proof, Proved, Regular, Subject, Which, sets};
use crate::engine::{Budget, Limit, Word};

#[derive(Clone, Debug)]
pub enum Attempt {
    Proved(Box<Proved>),
    Refuted(Counterexample),
    /// Nothing was established.
    Open,
}

/// A word of one language only. It may be far too long to write out.
#[derive(Clone, Debug)]
pub struct Counterexample {
    pub powers: Vec<Power>,
    pub is_in_first: bool,
    /// Whether no shorter word tells the languages apart.
    pub is_shortest: bool,
}

#[derive(Clone, Debug)]
pub struct Power {
    pub word: Word,
    pub times: usize,
}

impl Counterexample {
    /// `None` if it is longer than [`Limit::WORD`].
    pub fn word(&self) -> Option<Word> {
        let lengths = self
            .powers
            .iter()
            .map(|power| power.word.len().saturating_mul(power.times));
        Limit::WORD
            .check(lengths.fold(0, usize::saturating_add))
            .ok()?;
        Some(
            self.powers
                .iter()
                .flat_map(|power| power.word.repeat(power.times))
                .collect(),
        )
    }

    fn of_word(word: Word, only_in: Which) -> Self {
        Self {
            powers: vec![Power { word, times: 1 }],
            is_in_first: only_in == Which::First,
            is_shortest: false,
        }
    }
}

/// What one method finds, before the check.
enum Found {
    Proof(Proof),
    Counterexample(Counterexample),
}

/// `None` if the method does not apply, fails, or has spent its budget.
type Method = fn(&[Subject; 2], usize) -> Option<Found>;

/// Tries each method with about `work` units at most, of which one takes as long as a node of a decision diagram.
///
/// Counting comes first, since it decides. A short induction is the easiest proof to read, but a long search for one
/// costs more than the other methods together.
pub fn attempt(subjects: &[Subject; 2], work: usize) -> Attempt {
    let methods: [Method; 7] = [
        counting::find,
        letter_counts,
        regular::find_with_given_dfa,
        quick_inclusions,
        balance::find,
        regular::find_with_guessed_dfa,
        thorough_inclusions,
    ];
    for method in methods {
        match method(subjects, work) {
            Some(Found::Counterexample(counterexample)) => return Attempt::Refuted(counterexample),
            Some(Found::Proof(proof)) => {
                if let Some(proved) = checked(subjects, proof, work) {
                    return Attempt::Proved(Box::new(proved));
                }
            }
            None => {}
        }
    }
    Attempt::Open
}

/// For two subjects whose automata are known to accept the same words. `None` if their DFA is too large.
pub fn by_automata(subjects: &[Subject; 2], work: usize) -> Option<Proved> {
    let dfa = subjects[Which::First].dfa()?.clone();
    checked(
        subjects,
        Proof::Regular {
            dfa,
            sides: Box::new([Regular::Automaton, Regular::Automaton]),
        },
        work,
    )
}

/// For two grammars that differ only in names, order and doubled variables.
pub fn by_renaming(subjects: &[Subject; 2]) -> Option<Proved> {
    // A learner who sees set notation would not know which second grammar is meant.
    if subjects.iter().any(|subject| subject.set().is_some()) {
        return None;
    }
    // Checking the classes costs one round of finding them, so it needs no budget.
    checked(subjects, Proof::Renaming(renaming::classes(subjects)?), 0)
}

/// An outline that has every word of the language, if its set notation or its grammar shows one.
pub fn outline_of(subject: &Subject, budget: &mut Budget) -> Option<Outline> {
    let stated = subject.set().and_then(sets::outline);
    stated.or_else(|| outline::find(subject.grammar(Presentation::Proper)?, budget))
}

fn checked(subjects: &[Subject; 2], proof: Proof, work: usize) -> Option<Proved> {
    Proved::check(subjects, proof, &mut budget(work)).ok()
}

fn budget(work: usize) -> Budget {
    Budget::new(Limit::Steps(work))
}

fn letter_counts(subjects: &[Subject; 2], work: usize) -> Option<Found> {
    counting::find_by_letter_counts(subjects, &mut budget(work))
}

fn quick_inclusions(subjects: &[Subject; 2], work: usize) -> Option<Found> {
    inclusions(subjects, &induction::QUICK, work)
}

fn thorough_inclusions(subjects: &[Subject; 2], work: usize) -> Option<Found> {
    inclusions(subjects, &induction::THOROUGH, work)
}

fn inclusions(
    subjects: &[Subject; 2],
    strategies: &[induction::Strategy],
    work: usize,
) -> Option<Found> {
    let prove = |smaller: Which| {
        strategies
            .iter()
            .find_map(|strategy| induction::find(subjects, smaller, strategy, work))
    };
    Some(Found::Proof(Proof::Inclusions(Box::new([
        prove(Which::First)?,
        prove(Which::Second)?,
    ]))))
}
