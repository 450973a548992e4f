//! A proof that two languages are equal, as steps that can be read.

mod balance;
mod conditions;
mod counting;
mod induction;
mod regular;
#[cfg(test)]
mod tests;

pub(super) use balance::whole_language as balanced_language;
pub(super) use conditions::{Exponents, constant_power};

use super::ask::Ask;
use super::grammar::Show;
use super::script::{At, Script};
use super::{Frame, Outcome, Started, Status, describe};
use crate::engine::Kind;
use crate::engine::proof::{Presentation, Proof, Proved, Subject, Which};
use crate::figure::{Figure, Text, Words};
use crate::say;

/// `introduction` says which languages L1 and L2 are.
pub(super) fn start(proved: &Proved, introduction: Text) -> Started {
    let opening = describe::sentences([introduction, plan(proved.proof())]);
    Reading { opening }.play(steps(proved).into_iter())
}

/// How the equality was proved, as a whole sentence.
pub(super) fn headline(proof: &Proof) -> Text {
    match proof {
        Proof::Renaming(_) => {
            say!("Proved equal: without useless rules, the grammars differ at most in their names.")
        }
        Proof::Regular { .. } => {
            say!("Proved equal: both are regular, and one DFA accepts exactly the words of each.")
        }
        Proof::Inclusions(_) => {
            say!("Proved equal by induction: every word of each language is in the other.")
        }
        Proof::Counting { .. } => {
            say!("Proved equal by counting: their words have the same blocks and exponents.")
        }
        Proof::LetterCounts | Proof::Balancing { .. } => {
            say!(
                "Proved equal by counting: both have all words whose letter counts meet the same condition."
            )
        }
    }
}

fn plan(proof: &Proof) -> Text {
    match proof {
        Proof::Renaming(_) => {
            say!("We show that their grammars have the same rules with other names.")
        }
        Proof::Regular { .. } => say!("We show that one DFA accepts both."),
        Proof::Inclusions(_) => say!("We show L1 ⊆ L2, and then L2 ⊆ L1."),
        Proof::Counting { .. } => say!("We find out which exponents the words of each can have."),
        Proof::LetterCounts | Proof::Balancing { .. } => {
            say!("We find out which letter counts the words of each can have.")
        }
    }
}

fn steps(proved: &Proved) -> Vec<Step> {
    let subjects = proved.subjects();
    match proved.proof() {
        Proof::Renaming(classes) => regular::renaming(subjects, classes),
        Proof::Regular { dfa, sides } => regular::steps(subjects, dfa, sides),
        Proof::Inclusions(inductions) => {
            let of_one = |smaller: Which| {
                induction::steps(subjects, smaller, &inductions[smaller]).unwrap_or_default()
            };
            Which::BOTH.into_iter().flat_map(of_one).collect()
        }
        Proof::Counting { outline, sides } => counting::steps(subjects, outline, sides),
        Proof::LetterCounts => counting::letter_counts(),
        Proof::Balancing { weights, sides } => balance::steps(subjects, weights, sides),
    }
}

#[derive(Clone)]
struct Step {
    stage: &'static str,
    /// The step in one line.
    row: Text,
    frame: Frame,
}

impl Step {
    fn new(stage: &'static str, text: Text, figures: impl IntoIterator<Item = Figure>) -> Self {
        Self {
            stage,
            row: text.first_sentence(),
            frame: Frame::new(text, figures).always_printed(),
        }
    }

    fn in_short(self, row: Text) -> Self {
        Self { row, ..self }
    }
}

fn language_name(which: Which) -> &'static str {
    ["L1", "L2"][which]
}

fn inclusion_name(smaller: Which) -> &'static str {
    ["L1 ⊆ L2", "L2 ⊆ L1"][smaller]
}

/// Says where the grammar comes from with which a proof works.
fn origin_of_grammar(subjects: &[Subject; 2], which: Which, presentation: Presentation) -> Text {
    let language = language_name(which);
    let construction = match subjects[which].model().kind() {
        Kind::Pda => say!(
            "The grammar for {language} comes from its PDA, by the usual construction.",
            language
        ),
        Kind::Fa | Kind::Regex => say!(
            "The grammar for {language} is read off its automaton.",
            language
        ),
        Kind::Language => say!(
            "The grammar for {language} is built from its set notation.",
            language
        ),
        Kind::Grammar | Kind::GeneralGrammar | Kind::Tm | Kind::Pcp | Kind::Mealy | Kind::Moore => {
            Text::default()
        }
    };
    let rewriting = match presentation {
        Presentation::Proper => say!(
            "The grammar for {language} is shown without ε-rules and unit rules, so it lacks the empty word.",
            language
        ),
        Presentation::AsWritten => Text::default(),
    };
    describe::sentences([construction, rewriting])
}

fn grammar_figure(
    subjects: &[Subject; 2],
    which: Which,
    presentation: Presentation,
) -> Option<Figure> {
    Some(
        Show(subjects[which].grammar(presentation)?)
            .rules(&[])
            .titled(language_name(which)),
    )
}

struct Reading {
    opening: Text,
}

impl Script for Reading {
    type Run = std::vec::IntoIter<Step>;

    const COLUMNS: &'static [&'static str] = &["proof"];

    fn opening(&self, _: &Self::Run) -> Frame {
        Frame::new(self.opening.clone(), [])
    }

    fn stage(&self, step: &Step) -> &str {
        step.stage
    }

    fn row(&self, at: &At<Self::Run>) -> Vec<Text> {
        vec![at.step.row.clone()]
    }

    fn frame(&self, at: &At<Self::Run>) -> Frame {
        at.step.frame.clone()
    }

    fn ask<'a>(&'a self, _: &'a Self::Run, _: &At<'a, Self::Run>) -> Option<Ask<'a, Self::Run>> {
        None
    }

    fn outcome(&self, _: &Self::Run, _: &[Step]) -> Outcome {
        Outcome::new(
            Status::Yes,
            Frame::new("So L1 = L2.".text(), []),
            serde_json::Value::Null,
        )
    }
}
