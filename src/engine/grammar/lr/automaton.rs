//! The automaton of item sets, built by closure and goto, and the two ways to give it LALR(1) lookaheads.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexMap;

use super::item::{Closure, Item, Items};
use super::{START_RULE, SetId};
use crate::engine::Limit;
use crate::engine::grammar::first_follow::Lookaheads;
use crate::engine::grammar::{Grammar, Symbol};

/// The arguments of `goto(I, X)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Goto {
    pub from: SetId,
    pub symbol: Symbol,
}

#[derive(Clone, Debug)]
pub struct ItemSet {
    /// The items whose dot has just moved, or the first item.
    pub kernel: Items,
    /// The items that the closure adds.
    pub added: Items,
    /// In the order in which the symbols stand after a dot.
    pub transitions: IndexMap<Symbol, SetId>,
    /// The goto by which the set was found. The first set has none.
    pub origin: Option<Goto>,
}

impl ItemSet {
    fn new(kernel: Items, origin: Option<Goto>, closure: &Closure) -> Self {
        Self {
            added: closure.added_to(&kernel),
            kernel,
            transitions: IndexMap::new(),
            origin,
        }
    }

    pub fn items(&self) -> impl Iterator<Item = (&Item, &Lookaheads)> {
        self.kernel.iter().chain(&self.added)
    }

    /// For each symbol after a dot, the kernel of the goto on that symbol.
    pub fn successor_kernels(&self, grammar: &Grammar) -> IndexMap<Symbol, Items> {
        let mut kernels: IndexMap<Symbol, Items> = IndexMap::new();
        for (item, lookaheads) in self.items() {
            if let Some(symbol) = item.next_symbol(grammar) {
                let kernel = kernels.entry(symbol).or_default();
                kernel.insert(item.advanced(), lookaheads.clone());
            }
        }
        kernels
    }

    /// The kernel without its lookaheads.
    pub fn core(&self) -> BTreeSet<Item> {
        self.kernel.keys().copied().collect()
    }
}

/// Adds the lookaheads of `more` to those of the same items in `items`, and tells whether any was new.
fn add_lookaheads<'i>(
    items: &mut Items,
    more: impl IntoIterator<Item = (&'i Item, &'i Lookaheads)>,
) -> bool {
    let mut has_grown = false;
    for (item, lookaheads) in more {
        let known = items.entry(*item).or_default();
        if !lookaheads.is_subset(known) {
            *known = &*known | lookaheads;
            has_grown = true;
        }
    }
    has_grown
}

#[derive(Clone, Debug)]
pub struct Automaton {
    /// Merging leaves gaps in the numbers, so that each set keeps its name.
    sets: BTreeMap<SetId, ItemSet>,
}

impl Automaton {
    /// Numbers the sets breadth first, as the textbooks do.
    pub fn new(closure: &Closure, limit: Limit) -> Result<Self, Limit> {
        let first_kernel = Items::from([(Item::initial(START_RULE), closure.start_lookaheads())]);
        let mut sets = vec![ItemSet::new(first_kernel, None, closure)];
        let mut known_kernels: BTreeMap<BTreeMap<Item, Lookaheads>, SetId> = BTreeMap::new();
        let mut done = 0;
        while let Some(set) = sets.get(done) {
            let from = SetId::at(done);
            for (symbol, kernel) in set.successor_kernels(closure.grammar()) {
                let new_id = SetId::at(sets.len());
                let sorted = kernel.clone().into_iter().collect();
                let target = *known_kernels.entry(sorted).or_insert(new_id);
                if target == new_id {
                    sets.push(ItemSet::new(kernel, Some(Goto { from, symbol }), closure));
                }
                sets[done].transitions.insert(symbol, target);
            }
            limit.check(sets.len())?;
            done += 1;
        }
        Ok(Self {
            sets: (0..).map(SetId::at).zip(sets).collect(),
        })
    }

    pub fn len(&self) -> usize {
        self.sets.len()
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = SetId> {
        self.sets.keys().copied()
    }

    pub fn set(&self, id: SetId) -> &ItemSet {
        &self.sets[&id]
    }

    pub fn goto(&self, from: SetId, symbol: Symbol) -> Option<SetId> {
        self.set(from).transitions.get(&symbol).copied()
    }

    /// The sets, grouped by their cores. Each group is in order, and so are the groups.
    pub fn groups_by_core(&self) -> Vec<Vec<SetId>> {
        let mut groups: IndexMap<BTreeSet<Item>, Vec<SetId>> = IndexMap::new();
        for (&id, set) in &self.sets {
            groups.entry(set.core()).or_default().push(id);
        }
        groups.into_values().collect()
    }

    /// From LR(1) sets to LALR(1) sets: each set is merged into the first one with the same core.
    pub fn merged(&self) -> Self {
        let mut sets: BTreeMap<SetId, ItemSet> = BTreeMap::new();
        let mut merged_into = BTreeMap::new();
        for group in self.groups_by_core() {
            let first = group[0];
            let mut merged = self.set(first).clone();
            for id in group {
                add_lookaheads(&mut merged.kernel, &self.set(id).kernel);
                add_lookaheads(&mut merged.added, &self.set(id).added);
                merged_into.insert(id, first);
            }
            sets.insert(first, merged);
        }
        for target in sets
            .values_mut()
            .flat_map(|set| set.transitions.values_mut())
        {
            *target = merged_into[target];
        }
        Self { sets }
    }

    /// From LR(0) sets to LALR(1) sets: lookaheads are passed along the transitions until no set gains one.
    /// This gives what merging gives, without the many LR(1) sets.
    pub fn with_propagated_lookaheads(&self, closure: &Closure) -> Self {
        let mut sets = self.sets.clone();
        let mut changed = BTreeSet::from([SetId::START]);
        if let Some(first) = sets.get_mut(&SetId::START) {
            first
                .kernel
                .insert(Item::initial(START_RULE), closure.start_lookaheads());
        }
        while let Some(id) = changed.pop_first() {
            let Some(set) = sets.get_mut(&id) else {
                continue;
            };
            add_lookaheads(&mut set.added, &closure.added_to(&set.kernel));
            for (symbol, kernel) in set.successor_kernels(closure.grammar()) {
                if let Some(target) = self.goto(id, symbol)
                    && let Some(successor) = sets.get_mut(&target)
                    && add_lookaheads(&mut successor.kernel, &kernel)
                {
                    changed.insert(target);
                }
            }
        }
        Self { sets }
    }
}
