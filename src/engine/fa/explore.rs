//! The subset construction and the product. Both find the states of a DFA from its start state, one move a step.

use std::collections::BTreeMap;

use indexmap::IndexSet;

use super::run::Reach;
use super::{Fa, Move};
use crate::engine::{Alphabet, Letter, Limit, State, StateSet, States, name_key};

/// How a product combines two languages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Union,
    Intersection,
    Difference,
}

impl Operation {
    /// Whether a word is in the result, given whether it is in each language.
    pub fn holds(self, in_first: bool, in_second: bool) -> bool {
        match self {
            Self::Union => in_first || in_second,
            Self::Intersection => in_first && in_second,
            Self::Difference => in_first && !in_second,
        }
    }
}

/// What a DFA is built from. Each of its states stands for a list of old states, its *members*.
#[derive(Clone, Debug)]
pub enum Recipe {
    /// The members are a sorted set of the automaton's states.
    Subsets(Fa),
    /// The members are one state of each automaton. Both are complete DFAs over one alphabet.
    Product([Fa; 2], Operation),
}

impl Recipe {
    fn start(&self) -> Vec<State> {
        match self {
            Self::Subsets(nfa) => Vec::from_iter(Reach::start(nfa).closure),
            Self::Product(factors, _) => factors.iter().map(|dfa| dfa.states().start()).collect(),
        }
    }

    fn next(&self, members: &[State], letter: Letter) -> Vec<State> {
        match self {
            Self::Subsets(nfa) => {
                let from: StateSet = members.iter().copied().collect();
                Vec::from_iter(Reach::step(nfa, &from, letter).closure)
            }
            Self::Product(factors, _) => std::iter::zip(factors, members)
                .filter_map(|(dfa, &state)| dfa.target(state, letter))
                .collect(),
        }
    }

    fn accepts(&self, members: &[State]) -> bool {
        match self {
            Self::Subsets(nfa) => members.iter().any(|&state| nfa.states().accepts(state)),
            Self::Product([first, second], operation) => operation.holds(
                first.states().accepts(members[0]),
                second.states().accepts(members[1]),
            ),
        }
    }

    fn names(&self, members: &[State]) -> Vec<&str> {
        match self {
            Self::Subsets(nfa) => members
                .iter()
                .map(|&state| nfa.states().name(state))
                .collect(),
            Self::Product(factors, _) => std::iter::zip(factors, members)
                .map(|(dfa, &state)| dfa.states().name(state))
                .collect(),
        }
    }
}

/// One cell of the new DFA's table.
#[derive(Clone, Copy, Debug)]
pub struct NewMove {
    pub from: State,
    pub letter: Letter,
    pub to: State,
    /// Whether this is the first move into `to`.
    pub finds_state: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Step {
    /// The start state is found. It is state 0.
    Start,
    Move(NewMove),
    /// The table is full, and the accepting states are marked.
    Accepting,
}

#[derive(Clone, Copy, Debug)]
enum Progress {
    Running,
    Finished,
    Stopped(Limit),
}

#[derive(Clone, Debug)]
pub struct Explore {
    recipe: Recipe,
    /// The members of each new state.
    found: IndexSet<Vec<State>>,
    /// The names that have been chosen for some of them.
    labels: BTreeMap<State, String>,
    /// The cells of the table so far, row by row.
    moves: Vec<Move>,
    limit: Limit,
    progress: Progress,
}

/// A complete DFA for the language. A deterministic automaton keeps its states, and any other gets subsets.
pub fn complete_dfa(fa: &Fa, limit: Limit) -> Result<Fa, Limit> {
    limit.check(fa.states().len())?;
    if fa.is_deterministic() {
        Ok(fa.completed())
    } else {
        Explore::subsets(fa, limit).finish()
    }
}

impl Explore {
    /// The `limit` is on the new states.
    fn new(recipe: Recipe, limit: Limit) -> Self {
        Self {
            recipe,
            found: IndexSet::new(),
            labels: BTreeMap::new(),
            moves: Vec::new(),
            limit,
            progress: Progress::Running,
        }
    }

