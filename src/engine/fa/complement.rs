//! The complement of a DFA: add the missing moves, then swap the accepting states with the others.

use super::Fa;
use crate::engine::States;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Complete,
    Swap,
}

#[derive(Clone, Debug)]
pub struct Step {
    pub stage: Stage,
    /// The automaton after this step.
    pub dfa: Fa,
}

#[derive(Clone, Debug)]
pub struct Complement {
    dfa: Fa,
    /// The given automaton with its missing moves.
    completed: Fa,
    next_stage: Option<Stage>,
}

impl Complement {
    pub fn new(dfa: &Fa) -> Self {
        Self {
            dfa: dfa.clone(),
            completed: dfa.completed(),
            next_stage: Some(Stage::Complete),
        }
    }

    /// The states of the complete automaton.
    pub fn states(&self) -> &States {
        self.completed.states()
    }

    /// The same construction with other names for [`Self::states`].
    pub fn with_states(&self, states: &States) -> Self {
        Self {
            completed: self.completed.with_states(states.clone()),
            ..self.clone()
        }
    }

    /// The automaton after the steps so far.
    pub fn automaton(&self) -> &Fa {
        &self.dfa
    }
}

impl Iterator for Complement {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let stage = self.next_stage.take()?;
        match stage {
            Stage::Complete => {
                self.dfa = self.completed.clone();
                self.next_stage = Some(Stage::Swap);
            }
            Stage::Swap => {
                let old = self.dfa.states();
                let swapped = old.clone().accepting_where(|state| !old.accepts(state));
                self.dfa = self.dfa.with_states(swapped);
            }
        }
        let dfa = self.dfa.clone();
        Some(Step { stage, dfa })
    }
}
