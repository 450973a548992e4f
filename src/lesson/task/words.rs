//! Giving words that are in a language, and words that are not.

use serde_json::json;

use crate::engine::regex::Regex;
use crate::engine::{Kind, Limit, Model, Word};
use crate::figure::{Figure, Text, Words, math};
use crate::lesson::ask::{Ask, Judged, Judgement};
use crate::lesson::compare::explanation;
use crate::lesson::script::{At, Script};
use crate::lesson::{
    AnswerError, Frame, Outcome, Refusal, Setup, Started, Status, describe, diagram,
};
use crate::{notation, say};

/// Bounds on the search for Kleene's own answers, which runs whenever the exercise opens.
const LONGEST_EXAMPLE: usize = 200;
const LISTING_EFFORT: usize = 200_000;
const MOST_CANDIDATES: usize = 20_000;

/// What a word must look like. A pack writes `"any"`, `"shortest"`, or a regular expression.
#[derive(Clone, serde::Deserialize)]
#[serde(from = "String")]
pub enum Shape {
    Any,
    Shortest,
    Matching(String),
    /// `aa(a|b)* // It must begin with aa.` The question has the sentence, for learners who know no expressions yet.
    Described {
        pattern: String,
        sentence: String,
    },
}

impl From<String> for Shape {
    fn from(text: String) -> Self {
        match text.as_str() {
            "any" => Self::Any,
            "shortest" => Self::Shortest,
            _ => match text.split_once(" // ") {
                Some((pattern, sentence)) => Self::Described {
                    pattern: pattern.into(),
                    sentence: math::without_dollars(sentence),
                },
                None => Self::Matching(text),
            },
        }
    }
}

/// One word to give. No two may be the same.
#[derive(Clone)]
pub struct Request {
    is_inside: bool,
    shape: Shape,
}

impl Request {
    /// First the words that are in the language, then those that are not.
    pub fn list(inside: &[Shape], outside: &[Shape]) -> Vec<Self> {
        let inside = inside.iter().map(|shape| Self {
            is_inside: true,
            shape: shape.clone(),
        });
        let outside = outside.iter().map(|shape| Self {
            is_inside: false,
            shape: shape.clone(),
        });
        inside.chain(outside).collect()
    }

    pub fn question(&self) -> Text {
        match (&self.shape, self.is_inside) {
            (Shape::Any, true) => say!("Give a word that is in the language."),
            (Shape::Any, false) => say!("Give a word that is not in the language."),
            (Shape::Shortest, true) => say!("Give a shortest word that is in the language."),
            (Shape::Shortest, false) => say!("Give a shortest word that is not in the language."),
            (Shape::Described { sentence, .. }, true) => {
                say!("Give a word that is in the language. {sentence}", sentence)
            }
            (Shape::Described { sentence, .. }, false) => say!(
                "Give a word that is not in the language. {sentence}",
                sentence
            ),
            (Shape::Matching(pattern), true) => {
                say!(
                    "Give a word of the form {pattern} that is in the language.",
                    pattern
                )
            }
            (Shape::Matching(pattern), false) => {
                say!(
                    "Give a word of the form {pattern} that is not in the language.",
                    pattern
                )
            }
        }
    }
}

/// A request, with what it takes to answer and to judge it.
struct Prepared {
    request: Request,
    pattern: Option<Model>,
    /// Kleene's own answers, shortest first. There is at least one.
    examples: Vec<Word>,
}

