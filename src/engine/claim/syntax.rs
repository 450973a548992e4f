//! A claim as data: premises and a conclusion about named languages.

use std::collections::BTreeSet;

use crate::engine::Model;
use crate::engine::fa::explore::Operation;

/// For all languages with these names, if the premises hold, then so does the conclusion.
#[derive(Clone, Debug)]
pub struct Claim {
    pub premises: Vec<Condition>,
    pub conclusion: Condition,
}

#[derive(Clone, Debug)]
pub enum Condition {
    Fact(Fact),
    All(Vec<Condition>),
    Any(Vec<Condition>),
}

#[derive(Clone, Debug)]
pub struct Fact {
    pub subject: Operand,
    pub predicate: Predicate,
    pub is_negated: bool,
}

#[derive(Clone, Debug)]
pub enum Predicate {
    Is(Class),
    Equals(Operand),
    /// The subject is a subset of this.
    Within(Operand),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Regular,
    ContextFree,
    Finite,
    Empty,
}

/// An expression with the text that it was read from.
#[derive(Clone, Debug)]
pub struct Operand {
    pub written: String,
    pub expression: Expression,
}

#[derive(Clone, Debug)]
pub enum Expression {
    Name(String),
    Given(Box<Given>),
    /// Σ
    AnyLetter,
    /// ∅
    Nothing,
    Boolean(Operation, Box<[Expression; 2]>),
    Concatenation(Box<[Expression; 2]>),
    Star(Box<Expression>),
    Reversal(Box<Expression>),
}

/// A language that is written out.
#[derive(Clone, Debug)]
pub struct Given {
    pub model: Model,
    /// The model in Kleene's own notation. Two with the same text are known to be the same language.
    pub text: String,
}

impl Claim {
    /// Every expression that has no parts.
    pub fn leaves(&self) -> Vec<&Expression> {
        let conditions = self.premises.iter().chain([&self.conclusion]);
        conditions.flat_map(Condition::leaves).collect()
    }

    pub fn names(&self) -> BTreeSet<&str> {
        self.leaves()
            .into_iter()
            .filter_map(Expression::name)
            .collect()
    }
}

impl Condition {
    pub fn leaves(&self) -> Vec<&Expression> {
        match self {
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::leaves).collect(),
            Self::Fact(fact) => {
                let mut leaves = fact.subject.expression.leaves();
                if let Predicate::Equals(other) | Predicate::Within(other) = &fact.predicate {
                    leaves.extend(other.expression.leaves());
                }
                leaves
            }
        }
    }
}

impl Expression {
    pub fn boolean(operation: Operation, left: Self, right: Self) -> Self {
        Self::Boolean(operation, Box::new([left, right]))
    }

    pub fn followed_by(self, next: Self) -> Self {
        Self::Concatenation(Box::new([self, next]))
    }

    pub fn star(self) -> Self {
        Self::Star(Box::new(self))
    }

    pub fn complement(self) -> Self {
        Self::boolean(Operation::Difference, Self::AnyLetter.star(), self)
    }

    pub fn name(&self) -> Option<&str> {
        if let Self::Name(name) = self {
            Some(name)
        } else {
            None
        }
    }

    pub fn leaves(&self) -> Vec<&Self> {
        match self {
            Self::Name(_) | Self::Given(_) | Self::AnyLetter | Self::Nothing => vec![self],
            Self::Boolean(_, sides) | Self::Concatenation(sides) => {
                sides.iter().flat_map(Self::leaves).collect()
            }
            Self::Star(inner) | Self::Reversal(inner) => inner.leaves(),
        }
    }
}
