//! The language of an expression, in every form that can be had.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use super::bounds::{self, Bounds};
use super::first_words::FirstWords;
use crate::engine::decidable::runs::RunTable;
use crate::engine::fa::combine::Combine;
use crate::engine::fa::dfa::Dfa;
use crate::engine::fa::explore::Operation;
use crate::engine::grammar::{self, Grammar, Rule};
use crate::engine::presburger::{Formula, Unknowns};
use crate::engine::proof::blocks::Outline;
use crate::engine::proof::{Block, Membership, Presentation, outline_of, reversed};
use crate::engine::{Alphabet, Budget, Decide, Letter, Limit, Model, Word};

/// What one membership test costs, besides the letters of the word.
const COST_OF_A_TEST: usize = 10;

/// Cloning is cheap.
#[derive(Clone)]
pub struct Value(Rc<Node>);

impl std::ops::Deref for Value {
    type Target = Node;

    fn deref(&self) -> &Node {
        &self.0
    }
}

pub struct Node {
    pub shape: Shape,
    pub bounds: Bounds,
    /// Short words of the languages that it is built from.
    pub samples: Vec<Word>,
    /// Those that the languages it is built from lie in.
    pub outlines: Vec<Outline>,
    /// Present if one model has this language.
    membership: OnceCell<Option<Membership>>,
}

pub enum Shape {
    /// The two bounds are the language.
    Regular,
    Given(RefCell<Decide>),
    Boolean(Operation, [Value; 2]),
    Concatenation([Value; 2]),
    Star(Value),
    Reversal(Value),
}

impl Value {
    pub fn regular(dfa: Dfa) -> Self {
        Self(Rc::new(Node {
            shape: Shape::Regular,
            bounds: Bounds::exactly(dfa),
            samples: Vec::new(),
            outlines: Vec::new(),
            membership: OnceCell::new(),
        }))
    }

    pub fn of_model(model: &Model, alphabet: &Alphabet) -> Self {
        let letters = Vec::from_iter(
            model
                .alphabet()
                .names()
                .filter_map(|name| alphabet.find(name)),
        );
        let model = match model {
            // Widening a machine would let it accept words with letters that it never had.
            Model::Tm(_) => model.clone(),
            _ => model.widened(alphabet),
        };
        let membership = Membership::new(&model);
        if let Some(dfa) = membership.subject.automaton().and_then(bounds::minimal) {
            return Self::regular(dfa);
        }
        let outline = outline_of(
            &membership.subject,
            &mut Budget::new(Limit::CLAIM_ARITHMETIC),
        );
        let container = match &outline {
            Some(outline) => outline.dfa(alphabet).ok(),
            None => Some(bounds::words_from(0, &letters, alphabet)),
        };
        let mut first = FirstWords::of(&model);
        let translated = first
            .words
            .iter()
            .filter_map(|word| model.alphabet().translated(word, alphabet));
        first.words = translated.collect();
        Self(Rc::new(Node {
            shape: Shape::Given(RefCell::new(decider_over(&model, alphabet))),
            bounds: first.bounds(container.as_ref().and_then(bounds::minimal), alphabet),
            samples: first.words,
            outlines: Vec::from_iter(outline),
            membership: OnceCell::from(Some(membership)),
        }))
    }

    fn built(shape: Shape, bounds: Bounds, parts: &[&Self], outline: Option<Outline>) -> Self {
        if bounds.is_exact() {
            return Self::regular(bounds.lower);
        }
        let mut outlines = Vec::from_iter(outline);
        outlines.extend(parts.iter().flat_map(|part| part.outlines.clone()));
        Self(Rc::new(Node {
            shape,
            bounds,
            samples: parts.iter().flat_map(|part| part.samples.clone()).collect(),
            outlines,
            membership: OnceCell::new(),
        }))
    }

