//! The puzzle: the learner lays dominoes and takes them back, until the rows are equal.

use super::{Show, instance_of, matched, number, read_sequence, searched};
use crate::engine::Limit;
use crate::engine::pcp::Pcp;
use crate::engine::pcp::puzzle::{Action, Misfit, Position, Puzzle, Step};
use crate::engine::pcp::search::Ending;
use crate::figure::{Text, Words};
use crate::lesson::ask::{Ask, Judged, Judgement};
use crate::lesson::describe::sentences;
use crate::lesson::script::{At, Script};
use crate::lesson::{AnswerError, Choice, Frame, Outcome, Setup, Started};
use crate::notation::answer;
use crate::say;

// Stored answers have these words, so they never change.
const TAKE_BACK: &str = "back";
const NO_MATCH: &str = "none";

pub fn start(setup: &Setup) -> Started {
    let instance = instance_of(&setup.model)?;
    let puzzle = Puzzle::new(&instance);
    Laying { instance }.play(puzzle)
}

struct Laying {
    instance: Pcp,
}

impl Laying {
    fn show(&self) -> Show<'_> {
        Show(&self.instance)
    }

    fn explain(&self, step: &Step) -> Text {
        let show = self.show();
        let Position { sequence, overhang } = &step.position;
        let action = match &step.action {
            Action::Lay(dominoes) => match dominoes[..] {
                [only] => say!(
                    "Domino {number}, {domino}, is laid.",
                    number = number(only),
                    domino = show.domino(only)
                ),
                _ => say!(
                    "The dominoes {numbers} are laid.",
                    numbers = show.sequence(dominoes)
                ),
            },
            Action::TakeBack(id) => say!("Domino {number} is taken back.", number = number(*id)),
            Action::Stop => return say!("No match has been laid."),
        };
        if sequence.is_empty() {
            return action;
        }
        sentences([action, show.lead(overhang)])
    }

    fn choices(&self, position: &Position) -> Vec<Choice> {
        let lay = |id| Choice {
            label: say!(
                "{number}: {domino}",
                number = number(id),
                domino = self.show().domino(id)
            ),
            answer: number(id).to_string(),
        };
        let mut choices: Vec<Choice> = self.instance.ids().map(lay).collect();
        let (label, answer) = if position.sequence.is_empty() {
            (say!("none: no match"), NO_MATCH)
        } else {
            (say!("back"), TAKE_BACK)
        };
        choices.push(Choice {
            label,
            answer: answer.into(),
        });
        choices
    }

    fn outlook_hint(&self, puzzle: &Puzzle) -> Text {
        match (puzzle.outlook(), puzzle.solution()) {
            (Ending::Match(rest), _) => say!(
                "From here, the shortest way to a match takes {dominoes}.",
                dominoes = Text::count(rest.len(), "domino", "dominoes")
            ),
            (_, Ending::NoMatch(_)) => {
                say!("Not every instance has a match. If there is none, type none.")
            }
            (Ending::NoMatch(_), _) => say!("No match begins with these dominoes. Type back."),
            (Ending::Stopped { .. }, Ending::Match(_)) => {
                say!(
                    "Kleene finds no match that begins with these dominoes, but it knows another one. Type back."
                )
            }
            (Ending::Stopped { .. }, Ending::Stopped { .. }) => {
                say!("Kleene does not know whether there is a match. To give up, type none.")
            }
        }
    }

    fn judge(&self, before: &Puzzle, typed: &str) -> Judgement<Puzzle> {
        let mut puzzle = before.clone();
        let command = answer::value(typed).to_lowercase();
        let step = if [TAKE_BACK, "undo"].contains(&command.as_str()) {
            let nothing_laid = || AnswerError::Unclear(say!("There is no domino to take back."));
            puzzle.take_back().ok_or_else(nothing_laid)?
        } else if answer::is_none(typed)
            || ["no", "no match", "no solution"].contains(&command.as_str())
        {
            if matches!(puzzle.solution(), Ending::Match(_))
                || matches!(puzzle.outlook(), Ending::Match(_))
            {
                return Err(AnswerError::Wrong(say!(
                    "These dominoes have a match. Remember that you may use each domino any number of times."
                )));
            }
            puzzle.stop()
        } else {
            let dominoes = read_sequence(typed, &self.instance).map_err(AnswerError::Unclear)?;
            if dominoes.is_empty() {
                return Err(AnswerError::Unclear(say!("Type the number of a domino.")));
            }
            Limit::PCP_LAID.check(before.position().sequence.len() + dominoes.len())?;
            let laid = puzzle.lay(dominoes);
            laid.map_err(|misfit| self.refuse(&misfit, before.position()))?
        };
        Ok(Judged::Alternative(puzzle, step))
    }

    fn refuse(&self, misfit: &Misfit, position: &Position) -> AnswerError {
        let show = self.show();
        let fitted = &misfit.before.sequence[position.sequence.len()..];
        let mut why = vec![show.clash(misfit.domino, misfit.clash)];
        if !fitted.is_empty() {
            why.push(say!(
                "Your answer fits only as far as {numbers}, so none of it is laid.",
                numbers = show.sequence(fitted)
            ));
        }
        AnswerError::Wrong(sentences(why))
    }
}

