//! Questions with their judges, and the kinds of question that many algorithms share.

use std::fmt::Display;

use super::{AnswerError, Choice, Frame, Question, describe};
use crate::figure::{Text, Words};
use crate::notation::{self, answer};
use crate::say;

/// A right answer.
pub enum Judged<R: Iterator> {
    /// The step that Kleene would have taken.
    Expected,
    /// Another legal step, and the engine after it.
    Alternative(R, R::Item),
    /// Several legal steps that one answer takes, and the engine after the last.
    Steps(R, Vec<R::Item>),
}

pub type Judgement<R> = Result<Judged<R>, AnswerError>;

/// A question with the judge of its answers. `R` is the engine whose step is asked for.
pub struct Ask<'a, R: Iterator> {
    pub question: Question,
    pub judge: Box<Judge<'a, R>>,
}

type Judge<'a, R> = dyn Fn(&str) -> Judgement<R> + 'a;

/// Whether a candidate belongs to the set that is asked for. Each text is one or more whole sentences.
pub enum Membership {
    /// It belongs; the text leads to it without naming it.
    Required(Text),
    /// Naming it or not makes no difference.
    Optional,
    /// It does not belong, for this reason.
    Excluded(Text),
}

/// Something that an answer to [`Ask::set`] could name.
pub struct Candidate {
    pub name: Text,
    pub membership: Membership,
}

/// One of the answers that [`Ask::pick`] offers.
pub struct Offer {
    name: Text,
    /// `None` for the right answer.
    why_wrong: Option<Text>,
}

impl Offer {
    pub fn right(name: Text) -> Self {
        Self {
            name,
            why_wrong: None,
        }
    }

    pub fn wrong(name: Text, why: Text) -> Self {
        Self {
            name,
            why_wrong: Some(why),
        }
    }
}

impl<'a, R: Iterator> Ask<'a, R> {
    pub fn new(
        frame: Frame,
        format: &'static str,
        answer: String,
        judge: impl Fn(&str) -> Judgement<R> + 'a,
    ) -> Self {
        Self {
            question: Question {
                frame,
                format,
                choices: Vec::new(),
                hints: Vec::new(),
                answer,
                is_repeat: false,
                is_free_choice: false,
            },
            judge: Box::new(judge),
        }
    }

    /// Adds a hint before the ones so far.
    pub fn hint(mut self, hint: Text) -> Self {
        self.question.hints.insert(0, hint);
        self
    }

    /// The same question with another judge.
    pub fn judged_by(mut self, judge: impl Fn(&str) -> Judgement<R> + 'a) -> Self {
        self.judge = Box::new(judge);
        self
    }

    /// Marks a question that was answered before in this lesson, so that practice does not ask it again.
    pub fn repeated(mut self) -> Self {
        self.question.is_repeat = true;
        self
    }

    /// Marks a question whose answer may still lead nowhere, so that practice does not call it right.
    pub fn free_choice(mut self) -> Self {
        self.question.is_free_choice = true;
        self
    }

    pub fn choices(mut self, choices: impl IntoIterator<Item = Choice>) -> Self {
        self.question.choices = choices.into_iter().collect();
        self
    }

    /// Asks for a subset of `candidates`.
    pub fn set(frame: Frame, candidates: Vec<Candidate>) -> Self {
        let mut names = Vec::new();
        let mut leads = Vec::new();
        for candidate in &candidates {
            if let Membership::Required(lead) = &candidate.membership {
                names.push(as_typed(candidate.name.plain()));
                leads.push(lead);
            }
        }
        let answer = if names.is_empty() {
            "none".into()
        } else {
            format!("{{{}}}", names.join(", "))
        };
        let hint = match leads[..] {
            [] => say!("The answer can be the empty set."),
            [lead] => say!("The answer has one member. {lead}", lead),
            [lead, ..] => say!(
                "The answer has {count} members. {lead}",
                count = leads.len(),
                lead
            ),
        };
        let judge = move |answer: &str| {
            check_set(answer, &candidates)?;
            Ok(Judged::Expected)
        };
        Self::new(frame, "any order; - for none", answer, judge).hint(hint)
    }

    /// Asks for one of a few named answers, of which exactly one is right.
    pub fn pick(frame: Frame, offers: Vec<Offer>) -> Self {
        let right = offers.iter().find(|offer| offer.why_wrong.is_none());
        let answer = right.map(|offer| offer.name.plain()).unwrap_or_default();
        let choices: Vec<Choice> = offers
            .iter()
            .map(|offer| Choice {
                label: offer.name.clone(),
                answer: offer.name.plain(),
            })
            .collect();
        let judge = move |answer: &str| match find_offer(answer, &offers) {
            Some(Offer {
                why_wrong: None, ..
            }) => Ok(Judged::Expected),
            Some(Offer {
                why_wrong: Some(why),
                ..
            }) => Err(AnswerError::Wrong(why.clone())),
            None => Err(AnswerError::Unclear(say!(
                "That is not one of the choices. Pick one with ↑ and ↓, or type it."
            ))),
        };
        Self::new(frame, "↑ ↓ to pick, or type", answer, judge).choices(choices)
    }

