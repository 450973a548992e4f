//! A pumping proof, from the choice of a word to the whole proof in sentences.

mod judges;
mod questions;
mod refutation;
mod writer;

use serde_json::json;

use super::answers;
use super::terms::language;
use crate::engine::pumping::claim::{Claim, Flaw};
use crate::engine::pumping::polynomial::Polynomial;
use crate::engine::pumping::proof::{Point, Proof, Step};
use crate::engine::pumping::{Arena, Lemma};
use crate::figure::{Figure, Text};
use crate::lesson::ask::Ask;
use crate::lesson::script::{At, Script};
use crate::lesson::{Frame, Outcome, Refusal, Setup, Started, Status, describe};
use crate::say;
use writer::Writer;

/// The setup's input is the word.
pub fn start(setup: &Setup, lemma: Lemma) -> Started {
    let arena = Arena::new(&setup.model, lemma, setup.steps).named(setup.convention.pumping);
    let choice = answers::given_word(&setup.input, &arena)?;
    let Some(word) = choice.word else {
        return Err(Refusal::Input(say!(
            "Give a word in terms of {p}, such as a^{p} b^{p}.",
            p = arena.naming.length()
        )));
    };
    match Claim::establish(&choice.arena, word.clone()) {
        Ok(claim) => Proving { arena }.play(Proof::new(claim)),
        Err(Flaw::Limit(limit)) => Err(limit.into()),
        Err(flaw) => Ok(refutation::lesson(&choice.arena, &word, &flaw)),
    }
}

struct Proving {
    /// The language before any intersection.
    arena: Arena,
}

impl Script for Proving {
    type Run = Proof;
    const COLUMNS: &'static [&'static str] = &[""];

    /// It does not name the pumping length, since the learner has yet to choose a letter for it.
    fn opening(&self, proof: &Proof) -> Frame {
        let text = say!(
            "Suppose that L is {class}. Then it has a pumping length. The proof names a long word of L, and shows for \
             every split of it that some pumped word is not in L.",
            class = Writer::new(proof).terms.class()
        );
        Frame::new(text, [])
    }

    fn stage(&self, step: &Step) -> &str {
        match step {
            Step::Word => "The word",
            Step::Cases | Step::Argue { .. } => "The splits",
        }
    }

    fn row(&self, at: &At<Proof>) -> Vec<Text> {
        vec![Writer::new(at.run).step(*at.step)]
    }

    fn frame(&self, at: &At<Proof>) -> Frame {
        let writer = Writer::new(at.run);
        let text = writer.step(*at.step);
        match *at.step {
            Step::Word => Frame::new(text, [writer.blocks_figure(None)]),
            Step::Cases => {
                let cases = (0..at.run.cases.len()).map(|case| writer.heading(case));
                Frame::new(text, [Figure::lines(cases)])
            }
            Step::Argue {
                case,
                point: Point::Parts,
            } => Frame::new(text, [writer.blocks_figure(Some(case))]),
            Step::Argue {
                case,
                point: Point::Times,
            } => Frame::new(text, writer.example_figures(case)).always_printed(),
            Step::Argue { case, .. } => Frame::new(text, writer.example_figures(case)),
        }
    }

    fn ask<'a>(&'a self, _: &'a Proof, next: &At<'a, Proof>) -> Option<Ask<'a, Proof>> {
        let proof = next.run;
        match *next.step {
            Step::Word => Some(questions::word(proof, &self.arena)),
            Step::Cases => questions::reach(proof),
            Step::Argue { case, point } => match point {
                Point::Parts => questions::parts(proof, case),
                Point::Times => questions::times(proof, case),
                Point::PumpedWord => questions::pumped_word(proof, case),
                Point::Reason => questions::condition(proof, case),
            },
        }
    }

    fn outcome(&self, proof: &Proof, _: &[Step]) -> Outcome {
        let writer = Writer::new(proof);
        let checked = proof.claim.checked_lengths();
        let lines = writer.whole_proof();
        let cases = proof.cases.iter().enumerate().map(|(index, case)| {
            json!({
                "case": writer.scope(index).plain(),
                "i": case.times().and_then(Polynomial::as_number),
            })
        });
        let json = json!({
            "wins": true,
            "proved": proof.claim.is_proved(),
            "checked": [checked.start(), checked.end()],
            "cases": cases.collect::<Vec<_>>(),
            "proof": lines.iter().map(Text::plain).collect::<Vec<_>>(),
        });
        let title = if proof.claim.is_proved() {
            "the proof"
        } else {
            "outline of a proof"
        };
        let frame = Frame::new(
            verdict(&writer, &proof.claim),
            [Figure::lines(lines).titled(title)],
        );
        Outcome::new(Status::Yes, frame, json)
    }
}

fn verdict(writer: &Writer, claim: &Claim) -> Text {
    let p = writer.terms.p();
    let checked = claim.checked_lengths();
    if claim.is_proved() {
        return say!(
            "Kleene has proved that the word beats every split in {language}, for every {p} ≥ {least}.",
            language = language(&claim.arena),
            p,
            least = claim.least_length
        );
    }
    describe::sentences([
        say!(
            "The word beats every split for {p} = {first} to {last}.",
            p,
            first = checked.start(),
            last = checked.end()
        ),
        say!(
            "Kleene has not checked larger {p}, so this is not yet a proof. To finish it, show why each case holds for every {p}.",
            p
        ),
    ])
}