    pub fn boolean(&self, operation: Operation, other: &Self) -> Self {
        if self.is(other) && operation != Operation::Difference {
            return self.clone();
        }
        let mut bounds = self.bounds.boolean(operation, &other.bounds);
        // A word is in a language that both sides use, or it is not. That finds L ∪ (Σ* ∖ L) = Σ*.
        for shared in self.operands() {
            if other.operands().iter().any(|operand| operand.is(shared)) {
                let [with, without] = [true, false].map(|has_word| {
                    let left = self.bounds_assuming(shared, has_word);
                    left.boolean(operation, &other.bounds_assuming(shared, has_word))
                });
                bounds = bounds.tightened(&with.loosened(&without));
            }
        }
        if operation == Operation::Difference
            && self.is_everything()
            && let Shape::Boolean(Operation::Difference, [whole, twice_complemented]) = &other.shape
            && whole.is_everything()
        {
            return twice_complemented.clone();
        }
        let outlines = self.outlines.first().zip(other.outlines.first());
        let outline = outlines.and_then(|(first, second)| first.merged(second));
        let shape = Shape::Boolean(operation, [self.clone(), other.clone()]);
        Self::built(shape, bounds, &[self, other], outline)
    }

    pub fn followed_by(&self, next: &Self) -> Self {
        let outlines = self.outline().zip(next.outline());
        let outline = outlines.and_then(|(first, second)| first.followed_by(&second));
        let shape = Shape::Concatenation([self.clone(), next.clone()]);
        Self::built(
            shape,
            self.bounds.followed_by(&next.bounds),
            &[self, next],
            outline,
        )
    }

    pub fn star(&self) -> Self {
        Self::built(
            Shape::Star(self.clone()),
            self.bounds.mapped(Combine::star),
            &[self],
            None,
        )
    }

    pub fn reversed(&self) -> Self {
        let outline = self.outlines.first().map(Outline::reversed);
        let bounds = self.bounds.mapped(Combine::reversal);
        Self::built(Shape::Reversal(self.clone()), bounds, &[self], outline)
    }

    /// The likeliest outline. It need not have every word.
    fn outline(&self) -> Option<Outline> {
        if self.dfa().is_none() {
            return self.outlines.first().cloned();
        }
        outline_of(
            &self.membership()?.subject,
            &mut Budget::new(Limit::CLAIM_ARITHMETIC),
        )
    }

    fn is_everything(&self) -> bool {
        self.dfa()
            .is_some_and(|dfa| dfa.len() == 1 && dfa.accepts_word(&[]))
    }

    fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    /// The languages that this is a Boolean combination of, but for the regular ones.
    pub fn operands(&self) -> Vec<&Self> {
        match &self.shape {
            Shape::Regular => Vec::new(),
            Shape::Boolean(_, sides) => sides.iter().flat_map(Self::operands).collect(),
            Shape::Given(_) | Shape::Concatenation(_) | Shape::Star(_) | Shape::Reversal(_) => {
                vec![self]
            }
        }
    }

    /// Bounds that hold for the words which are in `operand`, or for those which are not.
    pub fn bounds_assuming(&self, operand: &Self, has_word: bool) -> Bounds {
        if self.is(operand) {
            return Bounds::constant(has_word, self.alphabet());
        }
        let Shape::Boolean(operation, [left, right]) = &self.shape else {
            return self.bounds.clone();
        };
        let left = left.bounds_assuming(operand, has_word);
        left.boolean(*operation, &right.bounds_assuming(operand, has_word))
    }

    pub fn alphabet(&self) -> &Alphabet {
        self.bounds.alphabet()
    }

    pub fn dfa(&self) -> Option<&Dfa> {
        matches!(self.shape, Shape::Regular).then_some(&self.bounds.lower)
    }

    fn membership(&self) -> Option<&Membership> {
        let build = || match self.dfa() {
            Some(dfa) => Some(Membership::new(&Model::Fa(dfa.to_fa()))),
            None => Some(Membership::new(&Model::Grammar(
                self.constructed_grammar()?,
            ))),
        };
        self.membership.get_or_init(build).as_ref()
    }

    pub fn model(&self) -> Option<&Model> {
        Some(self.membership()?.subject.model())
    }

    pub fn grammar(&self) -> Option<&Grammar> {
        self.membership()?.subject.grammar(Presentation::AsWritten)
    }

