//! What a comparison has established: in sentences, as a cell of a table of marks, and as JSON.

use serde_json::{Value, json};

use super::{Compared, Reference};
use crate::engine::compare::{Comparison, Difference, Equality};
use crate::engine::proof::Counterexample;
use crate::engine::{Kind, Limit, Word};
use crate::figure::Text;
use crate::lesson::{describe, proof};
use crate::{notation, say};

impl Compared {
    /// The verdict on two languages that are called by `names`.
    pub fn sentence(&self, names: &[Text; 2]) -> Text {
        match &self.comparison {
            Comparison::Equal(equality) => proved_equal(equality),
            Comparison::DifferentOnHugeWord(counterexample) => describe::sentences([
                say!("They differ."),
                only_in_one(
                    self.huge_word(counterexample),
                    counterexample.is_in_first,
                    names,
                ),
                self.both_languages(names),
            ]),
            Comparison::Agree { length, samples } => agreement(*length, *samples),
            Comparison::Different(difference) => self.difference(difference, names),
            Comparison::Unknown { limit, word } => self.no_verdict(*limit, word.as_ref()),
        }
    }

    /// The verdict for a learner whose answer is the first side.
    pub fn feedback(&self) -> Text {
        match &self.comparison {
            Comparison::Equal(_) => match self.second {
                Reference::ModelSolution => {
                    say!("Correct. Your answer is proved equal to the model solution.")
                }
                Reference::LanguageOfTask | Reference::AnyLanguage => {
                    say!("Correct. Your answer is proved equal to the language.")
                }
            },
            Comparison::Agree { length, .. } => {
                say!(
                    "Your answer agrees with the language on every word up to length {length}.",
                    length
                )
            }
            Comparison::Different(_) => {
                let witnesses = self.comparison.differences().into_iter();
                let mistakes = witnesses
                    .map(|witness| self.mistake(self.word(witness.word), witness.is_in_first));
                describe::sentences(mistakes.chain([self.language_of_answer()]))
            }
            Comparison::DifferentOnHugeWord(counterexample) => describe::sentences([
                self.mistake(self.huge_word(counterexample), counterexample.is_in_first),
                self.language_of_answer(),
            ]),
            Comparison::Unknown { limit, word } => self.no_verdict(*limit, word.as_ref()),
        }
    }

    /// What was established about the first side, for a table of marks. Scripts read these words.
    pub fn summary(&self) -> String {
        match &self.comparison {
            Comparison::Equal(_) => "proved equal".into(),
            Comparison::Agree { length, .. } => format!("agrees up to length {length}"),
            Comparison::Different(_) => fault_name(
                self.comparison
                    .differences()
                    .first()
                    .is_some_and(|witness| witness.is_in_first),
            ),
            Comparison::DifferentOnHugeWord(counterexample) => {
                fault_name(counterexample.is_in_first)
            }
            Comparison::Unknown { .. } => "nothing".into(),
        }
    }

    pub fn json(&self) -> Value {
        let written = |word: &Word| notation::word::write(word, &self.pair.alphabet);
        match &self.comparison {
            Comparison::Equal(_) => {
                json!({ "verdict": "equal" })
            }
            Comparison::DifferentOnHugeWord(counterexample) => {
                let word = self.huge_word(counterexample).plain();
                let is_in_first = counterexample.is_in_first;
                json!({
                    "verdict": "different",
                    "word": word,
                    "in": side_name(is_in_first),
                    "shortest": counterexample.is_shortest,
                    "only_first": is_in_first.then_some(&word),
                    "only_second": (!is_in_first).then_some(&word),
                })
            }
            Comparison::Agree { length, samples } => {
                json!({ "verdict": "agree", "length": length, "samples": samples })
            }
            Comparison::Different(difference) => {
                let shortest = self.comparison.differences().first().copied();
                json!({
                    "verdict": "different",
                    "word": shortest.map(|witness| written(witness.word)),
                    "in": shortest.map(|witness| side_name(witness.is_in_first)),
                    "shortest": difference.is_shortest,
                    "only_first": difference.only_first.as_ref().map(written),
                    "only_second": difference.only_second.as_ref().map(written),
                })
            }
            Comparison::Unknown { limit, word } => json!({
                "verdict": "unknown",
                "limit": describe::limit(*limit).plain(),
                "undecided": word.as_ref().map(written),
            }),
        }
    }

