//! The languages that the names of a claim stand for.

use std::cell::RefCell;
use std::collections::BTreeMap;

use super::value::Value;
use super::{Expression, Given, bounds};
use crate::engine::fa::dfa::Dfa;
use crate::engine::{Alphabet, Model};

pub struct Valuation {
    alphabet: Alphabet,
    named: BTreeMap<String, Value>,
    /// By their text, so that a language that is written twice is one value.
    given: RefCell<BTreeMap<String, Value>>,
}

impl Valuation {
    /// `alphabet` is Σ, and has the letters of every language to come.
    pub fn new(alphabet: Alphabet) -> Self {
        Self {
            alphabet,
            named: BTreeMap::new(),
            given: RefCell::default(),
        }
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    pub fn is_defined(&self, name: &str) -> bool {
        self.named.contains_key(name)
    }

    pub fn define(&mut self, name: &str, expression: &Expression) {
        self.named.insert(name.to_owned(), self.value(expression));
    }

    /// Every name in `expression` is defined.
    pub(super) fn value(&self, expression: &Expression) -> Value {
        let nothing = || Value::regular(Dfa::constant(false, &self.alphabet));
        match expression {
            Expression::Name(name) => self.named.get(name).cloned().unwrap_or_else(nothing),
            Expression::Nothing => nothing(),
            Expression::AnyLetter => {
                let letters = Vec::from_iter(self.alphabet.letters().map(|letter| vec![letter]));
                Value::of_model(
                    &Model::Fa(bounds::listing(&letters, &self.alphabet)),
                    &self.alphabet,
                )
            }
            Expression::Given(given) => {
                let Given { model, text } = &**given;
                let mut known = self.given.borrow_mut();
                let value = known.entry(text.clone());
                value
                    .or_insert_with(|| Value::of_model(model, &self.alphabet))
                    .clone()
            }
            Expression::Boolean(operation, sides) => self
                .value(&sides[0])
                .boolean(*operation, &self.value(&sides[1])),
            Expression::Concatenation(sides) => {
                self.value(&sides[0]).followed_by(&self.value(&sides[1]))
            }
            Expression::Star(inner) => self.value(inner).star(),
            Expression::Reversal(inner) => self.value(inner).reversed(),
        }
    }
}
