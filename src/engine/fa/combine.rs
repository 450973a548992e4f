//! Concatenation, star and reversal of automata, by new ε-moves.

use std::collections::VecDeque;

use super::{Fa, Move};
use crate::engine::{State, StateSet, States};

/// The name of a new start state, if it is free.
const NEW_START: &str = "s";

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    /// A move of the given automaton, which is added with its ends swapped.
    Turn(Move),
    /// The new moves that join the parts.
    Link(Vec<Move>),
    /// The accepting states of the result.
    Accepting(StateSet),
}

#[derive(Clone, Debug)]
pub struct Combine {
    /// All the states of the result, and the moves that need no step.
    parts: Fa,
    taken: Vec<Step>,
    pending: VecDeque<Step>,
}

/// `edge` with its ends swapped.
pub fn turned(edge: Move) -> Move {
    Move {
        from: edge.to,
        read: edge.read,
        to: edge.from,
    }
}

/// `parts` after `steps`.
pub fn assembled<'a>(parts: &Fa, steps: impl IntoIterator<Item = &'a Step>) -> Fa {
    let mut states = parts.states().clone();
    let mut moves = parts.moves().to_vec();
    for step in steps {
        match step {
            Step::Turn(edge) => moves.push(turned(*edge)),
            Step::Link(links) => moves.extend(links),
            Step::Accepting(accepting) => {
                states = states.accepting_where(|state| accepting.contains(&state));
            }
        }
    }
    Fa::new(parts.alphabet().clone(), states, moves)
}

/// What a state of the second automaton is in a concatenation with `first`.
pub fn behind(first: &Fa, state: State) -> State {
    State::at(first.states().len() + state.index())
}

/// Both automata as one, which starts where `first` does. A state of `second` is renamed if `first` has its name.
fn side_by_side(first: &Fa, second: &Fa) -> Fa {
    let widened_first = first.widened(second.alphabet());
    let second = second.widened(first.alphabet());
    let mut states = first.states().clone();
    // A new name must also differ from the names that are still to come.
    let mut all_names = first.states().clone();
    for old in second.states().all() {
        all_names.intern(second.states().name(old));
    }
    for old in second.states().all() {
        let name = second.states().name(old);
        let new = if first.states().find(name).is_some() {
            let renamed = all_names.fresh(name);
            states.intern(all_names.name(renamed))
        } else {
            states.intern(name)
        };
        states.accept(new, second.states().accepts(old));
    }
    let mut moves = widened_first.moves().to_vec();
    moves.extend(second.moves().iter().map(|edge| Move {
        from: behind(first, edge.from),
        read: edge.read,
        to: behind(first, edge.to),
    }));
    Fa::new(second.alphabet().clone(), states, moves)
}

/// `fa` with a new start state, which has no moves.
fn with_new_start(fa: &Fa) -> Fa {
    let mut states = fa.states().clone();
    let start = states.fresh(NEW_START);
    fa.with_states(states.starting_at(start))
}

impl Combine {
    fn new(parts: Fa, steps: impl Into<VecDeque<Step>>) -> Self {
        Self {
            parts,
            taken: Vec::new(),
            pending: steps.into(),
        }
    }

    pub fn concatenation(first: &Fa, second: &Fa) -> Self {
        let second_start = behind(first, second.states().start());
        let ends = first.states().accepting();
        let links = ends.map(|end| Move::epsilon(end, second_start)).collect();
        let second_ends = second.states().accepting();
        let accepting = second_ends.map(|end| behind(first, end)).collect();
        let steps = [Step::Link(links), Step::Accepting(accepting)];
        Self::new(side_by_side(first, second), steps)
    }

    pub fn star(fa: &Fa) -> Self {
        let parts = with_new_start(fa);
        let mut accepting = StateSet::from_iter(fa.states().accepting());
        accepting.insert(parts.states().start());
        let to_old_start = |&from: &State| Move::epsilon(from, fa.states().start());
        let links = accepting.iter().map(to_old_start).collect();
        Self::new(parts, [Step::Link(links), Step::Accepting(accepting)])
    }

    pub fn reversal(fa: &Fa) -> Self {
        let states = with_new_start(fa).states().clone();
        let ends = fa.states().accepting();
        let links = ends.map(|end| Move::epsilon(states.start(), end)).collect();
        let mut steps = Vec::from_iter(fa.moves().iter().copied().map(Step::Turn));
        steps.push(Step::Link(links));
        steps.push(Step::Accepting([fa.states().start()].into()));
        Self::new(Fa::new(fa.alphabet().clone(), states, []), steps)
    }

    /// The automaton before the first step.
    pub fn parts(&self) -> &Fa {
        &self.parts
    }

    /// The same construction with other names for its states.
    pub fn with_states(&self, states: &States) -> Self {
        Self {
            parts: self.parts.with_states(states.clone()),
            ..self.clone()
        }
    }

    /// The automaton after the steps so far.
    pub fn automaton(&self) -> Fa {
        assembled(&self.parts, &self.taken)
    }

    /// The automaton after all the steps.
    pub fn result(&self) -> Fa {
        assembled(&self.parts, self.taken.iter().chain(&self.pending))
    }

    /// Takes `step` in place of the next one.
    pub fn take_instead(&mut self, step: &Step) {
        self.pending.pop_front();
        self.taken.push(step.clone());
    }

    /// Turns this move of the given automaton now, unless it is turned already.
    pub fn turn(&mut self, edge: Move) -> Option<Step> {
        let step = Step::Turn(edge);
        let place = self.pending.iter().position(|pending| *pending == step)?;
        self.pending.remove(place);
        self.taken.push(step.clone());
        Some(step)
    }
}

impl Iterator for Combine {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let step = self.pending.pop_front()?;
        self.taken.push(step.clone());
        Some(step)
    }
}
