//! Where the words of each variable of a grammar lead a DFA. That decides whether the DFA accepts all words of the
//! grammar, and gives a grammar for those that it accepts or rejects (Bar-Hillel, Perles and Shamir).

use std::collections::BTreeMap;

use crate::engine::fa::Fa;
use crate::engine::grammar::{Grammar, Names, Rule, RuleId, Symbol, Var, facts};
use crate::engine::{Budget, Limit, State, StateSet};

/// An entry of the table: the words of `var`, read from the state `from`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Entry {
    pub var: Var,
    pub from: State,
}

/// An entry gains states, each by a rule.
#[derive(Clone, Debug)]
pub struct Step {
    pub entry: Entry,
    pub added: BTreeMap<State, RuleId>,
}

/// Goes round the entries until none grows.
#[derive(Clone, Debug)]
pub struct RunTable {
    grammar: Grammar,
    /// Complete, and over the grammar's alphabet.
    dfa: Fa,
    entries: Vec<Entry>,
    ends: BTreeMap<Entry, StateSet>,
    next_index: usize,
    budget: Budget,
}

impl RunTable {
    /// `dfa` is deterministic. It may lack moves and letters.
    pub fn new(grammar: &Grammar, dfa: &Fa) -> Result<Self, Limit> {
        let dfa = dfa.widened(grammar.alphabet()).completed();
        let variables = grammar.variables();
        let mut budget = Budget::new(Limit::RUN_TABLE);
        budget.spend(grammar.size().saturating_mul(dfa.states().len()))?;
        let mut entries = Vec::new();
        // A grammar usually names a variable before it gives its rules, so this order needs the fewest rounds.
        for &var in variables.iter().rev() {
            entries.extend(dfa.states().all().map(|from| Entry { var, from }));
        }
        Ok(Self {
            grammar: grammar.widened(dfa.alphabet()),
            dfa,
            entries,
            ends: BTreeMap::new(),
            next_index: 0,
            budget,
        })
    }

    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    pub fn dfa(&self) -> &Fa {
        &self.dfa
    }

    /// The entry for the words of the grammar, read from the start state.
    pub fn main_entry(&self) -> Entry {
        Entry {
            var: self.grammar.start(),
            from: self.dfa.states().start(),
        }
    }

    /// The states that are known by now for this entry.
    pub fn ends(&self, entry: Entry) -> StateSet {
        self.ends.get(&entry).cloned().unwrap_or_default()
    }

    /// Takes the steps that are left.
    pub fn finished(mut self) -> Result<Self, Limit> {
        while self.grow()?.is_some() {}
        Ok(self)
    }

    fn targets(&self, from: State, symbol: Symbol) -> StateSet {
        match symbol {
            Symbol::Letter(letter) => StateSet::from_iter(self.dfa.target(from, letter)),
            Symbol::Var(var) => self.ends(Entry { var, from }),
        }
    }

    fn ends_of_body(&mut self, from: State, rule: RuleId) -> Result<StateSet, Limit> {
        let mut states = StateSet::from([from]);
        self.budget.spend(1)?;
        for &symbol in &self.grammar.rule(rule).body {
            let targets: Vec<State> = states
                .iter()
                .flat_map(|&state| self.targets(state, symbol))
                .collect();
            self.budget.spend(1 + targets.len())?;
            states = targets.into_iter().collect();
        }
        Ok(states)
    }

    fn grow(&mut self) -> Result<Option<Step>, Limit> {
        for _ in 0..self.entries.len() {
            let entry = self.entries[self.next_index];
            self.next_index = (self.next_index + 1) % self.entries.len();
            let known = self.ends(entry);
            let mut added = BTreeMap::new();
            for rule in self.grammar.ids_of(entry.var) {
                for &end in self.ends_of_body(entry.from, rule)?.difference(&known) {
                    added.entry(end).or_insert(rule);
                }
            }
            if !added.is_empty() {
                self.ends.entry(entry).or_default().extend(added.keys());
                return Ok(Some(Step { entry, added }));
            }
        }
        Ok(None)
    }

    /// A grammar for the words that the DFA accepts, or for those that it rejects. The table is finished.
    pub fn restricted(&self, is_accepted: bool) -> Result<Grammar, Limit> {
        let mut product = Product {
            table: self,
            names: Names::default(),
            variables: BTreeMap::new(),
            waiting: Vec::new(),
            rules: Vec::new(),
        };
        let start = product.new_variable();
        for end in self.ends(self.main_entry()) {
            if self.dfa.states().accepts(end) == is_accepted {
                let words = product.variable(self.main_entry(), end);
                product.rules.push(Rule::new(start, [Symbol::Var(words)]));
            }
        }
        while let Some((entry, end)) = product.waiting.pop() {
            product.add_rules(entry, end)?;
        }
        let alphabet = self.grammar.alphabet().clone();
        let grammar = Grammar::new(alphabet, product.names, start, product.rules);
        Ok(facts::cleaned(&grammar))
    }
}

/// It ends early where [`RunTable::finished`] reaches a limit.
impl Iterator for RunTable {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        self.grow().ok()?
    }
}

/// A grammar with a variable for the words of an entry that end in one state.
struct Product<'a> {
    table: &'a RunTable,
    names: Names,
    variables: BTreeMap<(Entry, State), Var>,
    /// The variables that have no rules yet.
    waiting: Vec<(Entry, State)>,
    rules: Vec<Rule>,
}

/// For each state, the bodies whose words lead to it.
type BodiesByEnd = BTreeMap<State, Vec<Vec<Symbol>>>;

impl Product<'_> {
    fn new_variable(&mut self) -> Var {
        self.names.intern(&format!("X{}", self.names.len()))
    }

    fn variable(&mut self, entry: Entry, end: State) -> Var {
        if let Some(&known) = self.variables.get(&(entry, end)) {
            return known;
        }
        let var = self.new_variable();
        self.variables.insert((entry, end), var);
        self.waiting.push((entry, end));
        var
    }

    fn add_rules(&mut self, entry: Entry, end: State) -> Result<(), Limit> {
        let head = self.variable(entry, end);
        for rule in self.table.grammar.rules_of(entry.var) {
            let mut bodies = BodiesByEnd::from([(entry.from, vec![Vec::new()])]);
            for &symbol in &rule.body {
                bodies = self.extended(bodies, symbol);
                Limit::PRODUCT_GRAMMAR.check(self.rules.len() + self.names.len())?;
            }
            let fitting = bodies.remove(&end).unwrap_or_default();
            self.rules
                .extend(fitting.into_iter().map(|body| Rule::new(head, body)));
        }
        Ok(())
    }

    /// Bodies that end in one state first become one variable, so that their number does not multiply.
    fn extended(&mut self, bodies: BodiesByEnd, symbol: Symbol) -> BodiesByEnd {
        let mut longer = BodiesByEnd::new();
        for (from, alternatives) in bodies {
            let beginning = self.as_one_body(alternatives);
            for end in self.table.targets(from, symbol) {
                let last = match symbol {
                    Symbol::Letter(_) => symbol,
                    Symbol::Var(var) => Symbol::Var(self.variable(Entry { var, from }, end)),
                };
                longer
                    .entry(end)
                    .or_default()
                    .push([&beginning[..], &[last]].concat());
            }
        }
        longer
    }

    fn as_one_body(&mut self, alternatives: Vec<Vec<Symbol>>) -> Vec<Symbol> {
        if let [only] = &alternatives[..] {
            return only.clone();
        }
        let var = self.new_variable();
        self.rules
            .extend(alternatives.into_iter().map(|body| Rule::new(var, body)));
        vec![Symbol::Var(var)]
    }
}
