//! Constructions that change each body of a grammar by itself: the reversal, and the image under a homomorphism.

use std::collections::BTreeSet;

use super::{Grammar, Rule, RuleId, Symbol, terminals};
use crate::engine::homomorphism::Homomorphism;

#[derive(Clone, Debug)]
pub enum Change {
    Reversal,
    /// The homomorphism replaces just the terminals of the grammar.
    Image(Homomorphism),
}

/// Each step is a rule of the given grammar whose body has been changed.
#[derive(Clone, Debug)]
pub struct ChangeBodies {
    given: Grammar,
    change: Change,
    pending: BTreeSet<RuleId>,
}

/// `rule` with its body written backwards.
pub fn mirrored(rule: &Rule) -> Rule {
    Rule::new(rule.head, Vec::from_iter(rule.body.iter().rev().copied()))
}

fn image(rule: &Rule, homomorphism: &Homomorphism) -> Rule {
    let mut body = Vec::new();
    for &symbol in &rule.body {
        match symbol {
            Symbol::Var(_) => body.push(symbol),
            Symbol::Letter(letter) => body.extend(terminals(homomorphism.image(letter))),
        }
    }
    Rule::new(rule.head, body)
}

impl ChangeBodies {
    pub fn new(grammar: &Grammar, change: Change) -> Self {
        Self {
            given: grammar.clone(),
            change,
            pending: grammar.numbered().map(|(id, _)| id).collect(),
        }
    }

    pub fn given(&self) -> &Grammar {
        &self.given
    }

    pub fn change(&self) -> &Change {
        &self.change
    }

    /// What a given rule becomes.
    pub fn changed(&self, id: RuleId) -> Rule {
        match &self.change {
            Change::Reversal => mirrored(self.given.rule(id)),
            Change::Image(homomorphism) => image(self.given.rule(id), homomorphism),
        }
    }

    /// The given rules that become `rule`.
    pub fn origins(&self, rule: &Rule) -> Vec<RuleId> {
        let same_head = self.given.ids_of(rule.head);
        same_head.filter(|&id| self.changed(id) == *rule).collect()
    }

    /// The grammar of the rules that `steps` have made.
    pub fn assembled<'a>(&self, steps: impl IntoIterator<Item = &'a RuleId>) -> Grammar {
        let alphabet = match &self.change {
            Change::Reversal => self.given.alphabet(),
            Change::Image(homomorphism) => homomorphism.target(),
        };
        let in_order = BTreeSet::from_iter(steps);
        let rules = in_order.into_iter().map(|&id| self.changed(id));
        let names = self.given.names().clone();
        Grammar::new(alphabet.clone(), names, self.given.start(), rules)
    }

    /// Takes the step for this rule now. Gives whether it was still to be taken.
    pub fn take_now(&mut self, rule: RuleId) -> bool {
        self.pending.remove(&rule)
    }
}

impl Iterator for ChangeBodies {
    type Item = RuleId;

    fn next(&mut self) -> Option<RuleId> {
        self.pending.pop_first()
    }
}
