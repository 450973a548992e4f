//! Exponents, words with exponents and conditions, written so that they can be typed back.

use crate::engine::language::Relation;
use crate::engine::pumping::claim::GeneralWord;
use crate::engine::pumping::pattern::{Pattern, Power};
use crate::engine::pumping::polynomial::{Factor, Polynomial};
use crate::engine::pumping::statement::{Assignment, Statement};
use crate::engine::{Alphabet, Letter};
use crate::figure::{Ink, Text, Words};
use crate::lesson::describe;
use crate::{notation, say};

/// A word is written with powers if it has more copies in a row than can be counted at a glance, unless that takes
/// more than `MOST_POWERS` of them.
const MOST_SPELLED_COPIES: usize = 9;
const MOST_POWERS: usize = 12;

#[derive(Clone, Copy)]
pub struct Formulas<'a> {
    pub alphabet: &'a Alphabet,
    /// What the pumping length is called. Terms with it are written first.
    pub letter: &'a str,
}

impl Formulas<'_> {
    pub fn polynomial(self, polynomial: &Polynomial) -> String {
        let mut terms: Vec<(&[Factor], i128)> = polynomial.terms().collect();
        terms.sort_by_key(|&(factors, coefficient)| {
            let has_other_name = factors.iter().any(|factor| self.is_other_name(factor));
            (
                coefficient < 0,
                factors.is_empty(),
                has_other_name,
                std::cmp::Reverse(factors.len()),
            )
        });
        let mut written = String::new();
        for (factors, coefficient) in terms {
            if coefficient < 0 {
                written.push('-');
            } else if !written.is_empty() {
                written.push('+');
            }
            written += &self.product(coefficient.unsigned_abs(), factors);
        }
        if written.is_empty() {
            "0".into()
        } else {
            written
        }
    }

    fn is_other_name(self, factor: &Factor) -> bool {
        matches!(factor, Factor::Name(name) if name != self.letter)
    }

    fn product(self, coefficient: u128, factors: &[Factor]) -> String {
        let mut powers: Vec<&[Factor]> = factors.chunk_by(|a, b| a == b).collect();
        powers.sort_by_key(|equal| self.is_other_name(&equal[0]));
        let power = |equal: &&[Factor]| match equal.len() {
            1 => self.factor(&equal[0]),
            degree => format!("{}^{degree}", self.operand(&equal[0].clone().into())),
        };
        let product = powers.iter().map(power).collect::<Vec<_>>().join("*");
        if product.is_empty() {
            coefficient.to_string()
        } else if coefficient == 1 {
            product
        } else if product.starts_with(char::is_alphabetic) {
            format!("{coefficient}{product}")
        } else {
            format!("{coefficient}*{product}")
        }
    }

    fn factor(self, factor: &Factor) -> String {
        match factor {
            Factor::Name(name) => name.clone(),
            Factor::Factorial(inner) => format!("{}!", self.operand(inner)),
            Factor::Power { base, exponent } => {
                format!("{}^{}", self.operand(base), self.operand(exponent))
            }
        }
    }

    /// In brackets, unless it is a name or a number.
    pub fn operand(self, polynomial: &Polynomial) -> String {
        let written = self.polynomial(polynomial);
        if polynomial.as_name().is_some() || polynomial.as_number().is_some() {
            written
        } else {
            format!("({written})")
        }
    }

    pub fn power(self, Power { base, exponent }: &Power) -> Text {
        let letters = Text::terminal(notation::word::write(base, self.alphabet));
        if exponent.as_number() == Some(1) {
            return letters;
        }
        let exponent = Text::inked(format!("^{}", self.operand(exponent)), Ink::Powers);
        if base.len() == 1 {
            letters + exponent
        } else {
            Text::terminal("(") + letters + Text::terminal(")") + exponent
        }
    }

    pub fn row(self, powers: &[Power]) -> Text {
        if powers.is_empty() {
            return "ε".text();
        }
        Text::join(powers.iter().map(|power| self.power(power)), " ")
    }

    pub fn pattern(self, pattern: &Pattern) -> Text {
        self.row(pattern.powers())
    }

    pub fn general_word(self, word: &GeneralWord) -> Text {
        match &word.pattern {
            Some(pattern) => self.pattern(pattern),
            None => Text::join(
                word.family
                    .blocks
                    .iter()
                    .map(|block| Text::inked(&block.text, Ink::Powers)),
                " ",
            ),
        }
    }

    pub fn word(self, word: &[Letter]) -> Text {
        let pattern = Pattern::of_word(word);
        let is_long = |power: &Power| power.exponent.as_number() > Some(MOST_SPELLED_COPIES);
        if pattern.powers().len() <= MOST_POWERS && pattern.powers().iter().any(is_long) {
            self.pattern(&pattern)
        } else {
            describe::word(word, self.alphabet)
        }
    }

    /// `and` binds more tightly than `or`.
    pub fn statement(self, statement: &Statement) -> String {
        let each =
            |parts: &[Statement]| Vec::from_iter(parts.iter().map(|part| self.statement(part)));
        match statement {
            Statement::All(parts) => each(parts).join(" and "),
            Statement::Any(parts) => each(parts).join(" or "),
            Statement::Not(inner) => match &**inner {
                Statement::MultipleOf(multiple, divisor) => {
                    format!("{} mod {divisor} ≠ 0", self.operand(multiple))
                }
                other => format!("not ({})", self.statement(other)),
            },
            Statement::MultipleOf(multiple, divisor) => {
                format!("{} mod {divisor} = 0", self.operand(multiple))
            }
            Statement::Compare(left, relation, right) => {
                format!(
                    "{} {} {}",
                    self.polynomial(left),
                    sign(*relation),
                    self.polynomial(right)
                )
            }
        }
    }
}

fn sign(relation: Relation) -> &'static str {
    match relation {
        Relation::Equal => "=",
        Relation::Unequal => "≠",
        Relation::Less => "<",
        Relation::AtMost => "≤",
        Relation::Greater => ">",
        Relation::AtLeast => "≥",
    }
}

/// `p = 4 and k = 1`
pub fn assignment(values: &Assignment) -> Text {
    Text::list(
        values
            .iter()
            .map(|(name, value)| say!("{name} = {value}", name, value)),
    )
}
