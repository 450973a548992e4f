//! The answers that a task offers, on paper.

use crate::figure::Block;
use crate::lesson::task::choice::{Alternative, LABELS};
use crate::tutor::{Exercise, Task};

/// Nothing for a task without a list of answers.
pub fn offered(exercise: &Exercise) -> Vec<Block> {
    const REASONS: &str =
        "If the claim is true, choose its reason. If it is false, give a counterexample.";
    match &exercise.task {
        Task::TrueClaim { reasons } => question(exercise, REASONS, texts(reasons)),
        Task::FalseClaim(claim) => question(exercise, REASONS, claim.false_reasons.clone()),
        Task::Choose { questions } => {
            let mut blocks = Vec::new();
            for (choice, number) in questions.iter().zip(1..) {
                let numbered = format!("Question {number}. {}", choice.question);
                blocks.extend(question(exercise, &numbered, texts(&choice.answers)));
            }
            blocks
        }
        _ => Vec::new(),
    }
}

fn texts(answers: &[Alternative]) -> Vec<String> {
    answers.iter().map(|answer| answer.text().into()).collect()
}

fn question(exercise: &Exercise, question: &str, answers: Vec<String>) -> Vec<Block> {
    let reader = exercise.prose_reader();
    let paragraph = |text: &str| reader.blocks(&Vec::from_iter(text.split_whitespace()).join(" "));
    let mut blocks = paragraph(question);
    for (answer, label) in answers.iter().zip(LABELS) {
        for block in paragraph(answer) {
            blocks.push(match block {
                Block::Paragraph(text) => Block::Step(label.into(), text),
                other => other,
            });
        }
    }
    blocks
}
