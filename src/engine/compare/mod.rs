//! Compares two languages of any kinds, and says what was established.

mod by_length;
mod effort;
mod generated;
mod operand;
pub mod outputs;
mod samples;
#[cfg(test)]
mod tests;
mod verdict;

pub use effort::Effort;
pub use verdict::{Comparison, Difference, Equality, Witness};

use super::fa::dfa;
use super::proof::{self, Attempt, Subject};
use super::{Alphabet, Limit, Model};
use by_length::{Depth, LengthSearch};
use operand::Operand;
use samples::Sampled;

/// Two languages over one alphabet. A Turing machine that declares its own keeps it, and rejects other letters.
#[derive(Clone, Debug)]
pub struct Pair {
    pub alphabet: Alphabet,
    pub models: [Model; 2],
}

impl Pair {
    pub fn new(first: &Model, second: &Model) -> Self {
        let letters = |model: &Model| match model {
            Model::Tm(tm) if !tm.is_declared() => tm.unwritten(),
            _ => model.alphabet().clone(),
        };
        let alphabet = Alphabet::new(letters(first).names().chain(letters(second).names()));
        let aligned = |model: &Model| match model {
            Model::Tm(tm) if !tm.is_declared() => Model::Tm(tm.over(&alphabet)),
            _ => model.widened(&alphabet),
        };
        Self {
            models: [aligned(first), aligned(second)],
            alphabet,
        }
    }

    /// `steps` bounds each run of a Turing machine, as does the effort.
    pub fn compare(&self, effort: Effort, steps: Limit) -> Comparison {
        let subjects = self.models.each_ref().map(Subject::new);
        if let Some(comparison) = compare_automata(&subjects, effort) {
            return comparison;
        }
        if let Some(proved) = proof::by_renaming(&subjects) {
            return proved.into();
        }
        let operands = subjects
            .each_ref()
            .map(|subject| Operand::new(subject, &self.alphabet, effort, steps));
        let mut operands = match operands {
            [Ok(first), Ok(second)] => [first, second],
            [Err(limit), _] | [_, Err(limit)] => return Comparison::Unknown { limit, word: None },
        };
        // Short words show nearly every mistake, and a proof is cheaper than long words.
        let mut search = LengthSearch::new(&operands, effort);
        search.run(&mut operands, Depth::Shallow);
        let mut counterexample = None;
        if !search.has_found_a_difference() {
            match proof::attempt(&subjects, effort.proof_work()) {
                Attempt::Proved(proved) => return (*proved).into(),
                Attempt::Refuted(found) => counterexample = Some(found),
                Attempt::Open => {}
            }
        }
        // Where the slices reach a difference, they give the first word of each side.
        search.run(&mut operands, Depth::Full);
        if let Some(counterexample) = counterexample
            && !search.has_found_a_difference()
        {
            return counterexample.into();
        }
        self.with_samples(search, &mut operands, effort)
    }

    fn with_samples(
        &self,
        search: LengthSearch,
        operands: &mut [Operand; 2],
        effort: Effort,
    ) -> Comparison {
        let agreed = search.last_compared().unwrap_or(0);
        let comparison = search.conclusion(operands);
        if comparison.is_proved() || comparison.is_different() {
            return comparison;
        }
        match samples::search(operands, &self.alphabet, agreed, effort) {
            Sampled::Differ(difference) => Comparison::Different(difference),
            Sampled::Agree { count } if comparison.holds() => Comparison::Agree {
                length: agreed,
                samples: count,
            },
            Sampled::Agree { .. } => comparison,
        }
    }
}

/// The exact answer, if both sides have automata and these are small enough.
fn compare_automata(subjects: &[Subject; 2], effort: Effort) -> Option<Comparison> {
    let first = subjects[0].automaton()?;
    let second = subjects[1].automaton()?;
    let [only_first, only_second] = dfa::differences(first, second, effort.subset_pairs()).ok()?;
    let difference = Difference {
        only_first,
        only_second,
        is_shortest: true,
    };
    if difference.has_a_word() {
        return Some(Comparison::Different(difference));
    }
    let proved = proof::by_automata(subjects, effort.proof_work());
    Some(proved.map_or(
        Comparison::Equal(Equality::AllPairsOfStates),
        Comparison::from,
    ))
}
