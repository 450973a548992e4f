//! The sentences and figures of a pumping proof.

use std::collections::BTreeSet;

use crate::engine::Limit;
use crate::engine::pumping::Lemma;
use crate::engine::pumping::cases::{Case, Uneven};
use crate::engine::pumping::claim::Claim;
use crate::engine::pumping::condition::Reason;
use crate::engine::pumping::polynomial::Polynomial;
use crate::engine::pumping::proof::{Point, Proof, Step};
use crate::figure::{Body, Cell, Figure, Mark, Text, WordPart, Words};
use crate::lesson::describe;
use crate::lesson::pumping::sentences::two_meanings;
use crate::lesson::pumping::terms::{Terms, language};
use crate::say;

pub struct Writer<'a> {
    pub terms: Terms<'a>,
    claim: &'a Claim,
    cases: &'a [Case],
    /// `L`, or its intersection.
    pub language: Text,
}

impl<'a> Writer<'a> {
    pub fn new(proof: &'a Proof) -> Self {
        let claim = &*proof.claim;
        Self {
            terms: Terms::of(&claim.arena, claim.word.letter()),
            claim,
            cases: &proof.cases,
            language: language(&claim.arena),
        }
    }

    pub fn word(&self) -> Text {
        self.terms.formulas.general_word(&self.claim.word)
    }

    /// `w = a^p b^p`
    pub fn named_word(&self) -> Text {
        say!(
            "{name} = {word}",
            name = self.terms.word(),
            word = self.word()
        )
    }

    pub fn step(&self, step: Step) -> Text {
        match step {
            Step::Word => self.choice_of_word(),
            Step::Cases => self.reach(),
            Step::Argue { case, point } => match point {
                Point::Parts => describe::sentences([self.heading(case), self.parts(case)]),
                Point::Times if self.cases[case].has_described_parts(self.claim) => {
                    self.choice_of_times(case)
                }
                Point::Times => {
                    describe::sentences([self.heading(case), self.choice_of_times(case)])
                }
                Point::PumpedWord => self.pumped_word(case),
                Point::Reason => self.reason(case),
            },
        }
    }

    /// One paragraph in each line.
    pub fn whole_proof(&self) -> Vec<Text> {
        let mut lines = vec![
            self.assumption(),
            describe::sentences([self.choice_of_word(), self.lemma()]),
        ];
        if self.cases.len() > 1 {
            lines.push(self.reach());
        }
        for (index, case) in self.cases.iter().enumerate() {
            let mut sentences = vec![self.heading(index)];
            if case.has_described_parts(self.claim) {
                sentences.push(self.parts(index));
            }
            sentences.extend([
                self.choice_of_times(index),
                self.pumped_word(index),
                self.reason(index),
            ]);
            lines.push(describe::sentences(sentences));
        }
        lines.push(self.conclusion());
        lines
    }

    fn assumption(&self) -> Text {
        let class = self.terms.class();
        let p = self.terms.p();
        let mut sentences = vec![say!("Suppose that L is {class}.", class)];
        if self.claim.arena.filter().is_some() {
            sentences.push(say!(
                "Then so is {language}, its intersection with a regular language.",
                language = self.language
            ));
        }
        sentences.push(say!(
            "Let {p} be a pumping length of {language}.",
            p,
            language = self.language
        ));
        sentences.push(two_meanings(self.terms, &self.claim.arena));
        if self.claim.least_length > 1 {
            sentences.push(say!(
                "Every larger number is one too, so we may assume that {p} ≥ {least}.",
                p,
                least = self.claim.least_length
            ));
        }
        describe::sentences(sentences)
    }

    fn choice_of_word(&self) -> Text {
        say!(
            "Take {word}, which is in {language} and has at least {p} letters.",
            word = self.named_word(),
            language = self.language,
            p = self.terms.p()
        )
    }

    fn lemma(&self) -> Text {
        say!(
            "By the pumping lemma, {rule}, such that {pumped} is in {language} for every i ≥ 0.",
            rule = self.terms.split_rule(),
            pumped = self.terms.pumped_word(&Polynomial::name("i")),
            language = self.language
        )
    }

    fn reach(&self) -> Text {
        say!(
            "Since |{window}| ≤ {p}, every split is in one of {count} cases.",
            window = self.terms.window(),
            p = self.terms.p(),
            count = self.cases.len()
        )
    }

    fn conclusion(&self) -> Text {
        let class = self.terms.class();
        if self.claim.is_proved() {
            return say!(
                "So no split can be pumped, which contradicts the lemma. Hence L is not {class}.",
                class
            );
        }
        let checked = self.claim.checked_lengths();
        say!(
            "This was checked only for {p} = {first} to {last}. If it holds for every {p}, then L is not {class}.",
            p = self.terms.p(),
            first = checked.start(),
            last = checked.end(),
            class
        )
    }

