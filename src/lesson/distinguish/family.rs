//! The proof that a language is not regular: an infinite family of words, and a suffix that tells any two apart.

use super::answers::{self, Typed};
use super::findings::Show;
use crate::engine::distinguish::Tester;
use crate::engine::distinguish::family::{Claim, Extent, Family, Finding};
use crate::engine::pumping::pattern::Pattern;
use crate::figure::Text;
use crate::lesson::ask::{Ask, Judged, Judgement};
use crate::lesson::script::{At, Script};
use crate::lesson::{AnswerError, Frame, Outcome, Refusal, Setup, Started, Status, describe};
use crate::say;

type Run = std::vec::IntoIter<Step>;

/// A family as it was typed.
#[derive(Clone)]
struct Choice {
    family: Family,
    /// If so, the claim must hold from that index on. Otherwise the first few words may be left out.
    states_least_index: bool,
}

impl Choice {
    fn new(pattern: &Pattern, typed: &Typed) -> Result<Self, AnswerError> {
        let choice = Self {
            family: answers::family(pattern)?,
            states_least_index: false,
        };
        choice.restricted(typed)
    }

    /// With the least index that `typed` states, if it states one.
    fn restricted(mut self, typed: &Typed) -> Result<Self, AnswerError> {
        if let Some(least) = typed.least_index(&self.family)? {
            self.family.least = least;
            self.states_least_index = true;
        }
        Ok(self)
    }
}

/// A claim with what was found out about it.
#[derive(Clone)]
struct Argument {
    claim: Claim,
    finding: Finding,
}

impl Argument {
    fn new(tester: &Tester, choice: Choice, suffix: &Pattern) -> Result<Self, AnswerError> {
        answers::check_names(suffix, &choice.family)?;
        let mut claim = Claim {
            family: choice.family,
            suffix: suffix.clone(),
        };
        let mut finding = claim.test(tester)?;
        if let Finding::Holds(success) = &finding {
            if success.extent != Extent::AllPairs && tester.is_regular() {
                return Err(AnswerError::Wrong(say!(
                    "This language is regular, so no infinite family of words is pairwise distinguishable."
                )));
            }
            match &success.exception {
                Some(exception) if choice.states_least_index => {
                    finding = Finding::Fails(exception.clone())
                }
                Some(_) | None => claim.family.least = success.least,
            }
        }
        Ok(Self { claim, finding })
    }
}

#[derive(Clone)]
enum Step {
    Family(Choice),
    Suffix(Box<Argument>),
}

/// The input is a family and its suffix, such as `a^i; b^i`.
pub fn start(setup: &Setup) -> Started {
    let tester = Tester::new(&setup.model, setup.steps);
    let typed = Typed::read(&setup.input, tester.alphabet())?;
    let [pattern, suffix] = &typed.patterns[..] else {
        return Err(Refusal::Input(say!(
            "Give a family of words, then a semicolon, and then a suffix for i < j, as in a^i; b^i."
        )));
    };
    let mut choice = Choice::new(pattern, &typed)?;
    let model_answer = Argument::new(&tester, choice.clone(), suffix)?;
    choice.family = model_answer.claim.family.clone();
    let steps = vec![
        Step::Family(choice),
        Step::Suffix(Box::new(model_answer.clone())),
    ];
    Distinguishing {
        tester,
        model_answer,
    }
    .play(steps.into_iter())
}

struct Distinguishing {
    tester: Tester,
    model_answer: Argument,
}

impl Distinguishing {
    fn show<'a>(&'a self, family: &'a Family) -> Show<'a> {
        Show {
            tester: &self.tester,
            family,
        }
    }

    /// The step for a suffix that is right.
    fn suffix_step(&self, choice: Choice, suffix: &Pattern) -> Result<Step, AnswerError> {
        let argument = Argument::new(&self.tester, choice, suffix)?;
        if let Finding::Fails(failure) = &argument.finding {
            let show = self.show(&argument.claim.family);
            let sentences = [show.failure(failure), show.advice(failure)];
            return Err(AnswerError::Wrong(describe::sentences(sentences)));
        }
        Ok(Step::Suffix(Box::new(argument)))
    }

    fn judge_both(&self, typed: &Typed) -> Judgement<Run> {
        let [pattern, suffix] = &typed.patterns[..] else {
            return Err(AnswerError::Unclear(say!(
                "Type one word with names in its exponents, such as a^i b."
            )));
        };
        let choice = Choice::new(pattern, typed)?;
        let last_step = self.suffix_step(choice.clone(), suffix)?;
        Ok(Judged::Steps(
            Run::default(),
            vec![Step::Family(choice), last_step],
        ))
    }

    /// Only a suffix can show whether a family is good, so any family is taken.
    fn judge_family(&self, answer: &str) -> Judgement<Run> {
        let typed = Typed::read(answer, self.tester.alphabet())?;
        let [pattern] = &typed.patterns[..] else {
            return self.judge_both(&typed);
        };
        let choice = Choice::new(pattern, &typed)?;
        // Kleene goes on with its own suffix, and returns to its own family if the two do not fit.
        let rest = match self.suffix_step(choice.clone(), &self.model_suffix_for(&choice.family)) {
            Ok(step) => step,
            Err(_) => Step::Suffix(Box::new(self.model_answer.clone())),
        };
        Ok(Judged::Alternative(
            vec![rest].into_iter(),
            Step::Family(choice),
        ))
    }

