//! Facts about languages, and what was established about them, as sentences.

use crate::engine::Alphabet;
use crate::engine::claim::{
    Class, Condition, Evidence, Examined, Fact, Finding, Part, Predicate, PumpingProof,
};
use crate::engine::pumping::Lemma;
use crate::figure::{Text, Words};
use crate::lesson::describe::{self, sentences};
use crate::say;

/// The clause that says that the predicate of `fact` holds, or that it fails.
fn clause(fact: &Fact, holds: bool) -> Text {
    let subject = &fact.subject.written;
    match (&fact.predicate, holds) {
        (Predicate::Is(Class::Regular), true) => say!("{subject} is regular", subject),
        (Predicate::Is(Class::Regular), false) => say!("{subject} is not regular", subject),
        (Predicate::Is(Class::ContextFree), true) => say!("{subject} is context-free", subject),
        (Predicate::Is(Class::ContextFree), false) => {
            say!("{subject} is not context-free", subject)
        }
        (Predicate::Is(Class::Finite), true) => say!("{subject} is finite", subject),
        (Predicate::Is(Class::Finite), false) => say!("{subject} is infinite", subject),
        (Predicate::Is(Class::Empty), true) => say!("{subject} is empty", subject),
        (Predicate::Is(Class::Empty), false) => say!("{subject} is not empty", subject),
        (Predicate::Equals(other), true) => {
            say!("{subject} = {other}", subject, other = other.written)
        }
        (Predicate::Equals(other), false) => {
            say!("{subject} ≠ {other}", subject, other = other.written)
        }
        (Predicate::Within(other), true) => {
            say!("{subject} ⊆ {other}", subject, other = other.written)
        }
        (Predicate::Within(other), false) => {
            say!(
                "{subject} is not a subset of {other}",
                subject,
                other = other.written
            )
        }
    }
}

/// What must hold for `condition` to be true, or false, as `wanted` says.
pub fn requirement(condition: &Condition, wanted: bool) -> Text {
    let (parts, needs_each) = match condition {
        Condition::Fact(fact) => return clause(fact, wanted != fact.is_negated),
        Condition::All(parts) => (parts, wanted),
        Condition::Any(parts) => (parts, !wanted),
    };
    let clauses = parts.iter().map(|part| requirement(part, wanted));
    Text::join(clauses, if needs_each { " and " } else { " or " })
}

/// The clause that was established.
pub fn established(examined: &Examined) -> Text {
    clause(
        &examined.fact,
        !matches!(examined.finding, Finding::Fails(_)),
    )
}

/// How far a fact was established, for a table.
pub fn certainty(examined: &Examined) -> Text {
    match examined.finding {
        Finding::Holds(_) | Finding::Fails(_) => say!("proved"),
        Finding::Checked { length } => say!("checked up to length {length}", length),
        Finding::Unknown => say!("unknown"),
    }
}

/// The fact and its reason, in whole sentences.
pub fn explanation(examined: &Examined, alphabet: &Alphabet) -> Text {
    let fact = established(examined);
    match &examined.finding {
        Finding::Holds(evidence) | Finding::Fails(evidence) => sentences([
            say!("It is proved that {fact}.", fact),
            reason(evidence, &examined.fact, alphabet),
        ]),
        Finding::Checked { length } => say!(
            "No word up to length {length} contradicts that {fact}, but Kleene has not proved it.",
            length,
            fact
        ),
        Finding::Unknown => open(examined),
    }
}

