//! Reads the languages of a counterexample, and checks them against a claim.

use super::wording;
use crate::engine::Alphabet;
use crate::engine::claim::{Claim, Condition, Examined, Expression, Judgement, Valuation};
use crate::figure::{Text, Words};
use crate::lesson::AnswerError;
use crate::lesson::describe::{self, sentences};
use crate::notation::claim::{Definition, definitions, read_language};
use crate::notation::{self, Context};
use crate::say;

/// Σ where the languages name no letter.
const USUAL_LETTERS: [&str; 2] = ["a", "b"];

/// A language of the counterexample, as it was typed.
#[derive(Clone)]
pub struct Named {
    pub name: String,
    pub text: String,
}

/// The languages that have been given so far, in that order.
#[derive(Clone, Default)]
pub struct Languages(pub Vec<Named>);

/// What shows that some languages refute a claim.
#[derive(Clone)]
pub struct Refutation {
    pub alphabet: Alphabet,
    pub premises: Vec<Examined>,
    /// The facts by which the conclusion fails.
    pub conclusion: Vec<Examined>,
    /// Whole sentences on how the languages were read.
    pub reading: Text,
}

/// Why some languages are not taken as a counterexample.
pub enum Objection {
    Unreadable(Text),
    /// Kleene could not establish a fact.
    Undecided(Text),
    Wrong(Text),
}

impl From<Objection> for AnswerError {
    fn from(objection: Objection) -> Self {
        match objection {
            Objection::Unreadable(why) | Objection::Undecided(why) => Self::Unclear(why),
            Objection::Wrong(why) => Self::Wrong(why),
        }
    }
}

fn names_in(claim: &Claim) -> Vec<String> {
    claim.names().into_iter().map(String::from).collect()
}

fn letters_in(leaves: Vec<&Expression>) -> Vec<String> {
    let mut letters = Vec::new();
    for leaf in leaves {
        if let Expression::Given(given) = leaf {
            letters.extend(given.model.alphabet().names().map(String::from));
        }
    }
    letters
}

impl Languages {
    /// The first name of the claim that has no language yet.
    pub fn missing(&self, claim: &Claim) -> Option<String> {
        let is_given = |name: &String| self.0.iter().any(|named| named.name == *name);
        names_in(claim).into_iter().find(|name| !is_given(name))
    }

    /// With the languages of one more answer. One that has a name replaces the earlier one of that name.
    pub fn with(&self, typed: &str, claim: &Claim) -> Result<Self, Objection> {
        let mut languages = self.clone();
        let found = definitions(typed, &names_in(claim));
        if found.is_empty() || found.iter().any(|definition| definition.text.is_empty()) {
            return Err(Objection::Unreadable(say!(
                "A language is missing. Type one, such as a*b*."
            )));
        }
        for Definition { name, text } in found {
            let name = name
                .or_else(|| languages.missing(claim))
                .unwrap_or_default();
            match languages.0.iter_mut().find(|named| named.name == name) {
                Some(earlier) => earlier.text = text,
                None => languages.0.push(Named { name, text }),
            }
        }
        Ok(languages)
    }

    /// `L1 = a*; L2 = ∅`
    pub fn typed(&self) -> String {
        let definitions = self
            .0
            .iter()
            .map(|named| format!("{} = {}", named.name, named.text));
        notation::printable(&Vec::from_iter(definitions).join("; "))
    }

    /// The letters that the claim and the languages name.
    fn letters(&self, claim: &Claim) -> Alphabet {
        let mut letters = letters_in(claim.leaves());
        for Named { text, .. } in &self.0 {
            if let Ok(reading) = read_language(text, &names_in(claim), &Context::default()) {
                letters.extend(letters_in(reading.expression.leaves()));
            }
        }
        // Unless it follows d, an e is meant as the empty word. The reader takes it so where the alphabet lacks it.
        if !letters.iter().any(|letter| letter == "d") {
            letters.retain(|letter| letter != "e");
        }
        if letters.is_empty() {
            return Alphabet::new(USUAL_LETTERS);
        }
        Alphabet::new(letters)
    }