    /// Where the pumped letters of a case lie, as a sentence.
    pub fn heading(&self, case: usize) -> Text {
        if self.cases.len() > 1 {
            return say!(
                "Case {number}: {scope}.",
                number = case + 1,
                scope = self.scope(case)
            );
        }
        if self.claim.word.pattern.is_none() {
            return Text::default();
        }
        say!(
            "Since |{window}| ≤ {p}, {scope}.",
            window = self.terms.window(),
            p = self.terms.p(),
            scope = self.scope(case)
        )
    }

    /// The same as a clause.
    pub fn scope(&self, case: usize) -> Text {
        let scope = &self.cases[case].scope;
        let pumped = self.terms.pumped();
        let allowed = self.blocks(&scope.allowed);
        if scope.required.is_empty() || scope.allowed.len() == 1 {
            say!("{pumped} has letters only from {allowed}", pumped, allowed)
        } else if scope.required == scope.allowed {
            say!(
                "{pumped} has letters from each of {allowed}, and from no other block",
                pumped,
                allowed
            )
        } else {
            let optional = self.blocks(&(&scope.allowed - &scope.required));
            let required = self.blocks(&scope.required);
            say!(
                "{pumped} has a letter from {required}, and perhaps letters from {optional}",
                pumped,
                required,
                optional
            )
        }
    }

    fn blocks(&self, blocks: &BTreeSet<usize>) -> Text {
        Text::list(blocks.iter().map(|&block| self.block(block)))
    }

    /// Blocks that look alike are told apart by their order.
    fn block(&self, index: usize) -> Text {
        let Some(pattern) = &self.claim.word.pattern else {
            return self.terms.word().text();
        };
        let powers = pattern.powers();
        let block = self.terms.formulas.power(&powers[index]);
        let is_alike = |other: &&_| **other == powers[index];
        if powers.iter().filter(is_alike).count() == 1 {
            return block;
        }
        match powers[..index].iter().filter(is_alike).count() {
            0 => say!("the first {block}", block),
            1 => say!("the second {block}", block),
            2 => say!("the third {block}", block),
            earlier => say!("{block} number {number}", block, number = earlier + 1),
        }
    }

    /// `y = a^k with 1 ≤ k ≤ p`
    pub fn description(&self, case: usize) -> Text {
        let parts = self.cases[case]
            .pumped_parts(self.claim)
            .unwrap_or_default();
        let word = self.terms.formulas.row(&parts);
        let pumped = self.terms.pumped();
        match self.bounds(case) {
            Some(bounds) => say!("{pumped} = {word} with {bounds}", pumped, word, bounds),
            None => say!("{pumped} = {word}", pumped, word),
        }
    }

    /// What is known of the names in a case's amounts, if there are any.
    fn bounds(&self, case: usize) -> Option<Text> {
        let Case { scope, amounts, .. } = &self.cases[case];
        let amounts = amounts.as_ref()?;
        let total: Polynomial = amounts.iter().cloned().sum();
        if total.names().is_empty() {
            return None;
        }
        let p = self.terms.p();
        let total = self.terms.formulas.polynomial(&total);
        if scope.required.is_empty() || scope.allowed.len() == 1 {
            return Some(say!("1 ≤ {total} ≤ {p}", total, p));
        }
        let required = scope.required.iter().map(|&block| &amounts[block]);
        let unknown = required.filter(|amount| !amount.names().is_empty());
        let at_least_one = unknown.map(|amount| {
            say!(
                "{amount} ≥ 1",
                amount = self.terms.formulas.polynomial(amount)
            )
        });
        Some(Text::list(at_least_one.chain([say!(
            "{total} ≤ {p}",
            total,
            p
        )])))
    }

    fn parts(&self, case: usize) -> Text {
        say!("So {description}.", description = self.description(case))
    }

