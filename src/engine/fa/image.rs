//! The image of an automaton under a homomorphism: each move becomes a path that reads the image of its letter.

use std::collections::BTreeSet;

use indexmap::IndexSet;

use super::{Fa, Move};
use crate::engine::homomorphism::Homomorphism;
use crate::engine::{Budget, Limit, MoveId, State, States, Word};

/// Moves that lead from one given state to another, through new states only.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Path {
    pub from: State,
    pub word: Word,
    pub to: State,
}

#[derive(Clone, Debug)]
pub struct Step {
    /// The given moves whose paths are now complete.
    pub replaced: Vec<MoveId>,
    /// The names of the states that are added, in their order.
    pub new_states: Vec<String>,
    pub moves: Vec<Move>,
}

/// Why some moves are no step of the construction.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    /// No given state leads to this new state.
    Unreached(State),
    /// This new state leads to no given state.
    DeadEnd(State),
    /// No given move has this path as its image.
    Foreign(Path),
    NothingNew,
    Limit(Limit),
}

#[derive(Clone, Debug)]
pub struct Image {
    given: Fa,
    homomorphism: Homomorphism,
    /// The given states, and then the new ones.
    states: States,
    moves: Vec<Move>,
    pending: BTreeSet<MoveId>,
}

impl Image {
    /// `homomorphism` replaces just the letters of `given`.
    pub fn new(given: &Fa, homomorphism: Homomorphism) -> Self {
        Self {
            given: given.clone(),
            homomorphism,
            states: given.states().clone(),
            moves: Vec::new(),
            pending: (0..given.moves().len()).map(MoveId::at).collect(),
        }
    }

    pub fn given(&self) -> &Fa {
        &self.given
    }

    pub fn homomorphism(&self) -> &Homomorphism {
        &self.homomorphism
    }

    /// The states so far.
    pub fn states(&self) -> &States {
        &self.states
    }

    /// The path that has to replace a given move.
    pub fn path(&self, edge: Move) -> Path {
        Path {
            from: edge.from,
            word: self.homomorphism.apply(edge.read.as_slice()),
            to: edge.to,
        }
    }

    /// The number of states that Kleene's own steps end with.
    pub fn final_state_count(&self) -> usize {
        let inner_states = |&edge: &Move| self.path(edge).word.len().saturating_sub(1);
        self.given.states().len() + self.given.moves().iter().map(inner_states).sum::<usize>()
    }

    /// The automaton that `steps` have built.
    pub fn assembled<'a>(&self, steps: impl IntoIterator<Item = &'a Step>) -> Fa {
        let mut states = self.given.states().clone();
        let mut moves = Vec::new();
        for step in steps {
            for name in &step.new_states {
                states.intern(name);
            }
            moves.extend(&step.moves);
        }
        Fa::new(self.homomorphism.target().clone(), states, moves)
    }

    /// Adds any moves that complete some of the missing paths, and no others. Paths may share their new states.
    /// `states` begins with the states so far.
    pub fn add(&mut self, states: States, moves: Vec<Move>) -> Result<Step, Fault> {
        let all_moves = self.moves.iter().chain(&moves).copied();
        let built = Fa::new(self.homomorphism.target().clone(), states, all_moves);
        self.check_connected(&built)?;
        let paths = self.paths_in(&built)?;
        let is_complete = |id: &MoveId| paths.contains(&self.path(self.given.get(*id)));
        let replaced = Vec::from_iter(self.pending.iter().copied().filter(is_complete));
        if replaced.is_empty() {
            return Err(Fault::NothingNew);
        }
        Ok(self.take(replaced, built.states().clone(), moves))
    }

    fn is_given(&self, state: State) -> bool {
        state.index() < self.given.states().len()
    }

    /// Checks that each state which is being added lies on a path.
    fn check_connected(&self, built: &Fa) -> Result<(), Fault> {
        let given_states = self.given.states().all().collect();
        let reached = built.closure(given_states, |_| true).states;
        for state in built.states().all().skip(self.states.len()) {
            if !reached.contains(&state) {
                return Err(Fault::Unreached(state));
            }
            let ends = built.reachable_from(state);
            if !ends.iter().any(|&end| self.is_given(end)) {
                return Err(Fault::DeadEnd(state));
            }
        }
        Ok(())
    }

    /// All paths of `built`. Fails with a shortest one that replaces no given move.
    fn paths_in(&self, built: &Fa) -> Result<IndexSet<Path>, Fault> {
        let wanted: IndexSet<Path> = self
            .given
            .moves()
            .iter()
            .map(|&edge| self.path(edge))
            .collect();
        let standing_still = |state| Path {
            from: state,
            word: Word::new(),
            to: state,
        };
        let mut begun: IndexSet<Path> = self.given.states().all().map(standing_still).collect();
        let mut complete = IndexSet::new();
        let mut budget = Budget::new(Limit::TYPED_PATHS);
        let mut explored = 0;
        while let Some(path) = begun.get_index(explored).cloned() {
            explored += 1;
            for edge in built.moves_from(path.to) {
                let longer = Path {
                    from: path.from,
                    word: [&path.word, edge.read.as_slice()].concat(),
                    to: edge.to,
                };
                budget.spend(1 + longer.word.len()).map_err(Fault::Limit)?;
                if !self.is_given(edge.to) {
                    begun.insert(longer);
                } else if wanted.contains(&longer) || longer == standing_still(edge.to) {
                    complete.insert(longer);
                } else {
                    return Err(Fault::Foreign(longer));
                }
            }
        }
        Ok(complete)
    }

    fn take(&mut self, replaced: Vec<MoveId>, states: States, moves: Vec<Move>) -> Step {
        let added = states.all().skip(self.states.len());
        let new_states = added.map(|state| states.name(state).to_owned()).collect();
        self.states = states;
        self.moves.extend(&moves);
        for id in &replaced {
            self.pending.remove(id);
        }
        Step {
            replaced,
            new_states,
            moves,
        }
    }
}

impl Iterator for Image {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let path = self.path(self.given.get(*self.pending.first()?));
        // Letters with the same image need only one path between two states.
        let parallel = self.given.leaving(path.from);
        let replaced = parallel
            .filter(|&id| self.path(self.given.get(id)) == path)
            .collect();
        let mut states = self.states.clone();
        let moves = Move::spelling(path.from, &path.word, path.to, &mut states);
        Some(self.take(replaced, states, moves))
    }
}
