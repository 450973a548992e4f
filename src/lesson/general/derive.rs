//! Deriving a word in a general grammar, by Kleene or by hand.

use serde_json::json;

use super::search::no_verdict;
use super::written::WrittenStep;
use super::{Show, needs_general_lesson, with_word};
use crate::engine::general::derive::{BadStep, Derivation, Step, check_step};
use crate::engine::general::search::Treatment;
use crate::engine::general::{Application, Form, GeneralGrammar, as_word};
use crate::engine::grammar::{RuleId, Symbol};
use crate::engine::{Limit, Word};
use crate::figure::{Figure, Text};
use crate::lesson::ask::{Ask, Judged, Judgement};
use crate::lesson::describe::{self, sentences};
use crate::lesson::grammar::derive::typed::{PlacedAnswer, read_forms};
use crate::lesson::script::{At, Script};
use crate::lesson::still::ending;
use crate::lesson::{AnswerError, Choice, Frame, Outcome, Setup, Started, Status, grammar};
use crate::say;

pub fn start(setup: &Setup) -> Started {
    if !needs_general_lesson(&setup.model) {
        return grammar::derive::any(setup);
    }
    let (grammar, word) = with_word(setup)?;
    let run = match Derivation::new(&grammar, &word) {
        Ok(run) => run,
        Err(limit) => return Ok(ending(no_verdict(&grammar, &word, limit))),
    };
    let lesson = DerivationLesson {
        grammar,
        word,
        foreign_letter: setup.foreign_letter(),
    };
    lesson.play(run)
}

struct DerivationLesson {
    grammar: GeneralGrammar,
    word: Word,
    /// A sentence on a letter of the word that is outside the alphabet, or nothing.
    foreign_letter: Text,
}

fn applications(steps: &[Step]) -> Vec<Application> {
    steps.iter().map(|step| step.application).collect()
}

