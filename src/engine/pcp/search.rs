//! The breadth-first search for a shortest match.
//!
//! Each overhang is extended once. The problem is undecidable, so on some instances only a limit ends the search.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{Domino, DominoId, Overhang, Pcp, Row};
use crate::engine::{Budget, Letter, Limit};

/// So many overhangs get a step each. The rest of the search is one step.
const SINGLE_STEPS: usize = 60;

/// What is counted in a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    Length,
    Count(Letter),
}

impl Measure {
    fn of(self, word: &[Letter]) -> usize {
        match self {
            Self::Length => word.len(),
            Self::Count(counted) => word.iter().filter(|&&letter| letter == counted).count(),
        }
    }
}

/// What comes of laying one more domino.
#[derive(Clone, Debug)]
pub enum Continuation {
    Clash,
    Match,
    New(Overhang),
    /// A sequence that is no longer has left this overhang before.
    Known(Overhang),
    /// The row that is behind can never catch up, since no domino gives it more of this measure than the other row.
    Hopeless(Overhang, Measure),
}

/// Each domino, tried after one sequence. It stops at a match.
#[derive(Clone, Debug)]
pub struct Extension {
    pub sequence: Vec<DominoId>,
    pub overhang: Overhang,
    pub continuations: Vec<(DominoId, Continuation)>,
}

#[derive(Clone, Debug)]
pub enum Step {
    Extend(Extension),
    /// So many more overhangs were extended, up to the end of the search.
    Rest(usize),
}

/// Why there is no match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    NoLastDomino,
    /// Every overhang that could lead to a match has been extended.
    Exhausted,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    /// No match has fewer dominoes.
    Match(Vec<DominoId>),
    NoMatch(Obstacle),
    /// No match has `searched_length` dominoes or fewer, and nothing is known of longer ones.
    Stopped {
        limit: Limit,
        searched_length: usize,
    },
}

/// How an overhang was first reached.
#[derive(Clone, Copy, Debug)]
struct Arrival {
    /// The index of the overhang before.
    from: usize,
    domino: DominoId,
}

#[derive(Clone, Debug)]
pub struct Search {
    instance: Pcp,
    /// In the order of their discovery. Only the first has no arrival.
    overhangs: IndexMap<Overhang, Option<Arrival>, FxBuildHasher>,
    extended: usize,
    /// The measures in which a row that is ahead stays ahead.
    lasting_leads: Vec<(Row, Measure)>,
    limit: Limit,
    letters: Budget,
    ending: Option<Ending>,
}

impl Search {
    pub fn new(instance: &Pcp) -> Self {
        Self::continuing(instance, Overhang::default(), Limit::PCP_SEARCH)
    }

    /// Searches for the dominoes that make a match of a sequence with this overhang. `limit` is on the overhangs.
    pub fn continuing(instance: &Pcp, overhang: Overhang, limit: Limit) -> Self {
        let mut search = Self {
            instance: instance.clone(),
            overhangs: IndexMap::from_iter([(overhang, None)]),
            extended: 0,
            lasting_leads: lasting_leads(instance),
            limit,
            letters: Budget::new(Limit::PCP_LETTERS),
            ending: None,
        };
        if !instance.dominoes().iter().any(Domino::can_be_last) {
            search.ending = Some(Ending::NoMatch(Obstacle::NoLastDomino));
        }
        search
    }

    /// Takes the steps that are left.
    pub fn finish(&mut self) -> Ending {
        loop {
            if let Some(ending) = &self.ending {
                return ending.clone();
            }
            self.extend_next();
        }
    }

    fn sequence_to(&self, mut index: usize) -> Vec<DominoId> {
        let mut sequence = Vec::new();
        while let Some(arrival) = self.overhangs[index] {
            sequence.push(arrival.domino);
            index = arrival.from;
        }
        sequence.reverse();
        sequence
    }

    fn continuation(&self, before: &Overhang, domino: DominoId) -> Continuation {
        let overhang = match before.after(self.instance.get(domino)) {
            Ok(overhang) if overhang.is_empty() => return Continuation::Match,
            Ok(overhang) => overhang,
            Err(_) => return Continuation::Clash,
        };
        let lasting_lead = self
            .lasting_leads
            .iter()
            .find(|(row, measure)| *row == overhang.row && measure.of(&overhang.letters) > 0);
        match lasting_lead {
            Some(&(_, measure)) => Continuation::Hopeless(overhang, measure),
            None if self.overhangs.contains_key(&overhang) => Continuation::Known(overhang),
            None => Continuation::New(overhang),
        }
    }

    /// Tries each domino after the first overhang that is waiting.
    fn extend_next(&mut self) -> Vec<(DominoId, Continuation)> {
        let from = self.extended;
        let before = self.overhangs.keys()[from].clone();
        self.extended += 1;
        let mut continuations = Vec::new();
        let mut work = 0;
        for domino in self.instance.ids() {
            let Domino { top, bottom } = self.instance.get(domino);
            work += before.letters.len() + top.len() + bottom.len();
            let continuation = self.continuation(&before, domino);
            continuations.push((domino, continuation.clone()));
            match continuation {
                Continuation::Match => {
                    let mut sequence = self.sequence_to(from);
                    sequence.push(domino);
                    self.ending = Some(Ending::Match(sequence));
                    return continuations;
                }
                Continuation::New(overhang) => {
                    self.overhangs
                        .insert(overhang, Some(Arrival { from, domino }));
                }
                Continuation::Clash | Continuation::Known(_) | Continuation::Hopeless(..) => {}
            }
        }
        let within_limits = self
            .letters
            .spend(work)
            .and(self.limit.check(self.extended));
        if self.extended == self.overhangs.len() {
            self.ending = Some(Ending::NoMatch(Obstacle::Exhausted));
        } else if let Err(limit) = within_limits {
            // Every shorter sequence than the first one that is waiting has been extended.
            let searched_length = self.sequence_to(self.extended).len();
            self.ending = Some(Ending::Stopped {
                limit,
                searched_length,
            });
        }
        continuations
    }
}

fn lasting_leads(instance: &Pcp) -> Vec<(Row, Measure)> {
    let counts = instance.alphabet().letters().map(Measure::Count);
    let mut leads = Vec::new();
    for measure in std::iter::once(Measure::Length).chain(counts) {
        for row in Row::BOTH {
            let keeps_lead = |domino: &Domino| {
                measure.of(domino.half(row)) >= measure.of(domino.half(row.other()))
            };
            if instance.dominoes().iter().all(keeps_lead) {
                leads.push((row, measure));
            }
        }
    }
    leads
}

impl Iterator for Search {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        if self.ending.is_some() {
            return None;
        }
        let index = self.extended;
        if index >= SINGLE_STEPS {
            self.finish();
            // They are of no more use, and a lesson copies its engine.
            self.overhangs = IndexMap::default();
            return Some(Step::Rest(self.extended - index));
        }
        Some(Step::Extend(Extension {
            sequence: self.sequence_to(index),
            overhang: self.overhangs.keys()[index].clone(),
            continuations: self.extend_next(),
        }))
    }
}