impl Script for Laying {
    type Run = Puzzle;
    const COLUMNS: &'static [&'static str] = &["domino", "overhang"];

    fn opening(&self, _: &Puzzle) -> Frame {
        let text = say!(
            "Lay dominoes side by side, so that the top row and the bottom row spell the same word. You may use each \
             domino any number of times. A domino is right if it fits, but it may still lead to a dead end."
        );
        self.show().frame(text, &[])
    }

    fn stage(&self, _: &Step) -> &str {
        "Dominoes"
    }

    fn row(&self, at: &At<Puzzle>) -> Vec<Text> {
        let action = match &at.step.action {
            Action::Lay(dominoes) => self.show().sequence(dominoes),
            Action::TakeBack(_) => TAKE_BACK.text(),
            Action::Stop => NO_MATCH.text(),
        };
        vec![action, self.show().overhang(&at.step.position.overhang)]
    }

    fn frame(&self, at: &At<Puzzle>) -> Frame {
        let text = self.explain(at.step);
        self.show().frame(text, &at.step.position.sequence)
    }

    fn ask<'a>(&'a self, before: &'a Puzzle, next: &At<'a, Puzzle>) -> Option<Ask<'a, Puzzle>> {
        let position = before.position();
        let fitting = position.fitting(&self.instance);
        let question = if position.sequence.is_empty() {
            say!("Which domino do you lay first?")
        } else if fitting.is_empty() {
            say!("No domino fits now. Type back to take the last one back.")
        } else {
            say!("Which domino do you lay next?")
        };
        let answer = match &next.step.action {
            Action::Lay(dominoes) => self.show().sequence(dominoes).plain(),
            Action::TakeBack(_) => TAKE_BACK.into(),
            Action::Stop => NO_MATCH.into(),
        };
        let fitting_hint = say!(
            "A domino fits if one row is then a prefix of the other. The set of those that fit now is {fitting}.",
            fitting = Text::set(fitting.iter().map(|&id| number(id).text()))
        );
        let frame = self.show().frame(question, &position.sequence);
        let judge = move |typed: &str| self.judge(before, typed);
        let ask = Ask::new(frame, "one number or several", answer, judge)
            .choices(self.choices(position))
            .hint(self.outlook_hint(before))
            .hint(fitting_hint);
        Some(ask)
    }

    fn outcome(&self, puzzle: &Puzzle, _: &[Step]) -> Outcome {
        let position = puzzle.position();
        if !position.is_match() {
            return searched(&self.instance, puzzle.solution());
        }
        let remark = match puzzle.solution() {
            Ending::Match(shortest) if shortest.len() == position.sequence.len() => {
                say!("No match has fewer dominoes.")
            }
            Ending::Match(shortest) => say!(
                "There is also a match with only {dominoes}.",
                dominoes = Text::count(shortest.len(), "domino", "dominoes")
            ),
            Ending::NoMatch(_) | Ending::Stopped { .. } => Text::default(),
        };
        matched(&self.instance, &position.sequence, remark)
    }
}
