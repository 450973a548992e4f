//! The questions of a pumping proof. Each takes the proof after the step that it asks for.

use super::judges;
use super::writer::Writer;
use crate::engine::pumping::cases::Uneven;
use crate::engine::pumping::condition::Reason;
use crate::engine::pumping::naming::{LengthLetter, PartLetters};
use crate::engine::pumping::proof::Proof;
use crate::engine::pumping::{Arena, Lemma};
use crate::figure::{Figure, Ink, Text};
use crate::lesson::ask::Ask;
use crate::lesson::pumping::terms::filter;
use crate::lesson::{Frame, describe};
use crate::say;

/// `arena` is the language before any intersection.
pub fn word<'a>(proof: &'a Proof, arena: &'a Arena) -> Ask<'a, Proof> {
    let writer = Writer::new(proof);
    let question = say!(
        "Suppose that L is {class}, and call its pumping length {p} or another letter. Which word wins for every \
         pumping length?",
        p = arena.naming.length(),
        class = writer.terms.class()
    );
    let mut answer = writer.word().plain();
    let lead = if let Some(filter) = filter(&proof.claim.arena) {
        answer = format!("{answer} intersect {}", filter.plain());
        say!(
            "Make the language smaller too: after the word, type “intersect” and a regular expression."
        )
    } else {
        let first_block = proof
            .claim
            .word
            .family
            .blocks
            .first()
            .map(|block| Text::inked(&block.text, Ink::Powers));
        say!(
            "One word that wins begins with {first_block}.",
            first_block = first_block.unwrap_or_default()
        )
    };
    let method = say!(
        "Write a word of L with {p} in its exponents. Make its blocks so long that {window} cannot reach two blocks \
         that must change together.",
        p = arena.naming.length(),
        window = writer.terms.window()
    );
    let judge = move |typed: &str| judges::word(arena, typed);
    Ask::new(
        Frame::new(question, []),
        match arena.naming.length {
            LengthLetter::P => "a word in terms of p",
            LengthLetter::N => "a word in terms of n",
        },
        answer,
        judge,
    )
    .hint(lead)
    .hint(method)
}

/// How far the pumped parts reach, which is what gives the cases.
pub fn reach(proof: &Proof) -> Option<Ask<'_, Proof>> {
    let writer = Writer::new(proof);
    let terms = writer.terms;
    let blocks = proof.claim.word.pattern.as_ref()?.powers().len();
    let most = proof.most_blocks_touched();
    let question = say!(
        "The lemma splits {rule}. From how many of the {blocks} blocks can {window} have letters, at most?",
        rule = terms.split_rule(),
        blocks,
        window = terms.window()
    );
    let if_wrong = move |given: usize| {
        if given > most {
            say!(
                "{window} has at most {p} letters, which is too few to reach {given} blocks.",
                window = terms.window(),
                p = terms.p(),
                given
            )
        } else {
            say!(
                "{window} can reach further than that: it may lie across a border between blocks.",
                window = terms.window()
            )
        }
    };
    let hint = say!(
        "{window} is one stretch of at most {p} letters. Can it reach across a whole block?",
        window = terms.window(),
        p = terms.p()
    );
    Some(
        Ask::number(
            Frame::new(question, [writer.blocks_figure(None)]),
            most,
            if_wrong,
        )
        .hint(hint),
    )
}

pub fn parts(proof: &Proof, case: usize) -> Option<Ask<'_, Proof>> {
    let writer = Writer::new(proof);
    let terms = writer.terms;
    let request = say!(
        "What can {pumped} be? Name its exponents, and say what is known of them.",
        pumped = terms.pumped()
    );
    // With only one case, finding where the pumped part lies is the question.
    let frame = if proof.cases.len() == 1 {
        let split = say!("The lemma splits {rule}.", rule = terms.split_rule());
        Frame::new(
            describe::sentences([split, request]),
            [writer.blocks_figure(None)],
        )
    } else {
        Frame::new(
            describe::sentences([writer.heading(case), request]),
            [writer.blocks_figure(Some(case))],
        )
    };
    let format = match (terms.lemma, terms.naming.parts) {
        (Lemma::Regular, PartLetters::Xyz) => "such as y = c^k with k >= 1",
        (Lemma::Regular, PartLetters::Uvw) => "such as v = c^k with k >= 1",
        (Lemma::ContextFree, PartLetters::Xyz) => "such as vy = c^k d^l with k + l >= 1",
        (Lemma::ContextFree, PartLetters::Uvw) => "such as vx = c^k d^l with k + l >= 1",
    };
    let [left, right] = terms.pumped_parts();
    let method = match terms.lemma {
        Lemma::Regular => say!(
            "{pumped} lies within the first {p} letters of {word}, and {pumped} is not empty.",
            pumped = terms.pumped(),
            word = terms.word(),
            p = terms.p()
        ),
        Lemma::ContextFree => say!(
            "{pumped} is the letters of {left} and then those of {right}. One of {left} and {right} may be empty, but not both.",
            pumped = terms.pumped(),
            left,
            right
        ),
    };
    let lead = say!(
        "Here {scope}. Write each of these letters with an exponent of its own.",
        scope = writer.scope(case)
    );
    let judge = move |typed: &str| judges::parts(proof, case, typed);
    Some(
        Ask::new(frame, format, writer.description(case).plain(), judge)
            .hint(lead)
            .hint(method),
    )
}

