//! The words of a language that have one shape, such as a*cb*, as a condition on their exponents.
//!
//! A slice is the intersection with a regular language. So it is regular or context-free if the language is.

use std::cell::RefCell;
use std::collections::BTreeMap;

use super::bounds;
use super::value::Value;
use crate::engine::fa::dfa::Dfa;
use crate::engine::language::{
    self, Condition, Domain, Family, Language, Number, Operator, Piece, Sum, Term, Times, Variables,
};
use crate::engine::presburger::{Constraint, Formula, Linear, Relation, Unknown, Unknowns};
use crate::engine::proof::{Block, Presentation, Subject};
use crate::engine::pumping::claim::{GeneralWord, USUAL_LETTER, provably_wins};
use crate::engine::pumping::{Arena, Lemma};
use crate::engine::{Alphabet, Budget, Limit, Model, Word};

/// An exponent that can be this large is taken to grow without end, when a word to pump is chosen.
const LARGE_EXPONENT: usize = 10_000;
/// A word to pump starts from the least exponents, or else from these, which are past the usual exceptions.
const FIRST_EXPONENTS: [usize; 2] = [0, 12];

/// A word that stands once in a shape, or any number of times.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part {
    pub word: Word,
    pub repeats: bool,
}

impl Part {
    pub fn repeating(word: Word) -> Self {
        Self {
            word,
            repeats: true,
        }
    }
}

/// A word that the pumping machinery has proved to win for every p.
#[derive(Clone, Debug)]
pub struct PumpingProof {
    pub lemma: Lemma,
    /// For the context-free lemma, a part that repeats stands at least once.
    pub shape: Vec<Part>,
    /// Whether the pumped language has the words of the shape that the language lacks.
    pub is_complement: bool,
    /// For each part of the shape.
    pub exponents: Vec<Exponent>,
}

/// `factor` · p + `constant`
#[derive(Clone, Copy, Debug)]
pub struct Exponent {
    pub factor: usize,
    pub constant: usize,
}

pub struct Slice {
    alphabet: Alphabet,
    shape: Vec<Part>,
    /// For each part. That of a part which stands once is in no formula.
    unknowns: Vec<Unknown>,
    /// Free for any other use.
    spare: Unknown,
    formula: Formula,
    is_complement: bool,
    /// For all questions about this slice together.
    budget: RefCell<Budget>,
}

impl Slice {
    /// `None` if Presburger arithmetic cannot state it.
    pub fn new(value: &Value, shape: Vec<Part>) -> Option<Self> {
        let mut names = Unknowns::default();
        let mut slice = Self {
            alphabet: value.alphabet().clone(),
            unknowns: names.several(shape.len()),
            spare: names.fresh(),
            shape,
            formula: Formula::TRUE,
            is_complement: false,
            budget: RefCell::new(Budget::new(Limit::CLAIM_ARITHMETIC)),
        };
        slice.formula = value.formula(&slice.blocks(), &mut names)?;
        Some(slice)
    }

    /// A slice whose shape has every word of `region`.
    pub fn covering(value: &Value, region: &Dfa) -> Option<Self> {
        let outline = value.outlines.iter().find(|outline| {
            let dfa = outline.dfa(value.alphabet()).ok();
            let dfa = dfa.as_ref().and_then(bounds::minimal);
            dfa.is_some_and(|dfa| bounds::is_within(region, &dfa))
        })?;
        Self::new(
            value,
            outline
                .blocks()
                .iter()
                .cloned()
                .map(Part::repeating)
                .collect(),
        )
    }

    /// The sorted words, which stand for all others if the order of letters does not matter in the language.
    pub fn of_counts(value: &Value) -> Option<Self> {
        if !value.ignores_order() {
            return None;
        }
        let letters = value.alphabet().letters();
        Self::new(
            value,
            letters
                .map(|letter| Part::repeating(vec![letter]))
                .collect(),
        )
    }

    /// Becomes the slice of the other words of the same shape.
    pub fn complement(&mut self) {
        self.formula = !self.formula.clone();
        self.is_complement = !self.is_complement;
    }

    /// Keeps only the words that have every part. An empty part joins its neighbours, which makes many more cases.
    pub fn require_every_part(&mut self) {
        let present = self
            .blocks()
            .into_iter()
            .map(|block| block.times.at_least(1));
        self.formula = Formula::all(present).and(self.formula.clone());
    }

    pub fn spent(&self) -> usize {
        self.budget.borrow().spent()
    }