    /// Kleene's own suffix, in the names of `family`.
    fn model_suffix_for(&self, family: &Family) -> Pattern {
        let claim = &self.model_answer.claim;
        claim.suffix.renamed(&|name| {
            if name == claim.family.index {
                &family.index
            } else {
                &family.later_index
            }
            .clone()
        })
    }

    fn judge_suffix(&self, choice: &Choice, answer: &str) -> Judgement<Run> {
        let typed = Typed::read(answer, self.tester.alphabet())?;
        let [suffix] = &typed.patterns[..] else {
            return self.judge_both(&typed);
        };
        let step = self.suffix_step(choice.clone().restricted(&typed)?, suffix)?;
        Ok(Judged::Alternative(Run::default(), step))
    }

    fn ask_family<'a>(&'a self, choice: &Choice) -> Ask<'a, Run> {
        let text = say!("Which words do you want to tell apart? Give one word for each i.");
        let answer = self.show(&choice.family).typed_family();
        let judge = move |typed: &str| self.judge_family(typed);
        Ask::new(Frame::new(text, []), "a word in terms of i, such as a^i b", answer, judge).free_choice().hint(say!(
            "Which number would a DFA have to remember? Take beginnings of words that differ in that number."
        ))
    }

    fn ask_suffix<'a>(&'a self, choice: &'a Choice, next: &Claim) -> Ask<'a, Run> {
        let family = &choice.family;
        let show = self.show(family);
        let text = say!(
            "Let {range}. Which suffix tells {first} and {second} apart?",
            range = show.range(family.least, Extent::AllPairs),
            first = show.pattern(&family.pattern),
            second = show.pattern(&family.later_pattern())
        );
        let suffix = show.pattern(&next.suffix).plain();
        let keeps_family = next.family.pattern == family.pattern
            && (next.family.least == family.least || !choice.states_least_index);
        let judge = move |typed: &str| self.judge_suffix(choice, typed);
        let mut ask = Ask::new(
            Frame::new(text, []),
            "a word with exponents, such as b^i a",
            suffix,
            judge,
        );
        if !keeps_family {
            ask.question.answer = format!(
                "{}; {}",
                self.show(&next.family).typed_family(),
                ask.question.answer
            );
            ask = ask.hint(say!(
                "Kleene's own answer has another family. To change yours, type the new family, then a semicolon, and \
                 then its suffix."
            ));
        }
        ask.hint(say!("Complete one of the two words to a word of the language, so that the other one is not completed."))
    }

    fn explain(&self, at: &At<Run>) -> Text {
        let argument = match at.step {
            Step::Family(choice) => {
                return describe::sentences([
                    self.show(&choice.family).choice_of_family(),
                    say!("A suffix must still show that they are pairwise distinguishable."),
                ]);
            }
            Step::Suffix(argument) => argument,
        };
        let show = self.show(&argument.claim.family);
        let member = match &argument.finding {
            Finding::Holds(success) => success.member,
            Finding::Fails(_) => None,
        };
        let suffix = show.choice_of_suffix(&argument.claim.suffix, member);
        match at.past.last() {
            Some(Step::Family(choice)) if choice.family.pattern == show.family.pattern => suffix,
            Some(_) | None => describe::sentences([show.choice_of_family(), suffix]),
        }
    }
}

impl Script for Distinguishing {
    type Run = Run;
    const COLUMNS: &'static [&'static str] = &[""];

    fn opening(&self, _: &Run) -> Frame {
        let text = say!(
            "A suffix tells two words apart if it puts exactly one of them in the language. A DFA must lead such \
             words to different states. So if infinitely many words are pairwise distinguishable, there is no DFA."
        );
        Frame::new(text, [])
    }

    fn stage(&self, step: &Step) -> &str {
        match step {
            Step::Family(_) => "Words",
            Step::Suffix(_) => "Suffix",
        }
    }

    fn row(&self, at: &At<Run>) -> Vec<Text> {
        vec![self.explain(at).first_sentence()]
    }

    fn frame(&self, at: &At<Run>) -> Frame {
        Frame::new(self.explain(at), [])
    }

    fn ask<'a>(&'a self, _: &'a Run, next: &At<'a, Run>) -> Option<Ask<'a, Run>> {
        if matches!(self.model_answer.finding, Finding::Fails(_)) {
            return None;
        }
        match (next.past.last(), next.step) {
            (_, Step::Family(choice)) => Some(self.ask_family(choice)),
            (Some(Step::Family(choice)), Step::Suffix(argument)) => {
                Some(self.ask_suffix(choice, &argument.claim))
            }
            (Some(Step::Suffix(_)) | None, Step::Suffix(_)) => None,
        }
    }

    fn outcome(&self, _: &Run, steps: &[Step]) -> Outcome {
        let Argument { claim, finding } = match steps.last() {
            Some(Step::Suffix(argument)) => argument,
            Some(Step::Family(_)) | None => &self.model_answer,
        };
        let show = self.show(&claim.family);
        match finding {
            Finding::Holds(success) => {
                let frame = Frame::new(show.conclusion(success), [show.examples(claim, success)]);
                Outcome::new(Status::Yes, frame, show.success_json(success))
            }
            Finding::Fails(failure) => {
                let caution = if self.tester.is_regular() {
                    say!("This language is regular, so every family fails.")
                } else {
                    say!(
                        "This does not show that the language is regular: another suffix or family may work."
                    )
                };
                let frame = Frame::new(describe::sentences([show.failure(failure), caution]), []);
                Outcome::new(Status::No, frame, show.failure_json(failure))
            }
        }
    }
}
