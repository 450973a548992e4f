//! Two languages compared: the verdict at once, then the explanation of each difference.

mod explain;
mod language;
pub mod outputs;
mod verdict;

pub(super) use explain::explanation;

use std::sync::Arc;

use super::chain::{Chain, Part};
use super::diagnosis::Diagnosis;
use super::still::{ending, still};
use super::{
    Frame, Grade, Lesson, Outcome, RESULT_STAGE, Refusal, Setup, Started, Status, describe, proof,
};
use crate::engine::compare::{Comparison, Effort, Pair, Witness};
use crate::engine::repair::Determinism;
use crate::engine::{Kind, Model, Word};
use crate::figure::Text;
use crate::say;

/// Nobody counts the letters of a longer word.
const LONGEST_SPELLED_OUT: usize = 40;
/// More powers than this are no easier to read than the letters.
const MOST_RUNS: usize = 8;

pub struct Compared {
    pub pair: Pair,
    pub comparison: Comparison,
    setup: Setup,
    second: Reference,
}

/// What the first side is compared with.
#[derive(Clone, Copy)]
enum Reference {
    AnyLanguage,
    LanguageOfTask,
    ModelSolution,
}

pub fn start(setup: &Setup) -> Started {
    let Some(other) = &setup.other else {
        return Err(Refusal::Input(say!("This needs a second language.")));
    };
    if outputs::ComparedOutputs::is_needed(&setup.model, other) {
        return outputs::start(setup, other);
    }
    let compared = Compared::new(setup, other);
    let verdict = compared.sentence(&[say!("the first language"), say!("the second language")]);
    let mut parts = compared.explanations();
    let opening = compared.frame(compared.grade().sign() + verdict.clone());
    let mut end = Outcome::new(compared.status(), compared.frame(verdict), compared.json());
    end.json["hints"] = serde_json::json!([]);
    let Some(diagnosis) = compared.diagnosis(Determinism::Kept) else {
        return Ok(Box::new(
            Chain::new(opening, parts, Some(end)).graded(compared.grade()),
        ));
    };
    // The hints take longer than the verdict, so they are found when their step is reached.
    let diagnosis = Arc::new(diagnosis);
    let for_result = Arc::clone(&diagnosis);
    parts.push(Part::new("Hints", move || Ok(slides(diagnosis.frames()))));
    parts.push(Part::new(RESULT_STAGE, move || {
        let mut end = end.clone();
        end.json["hints"] = for_result.json();
        Ok(ending(end))
    }));
    Ok(Box::new(
        Chain::new(opening, parts, None).graded(compared.grade()),
    ))
}

/// A lesson that shows `frames` one after another.
fn slides(frames: Vec<Frame>) -> Box<dyn Lesson> {
    let mut frames = frames.into_iter();
    let first = frames.next().unwrap_or_else(|| {
        Frame::new(
            say!("Compare the two languages on the words that were named."),
            [],
        )
    });
    let later = frames.map(|frame| Part::new("", move || Ok(still(frame.clone()))));
    Box::new(Chain::new(first, later.collect(), None))
}

impl Compared {
    /// The setup's model is the first side, and the one that is explained.
    pub fn new(setup: &Setup, other: &Model) -> Self {
        let pair = Pair::new(&setup.model, other);
        let comparison = pair.compare(setup.effort, setup.steps);
        Self {
            pair,
            comparison,
            setup: setup.clone(),
            second: Reference::AnyLanguage,
        }
    }

    /// Compares an answer with the language of an exercise. A solution that is a grammar or an automaton can be
    /// compared further than set notation can. The language still has the last word, so that a slip in the solution
    /// fails nobody.
    pub fn with_solution(setup: &Setup, language: &Model, solution: &Model) -> Self {
        let with_language = |setup: &Setup| Self {
            second: Reference::LanguageOfTask,
            ..Self::new(setup, language)
        };
        if matches!(solution.kind(), Kind::Tm | Kind::GeneralGrammar)
            || language.grammar().is_some()
        {
            return with_language(setup);
        }
        let quick = with_language(&Setup {
            effort: setup.effort.on_short_words(),
            ..setup.clone()
        });
        if quick.comparison.is_different() || quick.comparison.is_proved() {
            return quick;
        }
        let deep = Self {
            second: Reference::ModelSolution,
            ..Self::new(setup, solution)
        };
        let is_upheld = deep
            .comparison
            .differences()
            .into_iter()
            .all(|witness| deep.is_upheld_by(language, witness));
        if is_upheld && !matches!(deep.comparison, Comparison::DifferentOnHugeWord(_)) {
            deep
        } else {
            with_language(setup)
        }
    }

    /// Whether `language` is on the second side's part about a word of the difference.
    fn is_upheld_by(&self, language: &Model, witness: Witness) -> bool {
        let is_member = match self
            .pair
            .alphabet
            .translated(witness.word, language.alphabet())
        {
            Some(word) => language.decider(self.setup.steps)(&word).verdict.member(),
            None => Ok(false),
        };
        is_member == Ok(!witness.is_in_first)
    }

    /// Present if the two sides differ.
    pub fn diagnosis(&self, determinism: Determinism) -> Option<Diagnosis> {
        Diagnosis::new(&self.pair, &self.comparison, determinism)
    }

    pub fn status(&self) -> Status {
        match self.comparison {
            Comparison::Equal(_) | Comparison::Agree { .. } => Status::Yes,
            Comparison::Different(_) | Comparison::DifferentOnHugeWord(_) => Status::No,
            Comparison::Unknown { .. } => Status::Undecided,
        }
    }

    pub fn grade(&self) -> Grade {
        let is_quick = self.setup.effort == Effort::QUICK;
        match self.comparison {
            Comparison::Equal(_) => Grade::Passed,
            Comparison::Different(_) | Comparison::DifferentOnHugeWord(_) => Grade::Failed,
            Comparison::Agree { .. } | Comparison::Unknown { .. } if is_quick => Grade::Provisional,
            Comparison::Agree { .. } => Grade::Passed,
            Comparison::Unknown { .. } => Grade::Undecided,
        }
    }

    /// A long word with few runs of one letter is written with exponents.
    pub fn word(&self, word: &Word) -> Text {
        let runs = Vec::from_iter(word.chunk_by(|letter, next| letter == next));
        if word.len() <= LONGEST_SPELLED_OUT || runs.len() > MOST_RUNS {
            return describe::word(word, &self.pair.alphabet);
        }
        let powers = runs
            .iter()
            .map(|run| proof::constant_power(&run[..1], run.len(), &self.pair.alphabet));
        Text::join(powers, " ")
    }
}
