//! Building blocks: states that have a whole Turing machine inside.
//!
//! Each block gets its own copy of the inner states, and is then left out. A move into it goes to its initial state.
//! Its own moves are copied to each inner state, for the symbols on which nothing further inside has a move. So the
//! result takes exactly the steps that JFLAP takes.

#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, VecDeque};

use indexmap::{IndexMap, IndexSet};
use roxmltree::Node;

use super::machines::{Graph, Transition, state_nodes};
use super::messages::{JflapFault, JflapNote};
use super::{Importer, child, value};
use crate::engine::tm::Move;
use crate::engine::{Budget, Limit, State, States};
use crate::notation::Problem;
use crate::notation::limits::DEEPEST;

/// The elements that hold a machine with states, by their tag.
pub struct Library<'a, 'x>(IndexMap<&'a str, Node<'a, 'x>>);

impl<'a, 'x> Library<'a, 'x> {
    pub fn new(root: Node<'a, 'x>) -> Self {
        let mut elements = IndexMap::new();
        for node in root.descendants().filter(Node::is_element) {
            // JFLAP takes the first element of a name, wherever it stands.
            elements.entry(node.tag_name().name()).or_insert(node);
        }
        // In older files every state is a block, and a plain one has an empty machine inside.
        elements.retain(|_, element| state_nodes(*element).next().is_some());
        Self(elements)
    }

    /// The machine inside `state`, if that is a block.
    pub fn inside(&self, state: Node) -> Option<Node<'a, 'x>> {
        self.0.get(value(child(state, "tag")).trim()).copied()
    }
}

/// The states of a machine and of all its blocks.
pub struct Nesting {
    states: States,
    /// For an inner state, the block that it is directly in.
    parents: BTreeMap<State, State>,
    /// For a block, its initial state.
    entries: BTreeMap<State, State>,
}

/// A machine without blocks.
pub struct Flat {
    pub states: States,
    pub moves: Vec<Move>,
}

/// A block whose inner states are yet to be copied.
struct Pending<'a, 'x> {
    block: State,
    node: Node<'a, 'x>,
    machine: Node<'a, 'x>,
    depth: usize,
}

impl Nesting {
    /// Only the states of the machine itself.
    pub fn new(states: States) -> Self {
        Self {
            states,
            parents: BTreeMap::new(),
            entries: BTreeMap::new(),
        }
    }

    /// Adds a copy of each of the `inner` states, in their order.
    fn add_inside(&mut self, block: State, inner: &States) -> Vec<State> {
        // A block is called after its file, unless it was given another name.
        let block_name = self.states.name(block).trim_end_matches(".jff").to_owned();
        let mut copies = Vec::new();
        for state in inner.all() {
            let copy = self
                .states
                .fresh(&format!("{block_name}_{}", inner.name(state)));
            self.parents.insert(copy, block);
            copies.push(copy);
        }
        self.entries.insert(block, copies[inner.start().index()]);
        copies
    }

    /// The state that is no block, and that a move into `state` leads to.
    fn entered(&self, mut state: State) -> State {
        while let Some(&entry) = self.entries.get(&state) {
            state = entry;
        }
        state
    }

    /// `moves` are those of all states and blocks. Of two that apply inside a block, the earlier one is taken.
    pub fn flattened(self, moves: Vec<Move>) -> Result<Flat, Limit> {
        if self.entries.is_empty() {
            let states = self.states;
            return Ok(Flat { states, moves });
        }
        let mut by_source: BTreeMap<State, Vec<Move>> = BTreeMap::new();
        for step in moves {
            by_source.entry(step.from).or_default().push(step);
        }
        let name = |state| self.states.name(self.entered(state));
        let mut flat = Flat {
            states: States::new(name(self.states.start())),
            moves: Vec::new(),
        };
        let mut budget = Budget::new(Limit::MACHINE_FILE);
        let is_plain = |state: &State| !self.entries.contains_key(state);
        for state in self.states.all().filter(is_plain) {
            let from = flat.states.intern(name(state));
            flat.states.accept(from, self.states.accepts(state));
            let outwards =
                std::iter::successors(Some(state), |inner| self.parents.get(inner).copied());
            let mut handled = IndexSet::new();
            for step in outwards.filter_map(|level| by_source.get(&level)).flatten() {
                budget.spend(1)?;
                if handled.insert(&step.read) {
                    let to = flat.states.intern(name(step.to));
                    flat.moves.push(Move {
                        from,
                        to,
                        ..step.clone()
                    });
                }
            }
        }
        Ok(flat)
    }
}

impl Importer<'_> {
    /// Adds the states inside the blocks of `outer` to `nesting`, and gives their transitions.
    pub(super) fn unfold<'a, 'x>(
        &mut self,
        outer: &Graph<'a, 'x>,
        library: &Library<'a, 'x>,
        nesting: &mut Nesting,
    ) -> Result<Vec<Transition<'a, 'x>>, Problem> {
        let mut pending = self.outer_blocks(outer, library);
        let mut transitions = Vec::new();
        let mut budget = Budget::new(Limit::JFLAP_BLOCKS);
        while let Some(next) = pending.pop_front() {
            let inner = self.inner_graph(&next)?;
            let too_large =
                |limit: Limit| self.problem(next.node, JflapFault::LargeBlocks(limit.most()));
            budget
                .spend(inner.states.len() + inner.transitions.len())
                .map_err(too_large)?;
            let copies = nesting.add_inside(next.block, &inner.states);
            transitions.extend(inner.transitions.iter().map(|transition| Transition {
                node: transition.node,
                from: copies[transition.from.index()],
                to: copies[transition.to.index()],
            }));
            for (state, &node) in &inner.state_nodes {
                if let Some(machine) = library.inside(node) {
                    // Going down first finds a block that contains itself before it has grown large.
                    pending.push_front(Pending {
                        block: copies[state.index()],
                        node,
                        machine,
                        depth: next.depth + 1,
                    });
                }
            }
        }
        Ok(transitions)
    }

    /// JFLAP accepts on reaching a final block, so it never runs what is inside one.
    fn outer_blocks<'a, 'x>(
        &mut self,
        outer: &Graph<'a, 'x>,
        library: &Library<'a, 'x>,
    ) -> VecDeque<Pending<'a, 'x>> {
        let mut blocks = VecDeque::new();
        for (&block, &node) in &outer.state_nodes {
            let Some(machine) = library.inside(node) else {
                continue;
            };
            if outer.states.accepts(block) {
                self.note(node, JflapNote::FinalBlock(outer.states.name(block)));
                continue;
            }
            self.note(node, JflapNote::Blocks);
            blocks.push_back(Pending {
                block,
                node,
                machine,
                depth: 1,
            });
        }
        blocks
    }

    fn inner_graph<'a, 'x>(&mut self, block: &Pending<'a, 'x>) -> Result<Graph<'a, 'x>, Problem> {
        let tag = block.machine.tag_name().name();
        if block.depth > DEEPEST {
            return Err(self.problem(block.node, JflapFault::EndlessBlock(tag)));
        }
        if !state_nodes(block.machine).any(|state| child(state, "initial").is_some()) {
            return Err(self.problem(block.node, JflapFault::BlockWithoutStart(tag)));
        }
        self.graph(block.machine)
    }
}
