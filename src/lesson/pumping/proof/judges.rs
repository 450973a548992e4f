//! Judges the answers in a pumping proof, and says what is wrong with one.

use super::refutation;
use super::writer::Writer;
use crate::engine::pumping::claim::{Claim, Flaw};
use crate::engine::pumping::condition::{self, ConditionFault};
use crate::engine::pumping::parts::{self, DescriptionFault, Mismatch};
use crate::engine::pumping::proof::{Point, Proof, Step};
use crate::engine::pumping::{Arena, Undecided};
use crate::lesson::AnswerError;
use crate::lesson::ask::{Judged, Judgement};
use crate::lesson::pumping::answers;
use crate::lesson::pumping::formulas::assignment;
use crate::say;

pub fn word(arena: &Arena, typed: &str) -> Judgement<Proof> {
    let answers::WordChoice { arena, word } = answers::word_choice(typed, arena)?;
    let Some(word) = word else {
        return Err(AnswerError::Unclear(say!(
            "Type the word first, as in a^{p} b^{p} intersect a*b*.",
            p = arena.naming.length()
        )));
    };
    let claim = Claim::establish(&arena, word.clone()).map_err(|flaw| match flaw {
        Flaw::Limit(limit) => limit.into(),
        Flaw::Undecided { .. } => {
            AnswerError::Unclear(refutation::explain(&arena, &word, &flaw).text)
        }
        _ => AnswerError::Wrong(refutation::explain(&arena, &word, &flaw).text),
    })?;
    let mut proof = Proof::new(claim);
    let steps = proof.by_ref().take(1).collect();
    Ok(Judged::Steps(proof, steps))
}

pub fn parts(proof: &Proof, case: usize, typed: &str) -> Judgement<Proof> {
    let writer = Writer::new(proof);
    let terms = writer.terms;
    let scope = &proof.cases[case].scope;
    let description = answers::description(typed, terms)?;
    let why = match parts::judge_description(&proof.claim, scope, &description) {
        Ok(amounts) => {
            let step = Step::Argue {
                case,
                point: Point::Parts,
            };
            return Ok(Judged::Alternative(proof.with_amounts(case, amounts), step));
        }
        Err(DescriptionFault::Undecided) => {
            return Err(AnswerError::Unclear(say!(
                "Kleene cannot check this description. Use one name for each exponent, and compare only sums."
            )));
        }
        Err(DescriptionFault::JoinsBlocks) => {
            return Err(AnswerError::Unclear(say!(
                "Two blocks of this case have the same letter. Write one power for each block, as in c^k c^l, so that \
                 you can say how each of them changes."
            )));
        }
        Err(DescriptionFault::Misplaced(power)) => say!(
            "{power} cannot stand at that place, because {scope}.",
            power = terms.formulas.power(&power),
            scope = writer.scope(case)
        ),
        Err(DescriptionFault::Misses(example)) => say!(
            "Your description misses a split: for {letter} = {p}, the lemma allows {parts}. You do not choose the split, \
             so the description must cover this one too.",
            letter = terms.p(),
            p = example.p,
            parts = terms.equations(&example.word, &example.split)
        ),
        Err(DescriptionFault::AllowsTooLittle(values)) if scope.required.is_empty() => say!(
            "With {values}, your {pumped} is empty, and then pumping changes nothing. Add what |{pumped}| ≥ 1 says about the exponents.",
            values = assignment(&values),
            pumped = terms.pumped()
        ),
        Err(DescriptionFault::AllowsTooLittle(values)) => say!(
            "With {values}, your {pumped} is not in this case, where {scope}. Add a condition that rules this out.",
            values = assignment(&values),
            pumped = terms.pumped(),
            scope = writer.scope(case)
        ),
    };
    Err(AnswerError::Wrong(why))
}

pub fn times(proof: &Proof, case: usize, typed: &str) -> Judgement<Proof> {
    let writer = Writer::new(proof);
    let terms = writer.terms;
    let times = answers::times(typed, terms.formulas)?;
    let survivor = proof
        .claim
        .survivor(&proof.cases[case].scope, &times)
        .map_err(|Undecided| {
            AnswerError::Unclear(say!(
                "Kleene cannot check this i for every split. Try a smaller or simpler one."
            ))
        })?;
    let Some(example) = survivor else {
        let step = Step::Argue {
            case,
            point: Point::Times,
        };
        return Ok(Judged::Alternative(proof.with_times(case, times), step));
    };
    let copies = times.value(&|_| Some(example.p)).unwrap_or_default();
    Err(AnswerError::Wrong(say!(
        "i = {times} does not beat every split. For {letter} = {p} and {parts}, it gives {word}, which is in {language}.",
        times = terms.formulas.polynomial(&times),
        letter = terms.p(),
        p = example.p,
        parts = terms.equations(&example.word, &example.split),
        word = terms
            .formulas
            .word(&example.split.pumped(&example.word, copies)),
        language = writer.language
    )))
}

pub fn pumped_word(proof: &Proof, index: usize, typed: &str) -> Judgement<Proof> {
    let terms = Writer::new(proof).terms;
    let case = &proof.cases[index];
    let pumped = case
        .times()
        .map(|times| terms.pumped_word(times))
        .unwrap_or_default();
    let typed = answers::pattern(typed, terms.formulas.alphabet)?;
    match parts::judge_pumped_word(&proof.claim, case, &typed) {
        Ok(None) => Ok(Judged::Expected),
        Ok(Some(Mismatch {
            values,
            right,
            typed,
        })) => Err(AnswerError::Wrong(say!(
            "For {values}, {pumped} is {right}. {yours}",
            values = assignment(&values),
            pumped,
            right = terms.formulas.word(&right),
            yours = match typed {
                Some(word) => say!(
                    "Your answer gives {word} instead.",
                    word = terms.formulas.word(&word)
                ),
                None =>
                    say!("Your answer gives no word, because an exponent is negative or too large."),
            }
        ))),
        Err(Undecided) => Err(AnswerError::Unclear(say!(
            "Kleene cannot check this word. Write it more simply, with the names above."
        ))),
    }
}

pub fn condition(proof: &Proof, case: usize, typed: &str) -> Judgement<Proof> {
    let writer = Writer::new(proof);
    let formulas = writer.terms.formulas;
    let condition = answers::condition(typed, writer.terms)?;
    let Err(fault) = condition::judge(&proof.claim, &proof.cases[case], &condition) else {
        return Ok(Judged::Expected);
    };
    Err(match fault {
        ConditionFault::Varies {
            holds_for,
            fails_for,
        } => AnswerError::Wrong(say!(
            "{typed} holds for {holds_for}, but not for {fails_for}. So it does not settle the whole case. Try another \
             condition, or join two.",
            typed,
            holds_for = assignment(&holds_for),
            fails_for = assignment(&fails_for)
        )),
        ConditionFault::AlsoInLanguage(word) => AnswerError::Wrong(say!(
            "{typed} is not the reason. On this condition the pumped word agrees with {word}, which is in {language}.",
            typed,
            word = formulas.word(&word),
            language = writer.language
        )),
        ConditionFault::NotAboutTheWord => AnswerError::Unclear(say!(
            "That is why the condition fails. Now name the condition itself: which exponents of the word does L compare?"
        )),
        ConditionFault::UnknownName(name) => AnswerError::Unclear(say!(
            "{name} is not a name in this proof. Use the exponents of the pumped word, or counts such as #a.",
            name
        )),
        ConditionFault::Undecided => AnswerError::Unclear(say!(
            "Kleene cannot check this condition. Compare sums of exponents, or counts such as #a."
        )),
    })
}
