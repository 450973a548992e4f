//! Checking a derivation that somebody wrote in a general grammar, one arrow in each step.

use serde_json::json;

use super::written::WrittenStep;
use super::{Show, grammar_of, needs_general_lesson};
use crate::engine::general::derive::{BadStep, check_step};
use crate::engine::general::{Application, Form, GeneralGrammar, as_word};
use crate::engine::grammar::check::Written;
use crate::figure::{Figure, Text};
use crate::lesson::ask::{Ask, Judged, Judgement};
use crate::lesson::grammar::derive::check::{self, listing, read_written};
use crate::lesson::script::{At, Script};
use crate::lesson::{AnswerError, Frame, Outcome, Refusal, Setup, Started, Status};
use crate::notation::answer;
use crate::say;

type Run = std::vec::IntoIter<CheckedStep>;

#[derive(Clone)]
struct CheckedStep {
    from: Form,
    to: Form,
    /// The uses of a rule that make the step. There is at least one.
    verdict: Result<Vec<Application>, BadStep>,
}

impl CheckedStep {
    fn applications(&self) -> &[Application] {
        self.verdict.as_deref().unwrap_or_default()
    }
}

pub fn start(setup: &Setup) -> Started {
    if !needs_general_lesson(&setup.model) {
        return check::start(setup);
    }
    let grammar = grammar_of(&setup.model)?;
    let written = read_written(&setup.input, grammar.vocabulary())?;
    let mut steps = Vec::new();
    for ([from, to], number) in written.forms.array_windows().zip(1..) {
        let verdict = check_step(&grammar, from, to);
        let is_bad = verdict.is_err();
        if is_bad && written.starred.contains(&number) {
            return Err(Refusal::Input(say!(
                "In a general grammar, Kleene checks only single steps. Write each step in place of ⇒*."
            )));
        }
        steps.push(CheckedStep {
            from: from.clone(),
            to: to.clone(),
            verdict,
        });
        if is_bad {
            break;
        }
    }
    CheckLesson { grammar, written }.play(steps.into_iter())
}

struct CheckLesson {
    grammar: GeneralGrammar,
    /// Its first form is the start variable.
    written: Written,
}

impl CheckLesson {
    fn show(&self) -> Show<'_> {
        Show(&self.grammar)
    }

    /// Step `number` leads to the form in focus.
    fn listing(&self, number: Option<usize>) -> Figure {
        listing(self.grammar.vocabulary(), &self.written, number)
    }

    fn sentence(&self, step: &CheckedStep, steps_before: usize) -> Text {
        let show = self.show();
        let written = WrittenStep {
            grammar: &self.grammar,
            from: &step.from,
            to: &step.to,
            steps_before,
        };
        match &step.verdict {
            Err(fault) => written.explain(fault),
            Ok(applications) => say!(
                "{from} ⇒ {to} is legal. It uses {rule}.",
                from = show.form_marking(&step.from, self.grammar.head_places(applications[0])),
                to = show.form(&step.to),
                rule = show.rule(applications[0].rule)
            ),
        }
    }

    fn judge(&self, step: &CheckedStep, typed: &str) -> Judgement<Run> {
        let show = self.show();
        if answer::is_none(typed) {
            return match step.verdict {
                Err(_) => Ok(Judged::Expected),
                Ok(_) => Err(AnswerError::Wrong(say!(
                    "The step is legal. Find the symbols that change, and a head that contains them."
                ))),
            };
        }
        let rule = super::read_rule(typed, &self.grammar)?;
        if step
            .applications()
            .iter()
            .any(|application| application.rule == rule)
        {
            return Ok(Judged::Expected);
        }
        Err(AnswerError::Wrong(say!(
            "One use of {rule} does not turn {from} into {to}.",
            rule = show.rule(rule),
            from = show.form(&step.from),
            to = show.form(&step.to)
        )))
    }
}

impl Script for CheckLesson {
    type Run = Run;
    const COLUMNS: &'static [&'static str] = &["rule", "sentential form"];

    fn opening(&self, _: &Run) -> Frame {
        let text = say!(
            "Kleene checks this derivation step by step. A legal step replaces the head of one rule by its body, and \
             copies all the other symbols."
        );
        Frame::new(text, [self.listing(None)])
    }

    fn stage(&self, _: &CheckedStep) -> &str {
        "Check"
    }

    fn row(&self, at: &At<Run>) -> Vec<Text> {
        let rule = match at.step.applications().first() {
            Some(application) => self.show().rule(application.rule),
            None => say!("not legal"),
        };
        vec![rule, say!("⇒ {form}", form = self.show().form(&at.step.to))]
    }

    fn frame(&self, at: &At<Run>) -> Frame {
        let used = at
            .step
            .applications()
            .first()
            .map(|application| application.rule.index());
        let figures = [self.listing(Some(at.past.len() + 1))];
        Frame::new(self.sentence(at.step, at.past.len()), figures).highlighting(used)
    }

    fn ask<'a>(&'a self, _: &'a Run, next: &At<'a, Run>) -> Option<Ask<'a, Run>> {
        let step = next.step;
        let question = say!(
            "Which rule turns {from} into {to}? Type - if that is not a legal step.",
            from = self.show().form(&step.from),
            to = self.show().form(&step.to)
        );
        let frame = Frame::new(question, [self.listing(Some(next.past.len() + 1))]);
        let answer = match step.applications().first() {
            Some(application) => self.show().rule(application.rule).plain(),
            None => "none".into(),
        };
        let judge = move |typed: &str| self.judge(step, typed);
        Some(Ask::new(frame, "CB -> BC; - for none", answer, judge).hint(say!(
            "Find the symbols that change. Does the whole head of some rule stand there, with all its neighbours?"
        )))
    }

    fn outcome(&self, _: &Run, steps: &[CheckedStep]) -> Outcome {
        let number = steps.len();
        if let Some(last) = steps.last()
            && last.verdict.is_err()
        {
            let frame = Frame::new(
                self.sentence(last, number - 1),
                [self.listing(Some(number))],
            );
            return Outcome::new(
                Status::No,
                frame,
                json!({ "valid": false, "bad_step": number }),
            );
        }
        let reached = &self.written.forms[number];
        let is_complete = as_word(reached).is_some();
        let verdict = check::all_legal(self.show().form(reached), is_complete);
        let json = json!({ "valid": true, "complete": is_complete });
        Outcome::new(is_complete, Frame::new(verdict, [self.listing(None)]), json)
    }
}
