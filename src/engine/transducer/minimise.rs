//! Minimisation of a transducer by rounds of refinement.
//!
//! Two states are equivalent if every word has the same output from both, or no output from either. So a missing move
//! is never filled in to merge two states.

use std::hash::Hash;

use indexmap::IndexMap;

use super::{Reaction, Situation, Transducer};
use crate::engine::fa::minimise::{Block, Partition, merged_name};
use crate::engine::{Budget, Letter, Limit, State, States};

/// One step. The first round groups the states by their outputs, and has no partition before it.
#[derive(Clone, Debug)]
pub struct Round {
    pub before: Option<Partition>,
    pub after: Partition,
}

/// Why a round puts two states of one block into different blocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separation {
    /// They are states of a Moore machine with different outputs.
    OutputsOfStates,
    /// Their moves on this letter have different outputs.
    OutputsOfMoves(Letter),
    /// Only one of them has a move on the letter.
    MissingMove(Situation),
    /// This letter takes them into different blocks.
    Targets(Letter),
}

/// The rounds on the reachable states. The last one changes nothing, or leaves every state alone in its block.
#[derive(Clone, Debug)]
pub struct Rounds {
    machine: Transducer,
    partition: Option<Partition>,
    has_ended: bool,
}

impl Rounds {
    pub fn new(machine: &Transducer) -> Self {
        Self {
            machine: machine.clone(),
            partition: None,
            has_ended: false,
        }
    }

    fn by_outputs(&self) -> Vec<Block> {
        let machine = &self.machine;
        let reachable = Vec::from_iter(machine.automaton().reachable());
        if machine.is_moore() {
            return grouped(&reachable, |state| machine.output_of_state(state));
        }
        grouped(&reachable, |state| {
            Vec::from_iter(
                machine
                    .steps_from(state)
                    .map(|step| (step.letter, step.output)),
            )
        })
    }

    fn by_targets(&self, partition: &Partition) -> Vec<Block> {
        let block_of = block_indices(&self.machine, partition);
        let targets = |state| {
            let steps = self.machine.steps_from(state);
            Vec::from_iter(steps.map(|step| (step.letter, block_of[step.to.index()])))
        };
        let blocks = partition.blocks().iter();
        blocks.flat_map(|block| grouped(block, targets)).collect()
    }

    /// The machine in which each block of the last round is one state.
    pub fn merged(&self) -> Transducer {
        let machine = &self.machine;
        let Some(partition) = &self.partition else {
            return machine.clone();
        };
        let block_of = block_indices(machine, partition);
        let new_state = |old: State| State::at(block_of[old.index()]);
        let blocks = partition.blocks();
        let mut states = States::new(&merged_name(machine.states(), &blocks[0]));
        for block in &blocks[1..] {
            states.fresh(&merged_name(machine.states(), block));
        }
        let states = states.starting_at(new_state(machine.states().start()));
        let steps = blocks.iter().flat_map(|block| machine.steps_from(block[0]));
        let moves = steps.map(|step| {
            let situation = Situation {
                state: new_state(step.from),
                letter: step.letter,
            };
            let reaction = Reaction {
                to: new_state(step.to),
                output: step.output.into(),
            };
            (situation, reaction)
        });
        let alphabet = machine.alphabet().clone();
        if !machine.is_moore() {
            return Transducer::mealy(alphabet, states, moves.collect());
        }
        let moves = moves.map(|(at, reaction)| (at, reaction.to)).collect();
        let outputs = blocks
            .iter()
            .filter_map(|block| machine.output_of_state(block[0]));
        Transducer::moore(alphabet, states, moves, outputs.map(String::from).collect())
    }
}

impl Iterator for Rounds {
    type Item = Round;

    fn next(&mut self) -> Option<Round> {
        if self.has_ended {
            return None;
        }
        let after = Partition::new(match &self.partition {
            Some(partition) => self.by_targets(partition),
            None => self.by_outputs(),
        });
        let before = self.partition.replace(after.clone());
        self.has_ended =
            before.as_ref() == Some(&after) || after.blocks().iter().all(|block| block.len() == 1);
        Some(Round { before, after })
    }
}

/// For each state, the index of its block. A state that cannot be reached has none, and nobody asks for it.
fn block_indices(machine: &Transducer, partition: &Partition) -> Vec<usize> {
    let mut indices = vec![0; machine.states().len()];
    for (index, block) in partition.blocks().iter().enumerate() {
        for state in block {
            indices[state.index()] = index;
        }
    }
    indices
}

fn grouped<K: Eq + Hash>(states: &[State], key: impl Fn(State) -> K) -> Vec<Block> {
    if let [only] = states {
        return vec![vec![*only]];
    }
    let mut groups: IndexMap<K, Block> = IndexMap::new();
    for &state in states {
        groups.entry(key(state)).or_default().push(state);
    }
    groups.into_values().collect()
}

impl Transducer {
    /// The machine of the same kind with the fewest states that has the same outputs.
    pub fn minimal(&self) -> Result<Self, Limit> {
        let mut budget = Budget::new(Limit::OUTPUT_ROUNDS);
        let mut rounds = Rounds::new(self);
        while rounds.next().is_some() {
            budget.spend(self.states().len() + self.automaton().moves().len())?;
        }
        Ok(rounds.merged())
    }

    /// Why the round after `before` separates `p` from `q`, if it does. They are in one block of `before`.
    pub fn separation(&self, before: Option<&Partition>, p: State, q: State) -> Option<Separation> {
        if before.is_none() && self.is_moore() {
            if self.output_of_state(p) == self.output_of_state(q) {
                return None;
            }
            return Some(Separation::OutputsOfStates);
        }
        self.alphabet().letters().find_map(|letter| {
            match (self.step(p, letter), self.step(q, letter), before) {
                (None, Some(_), _) => Some(Separation::MissingMove(Situation { state: p, letter })),
                (Some(_), None, _) => Some(Separation::MissingMove(Situation { state: q, letter })),
                (Some(first), Some(second), None) if first.output != second.output => {
                    Some(Separation::OutputsOfMoves(letter))
                }
                (Some(first), Some(second), Some(blocks))
                    if blocks.index_of(first.to) != blocks.index_of(second.to) =>
                {
                    Some(Separation::Targets(letter))
                }
                _ => None,
            }
        })
    }
}
