//! The pumping lemmas in the letters n, uvw and uvwxy.

use super::*;
use crate::engine::pumping::Lemma::{ContextFree, Regular};
use crate::figure::{Picture, Style};
use crate::lesson::catalogue;
use crate::lesson::fa::learner::Learner;

const ANBN: &str = "{ a^n b^n | n >= 0 }";
const ANBNCN: &str = "{ a^n b^n c^n | n >= 0 }";

fn lesson(id: &str, language: &str, input: &str) -> Box<dyn Lesson> {
    let setup = Setup::new(model(language), input, "pumping-n,uvw".parse().unwrap());
    catalogue::find(id).unwrap().start(&setup).unwrap()
}

/// Every sentence, question and hint of the lesson, and its figures.
fn all_texts(mut lesson: Box<dyn Lesson>) -> String {
    const WIDTH: usize = 200;
    let mut texts = Vec::new();
    let mut frames = Vec::new();
    loop {
        frames.push(lesson.frame(lesson.taken()));
        if let Some(question) = lesson.question() {
            texts.extend(question.hints.iter().map(|hint| hint.plain()));
            texts.extend([question.format.to_owned(), question.answer]);
            frames.push(question.frame);
        }
        if !lesson.advance() {
            break;
        }
    }
    for frame in frames {
        let picture = Picture::new(&frame.figures, WIDTH, Style::default());
        texts.extend(picture.lines.iter().map(|line| line.plain()));
        texts.push(frame.text.plain());
    }
    texts.join("\n")
}

#[test]
fn no_standard_letter_is_left() {
    const REGULAR: &[&str] = &["p", "x", "y", "xy", "xz", "xyz"];
    const CONTEXT_FREE: &[&str] = &["p", "vy", "vxy", "uxz", "uvxyz"];
    for (id, language, input, standard) in [
        ("pump-regular", ANBN, "", REGULAR),
        ("pump-regular-split", ANBN, "", REGULAR),
        ("pump-regular-proof", ANBN, "a^p b^p", REGULAR),
        ("pump-regular-proof", ANBN, "ab", REGULAR),
        (
            "pump-regular-proof",
            "{ (ab)^i c^i | i >= 0 }",
            "(ab)^p c^p",
            REGULAR,
        ),
        ("pump-run", "a*b", "aaab", REGULAR),
        ("pumping-length", "ab*", "", REGULAR),
        ("pump-context-free", ANBNCN, "", CONTEXT_FREE),
        (
            "pump-context-free-proof",
            ANBNCN,
            "a^p b^p c^p",
            CONTEXT_FREE,
        ),
        ("pump-tree", "S -> aSb | c", "aacbb", CONTEXT_FREE),
    ] {
        let text = all_texts(lesson(id, language, input));
        let mut words = text.split(|sign: char| !sign.is_ascii_alphabetic());
        let left = words.find(|word| standard.contains(word));
        assert_eq!(left, None, "{id}: {text}");
    }
}

#[test]
fn a_proof_is_typed_in_the_letters_of_the_convention() {
    let mut proof = Learner::on(lesson("pump-regular-proof", ANBN, "a^p b^p"));
    proof
        .right("z = a^n b^n")
        .unclear("y = a^k with k >= 1", "Say what v is")
        .wrong("u = a, v = a^k, k >= 1", "the lemma allows u = ε")
        .right("u = a^j, v = a^k with |v| >= 1 and |uv| <= n")
        .right("2")
        .asks("uv²w")
        .wrong("a^n b^n", "For ")
        .right("uv²w = a^(n+k) b^n")
        .right("n + k = n");
    let written = proof.finish().json["proof"].to_string();
    assert!(
        written.contains("unlike the n in the definition of L"),
        "{written}"
    );

    Learner::on(lesson("pump-context-free-proof", ANBNCN, "a^p b^p c^p"))
        .skip_to("What can vx be?")
        .unclear("vy = a^k b^l, k + l >= 1", "describe v and x together")
        .right("vx = a^k b^l, k + l >= 1, |vwx| <= n");
}

#[test]
fn a_condition_may_speak_of_the_word_by_its_letter() {
    for condition in ["#a(z) = #b(z)", "#a(w) = #b(w)"] {
        Learner::on(lesson("pump-regular-proof", ANBN, "a^p b^p"))
            .skip_to("Which condition")
            .right(condition);
    }
}

#[test]
fn the_letters_change_no_verdict() {
    for (id, lemma, language, word) in [
        (
            "pump-regular-proof",
            Regular,
            "{ a^n b^m | n > m }",
            "a^(p+1) b^p",
        ),
        (
            "pump-regular-proof",
            Regular,
            "{ n^i b^i | i >= 0 }",
            "n^p b^p",
        ),
        ("pump-context-free-proof", ContextFree, ANBN, "a^p b^p"),
    ] {
        let standard = result(&mut *proof_lesson(language, lemma, word));
        let renamed = result(&mut *lesson(id, language, word));
        assert_eq!(renamed["wins"], standard["wins"]);
        assert_eq!(renamed["proved"], standard["proved"]);
    }
}