    fn constructed_grammar(&self) -> Option<Grammar> {
        use grammar::combine::Combine;
        match &self.shape {
            Shape::Regular | Shape::Given(_) => None,
            Shape::Boolean(Operation::Union, [left, right]) => {
                Some(Combine::union(left.grammar()?, right.grammar()?).result())
            }
            Shape::Boolean(Operation::Intersection, [left, right]) => left
                .restricted(right, true)
                .or_else(|| right.restricted(left, true)),
            Shape::Boolean(Operation::Difference, [left, right]) => left.restricted(right, false),
            Shape::Concatenation([left, right]) => {
                Some(Combine::concatenation(left.grammar()?, right.grammar()?).result())
            }
            Shape::Star(inner) => Some(Combine::star(inner.grammar()?).result()),
            Shape::Reversal(inner) => {
                let mirrored = |rule: &Rule| {
                    Rule::new(rule.head, Vec::from_iter(rule.body.iter().rev().copied()))
                };
                let grammar = inner.grammar()?;
                Some(grammar.with_rules(grammar.rules().iter().map(mirrored)))
            }
        }
    }

    /// A grammar for the words that a regular `filter` has too, or for those that it lacks.
    fn restricted(&self, filter: &Self, is_in_filter: bool) -> Option<Grammar> {
        let dfa = filter.dfa()?.to_fa();
        let table = RunTable::new(self.grammar()?, &dfa).ok()?.finished().ok()?;
        table.restricted(is_in_filter).ok()
    }

    /// Says exactly that the word made of `blocks` is in the language.
    pub fn formula(&self, blocks: &[Block], names: &mut Unknowns) -> Option<Formula> {
        if let Shape::Boolean(operation, [left, right]) = &self.shape
            && let Some(left) = left.formula(blocks, names)
            && let Some(right) = right.formula(blocks, names)
        {
            return Some(match operation {
                Operation::Union => left.or(right),
                Operation::Intersection => left.and(right),
                Operation::Difference => left.and(!right),
            });
        }
        if let Shape::Reversal(inner) = &self.shape {
            return inner.formula(&reversed(blocks), names);
        }
        self.membership()?.formula(blocks, names)
    }

    /// Whether only the numbers of a word's letters decide its membership.
    pub fn ignores_order(&self) -> bool {
        match &self.shape {
            Shape::Regular => self.bounds.lower.len() == 1,
            Shape::Given(_) => self.membership().is_some_and(Membership::ignores_order),
            Shape::Boolean(_, sides) => sides.iter().all(Self::ignores_order),
            Shape::Reversal(inner) => inner.ignores_order(),
            Shape::Concatenation(_) | Shape::Star(_) => false,
        }
    }

    pub fn contains(&self, word: &[Letter], budget: &mut Budget) -> Result<bool, Limit> {
        budget.spend(COST_OF_A_TEST + word.len())?;
        if !self.bounds.upper.accepts_word(word) {
            return Ok(false);
        }
        match &self.shape {
            Shape::Regular => Ok(true),
            Shape::Given(decide) => {
                let decision = decide.borrow_mut()(word);
                budget.spend(decision.work)?;
                decision.verdict.member()
            }
            Shape::Boolean(operation, [left, right]) => {
                Ok(operation.holds(left.contains(word, budget)?, right.contains(word, budget)?))
            }
            Shape::Concatenation([left, right]) => {
                for place in 0..=word.len() {
                    if left.contains(&word[..place], budget)?
                        && right.contains(&word[place..], budget)?
                    {
                        return Ok(true);
                    }
                }
                Ok(false)
            }
            Shape::Star(inner) => inner.star_contains(word, budget),
            Shape::Reversal(inner) => {
                inner.contains(&Word::from_iter(word.iter().rev().copied()), budget)
            }
        }
    }

    fn star_contains(&self, word: &[Letter], budget: &mut Budget) -> Result<bool, Limit> {
        // The lengths of the prefixes that are in the star.
        let mut cuts = vec![0];
        for end in 1..=word.len() {
            for &start in &cuts {
                if self.contains(&word[start..end], budget)? {
                    cuts.push(end);
                    break;
                }
            }
        }
        Ok(cuts.last() == Some(&word.len()))
    }
}

/// A membership test for words over `alphabet`, which has the letters of `model`.
fn decider_over(model: &Model, alphabet: &Alphabet) -> Decide {
    let mut decide = model.decider(Limit::TEST_WORD_RUN);
    let alphabet = alphabet.clone();
    let letters_of_model = model.alphabet().clone();
    Box::new(
        move |word| match alphabet.translated(word, &letters_of_model) {
            Some(word) => decide(&word),
            None => Ok(false).into(),
        },
    )
}
