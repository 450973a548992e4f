//! A recursive descent through conditions and expressions over named languages.

use super::{Mistake, expression_of};
use crate::engine::claim::{Class, Condition, Expression, Fact, Operand, Predicate};
use crate::engine::fa::explore::Operation;
use crate::engine::{Kind, name_key};
use crate::notation::limits::CLAIM_PARTS;
use crate::notation::{self, token::run_length};

const OPERATORS: [(&str, Operation); 8] = [
    ("∪", Operation::Union),
    ("union", Operation::Union),
    ("∩", Operation::Intersection),
    ("intersect", Operation::Intersection),
    ("∖", Operation::Difference),
    ("\\", Operation::Difference),
    ("-", Operation::Difference),
    ("minus", Operation::Difference),
];
const COMPLEMENT_SIGNS: [&str; 6] = [
    "the complement of",
    "complement of",
    "complement",
    "not",
    "~",
    "¬",
];
const CLASSES: [(&str, Class); 4] = [
    ("regular", Class::Regular),
    ("context-free", Class::ContextFree),
    ("finite", Class::Finite),
    ("empty", Class::Empty),
];

pub struct Parser<'a> {
    /// It never begins with a space.
    rest: &'a str,
    parts: usize,
}

/// The name that `text` begins with: a capital, and perhaps a number or a prime.
pub fn leading_name(text: &str) -> Option<&str> {
    let after_capital = text.strip_prefix(|c: char| c.is_ascii_uppercase())?;
    let index = run_length(after_capital, |c| {
        c.is_ascii_digit() || c == '_' || c == '\''
    });
    let (name, rest) = text.split_at(1 + index);
    let begins_word = index == 0 && rest.starts_with(|c: char| c.is_ascii_lowercase());
    (!begins_word).then_some(name)
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            rest: text.trim().trim_end_matches('.'),
            parts: 0,
        }
    }

    /// Reads the whole text by `rule`.
    pub fn whole<T>(mut self, rule: fn(&mut Self) -> Result<T, Mistake>) -> Result<T, Mistake> {
        let read = rule(&mut self)?;
        if self.rest.is_empty() {
            Ok(read)
        } else {
            Err(Mistake::Surplus(self.rest.into()))
        }
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest.trim_start();
        taken
    }

    /// Takes `sign` if it comes next. A word must end there.
    fn eat(&mut self, sign: &str) -> bool {
        let is_word = sign.ends_with(|c: char| c.is_ascii_lowercase());
        let after = self.rest.strip_prefix(sign);
        let is_next = after
            .is_some_and(|after| !is_word || !after.starts_with(|c: char| c.is_ascii_lowercase()));
        if is_next {
            self.take(sign.len());
        }
        is_next
    }

    fn eat_any(&mut self, signs: &[&str]) -> bool {
        signs.iter().any(|sign| self.eat(sign))
    }

    /// The limit also bounds the depth of every recursion over what is read.
    fn count_parts(&mut self, more: usize) -> Result<(), Mistake> {
        self.parts += more;
        if self.parts > CLAIM_PARTS {
            return Err(Mistake::TooLong { most: CLAIM_PARTS });
        }
        Ok(())
    }

    pub fn condition(&mut self) -> Result<Condition, Mistake> {
        let first = Condition::Fact(self.fact()?);
        let mut all = vec![first.clone()];
        let mut any = vec![first.clone()];
        loop {
            if self.eat("and") {
                all.push(Condition::Fact(self.fact()?));
            } else if self.eat("or") {
                any.push(Condition::Fact(self.fact()?));
            } else {
                break;
            }
        }
        match (all.len(), any.len()) {
            (1, 1) => Ok(first),
            (_, 1) => Ok(Condition::All(all)),
            (1, _) => Ok(Condition::Any(any)),
            _ => Err(Mistake::MixedConnectives),
        }
    }

    fn fact(&mut self) -> Result<Fact, Mistake> {
        let subject = self.operand()?;
        let mut is_negated = false;
        let predicate = if self.eat("=") {
            Predicate::Equals(self.operand()?)
        } else if self.eat_any(&["≠", "!="]) {
            is_negated = true;
            Predicate::Equals(self.operand()?)
        } else if self.eat_any(&["⊆", "is a subset of"]) {
            Predicate::Within(self.operand()?)
        } else if self.eat_any(&["⊈", "is not a subset of"]) {
            is_negated = true;
            Predicate::Within(self.operand()?)
        } else {
            let has_verb = self.eat("is");
            is_negated = self.eat("not");
            let class = if self.eat("infinite") {
                is_negated = !is_negated;
                Some(Class::Finite)
            } else {
                CLASSES
                    .iter()
                    .find(|(name, _)| self.eat(name))
                    .map(|&(_, class)| class)
            };
            match class {
                Some(class) if has_verb => Predicate::Is(class),
                Some(_) | None => return Err(Mistake::NoPredicate(subject.written)),
            }
        };
        Ok(Fact {
            subject,
            predicate,
            is_negated,
        })
    }

    fn operand(&mut self) -> Result<Operand, Mistake> {
        let before = self.rest;
        let expression = self.expression()?;
        let written = before[..before.len() - self.rest.len()]
            .trim()
            .replace('_', "");
        Ok(Operand {
            written,
            expression,
        })
    }

    pub fn expression(&mut self) -> Result<Expression, Mistake> {
        let mut expression = self.concatenation()?;
        let mut first_operation = None;
        while let Some(&(_, operation)) = OPERATORS.iter().find(|(sign, _)| self.eat(sign)) {
            if *first_operation.get_or_insert(operation) != operation {
                return Err(Mistake::MixedOperators);
            }
            expression = Expression::boolean(operation, expression, self.concatenation()?);
        }
        Ok(expression)
    }

    fn concatenation(&mut self) -> Result<Expression, Mistake> {
        let mut expression = self.factor()?;
        while self.eat_any(&["·", "∘"])
            || self.rest.starts_with(['(', '{', 'Σ', '∅'])
            || leading_name(self.rest).is_some()
        {
            expression = expression.followed_by(self.factor()?);
        }
        Ok(expression)
    }

    fn factor(&mut self) -> Result<Expression, Mistake> {
        self.count_parts(1)?;
        if self.eat_any(&COMPLEMENT_SIGNS) {
            return Ok(self.factor()?.complement());
        }
        let mut expression = self.atom()?;
        loop {
            if self.eat_any(&["*", "^*"]) {
                expression = expression.star();
            } else if self.eat("^R") {
                expression = Expression::Reversal(Box::new(expression));
            } else if self.eat_any(&["^c", "^C"]) {
                expression = expression.complement();
            } else if self.eat("^+") {
                self.count_parts(expression.leaves().len())?;
                expression = expression.clone().followed_by(expression.star());
            } else {
                return Ok(expression);
            }
            self.count_parts(1)?;
        }
    }

    fn atom(&mut self) -> Result<Expression, Mistake> {
        if self.eat("(") {
            let inner = self.expression()?;
            return if self.eat(")") {
                Ok(inner)
            } else {
                Err(Mistake::Unclosed('('))
            };
        }
        if self.eat_any(&["Σ", "Sigma"]) {
            Ok(Expression::AnyLetter)
        } else if self.eat_any(&["∅", "{}"]) {
            Ok(Expression::Nothing)
        } else if self.eat_any(&["ε", "eps", "{ε}", "{eps}"]) {
            Ok(Expression::Nothing.star())
        } else if self.rest.starts_with('{') {
            self.set()
        } else if let Some(name) = leading_name(self.rest) {
            Ok(Expression::Name(name_key(self.take(name.len()))))
        } else {
            Err(Mistake::NoLanguage(self.rest.into()))
        }
    }

    fn set(&mut self) -> Result<Expression, Mistake> {
        let mut depth = 0usize;
        let closes_set = |c: char| {
            depth += usize::from(c == '{');
            depth -= usize::from(c == '}');
            depth == 0
        };
        let end = self.rest.find(closes_set).ok_or(Mistake::Unclosed('{'))?;
        match notation::read(self.take(end + 1), Some(Kind::Language)).model {
            Ok(model) => Ok(expression_of(model)),
            Err(mut problems) => Err(Mistake::Notation(problems.remove(0))),
        }
    }
}
