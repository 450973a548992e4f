//! A run of a Turing machine. It can have millions of steps, so none is stored. Each is replayed when it is shown.

use super::answer::{self, Typed};
use super::ending::Finished;
use super::tape::{self, configuration_text};
use super::{marker, move_text};
use crate::engine::tm::history::{End, History};
use crate::engine::tm::{Configuration, Direction, Ending, Move, Tm};
use crate::engine::{Model, MoveId, Word};
use crate::figure::{Figure, Text};
use crate::lesson::diagram::labels::{directions, tape_symbols};
use crate::lesson::{
    AnswerError, Frame, Lesson, Outcome, Question, Refusal, Setup, Started, describe, diagram,
};
use crate::say;

/// Nobody wants to type a configuration with more cells than this on a tape.
const MOST_TYPED_CELLS: isize = 40;
/// Later steps have no questions, so that practice can skip to the end of a long run.
const MOST_QUESTIONS: usize = 10_000;
/// The cells on each side of the head that fit a row of History.
const ROW_REACH: isize = 16;
/// The states that are offered as breakpoints.
const MOST_STAGES: usize = 1000;

pub fn start(setup: &Setup) -> Started {
    let (Model::Tm(mut tm), word) = setup.word()? else {
        return Err(Refusal::Input(say!(
            "This algorithm needs a Turing machine."
        )));
    };
    let mut remark = Text::default();
    if setup.convention.end_marker {
        match marker::marked(&tm, &word) {
            Some(marked) => tm = marked,
            None => remark = marker::why_unmarked(),
        }
    }
    let history = History::new(&tm, &word, setup.steps);
    Ok(Box::new(TmRun {
        has_accepting_branch: history
            .end()
            .is_some_and(|end| end.ending == Ending::Accepts),
        history,
        tm,
        word,
        remark,
        outcome: None,
    }))
}

struct TmRun {
    tm: Tm,
    word: Word,
    history: History,
    /// As far as that was known at the start. A learner who steers the run can miss that branch.
    has_accepting_branch: bool,
    /// Said at the end of the opening.
    remark: Text,
    outcome: Option<Outcome>,
}

impl TmRun {
    /// The move that leads to step `step`.
    fn move_before(&self, step: usize) -> Option<MoveId> {
        self.history.move_after(step.checked_sub(1)?)
    }

    /// The result counts as a step after the last move.
    fn is_result(&self, step: usize) -> bool {
        step > self.history.taken()
    }

    fn figures(&self, step: usize, taken: Option<MoveId>) -> Vec<Figure> {
        self.history.look_at(step, |configuration| {
            tape::figures(&self.tm, configuration, taken)
        })
    }

    fn opening(&self) -> Text {
        let head = marker::describe_start(&self.tm);
        let notation = say!(
            "In a configuration u q v, the state is q, the tape holds uv, and the head is on the first symbol of v."
        );
        describe::sentences([head, notation, self.remark.clone()])
    }

    fn explain(&self, edge: &Move) -> Text {
        let tm = &self.tm;
        let from = diagram::state(tm.states(), edge.from);
        let to = diagram::state(tm.states(), edge.to);
        let read = tape_symbols(tm, &edge.read);
        let write = tape_symbols(tm, &edge.write);
        let action = match edge.directions[..] {
            [Direction::Left] => say!("It writes {write}, moves left and goes to {to}.", write, to),
            [Direction::Right] => say!(
                "It writes {write}, moves right and goes to {to}.",
                write,
                to
            ),
            [Direction::Stay] => say!(
                "It writes {write}, keeps its head still and goes to {to}.",
                write,
                to
            ),
            _ => say!(
                "It writes {write}, moves its heads {directions} and goes to {to}.",
                write,
                directions = directions(edge),
                to
            ),
        };
        describe::sentences([
            say!("In {from}, the machine reads {read}.", from, read),
            action,
        ])
    }

    fn after(&self, configuration: &Configuration, id: MoveId) -> Configuration {
        let mut next = configuration.clone();
        next.apply(&self.tm, self.tm.get(id));
        next
    }

    /// Takes the step of `history` that leads to the `typed` configuration.
    fn follow(&self, history: &mut History, typed: &Typed) -> Result<(), AnswerError> {
        let Some(planned) = planned_move(history) else {
            return Err(AnswerError::Unclear(say!(
                "Your answer goes on after the end of this run. Give fewer steps."
            )));
        };
        let current = history.configuration(history.taken());
        let expected = self.after(&current, planned);
        if typed.is(&expected) {
            history.next();
            return Ok(());
        }
        let choices = self.tm.choices(&current);
        let Some(&other) = choices
            .iter()
            .find(|&&id| typed.is(&self.after(&current, id)))
        else {
            return Err(typed.mistake(self.tm.get(planned), &expected));
        };
        history.steer(other);
        Ok(())
    }
}

