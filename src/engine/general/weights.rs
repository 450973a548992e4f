//! A lower bound on the length of every word that a sentential form derives.
//!
//! Each symbol weighs 1 or 0, and no rule makes a form lighter. So a form that weighs more than a word cannot derive
//! it. In a grammar that never shrinks, the weight is the length. With `T → ε`, the variable `T` weighs 0.

use rustc_hash::FxHashSet;

use super::{GeneralGrammar, Rule};
use crate::engine::grammar::Symbol;

#[derive(Clone, Debug, Default)]
pub struct Weights {
    weightless: FxHashSet<Symbol>,
}

impl Weights {
    /// Each round makes one more symbol weightless, so at worst all are.
    pub fn new(grammar: &GeneralGrammar) -> Self {
        let mut weights = Self::default();
        while let Some(symbol) = weights.next_to_lighten(grammar) {
            weights.weightless.insert(symbol);
        }
        weights
    }

    pub fn of(&self, form: &[Symbol]) -> usize {
        if self.weightless.is_empty() {
            return form.len();
        }
        form.iter().filter(|symbol| self.counts(symbol)).count()
    }

    fn counts(&self, symbol: &Symbol) -> bool {
        !self.weightless.contains(symbol)
    }

    /// The rule with the fewest candidates goes first, since it leaves the least choice. A terminal is the last
    /// resort, because only terminals bound the length of the word itself.
    fn next_to_lighten(&self, grammar: &GeneralGrammar) -> Option<Symbol> {
        let rules = grammar.rules().iter();
        let lightening = rules.filter(|rule| self.of(rule.body()) < self.of(rule.head()));
        let candidates = lightening.map(|rule| self.removed_by(rule));
        let fewest = candidates.min_by_key(Vec::len)?;
        fewest
            .into_iter()
            .min_by_key(|symbol| symbol.var().is_none())
    }

    /// The symbols that count, and that the head has more often than the body.
    fn removed_by(&self, rule: &Rule) -> Vec<Symbol> {
        let mut removed = rule.head().to_vec();
        removed.retain(|symbol| self.counts(symbol));
        for kept in rule.body() {
            if let Some(place) = removed.iter().position(|symbol| symbol == kept) {
                removed.remove(place);
            }
        }
        removed
    }
}
