//! What holds of a grammar, for `kleene info` and the editor.

use serde_json::{Value, json};

use super::Show;
use crate::engine::grammar::cnf::{CnfGrammar, Order};
use crate::engine::grammar::{Grammar, Rule, RuleId, facts, gnf};
use crate::figure::{Text, Words};
use crate::lesson::Convention;
use crate::lesson::facts::{Fact, Facts};
use crate::say;

/// The editor's summary lists at most this many variables, which is more than its line can hold.
pub const MOST_VARIABLES_LISTED: usize = 40;

fn because_of(grammar: &Grammar, obstacle: RuleId) -> Text {
    say!(
        "no, because of {rule}",
        rule = Show(grammar).rule_by_id(obstacle)
    )
}

/// Why the grammar is not in Chomsky normal form as the convention defines it, if it is not.
fn why_not_cnf(grammar: &Grammar, convention: Convention) -> Option<Text> {
    if let Err(id) = CnfGrammar::new(grammar) {
        return Some(because_of(grammar, id));
    }
    if convention.cnf == Order::Sipser && grammar.start_in_a_body() {
        return Some(say!("no, because the start variable is in a body"));
    }
    None
}

fn rule_json(grammar: &Grammar, rule: &Rule) -> Value {
    let symbols = rule.body.iter();
    let body: Vec<&str> = symbols.map(|&symbol| grammar.symbol_name(symbol)).collect();
    json!({ "head": grammar.name(rule.head), "body": body })
}

pub fn facts(grammar: &Grammar, convention: Convention) -> Facts {
    let show = Show(grammar);
    let variables = grammar.variables();
    let nullable = facts::nullable(grammar);
    let generating = facts::generating(grammar);
    let reachable = facts::reachable(grammar);
    let is_empty = !generating.contains(&grammar.start());
    let is_finite = facts::longest(grammar).is_some();
    let why_not_cnf = why_not_cnf(grammar, convention);
    let gnf_obstacle = gnf::first_obstacle(grammar);

    let rules = grammar.rules().iter().map(|rule| rule_json(grammar, rule));
    let json = json!({
        "start": grammar.name(grammar.start()),
        "variables": show.names(&variables),
        "rules": rules.collect::<Value>(),
        "nullable": show.names(&nullable),
        "generating": show.names(&generating),
        "reachable": show.names(&reachable),
        "empty": is_empty,
        "finite": is_finite,
        "cnf": why_not_cnf.is_none(),
        "gnf": gnf_obstacle.is_none(),
    });
    let size = if is_empty {
        "empty"
    } else if is_finite {
        "finite"
    } else {
        "infinite"
    };
    let variables = Text::set(variables.into_iter().map(|var| show.var(var)));
    let lines = vec![
        Fact::new("variables", variables),
        Fact::new("start", show.start()),
        Fact::new("nullable", show.set(&nullable)),
        Fact::new("generating", show.set(&generating)),
        Fact::new("reachable", show.set(&reachable)),
        Fact::new("language", size.text()),
        Fact::new("in CNF", why_not_cnf.unwrap_or(say!("yes"))),
        Fact::new(
            "in GNF",
            gnf_obstacle.map_or(say!("yes"), |id| because_of(grammar, id)),
        ),
    ];
    Facts { lines, json }
}

/// How the grammar was read, in three short lines.
pub fn summary(grammar: &Grammar, letters: Text, convention: Convention) -> Vec<Text> {
    let listed = grammar.variables().into_iter().take(MOST_VARIABLES_LISTED);
    let variables = Text::join(listed.map(|var| Show(grammar).var(var)), " ");
    let rules = Text::count(grammar.rules().len(), "rule", "rules");
    let size = match why_not_cnf(grammar, convention) {
        None => say!("{rules}, in CNF", rules),
        Some(_) => rules,
    };
    vec![
        size,
        Fact::new("variables", variables).inline(),
        Fact::new("terminals", letters).inline(),
    ]
}
