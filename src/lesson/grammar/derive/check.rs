//! Checking a derivation that somebody wrote, one arrow in each step.

use std::collections::BTreeSet;

use serde_json::json;

use super::typed::{TypedStep, read_from_start};
use crate::engine::Limit;
use crate::engine::grammar::check::{BadStep, CheckedStep, Written, check_all};
use crate::engine::grammar::derive::{self, Choice};
use crate::engine::grammar::tree::{Side, Tree};
use crate::engine::grammar::{Grammar, Rule, Symbol};
use crate::figure::{Cell, Figure, Mark, Text};
use crate::lesson::ask::{Ask, Judgement, judge_list};
use crate::lesson::describe::{self, sentences};
use crate::lesson::grammar::answer::TypedRules;
use crate::lesson::grammar::show::mark_if;
use crate::lesson::grammar::{Show, grammar_of};
use crate::lesson::script::{At, Script};
use crate::lesson::{AnswerError, Frame, Outcome, Refusal, Setup, Started, Status};
use crate::say;

type Run = std::vec::IntoIter<CheckedStep>;

pub fn start(setup: &Setup) -> Started {
    let grammar = grammar_of(&setup.model)?;
    let written = read_written(&setup.input, &grammar)?;
    let steps = check_all(&grammar, &written, None);
    CheckLesson { grammar, written }.play(steps.into_iter())
}

/// A whole derivation, from the start variable on.
pub fn read_written(typed: &str, grammar: &Grammar) -> Result<Written, Refusal> {
    let written = read_from_start(typed, grammar).map_err(|error| {
        let (AnswerError::Unclear(why) | AnswerError::Wrong(why)) = error;
        let example = say!("Write the derivation as in S => aSb => ab.");
        Refusal::Input(sentences([why, example]))
    })?;
    Limit::WRITTEN_DERIVATION.check(written.forms.len())?;
    for form in &written.forms {
        Limit::TABLE_WORD.check(form.len())?;
    }
    Ok(written)
}

/// A line for each sentential form. Step `number` leads to the one in focus.
pub fn listing(grammar: &Grammar, written: &Written, number: Option<usize>) -> Figure {
    let line = |(index, form): (usize, &Vec<Symbol>)| {
        let form = Show(grammar).form(form);
        let text = match index {
            0 => Text::spaces("⇒ ".chars().count()) + form,
            _ => after_arrow(form, written.starred.contains(&index)),
        };
        Cell::new(text, mark_if(Some(index) == number, Mark::Focus))
    };
    Figure::lines(written.forms.iter().enumerate().map(line))
}

fn after_arrow(form: Text, is_starred: bool) -> Text {
    if is_starred {
        say!("⇒* {form}", form)
    } else {
        say!("⇒ {form}", form)
    }
}

/// The verdict on a derivation without a bad step, which ends in `form`.
pub fn all_legal(form: Text, is_complete: bool) -> Text {
    if is_complete {
        say!(
            "Every step is legal, so the grammar generates {form}.",
            form
        )
    } else {
        say!(
            "Every step is legal, but {form} still has a variable, so it is not a word.",
            form
        )
    }
}

struct CheckLesson {
    grammar: Grammar,
    /// Its first form is the start variable.
    written: Written,
}

fn choices_of(step: &CheckedStep) -> &[Choice] {
    step.verdict.as_deref().unwrap_or_default()
}