    fn choice_of_times(&self, index: usize) -> Text {
        let case = &self.cases[index];
        let Some(pumping) = &case.pumping else {
            return say!(
                "For each such split there is an i, which depends on the split, whose pumped word is not in {language}.",
                language = self.language
            );
        };
        let choice = say!(
            "Take i = {times}.",
            times = self.terms.formulas.polynomial(&pumping.times)
        );
        if pumping.exponents.is_none() || pumping.uneven == Uneven::NoException {
            return choice;
        }
        let [left, right] = self.terms.pumped_parts();
        let part = match self.terms.lemma {
            Lemma::Regular => left.text(),
            Lemma::ContextFree => say!("{left} or {right}", left, right),
        };
        let condition = if case.has_plain_blocks(self.claim) {
            say!("{part} has letters from two blocks", part)
        } else {
            say!(
                "{part} has letters from two blocks, or a length that is not a whole number of repetitions",
                part
            )
        };
        let pumped = self.terms.pumped_word(&pumping.times);
        let exception = if pumping.uneven == Uneven::BreakOrder {
            say!(
                "If {condition}, then {pumped} has its letters in an order that no word of {language} has.",
                condition,
                pumped,
                language = self.language
            )
        } else {
            say!(
                "If {condition}, then {pumped} is not in {language}.",
                condition,
                pumped,
                language = self.language
            )
        };
        describe::sentences([choice, exception])
    }

    /// Empty if the case has no one pumped word.
    pub fn pumped_word(&self, index: usize) -> Text {
        let case = &self.cases[index];
        let (Some(pumping), Some(word)) = (&case.pumping, case.pumped_word(self.claim)) else {
            return Text::default();
        };
        let pumped = self.terms.pumped_word(&pumping.times);
        let word = self.terms.formulas.pattern(&word);
        if !case.has_plain_blocks(self.claim) {
            return say!(
                "If {parts} has the same letters as {copies}, where {bounds}, then {pumped} = {word}.",
                parts = self.terms.pumped(),
                copies = self
                    .terms
                    .formulas
                    .row(&case.pumped_parts(self.claim).unwrap_or_default()),
                bounds = self.bounds(index).unwrap_or_default(),
                pumped,
                word
            );
        }
        match pumping.uneven {
            Uneven::NoException => say!("Then {pumped} = {word}.", pumped, word),
            Uneven::BreakOrder | Uneven::Beaten => {
                say!("Otherwise {pumped} = {word}.", pumped, word)
            }
        }
    }

    /// Empty if the case has no one i.
    fn reason(&self, index: usize) -> Text {
        let Some(pumping) = &self.cases[index].pumping else {
            return Text::default();
        };
        let language = &self.language;
        let pumped = self.terms.pumped_word(&pumping.times);
        match &pumping.reason {
            Reason::Needs(statement) => {
                let condition = self.terms.formulas.statement(statement);
                match self.bounds(index) {
                    Some(bounds) => say!(
                        "This word is in {language} only if {condition}. That is false, since {bounds}.",
                        language,
                        condition,
                        bounds
                    ),
                    None => say!(
                        "This word is in {language} only if {condition}, which is false.",
                        language,
                        condition
                    ),
                }
            }
            Reason::NoSuchWord => say!("No word of {language} has this form.", language),
            Reason::Unexplained if pumping.exponents.is_some() => {
                say!("This word is not in {language}.", language)
            }
            Reason::Unexplained if pumping.uneven == Uneven::BreakOrder => {
                say!(
                    "Then {pumped} has its letters in an order that no word of {language} has.",
                    pumped,
                    language
                )
            }
            Reason::Unexplained => say!("Then {pumped} is not in {language}.", pumped, language),
        }
    }

    /// The word block by block, with the blocks of a case marked.
    pub fn blocks_figure(&self, case: Option<usize>) -> Figure {
        let Some(pattern) = &self.claim.word.pattern else {
            return Figure::lines([self.named_word()]);
        };
        let unnamed = |letters| WordPart {
            letters,
            name: Text::default(),
        };
        let mut parts = vec![unnamed(say!("{name} =", name = self.terms.word()).into())];
        for (block, power) in pattern.powers().iter().enumerate() {
            let is_marked =
                case.is_some_and(|case| self.cases[case].scope.allowed.contains(&block));
            let mark = if is_marked { Mark::Used } else { Mark::None };
            parts.push(unnamed(Cell::new(self.terms.formulas.power(power), mark)));
        }
        Body::Word(parts).into()
    }

    /// A typical split of the case, as it is and then pumped.
    pub fn example_figures(&self, index: usize) -> Vec<Figure> {
        let case = &self.cases[index];
        let Some(example) = self.claim.typical(&case.scope) else {
            return Vec::new();
        };
        let figure = |times| self.terms.figure(&example.word, &example.split, times);
        let title = say!(
            "for example, with {letter} = {p}",
            letter = self.terms.p(),
            p = example.p
        );
        let mut figures = vec![figure(1).titled(title)];
        if let Some(times) = case
            .times()
            .and_then(|times| times.value(&|_| Some(example.p)))
            && Limit::LISTED_WORD.check(times).is_ok()
        {
            figures.push(figure(times));
        }
        figures
    }
}
