//! What a Turing machine's run ends in, and why.

use indexmap::IndexSet;
use serde_json::json;

use super::{move_text, tape};
use crate::engine::tm::history::{End, History};
use crate::engine::tm::{Configuration, Ending, Tape, TapeSymbol, Tm};
use crate::engine::{Letter, Limit, MoveId};
use crate::figure::Text;
use crate::lesson::diagram::labels::tape_symbols;
use crate::lesson::{Frame, Outcome, Status, describe, diagram};
use crate::say;

/// A longer tape is described by its number of symbols.
const LONGEST_QUOTED_TAPE: usize = 200;
/// If a walk repeats more different moves than this, only the first is named.
const MOST_NAMED_MOVES: usize = 3;

/// Why the machine never halts on `word`, if that is proved within `limit` steps.
pub fn why_endless(tm: &Tm, word: &[Letter], limit: Limit) -> Option<Text> {
    let mut history = History::new(tm, word, limit);
    while history.end().is_none() && history.next().is_some() {}
    let end = history.end()?;
    let finished = Finished::new(tm, word, &history, end);
    match end.ending {
        Ending::Loops { .. } | Ending::WalksOff { .. } => Some(finished.verdict()),
        Ending::Accepts | Ending::Rejects | Ending::Stopped(_) => None,
    }
}

/// A run at its end.
pub struct Finished<'a> {
    tm: &'a Tm,
    word: Text,
    history: &'a History,
    end: End,
    last: Configuration,
}

impl<'a> Finished<'a> {
    pub fn new(tm: &'a Tm, word: &[Letter], history: &'a History, end: End) -> Self {
        Self {
            tm,
            word: describe::word(word, tm.alphabet()),
            history,
            end,
            last: history.configuration(end.step),
        }
    }

    /// `has_accepting_branch` can be true of a run that does not accept, if the learner has steered it.
    pub fn outcome(&self, has_accepting_branch: bool) -> Outcome {
        let (status, verdict) = match self.end.ending {
            Ending::Accepts => (Status::Yes, "accept"),
            _ if has_accepting_branch => (Status::Lost, "accept"),
            Ending::Rejects => (Status::No, "reject"),
            Ending::Loops { .. } | Ending::WalksOff { .. } => (Status::No, "loops"),
            Ending::Stopped(_) => (Status::Undecided, "unknown"),
        };
        let text = if status == Status::Lost {
            say!("This branch does not accept, but another branch does.")
        } else {
            self.verdict()
        };
        let content = |tape: &Tape| -> String {
            tape.content()
                .iter()
                .map(|&symbol| self.tm.symbol(symbol))
                .collect()
        };
        let tapes = Vec::from_iter(self.last.tapes.iter().map(content));
        let mut json = json!({ "verdict": verdict, "steps": self.end.step, "tapes": tapes });
        if matches!(self.end.ending, Ending::Accepts | Ending::Rejects) {
            let blank = self.tm.symbol(TapeSymbol::BLANK);
            json["output"] = self.tm.output(&self.last, blank).into();
        }
        let figures = tape::figures(self.tm, &self.last, None);
        Outcome::new(status, Frame::new(text, figures), json)
    }

    fn verdict(&self) -> Text {
        let word = &self.word;
        let steps = Text::count(self.end.step, "step", "steps");
        let sentences = match self.end.ending {
            Ending::Accepts => vec![
                say!(
                    "The machine accepts {word}: it enters the accepting state {state} after {steps}.",
                    word,
                    state = self.state(),
                    steps
                ),
                self.output(),
            ],
            Ending::Rejects if self.tm.is_deterministic() => vec![
                say!("The machine rejects {word} after {steps}.", word, steps),
                self.why_halted(),
                self.output(),
            ],
            Ending::Rejects => vec![
                say!(
                    "The machine rejects {word}: every branch halts without accepting.",
                    word
                ),
                say!("This branch halts after {steps}.", steps),
                self.why_halted(),
                self.output(),
            ],
            Ending::Loops { period } => vec![self.never_halts(), self.describe_loop(period)],
            Ending::WalksOff { period } => vec![self.never_halts(), self.describe_walk(period)],
            Ending::Stopped(limit) => vec![
                say!("There is no answer for {word}.", word),
                describe::limit(limit),
                say!("The machine may still accept, reject or run for ever."),
            ],
        };
        describe::sentences(sentences)
    }

