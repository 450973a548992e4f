//! Exponents such as `p + 2k` or `p^2`, in a normal form: two that are equal by the laws of arithmetic compare equal.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::{Add, Mul, Sub};

use crate::engine::language::{Operator, Sum, Variable, Variables};
use crate::engine::presburger::Linear;

// What is read stays within these bounds, so that a few more products cannot overflow.
const LARGEST_COEFFICIENT: i128 = 1 << 40;
const MOST_TERMS: usize = 32;
const HIGHEST_DEGREE: usize = 6;

/// A factor that is not multiplied out.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Factor {
    Name(String),
    Factorial(Polynomial),
    Power {
        base: Polynomial,
        exponent: Polynomial,
    },
}

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Polynomial {
    /// The coefficient of each product. The factors of a product are sorted, and no coefficient is 0.
    terms: BTreeMap<Vec<Factor>, i128>,
}

impl From<Factor> for Polynomial {
    fn from(factor: Factor) -> Self {
        Self::term(vec![factor], 1)
    }
}

impl Polynomial {
    pub fn constant(value: impl Into<i128>) -> Self {
        Self::term(Vec::new(), value.into())
    }

    pub fn whole(value: usize) -> Self {
        Self::constant(value as i128)
    }

    pub fn name(name: &str) -> Self {
        Factor::Name(name.to_owned()).into()
    }

    fn term(factors: Vec<Factor>, coefficient: i128) -> Self {
        let mut term = Self::default();
        term.add_term(factors, coefficient);
        term
    }

    fn add_term(&mut self, factors: Vec<Factor>, coefficient: i128) {
        let sum = self.terms.remove(&factors).unwrap_or(0) + coefficient;
        if sum != 0 {
            self.terms.insert(factors, sum);
        }
    }

    /// `None` if `sum` is very large, or uses more than +, −, ·, powers and factorials.
    pub fn of(sum: &Sum, variables: &Variables) -> Option<Self> {
        let polynomial = match sum {
            Sum::Constant(value) => Self::whole(*value),
            Sum::Number(number) => Self::name(variables.name(Variable::Number(*number))),
            Sum::Factorial(inner) => Factor::Factorial(Self::of(inner, variables)?).into(),
            Sum::Operation(operator, sides) => {
                let left = Self::of(&sides[0], variables)?;
                let right = Self::of(&sides[1], variables)?;
                left.combined(*operator, right)?
            }
            Sum::Length(_) | Sum::Count(..) | Sum::Value(..) | Sum::Absolute(_) => return None,
        };
        polynomial.if_small()
    }

    fn combined(self, operator: Operator, other: Self) -> Option<Self> {
        match operator {
            Operator::Plus => Some(self + other),
            Operator::Minus => Some(self - other),
            Operator::Times => Some(self * other),
            Operator::Power => match other.as_number() {
                Some(degree) if degree <= HIGHEST_DEGREE => (0..degree)
                    .try_fold(Self::whole(1), |power, _| (power * self.clone()).if_small()),
                _ => Some(
                    Factor::Power {
                        base: self,
                        exponent: other,
                    }
                    .into(),
                ),
            },
            Operator::Modulo
            | Operator::Quotient
            | Operator::Maximum
            | Operator::Minimum
            | Operator::Gcd => None,
        }
    }

    pub(super) fn if_small(self) -> Option<Self> {
        let is_small = |(factors, coefficient): (&[Factor], i128)| {
            factors.len() <= HIGHEST_DEGREE && coefficient.abs() <= LARGEST_COEFFICIENT
        };
        (self.terms.len() <= MOST_TERMS && self.terms().all(is_small)).then_some(self)
    }

