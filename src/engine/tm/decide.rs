//! The verdict and the output of a Turing machine on a word, without the steps.

use super::runner::{Runner, Table};
use super::{Configuration, Ending, TapeSymbol, Tm, branching};
use crate::engine::{Budget, Decision, Letter, Limit, Verdict};

/// A step of a nondeterministic machine copies a configuration, and so costs about as much as this many plain steps.
const BRANCHING_STEP_COST: usize = 16;

impl Ending {
    pub fn verdict(self) -> Verdict {
        match self {
            Self::Accepts => Verdict::Accept,
            Self::Rejects => Verdict::Reject,
            Self::Loops { .. } | Self::WalksOff { .. } => Verdict::Loops,
            Self::Stopped(limit) => Verdict::Unknown(limit),
        }
    }
}

/// A run at its end. Of a nondeterministic machine, it is the branch that shows the verdict.
pub struct Computation {
    pub decision: Decision,
    pub last: Configuration,
}

impl Tm {
    /// A membership test that prepares once for many words. `limit` bounds the steps of all branches together.
    pub fn decider(&self, limit: Limit) -> impl Fn(&[Letter]) -> Decision + use<> {
        let compute = self.computer(limit);
        move |word| compute(word).decision
    }

    /// The output of a machine that has halted in `last`: its first tape, without its left end marker and the blanks
    /// at the ends.
    /// `blank` is written for a blank between other symbols.
    pub fn output(&self, last: &Configuration, blank: &str) -> String {
        let name = |&symbol: &TapeSymbol| {
            if symbol == TapeSymbol::BLANK {
                blank
            } else {
                self.symbol(symbol)
            }
        };
        let content = last.tapes[0].content();
        let marker = self.marker_symbol();
        let after_marker = content.strip_prefix(marker.as_slice()).unwrap_or(content);
        let written = after_marker
            .iter()
            .skip_while(|&&symbol| symbol == TapeSymbol::BLANK);
        written.map(name).collect()
    }

    /// Like [`Self::decider`], with the configuration in which each run ends.
    pub fn computer(&self, limit: Limit) -> impl Fn(&[Letter]) -> Computation + use<> {
        let tm = self.clone();
        let table = Table::new(self);
        let is_deterministic = self.is_deterministic();
        move |word| {
            let start = Configuration::start(&tm, word);
            if is_deterministic {
                run(&tm, &table, start, limit)
            } else {
                search(&tm, start, limit)
            }
        }
    }
}

fn run(tm: &Tm, table: &Table, start: Configuration, limit: Limit) -> Computation {
    let mut runner = Runner::new(start, limit, Limit::TAPE);
    let ending = runner.run(tm, table, limit.most());
    let decision = Decision {
        verdict: ending.unwrap_or(Ending::Stopped(limit)).verdict(),
        steps: Some(runner.steps()),
        work: runner.steps(),
    };
    let last = runner.into_current();
    Computation { decision, last }
}

fn search(tm: &Tm, start: Configuration, limit: Limit) -> Computation {
    let mut steps = Budget::new(limit);
    let branch = branching::search(tm, start.clone(), &mut steps);
    let decision = Decision {
        verdict: branch.ending.verdict(),
        steps: Some(branch.moves.len()),
        work: steps.spent().saturating_mul(BRANCHING_STEP_COST),
    };
    let mut last = start;
    for id in branch.moves {
        last.apply(tm, tm.get(id));
    }
    Computation { decision, last }
}
