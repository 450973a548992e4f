//! Claims against brute force, and proofs as a learner writes them.

mod claims;
mod letters;
mod practice;

use super::proof;
use crate::engine::Model;
use crate::engine::pumping::Lemma;
use crate::lesson::{Convention, Lesson, Setup};
use crate::notation;

fn model(text: &str) -> Model {
    let reading = notation::read(text, None);
    reading
        .model
        .unwrap_or_else(|problems| panic!("{text}: {}", problems[0]))
}

fn setup(language: &str, word: &str) -> Setup {
    Setup::new(model(language), word, Convention::default())
}

fn proof_lesson(language: &str, lemma: Lemma, word: &str) -> Box<dyn Lesson> {
    proof::start(&setup(language, word), lemma)
        .unwrap_or_else(|refusal| panic!("{language}, {word}: {refusal}"))
}

/// The result of the lesson when Kleene takes the remaining steps.
fn result(lesson: &mut dyn Lesson) -> serde_json::Value {
    while lesson.advance() {}
    lesson.outcome().unwrap().json.clone()
}

/// The whole proof, one paragraph in each line.
fn written_proof(lesson: &mut dyn Lesson) -> String {
    let result = result(lesson);
    let lines = result["proof"]
        .as_array()
        .unwrap_or_else(|| panic!("{result}"));
    Vec::from_iter(lines.iter().map(|line| line.as_str().unwrap())).join("\n")
}