    /// `None` while a language is missing, and nothing speaks against the others.
    pub fn check(&self, claim: &Claim) -> Result<Option<Refutation>, Objection> {
        let letters = self.letters(claim);
        let verdict = self.check_over(claim, &letters);
        // Someone who names one letter may well think of a second one in Σ. A counterexample over either will do.
        if verdict.is_err() && letters.len() == 1 {
            let second = USUAL_LETTERS
                .into_iter()
                .find(|letter| letters.find(letter).is_none());
            let wider = Alphabet::new(letters.names().chain(second));
            return self.check_over(claim, &wider).or(verdict);
        }
        verdict
    }

    fn check_over(
        &self,
        claim: &Claim,
        letters: &Alphabet,
    ) -> Result<Option<Refutation>, Objection> {
        let (valuation, reading) = self.read(claim, letters)?;
        let alphabet = valuation.alphabet();
        let is_complete = self.missing(claim).is_none();
        let mut premises = Vec::new();
        let mut conclusion = Vec::new();
        let mut first_open = None;
        let wanted_true = claim.premises.iter().map(|premise| (premise, true));
        for (condition, is_premise) in wanted_true.chain([(&claim.conclusion, false)]) {
            if !is_complete && !can_judge_early(condition, &valuation) {
                continue;
            }
            match valuation.judge(condition, is_premise) {
                Judgement::Met(facts) if is_premise => premises.extend(facts),
                Judgement::Met(facts) => conclusion = facts,
                Judgement::Open(fact) => first_open = first_open.or(Some(fact)),
                Judgement::Violated(facts) => {
                    let why = wording::violation(&facts, is_premise, alphabet);
                    return Err(Objection::Wrong(sentences([why, reading])));
                }
            }
        }
        if let Some(fact) = first_open {
            return Err(Objection::Undecided(sentences([
                wording::open(&fact),
                reading,
            ])));
        }
        Ok(is_complete.then(|| Refutation {
            alphabet: alphabet.clone(),
            premises,
            conclusion,
            reading,
        }))
    }

    /// The values of the languages, and whole sentences on how they were read.
    fn read(&self, claim: &Claim, letters: &Alphabet) -> Result<(Valuation, Text), Objection> {
        let mut expressions = Vec::new();
        let mut notes = Vec::new();
        for Named { name, text } in &self.0 {
            let reading = read_language(text, &names_in(claim), &Context::over(letters)).map_err(
                |mistake| {
                    Objection::Unreadable(say!(
                        "Kleene cannot read {name}. {why}",
                        name,
                        why = mistake.to_string()
                    ))
                },
            )?;
            notes.extend(reading.notes.iter().map(Words::text));
            expressions.push(reading.expression);
        }
        let mut leaves = claim.leaves();
        leaves.extend(expressions.iter().flat_map(Expression::leaves));
        let uses_alphabet = leaves
            .iter()
            .any(|leaf| matches!(leaf, Expression::AnyLetter));
        let alphabet = Alphabet::new(letters.names().map(String::from).chain(letters_in(leaves)));
        if uses_alphabet {
            notes.push(say!(
                "Here Σ is {alphabet}.",
                alphabet = describe::alphabet(&alphabet)
            ));
        }
        let mut valuation = Valuation::new(alphabet);
        for (Named { name, .. }, expression) in self.0.iter().zip(&expressions) {
            let mut used = expression.leaves().into_iter().filter_map(Expression::name);
            if let Some(unknown) = used.find(|used| !valuation.is_defined(used)) {
                return Err(Objection::Unreadable(say!(
                    "{name} uses {unknown}, but it can only use the languages that were given before it.",
                    name,
                    unknown
                )));
            }
            valuation.define(name, expression);
        }
        Ok((valuation, sentences(notes)))
    }
}

/// A later language may add letters to Σ, so what depends on Σ must wait for it.
fn can_judge_early(condition: &Condition, valuation: &Valuation) -> bool {
    condition
        .leaves()
        .into_iter()
        .all(|leaf| match leaf.name() {
            Some(name) => valuation.is_defined(name),
            None => !matches!(leaf, Expression::AnyLetter),
        })
}