    /// `if_wrong` says why the other answer is wrong.
    pub fn yes_no(frame: Frame, is_yes: bool, if_wrong: Text) -> Self {
        let offers = if is_yes {
            vec![
                Offer::right("yes".text()),
                Offer::wrong("no".text(), if_wrong),
            ]
        } else {
            vec![
                Offer::wrong("yes".text(), if_wrong),
                Offer::right("no".text()),
            ]
        };
        Self::pick(frame, offers)
    }

    /// `if_wrong` gets the number that was given.
    pub fn number(frame: Frame, right: usize, if_wrong: impl Fn(usize) -> Text + 'a) -> Self {
        let judge = move |answer: &str| match read_number(answer) {
            Some(given) if given == right => Ok(Judged::Expected),
            Some(given) => Err(AnswerError::Wrong(if_wrong(given))),
            None => Err(AnswerError::Unclear(say!(
                "Type one whole number, in digits."
            ))),
        };
        Self::new(frame, "a number", right.to_string(), judge)
    }
}

/// A name as a member of a list: in quotes, if it holds a separator and has no brackets of its own.
fn as_typed(name: String) -> String {
    if name.contains([' ', ',', ';']) && !name.starts_with(['<', '[', '\'']) {
        notation::word::quoted(&name)
    } else {
        name
    }
}

/// The offer that `typed` names: in full, or by a beginning that no other offer has.
fn find_offer<'o>(typed: &str, offers: &'o [Offer]) -> Option<&'o Offer> {
    let spellings = [comparable(typed), comparable(&answer::value(typed))];
    let name_of = |offer: &Offer| comparable(&offer.name.plain());
    if let Some(offer) = offers
        .iter()
        .find(|offer| spellings.contains(&name_of(offer)))
    {
        return Some(offer);
    }
    let [_, value] = spellings;
    // The beginning of a rule is another rule.
    if value.is_empty() || value.contains('→') {
        return None;
    }
    let beginning = value.to_lowercase();
    let begun: Vec<&Offer> = offers
        .iter()
        .filter(|offer| name_of(offer).to_lowercase().starts_with(&beginning))
        .collect();
    match begun[..] {
        [offer] => Some(offer),
        _ => None,
    }
}

/// One spelling for each arrow and for the empty word, and no spaces or subscript signs.
fn comparable(text: &str) -> String {
    let mut text = notation::plain_signs(text).replace([' ', '_'], "");
    for arrow in ["::=", "->", "=>", "⇒"] {
        text = text.replace(arrow, "→");
    }
    for empty_word in ["epsilon", "eps", "lambda", "λ"] {
        text = text.replace(empty_word, "ε");
    }
    text
}

/// Commas or spaces may separate the thousands, but `1, 2` is not 12.
fn read_number(typed: &str) -> Option<usize> {
    const GROUP: usize = 3;
    let value = answer::value(typed);
    let groups: Vec<&str> = value.split([',', ' ']).collect();
    if groups.iter().skip(1).any(|group| group.len() != GROUP) {
        return None;
    }
    groups.concat().parse().ok()
}

/// Checks a set as [`Ask::set`] does, and gives the indices of the candidates that it names.
pub fn check_set(typed: &str, candidates: &[Candidate]) -> Result<Vec<usize>, AnswerError> {
    let names: Vec<String> = candidates
        .iter()
        .map(|candidate| candidate.name.plain())
        .collect();
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    let given = answer::names(typed, &names).map_err(|unknown| {
        AnswerError::Unclear(say!(
            "There is no “{unknown}” here. Choose from {known}, or type - for none.",
            unknown = unknown.to_string(),
            known = Text::list(candidates.iter().map(|candidate| candidate.name.clone())),
        ))
    })?;
    let mut right = Vec::new();
    let mut leads_to_missing = Vec::new();
    for (index, Candidate { name, membership }) in candidates.iter().enumerate() {
        let is_given = given.contains(&index);
        match membership {
            Membership::Excluded(why) if is_given => {
                return Err(surplus(name.clone(), why.clone()));
            }
            Membership::Required(_) if is_given => right.push(name.clone()),
            Membership::Required(lead) => leads_to_missing.push(lead),
            Membership::Excluded(_) | Membership::Optional => {}
        }
    }
    match leads_to_missing.first() {
        Some(&lead) => Err(incomplete(right, leads_to_missing.len(), lead.clone())),
        None => Ok(given),
    }
}

