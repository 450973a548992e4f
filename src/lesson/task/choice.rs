//! Questions whose answers are written by the author of an exercise, each with its explanation.

use serde::Deserialize;
use serde_json::json;

use crate::figure::{Figure, Ink, Text, Words, math};
use crate::lesson::ask::{Ask, Offer};
use crate::lesson::describe::sentences;
use crate::lesson::script::{At, Script};
use crate::lesson::{AnswerError, Frame, Outcome, Refusal, Started, Status};
use crate::{notation, say};

/// The answers are picked by these letters. More would not fit a small screen.
pub const LABELS: [&str; 6] = ["a", "b", "c", "d", "e", "f"];

/// An answer that can be picked, and then its explanation.
#[derive(Clone, Deserialize)]
pub enum Alternative {
    Right(String, String),
    Wrong(String, String),
}

impl Alternative {
    pub fn text(&self) -> &str {
        let (Self::Right(text, _) | Self::Wrong(text, _)) = self;
        text
    }
}

#[derive(Clone, Deserialize)]
pub struct MultipleChoice {
    pub question: String,
    pub answers: Vec<Alternative>,
}

/// A text of an exercise's file as one paragraph, with its formulas in plain signs.
fn paragraph(text: &str) -> Text {
    let line = notation::printable(&Vec::from_iter(text.split_whitespace()).join(" "));
    math::without_dollars(&line).text()
}

impl MultipleChoice {
    /// Fails unless exactly one of several answers is right, and each has an explanation.
    pub(super) fn validate(&self) -> Result<(), Refusal> {
        let is_right = |answer: &&Alternative| matches!(answer, Alternative::Right(..));
        let is_explained =
            |(Alternative::Right(_, why) | Alternative::Wrong(_, why)): &Alternative| {
                !why.trim().is_empty()
            };
        if self.answers.iter().filter(is_right).count() == 1
            && (2..=LABELS.len()).contains(&self.answers.len())
            && self.answers.iter().all(is_explained)
        {
            return Ok(());
        }
        Err(Refusal::Input(say!(
            "The question “{question}” needs 2 to {most} answers, each with an explanation, and exactly one of them \
             must be Right.",
            question = self.question(),
            most = LABELS.len()
        )))
    }

    fn question(&self) -> Text {
        paragraph(&self.question)
    }

    /// Each answer, after its letter.
    fn lines(&self) -> Vec<Text> {
        let line = |(answer, label): (&Alternative, &str)| {
            Text::inked(format!("({label}) "), Ink::Strong) + paragraph(answer.text())
        };
        self.answers.iter().zip(LABELS).map(line).collect()
    }

    /// The right answer after its letter, and its explanation.
    fn solution(&self) -> [Text; 2] {
        let right = self
            .answers
            .iter()
            .zip(self.lines())
            .find_map(|(answer, line)| match answer {
                Alternative::Right(_, why) => Some([line, paragraph(why)]),
                Alternative::Wrong(..) => None,
            });
        right.unwrap_or_default()
    }

    pub(super) fn right_answer(&self) -> Text {
        let [answer, _] = self.solution();
        answer
    }

    pub(super) fn explanation(&self) -> Text {
        let [mut answer, why] = self.solution();
        if !answer.plain().ends_with(['.', '?', '!', '”']) {
            answer += ".".text();
        }
        sentences([answer, why])
    }

    pub(super) fn ask<'a, R: Iterator + 'a>(&self) -> Ask<'a, R> {
        let offer = |(answer, label): (&Alternative, &str)| match answer {
            Alternative::Right(..) => Offer::right(label.text()),
            Alternative::Wrong(_, why) => Offer::wrong(label.text(), paragraph(why)),
        };
        let text = Text::join([vec![self.question()], self.lines()].concat(), "\n");
        let offers = self.answers.iter().zip(LABELS).map(offer).collect();
        let Ask {
            mut question,
            judge,
        } = Ask::pick(Frame::new(text, []), offers);
        // The answers stand in the question already, and a list of their letters would only take its room.
        question.choices.clear();
        question.format = "the letter of an answer";
        let last = LABELS[..self.answers.len()]
            .last()
            .copied()
            .unwrap_or_default();
        let judge = Box::new(
            move |typed: &str| match judge(typed.trim_matches(['(', ')'])) {
                Err(AnswerError::Unclear(_)) => Err(AnswerError::Unclear(say!(
                    "Type the letter of one answer, from a to {last}.",
                    last
                ))),
                judged => judged,
            },
        );
        Ask { question, judge }
    }
}

pub fn start(questions: &[MultipleChoice]) -> Started {
    for question in questions {
        question.validate()?;
    }
    let questions = questions.to_vec();
    let run = 0..questions.len();
    Choosing { questions }.play(run)
}

/// Each step is the index of a question.
type Run = std::ops::Range<usize>;

struct Choosing {
    questions: Vec<MultipleChoice>,
}

impl Script for Choosing {
    type Run = Run;
    const COLUMNS: &'static [&'static str] = &["answer"];

    fn opening(&self, _: &Run) -> Frame {
        Frame::new(say!("Each question has exactly one right answer."), [])
    }

    fn stage(&self, _: &usize) -> &str {
        "Questions"
    }

    fn row(&self, at: &At<Run>) -> Vec<Text> {
        vec![self.questions[*at.step].right_answer()]
    }

    fn frame(&self, at: &At<Run>) -> Frame {
        Frame::new(self.questions[*at.step].explanation(), [])
    }

    fn ask<'a>(&'a self, _: &'a Run, next: &At<'a, Run>) -> Option<Ask<'a, Run>> {
        Some(self.questions[*next.step].ask())
    }

    fn outcome(&self, _: &Run, _: &[usize]) -> Outcome {
        let answers = Figure::lines(self.questions.iter().map(MultipleChoice::right_answer));
        let frame = Frame::new(
            say!("Every question is answered."),
            [answers.titled("the right answers")],
        );
        Outcome::new(Status::Done, frame, json!({}))
    }
}