impl DerivationLesson {
    fn show(&self) -> Show<'_> {
        Show(&self.grammar)
    }

    fn goal(&self) -> Text {
        self.show().word(&self.word)
    }

    fn progress(&self, form: &[Symbol]) -> Figure {
        Figure::lines([
            say!("goal  {goal}", goal = self.goal()),
            say!("now   {form}", form = self.show().form(form)),
        ])
    }

    /// `a[CB]C`
    fn with_head_marked(&self, form: &[Symbol], application: Application) -> Text {
        self.show()
            .form_marking(form, self.grammar.head_places(application))
    }

    /// The plainest reason why the present form cannot derive the word.
    fn why_dead_end(&self, run: &Derivation) -> Text {
        let form = run.form();
        if self.grammar.applications(form).is_empty() {
            return match as_word(form) {
                Some(_) => say!("It has no variable left, and it is another word."),
                None => say!("It still has a variable, but no rule applies to it."),
            };
        }
        match run.objection() {
            Some(Treatment::TooLong) => say!("It has too many symbols that no rule can remove."),
            Some(Treatment::WrongPrefix(length)) => say!(
                "Every word that it derives begins with {prefix}.",
                prefix = self.show().form(&form[..length])
            ),
            Some(Treatment::WrongSuffix(length)) => say!(
                "Every word that it derives ends with {suffix}.",
                suffix = self.show().form(&form[form.len() - length..])
            ),
            Some(Treatment::Goal | Treatment::Kept | Treatment::MetBefore) | None => {
                say!("Every way to go on from it gets stuck, or leads to another word.")
            }
        }
    }

    fn offer(&self, form: &[Symbol], application: Application) -> Choice {
        let rule = self.show().rule(application.rule);
        Choice {
            answer: format!("{}: {}", application.place + 1, rule.plain()),
            label: say!(
                "{form}  by {rule}",
                form = self.with_head_marked(form, application),
                rule
            ),
        }
    }

    /// An answer is a rule, or one or more sentential forms.
    fn judge(&self, before: &Derivation, past: &[Step], answer: &str) -> Judgement<Derivation> {
        let placed = PlacedAnswer::new(answer);
        let forms = read_forms(placed.rest, self.grammar.vocabulary())?;
        let so_far = self.grammar.forms_after(&applications(past));
        let mut overlaps = (1..forms.len()).rev();
        let overlap = overlaps.find(|&count| so_far.ends_with(&forms[..count]));
        if let Some(overlap) = overlap
            && placed.place.is_none()
        {
            return self.take_forms(before, &forms[overlap..]);
        }
        if let [head, body] = &forms[..] {
            if let Some(rule) = self.grammar.find(head, body) {
                return self.take_rule(before, rule, placed.place);
            }
            let is_next_form = !self
                .grammar
                .applications_between(before.form(), head)
                .is_empty();
            if !is_next_form && !answer.contains(['⇒', '=']) {
                return Err(AnswerError::Wrong(say!(
                    "{rule} is not a rule of this grammar.",
                    rule = self.show().arrow(head, body)
                )));
            }
        }
        if forms.is_empty() || forms.len() > 1 && so_far.contains(&forms[0]) {
            return Err(AnswerError::Unclear(say!(
                "The derivation has reached {form}. Go on from there, or undo steps first.",
                form = self.show().form(before.form())
            )));
        }
        self.take_forms(before, &forms)
    }

    /// Stops after a step that loses the goal, so that the lesson names that step.
    fn take_forms(&self, before: &Derivation, forms: &[Form]) -> Judgement<Derivation> {
        Limit::WRITTEN_DERIVATION.check(forms.len())?;
        let mut run = before.clone();
        let mut steps = Vec::new();
        for (steps_before, to) in forms.iter().enumerate() {
            let written = WrittenStep {
                grammar: &self.grammar,
                from: run.form(),
                to,
                steps_before,
            };
            let application = match check_step(&self.grammar, run.form(), to) {
                Ok(applications) => applications[0],
                Err(fault @ (BadStep::NoChange | BadStep::SkipsSteps(_))) => {
                    return Err(AnswerError::Unclear(written.explain(&fault)));
                }
                Err(fault) => return Err(AnswerError::Wrong(written.explain(&fault))),
            };
            steps.push(self.take(&mut run, application)?);
            if !run.can_reach_word() {
                break;
            }
        }
        Ok(Judged::Steps(run, steps))
    }

    /// `place` is where the head begins, if the answer says so.
    fn take_rule(
        &self,
        before: &Derivation,
        rule: RuleId,
        place: Option<usize>,
    ) -> Judgement<Derivation> {
        let show = self.show();
        let form = before.form();
        let mut uses = self.grammar.applications(form);
        uses.retain(|step| step.rule == rule && place.is_none_or(|place| step.place == place));
        let head = show.form(self.grammar.rule(rule).head());
        match (&uses[..], place) {
            (&[application], _) => {
                let mut run = before.clone();
                let step = self.take(&mut run, application)?;
                Ok(Judged::Alternative(run, step))
            }
            ([], None) => Err(AnswerError::Wrong(say!(
                "The rule {rule} does not apply, because {form} does not contain {head}.",
                rule = show.rule(rule),
                form = show.form(form),
                head
            ))),
            ([], Some(place)) => Err(AnswerError::Wrong(say!(
                "In {form}, the head {head} does not begin at symbol {number}.",
                form = show.form(form),
                head,
                number = place + 1
            ))),
            _ => Err(AnswerError::Unclear(say!(
                "{form} contains {head} more than once. Pick the place with ↑ and ↓, or type the next sentential form.",
                form = show.form(form),
                head
            ))),
        }
    }

    fn take(&self, run: &mut Derivation, application: Application) -> Result<Step, AnswerError> {
        run.apply(application).map_err(|limit| {
            AnswerError::Unclear(sentences([
                say!(
                    "The step to {form} is legal, but Kleene finds no way from there to {goal}.",
                    form = self
                        .show()
                        .form(&self.grammar.apply(application, run.form())),
                    goal = self.goal()
                ),
                describe::limit(limit),
                say!("Try another step."),
            ]))
        })
    }
}