    fn state(&self) -> Text {
        diagram::state(self.tm.states(), self.last.state)
    }

    fn why_halted(&self) -> Text {
        let state = self.state();
        if self.tm.rejecting().contains(&self.last.state) {
            return say!("{state} is a rejecting state.", state);
        }
        let read = Vec::from_iter(self.last.tapes.iter().map(Tape::read));
        say!(
            "State {state} has no move on {read}.",
            state,
            read = tape_symbols(self.tm, &read)
        )
    }

    /// What the first tape holds.
    fn output(&self) -> Text {
        let tape = &self.last.tapes[0];
        let content = tape.content();
        if content.is_empty() {
            say!("The tape is blank, so the output is ε.")
        } else if content.len() <= LONGEST_QUOTED_TAPE {
            let cells = tape::cells(self.tm, tape, tape.written_positions());
            if content.first().copied() == self.tm.marker_symbol() {
                say!(
                    "The tape holds {cells}, and the output is what follows the marker.",
                    cells
                )
            } else {
                say!("The tape holds {cells}, which is the output.", cells)
            }
        } else {
            let count = content
                .iter()
                .filter(|&&symbol| symbol != TapeSymbol::BLANK)
                .count();
            say!("The tape holds {count} symbols that are not blank.", count)
        }
    }

    fn never_halts(&self) -> Text {
        let word = &self.word;
        if self.tm.is_deterministic() {
            say!(
                "The machine never halts on {word}, so it does not accept it.",
                word
            )
        } else {
            say!(
                "No branch accepts {word}, and this branch never halts.",
                word
            )
        }
    }

    fn describe_loop(&self, period: usize) -> Text {
        say!(
            "After step {later} it is in {state}, with the same configuration as after step {earlier}.",
            later = self.end.step,
            state = self.state(),
            earlier = self.end.step - period,
        )
    }

    fn describe_walk(&self, period: usize) -> Text {
        let first_step = self.end.step - period;
        let before = self.history.configuration(first_step);
        let steps = first_step..self.end.step;
        let repeated: IndexSet<MoveId> = steps
            .filter_map(|step| self.history.move_after(step))
            .collect();
        let mut texts = repeated
            .iter()
            .map(|&id| move_text(self.tm, self.tm.get(id)));
        let repetition = match repeated.len() {
            1 => say!(
                "It takes the move {edge} again and again.",
                edge = texts.collect::<Text>()
            ),
            2..=MOST_NAMED_MOVES => {
                say!(
                    "It repeats these moves for ever: {moves}.",
                    moves = Text::join(texts, "; ")
                )
            }
            _ => say!(
                "It repeats the same {period} steps for ever, and the first of them is {edge}.",
                period,
                edge = texts.next().unwrap_or_default(),
            ),
        };
        describe::sentences([self.describe_direction(&before, first_step), repetition])
    }

    /// `before` is the configuration after `step` steps, one period before the last.
    fn describe_direction(&self, before: &Configuration, step: usize) -> Text {
        let state = self.state();
        let step = step + 1;
        match (&before.tapes[..], &self.last.tapes[..]) {
            ([earlier], [later]) if later.position() > earlier.position() => say!(
                "From step {step} on, in state {state}, it walks off to the right, where the tape is blank.",
                step,
                state
            ),
            ([_], [_]) => say!(
                "From step {step} on, in state {state}, it walks off to the left, where the tape is blank.",
                step,
                state
            ),
            _ => say!(
                "From step {step} on, in state {state}, a head walks off to where its tape is blank.",
                step,
                state
            ),
        }
    }
}
