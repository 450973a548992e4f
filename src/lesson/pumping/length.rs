//! The least pumping length: each smaller number is refuted by a word that cannot be pumped.

use std::ops::Range;

use serde_json::json;

use super::terms::Terms;
use crate::engine::fa::dfa::Dfa;
use crate::engine::fa::pumping_length::{PumpingLength, Step, pumped, splits};
use crate::engine::pumping::Lemma;
use crate::engine::pumping::naming::{LengthLetter, Naming};
use crate::engine::pumping::polynomial::Polynomial;
use crate::engine::{Letter, Limit, Word};
use crate::figure::{Cell, Figure, Table, Text, Words};
use crate::lesson::ask::{Ask, Judged, Judgement};
use crate::lesson::fa::{answer, automaton_of};
use crate::lesson::script::{At, Script};
use crate::lesson::{AnswerError, Frame, Outcome, Setup, Started, Status, describe};
use crate::{notation, say};

/// All the splits for p = 5. More do not fit a small screen.
const MOST_SPLITS_SHOWN: usize = 15;

pub fn start(setup: &Setup) -> Started {
    let dfa = Dfa::new(&automaton_of(&setup.model)?)?.minimal();
    Limit::TABLE_STATES.check(dfa.len())?;
    Trying {
        naming: setup.convention.pumping,
    }
    .play(PumpingLength::new(&dfa))
}

struct Trying {
    naming: Naming,
}

impl Trying {
    fn terms<'a>(&self, run: &'a PumpingLength) -> Terms<'a> {
        Terms::new(Lemma::Regular, run.alphabet(), self.naming)
    }
}

fn show(run: &PumpingLength, word: &[Letter]) -> Text {
    describe::word(word, run.alphabet())
}

/// x, y and z.
fn pieces(run: &PumpingLength, word: &[Letter], part: &Range<usize>) -> [Text; 3] {
    [&word[..part.start], &word[part.clone()], &word[part.end..]].map(|piece| show(run, piece))
}

fn table(header: &[&str], rows: Vec<Vec<Text>>) -> Figure {
    let cells = |row: Vec<Text>| row.into_iter().map(Cell::from).collect();
    Figure::from(Table {
        header: header.iter().map(|title| title.text().into()).collect(),
        rows: rows.into_iter().map(cells).collect(),
        ..Table::default()
    })
}

/// How each split of `word` fails.
fn failing_splits(terms: Terms, run: &PumpingLength, word: &[Letter], length: usize) -> Figure {
    let mut rows = Vec::new();
    for part in splits(length).take(MOST_SPLITS_SHOWN) {
        if let Some(power) = run.failing_power(word, &part) {
            let mut row = Vec::from(pieces(run, word, &part));
            row.push(power.text());
            row.push(show(run, &pumped(word, &part, power)));
            rows.push(row);
        }
    }
    let header = [
        terms.naming.parts(terms.lemma),
        &["i", "not in the language"],
    ]
    .concat();
    let figure = table(&header, rows);
    match splits(length).count() {
        count if count > MOST_SPLITS_SHOWN => figure.titled(say!(
            "The first {shown} of {count} splits",
            shown = MOST_SPLITS_SHOWN,
            count
        )),
        _ => figure,
    }
}

/// The numbers that have been tried.
fn summary<'a>(
    terms: Terms,
    run: &PumpingLength,
    steps: impl IntoIterator<Item = &'a Step>,
) -> Figure {
    let row = |step: &Step| match &step.unpumpable {
        Some(word) => vec![step.length.text(), show(run, word)],
        None => vec![step.length.text(), Text::faint("none")],
    };
    let rows = steps.into_iter().map(row).collect();
    table(&[terms.p(), "word that cannot be pumped"], rows)
}

fn explain(terms: Terms, run: &PumpingLength, step: &Step) -> Text {
    let length = step.length;
    match &step.unpumpable {
        Some(word) => say!(
            "{p} = {length} is too small, because {word} cannot be pumped. The word is in the language and long enough, \
             but each split with |{window}| ≤ {length} leaves the language for some i.",
            p = terms.p(),
            window = terms.window(),
            length,
            word = show(run, word)
        ),
        None => say!(
            "{p} = {length} is a pumping length. The language has no word of length {length} or more whose splits all \
             fail. Kleene has decided this for all words, on the minimal DFA.",
            p = terms.p(),
            length
        ),
    }
}

