//! Checks a derivation that somebody wrote: how each sentential form follows from the one before it.

use std::collections::BTreeSet;

use super::derive::{Choice, choices};
use super::earley::Recogniser;
use super::forest::Forest;
use super::tree::{NodeId, Side, Tree};
use super::{Grammar, Rule, Symbol, Var, occurrences};
use crate::engine::{Alphabet, Letter, Limit};

/// Why one sentential form is not the next after another.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum BadStep {
    /// The first form has no variable.
    NothingToReplace,
    /// The two forms are the same.
    NoChange,
    /// The step replaces `var`, which is not the variable at the required side.
    WrongVariable { var: Var },
    /// The second form is derived, but it takes this many steps.
    SkipsSteps { count: usize },
    /// The step would need this rule, which the grammar lacks.
    NoSuchRule(Rule),
    /// No single variable can be replaced so as to give the second form.
    ChangesContext,
    /// No single rule gives the second form, and the search for several reached a limit.
    TooLarge(Limit),
}

/// The steps from `from` to `to`: one, or one for each of several variables of `from` that are replaced together.
pub fn steps_between(
    grammar: &Grammar,
    from: &[Symbol],
    to: &[Symbol],
    side: Option<Side>,
) -> Result<Vec<Choice>, BadStep> {
    if let Some(choice) = single_step(grammar, from, to, side) {
        return Ok(vec![choice]);
    }
    if occurrences(from).next().is_none() {
        return Err(BadStep::NothingToReplace);
    }
    if let Some(other) = single_step(grammar, from, to, None) {
        let var = grammar.rule(other.rule).head;
        return Err(BadStep::WrongVariable { var });
    }
    if from == to {
        return Err(BadStep::NoChange);
    }
    match ShortestWay::find(grammar, from, to).map_err(BadStep::TooLarge)? {
        Some(shortest) => shortest.simultaneous_steps(side),
        None => Err(closest_step(from, to, side)),
    }
}

/// The steps of a shortest derivation of `to` from `from`. There are none if the two are the same.
fn any_steps_between(
    grammar: &Grammar,
    from: &[Symbol],
    to: &[Symbol],
) -> Result<Vec<Choice>, BadStep> {
    if from == to {
        return Ok(Vec::new());
    }
    match ShortestWay::find(grammar, from, to).map_err(BadStep::TooLarge)? {
        Some(shortest) => Ok(shortest.all_steps()),
        None => Err(closest_step(from, to, None)),
    }
}

/// A derivation as somebody wrote it.
#[derive(Clone, Debug, Default)]
pub struct Written {
    pub forms: Vec<Vec<Symbol>>,
    /// The indices of the forms that follow `⇒*`, which stands for any number of steps.
    pub starred: BTreeSet<usize>,
}

/// One arrow of a written derivation, and the rules that it applies.
#[derive(Clone, Debug)]
pub struct CheckedStep {
    pub from: Vec<Symbol>,
    pub to: Vec<Symbol>,
    pub is_starred: bool,
    pub verdict: Result<Vec<Choice>, BadStep>,
}

/// The steps of `written`, up to and including the first bad one. `side` does not bind a starred arrow.
pub fn check_all(grammar: &Grammar, written: &Written, side: Option<Side>) -> Vec<CheckedStep> {
    let mut steps = Vec::new();
    for ([from, to], number) in written.forms.array_windows().zip(1..) {
        let is_starred = written.starred.contains(&number);
        let verdict = if is_starred {
            any_steps_between(grammar, from, to)
        } else {
            steps_between(grammar, from, to, side)
        };
        let is_bad = verdict.is_err();
        steps.push(CheckedStep {
            from: from.clone(),
            to: to.clone(),
            is_starred,
            verdict,
        });
        if is_bad {
            break;
        }
    }
    steps
}

/// The legal step that turns `from` into `to`, if there is one.
fn single_step(
    grammar: &Grammar,
    from: &[Symbol],
    to: &[Symbol],
    side: Option<Side>,
) -> Option<Choice> {
    let legal = choices(grammar, from, side);
    legal
        .into_iter()
        .find(|choice| choice.applied_to(from, grammar) == to)
}

/// What is wrong where `from` does not derive `to` at all.
fn closest_step(from: &[Symbol], to: &[Symbol], side: Option<Side>) -> BadStep {
    let mut variables: Vec<_> = occurrences(from).collect();
    if side == Some(Side::Rightmost) {
        variables.reverse();
    }
    let needed_rule = variables.into_iter().find_map(|replaced| {
        let rest = to.strip_prefix(&from[..replaced.place])?;
        let body = rest.strip_suffix(&from[replaced.place + 1..])?;
        Some(Rule::new(replaced.var, body))
    });
    match needed_rule {
        Some(rule) => BadStep::NoSuchRule(rule),
        None => BadStep::ChangesContext,
    }
}