/// The move that Kleene would take next.
fn planned_move(history: &History) -> Option<MoveId> {
    if history.is_at_end() {
        return None;
    }
    history.move_after(history.taken())
}

impl Lesson for TmRun {
    fn taken(&self) -> usize {
        self.history.taken() + usize::from(self.outcome.is_some())
    }

    fn advance(&mut self) -> bool {
        if self.outcome.is_some() {
            return false;
        }
        if self.history.next().is_none()
            && let Some(End { ending, .. }) = self.history.end()
        {
            let step = self.history.taken();
            let finished = Finished::new(&self.tm, &self.word, &self.history, End { step, ending });
            self.outcome = Some(finished.outcome(self.has_accepting_branch));
        }
        true
    }

    fn total(&self) -> Option<usize> {
        self.history.end().map(|end| end.step + 1)
    }

    fn columns(&self) -> &'static [&'static str] {
        &["configuration", "move"]
    }

    fn stage(&self, step: usize) -> &str {
        if self.is_result(step) {
            "Result"
        } else {
            self.tm.states().name(self.history.state(step))
        }
    }

    fn has_chapters(&self) -> bool {
        false
    }

    fn upcoming_stages(&self) -> Vec<String> {
        let states = self.tm.states();
        let names = states.all().map(|state| states.name(state).to_owned());
        names.take(MOST_STAGES).collect()
    }

    fn row(&self, step: usize) -> Vec<Text> {
        if self.is_result(step) {
            return vec![self.frame(step).text.first_sentence()];
        }
        let taken = match self.move_before(step) {
            Some(id) => move_text(&self.tm, self.tm.get(id)),
            None => Text::faint("start"),
        };
        let as_text = |configuration: &_| configuration_text(&self.tm, configuration, ROW_REACH);
        vec![self.history.look_at(step, as_text), taken]
    }

    fn frame(&self, step: usize) -> Frame {
        if let Some(outcome) = &self.outcome
            && self.is_result(step)
        {
            return outcome.frame.clone();
        }
        let taken = self.move_before(step);
        let text = match taken {
            Some(id) => self.explain(self.tm.get(id)),
            None => self.opening(),
        };
        Frame::new(text, self.figures(step, taken)).highlighting(taken.map(MoveId::index))
    }

    fn details(&self, _: usize, _: Option<usize>) -> Vec<Frame> {
        Vec::new()
    }

    fn question(&self) -> Option<Question> {
        let step = self.history.taken();
        if step >= MOST_QUESTIONS {
            return None;
        }
        let planned = planned_move(&self.history)?;
        let current = self.history.configuration(step);
        let next = self.after(&current, planned);
        let mut extents = next.tapes.iter().map(tape::extent);
        if extents.any(|extent| extent.end() - extent.start() >= MOST_TYPED_CELLS) {
            return None;
        }
        let text = say!(
            "Which configuration comes after {current}?",
            current = configuration_text(&self.tm, &current, MOST_TYPED_CELLS + 1)
        );
        Some(Question {
            frame: Frame::new(text, self.figures(step, None)),
            format: match self.tm.marker() {
                Some(_) => "u q v, with > for the marker",
                None => "a configuration, u q v",
            },
            choices: Vec::new(),
            hints: answer::hints(&self.tm, self.tm.get(planned)),
            answer: configuration_text(&self.tm, &next, MOST_TYPED_CELLS).plain(),
            is_repeat: false,
            is_free_choice: false,
        })
    }

    fn answer(&mut self, answer: &str) -> Result<(), AnswerError> {
        if self.history.is_at_end() {
            self.advance();
            return Ok(());
        }
        let texts = answer::configurations(&self.tm, answer);
        let mut typed: Vec<Typed> = texts
            .iter()
            .map(|text| Typed::read(&self.tm, text))
            .collect::<Result<_, _>>()?;
        let current = self.history.configuration(self.history.taken());
        if typed.is_empty() {
            return Err(AnswerError::Unclear(say!("Type the next configuration.")));
        }
        // A chain of steps usually begins with where the machine is.
        if typed.len() > 1 && typed[0].is(&current) {
            typed.remove(0);
        }
        // A mistake in a later step must leave the run as it is.
        let mut history = self.history.clone();
        for configuration in &typed {
            self.follow(&mut history, configuration)?;
        }
        self.history = history;
        Ok(())
    }

    fn outcome(&self) -> Option<&Outcome> {
        self.outcome.as_ref()
    }
}
