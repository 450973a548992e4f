//! Claims about all languages, and the check of a counterexample.
//!
//! Hardly any fact in a claim is decidable, so each is proved, refuted, checked on short words, or left open. `value`
//! evaluates an expression, and keeps it between two regular `bounds`. `equality` and `classes` establish the facts,
//! with the help of `slice`, which counts the words of one shape, and of `gaps`, for squares and primes.

mod bounds;
mod classes;
mod equality;
mod first_words;
mod gaps;
mod slice;
mod syntax;
#[cfg(test)]
mod tests;
mod valuation;
mod value;

pub use slice::{Part, PumpingProof};
pub use syntax::{Claim, Class, Condition, Expression, Fact, Given, Operand, Predicate};
pub use valuation::Valuation;

use super::{Letter, Word};

/// Why a fact holds or fails.
#[derive(Clone, Debug)]
pub enum Evidence {
    /// The language has a minimal complete DFA with so many states.
    Dfa(usize),
    /// The language is context-free, and its words use one letter only.
    OneLetter,
    Grammar,
    /// One counter can follow the condition on the numbers of letters.
    Counter,
    /// It is a regular language without the words ww.
    NoCopy,
    /// It is built from context-free languages by operations that keep them so.
    Closure,
    Pumping(PumpingProof),
    /// The powers of this letter that the language has, or those that it lacks, have ever longer gaps.
    Gaps(Letter),
    /// The language has this word.
    Member(Word),
    /// The subject of the fact has this word, and the other language lacks it.
    OnlyInSubject(Word),
    OnlyInOther(Word),
    /// An exact computation with automata, grammars or the exponents of words.
    Computed,
}

/// What is established about a fact, without its negation.
#[derive(Clone, Debug)]
pub enum Finding {
    Holds(Evidence),
    Fails(Evidence),
    /// No word up to this length speaks against it. The class of a language is never only checked.
    Checked {
        length: usize,
    },
    Unknown,
}

#[derive(Clone, Debug)]
pub struct Examined {
    pub fact: Fact,
    pub finding: Finding,
}

/// Whether a condition has the truth value that a counterexample needs, with the facts that show it.
#[derive(Clone, Debug)]
pub enum Judgement {
    Met(Vec<Examined>),
    Violated(Vec<Examined>),
    Open(Examined),
}

impl Valuation {
    /// Whether `condition` is true, or false, as `wanted` says.
    pub fn judge(&self, condition: &Condition, wanted: bool) -> Judgement {
        match condition {
            Condition::Fact(fact) => self.judge_fact(fact, wanted),
            Condition::All(parts) if wanted => self.judge_each(parts, wanted),
            Condition::Any(parts) if !wanted => self.judge_each(parts, wanted),
            Condition::All(parts) | Condition::Any(parts) => self.judge_some(parts, wanted),
        }
    }

    fn judge_fact(&self, fact: &Fact, wanted: bool) -> Judgement {
        let must_hold = wanted != fact.is_negated;
        let examined = Examined {
            fact: fact.clone(),
            finding: self.examine(fact),
        };
        match examined.finding {
            Finding::Holds(_) | Finding::Checked { .. } if must_hold => {
                Judgement::Met(vec![examined])
            }
            Finding::Fails(_) if !must_hold => Judgement::Met(vec![examined]),
            Finding::Holds(_) | Finding::Fails(_) => Judgement::Violated(vec![examined]),
            Finding::Checked { .. } | Finding::Unknown => Judgement::Open(examined),
        }
    }

    fn examine(&self, fact: &Fact) -> Finding {
        let subject = self.value(&fact.subject.expression);
        match &fact.predicate {
            Predicate::Is(Class::Regular) => classes::regular(&subject),
            Predicate::Is(Class::ContextFree) => classes::context_free(&subject),
            Predicate::Is(Class::Finite) => classes::finite(&subject),
            Predicate::Is(Class::Empty) => equality::emptiness(&subject),
            Predicate::Equals(other) => {
                equality::equality(&subject, &self.value(&other.expression))
            }
            Predicate::Within(other) => {
                equality::inclusion(&subject, &self.value(&other.expression))
            }
        }
    }

    /// Every part must be met.
    fn judge_each(&self, parts: &[Condition], wanted: bool) -> Judgement {
        let mut facts = Vec::new();
        let mut first_open = None;
        for part in parts {
            match self.judge(part, wanted) {
                Judgement::Met(more) => facts.extend(more),
                Judgement::Open(fact) => first_open = first_open.or(Some(fact)),
                violated @ Judgement::Violated(_) => return violated,
            }
        }
        first_open.map_or(Judgement::Met(facts), Judgement::Open)
    }

    /// One part must be met.
    fn judge_some(&self, parts: &[Condition], wanted: bool) -> Judgement {
        let mut facts = Vec::new();
        let mut first_open = None;
        for part in parts {
            match self.judge(part, wanted) {
                Judgement::Violated(more) => facts.extend(more),
                Judgement::Open(fact) => first_open = first_open.or(Some(fact)),
                met @ Judgement::Met(_) => return met,
            }
        }
        first_open.map_or(Judgement::Violated(facts), Judgement::Open)
    }
}
