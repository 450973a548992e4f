//! Exercises and their solutions as documents.

mod choices;
mod guides;
mod hand_in;

pub use hand_in::instructions;

use super::{Exercise, Task, files, task};
use crate::figure::Block;
use crate::lesson::catalogue::Input;
use crate::lesson::task::words::Request;
use crate::lesson::{Convention, Refusal, diagram, handout};
use crate::say;

/// A text in the ordinary notation, with its diagram if it has one.
fn listing(text: &str) -> Vec<Block> {
    let text = files::unindented(text);
    if text.is_empty() {
        return Vec::new();
    }
    let diagram = task::model("listing", &text, None)
        .ok()
        .and_then(|model| diagram::of(&model));
    let mut blocks = vec![handout::listing(&text)];
    if let Some(diagram) = diagram {
        blocks.push(Block::Figures(vec![diagram]));
    }
    blocks
}

pub fn statement(exercise: &Exercise) -> Vec<Block> {
    let task = &exercise.task;
    let mut document = exercise.prose_reader().blocks(&exercise.statement);
    if let Some(Ok(brief)) = task.brief()
        && !brief.forms.is_empty()
    {
        document.push(Block::Paragraph(brief.requirements()));
    }
    document.extend(listing(&task.given()));
    if let Task::Words {
        inside, outside, ..
    } = task
    {
        for (request, number) in Request::list(inside, outside).iter().zip(1..) {
            document.push(Block::Step(format!("{number}"), request.question()));
        }
    }
    document.extend(choices::offered(exercise));
    if let Task::Steps(steps) = task
        && !exercise.statement.contains(steps.input.trim())
    {
        if steps.algorithm.input == Input::Other {
            document.push(Block::Paragraph(say!("The second language:")));
            document.extend(listing(&steps.input));
        } else {
            document.push(Block::Paragraph(say!("The input:")));
            document.push(written_input(&steps.input, exercise));
        }
    }
    document.extend(parser_table(task));
    document
}

/// An input with arrows, such as a derivation, is mathematics. A word or a text stays as it is typed.
fn written_input(input: &str, exercise: &Exercise) -> Block {
    let listing = files::unindented(input);
    if !listing.contains("->") && !listing.contains("=>") {
        return Block::Listing(listing);
    }
    let reader = exercise.prose_reader();
    let lines = listing.lines().map(|line| reader.line(line)).collect();
    Block::Formulas { listing, lines }
}

/// The table with which a task asks to parse. It is on the screen from the first step on.
fn parser_table(task: &Task) -> Vec<Block> {
    const PARSERS: [&str; 2] = ["ll1-parse", "lr-parse"];
    let is_parse = task
        .steps()
        .is_some_and(|steps| PARSERS.contains(&steps.algorithm.id));
    if is_parse && let Ok(lesson) = task.start(Convention::default()) {
        return vec![Block::Figures(lesson.frame(0).figures)];
    }
    Vec::new()
}

pub fn hints(exercise: &Exercise) -> Vec<Block> {
    if exercise.hints.is_empty() {
        return vec![Block::Paragraph(say!("This exercise has no hints."))];
    }
    let reader = exercise.prose_reader();
    let mut document = Vec::new();
    for (hint, number) in exercise.hints.iter().zip(1..) {
        let mut blocks = reader.blocks(hint);
        if let Some(first) = blocks.first_mut()
            && let Block::Paragraph(text) = first
        {
            *first = Block::Step(format!("{number}"), text.clone());
        }
        document.extend(blocks);
    }
    document
}

/// The idea and the work. It fails if the exercise is broken.
pub fn solution(exercise: &Exercise, convention: Convention) -> Result<Vec<Block>, Refusal> {
    let work = match exercise.task.build() {
        Some(build) => listing(&build.solution),
        None => handout::steps(&mut *exercise.task.start(convention)?, false),
    };
    Ok([exercise.prose_reader().blocks(&exercise.idea), work].concat())
}
