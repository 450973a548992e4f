//! Naming the type of a grammar: the conditions on its rules, one after another.

use std::cmp::Ordering;

use super::facts::{type_name, why_not_higher};
use super::{Show, grammar_of, read_rule, type_facts};
use crate::engine::general::GeneralGrammar;
use crate::engine::general::chomsky::{
    Bar, ChomskyType, Classification, Condition, Test, classify,
};
use crate::engine::grammar::RuleId;
use crate::engine::grammar::tree::Side;
use crate::figure::{Figure, Text};
use crate::lesson::ask::{Ask, Judged, Judgement};
use crate::lesson::describe::sentences;
use crate::lesson::script::{At, Script};
use crate::lesson::{AnswerError, Choice, Frame, Outcome, Setup, Started, Status};
use crate::notation::answer;
use crate::say;

pub fn start(setup: &Setup) -> Started {
    let grammar = grammar_of(&setup.model)?;
    let classification = classify(&grammar);
    let tests = classification.tests.iter().cloned().map(Step::Test);
    let steps: Vec<Step> = tests.chain([Step::Type]).collect();
    let lesson = TypeLesson {
        grammar,
        classification,
    };
    lesson.play(steps.into_iter())
}

type Run = std::vec::IntoIter<Step>;

#[derive(Clone)]
enum Step {
    Test(Test),
    /// The tests so far settle the type.
    Type,
}

struct TypeLesson {
    grammar: GeneralGrammar,
    classification: Classification,
}

fn label(condition: Condition) -> Text {
    match condition {
        Condition::NeverShrinks => say!("never shrinks"),
        Condition::ContextFree => say!("context-free"),
        Condition::Linear(Side::Rightmost) => say!("right-linear"),
        Condition::Linear(Side::Leftmost) => say!("left-linear"),
    }
}

fn definition(condition: Condition) -> Text {
    match condition {
        Condition::NeverShrinks => say!(
            "In type 1, no body is shorter than its head. Only a start variable that is in no body may have the body ε."
        ),
        Condition::ContextFree => say!("In type 2, every head is one variable."),
        Condition::Linear(Side::Rightmost) => {
            say!("In a right-linear rule, only the last symbol of the body may be a variable.")
        }
        Condition::Linear(Side::Leftmost) => {
            say!("In a left-linear rule, only the first symbol of the body may be a variable.")
        }
    }
}

fn question(condition: Condition) -> Text {
    match condition {
        Condition::NeverShrinks => {
            say!("Is the grammar of type 1? Name a rule that bars that, or type - for none.")
        }
        Condition::ContextFree => {
            say!("Is the grammar context-free? Name a rule that is not, or type - for none.")
        }
        Condition::Linear(Side::Rightmost) => {
            say!("Is the grammar right-linear? Name a rule that is not, or type - for none.")
        }
        Condition::Linear(Side::Leftmost) => {
            say!("Is the grammar left-linear? Name a rule that is not, or type - for none.")
        }
    }
}

/// The types, and what each asks of the rules.
fn hierarchy() -> Figure {
    const NAME_WIDTH: usize = 23;
    let line = |chomsky_type: ChomskyType| {
        let rules = match chomsky_type {
            ChomskyType::Unrestricted => say!("any rules"),
            ChomskyType::ContextSensitive => say!("no rule shrinks"),
            ChomskyType::ContextFree => say!("each head is one variable"),
            ChomskyType::Regular => say!("right-linear or left-linear"),
        };
        type_name(chomsky_type).padded(NAME_WIDTH) + rules
    };
    Figure::lines(ChomskyType::ALL.map(line))
}

