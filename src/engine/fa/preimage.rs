//! The inverse image of an automaton under a homomorphism h: a move on a does what the given automaton does on h(a).
//!
//! The states stay, and so do the ε-moves. That is why the accepting states need no change for the empty word.

use super::run::Reach;
use super::{Fa, Move};
use crate::engine::homomorphism::Homomorphism;
use crate::engine::{Letter, MoveId, State, StateSet};

/// One cell of the new automaton's table.
#[derive(Clone, Debug)]
pub struct Step {
    pub from: State,
    pub letter: Letter,
    /// Every state that the image of the letter leads to.
    pub targets: StateSet,
}

/// The given automaton's run on the image of a letter.
pub struct Trace {
    /// Where it can be before the first letter, and after each one.
    pub sets: Vec<StateSet>,
    pub moves: Vec<MoveId>,
    /// The targets that cannot be left out. The others are reached through the ε-moves that stay.
    pub needed: StateSet,
}

#[derive(Clone, Debug)]
pub struct Preimage {
    /// Over the target alphabet of the homomorphism.
    given: Fa,
    homomorphism: Homomorphism,
    filled_cells: usize,
}

impl Preimage {
    pub fn new(given: &Fa, homomorphism: &Homomorphism) -> Self {
        Self {
            given: given.widened(homomorphism.target()),
            homomorphism: homomorphism.widened(given.alphabet()),
            filled_cells: 0,
        }
    }

    pub fn given(&self) -> &Fa {
        &self.given
    }

    pub fn homomorphism(&self) -> &Homomorphism {
        &self.homomorphism
    }

    pub fn trace(&self, from: State, letter: Letter) -> Trace {
        let closure = self.given.epsilon_closure([from].into());
        let mut current = closure.states;
        let mut trace = Trace {
            sets: vec![current.clone()],
            moves: closure.moves,
            needed: [from].into(),
        };
        let mut without_first_closure = StateSet::from([from]);
        for &read in self.homomorphism.image(letter) {
            let reach = Reach::step(&self.given, &current, read);
            trace.moves.extend(reach.letter_moves);
            trace.moves.extend(reach.epsilon_moves);
            current = reach.closure;
            trace.sets.push(current.clone());
            let direct = Reach::step(&self.given, &without_first_closure, read);
            without_first_closure = direct.closure;
            trace.needed = direct.targets;
        }
        trace
    }

    /// The automaton that `steps` have built.
    pub fn assembled<'a>(&self, steps: impl IntoIterator<Item = &'a Step>) -> Fa {
        let mut moves = Vec::from_iter(self.given.moves().iter().copied().filter(Move::is_epsilon));
        for step in steps {
            moves.extend(
                step.targets
                    .iter()
                    .map(|&to| Move::on(step.from, step.letter, to)),
            );
        }
        let alphabet = self.homomorphism.source().clone();
        Fa::new(alphabet, self.given.states().clone(), moves)
    }
}

impl Iterator for Preimage {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let letters = self.homomorphism.source().len();
        let row = self.filled_cells.checked_div(letters)?;
        let from = self.given.states().all().nth(row)?;
        let letter = Letter::at(self.filled_cells % letters);
        self.filled_cells += 1;
        let targets = self.trace(from, letter).sets.pop()?;
        Some(Step {
            from,
            letter,
            targets,
        })
    }
}
