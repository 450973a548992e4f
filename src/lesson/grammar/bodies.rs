//! The reversal of a grammar, and its image under a homomorphism. Both change one body a step.

use super::Show;
use super::answer::TypedRules;
use super::combine::operand;
use crate::engine::grammar::bodies::{Change, ChangeBodies, mirrored};
use crate::engine::grammar::{Rule, RuleId};
use crate::engine::{Limit, Model};
use crate::figure::{Figure, Text};
use crate::lesson::ask::{Ask, Judged, Judgement};
use crate::lesson::script::{At, Script};
use crate::lesson::{AnswerError, Frame, Outcome, Setup, Started, homomorphism};
use crate::say;

pub fn reverse(model: &Model) -> Started {
    let stage = "Reverse the bodies";
    Changing { stage }.play(ChangeBodies::new(&operand(model)?, Change::Reversal))
}

pub fn image(setup: &Setup) -> Started {
    let given = operand(&setup.model)?;
    let homomorphism = homomorphism::read_on(&setup.input, given.alphabet())?;
    let run = ChangeBodies::new(&given, Change::Image(homomorphism));
    let all_steps = Vec::from_iter(run.clone());
    Limit::SHOWN_GRAMMAR.check(run.assembled(&all_steps).size())?;
    let stage = "Replace the terminals";
    Changing { stage }.play(run)
}

struct Changing {
    stage: &'static str,
}

fn new_rule(run: &ChangeBodies, id: RuleId) -> Text {
    Show(&run.assembled([])).rule(&run.changed(id))
}

/// Why the rule needs no change, if it needs none.
fn why_unchanged(run: &ChangeBodies, id: RuleId) -> Option<Text> {
    let old = run.given().rule(id);
    let rule = Show(run.given()).rule(old);
    match run.change() {
        Change::Reversal if mirrored(old) == *old => Some(say!(
            "{rule} stays, because its body is the same backwards.",
            rule
        )),
        Change::Image(_) if old.terminal_count() == 0 => Some(say!(
            "{rule} stays, because its body has no terminal.",
            rule
        )),
        Change::Reversal | Change::Image(_) => None,
    }
}

fn explain(run: &ChangeBodies, id: RuleId) -> Text {
    if let Some(reason) = why_unchanged(run, id) {
        return reason;
    }
    let old = Show(run.given()).rule_by_id(id);
    let new = new_rule(run, id);
    match run.change() {
        Change::Reversal => say!(
            "With its body written backwards, {old} becomes {new}.",
            old,
            new
        ),
        Change::Image(_) => say!(
            "With each terminal replaced by its image, {old} becomes {new}.",
            old,
            new
        ),
    }
}

fn method(run: &ChangeBodies) -> Text {
    match run.change() {
        Change::Reversal => {
            say!("Keep the head, and write the symbols of the body from right to left.")
        }
        Change::Image(_) => say!(
            "Keep the head and the variables, and replace each terminal by its image. An image ε adds nothing."
        ),
    }
}

/// The given rules with `used` marked, and the homomorphism if there is one.
fn given_figures(run: &ChangeBodies, used: &[RuleId]) -> Vec<Figure> {
    let rules = Show(run.given()).rules(used).titled("Given");
    match run.change() {
        Change::Reversal => vec![rules],
        Change::Image(homomorphism) => vec![rules, homomorphism::figure(homomorphism, None)],
    }
}

fn why_wrong(run: &ChangeBodies, show: Show, rule: &Rule) -> Text {
    let new = show.rule(rule);
    match run.change() {
        Change::Reversal => say!(
            "{new} does not belong in the answer, because the given grammar has no rule {old}. Write the symbols \
             of a given body from right to left.",
            new,
            old = show.rule(&mirrored(rule))
        ),
        Change::Image(_) => say!(
            "{new} does not belong in the answer, because no rule of {head} becomes it. {method}",
            new,
            head = show.var(rule.head),
            method = method(run)
        ),
    }
}

/// Any rules may be changed, in any order.
fn judge(before: &ChangeBodies, asked: RuleId, typed: &str) -> Judgement<ChangeBodies> {
    let result = before.assembled([]);
    let head = before.given().rule(asked).head;
    let typed =
        TypedRules::read_with_head(typed, &result, head)?.without_new_variables(before.given())?;
    let mut run = before.clone();
    let mut steps = Vec::new();
    for rule in &typed.rules {
        let origins = before.origins(rule);
        if origins.is_empty() {
            return Err(AnswerError::Wrong(why_wrong(before, typed.show(), rule)));
        }
        for id in origins {
            if run.take_now(id) {
                steps.push(id);
            }
        }
    }
    if steps.is_empty() {
        return Err(AnswerError::Unclear(say!(
            "This answer adds no rule. Give one that the new grammar does not have yet."
        )));
    }
    Ok(Judged::Steps(run, steps))
}

impl Script for Changing {
    type Run = ChangeBodies;
    const COLUMNS: &'static [&'static str] = &[""];

    fn opening(&self, run: &ChangeBodies) -> Frame {
        let text = match run.change() {
            Change::Reversal => say!(
                "The reversal has the words of the language written backwards. If every body is written backwards, \
                 each parse tree becomes its mirror image."
            ),
            Change::Image(homomorphism) => say!(
                "{definition} If each terminal in a body is replaced by its image, a derivation of w becomes a \
                 derivation of h(w).",
                definition = homomorphism::definition(homomorphism)
            ),
        };
        Frame::new(text, given_figures(run, &[]))
    }

    fn stage(&self, _: &RuleId) -> &str {
        self.stage
    }

    fn row(&self, at: &At<ChangeBodies>) -> Vec<Text> {
        vec![explain(at.run, *at.step)]
    }

    fn frame(&self, at: &At<ChangeBodies>) -> Frame {
        let so_far = at.run.assembled(at.steps());
        let newest = so_far.find(&at.run.changed(*at.step));
        let title = match at.run.change() {
            Change::Reversal => "Reversed",
            Change::Image(_) => "Image",
        };
        let mut figures = given_figures(at.run, &[*at.step]);
        figures.push(Show(&so_far).rules(newest.as_slice()).titled(title));
        Frame::new(explain(at.run, *at.step), figures)
    }

    fn ask<'a>(
        &'a self,
        before: &'a ChangeBodies,
        next: &At<'a, ChangeBodies>,
    ) -> Option<Ask<'a, ChangeBodies>> {
        let asked = *next.step;
        if why_unchanged(before, asked).is_some() {
            return None;
        }
        let text = say!(
            "Which rule does {old} become? You may give several rules at once.",
            old = Show(before.given()).rule_by_id(asked)
        );
        let frame = Frame::new(text, given_figures(before, &[asked]));
        let answer = new_rule(before, asked).plain();
        let ask = Ask::new(frame, "rules, such as A -> aB | b", answer, move |typed| {
            judge(before, asked, typed)
        });
        Some(ask.hint(method(before)))
    }

    fn outcome(&self, run: &ChangeBodies, steps: &[RuleId]) -> Outcome {
        let result = run.assembled(steps);
        let text = match run.change() {
            Change::Reversal => {
                say!("This grammar generates the words of the given language written backwards.")
            }
            Change::Image(_) => say!(
                "This grammar generates h(w) for each word w of the given language, and no other words."
            ),
        };
        let frame = Frame::new(text, [Show(&result).rules(&[])]);
        Outcome::built(frame, Model::Grammar(result))
    }
}