impl TypeLesson {
    fn show(&self) -> Show<'_> {
        Show(&self.grammar)
    }

    fn finding(&self, test: &Test) -> Text {
        let Some(&first) = test.broken_by.first() else {
            return say!("Every rule has this form.");
        };
        let rule = self.show().rule(first);
        match test.broken_by.len() {
            1 => say!("The rule {rule} does not have this form.", rule),
            count => say!(
                "{count} rules do not have this form, such as {rule}.",
                count,
                rule
            ),
        }
    }

    fn verdict(&self) -> Text {
        say!(
            "The grammar has type {name}.",
            name = type_name(self.classification.chomsky_type)
        )
    }

    fn conclusion(&self) -> Text {
        let reason = match self.classification.bar() {
            Some(bar) => why_not_higher(&self.grammar, bar),
            None => say!("That is the highest type."),
        };
        sentences([self.verdict(), reason])
    }

    fn barring_rules(&self) -> impl Iterator<Item = usize> {
        let rules = self
            .classification
            .bar()
            .map(Bar::rules)
            .unwrap_or_default();
        rules.into_iter().map(RuleId::index)
    }

    /// Any rule that breaks the condition is right.
    fn judge(&self, test: &Test, typed: &str) -> Judgement<Run> {
        // The question begins like one that takes yes or no.
        let word = answer::value(typed).to_lowercase();
        if word == "no" {
            return Err(AnswerError::Unclear(say!(
                "To answer no, name a rule that does not have this form."
            )));
        }
        let verdict = if word == "yes" || answer::is_none(typed) {
            if test.broken_by.is_empty() {
                return Ok(Judged::Expected);
            }
            say!("Some rule does not have this form.")
        } else {
            let rule = read_rule(typed, &self.grammar)?;
            if test.broken_by.contains(&rule) {
                return Ok(Judged::Expected);
            }
            say!(
                "The rule {rule} has this form.",
                rule = self.show().rule(rule)
            )
        };
        Err(AnswerError::Wrong(sentences([
            verdict,
            definition(test.condition),
        ])))
    }

    fn ask_rule<'a>(&'a self, test: &'a Test) -> Ask<'a, Run> {
        let choice = |label: Text| Choice {
            answer: label.plain(),
            label,
        };
        let rules = self.grammar.ids().map(|id| self.show().rule(id));
        let barring = test.broken_by.first().copied();
        let answer = barring.map_or("none".into(), |id| self.show().rule(id).plain());
        let lead = match barring {
            Some(id) => say!(
                "Look at the rules with the head {head}.",
                head = self.show().form(self.grammar.rule(id).head())
            ),
            None => say!("It may be that every rule has this form."),
        };
        let frame = Frame::new(question(test.condition), []);
        let judge = move |typed: &str| self.judge(test, typed);
        Ask::new(frame, "↑ ↓ to pick, or type a rule", answer, judge)
            .choices(rules.chain([say!("none")]).map(choice))
            .hint(lead)
            .hint(definition(test.condition))
    }

    fn ask_type<'a>(&self) -> Ask<'a, Run> {
        let right = self.classification.chomsky_type;
        let judge = move |typed: &str| {
            let Some(given) = read_type(typed) else {
                return Err(AnswerError::Unclear(say!(
                    "Type one of the numbers 0, 1, 2 and 3."
                )));
            };
            let number = given.number();
            match given.cmp(&right) {
                Ordering::Equal => Ok(Judged::Expected),
                Ordering::Less => Err(AnswerError::Wrong(say!(
                    "The rules have the form of a higher type than {number}. Give the highest.",
                    number
                ))),
                Ordering::Greater => Err(AnswerError::Wrong(say!(
                    "The rules do not all have the form of type {number}. Look at your earlier answers.",
                    number
                ))),
            }
        };
        let choice = |chomsky_type: ChomskyType| Choice {
            label: type_name(chomsky_type),
            answer: chomsky_type.number().to_string(),
        };
        let frame = Frame::new(
            say!("What is the highest type whose form the rules have?"),
            [],
        );
        Ask::new(frame, "0, 1, 2 or 3", right.number().to_string(), judge)
            .choices(ChomskyType::ALL.map(choice))
            .hint(say!(
                "Type 3 is right-linear or left-linear, type 2 is context-free, and type 1 never shrinks. Any other grammar has type 0."
            ))
    }
}

/// `1`, `type 1` or `context-sensitive`.
fn read_type(typed: &str) -> Option<ChomskyType> {
    let lower = answer::value(typed).to_lowercase();
    let name = lower
        .trim_start_matches("type")
        .trim_start_matches([' ', '-']);
    match name.replace(' ', "-").as_str() {
        "0" | "unrestricted" => Some(ChomskyType::Unrestricted),
        "1" | "context-sensitive" => Some(ChomskyType::ContextSensitive),
        "2" | "context-free" => Some(ChomskyType::ContextFree),
        "3" | "regular" => Some(ChomskyType::Regular),
        _ => None,
    }
}

impl Script for TypeLesson {
    type Run = Run;
    const COLUMNS: &'static [&'static str] = &["test", "result"];

    fn opening(&self, _: &Run) -> Frame {
        let text =
            say!("The type of a grammar is the highest of 0 to 3 whose form all its rules have.");
        Frame::new(text, [hierarchy()])
    }

    fn stage(&self, _: &Step) -> &str {
        "Type"
    }

    fn row(&self, at: &At<Run>) -> Vec<Text> {
        let Step::Test(test) = at.step else {
            return vec![say!("type"), type_name(self.classification.chomsky_type)];
        };
        let result = match test.broken_by.first() {
            Some(&id) => say!("no, because of {rule}", rule = self.show().rule(id)),
            None => say!("yes"),
        };
        vec![label(test.condition), result]
    }

    fn frame(&self, at: &At<Run>) -> Frame {
        match at.step {
            Step::Test(test) => {
                let text = sentences([definition(test.condition), self.finding(test)]);
                Frame::new(text, [hierarchy()])
                    .highlighting(test.broken_by.iter().map(|id| id.index()))
            }
            Step::Type => {
                Frame::new(self.conclusion(), [hierarchy()]).highlighting(self.barring_rules())
            }
        }
    }

    fn ask<'a>(&'a self, _: &'a Run, next: &At<'a, Run>) -> Option<Ask<'a, Run>> {
        Some(match next.step {
            Step::Test(test) => self.ask_rule(test),
            Step::Type => self.ask_type(),
        })
    }

    fn outcome(&self, _: &Run, _: &[Step]) -> Outcome {
        let caution = match self.classification.bar() {
            Some(_) => say!("Its language may still have another grammar of a higher type."),
            None => say!("So its language is regular."),
        };
        let frame = Frame::new(sentences([self.verdict(), caution]), [hierarchy()])
            .highlighting(self.barring_rules());
        Outcome::new(Status::Done, frame, type_facts(&self.grammar).json)
    }
}
