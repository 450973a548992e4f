//! Practice mode: the learner takes the steps of a lesson.

use serde::{Deserialize, Serialize};

use crate::figure::{Figure, Ink, Text, Words};
use crate::lesson::{AnswerError, Convention, Lesson, Question, Status, describe};
use crate::{notation, say};

/// How one question was passed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Turn {
    Answered(String),
    Shown,
    /// The question had been answered before, so it was not asked again.
    Repeated,
}

/// How much Kleene gives away.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Help {
    #[default]
    Full,
    /// As in homework before its deadline: verdicts and a first hint, but no solution and no step of it.
    NoSolution,
}

impl Help {
    /// Those of `hints` that may be given. A list leads from the method to nearly the answer.
    pub fn allowed(self, hints: &[Text]) -> &[Text] {
        match (self, hints) {
            (Self::Full, _) => hints,
            (Self::NoSolution, [method, _, ..]) => std::slice::from_ref(method),
            (Self::NoSolution, [] | [_]) => &[],
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Mistake {
    pub question: String,
    pub answer: String,
    pub why: String,
    /// `why` without its names and numbers, which is the same for this mistake in another task.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub pattern: String,
}

/// `text` with … for each run of names, letters and numbers, and the signs between them.
fn pattern_of(text: &Text) -> String {
    const GAP: &str = "…";
    let mut masked = String::new();
    for piece in text.pieces() {
        let is_name = matches!(piece.ink, Ink::Name | Ink::Terminal | Ink::Powers);
        masked += if is_name { GAP } else { &piece.text };
    }
    let is_english = |word: &str| {
        word.contains(|sign: char| sign.is_ascii_alphabetic())
            && !word.contains(|sign: char| sign.is_ascii_digit())
            && !word.contains(GAP)
    };
    let mut words: Vec<&str> = masked
        .split_whitespace()
        .map(|word| if is_english(word) { word } else { GAP })
        .collect();
    words.dedup();
    words.join(" ")
}

/// All that it takes to bring a lesson back to where the learner was.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Attempt {
    /// The steps before practice began.
    pub from: usize,
    pub turns: Vec<Turn>,
    /// As for `--convention`: the one that the answers were typed in, unless it is the standard one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub convention: Option<String>,
    pub mistakes: Vec<Mistake>,
    /// How often a step was shown or watched ahead. Undoing does not lower it.
    pub shown: usize,
    /// Whole lists of turns that no longer fitted the lesson when the learner went on.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub outdated: Vec<Vec<Turn>>,
}

impl Attempt {
    /// The convention in which the stored answers mean what the learner meant.
    pub fn convention(&self) -> Convention {
        let stored = self.convention.as_deref();
        stored
            .and_then(|names| names.parse().ok())
            .unwrap_or_default()
    }

    pub fn is_clean(&self) -> bool {
        self.mistakes.is_empty() && self.shown == 0
    }

    /// How many questions the learner answered.
    pub fn answers(&self) -> usize {
        self.turns
            .iter()
            .filter(|turn| matches!(turn, Turn::Answered(_)))
            .count()
    }

    /// Whether there are turns, and the learner took none of them.
    pub fn is_wholly_shown(&self) -> bool {
        !self.turns.is_empty() && self.answers() == 0
    }

    /// Cuts the turns down to those that `fit`, and keeps the whole list among the outdated ones.
    fn set_aside_after(&mut self, fit: usize) {
        if fit < self.turns.len() {
            self.outdated.push(self.turns.clone());
            self.turns.truncate(fit);
        }
    }
}

/// Kleene's reply to the learner's last action.
#[derive(Clone, Debug)]
pub enum Reply {
    /// With the sentence of the step.
    Right(Text),
    Wrong(Text),
    /// The last step, which Kleene took.
    Shown {
        answer: String,
        reason: Text,
    },
    /// Neither right nor wrong, such as an answer that could not be read.
    Aside(Text),
}

/// The reason speaks of one step, in Kleene's own form. So any other right answer is confirmed as it was typed.
fn confirmation(answer: &str, question: &Question, reason: Text) -> Text {
    /// In characters. A longer quotation would push the next question out of view.
    const LONGEST_QUOTED: usize = 60;
    // Another order or spacing of the same signs needs no confirmation.
    let signs = |text: &str| {
        let plain = text.replace("->", "→").replace("eps", "ε").to_lowercase();
        let mut signs: Vec<char> = plain.chars().filter(|c| !" ,{}".contains(*c)).collect();
        signs.sort_unstable();
        signs
    };
    if question.is_free_choice
        || signs(answer) == signs(&question.answer)
        || answer.chars().count() > LONGEST_QUOTED
    {
        return reason;
    }
    describe::sentences([say!("“{answer}” is right.", answer), reason])
}

pub struct Practice {
    pub lesson: Box<dyn Lesson>,
    /// What to store. Its turns stay as they were stored until the learner takes a new one.
    pub attempt: Attempt,
    pub question: Option<Question>,
    pub reply: Option<Reply>,
    /// How many of the attempt's turns the lesson has taken. The rest no longer fit it.
    turns_taken: usize,
    hints: Vec<Text>,
}

impl Practice {
    /// Replays `attempt` on a new lesson, as far as it still fits.
    pub fn resume(mut lesson: Box<dyn Lesson>, attempt: Attempt) -> Self {
        while lesson.taken() < attempt.from && lesson.advance() {}
        let stored_turns = attempt.turns.clone();
        let mut practice = Self {
            lesson,
            attempt,
            question: None,
            reply: None,
            turns_taken: 0,
            hints: Vec::new(),
        };
        practice.next_question();
        for turn in &stored_turns {
            if practice.question.is_none() || practice.take(turn).is_err() {
                return practice;
            }
            practice.turns_taken += 1;
            practice.next_question();
        }
        practice.skip_repeats();
        practice
    }

    /// What to tell the learner while the stored turns do not all fit the lesson.
    pub fn notice(&self) -> Option<Text> {
        let stored = self.attempt.turns.len();
        if self.turns_taken == stored {
            return None;
        }
        Some(if self.question.is_some() {
            say!(
                "This exercise has changed since you worked on it, and your answer {number} of {stored} no longer \
                 fits. Go on from here. Kleene keeps all your old answers.",
                number = self.turns_taken + 1,
                stored,
            )
        } else {
            say!(
                "This exercise has changed since you worked on it, and now has fewer questions. Kleene keeps all your old answers."
            )
        })
    }

    /// It changes with each question that is passed.
    pub fn turns_taken(&self) -> usize {
        self.turns_taken
    }

    /// The attempt without the learner's last turn, to be resumed on a new lesson.
    pub fn undone(&self) -> Attempt {
        let mut attempt = self.attempt.clone();
        attempt.set_aside_after(self.turns_taken);
        while attempt.turns.pop() == Some(Turn::Repeated) {}
        attempt
    }

    pub fn is_finished(&self) -> bool {
        self.lesson.outcome().is_some() && self.dead_end().is_none()
    }

    /// Why the learner's choices lead nowhere, if they do.
    fn dead_end(&self) -> Option<&Text> {
        let outcome = self.lesson.outcome()?;
        (outcome.status == Status::Lost).then_some(&outcome.frame.text)
    }

    /// Judges `answer`, and sets the reply.
    pub fn answer(&mut self, answer: &str) {
        let Some(question) = self.question.clone() else {
            return;
        };
        let answer = notation::printable(answer.trim());
        if answer.is_empty() {
            self.reply = Some(Reply::Aside(say!("Type your answer first.")));
            return;
        }
        self.reply = match self.play(Turn::Answered(answer.clone())) {
            Ok(reason) => match self.dead_end().cloned() {
                Some(why) => {
                    self.note_mistake(&question, answer, &why);
                    None
                }
                None => Some(Reply::Right(confirmation(&answer, &question, reason))),
            },
            Err(AnswerError::Wrong(why)) => {
                self.note_mistake(&question, answer, &why);
                Some(Reply::Wrong(why))
            }
            Err(AnswerError::Unclear(why)) => Some(Reply::Aside(why)),
        };
    }

    /// The same mistake twice in a row counts once.
    fn note_mistake(&mut self, question: &Question, answer: String, why: &Text) {
        let mistake = Mistake {
            question: question.frame.text.plain(),
            answer,
            why: why.plain(),
            pattern: pattern_of(why),
        };
        if self.attempt.mistakes.last() != Some(&mistake) {
            self.attempt.mistakes.push(mistake);
        }
    }

    /// The hints that have been given for the present question.
    pub fn hints(&self) -> &[Text] {
        &self.hints
    }

    /// Gives the next hint: first those of the question, then those of the exercise.
    pub fn hint(&mut self, exercise_hints: &[Text], help: Help) {
        let Some(question) = &self.question else {
            return;
        };
        let is_given = |hint: &&Text| !hint.is_empty();
        let mut all: Vec<&Text> = help
            .allowed(&question.hints)
            .iter()
            .filter(is_given)
            .collect();
        let is_about_question = self.hints.len() < all.len();
        all.extend(exercise_hints.iter().filter(is_given));
        match all.get(self.hints.len()) {
            Some(&hint) => {
                let number = self.hints.len() + 1;
                let count = all.len();
                let label = if is_about_question {
                    say!("Hint {number} of {count}: ", number, count)
                } else {
                    say!(
                        "Hint {number} of {count}, on the whole exercise: ",
                        number,
                        count
                    )
                };
                self.hints.push(label.tinted(Ink::Strong) + hint.clone());
            }
            None => {
                let advice = match help {
                    Help::Full => {
                        say!("There are no more hints. “Show me” takes this step for you.")
                    }
                    Help::NoSolution => say!(
                        "Until the deadline, there are no more hints on this step. Ctrl+L opens the lesson."
                    ),
                };
                self.reply = Some(Reply::Aside(advice));
            }
        }
    }

    /// Takes the next step for the learner.
    pub fn show(&mut self) {
        let Some(question) = self.question.clone() else {
            return;
        };
        if let Ok(reason) = self.play(Turn::Shown) {
            self.attempt.shown += 1;
            self.reply = Some(Reply::Shown {
                answer: question.answer,
                reason,
            });
        }
    }

    /// One sentence on how it went.
    pub fn summary(&self) -> Text {
        let right = self.attempt.answers();
        if !self.attempt.is_clean() {
            return say!(
                "Right answers: {right}. Mistakes: {mistakes}. Steps shown: {shown}.",
                right,
                mistakes = self.attempt.mistakes.len(),
                shown = self.attempt.shown,
            );
        }
        match right {
            0 => say!("There was nothing to ask here."),
            1 => say!("Your answer was right."),
            _ => say!("All your {right} answers were right.", right),
        }
    }

    /// The mistakes of this attempt, if there are any.
    pub fn mistakes(&self) -> Option<Figure> {
        if self.attempt.mistakes.is_empty() {
            return None;
        }
        let mut lines = Vec::new();
        for Mistake {
            question,
            answer,
            why,
            ..
        } in &self.attempt.mistakes
        {
            lines.push(Text::faint(question));
            lines.push(Text::inked(format!("✗ {answer}  "), Ink::Bad) + why.text());
        }
        Some(Figure::lines(lines).titled("your mistakes"))
    }

    /// Takes a new turn, and gives the sentence of the step that it led to.
    fn play(&mut self, turn: Turn) -> Result<Text, AnswerError> {
        self.take(&turn)?;
        let reason = self.lesson.frame(self.lesson.taken()).text;
        self.record(turn);
        self.skip_repeats();
        Ok(reason)
    }

    fn take(&mut self, turn: &Turn) -> Result<(), AnswerError> {
        match turn {
            Turn::Answered(answer) => self.lesson.answer(answer),
            Turn::Shown | Turn::Repeated => {
                self.lesson.advance();
                Ok(())
            }
        }
    }

    fn record(&mut self, turn: Turn) {
        self.attempt.set_aside_after(self.turns_taken);
        self.attempt.turns.push(turn);
        self.turns_taken += 1;
        self.next_question();
    }

    fn skip_repeats(&mut self) {
        while self
            .question
            .as_ref()
            .is_some_and(|question| question.is_repeat)
        {
            self.lesson.advance();
            self.record(Turn::Repeated);
        }
    }

    fn next_question(&mut self) {
        self.hints.clear();
        self.question = self.lesson.next_question();
    }
}
