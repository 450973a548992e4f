//! The forms of grammars.

use super::{Finding, fault};
use crate::engine::Limit;
use crate::engine::general::GeneralGrammar;
use crate::engine::general::chomsky::Condition;
use crate::engine::grammar::ambiguity::{Ambiguity, Step};
use crate::engine::grammar::cnf::CnfGrammar;
use crate::engine::grammar::tree::Side;
use crate::engine::grammar::{Grammar, Rule, RuleId, facts, gnf};
use crate::figure::Text;
use crate::lesson::grammar::Show;
use crate::lesson::grammar::ll1::why_not_ll1;
use crate::lesson::{Frame, general};
use crate::say;

/// Points at one rule. `sentence` gets that rule as text.
fn blame(grammar: &Grammar, id: RuleId, sentence: impl Fn(Text) -> Text) -> Frame {
    Frame::new(sentence(Show(grammar).rule_by_id(id)), []).highlighting([id.index()])
}

/// Points at the first rule that `is_faulty`.
fn blame_first(
    grammar: &Grammar,
    is_faulty: impl Fn(&Rule) -> bool,
    sentence: impl Fn(Text) -> Text,
) -> Finding {
    let faulty = grammar.rules().iter().position(is_faulty);
    Ok(faulty.map(|index| blame(grammar, RuleId::at(index), sentence)))
}

pub fn right_linear(grammar: &Grammar) -> Finding {
    blame_first(
        grammar,
        |rule| !rule.is_linear(Side::Rightmost),
        |rule| {
            say!(
                "The rule {rule} is not right-linear. Only the last symbol of a body may be a variable.",
                rule
            )
        },
    )
}

pub fn left_linear(grammar: &Grammar) -> Finding {
    blame_first(
        grammar,
        |rule| !rule.is_linear(Side::Leftmost),
        |rule| {
            say!(
                "The rule {rule} is not left-linear. Only the first symbol of a body may be a variable.",
                rule
            )
        },
    )
}

pub fn chomsky(grammar: &Grammar) -> Finding {
    let Err(id) = CnfGrammar::new(grammar) else {
        return Ok(None);
    };
    Ok(Some(blame(grammar, id, |rule| {
        say!(
            "The rule {rule} is not in Chomsky normal form. A body must be two variables or one terminal. Only a \
             start variable that is in no body may have the body ε.",
            rule
        )
    })))
}

pub fn greibach(grammar: &Grammar) -> Finding {
    let Some(id) = gnf::first_obstacle(grammar) else {
        return Ok(None);
    };
    Ok(Some(blame(grammar, id, |rule| {
        say!(
            "The rule {rule} is not in Greibach normal form. A body must be one terminal, followed by zero or more \
             variables. Only a start variable that is in no body may have the body ε.",
            rule
        )
    })))
}

pub fn start_in_no_body(grammar: &Grammar) -> Finding {
    blame_first(
        grammar,
        |rule| rule.vars().any(|var| var == grammar.start()),
        |rule| {
            say!(
                "The rule {rule} has the start variable in its body. Add a new start variable.",
                rule
            )
        },
    )
}

pub fn no_empty_rules(grammar: &Grammar) -> Finding {
    let may_be_empty = |rule: &Rule| rule.head == grammar.start() && !grammar.start_in_a_body();
    blame_first(
        grammar,
        |rule| rule.body.is_empty() && !may_be_empty(rule),
        |rule| {
            say!(
                "The rule {rule} is an ε-rule. Only a start variable that is in no body may have one.",
                rule
            )
        },
    )
}

pub fn no_unit_rules(grammar: &Grammar) -> Finding {
    blame_first(
        grammar,
        |rule| rule.unit().is_some(),
        |rule| {
            say!(
                "The rule {rule} is a unit rule, because its body is one variable.",
                rule
            )
        },
    )
}

pub fn no_useless_rules(grammar: &Grammar) -> Finding {
    let cleaned = facts::cleaned(grammar);
    blame_first(
        grammar,
        |rule| !cleaned.has(rule),
        |rule| {
            say!(
                "The rule {rule} is useless, because no derivation of a word uses it.",
                rule
            )
        },
    )
}

pub fn no_left_recursion(grammar: &Grammar) -> Finding {
    match facts::left_recursive(grammar).first() {
        Some(&var) => fault(say!(
            "The variable {variable} is left-recursive: it derives a sentential form that begins with {variable}.",
            variable = Show(grammar).var(var)
        )),
        None => Ok(None),
    }
}

pub fn never_shrinks(grammar: &GeneralGrammar) -> Finding {
    let Some(&id) = Condition::NeverShrinks.broken_by(grammar).first() else {
        return Ok(None);
    };
    let text = say!(
        "The rule {rule} shrinks: its body is shorter than its head. Only a start variable that is in no body may have the body ε.",
        rule = general::Show(grammar).rule(id)
    );
    Ok(Some(Frame::new(text, []).highlighting([id.index()])))
}

pub fn ll1(grammar: &Grammar) -> Finding {
    Ok(why_not_ll1(grammar))
}

pub fn unambiguous(grammar: &Grammar, longest: usize) -> Finding {
    let show = Show(grammar);
    match Ambiguity::new(grammar, longest).last() {
        Some(Step::Ambiguous(word, trees)) => {
            let text = say!(
                "Your grammar is ambiguous: {word} has two parse trees.",
                word = show.word(&word)
            );
            Ok(Some(Frame::new(
                text,
                trees.map(|tree| show.tree(&tree, None)),
            )))
        }
        Some(Step::Undecided(length)) if length <= longest => Err(Limit::AMBIGUITY_SEARCH),
        _ => Ok(None),
    }
}
