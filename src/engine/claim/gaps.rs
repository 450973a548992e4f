//! Sets such as { a^(n²) } and { a^n | n is prime }, whose exponents have ever longer gaps.
//!
//! The exponents of a regular or context-free language over one letter are periodic from some point on. An infinite
//! set with ever longer gaps is not, and neither is its complement.

use super::bounds;
use super::value::Value;
use crate::engine::fa::dfa::Dfa;
use crate::engine::fa::explore::Operation;
use crate::engine::language::{
    Condition, Domain, Form, Number, Operator, Piece, Relation, Set, Sum, Times, Variable,
};
use crate::engine::{Letter, Model};

/// A letter a such that the exponents n with aⁿ in the language are not periodic from any point on.
pub fn aperiodic_letter(value: &Value) -> Option<Letter> {
    value.operands().into_iter().find_map(|operand| {
        let Model::Language(language) = operand.model()? else {
            return None;
        };
        let Form::Set(set) = language.root().form() else {
            return None;
        };
        let name = language.root().alphabet().name(letter_with_gaps(set)?);
        let letter = value.alphabet().find(name)?;
        follows_operand(value, operand, letter)?.then_some(letter)
    })
}

/// Whether the language has just the powers of `letter` that `operand` has, or just those that it lacks, but for
/// finitely many.
fn follows_operand(value: &Value, operand: &Value, letter: Letter) -> Option<bool> {
    let powers = bounds::minimal(&bounds::words_from(0, &[letter], value.alphabet()))?;
    let has_nearly_all = |dfa: &Dfa| {
        let missing = bounds::product(&powers, Operation::Difference, dfa);
        missing.is_some_and(|missing| missing.longest_length().is_some())
    };
    let with = value.bounds_assuming(operand, true);
    let without = value.bounds_assuming(operand, false);
    let same = with.boolean(Operation::Difference, &without);
    let opposite = without.boolean(Operation::Difference, &with);
    Some(has_nearly_all(&same.lower) || has_nearly_all(&opposite.lower))
}

fn letter_with_gaps(set: &Set) -> Option<Letter> {
    let [Piece::Repeat(base, Times::Exactly(exponent))] = set.template() else {
        return None;
    };
    let Piece::Letter(letter) = **base else {
        return None;
    };
    let numbers = &set.variables().numbers;
    if numbers
        .iter()
        .any(|number| number.domain != Domain::Naturals)
    {
        return None;
    }
    let has_gaps = match (exponent, &essential_parts(set.condition())[..]) {
        (_, []) => grows_fast(exponent),
        (Sum::Number(number), [Condition::Not(condition)]) => leaves_gaps(condition, *number, true),
        (Sum::Number(number), [condition]) => leaves_gaps(condition, *number, false),
        _ => false,
    };
    has_gaps.then_some(letter)
}

/// The conditions other than those such as n ≥ 1, which leave out only finitely many values.
fn essential_parts(condition: &Condition) -> Vec<&Condition> {
    let is_lower_bound = |part: &&Condition| {
        matches!(
            part,
            Condition::Compare(
                Sum::Number(_),
                Relation::AtLeast | Relation::Greater,
                Sum::Constant(_)
            ) | Condition::Compare(
                Sum::Constant(_),
                Relation::AtMost | Relation::Less,
                Sum::Number(_)
            )
        )
    };
    let mut parts = condition.conjuncts();
    parts.retain(|part| !is_lower_bound(part));
    parts
}

/// Whether the values of `number` that meet `condition` are infinitely many, with ever longer gaps.
///
/// A variable without a quantifier means "for some". Under a negation that would stand outside it, so there the
/// other variable needs a quantifier of its own.
fn leaves_gaps(condition: &Condition, number: Number, needs_quantifier: bool) -> bool {
    match condition {
        Condition::Prime(tested) => *tested == Sum::Number(number),
        Condition::Exists(exists) => {
            match (exists.variables(), &essential_parts(exists.body())[..]) {
                ([Variable::Number(bound)], [part]) => fast_variable(part, number) == Some(*bound),
                _ => false,
            }
        }
        _ => !needs_quantifier && fast_variable(condition, number).is_some(),
    }
}

/// For an equation `number` = f(k) in which f grows fast, the variable k.
fn fast_variable(condition: &Condition, number: Number) -> Option<Number> {
    let Condition::Compare(left, Relation::Equal, right) = condition else {
        return None;
    };
    let function = match (left, right) {
        (Sum::Number(found), function) | (function, Sum::Number(found)) if *found == number => {
            function
        }
        _ => return None,
    };
    match growth(function)? {
        Growth::Fast(variable) if variable != number => Some(variable),
        Growth::Fast(_) | Growth::Linear(_) | Growth::Constant(_) => None,
    }
}

fn grows_fast(sum: &Sum) -> bool {
    matches!(growth(sum), Some(Growth::Fast(_)))
}

/// How a sum grows with its one variable, from some point on.
#[derive(Clone, Copy)]
enum Growth {
    Constant(usize),
    /// It gains at least 1 with each step.
    Linear(Number),
    /// Its gain with each step grows without end.
    Fast(Number),
}

fn growth(sum: &Sum) -> Option<Growth> {
    match sum {
        Sum::Constant(value) => Some(Growth::Constant(*value)),
        Sum::Number(number) => Some(Growth::Linear(*number)),
        Sum::Factorial(inner) => match growth(inner)? {
            Growth::Linear(number) | Growth::Fast(number) => Some(Growth::Fast(number)),
            Growth::Constant(_) => None,
        },
        Sum::Operation(operator, sides) => {
            combined(*operator, growth(&sides[0])?, growth(&sides[1])?)
        }
        Sum::Length(_) | Sum::Count(..) | Sum::Value(..) | Sum::Absolute(_) => None,
    }
}

fn combined(operator: Operator, left: Growth, right: Growth) -> Option<Growth> {
    use Growth::{Constant, Fast, Linear};
    use Operator::{Minus, Plus, Power, Times};
    match (operator, left, right) {
        (_, Constant(_), Constant(_)) => None,
        (Plus | Minus, growing, Constant(_)) | (Plus, Constant(_), growing) => Some(growing),
        (Times, growing, Constant(1..)) | (Times, Constant(1..), growing) => Some(growing),
        (Power, Linear(number) | Fast(number), Constant(2..))
        | (Power, Constant(2..), Linear(number) | Fast(number)) => Some(Fast(number)),
        (Plus, Linear(first), Linear(second)) if first == second => Some(Linear(first)),
        (Plus | Times | Power, Linear(first) | Fast(first), Linear(second) | Fast(second))
            if first == second =>
        {
            Some(Fast(first))
        }
        _ => None,
    }
}