impl Prepared {
    /// Finds `count` examples if it can, since earlier answers may use some up.
    fn new(setup: &Setup, request: &Request, count: usize) -> Result<Self, Refusal> {
        let alphabet = setup.model.alphabet();
        let pattern = match &request.shape {
            Shape::Any | Shape::Shortest => None,
            Shape::Matching(text) | Shape::Described { pattern: text, .. } => {
                let expression: Regex = notation::regex::read_inline(text, alphabet)
                    .map_err(|problem| Refusal::Input(problem.to_string().text()))?;
                Some(Model::Regex(expression))
            }
        };
        let candidates: Box<dyn Iterator<Item = Word>> = match &pattern {
            Some(pattern) => Box::new(
                pattern
                    .words(LONGEST_EXAMPLE, LISTING_EFFORT)
                    .map_while(Result::ok),
            ),
            None => Box::new(alphabet.words()),
        };
        let mut decide = setup.model.decider(setup.steps);
        let mut examples: Vec<Word> = candidates
            .take(MOST_CANDIDATES)
            .filter(|word| decide(word).verdict.member() == Ok(request.is_inside))
            .take(count)
            .collect();
        let Some(least) = examples.first().map(Word::len) else {
            let question = request.question();
            return Err(Refusal::Input(say!(
                "Kleene finds no answer to “{question}”",
                question
            )));
        };
        if matches!(request.shape, Shape::Shortest) {
            examples.retain(|word| word.len() == least);
        }
        Ok(Self {
            request: request.clone(),
            pattern,
            examples,
        })
    }

    fn is_too_long(&self, word: &Word) -> bool {
        let has_shorter = self
            .examples
            .iter()
            .any(|example| example.len() < word.len());
        matches!(self.request.shape, Shape::Shortest) && has_shorter
    }
}

/// Gives, for each request, its first example that has not been given yet.
#[derive(Clone)]
struct Giving {
    examples: Vec<Vec<Word>>,
    given: Vec<Word>,
}

impl Iterator for Giving {
    type Item = Word;

    fn next(&mut self) -> Option<Word> {
        let examples = self.examples.get(self.given.len())?;
        let word = examples.iter().find(|word| !self.given.contains(word))?;
        self.given.push(word.clone());
        Some(word.clone())
    }
}

struct Asking {
    setup: Setup,
    requests: Vec<Prepared>,
}

pub fn start(setup: &Setup, requests: &[Request]) -> Started {
    let prepare = |request| Prepared::new(setup, request, requests.len());
    let requests: Vec<Prepared> = requests.iter().map(prepare).collect::<Result<_, _>>()?;
    let run = Giving {
        examples: requests
            .iter()
            .map(|prepared| prepared.examples.clone())
            .collect(),
        given: Vec::new(),
    };
    Asking {
        setup: setup.clone(),
        requests,
    }
    .play(run)
}

impl Asking {
    fn word(&self, word: &Word) -> Text {
        describe::word(word, self.setup.model.alphabet())
    }