    /// Each product with its coefficient.
    pub fn terms(&self) -> impl Iterator<Item = (&[Factor], i128)> {
        self.terms
            .iter()
            .map(|(factors, &coefficient)| (&factors[..], coefficient))
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// Its value, if it is a constant that is not negative.
    pub fn as_number(&self) -> Option<usize> {
        self.value(&|_| None)
    }

    /// The name, if it is nothing but a name.
    pub fn as_name(&self) -> Option<&str> {
        match self.terms().collect::<Vec<_>>()[..] {
            [([Factor::Name(name)], 1)] => Some(name),
            _ => None,
        }
    }

    pub fn names(&self) -> BTreeSet<&str> {
        let mut names = BTreeSet::new();
        for factor in self.terms.keys().flatten() {
            match factor {
                Factor::Name(name) => names.extend([name.as_str()]),
                Factor::Factorial(inner) => names.extend(inner.names()),
                Factor::Power { base, exponent } => names.extend(&base.names() | &exponent.names()),
            }
        }
        names
    }

    /// With `new_name(name)` in place of each name.
    pub fn renamed(&self, new_name: &dyn Fn(&str) -> String) -> Self {
        let rename = |factor: &Factor| match factor {
            Factor::Name(name) => Factor::Name(new_name(name)),
            Factor::Factorial(inner) => Factor::Factorial(inner.renamed(new_name)),
            Factor::Power { base, exponent } => Factor::Power {
                base: base.renamed(new_name),
                exponent: exponent.renamed(new_name),
            },
        };
        let mut renamed = Self::default();
        for (factors, coefficient) in self.terms() {
            let mut factors = Vec::from_iter(factors.iter().map(rename));
            factors.sort();
            renamed.add_term(factors, coefficient);
        }
        renamed
    }

    /// `None` if a name has no value, or the result is negative or too large.
    pub fn value(&self, value_of: &dyn Fn(&str) -> Option<usize>) -> Option<usize> {
        let linear = self.linear(&|name| value_of(name).map(Linear::from))?;
        usize::try_from(linear.as_constant()?).ok()
    }

    /// With a sum for each name. `None` if a name has none, or the result is not linear.
    pub fn linear(&self, sum_of: &dyn Fn(&str) -> Option<Linear>) -> Option<Linear> {
        let mut total = Linear::default();
        for (factors, coefficient) in self.terms() {
            let mut product = Linear::from(i64::try_from(coefficient).ok()?);
            for factor in factors {
                let factor = factor.linear(sum_of)?;
                product = match factor.as_constant() {
                    Some(constant) => product * constant,
                    None => factor * product.as_constant()?,
                };
            }
            total = total + product;
        }
        Some(total)
    }
}

impl Factor {
    fn linear(&self, sum_of: &dyn Fn(&str) -> Option<Linear>) -> Option<Linear> {
        let constant = |inner: &Polynomial| inner.linear(sum_of)?.as_constant();
        match self {
            Self::Name(name) => sum_of(name),
            Self::Factorial(inner) => {
                let last = constant(inner).filter(|&last| last >= 0)?;
                (1..=last).try_fold(1, i64::checked_mul).map(Linear::from)
            }
            Self::Power { base, exponent } => {
                let exponent = u32::try_from(constant(exponent)?).ok()?;
                constant(base)?.checked_pow(exponent).map(Linear::from)
            }
        }
    }
}

impl Add for Polynomial {
    type Output = Self;

    fn add(mut self, other: Self) -> Self {
        for (factors, coefficient) in other.terms {
            self.add_term(factors, coefficient);
        }
        self
    }
}

impl Sub for Polynomial {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + other * Self::constant(-1)
    }
}

impl Mul for Polynomial {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let mut product = Self::default();
        for (left_factors, left_coefficient) in self.terms() {
            for (right_factors, right_coefficient) in other.terms() {
                let mut factors = [left_factors, right_factors].concat();
                factors.sort();
                product.add_term(factors, left_coefficient * right_coefficient);
            }
        }
        product
    }
}

impl std::iter::Sum for Polynomial {
    fn sum<I: Iterator<Item = Self>>(summands: I) -> Self {
        summands.fold(Self::default(), Add::add)
    }
}