impl CheckLesson {
    fn show(&self) -> Show<'_> {
        Show(&self.grammar)
    }

    fn tree_after<'s>(&self, steps: impl IntoIterator<Item = &'s CheckedStep>) -> Tree {
        let mut tree = Tree::new(self.grammar.start());
        for choice in steps.into_iter().flat_map(choices_of) {
            let leaf = tree.leaves()[choice.place];
            tree.expand(leaf, &self.grammar.rule(choice.rule).body);
        }
        tree
    }

    fn listing(&self, number: Option<usize>) -> Figure {
        listing(&self.grammar, &self.written, number)
    }

    fn rules_used(&self, step: &CheckedStep) -> Text {
        let rules = choices_of(step).iter().map(|choice| choice.rule);
        self.show().rule_list_by_id(rules)
    }

    fn starred_sentence(&self, step: &CheckedStep, steps_before: usize) -> Text {
        let from = self.show().form(&step.from);
        let to = self.show().form(&step.to);
        match &step.verdict {
            Ok(choices) if choices.is_empty() => {
                say!("{from} ⇒* {to} is legal. It needs no step.", from, to)
            }
            Ok(_) => say!(
                "{from} ⇒* {to} is legal. One way uses {rules}.",
                from,
                to,
                rules = self.rules_used(step)
            ),
            Err(BadStep::TooLarge(limit)) => describe::limit(*limit),
            Err(_) => say!(
                "Step {number}, {from} ⇒* {to}, is the first step that is not legal. No derivation leads from the \
                 first of these forms to the second.",
                number = steps_before + 1,
                from,
                to
            ),
        }
    }

    fn sentence(&self, step: &CheckedStep, steps_before: usize) -> Text {
        if step.is_starred {
            return self.starred_sentence(step, steps_before);
        }
        let typed = TypedStep {
            grammar: &self.grammar,
            from: &step.from,
            to: &step.to,
            side: None,
            steps_before,
        };
        match &step.verdict {
            Err(fault) => typed.explain(fault),
            Ok(_) => say!(
                "{from} ⇒ {to} is legal. It uses {rules}.",
                from = self.show().form(&step.from),
                to = self.show().form(&step.to),
                rules = self.rules_used(step)
            ),
        }
    }

    /// Whether every arrow is legal even without its star.
    fn is_legal_in_single_steps(&self, side: Option<Side>) -> bool {
        let without_stars = Written {
            forms: self.written.forms.clone(),
            starred: BTreeSet::new(),
        };
        let steps = check_all(&self.grammar, &without_stars, side);
        steps.iter().all(|step| step.verdict.is_ok())
    }

    /// Where a step can be read in two ways, as `AA ⇒ AAA` can, the rules of either reading are right.
    fn judge(&self, step: &CheckedStep, answer: &str) -> Judgement<Run> {
        let typed =
            TypedRules::read(answer, &self.grammar)?.without_new_variables(&self.grammar)?;
        let expected = match &typed.rules[..] {
            [rule] if self.gives(rule, step) => vec![rule.clone()],
            _ => self.rules_of(step),
        };
        let to = self.show().form(&step.to);
        let from = self.show().form(&step.from);
        let why_not = |rule: &Rule| {
            if self.grammar.has(rule) {
                say!("It does not turn {from} into {to}.", from, to)
            } else {
                say!("It is not a rule of this grammar.")
            }
        };
        let lead = |rule: &Rule| say!("What happens to {var}?", var = self.show().var(rule.head));
        let show = |rule: &Rule| self.show().rule(rule);
        judge_list(&typed.rules, &expected, show, why_not, lead)
    }

    /// Whether one use of `rule` is the whole step.
    fn gives(&self, rule: &Rule, step: &CheckedStep) -> bool {
        let mut choices = derive::choices(&self.grammar, &step.from, None).into_iter();
        choices.any(|choice| {
            self.grammar.rule(choice.rule) == rule
                && choice.applied_to(&step.from, &self.grammar) == step.to
        })
    }

    fn rules_of(&self, step: &CheckedStep) -> Vec<Rule> {
        let ids = BTreeSet::from_iter(choices_of(step).iter().map(|choice| choice.rule));
        ids.into_iter()
            .map(|id| self.grammar.rule(id).clone())
            .collect()
    }

    fn valid_outcome(&self, steps: &[CheckedStep]) -> Outcome {
        let tree = self.tree_after(steps);
        let form = self.show().form(&tree.form());
        let is_complete = tree.is_complete();
        let verdict = all_legal(form, is_complete);
        let shows_every_step = self.is_legal_in_single_steps(None);
        let is_taken_from = |side| {
            if shows_every_step {
                Some(self.is_legal_in_single_steps(Some(side)))
            } else {
                None
            }
        };
        let is_leftmost = is_taken_from(Side::Leftmost);
        let is_rightmost = is_taken_from(Side::Rightmost);
        let kind = match is_leftmost.zip(is_rightmost) {
            Some((true, true)) => say!("The derivation is both leftmost and rightmost."),
            Some((true, false)) => say!("The derivation is leftmost."),
            Some((false, true)) => say!("The derivation is rightmost."),
            Some((false, false)) => say!("The derivation is neither leftmost nor rightmost."),
            None => say!("For each ⇒*, the tree shows one way to take its steps."),
        };
        let json = json!({
            "valid": true,
            "complete": is_complete,
            "leftmost": is_leftmost,
            "rightmost": is_rightmost,
        });
        let figures = [self.show().tree(&tree, None), self.listing(None)];
        Outcome::new(
            is_complete,
            Frame::new(sentences([verdict, kind]), figures),
            json,
        )
    }
}

