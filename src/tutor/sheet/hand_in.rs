//! The part of a sheet that says how to write the files that `kleene check` marks.

use std::sync::Arc;

use indexmap::IndexMap;

use super::guides::{self, Guide};
use crate::figure::{Block, Ink, Text, Words};
use crate::lesson::catalogue::Product;
use crate::lesson::{Convention, Question};
use crate::say;
use crate::tutor::marking::result_kind;
use crate::tutor::{Exercise, Task};

/// Exercises with the same guide share it. They are numbered from 1.
pub fn instructions(exercises: &[Arc<Exercise>]) -> Vec<Block> {
    let mut numbers_by_guide: IndexMap<Vec<String>, Vec<Text>> = IndexMap::new();
    for (exercise, number) in exercises.iter().zip(1usize..) {
        let guide = guide(&exercise.task);
        if !guide.is_empty() {
            numbers_by_guide
                .entry(guide)
                .or_default()
                .push(number.text());
        }
    }
    if numbers_by_guide.is_empty() {
        return Vec::new();
    }
    let mut blocks = vec![
        Block::Section(say!("How to hand in")),
        Block::Paragraph(with_typed_parts(guides::GENERAL)),
    ];
    for (guide, numbers) in numbers_by_guide {
        let mut label = match &numbers[..] {
            [number] => say!("Exercise {number}. ", number),
            _ => say!("Exercises {numbers}. ", numbers = Text::join(numbers, ", ")),
        };
        for paragraph in guide {
            let label = std::mem::take(&mut label).tinted(Ink::Strong);
            blocks.push(Block::Paragraph(label + with_typed_parts(&paragraph)));
        }
    }
    blocks
}

fn with_typed_parts(paragraph: &str) -> Text {
    let inks = [Ink::Prose, Ink::Typed].into_iter().cycle();
    let parts = paragraph.split('`').zip(inks);
    parts.map(|(part, ink)| Text::inked(part, ink)).collect()
}

/// Paragraphs. A lesson has none, since nothing is handed in.
fn guide(task: &Task) -> Vec<String> {
    if matches!(task, Task::Lesson(_)) {
        return Vec::new();
    }
    if let Some(build) = task.build() {
        return Vec::from_iter(guides::of_kind(build.make.kind()).map(String::from));
    }
    if let Some(notation) = result_kind(task).and_then(guides::of_kind) {
        return vec![format!("{} {notation}", guides::RESULT_ONLY)];
    }
    let question = task
        .start(Convention::default())
        .ok()
        .and_then(|mut lesson| lesson.next_question());
    let mut paragraphs = Vec::from_iter(
        guide_to_steps(task)
            .unwrap_or_default()
            .iter()
            .map(|&text| text.to_owned()),
    );
    // Only the first question of the game says what the pumping length is.
    let needs_question = paragraphs.is_empty()
        || matches!(
            task,
            Task::Pump {
                game_only: true,
                ..
            }
        );
    if let Some(question) = question
        && needs_question
    {
        if paragraphs.is_empty() {
            paragraphs.push(UNFORESEEN.into());
        }
        paragraphs.push(first_question(&question).plain());
    }
    paragraphs
}

const UNFORESEEN: &str = "Write one answer a line. Each question depends on the answers before it, and \
    `kleene practise` with the id of the exercise asks them all.";

fn guide_to_steps(task: &Task) -> Option<Guide> {
    match task {
        Task::Steps(steps) if steps.algorithm.product == Product::Derivation => {
            Some(guides::DERIVATION)
        }
        Task::Steps(steps) => guides::of_algorithm(steps.algorithm.id),
        Task::Words { .. } => Some(guides::WORDS),
        Task::Ambiguous { .. } => Some(guides::AMBIGUOUS),
        Task::Pump {
            game_only: true, ..
        } => Some(guides::PUMPING_GAME),
        Task::Pump { .. } => Some(guides::PUMPING_PROOF),
        Task::LowerBound { .. } => Some(guides::LOWER_BOUND),
        Task::NotRegular { .. } => Some(guides::NOT_REGULAR),
        Task::Classify { .. } => Some(guides::CLASSIFY),
        Task::TrueClaim { .. } | Task::FalseClaim(_) => Some(guides::CLAIM),
        Task::Choose { .. } => Some(guides::CHOOSE),
        Task::Lesson(_) | Task::Design(_) | Task::Convert(_) | Task::Repair(_) => None,
    }
}

fn first_question(question: &Question) -> Text {
    let text = &question.frame.text;
    if question.choices.is_empty() {
        return say!("The first question is this. {text}", text);
    }
    let choices = question
        .choices
        .iter()
        .map(|choice| format!("`{}`", choice.answer).text());
    say!(
        "The first question is this. {text} Choose from {choices}.",
        text,
        choices = Text::list(choices)
    )
}
