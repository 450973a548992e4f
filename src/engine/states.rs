//! The states of a machine of any kind.

use std::collections::BTreeSet;
use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{fresh_name, name_key};

id! {
    /// A state of one machine.
    State
}
id! {
    /// The index of a move in one machine.
    MoveId
}

pub type StateSet = BTreeSet<State>;

/// With more states than this, a fresh name first tries their count as its number. Counting up from 1 each time would
/// make a long series of fresh states quadratic.
const FEW_STATES: usize = 100;

/// The names of a machine's states, which of them accept, and the start state. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct States {
    /// By [`name_key`], so that `q_1` and `q1` are one state.
    entries: Arc<IndexMap<String, Entry, FxBuildHasher>>,
    start: State,
}

#[derive(Clone, Debug)]
struct Entry {
    name: String,
    accepts: bool,
}

impl Entry {
    fn not_accepting(name: String) -> Self {
        Self {
            name,
            accepts: false,
        }
    }
}

impl States {
    /// Only the start state.
    pub fn new(start: &str) -> Self {
        let mut states = Self {
            entries: Arc::default(),
            start: State::at(0),
        };
        states.intern(start);
        states
    }

    /// `q0`, `q1` and so on. There is always `q0`, the start state.
    pub fn numbered(count: usize) -> Self {
        let entries = (0..count.max(1))
            .map(|number| format!("q{number}"))
            .map(|name| (name.clone(), Entry::not_accepting(name)));
        Self {
            entries: Arc::new(entries.collect()),
            start: State::at(0),
        }
    }

    /// The state of this name, which is added if it is new.
    pub fn intern(&mut self, name: &str) -> State {
        if let Some(known) = self.find(name) {
            return known;
        }
        let state = State::at(self.len());
        Arc::make_mut(&mut self.entries).insert(name_key(name), Entry::not_accepting(name.into()));
        state
    }

    /// Adds a state called `preferred`. If that name is taken, the new name gets a number.
    pub fn fresh(&mut self, preferred: &str) -> State {
        let count = self.len().to_string();
        let suffixes: &[&str] = if self.len() > FEW_STATES {
            &["", &count]
        } else {
            &[""]
        };
        let name = fresh_name(preferred, suffixes, |name| self.find(name).is_some());
        self.intern(&name)
    }

    /// Gives whether `state` now has this name. It keeps its old one if another state has the new one.
    pub fn rename(&mut self, state: State, name: &str) -> bool {
        let entries = Arc::make_mut(&mut self.entries);
        if entries
            .replace_index(state.index(), name_key(name))
            .is_err()
        {
            return false;
        }
        entries[state.index()].name = name.into();
        true
    }

    /// Keeps the first `count` states, and at least those up to the start state.
    pub fn truncate(&mut self, count: usize) {
        Arc::make_mut(&mut self.entries).truncate(count.max(self.start.index() + 1));
    }

    pub fn find(&self, name: &str) -> Option<State> {
        self.entries.get_index_of(&name_key(name)).map(State::at)
    }

    /// Sets whether `state` is an accepting state.
    pub fn accept(&mut self, state: State, accepts: bool) {
        Arc::make_mut(&mut self.entries)[state.index()].accepts = accepts;
    }

    /// The same states, of which exactly those that pass `test` accept.
    pub fn accepting_where(mut self, test: impl Fn(State) -> bool) -> Self {
        for (index, entry) in Arc::make_mut(&mut self.entries).values_mut().enumerate() {
            entry.accepts = test(State::at(index));
        }
        self
    }

    pub fn starting_at(self, start: State) -> Self {
        Self { start, ..self }
    }

    pub fn start(&self) -> State {
        self.start
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn all(&self) -> impl DoubleEndedIterator<Item = State> + Clone + use<> {
        (0..self.len()).map(State::at)
    }

    pub fn accepting(&self) -> impl Iterator<Item = State> + Clone {
        self.all().filter(|&state| self.accepts(state))
    }

    pub fn accepts(&self, state: State) -> bool {
        self.entries[state.index()].accepts
    }

    pub fn name(&self, state: State) -> &str {
        &self.entries[state.index()].name
    }
}
