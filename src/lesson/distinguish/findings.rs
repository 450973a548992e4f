//! What was found out about a family of words and its suffix, in sentences, as a table and as JSON.

use serde_json::{Value, json};

use crate::engine::distinguish::family::{Claim, Extent, Failure, Family, Instance, Success};
use crate::engine::distinguish::{Indices, Tester};
use crate::engine::proof::Which;
use crate::engine::pumping::pattern::Pattern;
use crate::engine::{Budget, Letter, Limit};
use crate::figure::{Cell, Figure, Table, Text, Words};
use crate::lesson::describe;
use crate::lesson::pumping::formulas::Formulas;
use crate::{notation, say};

/// The pairs that the table shows, counted from the least index.
const EXAMPLE_PAIRS: [[usize; 2]; 3] = [[0, 1], [1, 2], [1, 3]];
const EXAMPLE_WORDS: usize = 3;

#[derive(Clone, Copy)]
pub struct Show<'a> {
    pub tester: &'a Tester,
    pub family: &'a Family,
}

impl Show<'_> {
    fn formulas(&self) -> Formulas<'_> {
        Formulas {
            alphabet: self.tester.alphabet(),
            letter: &self.family.index,
        }
    }

    pub fn pattern(self, pattern: &Pattern) -> Text {
        self.formulas().pattern(pattern)
    }

    fn word(self, word: &[Letter]) -> Text {
        self.formulas().word(word)
    }

    /// `a^i`, or `a^i, i ≥ 2`.
    pub fn typed_family(self) -> String {
        let Family {
            pattern,
            index,
            least,
            ..
        } = self.family;
        match least {
            0 => self.pattern(pattern).plain(),
            _ => format!("{}, {index} ≥ {least}", self.pattern(pattern).plain()),
        }
    }

    pub fn choice_of_family(self) -> Text {
        let Family {
            pattern,
            index,
            least,
            ..
        } = self.family;
        let choice = say!(
            "Take the words {pattern} for all {index} ≥ {least}.",
            pattern = self.pattern(pattern),
            index,
            least
        );
        let examples: Option<Vec<_>> = (*least..)
            .take(EXAMPLE_WORDS)
            .map(|value| self.family.word(value))
            .collect();
        let Some(examples) = examples else {
            return choice;
        };
        let words = Text::join(examples.iter().map(|word| self.word(word)), ", ");
        describe::sentences([choice, say!("They are {words} and so on.", words)])
    }

    /// `i < j`, `1 ≤ i < j` or `0 ≤ i < j ≤ 40`.
    pub fn range(self, least: usize, extent: Extent) -> Text {
        let Family {
            index, later_index, ..
        } = self.family;
        match extent {
            Extent::AllPairs if least == 0 => say!("{index} < {later_index}", index, later_index),
            Extent::AllPairs => say!(
                "{least} ≤ {index} < {later_index}",
                least,
                index,
                later_index
            ),
            Extent::UpTo(most) => say!(
                "{least} ≤ {index} < {later_index} ≤ {most}",
                least,
                index,
                later_index,
                most
            ),
        }
    }

    pub fn choice_of_suffix(self, suffix: &Pattern, member: Option<Which>) -> Text {
        let words = [self.family.pattern.clone(), self.family.later_pattern()].map(|word| {
            let powers = [word.powers(), suffix.powers()].concat();
            self.pattern(&Pattern::from_iter(powers))
        });
        let choice = say!(
            "For {range}, take the suffix {suffix}.",
            range = self.range(self.family.least, Extent::AllPairs),
            suffix = self.pattern(suffix)
        );
        let effect = match member {
            Some(which) => say!(
                "Then {inside} is in the language, but {outside} is not.",
                inside = words[which],
                outside = words[which.other()]
            ),
            None => say!(
                "Exactly one of {first} and {second} has to be in the language.",
                first = words[Which::First],
                second = words[Which::Second]
            ),
        };
        describe::sentences([choice, effect])
    }

    /// `i = 1 and j = 2`
    fn values(self, indices: Indices) -> Text {
        say!(
            "{index} = {earlier} and {later_index} = {later}",
            index = self.family.index,
            earlier = indices.earlier,
            later_index = self.family.later_index,
            later = indices.later
        )
    }

    pub fn failure(self, failure: &Failure) -> Text {
        let values = self.values(failure.indices());
        let Failure::NotToldApart(instance) = failure else {
            return say!("For {values}, an exponent is negative.", values);
        };
        let [first, second] = instance.words.each_ref().map(|word| self.word(word));
        if instance.words[0] == instance.words[1] {
            return say!("For {values}, both words are {first}.", values, first);
        }
        let fault = say!(
            "For {values}, the suffix {suffix} does not tell {first} and {second} apart.",
            values,
            suffix = self.word(&instance.suffix),
            first,
            second
        );
        let [first, second] = instance.with_suffix().map(|word| self.word(&word));
        let evidence = match instance.in_language {
            [true, _] => say!(
                "Both {first} and {second} are in the language.",
                first,
                second
            ),
            [false, _] => say!(
                "Neither {first} nor {second} is in the language.",
                first,
                second
            ),
        };
        describe::sentences([fault, evidence])
    }

    /// What marking reports: `proved for all i < j`.
    pub fn established(self, success: &Success) -> Text {
        let range = self.range(success.least, success.extent);
        match success.extent {
            Extent::AllPairs => say!("proved for all {range}", range),
            Extent::UpTo(_) => say!("checked for all {range}, but not proved", range),
        }
    }

    pub fn conclusion(self, success: &Success) -> Text {
        let range = self.range(success.least, success.extent);
        let mut sentences = vec![match success.extent {
            Extent::AllPairs => say!(
                "The language is not regular. Kleene has proved that the suffix tells the two words apart for all \
                 {range}. So a DFA would need a state for each of infinitely many words.",
                range
            ),
            Extent::UpTo(_) => say!(
                "The suffix tells the two words apart for all {range}. Kleene has checked these pairs, but has no \
                 proof for the larger ones. If it holds for them too, a DFA would need infinitely many states, and the \
                 language is not regular.",
                range
            ),
        }];
        if let Some(exception) = &success.exception {
            sentences.push(say!(
                "The words with {index} < {least} are left out, which does no harm.",
                index = self.family.index,
                least = success.least
            ));
            sentences.push(self.failure(exception));
        }
        describe::sentences(sentences)
    }

    fn example_row(self, instance: &Instance) -> Vec<Cell> {
        let [mut inside, mut outside] = instance.with_suffix().map(|word| self.word(&word));
        if !instance.in_language[0] {
            std::mem::swap(&mut inside, &mut outside);
        }
        let Indices { earlier, later } = instance.indices;
        let cells = [
            earlier.text(),
            later.text(),
            self.word(&instance.suffix),
            inside,
            outside,
        ];
        cells.map(Cell::from).into()
    }

    /// A few pairs for which the claim holds.
    pub fn examples(self, claim: &Claim, success: &Success) -> Figure {
        let budget = &mut Budget::new(Limit::PUMPING_SPOT_CHECK);
        let mut rows = Vec::new();
        for offsets in EXAMPLE_PAIRS {
            let [earlier, later] = offsets.map(|offset| success.least + offset);
            if let Ok(instance) = claim.instance(self.tester, Indices { earlier, later }, budget)
                && instance.tells_apart()
            {
                rows.push(self.example_row(&instance));
            }
        }
        let header: [&str; 5] = [
            &self.family.index,
            &self.family.later_index,
            "suffix",
            "in L",
            "not in L",
        ];
        Table::new(header.map(|title| title.text()), rows).into()
    }

    pub fn success_json(self, success: &Success) -> Value {
        let checked = match success.extent {
            Extent::AllPairs => None,
            Extent::UpTo(most) => Some(most),
        };
        json!({
            "distinguishable": true,
            "proved": checked.is_none(),
            "from": success.least,
            "checked": checked,
            "established": self.established(success).plain(),
        })
    }

    pub fn failure_json(self, failure: &Failure) -> Value {
        let Indices { earlier, later } = failure.indices();
        let mut json = json!({ "distinguishable": false, "i": earlier, "j": later });
        if let Failure::NotToldApart(instance) = failure {
            let write = |word: &Vec<Letter>| notation::word::write(word, self.tester.alphabet());
            json["pair"] = json!(instance.words.each_ref().map(write));
            json["suffix"] = write(&instance.suffix).into();
        }
        json
    }

    /// Whether the suffix or the family is to blame, as far as a short search can tell.
    pub fn advice(self, failure: &Failure) -> Text {
        match failure {
            Failure::NegativeExponent(_) => say!(
                "Remember that {index} is less than {later_index}, and that both can be very large.",
                index = self.family.index,
                later_index = self.family.later_index
            ),
            Failure::NotToldApart(instance)
                if self.tester.telling_suffix(&instance.words).is_some() =>
            {
                say!("Another suffix tells these two words apart.")
            }
            Failure::NotToldApart(_) => say!(
                "Kleene finds no short suffix for these two words. To try another family, type it, then a semicolon, \
                 and then its suffix."
            ),
        }
    }
}
