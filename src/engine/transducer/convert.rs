//! A Moore machine as a Mealy machine and the other way round, one move a step.

use std::collections::VecDeque;

use indexmap::IndexSet;

use super::{Reaction, Situation, Transducer};
use crate::engine::{Limit, State, States};

impl Transducer {
    /// The Mealy machine that has the first `count` moves, each with what is written when it is taken.
    pub fn first_moves_as_mealy(&self, count: usize) -> Self {
        let moves = self.steps().take(count).map(|step| {
            let reaction = Reaction {
                to: step.to,
                output: step.output.into(),
            };
            (step.situation(), reaction)
        });
        Self::mealy(
            self.alphabet().clone(),
            self.states().clone(),
            moves.collect(),
        )
    }

    /// It writes the same, except for the output of a Moore machine's start state.
    pub fn to_mealy(&self) -> Self {
        self.first_moves_as_mealy(self.automaton().moves().len())
    }

    /// It writes exactly the same.
    pub fn to_moore(&self) -> Result<Self, Limit> {
        if self.is_moore() {
            return Ok(self.clone());
        }
        let mut construction = ToMoore::new(self);
        while construction.next().is_some() {
            Limit::MACHINE_FILE.check(construction.added.len())?;
        }
        Ok(construction.machine_after(construction.added.len()))
    }
}

/// A state of the Moore machine: a state of the Mealy machine, and the output with which it was entered.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct StateCopy {
    original: State,
    output: String,
}

/// One step: the Moore machine gets a move.
#[derive(Clone, Copy, Debug)]
pub struct Added {
    /// In the Moore machine.
    pub situation: Situation,
    /// In the Mealy machine.
    pub original: Situation,
    pub to: State,
    pub is_new_state: bool,
}

/// Builds the reachable states of the Moore machine, breadth first. Its start state has the empty output.
#[derive(Clone, Debug)]
pub struct ToMoore {
    mealy: Transducer,
    /// By the index of the Moore machine's state.
    copies: IndexSet<StateCopy>,
    waiting: VecDeque<Situation>,
    added: Vec<Added>,
}

impl ToMoore {
    pub fn new(mealy: &Transducer) -> Self {
        let mut construction = Self {
            mealy: mealy.clone(),
            copies: IndexSet::new(),
            waiting: VecDeque::new(),
            added: Vec::new(),
        };
        construction.state_for(StateCopy {
            original: mealy.states().start(),
            output: String::new(),
        });
        construction
    }

    /// If the state is new, its moves begin to wait.
    fn state_for(&mut self, copy: StateCopy) -> State {
        let original = copy.original;
        let (index, is_new) = self.copies.insert_full(copy);
        let state = State::at(index);
        if is_new {
            let letters = self.mealy.steps_from(original).map(|step| step.letter);
            self.waiting
                .extend(letters.map(|letter| Situation { state, letter }));
        }
        state
    }

    /// `[q,x]`, or `q` where the output is empty.
    fn name(&self, copy: &StateCopy) -> String {
        let name = self.mealy.states().name(copy.original);
        if copy.output.is_empty() {
            name.into()
        } else {
            format!("[{name},{}]", copy.output)
        }
    }

    /// The machine as it was after `count` of the steps that have been taken.
    pub fn machine_after(&self, count: usize) -> Transducer {
        let added = || self.added.iter().take(count);
        let new_states = added().filter(|step| step.is_new_state).count();
        let mut states = States::new(&self.name(&self.copies[0]));
        let mut outputs = vec![String::new()];
        for copy in self.copies.iter().skip(1).take(new_states) {
            states.fresh(&self.name(copy));
            outputs.push(copy.output.clone());
        }
        let moves = added().map(|step| (step.situation, step.to)).collect();
        Transducer::moore(self.mealy.alphabet().clone(), states, moves, outputs)
    }
}

impl Iterator for ToMoore {
    type Item = Added;

    fn next(&mut self) -> Option<Added> {
        let situation = self.waiting.pop_front()?;
        let from = self.copies[situation.state.index()].original;
        let step = self.mealy.step(from, situation.letter)?;
        let original = step.situation();
        let target = StateCopy {
            original: step.to,
            output: step.output.into(),
        };
        let is_new_state = !self.copies.contains(&target);
        let added = Added {
            situation,
            original,
            to: self.state_for(target),
            is_new_state,
        };
        self.added.push(added);
        Some(added)
    }
}