/// Reads a word, and refuses it unless it shows that `length` is no pumping length.
fn read_unpumpable(
    terms: Terms,
    run: &PumpingLength,
    length: usize,
    typed: &str,
) -> Result<Word, AnswerError> {
    let word = answer::word(typed, run.alphabet())?;
    let shown = show(run, &word);
    if !run.accepts(&word) {
        return Err(AnswerError::Wrong(say!(
            "The word {shown} is not in the language. Only words of the language have to pump.",
            shown
        )));
    }
    if word.len() < length {
        return Err(AnswerError::Wrong(say!(
            "The word {shown} is too short. Only words of length {length} or more have to pump.",
            shown,
            length
        )));
    }
    if let Some(part) = splits(length).find(|part| run.failing_power(&word, part).is_none()) {
        let names = terms.naming.parts(terms.lemma).iter();
        let equations = names
            .zip(pieces(run, &word, &part))
            .map(|(name, piece)| say!("{name} = {piece}", name, piece));
        return Err(AnswerError::Wrong(say!(
            "The word {shown} can be pumped. With {parts}, every {pumped} is in the language.",
            shown,
            parts = Text::list(equations),
            pumped = terms.pumped_word(&Polynomial::name("i"))
        )));
    }
    Ok(word)
}

/// Any word that cannot be pumped is right.
fn judge(
    terms: Terms,
    next: &PumpingLength,
    asked: &Step,
    typed: &str,
) -> Judgement<PumpingLength> {
    let length = asked.length;
    match read_unpumpable(terms, next, length, typed) {
        Ok(word) => {
            let unpumpable = Some(word);
            let step = Step { length, unpumpable };
            Ok(Judged::Alternative(next.clone(), step))
        }
        Err(error) if !notation::answer::is_none(typed) => Err(error),
        Err(_) if asked.unpumpable.is_none() => Ok(Judged::Expected),
        Err(_) => Err(AnswerError::Wrong(say!(
            "There is such a word. Look for one where no part of the first {letters} can be both left out and repeated.",
            letters = Text::count(length, "letter", "letters")
        ))),
    }
}

impl Script for Trying {
    type Run = PumpingLength;
    const COLUMNS: &'static [&'static str] = &[""];

    fn opening(&self, run: &PumpingLength) -> Frame {
        let terms = self.terms(run);
        let text = say!(
            "A number {p} is a pumping length if each word of the language with at least {p} letters can be pumped. \
             That means it has a split {split} where {part} is not empty, |{window}| ≤ {p}, and {pumped} is in the \
             language for every i ≥ 0. Try {p} = 1, 2, 3 and so on.",
            p = terms.p(),
            split = terms.pumped_word(&Polynomial::whole(1)),
            part = terms.pumped(),
            window = terms.window(),
            pumped = terms.pumped_word(&Polynomial::name("i"))
        );
        Frame::new(text, [])
    }

    fn stage(&self, _: &Step) -> &str {
        match self.naming.length {
            LengthLetter::P => "Try each p",
            LengthLetter::N => "Try each n",
        }
    }

    fn row(&self, at: &At<PumpingLength>) -> Vec<Text> {
        vec![explain(self.terms(at.run), at.run, at.step).first_sentence()]
    }

    fn frame(&self, at: &At<PumpingLength>) -> Frame {
        let figure = match &at.step.unpumpable {
            Some(word) => failing_splits(self.terms(at.run), at.run, word, at.step.length),
            None => summary(self.terms(at.run), at.run, at.steps()),
        };
        Frame::new(explain(self.terms(at.run), at.run, at.step), [figure]).always_printed()
    }

    fn ask<'a>(
        &'a self,
        before: &'a PumpingLength,
        next: &At<'a, PumpingLength>,
    ) -> Option<Ask<'a, PumpingLength>> {
        let &At { run, past, step } = next;
        let terms = self.terms(run);
        let text = say!(
            "Which word of the language, of length {length} or more, cannot be pumped with {p} = {length}? Type none if \
             there is no such word.",
            p = terms.p(),
            length = step.length
        );
        let mut frame = Frame::new(text, []);
        if !past.is_empty() {
            frame.figures.push(summary(terms, before, past));
        }
        let answer = match &step.unpumpable {
            Some(word) => show(before, word).plain(),
            None => "none".into(),
        };
        let ask = Ask::new(frame, "a word, or none", answer, move |typed| {
            judge(terms, run, step, typed)
        });
        Some(ask.hint(say!(
            "Try short words first. Remember i = 0: the word must stay in the language when {part} is left out.",
 part = terms.pumped()
        )))
    }

    fn outcome(&self, run: &PumpingLength, steps: &[Step]) -> Outcome {
        if let Some(Err(limit)) = run.ending() {
            return Outcome::stopped(limit);
        }
        // There is one step for each number from 1 on.
        let length = steps.len();
        let text = say!("The least pumping length is {length}.", length);
        let frame = Frame::new(text, [summary(self.terms(run), run, steps)]);
        Outcome::new(Status::Done, frame, json!({ "length": length }))
    }
}
