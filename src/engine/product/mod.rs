//! The product of an NFA or a PDA with a finite automaton, which accepts the intersection of their languages.
//!
//! Nothing is made deterministic. On a letter both machines move. An ε-move of one leaves the other where it is.
//! Only the pairs that the start pair leads to are built.

mod machine;
#[cfg(test)]
mod tests;

use indexmap::IndexSet;

use super::fa::Fa;
use super::pda::{self, Acceptance};
use super::{Letter, Limit, MoveId, State, States};
pub use machine::{Machine, Move, without_stack};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Pair {
    pub first: State,
    pub second: State,
}

/// A move between pairs, and the moves of the two machines that it is made of. A machine without one stands still.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct JointMove {
    pub from: Pair,
    pub read: Option<Letter>,
    pub pop: Vec<pda::StackSymbol>,
    pub to: Pair,
    pub push: Vec<pda::StackSymbol>,
    pub of_first: Option<MoveId>,
    pub of_second: Option<MoveId>,
}

#[derive(Clone, Debug)]
pub enum Step {
    Start,
    Moves {
        added: Vec<JointMove>,
        /// The number of pairs before the step.
        old_pairs: usize,
        /// And after it.
        pairs: usize,
    },
    Accepting,
}

/// The pairs that are states of the product so far, with their names.
#[derive(Clone, Debug)]
pub struct Found {
    pairs: IndexSet<Pair>,
    /// In the order of `pairs`.
    states: States,
}

impl Found {
    pub fn new(start: Pair, name: &str) -> Self {
        Self {
            pairs: IndexSet::from([start]),
            states: States::new(name),
        }
    }

    pub fn states(&self) -> &States {
        &self.states
    }

    pub fn pair(&self, state: State) -> Pair {
        self.pairs[state.index()]
    }

    pub fn state(&self, pair: Pair) -> Option<State> {
        self.pairs.get_index_of(&pair).map(State::at)
    }

    /// The state of `pair`. If the pair is new, it gets this name, or a similar one if that is taken.
    pub fn intern(&mut self, pair: Pair, name: &str) -> State {
        let (index, is_new) = self.pairs.insert_full(pair);
        if is_new {
            self.states.fresh(name);
        }
        State::at(index)
    }
}

#[derive(Clone, Copy, Debug)]
enum Progress {
    AtStart,
    /// The pairs before this one have all their moves.
    Exploring(State),
    Finished,
    Stopped(Limit),
}

#[derive(Clone, Debug)]
pub struct Product {
    /// Both machines have one alphabet.
    first: Machine,
    second: Fa,
    found: Found,
    moves: IndexSet<Move>,
    progress: Progress,
}

fn pair_name(first: &States, second: &States, pair: Pair) -> String {
    format!("[{},{}]", first.name(pair.first), second.name(pair.second))
}

impl Product {
    pub fn new(first: &Machine, second: &Fa) -> Self {
        let start = Pair {
            first: first.states().start(),
            second: second.states().start(),
        };
        Self {
            first: first.widened(second.alphabet()),
            second: second.widened(first.alphabet()),
            found: Found::new(start, &pair_name(first.states(), second.states(), start)),
            moves: IndexSet::new(),
            progress: Progress::AtStart,
        }
    }

    pub fn first(&self) -> &Machine {
        &self.first
    }

    pub fn second(&self) -> &Fa {
        &self.second
    }

    pub fn found(&self) -> &Found {
        &self.found
    }

    /// The limit that ended the steps early.
    pub fn stopped_by(&self) -> Option<Limit> {
        match self.progress {
            Progress::Stopped(limit) => Some(limit),
            Progress::AtStart | Progress::Exploring(_) | Progress::Finished => None,
        }
    }

    /// What a pair is called unless the learner names it: `[p,r]`.
    pub fn usual_name(&self, pair: Pair) -> String {
        pair_name(self.first.states(), self.second.states(), pair)
    }

    pub fn accepts(&self, pair: Pair) -> bool {
        self.first.may_end_in(pair.first) && self.second.states().accepts(pair.second)
    }

    /// Every move that the product has from `from`.
    pub fn moves_from(&self, from: Pair) -> Vec<JointMove> {
        let standing_still = JointMove {
            from,
            read: None,
            pop: Vec::new(),
            to: from,
            push: Vec::new(),
            of_first: None,
            of_second: None,
        };
        let with_second = |joint: &JointMove, id: MoveId| {
            let mut joint = joint.clone();
            joint.to.second = self.second.get(id).to;
            joint.of_second = Some(id);
            joint
        };
        let epsilon_moves = self.second.reading(from.second, None);
        let mut moves = Vec::from_iter(epsilon_moves.map(|id| with_second(&standing_still, id)));
        for (id, edge) in self.first.leaving(from.first) {
            let first_alone = JointMove {
                read: edge.read,
                pop: edge.pop,
                to: Pair {
                    first: edge.to,
                    ..from
                },
                push: edge.push,
                of_first: Some(id),
                ..standing_still.clone()
            };
            if edge.read.is_none() {
                moves.push(first_alone);
            } else {
                let partners = self.second.reading(from.second, edge.read);
                moves.extend(partners.map(|id| with_second(&first_alone, id)));
            }
        }
        moves
    }