    pub fn subsets(nfa: &Fa, limit: Limit) -> Self {
        Self::new(Recipe::Subsets(nfa.clone()), limit)
    }

    pub fn product(
        first: &Fa,
        second: &Fa,
        operation: Operation,
        limit: Limit,
    ) -> Result<Self, Limit> {
        let factors = [
            complete_dfa(&first.widened(second.alphabet()), limit)?,
            complete_dfa(&second.widened(first.alphabet()), limit)?,
        ];
        Ok(Self::new(Recipe::Product(factors, operation), limit))
    }

    pub fn recipe(&self) -> &Recipe {
        &self.recipe
    }

    pub fn alphabet(&self) -> &Alphabet {
        let (Recipe::Subsets(fa) | Recipe::Product([fa, _], _)) = &self.recipe;
        fa.alphabet()
    }

    /// The old states that a new state stands for.
    pub fn members(&self, state: State) -> &[State] {
        &self.found[state.index()]
    }

    pub fn state_with(&self, members: &[State]) -> Option<State> {
        self.found.get_index_of(members).map(State::at)
    }

    pub fn labels(&self) -> &BTreeMap<State, String> {
        &self.labels
    }

    /// Gives `state` a name, unless it has one, or a new or an old state has this one.
    pub fn label(&mut self, state: State, name: &str) {
        let automata = match &self.recipe {
            Recipe::Subsets(nfa) => std::slice::from_ref(nfa),
            Recipe::Product(factors, _) => factors,
        };
        let is_old = automata.iter().any(|fa| fa.states().find(name).is_some());
        let is_taken = self
            .labels
            .values()
            .any(|label| name_key(label) == name_key(name));
        if !is_old && !is_taken {
            self.labels.entry(state).or_insert_with(|| name.into());
        }
    }

    pub fn member_names(&self, state: State) -> Vec<&str> {
        self.recipe.names(self.members(state))
    }

    pub fn accepts(&self, state: State) -> bool {
        self.recipe.accepts(self.members(state))
    }

    /// Takes the steps that are left. The states of the result have their labels, or names like `[q0,q2]`.
    pub fn finish(mut self) -> Result<Fa, Limit> {
        while self.next().is_some() {}
        if let Progress::Stopped(limit) = self.progress {
            return Err(limit);
        }
        let name = |index| match self.labels.get(&State::at(index)) {
            Some(label) => label.clone(),
            None => format!("[{}]", self.member_names(State::at(index)).join(",")),
        };
        let mut states = States::new(&name(0));
        for index in 1..self.found.len() {
            states.fresh(&name(index));
        }
        let states = states.accepting_where(|state| self.accepts(state));
        Ok(Fa::new(self.alphabet().clone(), states, self.moves))
    }

    fn fill_next_cell(&mut self) -> Result<NewMove, Limit> {
        let cell = self.moves.len();
        let from = State::at(cell / self.alphabet().len());
        let letter = Letter::at(cell % self.alphabet().len());
        let members = self.recipe.next(self.members(from), letter);
        let (index, finds_state) = self.found.insert_full(members);
        self.limit.check(self.found.len())?;
        let to = State::at(index);
        self.moves.push(Move::on(from, letter, to));
        Ok(NewMove {
            from,
            letter,
            to,
            finds_state,
        })
    }
}

impl Iterator for Explore {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        if !matches!(self.progress, Progress::Running) {
            return None;
        }
        if self.found.is_empty() {
            self.found.insert(self.recipe.start());
            return Some(Step::Start);
        }
        let is_table_full = self.moves.len() == self.found.len() * self.alphabet().len();
        if is_table_full {
            self.progress = Progress::Finished;
            return Some(Step::Accepting);
        }
        match self.fill_next_cell() {
            Ok(new_move) => Some(Step::Move(new_move)),
            Err(limit) => {
                self.progress = Progress::Stopped(limit);
                None
            }
        }
    }
}