fn reason(evidence: &Evidence, fact: &Fact, alphabet: &Alphabet) -> Text {
    let subject = &fact.subject.written;
    let other = match &fact.predicate {
        Predicate::Equals(other) | Predicate::Within(other) => &other.written,
        Predicate::Is(_) => subject,
    };
    let only_in = |word: &[_], inside: &String, outside: &String| {
        let word = describe::word(word, alphabet);
        say!(
            "The word {word} is in {inside}, but not in {outside}.",
            word,
            inside,
            outside
        )
    };
    match evidence {
        Evidence::Dfa(states) => {
            say!(
                "A DFA with {states} accepts it.",
                states = Text::count(*states, "state", "states")
            )
        }
        Evidence::OneLetter => say!("Every context-free language over one letter is regular."),
        Evidence::Grammar => say!("A context-free grammar generates it."),
        Evidence::Counter => {
            say!("A PDA can check its condition on the numbers of letters with one counter.")
        }
        Evidence::NoCopy => say!(
            "A PDA can check that a word is not of the form ww: it guesses a place at which the two halves differ."
        ),
        Evidence::Closure => {
            say!(
                "It is built from context-free languages by operations under which they are closed."
            )
        }
        Evidence::Pumping(proof) => pumping(proof, alphabet),
        Evidence::Gaps(letter) => say!(
            "The words {letter}^n that it has, or those that it lacks, lie ever further apart. In a regular or \
             context-free language they would repeat with a period.",
            letter = describe::letter(*letter, alphabet)
        ),
        Evidence::Member(word) => say!(
            "It has the word {word}.",
            word = describe::word(word, alphabet)
        ),
        Evidence::OnlyInSubject(word) => only_in(word, subject, other),
        Evidence::OnlyInOther(word) => only_in(word, other, subject),
        Evidence::Computed => Text::default(),
    }
}

fn pumping(proof: &PumpingProof, alphabet: &Alphabet) -> Text {
    let base = |part: &Part| {
        let word = describe::word(&part.word, alphabet);
        if part.word.len() > 1 && part.repeats {
            say!("({word})", word)
        } else {
            word
        }
    };
    let repetition = match proof.lemma {
        Lemma::Regular => "*",
        Lemma::ContextFree => "^+",
    };
    let repeated = |part: &Part| base(part) + if part.repeats { repetition } else { "" }.text();
    let shape = sentences(proof.shape.iter().map(repeated));
    let powers = proof
        .shape
        .iter()
        .zip(&proof.exponents)
        .map(|(part, exponent)| {
            let exponent = match (exponent.factor, exponent.constant) {
                (0, 0) => return Text::default(),
                (0, 1) => String::new(),
                (0, constant) => format!("^{constant}"),
                (1, 0) => "^p".into(),
                (1, constant) => format!("^(p+{constant})"),
                (factor, 0) => format!("^({factor}p)"),
                (factor, constant) => format!("^({factor}p+{constant})"),
            };
            base(part) + exponent.text()
        });
    let word = sentences(powers);
    match proof.lemma {
        Lemma::Regular if proof.is_complement => say!(
            "Otherwise the words of {shape} that it lacks would be a regular language too, but there {word} cannot be \
             pumped.",
            shape,
            word
        ),
        Lemma::Regular => say!(
            "Otherwise its intersection with {shape} would be regular too, but there {word} cannot be pumped.",
            shape,
            word
        ),
        Lemma::ContextFree => say!(
            "Otherwise its intersection with {shape} would be context-free too, but there {word} cannot be pumped.",
            shape,
            word
        ),
    }
}

/// Why the languages are no counterexample.
pub fn violation(facts: &[Examined], is_premise: bool, alphabet: &Alphabet) -> Text {
    let mut text = vec![if is_premise {
        say!("This is no counterexample, because a premise does not hold.")
    } else {
        say!("This is no counterexample, because the conclusion holds.")
    }];
    text.extend(facts.iter().map(|fact| explanation(fact, alphabet)));
    sentences(text)
}

/// What Kleene could not establish, and what it can check instead.
pub fn open(examined: &Examined) -> Text {
    let fact = clause(&examined.fact, true);
    let finding = match examined.finding {
        Finding::Checked { length } => say!(
            "Kleene cannot tell whether {fact}. No word up to length {length} contradicts it.",
            fact,
            length
        ),
        Finding::Holds(_) | Finding::Fails(_) | Finding::Unknown => {
            say!("Kleene cannot tell whether {fact}.", fact)
        }
    };
    let remedy = match examined.fact.predicate {
        Predicate::Is(Class::Regular) => say!(
            "Write a regular language as an expression. For one that is not regular, use a set that compares two \
             exponents."
        ),
        Predicate::Is(Class::ContextFree) => say!(
            "Write a context-free language as a grammar. For one that is not context-free, use a set that compares \
             three exponents."
        ),
        Predicate::Is(Class::Finite | Class::Empty)
        | Predicate::Equals(_)
        | Predicate::Within(_) => {
            say!("Try simpler languages, in which short words show what you mean.")
        }
    };
    sentences([
        finding,
        say!("Your answer may be right, so it counts as no mistake."),
        remedy,
    ])
}
