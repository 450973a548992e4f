//! Emptiness and finiteness of an automaton's language, by paths and cycles in its diagram.

use std::collections::{BTreeMap, VecDeque};

use super::{Finding, Goal, PumpedWords};
use crate::engine::fa::linear::ToGrammar;
use crate::engine::fa::{Fa, Move};
use crate::engine::grammar::facts;
use crate::engine::proof::circles;
use crate::engine::{MoveId, State, StateSet, Word};

#[derive(Clone, Debug)]
pub enum Step {
    /// The states that one more move reaches, each with such a move. The last round is empty.
    Round(BTreeMap<State, MoveId>),
    /// The reachable states from which an accepting state can be reached.
    Useful(StateSet),
    /// The useful states that lie on a cycle which reads a letter.
    Cyclic(StateSet),
    Verdict(Finding),
}

#[derive(Clone, Debug)]
enum Phase {
    Rounds,
    Useful,
    Cycles(StateSet),
    Verdict(Finding),
    Finished,
}

#[derive(Clone, Debug)]
pub struct Examination {
    automaton: Fa,
    goal: Goal,
    reached: StateSet,
    phase: Phase,
}

impl Examination {
    pub fn new(automaton: &Fa, goal: Goal) -> Self {
        Self {
            automaton: automaton.clone(),
            goal,
            reached: [automaton.states().start()].into(),
            phase: Phase::Rounds,
        }
    }

    pub fn reached(&self) -> &StateSet {
        &self.reached
    }

    fn take_round(&mut self) -> Step {
        let mut round = BTreeMap::new();
        for id in self
            .reached
            .iter()
            .flat_map(|&state| self.automaton.leaving(state))
        {
            let target = self.automaton.get(id).to;
            if !self.reached.contains(&target) {
                round.entry(target).or_insert(id);
            }
        }
        self.reached.extend(round.keys());
        self.phase = match self.goal {
            _ if !round.is_empty() => Phase::Rounds,
            Goal::Finiteness => Phase::Useful,
            Goal::Emptiness => Phase::Verdict(match shortest_word(&self.automaton) {
                Some(word) => Finding::NotEmpty(Ok(word)),
                None => Finding::Empty,
            }),
        };
        Step::Round(round)
    }

    fn find_useful(&mut self) -> Step {
        let leads_on = |&state: &State| word_to_acceptance(&self.automaton, state).is_some();
        let useful: StateSet = self.reached.iter().copied().filter(leads_on).collect();
        self.phase = if useful.is_empty() {
            Phase::Verdict(Finding::Empty)
        } else {
            Phase::Cycles(useful.clone())
        };
        Step::Useful(useful)
    }

    fn find_cycles(&mut self, useful: &StateSet) -> Step {
        let automaton = &self.automaton;
        let useful_targets = |state| {
            let targets = automaton.moves_from(state).iter().map(|edge| edge.to);
            targets.filter(|target| useful.contains(target)).collect()
        };
        let mut cyclic = StateSet::new();
        let mut words = None;
        for component in circles(&Vec::from_iter(useful.iter().copied()), useful_targets) {
            let mut moves = component
                .iter()
                .flat_map(|&state| automaton.moves_from(state));
            if let Some(&edge) =
                moves.find(|edge| !edge.is_epsilon() && component.contains(&edge.to))
            {
                words = pumped_words(automaton, edge);
                cyclic.extend(component);
            }
        }
        self.phase = Phase::Verdict(match words {
            Some(words) => Finding::Infinite(Ok(words)),
            None => Finding::Finite {
                longest: facts::longest(&ToGrammar::new(automaton).finish()).unwrap_or(usize::MAX),
            },
        });
        Step::Cyclic(cyclic)
    }
}

impl Iterator for Examination {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        match std::mem::replace(&mut self.phase, Phase::Finished) {
            Phase::Rounds => Some(self.take_round()),
            Phase::Useful => Some(self.find_useful()),
            Phase::Cycles(useful) => Some(self.find_cycles(&useful)),
            Phase::Verdict(finding) => Some(Step::Verdict(finding)),
            Phase::Finished => None,
        }
    }
}

/// The accepted words that go round a cycle with `edge` any number of times.
fn pumped_words(automaton: &Fa, edge: Move) -> Option<PumpedWords> {
    let to_cycle = |from| word_between(automaton, from, &|state| state == edge.from);
    Some(PumpedWords {
        prefix: to_cycle(automaton.states().start())?,
        first_loop: [edge.read.as_slice(), &to_cycle(edge.to)?].concat(),
        middle: word_to_acceptance(automaton, edge.from)?,
        ..PumpedWords::default()
    })
}

/// `None` if the automaton accepts no word.
pub fn shortest_word(automaton: &Fa) -> Option<Word> {
    word_to_acceptance(automaton, automaton.states().start())
}

fn word_to_acceptance(automaton: &Fa, from: State) -> Option<Word> {
    word_between(automaton, from, &|state| automaton.states().accepts(state))
}

/// A shortest word that leads from `from` to a goal. An ε-move costs nothing, so it jumps the queue.
fn word_between(automaton: &Fa, from: State, is_goal: &dyn Fn(State) -> bool) -> Option<Word> {
    let mut arrivals: BTreeMap<State, Option<Move>> = BTreeMap::new();
    let mut waiting = VecDeque::from([None]);
    let mut state = loop {
        let arrival: Option<Move> = waiting.pop_front()?;
        let state = arrival.map_or(from, |edge| edge.to);
        if arrivals.contains_key(&state) {
            continue;
        }
        arrivals.insert(state, arrival);
        if is_goal(state) {
            break state;
        }
        for &edge in automaton.moves_from(state) {
            if edge.is_epsilon() {
                waiting.push_front(Some(edge));
            } else {
                waiting.push_back(Some(edge));
            }
        }
    };
    let mut path = Vec::new();
    while let Some(edge) = arrivals[&state] {
        path.push(edge);
        state = edge.from;
    }
    Some(path.iter().rev().filter_map(|edge| edge.read).collect())
}