    /// The model's diagram, and the words so far.
    fn figures<'w>(&self, words: impl Iterator<Item = &'w Word>) -> Vec<Figure> {
        const LABEL_WIDTH: usize = 8;
        let lines = words.zip(&self.requests).map(|(word, prepared)| {
            let label = if prepared.request.is_inside {
                "in"
            } else {
                "not in"
            };
            Text::faint(label).padded(LABEL_WIDTH) + self.word(word)
        });
        let mut figures = Vec::from_iter(diagram::of(&self.setup.model));
        figures.push(Figure::lines(lines));
        figures
    }

    /// Why the word is in the language or not: the end of its run or derivation.
    fn reason(&self, word: &Word) -> Text {
        let part = explanation(
            &self.setup,
            word,
            self.setup.model.alphabet(),
            "",
            Text::default(),
        );
        let Ok(mut lesson) = (part.start)() else {
            return Text::default();
        };
        while lesson.advance() {}
        if self.setup.model.kind() == Kind::Language {
            // The last step of this lesson has the verdict, and only the steps before it have reasons.
            return describe::sentences((1..lesson.taken()).map(|step| lesson.frame(step).text));
        }
        lesson.frame(lesson.taken()).text
    }

    /// A word may also be written with powers, as in `a^3 b^3`.
    fn read(&self, answer: &str) -> Result<Word, AnswerError> {
        let alphabet = self.setup.model.alphabet();
        let foreign = match notation::word::read(answer, alphabet) {
            Ok(word) => return Ok(word),
            Err(notation::answer::UnknownName(foreign)) => foreign,
        };
        let value = notation::answer::value(answer);
        if let Ok(word) = notation::word::read(&value, alphabet) {
            return Ok(word);
        }
        if value.contains('^')
            && let Ok(family) = notation::language::read_family(&value, alphabet)
            && let Some(blocks) = family.at(0)
            // A word that depends on p is not one word.
            && family.at(1).as_ref() == Some(&blocks)
        {
            return Ok(blocks.concat());
        }
        Err(AnswerError::Unclear(say!(
            "{foreign} is not a letter of the alphabet {alphabet}.",
            foreign = foreign.to_string(),
            alphabet = describe::alphabet(alphabet)
        )))
    }

    fn has(&self, model: &Model, word: &Word) -> Result<bool, Limit> {
        model.decider(self.setup.steps)(word).verdict.member()
    }

    fn judge(&self, before: &Giving, prepared: &Prepared, answer: &str) -> Judgement<Giving> {
        let word = self.read(answer)?;
        let shown = self.word(&word);
        if before.given.contains(&word) {
            return Err(AnswerError::Unclear(say!(
                "You have given {shown} already. Give another word.",
                shown
            )));
        }
        if let Some(pattern) = &prepared.pattern
            && !self.has(pattern, &word)?
        {
            return Err(AnswerError::Unclear(say!(
                "{shown} does not have the form that the question asks for.",
                shown
            )));
        }
        let is_inside = prepared.request.is_inside;
        if self.has(&self.setup.model, &word)? != is_inside {
            return Err(AnswerError::Wrong(self.reason(&word)));
        }
        if prepared.is_too_long(&word) {
            return Err(AnswerError::Wrong(if is_inside {
                say!(
                    "{shown} is in the language, but it is not the shortest such word.",
                    shown
                )
            } else {
                say!(
                    "{shown} is not in the language, but it is not the shortest such word.",
                    shown
                )
            }));
        }
        let mut after = before.clone();
        after.given.push(word.clone());
        Ok(Judged::Alternative(after, word))
    }
}

impl Script for Asking {
    type Run = Giving;
    const COLUMNS: &'static [&'static str] = &[""];

    fn opening(&self, _: &Giving) -> Frame {
        let text = match self.requests.len() {
            1 => say!("Kleene asks you for one word. Type eps for the empty word."),
            count => say!(
                "Kleene asks you for {count} different words. Type eps for the empty word.",
                count
            ),
        };
        Frame::new(text, diagram::of(&self.setup.model))
    }

    fn stage(&self, _: &Word) -> &str {
        "Words"
    }

    fn row(&self, at: &At<Giving>) -> Vec<Text> {
        vec![self.reason(at.step)]
    }

    fn frame(&self, at: &At<Giving>) -> Frame {
        Frame::new(self.reason(at.step), self.figures(at.steps()))
    }

    fn ask<'a>(&'a self, before: &'a Giving, next: &At<'a, Giving>) -> Option<Ask<'a, Giving>> {
        let prepared = self.requests.get(next.past.len())?;
        let frame = Frame::new(prepared.request.question(), self.figures(next.past.iter()));
        let hint = say!(
            "There is such a word of length {length}.",
            length = next.step.len()
        );
        let judge = |answer: &str| self.judge(before, prepared, answer);
        Some(
            Ask::new(
                frame,
                "a word; eps is the empty word",
                self.word(next.step).plain(),
                judge,
            )
            .hint(hint),
        )
    }

    fn outcome(&self, _: &Giving, steps: &[Word]) -> Outcome {
        let text = say!("These are all the words that were asked for.");
        Outcome::new(
            Status::Done,
            Frame::new(text, self.figures(steps.iter())),
            json!({}),
        )
    }
}