    fn blocks(&self) -> Vec<Block> {
        let block = |(part, &unknown): (&Part, &Unknown)| Block {
            word: part.word.clone(),
            times: if part.repeats {
                unknown.into()
            } else {
                1usize.into()
            },
        };
        self.shape.iter().zip(&self.unknowns).map(block).collect()
    }

    fn length(&self) -> Linear {
        let blocks = self.blocks().into_iter();
        blocks
            .map(|block| block.times * block.word.len() as i64)
            .sum()
    }

    /// The exponents of a shortest word that also meets `condition`.
    fn least_exponents(&self, condition: Formula) -> Result<Option<Vec<usize>>, Limit> {
        let formula = Formula::all([
            self.formula.clone(),
            condition,
            self.length().equals(self.spare),
        ]);
        let unknowns = [&[self.spare], &self.unknowns[..]].concat();
        let Some(values) = formula.smallest(&unknowns, &mut self.budget.borrow_mut())? else {
            return Ok(None);
        };
        let exponent = |(part, &value): (&Part, &usize)| if part.repeats { value } else { 1 };
        Ok(Some(
            self.shape.iter().zip(&values[1..]).map(exponent).collect(),
        ))
    }

    /// `None` if the slice is empty.
    pub fn shortest_word(&self) -> Result<Option<Word>, Limit> {
        let Some(exponents) = self.least_exponents(Formula::TRUE)? else {
            return Ok(None);
        };
        let mut word = Word::new();
        for (part, times) in self.shape.iter().zip(exponents) {
            Limit::WORD.check(part.word.len().saturating_mul(times))?;
            word.extend(part.word.repeat(times));
        }
        Ok(Some(word))
    }

    pub fn is_infinite(&self) -> Result<bool, Limit> {
        let is_long = self.formula.clone().and(self.length().at_least(self.spare));
        Formula::exists(self.unknowns.clone(), is_long).is_valid(&mut self.budget.borrow_mut())
    }

    /// The condition as cases, none of which has a constraint that it can do without.
    pub fn cases(&self) -> Option<Vec<Vec<Constraint>>> {
        let budget = &mut *self.budget.borrow_mut();
        let mut cases = self.formula.without_quantifiers(budget).ok()?;
        let whole = Formula::of_cases(&cases);
        for case in &mut cases {
            for place in (0..case.len()).rev() {
                let mut wider = case.clone();
                wider.remove(place);
                let is_within =
                    Formula::of_cases(std::slice::from_ref(&wider)).implies(whole.clone());
                if is_within.is_valid(budget).ok()? {
                    *case = wider;
                }
            }
        }
        cases.sort();
        cases.dedup();
        Some(cases)
    }

    /// The slice in set notation.
    pub fn model(&self) -> Option<Model> {
        let mut variables = Variables::default();
        let mut numbers = BTreeMap::new();
        let mut template = Vec::new();
        for (index, part) in self.shape.iter().enumerate() {
            if part.repeats {
                let number = variables.add_number(&format!("n{index}"), Domain::Naturals);
                numbers.insert(self.unknowns[index], number);
                template.push(power(&part.word, Sum::Number(number)));
            } else {
                template.push(piece(&part.word));
            }
        }
        let number_of = |unknown| numbers.get(&unknown).copied();
        let mut cases = Vec::new();
        for case in self.cases()? {
            let conditions = case
                .iter()
                .map(|constraint| condition(constraint, &number_of));
            cases.push(Condition::All(conditions.collect::<Option<_>>()?));
        }
        let term = Term::set(
            Piece::Sequence(template),
            Condition::Any(cases),
            variables,
            &self.alphabet,
        );
        Some(Model::Language(Language::of(term)))
    }

    /// A proof that the slice is outside the class of `lemma`.
    pub fn pump(&self, lemma: Lemma) -> Option<PumpingProof> {
        let model = self.model()?;
        let arena = Arena::new(&model, lemma, Limit::PUMPED_RUN);
        if arena.obeys_lemma() || lemma == Lemma::ContextFree && has_grammar(&model) {
            return None;
        }
        self.pump_in(&arena)
    }

    /// Like [`Self::pump`], in a language that has the slice. A word that wins there also wins in the slice.
    pub fn pump_in(&self, arena: &Arena) -> Option<PumpingProof> {
        let wins = |exponents: &Vec<Exponent>| {
            provably_wins(
                arena,
                &self.general_word(exponents),
                &mut self.budget.borrow_mut(),
            )
        };
        let mut words = FIRST_EXPONENTS
            .into_iter()
            .filter_map(|first| self.growing_word(first));
        Some(PumpingProof {
            lemma: arena.lemma,
            shape: self.shape.clone(),
            is_complement: self.is_complement,
            exponents: words.find(wins)?,
        })
    }

