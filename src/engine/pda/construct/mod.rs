//! Constructions of pushdown automata: from a grammar, for another mode of acceptance, and with simple moves only.
//!
//! A construction fixes all its states and stack symbols first. Each step then adds the moves for one purpose.

mod acceptance;
mod from_grammar;
mod simple;

use std::collections::VecDeque;

use super::{Move, Pda, StackSymbol};
use crate::engine::grammar::RuleId;
use crate::engine::{Letter, MoveId, State, States, fresh_name, name_key};
pub use from_grammar::{Method, grammar_symbol};

/// What the moves of a step are for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// Leave the start state, and put the first symbols above the bottom marker.
    Begin,
    /// Replace the rule's head by its body.
    Expand(RuleId),
    /// For a rule `A → a`, pop the head and read the terminal.
    ExpandAndRead(RuleId),
    /// Read a terminal and pop it.
    Match(Letter),
    /// Read a terminal and push it.
    Shift(Letter),
    /// Replace the rule's body by its head.
    Reduce(RuleId),
    /// Go to the state where all accepting runs end.
    Finish,
    /// Empty the stack in that state.
    Drain,
    /// Replace a move that pops nothing by one for each symbol, which pops the symbol and pushes it back.
    PopAny(MoveId),
    /// Beside a move that pops nothing, add one for each symbol, which pops the symbol and pushes it back.
    AlsoPop(MoveId),
    /// Replace a move that pops or pushes too many symbols by a path of moves.
    SplitUp(MoveId),
}

#[derive(Clone, Debug)]
pub struct Step {
    pub purpose: Purpose,
    pub added: Vec<Move>,
    pub removed: Option<Move>,
}

impl Step {
    fn adding(purpose: Purpose, added: impl IntoIterator<Item = Move>) -> Self {
        Self {
            purpose,
            added: added.into_iter().collect(),
            removed: None,
        }
    }
}

/// `base` after these steps.
pub fn applied(base: &Pda, steps: impl IntoIterator<Item = Step>) -> Pda {
    let mut moves = base.moves().clone();
    for step in steps {
        if let Some(removed) = &step.removed {
            moves.shift_remove(removed);
        }
        moves.extend(step.added);
    }
    base.with_moves(moves)
}

#[derive(Clone, Debug)]
pub struct Construction {
    base: Pda,
    pending: VecDeque<Step>,
}

impl Construction {
    /// The automaton before the first step. It has all the states and stack symbols of the result.
    pub fn base(&self) -> &Pda {
        &self.base
    }

    /// The same construction with other names for its states.
    pub fn with_states(&self, states: &States) -> Self {
        Self {
            base: self.base.with_states(states.clone()),
            pending: self.pending.clone(),
        }
    }

    /// The steps that are still to come.
    pub fn pending(&self) -> impl Iterator<Item = &Step> {
        self.pending.iter()
    }

    /// Adds these pending moves out of turn. Where they are only part of a step, the rest of it stays pending.
    pub fn add(&mut self, moves: &[Move]) -> Vec<Step> {
        let mut taken = Vec::new();
        self.pending.retain_mut(|step| {
            let added = Vec::from_iter(step.added.extract_if(.., |edge| moves.contains(edge)));
            if added.is_empty() {
                return true;
            }
            let is_finished = step.added.is_empty();
            // The old move stays until all that replaces it is there.
            let removed = if is_finished {
                step.removed.take()
            } else {
                None
            };
            taken.push(Step {
                purpose: step.purpose,
                added,
                removed,
            });
            !is_finished
        });
        taken
    }

    /// The result. No step may have been taken before.
    pub fn finish(self) -> Pda {
        applied(&self.base, self.pending)
    }
}

impl Iterator for Construction {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        self.pending.pop_front()
    }
}

/// Adds a stack symbol with the first of the `preferred` names that is free.
fn fresh_symbol(symbols: &mut Vec<String>, preferred: &[&str]) -> StackSymbol {
    let is_taken = |name: &str| symbols.iter().any(|old| name_key(old) == name_key(name));
    let name = match preferred.iter().find(|name| !is_taken(name)) {
        Some(&name) => name.to_owned(),
        None => fresh_name("Z", &[], is_taken),
    };
    symbols.push(name);
    StackSymbol::at(symbols.len() - 1)
}

/// An ε-move that puts `symbols` above the `bottom` marker.
fn beginning(from: State, to: State, symbols: &[StackSymbol], bottom: StackSymbol) -> Step {
    let first_move = Move {
        from,
        read: None,
        pop: vec![bottom],
        to,
        push: [symbols, &[bottom]].concat(),
    };
    Step::adding(Purpose::Begin, [first_move])
}

/// An ε-move that pushes nothing.
fn popping(from: State, pop: &[StackSymbol], to: State) -> Move {
    Move {
        from,
        read: None,
        pop: pop.to_vec(),
        to,
        push: Vec::new(),
    }
}
