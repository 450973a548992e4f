//! Context-free grammars, and the algorithms on them.

pub mod ambiguity;
pub mod bodies;
pub mod check;
pub mod cnf;
pub mod combine;
pub mod cyk;
pub mod derive;
pub mod earley;
pub mod facts;
pub mod first_follow;
pub mod forest;
pub mod gnf;
pub mod ll1;
pub mod lr;
mod names;
pub mod predict;
pub mod recursive;
pub mod rewrite;
pub mod rounds;
mod rule;
pub mod search;
mod shortest;
#[cfg(test)]
mod tests;
pub mod tidy;
pub mod tree;
pub mod units;
pub mod value;

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

pub use names::Names;
pub use rule::{Occurrence, Rule, Symbol, occurrences, replaced, terminals};

use super::Alphabet;

id! {
    /// A variable. It keeps its id through every rewriting of its grammar.
    Var
}
id! {
    /// The place of a rule in one [`Grammar`].
    RuleId
}

pub type VarSet = BTreeSet<Var>;

/// A grammar whose rules are distinct and grouped by head, those of the start variable first. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Grammar {
    alphabet: Alphabet,
    /// May hold variables that a rewriting has since removed.
    names: Names,
    start: Var,
    rules: Arc<[Rule]>,
    /// For each variable, its range of `rules`.
    ranges: Arc<[Range<usize>]>,
}

impl Grammar {
    pub fn new(
        alphabet: Alphabet,
        names: Names,
        start: Var,
        rules: impl IntoIterator<Item = Rule>,
    ) -> Self {
        type RuleSet = IndexSet<Rule, FxBuildHasher>;
        let mut by_head = IndexMap::<Var, RuleSet, FxBuildHasher>::default();
        by_head.insert(start, RuleSet::default());
        for rule in rules {
            by_head.entry(rule.head).or_default().insert(rule);
        }

        let mut grouped = Vec::new();
        let mut ranges = vec![0..0; names.len()];
        for (head, rules_of_head) in by_head {
            let first = grouped.len();
            grouped.extend(rules_of_head);
            ranges[head.index()] = first..grouped.len();
        }
        Self {
            alphabet,
            names,
            start,
            rules: grouped.into(),
            ranges: ranges.into(),
        }
    }

    /// The same terminals, names and start variable, with other rules.
    pub fn with_rules(&self, rules: impl IntoIterator<Item = Rule>) -> Self {
        Self::new(self.alphabet.clone(), self.names.clone(), self.start, rules)
    }

    /// Only the rules that `keep` accepts.
    pub fn keeping(&self, keep: impl Fn(&Rule) -> bool) -> Self {
        self.with_rules(self.rules.iter().filter(|rule| keep(rule)).cloned())
    }

    /// The same grammar, knowing more variables. `names` must begin with its present names.
    pub fn with_names(&self, names: Names) -> Self {
        Self {
            names,
            ..self.clone()
        }
    }

    /// The grammar of the words that `form` derives.
    pub fn starting_with(&self, form: &[Symbol]) -> Self {
        let mut names = self.names.clone();
        let start = names.fresh("S", &[], &self.alphabet);
        let rules = self.rules.iter().cloned().chain([Rule::new(start, form)]);
        Self::new(self.alphabet.clone(), names, start, rules)
    }

    /// The same grammar over an alphabet that also has the letters of `more`.
    pub fn widened(&self, more: &Alphabet) -> Self {
        let (alphabet, new_letters) = self.alphabet.widened(more);
        let translate = |symbol| match symbol {
            Symbol::Letter(letter) => Symbol::Letter(new_letters[letter.index()]),
            Symbol::Var(_) => symbol,
        };
        let rules = self.rules.iter().map(|rule| rule.map_body(translate));
        Self::new(alphabet, self.names.clone(), self.start, rules)
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    pub fn names(&self) -> &Names {
        &self.names
    }

    pub fn name(&self, var: Var) -> &str {
        self.names.name(var)
    }

    /// The name of a variable or a terminal, without any quotes.
    pub fn symbol_name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Var(var) => self.name(var),
            Symbol::Letter(letter) => self.alphabet.name(letter),
        }
    }

    pub fn start(&self) -> Var {
        self.start
    }

    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }

    /// Every rule with its id.
    pub fn numbered(&self) -> impl Iterator<Item = (RuleId, &Rule)> {
        self.rules
            .iter()
            .enumerate()
            .map(|(index, rule)| (RuleId::at(index), rule))
    }

    /// The ids of [`Self::rules_of`].
    pub fn ids_of(&self, head: Var) -> impl DoubleEndedIterator<Item = RuleId> + use<> {
        self.range_of(head).map(RuleId::at)
    }

    pub fn rules_of(&self, head: Var) -> &[Rule] {
        &self.rules[self.range_of(head)]
    }

    pub fn find(&self, rule: &Rule) -> Option<RuleId> {
        self.ids_of(rule.head).find(|&id| self.rule(id) == rule)
    }

    pub fn has(&self, rule: &Rule) -> bool {
        self.find(rule).is_some()
    }

    /// The variables in use: the start variable, the heads, then those that have no rules.
    pub fn variables(&self) -> Vec<Var> {
        let mut variables = IndexSet::from([self.start]);
        variables.extend(self.rules.iter().map(|rule| rule.head));
        variables.extend(self.rules.iter().flat_map(Rule::vars));
        variables.into_iter().collect()
    }

    /// Whether `var` is among [`Self::variables`].
    pub fn has_variable(&self, var: Var) -> bool {
        var == self.start
            || !self.rules_of(var).is_empty()
            || self.rules.iter().any(|rule| rule.uses(var))
    }

    /// The number of symbols in the rules, heads included.
    pub fn size(&self) -> usize {
        self.rules.iter().map(|rule| 1 + rule.body.len()).sum()
    }

    pub fn start_in_a_body(&self) -> bool {
        self.rules.iter().any(|rule| rule.uses(self.start))
    }

    /// Whether `head` may have an ε-rule in a normal form: only a start variable that is in no body may.
    pub fn may_keep_empty_rule(&self, head: Var) -> bool {
        head == self.start && !self.start_in_a_body()
    }

    fn range_of(&self, head: Var) -> Range<usize> {
        self.ranges.get(head.index()).cloned().unwrap_or_default()
    }
}