    /// A guess at words for all p: the line through two short words of the slice.
    fn growing_word(&self, first: usize) -> Option<Vec<Exponent>> {
        let at_least =
            |place: usize, least: usize| Linear::from(self.unknowns[place]).at_least(least);
        let can_grow = |&place: &usize| {
            let is_large = self.formula.clone().and(at_least(place, LARGE_EXPONENT));
            self.shape[place].repeats
                && is_large.is_satisfiable(&mut self.budget.borrow_mut()) == Ok(true)
        };
        let growing: Vec<usize> = (0..self.shape.len()).filter(can_grow).collect();
        let from_first = Formula::all(growing.iter().map(|&place| at_least(place, first)));
        let smaller = self.least_exponents(from_first).ok()??;
        let grown = Formula::all(
            growing
                .iter()
                .map(|&place| at_least(place, smaller[place] + 1)),
        );
        let larger = self.least_exponents(grown).ok()??;
        let exponent = |(&constant, &next): (&usize, &usize)| {
            let factor = next.checked_sub(constant)?;
            Some(Exponent { factor, constant })
        };
        let mut exponents: Vec<Exponent> = smaller
            .iter()
            .zip(&larger)
            .map(exponent)
            .collect::<Option<_>>()?;
        // A proof only needs p ≥ 3, and a^p is simpler than a^(p+1).
        if exponents
            .iter()
            .all(|exponent| exponent.constant >= exponent.factor)
        {
            for exponent in &mut exponents {
                exponent.constant -= exponent.factor;
            }
        }
        Some(exponents)
    }

    fn general_word(&self, exponents: &[Exponent]) -> GeneralWord {
        let block = |(part, exponent): (&Part, &Exponent)| {
            let p = Sum::Number(Number::at(0));
            let growth = Sum::of(Operator::Times, Sum::Constant(exponent.factor), p);
            language::Block {
                text: String::new(),
                piece: power(
                    &part.word,
                    Sum::of(Operator::Plus, growth, Sum::Constant(exponent.constant)),
                ),
            }
        };
        GeneralWord::new(Family {
            blocks: self.shape.iter().zip(exponents).map(block).collect(),
            variable: Some(USUAL_LETTER.into()),
        })
    }
}

pub fn has_grammar(model: &Model) -> bool {
    Subject::new(model)
        .grammar(Presentation::AsWritten)
        .is_some()
}

fn piece(word: &Word) -> Piece {
    Piece::Sequence(word.iter().copied().map(Piece::Letter).collect())
}

fn power(word: &Word, exponent: Sum) -> Piece {
    piece(word).repeated(Times::Exactly(exponent))
}

fn condition(
    constraint: &Constraint,
    number_of: &dyn Fn(Unknown) -> Option<Number>,
) -> Option<Condition> {
    // Set notation has no negative constants, so each side of a comparison keeps the terms that are positive there.
    let side = |adjust: &dyn Fn(i64) -> i64| {
        let natural = |value: i64| usize::try_from(adjust(value)).unwrap_or(0);
        let mut sum = Sum::Constant(natural(constraint.sum.constant()));
        for &(unknown, coefficient) in constraint.sum.terms() {
            let number = Sum::Number(number_of(unknown)?);
            if natural(coefficient) > 0 {
                let term = Sum::of(Operator::Times, Sum::Constant(natural(coefficient)), number);
                sum = Sum::of(Operator::Plus, sum, term);
            }
        }
        Some(sum)
    };
    let compared = |relation| {
        Some(Condition::Compare(
            side(&|value| value)?,
            relation,
            side(&i64::saturating_neg)?,
        ))
    };
    let remainder = |divisor: i64, relation| {
        let modulus = Sum::Constant(usize::try_from(divisor).ok()?);
        let remainder = Sum::of(
            Operator::Modulo,
            side(&|value| value.rem_euclid(divisor))?,
            modulus,
        );
        Some(Condition::Compare(remainder, relation, Sum::Constant(0)))
    };
    match constraint.relation {
        Relation::Zero => compared(language::Relation::Equal),
        Relation::NotZero => compared(language::Relation::Unequal),
        Relation::AtLeastZero => compared(language::Relation::AtLeast),
        Relation::MultipleOf(divisor) => remainder(divisor, language::Relation::Equal),
        Relation::NotMultipleOf(divisor) => remainder(divisor, language::Relation::Unequal),
    }
}
