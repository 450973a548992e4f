//! The answer to emptiness or finiteness, with its witness, for automata and grammars alike.

use serde_json::{Value, json};

use crate::engine::decidable::{Finding, Goal, PumpedWords};
use crate::engine::{Alphabet, Letter, Limit};
use crate::figure::Text;
use crate::lesson::describe::{self, sentences};
use crate::{notation, say};

pub fn question(goal: Goal) -> Text {
    match goal {
        Goal::Emptiness => say!("Is the language empty?"),
        Goal::Finiteness => say!("Is the language finite?"),
    }
}

pub fn statement(finding: &Finding, goal: Goal, alphabet: &Alphabet) -> Text {
    let verdict = match (finding, goal) {
        (Finding::Empty, Goal::Emptiness) => say!("The language is empty."),
        (Finding::Empty, Goal::Finiteness) => say!("The language is empty, and so it is finite."),
        (Finding::NotEmpty(_), _) => say!("The language is not empty."),
        (Finding::Finite { .. }, _) => say!("The language is finite."),
        (Finding::Infinite(_), _) => say!("The language is infinite."),
    };
    let witness = match finding {
        Finding::Empty
        | Finding::Finite {
            longest: usize::MAX,
        } => Text::default(),
        Finding::NotEmpty(Ok(word)) => {
            say!(
                "A shortest word is {word}.",
                word = describe::word(word, alphabet)
            )
        }
        Finding::Finite { longest } => say!(
            "A longest word has {letters}.",
            letters = Text::count(*longest, "letter", "letters")
        ),
        Finding::Infinite(Ok(words)) => {
            say!(
                "It has the word {words} for every i ≥ 0.",
                words = family(words, alphabet)
            )
        }
        Finding::NotEmpty(Err(limit)) | Finding::Infinite(Err(limit)) => too_large(*limit),
    };
    sentences([verdict, witness])
}

pub fn too_large(limit: Limit) -> Text {
    sentences([
        say!("An example is too large to show."),
        describe::limit(limit),
    ])
}

/// `a (ab)^i c`
fn family(words: &PumpedWords, alphabet: &Alphabet) -> Text {
    let plain = |part: &[Letter]| match part {
        [] => Text::default(),
        _ => describe::word(part, alphabet),
    };
    let repeated = |part: &[Letter]| match part {
        [] => Text::default(),
        [_] => say!("{letter}^i", letter = plain(part)),
        _ => say!("({word})^i", word = plain(part)),
    };
    sentences([
        plain(&words.prefix),
        repeated(&words.first_loop),
        plain(&words.middle),
        repeated(&words.second_loop),
        plain(&words.suffix),
    ])
}

pub fn json(finding: &Finding, goal: Goal, alphabet: &Alphabet) -> Value {
    let written = |word: &[Letter]| notation::word::write(word, alphabet);
    let answer = match goal {
        Goal::Emptiness => "empty",
        Goal::Finiteness => "finite",
    };
    let mut result = json!({ answer: finding.is_yes(), "witness": null });
    match finding {
        Finding::NotEmpty(Ok(word)) => result["witness"] = written(word).into(),
        Finding::Infinite(Ok(words)) => {
            result["witness"] = written(&words.word(1)).into();
            result["parts"] = json!({
                "u": written(&words.prefix),
                "v": written(&words.first_loop),
                "x": written(&words.middle),
                "y": written(&words.second_loop),
                "z": written(&words.suffix),
            });
        }
        Finding::Empty
        | Finding::Finite {
            longest: usize::MAX,
        }
        | Finding::NotEmpty(Err(_))
        | Finding::Infinite(Err(_)) => {}
        Finding::Finite { longest } => result["longest"] = (*longest).into(),
    }
    result
}
