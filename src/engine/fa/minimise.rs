//! Minimisation by refining a partition of the states, one block a step.

use std::collections::{BTreeSet, VecDeque};

use indexmap::IndexMap;

use super::explore::complete_dfa;
use super::{Fa, Move};
use crate::engine::{Letter, Limit, State, States, Word};

/// A complete DFA whose states are all reachable. Both ways to minimise need one.
#[derive(Clone, Debug)]
pub struct CompleteDfa(Fa);

impl CompleteDfa {
    pub fn new(fa: &Fa) -> Result<Self, Limit> {
        Ok(Self(complete_dfa(&fa.trimmed(), Limit::TABLE_STATES)?))
    }

    /// The same automaton with other names for its states.
    pub fn with_states(&self, states: &States) -> Self {
        Self(self.0.with_states(states.clone()))
    }

    pub fn fa(&self) -> &Fa {
        &self.0
    }

    pub fn accepts(&self, state: State) -> bool {
        self.0.states().accepts(state)
    }

    pub fn next(&self, state: State, letter: Letter) -> State {
        // The DFA is complete, so the move exists.
        self.0.target(state, letter).unwrap_or(state)
    }

    /// The first word that is accepted from exactly one of the two states.
    pub fn distinguishing_word(&self, p: State, q: State) -> Option<Word> {
        let mut seen = BTreeSet::from([[p, q]]);
        let mut queue = VecDeque::from([([p, q], Word::new())]);
        while let Some(([p, q], word)) = queue.pop_front() {
            if self.accepts(p) != self.accepts(q) {
                return Some(word);
            }
            for letter in self.0.alphabet().letters() {
                let targets = [self.next(p, letter), self.next(q, letter)];
                if seen.insert(targets) {
                    queue.push_back((targets, [&word[..], &[letter]].concat()));
                }
            }
        }
        None
    }

    /// Each class of equivalent states as one state.
    pub fn merged(&self, classes: &Partition) -> Fa {
        let blocks = classes.blocks();
        let mut states = States::new(&merged_name(self.0.states(), &blocks[0]));
        for block in &blocks[1..] {
            states.fresh(&merged_name(self.0.states(), block));
        }
        let states = states.accepting_where(|new| self.accepts(blocks[new.index()][0]));
        let new_state = |old| State::at(classes.index_of(old));
        let moves = self.0.moves().iter().map(|edge| Move {
            from: new_state(edge.from),
            read: edge.read,
            to: new_state(edge.to),
        });
        Fa::new(self.0.alphabet().clone(), states, moves)
    }
}

/// `q0`, or `[q1,q2]`.
pub fn merged_name(states: &States, block: &Block) -> String {
    let names = Vec::from_iter(block.iter().map(|&state| states.name(state)));
    match names[..] {
        [only] => only.to_owned(),
        _ => format!("[{}]", names.join(",")),
    }
}

/// A sorted list of states that is not empty.
pub type Block = Vec<State>;

/// Blocks that hold each state once. They are in the order of their first states, so the start state's is first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Partition(Vec<Block>);

impl Partition {
    pub fn new(mut blocks: Vec<Block>) -> Self {
        for block in &mut blocks {
            block.sort();
        }
        blocks.sort();
        Self(blocks)
    }

    pub fn blocks(&self) -> &[Block] {
        &self.0
    }

    /// The index of the block that has `state`.
    pub fn index_of(&self, state: State) -> usize {
        let has_state = |block: &Block| block.binary_search(&state).is_ok();
        // Every state is in a block.
        self.0.iter().position(has_state).unwrap_or(0)
    }

    pub fn block_of(&self, state: State) -> &Block {
        &self.0[self.index_of(state)]
    }

    /// With `parts` in place of the blocks that they make up.
    fn refined(&self, parts: &[Block]) -> Self {
        let is_kept = |block: &&Block| parts.iter().all(|part| !block.contains(&part[0]));
        Self::new(
            self.0
                .iter()
                .filter(is_kept)
                .chain(parts)
                .cloned()
                .collect(),
        )
    }
}

/// One step: a block falls into parts.
#[derive(Clone, Debug)]
pub struct Split {
    pub before: Partition,
    /// Sorted. There are at least two.
    pub parts: Vec<Block>,
    pub after: Partition,
}

/// What shows that two states of one block are not equivalent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separation {
    /// Exactly one of them is an accepting state.
    Acceptance,
    /// This letter takes them into different blocks.
    Letter(Letter),
}

impl CompleteDfa {
    /// Why `p` and `q` may be put into different parts, when the blocks are those of `partition`.
    pub fn separation(&self, partition: &Partition, p: State, q: State) -> Option<Separation> {
        if self.accepts(p) != self.accepts(q) {
            return Some(Separation::Acceptance);
        }
        let target_block = |state, letter| partition.index_of(self.next(state, letter));
        let mut letters = self.0.alphabet().letters();
        let letter = letters.find(|&letter| target_block(p, letter) != target_block(q, letter))?;
        Some(Separation::Letter(letter))
    }
}

#[derive(Clone, Debug)]
pub struct Refine {
    dfa: CompleteDfa,
    partition: Partition,
}

impl Refine {
    pub fn new(dfa: &CompleteDfa) -> Self {
        let all_states = dfa.fa().states().all().collect();
        Self {
            dfa: dfa.clone(),
            partition: Partition::new(vec![all_states]),
        }
    }

    pub fn current(&self) -> &Partition {
        &self.partition
    }

    /// Replaces the block that `parts` make up. No two equivalent states may be in different parts.
    pub fn split(&mut self, parts: Vec<Block>) -> Split {
        let parts = Partition::new(parts).0;
        let after = self.partition.refined(&parts);
        let before = std::mem::replace(&mut self.partition, after.clone());
        Split {
            before,
            parts,
            after,
        }
    }

    /// The parts of `block` by acceptance, or else by the first letter that splits it.
    fn parts_of(&self, block: &Block) -> Option<Vec<Block>> {
        let by_letter = |letter| {
            split_by(block, |state| {
                self.partition.index_of(self.dfa.next(state, letter))
            })
        };
        split_by(block, |state| self.dfa.accepts(state))
            .or_else(|| self.dfa.fa().alphabet().letters().find_map(by_letter))
    }
}

/// The states of `block` grouped by `key`, if that gives more than one group.
fn split_by<K: Eq + std::hash::Hash>(
    block: &Block,
    key: impl Fn(State) -> K,
) -> Option<Vec<Block>> {
    let mut groups: IndexMap<K, Block> = IndexMap::new();
    for &state in block {
        groups.entry(key(state)).or_default().push(state);
    }
    if groups.len() == 1 {
        return None;
    }
    Some(groups.into_values().collect())
}

impl Iterator for Refine {
    type Item = Split;

    fn next(&mut self) -> Option<Split> {
        let mut blocks = self.partition.blocks().iter();
        let parts = blocks.find_map(|block| self.parts_of(block))?;
        Some(self.split(parts))
    }
}