/// The word, and what has been said of the case so far.
fn notes(proof: &Proof, case: usize) -> [Figure; 1] {
    let writer = Writer::new(proof);
    let known = if proof.cases[case].has_described_parts(&proof.claim) {
        writer.description(case)
    } else {
        writer.heading(case)
    };
    [Figure::lines([writer.named_word(), known])]
}

pub fn times(proof: &Proof, case: usize) -> Option<Ask<'_, Proof>> {
    let writer = Writer::new(proof);
    let best = proof.cases[case].times()?;
    let question = say!(
        "For which i is the pumped word not in {language}, for every such split?",
        language = writer.language
    );
    let lead = match best.as_number() {
        Some(0) => say!("Try to pump down."),
        Some(_) => say!("Try to pump up."),
        None => say!(
            "No fixed i is large enough. Give i in terms of {p}.",
            p = writer.terms.p()
        ),
    };
    let method = say!(
        "See which exponents change when {pumped} is doubled, and when it is taken out.",
        pumped = writer.terms.pumped()
    );
    let answer = writer.terms.formulas.polynomial(best);
    let judge = move |typed: &str| judges::times(proof, case, typed);
    Some(
        Ask::new(
            Frame::new(question, notes(proof, case)),
            "a number",
            answer,
            judge,
        )
        .hint(lead)
        .hint(method),
    )
}

pub fn pumped_word(proof: &Proof, index: usize) -> Option<Ask<'_, Proof>> {
    let writer = Writer::new(proof);
    let terms = writer.terms;
    let case = &proof.cases[index];
    let pumping = case.pumping.as_ref()?;
    let pumped = terms.pumped_word(&pumping.times);
    let question = if !case.has_plain_blocks(&proof.claim) {
        let copies = terms.formulas.row(&case.pumped_parts(&proof.claim)?);
        say!(
            "Let {parts} have the same letters as {copies}. What is {pumped}?",
            parts = terms.pumped(),
            copies,
            pumped
        )
    } else if pumping.uneven == Uneven::NoException {
        say!("What is {pumped}?", pumped)
    } else {
        say!(
            "Let each pumped part lie within one block. What is {pumped}?",
            pumped
        )
    };
    let hint = if pumping.times.is_zero() {
        say!(
            "Start from {word}, and subtract the exponents of {parts}.",
            word = terms.word(),
            parts = terms.pumped()
        )
    } else {
        say!(
            "{word} already has one copy of {parts}. Start from {word}, and add the exponents of {parts} once for each further copy.",
            word = terms.word(),
            parts = terms.pumped()
        )
    };
    let answer = terms
        .formulas
        .pattern(&case.pumped_word(&proof.claim)?)
        .plain();
    let judge = move |typed: &str| judges::pumped_word(proof, index, typed);
    Some(
        Ask::new(
            Frame::new(question, notes(proof, index)),
            "a word with exponents",
            answer,
            judge,
        )
        .hint(hint),
    )
}

pub fn condition(proof: &Proof, index: usize) -> Option<Ask<'_, Proof>> {
    let writer = Writer::new(proof);
    let terms = writer.terms;
    let case = &proof.cases[index];
    let pumping = case.pumping.as_ref()?;
    let Reason::Needs(needed) = &pumping.reason else {
        return None;
    };
    // With an i that depends on p, the exponents are products, and a typed condition on them cannot be decided.
    pumping.times.as_number()?;
    let question = say!(
        "{pumped} = {word} is not in {language}. Which condition of {language} does it break?",
        pumped = terms.pumped_word(&pumping.times),
        word = terms.formulas.pattern(&case.pumped_word(&proof.claim)?),
        language = writer.language
    );
    let method = say!(
        "Put the exponents of this word into the definition of L, and type the comparison that fails. A condition on \
         counts, such as #a = #b, works too."
    );
    let lead = say!(
        "Your condition must fail for all values of the names. If one comparison is not enough, join several with “and” or “or”."
    );
    let judge = move |typed: &str| judges::condition(proof, index, typed);
    let frame = Frame::new(question, notes(proof, index));
    Some(
        Ask::new(
            frame,
            "a comparison of exponents or counts",
            terms.formulas.statement(needed),
            judge,
        )
        .hint(lead)
        .hint(method),
    )
}