/// A smallest tree from one sentential form to another.
///
/// To parse a form that has variables, each variable gets a marker: a new terminal that only it derives.
struct ShortestWay<'a> {
    grammar: &'a Grammar,
    from: &'a [Symbol],
    /// The children of its root are the symbols of `from`.
    tree: Tree,
    /// The alphabet of `tree`, with the markers.
    alphabet: Alphabet,
}

/// No terminal that a person types has a control character in it.
fn marker_name(var: Var) -> String {
    format!("\0{}", var.index())
}

impl<'a> ShortestWay<'a> {
    fn find(
        grammar: &'a Grammar,
        from: &'a [Symbol],
        to: &[Symbol],
    ) -> Result<Option<Self>, Limit> {
        Limit::TABLE_WORD.check(to.len())?;
        let markers = Alphabet::new(grammar.names().vars().map(marker_name));
        let widened = grammar.starting_with(from).widened(&markers);
        let alphabet = widened.alphabet().clone();
        let as_letter = |symbol| -> Option<Letter> {
            match symbol {
                Symbol::Var(var) => alphabet.find(&marker_name(var)),
                Symbol::Letter(letter) => alphabet.find(grammar.alphabet().name(letter)),
            }
        };
        let marker_rules = grammar.names().vars().filter_map(|var| {
            let marker = as_letter(Symbol::Var(var))?;
            Some(Rule::new(var, [Symbol::Letter(marker)]))
        });
        let marked = widened.with_rules(widened.rules().iter().cloned().chain(marker_rules));
        let word: Vec<Letter> = to.iter().copied().filter_map(as_letter).collect();

        let forest = Forest::new(&Recogniser::new(&marked), &word)?;
        let smallest = forest.trees().next().transpose()?;
        Ok(smallest.map(|tree| Self {
            grammar,
            from,
            tree,
            alphabet,
        }))
    }

    /// The rule of the original grammar at `node`. A variable that only gives its marker is not replaced.
    fn rule_at(&self, node: NodeId) -> Option<Rule> {
        let rule = self.tree.rule(node)?;
        let translate = |symbol| match symbol {
            Symbol::Var(_) => Some(symbol),
            Symbol::Letter(letter) => {
                let original = self.grammar.alphabet().find(self.alphabet.name(letter));
                original.map(Symbol::Letter)
            }
        };
        let body: Option<Vec<Symbol>> = rule.body.into_iter().map(translate).collect();
        Some(Rule::new(rule.head, body?))
    }

    /// Every step of the tree, from left to right.
    fn all_steps(&self) -> Vec<Choice> {
        let mut steps = Vec::new();
        // Each leaf is one symbol of the last form, since a marker stands for its variable.
        let mut place = 0;
        for node in self.tree.walk(Tree::ROOT, Side::Leftmost).skip(1) {
            if let Symbol::Letter(_) = self.tree.symbol(node) {
                place += 1;
            } else if let Some(rule) = self.rule_at(node).and_then(|rule| self.grammar.find(&rule))
            {
                steps.push(Choice { place, rule });
            }
        }
        steps
    }

    /// The steps, if each replaces a variable of `from` itself and they can be taken from `side`.
    fn simultaneous_steps(&self, side: Option<Side>) -> Result<Vec<Choice>, BadStep> {
        let below_root = self.tree.walk(Tree::ROOT, Side::Leftmost).skip(1);
        let count = below_root.filter_map(|node| self.rule_at(node)).count();
        let steps = self.replacements_in_order(side);
        if steps.len() < count {
            return Err(BadStep::SkipsSteps { count });
        }
        let mut form = self.from.to_vec();
        for &step in &steps {
            if !choices(self.grammar, &form, side).contains(&step) {
                let var = self.grammar.rule(step.rule).head;
                return Err(BadStep::WrongVariable { var });
            }
            form = step.applied_to(&form, self.grammar);
        }
        Ok(steps)
    }

    /// A step for each variable of `from` that the tree replaces, from the given side or else from the left.
    fn replacements_in_order(&self, side: Option<Side>) -> Vec<Choice> {
        let mut steps = Vec::new();
        // Where the symbol stands once those to its left are replaced.
        let mut shifted_place = 0;
        for (place, node) in self.tree.children(Tree::ROOT).enumerate() {
            let Some(rule) = self.rule_at(node).and_then(|rule| self.grammar.find(&rule)) else {
                shifted_place += 1;
                continue;
            };
            if side == Some(Side::Rightmost) {
                steps.insert(0, Choice { place, rule });
            } else {
                steps.push(Choice {
                    place: shifted_place,
                    rule,
                });
            }
            shifted_place += self.grammar.rule(rule).body.len();
        }
        steps
    }
}