    fn difference(&self, difference: &Difference, names: &[Text; 2]) -> Text {
        let mut sentences = vec![say!("They differ.")];
        for witness in self.comparison.differences() {
            sentences.push(only_in_one(
                self.word(witness.word),
                witness.is_in_first,
                names,
            ));
        }
        if !difference.is_shortest {
            sentences.push(say!("There may be a shorter such word."));
        }
        sentences.push(self.both_languages(names));
        describe::sentences(sentences)
    }

    fn huge_word(&self, counterexample: &Counterexample) -> Text {
        let powers = counterexample.powers.iter();
        Text::join(
            powers
                .map(|power| proof::constant_power(&power.word, power.times, &self.pair.alphabet)),
            " ",
        )
    }

    fn no_verdict(&self, limit: Limit, word: Option<&Word>) -> Text {
        match word {
            Some(word) => describe::sentences([
                say!(
                    "There is no verdict, because there was no answer for the word {word}.",
                    word = self.word(word)
                ),
                describe::limit(limit),
                say!("No other word showed a difference."),
            ]),
            None => describe::sentences([say!("There is no verdict."), describe::limit(limit)]),
        }
    }

    /// What the first side does wrong with a word.
    pub(super) fn mistake(&self, word: Text, is_extra: bool) -> Text {
        let kind = self.pair.models[0].kind();
        if is_extra {
            extra_word(kind, word)
        } else {
            missing_word(kind, word)
        }
    }
}

fn extra_word(kind: Kind, word: Text) -> Text {
    match kind {
        Kind::Grammar | Kind::GeneralGrammar => say!(
            "Your grammar generates {word}, but {word} is not in the language.",
            word
        ),
        Kind::Fa | Kind::Pda => say!(
            "Your automaton accepts {word}, but {word} is not in the language.",
            word
        ),
        Kind::Tm | Kind::Mealy | Kind::Moore => say!(
            "Your machine accepts {word}, but {word} is not in the language.",
            word
        ),
        Kind::Regex => say!(
            "Your expression matches {word}, but {word} is not in the language.",
            word
        ),
        Kind::Language | Kind::Pcp => say!(
            "Your set contains {word}, but {word} is not in the language.",
            word
        ),
    }
}

fn missing_word(kind: Kind, word: Text) -> Text {
    match kind {
        Kind::Grammar | Kind::GeneralGrammar => say!(
            "Your grammar does not generate {word}, but {word} is in the language.",
            word
        ),
        Kind::Fa | Kind::Pda => say!(
            "Your automaton rejects {word}, but {word} is in the language.",
            word
        ),
        Kind::Tm | Kind::Mealy | Kind::Moore => say!(
            "Your machine does not accept {word}, but {word} is in the language.",
            word
        ),
        Kind::Regex => say!(
            "Your expression does not match {word}, but {word} is in the language.",
            word
        ),
        Kind::Language | Kind::Pcp => say!(
            "Your set does not contain {word}, but {word} is in the language.",
            word
        ),
    }
}

fn proved_equal(equality: &Equality) -> Text {
    match equality {
        Equality::Proved(proved) => proof::headline(proved.proof()),
        Equality::AllPairsOfStates => {
            say!("Proved equal: both are regular, and their automata accept the same words.")
        }
        Equality::AllWords => say!("Proved equal: both are finite, and every word was compared."),
    }
}

fn side_name(is_first: bool) -> &'static str {
    if is_first { "first" } else { "second" }
}

fn fault_name(is_extra: bool) -> String {
    if is_extra {
        "has a word too many".into()
    } else {
        "misses a word".into()
    }
}

fn only_in_one(word: Text, is_in_first: bool, [first, second]: &[Text; 2]) -> Text {
    let [having, lacking] = if is_in_first {
        [first, second]
    } else {
        [second, first]
    };
    say!(
        "The word {word} is in {having}, but not in {lacking}.",
        word,
        having,
        lacking
    )
}

fn agreement(length: usize, samples: usize) -> Text {
    let extent = match samples {
        0 => say!("They agree on every word up to length {length}.", length),
        1 => say!(
            "They agree on every word up to length {length}, and on one longer sample.",
            length
        ),
        _ => say!(
            "They agree on every word up to length {length}, and on {samples} longer samples.",
            length,
            samples
        ),
    };
    describe::sentences([extent, say!("That is evidence, not a proof.")])
}
