//! Finds a part of a sentential form that no step elsewhere can affect, so that a search may rewrite it first.
//!
//! Steps in different places can be taken in many orders, and all give the same word. Take a part that has a variable,
//! and whose ends no head can ever cross while the part stays as it is. Every derivation of a word rewrites that part
//! at some time, and its first step there can be moved to the front. So the steps inside the part are enough. This is
//! a partial-order reduction by stubborn sets. It makes the search polynomial for the usual textbook grammars.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Application, GeneralGrammar, Rule};
use crate::engine::grammar::{RuleId, Symbol, occurrences};

type Symbols = FxHashSet<Symbol>;
/// Two neighbours, from left to right.
type Neighbours = [Symbol; 2];

#[derive(Clone, Debug)]
pub struct Independence {
    grammar: GeneralGrammar,
    rules_by_first_symbol: FxHashMap<Symbol, Vec<RuleId>>,
    /// A head may come to cover both, if the left one stays and the right one is rewritten.
    joined_to_the_right: FxHashSet<Neighbours>,
    /// The same, if the right one stays.
    joined_to_the_left: FxHashSet<Neighbours>,
}

/// The steps that a search has to try from one sentential form.
#[derive(Clone, Debug)]
pub struct Part {
    pub places: Range<usize>,
    pub applications: Vec<Application>,
}

impl Independence {
    pub fn new(grammar: &GeneralGrammar) -> Self {
        let rules = grammar.rules();
        let symbols: Symbols = rules.iter().flat_map(Rule::symbols).collect();
        let in_heads: FxHashSet<Neighbours> = rules
            .iter()
            .flat_map(|rule| rule.head().windows(2))
            .map(|pair| [pair[0], pair[1]])
            .collect();
        let mut joined_to_the_right = FxHashSet::default();
        let mut joined_to_the_left = FxHashSet::default();
        for &symbol in &symbols {
            let firsts = successors_at_end(symbol, rules, &symbols, <[Symbol]>::first);
            let lasts = successors_at_end(symbol, rules, &symbols, <[Symbol]>::last);
            for &[left, right] in &in_heads {
                if firsts.contains(&right) {
                    joined_to_the_right.insert([left, symbol]);
                }
                if lasts.contains(&left) {
                    joined_to_the_left.insert([symbol, right]);
                }
            }
        }
        let mut rules_by_first_symbol = FxHashMap::<_, Vec<_>>::default();
        for id in grammar.ids() {
            let first = grammar.rule(id).head()[0];
            rules_by_first_symbol.entry(first).or_default().push(id);
        }
        Self {
            grammar: grammar.clone(),
            rules_by_first_symbol,
            joined_to_the_right,
            joined_to_the_left,
        }
    }

    /// All of `form`, with every step that it allows.
    pub fn whole(&self, form: &[Symbol]) -> Part {
        let mut applications = Vec::new();
        for (place, symbol) in form.iter().enumerate() {
            for &rule in self.rules_by_first_symbol.get(symbol).into_iter().flatten() {
                if form[place..].starts_with(self.grammar.rule(rule).head()) {
                    applications.push(Application { rule, place });
                }
            }
        }
        Part {
            places: 0..form.len(),
            applications,
        }
    }

    /// The independent part with the fewest steps. If it has none, its variable stays for ever.
    pub fn first_part(&self, form: &[Symbol]) -> Part {
        let whole = self.whole(form);
        let steps_in = |places: &Range<usize>| {
            let before = |end| whole.applications.partition_point(|step| step.place < end);
            &whole.applications[before(places.start)..before(places.end)]
        };
        let ends = self.ends_of_parts(form);
        let starts = self.starts_of_parts(form);
        let parts = occurrences(form).map(|variable| starts[variable.place]..ends[variable.place]);
        match parts.min_by_key(|places| steps_in(places).len()) {
            Some(places) => Part {
                applications: steps_in(&places).to_vec(),
                places,
            },
            None => whole,
        }
    }

    /// A guess, which may lose words: the first head of several symbols that `form` has, at its first place. People
    /// write rules in the order of their use, and where the order of steps does not matter, any one will do.
    pub fn likely_part(&self, form: &[Symbol]) -> Part {
        let mut applications = self.whole(form).applications;
        applications.retain(|&step| self.grammar.head_places(step).len() > 1);
        let Some(&first) = applications.iter().min_by_key(|step| step.rule) else {
            return self.first_part(form);
        };
        let places = self.grammar.head_places(first);
        applications.retain(|&step| self.grammar.head_places(step) == places);
        Part {
            places,
            applications,
        }
    }

    /// For each place, where the part around it starts.
    fn starts_of_parts(&self, form: &[Symbol]) -> Vec<usize> {
        let mut starts = Vec::from_iter(0..form.len());
        for place in 1..form.len() {
            if self
                .joined_to_the_left
                .contains(&[form[place - 1], form[place]])
            {
                starts[place] = starts[place - 1];
            }
        }
        starts
    }

    /// For each place, where the part around it ends.
    fn ends_of_parts(&self, form: &[Symbol]) -> Vec<usize> {
        let mut ends = Vec::from_iter(1..=form.len());
        for place in (1..form.len()).rev() {
            if self
                .joined_to_the_right
                .contains(&[form[place - 1], form[place]])
            {
                ends[place - 1] = ends[place];
            }
        }
        ends
    }
}

/// The symbols that may come to stand at one end of a string that has `symbol` there. After an erasure, any may.
fn successors_at_end(
    symbol: Symbol,
    rules: &[Rule],
    all: &Symbols,
    end: fn(&[Symbol]) -> Option<&Symbol>,
) -> Symbols {
    let mut reached = Symbols::from_iter([symbol]);
    let mut waiting = vec![symbol];
    while let Some(present) = waiting.pop() {
        for rule in rules
            .iter()
            .filter(|rule| end(rule.head()) == Some(&present))
        {
            let Some(&next) = end(rule.body()) else {
                return all.clone();
            };
            if reached.insert(next) {
                waiting.push(next);
            }
        }
    }
    reached
}
