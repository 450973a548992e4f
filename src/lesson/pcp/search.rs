//! The search for a shortest match, one overhang a step.

use super::{Show, instance_of, number, searched};
use crate::engine::pcp::search::{Continuation, Extension, Measure, Search, Step};
use crate::engine::pcp::{DominoId, Overhang, Pcp, Row};
use crate::figure::{Text, Words};
use crate::lesson::ask::{Ask, Candidate, Membership};
use crate::lesson::describe::sentences;
use crate::lesson::script::{At, Script};
use crate::lesson::{Frame, Outcome, Setup, Started};
use crate::say;

pub fn start(setup: &Setup) -> Started {
    let instance = instance_of(&setup.model)?;
    let search = Search::new(&instance);
    Searching { instance }.play(search)
}

struct Searching {
    instance: Pcp,
}

fn fitting(extension: &Extension) -> Vec<DominoId> {
    let continuations = extension.continuations.iter();
    let fitting = continuations.filter(|(_, result)| !matches!(result, Continuation::Clash));
    fitting.map(|&(id, _)| id).collect()
}

impl Searching {
    fn show(&self) -> Show<'_> {
        Show(&self.instance)
    }

    /// Says which sequence is extended.
    fn introduce(&self, extension: &Extension) -> Text {
        if extension.sequence.is_empty() {
            return say!("Begin with no domino.");
        }
        let sequence = self.show().sequence(&extension.sequence);
        sentences([
            say!("Take the sequence {sequence}.", sequence),
            self.show().lead(&extension.overhang),
        ])
    }

    fn explain(&self, id: DominoId, continuation: &Continuation) -> Text {
        let number = number(id);
        let overhang = match continuation {
            Continuation::Clash => return Text::default(),
            Continuation::Match => return say!("Domino {number} makes the rows equal.", number),
            Continuation::New(overhang)
            | Continuation::Known(overhang)
            | Continuation::Hopeless(overhang, _) => overhang,
        };
        let letters = self.show().word(&overhang.letters);
        let effect = match overhang.row {
            Row::Top => say!(
                "Domino {number} leaves {letters} in the top row.",
                number,
                letters
            ),
            Row::Bottom => say!(
                "Domino {number} leaves {letters} in the bottom row.",
                number,
                letters
            ),
        };
        let why_dropped = match continuation {
            Continuation::Known(_) => say!("The search already has this overhang."),
            Continuation::Hopeless(_, measure) => self.why_hopeless(overhang, *measure),
            Continuation::New(_) | Continuation::Clash | Continuation::Match => Text::default(),
        };
        sentences([effect, why_dropped])
    }

    fn why_hopeless(&self, overhang: &Overhang, measure: Measure) -> Text {
        let letter = |letter| self.show().word(&[letter]);
        match (overhang.row, measure) {
            (Row::Top, Measure::Length) => {
                say!("This is a dead end, since no domino is longer at the bottom.")
            }
            (Row::Bottom, Measure::Length) => {
                say!("This is a dead end, since no domino is longer at the top.")
            }
            (Row::Top, Measure::Count(counted)) => say!(
                "This is a dead end, since no domino has more {letter}'s at the bottom than at the top.",
                letter = letter(counted)
            ),
            (Row::Bottom, Measure::Count(counted)) => say!(
                "This is a dead end, since no domino has more {letter}'s at the top than at the bottom.",
                letter = letter(counted)
            ),
        }
    }
}

impl Script for Searching {
    type Run = Search;
    const COLUMNS: &'static [&'static str] = &["sequence", "overhang", "fitting"];

    fn opening(&self, _: &Search) -> Frame {
        let text = say!(
            "The search tries shorter sequences first. The letters by which one row is ahead are the overhang. Only \
             the overhang decides how a sequence can go on, so each overhang is tried once."
        );
        self.show().frame(text, &[]).always_printed()
    }

    fn stage(&self, _: &Step) -> &str {
        "Search"
    }

    fn row(&self, at: &At<Search>) -> Vec<Text> {
        let Step::Extend(extension) = at.step else {
            return vec![self.frame(at).text];
        };
        vec![
            self.show().sequence(&extension.sequence),
            self.show().overhang(&extension.overhang),
            Text::set(fitting(extension).into_iter().map(|id| number(id).text())),
        ]
    }

    fn frame(&self, at: &At<Search>) -> Frame {
        let extension = match at.step {
            Step::Extend(extension) => extension,
            Step::Rest(count) => {
                let text = say!(
                    "The search goes on in the same way. Further overhangs that it tries: {count}.",
                    count
                );
                return self.show().frame(text, &[]);
            }
        };
        let mut text = vec![self.introduce(extension)];
        for (id, continuation) in &extension.continuations {
            text.push(self.explain(*id, continuation));
        }
        if fitting(extension).is_empty() {
            text.push(say!("No domino fits."));
        }
        self.show().frame(sentences(text), &extension.sequence)
    }

    fn ask<'a>(&'a self, _: &'a Search, next: &At<'a, Search>) -> Option<Ask<'a, Search>> {
        let Step::Extend(extension) = next.step else {
            return None;
        };
        let candidate = |id: DominoId| Candidate {
            name: number(id).text(),
            membership: match extension.overhang.after(self.instance.get(id)) {
                Ok(_) => Membership::Required(say!(
                    "Try each domino, and compare the rows letter by letter."
                )),
                Err(clash) => Membership::Excluded(self.show().clash(id, clash)),
            },
        };
        let question = sentences([self.introduce(extension), say!("Which dominoes fit?")]);
        let frame = self.show().frame(question, &extension.sequence);
        let ask = Ask::set(frame, self.instance.ids().map(candidate).collect());
        Some(ask.hint(say!(
            "A domino fits if one row is then a prefix of the other."
        )))
    }

    fn outcome(&self, search: &Search, _: &[Step]) -> Outcome {
        searched(&self.instance, &search.clone().finish())
    }
}
