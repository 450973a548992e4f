//! The conditions of a claim, such as `L1 ∪ L2 is regular`, and the languages of a counterexample.

mod definitions;
mod messages;
mod parser;

pub use definitions::{Definition, definitions, read_language};
pub use messages::Mistake;

use super::{Signs, answer, write};
use crate::engine::claim::{self, Expression, Given};
use crate::engine::compare::Pair;
use crate::engine::fa::explore::Operation;
use crate::engine::language::{Condition, Form, Language, Piece, Set, Sum, Term, Times, Variable};
use crate::engine::{Alphabet, Model};
use parser::Parser;

pub fn read_condition(text: &str) -> Result<claim::Condition, Mistake> {
    Parser::new(&plain(text)).whole(Parser::condition)
}

fn read_expression(text: &str) -> Result<Expression, Mistake> {
    Parser::new(&plain(text)).whole(Parser::expression)
}

fn plain(text: &str) -> String {
    answer::without_markup(text)
        .replace("^{R}", "^R")
        .replace("^{c}", "^c")
        .replace("^{+}", "^+")
        .replace("^{*}", "*")
}

/// Set notation is taken apart at its unions, intersections and differences, since more can be proved of the parts.
fn expression_of(model: Model) -> Expression {
    match &model {
        Model::Language(language) => expression_of_term(language.root()),
        // This gives a machine without an `alphabet:` line its input letters.
        Model::Tm(_) => {
            let [machine, _] = Pair::new(&model, &model).models;
            given(machine)
        }
        _ => given(model),
    }
}

fn expression_of_term(term: &Term) -> Expression {
    match term.form() {
        Form::Combined(operation, [left, right]) if term.automaton().is_none() => {
            Expression::boolean(
                *operation,
                expression_of_term(left),
                expression_of_term(right),
            )
        }
        Form::Set(set) if term.automaton().is_none() => expression_of_set(set, term.alphabet()),
        Form::Combined(..) | Form::Set(_) | Form::Reversed(_) => {
            given(Model::Language(Language::of(term.clone())))
        }
    }
}

/// The numbers get standard names, and { a^n | not C } becomes { a^n } ∖ { a^n | C }. So the primes are known again in
/// the numbers that are not prime.
fn expression_of_set(set: &Set, alphabet: &Alphabet) -> Expression {
    let mut variables = set.variables().clone();
    for (index, number) in variables.numbers.iter_mut().enumerate() {
        number.name = format!("n_{index}");
    }
    let with_condition = |condition: &Condition| {
        let template = Piece::Sequence(set.template().to_vec());
        let term = Term::set(template, condition.clone(), variables.clone(), alphabet);
        given(Model::Language(Language::of(term)))
    };
    if let [Piece::Repeat(base, Times::Exactly(Sum::Number(exponent)))] = set.template()
        && let Piece::Letter(_) = **base
        && let [Condition::Not(opposite)] = set.condition().conjuncts()[..]
        && opposite
            .free_variables()
            .into_iter()
            .eq([Variable::Number(*exponent)])
    {
        let all_powers = with_condition(&Condition::TRUE);
        return Expression::boolean(Operation::Difference, all_powers, with_condition(opposite));
    }
    with_condition(set.condition())
}

fn given(model: Model) -> Expression {
    let text = format!("{}\n{}", model.kind().id(), write(&model, Signs::UNICODE));
    Expression::Given(Box::new(Given { model, text }))
}