    /// `joint` as a move between states. `None` if one of its pairs has not been found.
    pub fn as_move(&self, joint: &JointMove) -> Option<Move> {
        Some(Move {
            from: self.found.state(joint.from)?,
            read: joint.read,
            pop: joint.pop.clone(),
            to: self.found.state(joint.to)?,
            push: joint.push.clone(),
        })
    }

    fn has(&self, joint: &JointMove) -> bool {
        self.as_move(joint)
            .is_some_and(|edge| self.moves.contains(&edge))
    }

    /// Takes the first step, with this name for the start pair.
    pub fn start_as(&mut self, name: &str) -> Step {
        let start = self.found.states.start();
        self.found = Found::new(self.found.pair(start), name);
        self.progress = Progress::Exploring(start);
        Step::Start
    }

    /// Adds those of `moves` that are new, if any is. They come from [`Self::moves_from`]. A pair that is new takes
    /// its name from `named`.
    pub fn add(&mut self, moves: Vec<JointMove>, named: &Found) -> Option<Step> {
        let old_pairs = self.found.pairs.len();
        let mut added = Vec::new();
        for joint in moves {
            for pair in [joint.from, joint.to] {
                let name = match named.state(pair) {
                    Some(state) => named.states.name(state).to_owned(),
                    None => self.usual_name(pair),
                };
                self.found.intern(pair, &name);
            }
            if self.moves.insert(self.as_move(&joint)?) {
                added.push(joint);
            }
        }
        if added.is_empty() {
            return None;
        }
        Some(Step::Moves {
            added,
            old_pairs,
            pairs: self.found.pairs.len(),
        })
    }

    /// A machine of the first one's kind. A PDA that accepted by empty stack now also needs an accepting state,
    /// since the automaton must accept too.
    pub fn machine(&self, states: States, moves: Vec<Move>) -> Machine {
        let alphabet = self.first.alphabet().clone();
        match &self.first {
            Machine::Fa(_) => {
                Machine::Fa(Fa::new(alphabet, states, moves.iter().map(without_stack)))
            }
            Machine::Pda(pda) => {
                let acceptance = match pda.acceptance() {
                    Acceptance::FinalState => Acceptance::FinalState,
                    Acceptance::EmptyStack | Acceptance::Both => Acceptance::Both,
                };
                Machine::Pda(
                    pda.with_states(states)
                        .with_moves(moves)
                        .accepting_by(acceptance),
                )
            }
        }
    }

    /// The machine that `steps` have built.
    pub fn assembled<'a>(&self, steps: impl IntoIterator<Item = &'a Step>) -> Machine {
        let all = &self.found.states;
        let mut states = States::new(all.name(all.start()));
        let mut moves = Vec::new();
        for step in steps {
            match step {
                Step::Start => {}
                Step::Moves {
                    added,
                    old_pairs,
                    pairs,
                } => {
                    for new in *old_pairs..*pairs {
                        states.intern(all.name(State::at(new)));
                    }
                    moves.extend(added.iter().filter_map(|joint| self.as_move(joint)));
                }
                Step::Accepting => {
                    states = states.accepting_where(|state| self.accepts(self.found.pair(state)));
                }
            }
        }
        self.machine(states, moves)
    }

    /// The missing moves of `from` that make one step: those on one letter, and for a PDA from one of its moves.
    fn next_moves(&self, from: Pair) -> Vec<JointMove> {
        let mut missing = self.moves_from(from);
        missing.retain(|joint| !self.has(joint));
        if let Some(leader) = missing.first().cloned() {
            missing.retain(|joint| match self.first {
                Machine::Fa(_) => joint.read == leader.read,
                Machine::Pda(_) => joint.of_first == leader.of_first,
            });
        }
        missing
    }

    fn explore_from(&mut self, first_open: State) -> Result<Step, Limit> {
        Limit::TABLE_STATES.check(self.found.pairs.len())?;
        Limit::SHOWN_PRODUCT.check(self.moves.len())?;
        let named = self.found.clone();
        for state in named.states.all().skip(first_open.index()) {
            self.progress = Progress::Exploring(state);
            if let Some(step) = self.add(self.next_moves(named.pair(state)), &named) {
                return Ok(step);
            }
        }
        self.progress = Progress::Finished;
        Ok(Step::Accepting)
    }
}

impl Iterator for Product {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        match self.progress {
            Progress::AtStart => {
                self.progress = Progress::Exploring(self.found.states.start());
                Some(Step::Start)
            }
            Progress::Exploring(first_open) => match self.explore_from(first_open) {
                Ok(step) => Some(step),
                Err(limit) => {
                    self.progress = Progress::Stopped(limit);
                    None
                }
            },
            Progress::Finished | Progress::Stopped(_) => None,
        }
    }
}
