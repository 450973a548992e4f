//! The conditions of a claim, such as `L1 ∪ L2 is regular`, and the languages of a counterexample.

mod definitions;
mod messages;
mod parser;

pub use definitions::{Definition, definitions, read_language};
pub use messages::Mistake;

use super::{Signs, plain_signs, write};
use crate::engine::Model;
use crate::engine::claim::{Condition, Expression, Given};
use crate::engine::compare::Pair;
use crate::engine::language::{Form, Language, Term};
use parser::Parser;

pub fn read_condition(text: &str) -> Result<Condition, Mistake> {
    Parser::new(&plain(text)).whole(Parser::condition)
}

fn read_expression(text: &str) -> Result<Expression, Mistake> {
    Parser::new(&plain(text)).whole(Parser::expression)
}

fn plain(text: &str) -> String {
    plain_signs(text)
        .replace("^{R}", "^R")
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
        Form::Combined(..) | Form::Set(_) | Form::Reversed(_) => {
            given(Model::Language(Language::of(term.clone())))
        }
    }
}

fn given(model: Model) -> Expression {
    let text = format!("{}\n{}", model.kind().id(), write(&model, Signs::UNICODE));
    Expression::Given(Box::new(Given { model, text }))
}