/// Judges a list that must have exactly the `expected` members. `why_not` explains one too many, and `lead` points
/// to a missing one, each in whole sentences.
pub fn judge_list<T: PartialEq, R: Iterator>(
    given: &[T],
    expected: &[T],
    show: impl Fn(&T) -> Text,
    why_not: impl Fn(&T) -> Text,
    lead: impl Fn(&T) -> Text,
) -> Judgement<R> {
    if let Some(extra) = given.iter().find(|member| !expected.contains(member)) {
        return Err(surplus(show(extra), why_not(extra)));
    }
    let (right, missing): (Vec<&T>, Vec<&T>) =
        expected.iter().partition(|member| given.contains(member));
    match missing.first() {
        Some(first) => Err(incomplete(
            right.into_iter().map(show).collect(),
            missing.len(),
            lead(first),
        )),
        None => Ok(Judged::Expected),
    }
}

fn surplus(name: Text, why: Text) -> AnswerError {
    AnswerError::Wrong(say!(
        "{name} does not belong in the answer. {why}",
        name,
        why
    ))
}

fn incomplete(right: Vec<Text>, missing: usize, lead: Text) -> AnswerError {
    AnswerError::Wrong(describe::sentences([shortfall(right, missing), lead]))
}

/// Says in whole sentences which members of an answer are right, and how many are missing.
pub fn shortfall(right: Vec<Text>, missing: usize) -> Text {
    const MOST_NAMED: usize = 4;
    let praise = match right.len() {
        0 => say!("The answer is not complete."),
        1 => say!("{member} is right.", member = Text::list(right)),
        2..=MOST_NAMED => say!("{members} are right.", members = Text::list(right)),
        _ => say!("All that you gave are right."),
    };
    let lack = match missing {
        1 => say!("One is missing."),
        _ => say!("{missing} are missing.", missing),
    };
    describe::sentences([praise, lack])
}

/// A reader's complaint about an answer, which is in whole sentences already.
pub fn unclear(problem: impl Display) -> AnswerError {
    AnswerError::Unclear(problem.to_string().text())
}

#[cfg(test)]
mod tests {
    use super::*;

    type NoRun = std::iter::Empty<()>;

    fn verdict(ask: &Ask<NoRun>, answer: &str) -> &'static str {
        match (ask.judge)(answer) {
            Ok(_) => "right",
            Err(AnswerError::Wrong(_)) => "wrong",
            Err(AnswerError::Unclear(_)) => "unclear",
        }
    }

    #[test]
    fn a_set_is_judged_in_any_spelling() {
        let candidate = |name: &str, membership| Candidate {
            name: name.text(),
            membership,
        };
        let candidates = vec![
            candidate("q0", Membership::Required(Text::default())),
            candidate("q1", Membership::Required(Text::default())),
            candidate("q2", Membership::Optional),
            candidate("q3", Membership::Excluded(Text::default())),
        ];
        let ask = Ask::set(Frame::default(), candidates);
        for (answer, expected) in [
            ("q_1 and q_0", "right"),
            ("δ(q0, a) = {q0, q1, q2}", "right"),
            ("q0", "wrong"),
            ("Ø", "wrong"),
            ("q0 q1 q3", "wrong"),
            ("q0 q1 q4", "unclear"),
        ] {
            assert_eq!(verdict(&ask, answer), expected, "{answer}");
        }
    }

    #[test]
    fn a_choice_is_found_in_any_spelling_but_never_guessed() {
        let wrong = |name: &str| Offer::wrong(name.text(), Text::default());
        let offers = vec![
            Offer::right("S → aSb".text()),
            wrong("S → ε"),
            wrong("match"),
            wrong("move"),
        ];
        let ask = Ask::pick(Frame::default(), offers);
        for (answer, expected) in [
            ("S => a S b", "right"),
            ("$S \\to aSb$.", "right"),
            ("S -> epsilon", "wrong"),
            ("Ma", "wrong"),
            ("m", "unclear"),
            ("S -> a", "unclear"),
        ] {
            assert_eq!(verdict(&ask, answer), expected, "{answer}");
        }
    }

    #[test]
    fn a_number_may_have_a_label_and_groups_of_digits() {
        let ask = Ask::number(Frame::default(), 1200, |_| Text::default());
        for (answer, expected) in [
            ("n = 1,200.", "right"),
            ("12", "wrong"),
            ("12, 00", "unclear"),
        ] {
            assert_eq!(verdict(&ask, answer), expected, "{answer}");
        }
    }
}
