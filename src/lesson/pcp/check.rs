//! Checks whether a written sequence of dominoes is a match.

use serde_json::json;

use super::{Show, instance_of, matched, number, read_sequence};
use crate::engine::Limit;
use crate::engine::pcp::puzzle::{Misfit, Position};
use crate::engine::pcp::{DominoId, Pcp};
use crate::figure::{Text, Words};
use crate::lesson::ask::Ask;
use crate::lesson::describe::sentences;
use crate::lesson::script::{At, Script};
use crate::lesson::still::ending;
use crate::lesson::{Frame, Outcome, Refusal, Setup, Started, Status};
use crate::say;

pub fn start(setup: &Setup) -> Started {
    let instance = instance_of(&setup.model)?;
    let sequence = read_sequence(&setup.input, &instance).map_err(Refusal::Input)?;
    check(instance, sequence)
}

/// Shows a match that spells the word of `setup`, or says that there is none.
pub fn spelling(setup: &Setup) -> Started {
    let (model, word) = setup.word()?;
    let instance = instance_of(&model)?;
    if let Some(sequence) = instance.match_spelling(&word)? {
        return check(instance, sequence);
    }
    let show = Show(&instance);
    let text = say!(
        "No sequence of dominoes spells {word} in both rows.",
        word = show.word(&word)
    );
    let json = json!({ "match": false });
    Ok(ending(Outcome::new(
        Status::No,
        show.frame(text, &[]),
        json,
    )))
}

fn check(instance: Pcp, sequence: Vec<DominoId>) -> Started {
    if sequence.is_empty() {
        return Err(Refusal::Input(say!(
            "A match has at least one domino. Type the numbers of the dominoes, such as 2 1 1 3."
        )));
    }
    Limit::PCP_LAID.check(sequence.len())?;
    let checking = Checking { instance, sequence };
    let last = match checking.after(checking.sequence.len()) {
        Ok(position) => position.sequence.len(),
        Err(misfit) => misfit.before.sequence.len() + 1,
    };
    checking.play(1..=last)
}

/// Each step is the number of dominoes that are laid. The run ends at the first one that does not fit.
type Run = std::ops::RangeInclusive<usize>;

struct Checking {
    instance: Pcp,
    sequence: Vec<DominoId>,
}

impl Checking {
    fn show(&self) -> Show<'_> {
        Show(&self.instance)
    }

    fn after(&self, count: usize) -> Result<Position, Misfit> {
        Position::default().followed_by(&self.sequence[..count], &self.instance)
    }

    fn explain(&self, count: usize) -> Text {
        match self.after(count) {
            Ok(position) => sentences([
                say!(
                    "Domino {number} fits.",
                    number = number(self.sequence[count - 1])
                ),
                self.show().lead(&position.overhang),
            ]),
            Err(misfit) => self.show().clash(misfit.domino, misfit.clash),
        }
    }
}

impl Script for Checking {
    type Run = Run;
    const COLUMNS: &'static [&'static str] = &["domino", "overhang"];

    fn opening(&self, _: &Run) -> Frame {
        let text = say!(
            "The sequence {sequence} is a match if its top row and its bottom row spell the same word.",
            sequence = self.show().sequence(&self.sequence)
        );
        self.show().frame(text, &[])
    }

    fn stage(&self, _: &usize) -> &str {
        "Dominoes"
    }

    fn row(&self, at: &At<Run>) -> Vec<Text> {
        let overhang = match self.after(*at.step) {
            Ok(position) => self.show().overhang(&position.overhang),
            Err(_) => say!("does not fit"),
        };
        vec![number(self.sequence[at.step - 1]).text(), overhang]
    }

    fn frame(&self, at: &At<Run>) -> Frame {
        let count = *at.step;
        self.show()
            .frame(self.explain(count), &self.sequence[..count])
    }

    fn ask<'a>(&'a self, _: &'a Run, next: &At<'a, Run>) -> Option<Ask<'a, Run>> {
        let count = *next.step;
        let (&domino, before) = self.sequence[..count].split_last()?;
        let question = say!("Does domino {number} fit now?", number = number(domino));
        let frame = self.show().frame(question, before);
        let ask = Ask::yes_no(frame, self.after(count).is_ok(), self.explain(count));
        Some(ask.hint(say!(
            "A domino fits if one row is then a prefix of the other."
        )))
    }

    fn outcome(&self, _: &Run, steps: &[usize]) -> Outcome {
        let laid = &self.sequence[..steps.len()];
        let (why, json) = match self.after(laid.len()) {
            Ok(position) if position.is_match() => {
                return matched(&self.instance, laid, Text::default());
            }
            Ok(position) => (
                self.show().lead(&position.overhang),
                json!({ "match": false }),
            ),
            Err(misfit) => (
                self.show().clash(misfit.domino, misfit.clash),
                json!({ "match": false, "bad_step": laid.len() }),
            ),
        };
        let text = sentences([say!("The sequence is not a match."), why]);
        Outcome::new(Status::No, self.show().frame(text, laid), json)
    }
}