impl Script for DerivationLesson {
    type Run = Derivation;
    const COLUMNS: &'static [&'static str] = &["rule", "sentential form"];

    fn opening(&self, run: &Derivation) -> Frame {
        let aim = say!(
            "The goal is to derive {goal} from {start}. Each step finds the head of a rule, and replaces it by the body.",
            goal = self.goal(),
            start = self.show().start()
        );
        Frame::new(
            sentences([aim, self.foreign_letter.clone()]),
            [self.progress(run.form())],
        )
    }

    fn stage(&self, _: &Step) -> &str {
        "Derivation"
    }

    fn row(&self, at: &At<Derivation>) -> Vec<Text> {
        let form = self.show().form(&at.step.to);
        vec![
            self.show().rule(at.step.application.rule),
            say!("⇒ {form}", form),
        ]
    }

    fn frame(&self, at: &At<Derivation>) -> Frame {
        let Step {
            from,
            application,
            to,
        } = at.step;
        let text = say!(
            "The rule {rule} turns {before} into {after}.",
            rule = self.show().rule(application.rule),
            before = self.with_head_marked(from, *application),
            after = self.show().form(to)
        );
        Frame::new(text, [self.progress(to)]).highlighting([application.rule.index()])
    }

    fn ask<'a>(
        &'a self,
        before: &'a Derivation,
        next: &At<'a, Derivation>,
    ) -> Option<Ask<'a, Derivation>> {
        let form = before.form();
        let question = say!(
            "What is the next step from {form} towards {goal}?",
            form = self.show().form(form),
            goal = self.goal()
        );
        let frame = Frame::new(question, [self.progress(form)]);
        let answer = self.show().form(&next.step.to).plain();
        let past = next.past;
        let judge = move |answer: &str| self.judge(before, past, answer);
        let offers = self.grammar.applications(form).into_iter();
        let ask = Ask::new(frame, "↑ ↓ to pick, or type the next form", answer, judge)
            .choices(offers.map(|application| self.offer(form, application)))
            .hint(say!(
                "Replace the head in {form}.",
                form = self.with_head_marked(form, next.step.application)
            ))
            .hint(say!(
                "First make as many symbols as the goal needs. Move each to its place before you make it a terminal."
            ));
        Some(ask)
    }

    fn outcome(&self, run: &Derivation, steps: &[Step]) -> Outcome {
        let show = self.show();
        let goal = self.goal();
        let taken = applications(steps);
        if run.can_reach_word() {
            let text = say!(
                "{start} derives {goal} in {steps}.",
                start = show.start(),
                goal,
                steps = Text::count(steps.len(), "step", "steps")
            );
            let json = json!({ "member": true, "derivation": show.plain_forms(&taken) });
            return Outcome::new(
                Status::Yes,
                Frame::new(text, [show.derivation(&taken)]),
                json,
            );
        }
        let json = json!({ "member": !steps.is_empty(), "derivation": show.plain_forms(&taken) });
        if steps.is_empty() {
            let verdict = say!(
                "{goal} is not in the language: a search through all sentential forms that could derive it has found no derivation.",
                goal
            );
            let text = sentences([verdict, self.foreign_letter.clone()]);
            return Outcome::new(Status::No, Frame::new(text, []), json);
        }
        let verdict = say!(
            "{form} cannot derive {goal}.",
            form = show.form(run.form()),
            goal
        );
        let text = sentences([verdict, self.why_dead_end(run)]);
        Outcome::new(
            Status::Lost,
            Frame::new(text, [self.progress(run.form())]),
            json,
        )
    }
}
