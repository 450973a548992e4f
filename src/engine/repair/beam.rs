//! A beam search: every edit that fixes the first wrong word is tried, and the best few are edited further.

use super::samples::{Check, Samples};
use super::{
    Determinism, Edit, MOST_EDITS, Part, Repair, expression, grammar, is_deterministic, machines,
};
use crate::engine::{Decide, Limit, Model};

/// How many edited models go on to the next round.
const BEAM_WIDTH: usize = 4;
/// The edits that are tried on the answer itself, and on each edited model. A hint must come within a second or two.
const FIRST_ROUND_EDITS: usize = 12_000;
const LATER_ROUND_EDITS: usize = 2_000;

struct Candidate {
    edits: Vec<Edit>,
    model: Model,
    /// How many samples it gets wrong.
    failures: usize,
}

pub fn search(answer: &Model, samples: &mut Samples, determinism: Determinism) -> Option<Repair> {
    let mut beam = vec![Candidate {
        edits: Vec::new(),
        model: answer.clone(),
        failures: 0,
    }];
    for round in 1..=MOST_EDITS {
        let mut next_round = Round {
            samples,
            determinism,
            width: if round < MOST_EDITS { BEAM_WIDTH } else { 0 },
            best: Vec::new(),
        };
        let most_edits = if round == 1 {
            FIRST_ROUND_EDITS
        } else {
            LATER_ROUND_EDITS
        };
        for candidate in &beam {
            if let Some(repair) = next_round.try_edits(candidate, most_edits) {
                return Some(repair);
            }
        }
        beam = next_round.best;
    }
    None
}

struct Round<'r, 'p> {
    samples: &'r mut Samples<'p>,
    determinism: Determinism,
    width: usize,
    /// The fewest failures first.
    best: Vec<Candidate>,
}

impl Round<'_, '_> {
    fn try_edits(&mut self, parent: &Candidate, most_edits: usize) -> Option<Repair> {
        let wrong_sample = self.first_failure(&parent.model)?;
        for edit in edits_of(&parent.model).take(most_edits) {
            let model = edit.apply(&parent.model);
            if self.determinism == Determinism::Kept && !is_deterministic(&model) {
                continue;
            }
            let mut decide = model.decider(Limit::REPAIR_RUN);
            if !self.samples.all()[wrong_sample].is_passed_by(&mut decide) {
                continue;
            }
            let Some(failures) = self.count_failures(&mut decide) else {
                continue;
            };
            let edits = with_edit(&parent.edits, edit);
            if failures == 0 {
                match self.samples.check(&model) {
                    Check::Holds { is_proved } => {
                        return Some(Repair {
                            edits,
                            repaired: model,
                            is_proved,
                        });
                    }
                    Check::Refuted => {}
                    Check::OverBudget => return None,
                }
            }
            // A refuted model fails its counterexample.
            let failures = failures.max(1);
            let place = self
                .best
                .partition_point(|better| better.failures <= failures);
            self.best.insert(
                place,
                Candidate {
                    edits,
                    model,
                    failures,
                },
            );
            self.best.truncate(self.width);
        }
        None
    }

    /// The index of the first sample that `model` gets wrong. If there is none yet, a comparison looks for one.
    fn first_failure(&mut self, model: &Model) -> Option<usize> {
        let mut decide = model.decider(Limit::REPAIR_RUN);
        let mut find = |samples: &Samples| {
            samples
                .all()
                .iter()
                .position(|sample| !sample.is_passed_by(&mut decide))
        };
        find(self.samples).or_else(|| {
            self.samples.check(model);
            find(self.samples)
        })
    }

    /// `None` as soon as there are too many failures for a place among the best.
    fn count_failures(&self, decide: &mut Decide) -> Option<usize> {
        let most = match self.best.last() {
            _ if self.best.len() < self.width => usize::MAX,
            Some(worst) => worst.failures - 1,
            None => 0,
        };
        let mut failures = 0;
        // The counterexamples stand last, and refute the most.
        for sample in self.samples.all().iter().rev() {
            failures += usize::from(!sample.is_passed_by(decide));
            if failures > most {
                return None;
            }
        }
        Some(failures)
    }
}

/// The edits of a model, likeliest first.
pub(super) fn edits_of(model: &Model) -> Box<dyn Iterator<Item = Edit> + '_> {
    let removals = Part::all_of(model).into_iter().map(Edit::Remove);
    let toggles = model
        .states()
        .into_iter()
        .flat_map(|states| states.all())
        .map(Edit::Toggle);
    let others: Box<dyn Iterator<Item = Edit>> = match model {
        Model::Grammar(grammar) => Box::new(grammar::edits(grammar)),
        Model::Fa(fa) => Box::new(machines::fa_edits(fa)),
        Model::Pda(pda) => Box::new(machines::pda_edits(pda)),
        Model::Tm(tm) => Box::new(machines::tm_edits(tm)),
        Model::Regex(regex) => Box::new(expression::edits(regex).into_iter()),
        Model::GeneralGrammar(_)
        | Model::Language(_)
        | Model::Pcp(_)
        | Model::Mealy(_)
        | Model::Moore(_) => Box::new(std::iter::empty()),
    };
    Box::new(toggles.chain(removals).chain(others))
}

/// `edits` and then `last`. Two edits of one rule or move are one edit to a learner.
fn with_edit(edits: &[Edit], last: Edit) -> Vec<Edit> {
    let mut edits = edits.to_vec();
    let earlier = edits
        .iter()
        .position(|edit| edit.new_part().is_some() && edit.new_part() == last.old_part());
    let Some(earlier) = earlier else {
        edits.push(last);
        return edits;
    };
    let old = edits.remove(earlier).old_part().cloned();
    match (old, last.new_part().cloned()) {
        (Some(old), Some(new)) => edits.push(Edit::Replace { old, new }),
        (Some(old), None) => edits.push(Edit::Remove(old)),
        (None, Some(new)) => edits.push(Edit::Add(new)),
        (None, None) => {}
    }
    edits
}