impl Script for CheckLesson {
    type Run = Run;
    const COLUMNS: &'static [&'static str] = &["rule", "sentential form"];

    fn opening(&self, _: &Run) -> Frame {
        let text = say!(
            "Kleene checks this derivation step by step. A legal step replaces a variable by one of its bodies, and \
             copies all the other symbols."
        );
        Frame::new(text, [self.listing(None)])
    }

    fn stage(&self, _: &CheckedStep) -> &str {
        "Check"
    }

    fn row(&self, at: &At<Run>) -> Vec<Text> {
        let rules = match at.step.verdict {
            Ok(_) => self.rules_used(at.step),
            Err(_) => say!("not legal"),
        };
        vec![
            rules,
            after_arrow(self.show().form(&at.step.to), at.step.is_starred),
        ]
    }

    fn frame(&self, at: &At<Run>) -> Frame {
        let figures = [
            self.listing(Some(at.past.len() + 1)),
            self.show().tree(&self.tree_after(at.steps()), None),
        ];
        let used = choices_of(at.step).iter().map(|choice| choice.rule.index());
        Frame::new(self.sentence(at.step, at.past.len()), figures).highlighting(used)
    }

    fn ask<'a>(&'a self, _: &'a Run, next: &At<'a, Run>) -> Option<Ask<'a, Run>> {
        let step = next.step;
        // Many sets of rules can be right for a starred arrow.
        if step.is_starred {
            return None;
        }
        let question = say!(
            "Which rule turns {from} into {to}? Type - if that is not a legal step.",
            from = self.show().form(&step.from),
            to = self.show().form(&step.to)
        );
        let frame = Frame::new(question, [self.listing(Some(next.past.len() + 1))]);
        let answer = match step.verdict {
            Ok(_) => self.show().in_one_line(&self.rules_of(step)).plain(),
            Err(_) => "none".into(),
        };
        let judge = move |answer: &str| self.judge(step, answer);
        Some(Ask::new(frame, "A -> aB; - for none", answer, judge).hint(say!(
            "Find the variable that is gone, and the symbols that took its place. Is that a rule of the grammar?"
        )))
    }

    fn outcome(&self, _: &Run, steps: &[CheckedStep]) -> Outcome {
        let Some(
            last @ CheckedStep {
                verdict: Err(fault),
                ..
            },
        ) = steps.last()
        else {
            return self.valid_outcome(steps);
        };
        if let BadStep::TooLarge(limit) = fault {
            return Outcome::stopped(*limit);
        }
        let number = steps.len();
        let frame = Frame::new(
            self.sentence(last, number - 1),
            [self.listing(Some(number))],
        );
        Outcome::new(
            Status::No,
            frame,
            json!({ "valid": false, "bad_step": number }),
        )
    }
}
